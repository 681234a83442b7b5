//! Integrals between two limits, against their closed forms.

use std::{sync::atomic::AtomicBool, time::Duration};

use proptest::prelude::*;
use qi::{
    Expr, Graph, IntegralError, IntegralOptions, Relation, integrate, integrate_with, prelude::*,
    typenum::U256,
};

use crate::{check, oracle::Real};

fn tenths<E: Arithmetic>(n: f64) -> E {
    E::exact(n) / E::exact(10.0)
}

fn interval(text: &str) -> Interval {
    text.parse().unwrap()
}

#[track_caller]
fn assert_encloses(f: impl FnOnce(Expr) -> Expr, [from, to]: [f64; 2], truth: Real, width: f64) {
    let integral = integrate(f, from, to).unwrap();
    assert!(
        truth.is_in(&integral.value) && integral.value.wid() <= width,
        "{integral:?} for {truth}"
    );
    assert!(integral.tolerance_met && integral.evaluations < 50_000, "{integral:?}");
}

#[test]
fn smooth_integrands_come_out_to_the_last_digits() {
    let number = Real::exact;
    assert_encloses(|x| 4.0 / (1.0 + x.sqr()), [0.0, 1.0], Real::pi(), 1e-14);
    assert_encloses(|x| x.exp(), [1.0, 0.0], number(1.0) - number(1.0).exp(), 1e-14);
    assert_encloses(|x| x.sin(), [-9.0, 9.0], number(0.0), 1e-13);
    assert_encloses(|x| x.recip(), [1e-300, 1.0], -number(1e-300).ln(), 1e-11);
    assert_encloses(|x| x.sqr(), [0.0, 3e100], number(3e100).powi(3) / number(3.0), 1e287);
    assert_encloses(|x| x.exp(), [0.0, 709.0], number(709.0).exp() - number(1.0), 1e296);
    assert_encloses(|x| x.exp(), [2.0, 2.0], number(0.0), 0.0);
    assert_encloses(|_| Expr::exact(3.0), [1.0, 3.0], number(6.0), 0.0);
    assert_encloses(|x| &x - &x, [1.0, 3.0], number(0.0), 1e-14);
    // A peak that sampling misses, and Rump's oscillation, on which it goes wrong.
    let peak = (Real::pi() / number(1e12)).sqrt();
    assert_encloses(
        |x| (-1e12 * (x - tenths::<Expr>(7.0)).sqr()).exp(),
        [-50.0, 50.0],
        peak,
        1e-14,
    );
    let rump = Real::decimal("0.34740017265724780787");
    assert_encloses(|x| (x.exp() + x).sin(), [0.0, 8.0], rump, 1e-10);
}

#[test]
fn kinks_jumps_and_roots_at_an_end() {
    let number = Real::exact;
    assert_encloses(|x| (x - tenths::<Expr>(3.0)).abs(), [0.0, 1.0], Real::decimal("0.29"), 1e-14);
    assert_encloses(|x| x.sqrt(), [0.0, 1.0], number(2.0) / number(3.0), 1e-14);
    assert_encloses(|x| (1.0 - x.sqr()).sqrt(), [-1.0, 1.0], Real::pi() / number(2.0), 1e-14);
    assert_encloses(|x| x.cbrt(), [-1.0, 8.0], number(11.25), 1e-13);
    assert_encloses(|x| x.floor(), [1.0, 21.0], number(210.0), 1e-12);
    assert_encloses(|x| x % 1.0, [0.0, 3.5], number(1.625), 1e-13);
    assert_encloses(
        |x| x.sin().max(x.cos()),
        [0.0, 2.0],
        number(2.0).sqrt() - number(2.0).cos(),
        1e-14,
    );
    let branch = |x: Expr| x.select(Relation::Less, &tenths(1.0), x.sqr(), -&x);
    assert_encloses(branch, [-1.0, 1.0], Real::decimal("-0.484") / number(3.0), 1e-14);
}

/// An integrand with two parameters.
fn integrand<E: Arithmetic>(kind: u8, x: E, a: E, b: E) -> E {
    let t = x.clone() - a.clone();
    match kind {
        0 => (t.sqr() + b.sqr()).recip(),
        1 => (a * x.clone()).exp() * (x / b).cos(),
        2 => t.abs().sqrt(),
        3 => t.sign() * (x * b).exp(),
        4 => t.hypot(b).ln(),
        _ => (t / b).tanh(),
    }
}

fn antiderivative(kind: u8, x: Real, a: Real, b: Real) -> Real {
    let t = &x - &a;
    match kind {
        0 => (t / &b).atan() / b,
        1 => {
            let (angle, k) = (&x / &b, b.recip());
            (&a * x).exp() * (&a * angle.cos() + &k * angle.sin()) / (a.sqr() + k.sqr())
        }
        2 => t.abs().sqrt() * t / Real::exact(1.5),
        3 => t.sign() * ((x * &b).exp() - (a * &b).exp()) / b,
        4 => &t * t.hypot(b.clone()).ln() - &t + (t / &b).atan() * b,
        _ => (t / &b).cosh().ln() * b,
    }
}

/// With a loose tolerance the bound on the error of the rules is most of the width, so it is put to the test.
#[test]
fn random_integrals_are_enclosed_to_any_tolerance() {
    let cases = (0..6u8, [-3.0..3.0, -3.0..3.0, -3.0..3.0], -6.0..1.0, 0..11);
    check(120, cases, |(kind, [from, to, a], b, digits): (u8, [f64; 3], f64, i32)| {
        let (b, tolerance) = (b.exp2(), 10f64.powi(-digits));
        let options = IntegralOptions::default().tolerance(tolerance).relative_tolerance(tolerance);
        let f = |x| integrand(kind, x, Expr::exact(a), Expr::exact(b));
        let integral = integrate_with(f, from, to, &options).unwrap();
        let at = |x| antiderivative(kind, Real::exact(x), Real::exact(a), Real::exact(b));
        prop_assert!((at(to) - at(from)).is_in(&integral.value), "{integral:?}");
        let goal = tolerance * integral.value.mag().max(1.0);
        prop_assert!(integral.tolerance_met && integral.value.wid() <= goal, "{integral:?}");
        Ok(())
    });
}

#[test]
fn finer_formats_give_more_digits() {
    fn check<B: RoundingBackend>(f: impl FnOnce(Expr) -> Expr, truth: Real, width: f64) {
        let value = integrate::<B>(f, B::ZERO, B::ONE).unwrap().value;
        assert!(truth.is_in(&value) && value.wid() < B::from_f64(width), "{value}");
    }
    check::<F80>(|x| 4.0 / (1.0 + x.sqr()), Real::pi(), 1e-17);
    check::<DoubleDouble>(|x| 4.0 / (1.0 + x.sqr()), Real::pi(), 1e-29);
    check::<DoubleDouble>(|x| (x - tenths::<Expr>(3.0)).abs(), Real::decimal("0.29"), 1e-29);
    check::<DoubleDouble>(|x| x.sqrt() * 1.5, Real::exact(1.0), 1e-29);
    check::<BigFloat<U256>>(|x| 4.0 / (1.0 + x.sqr()), Real::pi(), 1e-74);
}

#[test]
fn an_integrand_near_underflow_still_gets_rules() {
    fn check<B: RoundingBackend>(scale: f64) {
        let options = IntegralOptions::default().max_evaluations(500);
        let integral = integrate_with(|x| x.sin() * scale, B::ZERO, B::ONE, &options).unwrap();
        let truth = (Real::exact(1.0) - Real::exact(1.0).cos()) * Real::exact(scale);
        assert!(truth.is_in(&integral.value) && integral.complete, "{integral:?}");
        assert!(integral.value.wid() < B::from_f64(1e-321), "{integral:?}");
    }
    check::<f64>(1e-310);
    check::<DoubleDouble>(1e-300);
}

#[test]
fn limits_and_parameters_may_be_intervals() {
    let value = integrate(|x| x.sin(), 0.0, Interval::pi()).unwrap().value;
    assert!(value.contains(2.0) && value.wid() < 1e-14, "{value}");
    let value =
        integrate(|_| Expr::exact(1.0), interval("[0, 2]"), interval("[1, 3]")).unwrap().value;
    assert_eq!(value, interval("[-1, 3]"));
    let value = integrate(|x| x * Expr::from(interval("[2, 4]")), 0.0, 1.0).unwrap().value;
    assert!(interval("[1, 2]").is_subset(&value) && value.wid() < 1.1, "{value}");
}

/// On all of `[0, 1]`, intervals cannot keep this divisor away from zero.
#[test]
fn a_wide_limit_is_searched_for_poles() {
    let f = |x: Expr| (x.sqr() - x + 1.0).recip();
    let value = integrate(f, -1.0, interval("[0, 1]")).unwrap().value;
    let at = |x: f64| {
        let root = Real::exact(0.75).sqrt();
        (Real::exact(x - 0.5) / &root).atan() / root
    };
    assert!([0.0, 1.0].iter().all(|&to| (at(to) - at(-1.0)).is_in(&value)), "{value}");
    // Its halves bound the integrand by 4, and work ends once the rest is an eighth of that.
    assert!(value.wid() <= 4.5, "{value}");

    let error = integrate(|x| (x - 0.75).recip(), -1.0, interval("[0, 1]")).unwrap_err();
    assert!(matches!(error, IntegralError::Unbounded(x) if (x - 0.75).mag() < 1e-15), "{error}");
}

#[test]
fn a_divergent_integral_says_where() {
    type Integrand = fn(Expr) -> Expr;
    let poles: [(Integrand, f64); 4] = [
        (|x| x.recip(), 0.0),
        (|x| (x - tenths::<Expr>(3.0)).powi(-2), 0.3),
        (|x| (1.0 - x).recip(), 1.0),
        (|x| (x + 1.0).tan(), std::f64::consts::FRAC_PI_2 - 1.0),
    ];
    for (f, pole) in poles {
        let error = integrate(f, -1.0, 1.0).unwrap_err();
        let IntegralError::Unbounded(place) = error else { panic!("{error}") };
        assert!(
            (place - pole).mag() < 1e-15 && error.to_string().contains(&place.to_string()),
            "{error}"
        );
    }
}

#[test]
fn an_undefined_stretch_is_an_error() {
    let options = IntegralOptions::default().tolerance(0.1);
    for from in [-1.0, -1e-9] {
        let error = integrate_with(|x| x.sqrt(), from, 1.0, &options).unwrap_err();
        assert!(matches!(error, IntegralError::Undefined(place) if place.sup() < 0.0), "{error}");
    }
    // Intervals cannot show that x − x² is not negative next to its zeros.
    let integral = integrate(|x| (&x - x.sqr()).sqrt(), 0.0, 1.0).unwrap();
    assert!((Real::pi() / Real::exact(8.0)).is_in(&integral.value) && integral.value.wid() < 1e-14);
    assert!(matches!(integral.unproven[..], [a, b] if a.mag() < 1e-30 && b.inf() > 1.0 - 1e-15));
    assert!(integrate(|x| x.sqrt(), 0.0, 1.0).unwrap().unproven.is_empty());
}

#[test]
fn a_goal_out_of_reach_still_gives_an_enclosure() {
    let options = IntegralOptions::default().max_evaluations(2000);
    let integral = integrate_with(|x| x.recip().sin(), 0.0, 1.0, &options).unwrap();
    assert!(integral.value.contains(0.5040670619069284) && integral.value.wid() < 0.1);
    assert!(
        !integral.tolerance_met && !integral.complete && integral.evaluations < 2400,
        "{integral:?}"
    );

    let options = IntegralOptions::default().tolerance(1e-30);
    let integral = integrate_with(|x| x.exp(), 0.0, 1.0, &options).unwrap();
    assert!(!integral.tolerance_met && integral.value.wid() < 1e-14 && integral.evaluations < 200);
    assert!(integral.complete);

    let options = IntegralOptions::default().max_evaluations(3);
    let error = integrate_with(|x| x.recip(), -1.0, 1.0, &options).unwrap_err();
    assert!(matches!(error, IntegralError::BudgetSpent(_)), "{error}");
}

#[test]
fn a_timeout_or_a_flag_stops_the_work() {
    let (flag, default) = (AtomicBool::new(true), IntegralOptions::default());
    for options in [default.cancel(&flag), default.timeout(Duration::ZERO)] {
        let integral = integrate_with(|x| x.sqr(), 0.0, 3.0, &options).unwrap();
        assert!(!integral.complete && integral.value == interval("[0, 27]"), "{integral:?}");
        let error = qi::integrate_periodic::<f64>(|x| x.cos(), &options).unwrap_err();
        assert!(matches!(error, IntegralError::BudgetSpent(_)), "{error}");
    }
    assert!(integrate_with(|x| x, 0.0, 1.0, &default.timeout(Duration::MAX)).unwrap().complete);
}

#[test]
fn bad_input_is_refused() {
    let (unit, options) = (interval("[0, 1]"), IntegralOptions::default());
    let refusals = [
        (integrate(|x| x, 0.0, f64::INFINITY), "limit"),
        (integrate(|x| x, f64::NAN, 1.0), "limit"),
        (integrate(|x| x, Interval::EMPTY, 1.0), "limit"),
        (integrate_with(|x| x, 0.0, 1.0, &options.tolerance(-1.0)), "tolerance"),
        (Graph::trace(|x: Expr| x, unit).integrate(0.0, 2.0, &options), "region"),
        (
            Graph::trace(|x: Expr, y: Expr| x * y, [unit; 2]).integrate(0.0, 1.0, &options),
            "one variable",
        ),
    ];
    for (result, cause) in refusals {
        assert!(result.unwrap_err().to_string().contains(cause), "{cause}");
    }
}

#[test]
fn verified_functions_fit_as_they_stand() {
    #[verified]
    fn tent(x: f64) -> f64 {
        if x < 0.1 {
            return 10.0 * x;
        }
        (1.0 - x) / 0.9
    }
    #[verified]
    fn sawtooth(mut x: f64) -> f64 {
        while x > 1.0 {
            x -= 1.0;
        }
        x
    }
    assert_encloses(tent, [0.0, 1.0], Real::exact(0.5), 1e-14);
    assert_encloses(tent, [0.0, 0.0625], Real::exact(5.0 / 256.0), 1e-16);
    assert_encloses(sawtooth, [0.0, 3.5], Real::exact(1.625), 1e-13);
}
