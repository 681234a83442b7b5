//! The error of a checked operation.

use std::{error::Error, fmt};

use crate::{
    arithmetic::{Arithmetic, Binary, Unary},
    backend::RoundingBackend,
    decorated::Decoration,
    interval::Interval,
};

/// A checked operation was refused, because the bounds of an argument reach outside its domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DomainError {
    call: String,
}

impl DomainError {
    pub(crate) fn of_call(call: String) -> Self {
        Self { call }
    }

    pub(crate) fn check_unary<B: RoundingBackend>(f: Unary, x: &Interval<B>) -> Result<(), Self> {
        let defined = !x.is_empty() && Decoration::of_unary(f, x, &x.unary(f)) >= Decoration::Def;
        if defined { Ok(()) } else { Err(Self { call: format!("{f:?} of {x}") }) }
    }

    pub(crate) fn check_binary<B: RoundingBackend>(
        f: Binary,
        x: &Interval<B>,
        y: &Interval<B>,
    ) -> Result<(), Self> {
        let defined =
            !x.is_empty() && !y.is_empty() && Decoration::of_binary(f, x, y) >= Decoration::Def;
        if defined { Ok(()) } else { Err(Self { call: format!("{f:?} of {x} and {y}") }) }
    }
}

impl fmt::Display for DomainError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "domain error: {} is not defined at every point", self.call)
    }
}

impl Error for DomainError {}
