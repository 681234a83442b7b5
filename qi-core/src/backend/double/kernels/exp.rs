//! The exponential function, by Tang's method: `eˣ = 2ᵐ·T·eʳ`, with `T` from a table and `r` small.

use std::f64::consts::LOG2_E;

use super::{
    MulAdd,
    estimate::Estimate,
    tables::{EXP, EXP_STEP, columns, rounder},
    unfused,
};
use crate::backend::{
    RoundingBackend,
    double::{power_of_two, two_lanes::Lanes},
};

/// Beyond this size, `eˣ` is outside the range of doubles.
pub(super) const LIMIT: f64 = 745.0;

#[inline(always)]
pub(super) fn image(ends: Lanes, mul_add: impl MulAdd) -> Option<Lanes> {
    // Up to here the bounds are normal numbers, so scaling them adds to their exponents.
    if !ends.abs().at_most(Lanes::both(708.0)).all() {
        let [lo, hi] = ends.pair();
        return if -LIMIT <= lo && hi <= LIMIT { extreme_image(lo, hi) } else { None };
    }
    let (value, exponent) = estimate(ends, mul_add);
    Some(value.rounded_outward()?.add_bits(exponent))
}

/// Where a bound may overflow or be subnormal. Rounding up twice is the same as rounding up once.
#[cold]
fn extreme_image(lo: f64, hi: f64) -> Option<Lanes> {
    let (value, exponent) = estimate(Lanes::new([lo, hi]), unfused);
    let (pair, m) = (value.rounded_outward()?.pair(), exponent.bits().map(|m| m as i64 >> 52));
    let scaled = |y: f64, m: i64| (y * power_of_two(m / 2)).mul_up(&power_of_two(m - m / 2));
    Some(Lanes::new([scaled(pair[0], m[0]), scaled(pair[1], m[1])]))
}

/// `eˣ/2ᵐ`, and `m` at the place of a double's exponent, for `|x| ≤ LIMIT`.
#[inline(always)]
pub(super) fn estimate(x: Lanes, mul_add: impl MulAdd) -> (Estimate, Lanes) {
    let both = Lanes::both;

    // Let L = ln 2/128. The integer k = 128m + j is within 1/2 + 2⁻³⁴ of x/L, so |k| < 2¹⁸.
    // Then T = 2^(j/128), and r = x − k·L has |r| ≤ ρ = 0.002708.
    let steps = mul_add(x, both(128.0 * LOG2_E), both(rounder(0)));
    let k = steps - both(rounder(0));
    let exponent = steps.shifted_right(7).shifted_left(52);
    let [t_head, t_tail] = columns(steps.bits().map(|k| &EXP[k as usize % 128]));

    // r is about a + b. The first is exact: its product is a multiple of 2⁻⁴³ below 2¹⁰, and unless
    // k = 0 its sum is one of 2⁻⁶¹ below 2⁻⁸. The second is below 2¹⁸·2⁻⁴⁶.
    let a = mul_add(k, both(-EXP_STEP[0]), x);
    let b = k * both(-EXP_STEP[1]);

    // `head` is a, rounded to a multiple of 2⁻²⁶. The next two are exact: `t_head` is a multiple of
    // 2⁻²⁵, so `high` is one of 2⁻⁵¹ below 4.
    let head = (a + both(rounder(-26))) - both(rounder(-26));
    let tail = a - head;
    let high = mul_add(t_head, head, t_head);

    // eʳ = 1 + head + rest + r²·p(r).
    let (r, rest) = (a + b, tail + b);
    let square = r * r;
    let outer = mul_add(r, both(1.0 / 6.0), both(0.5));
    let inner = mul_add(r, both(1.0 / 120.0), both(1.0 / 24.0));
    let p = mul_add(square, mul_add(square, both(1.0 / 720.0), inner), outer);

    // T·eʳ = high + linear + T·r²·p.
    let t = t_head + t_tail;
    let linear = mul_add(t, rest, mul_add(t_tail, head, t_tail));
    let low = mul_add(t * square, p, linear);

    // The errors, in units of T·2⁻⁷⁴, where T ≥ 1:
    //
    //   r²·p ≤ 3.671e-6 has 9.01 roundings: 3 in `square`, 2.01 in p, 1 in t, and 3 in `low`  69.37
    //   the series stops before r⁷/7!, which leaves at most e^ρ·ρ⁷/7!                          4.02
    //   |rest| ≤ 1.5·2⁻²⁷ has 5: its own, 1 in t, 2 in `linear`, and 1 in `low`                0.12
    //   |t_tail·eʳ| ≤ e^ρ·2⁻²⁶ has 4.01: 1 in the table, 2.01 in `linear`, and 1 in `low`      0.13
    //   |b| ≤ 2⁻²⁸ has 2, and the slope of eʳ is at most e^ρ                                   0.02
    //   underflow, where x is tiny                                                             0.01
    //
    // At x = 0 nothing is rounded.
    let error = (t * both(73.7 * power_of_two(-74))).and(x.unequal(both(0.0)));
    (Estimate { high, low, error }, exponent)
}
