//! Floats with any number of bits.

use std::{cmp::Ordering, marker::PhantomData, ops::Neg};

use dashu_float::Repr;
use typenum::Unsigned;

use super::{
    Dyadic, Format, Round, RoundingBackend,
    dyadic::{self, Rounded},
    sealed::Sealed,
    soft::{self, Operation, Soft},
};

/// Normal numbers have sizes from `2^−RANGE` to just under `2^RANGE`.
const RANGE: i64 = 1 << 20;

/// A binary float of `P` bits, such as `BigFloat<typenum::U256>`.
///
/// The basic operations are correctly rounded. Normal numbers have sizes from `2^(−2²⁰)` to
/// `2^(2²⁰)`, about `10^±315652`, with overflow and gradual underflow as in IEEE 754.
///
/// `P` must lie between 53, so that every double is held exactly, and 2²⁰:
///
/// ```compile_fail,E0080
/// let x = qi_core::BigFloat::<typenum::U24>::from(0.1);
/// ```
#[derive(Clone)]
pub struct BigFloat<P>(Soft, PhantomData<fn() -> P>);

impl<P: Unsigned> BigFloat<P> {
    const FORMAT: Format =
        Format { precision: P::USIZE, min_exponent: 1 - RANGE - P::I64, max_top_exponent: RANGE };

    const fn new(value: Soft) -> Self {
        const {
            assert!(P::U64 >= 53, "`BigFloat<P>` needs P ≥ 53 bits, to hold every `f64` exactly");
            assert!(P::I64 <= RANGE, "`BigFloat<P>` has at most P = 2²⁰ bits");
        }
        Self(value, PhantomData)
    }

    fn power_of_two(exponent: i64) -> Self {
        Self::new(Dyadic::new(1.into(), exponent).into())
    }
}

impl<P: Unsigned> PartialEq for BigFloat<P> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<P: Unsigned> PartialOrd for BigFloat<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.0.partial_cmp(&other.0)
    }
}

impl<P: Unsigned> Neg for BigFloat<P> {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.0)
    }
}

impl<P: Unsigned> Sealed for BigFloat<P> {}

impl<P: Unsigned> RoundingBackend for BigFloat<P> {
    type Precision = P;

    const ZERO: Self = Self::new(Soft::Special(0.0));
    const ONE: Self = Self::new(Soft::Number(Repr::one()));
    const INFINITY: Self = Self::new(Soft::Special(f64::INFINITY));
    const NAN: Self = Self::new(Soft::Special(f64::NAN));

    fn max_finite() -> Self {
        Self::new(Self::FORMAT.max_finite(false).into())
    }

    fn unit_roundoff() -> Self {
        Self::power_of_two(-P::I64)
    }

    /// The smallest normal number. One underflow errs by at most `2⁻ᴾ` of it.
    fn underflow_bound() -> Self {
        Self::power_of_two(-RANGE)
    }

    fn from_f64(x: f64) -> Self {
        Self::new(Soft::of(&x))
    }

    fn to_f64(&self, round: Round) -> f64 {
        match &self.0 {
            Soft::Special(x) => *x,
            number => f64::from_dyadic(&number.to_dyadic(), round),
        }
    }

    fn is_nan(&self) -> bool {
        self.0.stand_in().is_nan()
    }

    fn is_finite(&self) -> bool {
        self.0.stand_in().is_finite()
    }

    fn magnitude(&self) -> Self {
        if self.0.stand_in().is_sign_negative() { -self.clone() } else { self.clone() }
    }

    fn to_integral(&self, round: Round) -> Self {
        dyadic::to_integral(self, round)
    }

    fn add_up(&self, other: &Self) -> Self {
        self.0.apply(Operation::Add, &other.0, Round::Up)
    }

    fn mul_up(&self, other: &Self) -> Self {
        self.0.apply(Operation::Mul, &other.0, Round::Up)
    }

    fn div_up(&self, other: &Self) -> Self {
        self.0.apply(Operation::Div, &other.0, Round::Up)
    }

    fn sqrt_up(&self) -> Self {
        self.0.sqrt(Round::Up)
    }

    fn sqrt_down(&self) -> Self {
        self.0.sqrt(Round::Down)
    }

    fn add_near(&self, other: &Self) -> Self {
        self.0.apply(Operation::Add, &other.0, Round::Nearest)
    }

    fn mul_near(&self, other: &Self) -> Self {
        self.0.apply(Operation::Mul, &other.0, Round::Nearest)
    }

    fn div_near(&self, other: &Self) -> Self {
        self.0.apply(Operation::Div, &other.0, Round::Nearest)
    }

    fn sqrt_near(&self) -> Self {
        self.0.sqrt(Round::Nearest)
    }

    fn add_with_error(&self, other: &Self) -> (Self, Self) {
        soft::add_with_error(self, other)
    }

    fn mul_with_error(&self, other: &Self) -> (Self, Self) {
        soft::mul_with_error(self, other)
    }

    fn to_dyadic(&self) -> Dyadic {
        self.0.to_dyadic()
    }

    fn from_dyadic(value: &Dyadic, round: Round) -> Self {
        Self::new(match Self::FORMAT.round(value, round) {
            Rounded::Finite(x) => x.into(),
            Rounded::Infinite(x) => Soft::Special(x),
        })
    }

    fn enclose_leading_bits(significand: u128, exponent: i32, inexact: bool) -> Option<[Self; 2]> {
        (P::USIZE <= 128 || !inexact)
            .then(|| dyadic::enclose_leading_bits(significand, exponent, inexact))
    }
}
