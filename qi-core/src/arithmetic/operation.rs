//! The operations of an arithmetic, as data.

/// A function of one real number. Each is the method of [`Arithmetic`](super::Arithmetic) with the
/// same name, which gives its domain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unary {
    /// `-x`
    Neg,
    /// `1/x`
    Recip,
    /// `x²`
    Sqr,
    /// `√x`
    Sqrt,
    /// `∛x`
    Cbrt,
    /// `xⁿ`
    Powi(i32),
    /// `eˣ`
    Exp,
    /// `2ˣ`
    Exp2,
    /// `10ˣ`
    Exp10,
    /// `eˣ − 1`
    ExpM1,
    /// `ln x`
    Ln,
    /// `log₂ x`
    Log2,
    /// `log₁₀ x`
    Log10,
    /// `ln(1 + x)`
    Ln1p,
    /// `sin x`
    Sin,
    /// `cos x`
    Cos,
    /// `tan x`
    Tan,
    /// `arcsin x`
    Asin,
    /// `arccos x`
    Acos,
    /// `arctan x`
    Atan,
    /// `sinh x`
    Sinh,
    /// `cosh x`
    Cosh,
    /// `tanh x`
    Tanh,
    /// `arsinh x`
    Asinh,
    /// `arcosh x`
    Acosh,
    /// `artanh x`
    Atanh,
    /// `|x|`
    Abs,
    /// −1, 0 or 1.
    Sign,
    /// −1 or 1; at zero, either.
    Signum,
    /// `⌊x⌋`
    Floor,
    /// `⌈x⌉`
    Ceil,
    /// The integer part.
    Trunc,
    /// The nearest integer, ties away from zero.
    Round,
    /// The nearest integer, ties to even.
    RoundTiesEven,
}

/// A function of two real numbers `x` and `y`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Binary {
    /// `x + y`
    Add,
    /// `x − y`
    Sub,
    /// `x · y`
    Mul,
    /// `x / y`
    Div,
    /// `x − y·trunc(x/y)`
    Rem,
    /// `xʸ`, as [`Arithmetic::powf`](super::Arithmetic::powf) defines it.
    Powf,
    /// The angle of the point with ordinate `x` and abscissa `y`.
    Atan2,
    /// `√(x² + y²)`
    Hypot,
    /// The smaller of the two.
    Min,
    /// The larger of the two.
    Max,
}

/// A comparison of two real numbers. The other three follow by swapping sides or negating.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `x < y`
    Less,
    /// `x ≤ y`
    LessOrEqual,
    /// `x = y`
    Equal,
}

/// What is known of a comparison over all points of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It has this outcome at every point.
    Decided(bool),
    /// It has this outcome at every point where both sides are defined, but a side may be
    /// undefined somewhere, or the sides touch. What depends on the outcome must pass through
    /// [`Arithmetic::select`](super::Arithmetic::select), which records that.
    Marginal(bool),
    /// It may have either outcome.
    Undecided,
}

impl Verdict {
    /// The outcome, if there is only one.
    pub fn outcome(self) -> Option<bool> {
        match self {
            Self::Decided(outcome) | Self::Marginal(outcome) => Some(outcome),
            Self::Undecided => None,
        }
    }
}

/// At which points of the input a value is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definedness {
    /// At all of them.
    Everywhere,
    /// A step may have left its domain at some.
    Perhaps,
    /// At none.
    Nowhere,
    /// The arithmetic keeps no record.
    Unrecorded,
}
