//! One Gauss–Legendre rule on one interval, with a bound on its error from an ellipse around it.
//!
//! Let `f` be analytic with `|f| ≤ M` in the ellipse with foci ±1 whose semi-axes sum to `ρ`. Its Chebyshev
//! coefficients are then at most `2M/ρᵏ`. A rule with `n ≥ 2` nodes is exact on `Tₖ` for `k < 2n` and for odd
//! `k`, and errs by at most `2 + 2/15` on the rest. So its error is at most `(64/15)·M·ρ^(2−2n)/(ρ² − 1)`
//! (Trefethen, "Is Gauss quadrature better than Clenshaw–Curtis?").

use qi_core::{Arithmetic, Complex, Disc, Interval, RoundingBackend};

use super::{at, integrand::Integrand, larger, legendre, options::Budget, pairwise_sum, within};

/// A number of nodes, and a bound on the error of the rule for the mean value of the integrand.
pub(super) struct Plan<B> {
    pub order: usize,
    pub truncation: B,
}

/// The fewest nodes, up to `max_order`, that are proven to give the mean on `piece` within `goal`.
pub(super) fn plan<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    piece: &Interval<B>,
    goal: &B,
    max_order: usize,
) -> Option<Plan<B>> {
    let mut attempt = |rho: f64| {
        let rho = Interval::<B>::exact(rho);
        // The mean is half the integral over [−1, 1].
        let scale = at(modulus_bound(f, piece, &rho)?) / ((rho.sqr() - 1.0) * 15.0) * 32.0;
        (orders().take_while(|&order| order <= max_order))
            .map(|order| Plan {
                order,
                truncation: (&scale * rho.powi(2 - 2 * order as i32)).sup(),
            })
            .find(|plan| plan.truncation <= *goal)
    };
    let Some(mut best) = attempt(4.0) else { return attempt(2.0) };
    for rho in [8.0, 32.0, 1024.0, 1_048_576.0] {
        match attempt(rho) {
            Some(plan) if plan.order < best.order => best = plan,
            _ => break,
        }
    }
    Some(best)
}

/// 2, 4, 6, 8, 12, 16, 24, …: few enough that each rule is computed once and used often.
fn orders() -> impl Iterator<Item = usize> {
    std::iter::once(2).chain((1..24).flat_map(|k| [2 << k, 3 << k]))
}

/// `M` for the ellipse around `piece`, if the integrand is proven analytic in all of it.
///
/// A round ellipse is covered by one disc. Of a flat one, the upper half is covered in four slices: a
/// function that is real on the axis continues into the lower half by reflection.
fn modulus_bound<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    piece: &Interval<B>,
    rho: &Interval<B>,
) -> Option<B> {
    let [middle, half] = middle_and_half(piece);
    let (major, minor) = ((rho + rho.recip()) * 0.5 * &half, (rho - rho.recip()) * 0.5 * half);
    let mut bound = |re: Interval<B>, im: Interval<B>| {
        let disc = Disc::from_rectangle(Complex::new(&middle + &major * re, im));
        Some(f.continued(piece, disc)?.modulus().sup())
    };
    if rho.inf() >= B::from_f64(4.0) {
        return bound(within(B::ONE), Interval::ZERO);
    }
    [-1.0, -0.5, 0.0, 0.5].into_iter().try_fold(B::ZERO, |most, left| {
        let slice = Interval::<B>::exact(left).hull(&Interval::exact(left + 0.5));
        let height = (1.0 - slice.sqr()).sqrt() * &minor;
        Some(larger(most, bound(slice, height.hull(&Interval::ZERO))?))
    })
}

/// What the rule gives for the mean value of the integrand on `piece`, unless the work is interrupted.
pub(super) fn mean<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    piece: &Interval<B>,
    order: usize,
    budget: Budget<'_>,
) -> Option<Interval<B>> {
    let rule = legendre::rule::<B>(order, || budget.is_interrupted())?;
    let terms = rule.iter().map(|[node, weight]| {
        let [left, right] = values_at(f, piece, node);
        (!budget.is_interrupted()).then(|| (left * 0.5 + right * 0.5) * weight)
    });
    Some(pairwise_sum(&terms.collect::<Option<Vec<_>>>()?))
}

/// The values at the two points of `piece` that correspond to `±t` in `[−1, 1]`.
pub(super) fn values_at<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    piece: &Interval<B>,
    t: &Interval<B>,
) -> [Interval<B>; 2] {
    let [middle, half] = middle_and_half(piece);
    let offset = half * t;
    [&middle - &offset, middle + offset].map(|x| f.value(x.intersection(piece)))
}

/// The exact midpoint and half-width.
pub(super) fn middle_and_half<B: RoundingBackend>(piece: &Interval<B>) -> [Interval<B>; 2] {
    let (lo, hi) = (at(piece.inf()) * 0.5, at(piece.sup()) * 0.5);
    [&hi + &lo, hi - lo]
}
