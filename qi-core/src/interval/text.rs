//! Intervals as text, rounded outward in both directions.

use std::{
    fmt::{self, Alignment, Formatter},
    str::FromStr,
};

use super::Interval;
use crate::{
    backend::{Round, RoundingBackend},
    error::ParseError,
    text::{Literal, Notation, Set, bounds_to_string, impl_formats, pad},
};

impl<B: RoundingBackend> Interval<B> {
    /// The tightest interval around a set; `None` for `[nai]`.
    pub(crate) fn enclosing(set: &Set) -> Option<Self> {
        match set {
            Set::NotAnInterval => None,
            Set::Empty => Some(Self::EMPTY),
            Set::Between(lo, hi) => Some(Self::between(
                lo.as_ref().map_or(-B::INFINITY, |lo| lo.round(Round::Down)),
                hi.as_ref().map_or(B::INFINITY, |hi| hi.round(Round::Up)),
            )),
        }
    }

    /// The text with the formatter's precision and sign, but not yet its width.
    pub(crate) fn to_text(&self, f: &Formatter<'_>, notation: Notation) -> String {
        if self.is_empty() {
            "[empty]".to_owned()
        } else {
            bounds_to_string(f, [self.lo(), self.hi()], notation)
        }
    }
}

/// Reads the tightest interval that contains the exact set that the text stands for.
///
/// | Text | Set |
/// |---|---|
/// | `[-1.5, 2/3]`, `[0x1p-3, 1e3]` | between two bounds |
/// | `[1, inf]`, `[1, ∞)`, `[1,]` | a half-line |
/// | `[entire]`, `[,]`; `[empty]`, `[]` | the whole line; the empty set |
/// | `0.1`, `[0.1]` | one number |
/// | `1.5 ± 0.1`, `1.5 +/- 0.1`, `1.5?1` | from 1.4 to 1.6 |
///
/// Letter case and spaces around the numbers do not matter. A number may have 100,000 digits and
/// an exponent up to ±10¹⁸.
impl<B: RoundingBackend> FromStr for Interval<B> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let Literal { set, suffix } = Literal::read(text)?;
        let refuse = |what, at| ParseError::new(format!("only a `Decorated` can {what}"), at);
        match suffix {
            Some((_, position)) => Err(refuse("have a decoration", position)),
            None => Self::enclosing(&set).ok_or_else(|| refuse("be `[nai]`", 0)),
        }
    }
}

fn write<B: RoundingBackend>(
    f: &mut Formatter<'_>,
    x: &Interval<B>,
    notation: Notation,
) -> fmt::Result {
    pad(f, &x.to_text(f, notation), Alignment::Left)
}

impl_formats!(impl[B: RoundingBackend] Interval<B>, write);
