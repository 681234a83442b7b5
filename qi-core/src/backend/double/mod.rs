//! `f64` as a backend. The processor stays in round-to-nearest throughout.

#[cfg(target_arch = "x86_64")]
mod avx;
pub(crate) mod batch;
mod bits;
mod elementary;
mod fused;
mod kernels;
mod power;
mod register;
mod scalar;
mod tightest;
mod two_lanes;
#[cfg(target_arch = "x86_64")]
mod x86;

use bits::{MAX_EXPONENT, MIN_EXPONENT};
pub(super) use bits::{parts, power_of_two};
use dashu_int::UBig;
pub(super) use scalar::fma;

#[cfg(target_arch = "x86_64")]
use super::{AsPair, Block, lanes};
use super::{Dyadic, Elementary, Named, Pair, Round, RoundingBackend, sealed::Sealed};

impl Sealed for f64 {}

impl RoundingBackend for f64 {
    type Precision = typenum::U53;

    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;
    const INFINITY: Self = f64::INFINITY;
    const NAN: Self = f64::NAN;

    #[inline]
    fn max_finite() -> Self {
        f64::MAX
    }

    #[inline]
    fn unit_roundoff() -> Self {
        f64::EPSILON / 2.0
    }

    /// One underflow errs by at most 2⁻¹⁰⁷⁵. A subnormal bound would slow the processor down.
    #[inline]
    fn underflow_bound() -> Self {
        f64::MIN_POSITIVE
    }

    #[inline]
    fn from_f64(x: f64) -> Self {
        x
    }

    #[inline]
    fn to_f64(&self, _: Round) -> f64 {
        *self
    }

    #[inline]
    fn is_nan(&self) -> bool {
        f64::is_nan(*self)
    }

    #[inline]
    fn is_finite(&self) -> bool {
        f64::is_finite(*self)
    }

    /// With AVX, `< ∞` compiles to a comparison that valgrind 3.19 gets wrong for NaN.
    #[inline]
    fn is_below_infinity(&self) -> bool {
        *self <= f64::MAX
    }

    #[inline]
    fn magnitude(&self) -> Self {
        f64::abs(*self)
    }

    #[inline]
    fn to_integral(&self, round: Round) -> Self {
        match round {
            Round::Down => f64::floor(*self),
            Round::Nearest => f64::round_ties_even(*self),
            Round::Up => f64::ceil(*self),
        }
    }

    #[inline]
    fn add_up(&self, other: &Self) -> Self {
        scalar::add_up(*self, *other)
    }

    #[inline]
    fn mul_up(&self, other: &Self) -> Self {
        scalar::mul_up(*self, *other)
    }

    #[inline]
    fn div_up(&self, other: &Self) -> Self {
        scalar::div_up(*self, *other)
    }

    #[inline]
    fn sqrt_up(&self) -> Self {
        scalar::sqrt_up(*self)
    }

    #[inline]
    fn sqrt_down(&self) -> Self {
        scalar::sqrt_down(*self)
    }

    #[inline]
    fn add_near(&self, other: &Self) -> Self {
        self + other
    }

    #[inline]
    fn mul_near(&self, other: &Self) -> Self {
        self * other
    }

    #[inline]
    fn div_near(&self, other: &Self) -> Self {
        self / other
    }

    #[inline]
    fn sqrt_near(&self) -> Self {
        f64::sqrt(*self)
    }

    #[inline]
    fn add_with_error(&self, other: &Self) -> (Self, Self) {
        scalar::add_with_error(*self, *other).into()
    }

    #[inline]
    fn mul_with_error(&self, other: &Self) -> (Self, Self) {
        scalar::mul_with_error(*self, *other).into()
    }

    fn to_dyadic(&self) -> Dyadic {
        let (significand, exponent) = parts(*self);
        Dyadic { negative: *self < 0.0, significand: UBig::from(significand), exponent }
    }

    fn from_dyadic(value: &Dyadic, round: Round) -> Self {
        let rounded = value.round(53, MIN_EXPONENT, round);
        let size = if rounded.significand.is_zero() {
            0.0
        } else if rounded.top_exponent() <= 1024 {
            // The product is a double, so it is exact.
            rounded.significand.to_f64().value() * power_of_two(rounded.exponent)
        } else if value.overflows_to_infinity(round) {
            f64::INFINITY
        } else {
            f64::MAX
        };
        if value.negative { -size } else { size }
    }

    #[inline]
    fn enclose_leading_bits(significand: u128, exponent: i32, inexact: bool) -> Option<[Self; 2]> {
        // The weight of the last of the 53 bits that a normal number keeps.
        let unit = i64::from(exponent) + 75;
        if !(MIN_EXPONENT..=MAX_EXPONENT).contains(&unit) {
            return None;
        }
        let lo = (significand >> 75) as u64 as f64 * power_of_two(unit);
        Some([lo, if inexact || significand << 53 != 0 { lo.next_up() } else { lo }])
    }

    #[inline]
    fn enclose_named(name: Named) -> [Self; 2] {
        elementary::named(name)
    }

    #[inline(always)]
    fn enclose(&self, f: Elementary) -> [Self; 2] {
        elementary::enclose(f, *self)
    }

    fn enclose_pow(&self, y: &Self) -> [Self; 2] {
        elementary::pow(*self, *y)
    }

    #[inline]
    fn enclose_powi(&self, n: i32) -> [Self; 2] {
        elementary::powi(*self, n)
    }

    fn enclose_atan2(&self, x: &Self) -> [Self; 2] {
        elementary::atan2(*self, *x)
    }

    fn enclose_hypot(&self, y: &Self) -> [Self; 2] {
        elementary::hypot(*self, *y)
    }

    #[inline]
    fn quadrant(&self) -> Option<u8> {
        kernels::turns::quadrant(*self)
    }

    #[inline]
    fn mul_add_up(&self, b: &Self, c: &Self) -> Self {
        scalar::mul_add_up(*self, *b, *c)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn dispatch(kernel: impl FnOnce()) {
        x86::dispatch(kernel);
    }

    #[cfg(target_arch = "x86_64")]
    fn sum_lanes<T: AsPair<Self>>(x: &[Block<T>]) -> Block<Pair<Self>> {
        avx::sums(x).unwrap_or_else(|| lanes::sums(x))
    }

    #[cfg(target_arch = "x86_64")]
    fn dot_lanes<T: AsPair<Self>>(x: &[Block<T>], y: &[Block<T>]) -> Block<Pair<Self>> {
        avx::dots(x, y).unwrap_or_else(|| lanes::dots(x, y))
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x86::add(*x, *y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn mul_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x86::mul(*x, *y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn mul_add_pairs(x: &Pair<Self>, y: &Pair<Self>, z: &Pair<Self>) -> Pair<Self> {
        x86::mul_add(*x, *y, *z)
    }

    #[inline(always)]
    fn powi_pair(x: &Pair<Self>, n: i32) -> Option<Pair<Self>> {
        #[cfg(target_arch = "x86_64")]
        return x86::powi(*x, n);
        #[cfg(not(target_arch = "x86_64"))]
        power::powi_pair(*x, n, fma)
    }

    #[inline(always)]
    fn image_pair(f: Elementary, x: &Pair<Self>) -> Option<Pair<Self>> {
        #[cfg(target_arch = "x86_64")]
        return x86::image(f, *x);
        #[cfg(not(target_arch = "x86_64"))]
        kernels::portable_image(f, *x)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn div_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        x86::div(*x, *y)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn sqr_pair(x: &Pair<Self>) -> Pair<Self> {
        x86::sqr(*x)
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn sqrt_pair(x: &Pair<Self>) -> Pair<Self> {
        x86::sqrt(*x)
    }
}
