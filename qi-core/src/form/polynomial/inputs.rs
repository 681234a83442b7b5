//! The one thing in which the two kinds of form differ: what they keep of their input symbols.

use crate::{
    backend::RoundingBackend,
    interval::Interval,
    size::{Size, size},
};

/// A polynomial in the input symbols, without its constant. It is written in a basis of functions
/// that stay within `[−1, 1]`, and computed in round-to-nearest.
pub(in crate::form) trait Inputs<B: RoundingBackend>: Clone + PartialEq {
    /// Whether there is such a part at all. If not, inputs are linear terms like any other.
    const KEPT: bool;

    /// Zero.
    fn none() -> Self;

    /// Becomes zero.
    fn clear(&mut self);

    /// Becomes a copy of `source`.
    fn copy_from(&mut self, source: &Self);

    /// Keeps `radius` times a new symbol, or hands the radius back.
    fn take_fresh(&mut self, radius: B) -> Option<B>;

    /// The number of symbols.
    fn len(&self) -> usize;

    /// The number of coefficients of second order that are stored.
    fn second_order_len(&self) -> usize {
        0
    }

    /// Whether all symbols come before those of `y`.
    fn precedes(&self, y: &Self) -> bool;

    /// The sum of the absolute coefficients.
    fn norm(&self) -> Size<B>;

    /// Encloses the values, more tightly than `±norm` does; `None` if it cannot.
    fn range(&self) -> Option<Interval<B>>;

    /// Exact.
    fn negate(&mut self);

    /// One rounding of each coefficient.
    fn scale(&mut self, factor: &B);

    /// Adds `signed(y)`, which is `y` or `−y`, and returns the whole error.
    fn add(&mut self, y: &Self, signed: impl Fn(&B) -> B + Copy) -> Size<B>;

    /// Becomes `(c + self)·(d + y) − c·d` without its constant. Returns that constant, and the error
    /// but for three roundings of the terms of `c·y` and `d·self`.
    fn multiply(&mut self, c: &B, d: &B, y: &Self) -> (B, Size<B>);
}

/// The part of a form of first order, which is always zero.
#[derive(Clone, PartialEq)]
pub(in crate::form) struct NoInputs;

impl<B: RoundingBackend> Inputs<B> for NoInputs {
    const KEPT: bool = false;

    fn none() -> Self {
        Self
    }

    fn clear(&mut self) {}

    fn copy_from(&mut self, _: &Self) {}

    fn take_fresh(&mut self, radius: B) -> Option<B> {
        Some(radius)
    }

    fn len(&self) -> usize {
        0
    }

    fn precedes(&self, _: &Self) -> bool {
        true
    }

    fn norm(&self) -> Size<B> {
        size(&B::ZERO)
    }

    fn range(&self) -> Option<Interval<B>> {
        None
    }

    fn negate(&mut self) {}

    fn scale(&mut self, _: &B) {}

    fn add(&mut self, _: &Self, _: impl Fn(&B) -> B + Copy) -> Size<B> {
        size(&B::ZERO)
    }

    fn multiply(&mut self, _: &B, _: &B, _: &Self) -> (B, Size<B>) {
        (B::ZERO, size(&B::ZERO))
    }
}
