//! One file for each verb, and what several of them share.

mod completions;
mod eval;
mod input;
mod integrate;
mod minimize;
mod plot;
mod range;
mod roots;
mod search;

pub use completions::Completions;
pub use eval::Eval;
pub use integrate::Integrate;
pub use minimize::Minimize;
pub use plot::Plot;
pub use range::Range;
pub use roots::Roots;
