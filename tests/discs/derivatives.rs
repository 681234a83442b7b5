//! Dual numbers and series on discs, all over the plane, against differences of the oracle's values.

use proptest::{prelude::*, test_runner::TestCaseResult};
use qi::{Binary, Complex, Dual, Series, Unary, prelude::*};

use crate::{SMOOTH, check, complex::Point, disc, oracle::Real};

const ORDER: usize = 3;

/// `f⁽ᵏ⁾(z)` for `k` from 1 to [`ORDER`], by central differences with the step `h = 2⁻⁸⁰`. They err by a
/// multiple of `h²`, which the slack in [`covers`] allows for.
fn derivatives(f: impl Fn(&Point) -> Point, z: &Point) -> [Point; ORDER] {
    let h = Real::power_of_two(-80);
    let values = [-2.0, -1.0, 0.0, 1.0, 2.0]
        .map(|steps| f(&Point { re: &z.re + &h * Real::exact(steps), im: z.im.clone() }));
    let difference = |k: i32, weights: [f64; 5]| {
        let part = |of: fn(&Point) -> &Real| {
            let terms = values.iter().zip(weights).map(|(value, w)| of(value) * Real::exact(w));
            terms.sum::<Real>() * Real::power_of_two(80 * k)
        };
        Point { re: part(|value| &value.re), im: part(|value| &value.im) }
    };
    [
        difference(1, [0.0, -0.5, 0.0, 0.5, 0.0]),
        difference(2, [0.0, 1.0, -2.0, 1.0, 0.0]),
        difference(3, [-0.5, 1.0, 0.0, -1.0, 0.5]),
    ]
}

/// With a slack of about 10⁻³⁰.
fn covers(found: &Disc, truth: &Point) -> bool {
    truth.is_in(found, 1e76)
}

/// Checks each way to a derivative of one function, given on each type, at a point of the disc.
fn agree(
    name: &str,
    (z, point): (&Disc, &Point),
    oracle: impl Fn(&Point) -> Point,
    on_series: impl Fn(Series<Disc>) -> Series<Disc>,
    on_duals: impl Fn(Dual<Dual<Disc>>) -> Dual<Dual<Disc>>,
) -> TestCaseResult {
    let truths = derivatives(oracle, point);
    let series = on_series(Series::variable(*z, ORDER));
    let slope = on_duals(Dual::variable(Dual::variable(*z, 0), 0)).partial(0);
    let by_series = (1..=ORDER).map(|k| (k, series.derivative(k).unwrap()));
    for (k, found) in by_series.chain([(1, slope.value()), (2, slope.partial(0))]) {
        let truth = &truths[k - 1];
        prop_assert!(covers(&found, truth), "{name} at {z}, order {k}: {found} without {truth:?}");
        if z.radius() == 0.0 && series.value().is_analytic() {
            let allowed = (truth.modulus() + Real::exact(1.0)) * Real::exact(1e-9);
            let is_tight = found.radius().is_finite() && Real::exact(found.radius()) < allowed;
            prop_assert!(is_tight && found.is_analytic(), "{name} at {z}, order {k}: {found}");
        }
    }
    Ok(())
}

fn unary(f: Unary, z: &Disc, point: &Point) -> TestCaseResult {
    agree(&format!("{f:?}"), (z, point), |z| z.unary(f), |z| z.unary(f), |z| z.unary(f))
}

/// A point in each quadrant, inside and outside the unit circle, and one on each half of each axis.
fn landmarks() -> impl Iterator<Item = Disc> {
    let turns = |(a, b): (f64, f64)| [(a, b), (-b, a), (-a, -b), (b, -a)];
    let points = [(2.0, 1.0), (0.25, 0.5), (0.5, 0.0), (3.0, 0.0)].into_iter().flat_map(turns);
    points.map(|(re, im)| disc(re, im, 0.0))
}

#[test]
fn the_slope_of_acosh_changes_sign_with_the_half_plane() {
    let (_, slope) = qi::derivative(|z| z.acosh(), disc(-2.0, 1.0, 0.0));
    assert!(slope.is_analytic() && slope.radius() < 1e-14);
    assert!((slope.center() - Complex::new(-0.402248, -0.248603)).norm() < 1e-6, "{slope}");
}

#[test]
fn every_function_in_every_quadrant() {
    for (f, z) in SMOOTH.into_iter().flat_map(|f| landmarks().map(move |z| (f, z))) {
        if z.unary(f).is_analytic() {
            unary(f, &z, &Point::of(&z, 0.0, 0.0)).unwrap();
        }
    }
}

/// A disc that meets a cut covers the derivatives on both sides of it.
#[test]
fn functions_with_cuts_on_wide_discs() {
    use Unary::*;
    for f in [Sqrt, Cbrt, Ln, Ln1p, Asin, Acos, Atan, Asinh, Acosh, Atanh] {
        check(12, (-3.0..3.0, -2.0..2.0, 0.0..0.8, -2.0..2.0), |(re, im, radius, turn)| {
            let z = disc(re, im, radius);
            unary(f, &z, &Point::of(&z, 1.0, turn))
        });
    }
}

#[test]
fn functions_of_two_by_each_argument() {
    for f in [Binary::Mul, Binary::Div, Binary::Powf, Binary::Hypot, Binary::Atan2] {
        for (z, w) in landmarks()
            .flat_map(|z| [disc(0.75, -0.125, 0.0), disc(-1.5, 0.375, 0.0)].map(|w| (z, w)))
        {
            let (at, other) = ((&z, &Point::of(&z, 0.0, 0.0)), Point::of(&w, 0.0, 0.0));
            let series = Series::from_value(w);
            let dual = Dual::from_value(Dual::from_value(w));
            if z.binary(f, &w).is_analytic() {
                let (name, oracle) = (format!("{f:?}(z, {w})"), |z: &Point| z.binary(f, &other));
                agree(&name, at, oracle, |z| z.binary(f, &series), |z| z.binary(f, &dual)).unwrap();
            }
            if w.binary(f, &z).is_analytic() {
                let (name, oracle) = (format!("{f:?}({w}, z)"), |z: &Point| other.binary(f, z));
                agree(&name, at, oracle, |z| series.binary(f, &z), |z| dual.binary(f, &z)).unwrap();
            }
        }
    }
}

/// They go by the real part, so they jump along whole vertical lines.
#[test]
fn step_functions_jump_off_the_real_axis_too() {
    use Unary::*;
    for (f, jump) in [(Sign, 0.0), (Signum, 0.0), (Floor, 1.0), (Ceil, -2.0), (Trunc, 3.0)] {
        let slope = |re| qi::derivative(|z| z.unary(f), disc(re, 2.0, 0.0)).1;
        assert_eq!(slope(jump).radius(), f64::INFINITY, "{f:?}");
        assert!(slope(jump + 0.5).modulus() == Interval::ZERO, "{f:?}");
    }
}
