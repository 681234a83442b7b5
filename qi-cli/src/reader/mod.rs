//! From text to expressions: tokens, then formulas, then whole problems, which come from the command
//! line or from a file in the Minibex format.

mod chain;
mod command_line;
mod constants;
mod domain;
mod expression;
mod functions;
mod interval;
mod mend;
mod minibex;
mod problem;
mod program;
mod scope;
#[cfg(test)]
mod tests;
mod tokens;

pub use command_line::Goal;
pub use domain::Domain;
pub use problem::Problem;
