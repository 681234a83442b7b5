//! The solvers of qi. Use them through the `qi` library, which adds `#[verified]`.

// In the order of their layers: a module imports only from the groups above it.
mod graph;

pub use graph::{Evaluator, Expr, Function, Graph, Outputs, Region};
