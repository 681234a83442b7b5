//! Correctly directed operations on one double: round to nearest, find on which side of the exact
//! result that fell, and step if it was the wrong one.
//!
//! Products, quotients and roots read the side from the sign bit of a fused residual. That bit is
//! right at every magnitude: a residual that is exactly zero is +0, and one that underflows keeps
//! its sign. An overflow to −∞ has a negative residual, and so steps to `-f64::MAX`.

use super::power_of_two;
#[cfg(target_arch = "x86_64")]
pub(crate) use super::x86::fma;
use crate::backend::exact;

/// `a·b + c` with one rounding.
#[cfg(not(target_arch = "x86_64"))]
#[inline(always)]
pub(crate) fn fma(a: f64, b: f64, c: f64) -> f64 {
    super::fused::by_instruction_or(super::fused::in_integers, [a, b, c])
}

/// The next double above `x` if `step`, which is never asked of −0, +∞ or NaN.
#[inline(always)]
fn step_up_if(step: bool, x: f64) -> f64 {
    let bits = x.to_bits() as i64;
    f64::from_bits(bits.wrapping_add((bits >> 63 | 1) & -i64::from(step)) as u64)
}

/// A NaN residual comes from an infinite or NaN operand or a zero divisor: the result is exact.
#[inline(always)]
fn is_below_zero(residual: f64) -> bool {
    residual.is_sign_negative() & !residual.is_nan()
}

/// Rounding is monotone, so either comparison proves `sum < a + b`. Conversely, taking the larger
/// operand from `sum` is exact (Dekker), so one of them notices. An overflow to −∞ passes both.
#[inline(always)]
pub(super) fn add_up(a: f64, b: f64) -> f64 {
    let sum = a + b;
    step_up_if((sum - a < b) | (sum - b < a), sum)
}

#[inline(always)]
pub(super) fn mul_up(a: f64, b: f64) -> f64 {
    let product = a * b;
    step_up_if(is_below_zero(fma(-a, b, product)), product)
}

#[inline(always)]
pub(super) fn div_up(a: f64, b: f64) -> f64 {
    let (a, b) = (if b.is_sign_negative() { -a } else { a }, b.abs());
    let quotient = a / b;
    step_up_if(is_below_zero(fma(quotient, b, -a)), quotient)
}

#[inline(always)]
pub(super) fn sqrt_up(a: f64) -> f64 {
    let root = a.sqrt();
    step_up_if(is_below_zero(fma(root, root, -a)), root)
}

#[inline(always)]
pub(super) fn sqrt_down(a: f64) -> f64 {
    let root = a.sqrt();
    -step_up_if(is_below_zero(fma(-root, root, a.abs())), -root)
}

/// Knuth's two-sum. It is exact unless a step overflows, and then the error is not finite.
#[inline(always)]
pub(super) fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

/// Boldo and Muller, "Exact and approximated error of the FMA": without underflow and overflow, the
/// error of the fused result is exactly the sum of the two last terms below.
#[inline(always)]
pub(super) fn mul_add_up(a: f64, b: f64, c: f64) -> f64 {
    let (nearest, product) = (fma(a, b, c), a * b);
    // Within this range every term is a multiple of 2⁻¹⁰¹⁰, so none is subnormal.
    let is_moderate = |x: f64| (power_of_two(-900)..power_of_two(1000)).contains(&x.abs());
    if !is_moderate(product) || !(is_moderate(c) || c == 0.0) {
        return exact::mul_add_up(&a, &b, &c);
    }
    let (small, small_error) = two_sum(c, fma(a, b, -product));
    let (large, large_error) = two_sum(product, small);
    step_up_if(((large - nearest) + large_error) + small_error > 0.0, nearest)
}
