//! Arithmetics whose values are proven to contain the true value.

use crate::{
    arithmetic::{Arithmetic, Binary, Unary},
    backend::RoundingBackend,
    decorated::{Decorated, Decoration},
    domain::DomainError,
    interval::Interval,
};

/// Work that can be done in any enclosure.
#[doc(hidden)]
pub trait InEnclosure {
    type Output;

    fn run<E: Enclosure>(self) -> Self::Output;
}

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

    /// `*self = Self::from(x)`, for a large type that can do it in place.
    #[doc(hidden)]
    #[inline(always)]
    fn __set_input(&mut self, x: Interval<Self::Backend>) {
        *self = x.into();
    }

    /// Does the work in the same kind of enclosure over another format, if that can be a batch.
    #[doc(hidden)]
    #[inline]
    fn __in_format<B: RoundingBackend, W: InEnclosure>(_work: W) -> Option<W::Output> {
        None
    }

    /// `f(self)`, if `f` is defined on all of the bounds.
    ///
    /// # Errors
    ///
    /// Otherwise, where [`unary`](Arithmetic::unary) would enclose the part that is defined.
    fn checked_unary(&self, f: Unary) -> Result<Self, DomainError> {
        DomainError::check_unary(f, &self.bounds()).map(|()| self.unary(f))
    }

    /// `f(self, y)`, if `f` is defined on all of the bounds.
    ///
    /// # Errors
    ///
    /// Otherwise, where [`binary`](Arithmetic::binary) would enclose the part that is defined.
    fn checked_binary(&self, f: Binary, y: &Self) -> Result<Self, DomainError> {
        DomainError::check_binary(f, &self.bounds(), &y.bounds()).map(|()| self.binary(f, y))
    }

    /// `1/self`.
    ///
    /// # Errors
    ///
    /// If the bounds contain zero or are empty.
    fn checked_recip(&self) -> Result<Self, DomainError> {
        self.checked_unary(Unary::Recip)
    }

    /// `self/y`.
    ///
    /// # Errors
    ///
    /// If the bounds of `y` contain zero, or if those of either are empty.
    fn checked_div(&self, y: &Self) -> Result<Self, DomainError> {
        self.checked_binary(Binary::Div, y)
    }
}

impl<B: RoundingBackend> Enclosure for Interval<B> {
    type Backend = B;

    #[inline]
    fn bounds(&self) -> Self {
        self.clone()
    }

    #[inline]
    fn __in_format<C: RoundingBackend, W: InEnclosure>(work: W) -> Option<W::Output> {
        Some(work.run::<Interval<C>>())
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

    /// Only the bounds are wanted.
    #[inline]
    fn __in_format<C: RoundingBackend, W: InEnclosure>(work: W) -> Option<W::Output> {
        Interval::<B>::__in_format::<C, W>(work)
    }
}
