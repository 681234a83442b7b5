//! `F80`, `DoubleDouble` and `BigFloat` against MPFR.
//!
//! The cases are seeded. `QI_TEST_SCALE=100` runs a hundred times as many.

#[path = "../../../tests/formats/mod.rs"]
mod formats;
#[path = "../../../tests/oracle/words.rs"]
mod words;

use std::cmp::Ordering;

use formats::{Format, any_exponent, number, operands, scaled, sized};
use proptest::{
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed, TestCaseResult, TestRunner},
};
use qi::{Binary, Constant, Unary, prelude::*, typenum::U1000};
use rug::{
    Float,
    float::{self, Round},
    ops::{AssignRound, Pow},
};
use words::words;

#[track_caller]
fn check<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value) -> TestCaseResult) {
    let scale = std::env::var("QI_TEST_SCALE").map_or(1, |text| text.parse().expect("a count"));
    let (cases, rng_seed) = (cases * scale, RngSeed::Fixed(754));
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    if let Err(failure) = TestRunner::new(config).run(&values, test) {
        panic!("{failure}");
    }
}

/// Enough bits for any number of the format, so that MPFR's bounds are at least as tight as ours.
fn span<B: Format>() -> u32 {
    if B::IS_DOUBLE_DOUBLE { 2100 } else { B::BITS as u32 }
}

fn exact<B: Format>(x: &B) -> Float {
    if !x.is_finite() {
        return Float::with_val(53, x.to_f64(qi::Round::Nearest));
    }
    let words = words(x).into_iter().map(|(word, exponent)| Float::with_val(53, word) << exponent);
    words.fold(Float::new(span::<B>() + 64), |sum, word| sum + word)
}

fn power_of_two(exponent: i32) -> Float {
    Float::with_val(53, 1) << exponent
}

fn largest<B: Format>() -> Float {
    let gap = power_of_two(-B::BITS);
    if B::IS_DOUBLE_DOUBLE {
        exact(&B::max_finite())
    } else {
        Float::with_val(span::<B>(), 1 - &gap) << B::TOP
    }
}

fn is_normal<B: Format>(x: &Float) -> bool {
    x.get_exp().is_some_and(|exponent| (B::NORMAL + 2..B::TOP).contains(&exponent))
}

/// MPFR's lower and upper bound of a value that `assign` rounds into a float.
fn directed(bits: u32, assign: impl Fn(&mut Float, Round) -> Ordering) -> [Float; 2] {
    [Round::Down, Round::Up].map(|round| {
        let mut bound = Float::new(bits);
        assign(&mut bound, round);
        bound
    })
}

/// The width, after checking that the interval holds both of MPFR's bounds.
fn width_around<B: Format>(x: &Interval<B>, [lo, hi]: &[Float; 2]) -> Result<Float, TestCaseError> {
    let (inf, sup) = (exact(&x.inf()), exact(&x.sup()));
    prop_assert!(inf <= *lo && *hi <= sup, "{x:?} misses [{lo:.40}, {hi:.40}]");
    Ok(sup - inf)
}

/// Tightest, also among subnormal numbers and at overflow; for double-doubles, 2⁻¹⁰² wide.
fn assert_basic<B: Format>(x: &Interval<B>, truth: &[Float; 2]) -> TestCaseResult {
    let width = width_around(x, truth)?;
    let size = truth[0].clone().abs();
    let allowed = if size >= largest::<B>() && width.is_infinite() {
        prop_assert!(x.mig() == B::max_finite(), "{x:?} overflows too far");
        return Ok(());
    } else if B::IS_DOUBLE_DOUBLE {
        size >> 102
    } else {
        truth[1].clone() - &truth[0]
    };
    let allowed = allowed.max(&power_of_two(B::BOTTOM));
    let overflows = truth.iter().any(|bound| bound.clone().abs() > largest::<B>());
    prop_assert!(width <= allowed || overflows, "{x:?} is loose around {:.40}", truth[0]);
    Ok(())
}

/// At most 2 units in the last place wide; for double-doubles, 2⁻¹⁰³.
fn assert_elementary<B: Format>(x: &Interval<B>, truth: &[Float; 2]) -> TestCaseResult {
    let width = width_around(x, truth)?;
    if truth.iter().all(is_normal::<B>) {
        let top = truth.iter().filter_map(Float::get_exp).max().expect("normal numbers");
        let allowed = if B::IS_DOUBLE_DOUBLE {
            truth[0].clone().abs() >> 103
        } else {
            power_of_two(top + 1 - B::BITS)
        };
        prop_assert!(width <= allowed, "{x:?} is loose around {:.40}", truth[0]);
    } else if truth[0].clone().abs() < 1 {
        prop_assert!(width <= power_of_two(B::BOTTOM + 4), "{x:?} underflows loosely");
    }
    Ok(())
}

fn point<B: Format>(x: &B) -> Interval<B> {
    Interval::point(x.clone()).expect("a finite number")
}

fn basic_operations<B: Format>() {
    check(2000, operands::<B>(), |(x, y)| {
        let (a, b, bits) = (exact(&x), exact(&y), span::<B>());
        prop_assert_eq!(x.partial_cmp(&y), a.partial_cmp(&b));
        let (x, y) = (point(&x), point(&y));
        assert_basic(&(&x + &y), &directed(bits, |z, round| z.assign_round(&a + &b, round)))?;
        assert_basic(&(&x - &y), &directed(bits, |z, round| z.assign_round(&a - &b, round)))?;
        assert_basic(&(&x * &y), &directed(bits, |z, round| z.assign_round(&a * &b, round)))?;
        if !b.is_zero() {
            assert_basic(&(&x / &y), &directed(bits, |z, round| z.assign_round(&a / &b, round)))?;
        }
        let size = a.abs();
        assert_basic(&x.abs().sqrt(), &directed(bits, |z, r| z.assign_round(size.sqrt_ref(), r)))
    });
}

/// MPFR has no subnormal numbers, so those are left to the tests of the error model.
fn nearest_operations<B: Format>() {
    check(1000, operands::<B>(), |(x, y)| {
        let (a, b, bits) = (exact(&x), exact(&y), span::<B>());
        for (ours, truth) in [
            (x.add_near(&y), Float::with_val(bits, &a + &b)),
            (x.mul_near(&y), Float::with_val(bits, &a * &b)),
            (x.div_near(&y), Float::with_val(bits, &a / &b)),
            (x.sqrt_near(), Float::with_val(bits, a.sqrt_ref())),
        ] {
            let allowed = match B::IS_DOUBLE_DOUBLE {
                true => truth.clone().abs() * exact(&B::unit_roundoff()),
                false => Float::new(53),
            };
            let close = || (exact(&ours) - &truth).abs() <= allowed;
            prop_assert!(!is_normal::<B>(&truth) || close(), "{ours:?} is not {truth:.40}");
        }
        Ok(())
    });
}

type Function = fn(&mut Float, &Float, Round) -> Ordering;

macro_rules! functions {
    ($($ours:ident $theirs:ident),*) => {
        vec![$((Unary::$ours, (|z, x, round| z.assign_round(x.$theirs(), round)) as Function)),*]
    };
}

/// Also next to 1, and next to multiples of π/2. Arguments over 2²⁰⁰⁰⁰ would only take long.
fn argument<B: Format>() -> impl Strategy<Value = B> {
    let near_one = (sized::<B>(-2 * B::BITS..0), select(vec![1.0, -1.0]))
        .prop_map(|(t, one)| t.add_near(&B::from_f64(one)));
    let near_right_angle = (1..64u32, any::<u64>()).prop_map(|(bits, k): (u32, u64)| {
        Interval::<B>::pi().inf().mul_near(&B::from_f64((k >> bits) as f64 / 2.0))
    });
    let anywhere = sized(any_exponent::<B>().prop_map(|n| if n > 20_000 { n % 20_000 } else { n }));
    prop_oneof![4 => sized(-4..4), 2 => sized(-20..22), 3 => anywhere, 2 => near_one, 1 => near_right_angle]
}

fn unary_functions<B: Format>() {
    let functions = functions![
        Cbrt cbrt_ref, Exp exp_ref, Exp2 exp2_ref, Exp10 exp10_ref, ExpM1 exp_m1_ref, Ln ln_ref,
        Log2 log2_ref, Log10 log10_ref, Ln1p ln_1p_ref, Sin sin_ref, Cos cos_ref, Tan tan_ref,
        Asin asin_ref, Acos acos_ref, Atan atan_ref, Sinh sinh_ref, Cosh cosh_ref, Tanh tanh_ref,
        Asinh asinh_ref, Acosh acosh_ref, Atanh atanh_ref
    ];
    check(3000, (select(functions), argument::<B>()), |((f, theirs), x)| {
        let (ours, x) = (point(&x).unary(f), exact(&x));
        let truth = directed(span::<B>(), |z, round| theirs(z, &x, round));
        if truth[0].is_nan() || (truth[0].is_infinite() && truth[0] == truth[1]) {
            prop_assert!(ours.is_empty(), "{ours:?} outside the domain");
            return Ok(());
        }
        assert_elementary(&ours, &truth)
    });
}

fn binary_functions<B: Format>() {
    let n = prop_oneof![-9..9, -2000..2000, any::<i32>()];
    check(1000, (argument::<B>(), argument::<B>(), n), |(x, y, n)| {
        let (a, b, bits) = (exact(&x), exact(&y), span::<B>());
        let (x, y, size) = (point(&x), point(&y), a.clone().abs());
        if a.is_zero() || b.is_zero() {
            return Ok(());
        }
        for (ours, truth) in [
            (
                x.binary(Binary::Atan2, &y),
                directed(bits, |z, r| z.assign_round(a.atan2_ref(&b), r)),
            ),
            (
                x.binary(Binary::Hypot, &y),
                directed(bits, |z, r| z.assign_round(a.hypot_ref(&b), r)),
            ),
            (x.abs().pow(y), directed(bits, |z, r| z.assign_round((&size).pow(&b), r))),
            (x.powi(n), directed(bits, |z, r| z.assign_round((&a).pow(n), r))),
        ] {
            assert_elementary(&ours, &truth)?;
        }
        Ok(())
    });
}

fn constants<B: Format>() {
    let (one, ten) = (Float::with_val(53, 1), Float::with_val(53, 10));
    let bits = span::<B>();
    for (ours, truth) in [
        (Constant::PI, directed(bits, |z, round| z.assign_round(float::Constant::Pi, round))),
        (Constant::LN_2, directed(bits, |z, round| z.assign_round(float::Constant::Log2, round))),
        (Constant::E, directed(bits, |z, round| z.assign_round(one.exp_ref(), round))),
        (Constant::LN_10, directed(bits, |z, round| z.assign_round(ten.ln_ref(), round))),
    ] {
        assert_basic(&Interval::<B>::constant(&ours), &truth).unwrap();
    }
}

fn decimal_constants<B: Format>() {
    let digits = prop_oneof![any::<u16>().prop_map(u128::from), any::<u128>()];
    let exponent = prop_oneof![-40..40, -400..400, -5100..5100];
    check(1000, (digits, exponent), |(digits, exponent)| {
        let text = format!("{digits}e{exponent}");
        let parsed = || Float::parse(&text).expect("a decimal number");
        let truth = directed(span::<B>(), |z, round| z.assign_round(parsed(), round));
        assert_basic(&Interval::<B>::constant(&text.parse().expect("a decimal number")), &truth)
    });
}

fn conversions<B: Format>() {
    fn convert<B: Format, C: Format>(x: &B) -> TestCaseResult {
        let (ours, x) = (point(x).convert::<C>(), exact(x));
        assert_basic(&ours, &directed(span::<C>(), |z, round| z.assign_round(&x, round)))
    }
    check(500, number::<B>(), |x| {
        convert::<B, f64>(&x)?;
        convert::<B, F80>(&x)?;
        convert::<B, DoubleDouble>(&x)?;
        convert::<B, BigFloat<qi::typenum::U70>>(&x)
    });
}

in_each_format!(
    basic_operations,
    nearest_operations,
    unary_functions,
    binary_functions,
    constants,
    decimal_constants,
    conversions,
);

#[test]
fn a_thousand_bits() {
    constants::<BigFloat<U1000>>();
    unary_functions::<BigFloat<U1000>>();
}

#[test]
fn the_sine_of_the_largest_power_of_two() {
    type B = BigFloat<qi::typenum::U128>;
    let x = scaled(&B::ONE, B::TOP - 1);
    let truth = directed(128, |z, round| z.assign_round(exact(&x).sin_ref(), round));
    assert_elementary(&point(&x).sin(), &truth).unwrap();
}
