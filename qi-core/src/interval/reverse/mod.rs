//! Reverse functions: from the value of a function back to its arguments.
//!
//! In each, `self` is the value, and the last parameter is what was known of the argument before.
//! The result encloses every member of it at which the function can take a value in `self`.

mod angle;
mod power;

use super::Interval;
use crate::backend::{RoundingBackend, exact};

impl<B: RoundingBackend> Interval<B> {
    /// The members of `x` whose size is in `self`, which is not negative.
    #[inline]
    fn mirrored_into(&self, x: &Self) -> Self {
        self.intersection(x).hull(&self.negated().intersection(x))
    }

    /// Drops a single point at which `f` misses `values`: the limit of an open set of solutions.
    #[inline]
    fn unless_only_a_limit(self, f: impl FnOnce(&Self) -> Self, values: &Self) -> Self {
        if self.is_singleton() && f(&self).is_disjoint(values) { Self::EMPTY } else { self }
    }

    /// The members of `x` with `|x|` in `self`.
    #[inline]
    pub fn abs_rev(&self, x: &Self) -> Self {
        self.nonnegative_part().mirrored_into(x)
    }

    /// The members of `x` with `x²` in `self`.
    #[inline]
    pub fn sqr_rev(&self, x: &Self) -> Self {
        self.sqrt().mirrored_into(x)
    }

    /// The members of `x` with `cosh x` in `self`.
    pub fn cosh_rev(&self, x: &Self) -> Self {
        self.acosh().mirrored_into(x)
    }

    /// The members of `x` whose product with some member of `factor` is in `self`.
    #[inline]
    pub fn mul_rev(&self, factor: &Self, x: &Self) -> Self {
        let [first, second] = self
            .div_to_pair(factor)
            .map(|part| part.intersection(x).unless_only_a_limit(|x| x * factor, self));
        first.hull(&second)
    }

    /// Two-output division: all `x` with `x·y` in `self` for some `y` in `divisor`, as a lower and
    /// an upper part. The second is empty unless the divisor has zero inside and `self` has not.
    ///
    /// If both contain zero, then any `x` will do, unlike for `/`.
    #[doc(alias = "mul_rev_to_pair")]
    #[inline]
    pub fn div_to_pair(&self, divisor: &Self) -> [Self; 2] {
        if self.contains(B::ZERO) && divisor.contains(B::ZERO) {
            [Self::ENTIRE, Self::EMPTY]
        } else if divisor.lo() < B::ZERO && divisor.hi() > B::ZERO {
            let by_negative = self / Self::between(divisor.lo(), B::ZERO);
            let by_positive = self / Self::between(B::ZERO, divisor.hi());
            if self.lo() > B::ZERO {
                [by_negative, by_positive]
            } else {
                [by_positive, by_negative]
            }
        } else {
            [self / divisor, Self::EMPTY]
        }
    }

    /// The tightest `z` with `y + z ⊇ self`, which takes a term back out of a sum. It is the whole
    /// line if either is unbounded or `y` is the wider.
    pub fn cancel_minus(&self, y: &Self) -> Self {
        if self.is_empty() && (y.is_empty() || y.is_common()) {
            return Self::EMPTY;
        }
        if !self.is_common() || !y.is_common() || self.is_narrower_than(y) {
            return Self::ENTIRE;
        }
        Self([0, 1].map(|i| self.0[i].sub_up(&y.0[i])))
    }

    /// [`cancel_minus`](Self::cancel_minus) of `−y`.
    pub fn cancel_plus(&self, y: &Self) -> Self {
        self.cancel_minus(&y.negated())
    }

    /// Compares the exact widths of two bounded intervals.
    fn is_narrower_than(&self, y: &Self) -> bool {
        let least_width = |x: &Self| x.hi().sub_down(&x.lo());
        if least_width(self) >= y.wid() {
            return false;
        }
        let terms = [self.hi(), -self.lo(), -y.hi(), y.lo()];
        self.wid() < least_width(y) || exact::sum::<B>(terms.map(|x| x.to_dyadic()).into()).negative
    }
}
