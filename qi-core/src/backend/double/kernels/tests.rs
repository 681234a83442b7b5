//! The tables against the ball arithmetic, and the error bounds against `astro-float`.

use std::f64::consts::{FRAC_1_PI, FRAC_PI_2, LN_2, LOG2_E, PI};

use astro_float::{BigFloat as Real, Consts, RoundingMode};
use proptest::{
    prelude::*,
    strategy::ValueTree,
    test_runner::{Config, RngSeed, TestRunner},
};
use typenum::{U256, U2048};

use super::{estimate::Estimate, sine::Angle, tables::Row, *};
use crate::{
    Arithmetic, BigFloat, Interval, RoundingBackend,
    backend::{
        ball,
        double::{fused, power_of_two},
    },
};

const FUNCTIONS: [Elementary; 4] =
    [Elementary::Exp, Elementary::Ln, Elementary::Sin, Elementary::Cos];

type Fine = Interval<BigFloat<U256>>;

fn fine(x: f64) -> Fine {
    Fine::exact(x)
}

fn is_within<B: RoundingBackend>(x: Interval<B>, bound: f64) -> bool {
    x.mag() <= B::from_f64(bound)
}

fn is_multiple(x: f64, g: i64) -> bool {
    x % power_of_two(g) == 0.0
}

#[track_caller]
fn assert_split([head, tail]: [f64; 2], g: i64, truth: Fine) {
    assert!(is_multiple(head, g) && tail.abs() <= power_of_two(g - 1), "{head:e}, {tail:e}");
    assert!(is_within(&truth - head - tail, power_of_two(g - 54)), "{head:e} + {tail:e}: {truth}");
}

#[test]
fn the_constants_of_exp_are_as_stated() {
    let step = fine(2.0).ln() / 128.0;
    let [head, tail] = tables::EXP_STEP;
    assert!(is_multiple(head, -43));
    assert_split([0.0, tail], -45, &step - head);
    assert!(is_within(fine(2.0).ln() * LOG2_E - 1.0, power_of_two(-53)));
    assert!(is_within(exp::LIMIT / &step + 1.0, power_of_two(18)));
    assert!(is_within(&step * (0.5 + power_of_two(-34)), 0.002708));
    assert_eq!(tables::EXP[0].0, [1.0, 0.0]);
    for (j, &Row(entry)) in tables::EXP.iter().enumerate() {
        assert_split(entry, -25, (&step * j as f64).exp());
    }
}

#[test]
fn the_constants_of_ln_are_as_stated() {
    assert_split(tables::LN_2, -42, fine(2.0).ln());
    assert_eq!(tables::LN[0].0, [1.0, 0.0, 0.0, 0.0]);
    for (j, &Row([c, offset, head, tail])) in tables::LN.iter().enumerate() {
        let f = 1.0 + j as f64 / 256.0;
        let m = Fine::of_doubles(-0.5, 0.5) / 256.0 + f;
        assert_eq!(fine(f) * c - 1.0, fine(offset));
        assert!(is_multiple(c, -9) && is_within(m * c - 1.0, 0.00293), "entry {j}");
        assert_split([head, tail], -42, -fine(c).ln());
    }
}

#[test]
fn the_constants_of_sine_are_as_stated() {
    let (step, [first, second, third]) = (Fine::pi() / 256.0, tables::SINE_STEP);
    assert!(is_multiple(first, -33) && second.abs() <= power_of_two(-34));
    assert_split([second, third], -60, &step - first);
    assert!(is_within(Fine::pi() * FRAC_1_PI - 1.0, power_of_two(-53)));
    assert!(is_within(&step * (0.5 + power_of_two(-26)), 0.00614));
    assert_eq!([0, 128].map(|j| tables::SINE[j].0), [[0.0, 0.0, 1.0, 0.0], [1.0, 0.0, 0.0, 0.0]]);
    for (j, &Row([s_head, s_tail, c_head, c_tail])) in tables::SINE.iter().enumerate() {
        assert_split([s_head, s_tail], -52, (&step * j as f64).sin());
        assert_split([c_head, c_tail], -16, (&step * j as f64).cos());
    }
}

#[test]
fn the_digits_of_turns_per_radian_are_right() {
    let mut rest = (Interval::<BigFloat<U2048>>::pi() * 2.0).recip();
    for digit in turns::TURNS_PER_RADIAN {
        rest = rest - (digit >> 32 << 32) as f64 - f64::from(digit as u32);
        assert!(rest.is_interior(&Interval::of_doubles(0.0, 1.0)), "{digit:x}");
        rest *= power_of_two(64);
    }
}

#[test]
fn angles_of_any_size_are_reduced_as_stated() {
    type Long = Interval<BigFloat<U2048>>;
    for (x, bits) in draws(sized(0..1024)).step_by(8).zip([2, 9].into_iter().cycle()) {
        let (k, is_negative, size) = turns::reduce(x, bits);
        let size: Long = (0..4)
            .map(|i| Long::exact(f64::from((size >> (32 * i)) as u32) * power_of_two(32 * i - 124)))
            .sum();
        let (turn, step) = (Long::pi() * 2.0, power_of_two(-i64::from(bits)));
        assert!(is_within(&size / &turn, 0.500_001 * step), "{x:e}");
        let turns = (if is_negative { x + size } else { x - size }) / &turn - k as f64 * step;
        assert!(is_within((&turns - turns.round()) * turn, 3.0 * power_of_two(-124)), "{x:e}");
    }
}

fn fused(a: Lanes, b: Lanes, c: Lanes) -> Lanes {
    Lanes::new([0, 1].map(|i| fused::in_integers(a.pair()[i], b.pair()[i], c.pair()[i])))
}

/// Seeded arguments: ten times as many in an optimised build, times `QI_TEST_SCALE`.
fn draws(values: impl Strategy<Value = f64>) -> impl Iterator<Item = f64> {
    let scale = std::env::var("QI_TEST_SCALE").map_or(1, |text| text.parse().expect("a count"));
    let cases: u32 = 4000 * scale * if cfg!(debug_assertions) { 1 } else { 10 };
    let mut runner =
        TestRunner::new(Config { rng_seed: RngSeed::Fixed(1788), ..Config::default() });
    (0..cases).map(move |_| values.new_tree(&mut runner).expect("a value").current())
}

/// Numbers of both signs with exponents in a range.
fn sized(exponents: std::ops::Range<i64>) -> impl Strategy<Value = f64> {
    (prop_oneof![-2.0..-1.0, 1.0..2.0], exponents).prop_map(|(x, e): (f64, _)| x * power_of_two(e))
}

/// Near the borders between the cells `k·step`, where the reduced argument is largest.
fn borders(step: f64, most: i32) -> impl Strategy<Value = f64> {
    (-most..most, -0.01..0.01).prop_map(move |(k, t): (_, f64)| (f64::from(k) + 0.5 + t) * step)
}

/// The estimate of `f(x)/2ᵐ`, and `m`.
fn estimate(f: Elementary, x: f64, mul_add: impl MulAdd) -> (Estimate, i64) {
    let (both, right_angles) = (Lanes::both(x), u64::from(f == Elementary::Cos));
    let wave = |angle| (sine::estimate(both, angle, mul_add), 0);
    match f {
        Elementary::Exp => {
            let (value, exponent) = exp::estimate(both, mul_add);
            (value, exponent.bits()[0] as i64 >> 52)
        }
        Elementary::Ln => (ln::estimate(both, mul_add), 0),
        _ if x.abs() <= sine::NEAR => wave(Angle::near(both, right_angles, mul_add)),
        _ => wave(Angle::far([x; 2], right_angles)),
    }
}

const BITS: usize = 256;
const MODE: RoundingMode = RoundingMode::None;

fn real(x: f64) -> Real {
    Real::from_f64(x, BITS)
}

fn truth(f: Elementary, x: f64, constants: &mut Consts) -> Real {
    // An angle keeps its bits before the point.
    let angle = Real::from_f64(x, BITS + x.abs().max(1.0).log2() as usize);
    match f {
        Elementary::Exp => real(x).exp(BITS, MODE, constants),
        Elementary::Ln => real(x).ln(BITS, MODE, constants),
        Elementary::Sin => angle.sin(BITS, MODE, constants),
        _ => angle.cos(BITS, MODE, constants),
    }
}

/// Checks the error bound with and without FMA, and prints the largest share of it that was used.
///
/// Not all roundings go the same way at once, but a bound that is never approached has slack in it.
fn check_error_bound(f: Elementary, arguments: impl Strategy<Value = f64>) {
    let (mut constants, mut worst) = (Consts::new().expect("memory"), [0.0_f64; 2]);
    for x in draws(arguments) {
        let truth = truth(f, x, &mut constants);
        let paths = [estimate(f, x, fused), estimate(f, x, unfused)];
        for (worst, (value, m)) in worst.iter_mut().zip(paths) {
            let [high, low, bound] =
                [value.high, value.low, value.error].map(|x| real(x.pair()[1]));
            let mut scaled = truth.clone();
            scaled.set_exponent(truth.exponent().expect("a number") - m as i32);
            let error = scaled.sub(&high, BITS, MODE).sub(&low, BITS, MODE).abs();
            assert!(error <= bound, "{f:?}({x:e}) errs by {error}, which is over {bound}");
            while error > bound.mul(&real(*worst), BITS, MODE) {
                *worst += 0.005;
            }
        }
    }
    println!(
        "{f:?}: errors reach {:.2} of the bound with FMA, and {:.2} without",
        worst[0], worst[1]
    );
    assert!(worst.iter().all(|&share| share > 0.25), "the bound has slack");
}

#[test]
fn exp_keeps_its_error_bound() {
    let anywhere = -exp::LIMIT..=exp::LIMIT;
    let arguments = prop_oneof![anywhere, sized(-70..9), borders(LN_2 / 128.0, 137_000)];
    check_error_bound(Elementary::Exp, arguments);
}

#[test]
fn ln_keeps_its_error_bound() {
    let anywhere = sized(-1022..1024).prop_map(f64::abs);
    let near_one = sized(-53..-1).prop_map(|t| 1.0 + t);
    let borders =
        (borders(1.0 / 256.0, 128), -2..3_i64).prop_map(|(t, e)| (1.5 + t) * power_of_two(e));
    check_error_bound(Elementary::Ln, prop_oneof![anywhere, near_one, borders]);
}

#[test]
fn sin_and_cos_keep_their_error_bound() {
    for f in [Elementary::Sin, Elementary::Cos] {
        let near_right_angles = (-160_000..160_000, 0..18, sized(-60..-4))
            .prop_map(|(k, shift, t): (i32, i32, _)| f64::from(k >> shift) * FRAC_PI_2 + t);
        let borders = prop_oneof![borders(PI / 256.0, 512), borders(PI / 256.0, 21_000_000)];
        check_error_bound(
            f,
            prop_oneof![sized(-60..20), sized(18..1024), near_right_angles, borders],
        );
    }
}

/// With and without FMA, and on this processor's own path. Each leaves few cases to the balls.
#[test]
fn every_path_gives_the_same_images() {
    for f in FUNCTIONS {
        let (mut cases, mut undecided) = (0, 0);
        for (lo, step) in draws(0.0..8.0).zip((0..50).cycle()) {
            let pair = [-lo, lo + f64::from(step) / 8.0];
            let lanes = Lanes::new(pair);
            let images =
                [image(f, lanes, fused), image(f, lanes, unfused)].map(|y| y.map(Lanes::pair));
            let known: Vec<_> =
                images.into_iter().chain([f64::image_pair(f, &pair)]).flatten().collect();
            assert!(known.iter().all(|y| *y == known[0]), "{f:?} of {pair:?}: {known:?}");
            (cases, undecided) = (cases + 1, undecided + usize::from(known.len() < 3));
        }
        println!("{f:?}: {undecided} of {cases} intervals are left to the balls");
        assert!(undecided * 1000 <= cases);
    }
}

#[test]
fn balls_decide_what_a_kernel_cannot() {
    let mut constants = Consts::new().expect("memory");
    for f in FUNCTIONS {
        let arguments = (1..1_000_000).map(|k| 1.0 + f64::from(k) / 999_983.0);
        let undecided: Vec<_> =
            arguments.filter(|&x| f64::image_pair(f, &[-x, x]).is_none()).take(4).collect();
        assert_eq!(undecided.len(), 4);
        for x in undecided {
            let ([lo, hi], truth) = (x.enclose(f), truth(f, x, &mut constants));
            assert!(lo.next_up() == hi && real(lo) < truth && truth < real(hi), "{f:?}({x:e})");
        }
    }
}

/// These values agree with a double to 200 bits or more.
#[test]
fn balls_take_as_many_bits_as_they_need() {
    for x in [power_of_two(-200), power_of_two(-1000)] {
        assert_eq!(ball::tightest(Elementary::Exp, x), [1.0, 1f64.next_up()]);
        assert_eq!(ball::tightest(Elementary::Sin, x), [x.next_down(), x]);
        assert_eq!(ball::tightest(Elementary::Cos, x), [1f64.next_down(), 1.0]);
    }
}
