//! The frame of a verified function: it runs the body once, and explores the other paths if there are any.

use std::{iter, panic, thread};

use qi_core::{Arithmetic, Constant};

use super::{
    Body,
    condition::Comparison,
    explorer::{Explorer, Run, Tree, downcast},
    is_f64,
    join::{Discrete, Join, Output},
    joiner::{ByJoin, Joiner},
    record::{self, Record, Undefined},
};

/// The most paths through one call.
const MAX_PATHS: usize = 1024;

impl<E: Arithmetic> Body<E> {
    /// Comes before a panic. In doubt, it ends the path without a message.
    #[inline(always)]
    pub fn fail() {
        if cfg!(panic = "unwind") && !is_f64::<E>() && record::in_doubt() {
            panic::resume_unwind(Box::new(Undefined));
        }
    }

    /// Begins each turn of a `while` or `loop`.
    #[inline(always)]
    pub fn tick() {
        if !is_f64::<E>() && record::in_doubt() {
            record::tick_unseen::<E>();
        }
    }

    /// An iterator that may never end, each item of which counts as a turn of a loop.
    #[inline(always)]
    pub fn metered<I: Iterator>(items: I) -> iter::Inspect<I, impl FnMut(&I::Item) + Copy> {
        items.inspect(|_| Self::tick())
    }

    /// Calls `body` on the by-value parameters and the `&mut` parameters, for every path.
    #[inline(always)]
    #[track_caller]
    pub fn explore<I: Clone, O: Output<Saved: Join<E, M>>, M, T>(
        may_fork: bool,
        joiner: impl Joiner<E, T>,
        inputs: I,
        mut outputs: O,
        body: impl Fn(I, &mut O) -> T,
    ) -> T {
        if !may_fork || is_f64::<E>() {
            return body(inputs, &mut outputs);
        }
        let start = outputs.save();
        let first = if record::exists() && record::is_too_deep() {
            None
        } else {
            match record::run(|| body(inputs.clone(), &mut outputs)) {
                (Ok(result), false) => return result,
                (result, recorded) => Some((result, recorded)),
            }
        };
        let first = first.map(|(result, recorded)| Run {
            result: result.map(|result| (result, outputs.save())),
            record: if recorded { record::take() } else { Record::default() },
        });
        let unknown = || Some((joiner.unknown()?, start.clone()));
        let mut again = || {
            outputs.restore(start.clone());
            let (result, _) = record::run(|| body(inputs.clone(), &mut outputs));
            result.map(|result| (result, outputs.save()))
        };
        let (result, end) = explore(first, (joiner, ByJoin::NEW), &mut again, &unknown);
        outputs.restore(end);
        result
    }

    /// Calls a body that cannot run again. The choices of its callees go to the enclosing frame.
    /// Without one, the result takes those that have a single outcome, and any other is an error.
    #[inline(always)]
    #[track_caller]
    pub fn follow<O: Output<Saved: Join<E, M>>, M, T>(
        may_fork: bool,
        joiner: impl Joiner<E, T>,
        mut outputs: O,
        body: impl FnOnce(&mut O) -> T,
    ) -> T {
        if !may_fork || is_f64::<E>() || record::has_frame() {
            return body(&mut outputs);
        }
        let (result, recorded) = record::run(|| body(&mut outputs));
        let record = if recorded { record::take() } else { Record::default() };
        if record.lost || !record.forks.is_empty() {
            undecided()
        }
        let result = result.unwrap_or_else(|panic| panic::resume_unwind(panic));
        if record.marginal.is_empty() {
            return result;
        }
        let (mut value, joiner) = ((result, outputs.save()), (joiner, ByJoin::<M>::NEW));
        for (comparison, outcome) in &record.marginal {
            let Some(comparison) = downcast::<E>(comparison) else { undecided() };
            value = joiner.map(value, |x| comparison.select(*outcome, x.clone(), x));
        }
        outputs.restore(value.1);
        value.0
    }
}

/// The result of a call in which something was not plainly decided.
#[cold]
#[inline(never)]
#[track_caller]
fn explore<E: Arithmetic, T, J: Joiner<E, T>>(
    first: Option<Run<T>>,
    joiner: J,
    again: &mut dyn FnMut() -> thread::Result<T>,
    unknown: &dyn Fn() -> Option<T>,
) -> T {
    let mut explorer = Explorer::new(joiner, MAX_PATHS, again);
    match explorer.tree(first) {
        Some(tree) => resolve(explorer, tree),
        None => give_up(joiner, explorer.sample.or(unknown().map(|value| (value, true)))),
    }
}

/// The result for the caller, who makes the choices that could not be joined.
#[track_caller]
fn resolve<E: Arithmetic, T, J>(explorer: Explorer<'_, E, T, J>, mut tree: Tree<E, T>) -> T {
    if record::has_frame() {
        explorer.noted.into_iter().for_each(Comparison::note);
    }
    loop {
        match tree {
            Tree::Joined(value) => return value,
            Tree::Split(comparison, arms) if record::has_frame() => {
                let [then, otherwise] = *arms;
                tree = if comparison.fork() { then } else { otherwise };
            }
            Tree::Split(..) => undecided(),
            Tree::Undefined => match explorer.panic {
                Some(panic) if record::in_doubt() || !panic.is::<Undefined>() => {
                    panic::resume_unwind(panic)
                }
                _ => panic!("this `#[verified]` function panics on every path"),
            },
        }
    }
}

/// The result past the budget: the whole line for every real. Nothing covers the discrete
/// parts, so with those the caller is lost too.
#[track_caller]
fn give_up<E: Arithmetic, T>(joiner: impl Joiner<E, T>, sample: Option<(T, bool)>) -> T {
    let sample = match (joiner.discrete(), sample) {
        (Discrete::Nothing, Some((sample, _))) => sample,
        (_, Some((sample, _))) if record::has_frame() => {
            record::lose();
            sample
        }
        (_, None) if record::has_frame() => record::exhaust(),
        (Discrete::Lengths, Some((sample, true))) => sample,
        _ => undecided(),
    };
    joiner.map(sample, |_| E::constant(&Constant::UNKNOWN))
}

#[track_caller]
fn undecided() -> ! {
    panic!(
        "an integer, `bool`, variant or length in the result of this `#[verified]` function depends \
         on a comparison that the input does not decide; narrow the input, or call the function \
         from a `#[verified]` function that returns only reals and can be run twice"
    )
}
