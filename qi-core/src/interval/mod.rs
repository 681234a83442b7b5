//! Closed intervals of real numbers, in the set-based flavour of IEEE 1788.

mod algebraic;
mod arithmetic;
mod literal;
mod monotone;
mod numeric;
mod order;
mod power;
mod reverse;
mod set;
mod step;
mod text;
mod trigonometric;

pub use order::Overlap;

use crate::{
    backend::{AsPair, Pair, Round, RoundingBackend},
    error::IntervalError,
};

/// A closed set of real numbers `[lo, hi]`, which may be empty or unbounded.
///
/// An operation encloses its values on the part of the input where it is defined. Use
/// [`Decorated`](crate::Decorated) to learn whether that was all of it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Interval<B = f64>(Pair<B>);

impl<B: RoundingBackend> Interval<B> {
    /// The empty set.
    pub const EMPTY: Self = Self([B::NAN, B::NAN]);
    /// The whole real line.
    pub const ENTIRE: Self = Self([B::INFINITY, B::INFINITY]);
    /// `[0, 0]`.
    pub const ZERO: Self = Self([B::ZERO, B::ZERO]);

    /// `[lo, hi]`. A bound may be infinite.
    ///
    /// The bounds are the numbers that the floats hold; parse text for decimal bounds.
    ///
    /// # Errors
    ///
    /// If a bound is NaN, if `lo > hi`, or if both are the same infinity.
    #[inline]
    pub fn new(lo: B, hi: B) -> Result<Self, IntervalError> {
        if lo.is_nan() || hi.is_nan() {
            Err(IntervalError::NanBound)
        } else if lo > hi {
            Err(IntervalError::ReversedBounds)
        } else if lo == hi && !lo.is_finite() {
            Err(IntervalError::InfinitePoint)
        } else {
            Ok(Self::between(lo, hi))
        }
    }

    /// `[x, x]`.
    ///
    /// # Errors
    ///
    /// If `x` is NaN or infinite.
    #[inline]
    pub fn point(x: B) -> Result<Self, IntervalError> {
        Self::new(x.clone(), x)
    }

    /// The tightest interval of another format that contains this one.
    pub fn convert<C: RoundingBackend>(&self) -> Interval<C> {
        Interval(self.0.each_ref().map(|bound| {
            if bound.is_finite() {
                C::from_dyadic(&bound.to_dyadic(), Round::Up)
            } else {
                C::from_f64(bound.to_f64(Round::Up))
            }
        }))
    }

    /// The interval that a backend's kernel gave.
    #[inline(always)]
    pub(crate) fn of_pair(pair: Pair<B>) -> Self {
        Self(pair)
    }

    /// One lane of a batch.
    #[inline(always)]
    pub(crate) fn in_lane(&self, lane: usize) -> Interval {
        Interval([B::in_lane(&self.0[0], lane), B::in_lane(&self.0[1], lane)])
    }

    /// The batch that has `alone(lane)` in each active lane.
    #[inline(always)]
    pub(crate) fn lane_by_lane(alone: impl Fn(usize) -> Interval) -> Self {
        Self(B::lane_by_lane(|lane| alone(lane).0))
    }

    /// `[lo, hi]` for bounds that are known to be valid, or both NaN.
    #[inline(always)]
    pub(crate) fn between(lo: B, hi: B) -> Self {
        Self([-lo, hi])
    }

    /// The interval between a backend's lower and upper bound.
    #[inline(always)]
    pub(crate) fn enclosed([lo, hi]: [B; 2]) -> Self {
        Self::between(lo, hi)
    }

    /// `[x, x]` for a number that is known to be finite.
    #[inline(always)]
    pub(crate) fn at(x: &B) -> Self {
        Self::between(x.clone(), x.clone())
    }

    /// `[lo, hi]` for bounds that a double holds.
    #[inline(always)]
    pub(crate) fn of_doubles(lo: f64, hi: f64) -> Self {
        Self::between(B::from_f64(lo), B::from_f64(hi))
    }

    /// The lower bound; NaN for the empty set.
    #[inline(always)]
    pub(crate) fn lo(&self) -> B {
        -self.0[0].clone()
    }

    /// The upper bound; NaN for the empty set.
    #[inline(always)]
    pub(crate) fn hi(&self) -> B {
        self.0[1].clone()
    }
}

impl<B> AsPair<B> for Interval<B> {
    #[inline(always)]
    fn as_pair(&self) -> &Pair<B> {
        &self.0
    }
}
