//! Step functions. None decreases, so each maps bounds to bounds.

use super::Interval;
use crate::backend::{Round, RoundingBackend};

impl<B: RoundingBackend> Interval<B> {
    #[inline]
    fn map_bounds(&self, f: impl Fn(B) -> B) -> Self {
        if self.is_empty() { Self::EMPTY } else { Self::between(f(self.lo()), f(self.hi())) }
    }

    /// −1 below zero, 0 at zero, 1 above.
    pub fn sign(&self) -> Self {
        self.map_bounds(|x| B::from_f64(f64::from(i8::from(x > B::ZERO) - i8::from(x < B::ZERO))))
    }

    /// −1 below zero and 1 above. At zero `f64::signum` gives either, so this covers both.
    pub fn signum(&self) -> Self {
        if self.contains(B::ZERO) { Self::of_doubles(-1.0, 1.0) } else { self.sign() }
    }

    /// The largest integer not above `x`.
    pub fn floor(&self) -> Self {
        self.map_bounds(|x| x.to_integral(Round::Down))
    }

    /// The smallest integer not below `x`.
    pub fn ceil(&self) -> Self {
        self.map_bounds(|x| x.to_integral(Round::Up))
    }

    /// The integer part.
    pub fn trunc(&self) -> Self {
        self.map_bounds(|x| x.to_integral(if x < B::ZERO { Round::Up } else { Round::Down }))
    }

    /// The nearest integer, ties away from zero.
    pub fn round(&self) -> Self {
        self.map_bounds(|x| {
            let tie = x.is_finite() && x.to_dyadic().bottom_exponent() == Some(-1);
            let away = if x > B::ZERO { Round::Up } else { Round::Down };
            x.to_integral(if tie { away } else { Round::Nearest })
        })
    }

    /// The nearest integer, ties to even.
    pub fn round_ties_even(&self) -> Self {
        self.map_bounds(|x| x.to_integral(Round::Nearest))
    }
}
