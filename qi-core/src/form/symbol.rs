//! The unknowns of the forms.

use std::{
    cell::Cell,
    fmt,
    sync::atomic::{AtomicU64, Ordering},
};

/// An unknown number in `[−1, 1]`, which has the same value in every form that mentions it.
///
/// No symbol is made twice in a process, on whatever thread.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u64);

/// A thread takes this many symbols at a time. A 64-bit counter lasts for 2⁵² blocks.
const BLOCK: u64 = 1 << 12;

static NEXT_BLOCK: AtomicU64 = AtomicU64::new(0);

thread_local! {
    /// The next symbol of this thread; a multiple of `BLOCK` once its block is used up.
    static NEXT: Cell<u64> = const { Cell::new(0) };
}

impl Symbol {
    /// Fills storage that holds no term yet. The first number of a block is never handed out.
    pub(super) const UNUSED: Self = Self(0);

    pub(crate) fn number(self) -> u64 {
        self.0
    }

    #[inline]
    pub(crate) fn fresh() -> Self {
        Self::fresh_after(Self::UNUSED)
    }

    /// A new symbol that comes after `other`, which may be from a later block of another thread.
    #[inline]
    pub(super) fn fresh_after(other: Self) -> Self {
        let mut number = NEXT.get();
        if number.is_multiple_of(BLOCK) || number <= other.0 {
            // The block of `other` was taken before this call, so the next block comes after it.
            number = NEXT_BLOCK.fetch_add(BLOCK, Ordering::Relaxed) + 1;
        }
        NEXT.set(number + 1);
        Self(number)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ε{}", self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
