//! Copying doubles that are stored outside into the arithmetic, as the exact numbers they are.

use std::{
    array,
    collections::{BTreeMap, HashMap, VecDeque},
    marker::PhantomData,
};

use qi_core::{Arithmetic, Constant};

use super::{Plain, Probe, Scalar, Within, clean::Clean, for_tuples, site::Iterated};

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

/// A table may have columns of integers.
impl<E, T: Scalar> Raw<E> for T {
    type Lifted = T;
    #[inline(always)]
    fn lift(&self) -> T {
        *self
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

/// [`Raw`] data, also behind references and in iterators and maps. Ask for [`Clean`] first, to rule
/// out mere integers.
pub trait Doubles<E, M> {}

macro_rules! impl_doubles {
    ($([$($generics:tt)*] $Type:ty),*) => {$(
        impl<E, M, $($generics)*> Doubles<E, Within<M>> for $Type where T: Doubles<E, M> {}
    )*};
}

impl<E, T: Raw<E> + ?Sized> Doubles<E, Plain> for T {}
impl<E, M, T: Iterator<Item: Doubles<E, M>>> Doubles<E, Iterated<M>> for T {}
impl_doubles!(
    [T: ?Sized] &T, [T: ?Sized] &mut T, [T: ?Sized] [&T], [T: ?Sized, const N: usize] [&T; N],
    [T: ?Sized] Vec<&T>, [T: ?Sized] Option<&T>, [T: ?Sized] (usize, &T),
    [S: Raw<E>, T: ?Sized] (&S, &T), [T] Box<T>, [T] VecDeque<T>, [K, T] BTreeMap<K, T>,
    [K, T, S] HashMap<K, T, S>
);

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
/// Lets a variable keep doubles that cannot be copied, but no callee have them: a verified one
/// would take `f64` for its arithmetic.
pub struct Unliftable;

/// Implemented by nothing, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "the doubles in this `{Self}` cannot be copied into the arithmetic",
    label = "the callee would round",
    note = "pass a slice or an iterator of values, as from `.copied()`",
    note = "or write `plain!(...)` around the argument, if the callee is plain code"
)]
pub trait Liftable {}

impl Unliftable {
    pub fn hold<T: Liftable>(self, x: T) -> Given<T> {
        Given(x)
    }

    #[inline(always)]
    pub fn keep<T>(self, x: T) -> T {
        x
    }
}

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

pub trait IsUnliftable<M> {
    #[inline(always)]
    fn origin(&self) -> Unliftable {
        Unliftable
    }
}

pub trait IsForeign {
    #[inline(always)]
    fn origin(&self) -> Unchanged {
        Unchanged
    }
}

impl<E, T: Clean<E, M> + ?Sized, M> IsClean<M> for &&&Probe<E, T> {}
impl<E, T: RawArgument<E, M>, M> IsRaw<E, M> for &&Probe<E, T> {}
impl<E, T: Doubles<E, M>, M> IsUnliftable<M> for &Probe<E, T> {}
impl<E, T: ?Sized> IsForeign for Probe<E, T> {}
