//! A limit on recursion under an undecided comparison.
//!
//! A path that no point takes may recurse for ever, as a factorial does that has missed its zero. An
//! overflow of the stack would end the process.

use std::{cell::Cell, hint::black_box, ptr};

/// The bytes that calls in doubt may take, which is half the stack of a new thread.
const ROOM: usize = 1 << 20;
/// The calls that do not count as recursion, however large their frames are.
const FREE_CALLS: u32 = 64;

/// The growth of the stack, which is toward lower addresses.
#[derive(Clone, Copy)]
struct Growth {
    start: usize,
    lowest: usize,
    /// How often a new lowest address was seen.
    calls: u32,
}

thread_local! {
    static GROWTH: Cell<Growth> = const { Cell::new(Growth { start: 0, lowest: 0, calls: 0 }) };
}

#[inline(never)]
fn top() -> usize {
    let local = 0_u8;
    black_box(ptr::from_ref(&local)).addr()
}

/// Counts from here.
pub(super) fn mark() {
    let start = top();
    GROWTH.set(Growth { start, lowest: start, calls: 0 });
}

/// Whether recursion has used up its room at any time since the mark.
pub(super) fn is_spent() -> bool {
    let (mut growth, top) = (GROWTH.get(), top());
    if top < growth.lowest {
        (growth.lowest, growth.calls) = (top, growth.calls + 1);
        GROWTH.set(growth);
    }
    growth.calls > FREE_CALLS && growth.start - growth.lowest > ROOM
}
