//! Long sums of intervals, kept as several partial sums that do not wait for each other.

use super::{Pair, RoundingBackend};

/// The number of partial sums. It is the same on every path, and so are the bounds.
pub(crate) const LANES: usize = 8;

/// One item for each partial sum.
pub type Block<T> = [T; LANES];

/// A type that consists of one [`Pair`], so that a kernel can read a slice of it in place.
pub trait AsPair<B> {
    fn as_pair(&self) -> &Pair<B>;
}

fn accumulate<B: RoundingBackend>(
    blocks: usize,
    term: impl Fn(usize, usize) -> Pair<B>,
) -> Block<Pair<B>> {
    let mut sums = std::array::from_fn(|_| [B::ZERO, B::ZERO]);
    for block in 0..blocks {
        for (lane, sum) in sums.iter_mut().enumerate() {
            *sum = B::add_pairs(sum, &term(block, lane));
        }
    }
    sums
}

pub(super) fn sums<B: RoundingBackend>(x: &[Block<impl AsPair<B>>]) -> Block<Pair<B>> {
    accumulate(x.len(), |i, lane| x[i][lane].as_pair().clone())
}

pub(super) fn dots<B: RoundingBackend, T: AsPair<B>>(
    x: &[Block<T>],
    y: &[Block<T>],
) -> Block<Pair<B>> {
    let product = |i: usize, lane: usize| B::mul_pairs(x[i][lane].as_pair(), y[i][lane].as_pair());
    accumulate(x.len().min(y.len()), product)
}

impl<B> AsPair<B> for Pair<B> {
    fn as_pair(&self) -> &Self {
        self
    }
}
