//! Signs, squares, sums and products, of reals and of integers.

use std::{iter, ops, ptr};

use qi_core::Arithmetic;

use super::{
    Body, Enclosed, Plain, Scalar, is_f64,
    operand::Operand,
    real::{AnyReal, Hold, Real, real},
};

/// An operand that can be multiplied by itself, added up and multiplied up.
pub trait Term<M>: Sized {
    type Value;
    /// `self * twin`, as a square if both are the same number in memory.
    fn square(self, twin: Self) -> Self::Value;
    fn sum(terms: impl Iterator<Item = Self>) -> Self::Value;
    fn product(factors: impl Iterator<Item = Self>) -> Self::Value;
}

impl<E: Arithmetic, T: Hold<E>> Term<Enclosed> for Real<E, T> {
    type Value = E;

    #[inline(always)]
    fn square(self, twin: Self) -> E {
        if ptr::eq(self.get(), twin.get()) { self.get().sqr() } else { self * twin }
    }

    #[inline(always)]
    fn sum(terms: impl Iterator<Item = Self>) -> E {
        terms.map(Self::into_owned).sum()
    }

    #[inline(always)]
    fn product(factors: impl Iterator<Item = Self>) -> E {
        factors.map(Self::into_owned).product()
    }
}

impl<T: Scalar + ops::Mul<Output = T> + iter::Sum + iter::Product> Term<Plain> for T {
    type Value = T;

    #[inline(always)]
    fn square(self, twin: T) -> T {
        self * twin
    }

    #[inline(always)]
    fn sum(terms: impl Iterator<Item = T>) -> T {
        terms.sum()
    }

    #[inline(always)]
    fn product(factors: impl Iterator<Item = T>) -> T {
        factors.product()
    }
}

/// An operand that can be multiplied by a square.
pub trait Scale<T, M> {
    type Value;
    fn times_square(self, x: T, twin: T) -> Self::Value;
}

impl<E: Arithmetic, A: Hold<E>, T: Hold<E>> Scale<Real<E, T>, Enclosed> for Real<E, A> {
    type Value = E;

    /// Doubles are multiplied in the order of the source, which decides how they round.
    #[inline(always)]
    fn times_square(self, x: Real<E, T>, twin: Real<E, T>) -> E {
        if is_f64::<E>() {
            real::<E, E>(self * x) * twin
        } else {
            self * real::<E, E>(x.square(twin))
        }
    }
}

impl<T: Scalar + ops::Mul<Output = T>> Scale<T, Plain> for T {
    type Value = T;

    #[inline(always)]
    fn times_square(self, x: T, twin: T) -> T {
        self * x * twin
    }
}

/// An operand that has a negative.
pub trait Negate<M>: ops::Neg<Output = Self::Value> {
    type Value;
}

impl<E: Arithmetic, T: Hold<E>> Negate<Enclosed> for Real<E, T> {
    type Value = E;
}

impl<T: Scalar + ops::Neg<Output = T>> Negate<Plain> for T {
    type Value = T;
}

/// An operand that has a sign.
pub trait Signed {
    type Value;
    fn abs(self) -> Self::Value;
    fn signum(self) -> Self::Value;
}

macro_rules! impl_signed {
    ($([$($generics:tt)*] $Type:ty => $Value:ty),*) => {$(
        impl<$($generics)*> Signed for $Type {
            type Value = $Value;

            #[inline(always)]
            fn abs(self) -> $Value {
                self.abs()
            }

            #[inline(always)]
            fn signum(self) -> $Value {
                self.signum()
            }
        }
    )*};
}

impl_signed!(
    [E: Arithmetic, T: Hold<E>] Real<E, T> => E, [] i8 => i8, [] i16 => i16, [] i32 => i32,
    [] i64 => i64, [] i128 => i128, [] isize => isize
);

impl<E: Arithmetic> Body<E> {
    #[inline(always)]
    pub fn abs<T: Signed>(x: T) -> T::Value {
        x.abs()
    }

    #[inline(always)]
    pub fn signum<T: Signed>(x: T) -> T::Value {
        x.signum()
    }

    #[inline(always)]
    pub fn negate<T: Negate<M>, M>(x: T) -> T::Value {
        -x
    }

    #[inline(always)]
    pub fn square<T: Term<M>, M>(x: T, twin: T) -> T::Value {
        x.square(twin)
    }

    /// `a * x * twin`.
    #[inline(always)]
    pub fn scaled_square<A: Scale<T, M>, T, M>(a: A, x: T, twin: T) -> A::Value {
        a.times_square(x, twin)
    }

    #[inline(always)]
    pub fn sum<T: Operand<E, M, Output: Term<N>>, M, N>(
        terms: impl Iterator<Item = T>,
    ) -> <T::Output as Term<N>>::Value {
        Term::sum(terms.map(T::operand))
    }

    #[inline(always)]
    pub fn product<T: Operand<E, M, Output: Term<N>>, M, N>(
        factors: impl Iterator<Item = T>,
    ) -> <T::Output as Term<N>>::Value {
        Term::product(factors.map(T::operand))
    }
}
