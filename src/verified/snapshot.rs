//! A copy of some variables, taken apart into reals and everything else.

use std::{
    hash::{Hash, Hasher},
    ptr,
};

/// Two snapshots have the same shape if and only if the variables differ in nothing but their reals.
pub struct Snapshot<E> {
    /// Each real, with the address that it was copied from.
    pub(super) reals: Vec<(usize, E)>,
    shape: Bytes,
    /// Whether some part could not be looked into.
    pub(super) opaque: bool,
}

/// All that a value writes to a hasher, which for integers, strings and discriminants is the value.
#[derive(PartialEq)]
struct Bytes(Vec<u8>);

impl Hasher for Bytes {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend(bytes);
    }

    fn finish(&self) -> u64 {
        self.0.len() as u64
    }
}

impl<E> Snapshot<E> {
    pub(super) const EMPTY: Self =
        Self { reals: Vec::new(), shape: Bytes(Vec::new()), opaque: false };

    pub(super) fn add_real(&mut self, x: &E)
    where
        E: Clone,
    {
        self.reals.push((ptr::from_ref(x).addr(), x.clone()));
    }

    pub fn add_discrete(&mut self, value: impl Hash) {
        value.hash(&mut self.shape);
    }

    pub fn add_opaque(&mut self) {
        self.opaque = true;
    }

    pub(super) fn has_shape_of(&self, other: &Self) -> bool {
        self.shape == other.shape && self.reals.len() == other.reals.len()
    }
}
