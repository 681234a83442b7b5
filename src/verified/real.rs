//! A real operand, with the operators and methods of `f64`. Each gives a number of the arithmetic.

use std::{borrow::Borrow, marker::PhantomData, ops};

use qi_core::{Arithmetic, Binary, Unary};

/// A real operand, which `T` owns or borrows.
pub struct Real<E, T = E>(T, PhantomData<E>);

#[inline(always)]
pub(super) fn real<E, T>(x: T) -> Real<E, T> {
    Real(x, PhantomData)
}

/// How a [`Real`] holds its number.
pub trait Hold<E>: Borrow<E> {
    fn into_owned(self) -> E;

    /// `f(self, y)`, in place if the number is owned.
    fn apply(self, f: Binary, y: &E) -> E;
}

impl<E: Arithmetic> Hold<E> for E {
    #[inline(always)]
    fn into_owned(self) -> E {
        self
    }

    #[inline(always)]
    fn apply(mut self, f: Binary, y: &E) -> E {
        self.binary_assign(f, y);
        self
    }
}

impl<E: Arithmetic> Hold<E> for &E {
    #[inline(always)]
    fn into_owned(self) -> E {
        self.clone()
    }

    #[inline(always)]
    fn apply(self, f: Binary, y: &E) -> E {
        self.binary(f, y)
    }
}

/// A [`Real`], however it holds its number.
#[diagnostic::on_unimplemented(
    message = "expected a real number, found `{Self}`",
    label = "not an `f64`",
    note = "convert an integer with `as f64`"
)]
pub trait AnyReal<E> {
    fn get(&self) -> &E;
    fn into_owned(self) -> E;
}

impl<E: Arithmetic, T: Hold<E>> AnyReal<E> for Real<E, T> {
    #[inline(always)]
    fn get(&self) -> &E {
        self.0.borrow()
    }

    #[inline(always)]
    fn into_owned(self) -> E {
        self.0.into_owned()
    }
}

macro_rules! impl_operators {
    ($($Op:ident $op:ident),*) => {$(
        impl<E: Arithmetic, T: Hold<E>, Y: AnyReal<E>> ops::$Op<Y> for Real<E, T> {
            type Output = E;
            #[inline(always)]
            fn $op(self, y: Y) -> E {
                self.0.apply(Binary::$Op, y.get())
            }
        }
    )*};
}

impl_operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);

impl<E: Arithmetic, T: Hold<E>> ops::Neg for Real<E, T> {
    type Output = E;
    #[inline(always)]
    fn neg(self) -> E {
        self.get().unary(Unary::Neg)
    }
}

macro_rules! methods {
    (by reference: $($name:ident $Binary:ident),*) => {$(
        #[inline(always)]
        pub fn $name(self, y: impl AnyReal<E>) -> E {
            self.0.apply(Binary::$Binary, y.get())
        }
    )*};
    ($($name:ident($($argument:ident),*))*) => {$(
        #[inline(always)]
        pub fn $name(self, $($argument: impl AnyReal<E>),*) -> E {
            E::$name(self.get(), $($argument.into_owned()),*)
        }
    )*};
}

#[allow(clippy::wrong_self_convention, reason = "the methods are those of `f64`")]
impl<E: Arithmetic, T: Hold<E>> Real<E, T> {
    methods!(by reference: powf Powf, atan2 Atan2, hypot Hypot, min Min, max Max);
    methods! {
        recip() sqrt() cbrt() exp() exp2() exp_m1() ln() log2() log10() ln_1p()
        sin() cos() tan() asin() acos() atan() sinh() cosh() tanh() asinh() acosh() atanh()
        abs() signum() floor() ceil() trunc() round() round_ties_even() fract()
        to_radians() to_degrees() log(base) copysign(y) midpoint(y) div_euclid(y) rem_euclid(y)
        mul_add(a, b) clamp(lo, hi)
    }

    #[inline(always)]
    pub fn powi(self, n: i32) -> E {
        self.get().powi(n)
    }

    #[inline(always)]
    pub fn sin_cos(self) -> (E, E) {
        self.get().sin_cos()
    }
}
