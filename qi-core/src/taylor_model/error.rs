//! The error of an evaluation or an integration.

use std::{error::Error, fmt};

/// Why a [`TaylorModel`](super::TaylorModel) was not evaluated or integrated in a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum VariableError {
    /// What was given as the variable is a computed value, and no input.
    NotAnInput,
    /// The value is empty, or reaches outside the interval of the variable.
    OutsideInterval,
    /// The interval of integration is unbounded or empty.
    NotBounded,
}

impl fmt::Display for VariableError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotAnInput => "the variable must be an input, as `TaylorModel::from` makes it",
            Self::OutsideInterval => "the value must lie within the interval of the variable",
            Self::NotBounded => "the interval of integration must be bounded and not empty",
        })
    }
}

impl Error for VariableError {}
