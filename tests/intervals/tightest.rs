//! `exp`, `ln`, `sin` and `cos` give the tightest interval of doubles.

use std::f64::consts::{FRAC_PI_2, PI};

use proptest::prelude::*;
use qi::{Unary, prelude::*};

use crate::{between, double, oracle::Real, point, seeded};

const INF: f64 = f64::INFINITY;

/// Whether `y` is two neighbouring doubles with `f(x)` between them.
fn is_tightest(y: Interval, f: Unary, x: f64) -> bool {
    y.inf().next_up() == y.sup() && Real::exact(x).unary(f).is_in(&y)
}

/// Of both signs, and of few or many bits.
fn small() -> impl Strategy<Value = f64> {
    (1..1_i64 << 53, 0..53, 5..60, any::<bool>()).prop_map(|(bits, cut, e, negative)| {
        let size = (bits >> cut | 1_i64) as f64 * 2f64.powi(cut - 53 - e);
        if negative { -size } else { size }
    })
}

/// Anywhere, or next to a multiple of π/2.
fn angle() -> impl Strategy<Value = f64> {
    let right = (-9..9, small()).prop_map(|(k, t)| f64::from(k) * FRAC_PI_2 + t);
    // The oracle's digits tell the cosine of 1e-50 from 1.
    let not_tiny = double().prop_map(|x| x.abs().max(1e-50).copysign(x));
    prop_oneof![right, not_tiny, -1e6..1e6]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn exp_at_points(x in prop_oneof![-750.0..715.0, -746.0..-707.0, 707.0..711.0, small()]) {
        prop_assert!(is_tightest(point(x).exp(), Unary::Exp, x));
    }

    #[test]
    fn ln_at_points(x in prop_oneof![double().prop_map(f64::abs), small().prop_map(|t| 1.0 + t)]) {
        prop_assert!(x == 0.0 || x == 1.0 || is_tightest(point(x).ln(), Unary::Ln, x));
    }

    #[test]
    fn waves_at_points(x in angle()) {
        prop_assert!(is_tightest(point(x).sin(), Unary::Sin, x));
        prop_assert!(is_tightest(point(x).cos(), Unary::Cos, x));
    }

    /// The image is the hull of the values at the ends and at the right angles between them.
    #[test]
    fn waves_of_intervals(lo in angle(), width in prop_oneof![0.0..7.0, Just(PI), Just(1e-15)]) {
        let x = between(lo, lo + width);
        let [first, last] = [lo, x.sup()].map(|end| (Real::exact(end) * Real::exact(2.0) / Real::pi()).floor());
        for (f, peak) in [(Unary::Sin, 1.0), (Unary::Cos, 0.0)] {
            let mut image = point(lo).unary(f).hull(&point(x.sup()).unary(f));
            for (angle, value) in [(peak, 1.0), (peak + 2.0, -1.0)] {
                let turns = |k: &Real| ((k - Real::exact(angle)) * Real::exact(0.25)).floor();
                if lo.abs() < 1e17 && turns(&first) != turns(&last) {
                    image = image.hull(&point(value));
                }
            }
            prop_assert_eq!(x.unary(f), image, "{:?} of {:x}", f, x);
        }
    }
}

#[test]
fn rational_values_are_exact() {
    for zero in [0.0, -0.0].map(point) {
        assert_eq!([zero.exp(), zero.sin(), zero.cos()], [1.0, 0.0, 1.0].map(point));
    }
    assert_eq!(point(1.0).ln(), point(0.0));
    assert_eq!(between(0.0, 1.0).exp().inf(), 1.0);
    assert_eq!(between(0.5, 1.0).ln().sup(), 0.0);
    assert_eq!(between(-1.0, 0.0).sin().sup(), 0.0);
    assert_eq!(between(0.0, 1.0).cos().sup(), 1.0);
}

#[test]
fn tiny_arguments_move_one_step() {
    for t in [5e-324, f64::MIN_POSITIVE, 1e-200, 1e-120, 1e-17] {
        assert_eq!(point(t).exp(), between(1.0, 1f64.next_up()));
        assert_eq!(point(-t).exp(), between(1f64.next_down(), 1.0));
        assert_eq!(point(t).sin(), between(t.next_down(), t));
        assert_eq!(between(-t, t).sin(), between(-t, t));
        assert_eq!(point(-t).cos(), between(1f64.next_down(), 1.0));
    }
}

#[test]
fn exp_saturates_beyond_the_doubles() {
    for x in [746.0, 1e10, f64::MAX] {
        assert_eq!(point(x).exp(), between(f64::MAX, INF));
        assert_eq!(point(-x).exp(), between(0.0, 5e-324));
    }
    assert_eq!(between(-INF, 0.0).exp(), between(0.0, 1.0));
    assert_eq!(between(0.0, INF).exp(), between(1.0, INF));
}
