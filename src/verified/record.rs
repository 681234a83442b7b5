//! The choices that the running verified functions of this thread have made.
//!
//! A function that may have to run again opens a *frame*. An undecided comparison asks the
//! innermost frame which way to go. Any enclosing frame would do, since running it again also runs
//! all that it called: this lets closures compare, and lets a function pass a choice to its caller.
//!
//! A frame costs a counter until something is undecided. Only then does it get a [`Record`].

use std::{
    any::Any,
    cell::{Cell, RefCell},
    panic::{self, AssertUnwindSafe, Location},
    rc::Rc,
    thread,
};

use super::stack;

/// The most undecided comparisons on one path through one call.
const MAX_FORKS: usize = 256;
/// The most calls within one another that have an undecided comparison pending.
const MAX_DEPTH: u32 = 64;
/// From this many such calls on, a further call is taken for recursion and burns fuel.
const FREE_DEPTH: u32 = 8;
/// The work that may be done under one undecided comparison.
pub(crate) const FUEL: u32 = 1 << 22;
/// The fuel for a turn of a `while` or `loop`.
const TURN_COST: u32 = 4;
/// The fuel for a deep call or a further run.
pub(super) const CALL_COST: u32 = 256;
/// The runs that the fuel pays for, if they do no work.
pub(crate) const MAX_RUNS: u32 = FUEL / CALL_COST;

thread_local! {
    /// The number of open frames.
    static LEVEL: Cell<u32> = const { Cell::new(0) };
    /// The level of the last record; zero without one.
    static RECORDED: Cell<u32> = const { Cell::new(0) };
    static FUEL_LEFT: Cell<u32> = const { Cell::new(FUEL) };
    /// The number of records made so far.
    static MADE: Cell<u64> = const { Cell::new(0) };
    static RECORDS: RefCell<Vec<Record>> = const { RefCell::new(Vec::new()) };
}

/// A comparison in some arithmetic, and the outcome that the run went on with.
pub(super) type Choice = (Rc<dyn Any>, bool);

/// A place in the source.
pub(crate) type Place = &'static Location<'static>;

/// How a body is run.
#[derive(Clone, Copy, Default)]
pub(super) struct Manner {
    /// Whether `if`s fork too, rather than evaluate both arms.
    pub(super) serial: bool,
    /// Whether a loop that keeps forking looks for an invariant.
    pub(super) widening: bool,
}

/// What happened in one run of a body.
#[derive(Default)]
pub(crate) struct Record {
    /// Sets it apart from all other records of the thread.
    number: u64,
    level: u32,
    /// The number of enclosing frames that are in doubt.
    depth: u32,
    /// The outcomes prescribed for the first forks.
    script: Vec<bool>,
    manner: Manner,
    /// The number of undecided conditions whose arms are being evaluated.
    open: u32,
    /// The undecided comparisons for which one outcome was followed.
    pub(super) forks: Vec<Choice>,
    /// Where they are.
    pub(super) places: Vec<Place>,
    /// Whether a loop that could be widened has forked in several turns.
    pub(super) looped: bool,
    /// Whether both arms of an `if` were evaluated.
    pub(super) joined: bool,
    /// Comparisons that the result depends on, though no other outcome is to be followed.
    pub(super) marginal: Vec<Choice>,
    /// Comparisons at whose other outcome the function is undefined.
    pub(super) assumed: Vec<Choice>,
    /// Whether a panic in one arm of an `if` took the other arm with it.
    pub(super) torn: bool,
    /// Whether a choice inside such an arm may be undefined outside it.
    pub(super) overreaches: bool,
    /// Whether a budget ran out, so that the result of the run says nothing.
    pub(super) lost: bool,
}

impl Record {
    fn in_doubt(&self) -> bool {
        self.open > 0 || !self.forks.is_empty() || !self.script.is_empty()
    }

    /// The number of frames in doubt, from this one outward.
    fn doubts(&self) -> u32 {
        self.depth + u32::from(self.in_doubt())
    }
}

/// Unwinds a path on which the function panics, without a message.
pub(crate) struct Undefined;
/// Unwinds a run that does not end within the budget.
pub(crate) struct Exhausted;

/// Whether a verified function is running that can take a choice.
pub(crate) fn has_frame() -> bool {
    LEVEL.get() > 0
}

/// Whether there is any record. Without one, nothing is in doubt.
#[inline(always)]
pub(crate) fn exists() -> bool {
    RECORDED.get() > 0
}

/// Whether the innermost frame has a record.
#[inline(always)]
pub(crate) fn is_recorded() -> bool {
    RECORDED.get() == LEVEL.get()
}

fn doubts() -> u32 {
    RECORDS.with_borrow(|records| records.last().map_or(0, Record::doubts))
}

/// Whether the running code lies on a path that perhaps no point of the input takes.
#[inline(always)]
pub(crate) fn in_doubt() -> bool {
    exists() && doubts() > 0
}

fn push(level: u32, script: Vec<bool>, manner: Manner) {
    let (depth, number) = (doubts(), MADE.replace(MADE.get() + 1));
    RECORDS.with_borrow_mut(|records| {
        records.push(Record { number, level, depth, script, manner, ..Record::default() });
    });
    RECORDED.set(level);
}

/// Works on the record of the innermost frame.
fn with_record<T>(f: impl FnOnce(&mut Record) -> T) -> T {
    assert!(has_frame(), "a closure compared reals after its `#[verified]` function had returned");
    if RECORDED.get() != LEVEL.get() {
        if !in_doubt() {
            FUEL_LEFT.set(FUEL);
            stack::mark();
        }
        push(LEVEL.get(), Vec::new(), Manner::default());
    }
    RECORDS.with_borrow_mut(|records| f(records.last_mut().expect("one was pushed")))
}

/// Runs a body in a new frame. Follow it with [`take`] if the second result says there is a record.
#[inline(always)]
pub(crate) fn run<T>(body: impl FnOnce() -> T) -> (thread::Result<T>, bool) {
    let outer = LEVEL.get();
    LEVEL.set(outer + 1);
    // What the body may leave half-changed is its own, or is restored before it is read again.
    let result = panic::catch_unwind(AssertUnwindSafe(body));
    LEVEL.set(outer);
    (result, RECORDED.get() > outer)
}

/// Prescribes the first outcomes of the next [`run`].
pub(super) fn prescribe(script: Vec<bool>, manner: Manner) {
    push(LEVEL.get() + 1, script, manner);
}

/// Removes the record of the run that just ended.
pub(crate) fn take() -> Record {
    RECORDS.with_borrow_mut(|records| {
        let mut record = records.pop().expect("the run left a record");
        RECORDED.set(records.last().map_or(0, |record| record.level));
        // A body that does not repeat its comparisons is no function of its arguments.
        record.lost |= record.forks.len() < record.script.len();
        record
    })
}

/// Replaces the comparisons of the run that just ended, where `f` gives another.
pub(crate) fn map_choices(f: impl Fn(&dyn Any) -> Option<Rc<dyn Any>>) {
    RECORDS.with_borrow_mut(|records| {
        let Record { forks, marginal, assumed, .. } =
            records.last_mut().expect("the run left a record");
        for (comparison, _) in [forks, marginal, assumed].into_iter().flatten() {
            *comparison = f(&**comparison).unwrap_or_else(|| comparison.clone());
        }
    });
}

/// `f` of each fork of the run that just ended, and the number of those that it had to repeat.
pub(crate) fn map_forks<T>(f: impl Fn(&dyn Any) -> T) -> (Vec<T>, usize) {
    RECORDS.with_borrow(|records| {
        let Record { forks, script, lost, .. } = records.last().expect("the run left a record");
        // Without fuel, a call may have given another answer than before.
        let repeated = if *lost || FUEL_LEFT.get() == 0 { 0 } else { script.len() };
        (forks.iter().map(|(comparison, _)| f(&**comparison)).collect(), repeated)
    })
}

/// Picks an outcome of an undecided comparison. The frame will see to the other.
pub(super) fn fork(comparison: Rc<dyn Any>, place: Place) -> bool {
    let outcome = with_record(|record| {
        let index = record.forks.len();
        record.lost |= index == MAX_FORKS;
        if record.lost {
            return None;
        }
        // Doing as the last time at this place shows within two runs if a loop never has to end.
        let habit = || record.places.iter().rposition(|earlier| std::ptr::eq(*earlier, place));
        let outcome = (record.script.get(index).copied())
            .or_else(|| habit().map(|earlier| record.forks[earlier].1))
            .unwrap_or_else(|| toss(index as u32));
        record.places.push(place);
        record.forks.push((comparison, outcome));
        Some(outcome)
    });
    outcome.unwrap_or_else(|| {
        tick();
        toss(FUEL_LEFT.get())
    })
}

/// An irregular but repeatable sequence of outcomes, which soon leaves a loop whichever outcome
/// does that. The constant is 2³² over the golden ratio.
fn toss(n: u32) -> bool {
    let mixed = n.wrapping_mul(0x9E37_79B9);
    (mixed ^ mixed >> 15).wrapping_mul(0x9E37_79B9) >> 31 == 1
}

pub(super) fn note_marginal(choice: Choice) {
    with_record(|record| record.marginal.push(choice));
}

pub(super) fn note_join() {
    with_record(|record| record.joined = true);
}

/// Comes before a choice whose sides may be undefined at some points.
pub(super) fn note_partial() {
    with_record(|record| record.overreaches |= record.open > 0);
}

/// Goes on with one outcome, the function being undefined at the other. Returns `false`, having
/// done nothing, inside an arm of an `if`: the other arm is defined at those points.
pub(super) fn assume(choice: Choice) -> bool {
    with_record(|record| {
        if record.open == 0 {
            record.assumed.push(choice);
        }
        record.open == 0
    })
}

/// The number of forks that the innermost frame has made.
pub(crate) fn fork_count() -> usize {
    let of_frame = |record: &&Record| record.level == LEVEL.get();
    RECORDS.with_borrow(|records| records.last().filter(of_frame).map_or(0, |it| it.forks.len()))
}

/// Notes that a loop keeps forking, and says whether it is to look for an invariant.
pub(super) fn note_loop() -> bool {
    with_record(|record| {
        record.looped = true;
        record.manner.widening && !record.lost
    })
}

/// The number of the run whose forks hold for all code that runs now. There is none inside an arm of
/// an `if`, since the points that take the other arm never meet the comparison.
pub(crate) fn current_path() -> Option<u64> {
    with_record(|record| (record.open == 0 && !record.lost).then_some(record.number))
}

/// Whether that run is still going on.
pub(crate) fn is_followed(path: u64) -> bool {
    RECORDS.with_borrow(|records| records.iter().any(|record| record.number == path))
}

/// Gives up on the innermost frame.
pub(crate) fn lose() {
    with_record(|record| record.lost = true);
}

/// Held while both arms of an undecided condition are evaluated.
pub(super) struct Doubt(());

impl Doubt {
    /// `None` if the frame follows one arm at a time.
    pub(super) fn open() -> Option<Self> {
        with_record(|record| {
            (!record.manner.serial).then(|| {
                record.open += 1;
                Self(())
            })
        })
    }
}

impl Drop for Doubt {
    fn drop(&mut self) {
        with_record(|record| {
            record.open -= 1;
            record.torn |= thread::panicking();
        });
    }
}

/// Burns fuel, and says whether any is left.
pub(crate) fn burn(amount: u32) -> bool {
    FUEL_LEFT.set(FUEL_LEFT.get().saturating_sub(amount));
    FUEL_LEFT.get() > 0
}

/// Gives a new attempt at the outermost doubt a quarter of a tank, if it has less.
pub(super) fn refuel() {
    if !in_doubt() {
        FUEL_LEFT.set(FUEL_LEFT.get().max(FUEL / 4));
    }
}

/// Whether recursion in doubt has gone too far. That takes all the fuel.
pub(crate) fn is_out_of_stack() -> bool {
    stack::is_spent() && !burn(FUEL)
}

/// Whether a call has to give up at once, as a recursion that cannot be decided.
#[cold]
pub(super) fn is_too_deep() -> bool {
    match doubts() {
        1.. if is_out_of_stack() => true,
        ..FREE_DEPTH => false,
        FREE_DEPTH..MAX_DEPTH => !burn(CALL_COST),
        MAX_DEPTH.. => !burn(FUEL),
    }
}

/// Counts a step that is taken in doubt, and unwinds to the innermost frame after the last.
#[cold]
pub(crate) fn tick() {
    if !burn(TURN_COST) {
        exhaust();
    }
}

/// The same for a loop whose state cannot be weighed. Its forms are taken to gain two terms a turn,
/// so that turn `k` costs `k/16`, and the turns before it have cost `k²/32`.
#[cold]
pub(super) fn tick_unseen<E>() {
    if weight::<E>() > 0 && std::mem::needs_drop::<E>() {
        burn(((FUEL - FUEL_LEFT.get()) / 8).isqrt());
    }
    tick();
}

/// The further fuel for a turn that changes one real: a unit for each term that a form holds in
/// place, and none for an interval of doubles.
pub(super) fn weight<E>() -> usize {
    size_of::<E>().saturating_sub(32) / 16
}

pub(crate) fn exhaust() -> ! {
    if cfg!(panic = "unwind") {
        panic::resume_unwind(Box::new(Exhausted));
    }
    panic!("a `#[verified]` function ran out of budget on a path that it cannot decide");
}
