//! Complex discs, and what is built on them or beside them: integrals and polynomials.
//!
//! The cases are seeded. `QI_TEST_SCALE=100` runs a hundred times as many.

mod analytic;
mod complex;
mod containment;
#[path = "../oracle/mod.rs"]
mod oracle;
#[cfg(feature = "solve")]
mod solvers;
mod text;
mod tightness;

use proptest::{
    strategy::Strategy,
    test_runner::{Config, RngSeed, TestCaseResult, TestRunner},
};
use qi::{Binary, Complex, Disc, Unary};

/// The functions that are analytic away from their poles and cuts.
const SMOOTH: [Unary; 29] = {
    use Unary::*;
    #[rustfmt::skip]
    let all = [
        Neg, Recip, Sqr, Sqrt, Cbrt, Powi(0), Powi(3), Powi(10), Powi(-5), Exp, Exp2, Exp10, ExpM1,
        Ln, Log2, Log10, Ln1p, Sin, Cos, Tan, Asin, Acos, Atan, Sinh, Cosh, Tanh, Asinh, Acosh, Atanh,
    ];
    all
};

/// The functions that are analytic nowhere.
const ROUGH: [Unary; 8] = {
    use Unary::*;
    [Abs, Sign, Signum, Floor, Ceil, Trunc, Round, RoundTiesEven]
};

const BINARY: [Binary; 10] = {
    use Binary::*;
    [Add, Sub, Mul, Div, Powf, Atan2, Hypot, Rem, Min, Max]
};

fn disc(re: f64, im: f64, radius: f64) -> Disc {
    Disc::new(Complex::new(re, im), radius).unwrap()
}

/// Runs `test` on `cases` values, and on ten times as many in an optimised build.
#[track_caller]
fn check<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value) -> TestCaseResult) {
    let scale = std::env::var("QI_TEST_SCALE")
        .map_or(1, |text| text.parse().expect("QI_TEST_SCALE is a count"));
    let cases = cases * scale * if cfg!(debug_assertions) { 1 } else { 10 };
    let config = Config {
        rng_seed: RngSeed::Fixed(2008),
        failure_persistence: None,
        ..Config::with_cases(cases)
    };
    TestRunner::new(config).run(&values, test).unwrap_or_else(|failure| panic!("{failure}"));
}
