//! The polynomial and the remainder, to read and as text.

use std::fmt;

use super::{
    layout::Layout,
    model::TaylorModel,
    polynomial::{Polynomial, around_zero},
};
use crate::{backend::RoundingBackend, form::Symbol, interval::Interval, text::write_coefficient};

impl<B: RoundingBackend, const DEGREE: usize> TaylorModel<B, DEGREE> {
    /// The variables of the polynomial, in ascending order. Each ranges over `[−1, 1]`: an input is
    /// its midpoint plus its radius times its one variable.
    pub fn variables(&self) -> &[Symbol] {
        self.polynomial.variables()
    }

    /// The degree of the polynomial, which is at most `DEGREE`.
    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    /// The constant term.
    pub fn center(&self) -> B {
        self.polynomial.center().clone()
    }

    /// The other terms that are not zero, by rising degree: the variables of each with their
    /// exponents, and its coefficient.
    pub fn terms(&self) -> impl Iterator<Item = (Vec<(Symbol, usize)>, B)> {
        let (variables, layout) =
            (self.variables(), Layout::of(self.variables().len(), self.degree()));
        let terms = self.polynomial.coefficients().iter().enumerate().skip(1);
        let listed = terms.filter(|(_, c)| **c != B::ZERO).map(|(m, c)| {
            let mut powers: Vec<_> = layout.factors(m).map(|(v, k)| (variables[v], k)).collect();
            powers.reverse();
            (powers, c.clone())
        });
        // Collected, so that the iterator holds no layout and can go to another thread.
        listed.collect::<Vec<_>>().into_iter()
    }

    /// The coefficient of a product of powers of variables, which may come in any order.
    ///
    /// ```
    /// # use qi_core::*;
    /// let x = TaylorModel::<f64, 5>::from(Interval::new(1.0, 5.0)?); // 3 + 2ε
    /// let e = x.variables()[0];
    /// assert_eq!((&x * &x * &x).coefficient(&[(e, 2)]), 36.0);
    /// # Ok::<(), IntervalError>(())
    /// ```
    pub fn coefficient(&self, powers: &[(Symbol, usize)]) -> B {
        let degree = powers.iter().fold(0usize, |sum, (_, k)| sum.saturating_add(*k));
        if degree > self.degree() {
            return B::ZERO;
        }
        let layout = Layout::of(self.variables().len(), self.degree());
        let mut factors = powers.iter().flat_map(|(variable, k)| std::iter::repeat_n(variable, *k));
        let place = factors.try_fold(0, |m, variable| {
            self.variables().binary_search(variable).map(|v| layout.product(1 + v, m))
        });
        place.map_or(B::ZERO, |m| self.polynomial.coefficients()[m].clone())
    }

    /// An interval around zero that contains the value minus the polynomial, at every point. It is the
    /// whole line if only the bounds are known, as for an unbounded value.
    pub fn remainder(&self) -> Interval<B> {
        around_zero(&self.polynomial.error)
    }

    /// The polynomial itself, with a remainder of zero. It is another function than `self`, from which
    /// it differs by a member of [`remainder`](Self::remainder).
    pub fn polynomial(&self) -> Self {
        let mut polynomial: Polynomial<B> = self.polynomial.clone();
        polynomial.error = B::ZERO;
        let range = polynomial.rough_range().into();
        Self::new(polynomial, range)
    }
}

/// The coefficients, rounded to nearest for reading: `1 + 0.5·ε1 + 0.25·ε1²·ε2 ± 1e-9`. For a proof,
/// print the [`bounds`](TaylorModel::bounds).
impl<B: RoundingBackend, const DEGREE: usize> fmt::Display for TaylorModel<B, DEGREE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_finite() {
            return fmt::Display::fmt(&self.bounds(), f);
        }
        write_coefficient(f, self.polynomial.center())?;
        for (powers, coefficient) in self.terms() {
            f.write_str(if coefficient < B::ZERO { " - " } else { " + " })?;
            write_coefficient(f, &coefficient.magnitude())?;
            for (variable, exponent) in powers {
                write!(f, "·{variable}{}", superscript(exponent))?;
            }
        }
        if self.polynomial.error != B::ZERO {
            f.write_str(" ± ")?;
            write_coefficient(f, &self.polynomial.error)?;
        }
        Ok(())
    }
}

impl<B: RoundingBackend, const DEGREE: usize> fmt::Debug for TaylorModel<B, DEGREE> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} in {:?}", self.decorated())
    }
}

/// Nothing for 1.
fn superscript(exponent: usize) -> String {
    const DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let digits = if exponent == 1 { String::new() } else { exponent.to_string() };
    digits.bytes().map(|digit| DIGITS[usize::from(digit - b'0')]).collect()
}
