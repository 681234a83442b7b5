//! The range of `N·M`, for the parts `N` and `M` of two forms that are linear in their symbols.
//!
//! For every `λ > 0`, `4λ·N·M = (N + λM)² − (N − λM)²`. With `‖·‖` for the sum of the absolute
//! coefficients, `N·M` therefore lies between `−‖N − λM‖²/4λ` and `‖N + λM‖²/4λ`.

use super::terms::Terms;
use crate::{
    backend::{RoundingBackend, smaller},
    interval::Interval,
    size::{Size, size},
};

/// How [`Affine`](crate::Affine) bounds the term of second order in a product.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProductMethod {
    /// What the operator uses: it writes the product as a difference of two squares. That takes
    /// linear time, is never worse than [`Standard`](Self::Standard), and is the best for
    /// independent and for proportional factors.
    #[default]
    Auto,
    /// The product of the two radii.
    Standard,
    /// The exact range of the term, and so the smallest error there is: the best multiplication of
    /// Miyajima and Kashiwagi. It takes time `n·log n`.
    Best,
}

/// The terms of a form with its private error, which acts as a symbol that no other form has.
pub(super) struct Factor<'a, B, const N: usize> {
    pub(super) terms: &'a Terms<B, N>,
    pub(super) error: &'a B,
}

impl<B: RoundingBackend, const N: usize> Factor<'_, B, N> {
    #[inline(always)]
    pub(super) fn norm(&self) -> Size<B> {
        size(self.terms.norm()) + size(self.error)
    }
}

/// The middle of the range, if that is not zero, and its radius.
#[inline(always)]
pub(super) fn range<B: RoundingBackend, const N: usize>(
    x: &Factor<B, N>,
    y: &Factor<B, N>,
    method: ProductMethod,
) -> (Option<B>, Size<B>) {
    let sharper = match method {
        ProductMethod::Auto => balanced(x, y),
        ProductMethod::Standard => None,
        ProductMethod::Best => best(x, y),
    };
    sharper.map_or_else(|| (None, x.norm() * y.norm()), |(middle, radius)| (Some(middle), radius))
}

/// Takes `λ = ρ/σ` for the norms `ρ` of `N` and `σ` of `M`. Only shared symbols of opposite signs
/// cancel in `N + λM`. With `W = ρ·σ` and `w = Σ min(σ·|xᵢ|, ρ·|yᵢ|)` over those, the upper bound
/// becomes `(W − w)²/W`. The lower bound has the symbols of equal signs.
#[inline(always)]
fn balanced<B: RoundingBackend, const N: usize>(
    x: &Factor<B, N>,
    y: &Factor<B, N>,
) -> Option<(B, Size<B>)> {
    let (rho, sigma) = (x.terms.norm().add_near(x.error), y.terms.norm().add_near(y.error));
    let (mut equal, mut opposite, mut count) = (B::ZERO, B::ZERO, 0);
    Terms::for_each_shared(x.terms, y.terms, |a, b| {
        let overlap = smaller(a.magnitude().mul_near(&sigma), b.magnitude().mul_near(&rho));
        if (*a < B::ZERO) == (*b < B::ZERO) {
            equal = equal.add_near(&overlap);
        } else {
            opposite = opposite.add_near(&overlap);
        }
        count += 1;
    });
    let whole = rho.mul_near(&sigma);
    if count == 0 || whole < B::underflow_bound() {
        return None;
    }
    let [below, above] = [equal, opposite].map(|overlap| {
        let rest = whole.sub_near(&overlap);
        rest.div_near(&whole).mul_near(&rest).mul_near(&B::from_f64(0.5))
    });
    // In units of u·W: `w` errs by n + 1 and `W` by 3, so their difference by n + 5, and each bound
    // by twice that and 6 more. The two sums here add 2.
    let slack = size(&whole).roundoffs(2 * count + 20);
    Some((above.sub_near(&below), size(&above.add_near(&below)) + slack))
}

/// Takes the best `λ` for each bound, which makes it exact: the values of `(N, M)` form a convex
/// set, and some line `N + λM = const` separates it from the hyperbola that it touches.
fn best<B: RoundingBackend, const N: usize>(
    x: &Factor<B, N>,
    y: &Factor<B, N>,
) -> Option<(B, Size<B>)> {
    let mut columns = Terms::columns(x.terms, y.terms);
    columns.extend([[x.error.clone(), B::ZERO], [B::ZERO, y.error.clone()]]);
    let above = least_upper_bound(&columns)?;
    columns.iter_mut().for_each(|[_, b]| *b = -b.clone());
    let (middle, radius) = Interval::between(-least_upper_bound(&columns)?, above).mid_rad();
    Some((middle, size(&radius)))
}

/// `‖N + λM‖²/4λ`, rounded up, for a `λ` that is chosen in floats.
fn least_upper_bound<B: RoundingBackend>(columns: &[[B; 2]]) -> Option<B> {
    let lambda = best_ratio(columns);
    if !(lambda > B::ZERO && lambda.is_finite() && columns.as_flattened().iter().all(B::is_finite))
    {
        return None;
    }
    let terms =
        columns.iter().map(|[a, b]| Interval::at(a) + Interval::at(b) * Interval::at(&lambda));
    let norm = terms.fold(B::ZERO, |sum, term| sum.add_up(&term.mag()));
    Some(norm.div_up(&lambda).mul_up(&norm).mul_up(&B::from_f64(0.25))).filter(B::is_finite)
}

/// `‖N + λM‖` is `A + B·λ` between the kinks at which a coefficient changes its sign. The bound falls
/// while `B·λ < A` and rises from then on.
fn best_ratio<B: RoundingBackend>(columns: &[[B; 2]]) -> B {
    let (mut level, mut slope) = (B::ZERO, B::ZERO);
    let mut kinks = Vec::new();
    for [a, b] in columns {
        let (size_a, size_b) = (a.magnitude(), b.magnitude());
        level = level.add_near(&size_a);
        if (*a < B::ZERO && *b > B::ZERO) || (*a > B::ZERO && *b < B::ZERO) {
            slope = slope.sub_near(&size_b);
            kinks.push((size_a.div_near(&size_b), size_a, size_b));
        } else {
            slope = slope.add_near(&size_b);
        }
    }
    kinks.retain(|(lambda, ..)| !lambda.is_nan());
    kinks.sort_by(|p, q| p.0.partial_cmp(&q.0).expect("no ratio is NaN"));
    for (lambda, a, b) in kinks {
        if slope.mul_near(&lambda) > level {
            break;
        }
        (level, slope) = (level.sub_near(&a.add_near(&a)), slope.add_near(&b.add_near(&b)));
        if slope.mul_near(&lambda) >= level {
            return lambda;
        }
    }
    level.div_near(&slope)
}
