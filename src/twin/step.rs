//! One operation on reals, in whichever arithmetic is running.
//!
//! Intervals that are defined everywhere take a path that is inlined. All else goes through a call.

use std::panic::Location;

use qi_core::{Arithmetic, Binary, Constant, Decorated, Decoration, Definedness, Interval, Unary};

use super::{
    error::{Cause, MEMORY},
    id,
    run::{self, Fact, Mode},
    store::Store,
    value::{Bounded, Definition, Format, Meaning, Repr, Twin},
};
use crate::verified::record::{self, Place};

impl<F: Format> Twin<F> {
    /// The interval, in a run on intervals, if it is defined everywhere and has not been narrowed.
    #[inline(always)]
    pub(super) fn quick(self) -> Option<Interval> {
        match self.0 {
            _ if F::SINGLE => None,
            Repr::Interval(id, x) => id::is_recent(id).then_some(x),
            _ if run::mode() != Mode::Interval => None,
            Repr::Exact(x) => Interval::point(x).ok(),
            Repr::Defined(_) => self.0.bounded().filter(|x| x.is_known()).map(Bounded::interval),
            _ => None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub(super) fn apply(self, f: Unary) -> Self {
        Self::of(match self.quick() {
            Some(x) if is_total(f, &x) => interval(x.unary(f)),
            _ if F::SINGLE => {
                single(f == Unary::Neg || f == Unary::Abs, [self.repr()], |[x]| x.unary(f))
            }
            _ => unary(f, &[self.0], Location::caller())[0],
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub(super) fn combine(self, f: Binary, other: Self) -> Self {
        Self::of(match (self.quick(), other.quick()) {
            (Some(x), Some(y)) if is_total_with(f, &y) => {
                let is_square =
                    f == Binary::Mul && self.0.id().is_some() && self.0.id() == other.0.id();
                interval(if is_square { x.sqr() } else { x.binary(f, &y) })
            }
            _ if F::SINGLE => {
                let is_exact = matches!(f, Binary::Min | Binary::Max);
                single(is_exact, [self.repr(), other.repr()], |[x, y]| x.binary(f, &y))
            }
            _ => binary(f, &[self.0, other.0], Location::caller())[0],
        })
    }

    /// An operation that is made of others, and that `f64` has in a way of its own.
    #[inline(always)]
    #[track_caller]
    pub(super) fn compose<const N: usize>(
        operands: [Self; N],
        on_doubles: impl Fn([f64; N]) -> f64,
        steps: impl FnOnce([Self; N]) -> Self,
    ) -> Self {
        let reprs = operands.map(Self::repr);
        Self::of(match run::mode() {
            _ if F::SINGLE => single(false, reprs, on_doubles),
            Mode::Interval | Mode::Stored => steps(operands).0,
            Mode::Double => rounded(reprs, Location::caller(), on_doubles),
            Mode::Outside => {
                match (steps(operands).0.bounded(), rounded(reprs, Location::caller(), on_doubles))
                {
                    (Some(bounds), Repr::Rounded(nearest)) => Bounded { nearest, ..bounds }.repr(),
                    (_, double) => double,
                }
            }
        })
    }
}

/// A new value that is defined at every point, in a run on intervals.
#[inline(always)]
pub(super) fn interval(x: Interval) -> Repr {
    Repr::Interval(id::fresh(), x)
}

/// Whether `f` is defined on all of `x`, where that is quick to tell. An absolute value that changes
/// a sign is left out, since its argument is remembered.
#[inline(always)]
fn is_total(f: Unary, x: &Interval) -> bool {
    use Unary::*;
    match f {
        Neg | Sqr | Cbrt | Exp | Exp2 | Exp10 | ExpM1 | Sin | Cos | Atan | Sinh | Cosh | Tanh
        | Asinh => true,
        Sign | Signum | Floor | Ceil | Trunc | Round | RoundTiesEven | Powi(0..) => true,
        Sqrt => x.inf() >= 0.0,
        Ln | Log2 | Log10 => x.inf() > 0.0,
        Recip | Powi(_) | Abs => x.inf() > 0.0 || x.sup() < 0.0,
        _ => false,
    }
}

/// Whether `f` is defined for any first operand and all of `y`, where that is quick to tell.
#[inline(always)]
fn is_total_with(f: Binary, y: &Interval) -> bool {
    use Binary::*;
    matches!(f, Add | Sub | Mul | Min | Max | Hypot)
        || matches!(f, Div | Rem) && (y.inf() > 0.0 || y.sup() < 0.0)
}

/// The double of plain Rust, outside of a run on enclosures.
pub(super) fn double(x: Repr, place: Place) -> Option<f64> {
    x.nearest().or_else(|| {
        run::refuse_stale(x, place);
        None
    })
}

fn rounded<const N: usize>(
    operands: [Repr; N],
    place: Place,
    f: impl FnOnce([f64; N]) -> f64,
) -> Repr {
    let doubles = operands.map(|x| double(x, place));
    if doubles.contains(&None) { Repr::Void } else { Repr::Rounded(f(doubles.map(Option::unwrap))) }
}

/// Arithmetic in `f32`. For the basic operations, rounding the double result gives that of `f32`.
#[track_caller]
fn single<const N: usize>(
    is_exact: bool,
    operands: [Repr; N],
    f: impl FnOnce([f64; N]) -> f64,
) -> Repr {
    if !is_exact && run::is_enclosing() {
        run::refuse(Cause::Unsupported("arithmetic in `f32`"), Location::caller());
    }
    rounded(operands, Location::caller(), f)
}

/// An operation outside of `enclose`: the double, with bounds where the operands have them.
fn outside<const N: usize>(
    operands: [Repr; N],
    place: Place,
    on_doubles: impl FnOnce([f64; N]) -> f64,
    on_bounds: impl FnOnce([Decorated; N]) -> Decorated,
) -> Repr {
    match rounded(operands, place, on_doubles) {
        Repr::Rounded(nearest) if operands.iter().all(|x| x.bounded().is_some()) => {
            bounded(nearest, &on_bounds(operands.map(|x| Decorated::constant(&x.constant()))))
        }
        other => other,
    }
}

pub(super) fn bounded(nearest: f64, values: &Decorated) -> Repr {
    let (lo, hi) = (values.bounds().inf(), values.bounds().sup());
    match values.decoration() >= Decoration::Def {
        true => Bounded { nearest, lo, hi }.repr(),
        false => unknown(nearest),
    }
}

/// What a function gives for an infinity or NaN, if that is not a number like any other.
fn at_infinity<const N: usize>(
    operands: [Repr; N],
    f: impl FnOnce([f64; N]) -> f64,
) -> Option<Repr> {
    let doubles = operands.map(|x| if let Repr::Exact(x) = x { Some(x) } else { None });
    if doubles.contains(&None) || doubles.iter().flatten().all(|x| x.is_finite()) {
        return None;
    }
    Some(f(doubles.map(Option::unwrap))).filter(|y| !y.is_finite() || *y == 0.0).map(Repr::Exact)
}

/// The value as the store takes it: checked, and narrowed by all that the path has found.
#[inline]
pub(super) fn resolve(x: Repr, place: Place) -> Repr {
    if is_ready(&x) { x } else { resolve_slowly(x, place) }
}

fn resolve_slowly(x: Repr, place: Place) -> Repr {
    match (x, x.id()) {
        (_, Some(id)) if id::is_recent(id) => x,
        (_, Some(id)) if id::is_valid(id) => with_facts(|facts| {
            let latest = facts.iter().rev().find_map(|fact| match *fact {
                (_, Fact::Narrowed(handle, value)) if handle == id => Some(value),
                _ => None,
            });
            latest.unwrap_or(x)
        }),
        (Repr::Defined(Definition(.., Meaning::Formula(formula))), _)
            if run::mode() == Mode::Stored || !x.bounded().is_some_and(Bounded::is_known) =>
        {
            resolve(formula(), place)
        }
        (Repr::Exact(double), _) if double.is_infinite() => {
            run::with_notes(|notes| notes.marks.infinite = true);
            x
        }
        _ if x.is_nan() || matches!(x, Repr::Bounded(bounds) if !bounds.is_known()) => {
            run::with_notes(|notes| notes.marks.partial = true);
            x
        }
        _ if x.bounded().is_some() => x,
        _ => {
            run::refuse_stale(x, place);
            unknown(f64::NAN)
        }
    }
}

/// The facts of the runs that are still going on.
pub(super) fn with_facts<T>(f: impl FnOnce(&mut Vec<(u64, Fact)>) -> T) -> T {
    run::with_notes(|notes| {
        while notes.facts.pop_if(|(path, _)| !record::is_followed(*path)).is_some() {}
        notes.marks.surcharge += notes.facts.len() as u64 / 32;
        f(&mut notes.facts)
    })
}

/// Makes a value in the store of the path.
#[inline(always)]
pub(super) fn compute(place: Place, f: impl FnOnce(&mut dyn Store) -> Repr) -> Repr {
    let (value, bytes) = run::with_store(|store| (f(store), store.bytes()));
    if bytes > MEMORY {
        run::refuse(Cause::Memory, place);
    }
    undecorated(value)
}

/// A run on intervals asks of a decoration only whether the value is defined.
#[inline(always)]
pub(super) fn undecorated(x: Repr) -> Repr {
    match x {
        Repr::Decorated(mark, id, bounds)
            if mark.decoration() >= Decoration::Def && run::mode() == Mode::Interval =>
        {
            Repr::Interval(id, bounds)
        }
        _ => x,
    }
}

/// The fuel for an elementary function in a stored arithmetic, which may have many digits.
const FUNCTION_COST: u64 = 80;

fn pay_for(is_basic: bool) {
    if !is_basic && run::mode() == Mode::Stored {
        run::with_notes(|notes| notes.marks.surcharge += FUNCTION_COST);
    }
}

/// Marks the path if a step may have left its domain, and its result does not record that.
fn watch_domain<const N: usize>(
    operands: [Repr; N],
    result: Repr,
    f: impl FnOnce([Decorated; N]) -> Decorated,
) {
    let hulls = run::with_store(|store| {
        (store.definedness(result) == Definedness::Unrecorded)
            .then(|| operands.map(|x| store.hull(x)))
    });
    let decorated = |hull: Option<[f64; 2]>| {
        hull.and_then(|[lo, hi]| Decorated::new(lo, hi).ok()).unwrap_or(Decorated::NAI)
    };
    if hulls.is_some_and(|hulls| f(hulls.map(decorated)).decoration() < Decoration::Def) {
        run::with_notes(|notes| notes.marks.partial = true);
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn constant(value: &Constant, place: Place) -> Repr {
    match value.to_f64() {
        x if value.__is_double() => Repr::Exact(x),
        x if run::mode() == Mode::Interval && !x.is_nan() => interval(Interval::constant(value)),
        _ => any_constant(value, place)[0],
    }
}

#[inline(never)]
fn any_constant(value: &Constant, place: Place) -> [Repr; 1] {
    if run::is_enclosing() && value.to_f64().is_nan() {
        run::with_notes(|notes| notes.marks.partial = true);
    }
    [match run::mode() {
        Mode::Outside => bounded(value.to_f64(), &Decorated::constant(value)),
        Mode::Double => Repr::Rounded(value.to_f64()),
        Mode::Interval | Mode::Stored => compute(place, |store| store.constant(value)),
    }]
}

/// Whether the store takes the operand as it is, and the path has nothing to note of it.
#[inline(always)]
pub(super) fn is_ready(x: &Repr) -> bool {
    match *x {
        Repr::Stored(id) => id::is_recent(id),
        Repr::Exact(x) => x.is_finite(),
        Repr::Defined(Definition(.., meaning)) => !matches!(meaning, Meaning::Formula(_)),
        _ => false,
    }
}

// The next two take and give their values in arrays of their own. So the caller's values have no
// address, and stay in registers on its path for intervals.

#[inline(never)]
fn unary(f: Unary, [x]: &[Repr; 1], place: Place) -> [Repr; 1] {
    if let &Repr::Stored(x) = x
        && id::is_recent(x)
        && f != Unary::Abs
        && let Some(id) = run::with_own_store(|store| store.unary_of_form(f, x))
    {
        return [Repr::Stored(id)];
    }
    [any_unary(f, *x, place)]
}

#[inline(never)]
fn binary(f: Binary, [x, y]: &[Repr; 2], place: Place) -> [Repr; 1] {
    let commutes = matches!(f, Binary::Add | Binary::Mul);
    let id = match (x, y) {
        _ if !(is_ready(x) && is_ready(y)) => None,
        (&Repr::Stored(x), &Repr::Stored(y)) => run::with_own_store(|store| match f {
            Binary::Mul if x == y => store.unary_of_form(Unary::Sqr, x),
            _ => store.binary_of_forms(f, x, y),
        }),
        (&Repr::Stored(x), y) => run::with_own_store(|store| store.form_with_constant(f, x, y)),
        (x, &Repr::Stored(y)) => run::with_own_store(|store| match commutes {
            true => store.form_with_constant(f, y, x),
            false => store.constant_with_form(f, x, y),
        }),
        _ => None,
    };
    [id.map_or_else(|| any_binary(f, *x, *y, place), Repr::Stored)]
}

#[inline(never)]
fn any_unary(f: Unary, x: Repr, place: Place) -> Repr {
    let on_doubles = |[x]: [f64; 1]| x.unary(f);
    match (run::mode(), f, x) {
        (_, Unary::Neg | Unary::Abs | Unary::Signum, Repr::Exact(x)) => Repr::Exact(x.unary(f)),
        (Mode::Outside, ..) => at_infinity([x], on_doubles)
            .unwrap_or_else(|| outside([x], place, on_doubles, |[x]| x.unary(f))),
        (Mode::Double, ..) => rounded([x], place, on_doubles),
        _ => at_infinity([x], on_doubles).unwrap_or_else(|| {
            let operand = resolve(x, place);
            let result = compute(place, |store| store.unary(f, operand));
            pay_for(matches!(f, Unary::Neg | Unary::Abs | Unary::Sqr | Unary::Recip));
            if f == Unary::Abs {
                run::with_notes(|notes| notes.marks.absolute = result.id().map(|id| (id, x)));
            } else if !is_total(f, &Interval::ENTIRE) && run::mode() == Mode::Stored {
                watch_domain([operand], result, |[x]| x.unary(f));
            }
            result
        }),
    }
}

#[inline(never)]
fn any_binary(f: Binary, x: Repr, y: Repr, place: Place) -> Repr {
    let on_doubles = |[x, y]: [f64; 2]| x.binary(f, &y);
    let skips_nan = matches!(f, Binary::Min | Binary::Max);
    match run::mode() {
        Mode::Double => rounded([x, y], place, on_doubles),
        _ if skips_nan && x.is_nan() => y,
        _ if skips_nan && y.is_nan() => x,
        Mode::Outside => at_infinity([x, y], on_doubles)
            .unwrap_or_else(|| outside([x, y], place, on_doubles, |[x, y]| x.binary(f, &y))),
        _ if f == Binary::Mul && x.id().is_some() && x.id() == y.id() => {
            any_unary(Unary::Sqr, x, place)
        }
        _ => at_infinity([x, y], on_doubles).unwrap_or_else(|| {
            let (x, y) = (resolve(x, place), resolve(y, place));
            let result = compute(place, |store| store.binary(f, x, y));
            pay_for(!matches!(f, Binary::Powf | Binary::Atan2));
            if !is_total_with(f, &Interval::ENTIRE) && run::mode() == Mode::Stored {
                watch_domain([x, y], result, |[x, y]| x.binary(f, &y));
            }
            result
        }),
    }
}

/// A number of which only the double of plain Rust is known.
pub(super) fn unknown(nearest: f64) -> Repr {
    Bounded::unknown(nearest).repr()
}
