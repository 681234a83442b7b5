//! Intervals as sets.

use std::hash::{Hash, Hasher};

use super::Interval;
use crate::backend::{Round, RoundingBackend, larger, smaller};

impl<B: RoundingBackend> Interval<B> {
    /// Whether there is no member.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0[1].is_nan()
    }

    /// Whether this is the whole line.
    #[inline]
    pub fn is_entire(&self) -> bool {
        self.0[0] == B::INFINITY && self.0[1] == B::INFINITY
    }

    /// Whether this is bounded and not empty.
    #[inline]
    pub fn is_common(&self) -> bool {
        self.0[0].is_below_infinity() & self.0[1].is_below_infinity()
    }

    /// Whether there is exactly one member.
    #[inline]
    pub fn is_singleton(&self) -> bool {
        self.lo() == self.hi()
    }

    /// Whether `x` is a member. An infinity never is.
    #[inline]
    pub fn contains(&self, x: B) -> bool {
        x.is_finite() && self.lo() <= x && x <= self.hi()
    }

    /// Whether every member is a member of `other`.
    #[inline]
    pub fn is_subset(&self, other: &Self) -> bool {
        self.is_empty() || (self.0[0] <= other.0[0] && self.0[1] <= other.0[1])
    }

    /// The members of both.
    #[inline]
    pub fn intersection(&self, other: &Self) -> Self {
        let both = self.meet(other);
        if both.lo() <= both.hi() && !self.is_empty() { both } else { Self::EMPTY }
    }

    /// The smallest interval that contains both.
    #[inline]
    pub fn hull(&self, other: &Self) -> Self {
        if other.is_empty() {
            return self.clone();
        }
        Self([0, 1].map(|i| larger(self.0[i].clone(), other.0[i].clone())))
    }

    /// The inner bounds of two intervals that are known to overlap; `other` if one is empty.
    #[inline(always)]
    pub(crate) fn meet(&self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (self.0.clone(), other.0.clone());
        Self([smaller(a, c), smaller(b, d)])
    }

    /// The members that are not negative.
    #[inline]
    pub(crate) fn nonnegative_part(&self) -> Self {
        self.intersection(&Self::between(B::ZERO, B::INFINITY))
    }
}

/// Equality of sets, not of the unknown numbers that they enclose.
impl<B: RoundingBackend> PartialEq for Interval<B> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 || (self.is_empty() && other.is_empty())
    }
}

impl<B: RoundingBackend> Eq for Interval<B> {}

impl<B: RoundingBackend> Hash for Interval<B> {
    /// `inf` and `sup` give neither NaN nor −0, so equal sets give equal bits.
    fn hash<H: Hasher>(&self, state: &mut H) {
        [self.inf(), self.sup()].map(|bound| bound.to_f64(Round::Up).to_bits()).hash(state);
    }
}
