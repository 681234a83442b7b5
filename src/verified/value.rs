//! Reading a place by value. Where plain Rust copies an `f64`, the body must clone an enclosure.

use std::{
    array::{self, TryFromSliceError},
    marker::PhantomData,
    ops::Deref,
};

use qi_core::{Arithmetic, Constant};

use super::{Body, Enclosed, Exact, Plain, Probe, Scalar, for_tuples};

/// A type that is `Copy` in the plain function. Its duplicate has `E` in place of `f64`.
pub trait Duplicate<E, M> {
    type Output;
    fn duplicate(&self) -> Self::Output;
}

impl<E: Arithmetic> Duplicate<E, Enclosed> for E {
    type Output = E;
    #[inline(always)]
    fn duplicate(&self) -> E {
        self.clone()
    }
}

impl<E: Arithmetic> Duplicate<E, Exact> for f64 {
    type Output = E;
    #[inline(always)]
    fn duplicate(&self) -> E {
        E::exact(*self)
    }
}

impl<E: Arithmetic> Duplicate<E, Exact> for Constant {
    type Output = E;
    #[inline(always)]
    fn duplicate(&self) -> E {
        E::constant(self)
    }
}

impl<E, T: Scalar> Duplicate<E, Plain> for T {
    type Output = T;
    #[inline(always)]
    fn duplicate(&self) -> T {
        *self
    }
}

impl<E, T: ?Sized> Duplicate<E, ()> for &T {
    type Output = Self;
    #[inline(always)]
    fn duplicate(&self) -> Self {
        self
    }
}

impl<E, M, T: Duplicate<E, M>, const N: usize> Duplicate<E, [M; 1]> for [T; N] {
    type Output = [T::Output; N];
    #[inline(always)]
    fn duplicate(&self) -> Self::Output {
        array::from_fn(|i| self[i].duplicate())
    }
}

impl<E, M, T: Duplicate<E, M>> Duplicate<E, Option<M>> for Option<T> {
    type Output = Option<T::Output>;
    #[inline(always)]
    fn duplicate(&self) -> Self::Output {
        self.as_ref().map(T::duplicate)
    }
}

macro_rules! impl_duplicate {
    ($($T:ident $M:ident $i:tt)*) => {
        impl<E, $($M, $T: Duplicate<E, $M>),*> Duplicate<E, ($($M,)*)> for ($($T,)*) {
            type Output = ($($T::Output,)*);
            #[inline(always)]
            fn duplicate(&self) -> Self::Output {
                ($(self.$i.duplicate(),)*)
            }
        }
    };
}

for_tuples!(impl_duplicate);

// A variable is read as
//
//     match reader.copy(&x) { Some(x) => x, None => { reader.stop(); reader.pass(x) } }
//
// For a type that is duplicated, `stop` diverges, so the borrow checker sees no move of `x`.

/// Reads by [`Duplicate`].
pub struct Duplicating<E, T, M>(PhantomData<(E, T, M)>);
/// Reads a `&mut` by reborrowing it.
pub struct Reborrowing;
/// Reads as plain Rust does.
pub struct Moving;

impl<E, T: Duplicate<E, M>, M> Duplicating<E, T, M> {
    #[inline(always)]
    pub fn copy(&self, x: &T) -> Option<T::Output> {
        Some(x.duplicate())
    }

    pub fn stop(&self) -> ! {
        unreachable!("`copy` gave a value")
    }

    pub fn pass(&self, x: T) -> T::Output {
        x.duplicate()
    }
}

impl Reborrowing {
    #[inline(always)]
    pub fn copy<'a, T: ?Sized>(&self, _: &&mut T) -> Option<&'a mut T> {
        None
    }

    #[inline(always)]
    pub fn stop(&self) {}

    #[inline(always)]
    pub fn pass<'a, T: ?Sized>(&self, x: &'a mut T) -> &'a mut T {
        x
    }
}

impl Moving {
    #[inline(always)]
    pub fn copy<T>(&self, _: &T) -> Option<T> {
        None
    }

    #[inline(always)]
    pub fn stop(&self) {}

    #[inline(always)]
    pub fn pass<T>(&self, x: T) -> T {
        x
    }
}

pub trait IsDuplicated<E, T, M> {
    #[inline(always)]
    fn reader(&self) -> Duplicating<E, T, M> {
        Duplicating(PhantomData)
    }
}

pub trait IsReborrowed {
    #[inline(always)]
    fn reader(&self) -> Reborrowing {
        Reborrowing
    }
}

pub trait IsMoved {
    #[inline(always)]
    fn reader(&self) -> Moving {
        Moving
    }
}

impl<E, T: Duplicate<E, M>, M> IsDuplicated<E, T, M> for &&Probe<E, T> {}
impl<E, T: ?Sized> IsReborrowed for &Probe<E, &mut T> {}
impl<E, T> IsMoved for Probe<E, T> {}

// A place that must not be moved from is duplicated or cloned.

pub trait IsLifted<E, T: Duplicate<E, M>, M> {
    #[inline(always)]
    fn read(&self, x: &T) -> T::Output {
        x.duplicate()
    }
}

pub trait IsCloned<T> {
    #[inline(always)]
    fn read(&self, x: &T) -> T
    where
        T: Clone,
    {
        x.clone()
    }
}

impl<E, T: Duplicate<E, M>, M> IsLifted<E, T, M> for &Probe<E, T> {}
impl<E, T> IsCloned<T> for Probe<E, T> {}

// A constant or static is reached as `*probe.item(&PATH, "PATH")`.

/// The real number that a constant of type `f64` stands for.
pub struct Item<E>(E);

impl<E> Deref for Item<E> {
    type Target = E;
    #[inline(always)]
    fn deref(&self) -> &E {
        &self.0
    }
}

pub trait IsDouble<E: Arithmetic> {
    #[inline(always)]
    fn item(&self, x: &f64, name: &str) -> Item<E> {
        Item(self.named(*x, name))
    }

    #[inline(always)]
    fn named(&self, x: f64, name: &str) -> E {
        E::constant(&Constant::from_item(name, x))
    }
}

pub trait IsOtherItem<T: ?Sized> {
    #[inline(always)]
    fn item<'a>(&self, x: &'a T, _: &str) -> &'a T {
        x
    }

    #[inline(always)]
    fn named(&self, x: T, _: &str) -> T
    where
        T: Sized,
    {
        x
    }
}

impl<E: Arithmetic> IsDouble<E> for &Probe<E, f64> {}
impl<E, T: ?Sized> IsOtherItem<T> for Probe<E, T> {}

/// An item that `extend` stores as a `T`. Plain Rust copies an `f64` out of a reference.
pub trait Stored<E, T, M> {
    fn stored(self) -> T;
}

impl<E, T> Stored<E, T, Plain> for T {
    #[inline(always)]
    fn stored(self) -> T {
        self
    }
}

impl<E: Arithmetic> Stored<E, E, Enclosed> for &E {
    #[inline(always)]
    fn stored(self) -> E {
        self.clone()
    }
}

impl<E: Arithmetic> Stored<E, E, Exact> for &f64 {
    #[inline(always)]
    fn stored(self) -> E {
        E::exact(*self)
    }
}

/// What `try_into` makes of a slice of reals.
pub trait Array<'a, E>: Sized {
    fn of(slice: &'a [E]) -> Result<Self, TryFromSliceError>;
}

impl<'a, E, const N: usize> Array<'a, E> for &'a [E; N] {
    #[inline(always)]
    fn of(slice: &'a [E]) -> Result<Self, TryFromSliceError> {
        slice.try_into()
    }
}

impl<E: Clone, const N: usize> Array<'_, E> for [E; N] {
    #[inline(always)]
    fn of(slice: &[E]) -> Result<Self, TryFromSliceError> {
        <&Self>::try_from(slice).cloned()
    }
}

impl<E> Body<E> {
    #[inline(always)]
    pub fn array<'a, T: Array<'a, E>>(slice: &'a [E]) -> Result<T, TryFromSliceError> {
        T::of(slice)
    }

    #[inline(always)]
    pub fn owned_items<I: IntoIterator<Item: Stored<E, T, M>>, T, M>(
        items: I,
    ) -> impl Iterator<Item = T> {
        items.into_iter().map(Stored::stored)
    }

    /// `[x; N]`.
    #[inline(always)]
    pub fn repeat<T: Clone, const N: usize>(x: T) -> [T; N] {
        array::from_fn(|_| x.clone())
    }
}
