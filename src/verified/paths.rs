//! Running a body once for each path that its undecided comparisons allow, and joining the results.
//!
//! The paths form a binary tree with a comparison at each fork. Every point of the input follows
//! one path, and the run of that path encloses the value there. So `select` at each fork gives an
//! enclosure for all points.

use std::{any::Any, iter, panic, rc::Rc, thread};

use qi_core::{Arithmetic, Constant};

use super::{
    Body,
    condition::Comparison,
    is_f64,
    join::{Discrete, Join, Output},
    joiner::{ByJoin, Joiner},
    record::{self, Exhausted, Record, Undefined},
};

/// The most paths through one call.
const MAX_PATHS: usize = 1024;
/// The number of paths through one call that burn no fuel.
const FREE_PATHS: usize = 4;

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
            record::tick();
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
            let Ok(comparison) = downcast::<E>(comparison) else { undecided() };
            value = joiner.map(value, |x| comparison.select(*outcome, x.clone(), x));
        }
        outputs.restore(value.1);
        value.0
    }
}

struct Run<T> {
    result: thread::Result<T>,
    record: Record,
}

/// The results of the paths below a fork.
enum Tree<E, T> {
    /// Each of them panics.
    Undefined,
    Joined(T),
    /// They differ in more than reals: the results if the comparison holds, and if it does not.
    Split(Rc<Comparison<E>>, Box<[Self; 2]>),
}

/// Why an exploration stopped.
enum Stop {
    /// It has to start over, following one arm of each `if` at a time.
    Torn,
    Lost,
}

struct Explorer<'a, E, T, J> {
    joiner: J,
    again: &'a mut dyn FnMut() -> thread::Result<T>,
    serial: bool,
    paths: usize,
    /// The comparisons that a discrete part of the result, or its existence, depends on.
    noted: Vec<Comparison<E>>,
    /// The result of some path, kept when the exploration is lost, and whether all results so far
    /// agree with it.
    sample: Option<(T, bool)>,
    panic: Option<Box<dyn Any + Send>>,
}

#[cold]
#[inline(never)]
#[track_caller]
fn explore<E: Arithmetic, T, J: Joiner<E, T>>(
    first: Option<Run<T>>,
    joiner: J,
    again: &mut dyn FnMut() -> thread::Result<T>,
    unknown: &dyn Fn() -> Option<T>,
) -> T {
    let mut explorer = Explorer {
        joiner,
        again,
        serial: false,
        paths: 1,
        noted: Vec::new(),
        sample: None,
        panic: None,
    };
    let mut tree = first.map_or(Err(Stop::Lost), |run| explorer.below(run, 0));
    if matches!(tree, Err(Stop::Torn)) {
        (explorer.serial, explorer.paths) = (true, 0);
        tree = explorer.run(Vec::new()).and_then(|run| explorer.below(run, 0));
    }
    match tree {
        Ok(tree) => explorer.resolve(tree),
        Err(_) => explorer.give_up(unknown()),
    }
}

impl<E: Arithmetic, T, J: Joiner<E, T>> Explorer<'_, E, T, J> {
    fn run(&mut self, script: Vec<bool>) -> Result<Run<T>, Stop> {
        self.paths += 1;
        let cost = if self.paths > FREE_PATHS { record::CALL_COST } else { 0 };
        if self.paths > MAX_PATHS || !record::burn(cost) {
            return Err(Stop::Lost);
        }
        record::prescribe(script, self.serial);
        let mut run = Run { result: (self.again)(), record: record::take() };
        // Without fuel, a call may have given another answer than in the run that is repeated.
        run.record.lost |= !record::burn(0);
        Ok(run)
    }

    /// The results of all paths that share the first `shared` forks of `run`.
    fn below(&mut self, run: Run<T>, shared: usize) -> Result<Tree<E, T>, Stop> {
        let Run { result, record } = run;
        let mut tree = self.leaf(result, &record)?;
        for (index, (comparison, outcome)) in record.forks.iter().enumerate().skip(shared).rev() {
            let outcomes = record.forks[..index].iter().map(|(_, outcome)| *outcome);
            let other = (self.run(outcomes.chain([!outcome]).collect()))
                .and_then(|run| self.below(run, index + 1));
            match other.and_then(|other| Ok((other, downcast(comparison)?))) {
                Ok((other, comparison)) => {
                    let arms = if *outcome { [tree, other] } else { [other, tree] };
                    tree = self.join(comparison, arms);
                }
                Err(stop) => {
                    self.keep_sample(tree);
                    return Err(stop);
                }
            }
        }
        Ok(tree)
    }

    fn leaf(&mut self, result: thread::Result<T>, record: &Record) -> Result<Tree<E, T>, Stop> {
        let mut value = match result {
            Ok(value) if record.lost => {
                self.keep_sample(Tree::Joined(value));
                return Err(Stop::Lost);
            }
            Ok(value) => value,
            Err(panic) if record.lost || panic.is::<Exhausted>() => return Err(Stop::Lost),
            Err(_) if record.torn && !self.serial => return Err(Stop::Torn),
            Err(panic) => {
                self.panic = Some(panic);
                return Ok(Tree::Undefined);
            }
        };
        for (choices, partial) in [(&record.marginal, false), (&record.assumed, true)] {
            for (comparison, outcome) in choices {
                value = self.depend(value, &*downcast(comparison)?, *outcome, partial);
            }
        }
        Ok(Tree::Joined(value))
    }

    /// Passes a value through a comparison of which only one outcome has a value. If `partial`,
    /// the other may occur, and the function is undefined there.
    fn depend(&mut self, value: T, comparison: &Comparison<E>, outcome: bool, partial: bool) -> T {
        if partial {
            // The caller is undefined there too, even if it uses no real of the result.
            self.noted.push(comparison.where_holds(outcome));
        } else {
            self.note(|| comparison.clone());
        }
        self.joiner.map(value, |x| {
            let other = if partial { E::exact(f64::NAN) } else { x.clone() };
            comparison.select(outcome, x, other)
        })
    }

    fn note(&mut self, comparison: impl FnOnce() -> Comparison<E>) {
        if self.joiner.discrete() != Discrete::Nothing {
            self.noted.push(comparison());
        }
    }

    fn join(&mut self, comparison: Rc<Comparison<E>>, arms: [Tree<E, T>; 2]) -> Tree<E, T> {
        match arms {
            [Tree::Undefined, Tree::Undefined] => Tree::Undefined,
            [Tree::Joined(a), Tree::Undefined] => {
                Tree::Joined(self.depend(a, &comparison, true, true))
            }
            [Tree::Undefined, Tree::Joined(b)] => {
                Tree::Joined(self.depend(b, &comparison, false, true))
            }
            [Tree::Joined(a), Tree::Joined(b)] if self.joiner.agrees(&a, &b) => {
                self.note(|| comparison.where_defined());
                Tree::Joined(self.joiner.zip(a, b, |a, b| comparison.select(true, a, b)))
            }
            arms => Tree::Split(comparison, Box::new(arms)),
        }
    }

    /// The result for the caller, who makes the choices that could not be joined.
    #[track_caller]
    fn resolve(self, mut tree: Tree<E, T>) -> T {
        if record::has_frame() {
            self.noted.into_iter().for_each(Comparison::note);
        }
        loop {
            match tree {
                Tree::Joined(value) => return value,
                Tree::Split(comparison, arms) if record::has_frame() => {
                    let [then, otherwise] = *arms;
                    tree = if record::fork(comparison) { then } else { otherwise };
                }
                Tree::Split(..) => undecided(),
                Tree::Undefined => match self.panic {
                    Some(panic) if record::in_doubt() || !panic.is::<Undefined>() => {
                        panic::resume_unwind(panic)
                    }
                    _ => panic!("this `#[verified]` function panics on every path"),
                },
            }
        }
    }

    fn keep_sample(&mut self, tree: Tree<E, T>) {
        match (tree, &mut self.sample) {
            (Tree::Undefined, _) => {}
            (Tree::Joined(value), None) => self.sample = Some((value, true)),
            (Tree::Joined(value), Some((sample, agreed))) => {
                *agreed &= self.joiner.agrees(sample, &value);
            }
            (Tree::Split(_, arms), _) => arms.into_iter().for_each(|arm| self.keep_sample(arm)),
        }
    }

    /// The result past the budget: the whole line for every real. Nothing covers the discrete
    /// parts, so with those the caller is lost too.
    #[track_caller]
    fn give_up(self, unknown: Option<T>) -> T {
        let sample = self.sample.or(unknown.map(|value| (value, true)));
        let sample = match (self.joiner.discrete(), sample) {
            (Discrete::Nothing, Some((sample, _))) => sample,
            (_, Some((sample, _))) if record::has_frame() => {
                record::lose();
                sample
            }
            (_, None) if record::has_frame() => record::exhaust(),
            (Discrete::Lengths, Some((sample, true))) => sample,
            _ => undecided(),
        };
        self.joiner.map(sample, |_| E::constant(&Constant::UNKNOWN))
    }
}

/// Fails for a comparison in another arithmetic, made by a function that plain code has called.
fn downcast<E: Arithmetic>(comparison: &Rc<dyn Any>) -> Result<Rc<Comparison<E>>, Stop> {
    comparison.clone().downcast().map_err(|_| Stop::Lost)
}

#[track_caller]
fn undecided() -> ! {
    panic!(
        "an integer, `bool`, variant or length in the result of this `#[verified]` function depends \
         on a comparison that the input does not decide; narrow the input, or call the function \
         from a `#[verified]` function that returns only reals and can be run twice"
    )
}
