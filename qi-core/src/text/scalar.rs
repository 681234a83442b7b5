//! The numbers of this crate's own formats as text, rounded to nearest both ways.

use std::str::FromStr;

use typenum::Unsigned;

use super::{impl_formats, numeral::parse_scalar, print::write_scalar};
use crate::{
    backend::{BigFloat, DoubleDouble, F80},
    error::ParseError,
};

macro_rules! impl_text {
    (impl[$($generics:tt)*] $type:ty) => {
        impl_formats!(impl[$($generics)*] $type, write_scalar);

        impl<$($generics)*> FromStr for $type {
            type Err = ParseError;

            /// The nearest number. Parse an [`Interval`](crate::Interval) to enclose the text.
            fn from_str(text: &str) -> Result<Self, ParseError> {
                parse_scalar(text)
            }
        }
    };
}

impl_text!(impl[] F80);
impl_text!(impl[] DoubleDouble);
impl_text!(impl[P: Unsigned] BigFloat<P>);
