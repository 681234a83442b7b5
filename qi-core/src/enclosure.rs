//! Arithmetics whose values are proven to contain the true value.

use crate::{
    arithmetic::Arithmetic,
    backend::RoundingBackend,
    decorated::{Decorated, Decoration},
    interval::Interval,
};

/// An arithmetic that makes an input from an interval, and gives proven bounds on a result.
pub trait Enclosure: Arithmetic + From<Interval<Self::Backend>> {
    /// The format of the bounds.
    type Backend: RoundingBackend;

    /// An interval that contains the value at every point of the input where it is defined.
    fn bounds(&self) -> Interval<Self::Backend>;

    /// What is known of the steps that led to this value. A type that keeps no record knows nothing.
    #[inline]
    fn decoration(&self) -> Decoration {
        Decoration::Trv
    }
}

impl<B: RoundingBackend> Enclosure for Interval<B> {
    type Backend = B;

    #[inline]
    fn bounds(&self) -> Self {
        self.clone()
    }
}

impl<B: RoundingBackend> Enclosure for Decorated<B> {
    type Backend = B;

    #[inline]
    fn bounds(&self) -> Interval<B> {
        Decorated::bounds(self)
    }

    #[inline]
    fn decoration(&self) -> Decoration {
        Decorated::decoration(self)
    }
}
