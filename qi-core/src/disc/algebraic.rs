//! Sums, quotients and integer powers.

use num_complex::Complex;

use super::{Disc, DiscProduct};
use crate::{arithmetic::Arithmetic, backend::RoundingBackend, interval::Interval};

impl<B: RoundingBackend> Disc<B> {
    #[inline]
    pub(super) fn negated(&self) -> Self {
        let Complex { re, im } = self.center();
        Self { center: Complex::new(-re, -im), ..self.clone() }
    }

    /// `i·z`, which is exact.
    #[inline]
    pub(super) fn times_i(&self) -> Self {
        let Complex { re, im } = self.center();
        Self { center: Complex::new(-im, re), ..self.clone() }
    }

    /// `z/i`, which is exact.
    #[inline]
    pub(super) fn over_i(&self) -> Self {
        self.times_i().negated()
    }

    /// `⟨c₁ + c₂; r₁ + r₂⟩`, which is the set of sums.
    #[inline]
    pub(super) fn plus(&self, y: &Self) -> Self {
        let (re, across) = self.center.re.add_with_error(&y.center.re);
        let (im, up) = self.center.im.add_with_error(&y.center.im);
        let radius = self.radius.add_up(&y.radius).add_up(&across.add_up(&up));
        Self::rounded(Complex::new(re, im), radius).after(self.record.min(y.record))
    }

    /// `⟨c̄; r⟩/(|c|² − r²)`, which is the set of reciprocals.
    pub(super) fn reciprocal(&self) -> Self {
        let modulus = self.middle().modulus();
        if modulus.lo() <= self.radius {
            return Self::SINGULAR;
        }
        // The two factors of the divisor go one by one, because their product could leave the range.
        let r = Interval::at(&self.radius);
        let (far, near) = (&modulus + &r, modulus - &r);
        let center = self.middle().conjugate().over(&far).over(&near);
        Self::around(center, (r / far / near).hi()).after(self.record)
    }

    pub(super) fn quotient(&self, y: &Self) -> Self {
        let Complex { re, im } = &y.center;
        if y.radius == B::ZERO && *im == B::ZERO && *re != B::ZERO {
            // An exact quotient stays exact.
            let center = self.middle().over(&Interval::at(re));
            let radius = self.radius.div_up(&re.magnitude());
            return Self::around(center, radius).after(self.record.min(y.record));
        }
        self * y.reciprocal()
    }

    /// By repeated squaring. The optimal product is associative, so the order costs nothing.
    pub(super) fn integer_power(&self, n: i32) -> Self {
        let Some(top_bit) = n.unsigned_abs().checked_ilog2() else {
            return Self::exact(1.0).after(self.record);
        };
        // The reciprocal goes first: a power's disc may reach zero although no power does.
        let base = if n < 0 { self.reciprocal() } else { self.clone() };
        (0..top_bit).rev().fold(base.clone(), |power, bit| {
            let square = power.mul_with(&power, DiscProduct::Optimal);
            if n.unsigned_abs() >> bit & 1 == 1 { square * &base } else { square }
        })
    }
}
