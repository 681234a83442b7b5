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
pub(crate) struct Curve<B> {
    pub(crate) f: Unary,
    pub(crate) domain: Interval<B>,
    pub(crate) origin: B,
    pub(crate) scale: B,
    /// `1/scale`.
    pub(crate) step: Interval<B>,
}

impl<B: RoundingBackend> Curve<B> {
    /// A curve for lines and parabolas.
    #[inline]
    pub(super) fn new(f: Unary, x: &Interval<B>, values: &Interval<B>) -> Option<Self> {
        Self::for_degree(2, f, x, values)
    }

    /// `f` on the part of `x` where it is defined; `None` unless it is continuous and bounded there,
    /// that part is more than a point, and a polynomial of the degree may be better than a constant.
    #[inline]
    pub(crate) fn for_degree(
        degree: usize,
        f: Unary,
        x: &Interval<B>,
        values: &Interval<B>,
    ) -> Option<Self> {
        use Unary::*;
        // At an open end of its domain and at a pole, every function here is unbounded.
        let domain = match f {
            Sign | Signum | Floor | Ceil | Trunc | Round | RoundTiesEven => return None,
            // Where `degree + 2` extrema alternate, each within π, no polynomial beats the constant.
            Sin | Cos if x.hi().sub_near(&x.lo()) >= B::from_f64(3.25 * (degree + 2) as f64) => {
                return None;
            }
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
    pub(crate) fn value(&self, x: &B) -> Interval<B> {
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
        self.expand(x, step, &mut series);
        series
    }

    /// The same for any number of coefficients from two on.
    pub(crate) fn expand(&self, x: &Interval<B>, step: &Interval<B>, series: &mut [Interval<B>]) {
        expand(self.f, x, step, series);
        for entry in series.iter_mut().filter(|entry| entry.is_empty()) {
            *entry = Interval::ENTIRE;
        }
    }

    /// `t` at `x`.
    pub(crate) fn variable(&self, x: &B) -> Interval<B> {
        (Interval::at(x) - Interval::at(&self.origin)) * Interval::at(&self.scale)
    }

    /// A member of the domain at about the given `t`.
    pub(super) fn point(&self, t: &B) -> B {
        let x = self.origin.add_near(&t.div_near(&self.scale));
        smaller(larger(x, self.domain.lo()), self.domain.hi())
    }

    /// About `f` at the given `t`.
    pub(crate) fn sample(&self, t: &B) -> B {
        self.value(&self.point(t)).mid()
    }

    /// A polynomial in `t`, of which no error is known yet.
    pub(super) fn candidate(&self, coefficients: [B; 3]) -> Option<Approximation<B>> {
        let (origin, scale) = (self.origin.clone(), self.scale.clone());
        Some(Approximation { origin, scale, coefficients, error: B::ZERO })
            .filter(Approximation::is_finite)
    }
}
