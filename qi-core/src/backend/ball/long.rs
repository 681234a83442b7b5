//! Balls with a middle of any length.

use dashu_int::{
    IBig, UBig,
    ops::{BitTest, DivRem, SquareRootRem, UnsignedAbs},
};

use super::{Ball, Series, constants};
use crate::backend::{Dyadic, Named};

/// `(middle + [−radius, radius])·2^exponent`. An operation keeps as many `bits` as the finer of its
/// operands, and adds nothing to the radius if it is exact.
#[derive(Clone)]
pub(super) struct Long {
    middle: IBig,
    radius: UBig,
    exponent: i64,
    bits: usize,
}

/// The length of the absolute value.
fn length(n: &IBig) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| size_of_val(words) * 8 - top.leading_zeros() as usize)
}

impl Long {
    pub(super) const ZERO: Self = Self::exact(IBig::ZERO, 0);

    pub(super) const fn exact(n: IBig, bits: usize) -> Self {
        Self { middle: n, radius: UBig::ZERO, exponent: 0, bits }
    }

    /// `[−2^exponent, 2^exponent]`.
    pub(super) fn error(exponent: i64) -> Self {
        Self { middle: IBig::ZERO, radius: UBig::ONE, exponent, bits: 0 }
    }

    pub(super) fn bits(&self) -> usize {
        self.bits
    }

    /// Whether the middle is below zero.
    pub(super) fn is_negative(&self) -> bool {
        self.middle < IBig::ZERO
    }

    pub(super) fn bounds(&self) -> [Dyadic; 2] {
        [&self.middle - &self.radius, &self.middle + &self.radius]
            .map(|bound| Dyadic::new(bound, self.exponent))
    }

    /// A ball around this one with at most `bits` bits.
    pub(super) fn cut_to(&self, bits: usize) -> Self {
        let exponent = self.exponent.max(self.top_exponent() - bits as i64);
        let (middle, radius) = self.in_units(exponent);
        Self { middle, radius, exponent, bits }
    }

    fn trimmed(self) -> Self {
        if self.is_zero() {
            Self::exact(IBig::ZERO, self.bits)
        } else if self.top_exponent() - self.exponent > self.bits as i64 {
            self.cut_to(self.bits)
        } else {
            self
        }
    }

    /// Middle and radius of a ball around this one, in units of `2^exponent`.
    fn in_units(&self, exponent: i64) -> (IBig, UBig) {
        if exponent <= self.exponent {
            let shift = (self.exponent - exponent) as usize;
            return (&self.middle << shift, &self.radius << shift);
        }
        // Shifting out more than all bits gives the same answer.
        let all = length(&self.middle).max(self.radius.bit_len());
        let shift = (exponent - self.exponent).min(all as i64 + 1) as usize;
        let drops = |zeros: Option<usize>| u8::from(zeros.is_some_and(|zeros| zeros < shift));
        let dropped = drops(self.middle.trailing_zeros()) + drops(self.radius.trailing_zeros());
        (&self.middle >> shift, (&self.radius >> shift) + dropped)
    }

    fn size(&self) -> UBig {
        (&self.middle).unsigned_abs()
    }
}

impl Ball for Long {
    fn new(x: &Dyadic, bits: usize) -> Self {
        Self { exponent: x.exponent, ..Self::exact(x.signed_significand(), bits) }
    }

    fn integer(n: i64) -> Self {
        Self::exact(n.into(), 0)
    }

    fn constant(&self, name: Named) -> Self {
        constants::at_precision(name, self.bits)
    }

    fn negated(&self) -> Self {
        Self { middle: -&self.middle, radius: self.radius.clone(), ..*self }
    }

    fn scaled(&self, n: i64) -> Self {
        Self { exponent: self.exponent + n, ..self.clone() }
    }

    /// Terms that may cancel are added in full, however long they are.
    fn plus(&self, y: &Self) -> Self {
        let bits = self.bits.max(y.bits);
        if self.is_zero() || y.is_zero() {
            return Self { bits, ..if y.is_zero() { self } else { y }.clone() };
        }
        let (tops, mut exponent) =
            ((self.top_exponent(), y.top_exponent()), self.exponent.min(y.exponent));
        if tops.0.abs_diff(tops.1) > 1 {
            exponent = exponent.max(tops.0.max(tops.1) - bits as i64 - 2);
        }
        let ((a, r), (b, s)) = (self.in_units(exponent), y.in_units(exponent));
        Self { middle: a + b, radius: r + s, exponent, bits }.trimmed()
    }

    fn times(&self, y: &Self) -> Self {
        let spread = |x: &Self, radius: &UBig| (&x.middle * radius).unsigned_abs();
        Self {
            middle: &self.middle * &y.middle,
            radius: spread(self, &y.radius) + spread(y, &self.radius) + &self.radius * &y.radius,
            exponent: self.exponent + y.exponent,
            bits: self.bits.max(y.bits),
        }
        .trimmed()
    }

    /// A quotient `q` moves by at most `(radius + |q|·y.radius)/(|y.middle| − y.radius)`.
    fn over(&self, y: &Self) -> Self {
        let (bits, divisor) = (self.bits.max(y.bits), y.size());
        assert!(divisor > y.radius, "no formula divides by a ball that holds zero");
        let shift = (bits + divisor.bit_len()).saturating_sub(length(&self.middle));
        let (middle, rest) = (&self.middle << shift).div_rem(&y.middle);
        let moved = (&self.radius << shift) + ((&middle).unsigned_abs() + 1u8) * &y.radius;
        let roundings = u8::from(!rest.is_zero()) + u8::from(!moved.is_zero());
        let radius = moved / (divisor - &y.radius) + roundings;
        Self { middle, radius, exponent: self.exponent - shift as i64 - y.exponent, bits }.trimmed()
    }

    /// `|√x − √m| = |x − m|/(√x + √m)` is at most `radius/√m`.
    fn sqrt(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        assert!(self.middle > IBig::ZERO, "no formula takes the root of a ball around zero");
        let exponent = self.exponent.min(self.top_exponent() - 2 * self.bits as i64) >> 1;
        let (square, radius) = self.in_units(2 * exponent);
        let (root, rest) = square.unsigned_abs().sqrt_rem();
        let roundings = u8::from(!rest.is_zero()) + u8::from(!radius.is_zero());
        let radius = radius / &root + roundings;
        Self { middle: root.into(), radius, exponent, bits: self.bits }.trimmed()
    }

    /// In fixed point, with `z` known to `δ` units. A power `t ≤ 1` that errs by `e` gives a next one
    /// that errs by `e/2 + δ + 2`, so `e ≤ 2δ + 4`, and a term errs by 1 more. When the computed
    /// power is 0, the true one is at most `e`, and so is the sum of all later terms.
    fn series(&self, series: Series) -> Self {
        let (bits, one) = (self.bits, UBig::ONE << self.bits);
        let (z, delta) = self.in_units(-(bits as i64));
        let z = z.unsigned_abs();
        assert!((&z + &delta).bit_len() < bits, "arguments are reduced below 1/2");
        let (mut power, mut sum, mut k) = (one.clone(), IBig::from(one), 0);
        while !power.is_zero() {
            k += 1;
            let (carried, own) = series.divisors(k);
            power = ((power * &z) >> bits) / carried;
            let term = &power / own;
            sum = if self.is_negative() && k % 2 == 1 { sum - term } else { sum + term };
        }
        let radius = (delta * 2u8 + 5u8) * (k + 1);
        Self { middle: sum, radius, exponent: -(bits as i64), bits }
    }

    /// Takes more bits of π until the rest is known to full precision. That ends, since π is
    /// irrational.
    fn right_angles(&self) -> (u8, Self) {
        if self.is_zero() || self.top_exponent() < 0 {
            return (0, self.clone());
        }
        let mut bits = self.bits + self.top_exponent() as usize + 32;
        loop {
            let right = constants::at_precision(Named::Pi, bits).scaled(-1);
            let k = (self.over(&right).in_units(-1).0 + 1u8) >> 1;
            let quadrant = (&k & IBig::from(3)).try_into().expect("two bits were kept");
            let rest = self.minus(&right.times(&Self::exact(k, 0)));
            if rest.radius.is_zero() || length(&rest.middle) >= rest.radius.bit_len() + self.bits {
                return (quadrant, rest.cut_to(self.bits));
            }
            bits += bits / 2;
        }
    }

    fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    fn estimate(&self) -> f64 {
        let top = self.top_exponent();
        let leading = if self.is_zero() { 0.0 } else { self.in_units(top - 62).0.to_f64().value() };
        leading * 2f64.powi((top - 62).clamp(-900, 900) as i32)
    }

    fn top_exponent(&self) -> i64 {
        match length(&self.middle).max(self.radius.bit_len()) {
            0 => i64::MIN / 4,
            length => self.exponent + length as i64,
        }
    }

    fn depth(&self) -> i64 {
        2 + (self.bits / 12).isqrt() as i64
    }
}
