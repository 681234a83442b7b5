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
    /// The evaluations or the time ran out, or the work was cancelled, before the integrand was bounded on this interval.
    BudgetSpent(Interval),
    /// The integrand was not proven analytic on this rectangle of the strip. It is at or next to the
    /// pole or branch cut that is nearest to the real axis.
    NotAnalytic(Complex<Interval>),
    /// The integrand is analytic on the strip of this half-width, but no finite bound on it was found there.
    UnboundedOnStrip(f64),
    /// The expression does not show that the integrand has the period 2π.
    NotProvenPeriodic,
    /// A limit of integration is infinite, empty or NaN.
    Limit,
    /// This tolerance is negative, infinite or NaN.
    Tolerance(f64),
    /// This half-width of a strip is not positive and finite.
    Strip(f64),
    /// This number of nodes is zero, or exceeds the budget of evaluations.
    Nodes(u64),
    /// The graph has this many variables, not one.
    Variables(usize),
    /// The graph has this many results, not one.
    Results(usize),
    /// The region of the graph does not cover this interval.
    Region(Interval),
}

impl fmt::Display for IntegralError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unbounded(x) => {
                write!(f, "the integral may diverge: the integrand has no finite bound on {x}")
            }
            Self::Undefined(x) => write!(f, "the integrand is not defined on {x}"),
            Self::BudgetSpent(x) => {
                write!(f, "the work was stopped before the integrand was bounded on {x}")
            }
            Self::NotAnalytic(z) => write!(
                f,
                "the integrand is not proven analytic on the strip: \
                 it may have a pole, a branch cut or a kink near {:.6} ± {:.6}i",
                z.re, z.im
            ),
            Self::UnboundedOnStrip(d) => write!(
                f,
                "the integrand is analytic on the strip of half-width {d:?}, but its bound overflows: \
                 narrow the strip, or use a format with a wider range"
            ),
            Self::NotProvenPeriodic => f.write_str(
                "the expression does not show that the integrand has the period 2π: \
                 use `integrate`, or vouch for the period with `integrate_assuming_periodic`",
            ),
            Self::Limit => f.write_str("a limit of integration is infinite, empty or NaN"),
            Self::Tolerance(value) => {
                write!(f, "the tolerance must be finite and not negative, but it is {value}")
            }
            Self::Strip(d) => {
                write!(f, "the half-width of the strip must be positive and finite, but it is {d}")
            }
            Self::Nodes(n) => {
                write!(f, "the number of nodes must be from 1 to the budget, but it is {n}")
            }
            Self::Variables(n) => write!(f, "the integrand must have one variable, but it has {n}"),
            Self::Results(n) => write!(f, "the integrand must have one result, but it has {n}"),
            Self::Region(x) => write!(f, "the region of the graph does not cover {x}"),
        }
    }
}

impl Error for IntegralError {}
