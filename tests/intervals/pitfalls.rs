//! Small inputs on which other libraries gave wrong bounds.

use qi::{prelude::*, typenum::U128};

use crate::{between, point};

/// Runs a check on the bare and on the decorated interval of each format, and on both forms.
macro_rules! in_each_real_type {
    ($check:ident) => {
        $check::<Interval>();
        $check::<Decorated>();
        $check::<Interval<F80>>();
        $check::<Interval<DoubleDouble>>();
        $check::<Interval<BigFloat<U128>>>();
        $check::<Affine>();
        $check::<QAffine>();
    };
}

fn input<E: Enclosure>(x: Interval) -> E {
    E::from(x.convert())
}

fn bounds<E: Enclosure>(x: E) -> Interval {
    x.bounds().convert()
}

#[test]
fn an_error_free_sum_does_not_overflow() {
    fn check<E: Enclosure>() {
        let [x, y] = [3.563062444487454e307, -f64::MAX].map(E::exact);
        let hi = -1.4413868904135702e308f64;
        for sum in [x.clone() + y.clone(), y + x] {
            assert_eq!(bounds(sum), between(hi.next_down(), hi));
        }
    }
    in_each_real_type!(check);
}

#[test]
fn a_residual_that_underflows_still_rounds_outward() {
    fn check<E: Enclosure>() {
        let (tiny, least) = (E::exact(1e-200), E::exact(5e-324));
        assert_eq!(bounds(tiny.clone() * tiny.clone()), between(0.0, 5e-324));
        assert_eq!(bounds(-tiny.clone() * tiny), between(-5e-324, 0.0));
        assert_eq!(bounds(least / E::exact(3.0)), between(0.0, 5e-324));
    }
    in_each_real_type!(check);
    assert_eq!(point(1e-200).sqr(), between(0.0, 5e-324));
}

#[test]
fn arguments_are_reduced_exactly() {
    fn check<E: Enclosure>() {
        let turn = E::exact(2.0) * E::pi() * input::<E>(iv!(0.25, 1.25));
        assert_eq!(bounds(turn.cos()), iv!(-1, 1));
        let sine = bounds(E::exact(1e22).sin());
        assert!(iv!(-0.8522008497671888017727).is_subset(&sine) && sine.wid() < 3e-16, "{sine}");
    }
    in_each_real_type!(check);
}

#[test]
fn a_pole_inside_is_noticed() {
    fn check<E: Enclosure>() {
        let tangent = input::<E>(between(6.638314112824137, 8.38263151220128)).tan();
        assert!(tangent.bounds().is_entire());
        assert_eq!(tangent.decoration(), Decoration::Trv);
    }
    in_each_real_type!(check);
}

#[test]
fn cancellation_keeps_the_rounding_errors() {
    fn check<E: Enclosure>() {
        let large = E::exact(1e23);
        let sum = bounds(input::<E>(iv!(-1, 1)) + large.clone() + E::exact(2020.0) - large);
        // Doubles near 10²³ are 2²⁴ apart, and there are two inexact steps.
        assert!(iv!(2019, 2021).is_subset(&sum) && sum.mag() <= f64::from(1 << 25), "{sum}");
    }
    in_each_real_type!(check);
}

#[test]
fn even_powers_are_not_negative() {
    fn check<E: Enclosure>() {
        for n in [2, 4, 10] {
            assert_eq!(bounds(input::<E>(iv!(-1, 1)).powi(n)), iv!(0, 1));
        }
    }
    in_each_real_type!(check);
}

#[test]
fn a_verified_body_loses_no_value() {
    #[verified]
    fn square(x: f64) -> f64 {
        x * x
    }
    #[verified]
    fn wrap(x: f64) -> f64 {
        if x > 1.0 { x - 1.0 } else { x }
    }
    #[verified]
    fn limit(x: f64) -> f64 {
        x.clamp(2.0, 3.0)
    }
    #[verified]
    fn nothing(t: f64) -> f64 {
        t * (0.7 - 0.6353) - t * 0.0647
    }
    assert_eq!(square(iv!(-1, 1)), iv!(0, 1));
    let wrapped = wrap(iv!(0.9, 1.1));
    assert!(iv!(0, 1).is_subset(&wrapped) && wrapped.wid() < 1.21, "{wrapped}");
    assert_eq!(limit(iv!(-4, 4)), iv!(2, 3));
    assert!(nothing(iv!(1)).contains(0.0) && nothing(iv!(1)).mag() < 1e-15);
}

#[test]
fn printing_never_rounds_inward() {
    let sine = iv!(0.1).sin();
    assert_eq!(format!("{sine:.7}"), "[0.0998334, 0.0998335]");
    assert_eq!(format!("{:.5e}", -sine), "[-9.98335e-2, -9.98334e-2]");
    assert_eq!(format!("{0} {0:.1} {0:.0}", iv!(2.5)), "[2.5, 2.5] [2.5, 2.5] [2, 3]");
}
