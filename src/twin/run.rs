//! The path that this thread is running: its arithmetic, the handles that are valid, and its failure.
//!
//! Ids are given out in order, from a block that belongs to one thread. So a handle is valid if its
//! id lies between the first of the path and the next to be given out.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    collections::BTreeMap,
    marker::PhantomData,
    mem, panic,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, AtomicU64, Ordering::SeqCst},
    },
    thread,
};

use qi_core::{Arithmetic, Decorated, Interval};

use super::{
    error::{Cause, EncloseError},
    store::{Store, Values, is},
    value::{Id, Repr},
};
use crate::verified::record::Place;

/// The ids in a block. A path may use half of them.
const BLOCK: Id = 1 << 40;

/// What a [`Real`](super::Real) stands for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    /// No `enclose` is running.
    Outside,
    Double,
    Interval,
    /// Any other arithmetic.
    Stored,
}

/// What every operation reads.
#[derive(Clone, Copy)]
struct Counters {
    mode: Mode,
    first: Id,
    /// No handle from here on has been narrowed.
    floor: Id,
    next: Id,
}

/// What is known of the points that follow a path.
pub(super) enum Fact {
    /// A tighter value for a handle.
    Narrowed(Id, Repr),
    /// The orders that two numbers may still have, as bits.
    Ordered(Repr, Repr, u8),
}

/// The rest of a path, which a run on intervals or doubles seldom touches.
#[derive(Default)]
pub(super) struct Notes {
    store: Option<Box<dyn Store>>,
    failure: Option<EncloseError>,
    /// Each with the number of the run that it holds for; the innermost come last.
    pub(super) facts: Vec<(u64, Fact)>,
    pub(super) marks: Marks,
}

#[derive(Default)]
pub(super) struct Marks {
    /// The work that has been paid for.
    paid: u64,
    /// The latest absolute value that changed a sign, with its argument.
    pub(super) absolute: Option<(Id, Repr)>,
    /// Whether an infinity has entered the arithmetic.
    pub(super) infinite: bool,
    /// Whether a step may have left its domain, in an arithmetic that keeps no record.
    pub(super) partial: bool,
    /// Whether a computed number has been formatted.
    pub(super) shown: bool,
}

thread_local! {
    static MODE: Cell<Mode> = const { Cell::new(Mode::Outside) };
    static FIRST: Cell<Id> = const { Cell::new(0) };
    static FLOOR: Cell<Id> = const { Cell::new(0) };
    /// At the end of a block to begin with, so that the first path takes one.
    static NEXT: Cell<Id> = const { Cell::new(BLOCK - 1) };
    /// Whether the notes have been touched since they were cleared.
    static NOTED: Cell<bool> = const { Cell::new(false) };
    static NOTES: RefCell<Notes> = RefCell::default();
}

static BLOCKS: AtomicU64 = AtomicU64::new(BLOCK);
/// For each block, its latest handle that was used outside of its path, and where.
static STRAYS: Mutex<BTreeMap<Id, (Id, Place)>> = Mutex::new(BTreeMap::new());
static HAS_STRAYS: AtomicBool = AtomicBool::new(false);

/// Unwinds a path that has failed.
struct Refused;

#[inline(always)]
pub(super) fn mode() -> Mode {
    MODE.get()
}

/// Whether reals stand for enclosures, and not for doubles.
#[inline(always)]
pub(super) fn is_enclosing() -> bool {
    matches!(mode(), Mode::Interval | Mode::Stored)
}

#[inline(always)]
pub(super) fn fresh() -> Id {
    NEXT.replace(NEXT.get() + 1)
}

/// Whether the handle is valid, and has not been narrowed.
#[inline(always)]
pub(super) fn is_recent(id: Id) -> bool {
    id.wrapping_sub(FLOOR.get()) < BLOCK / 2
}

pub(super) fn is_valid(id: Id) -> bool {
    mode() != Mode::Outside && (FIRST.get()..NEXT.get()).contains(&id)
}

/// Marks all handles so far as perhaps narrowed.
pub(super) fn raise_floor() {
    FLOOR.set(NEXT.get());
}

#[inline(always)]
pub(super) fn with_notes<T>(f: impl FnOnce(&mut Notes) -> T) -> T {
    NOTED.set(true);
    NOTES.with_borrow_mut(f)
}

/// Works in the arithmetic of the path. Intervals go by way of [`Decorated`], which knows where they
/// are defined.
#[inline(always)]
pub(super) fn with_store<T>(f: impl FnOnce(&mut dyn Store) -> T) -> T {
    if mode() == Mode::Interval {
        return f(&mut Values::<Decorated>::new(fresh));
    }
    NOTES.with_borrow_mut(|notes| f(notes.store.as_deref_mut().expect("the path has a store")))
}

/// The same for one who knows the arithmetic.
#[inline(always)]
pub(super) fn with_values<E: Arithmetic, T>(f: impl FnOnce(&mut Values<E>) -> T) -> T {
    with_store(|store| f((store as &mut dyn Any).downcast_mut().expect("it is that of the path")))
}

/// Makes the running `enclose` fail, and leaves the path where that is possible.
#[cold]
pub(super) fn refuse(cause: Cause, place: Place) {
    if mode() != Mode::Outside {
        with_notes(|notes| _ = notes.failure.get_or_insert(EncloseError::new(cause, place)));
        if cfg!(panic = "unwind") && !thread::panicking() {
            panic::resume_unwind(Box::new(Refused));
        }
    }
}

/// Fails for a value that is not of this path. The path that it is from fails too, if it still runs.
#[cold]
pub(super) fn refuse_stale(x: Repr, place: Place) {
    if let Some(id) = x.id() {
        let mut strays = STRAYS.lock().unwrap_or_else(PoisonError::into_inner);
        let latest = strays.entry(id / BLOCK).or_insert((id, place));
        *latest = if latest.0 < id { (id, place) } else { *latest };
        HAS_STRAYS.store(true, SeqCst);
    }
    refuse(Cause::Stale, place);
}

/// The failure of the path that has just run.
#[inline(always)]
pub(super) fn failure() -> Option<EncloseError> {
    #[cold]
    fn look() -> Option<EncloseError> {
        let stray = || {
            let mut strays = STRAYS.lock().unwrap_or_else(PoisonError::into_inner);
            let (id, place) = strays.remove(&(FIRST.get() / BLOCK))?;
            HAS_STRAYS.store(!strays.is_empty(), SeqCst);
            is_valid(id).then(|| EncloseError::new(Cause::Stale, place))
        };
        NOTES.with_borrow(|notes| notes.failure.clone()).or_else(stray)
    }
    if NOTED.get() || HAS_STRAYS.load(SeqCst) { look() } else { None }
}

/// The fuel for the work since the last call. Four steps on intervals cost one unit, and so do 32
/// bytes of stored values.
pub(super) fn take_bill() -> u32 {
    let due = with_notes(|notes| {
        let store = notes.store.as_ref().filter(|_| mode() == Mode::Stored);
        let work = (NEXT.get() - FIRST.get()) / 4 + store.map_or(0, |it| it.bytes() as u64 / 32);
        work - mem::replace(&mut notes.marks.paid, work)
    });
    due.try_into().unwrap_or(u32::MAX)
}

/// While it lives, reals stand for numbers of `E`. It puts back the path that it interrupted.
pub(super) struct Session<E> {
    outer: Option<Box<(Counters, Notes)>>,
    arithmetic: PhantomData<E>,
}

impl<E: Arithmetic> Session<E> {
    pub(super) const MODE: fn() -> Mode = || match () {
        () if is::<E, f64>() => Mode::Double,
        () if is::<E, Interval>() => Mode::Interval,
        () => Mode::Stored,
    };

    #[inline(always)]
    pub(super) fn open() -> Self {
        let outer = (mode() != Mode::Outside).then(interrupt);
        MODE.set(Self::MODE());
        if Self::MODE() == Mode::Stored {
            with_notes(|notes| {
                if !notes
                    .store
                    .as_deref()
                    .is_some_and(|store| (store as &dyn Any).is::<Values<E>>())
                {
                    notes.store = Some(Box::new(Values::<E>::new(fresh)));
                }
            });
        }
        begin_path();
        Self { outer, arithmetic: PhantomData }
    }

    /// Makes all handles so far stale.
    pub(super) fn next_path(&self) {
        clear_notes();
        NOTED.set(true);
        begin_path();
    }
}

impl<E> Drop for Session<E> {
    #[inline(always)]
    fn drop(&mut self) {
        if NOTED.get() {
            clear_notes();
        }
        MODE.set(Mode::Outside);
        // No id is this near to zero, so none is recent.
        FLOOR.set(0);
        if let Some(outer) = self.outer.take() {
            resume(*outer);
        }
    }
}

#[inline(always)]
fn begin_path() {
    if NEXT.get() % BLOCK >= BLOCK / 2 {
        NEXT.set(BLOCKS.fetch_add(BLOCK, SeqCst).max(BLOCK));
    }
    FIRST.set(NEXT.get());
    raise_floor();
}

fn clear_notes() {
    NOTES.with_borrow_mut(|notes| {
        notes.store.iter_mut().for_each(|store| store.clear());
        notes.facts.clear();
        (notes.failure, notes.marks) = (None, Marks::default());
    });
    NOTED.set(false);
}

/// Sets the running path aside. The next one takes a block of its own.
#[cold]
fn interrupt() -> Box<(Counters, Notes)> {
    let (mode, first, floor) = (mode(), FIRST.get(), FLOOR.get());
    Box::new((Counters { mode, first, floor, next: NEXT.replace(BLOCK - 1) }, NOTES.take()))
}

#[cold]
fn resume((Counters { mode, first, floor, next }, notes): (Counters, Notes)) {
    MODE.set(mode);
    FIRST.set(first);
    FLOOR.set(floor);
    NEXT.set(next);
    with_notes(|current| *current = notes);
}
