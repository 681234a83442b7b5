//! The syntax of one number: decimal, hexadecimal, a ratio of integers, or an infinity.

use std::str::FromStr;

use dashu_int::UBig;

use super::{Number, cursor::Cursor};
use crate::{
    backend::{Round, RoundingBackend},
    error::ParseError,
};

/// The most digits that a number may have.
pub(super) const MAX_DIGITS: usize = 100_000;
/// The largest exponent in either direction. Binary exponents of ratios then fit an `i64`.
const MAX_EXPONENT: i64 = 10i64.pow(18);
/// The largest exponent of a [`Constant`](crate::Constant), whose binary exponent is an `i32`.
const MAX_CONSTANT_EXPONENT: i64 = 100_000_000;

/// A real number or an infinity.
pub(super) enum Extended {
    Finite(Number),
    Infinite { negative: bool },
}

/// A number as far as it has been read.
pub(super) enum Head {
    /// Decimal digits, after which an exponent, a denominator or a `?` may come.
    Digits(Number),
    Complete(Extended),
}

impl Cursor<'_> {
    /// Reads a number, after any spaces.
    pub(super) fn number(&mut self) -> Result<Extended, ParseError> {
        let head = self.head()?;
        self.tail(head)
    }

    pub(super) fn head(&mut self) -> Result<Head, ParseError> {
        self.skip_spaces();
        let negative = self.take_minus();
        if self.take_token(&["infinity", "inf", "∞"]) {
            return Ok(Head::Complete(Extended::Infinite { negative }));
        }
        let start = self.position();
        if self.take(&["nan"]) {
            return Err(ParseError::new("NaN is not a real number", start));
        }
        let radix = if self.take(&["0x"]) { 16 } else { 10 };
        let whole = self.take_while(|c| c.is_digit(radix));
        let fraction = if self.take(&["."]) { self.take_while(|c| c.is_digit(radix)) } else { "" };
        let digits = Number::integer(negative, self.value_of(&[whole, fraction].concat(), radix)?);
        let places = fraction.len() as i64;
        Ok(if radix == 10 {
            Head::Digits(digits.times_power_of_ten(-places))
        } else {
            let exponent = self.exponent("p")?;
            Head::Complete(Extended::Finite(digits.times_power_of_two(exponent - 4 * places)))
        })
    }

    pub(super) fn tail(&mut self, head: Head) -> Result<Extended, ParseError> {
        let mut number = match head {
            Head::Complete(number) => return Ok(number),
            Head::Digits(digits) => digits.times_power_of_ten(self.exponent("e")?),
        };
        if self.take_token(&["/"]) {
            let slash = self.position() - 1;
            self.skip_spaces();
            let digits = self.take_while(|c| c.is_ascii_digit());
            number.denominator = self.value_of(digits, 10)?;
            if number.fives != 0 || self.rest().starts_with(['.', 'e', 'E']) {
                return Err(ParseError::new("a ratio takes two integers", slash));
            }
            if number.denominator.is_zero() {
                return Err(ParseError::new("the denominator is zero", slash));
            }
        }
        Ok(Extended::Finite(number))
    }

    /// The value of the digits that were just read.
    pub(super) fn value_of(&self, digits: &str, radix: u32) -> Result<UBig, ParseError> {
        if digits.len() > MAX_DIGITS {
            let cause = format!("a number has over {MAX_DIGITS} digits");
            return Err(ParseError::new(cause, self.position() - digits.len()));
        }
        UBig::from_str_radix(digits, radix).map_err(|_| self.expected("a number"))
    }

    /// Reads the marker and a signed integer; 0 if there is no marker.
    pub(super) fn exponent(&mut self, marker: &str) -> Result<i64, ParseError> {
        if !self.take(&[marker]) {
            return Ok(0);
        }
        let start = self.position();
        let negative = self.take_minus();
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Err(self.expected("an exponent")),
            digits => (digits.parse().ok())
                .filter(|&size: &i64| size <= MAX_EXPONENT)
                .map(|size| if negative { -size } else { size })
                .ok_or_else(|| ParseError::new("the exponent is beyond ±10¹⁸", start)),
        }
    }
}

fn only_number(text: &str) -> Result<Extended, ParseError> {
    let mut cursor = Cursor::new(text);
    let number = cursor.number()?;
    cursor.finish().map(|()| number)
}

/// The number of a format that is nearest to the text, which may also be `inf` or `NaN`.
pub(super) fn parse_scalar<B: RoundingBackend>(text: &str) -> Result<B, ParseError> {
    if text.trim().eq_ignore_ascii_case("nan") {
        return Ok(B::NAN);
    }
    Ok(match only_number(text)? {
        Extended::Finite(number) => number.round(Round::Nearest),
        Extended::Infinite { negative: true } => -B::INFINITY,
        Extended::Infinite { negative: false } => B::INFINITY,
    })
}

/// The text of a constant.
impl FromStr for Number {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        match only_number(text)? {
            Extended::Finite(number) if number.twos.abs() <= MAX_CONSTANT_EXPONENT => Ok(number),
            Extended::Finite(_) => {
                let marker = text.rfind(['e', 'E', 'p', 'P']).map_or(0, |at| at + 1);
                Err(ParseError::new("the exponent of a constant is beyond ±10⁸", marker))
            }
            Extended::Infinite { .. } => Err(ParseError::new("infinity is not a real number", 0)),
        }
    }
}
