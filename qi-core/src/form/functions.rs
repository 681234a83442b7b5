//! The functions of [`Arithmetic`] on forms.

use super::{
    Form,
    polynomial::{Inputs, ProductMethod},
};
use crate::{
    approximation::{Approximation, LinearMethod, QuadraticMethod},
    arithmetic::{Arithmetic, Binary, Unary},
    backend::RoundingBackend,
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

    /// `f(self)`. `approximate` gets the bounds of the argument and of the value.
    #[inline(always)]
    pub(super) fn approximated(
        &self,
        f: Unary,
        approximate: impl FnOnce(&Interval<B>, &Interval<B>) -> Approximation<B>,
    ) -> Self {
        let argument = self.decorated();
        let range = argument.unary(f);
        if self.is_constant() && self.is_finite() {
            return Self::constant(range);
        }
        let approximation = approximate(&argument.bounds(), &range.bounds());
        Self::nonlinear(self.polynomial.composed(&approximation), range)
    }

    fn smooth(&self, f: Unary) -> Self {
        self.approximated(f, |x, values| Self::usual_approximation(f, x, values))
    }

    fn square(&self) -> Self {
        if Q::KEPT && !self.is_constant() {
            let polynomial = self.polynomial.product(&self.polynomial, ProductMethod::Auto);
            return Self::nonlinear(polynomial, self.range.sqr());
        }
        self.approximated(Unary::Sqr, |x, values| Self::usual_approximation(Unary::Sqr, x, values))
    }

    fn reciprocal(&self) -> Self {
        self.approximated(Unary::Recip, |x, values| {
            Self::usual_approximation(Unary::Recip, x, values)
        })
    }

    fn negated(&self) -> Self {
        self.changed(Self::negate)
    }

    #[inline(always)]
    pub(super) fn changed(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut form = self.clone();
        change(&mut form);
        form
    }

    #[inline]
    pub(super) fn unary(&self, f: Unary) -> Self {
        match f {
            Unary::Neg => self.negated(),
            Unary::Powi(1) => self.clone(),
            Unary::Sqr | Unary::Powi(2) => self.square(),
            Unary::Recip | Unary::Powi(-1) => self.reciprocal(),
            Unary::Abs => self.absolute_value(),
            _ => self.smooth(f),
        }
    }

    fn multiply(&self, y: &Self) -> Self {
        self.product(y, ProductMethod::Auto)
    }

    fn divide(&self, y: &Self) -> Self {
        self.quotient(y, |x, values| Self::usual_approximation(Unary::Recip, x, values))
    }

    #[inline]
    pub(super) fn binary(&self, f: Binary, y: &Self) -> Self {
        match f {
            Binary::Add => self.changed(|x| x.add(y)),
            Binary::Sub => self.changed(|x| x.subtract(y)),
            Binary::Mul => self.multiply(y),
            Binary::Div => self.divide(y),
            _ => self.composite(f, y),
        }
    }

    #[inline]
    pub(super) fn binary_assign(&mut self, f: Binary, y: &Self) {
        match f {
            Binary::Add => self.add(y),
            Binary::Sub => self.subtract(y),
            Binary::Mul if y.is_constant() => self.scale(y),
            Binary::Div if y.is_constant() => self.divide_by_constant(y),
            _ => *self = self.binary(f, y),
        }
    }

    fn absolute_value(&self) -> Self {
        let argument = self.decorated();
        if argument.bounds().lo() >= B::ZERO {
            self.clone().with_range(argument)
        } else if argument.bounds().hi() <= B::ZERO {
            self.negated().with_range(-argument)
        } else {
            self.smooth(Unary::Abs)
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
            Binary::Hypot => {
                Some(self.square().changed(|sum| sum.add(&y.square())).smooth(Unary::Sqrt))
            }
            Binary::Powf => match b.as_i32() {
                Some(n) => Some(self.unary(Unary::Powi(n))),
                None => (a.lo() > B::ZERO)
                    .then(|| self.smooth(Unary::Ln).multiply(y).smooth(Unary::Exp)),
            },
            Binary::Atan2 => self.angle(&a, y, &b),
            _ => self.remainder(y),
        };
        match form {
            Some(form) => form.with_range(range),
            None => Self::opaque(range),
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
        sum.scale(&Self::constant(Decorated::exact(0.5)));
        sum
    }

    /// `x − n·y`, if the quotient has one integer part `n`.
    fn remainder(&self, y: &Self) -> Option<Self> {
        let whole = self.divide(y).decorated().trunc();
        whole
            .bounds()
            .is_singleton()
            .then(|| self.binary(Binary::Sub, &y.multiply(&Self::constant(whole))))
    }

    /// The angle of `(x, self)`, measured from the axis that is nearer, and not across the cut.
    fn angle(&self, ordinates: &Interval<B>, x: &Self, abscissas: &Interval<B>) -> Option<Self> {
        let turned =
            |half_turns: f64| Self::constant(Decorated::constant(&Constant::PI) * half_turns);
        let side = if ordinates.lo() >= B::ZERO { 1.0 } else { -1.0 };
        if ordinates.mig() > abscissas.mig() {
            Some(turned(side / 2.0).binary(Binary::Sub, &x.divide(self).smooth(Unary::Atan)))
        } else if abscissas.lo() > B::ZERO {
            Some(self.divide(x).smooth(Unary::Atan))
        } else if abscissas.hi() < B::ZERO
            && (ordinates.lo() >= B::ZERO || ordinates.hi() < B::ZERO)
        {
            Some(turned(side).binary(Binary::Add, &self.divide(x).smooth(Unary::Atan)))
        } else {
            None
        }
    }
}
