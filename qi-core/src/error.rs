//! Why bad input was refused.

use std::{error::Error, fmt};

/// Why two numbers are not the bounds of an interval.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IntervalError {
    /// A bound is NaN.
    NanBound,
    /// The lower bound exceeds the upper bound.
    ReversedBounds,
    /// Both bounds are the same infinity, so no real number lies between them.
    InfinitePoint,
}

impl fmt::Display for IntervalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NanBound => "a bound of the interval is NaN",
            Self::ReversedBounds => "the lower bound exceeds the upper bound",
            Self::InfinitePoint => "both bounds are the same infinity, which is not a real number",
        })
    }
}

impl Error for IntervalError {}

/// A slice whose length does not fit the other operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LengthError {
    operand: &'static str,
    expected: Option<usize>,
    found: usize,
}

impl LengthError {
    /// Checks the length of an operand; `None` is a length that no slice has.
    pub(crate) fn check(
        operand: &'static str,
        expected: Option<usize>,
        found: usize,
    ) -> Result<(), Self> {
        if expected == Some(found) { Ok(()) } else { Err(Self { operand, expected, found }) }
    }
}

impl fmt::Display for LengthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { operand, expected, found } = self;
        match expected {
            Some(expected) => write!(f, "{operand} has {found} entries instead of {expected}"),
            None => write!(f, "{operand} would have more entries than memory can hold"),
        }
    }
}

impl Error for LengthError {}

/// Why a text was refused, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    cause: String,
    position: usize,
}

impl ParseError {
    pub(crate) fn new(cause: impl Into<String>, position: usize) -> Self {
        Self { cause: cause.into(), position }
    }

    /// What is wrong, without the position.
    pub fn reason(&self) -> &str {
        &self.cause
    }

    /// The offset into the text, in bytes, of what was refused.
    pub fn position(&self) -> usize {
        self.position
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} (at byte {})", self.cause, self.position)
    }
}

impl Error for ParseError {}
