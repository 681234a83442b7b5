//! The numeric, boolean and set functions: those of the bare interval, unless one is ill-formed.

use super::{Decorated, Decoration};
use crate::{
    backend::RoundingBackend,
    interval::{Interval, Overlap},
};

/// Every number of [`NAI`](Self::NAI) is NaN.
impl<B: RoundingBackend> Decorated<B> {
    /// See [`Interval::inf`].
    pub fn inf(&self) -> B {
        if self.is_nai() { B::NAN } else { self.interval.inf() }
    }

    /// See [`Interval::sup`].
    pub fn sup(&self) -> B {
        if self.is_nai() { B::NAN } else { self.interval.sup() }
    }

    /// See [`Interval::mid`].
    pub fn mid(&self) -> B {
        self.interval.mid()
    }

    /// See [`Interval::rad`].
    pub fn rad(&self) -> B {
        self.interval.rad()
    }

    /// See [`Interval::mid_rad`].
    pub fn mid_rad(&self) -> (B, B) {
        self.interval.mid_rad()
    }

    /// See [`Interval::wid`].
    pub fn wid(&self) -> B {
        self.interval.wid()
    }

    /// See [`Interval::mag`].
    pub fn mag(&self) -> B {
        self.interval.mag()
    }

    /// See [`Interval::mig`].
    pub fn mig(&self) -> B {
        self.interval.mig()
    }

    /// See [`Interval::distance`].
    pub fn distance(&self, other: &Self) -> B {
        self.interval.distance(&other.interval)
    }
}

/// Every test but the first is false if it involves [`NAI`](Self::NAI).
impl<B: RoundingBackend> Decorated<B> {
    /// Whether this is [`NAI`](Self::NAI).
    #[inline]
    pub fn is_nai(&self) -> bool {
        self.decoration == Decoration::Ill
    }

    /// See [`Interval::is_empty`].
    pub fn is_empty(&self) -> bool {
        !self.is_nai() && self.interval.is_empty()
    }

    /// See [`Interval::is_entire`].
    pub fn is_entire(&self) -> bool {
        self.interval.is_entire()
    }

    /// See [`Interval::is_common`].
    pub fn is_common(&self) -> bool {
        self.interval.is_common()
    }

    /// See [`Interval::is_singleton`].
    pub fn is_singleton(&self) -> bool {
        self.interval.is_singleton()
    }

    /// See [`Interval::contains`].
    pub fn contains(&self, x: B) -> bool {
        self.interval.contains(x)
    }

    /// Whether the two are the same set, whatever their decorations.
    #[doc(alias = "equal")]
    pub fn is_same_set(&self, other: &Self) -> bool {
        self.relate(other, Interval::eq) == Some(true)
    }

    /// See [`Interval::is_subset`].
    pub fn is_subset(&self, other: &Self) -> bool {
        self.relate(other, Interval::is_subset) == Some(true)
    }

    /// See [`Interval::is_interior`].
    pub fn is_interior(&self, other: &Self) -> bool {
        self.relate(other, Interval::is_interior) == Some(true)
    }

    /// See [`Interval::is_disjoint`].
    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.relate(other, Interval::is_disjoint) == Some(true)
    }

    /// See [`Interval::less`].
    pub fn less(&self, other: &Self) -> bool {
        self.relate(other, Interval::less) == Some(true)
    }

    /// See [`Interval::strict_less`].
    pub fn strict_less(&self, other: &Self) -> bool {
        self.relate(other, Interval::strict_less) == Some(true)
    }

    /// See [`Interval::precedes`].
    pub fn precedes(&self, other: &Self) -> bool {
        self.relate(other, Interval::precedes) == Some(true)
    }

    /// See [`Interval::strict_precedes`].
    pub fn strict_precedes(&self, other: &Self) -> bool {
        self.relate(other, Interval::strict_precedes) == Some(true)
    }

    /// See [`Interval::overlap`]; `None` if one is not an interval.
    pub fn overlap(&self, other: &Self) -> Option<Overlap> {
        self.relate(other, Interval::overlap)
    }

    fn relate<T>(&self, other: &Self, relation: fn(&Interval<B>, &Interval<B>) -> T) -> Option<T> {
        (!self.is_nai() && !other.is_nai()).then(|| relation(&self.interval, &other.interval))
    }
}
