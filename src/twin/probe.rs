//! What the macro adds to the code of a twin: for loops, simple `if`s, panics and the fields of types.

use std::{any::type_name, fmt::Debug, marker::PhantomData, ops::DerefMut, panic::Location};

use super::{
    decide::meter,
    error::Cause,
    run,
    value::{Format, Real, Repr, Twin},
};
use crate::verified::{
    Body, Invariant, Plain, Probe,
    join::{Discrete, Join},
    joiner::{ByEquality, ByJoin, Joiner, Opaque},
    record,
    snapshot::Snapshot,
};

/// A probe for the type of a place.
#[inline(always)]
pub fn of<T: ?Sized>(place: &T) -> Probe<Real, T> {
    Body::probe(place)
}

/// Begins each turn of a `while` or `loop`.
#[inline(always)]
pub fn tick() {
    Body::<Real>::tick();
    meter();
}

/// Comes before a panic. In doubt, it ends the path without a message.
#[inline(always)]
pub fn fail() {
    Body::<Real>::fail();
}

/// Stands for code that a twin cannot run.
#[track_caller]
pub fn refuse(what: &'static str) -> ! {
    run::refuse(Cause::Unsupported(what), Location::caller());
    panic!("a twin cannot run {what}");
}

/// Whether `A` is an array of reals, at any depth, that takes just this many bytes.
pub fn is_array_of_reals<A>(bytes: usize) -> bool {
    let element = type_name::<A>().trim_start_matches('[').split(';').next();
    size_of::<A>() == bytes && element == Some(type_name::<Real>())
}

/// Ends the path if the loop has an invariant.
pub fn check_loop(invariant: &mut Invariant<Real>) {
    invariant.check_watched(|x, y| x.0.is(y.0));
}

/// The forks that a path makes before it joins simple `if`s on the spot.
const FREE_FORKS: usize = 6;

/// The value of an `if` between formulas. A fork is tighter, since the rest of the path knows its
/// outcome. But many would multiply the paths, so the later ones are joined here.
#[inline(always)]
#[track_caller]
pub fn joined<F: Format>(choice: impl Fn() -> Twin<F>) -> Twin<F> {
    #[cold]
    #[track_caller]
    fn join(choice: &dyn Fn() -> Repr) -> Repr {
        Body::<Real>::explore(true, ByJoin::NEW, (), (), |(), ()| Real::of(choice()).settled()).0
    }
    if !F::SINGLE && record::exists() && record::fork_count() >= FREE_FORKS {
        return Twin::of(join(&|| choice().0));
    }
    choice()
}

/// A function of another crate: that itself on doubles, and `steps` on enclosures.
#[inline(always)]
#[track_caller]
pub fn foreign<F: Format, const N: usize>(
    operands: [Twin<F>; N],
    on_doubles: impl Fn([f64; N]) -> f64,
    steps: impl FnOnce([Twin<F>; N]) -> Twin<F>,
) -> Twin<F> {
    Twin::compose(operands, on_doubles, steps)
}

/// A double that another crate has stored, which is the number that it holds.
pub trait Stored {
    type Exact;
    fn exact(self) -> Self::Exact;
}

impl Stored for f64 {
    type Exact = Real;
    fn exact(self) -> Real {
        Real::exact(self)
    }
}

impl Stored for Option<f64> {
    type Exact = Option<Real>;
    fn exact(self) -> Option<Real> {
        self.map(Real::exact)
    }
}

/// The left side of a comparison, if it is a real: a copy, so that the right side may change the place.
pub trait IsCopiedOperand<F> {
    fn operand(&self, x: &Twin<F>) -> Copied<Twin<F>>;
}

/// Any other left side.
pub trait IsLentOperand<T: ?Sized> {
    #[inline(always)]
    fn operand<'a>(&self, x: &'a T) -> &'a T {
        x
    }
}

/// A value that is read as a reference is.
pub type Copied<T> = std::mem::ManuallyDrop<T>;

impl<F: Format> IsCopiedOperand<F> for &Probe<Real, Twin<F>> {
    #[inline(always)]
    fn operand(&self, x: &Twin<F>) -> Copied<Twin<F>> {
        Copied::new(*x)
    }
}

impl<T: ?Sized> IsLentOperand<T> for Probe<Real, T> {}

/// Sorts enclosures without a fork, and says so.
pub trait IsSorted {
    fn sort_reals(&self, list: &mut [Real], descending: bool) -> bool {
        let is_nan = |x: &Real| x.0.nearest().is_some_and(f64::is_nan);
        let sorts = run::is_enclosing() && !list.iter().any(is_nan);
        if sorts {
            Body::sort(list, descending);
        }
        sorts
    }
}

/// Leaves the work to the code of the user.
pub trait IsUnsorted<T: ?Sized> {
    fn sort_reals(&self, _: &mut T, _: bool) -> bool {
        false
    }
}

impl IsSorted for &Probe<Real, [Real]> {}
impl<T: ?Sized> IsUnsorted<T> for Probe<Real, T> {}

/// Marks a type that is joined field by field, with the markers of its type parameters.
pub struct Fields<M>(PhantomData<M>);

/// An `f32` is data.
impl Join<Real, Plain> for Twin<f32> {
    fn discrete() -> Discrete {
        Discrete::Values
    }

    fn agrees(&self, other: &Self) -> bool {
        self.repr().is(other.repr())
    }
}

/// Joins a list of another crate, as the slice that it dereferences to.
pub struct AsSlice<M>(PhantomData<M>);

impl<M> Clone for AsSlice<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for AsSlice<M> {}

impl<E, T: DerefMut<Target = [U]>, U: Join<E, M>, M> Joiner<E, T> for AsSlice<M> {
    fn discrete(self) -> Discrete {
        Discrete::Values
    }

    fn agrees(self, a: &T, b: &T) -> bool {
        <[U]>::agrees(a, b)
    }

    fn for_each_real(self, value: &mut T, visit: &mut dyn FnMut(&mut E)) {
        <[U]>::for_each_real(value, visit);
    }

    fn unknown(self) -> Option<T> {
        None
    }

    fn copy_into(self, value: &T, snapshot: &mut Snapshot<E>) {
        <[U]>::copy_into(value, snapshot);
    }
}

macro_rules! field_probes {
    ($($Trait:ident<$($M:ident)?> for [$($generics:tt)*] $Probe:ty => $Joiner:ty = $joiner:expr;)*) => {$(
        pub trait $Trait<$($M)?> {
            fn field_joiner(&self) -> $Joiner {
                $joiner
            }
        }

        impl<E, $($M,)? $($generics)*> $Trait<$($M)?> for $Probe {}
    )*};
}

// A type that is `Eq` holds no real. The reals in an opaque one are left behind, and so are stale.
field_probes! {
    IsJoinedField<M> for [T: Join<E, M>] &&&Probe<E, T> => ByJoin<M> = ByJoin::NEW;
    IsListField<M> for [U: Join<E, M>, T: DerefMut<Target = [U]>] &&Probe<E, T> => AsSlice<M> = AsSlice(PhantomData);
    IsEqField<> for [T: Eq] &Probe<E, T> => ByEquality = ByEquality;
    IsOpaqueField<> for [T] Probe<E, T> => Opaque = Opaque;
}

// A place that a loop names and does not assign must stay as it is, if the loop is to have an
// invariant. `is_fixed` says that its variable is not `mut`, and `is_called` that it is only called.

/// A `&mut` to a type that can be looked into.
pub trait IsWatchedThrough<T: Join<Real, M> + ?Sized, M> {
    fn watch(&self, place: &&mut T, _: [bool; 2], invariant: &mut Invariant<Real>) {
        T::copy_into(place, invariant.watched());
    }
}

/// Any other `&mut`.
pub trait IsUnwatched<T: ?Sized> {
    fn watch(&self, _: &&mut T, _: [bool; 2], invariant: &mut Invariant<Real>) {
        invariant.watched().add_opaque();
    }
}

/// A type that can be looked into.
pub trait IsWatched<T: Join<Real, M> + ?Sized, M> {
    fn watch(&self, place: &T, _: [bool; 2], invariant: &mut Invariant<Real>) {
        place.copy_into(invariant.watched());
    }
}

/// A type that is `Copy`, and so holds no `&mut`.
pub trait IsFrozen<T> {
    fn watch(&self, _: &T, [is_fixed, _]: [bool; 2], invariant: &mut Invariant<Real>) {
        if !is_fixed {
            invariant.watched().add_opaque();
        }
    }
}

/// Any other type. A function that can be called without `mut` changes nothing.
pub trait IsPlainFunction<T: ?Sized> {
    fn watch(&self, _: &T, [is_fixed, is_called]: [bool; 2], invariant: &mut Invariant<Real>) {
        if !(is_fixed && is_called) {
            invariant.watched().add_opaque();
        }
    }
}

impl<T: Join<Real, M> + ?Sized, M> IsWatchedThrough<T, M> for &&&&Probe<Real, &mut T> {}
impl<T: ?Sized> IsUnwatched<T> for &&&Probe<Real, &mut T> {}
impl<T: Join<Real, M> + ?Sized, M> IsWatched<T, M> for &&Probe<Real, T> {}
// `Debug` rules out a closure, of which the compiler does not know yet whether it is `Copy`.
impl<T: Debug + Copy> IsFrozen<T> for &Probe<Real, T> {}
impl<T: ?Sized> IsPlainFunction<T> for Probe<Real, T> {}
