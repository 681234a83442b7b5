//! Where a float comes from. One that is stored outside is exact; one that is computed outside
//! has been rounded, and is refused.

use std::{
    array, cmp,
    collections::{BTreeMap, HashMap, VecDeque},
    error::Error,
    marker::PhantomData,
};

use qi_core::{Arithmetic, Constant};

use super::{Body, Enclosed, Plain, Probe, Scalar, Within, for_tuples};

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

/// Marks an iterator over what `M` marks.
pub struct Iterated<M>(PhantomData<M>);

/// The error of a clean `Result`.
pub trait Failure<E, M> {}

impl<E, M, X: Clean<E, M>> Failure<E, Within<M>> for X {}
impl<E, X: Error> Failure<E, Plain> for X {}

/// Says of a marker whether the paths through a function may disagree on a value in a way that no
/// enclosure covers. Such a function hands the choice to its caller.
pub trait Marker {
    const MAY_FORK: bool;
}

macro_rules! impl_marker {
    ($([$($generics:tt)*] $Type:ty => $may_fork:expr),*) => {$(
        impl<$($generics)*> Marker for $Type {
            const MAY_FORK: bool = $may_fork;
        }
    )*};
    ($($T:ident $M:ident $i:tt)*) => {
        impl_marker!([$($M: Marker),*] ($($M,)*) => false $(|| $M::MAY_FORK)*);
    };
}

impl_marker!(
    [] Enclosed => false, [] () => false, [] Trusted => false, [M: Marker] [M; 1] => M::MAY_FORK,
    [] Plain => true, [] Strict => true, [M] Within<M> => true, [M] Iterated<M> => true
);
for_tuples!(impl_marker);

/// A call or comparison in the body. It is declared ahead of the body and learns its marker from
/// type inference, so that a function knows from the start whether it may have to run again.
pub struct Site<M>(PhantomData<M>);

impl<M> Clone for Site<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Site<M> {}

impl<M> Site<M> {
    pub const NEW: Self = Self(PhantomData);

    #[inline(always)]
    pub fn may_fork(self) -> bool
    where
        M: Marker,
    {
        M::MAY_FORK
    }

    #[inline(always)]
    pub fn is(self, _: Self) {}
}

/// What a method may return, given its receiver.
pub trait Policy<E, T, M> {}

/// For the containers and iterators of `std`, which only move data about.
pub struct Trusted;
/// For all other receivers.
pub struct Strict;

impl<E, T> Policy<E, T, ()> for Trusted {}
impl<E, T: Clean<E, M>, M> Policy<E, T, M> for Strict {}

/// A type of `std` whose methods compute nothing on floats, but for those the macro rewrites.
pub trait Standard<M> {}

macro_rules! impl_standard {
    ($([$($generics:tt)*] $Type:ty),*) => {$(impl<$($generics)*> Standard<Plain> for $Type {})*};
}

impl_standard!(
    [T] [T], [T, const N: usize] [T; N], [T] Vec<T>, [T] VecDeque<T>, [T] Option<T>,
    [T, X] Result<T, X>, [K, V] BTreeMap<K, V>, [K, V, S] HashMap<K, V, S>, [T] Box<[T]>,
    [] str, [] String
);

impl<T: Iterator> Standard<()> for T {}
impl<M, T: Standard<M> + ?Sized> Standard<Within<M>> for &T {}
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
    pub fn vet<T, P: Policy<E, T, M>, M>(result: T, _: Site<P>) -> T {
        result
    }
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

/// Data made of `f64`s from outside, which can be copied into the arithmetic.
pub trait Raw<E> {
    type Lifted;
    fn lift(&self) -> Self::Lifted;
}

impl<E: Arithmetic> Raw<E> for f64 {
    type Lifted = E;
    #[inline(always)]
    fn lift(&self) -> E {
        E::exact(*self)
    }
}

impl<E: Arithmetic> Raw<E> for Constant {
    type Lifted = E;
    #[inline(always)]
    fn lift(&self) -> E {
        E::constant(self)
    }
}

impl<E, T: Raw<E>, const N: usize> Raw<E> for [T; N] {
    type Lifted = [T::Lifted; N];
    #[inline(always)]
    fn lift(&self) -> Self::Lifted {
        array::from_fn(|i| self[i].lift())
    }
}

macro_rules! impl_raw {
    (list $($Type:ty),*) => {$(
        impl<E, T: Raw<E>> Raw<E> for $Type {
            type Lifted = Vec<T::Lifted>;
            fn lift(&self) -> Self::Lifted {
                self.iter().map(T::lift).collect()
            }
        }
    )*};
    ($($T:ident $M:ident $i:tt)*) => {
        impl<E, $($T: Raw<E>),*> Raw<E> for ($($T,)*) {
            type Lifted = ($($T::Lifted,)*);
            #[inline(always)]
            fn lift(&self) -> Self::Lifted {
                ($(self.$i.lift(),)*)
            }
        }
    };
}

impl_raw!(list[T], Vec<T>, Box<[T]>);
for_tuples!(impl_raw);

impl<E, T: Raw<E>> Raw<E> for Option<T> {
    type Lifted = Option<T::Lifted>;
    #[inline(always)]
    fn lift(&self) -> Self::Lifted {
        self.as_ref().map(T::lift)
    }
}

/// [`Raw`] data, or a reference to it.
pub trait RawArgument<E, M> {
    /// A temporary whose `get` gives the argument.
    type Held;
    /// What a variable keeps: references stay as they are.
    type Kept;
    fn hold(self) -> Self::Held;
    fn keep(self) -> Self::Kept;
}

impl<E, T: Raw<E>> RawArgument<E, Plain> for T {
    type Held = Given<T::Lifted>;
    type Kept = T::Lifted;

    #[inline(always)]
    fn hold(self) -> Self::Held {
        Given(self.lift())
    }

    #[inline(always)]
    fn keep(self) -> T::Lifted {
        self.lift()
    }
}

macro_rules! impl_raw_argument {
    ($($Reference:ty, $Marker:ty);*) => {$(
        impl<E, T: Raw<E> + ?Sized> RawArgument<E, $Marker> for $Reference {
            type Held = Lent<T::Lifted>;
            type Kept = Self;

            #[inline(always)]
            fn hold(self) -> Self::Held {
                Lent(T::lift(self))
            }

            #[inline(always)]
            fn keep(self) -> Self {
                self
            }
        }
    )*};
}

impl_raw_argument!(&T, Within<Plain>; &&T, Within<Within<Plain>>);

/// An argument that is passed by value.
pub struct Given<T>(T);
/// An argument that is passed by reference.
pub struct Lent<T>(T);

impl<T> Given<T> {
    #[inline(always)]
    pub fn get(self) -> T {
        self.0
    }
}

impl<T> Lent<T> {
    #[inline(always)]
    pub fn get(&self) -> &T {
        &self.0
    }
}

/// Passes a value on as it is.
pub struct Unchanged;
/// Copies a value into the arithmetic.
pub struct Lifting<E, M>(PhantomData<(E, M)>);

impl Unchanged {
    #[inline(always)]
    pub fn hold<T>(self, x: T) -> Given<T> {
        Given(x)
    }

    #[inline(always)]
    pub fn keep<T>(self, x: T) -> T {
        x
    }
}

impl<E, M> Lifting<E, M> {
    #[inline(always)]
    pub fn hold<T: RawArgument<E, M>>(self, x: T) -> T::Held {
        x.hold()
    }

    #[inline(always)]
    pub fn keep<T: RawArgument<E, M>>(self, x: T) -> T::Kept {
        x.keep()
    }
}

// The first of these also takes the types that are not inferred yet.

pub trait IsClean<M> {
    #[inline(always)]
    fn origin(&self) -> Unchanged {
        Unchanged
    }
}

pub trait IsRaw<E, M> {
    #[inline(always)]
    fn origin(&self) -> Lifting<E, M> {
        Lifting(PhantomData)
    }
}

pub trait IsForeign {
    #[inline(always)]
    fn origin(&self) -> Unchanged {
        Unchanged
    }
}

impl<E, T: Clean<E, M> + ?Sized, M> IsClean<M> for &&Probe<E, T> {}
impl<E, T: RawArgument<E, M>, M> IsRaw<E, M> for &Probe<E, T> {}
impl<E, T: ?Sized> IsForeign for Probe<E, T> {}

/// Implemented by nothing, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot cast a real number to another type",
    label = "an enclosure is no single number",
    note = "keep it an `f64`: `floor`, `ceil`, `round` and `trunc` are enclosed"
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
