//! Upper bounds on sums of error terms, computed in round-to-nearest and corrected once.

use std::{
    cmp::Ordering,
    ops::{Add, Mul},
};

use crate::backend::RoundingBackend;

/// A sum of products of non-negative numbers, with a count of the roundings that it went through.
///
/// Nothing cancels, so after `k` roundings the exact value is at most `value/(1 − u)^k`, plus the
/// underflow errors. Those must not be magnified: a product is never multiplied again, except by
/// [`roundoffs`](Self::roundoffs).
#[derive(Clone)]
pub(crate) struct Size<B> {
    value: B,
    roundings: usize,
    may_underflow: bool,
}

/// `|x|`.
#[inline(always)]
pub(crate) fn size<B: RoundingBackend>(x: &B) -> Size<B> {
    Size { value: x.magnitude(), roundings: 0, may_underflow: false }
}

/// `x`, for a norm or an error bound, which has no sign to drop.
#[inline(always)]
pub(crate) fn nonnegative<B: RoundingBackend>(x: &B) -> Size<B> {
    debug_assert!(x.partial_cmp(&B::ZERO).is_none_or(Ordering::is_ge));
    Size { value: x.clone(), roundings: 0, may_underflow: false }
}

/// `count · u`, which is exact.
#[inline(always)]
fn roundoffs<B: RoundingBackend>(count: usize) -> B {
    B::from_f64(count as i64 as f64).mul_near(&B::unit_roundoff())
}

impl<B: RoundingBackend> Size<B> {
    /// `Σ|xᵢ|`.
    #[inline(always)]
    pub(crate) fn of_all<'a>(
        numbers: impl IntoIterator<Item = &'a B, IntoIter: ExactSizeIterator>,
    ) -> Self {
        let numbers = numbers.into_iter();
        let count = numbers.len();
        let sum = numbers.map(B::magnitude).reduce(|sum, x| sum.add_near(&x));
        Self::after_sums(sum.unwrap_or(B::ZERO), count)
    }

    /// For a `sum` of `count` non-negative numbers, which were added in round-to-nearest.
    #[inline(always)]
    pub(crate) fn after_sums(sum: B, count: usize) -> Self {
        Self { value: sum, roundings: count, may_underflow: false }
    }

    /// This size times `count · u`: the error of `count − 1` roundings of terms of this size.
    #[inline(always)]
    pub(crate) fn roundoffs(self, count: usize) -> Self {
        let value = self.value.mul_near(&roundoffs(count));
        Self { value, roundings: self.roundings + 1, may_underflow: true }
    }

    /// The same for sums alone, which are exact where they are zero.
    #[inline(always)]
    pub(crate) fn roundoffs_of_sums(self, count: usize) -> Self {
        let may_underflow = self.may_underflow || self.value != B::ZERO;
        Self { may_underflow, ..self.roundoffs(count) }
    }

    /// Allows for one more rounding of each term.
    #[inline(always)]
    pub(crate) fn rounded(self) -> Self {
        Self { roundings: self.roundings + 1, ..self }
    }

    /// The value as it was rounded, which is no bound.
    #[inline(always)]
    pub(crate) fn nearest(&self) -> B {
        self.value.clone()
    }

    /// A number that is not below the exact value; not finite if that overflowed.
    #[inline(always)]
    pub(crate) fn upper_bound(self) -> B {
        if !self.may_underflow && self.value == B::ZERO {
            return B::ZERO;
        }
        // The factor, the product and the sum here make k + 3 roundings in all, and
        // (1 − u)^−(k+3) < 1 + 2(k + 2)·u. The factor is known long before the value.
        let factor = B::ONE.add_near(&roundoffs(2 * (self.roundings + 2)));
        self.value.mul_near(&factor).add_near(&B::underflow_bound())
    }
}

impl<B: RoundingBackend> Add for Size<B> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value.add_near(&other.value),
            roundings: self.roundings.max(other.roundings) + 1,
            may_underflow: self.may_underflow | other.may_underflow,
        }
    }
}

impl<B: RoundingBackend> Mul for Size<B> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        debug_assert!(!self.may_underflow && !other.may_underflow);
        Self {
            value: self.value.mul_near(&other.value),
            roundings: self.roundings + other.roundings + 1,
            may_underflow: true,
        }
    }
}
