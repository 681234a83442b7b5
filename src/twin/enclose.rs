//! Running code over [`Real`] on every path, in any arithmetic.

use std::{
    any::Any,
    marker::PhantomData,
    mem,
    panic::{self, AssertUnwindSafe, Location},
    rc::Rc,
    thread,
};

use qi_core::{Arithmetic, Constant, Decorated, Interval};

use super::{
    data::{Input, Output},
    error::{Cause, EncloseError},
    id,
    run::{self, Mode, Session},
    step::{double, interval, resolve, undecorated},
    store::{downcast, is},
    trail::Trail,
    value::{Mark, Real, Repr},
};
use crate::verified::{
    condition::Comparison,
    explorer::{Explorer, FREE_PATHS, Run, Tree},
    join::{Discrete, Join},
    joiner::Joiner,
    record::{self, Place, Record},
};

/// Runs code over [`Real`] in the arithmetic of the inputs, and encloses its result.
///
/// The closure gets the inputs in the same shape, as `Real`s, and runs once for each path that they
/// allow. Each real in the result contains its exact value, at every point of the inputs where that
/// is defined. On `f64`, the result has the bits of the plain code.
///
/// ```
/// use qi::prelude::*;
///
/// let size = qi::enclose(|[x]| if x < real!(0.0) { -x } else { x }, [iv!(-1, 2)])?;
/// assert_eq!(size, iv!(0, 2));
///
/// let [x, y] = [iv!(1, 2), iv!(3, 4)].map(Affine::from);
/// let (sum, rest) = qi::enclose(|[x, y]| (x + y, x + y - x), [x, y])?;
/// assert_eq!((sum.bounds(), rest.bounds().wid() < 1.001), (iv!(4, 6), true));
/// # Ok::<(), qi::twin::EncloseError>(())
/// ```
///
/// # Errors
///
/// If the code cannot be enclosed, for one of the reasons in [`Cause`]. The error names the place.
#[inline]
#[track_caller]
pub fn enclose<E: Arithmetic, I: Input<E, M>, O: Output<E, N>, M, N>(
    f: impl Fn(I::Twin) -> O,
    inputs: I,
) -> Result<O::Enclosed, EncloseError> {
    let place = Location::caller();
    // With reals for inputs, the running arithmetic goes on.
    let session = (!is::<E, Real>()).then(Session::<E>::open);
    let body = || f(inputs.to_twin(&mut admit));
    let (first, recorded) = record::run(|| match body() {
        result if record::is_recorded() => Err(Detached::of(result, place)),
        result => Ok(result.enclosed(&mut |x| value(x, place))),
    });
    let result = match first {
        Ok(Ok(result)) if !recorded => run::failure().map_or(Ok(result), Err),
        // A constant in the result has compared numbers as it was read out.
        Ok(Ok(_)) => explore(None, recorded, session.as_ref(), &body, place),
        Ok(Err(result)) => explore(Some(Ok(result)), recorded, session.as_ref(), &body, place),
        Err(panic) => explore(Some(Err(panic)), recorded, session.as_ref(), &body, place),
    };
    drop(session);
    // A caller that unwraps the error would pass for undefined at these points.
    if result.as_ref().is_err_and(|error| !matches!(error.cause(), Cause::Panic(_)))
        && record::has_frame()
    {
        record::lose();
    }
    result
}

/// A real for an input.
#[inline(always)]
fn admit<E: Arithmetic>(x: &E) -> Real {
    let any = x as &dyn Any;
    Real::of(if let Some(x) = any.downcast_ref::<Real>() {
        x.0
    } else if let Some(&x) = any.downcast_ref::<f64>() {
        Repr::Rounded(x)
    } else if let Some(&x) = any.downcast_ref::<Interval>() {
        if x.is_common() { interval(x) } else { undecorated(admit_carried(x.into())) }
    } else if let Some(&x) = any.downcast_ref::<Decorated>() {
        admit_carried(x)
    } else {
        run::with_values(|values| values.put_input(x))
    })
}

/// An input without a bound may be an infinity, from a verified function or an earlier call.
fn admit_carried(x: Decorated) -> Repr {
    if !x.bounds().is_common() {
        run::with_notes(|notes| notes.marks.infinite = true);
    }
    Repr::Decorated(Mark::of(x.decoration()), id::fresh(), x.bounds())
}

/// What a real stands for on this path.
#[inline(always)]
fn value<E: Arithmetic>(x: Real, place: Place) -> E {
    match Session::<E>::mode() {
        _ if is::<E, Real>() => downcast(x.settled()),
        Mode::Double => downcast(double(x.0, place).unwrap_or(f64::NAN)),
        Mode::Interval => {
            downcast(x.quick().unwrap_or_else(|| stored::<Decorated>(resolve(x.0, place)).bounds()))
        }
        _ => Some(stored(resolve(x.0, place))),
    }
    .expect("the mode was chosen by the type")
}

#[inline]
fn stored<E: Arithmetic>(x: Repr) -> E {
    run::with_values::<E, E>(|values| values.copy(x))
}

/// The result of a path, with its numbers taken out so that they outlive it.
pub(super) struct Detached<O, E> {
    pub(super) shape: O,
    pub(super) values: Vec<E>,
}

impl<O, E> Detached<O, E> {
    pub(super) fn by<M>(mut shape: O, mut value: impl FnMut(Real) -> E) -> Self
    where
        O: Join<Real, M>,
    {
        let mut values = Vec::new();
        shape.for_each_real(&mut |x| values.push(value(mem::replace(x, Real::of(Repr::Void)))));
        Self { shape, values }
    }

    fn of<M>(result: O, place: Place) -> Self
    where
        O: Join<Real, M>,
        E: Arithmetic,
    {
        Self::by(result, |x| value(x, place))
    }
}

/// Joins results of the same shape.
struct ByShape<M>(PhantomData<M>);

impl<M> Clone for ByShape<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for ByShape<M> {}

impl<E, O: Join<Real, M>, M> Joiner<E, Detached<O, E>> for ByShape<M> {
    fn discrete(self) -> Discrete {
        O::discrete()
    }

    fn agrees(self, a: &Detached<O, E>, b: &Detached<O, E>) -> bool {
        a.shape.agrees(&b.shape)
    }

    fn for_each_real(self, result: &mut Detached<O, E>, visit: &mut dyn FnMut(&mut E)) {
        result.values.iter_mut().for_each(visit);
    }

    fn unknown(self) -> Option<Detached<O, E>> {
        None
    }
}

/// Takes the comparisons of the path that has just run out of it, as its result was.
fn detach_choices<E: Arithmetic>() {
    record::map_choices(|choice| match choice.downcast_ref::<Comparison<Real>>() {
        Some(&Comparison { left, relation, right, place }) if !is::<E, Real>() => {
            let [left, right] = [left, right].map(|side| match Session::<E>::mode() {
                _ if side.0.bounded().is_none() && !side.0.id().is_some_and(id::is_valid) => {
                    E::constant(&Constant::UNKNOWN)
                }
                Mode::Interval => {
                    downcast(stored::<Decorated>(side.0).bounds()).expect("it is one")
                }
                _ => stored::<E>(side.0),
            });
            Some(Rc::new(Comparison { left, relation, right, place }))
        }
        _ => None,
    });
}

/// Follows the other paths, after a first one on which something was not plainly decided.
#[cold]
#[inline(never)]
fn explore<E: Arithmetic, O: Output<E, M>, M>(
    result: Option<thread::Result<Detached<O, E>>>,
    recorded: bool,
    session: Option<&Session<E>>,
    body: &dyn Fn() -> O,
    place: Place,
) -> Result<O::Enclosed, EncloseError> {
    let mut failure = run::failure();
    let mut trail = Trail::default();
    // With reals for inputs, the bounds of a number differ from path to path.
    let mut detach = || {
        detach_choices::<E>();
        session.and_then(|_| trail.follow::<E>())
    };
    let record = if recorded {
        detach();
        record::take()
    } else {
        Record::default()
    };
    let mut paths = 1;
    let mut again = || {
        if failure.is_some() {
            return Err(Box::new(record::Exhausted) as _);
        }
        session.iter().for_each(|session| session.next_path());
        let (result, _) = record::run(|| Detached::of(body(), place));
        paths += 1;
        record::burn(if paths > FREE_PATHS { run::take_bill() } else { 0 });
        failure = run::failure().or(detach().map(|at| EncloseError::new(Cause::Unrepeatable, at)));
        result
    };
    // The fuel alone limits the number of paths, since here it follows their work.
    let mut explorer = Explorer::new(ByShape(PhantomData), usize::MAX, &mut again);
    // The user's `==` runs on results that hold reals out of sight, which are stale by then.
    let tree = panic::catch_unwind(AssertUnwindSafe(|| {
        let first = result.map(|result| Run { result, record }).or_else(|| explorer.first_run());
        explorer.tree(first)
    }));
    let Explorer { noted, panic, place: latest, .. } = explorer;
    let tree = match tree {
        Ok(tree) => tree,
        Err(_) => {
            let undecided = EncloseError::new(Cause::Undecided, latest.unwrap_or(place));
            return Err(failure.or_else(run::failure).unwrap_or(undecided));
        }
    };
    match (failure, tree) {
        (Some(failure), _) => Err(failure),
        (_, None) => Err(EncloseError::new(Cause::Budget, latest.unwrap_or(place))),
        (_, Some(Tree::Split(comparison, _))) => {
            Err(EncloseError::new(Cause::Undecided, comparison.place))
        }
        (_, Some(Tree::Undefined)) => {
            Err(EncloseError::new(Cause::Panic(panic.and_then(message)), place))
        }
        (_, Some(Tree::Joined(Detached { shape, values }))) => {
            if record::has_frame() {
                noted.into_iter().for_each(Comparison::note);
            }
            let mut values = values.into_iter();
            Ok(shape.enclosed(&mut |_| values.next().expect("each real was taken out")))
        }
    }
}

fn message(panic: Box<dyn Any + Send>) -> Option<String> {
    panic
        .downcast_ref::<&str>()
        .map(|&text| text.to_owned())
        .or_else(|| panic.downcast().ok().map(|text| *text))
}
