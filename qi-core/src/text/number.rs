//! One decimal number, read exactly and then rounded in a chosen direction.

use std::str::FromStr;

use dashu_int::{
    UBig,
    ops::{BitTest, DivRem},
};
use typenum::Unsigned;

use crate::{
    backend::{Dyadic, Round, RoundingBackend},
    error::ParseError,
};

/// The most digits that a number may have.
const MAX_DIGITS: usize = 100_000;
/// The largest exponent that a number may be written with, in either direction.
const MAX_EXPONENT: i64 = 100_000;

/// The number `±digits · 10^exponent`.
#[derive(Clone, Debug)]
pub(crate) struct Number {
    negative: bool,
    digits: UBig,
    exponent: i64,
}

impl Number {
    /// The leading bits, at least `precision + 2` of them, with the last one set if anything
    /// follows. This rounding to odd keeps the number between the same two neighbours, and on the
    /// same side of their midpoint, in every format of at most `precision` bits.
    pub(crate) fn round_to_odd(&self, precision: usize) -> Dyadic {
        let fives = UBig::from(5u8).pow(self.exponent.unsigned_abs() as usize);
        let (significand, exponent) = if self.exponent >= 0 {
            (&self.digits * fives, self.exponent)
        } else {
            let shift = (precision + 2 + fives.bit_len()).saturating_sub(self.digits.bit_len());
            let (quotient, rest) = (&self.digits << shift).div_rem(fives);
            (quotient | u8::from(!rest.is_zero()), self.exponent - shift as i64)
        };
        Dyadic { negative: self.negative, significand, exponent }
    }

    /// Lower and upper bound in a format.
    pub(crate) fn enclose<B: RoundingBackend>(&self) -> [B; 2] {
        let value = self.round_to_odd(B::Precision::USIZE);
        [Round::Down, Round::Up].map(|round| B::from_dyadic(&value, round))
    }
}

impl FromStr for Number {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let start = text.len() - unsigned.len();
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        if digits.len() > MAX_DIGITS {
            return Err(ParseError::new(format!("a number has over {MAX_DIGITS} digits"), start));
        }
        let digits = Some(digits)
            .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
            .and_then(|digits| digits.parse().ok())
            .ok_or_else(|| ParseError::new("expected a decimal number", start))?;
        let exponent = (exponent.parse::<i64>().ok())
            .filter(|exponent| (-MAX_EXPONENT..=MAX_EXPONENT).contains(exponent))
            .ok_or_else(|| {
                let cause = format!("expected an exponent within ±{MAX_EXPONENT}");
                ParseError::new(cause, start + mantissa.len() + 1)
            })?;
        let exponent = exponent - fraction.len() as i64;
        Ok(Self { negative: text.starts_with('-'), digits, exponent })
    }
}
