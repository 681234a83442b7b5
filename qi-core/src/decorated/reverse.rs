//! Operations on sets and reverse functions. No function of the input's points stands behind their
//! results, so these have the decoration `trv`.

use super::{Decorated, Decoration};
use crate::{backend::RoundingBackend, interval::Interval};

/// These results are [`Trv`](Decoration::Trv), or [`NAI`](Self::NAI) if an operand is.
impl<B: RoundingBackend> Decorated<B> {
    fn trivial(&self, others: &[&Self], interval: Interval<B>) -> Self {
        let is_nai = self.is_nai() || others.iter().any(|x| x.is_nai());
        if is_nai { Self::NAI } else { Self { interval, decoration: Decoration::Trv } }
    }

    /// See [`Interval::intersection`].
    pub fn intersection(&self, other: &Self) -> Self {
        self.trivial(&[other], self.interval.intersection(&other.interval))
    }

    /// See [`Interval::hull`].
    pub fn hull(&self, other: &Self) -> Self {
        self.trivial(&[other], self.interval.hull(&other.interval))
    }

    /// See [`Interval::cancel_minus`].
    pub fn cancel_minus(&self, y: &Self) -> Self {
        self.trivial(&[y], self.interval.cancel_minus(&y.interval))
    }

    /// See [`Interval::cancel_plus`].
    pub fn cancel_plus(&self, y: &Self) -> Self {
        self.trivial(&[y], self.interval.cancel_plus(&y.interval))
    }

    /// See [`Interval::abs_rev`].
    pub fn abs_rev(&self, x: &Self) -> Self {
        self.trivial(&[x], self.interval.abs_rev(&x.interval))
    }

    /// See [`Interval::sqr_rev`].
    pub fn sqr_rev(&self, x: &Self) -> Self {
        self.trivial(&[x], self.interval.sqr_rev(&x.interval))
    }

    /// See [`Interval::sin_rev`].
    pub fn sin_rev(&self, x: &Self) -> Self {
        self.trivial(&[x], self.interval.sin_rev(&x.interval))
    }

    /// See [`Interval::cos_rev`].
    pub fn cos_rev(&self, x: &Self) -> Self {
        self.trivial(&[x], self.interval.cos_rev(&x.interval))
    }

    /// See [`Interval::tan_rev`].
    pub fn tan_rev(&self, x: &Self) -> Self {
        self.trivial(&[x], self.interval.tan_rev(&x.interval))
    }

    /// See [`Interval::cosh_rev`].
    pub fn cosh_rev(&self, x: &Self) -> Self {
        self.trivial(&[x], self.interval.cosh_rev(&x.interval))
    }

    /// See [`Interval::powi_rev`].
    pub fn powi_rev(&self, n: i32, x: &Self) -> Self {
        self.trivial(&[x], self.interval.powi_rev(n, &x.interval))
    }

    /// See [`Interval::mul_rev`].
    pub fn mul_rev(&self, factor: &Self, x: &Self) -> Self {
        self.trivial(&[factor, x], self.interval.mul_rev(&factor.interval, &x.interval))
    }

    /// See [`Interval::pow_rev_base`].
    pub fn pow_rev_base(&self, exponent: &Self, base: &Self) -> Self {
        self.trivial(
            &[exponent, base],
            self.interval.pow_rev_base(&exponent.interval, &base.interval),
        )
    }

    /// See [`Interval::pow_rev_exponent`].
    pub fn pow_rev_exponent(&self, base: &Self, exponent: &Self) -> Self {
        self.trivial(
            &[base, exponent],
            self.interval.pow_rev_exponent(&base.interval, &exponent.interval),
        )
    }

    /// See [`Interval::atan2_rev_y`].
    pub fn atan2_rev_y(&self, x: &Self, y: &Self) -> Self {
        self.trivial(&[x, y], self.interval.atan2_rev_y(&x.interval, &y.interval))
    }

    /// See [`Interval::atan2_rev_x`].
    pub fn atan2_rev_x(&self, y: &Self, x: &Self) -> Self {
        self.trivial(&[y, x], self.interval.atan2_rev_x(&y.interval, &x.interval))
    }
}

impl<B: RoundingBackend> Decorated<B> {
    /// See [`Interval::div_to_pair`]. If the divisor misses zero, the first part is decorated as
    /// the quotient is; any other part is trivial.
    #[doc(alias = "mul_rev_to_pair")]
    pub fn div_to_pair(&self, divisor: &Self) -> [Self; 2] {
        let [first, second] =
            self.interval.div_to_pair(&divisor.interval).map(|part| self.trivial(&[divisor], part));
        [if divisor.contains(B::ZERO) { first } else { self / divisor }, second]
    }

    /// See [`Interval::bisect`]. What holds on the whole holds on each half.
    pub fn bisect(&self) -> Option<[Self; 2]> {
        Some(self.interval.bisect()?.map(|half| Self::after_step(half, self.decoration)))
    }
}
