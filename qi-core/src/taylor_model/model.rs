//! A polynomial, and a decorated interval beside it.
//!
//! Every point of the input gives each variable one value in `[−1, 1]`. At a point where the value of
//! a model is defined, the polynomial stands for it and the interval contains it.

use super::polynomial::Polynomial;
use crate::{
    backend::RoundingBackend,
    decorated::{Decorated, Decoration},
    interval::Interval,
};

/// A polynomial in the inputs of at most `DEGREE`, and a remainder that bounds its distance from the
/// value. On a smooth function and a box of radius `r`, the excess width is `O(r^(DEGREE+1))`.
///
/// Each `from(interval)` is a new variable. A decorated interval runs beside the polynomial, so the
/// bounds are never wider than those of [`Interval`]. A model in so many variables that it would
/// have more than [`MAX_TERMS`](super::MAX_TERMS) terms lowers its degree.
///
/// ```
/// # use qi_core::*;
/// let x = TaylorModel::<f64, 5>::from(Interval::new(0.0, 0.5)?);
/// let one = x.sin().sqr() + x.cos().sqr();
/// assert!(one.bounds().wid() < 2e-6); // as intervals: 0.46
///
/// let area = (-x.sqr()).exp().integral(&x)?.bounds();
/// assert!(area.contains(0.461_281_006_412_792_4) && area.wid() < 2e-6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct TaylorModel<B = f64, const DEGREE: usize = 5> {
    /// Finite, or else `0 ± ∞`. It is finite if `range` is bounded and not empty.
    pub(super) polynomial: Polynomial<B>,
    pub(super) range: Decorated<B>,
    /// Whether it takes every value of `range` and no other, as a coordinate of the input does.
    pub(super) is_input: bool,
}

impl<B: RoundingBackend, const DEGREE: usize> TaylorModel<B, DEGREE> {
    /// An unknown member of `x` that is no variable: its width goes into the remainder. That suits a
    /// rounded constant, which as a variable would only add terms.
    pub fn from_bounds(x: Interval<B>) -> Self {
        Self::covering(x.into())
    }

    /// An interval that contains the value, and is never wider than the one that [`Interval`] gives
    /// for the same steps. Each call searches for the range of the polynomial.
    pub fn bounds(&self) -> Interval<B> {
        self.range.bounds().intersection(&self.polynomial.range())
    }

    /// What is known of the steps that led to this value.
    pub fn decoration(&self) -> Decoration {
        self.range.decoration()
    }

    /// Knows only the range.
    pub(super) fn covering(range: Decorated<B>) -> Self {
        const { assert!(DEGREE > 0, "a Taylor model has a degree of at least 1") };
        Self { polynomial: Polynomial::covering(&range.bounds()), range, is_input: false }
    }

    /// `center + radius·ε`, for a new variable. A point and an unbounded interval get none.
    pub(super) fn input(range: Decorated<B>) -> Self {
        let mut model = Self { is_input: true, ..Self::covering(range) };
        let (center, radius) = (model.polynomial.center().clone(), model.polynomial.error.clone());
        if radius > B::ZERO && radius.is_finite() {
            model.polynomial = Polynomial::in_new_variable(vec![center, radius]);
        }
        model
    }

    /// The result of a linear operation.
    pub(super) fn new(polynomial: Polynomial<B>, range: Decorated<B>) -> Self {
        let mut model = Self { polynomial, range, is_input: false };
        model.settle();
        model
    }

    /// The result of a nonlinear operation. A polynomial that errs by more than the radius of the
    /// range is worth less than the range alone.
    pub(super) fn nonlinear(polynomial: Polynomial<B>, range: Decorated<B>) -> Self {
        let model = Self::new(polynomial, range);
        if model.polynomial.error > model.range.bounds().rad() {
            return Self::covering(model.range);
        }
        model
    }

    /// Ends every operation. Intersects the range with that of the polynomial; or keeps the range
    /// alone, after an overflow and where the value is defined nowhere.
    pub(super) fn settle(&mut self) {
        let values = self.polynomial.rough_range();
        let both = values.intersection(&self.range.bounds());
        if values.is_common() && !both.is_empty() {
            self.range.narrow_to(both);
        } else {
            self.polynomial = Polynomial::covering(&self.range.bounds());
        }
        self.is_input = false;
    }

    /// The tightest range that is known. Sums and products make do with `self.range`.
    pub(super) fn decorated(&self) -> Decorated<B> {
        Decorated::with_decoration(self.bounds(), self.decoration())
    }

    /// The same number, of which `range` was found another way. Only its decoration counts.
    pub(super) fn with_range(self, range: &Decorated<B>) -> Self {
        let both = range.bounds().intersection(&self.range.bounds());
        Self::new(self.polynomial, Decorated::with_decoration(both, range.decoration()))
    }

    pub(super) fn is_finite(&self) -> bool {
        self.polynomial.error.is_finite()
    }

    pub(super) fn is_constant(&self) -> bool {
        self.polynomial.degree() == 0
    }
}
