//! Numbers and intervals as text, read exactly and printed with directed rounding.

mod coefficient;
mod complex;
mod cursor;
mod digits;
mod literal;
mod number;
mod numeral;
mod print;
mod scalar;

pub(crate) use coefficient::write_coefficient;
pub(crate) use complex::DiscLiteral;
pub(crate) use literal::{Literal, Set};
pub(crate) use number::Number;
pub(crate) use print::{Notation, bounds_to_string, impl_formats, number_to_string, pad};
