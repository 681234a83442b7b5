//! The numbers of handles, and which of them hold on the path that this thread is running.
//!
//! Ids are given out in order, from a block that belongs to one thread and one depth of `enclose`. So
//! a handle is valid if its id lies between the first of the path and the next to be given out.

use std::{
    cell::{Cell, RefCell},
    sync::atomic::{AtomicU64, Ordering::Relaxed},
};

/// The number of a value that a path has computed. No other value in the process has it.
pub(super) type Id = u64;

/// The ids in a block. A path starts in its first quarter, and may use another.
const BLOCK: Id = 1 << 40;
/// The end of a block, from which the next path takes a new one.
const USED_UP: Id = BLOCK - 1;

thread_local! {
    static FIRST: Cell<Id> = const { Cell::new(0) };
    /// No handle from here on has been narrowed. Between paths it is zero, which no id is near to.
    static FLOOR: Cell<Id> = const { Cell::new(0) };
    static NEXT: Cell<Id> = const { Cell::new(USED_UP) };
    /// The next id for each greater depth, the nearest last.
    static SPARE: RefCell<Vec<Id>> = const { RefCell::new(Vec::new()) };
}

static BLOCKS: AtomicU64 = AtomicU64::new(BLOCK);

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
    FLOOR.get() != 0 && (FIRST.get()..NEXT.get()).contains(&id)
}

pub(super) fn block_of(id: Id) -> Id {
    id / BLOCK
}

/// The block of the running path.
pub(super) fn block() -> Id {
    block_of(FIRST.get())
}

/// The number of handles that the path has made.
pub(super) fn count() -> u64 {
    NEXT.get() - FIRST.get()
}

/// Marks all handles so far as perhaps narrowed.
#[inline(always)]
pub(super) fn raise_floor() {
    FLOOR.set(NEXT.get());
}

/// Makes all handles so far stale, and those to come valid.
#[inline(always)]
pub(super) fn begin_path() {
    if NEXT.get() % BLOCK >= BLOCK / 4 {
        NEXT.set(BLOCKS.fetch_add(BLOCK, Relaxed).max(BLOCK));
    }
    FIRST.set(NEXT.get());
    raise_floor();
}

/// Makes all handles stale.
#[inline(always)]
pub(super) fn end_path() {
    FLOOR.set(0);
}

/// The counters of a path that waits for an inner `enclose`, which has a block of its own.
pub(super) struct Waiting([Id; 3]);

impl Waiting {
    pub(super) fn begin() -> Self {
        let next = SPARE.with_borrow_mut(Vec::pop).unwrap_or(USED_UP);
        Self([FIRST.get(), FLOOR.get(), NEXT.replace(next)])
    }

    pub(super) fn end(self) {
        let [first, floor, next] = self.0;
        SPARE.with_borrow_mut(|spare| spare.push(NEXT.replace(next)));
        FIRST.set(first);
        FLOOR.set(floor);
    }
}
