//! Each method and constant of `f64`, on a `Real`.

use std::{cmp::Ordering, hint::black_box, num::FpCategory};

use qi::{Real, prelude::*, twin::consts};

use crate::{
    arithmetics::{RUNNERS, exactly},
    oracle,
};

struct Case {
    text: &'static str,
    twin: fn([Real; 2]) -> Real,
    plain: fn([f64; 2]) -> f64,
    truth: fn([oracle::Real; 2]) -> oracle::Real,
}

macro_rules! cases {
    ($x:ident, $y:ident; $($unary:ident)*; $($binary:ident)*; $($other:expr),*) => {
        cases!(@all $x, $y; $($x.$unary(),)* $($x.$binary($y),)* $($other,)*)
    };
    (@all $x:ident, $y:ident; $($formula:expr,)*) => {
        [$(Case {
            text: stringify!($formula),
            twin: |[$x, $y]| $formula,
            plain: |[$x, $y]| $formula,
            truth: |[$x, $y]| $formula,
        }),*]
    };
}

#[allow(unused_variables, clippy::op_ref, clippy::clone_on_copy)]
fn cases() -> impl IntoIterator<Item = Case> {
    cases! { x, y;
        recip sqrt cbrt exp exp2 exp_m1 ln log2 log10 ln_1p sin cos tan asin acos atan sinh cosh tanh
        asinh acosh atanh abs signum floor ceil trunc round round_ties_even fract to_radians to_degrees;
        powf atan2 hypot min max midpoint copysign log div_euclid rem_euclid;
        -x, x + y, &x - y, x * &y, &x / &y, x % y, &x * &x, x.powi(3), x.powi(-2), x.sin_cos().1,
        x.mul_add(y.clone(), y), x.clamp(-y.abs(), y.abs()),
        [x, y].iter().sum(), [x, y].into_iter().product()
    }
}

const POINTS: [[f64; 2]; 3] = [[0.3, 1.7], [2.6, 0.7], [-0.6, -2.2]];

#[test]
fn methods_are_tight_at_points_in_every_arithmetic() {
    for (case, point) in POINTS.iter().flat_map(|x| cases().into_iter().map(move |it| (it, *x))) {
        let truth = (case.truth)(point.map(exactly));
        for runner in RUNNERS {
            let found = runner.precisely(&case.twin, point.map(Interval::exact)).unwrap();
            let context = format!("{} at {point:?} in {}: {found}", case.text, runner.name);
            if truth.is_defined() {
                assert!(truth.is_in(&found), "{context}");
                let ulp = oracle::Real::power_of_two(-runner.bits) * (truth.abs() + exactly(1.0));
                assert!(oracle::Real::of(&found.wid()) <= ulp * exactly(256.0), "{context}");
            }
        }
    }
}

#[test]
fn methods_cover_boxes_that_cross_poles_and_jumps() {
    let sides = [[iv!(-1.5, 2.5), iv!(-1, 2)], [iv!(0.25, 0.75), iv!(1.5, 2)]];
    for case in cases() {
        for [x, y] in sides {
            let points = [[x.inf(), y.sup()], [x.sup(), y.inf()], [x.mid(), y.mid()]];
            let truths = points.map(|point| (case.truth)(point.map(exactly)));
            for runner in RUNNERS {
                let found = runner.precisely(&case.twin, [x, y]).unwrap();
                let is_covered = truths.iter().all(|z| !z.is_defined() || z.is_in(&found));
                assert!(is_covered, "{} on {x}, {y} in {}: {found}", case.text, runner.name);
            }
        }
    }
}

const SPECIAL: [f64; 9] =
    [0.3, -2.5, 0.0, -0.0, 5e-324, f64::MAX, f64::INFINITY, f64::NEG_INFINITY, f64::NAN];

#[test]
fn doubles_keep_their_bits() {
    for case in cases() {
        for point in SPECIAL.iter().flat_map(|&x| SPECIAL.map(|y| [x, y])) {
            // Rust leaves open which zero is the least, and `clamp` panics on NaN.
            let is_open = ["min", "max", "clamp"].iter().any(|name| case.text.contains(name));
            if is_open && (point[1] == 0.0 || point[1].is_nan()) {
                continue;
            }
            let plain = (case.plain)(black_box(point));
            let inside = qi::enclose(case.twin, point).unwrap();
            let outside = f64::from_bits((case.twin)(point.map(Real::exact)).to_bits());
            for found in [inside, outside] {
                let is_same =
                    found.to_bits() == plain.to_bits() || found.is_nan() && plain.is_nan();
                assert!(is_same, "{} at {point:?}: {found:?} for {plain:?}", case.text);
            }
        }
    }
}

#[test]
#[allow(deprecated)]
fn questions_get_the_answers_of_doubles() {
    macro_rules! answers {
        ($x:ident, $y:ident) => {
            format!(
                "{:?} {:?} {:?} {:.3} {:e} {:>9?} {:+E}",
                [$x.is_nan(), $x.is_finite(), $x.is_infinite(), $x.is_normal(), $x.is_subnormal()],
                [
                    $x.is_sign_negative(),
                    $x.is_sign_positive(),
                    $x == $y,
                    $x != $y,
                    $x < $y,
                    $x >= $y
                ],
                ($x.classify(), $x.partial_cmp(&$y), $x.total_cmp(&$y), $x.to_le_bytes()),
                $x.abs_sub($y),
                $x.next_up(),
                $x.next_down(),
                $x,
            )
        };
    }
    for [x, y] in SPECIAL.iter().flat_map(|&x| SPECIAL.map(|y| [x, y])) {
        assert_eq!(qi::enclose(|[x, y]| answers!(x, y), [x, y]).unwrap(), answers!(x, y));
    }
}

#[test]
fn questions_on_enclosures_have_real_answers() {
    let answers = |x: Real| {
        let order = x.total_cmp(&real!(0.1));
        (x.classify() == FpCategory::Normal, x.is_finite(), x.is_sign_negative(), order)
    };
    assert_eq!(qi::enclose(answers, iv!(1, 2)), Ok((true, true, false, Ordering::Greater)));
    assert_eq!(qi::enclose(answers, iv!(-2, -1)), Ok((true, true, true, Ordering::Less)));
    assert_eq!(qi::enclose(|x| format!("{x:.1}"), iv!(1, 2)).unwrap(), "[1.0, 2.0]");
}

#[test]
fn constants_and_text_mean_real_numbers_at_each_precision() {
    let cases: [(&dyn Fn() -> Real, oracle::Real); 5] = [
        (&|| consts::PI, Arithmetic::pi()),
        (&|| -consts::LN_2, -exactly(2.0).ln()),
        (&|| real!(0.1), oracle::Real::decimal("0.1")),
        (&|| "-2.7e-1".parse().unwrap(), oracle::Real::decimal("-0.27")),
        (&|| Real::exact(1.0) / Real::from(3), exactly(3.0).recip()),
    ];
    for (number, truth) in cases {
        for runner in RUNNERS {
            let found = runner.precisely(&|[x, _]| x * number(), [iv!(1); 2]).unwrap();
            let is_tight = oracle::Real::of(&found.wid()).exponent() < 8 - runner.bits;
            assert!(truth.is_in(&found) && is_tight, "{}: {found} for {truth}", runner.name);
        }
    }
    assert_eq!((Real::MAX_10_EXP, Real::EPSILON.to_bits()), (308, f64::EPSILON.to_bits()));
}

#[test]
fn data_that_is_prepared_outside_keeps_its_bounds() {
    let (tenth, root): (Real, _) = (real!(0.1), Real::from(2).sqrt());
    for runner in RUNNERS {
        let found = runner.bounds(|x| x * tenth * root * root, iv!(5));
        assert!(found.contains(1.0) && found.wid() < 1e-14, "{}: {found}", runner.name);
    }
}

/// The private methods of `Real` stay out of the way.
#[test]
fn a_trait_of_the_user_keeps_its_methods() {
    macro_rules! own {
        ($($name:ident)*) => {
            trait Own: Sized {
                $(fn $name(self) -> &'static str { stringify!($name) })*
            }
            impl Own for Real {}
            $(assert_eq!(Real::default().$name(), stringify!($name));)*
        };
    }
    own!(apply combine class float order total quick repr fold ask settled of);
}
