//! The tightest bounds on `exp`, `ln`, `sin` and `cos`, for both ends of an interval at once.
//!
//! Each kernel finds its value to some 67 bits, as the sum of two doubles, with a bound on the error.
//! Nearly always that shows between which two doubles the value lies. Otherwise, and outside its
//! range, the kernel gives no answer (Ziv's strategy).
//!
//! The derivations follow these rules:
//!
//! - A rounding changes a number by at most `u = 2⁻⁵³` of its size. A product of factors that
//!   carry `n` roundings in all errs by `n·u` of its size, to first order.
//! - A line of a table of errors bounds one term, counts the roundings that it goes through, and
//!   gives their product. A constant that is no double counts as a rounding.
//! - Each total is rounded up by more than 2⁻⁴⁰ of itself. That covers the terms of second order,
//!   which are below 2⁻⁴⁸ of it, and the roundings in computing the bound.
//! - A [`MulAdd`] counts as two roundings. A step that is called exact is exact either way. So one
//!   derivation serves processors with and without FMA, and the bounds, being tightest, are the same.

mod estimate;
mod exp;
mod ln;
mod sine;
mod tables;
#[cfg(test)]
mod tests;
pub(super) mod turns;

use super::two_lanes::Lanes;
use crate::backend::Elementary;

/// `a·b + c`, with one rounding or two.
pub(super) trait MulAdd: Fn(Lanes, Lanes, Lanes) -> Lanes + Copy {}

impl<F: Fn(Lanes, Lanes, Lanes) -> Lanes + Copy> MulAdd for F {}

#[inline(always)]
pub(super) fn unfused(a: Lanes, b: Lanes, c: Lanes) -> Lanes {
    a * b + c
}

/// The tightest image of the interval `(−lo, hi)` in the same form, if a kernel can tell it.
#[inline(always)]
pub(super) fn image(f: Elementary, pair: Lanes, mul_add: impl MulAdd) -> Option<Lanes> {
    let ends = pair.xor(Lanes::new([-0.0, 0.0]));
    match f {
        Elementary::Exp => exp::image(ends, mul_add),
        Elementary::Ln => ln::image(ends, mul_add),
        Elementary::Sin => sine::image(ends, 0, mul_add),
        Elementary::Cos => sine::image(ends, 1, mul_add),
        _ => None,
    }
}

/// [`image`], with the best multiply-add that every processor of the target has.
#[cfg(not(target_arch = "x86_64"))]
pub(super) fn portable_image(f: Elementary, pair: [f64; 2]) -> Option<[f64; 2]> {
    let mul_add = |a: Lanes, b: Lanes, c: Lanes| {
        let lane = |i: usize| [a.pair()[i], b.pair()[i], c.pair()[i]];
        Lanes::new([0, 1].map(|i| super::fused::by_instruction_or(|a, b, c| a * b + c, lane(i))))
    };
    image(f, Lanes::new(pair), mul_add).map(Lanes::pair)
}
