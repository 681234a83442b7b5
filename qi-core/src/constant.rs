//! Real numbers that belong to no format, so that each can enclose them at its own precision.

use std::{borrow::Cow, f64::consts, str::FromStr};

use dashu_int::ops::BitTest;

use crate::{
    backend::{Named, Round, RoundingBackend},
    error::ParseError,
    text::Number,
};

/// An exact real number, such as one tenth or π, for [`Arithmetic::constant`].
///
/// Parse it from decimal text, or convert it from an integer or from the number a double holds.
///
/// [`Arithmetic::constant`]: crate::Arithmetic::constant
#[derive(Clone, Debug, PartialEq)]
pub struct Constant {
    nearest: f64,
    value: Value,
}

#[derive(Clone, Debug, PartialEq)]
enum Value {
    /// The number that `nearest` holds.
    Double,
    Named(Named),
    /// A number other than zero, with the sign of `nearest`. Its leading bits, as
    /// `enclose_leading_bits` takes them, spare the fixed formats from reading the text.
    Decimal {
        significand: u128,
        exponent: i32,
        inexact: bool,
        text: Cow<'static, str>,
    },
    /// Any real number, or none.
    Unknown,
}

impl Constant {
    /// π.
    pub const PI: Self = Self { nearest: consts::PI, value: Value::Named(Named::Pi) };
    /// Euler's number.
    pub const E: Self = Self { nearest: consts::E, value: Value::Named(Named::E) };
    /// ln 2.
    pub const LN_2: Self = Self { nearest: consts::LN_2, value: Value::Named(Named::Ln2) };
    /// ln 10.
    pub const LN_10: Self = Self { nearest: consts::LN_10, value: Value::Named(Named::Ln10) };
    /// A value of which nothing is known, not even that it is defined: the whole line.
    pub const UNKNOWN: Self = Self { nearest: f64::NAN, value: Value::Unknown };

    /// The nearest double.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        self.nearest
    }

    /// Whether this is a real number for certain.
    #[inline]
    pub(crate) fn is_known(&self) -> bool {
        !self.nearest.is_nan()
    }

    /// Lower and upper bound in a format; two NaNs for NaN.
    ///
    /// An infinity is enclosed as a number beyond every finite one, which is how it acts at the
    /// start of a search for a minimum.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn enclose<B: RoundingBackend>(&self) -> [B; 2] {
        let size = match &self.value {
            Value::Double if self.nearest.is_infinite() => [B::max_finite(), B::INFINITY],
            Value::Double => return [B::from_f64(self.nearest), B::from_f64(self.nearest)],
            Value::Named(name) => return B::enclose_named(*name),
            Value::Unknown => return [-B::INFINITY, B::INFINITY],
            Value::Decimal { significand, exponent, inexact, text } => {
                match B::enclose_leading_bits(*significand, *exponent, *inexact) {
                    Some(size) => size,
                    None => return enclose_text(text),
                }
            }
        };
        let [lo, hi] = size;
        if self.nearest.is_sign_negative() { [-hi, -lo] } else { [lo, hi] }
    }
}

fn enclose_text<B: RoundingBackend>(text: &str) -> [B; 2] {
    text.parse::<Number>().map_or([-B::INFINITY, B::INFINITY], |number| number.enclose())
}

impl From<f64> for Constant {
    /// The number that the double holds: `0.1` is not one tenth here.
    #[inline]
    fn from(x: f64) -> Self {
        Self { nearest: x, value: Value::Double }
    }
}

impl FromStr for Constant {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let value = text.parse::<Number>()?.round_to_odd(128);
        let [down, nearest, up] =
            [Round::Down, Round::Nearest, Round::Up].map(|round| f64::from_dyadic(&value, round));
        if down == up {
            return Ok(nearest.into());
        }
        let bits = value.significand.bit_len();
        let leading = (&value.significand << 128) >> bits;
        let value = Value::Decimal {
            significand: leading.try_into().expect("128 bits were kept"),
            exponent: (value.top_exponent() - 128).try_into().expect("the reader limits exponents"),
            inexact: value.significand.trailing_zeros().is_some_and(|zeros| bits - zeros > 128),
            text: text.to_owned().into(),
        };
        Ok(Self { nearest, value })
    }
}
