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
mod symbol;

pub use affine::Affine;
pub use polynomial::ProductMethod;
use polynomial::{Inputs, Polynomial};
pub use qaffine::QAffine;
pub use symbol::Symbol;

use crate::{backend::RoundingBackend, decorated::Decorated, interval::Interval};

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
        let bounds = range.bounds();
        let (center, error) = if bounds.is_singleton() {
            (bounds.hi(), B::ZERO)
        } else if bounds.is_common() {
            bounds.mid_rad()
        } else {
            (B::ZERO, B::INFINITY)
        };
        Self { polynomial: Polynomial::constant(center, error), range }
    }

    /// Knows only the range, which gets a new input symbol.
    #[inline(always)]
    fn input(range: Decorated<B>) -> Self {
        let mut form = Self::constant(range);
        let Polynomial { inputs, terms, error, .. } = &mut form.polynomial;
        if *error > B::ZERO
            && error.is_finite()
            && let Some(radius) = inputs.take_fresh(std::mem::replace(error, B::ZERO))
        {
            terms.push_fresh(radius);
        }
        form
    }

    /// Knows only the range, which gets a new remainder symbol.
    #[cold]
    fn opaque(range: Decorated<B>) -> Self {
        let mut form = Self::constant(range);
        if form.is_finite() {
            form.polynomial.name_error();
        }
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

    /// Intersects the range with that of the polynomial, or gives up a polynomial that overflowed.
    #[inline(always)]
    fn settle(&mut self) {
        let (center, radius) = (&self.polynomial.center, self.polynomial.radius());
        let values = Interval::at(center) + Interval::between(-radius.clone(), radius);
        let bounds = self.range.bounds();
        let both = values.meet(&bounds);
        // The comparison fails on an empty range, and where the value is defined nowhere.
        if values.is_common() && both.lo() <= both.hi() {
            self.range = Decorated::with_decoration(both, self.range.decoration());
        } else {
            *self = Self::opaque(self.range.clone());
        }
    }

    /// Ends a nonlinear operation, whose whole error gets one new symbol. A polynomial that errs by
    /// more than the radius of the range is worth less than the range alone.
    #[inline(always)]
    fn settle_nonlinear(&mut self) {
        self.settle();
        let (bounds, error) = (self.range.bounds(), &self.polynomial.error);
        if error.add_near(error) > bounds.hi().sub_near(&bounds.lo()) && *error > bounds.rad() {
            *self = Self::opaque(self.range.clone());
        } else if self.is_finite() {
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
