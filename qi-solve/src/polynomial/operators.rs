//! `+`, `−` and `×` between polynomials, references to them, intervals and doubles.

use std::{
    iter::{Product, Sum},
    ops::{Add, Mul, Neg, Sub},
};

use qi_core::{Arithmetic, Interval, RoundingBackend};

use super::{Polynomial, monomial::Monomial};

impl<B: RoundingBackend> From<Interval<B>> for Polynomial<B> {
    fn from(constant: Interval<B>) -> Self {
        Self::from_terms([(Monomial::default(), constant)])
    }
}

impl<B: RoundingBackend> From<f64> for Polynomial<B> {
    /// The number that the double holds: `0.1` is not one tenth here.
    fn from(constant: f64) -> Self {
        Interval::exact(constant).into()
    }
}

impl<B: RoundingBackend> From<&Self> for Polynomial<B> {
    fn from(p: &Self) -> Self {
        p.clone()
    }
}

impl<B: RoundingBackend> Neg for Polynomial<B> {
    type Output = Self;

    fn neg(mut self) -> Self {
        self.terms.values_mut().for_each(|c| *c = -&*c);
        self
    }
}

impl<B: RoundingBackend> Neg for &Polynomial<B> {
    type Output = Polynomial<B>;

    fn neg(self) -> Polynomial<B> {
        -self.clone()
    }
}

impl<B: RoundingBackend, R: Into<Self>> Add<R> for Polynomial<B> {
    type Output = Self;

    fn add(self, other: R) -> Self {
        self.with_terms(other.into().terms)
    }
}

impl<B: RoundingBackend, R: Into<Self>> Sub<R> for Polynomial<B> {
    type Output = Self;

    fn sub(self, other: R) -> Self {
        self + -other.into()
    }
}

impl<B: RoundingBackend, R: Into<Self>> Mul<R> for Polynomial<B> {
    type Output = Self;

    fn mul(self, other: R) -> Self {
        self.times(&other.into())
    }
}

/// Any other left operand is converted first.
macro_rules! impl_left_operands {
    ($($Op:ident $op:ident),*) => {$(
        impl_left_operands!($Op $op [R: Into<Polynomial<B>>] &Polynomial<B>, R);
        impl_left_operands!($Op $op [] Interval<B>, Polynomial<B>);
        impl_left_operands!($Op $op [] Interval<B>, &Polynomial<B>);
        impl_left_operands!($Op $op [] f64, Polynomial<B>);
        impl_left_operands!($Op $op [] f64, &Polynomial<B>);
    )*};
    ($Op:ident $op:ident [$($generics:tt)*] $left:ty, $right:ty) => {
        impl<B: RoundingBackend, $($generics)*> $Op<$right> for $left {
            type Output = Polynomial<B>;

            fn $op(self, other: $right) -> Polynomial<B> {
                Polynomial::<B>::from(self).$op(other)
            }
        }
    };
}

impl_left_operands!(Add add, Sub sub, Mul mul);

impl<B: RoundingBackend> Sum for Polynomial<B> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Add::add)
    }
}

impl<B: RoundingBackend> Product for Polynomial<B> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::from(1.0), Mul::mul)
    }
}
