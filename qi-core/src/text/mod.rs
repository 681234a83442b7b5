//! Numbers as text, read exactly.

mod number;

pub(crate) use number::Number;
