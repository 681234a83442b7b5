//! The fused multiply-add, without the C library.
//!
//! Where the instruction is not certain to exist, `f64::mul_add` calls the function `fma` that the
//! program is linked with. Some versions round it wrongly, or lose the sign of a result that
//! underflows. So no bound uses `mul_add` there.

use super::bits::{MAX_EXPONENT, MIN_EXPONENT, parts, power_of_two};

/// Whether every processor of the target has the instruction, so that `f64::mul_add` is no call.
const IS_INSTRUCTION: bool = cfg!(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "fma"),
    all(target_arch = "aarch64", target_feature = "neon"),
    all(
        target_os = "linux",
        any(
            target_arch = "loongarch64",
            target_arch = "powerpc64",
            target_arch = "riscv64",
            target_arch = "s390x",
        ),
    ),
));

/// `a·b + c` with one rounding: by the instruction if the target has it, and else as `otherwise` does.
#[inline(always)]
pub(super) fn by_instruction_or(
    otherwise: impl FnOnce(f64, f64, f64) -> f64,
    [a, b, c]: [f64; 3],
) -> f64 {
    if IS_INSTRUCTION { a.mul_add(b, c) } else { otherwise(a, b, c) }
}

/// The number `significand·2^exponent`. The fields are in the order in which sizes compare.
#[derive(PartialEq, PartialOrd)]
struct Term {
    exponent: i64,
    /// From 2¹²⁵ to below 2¹²⁶, and a multiple of 2²⁰.
    significand: u128,
    negative: bool,
}

impl Term {
    /// For a significand of 1 to 106 bits.
    fn new(negative: bool, significand: u128, exponent: i64) -> Self {
        let shift = significand.leading_zeros() - 2;
        Self { exponent: exponent - i64::from(shift), significand: significand << shift, negative }
    }
}

/// `a·b + c`, rounded once to nearest, in integer arithmetic.
pub(super) fn in_integers(a: f64, b: f64, c: f64) -> f64 {
    if a == 0.0 || b == 0.0 || !a.is_finite() || !b.is_finite() {
        return a * b + c; // The product is exact.
    } else if !c.is_finite() {
        return c;
    } else if c == 0.0 {
        return a * b; // Adding zero could change the sign of a product that underflows.
    }
    let [(m, e), (n, f), (k, g)] = [parts(a), parts(b), parts(c)];
    let product = Term::new((a < 0.0) != (b < 0.0), u128::from(m) * u128::from(n), e + f);
    let addend = Term::new(c < 0.0, k.into(), g);
    let (large, small) = if product > addend { (product, addend) } else { (addend, product) };

    // Bits fall off only in a shift by more than 20. The sum then exceeds 2¹²⁴, and its last bit,
    // set in their place, lies far enough below the 53 that are kept to round as they would.
    let shift = (large.exponent - small.exponent).min(127) as u32;
    let aligned =
        small.significand >> shift | u128::from(small.significand.trailing_zeros() < shift);
    let sum = if large.negative == small.negative {
        large.significand + aligned
    } else {
        large.significand - aligned
    };
    match sum {
        0 => 0.0,
        _ if large.negative => -nearest(sum, large.exponent),
        _ => nearest(sum, large.exponent),
    }
}

/// The double nearest to `significand·2^exponent`, ties to even, for `0 < significand < 2¹²⁷`.
fn nearest(significand: u128, exponent: i64) -> f64 {
    // The weight of the last bit that is kept.
    let unit = (exponent + i64::from(significand.ilog2()) - 52).max(MIN_EXPONENT);
    if unit > MAX_EXPONENT {
        return f64::INFINITY;
    }
    let kept = match unit - exponent {
        dropped @ ..=0 => significand << -dropped,
        dropped @ 1..128 => {
            let (half, last) = (1 << (dropped - 1), significand >> dropped & 1);
            (significand + (half - 1) + last) >> dropped
        }
        _ => 0,
    };
    // At most 2⁵³, so the product is exact unless it overflows.
    kept as u64 as f64 * power_of_two(unit)
}

/// Whether `fma` agrees with [`in_integers`] where wrong versions are known to differ.
pub(super) fn passes_hard_cases(fma: impl Fn(f64, f64, f64) -> f64) -> bool {
    let mut factor = 1.0_f64;
    (0..256).all(|step| {
        // The square roots of integers have all 53 bits in use.
        let (a, b) = (std::mem::replace(&mut factor, f64::from(step + 2).sqrt()), -factor);
        let (product, scale) = (a * b, power_of_two(i64::from(step / 2) - 64));
        // `(1 + t)(1 − t)·2⁻⁵³` is just short of half a step from 1, and a first rounding makes it a tie.
        let t = power_of_two(-27 - i64::from(step % 26));
        let [tiny, huge] = [power_of_two(-530), power_of_two(510)];
        [
            [a, b, -product],
            [a, b, -product.next_up()],
            [a, b, a * scale],
            [1.0 + t, (1.0 - t) * power_of_two(-53), 1.0_f64.next_up()],
            [a * tiny, b * tiny, scale * f64::MIN_POSITIVE],
            [a * tiny * scale, b * tiny * scale, 0.0],
            [a * huge, b * huge, f64::MAX],
        ]
        .into_iter()
        .all(|[a, b, c]| fma(a, b, c).to_bits() == in_integers(a, b, c).to_bits())
    })
}

#[cfg(test)]
mod tests;
