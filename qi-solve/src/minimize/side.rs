//! One side of the region of a minimisation, and what its borders mean for a minimiser.

use qi_core::Interval;

use crate::boxes::{between, point};

/// Each border is only known to lie in an interval. An infinite one is some number beyond all
/// doubles: an infimum is the limit of the minima as such a border moves out.
#[derive(Clone, Copy)]
pub(super) struct Side {
    lower: Interval,
    upper: Interval,
}

impl Side {
    /// A side that is not empty, lies in `outer` and contains `inner`.
    pub fn new(outer: Interval, inner: Interval) -> Self {
        if inner.is_empty() {
            return Self { lower: outer, upper: outer };
        }
        let lower = between(outer.inf(), inner.inf().max(f64::MIN));
        Self { lower, upper: between(inner.sup().min(f64::MAX), outer.sup()) }
    }

    /// The nearest certain member, if there are any; a finite number in any case.
    pub fn clamp(&self, x: f64) -> f64 {
        x.max(self.lower.sup()).min(self.upper.inf()).max(f64::MIN)
    }

    /// An interval that holds a member, for the result of [`clamp`](Self::clamp).
    pub fn member(&self, x: f64) -> Interval {
        if self.lower.sup() <= self.upper.inf() { point(x) } else { self.lower }
    }

    /// Where a minimiser can lie, given the slopes of the function along this side.
    pub fn downhill(&self, slopes: Interval) -> Interval {
        if slopes.inf() > 0.0 {
            self.lower
        } else if slopes.sup() < 0.0 {
            self.upper
        } else {
            Interval::ENTIRE
        }
    }

    /// The derivatives that a minimiser in `x` can have.
    pub fn slopes(&self, x: Interval) -> Interval {
        let limit = |border: &Interval| if x.is_disjoint(border) { 0.0 } else { f64::INFINITY };
        between(-limit(&self.upper), limit(&self.lower))
    }
}
