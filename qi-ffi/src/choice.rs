//! Functions and methods of approximation, which C names by integers.
//!
//! An argument is an `int`, not the enumeration, since C lets any number into that.

#![allow(clippy::enum_variant_names, reason = "C has one namespace")]

use std::ffi::c_int;

use qi_core::{Binary, QuadraticMethod, Unary};

use crate::status::{Outcome, QiStatus::QiBadChoice};

/// A function of one real number.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum QiUnary {
    /// `-x`
    QiNeg = 0,
    /// `1/x`
    QiRecip = 1,
    /// `x²`
    QiSqr = 2,
    /// `√x`
    QiSqrt = 3,
    /// `∛x`
    QiCbrt = 4,
    /// `eˣ`
    QiExp = 5,
    /// `2ˣ`
    QiExp2 = 6,
    /// `10ˣ`
    QiExp10 = 7,
    /// `eˣ − 1`
    QiExpm1 = 8,
    /// `ln x`
    QiLn = 9,
    /// `log₂ x`
    QiLog2 = 10,
    /// `log₁₀ x`
    QiLog10 = 11,
    /// `ln(1 + x)`
    QiLn1p = 12,
    /// `sin x`
    QiSin = 13,
    /// `cos x`
    QiCos = 14,
    /// `tan x`
    QiTan = 15,
    /// `arcsin x`
    QiAsin = 16,
    /// `arccos x`
    QiAcos = 17,
    /// `arctan x`
    QiAtan = 18,
    /// `sinh x`
    QiSinh = 19,
    /// `cosh x`
    QiCosh = 20,
    /// `tanh x`
    QiTanh = 21,
    /// `arsinh x`
    QiAsinh = 22,
    /// `arcosh x`
    QiAcosh = 23,
    /// `artanh x`
    QiAtanh = 24,
    /// `|x|`
    QiAbs = 25,
    /// −1, 0 or 1.
    QiSign = 26,
    /// −1 or 1; at zero, either.
    QiSignum = 27,
    /// `⌊x⌋`
    QiFloor = 28,
    /// `⌈x⌉`
    QiCeil = 29,
    /// The integer part.
    QiTrunc = 30,
    /// The nearest integer, ties away from zero.
    QiRound = 31,
    /// The nearest integer, ties to even.
    QiRoundTiesEven = 32,
}

/// A function of two real numbers `x` and `y`. Its numbers differ from those of `QiUnary`.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum QiBinary {
    /// `x + y`
    QiAdd = 100,
    /// `x − y`
    QiSub = 101,
    /// `x · y`
    QiMul = 102,
    /// `x / y`
    QiDiv = 103,
    /// `x − y·trunc(x/y)`
    QiRem = 104,
    /// `xʸ`, where a negative `x` needs an integer `y`.
    QiPowf = 105,
    /// The angle of the point with ordinate `x` and abscissa `y`.
    QiAtan2 = 106,
    /// `√(x² + y²)`
    QiHypot = 107,
    /// The smaller of the two.
    QiMin = 108,
    /// The larger of the two.
    QiMax = 109,
}

/// How a function is replaced by a parabola.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum QiMethod {
    /// The best parabola for the reciprocal, and a quick one close to the best for the others.
    QiAuto = 0,
    /// The best line, as in affine arithmetic.
    QiLinear = 1,
    /// Interpolation at the three Chebyshev nodes, by solving a linear system.
    QiChebyshevBySolving = 2,
    /// The same parabola, from the formula for Chebyshev coefficients.
    QiChebyshevByFormula = 3,
    /// Remez's exchange algorithm, which converges to the best parabola.
    QiRemez = 4,
    /// The Taylor polynomial at the midpoint.
    QiTaylor = 5,
    /// Tries the others, and keeps the one with the smallest error.
    QiBestEffort = 6,
}

/// A method with its settings. All zeros are the default.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct QiApproximation {
    /// A `QiMethod`.
    pub method: c_int,
    /// For `QI_REMEZ`: the most exchanges, starting from the Chebyshev parabola.
    pub max_iterations: c_int,
    /// For `QI_REMEZ`: it stops once an exchange changes the error by less than this.
    pub tolerance: f64,
}

fn chosen<T>(
    number: c_int,
    kind: &str,
    choices: impl IntoIterator<Item = (c_int, T)>,
) -> Outcome<T> {
    let choice = choices.into_iter().find(|(other, _)| *other == number);
    choice
        .map(|(_, value)| value)
        .ok_or_else(|| QiBadChoice.because(format!("{number} is no {kind}")))
}

pub(crate) fn unary(number: c_int) -> Outcome<Unary> {
    use QiUnary::*;
    use Unary::*;
    let functions = [
        (QiNeg, Neg),
        (QiRecip, Recip),
        (QiSqr, Sqr),
        (QiSqrt, Sqrt),
        (QiCbrt, Cbrt),
        (QiExp, Exp),
        (QiExp2, Exp2),
        (QiExp10, Exp10),
        (QiExpm1, ExpM1),
        (QiLn, Ln),
        (QiLog2, Log2),
        (QiLog10, Log10),
        (QiLn1p, Ln1p),
        (QiSin, Sin),
        (QiCos, Cos),
        (QiTan, Tan),
        (QiAsin, Asin),
        (QiAcos, Acos),
        (QiAtan, Atan),
        (QiSinh, Sinh),
        (QiCosh, Cosh),
        (QiTanh, Tanh),
        (QiAsinh, Asinh),
        (QiAcosh, Acosh),
        (QiAtanh, Atanh),
        (QiAbs, Abs),
        (QiSign, Sign),
        (QiSignum, Signum),
        (QiFloor, Floor),
        (QiCeil, Ceil),
        (QiTrunc, Trunc),
        (QiRound, Round),
        (QiRoundTiesEven, RoundTiesEven),
    ];
    chosen(number, "QiUnary", functions.map(|(name, f)| (name as c_int, f)))
}

pub(crate) fn binary(number: c_int) -> Outcome<Binary> {
    use Binary::*;
    use QiBinary::*;
    let functions = [
        (QiAdd, Add),
        (QiSub, Sub),
        (QiMul, Mul),
        (QiDiv, Div),
        (QiRem, Rem),
        (QiPowf, Powf),
        (QiAtan2, Atan2),
        (QiHypot, Hypot),
        (QiMin, Min),
        (QiMax, Max),
    ];
    chosen(number, "QiBinary", functions.map(|(name, f)| (name as c_int, f)))
}

impl QiApproximation {
    pub(crate) fn read(self) -> Outcome<QuadraticMethod> {
        use QiMethod::*;
        use QuadraticMethod::*;
        let tolerance = self.tolerance;
        let (Ok(max_iterations), true) = (self.max_iterations.try_into(), tolerance >= 0.0) else {
            return Err(QiBadChoice.because("`max_iterations` and `tolerance` must be 0 or more"));
        };
        let methods = [
            (QiAuto, Auto),
            (QiLinear, Linear),
            (QiChebyshevBySolving, ChebyshevBySolving),
            (QiChebyshevByFormula, ChebyshevByFormula),
            (QiRemez, Remez { max_iterations, tolerance }),
            (QiTaylor, Taylor),
            (QiBestEffort, BestEffort),
        ];
        chosen(self.method, "QiMethod", methods.map(|(name, method)| (name as c_int, method)))
    }
}
