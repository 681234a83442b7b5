//! The four basic operations, and the functions of one number.

use super::{fit::fit, layout::allowed_degree, model::TaylorModel, polynomial::Polynomial};
use crate::{
    approximation::Curve,
    arithmetic::{Arithmetic, Binary, Unary},
    backend::RoundingBackend,
    decorated::Decorated,
    interval::Interval,
};

impl<B: RoundingBackend, const DEGREE: usize> TaylorModel<B, DEGREE> {
    /// Adds `y` in place, or subtracts it.
    pub(super) fn accumulate(&mut self, y: &Self, subtract: bool) {
        self.polynomial.add(&y.polynomial, subtract);
        self.range = if subtract { &self.range - &y.range } else { &self.range + &y.range };
        self.settle();
    }

    /// Adds pairs, pairs of pairs and so on, so that `n` inputs take time `n·log n`.
    pub(super) fn add_all(terms: impl Iterator<Item = Self>) -> Self {
        let (mut parts, mut range) = (Vec::<Self>::new(), Decorated::exact(0.0));
        for (count, mut term) in (1usize..).zip(terms) {
            // Summed in the order given, so that it is no wider than the sum of the intervals.
            range += &term.range;
            for earlier in parts.drain(parts.len() - count.trailing_zeros() as usize..).rev() {
                term.accumulate(&earlier, false);
            }
            parts.push(term);
        }
        let total = parts.into_iter().rev().reduce(|sum, part| sum + part);
        total.unwrap_or_else(|| Self::exact(0.0)).with_range(&range)
    }

    pub(super) fn multiply(&self, y: &Self) -> Self {
        self.product_in(y, &self.range * &y.range)
    }

    /// `self·y`, which is known to lie in `range`.
    fn product_in(&self, y: &Self, range: Decorated<B>) -> Self {
        if !self.is_finite() || !y.is_finite() || self.is_constant() && y.is_constant() {
            return Self::covering(range);
        }
        let sizes = [self.range.bounds().mag(), y.range.bounds().mag()];
        Self::nonlinear(self.polynomial.times(&y.polynomial, sizes, DEGREE), range)
    }

    /// `x/y = q + (x − q·y)/y` for any `q`. Where `x` and `y` rise together, the new dividend is small,
    /// and so is the share of the reciprocal's error.
    pub(super) fn quotient(&self, y: &Self) -> Self {
        let divisor = y.decorated();
        let range = &self.range / &divisor;
        let reciprocal = y.composed(Unary::Recip, &divisor);
        let q = self.polynomial.center().div_near(y.polynomial.center());
        if !self.is_constant() && !y.is_constant() && q.is_finite() {
            let q = Self::from_bounds(Interval::at(&q));
            let rest = self - &q * y;
            if rest.range.bounds().mag() < self.range.bounds().mig() {
                return (rest * reciprocal + q).with_range(&range);
            }
        }
        self.product_in(&reciprocal, range)
    }

    pub(super) fn apply(&self, f: Unary) -> Self {
        match f {
            Unary::Neg => {
                let mut polynomial = self.polynomial.clone();
                polynomial.negate();
                Self::new(polynomial, -&self.range)
            }
            Unary::Powi(1) => self.clone(),
            Unary::Sqr | Unary::Powi(2) => self.product_in(self, self.range.sqr()),
            Unary::Abs => match self.decorated() {
                x if x.bounds().lo() >= B::ZERO => self.clone().with_range(&x),
                x if x.bounds().hi() <= B::ZERO => -self.clone().with_range(&x),
                x => self.composed(f, &x),
            },
            _ => self.composed(f, &self.decorated()),
        }
    }

    /// `f(self)`, where `self` lies in `argument`.
    fn composed(&self, f: Unary, argument: &Decorated<B>) -> Self {
        let range = unary(f, argument);
        match compose(f, &self.polynomial, &argument.bounds(), &range.bounds(), DEGREE) {
            Some(polynomial) => Self::nonlinear(polynomial, range),
            None => Self::covering(range),
        }
    }
}

// The two matches on a function are long. They are compiled once for a format, whatever the degree.
#[inline(never)]
fn unary<B: RoundingBackend>(f: Unary, x: &Decorated<B>) -> Decorated<B> {
    x.unary(f)
}

#[inline(never)]
pub(super) fn binary<B: RoundingBackend>(
    f: Binary,
    x: &Decorated<B>,
    y: &Decorated<B>,
) -> Decorated<B> {
    x.binary(f, y)
}

/// An error above this share of the width of the values shows that the box is wide.
const WIDE: f64 = 1.0 / 64.0;

/// Stands for `f(x)`, where `p` stands for `x` in `argument`, and `f` takes `values` there.
fn compose<B: RoundingBackend>(
    f: Unary,
    p: &Polynomial<B>,
    argument: &Interval<B>,
    values: &Interval<B>,
    degree: usize,
) -> Option<Polynomial<B>> {
    if p.degree() == 0 {
        return None;
    }
    let degree = allowed_degree(p.variables().len(), degree);
    let curve = Curve::for_degree(degree, f, argument, values)?;
    let mut g = Some(fit(&curve, degree)).filter(|g| g.rough_range().is_common())?;

    // Wherever `f(x)` is defined, `x` is in the domain of the curve, and so `t` is in `[−1, 1]`.
    let exact = |x: &B| Polynomial::constant(x.clone(), B::ZERO);
    let mut t = p.clone();
    t.add(&exact(&curve.origin), true);
    let t = t.times(&exact(&curve.scale), [B::INFINITY, B::INFINITY], degree);
    let mut best = g.of(&t, degree);

    // On a wide box, the high powers of `t` may lose more to truncation than they gain.
    let tolerable = values.wid().mul_near(&B::from_f64(WIDE));
    while g.degree() > 1 && best.error > tolerable && best.error > g.error.add_near(&g.error) {
        g.economize(g.degree() / 2);
        best = Some(g.of(&t, degree)).filter(|lower| lower.error < best.error).unwrap_or(best);
    }
    Some(best)
}
