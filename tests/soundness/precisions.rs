//! Each format is as tight as its precision allows, and all formats agree with each other.

use proptest::{prelude::*, sample::select, test_runner::TestCaseResult};
use qi::{
    Binary, Unary,
    prelude::*,
    typenum::{U53, U113, U256},
};

use crate::{
    check,
    formats::{Format, number, sized},
    in_each_format,
    inputs::{Sizes, input},
    oracle::Real,
    program::{Operations, Program, SMOOTH, program},
    rounding::unit_in_last_place,
};

fn point<B: Format>(x: &B) -> Interval<B> {
    Interval::point(x.clone()).expect("a finite number")
}

/// The interval holds the value, and is at most `steps` units in the last place wide. A
/// double-double counts 4 units of its 106 bits as one step.
fn assert_close<B: Format>(x: &Interval<B>, value: &Real, steps: f64) -> TestCaseResult {
    prop_assert!(value.is_in(x), "{value} is not in {x:?}");
    if x.is_common() {
        let steps = if B::IS_DOUBLE_DOUBLE { 4.0 * steps } else { steps };
        let allowed = unit_in_last_place::<B>(&Real::of(&x.mag())) * Real::exact(steps);
        prop_assert!(Real::of(&x.wid()) <= allowed, "{x:?} is loose around {value}");
    } else {
        prop_assert!(x.mig() >= B::max_finite().mul_down(&B::from_f64(0.5)), "{x:?} is unbounded");
    }
    Ok(())
}

fn functions_of_a_point<B: Format>() {
    let near_one = sized::<B>(-B::BITS..0).prop_map(|t| t.add_near(&B::ONE));
    let x = prop_oneof![3 => sized::<B>(-4..4), 1 => sized(-1000..1000), 1 => near_one];
    check(150, (select(SMOOTH.to_vec()), x), |(f, x)| {
        let value = Real::of(&x).unary(f);
        if value.is_defined() { assert_close(&point(&x).unary(f), &value, 2.0) } else { Ok(()) }
    });
    let f = select(vec![Binary::Powf, Binary::Atan2, Binary::Hypot]);
    check(30, (f, sized::<B>(-9..9), sized::<B>(-9..9)), |(f, x, y)| {
        let value = Real::of(&x).binary(f, &Real::of(&y));
        let result = point(&x).binary(f, &point(&y));
        if value.is_defined() { assert_close(&result, &value, 2.0) } else { Ok(()) }
    });
}

fn huge_angles<B: Format>() {
    // The last is the double nearest to a multiple of π/2.
    for angle in [1e22, 1e300, f64::MAX, 6381956970095103.0 * 2f64.powi(797)] {
        for f in [Unary::Sin, Unary::Cos, Unary::Tan] {
            let value = Real::exact(angle).unary(f);
            assert_close(&Interval::<B>::exact(angle).unary(f), &value, 2.0).unwrap();
        }
    }
}

/// Next to a peak or a pole, only a reduction at full precision tells the side.
fn right_angles<B: Format>() {
    for k in [1.0, 3.0, -5.0, 1_000_001.0] {
        let around = Interval::<B>::pi() * (k / 2.0);
        assert!(around.tan().is_entire() && around.sin().mag() == B::ONE, "{around}");
        let beside = Interval::new(around.sup(), around.sup().add_up(&B::ONE)).unwrap();
        assert!(beside.tan().is_common() && beside.tan().sup() < B::ZERO, "{beside}");
    }
}

fn exact_results_stay_exact<B: Format>() {
    let number = Interval::<B>::exact;
    for (result, value) in [
        (number(1.5) * number(-2.5) + number(0.75), -3.0),
        (number(21.0) / number(7.0), 3.0),
        (number(6.25).sqrt(), 2.5),
        (number(-27.0).cbrt(), -3.0),
        (number(-3.0).powi(5), -243.0),
        (number(4.0).powi(-3), 0.015625),
        (number(-10.0).exp2().log2(), -10.0),
        (number(22.0).exp10().log10(), 22.0),
        (number(5.0).hypot(number(12.0)), 13.0),
    ] {
        assert_eq!(result, number(value));
    }
}

fn constants_and_text<B: Format>() {
    assert_close(&Interval::<B>::pi(), &Real::pi(), 1.0).unwrap();
    check(100, "-?[0-9]{1,90}\\.[0-9]{0,9}e-?[0-3]?[0-9]{1,2}", |text| {
        let (value, read) = (Real::decimal(&text), text.parse::<Interval<B>>().unwrap());
        assert_close(&Interval::<B>::constant(&text.parse().unwrap()), &value, 1.0)?;
        assert_close(&read, &value, 1.0)
    });
}

fn printed_text_covers_the_interval<B: Format>() {
    check(60, (input::<B>(Sizes::All), 0..90usize), |(x, places)| {
        let (x, read) = (x.interval, |text: &str| text.parse::<Interval<B>>().unwrap());
        prop_assert_eq!(&read(&format!("{x:x}")), &x);
        let mut texts = format!("{x}|{x:e}|{x:.places$e}|{x:.places$x}");
        if x.mag() < B::from_f64(f64::MAX) {
            texts += &format!("|{x:.places$}");
        }
        for text in texts.split('|') {
            prop_assert!(x.is_subset(&read(text)), "{text} misses {x:x}");
        }
        let bound = point(&x.sup());
        assert_close(&read(&bound.to_string()), &Real::of(&x.sup()), 2.0)
    });
}

fn text_beyond_the_range_saturates<B: Format>() {
    let read = |text: &str| text.parse::<Interval<B>>();
    let beyond = Interval::new(B::max_finite(), B::INFINITY).unwrap();
    for text in ["1e999999999", "0x1p999999999999999999", "7e1000000000000000000"] {
        assert_eq!(read(text).unwrap(), beyond);
        assert_eq!(read(&format!("-{text}")).unwrap(), -&beyond);
    }
    let tiny = read("1e-999999999").unwrap();
    assert!(tiny.inf() == B::ZERO && Real::of(&tiny.sup()) == Real::power_of_two(B::BOTTOM));
    assert!(read("1e99999999999999999999").is_err() && read(&"1".repeat(100_001)).is_err());
    assert_close(
        &read(&format!("0.{}", "3".repeat(99_999))).unwrap(),
        &Real::exact(3.0).recip(),
        1.0,
    )
    .unwrap();
    for x in [beyond, tiny] {
        assert!(x.is_subset(&read(&format!("{x:.3}")).unwrap()));
    }
}

fn conversions<B: Format>() {
    fn convert<B: Format, C: Format>(x: &B) -> TestCaseResult {
        let converted = point(x).convert::<C>();
        prop_assert!(converted.convert::<B>().contains(x.clone()));
        assert_close(&converted, &Real::of(x), 1.0)?;
        for special in [Interval::<B>::EMPTY, Interval::ENTIRE, Interval::ZERO] {
            prop_assert_eq!(special.convert::<C>().convert::<B>(), special);
        }
        Ok(())
    }
    check(60, number::<B>(), |x| {
        prop_assert_eq!(point(&x).convert::<B>(), point(&x));
        convert::<B, f64>(&x)?;
        convert::<B, F80>(&x)?;
        convert::<B, DoubleDouble>(&x)?;
        convert::<B, BigFloat<U113>>(&x)
    });
}

in_each_format!(
    functions_of_a_point,
    huge_angles,
    right_angles,
    exact_results_stay_exact,
    constants_and_text,
    printed_text_covers_the_interval,
    text_beyond_the_range_saturates,
    conversions,
);

#[test]
fn scalars_are_read_back_as_printed() {
    check(100, (number::<F80>(), number::<BigFloat<U113>>()), |(x, y)| {
        prop_assert_eq!((x.to_string().parse(), y.to_string().parse()), (Ok(x), Ok(y)));
        Ok(())
    });
    check(100, number::<DoubleDouble>(), |x| {
        prop_assert_eq!(format!("{x:x}").parse(), Ok(x));
        Ok(())
    });
}

/// Where some point of the input has a value, every enclosure holds it. This needs no oracle, and
/// so reaches numbers that the oracle gives up on.
#[test]
fn enclosures_in_all_precisions_overlap() {
    type Finest = Interval<BigFloat<U256>>;
    fn run<E: Enclosure>(program: &Program<f64>) -> Vec<(Finest, Decoration)> {
        let values = program.run(|x| E::from(x.interval.convert()));
        values.iter().map(|value| (value.bounds().convert(), value.decoration())).collect()
    }
    check(150, program::<f64>(Operations::All), |program| {
        let runs = [
            run::<Decorated>(&program),
            run::<Decorated<F80>>(&program),
            run::<Decorated<DoubleDouble>>(&program),
            run::<Decorated<BigFloat<U256>>>(&program),
            run::<Affine<F80>>(&program),
            run::<QAffine<DoubleDouble>>(&program),
        ];
        for step in 0..runs[0].len() {
            let results = runs.each_ref().map(|run| &run[step]);
            let common = results.iter().fold(Finest::ENTIRE, |all, (x, _)| all.intersection(x));
            let is_defined = results.iter().any(|(_, decoration)| *decoration >= Decoration::Def);
            prop_assert!(!is_defined || !common.is_empty(), "step {step}: {results:?}");
        }
        Ok(())
    });
}

#[test]
fn big_floats_of_53_bits_round_as_doubles() {
    check(300, (sized::<f64>(-400..400), sized::<f64>(-400..400)), |(a, b)| {
        let (x, y) = (BigFloat::<U53>::from(a), BigFloat::from(b));
        let ours = [x.add_near(&y), x.mul_near(&y), x.div_near(&y), x.magnitude().sqrt_near()];
        prop_assert_eq!(ours, [a + b, a * b, a / b, a.abs().sqrt()].map(BigFloat::from));
        Ok(())
    });
}
