//! Exact rational numbers of any size, and their rounding to binary.

use std::{cmp::Ordering, ops::Neg};

use dashu_int::{
    IBig, Sign, UBig,
    ops::{BitTest, DivRem, PowerOfTwo, UnsignedAbs},
};
use typenum::Unsigned;

use crate::backend::{Dyadic, Round, RoundingBackend};

/// The most by which the exponents of two terms of a sum may differ.
pub(super) const MAX_EXPONENT_GAP: u64 = 100_000;

/// The number `numerator / denominator · 2^twos · 5^fives`.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    /// Kept apart from the numerator, so that a zero has a sign.
    pub(super) negative: bool,
    pub(super) numerator: UBig,
    pub(super) denominator: UBig,
    pub(super) twos: i64,
    pub(super) fives: i64,
}

impl Number {
    pub(super) fn integer(negative: bool, size: UBig) -> Self {
        Self { negative, numerator: size, denominator: UBig::ONE, twos: 0, fives: 0 }
    }

    pub(super) fn times_power_of_two(self, exponent: i64) -> Self {
        Self { twos: self.twos + exponent, ..self }
    }

    pub(super) fn times_power_of_ten(self, exponent: i64) -> Self {
        Self { twos: self.twos + exponent, fives: self.fives + exponent, ..self }
    }

    /// −1, 0 or 1.
    pub(super) fn sign(&self) -> i8 {
        i8::from(!self.numerator.is_zero()) * if self.negative { -1 } else { 1 }
    }

    /// The exact sum, unless the exponents differ by more than [`MAX_EXPONENT_GAP`].
    pub(super) fn checked_add(&self, other: &Self) -> Option<Self> {
        if self.sign() == 0 || other.sign() == 0 {
            return Some(if self.sign() == 0 { other } else { self }.clone());
        }
        if self.twos.abs_diff(other.twos).max(self.fives.abs_diff(other.fives)) > MAX_EXPONENT_GAP {
            return None;
        }
        let (twos, fives) = (self.twos.min(other.twos), self.fives.min(other.fives));
        let term = |x: &Self, factor: &UBig| {
            let size = &x.numerator * factor * UBig::from(5u8).pow((x.fives - fives) as usize);
            IBig::from(size << (x.twos - twos) as usize) * x.sign()
        };
        let sum = term(self, &other.denominator) + term(other, &self.denominator);
        Some(Self {
            negative: sum.sign() == Sign::Negative,
            numerator: sum.unsigned_abs(),
            denominator: &self.denominator * &other.denominator,
            twos,
            fives,
        })
    }

    /// The exact order of the two.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        if self.sign() != other.sign() || self.sign() == 0 {
            return self.sign().cmp(&other.sign());
        }
        let ratio = Self {
            negative: false,
            numerator: &self.numerator * &other.denominator,
            denominator: &self.denominator * &other.numerator,
            twos: self.twos - other.twos,
            fives: self.fives - other.fives,
        }
        .round_to_odd(1);
        let above_power_of_two = !ratio.significand.is_power_of_two();
        let order = (ratio.top_exponent(), above_power_of_two).cmp(&(1, false));
        if self.negative { order.reverse() } else { order }
    }

    /// At least `bits` leading bits, and whether anything follows them. A binary fraction written
    /// as one keeps all its bits.
    ///
    /// A power of five may be too large to write out, so it is enclosed, ever more closely, until
    /// both its bounds give the same bits. At the latest that happens when it is exact.
    fn truncate(&self, bits: usize) -> (Dyadic, bool) {
        let mut working = bits + 128;
        loop {
            let [below, above] = [Round::Down, Round::Up]
                .map(|round| power_of_five(self.fives.unsigned_abs(), working, round));
            let (leading, inexact) = self.truncate_with(&below, bits);
            if self.sign() == 0 || below.same_value(&above) {
                return (leading, inexact);
            }
            // The power lies strictly between its bounds, so the number does between the two
            // quotients, and if they share their leading bits, then more follows.
            let toward_zero = if self.negative { Round::Up } else { Round::Down };
            let [first, second] = [leading, self.truncate_with(&above, bits).0]
                .map(|quotient| quotient.round(bits, i64::MIN, toward_zero));
            if first.same_value(&second) {
                return (first, true);
            }
            working *= 2;
        }
    }

    /// As [`truncate`](Self::truncate), with `power` in the place of `5^|fives|`.
    fn truncate_with(&self, power: &Dyadic, bits: usize) -> (Dyadic, bool) {
        let (mut numerator, mut denominator) = (self.numerator.clone(), self.denominator.clone());
        *if self.fives >= 0 { &mut numerator } else { &mut denominator } *= &power.significand;
        let shift = (bits + denominator.bit_len()).saturating_sub(numerator.bit_len());
        let (significand, rest) = (numerator << shift).div_rem(denominator);
        let exponent = self.twos + self.fives.signum() * power.exponent - shift as i64;
        (Dyadic { negative: self.negative, significand, exponent }, !rest.is_zero())
    }

    /// The leading bits, at least `precision + 2` of them, with the last one set if anything
    /// follows. This rounding to odd keeps the number between the same two neighbours, and on the
    /// same side of their midpoint, in every format of at most `precision` bits.
    pub(crate) fn round_to_odd(&self, precision: usize) -> Dyadic {
        let (mut leading, inexact) = self.truncate(precision + 2);
        leading.significand |= u8::from(inexact);
        leading
    }

    /// The number in a format.
    pub(crate) fn round<B: RoundingBackend>(&self, round: Round) -> B {
        if round == Round::Nearest {
            return B::from_dyadic(&self.round_to_odd(2 * B::Precision::USIZE), round);
        }
        // Two roundings in one direction make one. Rounding to odd would not do here: a pair of
        // doubles holds some numbers of any length, and would take the odd one for exact.
        let (mut leading, inexact) = self.truncate(2 * B::Precision::USIZE);
        leading.significand += u8::from(inexact && self.negative == (round == Round::Down));
        B::from_dyadic(&leading, round)
    }

    /// Lower and upper bound in a format.
    pub(crate) fn enclose<B: RoundingBackend>(&self) -> [B; 2] {
        [self.round(Round::Down), self.round(Round::Up)]
    }
}

/// `5^n` by repeated squaring, with every step rounded to `bits` bits.
fn power_of_five(n: u64, bits: usize, round: Round) -> Dyadic {
    let one = Dyadic { negative: false, significand: UBig::ONE, exponent: 0 };
    (0..u64::BITS - n.leading_zeros()).rev().fold(one, |power, bit| {
        let significand = power.significand.sqr() * if n >> bit & 1 == 1 { 5u8 } else { 1 };
        Dyadic { significand, exponent: 2 * power.exponent, ..power }.round(bits, i64::MIN, round)
    })
}

impl From<&Dyadic> for Number {
    fn from(x: &Dyadic) -> Self {
        Self::integer(x.negative, x.significand.clone()).times_power_of_two(x.exponent)
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}
