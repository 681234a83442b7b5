//! The numbers that describe an interval.

use super::Interval;
use crate::backend::{RoundingBackend, larger, smaller};

/// The same number, with +0 for either zero.
#[inline]
fn plus_zero<B: RoundingBackend>(x: B) -> B {
    if x == B::ZERO { B::ZERO } else { x }
}

impl<B: RoundingBackend> Interval<B> {
    /// The lower bound; +∞ for the empty set.
    #[inline]
    pub fn inf(&self) -> B {
        if self.is_empty() { B::INFINITY } else { plus_zero(self.lo()) }
    }

    /// The upper bound; −∞ for the empty set.
    #[inline]
    pub fn sup(&self) -> B {
        if self.is_empty() { -B::INFINITY } else { plus_zero(self.hi()) }
    }

    /// A finite member next to the midpoint: 0 for the whole line, the outermost finite number for
    /// a half-line, NaN for the empty set.
    #[inline]
    pub fn mid(&self) -> B {
        let (lo, hi, half) = (self.lo(), self.hi(), B::from_f64(0.5));
        let sum = lo.add_near(&hi);
        let mid = if sum.is_finite() || self.is_empty() {
            sum.mul_near(&half)
        } else {
            match (lo.is_finite(), hi.is_finite()) {
                (true, true) => lo.mul_near(&half).add_near(&hi.mul_near(&half)),
                (true, false) => B::max_finite(),
                (false, true) => -B::max_finite(),
                (false, false) => B::ZERO,
            }
        };
        plus_zero(smaller(larger(mid, lo), hi))
    }

    /// A radius around [`mid`](Self::mid) that covers the interval; NaN for the empty set.
    #[inline]
    pub fn rad(&self) -> B {
        self.mid_rad().1
    }

    /// [`mid`](Self::mid) and [`rad`](Self::rad).
    #[inline]
    pub fn mid_rad(&self) -> (B, B) {
        let mid = self.mid();
        let rad = self.distance_bound(&mid);
        (mid, plus_zero(rad))
    }

    /// The width, rounded up; NaN for the empty set.
    #[inline]
    pub fn wid(&self) -> B {
        plus_zero(self.0[0].add_up(&self.0[1]))
    }

    /// The largest absolute value of a member; NaN for the empty set.
    #[inline]
    pub fn mag(&self) -> B {
        larger(self.0[0].clone(), self.0[1].clone()).magnitude()
    }

    /// The smallest absolute value of a member; NaN for the empty set.
    #[inline]
    pub fn mig(&self) -> B {
        smaller(B::ZERO, smaller(self.0[0].clone(), self.0[1].clone())).magnitude()
    }

    /// The Hausdorff distance: the larger of the distances between the lower bounds and between the
    /// upper bounds, rounded up. NaN if either is empty.
    pub fn distance(&self, other: &Self) -> B {
        let [lower, upper] = [0, 1].map(|i| {
            let (a, b) = (&self.0[i], &other.0[i]);
            if a == b { B::ZERO } else { larger(a.sub_up(b), b.sub_up(a)) }
        });
        larger(lower, upper)
    }

    /// The lower and the upper half, which share [`mid`](Self::mid). `None` if that is a bound, so
    /// that repeated bisection ends.
    #[inline]
    pub fn bisect(&self) -> Option<[Self; 2]> {
        let (lo, mid, hi) = (self.lo(), self.mid(), self.hi());
        (lo < mid && mid < hi).then(|| [Self::between(lo, mid.clone()), Self::between(mid, hi)])
    }

    /// A finite number near the middle of a bounded interval; quicker than [`mid`](Self::mid).
    #[inline(always)]
    pub(crate) fn center(&self) -> B {
        let half = B::from_f64(0.5);
        self.hi().mul_near(&half).sub_near(&self.0[0].mul_near(&half))
    }

    /// A bound on the distance from a finite `x` to every member.
    #[inline(always)]
    pub(crate) fn distance_bound(&self, x: &B) -> B {
        let [below, above] = B::add_pairs(&self.0, &[x.clone(), -x.clone()]);
        larger(below, above)
    }
}
