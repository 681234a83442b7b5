//! The solvers of qi. Use them through the `qi` library, which adds `#[verified]`.

// In the order of their layers: a module imports only from the groups above it.
mod graph;
mod line;
mod stabilize;

mod integrate;
mod polynomial;

pub use graph::{Evaluator, Expr, Function, Graph, Outputs, Region};
pub use integrate::{
    Integral, IntegralError, IntegralOptions, IntegrationLimit, PeriodicIntegral, integrate,
    integrate_assuming_periodic, integrate_periodic, integrate_with,
};
pub use polynomial::{Envelope, Polynomial, PolynomialError};
pub use stabilize::{Algorithm, Settled, Unsettled, ZeroRewriting, stabilize};
