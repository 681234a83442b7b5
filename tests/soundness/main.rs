//! Random expressions under every enclosure, checked against an independent oracle.
//!
//! The cases are seeded. `QI_TEST_SCALE=100` runs a hundred times as many.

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
mod steps;

use proptest::{
    strategy::Strategy,
    test_runner::{Config, RngSeed, TestCaseResult, TestRunner},
};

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

/// Runs `test` on `cases` values, and on ten times as many in an optimised build.
#[track_caller]
fn check<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value) -> TestCaseResult) {
    let scale = std::env::var("QI_TEST_SCALE")
        .map_or(1, |text| text.parse().expect("QI_TEST_SCALE is a count"));
    let cases = cases * scale * if cfg!(debug_assertions) { 1 } else { 10 };
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        ..Config::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&values, test) {
        panic!("{failure}");
    }
}
