//! `exp`, `ln`, `sin` and `cos` are tightest.

use std::f64::consts::FRAC_PI_2;

use proptest::prelude::*;
use qi::{Unary, prelude::*};
use rug::{
    Float,
    float::{Constant, Round},
};

use super::{Function, argument, draws, point, special_arguments, truth, with_neighbours};

fn fine(f: Function, x: f64) -> Float {
    let mut value = Float::with_val(256, x);
    f(&mut value, Round::Nearest);
    value
}

/// The number of leading bits in which `f(x)` agrees with the nearest double.
fn hardness(f: Function, x: f64) -> i32 {
    let value = fine(f, x);
    let miss = Float::with_val(256, &value - value.to_f64());
    value.get_exp().zip(miss.get_exp()).map_or(0, |(value, miss)| value - miss)
}

/// Arguments at which `f` comes near a double `y`. It does so next to the inverse of `y`, and the
/// nearer, the flatter it is there.
fn hard_arguments(inverse: Function, y: impl Strategy<Value = f64>) -> Vec<f64> {
    with_neighbours(draws(1000, y).map(|y| fine(inverse, y).to_f64()))
}

/// Numbers of both signs and of 1 to 53 bits, with exponents in a range.
fn short(exponents: std::ops::Range<i32>) -> impl Strategy<Value = f64> {
    (prop_oneof![-2.0..-1.0, 1.0..2.0], 0..53, exponents).prop_map(|(x, cut, e): (f64, i32, _)| {
        f64::from_bits(x.to_bits() >> cut << cut) * 2f64.powi(e)
    })
}

fn near_one() -> impl Strategy<Value = f64> {
    short(-53..-1).prop_map(|t| 1.0 + t)
}

fn check(ours: Unary, f: Function, usual: impl Strategy<Value = f64>, hard: Vec<f64>) {
    // The kernels tell some 67 bits, and so leave these to the inequalities and the balls.
    let beyond = |bits: i32| hard.iter().filter(|&&x| hardness(f, x) > bits).count();
    let (hard_cases, very_hard_cases) = (beyond(70), beyond(100));
    assert!(hard_cases > 1000 && very_hard_cases > 10, "{hard_cases}, {very_hard_cases}");

    let mut count = 0;
    let random = draws(100_000, prop_oneof![argument(), usual]);
    for x in special_arguments().into_iter().chain(hard).chain(random) {
        assert_eq!(point(x).unary(ours), truth(f, x), "{ours:?} at {x:e}");
        count += 1;
    }
    println!(
        "{ours:?}: {count} points; {hard_cases} chosen values agree with a double to over 70 bits, \
         and {very_hard_cases} to over 100"
    );
}

#[test]
fn exp_at_points() {
    let mut hard = hard_arguments(Float::ln_round, near_one());
    hard.extend(draws(5000, short(-60..-10)));
    check(Unary::Exp, Float::exp_round, prop_oneof![-750.0..715.0, short(-60..10)], hard);
}

#[test]
fn ln_at_points() {
    let mut hard = hard_arguments(Float::exp_round, prop_oneof![-745.0..709.0, short(-53..0)]);
    hard.extend(draws(20_000, near_one()));
    let positive = argument().prop_map(f64::abs);
    check(Unary::Ln, Float::ln_round, prop_oneof![positive, 0.0..4.0, near_one()], hard);
}

/// In each binade, the doubles that come nearest to multiples of π/2: the significands are the
/// denominators of the continued fraction of `2ᵉ/(π/2)`.
fn nearest_to_right_angles() -> Vec<f64> {
    let right_angle = Float::with_val(1400, Constant::Pi) / 2u8;
    let in_binade = |e: i32| {
        let mut rest = (Float::with_val(1400, right_angle.recip_ref()) << e).fract();
        let (mut earlier, mut last) = (0.0, 1.0);
        loop {
            rest.recip_mut();
            let next = rest.clone().floor().to_f64() * last + earlier;
            if next >= 2f64.powi(53) {
                return [earlier, last].map(|m| m * 2f64.powi(e));
            }
            (rest, earlier, last) = (rest.fract(), last, next);
        }
    };
    (-52..=971).flat_map(in_binade).flat_map(|x| [x, -x]).collect()
}

fn check_wave(ours: Unary, f: Function, inverse: Function) {
    let mut hard = hard_arguments(inverse, short(-53..-1).prop_map(|t| 1.0 - t.abs()));
    let near_right_angles = (0..100_000, 0..17, short(-60..-5))
        .prop_map(|(k, shift, t): (i32, i32, _)| f64::from(k >> shift) * FRAC_PI_2 + t);
    hard.extend(draws(10_000, near_right_angles).chain(nearest_to_right_angles()));
    check(ours, f, prop_oneof![-8.0..8.0, short(-40..24)], hard);
}

#[test]
fn sin_at_points() {
    check_wave(Unary::Sin, Float::sin_round, Float::asin_round);
}

#[test]
fn cos_at_points() {
    check_wave(Unary::Cos, Float::cos_round, Float::acos_round);
}

/// The two ends share one pass, whether or not each could be told alone.
#[test]
fn exp_and_ln_of_intervals() {
    for (a, b) in draws(20_000, (argument(), prop_oneof![argument(), -750.0..750.0])) {
        let image = |f, a, b| truth(f, a).hull(&truth(f, b));
        let x = point(a).hull(&point(b));
        assert_eq!(x.exp(), image(Float::exp_round, a, b), "on {x:x}");
        let (a, b) = (a.abs().max(5e-324), b.abs().max(5e-324));
        let x = point(a).hull(&point(b));
        assert_eq!(x.ln(), image(Float::ln_round, a, b), "on {x:x}");
    }
}
