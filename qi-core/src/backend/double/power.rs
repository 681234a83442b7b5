//! Powers of a double.

use super::{
    elementary::around,
    power_of_two,
    scalar::{fma, mul_up},
};

/// `x^y` for finite `x > 0` and finite `y`.
pub(super) fn pow(x: f64, y: f64) -> [f64; 2] {
    if f64::from(y as i32) == y { powi(x, y as i32) } else { around(pxfm::f_pow(x, y)) }
}

/// `x^n` for finite `x > 0`.
#[inline]
pub(super) fn powi(x: f64, n: i32) -> [f64; 2] {
    #[cold]
    fn in_general(x: f64, n: f64) -> [f64; 2] {
        exact_power(x, n).map_or_else(|| around(pxfm::f_pow(x, n)), |power| [power; 2])
    }
    compensated_power(x, n).unwrap_or_else(|| in_general(x, f64::from(n)))
}

/// Repeated squaring that carries the rounding errors of `high` along in `low`, for `0 < |n| < 2¹⁰`
/// and away from underflow and overflow.
///
/// The relative errors of `high` sum to about `n·2⁻⁵³`, so `|low| < 2⁻⁴²·high`. A step drops a term
/// of second order in that ratio and rounds `low`, together under 2⁻⁸³. There are at most 19 steps,
/// and squaring magnifies each error less than 2¹⁰ times: `high + low` is within 2⁻⁶⁸ of the power.
#[inline(always)]
fn compensated_power(x: f64, n: i32) -> Option<[f64; 2]> {
    let m = n.unsigned_abs();
    if !(1..1 << 10).contains(&m) {
        return None;
    }
    // `lost` has a bit set once a product was inexact: an exact one has the residual +0.
    let (mut high, mut low, mut lost) = (x, 0.0, 0);
    let mut multiply = |a: f64, b: f64| {
        let residual = fma(a, b, -(a * b));
        lost |= residual.to_bits();
        (a * b, residual)
    };
    for bit in (0..m.ilog2()).rev() {
        let (square, residual) = multiply(high, high);
        (high, low) = (square, fma(high + high, low, residual));
        if m >> bit & 1 == 1 {
            let (product, residual) = multiply(high, x);
            (high, low) = (product, fma(low, x, residual));
        }
    }
    // All powers on the way lie between 1 and this one, so no residual underflowed.
    if !(power_of_two(-900)..power_of_two(900)).contains(&high) {
        return None;
    }
    if n < 0 {
        let inverse = 1.0 / high;
        let residual = fma(-inverse, high, 1.0);
        lost |= residual.to_bits();
        (high, low) = (inverse, inverse * fma(-inverse, low, residual));
    }
    let nearest = high + low;
    let excess = low - (nearest - high);
    let doubt = if lost == 0 { 0.0 } else { nearest * power_of_two(-67) };
    // The neighbours of a positive double have the neighbouring bit patterns.
    let (down, up) = (u64::from(excess < doubt), u64::from(excess > -doubt));
    Some([nearest.to_bits() - down, nearest.to_bits() + up].map(f64::from_bits))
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
