//! Affine and quadratic affine forms: a polynomial in symbols, and a decorated interval beside it.
//!
//! Every point of the input gives each symbol one value in `[−1, 1]`. At a point where the value of
//! a form is defined, the polynomial stands for it and the interval contains it.

mod affine;
mod branch;
mod display;
mod functions;
mod interface;
mod operations;
mod polygon;
mod polynomial;
mod qaffine;
mod reduction;
mod rounding;
mod symbol;

pub use affine::Affine;
pub use polynomial::ProductMethod;
use polynomial::{Inputs, Polynomial};
pub use qaffine::QAffine;
pub use symbol::Symbol;

use crate::{
    backend::{RoundingBackend, vectorized},
    decorated::Decorated,
    interval::Interval,
};

/// Runs the steps of one operation through [`RoundingBackend::dispatch`].
macro_rules! kernel {
    ($steps:block) => {
        B::dispatch(
            #[cfg_attr(not(debug_assertions), inline(always))]
            || $steps,
        )
    };
}
use kernel;

/// The polynomial is finite, or else it is `0 ± ∞`. It is finite if `range` is bounded and not empty.
#[derive(Clone)]
struct Form<B, Q> {
    polynomial: Polynomial<B, Q>,
    range: Decorated<B>,
}

impl<B: RoundingBackend, Q: Inputs<B>> Form<B, Q> {
    /// Knows only the range, which it keeps as the private error.
    #[inline(always)]
    fn constant(range: Decorated<B>) -> Self {
        let (center, error) = Self::center_and_radius(&range.bounds());
        Self { polynomial: Polynomial::constant(center, error), range }
    }

    #[inline(always)]
    fn center_and_radius(bounds: &Interval<B>) -> (B, B) {
        if bounds.is_singleton() {
            (bounds.hi(), B::ZERO)
        } else if bounds.is_common() {
            let center = bounds.center();
            let radius = bounds.distance_bound(&center);
            (center, radius)
        } else {
            (B::ZERO, B::INFINITY)
        }
    }

    /// Knows only the range, which gets a new input symbol.
    #[inline(always)]
    fn input(range: Decorated<B>) -> Self {
        let mut form = Self::constant(range);
        form.name_input();
        form
    }

    /// Becomes [`input`](Self::input), without the move of a whole form.
    #[inline(always)]
    fn set_input(&mut self, range: Decorated<B>) {
        let (center, error) = Self::center_and_radius(&range.bounds());
        self.polynomial.set_constant(center, error);
        self.range = range;
        self.name_input();
    }

    /// For a form without symbols.
    #[inline(always)]
    fn name_input(&mut self) {
        let common = self.range.bounds().is_common();
        let Polynomial { inputs, terms, error, .. } = &mut self.polynomial;
        if common
            && *error > B::ZERO
            && let Some(radius) = inputs.take_fresh(std::mem::replace(error, B::ZERO))
        {
            terms.push_fresh(radius);
        }
    }

    /// Forgets all but the range, which gets a new remainder symbol.
    #[cold]
    fn give_up(&mut self) {
        vectorized!({
            let (center, error) = Self::center_and_radius(&self.range.bounds());
            self.polynomial.set_constant(center, error);
            if self.is_finite() {
                self.polynomial.name_error();
            }
        });
    }

    /// Becomes a copy of `source`, without the moves of a clone.
    fn copy_from(&mut self, source: &Self) {
        vectorized!({
            self.polynomial.copy_from(&source.polynomial);
            self.range = source.range.clone();
        });
    }

    /// A copy, after `change`.
    #[inline(always)]
    fn changed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut form =
            Self { polynomial: Polynomial::constant(B::ZERO, B::ZERO), range: Decorated::NAI };
        form.copy_from(self);
        change(&mut form);
        form
    }

    #[inline(always)]
    fn is_finite(&self) -> bool {
        self.polynomial.error.is_finite()
    }

    #[inline(always)]
    fn is_constant(&self) -> bool {
        self.polynomial.len() == 0
    }

    /// Intersects the range with that of the polynomial, unless that overflowed.
    #[inline(always)]
    fn try_settle(&mut self) -> bool {
        let (center, radius) = (&self.polynomial.center, self.polynomial.radius());
        let values = Interval::at(center) + Interval::between(-radius.clone(), radius);
        let both = values.meet(&self.range.bounds());
        // The comparison fails on an empty range, and where the value is defined nowhere.
        let settled = values.is_common() && both.lo() <= both.hi();
        if settled {
            self.range.narrow_to(both);
        }
        settled
    }

    /// Ends a linear operation.
    #[inline(always)]
    fn settle(&mut self) {
        if !self.try_settle() {
            self.give_up();
        }
    }

    /// After an operation with a constant, the range is still as good as that of the polynomial,
    /// unless it lost more to rounding. Only then, or near overflow, is there something to settle.
    #[inline(always)]
    fn settle_image(&mut self) {
        let bounds = self.range.bounds();
        if !self.polynomial.is_moderate_and_spans(&bounds.hi().sub_near(&bounds.lo())) {
            self.settle();
        }
    }

    /// Ends a nonlinear operation, whose whole error gets one new symbol. A polynomial that errs by
    /// more than the radius of the range is worth less than the range alone.
    #[inline(always)]
    fn settle_nonlinear(&mut self) {
        let settled = self.try_settle();
        let (bounds, error) = (self.range.bounds(), &self.polynomial.error);
        let wide = error.add_near(error) > bounds.hi().sub_near(&bounds.lo());
        if !settled || wide && *error > bounds.rad() {
            self.give_up();
        } else {
            self.polynomial.name_error();
        }
    }

    /// The tightest range that is known. Linear operations and products make do with `self.range`.
    #[inline(always)]
    fn decorated(&self) -> Decorated<B> {
        match self.polynomial.sharp_range() {
            Some(values) => self.restricted(&values),
            None => self.range.clone(),
        }
    }

    #[inline(always)]
    fn restricted(&self, values: &Interval<B>) -> Decorated<B> {
        Decorated::with_decoration(
            self.range.bounds().intersection(values),
            self.range.decoration(),
        )
    }

    /// The same number, of which `range` was found another way. Only its decoration counts.
    fn with_range(mut self, range: Decorated<B>) -> Self {
        let own = self.range.bounds();
        self.range = range;
        self.range = self.restricted(&own);
        self.settle();
        self
    }
}

impl<B: RoundingBackend, Q: Inputs<B>> PartialEq for Form<B, Q> {
    fn eq(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial
            && self.range.bounds() == other.range.bounds()
            && self.range.decoration() == other.range.decoration()
    }
}
