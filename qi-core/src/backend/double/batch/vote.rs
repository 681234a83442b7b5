//! Which lanes are still running, and how they agree on a branch.

use std::cell::Cell;

/// The number of lanes.
pub const WIDTH: usize = 8;

/// A set of lanes: bit `i` is lane `i`.
pub type LaneSet = u32;

pub(super) const ALL: LaneSet = (1 << WIDTH) - 1;

thread_local! {
    /// The lanes for which every comparison so far has been answered rightly. It is never empty.
    static ACTIVE: Cell<LaneSet> = const { Cell::new(ALL) };
}

#[inline(always)]
pub(super) fn active() -> LaneSet {
    ACTIVE.get()
}

/// The outcome of a comparison that `holds` in these lanes: that of most active ones. The others
/// stop being active.
#[inline(always)]
pub(super) fn vote(holds: LaneSet) -> bool {
    #[cold]
    fn count(holds: LaneSet) -> bool {
        let (ayes, noes) = (active() & holds, active() & !holds);
        let outcome = ayes.count_ones() >= noes.count_ones();
        ACTIVE.set(if outcome { ayes } else { noes });
        outcome
    }
    holds == ALL || holds != 0 && count(holds)
}

/// Leaves only these lanes active, of which one at least must be so.
pub(super) fn keep(lanes: LaneSet) {
    ACTIVE.set(active() & lanes);
}

/// Runs `work` on `lanes`, which must not be empty. Returns those for which its results are right.
#[inline(always)]
pub fn pass(lanes: LaneSet, work: impl FnOnce()) -> LaneSet {
    /// Puts the lanes back, also after a panic.
    struct Outer(LaneSet);

    impl Drop for Outer {
        #[inline(always)]
        fn drop(&mut self) {
            ACTIVE.set(self.0);
        }
    }

    let _outer = Outer(ACTIVE.replace(lanes));
    work();
    active()
}

/// The members of a set, in order.
#[inline(always)]
pub fn members(mut lanes: LaneSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (lanes != 0).then(|| lanes.trailing_zeros() as usize % WIDTH);
        lanes &= lanes.wrapping_sub(1);
        lane
    })
}
