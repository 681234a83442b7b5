//! What a call hands to its callee, and whether the callee may be plain code that rounds.
//!
//! Each value gets a marker, and each marker a [`Level`]. The highest level decides: a callee that
//! takes or gives an enclosure is generic, and so computes in the arithmetic. Any other callee is
//! plain code, and earns a warning if it can reach a double or shared state.

use std::{marker::PhantomData, rc::Rc, sync::Arc};

use super::{
    Enclosed, Plain, Probe, Within,
    clean::Clean,
    for_tuples,
    leak::Shared,
    lift::{Doubles, RawArgument},
    origin::Container,
    site::{Iterated, Site},
};

/// Marks a value in which plain code may find a double, or state that outlives a path.
pub struct Foreign;

/// The order [`Plain`] < [`Foreign`] < [`Enclosed`].
pub trait Level {
    type Max<L: Level>: Level;
    type AtLeastForeign: Level;
    /// The level itself if it earns a warning, and else the lowest.
    type Doubt;
}

impl Level for Plain {
    type Max<L: Level> = L;
    type AtLeastForeign = Foreign;
    type Doubt = Plain;
}

impl Level for Foreign {
    type Max<L: Level> = L::AtLeastForeign;
    type AtLeastForeign = Foreign;
    type Doubt = Foreign;
}

impl Level for Enclosed {
    type Max<L: Level> = Enclosed;
    type AtLeastForeign = Enclosed;
    type Doubt = Plain;
}

/// A marker, and the highest level within it.
pub trait Ranked {
    type Level: Level;
}

macro_rules! impl_ranked {
    (@max) => { Plain };
    (@max $M:ident $($rest:ident)*) => { <$M::Level as Level>::Max<impl_ranked!(@max $($rest)*)> };
    ($([$($generics:tt)*] $Type:ty => $Level:ty),*) => {$(
        impl<$($generics)*> Ranked for $Type {
            type Level = $Level;
        }
    )*};
    ($($T:ident $M:ident $i:tt)*) => {
        impl_ranked!([$($M: Ranked),*] ($($M,)*) => impl_ranked!(@max $($M)*));
    };
}

impl_ranked!(
    [] () => Plain, [] Plain => Plain, [] Foreign => Foreign, [] Enclosed => Enclosed,
    [M: Ranked] Within<M> => M::Level, [M: Ranked] Iterated<M> => M::Level,
    [M: Ranked] [M; 1] => M::Level
);
for_tuples!(impl_ranked);

/// A type whose verified `impl` block has a method that rounds nothing, or is marked `#[plain]`.
/// `METHOD` is a hash of its name.
pub trait Audited<const METHOD: u64> {}

macro_rules! impl_audited {
    ($($Pointer:ty),*) => {$(
        impl<T: Audited<METHOD> + ?Sized, const METHOD: u64> Audited<METHOD> for $Pointer {}
    )*};
}

impl_audited!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

/// Its methods with the names of standard ones are its own, and exact.
impl Container for f64 {}

/// It can only be widened, which is exact.
impl<const METHOD: u64> Audited<METHOD> for f32 {}

/// Stands for the receiver `T` of a method. `STANDARD` says whether containers have a method of
/// that name, and `I` what an iterator adds to the marker of its items.
pub struct Receiver<E, T: ?Sized, I, const METHOD: u64, const STANDARD: bool>(
    PhantomData<(E, I, T)>,
);

/// Stands for the result `T` of a method whose receiver has the marker `M`.
pub struct Returned<E, M, T>(PhantomData<(E, M, T)>);

impl<E, T: ?Sized> Probe<E, T> {
    #[inline(always)]
    pub fn receiver<I, const METHOD: u64, const STANDARD: bool>(
        self,
    ) -> Receiver<E, T, I, METHOD, STANDARD> {
        Receiver(PhantomData)
    }
}

impl<M> Site<M> {
    #[inline(always)]
    pub fn and<N>(self, _: Site<N>) -> Site<(M, N)> {
        Site::NEW
    }

    /// The marker of one sign among several, of which none excuses another.
    #[inline(always)]
    pub fn doubt(self) -> Site<<M::Level as Level>::Doubt>
    where
        M: Ranked,
    {
        Site::NEW
    }

    #[inline(always)]
    pub fn returned<E, T>(self, _: Probe<E, T>) -> Returned<E, M, T> {
        Returned(PhantomData)
    }
}

/// Defines the probe `handed`: one trait for each row, of which the first that fits gives the marker.
macro_rules! markers {
    ($($Trait:ident<$($P:ident),*> [$($generics:tt)*] $Type:ty => $Marker:ty;)*) => {
        $(
            pub trait $Trait<$($P),*> {
                #[inline(always)]
                fn handed(&self) -> Site<$Marker> {
                    Site::NEW
                }
            }

            impl<E, $($generics)*> $Trait<$($P),*> for $Type {}
        )*

        pub mod probes {
            pub use super::{$($Trait as _),*};
        }
    };
}

// No float is `Eq`, and no cell is `Sync`. The first row for an argument or a result also takes
// the types that are not inferred yet.
markers! {
    IsCleanArgument<M> [T: Clean<E, M> + ?Sized, M] &&&Probe<E, T> => Within<M>;
    IsLiftedArgument<M> [T: RawArgument<E, M>, M] &&Probe<E, T> => Enclosed;
    IsInertArgument<> [T: Eq + Sync + ?Sized] &Probe<E, T> => Plain;
    IsForeignArgument<> [T: ?Sized] Probe<E, T> => Foreign;

    IsContainer<> [T: Container + ?Sized, I, const K: u64]
        &&&&&&&Receiver<E, T, I, K, true> => Enclosed;
    IsAudited<> [T: Audited<K> + ?Sized, I, const K: u64, const S: bool]
        &&&&&&Receiver<E, T, I, K, S> => Enclosed;
    IsInertIterator<> [T: Iterator + Eq + Sync, I, const K: u64, const S: bool]
        &&&&&Receiver<E, T, I, K, S> => Plain;
    IsIterator<M, I> [T: Iterator<Item: Clean<E, M>>, M, I, const K: u64, const S: bool]
        &&&&Receiver<E, T, I, K, S> => (M, I);
    IsCleanReceiver<M> [T: Clean<E, M> + ?Sized, M, I, const K: u64, const S: bool]
        &&&Receiver<E, T, I, K, S> => Within<M>;
    // The methods that change it are refused by name.
    IsSharedReceiver<> [T: Shared + ?Sized, I, const K: u64]
        &&Receiver<E, T, I, K, true> => Enclosed;
    IsInertReceiver<> [T: Eq + Sync + ?Sized, I, const K: u64, const S: bool]
        &Receiver<E, T, I, K, S> => Plain;
    IsForeignReceiver<> [T: ?Sized, I, const K: u64, const S: bool]
        Receiver<E, T, I, K, S> => Foreign;

    IsVouchedResult<> [T] &&&Returned<E, Enclosed, T> => Plain;
    IsCleanReturned<M> [T: Clean<E, M>, M, N] &&Returned<E, N, T> => M;
    IsDoublesReturned<M> [T: Doubles<E, M>, M, N] &Returned<E, N, T> => Foreign;
    IsOtherReturned<> [T, N] Returned<E, N, T> => Plain;
}

/// The levels at which a call needs no warning.
pub trait Trusted {}

impl Trusted for Plain {}
impl Trusted for Enclosed {}

pub trait IsTrusted {
    #[inline(always)]
    fn call(&self) {}

    #[inline(always)]
    fn comparison(&self) {}

    #[inline(always)]
    fn constant(&self) {}

    #[inline(always)]
    fn item(&self) {}
}

pub trait Unverified {
    #[deprecated(note = "`#[verified]` cannot tell whether this code rounds: it is given a value \
        that may hold doubles or a cell, and no enclosure. What it stores or decides will pass for \
        exact. Let it return the real number, or put `#[verified]` on the whole module and call its \
        twin. If it rounds nothing, write `#[plain]` before the statement or the parameter")]
    #[inline(always)]
    fn call(&self) {}

    #[deprecated(note = "`#[verified]` cannot tell whether the comparison of this type rounds. \
        Compare the real numbers in it, or put `#[verified]` on the whole module and call its twin. \
        If it rounds nothing, write `#[plain]` before the statement or the parameter")]
    #[inline(always)]
    fn comparison(&self) {}

    #[deprecated(
        note = "`#[verified]` takes this constant for the rounded double, since it cannot \
        tell that the name before it is a type. For its decimal meaning write `<Type>::NAME`, and \
        for the double `plain!(Type::NAME)`"
    )]
    #[inline(always)]
    fn constant(&self) {}

    #[deprecated(note = "`#[verified]` leaves this item plain, and it may round. The verified \
        methods will take its doubles for exact numbers. To enclose them, put `#[verified]` on the \
        whole module and call its twin. To accept them, mark the item `#[plain]`")]
    #[inline(always)]
    fn item(&self) {}
}

impl<M: Ranked<Level: Trusted>> IsTrusted for &Site<M> {}
impl<M> Unverified for Site<M> {}
