//! Polynomials in symbols with a private error: the algebra of both kinds of form.
//!
//! A polynomial *stands for* a number if, at the true values of the symbols, the two differ by at
//! most the error. Each operation here maps polynomials that stand for its operands to one that
//! stands for its result. On overflow, the centre or the radius of the result is not finite.

mod bilinear;
mod inputs;
mod quadratic;
mod terms;

use bilinear::Factor;
pub use bilinear::ProductMethod;
pub(super) use inputs::{Inputs, NoInputs};
pub(super) use quadratic::Quadratic;
pub(super) use terms::Terms;

use crate::{
    approximation::Approximation,
    backend::RoundingBackend,
    interval::Interval,
    size::{Size, size},
};

/// The linear terms that stay off the heap.
pub(super) const INLINE_TERMS: usize = 8;

/// `center + inputs + terms ± error`.
#[derive(Clone, PartialEq)]
pub(super) struct Polynomial<B, Q> {
    pub(super) center: B,
    pub(super) inputs: Q,
    pub(super) terms: Terms<B, INLINE_TERMS>,
    pub(super) error: B,
}

impl<B: RoundingBackend, Q: Inputs<B>> Polynomial<B, Q> {
    #[inline(always)]
    pub(super) fn constant(center: B, error: B) -> Self {
        Self { center, inputs: Q::none(), terms: Terms::new(), error }
    }

    /// The number of symbols.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.terms.len() + self.inputs.len()
    }

    /// Whether adding `y` takes a time that follows the symbols of `y`.
    pub(super) fn merges_cheaply(&self, y: &Self) -> bool {
        self.len() <= 2 * y.len()
            || (self.terms.precedes(&y.terms) && self.inputs.precedes(&y.inputs))
    }

    /// The sum of the absolute coefficients.
    #[inline(always)]
    fn norm(&self) -> Size<B> {
        let linear = size(self.terms.norm());
        if Q::KEPT { linear + self.inputs.norm() } else { linear }
    }

    /// A bound on the distance from the centre.
    #[inline(always)]
    pub(super) fn radius(&self) -> B {
        (self.norm() + size(&self.error)).upper_bound()
    }

    /// Encloses the values of a finite polynomial more tightly than the radius does, if it can.
    #[inline]
    pub(super) fn sharp_range(&self) -> Option<Interval<B>> {
        let inputs = self.inputs.range()?;
        let rest = self.terms.norm().add_up(&self.error);
        Some(inputs + Interval::between(-rest.clone(), rest) + Interval::at(&self.center))
    }

    /// Gives the private error a symbol, through which it cancels where this value meets itself.
    #[inline(always)]
    pub(super) fn name_error(&mut self) {
        if self.error != B::ZERO {
            self.terms.push_fresh(std::mem::replace(&mut self.error, B::ZERO));
        }
    }

    #[inline(always)]
    pub(super) fn negate(&mut self) {
        self.center = -self.center.clone();
        self.inputs.negate();
        self.terms.negate();
    }

    /// Adds `signed(y)`, which is `y` or `−y`.
    #[inline(always)]
    pub(super) fn add(&mut self, y: &Self, signed: impl Fn(&B) -> B + Copy) {
        let rounded = if self.terms.takes_in_place(&y.terms) {
            self.terms.add_in_place(&y.terms, signed)
        } else {
            self.terms = Terms::combine(&self.terms, B::clone, &y.terms, signed);
            size(self.terms.norm())
        };
        let (center, center_error) = self.center.add_with_error(&signed(&y.center));
        let mut error =
            size(&self.error) + size(&y.error) + size(&center_error) + rounded.roundoffs_of_sums(2);
        if Q::KEPT {
            error = error + self.inputs.add(&y.inputs, signed);
        }
        (self.center, self.error) = (center, error.upper_bound());
    }

    /// Multiplies by the constant `factor ± factor_error`.
    #[inline(always)]
    pub(super) fn scale(&mut self, factor: &B, factor_error: &B) {
        let (center, center_error) = self.center.mul_with_error(factor);
        let magnitude = size(&self.center) + self.norm() + size(&self.error);
        let error =
            self.scale_deviation(factor) + size(factor_error) * magnitude + size(&center_error);
        (self.center, self.error) = (center, error.upper_bound());
    }

    /// Multiplies all coefficients, and returns the new error of all but the centre.
    #[inline(always)]
    fn scale_deviation(&mut self, factor: &B) -> Size<B> {
        let error = size(factor) * size(&self.error) + (size(factor) * self.norm()).roundoffs(2);
        self.inputs.scale(factor);
        self.terms.scale(factor);
        error
    }

    /// Becomes `value + slope·(self − origin) ± distance`.
    #[inline(always)]
    fn map_linearly(&mut self, origin: &B, slope: &B, value: &B, distance: &B) {
        // The origin is near the centre, so the two roundings of the shift are small.
        let shift = self.center.sub_near(origin).mul_near(slope);
        let (center, center_error) = value.add_with_error(&shift);
        let error = self.scale_deviation(slope) + size(&shift).roundoffs(3) + size(&center_error);
        (self.center, self.error) = (center, (error + size(distance)).upper_bound());
    }

    /// `f(self)`, for a number in the interval on which `approximation` was made for `f`.
    #[inline(always)]
    pub(super) fn composed(&self, approximation: &Approximation<B>) -> Self {
        let Approximation { origin, scale, coefficients: [p0, p1, p2], error } = approximation;
        let mut t = self.clone();
        if !Q::KEPT || (*p2 == B::ZERO && *scale == B::ONE) {
            t.map_linearly(origin, p1, p0, error);
            return t;
        }
        // p₀ + t·(p₁ + p₂·t)
        t.map_linearly(origin, scale, &B::ZERO, &B::ZERO);
        let mut slope = t.clone();
        slope.map_linearly(&B::ZERO, p2, p1, &B::ZERO);
        let mut result = t.product(&slope, ProductMethod::Auto);
        let (center, center_error) = result.center.add_with_error(p0);
        result.error = (size(&result.error) + size(error) + size(&center_error)).upper_bound();
        result.center = center;
        result
    }

    /// With `x = c + P + N` and `y = d + Q + M`, where `P` and `Q` are in the inputs, and `N` and `M`
    /// are the terms and the private errors:
    ///
    /// `x·y = (c + P)·(d + Q) + (d·N + c·M) + N·M + (N·Q + M·P)`.
    #[inline(always)]
    pub(super) fn product(&self, y: &Self, method: ProductMethod) -> Self {
        let (x, c, d) = (self, &self.center, &y.center);
        let n = Factor { terms: &x.terms, error: &x.error };
        let m = Factor { terms: &y.terms, error: &y.error };

        let (mut center, center_error) = c.mul_with_error(d);
        let mut error = size(&center_error) + (size(d) * size(&x.error) + size(c) * size(&y.error));
        error = error + (size(d) * x.norm() + size(c) * y.norm()).roundoffs(4);

        let (mut shift, radius) = bilinear::range(&n, &m, method);
        error = error + radius;
        let mut inputs = Q::none();
        if Q::KEPT {
            let (constant, remainder);
            (inputs, constant, remainder) = Q::product(c, &x.inputs, d, &y.inputs);
            let sum = constant.add_near(&shift.unwrap_or(B::ZERO));
            error = error + remainder + size(&sum).roundoffs(2);
            error = error + (n.norm() * y.inputs.norm() + m.norm() * x.inputs.norm());
            shift = Some(sum);
        }
        if let Some(shift) = shift {
            let shift_error;
            (center, shift_error) = center.add_with_error(&shift);
            error = error + size(&shift_error);
        }
        let terms = Terms::combine(&x.terms, |a| a.mul_near(d), &y.terms, |b| b.mul_near(c));
        Self { center, inputs, terms, error: error.upper_bound() }
    }
}
