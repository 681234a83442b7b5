//! `f64` as an arithmetic: every operation is the one that plain Rust would run.

use super::{Arithmetic, Binary, Relation, Unary, Verdict};
use crate::constant::Constant;

impl Arithmetic for f64 {
    const __ROUNDS: bool = true;

    #[inline(always)]
    fn constant(value: &Constant) -> Self {
        value.to_f64()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unary(&self, f: Unary) -> Self {
        let x = *self;
        match f {
            Unary::Neg => -x,
            Unary::Powi(n) => f64::powi(x, n),
            Unary::Recip => f64::recip(x),
            Unary::Sqr => x * x,
            Unary::Sqrt => f64::sqrt(x),
            Unary::Cbrt => f64::cbrt(x),
            Unary::Exp => f64::exp(x),
            Unary::Exp2 => f64::exp2(x),
            Unary::Exp10 => f64::powf(10.0, x),
            Unary::ExpM1 => f64::exp_m1(x),
            Unary::Ln => f64::ln(x),
            Unary::Log2 => f64::log2(x),
            Unary::Log10 => f64::log10(x),
            Unary::Ln1p => f64::ln_1p(x),
            Unary::Sin => f64::sin(x),
            Unary::Cos => f64::cos(x),
            Unary::Tan => f64::tan(x),
            Unary::Asin => f64::asin(x),
            Unary::Acos => f64::acos(x),
            Unary::Atan => f64::atan(x),
            Unary::Sinh => f64::sinh(x),
            Unary::Cosh => f64::cosh(x),
            Unary::Tanh => f64::tanh(x),
            Unary::Asinh => f64::asinh(x),
            Unary::Acosh => f64::acosh(x),
            Unary::Atanh => f64::atanh(x),
            Unary::Abs => f64::abs(x),
            Unary::Sign => {
                if x == 0.0 {
                    x
                } else {
                    f64::signum(x)
                }
            }
            Unary::Signum => f64::signum(x),
            Unary::Floor => f64::floor(x),
            Unary::Ceil => f64::ceil(x),
            Unary::Trunc => f64::trunc(x),
            Unary::Round => f64::round(x),
            Unary::RoundTiesEven => f64::round_ties_even(x),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn binary(&self, f: Binary, y: &Self) -> Self {
        let (x, y) = (*self, *y);
        match f {
            Binary::Add => x + y,
            Binary::Sub => x - y,
            Binary::Mul => x * y,
            Binary::Div => x / y,
            Binary::Rem => x % y,
            Binary::Powf => f64::powf(x, y),
            Binary::Atan2 => f64::atan2(x, y),
            Binary::Hypot => f64::hypot(x, y),
            Binary::Min => f64::min(x, y),
            Binary::Max => f64::max(x, y),
        }
    }

    #[inline(always)]
    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        Verdict::Decided(match relation {
            Relation::Less => self < other,
            Relation::LessOrEqual => self <= other,
            Relation::Equal => self == other,
        })
    }

    #[inline(always)]
    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        if self.compare(relation, other) == Verdict::Decided(true) { then } else { otherwise }
    }

    #[inline]
    fn sum_of(terms: impl Iterator<Item = Self>) -> Self {
        terms.sum()
    }

    #[inline(always)]
    fn mul_add(&self, a: Self, b: Self) -> Self {
        f64::mul_add(*self, a, b)
    }

    #[inline(always)]
    fn clamp(&self, lo: Self, hi: Self) -> Self {
        f64::clamp(*self, lo, hi)
    }

    #[inline(always)]
    fn midpoint(&self, y: Self) -> Self {
        f64::midpoint(*self, y)
    }

    #[inline(always)]
    fn copysign(&self, y: Self) -> Self {
        f64::copysign(*self, y)
    }

    #[inline(always)]
    fn fract(&self) -> Self {
        f64::fract(*self)
    }

    #[inline(always)]
    fn div_euclid(&self, y: Self) -> Self {
        f64::div_euclid(*self, y)
    }

    #[inline(always)]
    fn rem_euclid(&self, y: Self) -> Self {
        f64::rem_euclid(*self, y)
    }

    #[inline(always)]
    fn log(&self, base: Self) -> Self {
        f64::log(*self, base)
    }

    #[inline(always)]
    fn sin_cos(&self) -> (Self, Self) {
        f64::sin_cos(*self)
    }

    #[inline(always)]
    fn to_radians(&self) -> Self {
        f64::to_radians(*self)
    }

    #[inline(always)]
    fn to_degrees(&self) -> Self {
        f64::to_degrees(*self)
    }
}
