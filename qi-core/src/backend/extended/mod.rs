//! The 80-bit format of the x87 unit.

#[cfg(any(test, not(target_arch = "x86_64")))]
mod software;
#[cfg(target_arch = "x86_64")]
mod x87;

use std::{cmp::Ordering, ops::Neg};

use dashu_int::{UBig, ops::BitTest};
#[cfg(not(target_arch = "x86_64"))]
use software as unit;
#[cfg(target_arch = "x86_64")]
use x87 as unit;

#[cfg(target_arch = "x86_64")]
use super::Pair;
use super::{
    Dyadic, Format, Round, RoundingBackend, double,
    dyadic::{self, Rounded},
    sealed::Sealed,
    soft::{self, Operation},
};

/// The x87 extended format: a significand of 64 bits and an exponent of 15.
///
/// The basic operations are correctly rounded. They run on the x87 unit on x86-64, and elsewhere
/// in software with the same results. Normal numbers have sizes from about 3.4e-4932 to 1.2e4932.
#[derive(Clone, Copy)]
#[repr(C)] // As the x87 unit reads it.
pub struct F80 {
    /// Its top bit is set, unless the biased exponent is 0.
    significand: u64,
    sign_and_exponent: u16,
}

const SIGN: u16 = 0x8000;
/// The biased exponent of the infinities and NaN.
const SPECIAL: u16 = 0x7fff;
/// What the biased exponent adds to the exponent of the significand's last bit.
const BIAS: i64 = 16383 + 63;
const TOP_BIT: u64 = 1 << 63;
const FORMAT: Format = Format { precision: 64, min_exponent: 1 - BIAS, max_top_exponent: 16384 };

impl F80 {
    #[inline(always)]
    const fn new(negative: bool, significand: u64, biased: u16) -> Self {
        Self { significand, sign_and_exponent: biased | (negative as u16) << 15 }
    }

    /// `±significand·2^exponent`, which the format holds.
    #[inline(always)]
    fn exact(negative: bool, significand: u64, exponent: i64) -> Self {
        if significand == 0 {
            return Self::new(negative, 0, 0);
        }
        let shift = i64::from(significand.leading_zeros()).min(exponent - FORMAT.min_exponent);
        let significand = significand << shift;
        let biased = if significand >= TOP_BIT { exponent - shift + BIAS } else { 0 };
        Self::new(negative, significand, biased as u16)
    }

    #[inline(always)]
    fn biased_exponent(self) -> u16 {
        self.sign_and_exponent & !SIGN
    }

    #[inline(always)]
    fn is_sign_negative(self) -> bool {
        self.sign_and_exponent & SIGN != 0
    }

    /// An integer that grows with the absolute value.
    #[inline(always)]
    fn size_rank(self) -> i128 {
        i128::from(self.biased_exponent()) << 64 | i128::from(self.significand)
    }

    /// An integer that grows with the value.
    #[inline(always)]
    fn rank(self) -> i128 {
        if self.is_sign_negative() { -self.size_rank() } else { self.size_rank() }
    }
}

impl PartialEq for F80 {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.rank() == other.rank() && !self.is_nan()
    }
}

impl PartialOrd for F80 {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (!self.is_nan() && !other.is_nan()).then(|| self.rank().cmp(&other.rank()))
    }
}

impl Neg for F80 {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { sign_and_exponent: self.sign_and_exponent ^ SIGN, ..self }
    }
}

impl Sealed for F80 {}

impl RoundingBackend for F80 {
    type Precision = typenum::U64;

    const ZERO: Self = Self::new(false, 0, 0);
    const ONE: Self = Self::new(false, TOP_BIT, 16383);
    const INFINITY: Self = Self::new(false, TOP_BIT, SPECIAL);
    const NAN: Self = Self::new(false, TOP_BIT | TOP_BIT >> 1, SPECIAL);

    #[inline]
    fn max_finite() -> Self {
        Self::new(false, u64::MAX, SPECIAL - 1)
    }

    #[inline]
    fn unit_roundoff() -> Self {
        Self::exact(false, 1, -64)
    }

    /// The smallest normal number. One underflow errs by at most 2⁻⁶⁴ of it.
    #[inline]
    fn underflow_bound() -> Self {
        Self::new(false, TOP_BIT, 1)
    }

    #[inline]
    fn from_f64(x: f64) -> Self {
        if x.is_finite() {
            let (significand, exponent) = double::parts(x);
            Self::exact(x.is_sign_negative(), significand, exponent)
        } else if x.is_nan() {
            Self::NAN
        } else {
            Self::new(x < 0.0, TOP_BIT, SPECIAL)
        }
    }

    fn to_f64(&self, round: Round) -> f64 {
        if self.is_nan() {
            f64::NAN
        } else if self.is_finite() {
            f64::from_dyadic(&self.to_dyadic(), round)
        } else if self.is_sign_negative() {
            f64::NEG_INFINITY
        } else {
            f64::INFINITY
        }
    }

    #[inline]
    fn is_nan(&self) -> bool {
        !self.is_finite() && self.significand != TOP_BIT
    }

    #[inline]
    fn is_finite(&self) -> bool {
        self.biased_exponent() != SPECIAL
    }

    #[inline]
    fn magnitude(&self) -> Self {
        Self::new(false, self.significand, self.biased_exponent())
    }

    fn to_integral(&self, round: Round) -> Self {
        dyadic::to_integral(self, round)
    }

    #[inline]
    fn add_up(&self, other: &Self) -> Self {
        unit::apply(Operation::Add, self, other, Round::Up)
    }

    #[inline]
    fn mul_up(&self, other: &Self) -> Self {
        unit::apply(Operation::Mul, self, other, Round::Up)
    }

    #[inline]
    fn div_up(&self, other: &Self) -> Self {
        unit::apply(Operation::Div, self, other, Round::Up)
    }

    #[inline]
    fn sqrt_up(&self) -> Self {
        unit::sqrt(self, Round::Up)
    }

    #[inline]
    fn sqrt_down(&self) -> Self {
        unit::sqrt(self, Round::Down)
    }

    #[inline]
    fn add_near(&self, other: &Self) -> Self {
        unit::apply(Operation::Add, self, other, Round::Nearest)
    }

    #[inline]
    fn mul_near(&self, other: &Self) -> Self {
        unit::apply(Operation::Mul, self, other, Round::Nearest)
    }

    #[inline]
    fn div_near(&self, other: &Self) -> Self {
        unit::apply(Operation::Div, self, other, Round::Nearest)
    }

    #[inline]
    fn sqrt_near(&self) -> Self {
        unit::sqrt(self, Round::Nearest)
    }

    #[inline]
    fn add_with_error(&self, other: &Self) -> (Self, Self) {
        unit::add_with_error(self, other)
    }

    /// Far from underflow, rounding drops the last 64 bits of the product of the significands, or
    /// carries them up to the next unit.
    #[inline]
    fn mul_with_error(&self, other: &Self) -> (Self, Self) {
        let (product, exact) =
            (self.mul_near(other), u128::from(self.significand) * u128::from(other.significand));
        let (a, b) = (self.biased_exponent(), other.biased_exponent());
        let exponent = i64::from(a) + i64::from(b) - 2 * BIAS - i64::from(exact.leading_zeros());
        if exact == 0 {
            (product, Self::ZERO)
        } else if a != 0 && b != 0 && exponent >= FORMAT.min_exponent && product.is_finite() {
            let dropped = (exact << exact.leading_zeros()) as u64;
            (product, Self::exact(false, dropped.min(dropped.wrapping_neg()), exponent))
        } else {
            soft::mul_with_error(self, other)
        }
    }

    #[inline]
    fn to_dyadic(&self) -> Dyadic {
        Dyadic {
            negative: self.is_sign_negative(),
            significand: UBig::from(self.significand),
            exponent: i64::from(self.biased_exponent().max(1)) - BIAS,
        }
    }

    fn from_dyadic(value: &Dyadic, round: Round) -> Self {
        match FORMAT.round(value, round) {
            Rounded::Infinite(x) => Self::from_f64(x),
            Rounded::Finite(x) => {
                // Rounding away from zero can give 2⁶⁴.
                let carry = x.significand.bit_len().saturating_sub(64);
                let significand = u64::try_from(x.significand >> carry).expect("64 bits were kept");
                Self::exact(x.negative, significand, x.exponent + carry as i64)
            }
        }
    }

    #[inline]
    fn enclose_leading_bits(significand: u128, exponent: i32, inexact: bool) -> Option<[Self; 2]> {
        let (leading, unit) = ((significand >> 64) as u64, i64::from(exponent) + 64);
        let normal = FORMAT.min_exponent..=FORMAT.max_top_exponent - 64;
        Some(match leading.checked_add(u64::from(inexact || significand as u64 != 0)) {
            Some(next) if normal.contains(&unit) => {
                [Self::exact(false, leading, unit), Self::exact(false, next, unit)]
            }
            _ => dyadic::enclose_leading_bits(significand, exponent, inexact),
        })
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x87::add(x, y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn mul_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x87::mul(x, y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn div_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x87::div(x, y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn sqrt_pair(x: &Pair<Self>) -> Pair<Self> {
        x87::sqrt_pair(x)
    }
}
