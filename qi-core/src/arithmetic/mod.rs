//! What a verified function may do with a real number.

mod operation;
mod operators;
mod plain;

use std::{fmt, iter, ops};

pub use operation::{Binary, Definedness, Relation, Unary, Verdict};
pub(crate) use operators::impl_mixed_operators;

use crate::constant::Constant;

/// A type that can stand for the real numbers of a function: `f64` itself, or an enclosure.
///
/// Five methods define an arithmetic, and [`impl_operators!`](crate::impl_operators) derives the
/// operators from them. There are no operators with `f64`, so that no rounded number slips in: write
/// [`E::exact(2.0)`](Self::exact) for a number that a double holds,
/// [`E::integer(n)`](Self::integer) for an integer, and `real!(0.1)` for a decimal number.
///
/// Methods are named as on `f64`. An enclosure covers the values on the part of the input where
/// the function is defined, and never panics.
pub trait Arithmetic:
    Clone
    + fmt::Debug
    + fmt::Display
    + ops::Neg<Output = Self>
    + ops::Add<Output = Self>
    + ops::Sub<Output = Self>
    + ops::Mul<Output = Self>
    + ops::Div<Output = Self>
    + ops::Rem<Output = Self>
    + ops::AddAssign
    + ops::SubAssign
    + ops::MulAssign
    + ops::DivAssign
    + ops::RemAssign
    + iter::Sum
    + iter::Product
    + 'static
{
    /// A real number, at the precision of this arithmetic.
    fn constant(value: &Constant) -> Self;

    /// `f(self)`.
    fn unary(&self, f: Unary) -> Self;

    /// `f(self, y)`.
    fn binary(&self, f: Binary, y: &Self) -> Self;

    /// Whether `self` stands in the relation to `other`.
    fn compare(&self, relation: Relation, other: &Self) -> Verdict;

    /// `then` at the points where `self` stands in the relation to `other`, and `otherwise` at
    /// the rest. If that is undecided, the result covers both and is not known to be continuous.
    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self;

    /// Whether results are rounded as in plain Rust, and so claim to enclose nothing.
    #[doc(hidden)]
    const __ROUNDS: bool = false;

    /// Where on the input the steps that led to this value are defined.
    #[doc(hidden)]
    #[inline]
    fn __definedness(&self) -> Definedness {
        Definedness::Unrecorded
    }

    /// Both numbers as they are at the points where `self ≤ y`. They say nothing of other points,
    /// so what is computed from them must end in a `select` on that comparison.
    #[doc(hidden)]
    fn __narrowed(&self, _y: &Self) -> Option<[Self; 2]> {
        None
    }

    /// Doubles below and above the value, if this is an enclosure that is not empty.
    #[doc(hidden)]
    fn __hull(&self) -> Option<[f64; 2]> {
        None
    }

    /// About how many bytes the value takes, with what it owns.
    #[doc(hidden)]
    #[inline]
    fn __bytes(&self) -> usize {
        size_of::<Self>()
    }

    /// `clone_from`, for a large type that can do it in place.
    #[doc(hidden)]
    #[inline]
    fn __copy_from(&mut self, source: &Self) {
        self.clone_from(source);
    }

    /// `*self = f(x)`, for a large type that can do it in place.
    #[doc(hidden)]
    #[inline(always)]
    fn __set_unary(&mut self, f: Unary, x: &Self) {
        *self = x.unary(f);
    }

    /// Whether `__copy_from` and `binary_assign` together are quicker than `binary`.
    #[doc(hidden)]
    const __WORKS_IN_PLACE: bool = false;

    /// `*self = f(self, y)`. A large type overrides it to work in place.
    #[inline(always)]
    fn binary_assign(&mut self, f: Binary, y: &Self) {
        *self = self.binary(f, y);
    }

    /// The sum of all terms. A large type overrides it to add them in one pass.
    #[inline]
    fn sum_of(terms: impl Iterator<Item = Self>) -> Self {
        terms.reduce(|sum, term| sum + term).unwrap_or_else(|| Self::exact(0.0))
    }

    /// The number that the double holds: `exact(0.5)` is one half, but `exact(0.1)` is not one tenth.
    #[inline(always)]
    fn exact(x: f64) -> Self {
        Self::constant(&Constant::from(x))
    }

    /// An integer of any width, also one that a double would round.
    #[inline(always)]
    fn integer(n: impl Into<Constant>) -> Self {
        Self::constant(&n.into())
    }

    /// π.
    #[inline]
    fn pi() -> Self {
        Self::constant(&Constant::PI)
    }

    /// `xⁿ`, for `x ≠ 0` if `n < 0`. `x⁰` is 1 everywhere.
    #[inline]
    fn powi(&self, n: i32) -> Self {
        self.unary(Unary::Powi(n))
    }

    /// `x·a + b`.
    #[inline]
    fn mul_add(&self, a: Self, b: Self) -> Self {
        self.binary(Binary::Mul, &a) + b
    }

    /// `1/x`, for `x ≠ 0`.
    #[inline]
    fn recip(&self) -> Self {
        self.unary(Unary::Recip)
    }

    /// `x²`. Unlike `x * x`, it knows that both factors are the same number.
    #[inline]
    fn sqr(&self) -> Self {
        self.unary(Unary::Sqr)
    }

    /// `√x`, for `x ≥ 0`.
    #[inline]
    fn sqrt(&self) -> Self {
        self.unary(Unary::Sqrt)
    }

    /// `∛x`.
    #[inline]
    fn cbrt(&self) -> Self {
        self.unary(Unary::Cbrt)
    }

    /// `eˣ`.
    #[inline]
    fn exp(&self) -> Self {
        self.unary(Unary::Exp)
    }

    /// `2ˣ`.
    #[inline]
    fn exp2(&self) -> Self {
        self.unary(Unary::Exp2)
    }

    /// `10ˣ`.
    #[inline]
    fn exp10(&self) -> Self {
        self.unary(Unary::Exp10)
    }

    /// `eˣ − 1`, accurate near zero.
    #[inline]
    fn exp_m1(&self) -> Self {
        self.unary(Unary::ExpM1)
    }

    /// The natural logarithm, for `x > 0`.
    #[inline]
    fn ln(&self) -> Self {
        self.unary(Unary::Ln)
    }

    /// The logarithm to base 2, for `x > 0`.
    #[inline]
    fn log2(&self) -> Self {
        self.unary(Unary::Log2)
    }

    /// The logarithm to base 10, for `x > 0`.
    #[inline]
    fn log10(&self) -> Self {
        self.unary(Unary::Log10)
    }

    /// `ln(1 + x)`, for `x > −1`, accurate near zero.
    #[inline]
    fn ln_1p(&self) -> Self {
        self.unary(Unary::Ln1p)
    }

    /// The sine.
    #[inline]
    fn sin(&self) -> Self {
        self.unary(Unary::Sin)
    }

    /// The cosine.
    #[inline]
    fn cos(&self) -> Self {
        self.unary(Unary::Cos)
    }

    /// The tangent, away from the odd multiples of π/2.
    #[inline]
    fn tan(&self) -> Self {
        self.unary(Unary::Tan)
    }

    /// The inverse sine, from `[−1, 1]` to `[−π/2, π/2]`.
    #[inline]
    fn asin(&self) -> Self {
        self.unary(Unary::Asin)
    }

    /// The inverse cosine, from `[−1, 1]` to `[0, π]`.
    #[inline]
    fn acos(&self) -> Self {
        self.unary(Unary::Acos)
    }

    /// The inverse tangent, in `(−π/2, π/2)`.
    #[inline]
    fn atan(&self) -> Self {
        self.unary(Unary::Atan)
    }

    /// The hyperbolic sine.
    #[inline]
    fn sinh(&self) -> Self {
        self.unary(Unary::Sinh)
    }

    /// The hyperbolic cosine.
    #[inline]
    fn cosh(&self) -> Self {
        self.unary(Unary::Cosh)
    }

    /// The hyperbolic tangent.
    #[inline]
    fn tanh(&self) -> Self {
        self.unary(Unary::Tanh)
    }

    /// The inverse hyperbolic sine.
    #[inline]
    fn asinh(&self) -> Self {
        self.unary(Unary::Asinh)
    }

    /// The inverse hyperbolic cosine, for `x ≥ 1`.
    #[inline]
    fn acosh(&self) -> Self {
        self.unary(Unary::Acosh)
    }

    /// The inverse hyperbolic tangent, for `|x| < 1`.
    #[inline]
    fn atanh(&self) -> Self {
        self.unary(Unary::Atanh)
    }

    /// `|x|`.
    #[inline]
    fn abs(&self) -> Self {
        self.unary(Unary::Abs)
    }

    /// −1 below zero, 0 at zero, 1 above.
    #[inline]
    fn sign(&self) -> Self {
        self.unary(Unary::Sign)
    }

    /// −1 below zero and 1 above. At zero a double gives either, so an enclosure covers both.
    #[inline]
    fn signum(&self) -> Self {
        self.unary(Unary::Signum)
    }

    /// The largest integer not above `x`.
    #[inline]
    fn floor(&self) -> Self {
        self.unary(Unary::Floor)
    }

    /// The smallest integer not below `x`.
    #[inline]
    fn ceil(&self) -> Self {
        self.unary(Unary::Ceil)
    }

    /// The integer part.
    #[inline]
    fn trunc(&self) -> Self {
        self.unary(Unary::Trunc)
    }

    /// The nearest integer, ties away from zero.
    #[inline]
    fn round(&self) -> Self {
        self.unary(Unary::Round)
    }

    /// The nearest integer, ties to even.
    #[inline]
    fn round_ties_even(&self) -> Self {
        self.unary(Unary::RoundTiesEven)
    }

    /// `xʸ`, wherever `f64::powf` gives a real number: for `x > 0`, for `x = 0` and `y ≥ 0`, and
    /// for `x < 0` and integer `y`.
    #[inline]
    fn powf(&self, y: Self) -> Self {
        self.binary(Binary::Powf, &y)
    }

    /// The angle of the point `(x, self)`, in `(−π, π]`, away from the origin.
    #[inline]
    fn atan2(&self, x: Self) -> Self {
        self.binary(Binary::Atan2, &x)
    }

    /// `√(x² + y²)`.
    #[inline]
    fn hypot(&self, y: Self) -> Self {
        self.binary(Binary::Hypot, &y)
    }

    /// The smaller of the two.
    #[inline]
    fn min(&self, y: Self) -> Self {
        self.binary(Binary::Min, &y)
    }

    /// The larger of the two.
    #[inline]
    fn max(&self, y: Self) -> Self {
        self.binary(Binary::Max, &y)
    }

    /// The number of `[lo, hi]` that is nearest to `x`, for `lo ≤ hi`.
    #[inline]
    fn clamp(&self, lo: Self, hi: Self) -> Self {
        self.binary(Binary::Max, &lo).binary(Binary::Min, &hi)
    }

    /// `(x + y)/2`.
    #[inline]
    fn midpoint(&self, y: Self) -> Self {
        (y + self.clone()) * Self::exact(0.5)
    }

    /// `|x|` with the sign of `y`; with either sign for `y = 0`.
    #[inline]
    fn copysign(&self, y: Self) -> Self {
        self.abs() * y.signum()
    }

    /// `x − trunc(x)`.
    #[inline]
    fn fract(&self) -> Self {
        self.binary(Binary::Rem, &Self::exact(1.0))
    }

    /// The integer `q` with `0 ≤ x − q·y < |y|`, for `y ≠ 0`.
    #[inline]
    fn div_euclid(&self, y: Self) -> Self {
        self.binary(Binary::Div, &y.abs()).floor() * y.sign()
    }

    /// `x − y·div_euclid(x, y)`, in `[0, |y|)`, for `y ≠ 0`.
    #[inline]
    fn rem_euclid(&self, y: Self) -> Self {
        let period = y.abs();
        let whole = self.binary(Binary::Div, &period).floor().binary(Binary::Mul, &period);
        // Clamping changes no value, but cuts off what a jump adds to an enclosure.
        self.binary(Binary::Sub, &whole).clamp(Self::exact(0.0), period)
    }

    /// The logarithm to a base, for `x > 0` and a positive base other than 1.
    #[inline]
    fn log(&self, base: Self) -> Self {
        self.ln() / base.ln()
    }

    /// The sine and the cosine.
    #[inline]
    fn sin_cos(&self) -> (Self, Self) {
        (self.sin(), self.cos())
    }

    /// `x·π/180`.
    #[inline]
    fn to_radians(&self) -> Self {
        self.binary(Binary::Mul, &(Self::pi() / Self::exact(180.0)))
    }

    /// `x·180/π`.
    #[inline]
    fn to_degrees(&self) -> Self {
        self.binary(Binary::Mul, &(Self::exact(180.0) / Self::pi()))
    }
}
