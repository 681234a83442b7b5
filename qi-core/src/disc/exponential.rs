//! The exponential, the sine, the cosine and the tangent.
//!
//! The radius of a Taylor disc is `Σ |f⁽ᵏ⁾(c)|·rᵏ/k!` over `k ≥ 1`. Here `c = a + bi`.

use super::{Disc, rectangle::Rectangle};
use crate::{backend::RoundingBackend, interval::Interval};

impl<B: RoundingBackend> Disc<B> {
    /// The Taylor disc of `eᶻ`.
    pub(super) fn exponential(&self) -> Self {
        self.exponential_with(|size, b| size * b.cos())
    }

    /// The Taylor disc of `eᶻ − 1`, with `eᵃ cos b − 1 = (eᵃ − 1) cos b − 2 sin²(b/2)`.
    pub(super) fn exponential_minus_one(&self) -> Self {
        let a = Interval::at(&self.center.re);
        self.exponential_with(|_, b| a.exp_m1() * b.cos() - (b * 0.5).sin().sqr() * 2.0)
    }

    /// `real_part` gives that of the centre, from `eᵃ` and `b`.
    fn exponential_with(
        &self,
        real_part: impl FnOnce(&Interval<B>, &Interval<B>) -> Interval<B>,
    ) -> Self {
        if !self.is_bounded() {
            return self.clone();
        }
        let (Rectangle { re: a, im: b }, r) = (self.middle(), Interval::at(&self.radius));
        let size = a.exp();
        // Both are eᵃ(eʳ − 1). The second overflows only if the result does.
        let radius =
            if self.radius < B::ONE { &size * r.exp_m1() } else { (a + &r).exp() * -(-r).exp_m1() };
        let center = Rectangle::new(real_part(&size, &b), size * b.sin());
        Self::around(center, radius.hi()).after(self.record)
    }

    /// The Taylor disc of `sin z`.
    pub(super) fn sine(&self) -> Self {
        let [sin, cos] = self.sine_and_cosine_of_center();
        self.wave(sin, &cos)
    }

    /// The Taylor disc of `cos z`.
    pub(super) fn cosine(&self) -> Self {
        let [sin, cos] = self.sine_and_cosine_of_center();
        self.wave(cos, &sin)
    }

    fn sine_and_cosine_of_center(&self) -> [Rectangle<B>; 2] {
        let Rectangle { re: a, im: b } = self.middle();
        let (sin, cos, sinh, cosh) = (a.sin(), a.cos(), b.sinh(), b.cosh());
        [Rectangle::new(&sin * &cosh, &cos * &sinh), Rectangle::new(cos * cosh, -sin * sinh)]
    }

    /// For `f″ = −f`, the radius is `|f′(c)| sinh r + |f(c)|(cosh r − 1)`.
    fn wave(&self, value: Rectangle<B>, slope: &Rectangle<B>) -> Self {
        if !self.is_bounded() {
            return self.clone();
        }
        let r = Interval::at(&self.radius);
        let radius = slope.modulus() * r.sinh() + value.modulus() * (r * 0.5).sinh().sqr() * 2.0;
        Self::around(value, radius.hi()).after(self.record)
    }

    /// The smaller of two discs. Each is singular if it cannot rule out a pole.
    pub(super) fn tangent(&self) -> Self {
        let near = self.tangent_by_addition();
        if self.center.im == B::ZERO {
            return near;
        }
        let far = self.tangent_by_exponential();
        if near.radius < far.radius { near } else { far }
    }

    /// With `t = tan c` and `w = tan h`, `tan(c + h) = t + (1 + t²)·w/(1 − tw)`. The series of the
    /// tangent has no negative term, so `|w| ≤ s = tan r`, and the fraction maps that disc onto
    /// `⟨t̄s²; s⟩/(1 − |t|²s²)`. For a real centre this fails only at a pole.
    fn tangent_by_addition(&self) -> Self {
        let Rectangle { re: a, im: b } = self.middle();
        let t = if self.center.im == B::ZERO {
            Rectangle::new(a.tan(), b)
        } else {
            let (cos, sinh) = (a.cos(), b.sinh());
            Rectangle::new(a.sin() * &cos, &sinh * b.cosh()).over(&(cos.sqr() + sinh.sqr()))
        };
        let (size, reach) = (t.modulus(), Interval::between(B::ZERO, self.radius()).tan());
        if !size.is_common() || !reach.is_common() {
            return Self::SINGULAR;
        }
        let s = Interval::at(&reach.hi());
        let gap = 1.0 - (size * &s).sqr();
        if gap.lo() <= B::ZERO {
            return Self::SINGULAR;
        }
        let slope = t.times(&t).shifted(1.0);
        let shift = slope.times(&t.conjugate()).scaled(&(s.sqr() / &gap));
        Self::around(t.plus(&shift), (slope.modulus() * s / gap).hi()).after(self.record)
    }

    /// `tan z = i(2/(1 + e²ⁱᶻ) − 1)`. Above the real axis `|e²ⁱᶻ| < 1`, and the tangent is odd.
    fn tangent_by_exponential(&self) -> Self {
        if self.center.im < B::ZERO {
            return -(-self).tangent_by_exponential();
        }
        (((self.times_i() * 2.0).exponential() + 1.0).reciprocal() * 2.0 - 1.0).times_i()
    }
}
