//! The public items of `qi` 0.1.0, each with its signature. Compiling this package is the test.
//!
//! A release adds its new items here. No line is ever changed or taken out to make it compile.
//!
//! No trait of `qi` is imported beside the lists, so that its method cannot stand in for an inherent
//! one that is gone.

#![allow(dead_code, reason = "nothing is called")]
#![allow(clippy::implied_bounds_in_impls, reason = "each trait is named, whatever implies it")]

#[macro_use]
mod checks;

mod derivatives;
mod discs;
mod formats;
mod forms;
mod implementors;
mod integrals;
mod intervals;
mod macros;
mod polynomials;
mod searches;
mod traits;
