//! Polynomials with interval coefficients, after Kondoh, "A history of interval arithmetic and computer algebra".

mod envelope;
mod error;
mod monomial;
mod operators;
mod parse;
mod print;
mod zeros;

use std::collections::{BTreeMap, BTreeSet};

pub use envelope::Envelope;
pub use error::PolynomialError;
use monomial::{Factor, Monomial, Term, tails};
use qi_core::{Arithmetic, Enclosure, Interval, RoundingBackend};

/// A polynomial in named variables, with an interval for each coefficient.
///
/// It stands for every real polynomial whose coefficients lie in the intervals, and the result of an
/// operation covers the results for all of those. A symbolic coefficient is one more variable.
///
/// ```
/// # use qi_solve::Polynomial;
/// let p: Polynomial = "[1, 2]*x^2 + a*x + [2, 3]".parse()?;
/// let q: Polynomial = "b*x + [0, 1]".parse()?;
/// assert_eq!((p + q).to_string(), "[1, 2]*x^2 + (a + b)*x + [2, 4]");
/// # Ok::<(), qi_solve::PolynomialError>(())
/// ```
///
/// # Panics
///
/// A product panics if the power of a variable would exceed `i32::MAX`.
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial<B: RoundingBackend = f64> {
    /// No coefficient is `[0, 0]`.
    terms: BTreeMap<Monomial, Interval<B>>,
}

impl<B: RoundingBackend> Polynomial<B> {
    /// The polynomial without terms.
    pub const ZERO: Self = Self { terms: BTreeMap::new() };

    /// The variable of this name.
    pub fn variable(name: &str) -> Self {
        Self::from_terms([(Monomial::power(name, 1), Interval::exact(1.0))])
    }

    /// `c₀ + c₁·x + c₂·x² + …` in the variable of this name.
    pub fn from_coefficients(
        name: &str,
        coefficients: impl IntoIterator<Item = Interval<B>>,
    ) -> Self {
        Self::from_terms((0..).map(|k| Monomial::power(name, k)).zip(coefficients))
    }

    /// The names of the variables that occur, in the order of printing: those that begin with `x`, `y` or
    /// `z`, then the others, each group alphabetically.
    pub fn variables(&self) -> Vec<&str> {
        let variables: BTreeSet<_> = self.factors().map(|factor| &factor.variable).collect();
        variables.into_iter().rev().map(|variable| variable.name()).collect()
    }

    /// The highest power of a variable; 0 if it does not occur.
    pub fn degree(&self, name: &str) -> u32 {
        self.terms.keys().map(|monomial| monomial.power_of(name)).max().unwrap_or(0)
    }

    /// The polynomial in the other variables that multiplies a power of one variable.
    pub fn coefficient(&self, name: &str, power: u32) -> Self {
        let terms = self.terms.iter().filter(|(monomial, _)| monomial.power_of(name) == power);
        Self::from_terms(terms.map(|(monomial, c)| (monomial.with_power(name, 0), c.clone())))
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Interval<B>> {
        self.factors().next().is_none().then(|| self.terms.values().sum())
    }

    /// The derivative with respect to a variable.
    pub fn derivative(&self, name: &str) -> Self {
        Self::from_terms(self.terms.iter().filter_map(|(monomial, c)| {
            let power = monomial.power_of(name);
            Some((monomial.with_power(name, power.checked_sub(1)?), c * f64::from(power)))
        }))
    }

    /// The `n`th power.
    pub fn pow(&self, n: u32) -> Self {
        (0..u32::BITS - n.leading_zeros()).rev().fold(Self::from(1.0), |power, bit| {
            let square = power.square();
            if n >> bit & 1 == 1 { square.times(self) } else { square }
        })
    }

    /// This polynomial with another, or with an interval, in the place of a variable.
    pub fn substitute(&self, name: &str, value: impl Into<Self>) -> Self {
        let value = value.into();
        let powers: BTreeSet<_> =
            self.terms.keys().map(|monomial| monomial.power_of(name)).collect();
        powers.into_iter().map(|power| self.coefficient(name, power) * value.pow(power)).sum()
    }

    /// The value by Horner's rule, in any enclosure: an interval, a form or a disc.
    ///
    /// # Errors
    ///
    /// If a variable that occurs is given no value.
    pub fn evaluate<E: Enclosure<Backend = B>>(
        &self,
        values: &[(&str, E)],
    ) -> Result<E, PolynomialError> {
        horner(&self.leading_first(), values)
    }

    /// The tightest polynomial of another format that covers this one.
    pub fn convert<C: RoundingBackend>(&self) -> Polynomial<C> {
        Polynomial::from_terms(
            self.terms.iter().map(|(monomial, c)| (monomial.clone(), c.convert())),
        )
    }

    fn from_terms(terms: impl IntoIterator<Item = (Monomial, Interval<B>)>) -> Self {
        Self::ZERO.with_terms(terms)
    }

    /// Adds terms.
    fn with_terms(mut self, terms: impl IntoIterator<Item = (Monomial, Interval<B>)>) -> Self {
        for (monomial, c) in terms {
            let sum = self.terms.remove(&monomial).unwrap_or(Interval::ZERO) + c;
            if sum != Interval::ZERO {
                self.terms.insert(monomial, sum);
            }
        }
        self
    }

    fn times(&self, other: &Self) -> Self {
        let pairs = self.terms.iter().flat_map(|s| other.terms.iter().map(move |t| (s, t)));
        Self::from_terms(pairs.map(|((m, a), (n, b))| (m.times(n), a * b)))
    }

    /// Unlike a product, it knows that a coefficient times itself is not negative.
    fn square(&self) -> Self {
        let pairs = self.terms.iter().flat_map(|s| self.terms.range(s.0..).map(move |t| (s, t)));
        Self::from_terms(
            pairs.map(|((m, a), (n, b))| (m.times(n), if m == n { a.sqr() } else { a * b * 2.0 })),
        )
    }

    fn factors(&self) -> impl Iterator<Item = &Factor> {
        self.terms.keys().flat_map(Monomial::factors)
    }

    fn leading_first(&self) -> Vec<Term<'_, B>> {
        self.terms.iter().rev().map(|(monomial, c)| (monomial.factors(), c)).collect()
    }
}

/// The sum, over the variables that lead a term, of a polynomial in that variable.
fn horner<E: Enclosure>(
    terms: &[Term<'_, E::Backend>],
    values: &[(&str, E)],
) -> Result<E, PolynomialError> {
    let lead = |term: &Term<'_, E::Backend>| term.0.first().map(|factor| factor.variable.clone());
    let parts = terms.chunk_by(|s, t| lead(s) == lead(t)).map(|part| {
        let Some(variable) = lead(&part[0]) else { return Ok(E::from(part[0].1.clone())) };
        let (_, x) = (values.iter().find(|(name, _)| *name == variable.name()))
            .ok_or_else(|| PolynomialError::MissingValue(variable.name().to_owned()))?;
        let (mut sum, mut last) = (E::exact(0.0), part[0].0[0].power);
        for group in part.chunk_by(|s, t| s.0[0] == t.0[0]) {
            let power = group[0].0[0].power;
            sum = sum * x.powi((last - power) as i32) + horner(&tails(group), values)?;
            last = power;
        }
        Ok(sum * x.powi(last as i32))
    });
    parts.sum()
}
