//! The functions of intervals of doubles against MPFR, and `pxfm`, on which most of them rest.
//!
//! The cases are seeded. `QI_TEST_SCALE=100` runs a hundred times as many.

mod kernels;

use std::{cmp::Ordering, f64::consts::FRAC_PI_2};

use proptest::{
    prelude::*,
    sample::select,
    strategy::ValueTree,
    test_runner::{Config, RngSeed, TestRunner},
};
use qi::{Unary, prelude::*};
use rug::{
    Float,
    float::{Constant, Round},
    ops::{AssignRound, Pow},
};

fn draws<S: Strategy>(cases: u32, values: S) -> impl Iterator<Item = S::Value> {
    let scale = std::env::var("QI_TEST_SCALE").map_or(1, |text| text.parse().expect("a count"));
    let mut runner =
        TestRunner::new(Config { rng_seed: RngSeed::Fixed(1788), ..Config::default() });
    (0..cases * scale).map(move |_| values.new_tree(&mut runner).expect("a value").current())
}

/// The numbers and three neighbours to each side, with both signs.
fn with_neighbours(numbers: impl IntoIterator<Item = f64>) -> Vec<f64> {
    let around = |x: f64| (-3..=3).map(move |k| f64::from_bits(x.to_bits().wrapping_add_signed(k)));
    numbers.into_iter().flat_map(around).filter(|x| x.is_finite()).flat_map(|x| [x, -x]).collect()
}

/// Where implementations change their method, and where results are exact, overflow or underflow.
fn special_arguments() -> Vec<f64> {
    let twos = (-1074..1024).map(|n: i32| (Float::with_val(53, 1) << n).to_f64());
    let tens = (-323..309).map(|n| format!("1e{n}").parse().expect("a number"));
    let halves = (0..2200).map(|n| f64::from(n) / 2.0);
    let cubes = (1..100).map(|n| f64::from(n * n * n));
    let angles = (1..1000).map(|k| f64::from(k) * FRAC_PI_2 / 64.0);
    let ends = [-1075.0, -1074.0, -1022.0, -54.0, -53.0, 1024.0, 1025.0].into_iter();
    let ends = ends.flat_map(|n| [n * 2f64.ln(), n * 2f64.log10()]);
    // The double nearest to a multiple of π/2 (Muller, "Elementary Functions").
    let hardest = [6381956970095103.0 * 2f64.powi(797), 1e22, f64::MAX];
    with_neighbours(
        twos.chain(tens).chain(halves).chain(cubes).chain(angles).chain(ends).chain(hardest),
    )
}

fn argument() -> impl Strategy<Value = f64> {
    let scaled = |exponents| (1.0..2.0, exponents).prop_map(|(x, n): (f64, i32)| x * 2f64.powi(n));
    let size = prop_oneof![
        (0..f64::INFINITY.to_bits()).prop_map(f64::from_bits),
        scaled(-60..60),
        scaled(-4..4),
        0.0..1100.0,
        (scaled(-53..0), select(&[-0.5, 1.0])).prop_map(|(t, side)| 1.0 + side * t),
        (any::<u64>(), 10..64).prop_map(|(k, shift)| (k >> shift) as f64 * FRAC_PI_2),
    ];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

fn exact(x: f64) -> Float {
    Float::with_val(53, x)
}

fn point(x: f64) -> Interval {
    Interval::point(x).expect("a finite number")
}

/// The doubles below and above a value; the empty set outside the domain and at a pole.
fn tightest(assign: impl Fn(&mut Float, Round) -> Ordering) -> Interval {
    let mut bound = Float::new(53);
    let is_inexact = assign(&mut bound, Round::Down).is_ne();
    let lo = bound.to_f64_round(Round::Down);
    if is_inexact {
        bound.next_up();
    }
    let hi = bound.to_f64_round(Round::Up);
    Interval::new(lo, hi).unwrap_or(Interval::EMPTY)
}

/// Replaces a number by the value of a function at it.
type Function = fn(&mut Float, Round) -> Ordering;

fn truth(f: Function, x: f64) -> Interval {
    tightest(|z, round| {
        *z = exact(x);
        f(z, round)
    })
}

/// Whether `x` holds the tightest interval, and exceeds it by at most one step at each end.
fn is_within_a_step(x: Interval, tightest: Interval) -> bool {
    let widened = Interval::new(tightest.inf().next_down(), tightest.sup().next_up());
    tightest.is_subset(&x) && x.is_subset(&widened.unwrap_or(Interval::EMPTY))
}

/// What the bounds rely on: `pxfm` gives one of the two doubles around the true value.
fn is_faithful(result: f64, tightest: Interval) -> bool {
    tightest.is_empty() || result == tightest.inf() || result == tightest.sup()
}

macro_rules! unary_functions {
    ($($pxfm:ident $ours:ident $mpfr:ident),*) => {$(
        #[test]
        fn $pxfm() {
            for x in special_arguments().into_iter().chain(draws(20_000, argument())) {
                let truth = tightest(|z, round| z.assign_round(exact(x).$mpfr(), round));
                let (nearest, ours) = (pxfm::$pxfm(x), point(x).unary(Unary::$ours));
                assert!(is_faithful(nearest, truth), "at {x:e}: {nearest:e} for {truth}");
                assert!(is_within_a_step(ours, truth), "at {x:e}: {ours} for {truth}");
            }
        }
    )*};
}

unary_functions! {
    f_cbrt Cbrt cbrt_ref, f_exp2 Exp2 exp2_ref, f_exp10 Exp10 exp10_ref, f_expm1 ExpM1 exp_m1_ref,
    f_log2 Log2 log2_ref, f_log10 Log10 log10_ref, f_log1p Ln1p ln_1p_ref, f_tan Tan tan_ref,
    f_asin Asin asin_ref, f_acos Acos acos_ref, f_atan Atan atan_ref, f_sinh Sinh sinh_ref,
    f_cosh Cosh cosh_ref, f_tanh Tanh tanh_ref, f_asinh Asinh asinh_ref, f_acosh Acosh acosh_ref,
    f_atanh Atanh atanh_ref
}

/// Two numbers other than zero: special ones, unrelated ones, and ones of about the same size.
fn pairs() -> impl Iterator<Item = (f64, f64)> {
    let (least, most) = (f64::MIN_POSITIVE, f64::MAX);
    let few = with_neighbours([0.0, least, 1e-154, 0.5, 1.0, 3.0, 4.0, 1074.0, 1e154, most]);
    let special: Vec<_> = few.iter().flat_map(|&x| few.iter().map(move |&y| (x, y))).collect();
    let related = (argument(), -2.0..2.0).prop_map(|(x, t)| (x, x * t));
    // A power anywhere in the range of doubles, and a little beyond.
    let power =
        (argument(), -1100.0..1100.0).prop_map(|(x, n): (f64, f64)| (x, n / x.abs().log2()));
    (special
        .into_iter()
        .chain(draws(60_000, prop_oneof![(argument(), argument()), related, power])))
    .filter(|&(x, y)| x != 0.0 && y != 0.0 && y.is_finite())
}

#[test]
fn f_atan2_f_hypot_and_f_pow() {
    for (x, y) in pairs() {
        let (a, b, size) = (exact(x), exact(y), exact(x.abs()));
        for (name, nearest, ours, truth) in [
            (
                "atan2",
                pxfm::f_atan2(x, y),
                point(x).atan2(point(y)),
                tightest(|z, round| z.assign_round(a.atan2_ref(&b), round)),
            ),
            (
                "hypot",
                pxfm::f_hypot(x, y),
                point(x).hypot(point(y)),
                tightest(|z, round| z.assign_round(a.hypot_ref(&b), round)),
            ),
            (
                "pow",
                pxfm::f_pow(x.abs(), y),
                point(x.abs()).pow(point(y)),
                tightest(|z, round| z.assign_round((&size).pow(&b), round)),
            ),
        ] {
            assert!(is_faithful(nearest, truth), "{name}({x:e}, {y:e}): {nearest:e} for {truth}");
            assert!(is_within_a_step(ours, truth), "{name}({x:e}, {y:e}): {ours} for {truth}");
        }
    }
}

#[test]
fn integer_powers() {
    let n = prop_oneof![4 => -12..12, 2 => -1100..1100, 1 => any::<i32>()];
    let x = prop_oneof![argument(), (-40..40).prop_map(|k| f64::from(k) / 8.0)];
    for (x, n) in draws(100_000, (x, n)) {
        let truth = tightest(|z, round| z.assign_round((&exact(x)).pow(n), round));
        let ours = point(x).powi(n);
        assert!(is_within_a_step(ours, truth), "{x:e}^{n}: {ours} for {truth}");
    }
}

#[test]
fn fused_multiply_adds_are_tightest() {
    for ((x, y), (t, cancels)) in pairs().zip(draws(100_000, (argument(), any::<bool>()))) {
        let c = Some(-(x * y)).filter(|c| cancels && c.is_finite()).unwrap_or(t);
        let truth = tightest(|z, r| z.assign_round(exact(x).mul_add_ref(&exact(y), &exact(c)), r));
        assert_eq!(point(x).mul_add(point(y), point(c)), truth, "{x:e}·{y:e} + {c:e}");
    }
}

/// The range is the hull of the values at the ends and at the multiples of π/2 between them.
#[test]
fn periodic_functions_of_wide_intervals() {
    let right_angle = Float::with_val(1200, Constant::Pi) / 2u8;
    let turns = |x: f64| Float::with_val(1200, x / &right_angle).floor();
    let width = prop_oneof![0.0..8.0, (0..6).prop_map(|k| f64::from(k) * FRAC_PI_2)];
    for (lo, width) in draws(30_000, (argument(), width)) {
        let hi = f64::max(lo + width, lo.next_up());
        let (first, x) = (turns(lo), Interval::new(lo, hi).expect("bounds in order"));
        let passed = (turns(hi) - &first).to_f64().min(4.0) as i32;
        let first = (first % 4u8).to_f64() as i32;
        let passes = |k: i32| (1..=passed).any(|i| (first + i).rem_euclid(4) == k);
        let at = |k, value| if passes(k) { point(value) } else { Interval::EMPTY };
        let poles = if passes(1) || passes(3) { Interval::ENTIRE } else { Interval::EMPTY };
        let ends = |f| truth(f, lo).hull(&truth(f, hi));
        let [sin, cos] = [(Float::sin_round as Function, 1), (Float::cos_round, 0)]
            .map(|(f, peak)| ends(f).hull(&at(peak, 1.0)).hull(&at(peak + 2, -1.0)));
        assert_eq!([x.sin(), x.cos()], [sin, cos], "on {x:x}");
        let tan = ends(Float::tan_round).hull(&poles);
        assert!(is_within_a_step(x.tan(), tan), "on {x:x}: {} for {tan}", x.tan());
    }
}
