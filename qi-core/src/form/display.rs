//! A form as a line of text.

use std::fmt::{self, Formatter};

use super::symbol::Symbol;
use crate::{backend::RoundingBackend, interval::Interval, text::write_coefficient};

/// Writes `1.5 + 0.5·ε1 - 0.25·ε1² ± 1e-16`, or the bounds if there is no polynomial.
pub(super) fn write_form<B: RoundingBackend>(
    f: &mut Formatter<'_>,
    center: &B,
    terms: impl Iterator<Item = (Symbol, Option<Symbol>, B)>,
    error: &B,
    bounds: &Interval<B>,
) -> fmt::Result {
    if !error.is_finite() {
        return fmt::Display::fmt(bounds, f);
    }
    write_coefficient(f, center)?;
    for (first, second, coefficient) in terms {
        f.write_str(if coefficient < B::ZERO { " - " } else { " + " })?;
        write_coefficient(f, &coefficient.magnitude())?;
        match second {
            None => write!(f, "·{first}")?,
            Some(second) if second == first => write!(f, "·{first}²")?,
            Some(second) => write!(f, "·{first}·{second}")?,
        }
    }
    if *error != B::ZERO {
        f.write_str(" ± ")?;
        write_coefficient(f, error)?;
    }
    Ok(())
}
