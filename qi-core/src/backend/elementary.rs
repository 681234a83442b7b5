//! The functions and constants that each format encloses at its own precision.

use super::RoundingBackend;

/// A function of one variable that takes more than the basic operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    Cbrt,
    Exp,
    Exp2,
    Exp10,
    ExpM1,
    Ln,
    Log2,
    Log10,
    Ln1p,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
}

impl Elementary {
    /// An argument with a value that every format holds, and that value.
    #[inline]
    pub(crate) fn exact_point<B: RoundingBackend>(self) -> (B, B) {
        use Elementary::*;
        match self {
            Exp | Exp2 | Exp10 | Cos | Cosh => (B::ZERO, B::ONE),
            Ln | Log2 | Log10 | Acos | Acosh => (B::ONE, B::ZERO),
            Cbrt | ExpM1 | Ln1p | Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh => {
                (B::ZERO, B::ZERO)
            }
        }
    }
}

/// An irrational constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Named {
    Pi,
    E,
    Ln2,
    Ln10,
}
