//! Complex discs, and what is built on them or beside them: integrals and polynomials.

mod analytic;
mod complex;
mod containment;
mod derivatives;
#[path = "../oracle/mod.rs"]
mod oracle;
#[path = "../seeded/mod.rs"]
mod seeded;
#[cfg(feature = "solve")]
mod solvers;
mod text;
mod tightness;

use qi::{Binary, Complex, Disc, Unary};
use seeded::check;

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
