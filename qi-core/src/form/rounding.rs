//! When the rounding errors of linear operations get a symbol.
//!
//! A private error never cancels. Where a value is used twice and its copies meet again, it grows as
//! the width of an interval does, which in a loop is exponentially. A symbol for every rounding would
//! prevent that, but slow every formula down. So an error stays private while it is a few roundoffs
//! of its value, or while nothing feeds it back.
//!
//! These are choices of speed and width alone: the form is valid whichever way they fall.

use super::{
    Form,
    polynomial::{Inputs, Polynomial},
    symbol::Symbol,
};
use crate::backend::{RoundingBackend, vectorized};

/// A private error is large above this many roundoffs of its value. An operation adds 2 to 4.
const LARGE: f64 = 32.0;
/// An operand that brings fewer roundoffs than this into a sum does no more harm than a rounding.
const HARMLESS: f64 = 4.0;

/// What a sum has to remember of an operand.
pub(super) struct Summand<B> {
    error: B,
    /// The oldest and the newest symbol of the linear terms.
    span: [Symbol; 2],
}

impl<B> Summand<B> {
    /// Whether this may have been computed from `other`, with a symbol for the error that it inherited.
    fn may_stem_from(&self, other: &Self) -> bool {
        let ([oldest, newest], [_, theirs]) = (self.span, other.span);
        oldest <= theirs && theirs < newest
    }
}

impl<B: RoundingBackend, Q: Inputs<B>> Polynomial<B, Q> {
    #[inline(always)]
    pub(super) fn summand(&self) -> Summand<B> {
        Summand { error: self.error.clone(), span: self.terms.span() }
    }

    #[inline(always)]
    fn has_large_error(&self) -> bool {
        self.error > self.roundoffs(LARGE) && self.error.is_finite()
    }
}

impl<B: RoundingBackend, Q: Inputs<B>> Form<B, Q> {
    #[inline(always)]
    pub(super) fn name_large_error(&mut self) {
        if self.polynomial.has_large_error() {
            self.polynomial.name_error();
        }
    }

    /// Ends the sum of `x` and `y`, which is settled.
    #[inline(always)]
    pub(super) fn end_sum(&mut self, x: Summand<B>, y: &Polynomial<B, Q>) {
        if self.polynomial.has_large_error() {
            self.name_fed_back_error(x, y.summand());
        }
    }

    /// An error that comes from one operand alone, as in a running sum or in `x = a·x + u`, meets no
    /// copy of itself. It can stay private, and such a loop gathers no symbols.
    #[cold]
    fn name_fed_back_error(&mut self, x: Summand<B>, y: Summand<B>) {
        vectorized!({
            let (lesser, greater) = if x.error < y.error { (x, y) } else { (y, x) };
            if lesser.error > self.polynomial.roundoffs(HARMLESS) || lesser.may_stem_from(&greater)
            {
                self.polynomial.name_error();
            }
        });
    }

    /// Comes before an operation with `y`, which has no symbols. In a loop that starts from points,
    /// no form has any, and the first is made when two large errors meet.
    #[inline(always)]
    pub(super) fn meet_constant(&mut self, y: &Self) {
        if self.is_constant() && y.polynomial.has_large_error() {
            self.name_large_error();
        }
    }
}
