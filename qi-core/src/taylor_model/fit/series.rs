//! The Taylor series at the middle of the domain.
//!
//! With `g(t) = f(origin + step·t)`, write `g(t) = Σ cₖ·tᵏ + r(t)·tⁿ` over `k < n`. By the integral form
//! of the remainder, `r(t)` is a mean of `g⁽ⁿ⁾(τ·t)/n!` over `τ` in `[0, 1]`, with a weight that is
//! positive and does not depend on `t`.

use crate::{
    approximation::Curve,
    backend::RoundingBackend,
    interval::Interval,
    taylor_model::{
        layout::MAX_DEGREE,
        polynomial::{Polynomial, evaluate},
    },
};

/// The series, cut down to the degree, and how much of its error comes from `r`.
pub(super) fn economized<B: RoundingBackend>(
    curve: &Curve<B>,
    degree: usize,
) -> (Polynomial<B>, B) {
    // Economisation gains a factor of `2^degree`, which the longer series has to match.
    let n = (2 * degree + 2).min(MAX_DEGREE);
    let mut series = vec![Interval::ZERO; n];
    curve.expand(&Interval::at(&curve.origin), &curve.step, &mut series);
    series.push(tail(curve, &series));
    let mut polynomial = Polynomial::in_new_variable(vec![B::ZERO; n + 1]);
    polynomial.set_coefficients(&series);
    polynomial.economize(degree);
    (polynomial, series[n].rad())
}

/// Encloses `r` on the domain, for the first `n` coefficients.
fn tail<B: RoundingBackend>(curve: &Curve<B>, series: &[Interval<B>]) -> Interval<B> {
    let (n, mut over_domain) = (series.len(), vec![Interval::ZERO; series.len() + 2]);
    curve.expand(&curve.domain, &curve.step, &mut over_domain);
    // A mean lies among the values. Where they are bounded, the derivative exists.
    let (values, next) = (&over_domain[n], &over_domain[n + 1]);
    let is_monotone = next.is_common() && (next.lo() >= B::ZERO || next.hi() <= B::ZERO);
    if !is_monotone || values.rad() <= series[0].rad() {
        return values.clone();
    }
    // If `g⁽ⁿ⁾` is monotone then so is `r`, which therefore lies between its values at the ends.
    let [left, right] = [curve.domain.lo(), curve.domain.hi()].map(|x| at(curve, series, &x));
    values.meet(&left.hull(&right))
}

/// `r` at the point `x`, from its definition.
fn at<B: RoundingBackend>(curve: &Curve<B>, series: &[Interval<B>], x: &B) -> Interval<B> {
    let t = curve.variable(x);
    let power = series.iter().fold(Interval::at(&B::ONE), |power, _| power * &t);
    if power.contains(B::ZERO) {
        return Interval::ENTIRE;
    }
    (curve.value(x) - evaluate(series, &t)) / power
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::arithmetic::{Arithmetic, Unary};

    /// An economised series has slack that could hide a wrong tail from the tests of models.
    #[test]
    fn the_tail_holds_between_the_ends() {
        let domain = Interval::<f64>::of_doubles(-0.75, 0.75);
        for f in [Unary::Exp, Unary::Ln1p, Unary::Cos, Unary::Cosh, Unary::Atan] {
            let curve = Curve::for_degree(1, f, &domain, &domain.unary(f)).unwrap();
            let mut series = [Interval::ZERO; 4];
            curve.expand(&Interval::ZERO, &curve.step, &mut series);
            let tail = tail(&curve, &series);
            for x in [-0.7, -0.4, -0.1, 0.1, 0.4, 0.7] {
                assert!(at(&curve, &series, &x).is_subset(&tail), "{f:?} at {x}");
            }
        }
    }
}
