//! The ways around a result by which a number might get in: an argument of a closure, a write
//! through `&mut`, a function that is passed on, and state that one path leaves to the next.

use std::{
    cell::{Cell, OnceCell, RefCell},
    rc::Rc,
    sync::{Arc, Mutex, RwLock, atomic},
    thread::LocalKey,
};

use super::{
    Body, Probe,
    clean::Clean,
    lift::Doubles,
    site::{Site, Strict},
};

/// Implemented by nothing, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "this `{Self}` is filled in by code that is not verified, and may have been rounded",
    label = "not enclosed",
    note = "mark the function that provides it `#[verified]`, and spell its floats `f64`"
)]
pub trait Unrounded {}

// The first of these also takes the types that are not inferred yet. The site says whether paths
// may disagree on more than the reals in the value.

pub trait IsUnrounded<M> {
    #[inline(always)]
    fn unrounded(&self) -> Site<M> {
        Site::NEW
    }
}

pub trait IsDoubles<T: ?Sized, M> {
    fn unrounded(&self) -> Site<Strict>
    where
        T: Unrounded,
    {
        Site::NEW
    }
}

pub trait IsOtherData {
    #[inline(always)]
    fn unrounded(&self) -> Site<Strict> {
        Site::NEW
    }
}

impl<E, T: Clean<E, M> + ?Sized, M> IsUnrounded<M> for &&Probe<E, T> {}
impl<E, T: Doubles<E, M> + ?Sized, M> IsDoubles<T, M> for &Probe<E, T> {}
impl<E, T: ?Sized> IsOtherData for Probe<E, T> {}

/// A function of the parameters `P`. If it takes or gives doubles, a verified callee that is given
/// nothing else would take `f64` for its arithmetic.
pub trait Function<P> {
    type First;
    type Result;
}

macro_rules! impl_function {
    ($($First:ty: ($($P:ident),*);)*) => {$(
        impl<F: FnOnce($($P),*) -> R, R, $($P),*> Function<($($P,)*)> for F {
            type First = $First;
            type Result = R;
        }
    )*};
}

impl_function!((): (); A: (A); A: (A, B); A: (A, B, C); A: (A, B, C, D););

pub trait IsFunction<E, T: Function<P>, P> {
    #[inline(always)]
    fn signature(&self) -> (Probe<E, T::First>, Probe<E, T::Result>) {
        (Body::inferred(), Body::inferred())
    }
}

pub trait IsNoFunction<E> {
    #[inline(always)]
    fn signature(&self) -> (Probe<E, ()>, Probe<E, ()>) {
        (Body::inferred(), Body::inferred())
    }
}

impl<E, T: Function<P>, P> IsFunction<E, T, P> for &Probe<E, T> {}
impl<E, T> IsNoFunction<E> for Probe<E, T> {}

/// A type that can be changed through a shared reference.
pub trait Shared {}

macro_rules! impl_shared {
    (around $($Type:ty),*) => {$(impl<T: ?Sized> Shared for $Type {})*};
    (behind $($Type:ty),*) => {$(impl<T: Shared + ?Sized> Shared for $Type {})*};
    ($($width:literal: $($Atomic:ident)*;)*) => {$($(
        #[cfg(target_has_atomic = $width)]
        impl Shared for atomic::$Atomic {}
    )*)*};
}

impl<T> Shared for OnceCell<T> {}
impl<T: Shared> Shared for LocalKey<T> {}

impl_shared!(around Cell<T>, RefCell<T>, Mutex<T>, RwLock<T>);
impl_shared!(behind & T, &mut T, Box<T>, Rc<T>, Arc<T>);
impl_shared! {
    "8": AtomicBool AtomicI8 AtomicU8;
    "16": AtomicI16 AtomicU16;
    "32": AtomicI32 AtomicU32;
    "64": AtomicI64 AtomicU64;
    "ptr": AtomicIsize AtomicUsize;
}

/// Implemented by nothing, for the sake of its message.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot undo a change to a `{Self}` between paths",
    label = "shared state",
    note = "keep the state in a `let mut` variable, or pass numbers by `&mut`"
)]
pub trait Unshared {}

pub trait IsShared<T: ?Sized> {
    fn unshared(&self)
    where
        T: Unshared,
    {
    }
}

pub trait IsUnshared {
    #[inline(always)]
    fn unshared(&self) {}
}

impl<E, T: Shared + ?Sized> IsShared<T> for &Probe<E, T> {}
impl<E, T: ?Sized> IsUnshared for Probe<E, T> {}
