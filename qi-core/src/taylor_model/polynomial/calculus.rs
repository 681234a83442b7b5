//! Values, means and integrals in one variable. The coefficients go through interval arithmetic.

use super::{Polynomial, Variables, places, union};
use crate::{
    backend::RoundingBackend,
    form::Symbol,
    interval::Interval,
    taylor_model::layout::{Layout, allowed_degree, term_count},
};

/// `Σ cₖ·xᵏ`, by Horner's rule.
pub(in crate::taylor_model) fn evaluate<B: RoundingBackend>(
    c: &[Interval<B>],
    x: &Interval<B>,
) -> Interval<B> {
    c.iter().rev().fold(Interval::ZERO, |sum, c| sum * x + c)
}

/// Turns the coefficients of `p(x)` into those of `s ↦ p(offset + factor·s)`.
pub(in crate::taylor_model) fn substitute<B: RoundingBackend>(
    c: &mut [Interval<B>],
    offset: &Interval<B>,
    factor: &Interval<B>,
) {
    let mut power = Interval::at(&B::ONE);
    for k in 0..c.len() {
        // Each pass of Horner's rule divides by `x − offset`, and leaves one more coefficient.
        if power != Interval::ZERO {
            for i in (k..c.len() - 1).rev() {
                c[i] = &c[i] + &c[i + 1] * offset;
            }
        }
        c[k] *= &power;
        power *= factor;
    }
}

/// Lets `change` rewrite a polynomial as one in variable `v`, for each monomial in the others. It must
/// leave a constant as it is, or the highest terms must be zero.
pub(super) fn change_fibres<B: RoundingBackend>(
    layout: &Layout,
    v: usize,
    coefficients: &mut [Interval<B>],
    change: &dyn Fn(&mut [Interval<B>]),
) {
    let mut fibre = Vec::new();
    layout.for_each_fibre(v, coefficients.len(), &mut |places| {
        if places.iter().any(|&place| coefficients[place] != Interval::ZERO) {
            fibre.extend(places.iter().map(|&place| coefficients[place].clone()));
            change(&mut fibre);
            places.iter().zip(fibre.drain(..)).for_each(|(&place, c)| coefficients[place] = c);
        }
    });
}

fn integer<B: RoundingBackend>(k: usize) -> Interval<B> {
    Interval::at(&B::from_f64(k as f64))
}

impl<B: RoundingBackend> Polynomial<B> {
    /// Stands for the value where the variable is any member of `value`.
    pub(in crate::taylor_model) fn fix(&mut self, variable: Symbol, value: &Interval<B>) {
        self.remove(variable, &|c| evaluate(c, value));
    }

    /// Stands for the mean as the variable runs from `a` to `b`. The mean of the error is no larger
    /// than its bound, and that of `εᵏ` is `(aᵏ + aᵏ⁻¹·b + … + bᵏ)/(k + 1)`.
    pub(in crate::taylor_model) fn average(&mut self, variable: Symbol, [a, b]: &[Interval<B>; 2]) {
        self.remove(variable, &|c| {
            let one = || integer(1);
            let (mut mean, mut sum, mut power) = (c[0].clone(), one(), one());
            for (k, c) in c.iter().enumerate().skip(1) {
                power *= b;
                sum = sum * a + &power;
                mean += c * &sum / integer(k + 1);
            }
            mean
        });
    }

    /// Replaces each polynomial in the variable by a number, which for a constant is that constant.
    fn remove(&mut self, variable: Symbol, number: &dyn Fn(&[Interval<B>]) -> Interval<B>) {
        let Ok(v) = self.variables.binary_search(&variable) else { return };
        let (n, mut coefficients) = (self.variables.len(), self.enclosures());
        change_fibres(&Layout::of(n, self.degree), v, &mut coefficients, &|c| c[0] = number(c));
        let others: Vec<usize> = (0..n).filter(|&other| other != v).collect();
        let places = places(&others, n, self.degree).into_iter();
        self.set_coefficients(&places.map(|m| coefficients[m].clone()).collect::<Vec<_>>());
        self.variables.remove(v);
        if others.is_empty() {
            self.degree = 0;
        }
        self.trim();
    }

    /// Stands for the integral over `x = c + radius·ε`, from where `ε` is `start` to the point itself,
    /// which is at most `length` away in `x`. The degree rises by one.
    pub(in crate::taylor_model) fn integrate(
        &mut self,
        variable: Symbol,
        radius: &B,
        start: &Interval<B>,
        length: &B,
    ) {
        let variables: Variables = union(&self.variables, &[variable]);
        let (n, v) = (variables.len(), variables.partition_point(|other| *other < variable));
        self.economize(allowed_degree(n, self.degree + 1) - 1);
        if !self.rough_range().is_common() {
            *self = Self::covering(&Interval::ENTIRE);
            return;
        }
        self.extend_to(&variables);
        self.degree += 1;
        let mut coefficients = self.enclosures();
        coefficients.resize(term_count(n, self.degree), Interval::ZERO);
        change_fibres(&Layout::of(n, self.degree), v, &mut coefficients, &|c| {
            for k in (1..c.len()).rev() {
                c[k] = &c[k - 1] * Interval::at(radius) / integer(k);
            }
            c[0] = Interval::ZERO;
            c[0] = -evaluate(c, start);
        });
        // The integral of the error is at most its bound times the length of the way.
        self.error = self.error.mul_up(length);
        self.set_coefficients(&coefficients);
        self.trim();
    }
}
