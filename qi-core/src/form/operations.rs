//! Sums, products and quotients of forms, all in place.

use super::{
    Form, kernel,
    polynomial::{Inputs, Polynomial, ProductMethod},
};
use crate::{
    approximation::Approximation,
    arithmetic::{Arithmetic, Binary},
    backend::RoundingBackend,
    decorated::Decorated,
    interval::Interval,
};

/// All that a form without symbols knows. It is small enough to stay in registers.
pub(super) struct Scalar<B> {
    center: B,
    error: B,
    range: Decorated<B>,
}

impl<B: RoundingBackend> Scalar<B> {
    #[inline(always)]
    pub(super) fn negated(self) -> Self {
        Self { center: -self.center, error: self.error, range: -self.range }
    }
}

impl<B: RoundingBackend, Q: Inputs<B>> Form<B, Q> {
    /// For a form without symbols.
    #[inline(always)]
    pub(super) fn scalar(&self) -> Scalar<B> {
        let Polynomial { center, error, .. } = &self.polynomial;
        Scalar { center: center.clone(), error: error.clone(), range: self.range.clone() }
    }

    #[inline]
    pub(super) fn negate(&mut self) {
        self.polynomial.negate();
        self.range = -&self.range;
    }

    #[inline(always)]
    pub(super) fn add(&mut self, y: &Self) {
        kernel!({
            let x = self.polynomial.summand();
            self.accumulate(y);
            self.end_sum(x, &y.polynomial);
        });
    }

    /// A sum that makes no symbol.
    #[inline(always)]
    fn accumulate(&mut self, y: &Self) {
        self.polynomial.add(&y.polynomial, B::clone);
        self.range += &y.range;
        self.settle();
    }

    #[inline(always)]
    pub(super) fn subtract(&mut self, y: &Self) {
        kernel!({
            let x = self.polynomial.summand();
            self.polynomial.add(&y.polynomial, |b| -b.clone());
            self.range -= &y.range;
            self.settle();
            self.end_sum(x, &y.polynomial);
        });
    }

    #[inline(always)]
    pub(super) fn shift(&mut self, offset: &Scalar<B>) {
        kernel!({
            self.polynomial.shift(&offset.center, &offset.error);
            self.range += &offset.range;
            self.settle_image();
        });
    }

    #[inline(always)]
    pub(super) fn scale(&mut self, factor: &Scalar<B>) {
        kernel!({
            self.polynomial.scale(&factor.center, &factor.error);
            self.range *= &factor.range;
            self.settle_image();
        });
    }

    pub(super) fn divide_by_scalar(&mut self, divisor: &Scalar<B>) {
        let factor = Self::constant(divisor.range.recip()).scalar();
        self.polynomial.scale(&factor.center, &factor.error);
        self.range /= &divisor.range;
        self.settle_image();
    }

    /// A product with a constant is a linear operation, and makes no symbol.
    #[inline(always)]
    pub(super) fn multiply_with(&mut self, y: &Self, method: ProductMethod) {
        if y.is_constant() {
            self.meet_constant(y);
            self.scale(&y.scalar());
        } else if self.is_constant() {
            let factor = self.scalar();
            self.copy_from(y);
            self.scale(&factor);
        } else {
            self.range *= &y.range;
            self.polynomial.multiply(&y.polynomial, method);
            self.settle_nonlinear();
        }
    }

    /// `self·(1/y)`, with one new symbol for both steps. `approximate` gets the bounds of `y`.
    #[inline(always)]
    pub(super) fn divide_with(
        &mut self,
        y: &Self,
        approximate: impl FnOnce(&Interval<B>) -> Approximation<B>,
    ) {
        if y.is_constant() {
            self.meet_constant(y);
            return self.divide_by_scalar(&y.scalar());
        }
        let divisor = y.decorated();
        let approximation = approximate(&divisor.bounds());
        self.range /= divisor;
        let mut reciprocal = Polynomial::constant(B::ZERO, B::ZERO);
        let dividend = self.is_constant().then(|| self.scalar());
        let place = if dividend.is_some() { &mut self.polynomial } else { &mut reciprocal };
        place.copy_from(&y.polynomial);
        place.compose(&approximation);
        match dividend {
            Some(factor) if factor.center == B::ONE && factor.error == B::ZERO => {}
            Some(factor) => self.polynomial.scale(&factor.center, &factor.error),
            None => self.polynomial.multiply(&reciprocal, ProductMethod::Auto),
        }
        self.settle_nonlinear();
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
                last.absorb(&term);
                term = last;
            }
            parts.push(term);
        }
        let total = parts.into_iter().rev().reduce(|later, mut earlier| {
            earlier.absorb(&later);
            earlier
        });
        total.zip(range).map_or_else(
            || Self::constant(Decorated::exact(0.0)),
            |(total, range)| {
                let mut total = total.with_range(range);
                total.name_large_error();
                total
            },
        )
    }

    /// For a partial sum, which nothing else uses.
    #[inline(always)]
    fn absorb(&mut self, y: &Self) {
        kernel!({
            self.accumulate(y);
        });
    }
}
