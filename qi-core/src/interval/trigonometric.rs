//! Periodic functions and angles.

use super::Interval;
use crate::backend::{Elementary, Named, RoundingBackend};

/// The multiples `k·π/2` in `(lo, hi]`, as a set of `k mod 4`.
#[derive(Clone, Copy)]
struct RightAngles(u8);

impl RightAngles {
    const ALL: Self = Self(0b1111);

    fn has(self, k: u8) -> bool {
        self.0 >> (k & 3) & 1 == 1
    }
}

impl<B: RoundingBackend> Interval<B> {
    /// The right angles that a non-empty interval passes, or all of them if that is not known.
    #[inline(always)]
    fn right_angles(&self) -> RightAngles {
        let width = self.wid();
        if width == B::ZERO {
            return RightAngles(0);
        }
        // Passing fewer than 4 takes a width below 2π < 7.
        if width >= B::from_f64(7.0) {
            return RightAngles::ALL;
        }
        let (Some(first), Some(last)) = (self.lo().quadrant(), self.hi().quadrant()) else {
            return RightAngles::ALL;
        };
        // The quadrants give the count `n` modulo 4. Passing `n` takes a width below `(n + 1)·π/2`,
        // passing `n + 4` one above `(n + 3)·π/2`, and `1.5·(n + 2)` lies well between the two.
        let count = last.wrapping_sub(first) & 3;
        if width > B::from_f64(1.5 * f64::from(count + 2)) {
            return RightAngles::ALL;
        }
        let passed = ((1 << count) - 1) << (first + 1);
        RightAngles((passed | passed >> 4) & 0b1111)
    }

    /// A wave that peaks at the right angle `peak`, and is monotone between peaks and troughs.
    #[inline(always)]
    fn wave(&self, f: Elementary, peak: u8) -> Self {
        if self.is_empty() {
            return Self::EMPTY;
        }
        let (angles, range) = (self.right_angles(), Self::of_doubles(-1.0, 1.0));
        let (top, bottom) = (angles.has(peak), angles.has(peak + 2));
        if top && bottom {
            return range;
        }
        let ends = self.hull_of_ends(f).meet(&range);
        Self::between(
            if bottom { -B::ONE } else { ends.lo() },
            if top { B::ONE } else { ends.hi() },
        )
    }

    /// The sine, in `[−1, 1]`.
    #[inline]
    pub fn sin(&self) -> Self {
        self.image(Elementary::Sin, |x| x.wave(Elementary::Sin, 1))
    }

    /// The cosine, in `[−1, 1]`.
    #[inline]
    pub fn cos(&self) -> Self {
        self.image(Elementary::Cos, |x| x.wave(Elementary::Cos, 0))
    }

    /// Whether a non-empty interval may hold an odd multiple of π/2.
    pub(crate) fn may_hold_pole_of_tan(&self) -> bool {
        let angles = self.right_angles();
        angles.has(1) || angles.has(3)
    }

    /// The tangent; the whole line if there is a pole inside.
    pub fn tan(&self) -> Self {
        if self.is_empty() {
            Self::EMPTY
        } else if self.may_hold_pole_of_tan() {
            Self::ENTIRE
        } else {
            self.hull_of_ends(Elementary::Tan)
        }
    }

    /// The angle of the point `(x, self)`, in `(−π, π]`, away from the origin.
    pub fn atan2(&self, x: Self) -> Self {
        if x.is_empty() {
            return Self::EMPTY;
        }
        // The negative axis belongs to the upper half-plane; the lower one is its mirror image.
        let upper = self.nonnegative_part().angle_above_axis(&x);
        if self.lo() < B::ZERO {
            upper.hull(&-(-self).nonnegative_part().angle_above_axis(&x))
        } else {
            upper
        }
    }

    /// For `self ≥ 0`. The angle falls as `x` grows, and as `y` grows it moves toward π/2.
    fn angle_above_axis(&self, x: &Self) -> Self {
        let pi = Self::enclosed(B::enclose_named(Named::Pi));
        if self.is_empty() {
            return Self::EMPTY;
        }
        if self.hi() == B::ZERO {
            let left = if x.lo() < B::ZERO { pi } else { Self::EMPTY };
            return if x.hi() > B::ZERO { left.hull(&Self::ZERO) } else { left };
        }
        // No corner below is the origin or has two infinite coordinates.
        let corner = |y: B, x: B| {
            if x == B::ZERO || !y.is_finite() {
                &pi * 0.5
            } else if y == B::ZERO || !x.is_finite() {
                if x > B::ZERO { Self::ZERO } else { pi.clone() }
            } else {
                Self::enclosed(y.enclose_atan2(&x))
            }
        };
        let least = corner(if x.hi() > B::ZERO { self.lo() } else { self.hi() }, x.hi());
        let most = corner(if x.lo() < B::ZERO { self.lo() } else { self.hi() }, x.lo());
        Self::between(least.lo(), most.hi()).meet(&Self::between(B::ZERO, pi.hi()))
    }
}
