//! What needs the `solve` feature.

mod expressions;
mod integrals;
mod periodic;
mod polynomials;
mod stabilization;
