//! Property tests that draw the same cases in every run.

use proptest::{
    strategy::Strategy,
    test_runner::{Config, RngSeed, TestCaseResult, TestRunner},
};

/// Runs `test` on `cases` values, and on ten times as many in an optimised build. The variable
/// `QI_TEST_SCALE` multiplies that number.
#[track_caller]
pub fn check<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value) -> TestCaseResult) {
    let scale = std::env::var("QI_TEST_SCALE")
        .map_or(1, |text| text.parse().expect("QI_TEST_SCALE is a count"));
    let config = Config {
        cases: cases * scale * if cfg!(debug_assertions) { 1 } else { 10 },
        rng_seed: RngSeed::Fixed(1788),
        failure_persistence: None,
        max_shrink_iters: 256,
        ..Config::default()
    };
    if let Err(failure) = TestRunner::new(config).run(&values, test) {
        panic!("{failure}");
    }
}
