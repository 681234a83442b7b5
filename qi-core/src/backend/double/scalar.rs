//! Correctly directed operations on a double, or on each in a register: round to nearest, find on
//! which side of the exact result that fell, and step if it was the wrong one.
//!
//! Products, quotients and roots read the side from the sign bit of a fused residual. That bit is
//! right at every magnitude: a residual that is exactly zero is +0, and one that underflows keeps
//! its sign. An overflow to −∞ has a negative residual, and so steps to `-f64::MAX`.

pub(crate) use super::register::fma;
use super::{power_of_two, register::Register};
use crate::backend::exact;

/// A NaN residual comes from an infinite or NaN operand or a zero divisor: the result is exact.
#[inline(always)]
fn is_below_zero<R: Register>(residual: R) -> R::Mask {
    residual.has_sign_bit() & residual.is_equal(residual)
}

/// Rounding is monotone, so either comparison proves `sum < a + b`. Conversely, taking the larger
/// operand from `sum` is exact (Dekker), so one of them notices. An overflow to −∞ passes both.
#[inline(always)]
pub(super) fn add_up<R: Register>(a: R, b: R) -> R {
    let sum = a + b;
    R::step_up_if((sum - a).is_less(b) | (sum - b).is_less(a), sum)
}

#[inline(always)]
pub(super) fn mul_up<R: Register>(a: R, b: R) -> R {
    let product = a * b;
    R::step_up_if(is_below_zero(R::fma(-a, b, product)), product)
}

#[inline(always)]
pub(super) fn div_up<R: Register>(a: R, b: R) -> R {
    let (a, b) = (R::choose(b.has_sign_bit(), -a, a), b.abs());
    let quotient = a / b;
    R::step_up_if(is_below_zero(R::fma(quotient, b, -a)), quotient)
}

#[inline(always)]
pub(super) fn sqrt_up<R: Register>(a: R) -> R {
    let root = a.sqrt();
    R::step_up_if(is_below_zero(R::fma(root, root, -a)), root)
}

#[inline(always)]
pub(super) fn sqrt_down<R: Register>(a: R) -> R {
    let root = a.sqrt();
    -R::step_up_if(is_below_zero(R::fma(-root, root, a.abs())), -root)
}

/// Knuth's two-sum. It is exact unless a step overflows, and then the error is not finite.
#[inline(always)]
pub(super) fn two_sum<R: Register>(a: R, b: R) -> (R, R) {
    let sum = a + b;
    let part = sum - a;
    (sum, (a - (sum - part)) + (b - part))
}

/// The sum, and the size of its error.
#[inline(always)]
pub(super) fn add_with_error<R: Register>(a: R, b: R) -> [R; 2] {
    let (sum, error) = two_sum(a, b);
    [sum, error.abs()]
}

/// The residual of a product is a double, unless it underflows.
#[inline(always)]
pub(super) fn mul_with_error<R: Register>(a: R, b: R) -> [R; 2] {
    let product = a * b;
    [product, R::fma(a, b, -product).abs()]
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
    f64::step_up_if(((large - nearest) + large_error) + small_error > 0.0, nearest)
}
