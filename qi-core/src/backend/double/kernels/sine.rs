//! Sine and cosine: `sin(k·L + r) = S·cos r + C·sin r`, with `L = π/256`, and `S` and `C` from a table.

use std::f64::consts::FRAC_1_PI;

use super::{
    MulAdd,
    estimate::Estimate,
    tables::{SINE, SINE_STEP, columns, rounder},
    turns, unfused,
};
use crate::backend::double::{power_of_two, two_lanes::Lanes};

/// The steps `L` in a right angle, and in a turn.
const RIGHT: u64 = 128;
const TURN: u64 = 4 * RIGHT;

/// An angle within 2⁻⁸⁸ of `k·L + a + b`, up to whole turns, with `|a + b| ≤ ρ = 0.00614` and
/// `|b| ≤ 2⁻³⁶`. The last nine bits of `steps` are those of `k`.
#[derive(Clone, Copy)]
pub(super) struct Angle {
    steps: Lanes,
    a: Lanes,
    b: Lanes,
}

/// The largest size that [`Angle::near`] takes.
pub(super) const NEAR: f64 = power_of_two(18);

impl Angle {
    /// `x` plus some right angles, by Cody and Waite's reduction.
    #[inline(always)]
    pub(super) fn near(x: Lanes, right_angles: u64, mul_add: impl MulAdd) -> Self {
        let both = Lanes::both;
        // The integer k is within 1/2 + 2⁻²⁶ of x/L, so |k| < 2.2e7 < 2²⁵.
        let steps = mul_add(x, both(256.0 * FRAC_1_PI), both(rounder(0)));
        let k = steps - both(rounder(0));
        // Every step here is exact. The products have at most 25 + 27 bits. Unless k = 0, the sums
        // are multiples of 2⁻⁶⁰, and at most ρ + |k|·2⁻³⁴ < 2⁻⁷.
        let a = mul_add(k, both(-SINE_STEP[1]), mul_add(k, both(-SINE_STEP[0]), x));
        // This is below 2²⁵·2⁻⁶¹, and has 2 roundings.
        let b = k * both(-SINE_STEP[2]);
        Self { steps: steps.add_bits(Lanes::both_bits(right_angles * RIGHT)), a, b }
    }

    /// The same for any finite `|x| ≥ 1`.
    #[inline(always)]
    pub(super) fn far([lo, hi]: [f64; 2], right_angles: u64) -> Self {
        let reduced = |x: f64| {
            // The size is below 2¹¹⁷. Dropping its last 12 bits leaves an error below 2⁻¹¹¹.
            let (k, is_negative, size) = turns::reduce(x, TURN.ilog2());
            let bits_from = |place: i64| {
                let bits = (size >> place) as i64 & ((1 << 53) - 1);
                (if is_negative { -bits } else { bits }) as f64 * power_of_two(place - 124)
            };
            [f64::from_bits(k + right_angles * RIGHT), bits_from(65), bits_from(12)]
        };
        let first = reduced(lo);
        let second = if lo == hi { first } else { reduced(hi) };
        let [steps, a, b] = [0, 1, 2].map(|i| Lanes::new([first[i], second[i]]));
        Self { steps, a, b }
    }
}

/// The image of an interval under `x ↦ sin(x + right_angles·π/2)`.
#[inline(always)]
pub(super) fn image(ends: Lanes, right_angles: u64, mul_add: impl MulAdd) -> Option<Lanes> {
    #[inline(never)]
    fn far_image(lo: f64, hi: f64, right_angles: u64) -> Option<Lanes> {
        within_a_turn(Lanes::new([lo, hi]), Angle::far([lo, hi], right_angles), unfused)
    }
    // 2π is 6.283…, and the width of the empty set is NaN.
    let [lo, hi] = ends.pair();
    match hi - lo {
        ..6.25 if ends.abs().at_most(Lanes::both(NEAR)).all() => {
            within_a_turn(ends, Angle::near(ends, right_angles, mul_add), mul_add)
        }
        ..6.25 => far_image(lo, hi, right_angles),
        6.29.. => Some(Lanes::both(1.0)),
        _ => None,
    }
}

/// The hull of the values at the ends and of the extrema between them.
#[inline(always)]
fn within_a_turn(ends: Lanes, angle: Angle, mul_add: impl MulAdd) -> Option<Lanes> {
    let [up, minus_down] = estimate(ends, angle, mul_add).rounded_up()?;
    let hull = minus_down.firsts(up).max(minus_down.seconds(up));

    // The ends lie in the cells ⌊angle/L⌋, fewer than 512 apart. The sign of r can be wrong only if
    // |r| ≤ 2⁻⁸⁸, and matters only at an extremum. A value so near ±1 does not get here, except at
    // x = 0, where r is exact.
    let [first, last] = angle.steps.add_bits((angle.a + angle.b).less(Lanes::both(0.0))).bits();
    let passes = |k: u64| (k - 1).wrapping_sub(first) % TURN < last.wrapping_sub(first) % TURN;
    // An entry of (−lo, hi) is 1 at an extremum, and never below −1.
    let entry = |k: u64| f64::from_bits(1f64.to_bits() | u64::from(!passes(k)) << 63);
    Some(hull.max(Lanes::new([entry(3 * RIGHT), entry(RIGHT)])))
}

/// The sine of an angle that was made from `x`.
#[inline(always)]
pub(super) fn estimate(x: Lanes, Angle { steps, a, b }: Angle, mul_add: impl MulAdd) -> Estimate {
    let both = Lanes::both;

    // The table covers half a turn, on which S ≥ 0. The other half has the opposite sign.
    let [s_head, s_tail, c_head, c_tail] = columns(steps.bits().map(|k| &SINE[k as usize % 256]));
    let signs = steps.shifted_left(63 - 8).and(both(-0.0));

    // `head` is a, rounded to a multiple of 2⁻³⁶. The next two are exact: `c_head` is a multiple of
    // 2⁻¹⁶, so `high` is one of 2⁻⁵² below 2.
    let head = (a + both(rounder(-36))) - both(rounder(-36));
    let high = mul_add(c_head, head, s_head);
    let tail = a - head;

    // S + C·r = high + linear.
    let (r, rest) = (a + b, tail + b);
    let linear = mul_add(c_head, rest, mul_add(c_tail, r, s_tail));

    // cos r = 1 + r²·p, and sin r = r + r³·q.
    let (square, s, c) = (r * r, s_head + s_tail, c_head + c_tail);
    let p = mul_add(square, mul_add(square, both(-1.0 / 720.0), both(1.0 / 24.0)), both(-0.5));
    let q = mul_add(square, both(-1.0 / 5040.0), both(1.0 / 120.0));
    let q = mul_add(square, q, both(-1.0 / 6.0));
    let low = mul_add(square, mul_add(s, p, (c * r) * q), linear);

    // The errors, in units of u·S·r²:
    //
    //   |p| ≤ 1/2 has 9.01 roundings: 1 in s, 3 in `square`, 1.01 in p, and 4 in `low`         4.51
    //   its series stops before S·r⁸/8!, which leaves at most S·r²·ρ⁶/8!                       0.02
    //
    // In units of 2⁻⁷⁰·|r|:
    //
    //   |C·r²·q| ≤ ρ²/6 has 12.01: 1 each in c and r, 3 in `square`, 2.01 in q, 5 in `low`     9.90
    //   its series stops before r⁹/9!, which leaves at most |r|·ρ⁸/9!                          0.01
    //   |c_tail| ≤ 2⁻¹⁷ has 6: 1 each in the table, r and `low`, and 3 in `linear`             6
    //
    // And in units of 2⁻⁸⁹:
    //
    //   |rest| ≤ 1.5·2⁻³⁶ has 4: its own, 2 in `linear`, and 1 in `low`                        6
    //   the angle errs by 2⁻⁸⁸, and no slope exceeds 1                                         2
    //   |s_tail| ≤ 2⁻⁵³ has 4; and there is underflow where x is tiny                          0.01
    //
    // At x = 0 nothing is rounded.
    let error = mul_add(r.abs(), both(16.0 * power_of_two(-70)), both(8.1 * power_of_two(-89)));
    let error = mul_add(s * square, both(4.6 * power_of_two(-53)), error);
    Estimate { high, low, error: error.and(x.unequal(both(0.0))) }.with_signs(signs)
}
