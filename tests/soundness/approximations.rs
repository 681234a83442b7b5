//! Every method's error bound holds, for every function and at every width, and is nearly attained.

use proptest::{prelude::*, sample::select, test_runner::TestCaseResult};
use qi::prelude::*;
use qi::{Approximation, LinearMethod, QuadraticMethod, Unary};

use crate::{
    check,
    formats::Format,
    inputs::{Input, Sizes, input},
    on_each_backend,
    oracle::{BITS, FUNCTION_BITS, Real},
    program::SMOOTH,
    share,
};

/// The ends and the extrema of `T₂` and `T₃`, near which the errors peak.
const PLACES: [f64; 5] = [0.0, 0.25, 0.5, 0.75, 1.0];

fn distance<B: RoundingBackend>(p: &Approximation<B>, x: &Real, value: &Real) -> Real {
    let t = (x - Real::of(&p.origin())) * Real::of(&p.scale());
    let [p0, p1, p2] = p.coefficients().map(|c| Real::of(&c));
    (value - (p0 + (p1 + p2 * &t) * t)).abs()
}

fn all_methods<B: RoundingBackend>(f: Unary, x: &Interval<B>) -> Vec<Approximation<B>> {
    use QuadraticMethod::*;
    let remez = Remez { max_iterations: 2, tolerance: 0.0 };
    let parabolas =
        [Auto, Linear, ChebyshevBySolving, ChebyshevByFormula, remez, Taylor, BestEffort];
    let lines = [LinearMethod::Auto, LinearMethod::Minimax, LinearMethod::MinRange];
    let lines = lines.into_iter().flat_map(|method| Approximation::linear(f, x, method));
    lines
        .chain(parabolas.into_iter().flat_map(|method| Approximation::quadratic(f, x, method)))
        .collect()
}

fn assert_bounds_hold<B: RoundingBackend>(f: Unary, x: &Input<B>) -> TestCaseResult {
    let approximations = all_methods(f, &x.interval);
    for point in PLACES.map(|place| x.point_at(place)).into_iter().chain([x.point()]) {
        let value = point.unary(f);
        for p in approximations.iter().filter(|p| p.error().is_finite() && value.is_defined()) {
            let oracle_error = value.abs() * Real::power_of_two(32 - FUNCTION_BITS as i32);
            let distance = distance(p, &point, &value);
            prop_assert!(
                distance <= Real::of(&p.error()) + oracle_error,
                "{p:?} is {distance} off at {point}"
            );
        }
    }
    Ok(())
}

fn error_bounds_hold<B: Format>() {
    let f = select([&SMOOTH[..], &[Unary::Abs, Unary::Floor]].concat());
    let x = prop_oneof![3 => input::<B>(Sizes::Moderate), 1 => input(Sizes::All)];
    check(share::<B>(150), (f, x), |(f, x)| assert_bounds_hold(f, &x));
}

fn error_bounds_of_the_closed_forms_hold<B: Format>() {
    check(
        share::<B>(1000),
        (select(vec![Unary::Recip, Unary::Sqr]), input::<B>(Sizes::All)),
        |(f, x)| {
            let line = Approximation::linear(f, &x.interval, LinearMethod::Auto);
            let parabola = Approximation::quadratic(f, &x.interval, QuadraticMethod::Auto);
            for p in line.into_iter().chain(parabola).filter(|p| p.error().is_finite()) {
                for point in PLACES.map(|place| x.point_at(place)) {
                    let value = point.unary(f);
                    let size = value.abs() + Real::of(&p.coefficients()[0]).abs();
                    let oracle_error = size * Real::power_of_two(16 - BITS as i32);
                    prop_assert!(
                        distance(&p, &point, &value) <= Real::of(&p.error()) + oracle_error,
                        "{p:?} at {point}"
                    );
                }
            }
            Ok(())
        },
    );
}

/// The third derivative of `atan` is zero at `1/√3`. On these radii the error is that of the quartic
/// term, which peaks at `t = ±√½` if it is left out, and it passes through the rounding level.
#[test]
fn a_quartic_term_at_rounding_level_is_allowed_for() {
    let center = (1.0f64 / 3.0).sqrt();
    for radius in (20..60).map(|k| f64::from(k) * 1e-5) {
        let x = Interval::new(center - radius, center + radius).expect("ordered bounds");
        let p = Approximation::quadratic(Unary::Atan, &x, QuadraticMethod::Auto).expect("defined");
        for point in [-0.7, 0.0, 0.7].map(|t| Real::exact(center + t * radius)) {
            assert!(
                distance(&p, &point, &point.atan()) <= Real::of(&p.error()),
                "{p:?} at {point}"
            );
        }
    }
}

#[test]
fn error_bounds_are_nearly_attained() {
    check(100, (select(SMOOTH.to_vec()), 0.1..0.8f64, 1.0..1.2f64), |(f, start, stretch)| {
        let shift = if f == Unary::Acosh { 1.0 } else { 0.0 };
        let x = Interval::new(shift + start, shift + start * stretch).expect("ordered bounds");
        let grid = (0..=64).map(|k| x.inf() + x.wid() * f64::from(k) / 64.0);
        let samples: Vec<(f64, f64)> = grid.map(|point| (point, point.unary(f))).collect();
        for p in all_methods(f, &x) {
            let [p0, p1, p2] = p.coefficients();
            let largest = samples.iter().fold(0.0, |largest: f64, (point, value)| {
                let t = (point - p.origin()) * p.scale();
                largest.max((value - (p0 + (p1 + p2 * t) * t)).abs())
            });
            let rounding = 32.0 * f64::EPSILON * x.unary(f).mag();
            prop_assert!(p.error() <= 1.5 * largest + rounding, "{p:?} errs by {largest:e} only");
        }
        Ok(())
    });
}

on_each_backend!(error_bounds_hold, error_bounds_of_the_closed_forms_hold,);

/// Bisection would gain nothing here, and reduce a huge argument at each step.
#[test]
fn over_many_periods_every_method_gives_the_constant() {
    let x = Interval::new(1e20, 2e20).unwrap();
    let approximations = [Unary::Sin, Unary::Cos].map(|f| all_methods(f, &x)).concat();
    assert_eq!(approximations.len(), 20);
    for p in approximations {
        assert_eq!((p.coefficients(), p.error()), ([0.0; 3], 1.0));
    }
}
