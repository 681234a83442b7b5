//! The best line and the best parabola for `1/x`, in closed forms that are stable at any width.
//!
//! On `x = c·(1 + r·τ)` with `|τ| ≤ 1` and `|r| < 1`, let `σ = √(1 − r²)`, `g = r/(σ·(1 + σ))` and
//! `k = r·g = 1/σ − 1`. Chebyshev's series of `1/(1 + r·τ)` is geometric, which gives
//!
//! ```text
//! c/x = (1 + k) − r·τ/σ²                 ± k·(1 + k)
//! c/x = (1 − k²) − 2g·τ + 2k·(1 + k)·τ²  ± g²·|r|
//! ```
//!
//! Apart from the leading 1, every term is a product or quotient of sums of positive numbers, so
//! floats give it to a few units of roundoff. The comments count them, as relative errors.

use super::Approximation;
use crate::{
    backend::{RoundingBackend, vectorized},
    interval::Interval,
    size::{Size, size},
};

/// More roundings than any term below goes through; the most is 35.
const ROUNDINGS: usize = 36;

struct Shape<B> {
    center: B,
    radius: B,
    /// `1/c`
    inverse: B,
    r: B,
    g: B,
    k: B,
    /// `1/σ = 1 + k`
    stretch: B,
}

impl<B: RoundingBackend> Shape<B> {
    /// `None` unless `x` keeps its sign, and its size is far from underflow and overflow.
    #[inline(always)]
    fn new(x: &Interval<B>, moderate: impl Fn(&B) -> bool) -> Option<Self> {
        let center = x.center();
        let radius = x.distance_bound(&center);
        if !(radius < center.magnitude() && moderate(&center.magnitude())) {
            return None;
        }
        let inverse = B::ONE.div_near(&center); // 1
        let r = radius.mul_near(&inverse); // 2
        let one_minus_r = center.sub_near(&radius).mul_near(&inverse); // 3
        let one_plus_r = center.add_near(&radius).mul_near(&inverse); // 3
        let square = one_minus_r.mul_near(&one_plus_r); // 7
        let sigma = square.sqrt_near(); // 5
        let g = r.div_near(&sigma.add_near(&square)); // 11
        let k = r.mul_near(&g); // 14
        let stretch = B::ONE.add_near(&k); // 15
        // An underflow in `σ²`, which only a double-double can meet, would be magnified.
        (square > B::unit_roundoff()).then_some(Self { center, radius, inverse, r, g, k, stretch })
    }

    /// `(1 + excess)/c`, and its error but for the roundings in `excess/c`.
    #[inline(always)]
    fn constant(&self, excess: &B) -> (B, Size<B>) {
        let (value, error) = self.inverse.add_with_error(&excess.mul_near(&self.inverse));
        // The error of `inverse` is its residual over `c`. The term in `u²` covers underflows, which
        // are magnified by no more than `1/(c·σ²)`.
        let (one, rest) = self.inverse.mul_with_error(&self.center);
        let unit = B::unit_roundoff();
        let residual =
            size(&one.sub_near(&B::ONE)).rounded() + size(&rest) + size(&unit.mul_near(&unit));
        (value, size(&error) + residual * size(&self.inverse).rounded())
    }
}

/// Whether `1/size` and its products with a few factors `u` are far from underflow and overflow.
#[inline(always)]
fn is_moderate<B: RoundingBackend>(size: &B) -> bool {
    let unit = B::unit_roundoff();
    let least = B::underflow_bound().div_near(&unit.mul_near(&unit));
    *size > least && *size < B::ONE.div_near(&least)
}

#[inline(always)]
pub(super) fn best_line<B: RoundingBackend>(x: &Interval<B>) -> Option<Approximation<B>> {
    let shape = Shape::new(
        x,
        #[inline(always)]
        |size| is_moderate(&size.mul_near(size)),
    )?;
    let Shape { center, radius, inverse, k, stretch, .. } = &shape;
    let root = inverse.mul_near(stretch); // 17
    let slope = root.mul_near(&root); // 35
    let distance = k.mul_near(&root); // 32
    let (value, error) = shape.constant(k);
    // The term `k/c` is smaller than `distance`.
    let terms = size(&slope) * size(radius) + size(&distance) + size(&distance);
    let error = size(&distance) + error + terms.roundoffs(ROUNDINGS);
    Some(Approximation::line(center.clone(), value, -slope, error.upper_bound()))
}

#[inline]
pub(super) fn best_parabola<B: RoundingBackend>(x: &Interval<B>) -> Option<Approximation<B>> {
    vectorized!({ parabola(x) })
}

#[inline(always)]
fn parabola<B: RoundingBackend>(x: &Interval<B>) -> Option<Approximation<B>> {
    let shape = Shape::new(
        x,
        #[inline(always)]
        |size| is_moderate(size),
    )?;
    let Shape { center, radius, inverse, r, g, k, stretch } = &shape;
    if !is_moderate(radius) {
        return None;
    }
    // `t` differs from `τ` by one rounding, which adds 1 to the count of `p1` and 2 to that of `p2`.
    let scale = B::ONE.div_near(radius);
    let twice = inverse.add_near(inverse); // 2
    let p1 = -g.mul_near(&twice); // 14
    let p2 = k.mul_near(stretch).mul_near(&twice); // 33
    let distance = g.mul_near(g).mul_near(r).mul_near(inverse); // 28
    let (p0, error) = shape.constant(&-k.mul_near(k)); // 31
    // The term `k²/c` is smaller than `p2`.
    let terms = size(&p1) + size(&p2) + size(&p2) + size(&distance);
    let error = (size(&distance) + error + terms.roundoffs(ROUNDINGS)).upper_bound();
    Some(Approximation { origin: center.clone(), scale, coefficients: [p0, p1, p2], error })
}
