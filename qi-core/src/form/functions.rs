//! The functions of [`Arithmetic`] on forms.

use super::{
    Form, kernel,
    polynomial::{Inputs, ProductMethod},
};
use crate::{
    approximation::{Approximation, LinearMethod, QuadraticMethod},
    arithmetic::{Arithmetic, Binary, Unary},
    backend::{RoundingBackend, vectorized},
    constant::Constant,
    decorated::Decorated,
    interval::Interval,
};

impl<B: RoundingBackend, Q: Inputs<B>> Form<B, Q> {
    /// What the operators use for `f` on `x`, where it takes `values`.
    #[inline(always)]
    fn usual_approximation(f: Unary, x: &Interval<B>, values: &Interval<B>) -> Approximation<B> {
        if Q::KEPT {
            Approximation::parabola_for(f, x, values, QuadraticMethod::Auto)
        } else {
            Approximation::line_for(f, x, values, LinearMethod::Auto)
        }
    }

    /// Becomes `f(self)`. `approximate` gets the bounds of the argument and of the value.
    #[inline(always)]
    pub(super) fn apply_with(
        &mut self,
        f: Unary,
        approximate: impl FnOnce(&Interval<B>, &Interval<B>) -> Approximation<B>,
    ) {
        let argument = self.decorated();
        self.range = argument.unary(f);
        if self.is_constant() && self.is_finite() {
            *self = Self::constant(self.range.clone());
        } else {
            self.polynomial.compose(&approximate(&argument.bounds(), &self.range.bounds()));
            self.settle_nonlinear();
        }
    }

    #[inline(always)]
    fn apply_usual(&mut self, f: Unary) {
        self.apply_with(
            f,
            #[inline(always)]
            |x, values| Self::usual_approximation(f, x, values),
        );
    }

    fn apply(&mut self, f: Unary) {
        vectorized!({ self.apply_usual(f) });
    }

    fn smooth(mut self, f: Unary) -> Self {
        self.apply(f);
        self
    }

    /// For a copy of `x`.
    #[inline(always)]
    fn square(&mut self, x: &Self) {
        kernel!({
            if Q::KEPT && !self.is_constant() {
                self.range = self.range.unary(Unary::Sqr);
                self.polynomial.multiply(&x.polynomial, ProductMethod::Auto);
                self.settle_nonlinear();
            } else {
                self.apply_usual(Unary::Sqr);
            }
        });
    }

    #[inline(always)]
    fn invert(&mut self) {
        kernel!({
            self.apply_usual(Unary::Recip);
        });
    }

    fn negated(&self) -> Self {
        self.changed(Self::negate)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn unary(&self, f: Unary) -> Self {
        self.changed(|copy| copy.unary_of_copy(f, self))
    }

    /// Turns a copy of `x` into `f(x)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn unary_of_copy(&mut self, f: Unary, x: &Self) {
        match f {
            Unary::Neg => self.negate(),
            Unary::Powi(1) => {}
            Unary::Sqr | Unary::Powi(2) => self.square(x),
            Unary::Recip | Unary::Powi(-1) => self.invert(),
            Unary::Abs => self.drop_sign(),
            _ => self.apply(f),
        }
    }

    #[inline(always)]
    fn multiply(&mut self, y: &Self) {
        kernel!({
            self.multiply_with(y, ProductMethod::Auto);
        });
    }

    #[inline(always)]
    fn divide(&mut self, y: &Self) {
        kernel!({
            self.divide_with(
                y,
                #[inline(always)]
                |x| Approximation::for_reciprocal(x, Q::KEPT),
            );
        });
    }

    #[inline(always)]
    pub(super) fn binary(&self, f: Binary, y: &Self) -> Self {
        self.changed(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |x| x.binary_assign(f, y),
        )
    }

    /// Where `y` is a literal, this inlines to one call, and `y` is never built.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn binary_assign(&mut self, f: Binary, y: &Self) {
        if y.is_constant() {
            self.meet_constant(y);
        }
        match (f, y.is_constant()) {
            (Binary::Add, true) => self.shift(&y.scalar()),
            (Binary::Sub, true) => self.shift(&y.scalar().negated()),
            (Binary::Mul, true) => self.scale(&y.scalar()),
            (Binary::Div, true) => self.divide_by_scalar(&y.scalar()),
            (Binary::Add, false) => self.add(y),
            (Binary::Sub, false) => self.subtract(y),
            (Binary::Mul, false) => self.multiply(y),
            (Binary::Div, false) => self.divide(y),
            _ => *self = self.composite(f, y),
        }
    }

    fn drop_sign(&mut self) {
        self.range = self.decorated();
        let bounds = self.range.bounds();
        if bounds.hi() <= B::ZERO {
            self.negate();
        } else if bounds.lo() < B::ZERO {
            self.apply(Unary::Abs);
        }
    }

    /// A function of two forms, through an identity that holds on all of their bounds. The interval
    /// beside it comes from the function itself.
    fn composite(&self, f: Binary, y: &Self) -> Self {
        let (first, second) = (self.decorated(), y.decorated());
        let range = first.binary(f, &second);
        if self.is_constant() && y.is_constant() && self.is_finite() && y.is_finite() {
            return Self::constant(range);
        }
        let (a, b) = (first.bounds(), second.bounds());
        let form = match f {
            Binary::Min => Some(self.negated().larger(&y.negated()).negated()),
            Binary::Max => Some(self.larger(y)),
            Binary::Hypot => Some(
                self.unary(Unary::Sqr)
                    .binary(Binary::Add, &y.unary(Unary::Sqr))
                    .smooth(Unary::Sqrt),
            ),
            Binary::Powf => match b.as_i32() {
                Some(n) => Some(self.unary(Unary::Powi(n))),
                None => (a.lo() > B::ZERO)
                    .then(|| self.unary(Unary::Ln).binary(Binary::Mul, y).smooth(Unary::Exp)),
            },
            Binary::Atan2 => self.angle(&a, y, &b),
            _ => self.remainder(y),
        };
        match form {
            Some(form) => form.with_range(range),
            None => {
                let mut form = Self::constant(range);
                form.give_up();
                form
            }
        }
    }

    /// `max(x, y) = (x + y + |x − y|)/2`.
    fn larger(&self, y: &Self) -> Self {
        let difference = self.binary(Binary::Sub, y);
        let gap = difference.decorated().bounds();
        if gap.lo() >= B::ZERO {
            return self.clone();
        } else if gap.hi() <= B::ZERO {
            return y.clone();
        }
        let mut sum = difference.smooth(Unary::Abs);
        sum.add(self);
        sum.add(y);
        sum.scale(&Self::constant(Decorated::exact(0.5)).scalar());
        sum
    }

    /// `x − n·y`, if the quotient has one integer part `n`.
    fn remainder(&self, y: &Self) -> Option<Self> {
        let whole = self.binary(Binary::Div, y).decorated().trunc();
        whole
            .bounds()
            .is_singleton()
            .then(|| self.binary(Binary::Sub, &y.binary(Binary::Mul, &Self::constant(whole))))
    }

    /// The angle of `(x, self)`, measured from the axis that is nearer, and not across the cut.
    fn angle(&self, ordinates: &Interval<B>, x: &Self, abscissas: &Interval<B>) -> Option<Self> {
        let turned =
            |half_turns: f64| Self::constant(Decorated::constant(&Constant::PI) * half_turns);
        let arc = |rise: &Self, run: &Self| rise.binary(Binary::Div, run).smooth(Unary::Atan);
        let side = if ordinates.lo() >= B::ZERO { 1.0 } else { -1.0 };
        if ordinates.mig() > abscissas.mig() {
            Some(turned(side / 2.0).binary(Binary::Sub, &arc(x, self)))
        } else if abscissas.lo() > B::ZERO {
            Some(arc(self, x))
        } else if abscissas.hi() < B::ZERO
            && (ordinates.lo() >= B::ZERO || ordinates.hi() < B::ZERO)
        {
            Some(turned(side).binary(Binary::Add, &arc(self, x)))
        } else {
            None
        }
    }
}
