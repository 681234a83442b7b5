//! Elementary functions of a double, from `pxfm`.
//!
//! `pxfm` rounds to nearest. The bounds need less: that its result is one of the two doubles
//! around the true value, so that one step to each side encloses it.

use std::f64::consts;

use super::power::exact_power;
use crate::backend::{Elementary, Named};

#[inline]
pub(super) fn around(nearest: f64) -> [f64; 2] {
    [nearest.next_down(), nearest.next_up()]
}

#[inline]
fn exact_if(exact: bool, nearest: f64) -> [f64; 2] {
    if exact { [nearest; 2] } else { around(nearest) }
}

/// The nearest doubles lie below π, e and ln 2, and above ln 10.
#[inline]
pub(super) fn named(name: Named) -> [f64; 2] {
    match name {
        Named::Pi => [consts::PI, consts::PI.next_up()],
        Named::E => [consts::E, consts::E.next_up()],
        Named::Ln2 => [consts::LN_2, consts::LN_2.next_up()],
        Named::Ln10 => [consts::LN_10.next_down(), consts::LN_10],
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn enclose(f: Elementary, x: f64) -> [f64; 2] {
    let nearest = match f {
        Elementary::Cbrt => pxfm::f_cbrt(x),
        Elementary::Exp => pxfm::f_exp(x),
        Elementary::Exp2 => pxfm::f_exp2(x),
        Elementary::Exp10 => pxfm::f_exp10(x),
        Elementary::ExpM1 => pxfm::f_expm1(x),
        Elementary::Ln => pxfm::f_log(x),
        Elementary::Log2 => pxfm::f_log2(x),
        Elementary::Log10 => pxfm::f_log10(x),
        Elementary::Ln1p => pxfm::f_log1p(x),
        Elementary::Sin => pxfm::f_sin(x),
        Elementary::Cos => pxfm::f_cos(x),
        Elementary::Tan => pxfm::f_tan(x),
        Elementary::Asin => pxfm::f_asin(x),
        Elementary::Acos => pxfm::f_acos(x),
        Elementary::Atan => pxfm::f_atan(x),
        Elementary::Sinh => pxfm::f_sinh(x),
        Elementary::Cosh => pxfm::f_cosh(x),
        Elementary::Tanh => pxfm::f_tanh(x),
        Elementary::Asinh => pxfm::f_asinh(x),
        Elementary::Acosh => pxfm::f_acosh(x),
        Elementary::Atanh => pxfm::f_atanh(x),
    };
    let exact = match f {
        Elementary::Cbrt => is_power(nearest.abs(), 3.0, x.abs()),
        Elementary::Exp2 => is_power(2.0, x, nearest),
        Elementary::Exp10 => is_power(10.0, x, nearest),
        Elementary::Log2 => is_power(2.0, nearest, x),
        Elementary::Log10 => is_power(10.0, nearest, x),
        _ => false,
    };
    exact_if(exact, nearest)
}

fn is_power(base: f64, exponent: f64, power: f64) -> bool {
    exact_power(base, exponent) == Some(power)
}

pub(super) fn atan2(y: f64, x: f64) -> [f64; 2] {
    around(pxfm::f_atan2(y, x))
}

pub(super) fn hypot(x: f64, y: f64) -> [f64; 2] {
    let nearest = pxfm::f_hypot(x, y);
    let exact = match [x, y, nearest].map(|side| exact_power(side, 2.0)) {
        // The difference of `c` and the larger square is exact where they are within a factor of 2.
        [Some(a), Some(b), Some(c)] => c <= 2.0 * a.max(b) && c - a.max(b) == a.min(b),
        _ => false,
    };
    exact_if(exact, nearest)
}

#[inline]
pub(super) fn quadrant(x: f64) -> u8 {
    // Two roundings and |x| < 2³⁰ keep `turns` within 2⁻²² of x/(π/2), so its floor is the true
    // one unless it is nearly an integer.
    let turns = x * consts::FRAC_2_PI;
    let whole = turns as i64;
    let fraction = (turns - whole as f64).abs();
    const MARGIN: f64 = 1.0 / (1 << 20) as f64;
    if x.abs() < f64::from(1 << 30) && (whole == 0 || fraction > MARGIN) && fraction < 1.0 - MARGIN
    {
        return ((whole - i64::from(x < 0.0)) & 3) as u8;
    }
    // Here |x| > 1, where no sine or cosine of a double comes near underflow: the signs are right.
    match (pxfm::f_sin(x) > 0.0, pxfm::f_cos(x) > 0.0) {
        (true, true) => 0,
        (true, false) => 1,
        (false, false) => 2,
        (false, true) => 3,
    }
}
