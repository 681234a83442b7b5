//! Balls with a middle of 126 bits: the quick first attempt.

use std::f64::consts::FRAC_2_PI;

use dashu_int::{UBig, ops::BitTest};

use super::{Ball, Series, leading_bits};
use crate::backend::{Dyadic, Named};

/// `(±size + [−radius, radius])·2^exponent`, with `2¹²⁵ ≤ size < 2¹²⁶` and `radius < 2⁶⁰`; or else
/// [`ZERO`](Self::ZERO) or [`LOST`](Self::LOST).
#[derive(Clone, Copy)]
pub(super) struct Short {
    size: u128,
    radius: u64,
    exponent: i64,
    negative: bool,
}

/// The high and the low half of a product.
#[inline(always)]
pub(in crate::backend) const fn wide_product(a: u128, b: u128) -> (u128, u128) {
    let [a0, a1, b0, b1] = [a as u64 as u128, a >> 64, b as u64 as u128, b >> 64];
    let first = a1 * b0 + ((a0 * b0) >> 64);
    let second = a0 * b1 + first as u64 as u128;
    (a1 * b1 + (first >> 64) + (second >> 64), a.wrapping_mul(b))
}

const TERMS: usize = 64;

/// `⌊2¹²⁶·cₖ⌋`. Flooring after each division is the same as flooring once.
const fn coefficients(series: Series) -> [u128; TERMS] {
    let (mut table, mut product, mut k) = ([1 << 126; TERMS], 1 << 126, 1);
    while k < TERMS {
        let (carried, own) = series.divisors(k as u64);
        product /= carried as u128;
        table[k] = product / own as u128;
        k += 1;
    }
    table
}

static COEFFICIENTS: [[u128; TERMS]; 3] =
    [coefficients(Series::Exp), coefficients(Series::Sin), coefficients(Series::Atan)];

impl Short {
    pub(super) const BITS: usize = 126;

    const ZERO: Self = Self { size: 0, radius: 0, exponent: i64::MIN / 4, negative: false };
    /// The whole line: half of the bits were lost. It absorbs every operation.
    const LOST: Self = Self { radius: u64::MAX, ..Self::ZERO };

    #[inline(always)]
    fn is_lost(&self) -> bool {
        self.radius == u64::MAX
    }

    /// The same ball in the standard form, or one a little larger.
    #[inline(always)]
    fn normalized(negative: bool, size: u128, radius: u64, exponent: i64) -> Self {
        if size == 0 {
            return if radius == 0 { Self::ZERO } else { Self::LOST };
        }
        let zeros = size.leading_zeros();
        let (size, radius) = if zeros >= 2 {
            if radius != 0 && radius.leading_zeros() < zeros + 2 {
                return Self::LOST;
            }
            (size << (zeros - 2), radius.wrapping_shl(zeros - 2))
        } else {
            shifted_down(size, radius, 2 - zeros)
        };
        let exponent = exponent + 2 - i64::from(zeros);
        if radius >> 60 == 0 { Self { size, radius, exponent, negative } } else { Self::LOST }
    }

    /// Lower and upper bound, if the radius is at most `2^(−bits)` of the middle.
    pub(super) fn bounds(&self, bits: usize) -> Option<[Dyadic; 2]> {
        let (radius, Self { negative, size, exponent, .. }) = (u128::from(self.radius), *self);
        (radius <= size >> bits).then(|| {
            let (inner, outer) = (size - radius, size + radius);
            let sizes = if negative { [outer, inner] } else { [inner, outer] };
            sizes.map(|size| Dyadic { negative, significand: UBig::from(size), exponent })
        })
    }
}

/// A size and a radius in units `2^shift` times as large, for `shift < 128`.
#[inline(always)]
fn shifted_down(size: u128, radius: u64, shift: u32) -> (u128, u64) {
    let kept = size >> shift;
    let radius = if radius == 0 { 0 } else { ((radius - 1) >> shift.min(63)) + 1 };
    (kept, radius + u64::from(kept << shift != size))
}

impl Ball for Short {
    #[inline]
    fn new(x: &Dyadic, _: usize) -> Self {
        if let Ok(size) = u128::try_from(&x.significand) {
            return Self::normalized(x.negative, size, 0, x.exponent);
        }
        let dropped = x.significand.bit_len() - 128;
        let size = u128::try_from(&x.significand >> dropped).expect("128 bits were kept");
        let inexact = x.significand.trailing_zeros() < Some(dropped);
        Self::normalized(x.negative, size, inexact.into(), x.exponent + dropped as i64)
    }

    #[inline(always)]
    fn integer(n: i64) -> Self {
        Self::normalized(n < 0, n.unsigned_abs().into(), 0, 0)
    }

    #[inline(always)]
    fn constant(&self, name: Named) -> Self {
        // Cutting the binary expansion after 126 bits takes off less than one unit.
        let (bits, exponent) = leading_bits(name);
        Self { size: bits >> 2, radius: 1, exponent: i64::from(exponent) + 2, negative: false }
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { negative: !self.negative, ..*self }
    }

    #[inline(always)]
    fn scaled(&self, n: i64) -> Self {
        if self.size == 0 { *self } else { Self { exponent: self.exponent + n, ..*self } }
    }

    #[inline]
    fn plus(&self, y: &Self) -> Self {
        if self.is_lost() || y.is_lost() {
            return Self::LOST;
        }
        let (a, b) = if self.exponent >= y.exponent { (self, y) } else { (y, self) };
        let (size, radius) =
            shifted_down(b.size, b.radius, (a.exponent - b.exponent).min(127) as u32);
        let (negative, size) = if a.negative == b.negative {
            (a.negative, a.size + size)
        } else {
            (a.negative != (a.size < size), a.size.abs_diff(size))
        };
        Self::normalized(negative, size, a.radius + radius, a.exponent)
    }

    /// In units of 2¹²⁶, each size is below 1, and so is the product of the radii.
    #[inline]
    fn times(&self, y: &Self) -> Self {
        if self.size == 0 || y.size == 0 {
            return if self.is_lost() || y.is_lost() { Self::LOST } else { Self::ZERO };
        }
        let (high, low) = wide_product(self.size << 2, y.size);
        let both_inexact = self.radius != 0 && y.radius != 0;
        let radius = self.radius + y.radius + u64::from(both_inexact) + u64::from(low != 0);
        let exponent = self.exponent + y.exponent + 126;
        Self::normalized(self.negative != y.negative, high, radius, exponent)
    }

    /// Long division of `size·2¹²⁵` in three digits, each estimated in doubles.
    ///
    /// A digit is below 2⁴⁴, and its estimate errs by 2⁻⁶ and a truncation. So the remainder stays
    /// below `1.1·y.size` in size, and is right although the products wrap.
    fn over(&self, y: &Self) -> Self {
        if self.size == 0 || y.size == 0 {
            return if self.is_lost() || y.size == 0 { Self::LOST } else { Self::ZERO };
        }
        let (leading, divisor) = (|n: i128| (n >> 64) as i64 as f64, y.size as i128);
        let (reciprocal, mut quotient, mut rest) = (1.0 / leading(divisor), 0, self.size as i128);
        for bits in [42, 42, 41] {
            let digit = i128::from((leading(rest) * (reciprocal * (1i64 << bits) as f64)) as i64);
            rest = (rest << bits).wrapping_sub(digit.wrapping_mul(divisor));
            quotient = (quotient << bits) + digit;
        }
        if rest.abs() >= divisor {
            (quotient, rest) = (quotient + rest.signum(), rest.abs() - divisor);
        }
        // A quotient `q < 2` moves by at most `(radius + q·y.radius)/(y.size − y.radius)`.
        let moved = self.radius + 2 * y.radius;
        let radius = moved + u64::from(moved != 0) + u64::from(rest != 0);
        let exponent = self.exponent - y.exponent - 125;
        Self::normalized(self.negative != y.negative, quotient as u128, radius, exponent)
    }

    /// With `size = s² + rest` and `rest ≤ 2s`, the root is `s + rest/2s` less at most `1/2s`, which
    /// is below the new unit 2⁻⁶³. The radius moves it by at most `radius/s`, under 2 units each.
    fn sqrt(&self) -> Self {
        if self.size == 0 {
            return *self;
        } else if self.negative {
            return Self::LOST;
        }
        let odd = self.exponent & 1;
        let (size, radius) = (self.size << odd, self.radius << odd);
        let s = size.isqrt();
        let rest = size - s * s;
        let root = (s << 63) + (rest << 62) / s;
        Self::normalized(false, root, 2 * radius + u64::from(rest != 0), (self.exponent >> 1) - 63)
    }

    /// `even(z²) + z·odd(z²)` by two Horner schemes, in units of 2⁻¹²⁶.
    ///
    /// A step errs by less than 1 each for its coefficient, its product and the truncated `z²`.
    /// Later steps scale that by `z² ≤ 1/4`, so a scheme errs by 4, and the sum by `4 + 4/2 + 1`.
    /// The first term left out is below 1, so all of them are below 2. The slope of the series is
    /// at most `Σ k·2⁻ᵏ = 2`.
    fn series(&self, series: Series) -> Self {
        if self.is_lost() || self.top_exponent() > -1 {
            return Self::LOST;
        }
        // In units of 2⁻¹²⁸, in which the middle is `size·2^(2 − smallness)`.
        let smallness = (-self.top_exponent()).min(128) as u32;
        let (z, radius) = shifted_down(self.size << 1, self.radius << 1, smallness - 1);
        let table = &COEFFICIENTS[series as usize];
        let negligible = |k: &usize| 128 - table[*k].leading_zeros() <= *k as u32 * smallness;
        let terms = (2..TERMS).step_by(2).find(negligible);
        let (Some(terms), true) = (terms, z + u128::from(radius) <= 1 << 127) else {
            return Self::LOST;
        };
        let square = wide_product(z, z).0;
        let (mut even, mut odd) = (0, 0);
        for pair in table[..terms].chunks_exact(2).rev() {
            even = pair[0] + wide_product(even, square).0;
            odd = pair[1] + wide_product(odd, square).0;
        }
        let odd = wide_product(odd, z).0;
        let sum = if self.negative { even - odd } else { even + odd };
        Self::normalized(false, sum, 9 + radius.div_ceil(2), -126)
    }

    fn right_angles(&self) -> (u8, Self) {
        if self.top_exponent() > 48 {
            return (0, Self::LOST);
        }
        let turns = self.estimate() * FRAC_2_PI;
        let k = (turns + 0.5f64.copysign(turns)) as i64;
        let right = self.constant(Named::Pi).scaled(-1);
        ((k & 3) as u8, self.minus(&right.times(&Self::integer(k))))
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.size == 0 && self.radius == 0
    }

    #[inline(always)]
    fn estimate(&self) -> f64 {
        let unit =
            f64::from_bits(((self.exponent + 64).clamp(-900, 900) + 1023).cast_unsigned() << 52);
        let size = (self.size >> 64) as i64 as f64 * unit;
        if self.negative { -size } else { size }
    }

    #[inline(always)]
    fn top_exponent(&self) -> i64 {
        self.exponent + 126
    }

    #[inline(always)]
    fn depth(&self) -> i64 {
        1
    }
}
