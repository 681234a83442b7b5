//! [`TaylorModel`], its limits, and its error.

// In the order of their layers.
mod error;
mod layout;

mod polynomial;

mod fit;

mod model;

mod branch;
mod calculus;
mod functions;
mod identities;
mod interface;
mod terms;

pub use error::VariableError;
pub use layout::{MAX_DEGREE, MAX_TERMS};
pub use model::TaylorModel;
