//! Whether any verified `impl` block of the program has a constant of a given name.
//!
//! Each such block implements [`Notice`] for the [`Name`], and a probe asks whether any impl exists.
//! The compiler then insists on knowing which. So each has a serial number, and the body singles
//! one out bit by bit, always taking a bit with which an impl is left.

use std::marker::PhantomData;

use super::{Plain, handed::Foreign, site::Site};

/// The name of a constant, as a hash.
pub struct Name<const KEY: u64>;

/// The `Author` is a type of the block's own crate, as the orphan rule demands.
pub trait Notice<Author, Serial> {}

/// The first bit of a serial number, and the rest.
pub struct Bit<const IS_SET: bool, Rest>(PhantomData<Rest>);

/// FNV-1a.
pub const fn hash(text: &str) -> u64 {
    let (mut hash, mut bytes) = (0xcbf2_9ce4_8422_2325_u64, text.as_bytes());
    while let [byte, rest @ ..] = bytes {
        (hash, bytes) = ((hash ^ *byte as u64).wrapping_mul(0x0100_0000_01b3), rest);
    }
    hash
}

/// A search among the notices for the name `N`. `Rest` is the end of `Serial` that is still open.
/// The type is invariant, or inference would put copies in their place, and lose that link.
pub struct Search<N, Author, Serial, Rest>(PhantomData<*mut (N, Author, Serial, Rest)>);

/// A search with nothing to find.
pub struct NoSearch;

impl NoSearch {
    pub fn next_bit(&self) -> Self {
        Self
    }

    pub fn marker(&self) -> Site<Plain> {
        Site::NEW
    }
}

impl<N, A, S> Search<N, A, S, ()> {
    pub fn marker(&self) -> Site<Foreign> {
        Site::NEW
    }
}

pub trait HasNotice<N, Author, Serial> {
    fn search(&self) -> Search<N, Author, Serial, Serial> {
        Search(PhantomData)
    }
}

pub trait HasNoNotice {
    fn search(&self) -> NoSearch {
        NoSearch
    }
}

impl<const KEY: u64, A, S> HasNotice<Name<KEY>, A, S> for &Name<KEY> where Name<KEY>: Notice<A, S> {}
impl<const KEY: u64> HasNoNotice for Name<KEY> {}

pub trait IsBitSet<N, A, S, Rest> {
    fn next_bit(&self) -> Search<N, A, S, Rest> {
        Search(PhantomData)
    }
}

pub trait IsBitClear<N, A, S, Rest> {
    fn next_bit(&self) -> Search<N, A, S, Rest> {
        Search(PhantomData)
    }
}

impl<N: Notice<A, S>, A, S, R> IsBitSet<N, A, S, R> for &Search<N, A, S, Bit<true, R>> {}
impl<N, A, S, R> IsBitClear<N, A, S, R> for Search<N, A, S, Bit<false, R>> {}
