//! A register of one double or of several, on which each operation acts lane by lane.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Sub};

#[cfg(target_arch = "x86_64")]
pub(crate) use super::x86::fma;

/// `a·b + c` with one rounding.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub(crate) fn fma(a: f64, b: f64, c: f64) -> f64 {
    super::fused::by_instruction_or(super::fused::in_integers, [a, b, c])
}

/// In each lane, every function does just what it does for `f64`.
pub(crate) trait Register:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Send
    + Sync
    + 'static
{
    const LANES: usize;

    /// A `bool` for each lane.
    type Mask: Copy + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask>;

    /// Runs `work`. What is inlined into it is compiled for the instructions of this register.
    fn enable<T>(work: impl FnOnce() -> T) -> T;

    /// The same for long work, which stays a function of its own.
    fn call<T>(work: impl FnOnce() -> T) -> T;

    fn splat(x: f64) -> Self;
    /// The first numbers of the slice.
    fn load(source: &[f64]) -> Self;
    fn store(self, target: &mut [f64]);

    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// `a·b + c` with one rounding.
    fn fma(a: Self, b: Self, c: Self) -> Self;
    /// `b` if one is NaN.
    fn larger(a: Self, b: Self) -> Self;
    /// `b` if one is NaN.
    fn smaller(a: Self, b: Self) -> Self;
    /// The next double above `x` if `step`, which is never asked of −0, +∞ or NaN.
    fn step_up_if(step: Self::Mask, x: Self) -> Self;

    fn is_less(self, other: Self) -> Self::Mask;
    fn is_at_most(self, other: Self) -> Self::Mask;
    fn is_equal(self, other: Self) -> Self::Mask;
    fn has_sign_bit(self) -> Self::Mask;
    fn choose(mask: Self::Mask, then: Self, otherwise: Self) -> Self;
    /// Bit `i` is lane `i`.
    fn bits(mask: Self::Mask) -> u32;
}

impl Register for f64 {
    const LANES: usize = 1;

    type Mask = bool;

    #[inline(always)]
    fn enable<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(never)]
    fn call<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[inline(always)]
    fn splat(x: f64) -> Self {
        x
    }

    #[inline(always)]
    fn load(source: &[f64]) -> Self {
        source[0]
    }

    #[inline(always)]
    fn store(self, target: &mut [f64]) {
        target[0] = self;
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn fma(a: Self, b: Self, c: Self) -> Self {
        fma(a, b, c)
    }

    #[inline(always)]
    fn larger(a: Self, b: Self) -> Self {
        if a > b { a } else { b }
    }

    #[inline(always)]
    fn smaller(a: Self, b: Self) -> Self {
        if a < b { a } else { b }
    }

    /// The bit pattern of the next double is one more, or one less below zero.
    #[inline(always)]
    fn step_up_if(step: bool, x: Self) -> Self {
        let bits = x.to_bits() as i64;
        f64::from_bits(bits.wrapping_add((bits >> 63 | 1) & -i64::from(step)) as u64)
    }

    #[inline(always)]
    fn is_less(self, other: Self) -> bool {
        self < other
    }

    #[inline(always)]
    fn is_at_most(self, other: Self) -> bool {
        self <= other
    }

    #[inline(always)]
    fn is_equal(self, other: Self) -> bool {
        self == other
    }

    #[inline(always)]
    fn has_sign_bit(self) -> bool {
        self.is_sign_negative()
    }

    #[inline(always)]
    fn choose(mask: bool, then: Self, otherwise: Self) -> Self {
        if mask { then } else { otherwise }
    }

    #[inline(always)]
    fn bits(mask: bool) -> u32 {
        mask.into()
    }
}
