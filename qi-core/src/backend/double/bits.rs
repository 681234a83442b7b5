//! Taking a double apart, and putting one together.

/// The exponent of the smallest subnormal number.
pub(super) const MIN_EXPONENT: i64 = -1074;
/// The exponent of the last bit of the largest finite number.
pub(super) const MAX_EXPONENT: i64 = 971;

/// The size of a finite double, as a significand and the exponent of its last bit.
#[inline]
pub(in crate::backend) fn parts(x: f64) -> (u64, i64) {
    let (biased, fraction) = (x.to_bits() >> 52 & 0x7ff, x.to_bits() & ((1 << 52) - 1));
    (fraction | u64::from(biased != 0) << 52, MIN_EXPONENT + biased.saturating_sub(1) as i64)
}

/// `2^exponent`, for an exponent from −1074 to 1023.
#[inline]
pub(in crate::backend) const fn power_of_two(exponent: i64) -> f64 {
    let subnormal = exponent < -1022;
    f64::from_bits(if subnormal {
        1 << (exponent - MIN_EXPONENT)
    } else {
        ((exponent + 1023) as u64) << 52
    })
}
