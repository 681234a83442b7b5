//! Polynomials in symbols with a private error: the algebra of both kinds of form.
//!
//! A polynomial *stands for* a number if, at the true values of the symbols, the two differ by at
//! most the error. Each operation here maps polynomials that stand for its operands to one that
//! stands for its result. On overflow, the centre or the radius of the result is not finite.

mod bilinear;
mod inputs;
mod quadratic;
mod terms;

use bilinear::Balance;
pub use bilinear::ProductMethod;
pub(super) use inputs::{Inputs, NoInputs};
pub(super) use quadratic::Quadratic;
pub(super) use terms::Terms;

use crate::{
    approximation::Approximation,
    backend::{RoundingBackend, vectorized},
    interval::Interval,
    size::{Size, nonnegative, size},
};

/// The linear terms that stay off the heap.
pub(super) const INLINE_TERMS: usize = 12;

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

    #[inline(always)]
    pub(super) fn set_constant(&mut self, center: B, error: B) {
        (self.center, self.error) = (center, error);
        self.inputs.clear();
        self.terms.clear();
    }

    /// Becomes a copy of `source`, without the moves of a clone.
    #[inline(always)]
    pub(super) fn copy_from(&mut self, source: &Self) {
        (self.center, self.error) = (source.center.clone(), source.error.clone());
        self.inputs.copy_from(&source.inputs);
        self.terms.clone_from(&source.terms);
    }

    /// The number of symbols.
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.terms.len() + self.inputs.len()
    }

    /// The number of coefficients of second order that are stored.
    #[inline(always)]
    pub(super) fn second_order_len(&self) -> usize {
        self.inputs.second_order_len()
    }

    /// Whether adding `y` takes a time that follows the symbols of `y`.
    pub(super) fn merges_cheaply(&self, y: &Self) -> bool {
        self.len() <= 2 * y.len()
            || (self.terms.precedes(&y.terms) && self.inputs.precedes(&y.inputs))
    }

    /// The sum of the absolute coefficients.
    #[inline(always)]
    fn norm(&self) -> Size<B> {
        let linear = nonnegative(self.terms.norm());
        if Q::KEPT { linear + self.inputs.norm() } else { linear }
    }

    /// About the error of `count` roundings of the value, underflow included. It is no bound.
    #[inline(always)]
    pub(super) fn roundoffs(&self, count: f64) -> B {
        let (count, magnitude) = (B::from_f64(count), (size(&self.center) + self.norm()).nearest());
        let relative = magnitude.mul_near(&count.mul_near(&B::unit_roundoff()));
        relative.add_near(&count.mul_near(&B::underflow_bound()))
    }

    /// A bound on the distance from the centre.
    #[inline(always)]
    pub(super) fn radius(&self) -> B {
        (self.norm() + nonnegative(&self.error)).upper_bound()
    }

    /// Whether the values are finite with a factor of about 4 to spare, and spread over `width`
    /// but for its tenth digit. Not if `width` is NaN.
    #[inline(always)]
    pub(super) fn is_moderate_and_spans(&self, width: &B) -> bool {
        let radius = self.norm() + nonnegative(&self.error);
        let nearly_half = B::from_f64(0.499_999_999_5);
        let spans = width.mul_near(&nearly_half) <= radius.nearest();
        let limit = B::max_finite().mul_near(&B::from_f64(0.25));
        spans & ((size(&self.center) + radius).nearest() < limit)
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
        if self.error > B::ZERO {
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
        let rounded = if self.terms.is_long_like(&y.terms) {
            self.add_long_terms(y, signed);
            nonnegative(self.terms.norm())
        } else {
            self.terms.add(&y.terms, signed)
        };
        let (center, center_error) = self.center.add_with_error(&signed(&y.center));
        let mut error = nonnegative(&self.error)
            + nonnegative(&y.error)
            + size(&center_error)
            + rounded.roundoffs_of_sums(2);
        if Q::KEPT {
            error = error + self.inputs.add(&y.inputs, signed);
        }
        (self.center, self.error) = (center, error.upper_bound());
    }

    /// Terms that make one roundoff of the operands at most, all together, join the error.
    #[inline(never)]
    fn add_long_terms(&mut self, y: &Self, signed: impl Fn(&B) -> B + Copy) {
        let roundoff = self.roundoffs(1.0).add_near(&y.roundoffs(1.0));
        let budget = if roundoff.is_finite() { roundoff } else { B::ZERO };
        let dropped = self.terms.add_long(&y.terms, signed, &budget);
        self.error = (nonnegative(&self.error) + dropped).upper_bound();
    }

    /// Adds the constant `offset ± offset_error`.
    #[inline(always)]
    pub(super) fn shift(&mut self, offset: &B, offset_error: &B) {
        let (center, center_error) = self.center.add_with_error(offset);
        let error = nonnegative(&self.error) + size(offset_error) + size(&center_error);
        (self.center, self.error) = (center, error.upper_bound());
    }

    /// Multiplies by the constant `factor ± factor_error`.
    #[inline(always)]
    pub(super) fn scale(&mut self, factor: &B, factor_error: &B) {
        let (center, center_error) = self.center.mul_with_error(factor);
        let magnitude = size(&self.center) + self.norm() + nonnegative(&self.error);
        let error =
            self.scale_deviation(factor) + size(factor_error) * magnitude + size(&center_error);
        (self.center, self.error) = (center, error.upper_bound());
    }

    /// Multiplies all coefficients, and returns the new error of all but the centre.
    #[inline(always)]
    fn scale_deviation(&mut self, factor: &B) -> Size<B> {
        let error =
            size(factor) * nonnegative(&self.error) + (size(factor) * self.norm()).roundoffs(2);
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

    /// Becomes `f(self)`, for a number in the interval on which `approximation` was made for `f`.
    #[inline(always)]
    pub(super) fn compose(&mut self, approximation: &Approximation<B>) {
        let Approximation { origin, scale, coefficients: [p0, p1, p2], error } = approximation;
        if !Q::KEPT || (*p2 == B::ZERO && *scale == B::ONE) {
            return self.map_linearly(origin, p1, p0, error);
        }
        // p₀ + t·(p₁ + p₂·t)
        self.map_linearly(origin, scale, &B::ZERO, &B::ZERO);
        let mut slope = Self::constant(B::ZERO, B::ZERO);
        slope.copy_from(self);
        slope.map_linearly(&B::ZERO, p2, p1, &B::ZERO);
        self.multiply(&slope, ProductMethod::Auto);
        self.shift(p0, error);
    }

    /// With `x = c + P + N` and `y = d + Q + M`, where `P` and `Q` are in the inputs, and `N` and `M`
    /// are the terms and the private errors, each of which acts as a symbol that no other form has:
    ///
    /// `x·y = (c + P)·(d + Q) + (d·N + c·M) + N·M + (N·Q + M·P)`.
    #[inline(always)]
    pub(super) fn multiply(&mut self, y: &Self, method: ProductMethod) {
        vectorized!({ self.multiply_by_parts(y, method) });
    }

    #[inline(always)]
    fn multiply_by_parts(&mut self, y: &Self, method: ProductMethod) {
        let (c, d) = (&self.center.clone(), &y.center.clone());
        let n = nonnegative(self.terms.norm()) + nonnegative(&self.error);
        let m = nonnegative(y.terms.norm()) + nonnegative(&y.error);
        let (mut center, center_error) = c.mul_with_error(d);
        let mut error = (size(d) * self.norm() + size(c) * y.norm()).roundoffs(4)
            + (size(d) * nonnegative(&self.error) + size(c) * nonnegative(&y.error))
            + size(&center_error);
        if Q::KEPT {
            error = error + (n.clone() * y.inputs.norm() + m.clone() * self.inputs.norm());
        }

        let best = if !B::HAS_LANES && method == ProductMethod::Best {
            self.best_bilinear(y)
        } else {
            None
        };
        let mut balance = Balance::new(
            self.terms.norm().add_near(&self.error),
            y.terms.norm().add_near(&y.error),
        );
        let (left, right) = (|a: &B| a.mul_near(d), |b: &B| b.mul_near(c));
        self.terms.combine(
            left,
            &y.terms,
            right,
            #[inline(always)]
            |a, b| balance.share(a, b),
        );
        let sharper = if method == ProductMethod::Auto { balance.range() } else { best };
        let (mut shift, radius) = sharper.unwrap_or_else(|| (B::ZERO, n * m));

        if Q::KEPT {
            let (constant, remainder) = self.inputs.multiply(c, d, &y.inputs);
            shift = shift.add_near(&constant);
            error = error + size(&shift).roundoffs(2) + remainder;
        }
        let shift_error;
        (center, shift_error) = center.add_with_error(&shift);
        (self.center, self.error) = (center, (error + radius + size(&shift_error)).upper_bound());
    }

    /// The exact range of `N·M`.
    fn best_bilinear(&self, y: &Self) -> Option<bilinear::Range<B>> {
        let mut columns = Terms::columns(&self.terms, &y.terms);
        columns.extend([[self.error.clone(), B::ZERO], [B::ZERO, y.error.clone()]]);
        bilinear::best(columns)
    }
}
