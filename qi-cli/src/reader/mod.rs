//! From text to expressions: tokens, then formulas, then whole problems in the Minibex format.

mod expression;
mod functions;
mod minibex;
mod scope;
mod tokens;

pub use minibex::Problem;
