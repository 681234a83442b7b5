//! Why an integral has no enclosure.

use std::{error::Error, fmt};

use qi_core::{Complex, Interval};

/// Why an integral has no enclosure.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum IntegralError {
    /// The integrand has no finite bound on this interval, however far it is split. The integral may
    /// diverge. A singularity that is integrable or removable, and an overflow, look the same.
    Unbounded(Interval),
    /// The integrand is defined nowhere on this interval.
    Undefined(Interval),
    /// The budget of evaluations ran out before the integrand was bounded on this interval.
    BudgetSpent(Interval),
    /// The integrand was not proven analytic on this rectangle of the strip. It is at or next to the
    /// pole or branch cut that is nearest to the real axis.
    NotAnalytic(Complex<Interval>),
    /// The expression does not show that the integrand has the period 2π.
    NotProvenPeriodic,
    /// A limit, an option or the shape of the graph is not valid, for this reason.
    InvalidInput(&'static str),
}

impl fmt::Display for IntegralError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unbounded(x) => {
                write!(f, "the integral may diverge: the integrand has no finite bound on {x}")
            }
            Self::Undefined(x) => write!(f, "the integrand is not defined on {x}"),
            Self::BudgetSpent(x) => {
                write!(
                    f,
                    "the budget of evaluations ran out before the integrand was bounded on {x}"
                )
            }
            Self::NotAnalytic(z) => write!(
                f,
                "the integrand is not proven analytic on the strip: \
                 it may have a pole, a branch cut or a kink near {:.6} ± {:.6}i",
                z.re, z.im
            ),
            Self::NotProvenPeriodic => f.write_str(
                "the expression does not show that the integrand has the period 2π: \
                 use `integrate`, or vouch for the period with `integrate_assuming_periodic`",
            ),
            Self::InvalidInput(cause) => f.write_str(cause),
        }
    }
}

impl Error for IntegralError {}
