//! IEEE 754 arithmetic in software, for any format.
//!
//! `dashu-float` gives a result cut short, and tells whether anything was cut. That is enough to
//! round it once into a format, with the format's own overflow and underflow.

use std::{cmp::Ordering, ops::Neg};

use dashu_float::{Context, FBig, FpResult, Repr, round::mode::Zero};
use dashu_int::{IBig, ops::BitTest};

use super::{Dyadic, Round, RoundingBackend};

/// A value of any format.
pub(super) enum Soft {
    /// A zero, an infinity or NaN.
    Special(f64),
    /// Any other number.
    Number(Repr<2>),
}

impl Clone for Soft {
    /// Generic code clones at every step, and would compile slowly with this inlined.
    #[inline(never)]
    fn clone(&self) -> Self {
        match self {
            Self::Special(x) => Self::Special(*x),
            Self::Number(x) => Self::Number(x.clone()),
        }
    }
}

/// A basic operation on two numbers.
#[derive(Clone, Copy, Debug)]
pub(super) enum Operation {
    Add,
    Mul,
    Div,
}

/// The result of an operation, not yet in a format.
enum Unrounded {
    Special(f64),
    Number(Dyadic),
}

impl Soft {
    pub(super) fn of<B: RoundingBackend>(x: &B) -> Self {
        if x.is_finite() && *x != B::ZERO {
            x.to_dyadic().into()
        } else {
            Self::Special(x.to_f64(Round::Nearest))
        }
    }

    /// A double of the same kind and sign, on which IEEE 754 decides the special cases alike.
    pub(super) fn stand_in(&self) -> f64 {
        match self {
            Self::Special(x) => *x,
            Self::Number(x) => x.sign() * 1.0,
        }
    }

    /// The exact value of a finite number.
    pub(super) fn to_dyadic(&self) -> Dyadic {
        match self {
            Self::Special(_) => Dyadic::new(IBig::ZERO, 0),
            Self::Number(x) => Dyadic::new(x.significand().clone(), x.exponent() as i64),
        }
    }

    /// An operation, correctly rounded up or to nearest.
    pub(super) fn apply<B: RoundingBackend>(&self, f: Operation, y: &Self, round: Round) -> B {
        self.unrounded(f, y, B::SPAN).rounded(round)
    }

    /// The square root, correctly rounded.
    pub(super) fn sqrt<B: RoundingBackend>(&self, round: Round) -> B {
        match self {
            Self::Number(x) if self.stand_in() > 0.0 => {
                Unrounded::to_odd(B::SPAN, |context| context.sqrt(x))
            }
            _ => Unrounded::Special(self.stand_in().sqrt()),
        }
        .rounded(round)
    }

    fn unrounded(&self, f: Operation, y: &Self, span: usize) -> Unrounded {
        match (f, self, y) {
            (_, Self::Number(x), Self::Number(y)) => Unrounded::to_odd(span, |context| match f {
                Operation::Add => context.add(x, y),
                Operation::Mul => context.mul(x, y),
                Operation::Div => context.div(x, y),
            }),
            (Operation::Add, x @ Self::Number(_), Self::Special(0.0))
            | (Operation::Add, Self::Special(0.0), x @ Self::Number(_)) => {
                Unrounded::Number(x.to_dyadic())
            }
            (Operation::Add, ..) => Unrounded::Special(self.stand_in() + y.stand_in()),
            (Operation::Mul, ..) => Unrounded::Special(self.stand_in() * y.stand_in()),
            (Operation::Div, ..) => Unrounded::Special(self.stand_in() / y.stand_in()),
        }
    }
}

impl Unrounded {
    /// At least `span + 2` true bits, and a further 1 if anything was cut. Every format of that span
    /// rounds this number as it does the exact result.
    fn to_odd(span: usize, result: impl FnOnce(Context<Zero>) -> FpResult<FBig<Zero>>) -> Self {
        let cut = result(Context::new(span + 2)).expect("finite operands with modest exponents");
        let inexact = matches!(cut, dashu_float::round::Rounded::Inexact(..));
        let (significand, exponent) = cut.value().into_repr().into_parts();
        let mut value = Dyadic::new(significand, exponent as i64);
        if inexact {
            let padding = (span + 2).saturating_sub(value.significand.bit_len()) + 1;
            value.significand <<= padding;
            value.significand.set_bit(0);
            value.exponent -= padding as i64;
        }
        Self::Number(value)
    }

    fn rounded<B: RoundingBackend>(self, round: Round) -> B {
        match self {
            Self::Special(x) => B::from_f64(x),
            Self::Number(x) => B::from_dyadic(&x, round),
        }
    }
}

impl From<Dyadic> for Soft {
    fn from(x: Dyadic) -> Self {
        if x.significand.is_zero() {
            return Self::Special(if x.negative { -0.0 } else { 0.0 });
        }
        let size = IBig::from(x.significand);
        Self::Number(Repr::new(if x.negative { -size } else { size }, x.exponent as isize))
    }
}

impl Neg for Soft {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Special(x) => Self::Special(-x),
            Self::Number(x) => Self::Number(-x),
        }
    }
}

impl PartialEq for Soft {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            // The significand of a `Repr` is odd.
            (Self::Number(x), Self::Number(y)) => x == y,
            _ => self.stand_in() == other.stand_in(),
        }
    }
}

impl PartialOrd for Soft {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(x), Self::Number(y)) => Some(x.cmp(y)),
            _ => self.stand_in().partial_cmp(&other.stand_in()),
        }
    }
}

/// The sum rounded to nearest and its exact error, by Dekker's method.
pub(super) fn add_with_error<B: RoundingBackend>(x: &B, y: &B) -> (B, B) {
    let (large, small) = if x.magnitude() >= y.magnitude() { (x, y) } else { (y, x) };
    let sum = large.add_near(small);
    let error = small.sub_near(&sum.sub_near(large));
    (sum, error.magnitude())
}

/// The product rounded to nearest and its error, which is exact unless it underflows.
pub(super) fn mul_with_error<B: RoundingBackend>(x: &B, y: &B) -> (B, B) {
    let product = x.mul_near(y);
    if !product.is_finite() {
        return (product, B::INFINITY);
    }
    let (x, y) = (x.to_dyadic(), y.to_dyadic());
    let minus_exact = Dyadic {
        negative: x.negative == y.negative,
        significand: x.significand * y.significand,
        exponent: x.exponent + y.exponent,
    };
    let error = Dyadic { negative: false, ..minus_exact.plus(&product.to_dyadic()) };
    (product, B::from_dyadic(&error, Round::Up))
}
