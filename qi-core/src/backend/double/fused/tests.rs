use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use super::*;
use crate::backend::{Round, RoundingBackend, double::scalar::two_sum, exact};

/// By long integers, for finite numbers. An exact zero is +0.
fn exactly(a: f64, b: f64, c: f64) -> f64 {
    let sum = exact::sum::<f64>(vec![exact::product(&a, &b), c.to_dyadic()]);
    if sum.significand.is_zero() { 0.0 } else { f64::from_dyadic(&sum, Round::Nearest) }
}

/// Any size but zero. Short significands make ties, and runs of ones make carries.
fn number() -> impl Strategy<Value = f64> {
    let exponent = prop_oneof![0..2047_u64, 960..1090_u64, 450..540_u64, 1500..1560_u64, 0..3_u64];
    (any::<bool>(), exponent, any::<u64>(), 0..53_u32, 0..3_usize).prop_map(
        |(sign, e, bits, cut, kind)| {
            let fraction = [bits >> cut << cut, !(bits >> 12 >> cut), bits >> 12 >> cut][kind];
            f64::from_bits(u64::from(sign) << 63 | (e << 52 | fraction & ((1 << 52) - 1)).max(1))
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: if cfg!(debug_assertions) { 5_000 } else { 500_000 },
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn integers_round_once(
        [a, b, c] in [number(), number(), number()],
        shift in -110..110_i64,
        zero in select(&[0.0, -0.0]),
    ) {
        let product = a * b;
        let near = f64::from_bits(product.to_bits() >> 52 << 52 | c.to_bits() << 12 >> 12);
        let related = [-product, -product.next_up(), -near, near * power_of_two(shift)];
        for c in [c, zero, -near * power_of_two(shift)].into_iter().chain(related) {
            if c.is_finite() {
                let (found, truth) = (in_integers(a, b, c), exactly(a, b, c));
                prop_assert_eq!(found.to_bits(), truth.to_bits(), "{:e}·{:e} + {:e}", a, b, c);
            }
        }
    }
}

#[test]
fn special_values_are_as_in_ieee_754() {
    const INF: f64 = f64::INFINITY;
    for [a, b, c, truth] in [
        [-1e-200, 1e-200, 0.0, -0.0],
        [1e-200, 1e-200, -0.0, 0.0],
        [-0.0, 1.0, 0.0, 0.0],
        [-0.0, 1.0, -0.0, -0.0],
        [3.0, -2.0, 6.0, 0.0],
        [1e300, 1e300, -INF, -INF],
        [INF, -5e-324, f64::MAX, -INF],
        [f64::MAX, 2.0, -f64::MAX, f64::MAX],
        [f64::MAX, 1.0, power_of_two(970), INF],
    ] {
        assert_eq!(in_integers(a, b, c).to_bits(), truth.to_bits(), "{a:e}·{b:e} + {c:e}");
    }
    for [a, b, c] in [[INF, 0.0, 1.0], [INF, 1.0, -INF], [f64::NAN, 1.0, 1.0], [1.0, 1.0, f64::NAN]]
    {
        assert!(in_integers(a, b, c).is_nan(), "{a:e}·{b:e} + {c:e}");
    }
}

#[test]
fn the_hard_cases_tell_right_from_wrong() {
    let rounds_twice = |a: f64, b: f64, c: f64| {
        let (sum, error) = two_sum(a * b, c);
        let twice = sum + (error + exactly(a, b, -(a * b).clamp(-f64::MAX, f64::MAX)));
        if twice.is_normal() && (a * b).abs() > 1e-200 { twice } else { exactly(a, b, c) }
    };
    let loses_a_sign = |a: f64, b: f64, c: f64| if c == 0.0 { a * b + c } else { exactly(a, b, c) };
    let overflows_early =
        |a: f64, b: f64, c| if (a * b).is_finite() { exactly(a, b, c) } else { a * b };
    assert!(passes_hard_cases(exactly));
    assert!(!passes_hard_cases(|a, b, c| a * b + c));
    assert!(!passes_hard_cases(rounds_twice));
    assert!(!passes_hard_cases(loses_a_sign));
    assert!(!passes_hard_cases(overflows_early));
}
