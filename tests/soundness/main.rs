//! Random expressions under every enclosure, checked against an independent oracle.

mod approximations;
mod derivatives;
#[path = "../formats/mod.rs"]
mod formats;
mod forms;
mod inputs;
mod intervals;
#[path = "../oracle/mod.rs"]
mod oracle;
mod precisions;
mod program;
mod rounding;
#[path = "../seeded/mod.rs"]
mod seeded;
mod steps;
mod taylor_models;

use seeded::check;

/// Declares, for each generic function, a module of that name with one test for each backend.
#[macro_export]
macro_rules! on_each_backend {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            use qi::{prelude::*, typenum::U256};
            $crate::in_each_format!(@tests $test: double f64, f80 F80, double_double DoubleDouble,
                big_256 BigFloat<U256>);
        }
    )+};
}

/// The part of the cases for `f64` that a backend gets: the others are slower.
fn share<B: formats::Format>(cases: u32) -> u32 {
    cases.div_ceil(if B::BITS == 53 { 1 } else { 4 })
}
