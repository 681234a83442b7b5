//! The range of `N·M`, for the parts `N` and `M` of two forms that are linear in their symbols.
//!
//! For every `λ > 0`, `4λ·N·M = (N + λM)² − (N − λM)²`. With `‖·‖` for the sum of the absolute
//! coefficients, `N·M` therefore lies between `−‖N − λM‖²/4λ` and `‖N + λM‖²/4λ`.

use crate::{
    backend::{RoundingBackend, larger, smaller},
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

/// The middle of the range, and its radius.
pub(super) type Range<B> = (B, Size<B>);

/// Takes `λ = ρ/σ` for the norms `ρ` of `N` and `σ` of `M`. Only shared symbols of opposite signs
/// cancel in `N + λM`. With `W = ρ·σ` and `w = Σ min(σ·|xᵢ|, ρ·|yᵢ|)` over those, the upper bound
/// becomes `(W − w)²/W`. The lower bound has the symbols of equal signs.
pub(super) struct Balance<B> {
    rho: B,
    sigma: B,
    equal: B,
    opposite: B,
    count: usize,
}

impl<B: RoundingBackend> Balance<B> {
    /// From the two norms, each rounded once.
    #[inline(always)]
    pub(super) fn new(rho: B, sigma: B) -> Self {
        Self { rho, sigma, equal: B::ZERO, opposite: B::ZERO, count: 0 }
    }

    /// Takes note of the two coefficients of a shared symbol.
    #[inline(always)]
    pub(super) fn share(&mut self, a: &B, b: &B) {
        /// The smaller of `|p|` and `|q|` if their signs are equal, and else zero, without a branch.
        #[inline(always)]
        fn overlap<B: RoundingBackend>(p: &B, q: B) -> B {
            larger(larger(smaller(p.clone(), q.clone()), -larger(p.clone(), q)), B::ZERO)
        }
        let (p, q) = (a.mul_near(&self.sigma), b.mul_near(&self.rho));
        self.opposite = self.opposite.add_near(&overlap(&p, -q.clone()));
        self.equal = self.equal.add_near(&overlap(&p, q));
        self.count += 1;
    }

    /// `None` where it is no better than `±W`.
    #[inline(always)]
    pub(super) fn range(self) -> Option<Range<B>> {
        let whole = self.rho.mul_near(&self.sigma);
        if self.count == 0 {
            return None;
        }
        // An underflow in either would be magnified.
        let half_inverse = B::from_f64(0.5).div_near(&whole);
        let least = smaller(whole.clone(), half_inverse.mul_near(&B::unit_roundoff()));
        if least < B::underflow_bound() {
            return None;
        }
        let (low, high) = (whole.sub_near(&self.equal), whole.sub_near(&self.opposite));
        let below = low.mul_near(&half_inverse).mul_near(&low);
        let above = high.mul_near(&half_inverse).mul_near(&high);
        // In units of u·W: `w` errs by n + 1 and `W` by 3, so their difference by n + 5, and each
        // bound by twice that and 7 more. The two sums here add 2.
        let slack = size(&whole).roundoffs(2 * self.count + 20);
        Some((above.sub_near(&below), size(&above.add_near(&below)) + slack))
    }
}

/// Takes the best `λ` for each bound, which makes it exact: the values of `(N, M)` form a convex
/// set, and some line `N + λM = const` separates it from the hyperbola that it touches.
/// `columns` has the two coefficients of each symbol.
pub(super) fn best<B: RoundingBackend>(mut columns: Vec<[B; 2]>) -> Option<Range<B>> {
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
