//! The solvers of qi. Use them through the `qi` library, which adds `#[verified]`.

// In the order of their layers: a module imports only from the groups above it.
mod boxes;
mod partition;
mod stop;

mod graph;
mod line;
mod linear;
mod stabilize;

mod integrate;
mod polynomial;
mod program;

mod search;

mod minimize;
mod roots;

pub use graph::{BoxesError, Evaluator, Expr, Function, Graph, Outputs, Region};
pub use integrate::{
    Integral, IntegralError, IntegralOptions, IntegrationLimit, PeriodicIntegral, integrate,
    integrate_assuming_periodic, integrate_periodic, integrate_with,
};
pub use linear::{Entry, VerifyError, solve_linear};
pub use minimize::{Minimum, Range, minimize, minimize_with, range, range_with};
pub use polynomial::{Envelope, Polynomial, PolynomialError};
pub use roots::{Guess, Roots, roots, roots_with, verify_root};
pub use search::{Fate, Progress, RootMethod, SearchError, SearchOptions};
pub use stabilize::{Algorithm, Settled, Unsettled, ZeroRewriting, stabilize};
