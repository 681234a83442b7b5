//! The logarithm, roots and powers.
//!
//! A disc that meets a cut gets a result that covers the values on both sides of it.

use num_complex::Complex;

use super::{Disc, rectangle::Rectangle};
use crate::{
    arithmetic::Arithmetic, backend::RoundingBackend, decorated::Decoration, interval::Interval,
};

/// `[−x, x]`.
pub(super) fn either_sign<B: RoundingBackend>(x: Interval<B>) -> Interval<B> {
    x.hull(&-&x)
}

/// `√d − √(d − r)` without cancellation, and `√(d − r)`, for finite `d > r`.
pub(super) fn root_drop<B: RoundingBackend>(d: &B, r: &B) -> [Interval<B>; 2] {
    let (d, r) = (Interval::at(d), Interval::at(r));
    let rest = (&d - &r).sqrt();
    [r / (d.sqrt() + &rest), rest]
}

impl<B: RoundingBackend> Disc<B> {
    pub(super) fn logarithm(&self) -> Self {
        let c = self.middle();
        self.logarithm_around(&c, c.modulus().ln())
    }

    /// `ln(1 + z)`. Near zero, `ln|1 + c|` comes from `|1 + c|² − 1 = a(2 + a) + b²`.
    pub(super) fn logarithm_of_one_plus(&self) -> Self {
        let c = self.middle();
        let size = if c.modulus().hi() < B::from_f64(0.5) {
            (&c.re * (&c.re + 2.0) + c.im.sqr()).ln_1p() * 0.5
        } else {
            c.shifted(1.0).modulus().ln()
        };
        self.logarithm_around(&c.shifted(1.0), size)
    }

    /// The smallest disc around the logarithms of `⟨c; r⟩`, given `size = ln|c|`.
    ///
    /// With `p = r/|c|`, the points are `c·√(1 − p²)·(1 + s)/(1 − s)` for `|s| ≤ tanh(½ artanh p)`. The
    /// logarithm of the last factor is `2 artanh s`, whose modulus is at most `artanh p`.
    fn logarithm_around(&self, c: &Rectangle<B>, size: Interval<B>) -> Self {
        let p = self.radius.div_up(&c.modulus().lo());
        if p.is_nan() || p >= B::ONE {
            return Self::SINGULAR;
        }
        let p = Interval::at(&p);
        let (re, radius) = (size + (-p.sqr()).ln_1p() * 0.5, p.atanh());
        if c.clearance(&self.radius).is_none() {
            return Self::irregular(re + either_sign(radius), either_sign(Interval::pi()));
        }
        Self::around(Rectangle::new(re, c.im.atan2(c.re.clone())), radius.hi()).after(self.record)
    }

    /// The Taylor disc, of radius `√|c| − √(|c| − r)`. That falls as `|c|` grows.
    pub(super) fn square_root(&self) -> Self {
        let c = self.middle();
        let Some(modulus) = c.clearance(&self.radius) else {
            return Self::irregular_within(self.modulus().sqrt());
        };
        let [drop, _] = root_drop(&modulus, &self.radius);
        Self::around(c.sqrt(), drop.hi()).after(self.record)
    }

    /// The principal root on the right of the imaginary axis, and its mirror image on the left.
    pub(super) fn cube_root(&self) -> Self {
        let re = self.bounds();
        if re.lo() > B::ZERO {
            (self.logarithm() / 3.0).exponential()
        } else if re.hi() < B::ZERO {
            -(-self).cube_root()
        } else {
            Self::irregular_within(self.modulus().cbrt())
        }
    }

    /// `exp(y ln z)`, which for an integer `y` is the integer power on either side of the cut.
    pub(super) fn power(&self, y: &Self) -> Self {
        let Complex { re, im } = y.to_rectangle();
        if let Some(n) = re.as_i32().filter(|_| im == Interval::ZERO) {
            // Were the exponent to move off its one point, a negative base would leave the domain.
            let record = if self.bounds().lo() > B::ZERO { y.record } else { Decoration::Dac };
            return self.integer_power(n).after(record.min(y.record));
        }

        if self.middle().clearance(&self.radius).is_none() && re.lo() > B::ZERO {
            // |zʸ| = |z|^(Re y)·exp(−Im y·arg z), which stays bounded at zero.
            return Self::irregular_within(
                self.modulus().pow(re) * (im.abs() * Interval::pi()).exp(),
            );
        }
        (self.logarithm() * y).exponential()
    }

    /// The angle of the point `(x, self)`, as `(ln(x + iy) − ln(x − iy))/2i`. On the negative axis, where
    /// that formula does not give π, both logarithms cover every angle, and so does the result.
    pub(super) fn angle(&self, x: &Self) -> Self {
        ((x + self.times_i()).logarithm() - (x - self.times_i()).logarithm()).over_i() * 0.5
    }

    /// Covers the numbers with a modulus in `modulus`, as values of a function that is not analytic.
    fn irregular_within(modulus: Interval<B>) -> Self {
        Self::irregular(either_sign(modulus), Interval::ZERO)
    }
}
