//! Floating-point formats with directed rounding: the bottom layer of the crate.

mod ball;
mod big;
mod double;
mod double_double;
mod dyadic;
mod elementary;
pub(crate) mod exact;
mod extended;
mod lanes;
mod operators;
pub(crate) mod pair;
mod soft;
mod target;

use std::{fmt, ops::Neg};

use ball::Task;
pub use big::BigFloat;
pub(crate) use double::batch;
pub use double_double::DoubleDouble;
pub(crate) use dyadic::Dyadic;
use dyadic::Format;
pub(crate) use elementary::{Elementary, Named};
pub use extended::F80;
pub(crate) use lanes::{AsPair, Block, LANES};
pub(crate) use pair::Pair;

/// The direction in which a number that a format cannot hold is rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Round {
    /// Toward −∞.
    Down,
    /// To the nearest number, ties to even.
    Nearest,
    /// Toward +∞.
    Up,
}

mod sealed {
    pub trait Sealed {}
}

/// A floating-point format, in which every enclosure keeps its bounds and coefficients.
///
/// A format holds the two infinities and NaN, which behave as in IEEE 754.
///
/// - A result `_down` is never above the exact result, and a result `_up` never below it. This
///   holds through overflow and underflow.
/// - A finite result `_near` misses the exact result `r` by at most `u·|r| + η·2⁻⁵⁰`, where `u` is
///   [`unit_roundoff`](Self::unit_roundoff) and `η` is [`underflow_bound`](Self::underflow_bound).
///   Sums and differences need no `η`.
///
/// The trait is sealed: the proofs of the library rest on its own formats.
pub trait RoundingBackend:
    sealed::Sealed
    + Clone
    + PartialOrd
    + Neg<Output = Self>
    + fmt::Debug
    + fmt::Display
    + fmt::LowerExp
    + Send
    + Sync
    + 'static
{
    /// The number of bits of the significand.
    type Precision: typenum::Unsigned;

    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;
    /// +∞.
    const INFINITY: Self;
    /// Not a number.
    const NAN: Self;

    /// The largest finite number.
    fn max_finite() -> Self;

    /// A power of two `u ≤ 2⁻⁵³` that bounds the relative error of an operation rounded to nearest.
    fn unit_roundoff() -> Self;

    /// A tiny power of two that bounds the sum of the underflow errors of 2⁵⁰ operations.
    fn underflow_bound() -> Self;

    /// The same number, which every format holds exactly.
    fn from_f64(x: f64) -> Self;

    /// This number as a double.
    fn to_f64(&self, round: Round) -> f64;

    /// Whether this is NaN.
    fn is_nan(&self) -> bool;

    /// Whether this is neither infinite nor NaN.
    fn is_finite(&self) -> bool;

    /// The absolute value.
    fn magnitude(&self) -> Self;

    /// The integer next to this number in the given direction, which is always exact.
    fn to_integral(&self, round: Round) -> Self;

    /// The sum, rounded up.
    fn add_up(&self, other: &Self) -> Self;

    /// The product, rounded up.
    fn mul_up(&self, other: &Self) -> Self;

    /// The quotient, rounded up.
    fn div_up(&self, other: &Self) -> Self;

    /// The square root, rounded up.
    fn sqrt_up(&self) -> Self;

    /// The square root, rounded down.
    fn sqrt_down(&self) -> Self;

    /// The sum, rounded to nearest.
    fn add_near(&self, other: &Self) -> Self;

    /// The product, rounded to nearest.
    fn mul_near(&self, other: &Self) -> Self;

    /// The quotient, rounded to nearest.
    fn div_near(&self, other: &Self) -> Self;

    /// The square root, rounded to nearest.
    fn sqrt_near(&self) -> Self;

    /// The difference, rounded to nearest.
    #[inline]
    fn sub_near(&self, other: &Self) -> Self {
        self.add_near(&-other.clone())
    }

    /// The difference, rounded up.
    #[inline]
    fn sub_up(&self, other: &Self) -> Self {
        self.add_up(&-other.clone())
    }

    /// The sum, rounded down.
    #[inline]
    fn add_down(&self, other: &Self) -> Self {
        -(-self.clone()).sub_up(other)
    }

    /// The difference, rounded down.
    #[inline]
    fn sub_down(&self, other: &Self) -> Self {
        -other.sub_up(self)
    }

    /// The product, rounded down.
    #[inline]
    fn mul_down(&self, other: &Self) -> Self {
        -(-self.clone()).mul_up(other)
    }

    /// The quotient, rounded down.
    #[inline]
    fn div_down(&self, other: &Self) -> Self {
        -(-self.clone()).div_up(other)
    }

    /// A number close to the sum, and a bound on its distance from the exact sum. On overflow,
    /// one of the two is not finite.
    #[inline]
    fn add_with_error(&self, other: &Self) -> (Self, Self) {
        let (down, up) = (self.add_down(other), self.add_up(other));
        let error = up.sub_up(&down);
        (up, error)
    }

    /// A number close to the product, and a bound on its distance from the exact product that
    /// leaves out one underflow error. On overflow, one of the two is not finite.
    #[inline]
    fn mul_with_error(&self, other: &Self) -> (Self, Self) {
        let (down, up) = (self.mul_down(other), self.mul_up(other));
        let error = up.sub_up(&down);
        (up, error)
    }

    // What follows is the crate's own interface to a format, and no part of the public API.

    /// The most bits from the first to the last of a number. Rounding to odd must keep two more.
    /// It exceeds the precision where the words of a number may lie far apart.
    #[doc(hidden)]
    const SPAN: usize = <Self::Precision as typenum::Unsigned>::USIZE;

    /// The exact value of a finite number.
    #[doc(hidden)]
    fn to_dyadic(&self) -> Dyadic;

    /// An exact value of any size, rounded to this format.
    #[doc(hidden)]
    fn from_dyadic(value: &Dyadic, round: Round) -> Self;

    /// Bounds on a positive number `(significand + θ)·2^exponent`, where the top bit of
    /// `significand` is set, and `0 < θ < 1` if `inexact`, else `θ = 0`. `None` if the format is
    /// too fine for 128 bits to give tight bounds.
    #[doc(hidden)]
    fn enclose_leading_bits(significand: u128, exponent: i32, inexact: bool) -> Option<[Self; 2]>;

    /// Lower and upper bound of a named constant.
    #[doc(hidden)]
    #[inline]
    fn enclose_named(name: Named) -> [Self; 2] {
        let (significand, exponent) = ball::leading_bits(name);
        Self::enclose_leading_bits(significand, exponent, true)
            .unwrap_or_else(|| ball::enclose_named(name))
    }

    /// Lower and upper bound of `f(self)`, for a finite argument at which `f` is finite, but none
    /// of [`Elementary::exact_point`]. The bounds may leave the range of `f`.
    #[doc(hidden)]
    fn enclose(&self, f: Elementary) -> [Self; 2] {
        ball::enclose(Task::Unary(f), self)
    }

    /// Lower and upper bound of `self^y`, for finite `self > 0` and finite `y`.
    #[doc(hidden)]
    fn enclose_pow(&self, y: &Self) -> [Self; 2] {
        ball::enclose(Task::Pow(y.to_dyadic()), self)
    }

    /// Lower and upper bound of `self^n`, for finite `self > 0`.
    #[doc(hidden)]
    fn enclose_powi(&self, n: i32) -> [Self; 2] {
        ball::enclose(Task::Powi(n), self)
    }

    /// Lower and upper bound of the angle of the point `(x, self)`, both finite and not zero.
    #[doc(hidden)]
    fn enclose_atan2(&self, x: &Self) -> [Self; 2] {
        ball::enclose(Task::Atan2(x.to_dyadic()), self)
    }

    /// Lower and upper bound of `√(self² + y²)`, for finite positive arguments.
    #[doc(hidden)]
    fn enclose_hypot(&self, y: &Self) -> [Self; 2] {
        ball::enclose(Task::Hypot(y.to_dyadic()), self)
    }

    /// `⌊self / (π/2)⌋ mod 4` for a finite number. `None` if it is too costly to find.
    #[doc(hidden)]
    fn quadrant(&self) -> Option<u8> {
        Some(ball::quadrant(self))
    }

    /// `self·b + c` for finite numbers, rounded up once.
    #[doc(hidden)]
    fn mul_add_up(&self, b: &Self, c: &Self) -> Self {
        exact::mul_add_up(self, b, c)
    }

    /// False for +∞ and NaN.
    #[doc(hidden)]
    #[inline]
    fn is_below_infinity(&self) -> bool {
        *self < Self::INFINITY
    }

    /// Runs a long kernel with the best instructions that the processor has, to the same result.
    /// That reaches only code that is inlined into the closure, itself `#[inline(always)]`.
    #[doc(hidden)]
    #[inline(never)]
    fn dispatch(kernel: impl FnOnce()) {
        kernel();
    }

    /// The sums of the intervals in each lane.
    #[doc(hidden)]
    fn sum_lanes<T: AsPair<Self>>(x: &[Block<T>]) -> Block<Pair<Self>> {
        lanes::sums(x)
    }

    /// The sums of the products of intervals in each lane.
    #[doc(hidden)]
    fn dot_lanes<T: AsPair<Self>>(x: &[Block<T>], y: &[Block<T>]) -> Block<Pair<Self>> {
        lanes::dots(x, y)
    }

    /// The sum of two intervals.
    #[doc(hidden)]
    #[inline]
    fn add_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        pair::add(x, y)
    }

    /// The product of two intervals.
    #[doc(hidden)]
    #[inline]
    fn mul_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        pair::mul(x, y)
    }

    /// `x·y + z` for three intervals, with one rounding.
    #[doc(hidden)]
    #[inline]
    fn mul_add_pairs(x: &Pair<Self>, y: &Pair<Self>, z: &Pair<Self>) -> Pair<Self> {
        pair::mul_add(x, y, z)
    }

    /// A power of an interval, where that is quicker than taking its bounds one by one.
    #[doc(hidden)]
    #[inline]
    fn powi_pair(_: &Pair<Self>, _: i32) -> Option<Pair<Self>> {
        None
    }

    /// The image of an interval, where that is quicker than taking its bounds one by one.
    #[doc(hidden)]
    #[inline(always)]
    fn image_pair(_: Elementary, _: &Pair<Self>) -> Option<Pair<Self>> {
        None
    }

    /// The quotient of two intervals.
    #[doc(hidden)]
    #[inline]
    fn div_pairs(x: &Pair<Self>, y: &Pair<Self>) -> Pair<Self> {
        pair::div(x, y)
    }

    /// The square of an interval.
    #[doc(hidden)]
    #[inline]
    fn sqr_pair(x: &Pair<Self>) -> Pair<Self> {
        pair::sqr(x)
    }

    /// The square root of an interval.
    #[doc(hidden)]
    #[inline]
    fn sqrt_pair(x: &Pair<Self>) -> Pair<Self> {
        pair::sqrt(x)
    }

    // A batch of doubles runs the same code as any format. It loses lanes at a branch on which they
    // differ, so busy code takes such branches through the functions below.

    /// Whether this is a batch.
    #[doc(hidden)]
    const HAS_LANES: bool = false;

    /// Runs `work`. For a batch, what is inlined into it is compiled for the vector registers.
    #[doc(hidden)]
    #[inline(always)]
    fn vectorized<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    /// `then` if `a < b`, and else `otherwise`.
    #[doc(hidden)]
    #[inline(always)]
    fn if_less([a, b]: [&Self; 2], then: Self, otherwise: Self) -> Self {
        if a < b { then } else { otherwise }
    }

    /// See [`larger`].
    #[doc(hidden)]
    #[inline(always)]
    fn larger_of(a: Self, b: Self) -> Self {
        if a > b { a } else { b }
    }

    /// See [`smaller`].
    #[doc(hidden)]
    #[inline(always)]
    fn smaller_of(a: Self, b: Self) -> Self {
        if a < b { a } else { b }
    }

    /// One lane of a batch. A double is its own only lane.
    #[doc(hidden)]
    #[inline(always)]
    fn in_lane(x: &Self, _: usize) -> f64 {
        x.to_f64(Round::Nearest)
    }

    /// The batches that have `alone(lane)` in each active lane.
    #[doc(hidden)]
    #[inline(always)]
    fn lane_by_lane<const N: usize>(alone: impl Fn(usize) -> [f64; N]) -> [Self; N] {
        alone(0).map(Self::from_f64)
    }

    /// `together()`, after which a batch has lost no lane: those that part from the others in it
    /// run again, or get `alone(lane)`, which must be the same function on doubles.
    #[doc(hidden)]
    #[inline(always)]
    fn reconverging<const N: usize>(
        together: impl Fn() -> [Self; N],
        _alone: impl Fn(usize) -> [f64; N],
    ) -> [Self; N] {
        together()
    }
}

/// Runs a block through [`RoundingBackend::vectorized`].
macro_rules! vectorized {
    ($steps:block) => {
        B::vectorized(
            #[cfg_attr(not(debug_assertions), inline(always))]
            || $steps,
        )
    };
}
pub(crate) use vectorized;

/// The larger of two numbers; `b` if one is NaN.
#[inline(always)]
pub(crate) fn larger<B: RoundingBackend>(a: B, b: B) -> B {
    B::larger_of(a, b)
}

/// The smaller of two numbers; `b` if one is NaN.
#[inline(always)]
pub(crate) fn smaller<B: RoundingBackend>(a: B, b: B) -> B {
    B::smaller_of(a, b)
}
