//! Random expressions under every enclosure, checked against an independent oracle.
//!
//! The cases are seeded. `QI_TEST_SCALE=100` runs a hundred times as many.

mod approximations;
mod derivatives;
mod forms;
mod inputs;
mod intervals;
#[path = "../oracle/mod.rs"]
mod oracle;
mod program;

use proptest::{
    strategy::Strategy,
    test_runner::{Config, RngSeed, TestCaseResult, TestRunner},
};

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
