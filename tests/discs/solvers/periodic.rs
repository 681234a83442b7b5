//! Yushina's rule for periodic functions.

use proptest::prelude::*;
use qi::{
    Expr, IntegralError, IntegralOptions, integrate_assuming_periodic, integrate_periodic,
    prelude::*,
};

use crate::{check, oracle::Real};

fn yushina(x: Expr) -> Expr {
    2.0 / (5.0 + 3.0 * x.cos())
}

#[test]
fn table_1_is_no_wider_than_in_the_paper() {
    let radii = [3.412e-3, 1.549e-7, 7.032e-12, 3.235e-16, 5.002e-18, 5.096e-18];
    for (nodes, radius) in (10..).step_by(10).zip(radii) {
        let options = IntegralOptions::default().strip(1.0).nodes(nodes);
        let row = integrate_periodic::<F80>(yushina, &options).unwrap();
        assert!(Real::pi().is_in(&row.value) && row.value.rad() <= radius.into(), "{row:?}");
        let power = Real::exact(3.0).powi(nodes as i32);
        let sum = Real::pi() * (&power - Real::exact(1.0)) / (power + Real::exact(1.0));
        assert!(sum.is_in(&row.sum) && row.modulus_bound >= 5.394353.into(), "{row:?}");
    }
}

#[test]
fn strip_and_nodes_are_chosen_for_the_goal() {
    let fine = integrate_periodic::<DoubleDouble>(yushina, &IntegralOptions::default()).unwrap();
    assert!(Real::pi().is_in(&fine.value) && fine.value.wid() < 1e-28.into(), "{fine:?}");
    assert!(fine.tolerance_met && fine.nodes < 100, "{fine:?}");

    let options = IntegralOptions::default().tolerance(1e-6);
    let rough = integrate_periodic::<f64>(yushina, &options).unwrap();
    assert!(Real::pi().is_in(&rough.value) && rough.value.wid() <= 1e-6, "{rough:?}");
    assert!(rough.tolerance_met && rough.nodes < 30, "{rough:?}");

    for f in [|x: Expr| x.sin().sqr(), |_| Expr::exact(0.5), |x: Expr| (20.0 * x).cos() + 0.5] {
        let entire = integrate_periodic::<f64>(f, &IntegralOptions::default()).unwrap();
        assert!(Real::pi().is_in(&entire.value) && entire.value.wid() < 1e-12, "{entire:?}");
    }
}

/// `∫ dx/(a + cos(kx + φ)) = 2π/√(a² − 1)`, and the poles are `acosh(a)/k` from the axis.
#[test]
fn random_strips_and_node_counts_enclose() {
    let cases = (1.05..4.0, 1..4, 0.0..6.0, 0.1..0.95, 1..40u64);
    check(40, cases, |(a, k, phase, share, nodes): (f64, i32, f64, f64, u64)| {
        let f = |x: Expr| (a + (f64::from(k) * x + phase).cos()).recip();
        let truth =
            Real::pi() * Real::exact(2.0) / (Real::exact(a).sqr() - Real::exact(1.0)).sqrt();
        let given = IntegralOptions::default().nodes(nodes);
        let strip = share * a.acosh() / f64::from(k);
        for options in [given.strip(strip), given, IntegralOptions::default()] {
            let integral = integrate_periodic::<f64>(f, &options).unwrap();
            prop_assert!(truth.is_in(&integral.value), "{integral:?}");
            prop_assert!(integral.complete || integral.nodes == nodes, "{integral:?}");
            let largest = (a - (integral.strip * f64::from(k)).cosh()).recip();
            prop_assert!(
                (0.999..1.5).contains(&(integral.modulus_bound / largest)),
                "{integral:?}"
            );
            prop_assert!(!integral.complete || integral.value.wid() < 1e-11, "{integral:?}");
        }
        Ok(())
    });
}

#[test]
fn a_strip_with_a_pole_is_refused_with_its_place() {
    for strip in [1.1, 30.0] {
        let options = IntegralOptions::default().strip(strip);
        let error = integrate_periodic::<F80>(yushina, &options).unwrap_err();
        assert!(
            error.to_string().contains("3.14159") && error.to_string().contains("1.09861"),
            "{error}"
        );
    }
    let error =
        integrate_periodic::<f64>(|x| x.cos().abs(), &IntegralOptions::default()).unwrap_err();
    let IntegralError::NotAnalytic(place) = error else { panic!("{error}") };
    assert!(place.re.cos().mag() < 1e-6 && place.im.mag() < 1e-6, "{error}");
}

#[test]
fn an_overflow_on_the_strip_is_not_called_a_divergence() {
    let options = IntegralOptions::default().strip(1000.0);
    let error = integrate_periodic::<f64>(|x| x.cos().sqr(), &options).unwrap_err();
    assert_eq!(error, IntegralError::UnboundedOnStrip(1000.0));
    let value = integrate_periodic::<F80>(|x| x.cos().sqr(), &options).unwrap().value;
    assert!(Real::pi().is_in(&value) && value.wid() < 1e-16.into(), "{value}");
}

/// `exp(cos(kz))` overflows from `Im z = 7.3/k` on. Its integral is `2π·I₀(1)`.
#[test]
fn the_chosen_strip_narrows_until_the_bound_is_finite() {
    let options = IntegralOptions::default().nodes(7).max_evaluations(80_000);
    let integral = integrate_periodic::<f64>(|x| (2000.0 * x).cos().exp(), &options).unwrap();
    assert!(integral.value.is_common() && integral.strip < 7.3 / 2000.0, "{integral:?}");
    assert!(integral.value.contains(7.954926521012845), "{integral:?}");
}

#[test]
fn the_period_is_proven_or_vouched_for() {
    let options = IntegralOptions::default().strip(0.125).nodes(8);
    let periodic: [fn(Expr) -> Expr; 4] = [
        |x| (3.0 * &x - x.sin()).cos(),
        |x| (x / 2.0).sin().sqr().exp(),
        |x| (&x * 0.5).sin() * (x * 1.5).cos(),
        |x| (x.sin() + 2.0).abs().ln(),
    ];
    assert!(periodic.iter().all(|f| integrate_periodic::<f64>(f, &options).is_ok()));
    let others: [fn(Expr) -> Expr; 7] = [
        |x| x,
        |x| (x / 2.0).sin(),
        |x| (x / 2.0).sin().exp(),
        |x| x.sqr().cos(),
        |x| x.sin() * x,
        |x| (x * (1.0 + f64::EPSILON)).cos(),
        |x| (x * Expr::from(Interval::new(1.0, 2.0).unwrap())).cos(),
    ];
    for f in others {
        assert_eq!(
            integrate_periodic::<f64>(f, &options).unwrap_err(),
            IntegralError::NotProvenPeriodic
        );
    }

    let hidden = |x: Expr| (x / 3.0 * 3.0).cos().sqr();
    assert!(integrate_periodic::<f64>(hidden, &options).is_err());
    let value =
        integrate_assuming_periodic::<f64>(hidden, &IntegralOptions::default()).unwrap().value;
    assert!(Real::pi().is_in(&value) && value.wid() < 1e-13, "{value}");
}

#[test]
fn bad_options_are_refused() {
    let default = IntegralOptions::default;
    for options in [
        default().strip(0.0),
        default().strip(f64::NAN),
        default().nodes(0),
        default().nodes(u64::MAX),
    ] {
        let error = integrate_periodic::<f64>(yushina, &options).unwrap_err();
        assert!(matches!(error, IntegralError::Strip(_) | IntegralError::Nodes(_)), "{error}");
    }
}
