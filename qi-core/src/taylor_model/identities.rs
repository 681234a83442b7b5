//! The other functions of two numbers, each through an identity that holds on all of their bounds.

use super::{functions::binary, model::TaylorModel};
use crate::{
    arithmetic::{Arithmetic, Binary},
    backend::RoundingBackend,
    interval::Interval,
};

impl<B: RoundingBackend, const DEGREE: usize> TaylorModel<B, DEGREE> {
    /// `f(self, y)` by an `identity`, which gets the bounds of both. The interval beside it comes from
    /// the function itself, and is all that is left where there is no identity.
    pub(super) fn through(
        &self,
        f: Binary,
        y: &Self,
        identity: fn(&Self, &Self, [Interval<B>; 2]) -> Option<Self>,
    ) -> Self {
        let (first, second) = (self.decorated(), y.decorated());
        let range = binary(f, &first, &second);
        if self.is_constant() && y.is_constant() {
            return Self::covering(range);
        }
        match identity(self, y, [first.bounds(), second.bounds()]) {
            Some(model) => model.with_range(&range),
            None => Self::covering(range),
        }
    }

    /// `max(x, y) = (x + y + |x − y|)/2`.
    pub(super) fn larger(&self, y: &Self) -> Self {
        let difference = self - y;
        match difference.bounds() {
            gap if gap.lo() >= B::ZERO => self.clone(),
            gap if gap.hi() <= B::ZERO => y.clone(),
            _ => (difference.abs() + self + y) * 0.5,
        }
    }

    /// `xⁿ` for one integer, and else `exp(y·ln x)` for a positive base.
    pub(super) fn power(&self, y: &Self, [bases, exponents]: [Interval<B>; 2]) -> Option<Self> {
        match exponents.as_i32() {
            Some(n) => Some(self.powi(n)),
            None => (bases.lo() > B::ZERO).then(|| (self.ln() * y).exp()),
        }
    }

    /// `x − n·y`, if the quotient has one integer part `n`.
    pub(super) fn modulo(&self, y: &Self) -> Option<Self> {
        let whole = (self / y).bounds().trunc();
        whole.is_singleton().then(|| self - y * Self::from_bounds(whole))
    }

    /// The angle of `(x, self)`, measured from the axis that is nearer, and not across the cut.
    pub(super) fn angle(&self, x: &Self, [ordinates, abscissas]: [Interval<B>; 2]) -> Option<Self> {
        let is_above = ordinates.lo() >= B::ZERO;
        let half_turn = if is_above { Self::pi() } else { -Self::pi() };
        if ordinates.mig() > abscissas.mig() {
            Some(half_turn * 0.5 - (x / self).atan())
        } else if abscissas.lo() > B::ZERO {
            Some((self / x).atan())
        } else if abscissas.hi() < B::ZERO && (is_above || ordinates.hi() < B::ZERO) {
            Some(half_turn + (self / x).atan())
        } else {
            None
        }
    }
}
