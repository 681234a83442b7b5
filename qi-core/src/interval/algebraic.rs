//! Functions that need only the basic operations and comparisons.

use super::Interval;
use crate::backend::{RoundingBackend, larger, smaller};

impl<B: RoundingBackend> Interval<B> {
    #[inline(always)]
    pub(super) fn negated(&self) -> Self {
        Self([self.0[1].clone(), self.0[0].clone()])
    }

    /// `1/x`, for `x ≠ 0`.
    #[inline]
    pub fn recip(&self) -> Self {
        Self::at(&B::ONE) / self
    }

    /// `x²`, in `[0, ∞)`.
    #[inline]
    pub fn sqr(&self) -> Self {
        Self(B::sqr_pair(&self.0))
    }

    /// `√x`, for `x ≥ 0`.
    #[inline]
    pub fn sqrt(&self) -> Self {
        Self(B::sqrt_pair(&self.0))
    }

    /// `x·a + b` with a single rounding of each bound: tighter than `x * a + b`, and on most
    /// processors slower.
    #[doc(alias = "fma")]
    #[inline]
    pub fn mul_add(&self, a: Self, b: Self) -> Self {
        Self(B::mul_add_pairs(&self.0, &a.0, &b.0))
    }

    /// `|x|`.
    #[inline]
    pub fn abs(&self) -> Self {
        Self::between(self.mig(), self.mag())
    }

    /// The smaller of a member of each.
    #[inline]
    pub fn min(&self, y: Self) -> Self {
        -self.negated().max(-y)
    }

    /// The larger of a member of each.
    #[inline]
    pub fn max(&self, y: Self) -> Self {
        if self.is_empty() {
            return Self::EMPTY;
        }
        let ([a, b], [c, d]) = (self.0.clone(), y.0);
        Self([smaller(a, c), larger(b, d)])
    }

    /// `√(x² + y²)`, which grows with `|x|` and with `|y|`.
    pub fn hypot(&self, y: Self) -> Self {
        if self.is_empty() || y.is_empty() {
            return Self::EMPTY;
        }
        let bound = |a: B, b: B, side: usize| {
            let longer = larger(a.clone(), b.clone());
            if a == B::ZERO || b == B::ZERO || !longer.is_finite() {
                return longer;
            }
            larger(a.enclose_hypot(&b)[side].clone(), longer)
        };
        Self::between(bound(self.mig(), y.mig(), 0), bound(self.mag(), y.mag(), 1))
    }

    /// `x − y·trunc(x/y)`, which lies between 0 and `x`, and is smaller than `y` in size.
    pub(super) fn remainder(&self, y: &Self) -> Self {
        let quotient = (self / y).trunc();
        if quotient.is_empty() {
            return Self::EMPTY;
        }
        let limit = self.hull(&Self::ZERO).meet(&Self([y.mag(), y.mag()]));
        (self - y * quotient).intersection(&limit)
    }
}
