//! Numbers and intervals as text, read exactly and printed with directed rounding.

mod cursor;
mod digits;
mod literal;
mod number;
mod numeral;
mod print;

pub(crate) use literal::{Literal, Set};
pub(crate) use number::Number;
#[allow(unused_imports)]
pub(crate) use numeral::parse_scalar;
#[allow(unused_imports)]
pub(crate) use print::write_scalar;
pub(crate) use print::{Notation, bounds_to_string, impl_formats, pad};
