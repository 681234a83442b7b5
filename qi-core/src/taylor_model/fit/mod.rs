//! A polynomial of a given degree near a function of one variable, with a proven error.
//!
//! On a narrow domain that is an economised Taylor series. On a wide one, or at a kink or a vertical
//! tangent, the series converges slowly or not at all, and Chebyshev interpolation takes over.

mod interpolation;
mod series;

use super::polynomial::Polynomial;
use crate::{approximation::Curve, backend::RoundingBackend};

/// Stands for the function at every point of the domain, in the variable `t` of the curve. The error
/// is not finite if nothing was found.
pub(super) fn fit<B: RoundingBackend>(curve: &Curve<B>, degree: usize) -> Polynomial<B> {
    let (series, tail) = series::economized(curve, degree);
    // An economised series is nearly the best polynomial, but for the error of its tail.
    if series.error.is_finite() && tail.mul_near(&B::from_f64(4.0)) <= series.error {
        return series;
    }
    let interpolant = interpolation::interpolant(curve, degree);
    if series.error < interpolant.error { series } else { interpolant }
}
