//! Parabolas.

use super::{
    Approximation, LinearMethod, QuadraticMethod,
    curve::Curve,
    deviation::{Effort, deviation},
    interpolation::{chebyshev_by_formula, chebyshev_by_solving},
    linear,
    remez::remez,
};
use crate::{
    arithmetic::{Arithmetic, Unary},
    backend::{RoundingBackend, larger},
    interval::Interval,
    size::{Size, size},
};

pub(super) fn approximate<B: RoundingBackend>(
    curve: &Curve<B>,
    method: QuadraticMethod,
) -> Option<Approximation<B>> {
    use QuadraticMethod::*;
    let coefficients = match method {
        _ if curve.f == Unary::Abs => return linear::approximate(curve, LinearMethod::Minimax),
        Linear => return linear::approximate(curve, LinearMethod::Minimax),
        Auto => return quick(curve),
        BestEffort => {
            let converged = Remez { max_iterations: u32::MAX, tolerance: 0.0 };
            let attempts = [Auto, converged, ChebyshevByFormula, Taylor, Linear];
            return attempts
                .map(|method| approximate(curve, method))
                .into_iter()
                .fold(None, Approximation::better);
        }
        ChebyshevBySolving => chebyshev_by_solving(curve),
        ChebyshevByFormula => chebyshev_by_formula(curve),
        Remez { max_iterations, tolerance } => {
            remez(curve, 2, chebyshev_by_formula(curve), max_iterations, tolerance)
        }
        Taylor => curve.series(&Interval::at(&curve.origin), &curve.step).map(|c| c.mid()),
    };
    let parabola = curve.candidate(coefficients)?;
    Some(Approximation { error: deviation(curve, &parabola, Effort::THOROUGH).mag(), ..parabola })
}

fn quick<B: RoundingBackend>(curve: &Curve<B>) -> Option<Approximation<B>> {
    let [.., quartic] = curve.series::<5>(&curve.domain, &curve.step);
    let series = economized(curve, &quartic);
    // Only the uncertainty of the quartic term keeps the series from being near the best.
    let near_best =
        |series: &Approximation<B>| quartic.wid().mul_near(&B::from_f64(8.0)) <= series.error;
    if series.as_ref().is_some_and(near_best) {
        return series;
    }
    let interpolant = if quartic.lo() >= B::ZERO || quartic.hi() <= B::ZERO {
        chebyshev_by_ends(curve)
    } else {
        curve.candidate(chebyshev_by_formula(curve)).map(|parabola| {
            let deviation = deviation(curve, &parabola, Effort::QUICK);
            parabola.centered_on(&deviation)
        })
    };
    Approximation::better(series, interpolant)
}

/// The parabola through the middles of the coefficients. As `|t| ≤ 1`, their radii add to the error.
fn with_float_coefficients<B: RoundingBackend>(
    curve: &Curve<B>,
    coefficients: [Interval<B>; 3],
    error: Size<B>,
) -> Option<Approximation<B>> {
    let [(p0, r0), (p1, r1), (p2, r2)] = coefficients.map(|c| c.mid_rad());
    let error = (error + size(&r0) + size(&r1) + size(&r2)).upper_bound();
    Some(Approximation { error, ..curve.candidate([p0, p1, p2])? })
}

/// Taylor's series to `a₄(ξ)·t⁴`, with `t³ = (3t + T₃)/4` and `t⁴ = t² − ⅛ + T₄/8`.
fn economized<B: RoundingBackend>(
    curve: &Curve<B>,
    quartic: &Interval<B>,
) -> Option<Approximation<B>> {
    if !quartic.is_common() {
        return None;
    }
    let [a0, a1, a2, a3] = curve.series(&Interval::at(&curve.origin), &curve.step);
    let (a4, uncertainty) = quartic.mid_rad();
    let a4 = Interval::at(&a4);
    let (quarter, eighth) = (&a3 * 0.25, &a4 * 0.125);
    let error = size(&quarter.mag()) + size(&eighth.mag()) + size(&uncertainty);
    // A shift below rounding level would widen the constant by more than its own size.
    let (a0, error) = if eighth.mag() < a0.wid() {
        (a0, error + size(&eighth.mag()))
    } else {
        (a0 - eighth, error)
    };
    with_float_coefficients(curve, [a0, a1 + a3 * 0.75, a2 + a4], error)
}

/// The interpolant `p` at the zeros of `T₃`, for a fourth derivative of one sign.
///
/// `(f − p)/T₃` is a multiple of a third divided difference, which is then monotone in `t`. So it
/// is largest in size at an end of the domain, and `|T₃| ≤ 1`.
fn chebyshev_by_ends<B: RoundingBackend>(curve: &Curve<B>) -> Option<Approximation<B>> {
    let (origin, node) =
        (Interval::at(&curve.origin), Interval::<B>::of_doubles(0.75, 0.75).sqrt());
    let nodes = [&origin - &node * &curve.step, origin.clone(), &origin + &node * &curve.step];
    if !nodes.iter().all(|x| x.is_subset(&curve.domain)) {
        return None;
    }
    let [left, p0, right] = nodes.map(|x| x.unary(curve.f));
    let (p1, p2) = ((&right - &left) / (node * 2.0), ((right - &p0) + (left - &p0)) / 1.5);
    let [at_lo, at_hi] = [curve.domain.lo(), curve.domain.hi()].map(|x| {
        let t = (Interval::at(&x) - &origin) * Interval::at(&curve.scale);
        let chebyshev = (t.sqr() * 4.0 - 3.0) * &t;
        let miss = curve.value(&x) - (&p0 + (&p1 + &p2 * &t) * &t);
        if chebyshev.contains(B::ZERO) { B::INFINITY } else { (miss / chebyshev).mag() }
    });
    with_float_coefficients(curve, [p0, p1, p2], size(&larger(at_lo, at_hi)))
}
