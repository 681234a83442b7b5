//! A coefficient of a polynomial, for reading.

use std::fmt::{self, Formatter};

use crate::backend::RoundingBackend;

/// Positional notation for moderate sizes and scientific for the rest, with the precision asked for.
pub(crate) fn write_coefficient<B: RoundingBackend>(f: &mut Formatter<'_>, x: &B) -> fmt::Result {
    let size = x.magnitude();
    let positional = size == B::ZERO || (size >= B::from_f64(1e-4) && size < B::from_f64(1e16));
    match (positional, f.precision()) {
        (true, None) => write!(f, "{x}"),
        (true, Some(digits)) => write!(f, "{x:.digits$}"),
        (false, None) => write!(f, "{x:e}"),
        (false, Some(digits)) => write!(f, "{x:.digits$e}"),
    }
}
