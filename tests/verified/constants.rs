//! Literals and constants mean the real numbers they name, at every precision.

use std::f64::consts::{self, FRAC_PI_2 as QUARTER_TURN, PI};

use qi::{Constant, prelude::*, typenum::U256};

use crate::{harness::interval, oracle::Real};

#[verified]
fn literals() -> [f64; 12] {
    [0.1, -0.3, 1e-3, 2., 1_000.5f64, 2f64, 1E+23, 7_f64, 4.9e-324, 1e-320, 1.7e308, 123456.789e-30]
}

const LITERALS: [&str; 12] = [
    "0.1",
    "-0.3",
    "1e-3",
    "2",
    "1000.5",
    "2",
    "1e23",
    "7",
    "4.9e-324",
    "1e-320",
    "1.7e308",
    "123456.789e-30",
];

#[verified]
#[rustfmt::skip]
fn named() -> [f64; 20] {
    use std::f64::consts::*;
    [
        PI, consts::TAU, core::f64::consts::E, LN_2, LN_10, LOG2_E, LOG10_E, LOG2_10, LOG10_2, SQRT_2,
        FRAC_1_SQRT_2, FRAC_1_PI, FRAC_2_PI, FRAC_2_SQRT_PI, FRAC_PI_2, FRAC_PI_3, FRAC_PI_4, FRAC_PI_6,
        FRAC_PI_8, Constant::GOLDEN_RATIO,
    ]
}

/// Whether `x` contains the value, and is within so many bits of it.
fn is_tight<B: RoundingBackend>(x: &Interval<B>, value: &Real, bits: i32) -> bool {
    let width = Real::of(&x.sup()) - Real::of(&x.inf());
    value.is_in(x) && width <= value.abs() * Real::power_of_two(-bits)
}

fn check<B: RoundingBackend>(bits: i32) {
    for (x, text) in literals::<Interval<B>>().iter().zip(LITERALS) {
        let is_subnormal = text.parse::<f64>().unwrap().is_subnormal();
        assert!(
            is_tight(x, &Real::decimal(text), if is_subnormal { -1 } else { bits }),
            "{text}: {x}"
        );
    }
    for (x, value) in named::<Interval<B>>().iter().zip(named::<Real>()) {
        assert!(is_tight(x, &value, bits), "{value}: {x}");
    }
    let gamma = &Constant::EULER_GAMMA;
    assert!(is_tight(&Interval::<B>::constant(gamma), &Real::constant(gamma), bits.min(127)));
}

#[test]
fn literals_and_named_constants_are_tight_in_every_format() {
    check::<f64>(52);
    check::<F80>(63);
    check::<DoubleDouble>(104);
    check::<BigFloat<U256>>(253);
    assert_eq!(literals::<f64>(), LITERALS.map(|text| text.parse::<f64>().unwrap()));
    assert_eq!(named::<f64>()[..3], [PI, consts::TAU, consts::E]);
}

#[verified]
fn already_rounded(t: f64) -> f64 {
    t * (0.7 - 0.6353) - t * 0.0647
}

#[test]
fn a_literal_is_not_rounded_first() {
    let one = interval("[1, 1]");
    assert_ne!(already_rounded(1.0), 0.0);
    for x in [already_rounded(one), already_rounded(QAffine::from(one)).bounds()] {
        assert!(x.contains(0.0) && x.wid() < 1e-15, "{x}");
    }
}

const TENTH: f64 = 0.1;
const THREE: f64 = 3.0;
const DECIMAL_TENTH: Constant = decimal!(0.1);
const DECIMALS: [Constant; 2] = [decimal!(0.3), decimal!(-0.7)];

type Alias = f64;

/// Each element is a way by which a rounded product might have got in.
#[verified]
fn three_tenths(aliased: Alias, _: f64) -> ([f64; 5], [f64; 5]) {
    const NESTED: f64 = LATER * 3.0;
    const LATER: f64 = 0.1;
    static TABLE: &[f64] = &[0.1 * 3.0];
    fn nested() -> f64 {
        LATER * 3.0
    }
    let times_three = |x| x * THREE;
    let raw = [TENTH].iter().map(|x| x * THREE).next().unwrap();
    (
        [NESTED, TABLE[0], nested(), DECIMAL_TENTH * THREE, DECIMALS[0]],
        [TENTH * THREE, aliased * THREE, times_three(TENTH), raw, TENTH.mul_add(2.0, TENTH)],
    )
}

#[test]
fn arithmetic_on_constants_is_enclosed() {
    let (decimal, double) = three_tenths(0.1, Interval::<DoubleDouble>::exact(0.0));
    assert!(decimal.iter().all(|x| is_tight(x, &Real::decimal("0.3"), 100)), "{decimal:?}");
    let product = Real::exact(0.1) * Real::exact(3.0);
    assert!(double.iter().all(|x| is_tight(x, &product, 100)), "{double:?}");
}

#[verified]
fn renamed() -> f64 {
    QUARTER_TURN
}

#[test]
fn a_renamed_constant_covers_both_of_its_readings() {
    let x: Interval<DoubleDouble> = renamed();
    assert!(is_tight(&x, &Real::constant(&Constant::FRAC_PI_2), 52));
    assert!(Real::exact(QUARTER_TURN).is_in(&x));
}

#[verified]
fn borrowed() -> f64 {
    match PI {
        ref half_turn if *half_turn > 3.0 => half_turn.sin(),
        _ => 1.0,
    }
}

#[test]
fn a_constant_that_a_pattern_borrows_keeps_its_meaning() {
    let x: Interval<DoubleDouble> = borrowed();
    assert!(x.contains(DoubleDouble::ZERO) && x.wid() < DoubleDouble::from_f64(1e-30), "{x}");
}

#[verified]
fn converted(n: i64, m: u128) -> [f64; 3] {
    [n as f64, m as f64, f64::EPSILON]
}

#[test]
fn integers_are_exact_past_the_precision_of_a_double() {
    let (n, m) = (-(1 << 53) - 1, u128::MAX);
    let truths =
        [Real::decimal(&n.to_string()), Real::decimal(&m.to_string()), Real::power_of_two(-52)];
    for (i, truth) in truths.iter().enumerate() {
        assert!(is_tight(&converted::<Interval>(n, m)[i], truth, 52));
        assert!(is_tight(&converted::<Interval<BigFloat<U256>>>(n, m)[i], truth, 400));
        assert!(converted::<Real>(n, m)[i] == *truth);
    }
    assert_eq!(converted::<f64>(n, m), [n as f64, m as f64, f64::EPSILON]);
}

#[verified]
fn least(values: &[f64]) -> f64 {
    values.iter().fold(f64::INFINITY, |least, &x| least.min(x))
}

#[test]
fn infinity_starts_a_search_for_the_minimum() {
    let values = ["[3, 4]", "[1, 5]"].map(interval);
    assert_eq!(least(&values), interval("[1, 4]"));
    assert_eq!(least(&values.map(Affine::from)).bounds(), interval("[1, 4]"));
}

fn by_hand<E: Arithmetic>(x: E) -> E {
    real!(-0.7 as E) + x * real!(0.1) + E::integer(2) * E::exact(0.25)
}

#[test]
fn generic_code_spells_its_numbers_briefly() {
    assert!(is_tight(&by_hand(Interval::<F80>::exact(1.0)), &Real::decimal("-0.1"), 58));
    assert_eq!(by_hand(1.0), -0.7 + 0.1 + 0.5);
}
