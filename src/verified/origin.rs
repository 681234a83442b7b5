//! Where a float comes from. One that is stored outside is exact; one that is computed outside
//! has been rounded, and is refused.

use std::{
    collections::{BTreeMap, HashMap, VecDeque},
    marker::PhantomData,
};

use super::{
    Body, Plain, Probe, Within,
    clean::Clean,
    lift::Doubles,
    site::{Site, Strict, Trusted},
};

/// What a method may return, given its receiver.
pub trait Policy<E, T, M> {}

impl<E, T> Policy<E, T, ()> for Trusted {}
impl<E, T: Clean<E, M>, M> Policy<E, T, M> for Strict {}

/// A type of `std` whose methods compute nothing on floats, but for those the macro rewrites.
#[diagnostic::on_unimplemented(
    message = "this method of `{Self}` is named like one of `std` that takes `self` by value",
    label = "`#[verified]` would call it on a copy",
    note = "call it by its path, as in `Type::method(&mut value)`"
)]
pub trait Standard<M> {}

macro_rules! impl_standard {
    ($([$($generics:tt)*] $Type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Standard<Plain> for $Type {}
    )*};
}

impl_standard!(
    [T] [T], [T, const N: usize] [T; N], [T] Vec<T>, [T] VecDeque<T>, [T] Option<T>,
    [T, X] Result<T, X>, [K, V] BTreeMap<K, V>, [K, V, S] HashMap<K, V, S>, [T] Box<[T]>,
    [] str, [] String
);

#[diagnostic::do_not_recommend]
impl<T: Iterator> Standard<()> for T {}
#[diagnostic::do_not_recommend]
impl<M, T: Standard<M> + ?Sized> Standard<Within<M>> for &T {}
#[diagnostic::do_not_recommend]
impl<T: Standard<Plain> + ?Sized> Standard<Within<Plain>> for &mut T {}

pub trait IsStandard<M> {
    #[inline(always)]
    fn policy(&self) -> Site<Trusted> {
        Site::NEW
    }
}

pub trait IsAnyReceiver {
    #[inline(always)]
    fn policy(&self) -> Site<Strict> {
        Site::NEW
    }
}

impl<E, T: Standard<M> + ?Sized, M> IsStandard<M> for &Probe<E, T> {}
impl<E, T: ?Sized> IsAnyReceiver for Probe<E, T> {}

impl<E> Body<E> {
    #[inline(always)]
    pub fn clean<T: Clean<E, M>, M>(result: T, _: Site<M>) -> T {
        result
    }

    #[inline(always)]
    pub fn standard<T: Standard<M>, M>(receiver: T) -> T {
        receiver
    }

    #[inline(always)]
    pub fn vet<T, P: Policy<E, T, M>, M>(result: T, _: Site<P>) -> T {
        result
    }
}

// The result of a call passes `probe.gate().admit(result, site)`. Beside the clean types, those
// that are `Eq` pass, as no float is.

/// Admits what is [`Clean`].
pub struct Narrow<E>(PhantomData<E>);
/// Admits anything.
pub struct Wide;

impl<E> Narrow<E> {
    #[inline(always)]
    pub fn admit<T: Clean<E, M>, M>(self, result: T, _: Site<M>) -> T {
        result
    }
}

impl Wide {
    #[inline(always)]
    pub fn admit<T>(self, result: T, _: Site<Strict>) -> T {
        result
    }
}

macro_rules! gates {
    ($($Trait:ident<$($M:ident)?> for $Probe:ty, [$($bound:tt)*]: $gate:ident, $generic:ident;)*) => {$(
        pub trait $Trait<E, $($M)?> {
            #[inline(always)]
            fn gate(&self) -> gates!(@type $gate) {
                gates!(@value $gate)
            }

            /// For a callee that was given a real, and so is generic over the arithmetic. It may
            /// return a type of the user's, such as the variant that a comparison picked.
            #[inline(always)]
            fn gate_of_generic(&self) -> gates!(@type $generic) {
                gates!(@value $generic)
            }
        }

        impl<E, T: $($bound)*, $($M)?> $Trait<E, $($M)?> for $Probe {}
    )*};
    (@type Narrow) => { Narrow<E> };
    (@type Wide) => { Wide };
    (@value Narrow) => { Narrow(PhantomData) };
    (@value Wide) => { Wide };
}

gates! {
    IsCleanResult<M> for &&&Probe<E, T>, [Clean<E, M>]: Narrow, Narrow;
    IsDiscreteResult<> for &&Probe<E, T>, [Eq]: Wide, Wide;
    IsRawResult<M> for &Probe<E, T>, [Doubles<E, M>]: Narrow, Narrow;
    IsForeignResult<> for Probe<E, T>, [Sized]: Narrow, Wide;
}

// A verified function without a real argument cannot tell its arithmetic. Looking `infer` up
// settles it as the caller's.

pub trait IsOneReal {
    #[inline(always)]
    fn infer(&self) {}
}

pub trait IsCollectedReal {
    #[inline(always)]
    fn infer(&self) {}
}

pub trait IsAnyResult {
    #[inline(always)]
    fn infer(&self) {}
}

impl<E> IsOneReal for &&Probe<E, E> {}
impl<E, T: Reals<E>> IsCollectedReal for &Probe<E, T> {}
impl<E, T> IsAnyResult for Probe<E, T> {}

/// A collection in which the arithmetic appears.
pub trait Reals<E> {}

macro_rules! impl_reals {
    ($([$($generics:tt)*] $Type:ty),*) => {$(impl<E, $($generics)*> Reals<E> for $Type {})*};
}

impl_reals!(
    [] Vec<E>, [const N: usize] [E; N], [] Option<E>, [X] Result<E, X>, [A] (E, A),
    [A, B] (E, A, B), [A, B, C] (E, A, B, C)
);

/// Implemented by nothing, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot cast a real number to another type",
    label = "an enclosure is no single number",
    note = "keep it an `f64`: `floor`, `ceil`, `round` and `trunc` are enclosed",
    note = "or put `#[verified]` on the whole module, whose twin follows each value of the cast"
)]
pub trait Castable {}

pub trait IsReal<E> {
    fn cast<T: Castable>(&self, _: T) -> u8 {
        unreachable!("no type is `Castable`")
    }
}

pub trait IsNotReal {
    #[inline(always)]
    fn cast<T>(&self, x: T) -> T {
        x
    }
}

impl<E> IsReal<E> for &Probe<E, E> {}
impl<E, T> IsNotReal for Probe<E, T> {}
