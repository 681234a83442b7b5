//! Sums, products and quotients of forms.

use super::{
    Form,
    polynomial::{Inputs, Polynomial, ProductMethod},
};
use crate::{
    approximation::Approximation,
    arithmetic::{Arithmetic, Binary},
    backend::RoundingBackend,
    decorated::Decorated,
    interval::Interval,
};

impl<B: RoundingBackend, Q: Inputs<B>> Form<B, Q> {
    #[inline]
    pub(super) fn negate(&mut self) {
        self.polynomial.negate();
        self.range = -&self.range;
    }

    pub(super) fn add(&mut self, y: &Self) {
        self.polynomial.add(&y.polynomial, B::clone);
        self.range += &y.range;
        self.settle();
    }

    pub(super) fn subtract(&mut self, y: &Self) {
        self.polynomial.add(&y.polynomial, |b| -b.clone());
        self.range -= &y.range;
        self.settle();
    }

    /// Multiplies by a form without symbols, which is a linear operation.
    pub(super) fn scale(&mut self, factor: &Self) {
        self.polynomial.scale(&factor.polynomial.center, &factor.polynomial.error);
        self.range *= &factor.range;
        self.settle();
    }

    /// Divides by a form without symbols.
    pub(super) fn divide_by_constant(&mut self, divisor: &Self) {
        let factor = Self::constant(divisor.range.recip()).polynomial;
        self.polynomial.scale(&factor.center, &factor.error);
        self.range /= &divisor.range;
        self.settle();
    }

    #[inline(always)]
    pub(super) fn product(&self, y: &Self, method: ProductMethod) -> Self {
        if self.is_constant() || y.is_constant() {
            let (mut product, factor) =
                if y.is_constant() { (self.clone(), y) } else { (y.clone(), self) };
            product.scale(factor);
            return product;
        }
        Self::nonlinear(self.polynomial.product(&y.polynomial, method), &self.range * &y.range)
    }

    /// `self·(1/y)`, with one new symbol for both steps. `approximate` gets the bounds of `y` and of `1/y`.
    #[inline(always)]
    pub(super) fn quotient(
        &self,
        y: &Self,
        approximate: impl FnOnce(&Interval<B>, &Interval<B>) -> Approximation<B>,
    ) -> Self {
        if y.is_constant() {
            let mut quotient = self.clone();
            quotient.divide_by_constant(y);
            return quotient;
        }
        let divisor = y.decorated();
        let bounds = divisor.bounds();
        let mut quotient = y.polynomial.composed(&approximate(&bounds, &bounds.recip()));
        if self.is_constant() {
            quotient.scale(&self.polynomial.center, &self.polynomial.error);
        } else {
            quotient = self.polynomial.product(&quotient, ProductMethod::Auto);
        }
        Self::nonlinear(quotient, &self.range / divisor)
    }

    #[inline(always)]
    pub(super) fn nonlinear(polynomial: Polynomial<B, Q>, range: Decorated<B>) -> Self {
        let mut form = Self { polynomial, range };
        form.settle_nonlinear();
        form
    }

    /// Adds terms whose symbols come in order in place, and merges the rest as a merge sort does,
    /// so that the time is `n·log n` in any order.
    pub(super) fn sum(terms: impl Iterator<Item = Self>) -> Self {
        let (mut parts, mut range) = (Vec::<Self>::new(), None);
        for mut term in terms {
            // Summed in the order given, so that it is no wider than the sum of the intervals.
            range = Some(range.map_or_else(
                || term.range.clone(),
                |sum: Decorated<B>| sum.binary(Binary::Add, &term.range),
            ));
            while let Some(mut last) =
                parts.pop_if(|last| last.polynomial.merges_cheaply(&term.polynomial))
            {
                last.add(&term);
                term = last;
            }
            parts.push(term);
        }
        let total = parts.into_iter().rev().reduce(|later, mut earlier| {
            earlier.add(&later);
            earlier
        });
        total.zip(range).map_or_else(
            || Self::constant(Decorated::exact(0.0)),
            |(total, range)| total.with_range(range),
        )
    }
}
