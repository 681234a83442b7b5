//! Running a body once for each path that its undecided comparisons allow, and joining the results.
//!
//! The paths form a binary tree with a comparison at each fork. Every point of the input follows
//! one path, and the run of that path encloses the value there. So `select` at each fork gives an
//! enclosure for all points.

use std::{any::Any, rc::Rc, thread};

use qi_core::Arithmetic;

use super::{
    condition::Comparison,
    join::Discrete,
    joiner::Joiner,
    record::{self, Exhausted, Manner, Place, Record},
};

/// The number of paths through one call that burn no fuel.
pub(crate) const FREE_PATHS: usize = 4;

pub(crate) struct Run<T> {
    pub(crate) result: thread::Result<T>,
    pub(crate) record: Record,
}

/// The results of the paths below a fork.
pub(crate) enum Tree<E, T> {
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
    /// It had better do so, to keep each choice under the conditions that lead to it.
    Overreaching,
    Lost,
}

pub(crate) struct Explorer<'a, E, T, J> {
    joiner: J,
    again: &'a mut dyn FnMut() -> thread::Result<T>,
    manner: Manner,
    paths: usize,
    max_paths: usize,
    /// Whether some run met a loop that could be widened.
    looped: bool,
    /// Whether some run evaluated both arms of an `if`.
    joined: bool,
    /// Whether it has tried that for a choice that overreaches, and whether it is trying still.
    nesting: Option<bool>,
    /// The latest fork of any run.
    pub(crate) place: Option<Place>,
    /// The comparisons that a discrete part of the result, or its existence, depends on.
    pub(crate) noted: Vec<Comparison<E>>,
    /// The result of some path, kept when the exploration is lost, and whether all results so far
    /// agree with it.
    pub(crate) sample: Option<(T, bool)>,
    pub(crate) panic: Option<Box<dyn Any + Send>>,
}

impl<'a, E: Arithmetic, T, J: Joiner<E, T>> Explorer<'a, E, T, J> {
    /// `again` runs the body through [`record::run`].
    pub(crate) fn new(
        joiner: J,
        max_paths: usize,
        again: &'a mut dyn FnMut() -> thread::Result<T>,
    ) -> Self {
        Self {
            joiner,
            again,
            manner: Manner::default(),
            paths: 1,
            max_paths,
            looped: false,
            joined: false,
            nesting: None,
            place: None,
            noted: Vec::new(),
            sample: None,
            panic: None,
        }
    }

    /// The results of all paths, starting from one run; `None` past the budget.
    ///
    /// Loops are widened only as a last resort, since that proves less than following them to the end.
    pub(crate) fn tree(&mut self, first: Option<Run<T>>) -> Option<Tree<E, T>> {
        let mut tree = self.below(first?, 0);
        loop {
            match tree {
                Ok(tree) => return Some(tree),
                Err(Stop::Torn) => self.manner.serial = true,
                Err(Stop::Overreaching) => (self.manner.serial, self.nesting) = (true, Some(true)),
                Err(Stop::Lost) if self.nesting == Some(true) => {
                    (self.manner.serial, self.nesting) = (false, Some(false));
                    record::refuel();
                }
                Err(Stop::Lost) if self.looped && !self.manner.widening => {
                    // Joined arms blur what a loop such as bisection waits for.
                    let serial = self.joined && !self.manner.serial && self.nesting.is_none();
                    self.manner = Manner { serial, widening: !serial };
                    record::refuel();
                }
                Err(Stop::Lost) => return None,
            }
            self.paths = 0;
            tree = self.run(Vec::new()).and_then(|run| self.below(run, 0));
        }
    }

    /// A run to start from, for a caller who has none.
    pub(crate) fn first_run(&mut self) -> Option<Run<T>> {
        self.run(Vec::new()).ok()
    }

    fn run(&mut self, script: Vec<bool>) -> Result<Run<T>, Stop> {
        self.paths += 1;
        let cost = if self.paths > FREE_PATHS { record::CALL_COST } else { 0 };
        if self.paths > self.max_paths || !record::burn(cost) {
            return Err(Stop::Lost);
        }
        record::prescribe(script, self.manner);
        let mut run = Run { result: (self.again)(), record: record::take() };
        // Without fuel, a call may have given another answer than in the run that is repeated.
        run.record.lost |= !record::burn(0);
        Ok(run)
    }

    /// The results of all paths that share the first `shared` forks of `run`.
    fn below(&mut self, run: Run<T>, shared: usize) -> Result<Tree<E, T>, Stop> {
        let Run { result, record } = run;
        self.looped |= record.looped;
        self.joined |= record.joined;
        self.place = record.places.last().copied().or(self.place);
        let mut tree = self.leaf(result, &record)?;
        for (index, (comparison, outcome)) in record.forks.iter().enumerate().skip(shared).rev() {
            let outcomes = record.forks[..index].iter().map(|(_, outcome)| *outcome);
            let other = (self.run(outcomes.chain([!outcome]).collect()))
                .and_then(|run| self.below(run, index + 1));
            match other.and_then(|other| Ok((other, downcast(comparison).ok_or(Stop::Lost)?))) {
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
            Ok(_) if record.overreaches && self.nesting.is_none() => {
                return Err(Stop::Overreaching);
            }
            Ok(value) => value,
            Err(panic) if record.lost || panic.is::<Exhausted>() => return Err(Stop::Lost),
            Err(_) if record.torn && !self.manner.serial => return Err(Stop::Torn),
            Err(panic) => {
                self.panic = Some(panic);
                return Ok(Tree::Undefined);
            }
        };
        for (choices, partial) in [(&record.marginal, false), (&record.assumed, true)] {
            for (comparison, outcome) in choices {
                value = self.depend(
                    value,
                    &*downcast(comparison).ok_or(Stop::Lost)?,
                    *outcome,
                    partial,
                );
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
}

/// `None` for a comparison in another arithmetic, made by a function that plain code has called.
pub(super) fn downcast<E: Arithmetic>(comparison: &Rc<dyn Any>) -> Option<Rc<Comparison<E>>> {
    comparison.clone().downcast().ok()
}
