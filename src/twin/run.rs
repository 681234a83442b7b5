//! The path that this thread is running: its arithmetic, what it has learned, and its failure.

use std::{
    any::Any,
    cell::{Cell, RefCell},
    collections::BTreeMap,
    marker::PhantomData,
    mem, panic,
    sync::{
        Mutex, PoisonError,
        atomic::{AtomicBool, Ordering::SeqCst},
    },
    thread,
};

use qi_core::{Arithmetic, Decorated, Interval};

use super::{
    error::{Cause, EncloseError},
    id::{self, Id},
    store::{Store, Values, is},
    value::Repr,
};
use crate::verified::{Class, orders::Orders, record::Place};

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

/// What is known of the points that follow a path.
pub(super) enum Fact {
    /// A tighter value for a handle.
    Narrowed(Id, Repr),
    /// The orders that two numbers may still have.
    Ordered(Repr, Repr, Orders),
    /// Whether a number is of a class.
    Classed(Repr, Class, bool),
}

/// The rest of a path, which a run on intervals or doubles seldom touches.
#[derive(Default)]
pub(super) struct Notes {
    failure: Option<EncloseError>,
    /// Each with the number of the run that it holds for; the innermost come last.
    pub(super) facts: Vec<(u64, Fact)>,
    pub(super) marks: Marks,
}

#[derive(Default)]
pub(super) struct Marks {
    /// The work that has been paid for.
    paid: u64,
    /// The fuel for work that takes longer than its values show.
    pub(super) surcharge: u64,
    /// The latest absolute value that changed a sign, with its argument.
    pub(super) absolute: Option<(Id, Repr)>,
    /// Whether an infinity may have entered the arithmetic.
    pub(super) infinite: bool,
    /// Whether a step may have left its domain, in an arithmetic that keeps no record.
    pub(super) partial: bool,
    /// Whether a computed number has been formatted.
    pub(super) shown: bool,
}

thread_local! {
    static MODE: Cell<Mode> = const { Cell::new(Mode::Outside) };
    /// Whether the notes have been touched since they were cleared.
    static NOTED: Cell<bool> = const { Cell::new(false) };
    static STORE: RefCell<Option<Box<dyn Store>>> = const { RefCell::new(None) };
    static NOTES: RefCell<Notes> = RefCell::default();
}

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
pub(super) fn with_notes<T>(f: impl FnOnce(&mut Notes) -> T) -> T {
    NOTED.set(true);
    NOTES.with_borrow_mut(f)
}

/// Works in the arithmetic of the path. Intervals go by way of [`Decorated`], which knows where they
/// are defined.
#[inline(always)]
pub(super) fn with_store<T>(f: impl FnOnce(&mut dyn Store) -> T) -> T {
    if mode() == Mode::Interval {
        return f(&mut Values::<Decorated>::new());
    }
    with_own_store(f)
}

/// The same in a run that is not on intervals.
#[inline(always)]
pub(super) fn with_own_store<T>(f: impl FnOnce(&mut dyn Store) -> T) -> T {
    // Unlike `with`, this is inlined.
    let result = STORE.try_with(
        #[inline(always)]
        |store| store.borrow_mut().as_deref_mut().map(f),
    );
    result.ok().flatten().expect("the path has a store")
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
        let latest = strays.entry(id::block_of(id)).or_insert((id, place));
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
            let (id, place) = strays.remove(&id::block())?;
            HAS_STRAYS.store(!strays.is_empty(), SeqCst);
            id::is_valid(id).then(|| EncloseError::new(Cause::Stale, place))
        };
        NOTES
            .with_borrow(|notes| notes.failure.clone())
            .or_else(|| HAS_STRAYS.load(SeqCst).then(stray)?)
    }
    if NOTED.get() || HAS_STRAYS.load(SeqCst) { look() } else { None }
}

/// The fuel for the work since the last call. Four steps on intervals cost one unit.
pub(super) fn take_bill() -> u32 {
    let stored = if mode() == Mode::Stored { with_own_store(|store| store.work()) } else { 0 };
    let due = with_notes(|Notes { marks, .. }| {
        let work = id::count() / 4 + stored + marks.surcharge;
        work - mem::replace(&mut marks.paid, work)
    });
    due.try_into().unwrap_or(u32::MAX)
}

/// While it lives, reals stand for numbers of `E`. It puts back the path that it interrupted.
pub(super) struct Session<E: Arithmetic> {
    outer: Option<Box<Interrupted>>,
    arithmetic: PhantomData<E>,
}

/// A path that waits for an inner `enclose`.
struct Interrupted(Mode, id::Waiting, Notes, Option<Box<dyn Store>>);

impl<E: Arithmetic> Session<E> {
    #[inline(always)]
    pub(super) fn mode() -> Mode {
        match () {
            () if is::<E, f64>() => Mode::Double,
            () if is::<E, Interval>() => Mode::Interval,
            () => Mode::Stored,
        }
    }

    #[inline(always)]
    pub(super) fn open() -> Self {
        let outer = if mode() == Mode::Outside { None } else { Some(interrupt()) };
        MODE.set(Self::mode());
        if Self::mode() == Mode::Stored {
            STORE.with_borrow_mut(|store| {
                if !store.as_deref().is_some_and(|store| (store as &dyn Any).is::<Values<E>>()) {
                    *store = Some(Box::new(Values::<E>::new()));
                }
            });
        }
        id::begin_path();
        Self { outer, arithmetic: PhantomData }
    }

    /// Makes all handles so far stale.
    pub(super) fn next_path(&self) {
        self.clear();
        id::begin_path();
    }

    #[inline(always)]
    fn clear(&self) {
        if NOTED.get() {
            clear_notes();
        }
        if Self::mode() == Mode::Stored {
            with_own_store(|store| store.clear());
        }
    }
}

impl<E: Arithmetic> Drop for Session<E> {
    #[inline(always)]
    fn drop(&mut self) {
        self.clear();
        MODE.set(Mode::Outside);
        id::end_path();
        if let Some(outer) = self.outer.take() {
            resume(outer);
        }
    }
}

#[cold]
fn clear_notes() {
    NOTES.with_borrow_mut(|notes| {
        notes.facts.clear();
        (notes.failure, notes.marks) = (None, Marks::default());
    });
    NOTED.set(false);
}

#[cold]
fn interrupt() -> Box<Interrupted> {
    Box::new(Interrupted(mode(), id::Waiting::begin(), NOTES.take(), STORE.take()))
}

#[cold]
#[allow(clippy::boxed_local, reason = "the caller is inlined, and stays small")]
fn resume(outer: Box<Interrupted>) {
    let Interrupted(mode, ids, notes, store) = *outer;
    MODE.set(mode);
    ids.end();
    with_notes(|current| *current = notes);
    STORE.set(store);
}
