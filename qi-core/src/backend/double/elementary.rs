//! Elementary functions of a double. All but the four of [`tightest`] come from `pxfm`.
//!
//! `pxfm` aims to round to nearest. The bounds need less: that its result is one of the two doubles
//! around the true value, so that one step to each side encloses it. That is measured, by its author
//! and in `benches/peers`, against MPFR. It is not proven.

use std::{f64::consts, hint::black_box, sync::LazyLock};

use super::{
    fused,
    power::{compensated_powers, exact_power},
    scalar::fma,
    tightest,
};
use crate::backend::{
    Elementary, Named, RoundingBackend,
    ball::{self, Task},
};

/// Whether `pxfm` would compute with a wrong `fma`. The series on balls then take its place.
///
/// On an x86 processor with FMA it uses `f64::mul_add`. An optimised build inlines the instruction,
/// but any other calls the `fma` that the program is linked with, so that one is tried out first.
#[inline(always)]
fn has_wrong_fma() -> bool {
    static IS_WRONG: LazyLock<bool> =
        LazyLock::new(|| !fused::passes_hard_cases(|a, b, c| black_box(a).mul_add(b, c)));
    // A debug build may optimise this crate and not `pxfm`.
    cfg!(any(target_arch = "x86", target_arch = "x86_64"))
        && cfg!(any(debug_assertions, not(optimized)))
        && *IS_WRONG
}

#[inline]
fn around(nearest: f64) -> [f64; 2] {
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
        Elementary::Exp | Elementary::Ln | Elementary::Sin | Elementary::Cos => {
            return tightest::enclose(f, x);
        }
        _ if has_wrong_fma() => return ball::enclose(Task::Unary(f), &x),
        Elementary::Cbrt => pxfm::f_cbrt(x),
        Elementary::Exp2 => pxfm::f_exp2(x),
        Elementary::Exp10 => pxfm::f_exp10(x),
        Elementary::ExpM1 => pxfm::f_expm1(x),
        Elementary::Log2 => pxfm::f_log2(x),
        Elementary::Log10 => pxfm::f_log10(x),
        Elementary::Ln1p => pxfm::f_log1p(x),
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

/// `x^y` for finite `x > 0` and finite `y`.
pub(super) fn pow(x: f64, y: f64) -> [f64; 2] {
    if f64::from(y as i32) == y { powi(x, y as i32) } else { inexact_power(x, y) }
}

/// `x^n` for finite `x > 0`.
#[inline]
pub(super) fn powi(x: f64, n: i32) -> [f64; 2] {
    #[cold]
    fn in_general(x: f64, n: f64) -> [f64; 2] {
        exact_power(x, n).map_or_else(|| inexact_power(x, n), |power| [power; 2])
    }
    // A lone number is not worth a call into code that is compiled for FMA.
    compensated_powers([x], n, fma).map_or_else(|| in_general(x, f64::from(n)), |[bounds]| bounds)
}

fn inexact_power(x: f64, y: f64) -> [f64; 2] {
    if has_wrong_fma() {
        return ball::enclose(Task::Pow(y.to_dyadic()), &x);
    }
    around(pxfm::f_pow(x, y))
}

pub(super) fn atan2(y: f64, x: f64) -> [f64; 2] {
    if has_wrong_fma() {
        return ball::enclose(Task::Atan2(x.to_dyadic()), &y);
    }
    around(pxfm::f_atan2(y, x))
}

pub(super) fn hypot(x: f64, y: f64) -> [f64; 2] {
    if has_wrong_fma() {
        return ball::enclose(Task::Hypot(y.to_dyadic()), &x);
    }
    let nearest = pxfm::f_hypot(x, y);
    let exact = match [x, y, nearest].map(|side| exact_power(side, 2.0)) {
        // The difference of `c` and the larger square is exact where they are within a factor of 2.
        [Some(a), Some(b), Some(c)] => c <= 2.0 * a.max(b) && c - a.max(b) == a.min(b),
        _ => false,
    };
    exact_if(exact, nearest)
}
