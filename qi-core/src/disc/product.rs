//! The three products of discs.
//!
//! A product of points is `c₁c₂(1 + α)(1 + β)`, with `|α| ≤ a = r₁/|c₁|` and `|β| ≤ b = r₂/|c₂|`.
//! For every `x > 0`, by the triangle and the Cauchy–Schwarz inequality,
//!
//! ```text
//! |(1 + α)(1 + β) − (1 + x)|² ≤ (|α − x| + b·|1 + α|)²
//!                             ≤ (1 + b²/x)(|α − x|² + x·|1 + α|²) ≤ (1 + x)(x + a²)(1 + b²/x).
//! ```
//!
//! The optimal and the minimal product are two choices of `x`. Neither has to be found exactly.

use super::Disc;
use crate::{
    backend::{Round, RoundingBackend},
    interval::Interval,
};

/// Which disc covers the products of the points of two discs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DiscProduct {
    /// `⟨c₁c₂; |c₁|r₂ + |c₂|r₁ + r₁r₂⟩`: the quickest and widest, centred on the product of the centres.
    Taylor,
    /// Krier's product, used by `*`. It is smaller, and still grows with its factors.
    #[default]
    Optimal,
    /// The smallest disc of all. The product of smaller factors need not lie inside it.
    Minimal,
}

impl DiscProduct {
    /// The `x` of this product, approximately; zero for Taylor's.
    #[inline]
    fn shift(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Taylor => 0.0,
            Self::Optimal => a * b / (1.0 + a + b),
            Self::Minimal => {
                // Newton's method on 2x³ + kx² = a²b², from a start that is above the root by a
                // quarter at most. Each step at least doubles the correct digits.
                let (k, w) = (1.0 + a * a + b * b, a * b);
                (0..4).fold(w / k.sqrt(), |x, _| {
                    x - ((2.0 * x + k) * x - w / x * w) / (6.0 * x + 2.0 * k)
                })
            }
        }
    }
}

impl<B: RoundingBackend> Disc<B> {
    /// `self·y`, covered by the disc that `product` names.
    #[inline]
    pub fn mul_with(&self, y: &Self, product: DiscProduct) -> Self {
        let record = self.record.min(y.record);
        let center = self.middle().times(&y.middle());
        let (m1, m2) = (self.middle().modulus().hi(), y.middle().modulus().hi());
        let (r1, r2) = (&self.radius, &y.radius);
        // With an infinite radius this is infinite or NaN, and the disc the whole plane.
        let radius = m1.mul_up(r2).add_up(&m2.mul_up(r1)).add_up(&r1.mul_up(r2));
        let taylor = Self::around(center.clone(), radius).after(record);

        let rough = |r: &B, m: &B| r.div_near(m).to_f64(Round::Nearest);
        let x = B::from_f64(product.shift(rough(r1, &m1), rough(r2, &m2)));
        // A shift below the rounding errors gains nothing. A zero centre gives no finite shift, and
        // there Taylor's disc is the smallest.
        if !(x > B::unit_roundoff() && x.is_finite()) {
            return taylor;
        }
        // Times |c₁c₂|², the bound grows with both moduli, so their upper bounds may stand for them.
        let (a, b) = (r1.div_up(&m1), r2.div_up(&m2));
        let square = (x.add_up(&B::ONE))
            .mul_up(&x.add_up(&a.mul_up(&a)))
            .mul_up(&b.mul_up(&b).div_up(&x).add_up(&B::ONE));
        let radius = m1.mul_up(&m2).mul_up(&square.sqrt_up());
        let shifted = Self::around(center.plus(&center.scaled(&Interval::at(&x))), radius);
        if shifted.radius < taylor.radius { shifted.after(record) } else { taylor }
    }
}
