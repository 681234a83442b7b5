//! Integer powers of a double, by repeated squaring.

use std::hint::select_unpredictable;

use super::{power_of_two, scalar::mul_up};
use crate::backend::{Pair, larger, smaller};

/// `xⁿ` for an interval, within the limits of [`compensated_powers`].
#[inline(always)]
pub(super) fn powi_pair(
    [neg_lo, hi]: Pair<f64>,
    n: i32,
    fma: impl Fn(f64, f64, f64) -> f64,
) -> Option<Pair<f64>> {
    // An odd power increases. An even one does so on `|x|`, which is `[mig, mag]`.
    let (near, far) = (smaller(neg_lo, hi), larger(neg_lo, hi));
    let x = if n % 2 == 0 { [smaller(0.0, near), far] } else { [neg_lo, hi] };
    // A negative power decreases on each side of zero, so the bounds change places.
    let x = match n {
        0.. => x,
        _ if near < 0.0 => [-x[1], -x[0]],
        _ => return None,
    };
    // Each entry is now the power of its size, with its sign, rounded up.
    let [first, second] = compensated_powers([x[0].abs(), x[1].abs()], n, fma)?;
    let signed = |x: f64, [down, up]: [f64; 2]| select_unpredictable(x < 0.0, -down, up);
    Some([signed(x[0], first), signed(x[1], second)])
}

/// Bounds on each `xⁿ`, for `x ≥ 0` and `0 < |n| < 2¹⁰`, away from underflow and overflow: repeated
/// squaring that carries the rounding errors of `high` along in `low`.
///
/// The relative errors of `high` sum to about `n·2⁻⁵³`, so `|low| < 2⁻⁴²·high`. A step drops a term
/// of second order in that ratio and rounds `low`, together under 2⁻⁸³. There are at most 19 steps,
/// and squaring magnifies each error less than 2¹⁰ times: `high + low` is within 2⁻⁶⁸ of the power.
#[inline(always)]
pub(super) fn compensated_powers<const N: usize>(
    x: [f64; N],
    n: i32,
    fma: impl Fn(f64, f64, f64) -> f64,
) -> Option<[[f64; 2]; N]> {
    let m = n.unsigned_abs();
    if !(1..1 << 10).contains(&m) {
        return None;
    }
    // `lost` has a bit set once a product was inexact: an exact one has the residual +0.
    let (mut high, mut low, mut lost) = (x, [0.0; N], [0; N]);
    for bit in (0..m.ilog2()).rev() {
        for i in 0..N {
            let square = high[i] * high[i];
            let residual = fma(high[i], high[i], -square);
            (high[i], low[i]) = (square, fma(high[i] + high[i], low[i], residual));
            lost[i] |= residual.to_bits();
        }
        if m >> bit & 1 == 1 {
            for i in 0..N {
                let product = high[i] * x[i];
                let residual = fma(high[i], x[i], -product);
                (high[i], low[i]) = (product, fma(low[i], x[i], residual));
                lost[i] |= residual.to_bits();
            }
        }
    }
    let (mut bounds, mut in_range) = ([[0.0; 2]; N], true);
    for i in 0..N {
        // All powers on the way lie between 1 and this one, so no residual underflowed.
        let is_moderate = (high[i] >= power_of_two(-900)) & (high[i] < power_of_two(900));
        in_range &= is_moderate | ((x[i] == 0.0) & (n > 0));
        if n < 0 {
            let inverse = 1.0 / high[i];
            let residual = fma(-inverse, high[i], 1.0);
            (high[i], low[i]) = (inverse, inverse * fma(-inverse, low[i], residual));
            lost[i] |= residual.to_bits();
        }
        let nearest = high[i] + low[i];
        let excess = low[i] - (nearest - high[i]);
        let doubt = if lost[i] == 0 { 0.0 } else { nearest * power_of_two(-67) };
        // The neighbours of a positive double have the neighbouring bit patterns.
        let (bits, down, up) = (nearest.to_bits(), excess < doubt, excess > -doubt);
        bounds[i] = [
            f64::from_bits(bits.wrapping_sub(down.into())),
            f64::from_bits(bits.wrapping_add(up.into())),
        ];
    }
    in_range.then_some(bounds)
}

/// `x^n` for `x > 0`, if `n` is an integer and repeated squaring finds it without rounding.
#[inline]
pub(super) fn exact_power(x: f64, n: f64) -> Option<f64> {
    let mut left = (n as i32).unsigned_abs();
    if f64::from(n as i32) != n {
        return None;
    }
    let exact_product = |a: f64, b: f64| Some(mul_up(a, b)).filter(|&up| up == -mul_up(-a, b));
    let mut square = if n < 0.0 { 1.0 / x } else { x };
    if !square.is_finite() || (n < 0.0 && exact_product(square, x) != Some(1.0)) {
        return None;
    }
    let mut power = 1.0;
    loop {
        if left & 1 == 1 {
            power = exact_product(power, square)?;
        }
        left >>= 1;
        if left == 0 {
            return Some(power);
        }
        square = exact_product(square, square)?;
    }
}
