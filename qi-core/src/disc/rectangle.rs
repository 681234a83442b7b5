//! Narrow complex intervals, which carry the rounding errors of a centre.

use dashu_int::{IBig, Sign};
use num_complex::Complex;

use crate::{backend::RoundingBackend, interval::Interval};

#[derive(Clone)]
pub(super) struct Rectangle<B> {
    pub(super) re: Interval<B>,
    pub(super) im: Interval<B>,
}

impl<B: RoundingBackend> Rectangle<B> {
    #[inline]
    pub(super) fn new(re: Interval<B>, im: Interval<B>) -> Self {
        Self { re, im }
    }

    /// One finite point.
    #[inline]
    pub(super) fn at(z: &Complex<B>) -> Self {
        Self::new(Interval::at(&z.re), Interval::at(&z.im))
    }

    #[inline]
    pub(super) fn plus(&self, w: &Self) -> Self {
        Self::new(&self.re + &w.re, &self.im + &w.im)
    }

    #[inline]
    pub(super) fn minus(&self, w: &Self) -> Self {
        Self::new(&self.re - &w.re, &self.im - &w.im)
    }

    #[inline]
    pub(super) fn times(&self, w: &Self) -> Self {
        Self::new(&self.re * &w.re - &self.im * &w.im, &self.re * &w.im + &self.im * &w.re)
    }

    #[inline]
    pub(super) fn shifted(&self, x: f64) -> Self {
        Self::new(&self.re + x, self.im.clone())
    }

    #[inline]
    pub(super) fn scaled(&self, x: &Interval<B>) -> Self {
        Self::new(&self.re * x, &self.im * x)
    }

    #[inline]
    pub(super) fn over(&self, x: &Interval<B>) -> Self {
        Self::new(&self.re / x, &self.im / x)
    }

    #[inline]
    pub(super) fn negated(&self) -> Self {
        Self::new(-&self.re, -&self.im)
    }

    #[inline]
    pub(super) fn conjugate(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    #[inline]
    pub(super) fn modulus(&self) -> Interval<B> {
        if self.im == Interval::ZERO {
            return self.re.abs();
        }
        // Both ways are sound. The first is quicker, and tight unless the squares leave the range.
        let square = self.re.sqr() + self.im.sqr();
        if square.is_common() && square.lo() > B::underflow_bound() {
            square.sqrt()
        } else {
            self.re.hypot(self.im.clone())
        }
    }

    /// A lower bound above `r` on the modulus, if every point is over `r` from the cut `(−∞, 0]`.
    pub(super) fn clearance(&self, r: &B) -> Option<B> {
        // The nearest point of the cut is 0 on the right half-plane, and straight across on the left.
        let modulus = self.modulus().lo();
        (modulus > *r && (self.re.lo() >= B::ZERO || self.im.mig() > *r)).then_some(modulus)
    }

    /// The principal square root, away from its cut. The larger part comes from a sum that cannot
    /// cancel, and the other from `2·Re √z·Im √z = Im z`.
    pub(super) fn sqrt(&self) -> Self {
        let (modulus, on_the_right) = (self.modulus(), self.re.lo() >= B::ZERO);
        let side = if on_the_right { self.re.clone() } else { -&self.re };
        let large = (modulus * 0.5 + side * 0.5).sqrt();
        let small = &self.im / (&large * 2.0);
        if on_the_right {
            Self::new(large, small)
        } else {
            Self::new(small.abs(), large * self.im.sign())
        }
    }
}

/// Whether `|z − c| ≤ r`, for finite numbers. Where intervals leave that open, integers decide.
pub(super) fn is_within<B: RoundingBackend>(z: &Complex<B>, c: &Complex<B>, r: &B) -> bool {
    let distance = Rectangle::at(z).minus(&Rectangle::at(c)).modulus();
    if distance.hi() <= *r || distance.lo() > *r {
        return distance.hi() <= *r;
    }
    let numbers = [&z.re, &c.re, &z.im, &c.im, r].map(B::to_dyadic);
    let nonzero = numbers.iter().filter(|x| !x.significand.is_zero());
    let unit = nonzero.map(|x| x.exponent).min().unwrap_or(0);
    let [x, a, y, b, r] = numbers.map(|x| {
        let sign = if x.negative { Sign::Negative } else { Sign::Positive };
        IBig::from_parts(sign, x.significand << (x.exponent - unit).max(0) as usize)
    });
    (x - a).sqr() + (y - b).sqr() <= r.sqr()
}
