//! The two doubles around `exp`, `ln`, `sin` or `cos` of any double.

use super::{kernels::turns, power_of_two};
use crate::backend::{Elementary, RoundingBackend, ball};

/// By an inequality where one decides, else by a kernel if it can tell, and else by balls.
///
/// `x` is finite, in the domain, and not the argument at which `f` is rational. The inequalities serve
/// the common arguments whose values lie too near a double for the kernels.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn enclose(f: Elementary, x: f64) -> [f64; 2] {
    let by_inequality = match f {
        Elementary::Exp => exp(x),
        Elementary::Ln => ln(x),
        Elementary::Sin => sine(x, 0),
        _ => sine(x, 1),
    };
    by_inequality
        .or_else(|| f64::image_pair(f, &[-x, x]).map(|[neg_lo, hi]| [-neg_lo, hi]))
        .unwrap_or_else(|| ball::tightest(f, x))
}

/// Its square is at most half the step from 1 to either neighbour.
const SMALL: f64 = power_of_two(-27);

#[inline]
fn above(y: f64) -> [f64; 2] {
    [y, y.next_up()]
}

#[inline]
fn below(y: f64) -> [f64; 2] {
    [y.next_down(), y]
}

/// For a number strictly between `a + b` and `a + b + c`, where `|a| ≥ |b|`, and `|c|` is at most half
/// a step there.
#[inline]
fn beside_sum(a: f64, b: f64, c: f64) -> Option<[f64; 2]> {
    // `excess` is exact (Dekker), and a sum is rounded to its true sign.
    let nearest = a + b;
    let excess = b - (nearest - a);
    if excess >= 0.0 && excess + c >= 0.0 {
        Some(above(nearest))
    } else {
        (excess <= 0.0 && excess + c <= 0.0).then(|| below(nearest))
    }
}

#[inline]
fn exp(x: f64) -> Option<[f64; 2]> {
    match x {
        // e⁷¹⁰ > 2¹⁰²⁴, and e⁻⁷⁴⁵ < 2⁻¹⁰⁷⁴.
        710.0.. => Some(above(f64::MAX)),
        ..=-745.0 => Some(above(0.0)),
        // 0 < eˣ − (1 + x) < 0.6x². A square that underflows is nothing beside x, which is the excess.
        _ if x.abs() <= SMALL => beside_sum(1.0, x, x * x),
        _ => None,
    }
}

/// `ln(1 + r)` exceeds `r − r²/2` by a number between 0 and `0.4r³`. A small `r` is exact and has at
/// most 26 bits, so its square is exact too.
#[inline]
fn ln(x: f64) -> Option<[f64; 2]> {
    let r = x - 1.0;
    (r.abs() <= SMALL).then(|| beside_sum(r, -0.5 * r * r, 0.5 * r * r * r))?
}

/// `sin(x + right_angles·π/2)`, if `x = k·π/2 + r` with a small `r`.
///
/// Both `cos r` and `sin(r)/r` lie between `1 − r²/2` and 1, and no neighbour of a double is nearer
/// than 2⁻⁵³ of it.
#[inline]
fn sine(x: f64, right_angles: u64) -> Option<[f64; 2]> {
    if x.abs() <= SMALL {
        let toward_zero = if x > 0.0 { below } else { above };
        return Some(if right_angles == 0 { toward_zero(x) } else { below(1.0) });
    }
    (x.abs() >= 1.0).then(|| sine_after_reduction(x, right_angles))?
}

/// With `k` even the value is `±sin r`, whose size lies between `|r| − |r|³/6` and `|r|`.
fn sine_after_reduction(x: f64, right_angles: u64) -> Option<[f64; 2]> {
    let (k, is_negative, size) = turns::reduce(x, 2);
    // In units of 2⁻¹²⁴, `size` is within 3 of |r|, and |r| < 2^length.
    let (k, length) = (k + right_angles, (size + 3).ilog2() + 1);
    if length > 124 - 27 {
        return None;
    }
    let ([lo, hi], is_negative) = if k % 2 == 1 {
        (below(1.0), false)
    } else {
        let sixth_of_cube = 1 << (3 * length).saturating_sub(2 * 124 + 2);
        let least = size.checked_sub(3 + sixth_of_cube).filter(|&least| least > 0)?;
        // Do all numbers from there to `size + 3` have the same 53 leading bits?
        let shift = least.leading_zeros();
        ((least ^ (size + 3)).leading_zeros() >= shift + 53).then_some(())?;
        (f64::enclose_leading_bits(least << shift, -124 - shift as i32, true)?, is_negative)
    };
    Some(if is_negative != (k & 2 != 0) { [-hi, -lo] } else { [lo, hi] })
}
