//! The types in which no rounded number can hide.

use std::{cmp, collections::VecDeque, error::Error};

use qi_core::Arithmetic;

use super::{Enclosed, Plain, Scalar, Within, for_tuples, site::Iterated};

/// A type that certainly holds no bare float.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` comes from code that is not verified, and may have been rounded",
    label = "not enclosed",
    note = "mark the function that computes it `#[verified]`, and spell its floats `f64`",
    note = "or write `plain!(...)` around the expression, to take its result as exact data"
)]
pub trait Clean<E, M> {}

impl<E: Arithmetic> Clean<E, Enclosed> for E {}
#[diagnostic::do_not_recommend]
impl<E, T: Scalar> Clean<E, Plain> for T {}
#[diagnostic::do_not_recommend]
impl<E, M, T: Iterator<Item: Clean<E, M>>> Clean<E, Iterated<M>> for T {}
impl<E> Clean<E, ()> for () {}
impl<E, M, T: Clean<E, M>, const N: usize> Clean<E, [M; 1]> for [T; N] {}
impl<E, M, T: Clean<E, M>> Clean<E, [M; 1]> for [T] {}
impl<E, M, T: Clean<E, M>, X: Failure<E, N>, N> Clean<E, Within<(M, N)>> for Result<T, X> {}

macro_rules! impl_clean {
    (within $($Type:ty),*) => {$(impl<E, M, T: Clean<E, M>> Clean<E, Within<M>> for $Type {})*};
    (behind $($Type:ty),*) => {
        $(impl<E, M, T: Clean<E, M> + ?Sized> Clean<E, Within<M>> for $Type {})*
    };
    (plain $($Type:ty),*) => {$(impl<E> Clean<E, Within<Plain>> for $Type {})*};
    ($($T:ident $M:ident $i:tt)*) => {
        impl<E, $($M, $T: Clean<E, $M>),*> Clean<E, ($($M,)*)> for ($($T,)*) {}
    };
}

impl_clean!(within Vec<T>, VecDeque<T>, Option<T>);
impl_clean!(behind & T, &mut T, Box<T>);
impl_clean!(plain str, String, cmp::Ordering);
for_tuples!(impl_clean);

/// The error of a clean `Result`.
pub trait Failure<E, M> {}

impl<E, M, X: Clean<E, M>> Failure<E, Within<M>> for X {}
impl<E, X: Error> Failure<E, Plain> for X {}
