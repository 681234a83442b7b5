//! Exact binary fractions, through which text and other formats reach a format.

use dashu_int::{UBig, ops::BitTest};

use super::Round;

/// The number `±significand · 2^exponent`.
#[derive(Clone, Debug)]
pub struct Dyadic {
    pub(crate) negative: bool,
    pub(crate) significand: UBig,
    pub(crate) exponent: i64,
}

impl Dyadic {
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
