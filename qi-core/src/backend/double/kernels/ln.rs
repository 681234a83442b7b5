//! The logarithm, by Tang's method: `ln x = e·ln 2 − ln c + ln(1 + r)`, with `c` from a table.

use super::{
    MulAdd,
    estimate::Estimate,
    tables::{LN, LN_2, columns},
};
use crate::backend::double::{power_of_two, two_lanes::Lanes};

#[inline(always)]
pub(super) fn image(ends: Lanes, mul_add: impl MulAdd) -> Option<Lanes> {
    let is_normal =
        Lanes::both(f64::MIN_POSITIVE).at_most(ends).and(ends.at_most(Lanes::both(f64::MAX)));
    if is_normal.all() { estimate(ends, mul_add).rounded_outward() } else { None }
}

/// `ln x`, for a positive normal number.
#[inline(always)]
pub(super) fn estimate(x: Lanes, mul_add: impl MulAdd) -> Estimate {
    let both = Lanes::both;

    // Rounded to 9 bits, x is 2ᵉ·F with F = 1 + j/256. Then m = x/2ᵉ lies within 2⁻⁹ of F.
    let leading = x.add_bits(Lanes::both_bits(1 << 43)).shifted_right(44);
    let biased = leading.shifted_right(8);
    let e = biased.or(both(power_of_two(52))) - both(power_of_two(52) + 1023.0);
    let scale = biased.shifted_left(52).sub_bits(both(1.0));
    let (m, f) = (x.sub_bits(scale), leading.shifted_left(44).sub_bits(scale));

    // c is a multiple of 2⁻⁹ near 1/F, for which r = m·c − 1 has |r| ≤ ρ = 0.00293.
    let [c, offset, log_head, log_tail] = columns(leading.bits().map(|j| &LN[j as usize % 256]));

    // `offset` is F·c − 1. Every step here is exact: each result is a multiple of 2⁻⁶¹ below 2⁻⁸.
    let r = mul_add(m - f, c, offset);

    // e·ln 2 − ln c = head + tail. The first is exact, as a multiple of 2⁻⁴² below 2¹⁰.
    let head = mul_add(e, both(LN_2[0]), log_head);
    let tail = mul_add(e, both(LN_2[1]), log_tail);

    // head + r = high + lost exactly, as `head` is a multiple of the last bit of r (Dekker).
    let high = head + r;
    let lost = r - (high - head);

    // ln(1 + r) = r + r²·p(r).
    let square = r * r;
    let outer = mul_add(r, both(1.0 / 3.0), both(-0.5));
    let middle = mul_add(r, both(1.0 / 5.0), both(-0.25));
    let inner = mul_add(r, both(1.0 / 7.0), both(-1.0 / 6.0));
    let p = mul_add(square, mul_add(square, inner, middle), outer);
    let low = mul_add(square, p, lost + tail);

    // The errors, in units of u·r²:
    //
    //   |p| ≤ 0.501 has 5.01 roundings: 1 in `square`, 2.01 in p, and 2 in `low`               2.52
    //   the series stops before r⁸/8, which leaves at most r²·ρ⁶/(8 − 8ρ)                      0.72
    //
    // And in units of 2⁻⁸⁶·|high|:
    //
    //   `tail` ≤ (|e| + 1)·2⁻⁴³ has 5 roundings. It is zero if e = j = 0. Otherwise x is not
    //   within 2⁻¹⁰ of 1, and |e| + 1 ≤ 2060·|high|                                           10.06
    //   `lost` ≤ u·|high| has 2 roundings                                                     2⁻¹⁹
    //
    // Nothing underflows. At x = 1 both terms are zero.
    let error = mul_add(
        square,
        both(3.25 * power_of_two(-53)),
        high.abs() * both(10.1 * power_of_two(-86)),
    );
    Estimate { high, low, error }
}
