//! Why a polynomial was refused.

use std::{error::Error, fmt};

/// Why a polynomial could not be read, evaluated or enveloped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PolynomialError {
    /// The text is not a polynomial, or is too large a one.
    Syntax {
        /// What is wrong.
        cause: String,
        /// The offset into the text, in bytes.
        position: usize,
    },
    /// No value was given for the variable of this name.
    MissingValue(String),
    /// An envelope takes one variable, and the polynomial has these.
    SeveralVariables(Vec<String>),
    /// The coefficient of this power is unbounded or empty, so no polynomial is its envelope.
    UnboundedCoefficient(u32),
}

impl fmt::Display for PolynomialError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syntax { cause, position } => write!(f, "{cause} (at byte {position})"),
            Self::MissingValue(name) => write!(f, "no value was given for the variable `{name}`"),
            Self::SeveralVariables(names) => {
                write!(
                    f,
                    "an envelope takes one variable, but the polynomial has {}",
                    names.join(", ")
                )
            }
            Self::UnboundedCoefficient(power) => {
                write!(f, "the coefficient of the power {power} is unbounded or empty")
            }
        }
    }
}

impl Error for PolynomialError {}
