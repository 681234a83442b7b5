//! Unevaluated sums of two doubles.
//!
//! The [`kernels`] do the work. What they cannot (a tiny or huge result, a zero, an infinity) is
//! done exactly, in software.

mod kernels;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::ops::Neg;

use kernels::{Estimate, Word, fast_two_sum, two_sum};

#[cfg(target_arch = "x86_64")]
use super::Pair;
use super::{
    Dyadic, Round, RoundingBackend,
    double::power_of_two,
    dyadic,
    sealed::Sealed,
    soft::{Operation, Soft},
};

/// The exact sum of two doubles, which gives 106 bits or more at the speed of the hardware.
///
/// A directed operation is within 2⁻¹⁰³ of the exact result, relative to it. The range is that of
/// `f64`, but below 2⁻⁹⁶⁹ ≈ 2e-292 the low word underflows, and the precision falls.
// `hi` is the sum rounded to nearest, so each number has one form, and the derived order is exact.
// If `hi` is not finite, `lo` is zero.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
#[repr(C)]
pub struct DoubleDouble {
    hi: f64,
    lo: f64,
}

impl DoubleDouble {
    /// The exact sum of two doubles; an infinity if it overflows.
    #[inline]
    pub fn from_sum(a: f64, b: f64) -> Self {
        let [hi, lo] = if a.abs() >= b.abs() { fast_two_sum(a, b) } else { fast_two_sum(b, a) };
        Self { hi, lo: if hi.is_finite() { lo } else { 0.0 } }
    }

    /// The nearest double and the rest, whose sum is exactly this number.
    #[inline(always)]
    pub fn words(self) -> [f64; 2] {
        [self.hi, self.lo]
    }

    /// The result of a kernel, unless it overflowed.
    #[inline(always)]
    fn checked([hi, lo]: [f64; 2]) -> Option<Self> {
        lo.is_finite().then_some(Self { hi, lo })
    }

    #[inline(always)]
    fn product(&self, y: &Self) -> Option<Estimate<f64>> {
        (!(self.hi * y.hi).is_tiny()).then(|| kernels::product(self.words(), y.words()))
    }

    #[inline(always)]
    fn quotient(&self, y: &Self) -> Option<Estimate<f64>> {
        let tiny = self.hi.is_tiny() || (self.hi / y.hi).is_tiny();
        (!tiny).then(|| kernels::quotient(self.words(), y.words()))
    }

    /// The words from a kernel if they are good, and else the operation done exactly.
    #[inline(always)]
    fn or_exactly(&self, f: Operation, y: &Self, round: Round, words: Option<[f64; 2]>) -> Self {
        words.and_then(Self::checked).unwrap_or_else(|| self.exactly(f, *y, round))
    }

    #[cold]
    fn exactly(self, f: Operation, y: Self, round: Round) -> Self {
        let special = |x: Self| x.hi == 0.0 || !x.hi.is_finite();
        match f {
            Operation::Add if !(self.is_finite() && y.is_finite()) => Self::from(self.hi + y.hi),
            Operation::Mul if special(self) || special(y) => Self::from(self.hi * y.hi),
            Operation::Div if special(self) || special(y) => Self::from(self.hi / y.hi),
            _ => Soft::of(&self).apply(f, &Soft::of(&y), round),
        }
    }

    #[inline(always)]
    fn root(&self, round: Round) -> Self {
        if !(kernels::TINY..f64::INFINITY).contains(&self.hi) {
            return Soft::of(self).sqrt(round);
        }
        let root = kernels::root(self.words());
        let [hi, lo] = match round {
            Round::Down => root.with_sign(-1.0).up().map(f64::neg),
            Round::Nearest => root.nearest(),
            Round::Up => root.up(),
        };
        Self { hi, lo }
    }

    /// The fallback of the operations with an error.
    #[cold]
    fn with_gap(down: Self, up: Self) -> (Self, Self) {
        (up, up.sub_up(&down))
    }
}

impl Neg for DoubleDouble {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { hi: -self.hi, lo: -self.lo }
    }
}

impl Sealed for DoubleDouble {}

impl RoundingBackend for DoubleDouble {
    type Precision = typenum::U106;

    const ZERO: Self = Self { hi: 0.0, lo: 0.0 };
    const ONE: Self = Self { hi: 1.0, lo: 0.0 };
    const INFINITY: Self = Self { hi: f64::INFINITY, lo: 0.0 };
    const NAN: Self = Self { hi: f64::NAN, lo: 0.0 };
    const SPAN: usize = 1024 + 1074;

    /// Its low word is just short of half a unit of the high word.
    #[inline]
    fn max_finite() -> Self {
        Self { hi: f64::MAX, lo: f64::MAX * power_of_two(-54) }
    }

    /// `4u²`, for `u = 2⁻⁵³`. A sum errs by `3u² + 13u³`, the other operations by `2u²`.
    #[inline]
    fn unit_roundoff() -> Self {
        Self::from(power_of_two(-104))
    }

    /// Tiny results are rounded once, and so err by 2⁻¹⁰⁷⁵ as doubles do.
    #[inline]
    fn underflow_bound() -> Self {
        Self::from(f64::MIN_POSITIVE)
    }

    #[inline]
    fn from_f64(x: f64) -> Self {
        Self { hi: x, lo: 0.0 }
    }

    #[inline]
    fn to_f64(&self, round: Round) -> f64 {
        match round {
            Round::Down if self.lo < 0.0 => self.hi.next_down(),
            Round::Up if self.lo > 0.0 => self.hi.next_up(),
            _ => self.hi,
        }
    }

    #[inline]
    fn is_nan(&self) -> bool {
        self.hi.is_nan()
    }

    #[inline]
    fn is_finite(&self) -> bool {
        self.hi.is_finite()
    }

    #[inline]
    fn magnitude(&self) -> Self {
        if self.hi.is_sign_negative() { -*self } else { *self }
    }

    fn to_integral(&self, round: Round) -> Self {
        let whole = self.hi.to_integral(round);
        if whole == self.hi {
            // Where `lo` ends in one half, `hi` is even, so ties go the same way for both.
            Self::from_sum(whole, self.lo.to_integral(round))
        } else if round == Round::Nearest && (whole - self.hi).abs() == 0.5 && self.lo != 0.0 {
            Self::from(self.hi + 0.5f64.copysign(self.lo))
        } else {
            // `lo` is too small to carry `hi` to another multiple of its last bit.
            Self::from(whole)
        }
    }

    #[inline]
    fn add_up(&self, other: &Self) -> Self {
        let words = kernels::add_up(self.words(), other.words());
        self.or_exactly(Operation::Add, other, Round::Up, Some(words))
    }

    #[inline]
    fn mul_up(&self, other: &Self) -> Self {
        self.or_exactly(Operation::Mul, other, Round::Up, self.product(other).map(Estimate::up))
    }

    #[inline]
    fn div_up(&self, other: &Self) -> Self {
        self.or_exactly(Operation::Div, other, Round::Up, self.quotient(other).map(Estimate::up))
    }

    #[inline]
    fn sqrt_up(&self) -> Self {
        self.root(Round::Up)
    }

    #[inline]
    fn sqrt_down(&self) -> Self {
        self.root(Round::Down)
    }

    #[inline]
    fn add_near(&self, other: &Self) -> Self {
        let [first, second, third, _] = kernels::sum_terms(self.words(), other.words());
        let words = fast_two_sum(first, second + third);
        self.or_exactly(Operation::Add, other, Round::Nearest, Some(words))
    }

    #[inline]
    fn mul_near(&self, other: &Self) -> Self {
        let words = self.product(other).map(Estimate::nearest);
        self.or_exactly(Operation::Mul, other, Round::Nearest, words)
    }

    #[inline]
    fn div_near(&self, other: &Self) -> Self {
        let words = self.quotient(other).map(Estimate::nearest);
        self.or_exactly(Operation::Div, other, Round::Nearest, words)
    }

    #[inline]
    fn sqrt_near(&self) -> Self {
        self.root(Round::Nearest)
    }

    #[inline]
    fn add_with_error(&self, other: &Self) -> (Self, Self) {
        let [first, second, third, fourth] = kernels::sum_terms(self.words(), other.words());
        let [rest, rest_error] = two_sum(third, fourth);
        let [low, low_error] = two_sum(second, rest);
        match Self::checked(two_sum(first, low)) {
            Some(sum) => (sum, Self::from(low_error.abs().add_up(&rest_error.abs()))),
            None => Self::with_gap(self.add_down(other), self.add_up(other)),
        }
    }

    #[inline]
    fn mul_with_error(&self, other: &Self) -> (Self, Self) {
        let quick = self.product(other).and_then(|Estimate { first, second, third, slack }| {
            let [low, error] = two_sum(second, third);
            Some((Self::checked(fast_two_sum(first, low))?, Self::from(error.abs().add_up(&slack))))
        });
        quick.unwrap_or_else(|| Self::with_gap(self.mul_down(other), self.mul_up(other)))
    }

    fn to_dyadic(&self) -> Dyadic {
        self.hi.to_dyadic().plus(&self.lo.to_dyadic())
    }

    fn from_dyadic(value: &Dyadic, round: Round) -> Self {
        let hi = f64::from_dyadic(value, Round::Nearest);
        if hi.is_finite() {
            Self::from_sum(hi, f64::from_dyadic(&value.plus(&(-hi).to_dyadic()), round))
        } else if value.overflows_to_infinity(round) {
            Self::from(hi)
        } else if value.negative {
            -Self::max_finite()
        } else {
            Self::max_finite()
        }
    }

    #[inline]
    fn enclose_leading_bits(significand: u128, exponent: i32, inexact: bool) -> Option<[Self; 2]> {
        if !(-1074..1024 - 128).contains(&exponent) {
            return Some(dyadic::enclose_leading_bits(significand, exponent, inexact));
        }
        let scaled = |n: i128, shift: u32| {
            n as i64 as f64 * power_of_two(i64::from(exponent) + i64::from(shift))
        };
        let rounded_down = |n: i128| {
            let shift = (128 - 53u32).saturating_sub(n.unsigned_abs().leading_zeros());
            scaled(n >> shift, shift)
        };
        // The nearest 53 bits, and the 75 after them as a signed rest.
        let hi = scaled(((significand >> 74) as i128 + 1) >> 1, 75);
        let rest = (significand << 53) as i128 >> 53;
        let lows = [rounded_down(rest), -rounded_down(-rest - i128::from(inexact))];
        Some([Self::from_sum(hi, lows[0]), Self::from_sum(hi, lows[1])])
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x86::add(x, y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn mul_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x86::mul(x, y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn div_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x86::div(x, y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn sqr_pair(x: &Pair<Self>) -> Pair<Self> {
        x86::sqr(x)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn sqrt_pair(x: &Pair<Self>) -> Pair<Self> {
        x86::sqrt(x)
    }
}
