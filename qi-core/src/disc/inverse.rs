//! The inverse sine, cosine, hyperbolic cosine and hyperbolic tangent.
//!
//! Centres follow Kahan, "Branch cuts for complex elementary functions". The modulus of each derivative is
//! a negative power of `|1 − z²|`, and a radius bounds its integral along a ray from the centre.

use super::{
    Disc,
    logarithm::{either_sign, root_drop},
    rectangle::Rectangle,
};
use crate::{
    arithmetic::Arithmetic,
    backend::{RoundingBackend, larger, smaller},
    interval::Interval,
};

impl<B: RoundingBackend> Disc<B> {
    pub(super) fn inverse_sine(&self) -> Self {
        let c = self.middle();
        let regular = self.by_roots(c.negated().shifted(1.0), |minus, plus| {
            let im = minus.conjugate().times(plus).im.asinh();
            Rectangle::new(c.re.atan2(minus.times(plus).re), im)
        });
        regular.unwrap_or_else(|| Self::irregular(either_sign(Interval::pi() * 0.5), self.height()))
    }

    pub(super) fn inverse_cosine(&self) -> Self {
        let regular = self.by_roots(self.middle().negated().shifted(1.0), |minus, plus| {
            let im = plus.conjugate().times(minus).im.asinh();
            Rectangle::new(minus.re.atan2(plus.re.clone()) * 2.0, im)
        });
        regular
            .unwrap_or_else(|| Self::irregular(Interval::pi().hull(&Interval::ZERO), self.height()))
    }

    pub(super) fn inverse_hyperbolic_cosine(&self) -> Self {
        let regular = self.by_roots(self.middle().shifted(-1.0), |minus, plus| {
            let re = minus.conjugate().times(plus).re.asinh();
            Rectangle::new(re, minus.im.atan2(plus.re.clone()) * 2.0)
        });
        regular.unwrap_or_else(|| {
            Self::irregular(self.height().nonnegative_part(), either_sign(Interval::pi()))
        })
    }

    /// `½(ln(1 + z) − ln(1 − z))`. The logarithms vary together, so the disc around the value at the
    /// centre is the smaller one, except close to ±1.
    pub(super) fn inverse_hyperbolic_tangent(&self) -> Self {
        let formula = |z: &Self| (z.logarithm_of_one_plus() - (-z).logarithm_of_one_plus()) * 0.5;
        let whole = formula(self);
        if !whole.is_analytic() || self.radius == B::ZERO {
            return whole;
        }
        let value = formula(&Self { radius: B::ZERO, ..self.clone() });
        let radius = value.radius.add_up(&self.trapezoid(Interval::recip));
        if radius < whole.radius { Self { radius, ..value } } else { whole }
    }

    /// Covers `Im w` for every `w` whose sine or cosine is in the disc: both exceed `|sinh Im w|` in size.
    fn height(&self) -> Interval<B> {
        either_sign(self.modulus().asinh())
    }

    /// For a function with `|f′| = |1 − z²|^−½`, whose centre comes from the roots of `minus = ±(1 − c)`
    /// and of `1 + c`. `None` if the disc meets the cut of either root.
    fn by_roots(
        &self,
        minus: Rectangle<B>,
        center: impl FnOnce(&Rectangle<B>, &Rectangle<B>) -> Rectangle<B>,
    ) -> Option<Self> {
        let (plus, r) = (self.middle().shifted(1.0), &self.radius);
        let [drop1, rest1] = root_drop(&minus.clearance(r)?, r);
        let [drop2, rest2] = root_drop(&plus.clearance(r)?, r);
        // With d₁ and d₂ the distances to ±1, the integral of ((d₁ − t)(d₂ − t))^−½ over [0, r] is
        // 2 ln((√d₁ + √d₂)/(√(d₁ − r) + √(d₂ − r))). It stays finite up to a branch point.
        let integral = ((drop1 + drop2) / (rest1 + rest2)).ln_1p() * 2.0;
        let radius = smaller(integral.hi(), self.trapezoid(|g| g.sqrt().recip()));
        Some(Self::around(center(&minus.sqrt(), &plus.sqrt()), radius).after(self.record))
    }

    /// A bound on the integral of `slope(|1 − z²|)` along a ray, for a negative power `slope` and a disc
    /// that misses ±1.
    ///
    /// At distance `t`, `|1 − z²|` is at least `(d₁ − t)(d₂ − t)` and at least `d₁d₂ − t(2|c| + t)`. A
    /// negative power of either is convex while it is positive, so the trapezoid rule errs upward.
    fn trapezoid(&self, slope: impl Fn(&Interval<B>) -> Interval<B>) -> B {
        let (c, r) = (self.middle(), Interval::at(&self.radius));
        let (d1, d2) = (c.shifted(-1.0).modulus(), c.shifted(1.0).modulus());
        let first = &d1 * &d2;
        let last =
            larger(((d1 - &r) * (d2 - &r)).lo(), (&first - &r * (c.modulus() * 2.0 + &r)).lo());
        if last <= B::ZERO {
            return B::INFINITY;
        }
        ((slope(&first) + slope(&Interval::at(&last))) * r * 0.5).hi()
    }
}
