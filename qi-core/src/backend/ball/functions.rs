//! Each elementary function as a formula on balls.
//!
//! The formulas are chosen so that inexact terms never cancel, which keeps the radius small
//! relative to the result, and every divisor away from zero.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, SQRT_2};

use super::{Ball, Series};
use crate::backend::{Dyadic, Elementary, Named};

/// A function of `x`, with its other argument.
pub enum Task {
    Unary(Elementary),
    /// `xⁿ`.
    Powi(i32),
    /// `xʸ`.
    Pow(Dyadic),
    /// The angle of the point whose second coordinate is `x`.
    Atan2(Dyadic),
    Hypot(Dyadic),
}

impl Task {
    /// The value at `x`, which lies in the domain.
    pub(super) fn evaluate<T: Ball>(&self, x: &Dyadic, bits: usize) -> T {
        let ball = |x: &Dyadic| T::new(x, bits);
        match self {
            Self::Unary(f) => unary(*f, x, bits),
            Self::Powi(n) => powi(&ball(x), *n),
            Self::Pow(y) => match y.to_i32() {
                Some(n) => powi(&ball(x), n),
                None => exp(&ball(y).times(&ln(&ball(x)))),
            },
            Self::Atan2(first) => {
                let acute = atan(&ball(&x.magnitude()).over(&ball(&first.magnitude())));
                let obtuse = || acute.constant(Named::Pi).minus(&acute);
                with_sign(x.negative, if first.negative { obtuse() } else { acute.clone() })
            }
            Self::Hypot(y) => ball(x).sqr().plus(&ball(y).sqr()).sqrt(),
        }
    }
}

fn unary<T: Ball>(f: Elementary, argument: &Dyadic, bits: usize) -> T {
    use Elementary::*;
    let x = T::new(argument, bits);
    let size = || with_sign(argument.negative, x.clone());
    let odd = |f: fn(&T) -> T| with_sign(argument.negative, f(&size()));
    let base = |n: u8| T::new(&Dyadic::new(n.into(), 0), bits);
    let power = |n: u8, name: Named| match argument.to_i32() {
        Some(exponent) => powi(&base(n), exponent),
        None => exp(&x.times(&x.constant(name))),
    };
    match f {
        Cbrt => unreachable!("a cube root is taken in integers"),
        Exp => exp(&x),
        Exp2 => power(2, Named::Ln2),
        Exp10 => power(10, Named::Ln10),
        ExpM1 => exp_m1(&x),
        Ln => ln(&x),
        Log2 => log(&x, &base(2), Named::Ln2),
        Log10 => log(&x, &base(10), Named::Ln10),
        Ln1p => ln_1p(&x),
        Sin | Cos | Tan => {
            let (k, r) = x.right_angles();
            match f {
                Sin => shifted_sin(k, &r),
                Cos => shifted_sin(k + 1, &r),
                _ => shifted_sin(k, &r).over(&shifted_sin(k + 1, &r)),
            }
        }
        Asin => odd(asin),
        Acos => acos(&x),
        Atan => odd(atan),
        Sinh => odd(sinh),
        Cosh => cosh(&size()),
        Tanh => odd(tanh),
        Asinh => odd(asinh),
        Acosh => acosh(&x),
        Atanh => odd(atanh),
    }
}

fn with_sign<T: Ball>(negative: bool, x: T) -> T {
    if negative { x.negated() } else { x }
}

fn one_minus<T: Ball>(x: &T) -> T {
    x.negated().plus_integer(1)
}

/// Repeated squaring, which is exact as long as the result fits.
fn powi<T: Ball>(x: &T, n: i32) -> T {
    let size = n.unsigned_abs();
    let Some(top) = size.checked_ilog2() else { return T::integer(1) };
    let power = (0..top).rev().fold(x.clone(), |power, bit| {
        if size >> bit & 1 == 1 { power.sqr().times(x) } else { power.sqr() }
    });
    if n < 0 { T::integer(1).over(&power) } else { power }
}

/// `eˣ = 2ᵏ·e^(x − k·ln 2)`.
///
/// An argument beyond ±2²⁵ is replaced by ±2²⁴·ln 2, where `eˣ` is already far outside the range of
/// every format. No format has a number between the values at the two arguments, of this or of any
/// function built on it here, so bounds rounded outward hold for both.
fn exp<T: Ball>(x: &T) -> T {
    const LIMIT: i64 = 1 << 24;
    let estimate = x.estimate();
    if estimate.abs() > 2.0 * LIMIT as f64 {
        return exp(&x.constant(Named::Ln2).times(&T::integer(LIMIT * estimate.signum() as i64)));
    }
    let k = (estimate / LN_2 + 0.5f64.copysign(estimate)) as i64;
    let r = x.minus(&x.constant(Named::Ln2).times(&T::integer(k)));
    exp_m1_near_zero(&r).plus_integer(1).scaled(k)
}

fn exp_m1<T: Ball>(x: &T) -> T {
    if x.top_exponent() <= 0 { exp_m1_near_zero(x) } else { exp(x).plus_integer(-1) }
}

/// With `y = eˣ − 1`, doubling `x` gives `y·(y + 2)`.
fn exp_m1_near_zero<T: Ball>(x: &T) -> T {
    let halvings = (x.top_exponent() + x.depth()).max(0);
    let z = x.scaled(-halvings);
    (0..halvings).fold(z.times(&z.series(Series::Exp)), |y, _| y.times(&y.plus_integer(2)))
}

/// `ln x = k·ln 2 + ln(x/2ᵏ)`, with `x/2ᵏ` between `1/√2` and `√2`.
fn ln<T: Ball>(x: &T) -> T {
    let top = x.top_exponent();
    let k = top - i64::from(x.scaled(-top).estimate() < FRAC_1_SQRT_2);
    let rest = ln_1p_near_zero(&x.scaled(-k).plus_integer(-1));
    x.constant(Named::Ln2).times(&T::integer(k)).plus(&rest)
}

fn ln_1p<T: Ball>(x: &T) -> T {
    if x.top_exponent() <= -2 { ln_1p_near_zero(x) } else { ln(&x.plus_integer(1)) }
}

/// `ln(1 + x) = 2·atanh(x/(2 + x))`. Replacing `x` by `√(1 + x) − 1 = x/(1 + √(1 + x))` halves it.
fn ln_1p_near_zero<T: Ball>(x: &T) -> T {
    let (mut x, mut halvings) = (x.clone(), 0);
    while x.top_exponent() > -x.depth() {
        x = x.over(&x.plus_integer(1).sqrt().plus_integer(1));
        halvings += 1;
    }
    let t = x.over(&x.plus_integer(2));
    t.times(&t.sqr().series(Series::Atan)).scaled(halvings + 1)
}

/// `ln x / ln base`; exactly `n` if `x = baseⁿ`.
fn log<T: Ball>(x: &T, base: &T, ln_base: Named) -> T {
    let log = ln(x).over(&x.constant(ln_base));
    let n = log.estimate() as f32;
    let is_power = n == n as i32 as f32 && powi(base, n as i32).minus(x).is_zero();
    if is_power { T::integer(n as i64) } else { log }
}

/// `sin(k·π/2 + r)`, with `cos r = 1 − 2·sin²(r/2)`.
fn shifted_sin<T: Ball>(k: u8, r: &T) -> T {
    let cos = || one_minus(&sin_near_zero(&r.scaled(-1)).sqr().scaled(1));
    with_sign(k & 2 != 0, if k & 1 == 0 { sin_near_zero(r) } else { cos() })
}

/// With `s = sin x`, tripling `x` gives `s·(3 − 4s²)`.
fn sin_near_zero<T: Ball>(x: &T) -> T {
    // The series is in `x²`, which is below 1/2 for |x| < 0.7.
    let (mut x, mut triplings) = (x.clone(), 0);
    while x.top_exponent() > 1 - x.depth() || x.estimate().abs() > 0.7 {
        x = x.over(&T::integer(3));
        triplings += 1;
    }
    let sin = x.times(&x.sqr().negated().series(Series::Sin));
    (0..triplings).fold(sin, |s, _| s.times(&s.sqr().scaled(2).negated().plus_integer(3)))
}

/// For `x ≥ 0`: the angle is measured from the nearest of 0, π/4 and π/2.
fn atan<T: Ball>(x: &T) -> T {
    let estimate = x.estimate();
    if estimate < SQRT_2 - 1.0 {
        atan_near_zero(x)
    } else if estimate < SQRT_2 + 1.0 {
        let rest = atan_near_zero(&x.plus_integer(-1).over(&x.plus_integer(1)));
        x.constant(Named::Pi).scaled(-2).plus(&rest)
    } else {
        x.constant(Named::Pi).scaled(-1).minus(&atan_near_zero(&T::integer(1).over(x)))
    }
}

/// Replacing `x` by `x/(1 + √(1 + x²))` halves the angle.
fn atan_near_zero<T: Ball>(x: &T) -> T {
    let (mut x, mut halvings) = (x.clone(), 0);
    while x.top_exponent() > -x.depth() {
        x = x.over(&x.sqr().plus_integer(1).sqrt().plus_integer(1));
        halvings += 1;
    }
    x.times(&x.sqr().negated().series(Series::Atan)).scaled(halvings)
}

/// `2·atan(x/(1 + √((1 − x)(1 + x))))`, for `x ≥ 0`.
fn asin<T: Ball>(x: &T) -> T {
    let cos = one_minus(x).times(&x.plus_integer(1)).sqrt();
    atan(&x.over(&cos.plus_integer(1))).scaled(1)
}

/// `2·atan √((1 − x)/(1 + x))`.
fn acos<T: Ball>(x: &T) -> T {
    let sum = x.plus_integer(1);
    if sum.is_zero() {
        return x.constant(Named::Pi);
    }
    atan(&one_minus(x).over(&sum).sqrt()).scaled(1)
}

/// `(y + y/(y + 1))/2` with `y = eˣ − 1`, for `x ≥ 0`.
fn sinh<T: Ball>(x: &T) -> T {
    let y = exp_m1(x);
    y.plus(&y.over(&y.plus_integer(1))).scaled(-1)
}

fn cosh<T: Ball>(x: &T) -> T {
    let y = exp(x);
    y.plus(&T::integer(1).over(&y)).scaled(-1)
}

/// `y/(y + 2)` with `y = e²ˣ − 1`, for `x ≥ 0`. From 1 on, `1 − 2/(y + 2)` loses less.
fn tanh<T: Ball>(x: &T) -> T {
    let y = exp_m1(&x.scaled(1));
    let divisor = y.plus_integer(2);
    if x.top_exponent() <= 0 { y.over(&divisor) } else { one_minus(&T::integer(2).over(&divisor)) }
}

/// `ln(1 + x + x²/(1 + √(1 + x²)))`, for `x ≥ 0`.
fn asinh<T: Ball>(x: &T) -> T {
    let square = x.sqr();
    ln_1p(&x.plus(&square.over(&square.plus_integer(1).sqrt().plus_integer(1))))
}

/// `ln(1 + t + √(t·(t + 2)))` with `t = x − 1`.
fn acosh<T: Ball>(x: &T) -> T {
    let t = x.plus_integer(-1);
    ln_1p(&t.plus(&t.times(&t.plus_integer(2)).sqrt()))
}

/// `ln(1 + 2x/(1 − x))/2`, for `x ≥ 0`.
fn atanh<T: Ball>(x: &T) -> T {
    ln_1p(&x.scaled(1).over(&one_minus(x))).scaled(-1)
}
