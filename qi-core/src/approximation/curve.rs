//! A function on an interval, as the methods see it.

use super::Approximation;
use crate::{
    arithmetic::{Arithmetic, Unary},
    backend::{RoundingBackend, larger, smaller},
    expansion::expand,
    interval::Interval,
};

/// A function that is continuous and bounded on `domain`, and the variable `t = (x − origin)·scale`,
/// which stays in `[−1, 1]` there.
pub(super) struct Curve<B> {
    pub(super) f: Unary,
    pub(super) domain: Interval<B>,
    pub(super) origin: B,
    pub(super) scale: B,
    /// `1/scale`.
    pub(super) step: Interval<B>,
}

impl<B: RoundingBackend> Curve<B> {
    /// `f` on the part of `x` where it is defined; `None` unless it is continuous and bounded there,
    /// that part is more than a point, and something may be better than a constant.
    #[inline]
    pub(super) fn new(f: Unary, x: &Interval<B>, values: &Interval<B>) -> Option<Self> {
        use Unary::*;
        // At an open end of its domain and at a pole, every function here is unbounded.
        let domain = match f {
            Sign | Signum | Floor | Ceil | Trunc | Round | RoundTiesEven => return None,
            // A width of 4π holds four alternating extrema, so no parabola beats the constant.
            Sin | Cos if x.hi().sub_near(&x.lo()) >= B::from_f64(13.0) => return None,
            Sqrt => x.nonnegative_part(),
            Asin | Acos => x.intersection(&Interval::of_doubles(-1.0, 1.0)),
            Acosh => x.intersection(&Interval::of_doubles(1.0, f64::INFINITY)),
            _ => x.clone(),
        };
        let (origin, radius) = domain.mid_rad();
        let scale = B::ONE.div_down(&radius);
        let usable =
            values.is_common() && domain.is_common() && scale > B::ZERO && scale.is_finite();
        usable.then(|| Self { f, domain, origin, step: Interval::at(&scale).recip(), scale })
    }

    /// `f(x)`.
    pub(super) fn value(&self, x: &B) -> Interval<B> {
        Interval::at(x).unary(self.f)
    }

    /// The first `N` coefficients of `s ↦ f(x + step·s)`. The whole line stands for one that is
    /// not known to exist.
    pub(super) fn series<const N: usize>(
        &self,
        x: &Interval<B>,
        step: &Interval<B>,
    ) -> [Interval<B>; N] {
        let mut series = [Interval::ENTIRE; N];
        expand(self.f, x, step, &mut series);
        series.map(|entry| if entry.is_empty() { Interval::ENTIRE } else { entry })
    }

    /// A member of the domain at about the given `t`.
    pub(super) fn point(&self, t: &B) -> B {
        let x = self.origin.add_near(&t.div_near(&self.scale));
        smaller(larger(x, self.domain.lo()), self.domain.hi())
    }

    /// About `f` at the given `t`.
    pub(super) fn sample(&self, t: &B) -> B {
        self.value(&self.point(t)).mid()
    }

    /// A polynomial in `t`, of which no error is known yet.
    pub(super) fn candidate(&self, coefficients: [B; 3]) -> Option<Approximation<B>> {
        let (origin, scale) = (self.origin.clone(), self.scale.clone());
        Some(Approximation { origin, scale, coefficients, error: B::ZERO })
            .filter(Approximation::is_finite)
    }
}
