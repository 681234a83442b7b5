//! Overflow, domains, empty sets, and inputs on which other libraries went wrong.

use qi::{Relation, Verdict, prelude::*};

use crate::{for_both_forms, input, interval};

for_both_forms!(
    rounding_errors_are_kept,
    even_powers_are_not_negative,
    an_overflow_leaves_the_interval,
    a_bounded_function_of_an_unbounded_value_has_a_form_again,
    domains_and_jumps_are_recorded,
    correlation_decides_comparisons,
    an_undecided_branch_keeps_what_both_arms_share,
    checked_operations_name_the_cause,
    correlation_survives_at_extreme_scales,
);

fn rounding_errors_are_kept<E: Enclosure<Backend = f64>>() {
    let x = input::<E>(-1.0, 1.0) + E::exact(1e23) + E::exact(2020.0) - E::exact(1e23);
    assert!(interval(2019.0, 2021.0).is_subset(&x.bounds()) && x.bounds().wid() < 4100.0, "{x:?}");
}

fn even_powers_are_not_negative<E: Enclosure<Backend = f64>>() {
    let x = input::<E>(-1.0, 1.0);
    for power in [x.sqr(), x.powi(2), x.powi(4), x.powf(E::exact(2.0))] {
        assert_eq!(power.bounds(), interval(0.0, 1.0));
    }
}

fn an_overflow_leaves_the_interval<E: Enclosure<Backend = f64>>() {
    let x = input::<E>(1e200, 2e200);
    assert_eq!((x.clone() * x.clone()).bounds(), interval(f64::MAX, f64::INFINITY));
    assert_eq!(x.sqr().recip().bounds(), x.bounds().sqr().recip());
    assert_eq!(input::<E>(-f64::MAX, f64::MAX).bounds(), interval(-f64::MAX, f64::MAX));
    assert!((E::from(Interval::EMPTY) * x.clone() + x.sin()).bounds().is_empty());
    assert!((x + E::exact(f64::NAN)).bounds().is_empty());
}

fn a_bounded_function_of_an_unbounded_value_has_a_form_again<E: Enclosure<Backend = f64>>() {
    let wave = E::from(Interval::ENTIRE).sin();
    assert_eq!(wave.bounds(), interval(-1.0, 1.0));
    assert_eq!((wave.clone() - wave).bounds(), Interval::ZERO);
}

fn domains_and_jumps_are_recorded<E: Enclosure<Backend = f64>>() {
    let x = input::<E>(-1.0, 4.0);
    assert_eq!((x.sqrt().bounds(), x.sqrt().decoration()), (interval(0.0, 2.0), Decoration::Trv));
    assert_eq!((x.recip().bounds(), x.recip().decoration()), (Interval::ENTIRE, Decoration::Trv));
    assert_eq!(x.floor().decoration(), Decoration::Def);
    // As intervals, the argument would reach below zero.
    assert_eq!((x.clone() - x + E::exact(1.0)).ln().decoration(), Decoration::Com);
}

fn correlation_decides_comparisons<E: Enclosure<Backend = f64>>() {
    let x = input::<E>(0.0, 10.0);
    assert_eq!(x.compare(Relation::Less, &(x.clone() + E::exact(1.0))), Verdict::Decided(true));
    assert_eq!(x.compare(Relation::Less, &E::exact(1.0)), Verdict::Undecided);
    assert_eq!((x.max(x.clone() - E::exact(1.0)) - x).bounds(), Interval::ZERO);
}

fn an_undecided_branch_keeps_what_both_arms_share<E: Enclosure<Backend = f64>>() {
    let x = input::<E>(0.0, 10.0);
    let joined = x.select(Relation::Less, &E::exact(5.0), x.clone() + E::exact(1.0), x.clone());
    assert_eq!(joined.decoration(), Decoration::Def);
    let step = (joined - x).bounds();
    assert!(interval(0.0, 1.0).is_subset(&step) && step.wid() < 1.0 + 1e-12, "{step}");
}

fn checked_operations_name_the_cause<E: Enclosure<Backend = f64>>() {
    let (x, y) = (input::<E>(-1.0, 1.0), input::<E>(1.0, 2.0));
    let message = x.checked_recip().unwrap_err().to_string();
    assert!(message.contains("domain error") && message.contains("Recip of [-1, 1]"), "{message}");
    assert!(y.checked_div(&x).is_err() && x.checked_unary(qi::Unary::Sqrt).is_err());
    assert!(E::from(Interval::EMPTY).checked_unary(qi::Unary::Exp).is_err());
    assert_eq!(x.checked_div(&y).unwrap().bounds(), interval(-1.0, 1.0));
}

fn correlation_survives_at_extreme_scales<E: Enclosure<Backend = f64>>() {
    for scale in [1e-140, 1e-30, 1e30, 1e140] {
        let x = input::<E>(scale, scale * 1.001);
        assert!((x.clone() / x.clone()).bounds().wid() < 1e-6, "{scale:e}");
        assert!((x.sqrt().sqr() / x).bounds().wid() < 2e-6, "{scale:e}");
    }
}
