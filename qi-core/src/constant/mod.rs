//! Real numbers that belong to no format, so that each can enclose them at its own precision.

mod irrational;

use std::{borrow::Cow, fmt, str::FromStr};

use dashu_int::ops::BitTest;

use self::irrational::Irrational;
use crate::{
    backend::{Dyadic, Round, RoundingBackend, larger, smaller},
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
    /// An integer that no double holds: its size, with the sign of `nearest`.
    Integer(u128),
    Irrational(Irrational),
    /// Either this irrational number or the double `nearest`.
    IrrationalOrDouble(Irrational),
    /// A number other than zero, with the sign of `nearest`. Its leading bits, as
    /// `enclose_leading_bits` takes them, spare the fixed formats from reading the text.
    Decimal {
        significand: u128,
        exponent: i32,
        inexact: bool,
        text: Cow<'static, str>,
    },
    /// Some number between two finite doubles.
    Between([f64; 2]),
    /// Any real number, or none.
    Unknown,
}

impl Constant {
    /// A value of which nothing is known, not even that it is defined: the whole line.
    pub const UNKNOWN: Self = Self { nearest: f64::NAN, value: Value::Unknown };

    /// The nearest double.
    #[inline]
    pub const fn to_f64(&self) -> f64 {
        self.nearest
    }

    /// The leading 128 bits of a decimal number that no double holds, as `from_literal` takes
    /// them. The macros read literals at compile time through this pair.
    #[doc(hidden)]
    pub fn leading_bits(&self) -> Option<(u128, i32, bool)> {
        match self.value {
            Value::Decimal { significand, exponent, inexact, .. } => {
                Some((significand, exponent, inexact))
            }
            _ => None,
        }
    }

    #[doc(hidden)]
    pub const fn from_literal(
        nearest: u64,
        leading_bits: Option<(u128, i32, bool)>,
        text: &'static str,
    ) -> Self {
        let value = match leading_bits {
            Some((significand, exponent, inexact)) => {
                Value::Decimal { significand, exponent, inexact, text: Cow::Borrowed(text) }
            }
            None => Value::Double,
        };
        Self { nearest: f64::from_bits(nearest), value }
    }

    /// A number of which only finite bounds are known, with the double that stands for it.
    #[doc(hidden)]
    pub const fn between(nearest: f64, bounds: [f64; 2]) -> Self {
        Self { nearest, value: Value::Between(bounds) }
    }

    /// Whether two equal constants are the same number. Two infinities need not be, since each
    /// stands for any huge number.
    #[doc(hidden)]
    pub fn is_one_number(&self) -> bool {
        !self.nearest.is_infinite() && !matches!(self.value, Value::Between(_))
    }

    /// Whether this is just the double that [`to_f64`](Self::to_f64) gives.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn __is_double(&self) -> bool {
        matches!(self.value, Value::Double)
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
            Value::Integer(size) => enclose_integer(*size),
            Value::Irrational(number) => return number.enclose(),
            Value::IrrationalOrDouble(number) => {
                let ([lo, hi], double) = (number.enclose(), B::from_f64(self.nearest));
                return [smaller(lo, double.clone()), larger(hi, double)];
            }
            Value::Between(bounds) => return bounds.map(B::from_f64),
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

#[cold]
fn enclose_integer<B: RoundingBackend>(size: u128) -> [B; 2] {
    let value = Dyadic { negative: false, significand: size.into(), exponent: 0 };
    [Round::Down, Round::Up].map(|round| B::from_dyadic(&value, round))
}

fn enclose_text<B: RoundingBackend>(text: &str) -> [B; 2] {
    text.parse::<Number>().map_or([-B::INFINITY, B::INFINITY], |number| number.enclose())
}

/// The decimal text, the integer, the name in `std::f64::consts`, or the double as `f64` shows it.
impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Value::Decimal { text, .. } => f.pad(text),
            Value::Integer(size) => f.pad_integral(self.nearest > 0.0, "", &size.to_string()),
            Value::Irrational(number) => f.pad(number.name()),
            Value::Unknown => f.pad("unknown"),
            Value::Double | Value::IrrationalOrDouble(_) | Value::Between(_) => self.nearest.fmt(f),
        }
    }
}

impl From<f64> for Constant {
    /// The number that the double holds: `0.1` is not one tenth here.
    #[inline]
    fn from(x: f64) -> Self {
        Self { nearest: x, value: Value::Double }
    }
}

macro_rules! impl_from_integers {
    ($($Integer:ty)*) => {$(
        impl From<$Integer> for Constant {
            /// The integer itself, also where a double would round it.
            #[inline(always)]
            fn from(n: $Integer) -> Self {
                let size = n.abs_diff(0) as u128;
                let fits = size <= 1 << 53 || size >> size.trailing_zeros() < 1 << 53;
                let value = if fits { Value::Double } else { Value::Integer(size) };
                Self { nearest: n as f64, value }
            }
        }
    )*};
}

impl_from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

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
