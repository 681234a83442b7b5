//! What a call hands to its callee, and whether the callee may be plain code that rounds.
//!
//! Each value gets a marker, and each marker a [`Level`]. The highest level decides: a callee that
//! takes or gives an enclosure is generic, and so computes in the arithmetic. Any other callee is
//! plain code, and earns a warning if it can reach a double or shared state.

use std::marker::PhantomData;

use super::{
    Enclosed, Plain, Probe, Within,
    clean::Clean,
    for_tuples,
    leak::{Function, Shared},
    lift::{Doubles, RawArgument},
    notice::hash,
    site::{Iterated, Site},
    vouched::{Audited, Verified},
};

/// Marks a value in which plain code may find a double, or state that outlives a path.
pub struct Foreign;

/// Marks an iterator whose `next` may be the user's. Whoever runs through it runs plain code.
pub struct OwnIterator;

/// Marks a receiver in plain code, for which a verified method runs on `f64`.
pub struct FromPlain;

/// Marks a value whose type may be inferred only later.
pub struct Inferred;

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
    [] OwnIterator => Foreign, [] FromPlain => Foreign, [] Inferred => Plain,
    [M: Ranked] Within<M> => M::Level, [M: Ranked] Iterated<M> => M::Level,
    [M: Ranked] [M; 1] => M::Level
);
for_tuples!(impl_ranked);

/// The marker of a [`Clean`] type in which no struct of the user's hides as an iterator. One over
/// enclosures is generic, and so computes in the arithmetic.
pub trait Transparent {}

macro_rules! impl_transparent {
    ($([$($generics:tt)*] $Type:ty),*) => {$(impl<$($generics)*> Transparent for $Type {})*};
    ($($T:ident $M:ident $i:tt)*) => { impl_transparent!([$($M: Transparent),*] ($($M,)*)); };
}

impl_transparent!(
    [] (), [] Plain, [] Enclosed, [M: Transparent] Within<M>, [M: Transparent] [M; 1],
    [M: Ranked<Level = Enclosed>] Iterated<M>
);
for_tuples!(impl_transparent);

/// What an iterator or a function adds to its marker: `()` if the syntax shows where it comes from,
/// or else [`Inferred`] or [`Foreign`]. It admits the [`Clean`] types with the marker `M`.
pub trait Admits<M> {}

impl<M> Admits<M> for Inferred {}
impl<M: Transparent> Admits<M> for () {}
impl<M: Transparent> Admits<M> for Foreign {}

/// The same markers, in verified code.
pub trait FromVerified {}

impl FromVerified for () {}
impl FromVerified for Inferred {}
impl FromVerified for Foreign {}

/// Stands for the argument `T` of a call. `I` is a marker that [`Admits`].
pub struct Argument<E, T: ?Sized, I>(PhantomData<(E, I, T)>);

/// Stands for the receiver `T` of a method. Its name `N` is [`OfCells`], [`OfCallers`] or `()`.
pub struct Receiver<E, T: ?Sized, I, const METHOD: u64, N>(PhantomData<(E, I, N, T)>);

/// Marks the name of a method that cells have.
pub struct OfCells;
/// Marks that of a method of `std` that calls a closure, whose arguments go unchecked.
pub struct OfCallers;

pub trait CallsNothing {}

impl CallsNothing for () {}
impl CallsNothing for OfCells {}

/// Defines a type that stands for a `T` in some role, and the method of [`Probe`] that gives it.
macro_rules! roles {
    ($($(#[$doc:meta])* $Role:ident $method:ident;)*) => {$(
        $(#[$doc])*
        pub struct $Role<E, T: ?Sized>(PhantomData<(E, T)>);

        impl<E, T: ?Sized> Probe<E, T> {
            #[inline(always)]
            pub fn $method(self) -> $Role<E, T> {
                $Role(PhantomData)
            }
        }
    )*};
}

roles! {
    /// What a method is given a reference to, without a copy into the arithmetic.
    Kept kept;
    /// A side of an operator.
    Side side;
    /// What plain code casts to `f64`.
    CastSource cast_source;
    /// What it casts to a type that is not spelled out.
    CastTarget cast_target;
    /// What it gets from a call that is spelled like a constructor.
    Built built;
    /// What it makes, and may return.
    Made made;
}

/// Stands for the result `T` of a method whose receiver has the marker `M`.
pub struct Returned<E, M, T>(PhantomData<(E, M, T)>);

impl<E, T: ?Sized> Probe<E, T> {
    #[inline(always)]
    pub fn argument<I>(self) -> Argument<E, T, I> {
        Argument(PhantomData)
    }

    #[inline(always)]
    pub fn receiver<I, const METHOD: u64, N>(self) -> Receiver<E, T, I, METHOD, N> {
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
    IsCleanArgument<M> [T: Clean<E, M> + ?Sized, M, I: Admits<M>]
        &&&&&Argument<E, T, I> => Within<M>;
    IsLiftedArgument<M> [T: RawArgument<E, M>, M, I] &&&&Argument<E, T, I> => Enclosed;
    // A verified callee that is given a function of doubles runs on `f64`.
    IsFunctionArgument<I, P> [T: Function<P>, P, I] &&&Argument<E, T, I> => I;
    IsInertArgument<> [T: Eq + Sync + ?Sized, I] &&Argument<E, T, I> => Plain;
    IsSeenIterator<M> [T: Iterator<Item: Clean<E, M>> + ?Sized, M: Transparent]
        &Argument<E, T, ()> => Plain;
    IsIteratorArgument<M> [T: Iterator<Item: Clean<E, M>> + ?Sized, M]
        &Argument<E, T, Foreign> => OwnIterator;
    IsForeignArgument<> [T: ?Sized, I] Argument<E, T, I> => Foreign;

    IsAudited<> [T: Audited<K> + ?Sized, I, const K: u64, N]
        &&&&&&&&&Receiver<E, T, I, K, N> => Enclosed;
    IsVerified<> [T: Verified<K> + ?Sized, I: FromVerified, const K: u64, N]
        &&&&&&&&Receiver<E, T, I, K, N> => Plain;
    IsInertIterator<M> [T: Iterator<Item: Clean<E, M>> + Eq + Sync, M, I, const K: u64, N]
        &&&&&&&Receiver<E, T, I, K, N> => Plain;
    IsIterator<M, I> [T: Iterator<Item: Clean<E, M>>, M, I, const K: u64, N]
        &&&&&&Receiver<E, T, I, K, N> => (M, I);
    IsCleanReceiver<M> [T: Clean<E, M> + ?Sized, M: Transparent, I, const K: u64, N]
        &&&&&Receiver<E, T, I, K, N> => Within<M>;
    // The methods that change it are refused by name.
    IsSharedReceiver<> [T: Shared + ?Sized, I, const K: u64]
        &&&&Receiver<E, T, I, K, OfCells> => Enclosed;
    // A type that holds no double may still compute some, for a loop or a closure.
    IsInertCollection<> [T: IntoIterator<Item: Eq> + Eq + Sync, I, const K: u64, N]
        &&&Receiver<E, T, I, K, N> => Plain;
    IsOtherCollection<> [T: IntoIterator, I, const K: u64, N] &&Receiver<E, T, I, K, N> => Foreign;
    IsInertReceiver<> [T: Eq + Sync + ?Sized, I, const K: u64, N: CallsNothing]
        &Receiver<E, T, I, K, N> => Plain;
    IsForeignReceiver<> [T: ?Sized, I, const K: u64, N] Receiver<E, T, I, K, N> => Foreign;

    IsCleanKept<M> [T: Clean<E, M> + ?Sized, M] &&Kept<E, T> => Within<M>;
    IsInertKept<> [T: Eq + Sync + ?Sized] &Kept<E, T> => Plain;
    IsForeignKept<> [T: ?Sized] Kept<E, T> => Foreign;

    IsCleanSide<M> [T: Clean<E, M> + ?Sized, M: Transparent] &&&&Side<E, T> => Plain;
    IsDoubleSide<M> [T: Doubles<E, M> + ?Sized, M] &&&Side<E, T> => Plain;
    IsFloatSide<> [T: Audited<{ hash("partial_cmp") }> + ?Sized] &&Side<E, T> => Plain;
    IsInertSide<> [T: Eq + ?Sized] &Side<E, T> => Plain;
    IsForeignSide<> [T: ?Sized] Side<E, T> => Foreign;

    IsExactSource<> [T: Into<f64>] &CastSource<E, T> => Plain;
    IsWideSource<> [T] CastSource<E, T> => Foreign;

    IsFloatTarget<> [T: Audited<{ hash("partial_cmp") }>] &CastTarget<E, T> => Foreign;
    IsOtherTarget<> [T] CastTarget<E, T> => Plain;

    IsCleanBuilt<M> [T: Clean<E, M>, M] &&Built<E, T> => Foreign;
    IsDoubleBuilt<M> [T: Doubles<E, M>, M] &Built<E, T> => Foreign;
    IsOtherBuilt<> [T] Built<E, T> => Plain;

    IsInertMade<> [T: Eq] &&Made<E, T> => Plain;
    IsIteratorMade<> [T: Iterator] &Made<E, T> => Foreign;
    IsOtherMade<> [T] Made<E, T> => Plain;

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
        note = "`#[verified]` takes this constant for the rounded double. For its decimal \
        meaning write `<Type>::NAME`, which shows that `Type` is no module, and for a pattern a \
        guard. For the double write `plain!(Type::NAME)`"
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

// No enclosure among the other arguments excuses an iterator.

pub trait IsOwnIterator {
    #[deprecated(
        note = "`#[verified]` cannot tell whether the `next` of this iterator rounds. Put \
        `#[verified]` on the whole module and call its twin. If it rounds nothing, write `#[plain]` \
        before the statement or the parameter"
    )]
    #[inline(always)]
    fn run_through(&self) {}
}

pub trait IsNoOwnIterator {
    #[inline(always)]
    fn run_through(&self) {}
}

impl IsOwnIterator for &Site<OwnIterator> {}
impl<M> IsNoOwnIterator for Site<M> {}
