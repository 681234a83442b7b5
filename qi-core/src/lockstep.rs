//! Enclosures on eight inputs at once, for the evaluation of graphs. No part of the public API.

use std::marker::PhantomData;

pub use crate::{
    backend::batch::{LANES_PER_PASS, LaneSet, WIDTH, members, pass},
    enclosure::InEnclosure,
};
use crate::{
    backend::{
        RoundingBackend,
        batch::{InFormat, in_batches},
    },
    enclosure::Enclosure,
    interval::Interval,
};

/// Does the work in the enclosure that is to batches of doubles what `E` is to doubles. `None` if
/// there is none, or if the processor gains nothing by it.
#[inline]
pub fn in_lockstep<E: Enclosure, W: InEnclosure>(work: W) -> Option<W::Output> {
    struct Like<E, W>(W, PhantomData<E>);

    impl<E: Enclosure, W: InEnclosure> InFormat for Like<E, W> {
        type Output = Option<W::Output>;

        fn run<B: RoundingBackend>(self) -> Self::Output {
            E::__in_format::<B, W>(self.0)
        }
    }

    // No other format is as small. For them, a constant spares compiling the batches.
    if const { size_of::<E::Backend>() == size_of::<f64>() } {
        in_batches(Like::<E, W>(work, PhantomData))?
    } else {
        None
    }
}

/// The interval that has `side(lane)` in each active lane. `C` must be `f64`.
#[inline(always)]
pub fn gather<'a, B: RoundingBackend, C: RoundingBackend>(
    side: impl Fn(usize) -> &'a Interval<C>,
) -> Interval<B> {
    Interval::lane_by_lane(|lane| side(lane).in_lane(0))
}

/// One lane of an interval. `C` must be `f64`.
#[inline(always)]
pub fn lane_of<B: RoundingBackend, C: RoundingBackend>(
    x: &Interval<B>,
    lane: usize,
) -> Interval<C> {
    let x = x.in_lane(lane);
    Interval::of_doubles(x.lo(), x.hi())
}
