//! Whether a function may have to run again, as far as its types tell.

use std::marker::PhantomData;

use super::{Enclosed, Plain, Within, for_tuples};

/// Marks an iterator over what `M` marks.
pub struct Iterated<M>(PhantomData<M>);

/// Marks a comparison of plain data, or a method of `std` that only moves data about.
pub struct Trusted;
/// Marks any other comparison or method.
pub struct Strict;

/// Says of a marker whether the paths through a function may disagree on a value in a way that no
/// enclosure covers. Such a function hands the choice to its caller.
pub trait Marker {
    const MAY_FORK: bool;
    const IS_UNIT: bool = false;
}

impl Marker for () {
    const MAY_FORK: bool = false;
    const IS_UNIT: bool = true;
}

/// Marks the result of a call that is lent nothing to write to. If that result is `()`, the call is
/// there for its assertions, and has no real in which to record them.
pub struct Sole<M>(PhantomData<M>);

impl<M: Marker> Marker for Sole<M> {
    const MAY_FORK: bool = M::MAY_FORK || M::IS_UNIT;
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
    [] Enclosed => false, [] Trusted => false, [M: Marker] [M; 1] => M::MAY_FORK,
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
    pub fn of_sole_result(_: Site<Sole<M>>) -> Self {
        Self::NEW
    }

    #[inline(always)]
    pub fn is(self, _: Self) {}
}
