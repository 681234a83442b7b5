//! The types in which no rounded number can hide.

use std::{
    cell::{Ref, RefMut},
    cmp,
    collections::{BTreeMap, HashMap, VecDeque, btree_map, hash_map},
    error::Error,
};

use qi_core::Arithmetic;

use super::{Enclosed, Plain, Scalar, Within, for_tuples, site::Iterated};

/// A type that certainly holds no bare float.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` comes from code that is not verified, and may have been rounded",
    label = "not enclosed",
    note = "mark the function that computes it `#[verified]`, and spell its floats `f64`",
    note = "or write `plain!(...)` around the expression, to take its result as exact data",
    note = "for structs of `f64`, put `#[verified]` on the whole module and call its twin"
)]
pub trait Clean<E, M> {}

macro_rules! impl_clean {
    ($([$($generics:tt)*] $Marker:ty: $($Type:ty),*;)*) => {
        $(impl_clean!(@each [$($generics)*] $Marker: $($Type),*);)*
    };
    (@each $generics:tt $Marker:ty: $($Type:ty),*) => {$(impl_clean!(@one $generics $Marker: $Type);)*};
    (@one [$($generics:tt)*] $Marker:ty: $Type:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Clean<E, $Marker> for $Type {}
    };
    ($($T:ident $M:ident $i:tt)*) => {
        impl_clean!([E, $($M, $T: Clean<E, $M>),*] ($($M,)*): ($($T,)*););
    };
}

impl_clean! {
    [E: Arithmetic] Enclosed: E;
    [E, T: Scalar] Plain: T;
    [E] (): ();
    [E] Within<Plain>: str, String, cmp::Ordering, dyn Error, dyn Error + Send + Sync;
    [E, M, T: Iterator<Item: Clean<E, M>>] Iterated<M>: T;
    [E, M, T: Clean<E, M>, const N: usize] [M; 1]: [T; N];
    [E, M, T: Clean<E, M>] [M; 1]: [T];
    [E, M, T: Clean<E, M>] Within<M>: Vec<T>, VecDeque<T>, Option<T>;
    [E, M, T: Clean<E, M> + ?Sized] Within<M>: &T, &mut T, Box<T>, Ref<'_, T>, RefMut<'_, T>;
    [E, M, T: Clean<E, M>, X: Failure<E, N>, N] Within<(M, N)>: Result<T, X>;
    // No float is a key, for none is `Eq`.
    [E, M, K, T: Clean<E, M>] Within<M>:
        HashMap<K, T>, BTreeMap<K, T>, hash_map::Entry<'_, K, T>, btree_map::Entry<'_, K, T>;
    [E, M, A, T: Clean<E, M>] Within<M>: dyn Fn(A) -> T + '_;
    [E, M, A, B, T: Clean<E, M>] Within<M>: dyn Fn(A, B) -> T + '_;
}
for_tuples!(impl_clean);

/// The error of a clean `Result`.
pub trait Failure<E, M> {}

impl<E, M, X: Clean<E, M>> Failure<E, Within<M>> for X {}
impl<E, X: Error> Failure<E, Plain> for X {}
