//! What needs the `solve` feature.

mod integrals;
mod periodic;
mod polynomials;
mod stabilization;
