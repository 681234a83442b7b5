//! One file for each verb.

mod minimize;
mod roots;
mod search;

pub use minimize::Minimize;
pub use roots::Roots;
