//! An angle of any size as a fraction of a turn, by Payne and Hanek's reduction.

use std::f64::consts::FRAC_2_PI;

use super::tables::PI;
use crate::backend::{
    ball::wide_product,
    double::{parts, power_of_two},
};

/// `1/2π` in base 2⁶⁴, from the digit before the point on.
#[rustfmt::skip]
pub(super) static TURNS_PER_RADIAN: [u64; 20] = [
    0x0000_0000_0000_0000, 0x28be_60db_9391_054a, 0x7f09_d5f4_7d4d_3770, 0x36d8_a566_4f10_e410,
    0x7f94_58ea_f7ae_f158, 0x6dc9_1b8e_9093_74b8, 0x0192_4bba_8274_6487, 0x3f87_7ac7_2c4a_69cf,
    0xba20_8d7d_4bae_d121, 0x3a67_1c09_ad17_df90, 0x4e64_758e_60d4_ce7d, 0x2721_17e2_ef7e_4a0e,
    0xc7fe_25ff_f781_6603, 0xfbcb_c462_d682_9b47, 0xdb4d_9fb3_c9f2_c26d, 0xd3d1_8fd9_a797_fa8b,
    0x5d49_eeb1_faf9_7c5e, 0xcf41_ce7d_e294_a4ba, 0x9afe_d7ec_47e3_5742, 0x1580_cc11_bf1e_daea,
];

/// `x/2π` modulo 1, in units of 2⁻¹²⁸ and with an error below 2 of them, for finite `|x| ≥ 1`.
///
/// With `|x| = m·2ᵉ`, the first `e` bits of `1/2π` give whole turns. Those after the next 192 give
/// less than `m·2⁻⁶⁴ < 1` unit, and cutting the last product loses less than another.
#[inline]
fn fraction(x: f64) -> u128 {
    let (m, e) = parts(x);
    let (skipped, shift) = ((e + 64) as usize / 64, (e + 64) % 64);
    let digits = &TURNS_PER_RADIAN[skipped..skipped + 4];
    let product = |i: usize| {
        let two_digits = u128::from(digits[i]) << 64 | u128::from(digits[i + 1]);
        u128::from(m) * (two_digits << shift >> 64)
    };
    let size = (product(0) << 64).wrapping_add(product(1)).wrapping_add(product(2) >> 64);
    if x < 0.0 { size.wrapping_neg() } else { size }
}

/// For finite `|x| ≥ 1`, with a turn cut into `2^bits` steps: the nearest number of steps, up to whole
/// turns; whether the rest is negative; and its size, in units of 2⁻¹²⁴ and with an error below 3.
///
/// Those are under 0.8 from the [`fraction`], under `2^−bits` from π, and under 1 from the product.
#[inline]
pub(in crate::backend::double) fn reduce(x: f64, bits: u32) -> (u64, bool, u128) {
    let turns = fraction(x);
    let k = turns.wrapping_add(1 << (127 - bits)) >> (128 - bits);
    let rest = turns.wrapping_sub(k << (128 - bits)).cast_signed();
    (k as u64, rest < 0, wide_product(rest.unsigned_abs(), 2 * PI.cast_unsigned()).0)
}

/// `⌊x/(π/2)⌋ mod 4`, for a finite number.
#[inline]
pub(in crate::backend::double) fn quadrant(x: f64) -> Option<u8> {
    // Two roundings and |x| < 2³⁰ keep `angles` within 2⁻²² of x/(π/2), so its floor is the true
    // one unless it is nearly an integer.
    let angles = x * FRAC_2_PI;
    let whole = angles as i64;
    let part = (angles - whole as f64).abs();
    const MARGIN: f64 = power_of_two(-20);
    if x.abs() < power_of_two(30) && (whole == 0 || part > MARGIN) && part < 1.0 - MARGIN {
        return Some(((whole - i64::from(x < 0.0)) & 3) as u8);
    }
    // Here |x| > 1. No double is known to come so near a right angle that the two differ.
    let turns = fraction(x);
    let [least, most] = [-2, 2].map(|error| (turns.wrapping_add_signed(error) >> 126) as u8);
    (least == most).then_some(least)
}
