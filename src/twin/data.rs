//! What can go into `enclose`, and what can come out.

use std::{array, cmp::Ordering};

use qi_core::{Arithmetic, Complex};

use super::value::Real;
use crate::verified::{Enclosed, Plain, Within, for_tuples, join::Join};

/// The argument of [`enclose`](super::enclose): numbers of the arithmetic `E`, in arrays, slices,
/// vectors, tuples and options, or in a type with `#[derive(Data)]`.
///
/// The compiler infers `M`, which only keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot go into `enclose`",
    note = "pass numbers of one arithmetic, as in `[x, y]`, and let the closure capture all else"
)]
pub trait Input<E, M> {
    /// The same shape with [`Real`]s, which the closure gets.
    type Twin;

    #[doc(hidden)]
    fn to_twin(&self, admit: &mut impl FnMut(&E) -> Real) -> Self::Twin;
}

/// The result of the closure of [`enclose`](super::enclose): [`Real`]s, integers and strings, in
/// arrays, vectors, tuples, options and results, in a type of a twin, or in one with `#[derive(Data)]`.
///
/// The compiler infers `M`, which only keeps the impls apart.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot come out of `enclose`",
    note = "return its reals in a tuple, an array or a vector, or add `#[derive(qi::twin::Data)]` to it"
)]
pub trait Output<E, M>: Join<Real, M> {
    /// The same shape with numbers of `E`, which the caller gets.
    type Enclosed;

    /// Visits the reals in the order in which they are joined.
    #[doc(hidden)]
    fn enclosed(self, value: &mut impl FnMut(Real) -> E) -> Self::Enclosed;
}

impl<E: Arithmetic> Input<E, Enclosed> for E {
    type Twin = Real;

    #[inline(always)]
    fn to_twin(&self, admit: &mut impl FnMut(&E) -> Real) -> Real {
        admit(self)
    }
}

impl<E> Output<E, Enclosed> for Real {
    type Enclosed = E;

    #[inline(always)]
    fn enclosed(self, value: &mut impl FnMut(Real) -> E) -> E {
        value(self)
    }
}

impl<E, M, T: Input<E, M> + ?Sized> Input<E, Within<M>> for &T {
    type Twin = T::Twin;

    #[inline(always)]
    fn to_twin(&self, admit: &mut impl FnMut(&E) -> Real) -> T::Twin {
        T::to_twin(self, admit)
    }
}

/// Data that goes in as it is.
macro_rules! impl_plain_input {
    ($($Type:ty),*) => {$(
        impl<E> Input<E, Plain> for $Type {
            type Twin = Self;

            #[inline(always)]
            fn to_twin(&self, _: &mut impl FnMut(&E) -> Real) -> Self {
                *self
            }
        }
    )*};
}

impl_plain_input!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, bool, char, ());

macro_rules! impl_discrete {
    ($($Marker:ty: $($Type:ty),*;)*) => {$($(
        impl<E> Output<E, $Marker> for $Type {
            type Enclosed = Self;

            #[inline(always)]
            fn enclosed(self, _: &mut impl FnMut(Real) -> E) -> Self {
                self
            }
        }
    )*)*};
}

impl_discrete! {
    Plain: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, bool, char;
    (): (), String, Ordering, &'static str;
}

/// Each line says how to map the items of one container: by reference on the way in, and by value
/// on the way out.
macro_rules! impl_containers {
    (in: $([$($generics:tt)*] $Type:ty => $Twin:ty, |$x:ident, $f:ident| $map:expr;)*) => {$(
        impl<E, M, T: Input<E, M>, $($generics)*> Input<E, [M; 1]> for $Type {
            type Twin = $Twin;

            #[inline(always)]
            fn to_twin(&self, admit: &mut impl FnMut(&E) -> Real) -> $Twin {
                #[allow(unused_mut)]
                let ($x, mut $f) = (self, |item: &T| item.to_twin(admit));
                $map
            }
        }
    )*};
    (out: $([$($generics:tt)*] $Type:ty, $Marker:ty => $Enclosed:ty, |$x:ident, $f:ident| $map:expr;)*) => {$(
        impl<E, M, T: Output<E, M>, $($generics)*> Output<E, $Marker> for $Type {
            type Enclosed = $Enclosed;

            #[inline(always)]
            fn enclosed(self, value: &mut impl FnMut(Real) -> E) -> $Enclosed {
                #[allow(unused_mut)]
                let ($x, mut $f) = (self, |item: T| item.enclosed(value));
                $map
            }
        }
    )*};
}

impl_containers! { in:
    [const N: usize] [T; N] => [T::Twin; N], |x, f| array::from_fn(#[inline(always)] |i| f(&x[i]));
    [] [T] => Vec<T::Twin>, |x, f| x.iter().map(f).collect();
    [] Vec<T> => Vec<T::Twin>, |x, f| x.iter().map(f).collect();
    [] Option<T> => Option<T::Twin>, |x, f| x.as_ref().map(f);
    [] Complex<T> => Complex<T::Twin>, |z, f| Complex::new(f(&z.re), f(&z.im));
}

impl_containers! { out:
    [const N: usize] [T; N], [M; 1] => [T::Enclosed; N], |x, f| x.map(f);
    [] Vec<T>, [M; 1] => Vec<T::Enclosed>, |x, f| x.into_iter().map(f).collect();
    [] Option<T>, Option<M> => Option<T::Enclosed>, |x, f| x.map(f);
    [X] Result<T, X>, Option<M> => Result<T::Enclosed, X>, |x, f| x.map(f);
    [] Box<T>, Within<M> => Box<T::Enclosed>, |x, f| Box::new(f(*x));
    [] Complex<T>, Within<M> => Complex<T::Enclosed>, |z, f| Complex::new(f(z.re), f(z.im));
}

macro_rules! impl_tuple {
    ($($T:ident $M:ident $i:tt)*) => {
        impl<E, $($M, $T: Input<E, $M>),*> Input<E, ($($M,)*)> for ($($T,)*) {
            type Twin = ($($T::Twin,)*);

            #[inline(always)]
            fn to_twin(&self, admit: &mut impl FnMut(&E) -> Real) -> Self::Twin {
                ($(self.$i.to_twin(admit),)*)
            }
        }

        impl<E, $($M, $T: Output<E, $M>),*> Output<E, ($($M,)*)> for ($($T,)*) {
            type Enclosed = ($($T::Enclosed,)*);

            #[inline(always)]
            fn enclosed(self, value: &mut impl FnMut(Real) -> E) -> Self::Enclosed {
                ($(self.$i.enclosed(value),)*)
            }
        }
    };
}

for_tuples!(impl_tuple);
