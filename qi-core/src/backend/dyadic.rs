//! Exact binary fractions, through which text and other formats reach a format.

use dashu_int::{IBig, Sign, UBig, ops::BitTest};
use typenum::Unsigned;

use super::{Round, RoundingBackend};

/// The number `±significand · 2^exponent`.
#[derive(Clone, Debug)]
pub struct Dyadic {
    pub(crate) negative: bool,
    pub(crate) significand: UBig,
    pub(crate) exponent: i64,
}

impl Dyadic {
    pub(crate) fn new(significand: IBig, exponent: i64) -> Self {
        let (sign, significand) = significand.into_parts();
        Self { negative: sign == Sign::Negative, significand, exponent }
    }

    pub(crate) fn signed_significand(&self) -> IBig {
        IBig::from_parts(self.negative.into(), self.significand.clone())
    }

    pub(crate) fn magnitude(&self) -> Self {
        Self { negative: false, ..self.clone() }
    }

    /// The exponent of the last bit that is set; `None` for zero.
    pub(crate) fn bottom_exponent(&self) -> Option<i64> {
        self.significand.trailing_zeros().map(|zeros| self.exponent + zeros as i64)
    }

    /// The same number, if it is an integer of at most 31 bits.
    pub(crate) fn to_i32(&self) -> Option<i32> {
        let Some(bottom) = self.bottom_exponent() else { return Some(0) };
        if bottom < 0 || self.top_exponent() > 31 {
            return None;
        }
        let odd = self.signed_significand() >> (bottom - self.exponent) as usize;
        i32::try_from(odd << bottom as usize).ok()
    }

    /// The exact sum. It takes as many bits as lie between the two numbers.
    pub(crate) fn plus(&self, y: &Self) -> Self {
        if self.significand.is_zero() || y.significand.is_zero() {
            return if y.significand.is_zero() { self } else { y }.clone();
        }
        let exponent = self.exponent.min(y.exponent);
        let aligned = |x: &Self| x.signed_significand() << (x.exponent - exponent) as usize;
        Self::new(aligned(self) + aligned(y), exponent)
    }

    /// The `e` with `2^(e-1) ≤ |self| < 2^e`, for a number that is not zero.
    pub(crate) fn top_exponent(&self) -> i64 {
        self.exponent + self.significand.bit_len() as i64
    }

    /// Whether the two are the same number, however they are scaled.
    pub(crate) fn same_value(&self, other: &Self) -> bool {
        let reduced = |x: &Self| {
            let zeros = x.significand.trailing_zeros()?;
            Some((x.negative, &x.significand >> zeros, x.exponent + zeros as i64))
        };
        reduced(self) == reduced(other)
    }

    /// Rounds to `precision` significant bits and to a multiple of `2^min_exponent`.
    ///
    /// The significand of the result is at most `2^precision`, and unless it is zero its exponent
    /// is at least `min_exponent`.
    pub(crate) fn round(&self, precision: usize, min_exponent: i64, round: Round) -> Self {
        let exponent = (self.top_exponent() - precision as i64).max(min_exponent);
        let Some(zeros) = self.significand.trailing_zeros() else { return self.clone() };
        if exponent <= self.exponent {
            return self.clone();
        }
        // Dropping more than all bits and one more gives the same answer.
        let dropped =
            (exponent - self.exponent).min(self.significand.bit_len() as i64 + 1) as usize;
        let kept = &self.significand >> dropped;
        let away = zeros < dropped
            && match round {
                Round::Down => self.negative,
                Round::Up => !self.negative,
                Round::Nearest => {
                    self.significand.bit(dropped - 1) && (zeros < dropped - 1 || kept.bit(0))
                }
            };
        Self { negative: self.negative, significand: kept + u8::from(away), exponent }
    }

    /// Whether a number of this sign that is too large for a format is rounded to an infinity.
    pub(crate) fn overflows_to_infinity(&self, round: Round) -> bool {
        round != if self.negative { Round::Up } else { Round::Down }
    }
}

/// The numbers of an IEEE 754 format: `precision` bits, none below `2^min_exponent`, and a size
/// below `2^max_top_exponent`.
pub(super) struct Format {
    pub(super) precision: usize,
    pub(super) min_exponent: i64,
    pub(super) max_top_exponent: i64,
}

/// A number rounded into a [`Format`].
pub(super) enum Rounded {
    Finite(Dyadic),
    Infinite(f64),
}

impl Format {
    pub(super) fn max_finite(&self, negative: bool) -> Dyadic {
        let exponent = self.max_top_exponent - self.precision as i64;
        Dyadic { negative, significand: UBig::ones(self.precision), exponent }
    }

    #[inline]
    pub(super) fn round(&self, value: &Dyadic, round: Round) -> Rounded {
        let rounded = value.round(self.precision, self.min_exponent, round);
        if rounded.significand.is_zero() || rounded.top_exponent() <= self.max_top_exponent {
            Rounded::Finite(rounded)
        } else if value.overflows_to_infinity(round) {
            Rounded::Infinite(if value.negative { f64::NEG_INFINITY } else { f64::INFINITY })
        } else {
            Rounded::Finite(self.max_finite(value.negative))
        }
    }
}

/// The integer next to a number of a [`Format`].
pub(super) fn to_integral<B: RoundingBackend>(x: &B, round: Round) -> B {
    if !x.is_finite() {
        return x.clone();
    }
    B::from_dyadic(&x.to_dyadic().round(B::Precision::USIZE, 0, round), round)
}

/// [`RoundingBackend::enclose_leading_bits`] at any size.
#[cold]
pub(super) fn enclose_leading_bits<B: RoundingBackend>(
    significand: u128,
    exponent: i32,
    inexact: bool,
) -> [B; 2] {
    let bound = |step: bool, round: Round| {
        B::from_dyadic(
            &Dyadic::new(IBig::from(significand) + u8::from(step), exponent.into()),
            round,
        )
    };
    [bound(false, Round::Down), bound(inexact, Round::Up)]
}
