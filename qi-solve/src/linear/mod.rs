//! Linear algebra: approximate in floats, and then verified.

mod krawczyk;
mod matrix;
mod simplex;
mod sparse;
mod strips;
mod system;

pub(crate) use krawczyk::{Jacobian, Krawczyk, inflated, is_interior};
pub(crate) use simplex::Simplex;
pub(crate) use strips::Strips;
pub use system::{Entry, VerifyError, solve_linear};
