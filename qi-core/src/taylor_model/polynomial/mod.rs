//! A polynomial in variables that range over `[−1, 1]`, with a bound on an error.
//!
//! It *stands for* a number at a point if it misses that number there by no more than the error. No
//! monomial exceeds 1 in size, so a change of a coefficient changes the value by no more than that.

mod calculus;
mod economize;
mod product;
mod range;

use std::borrow::Cow;

pub(super) use calculus::{evaluate, substitute};
use smallvec::SmallVec;

use super::layout::{Layout, allowed_degree, term_count};
use crate::{
    backend::RoundingBackend,
    form::Symbol,
    interval::Interval,
    size::{Size, size},
};

/// In ascending order.
type Variables = SmallVec<[Symbol; 4]>;

/// After an overflow, the error or a coefficient is not finite. No operation hides that.
#[derive(Clone, PartialEq)]
pub(super) struct Polynomial<B> {
    variables: Variables,
    degree: usize,
    /// One for each monomial up to the degree, in the order of the [`Layout`].
    coefficients: Vec<B>,
    pub(super) error: B,
}

impl<B: RoundingBackend> Polynomial<B> {
    pub(super) fn constant(value: B, error: B) -> Self {
        Self { variables: Variables::new(), degree: 0, coefficients: vec![value], error }
    }

    /// Stands for every member of `x`. It is `0 ± ∞` if `x` is unbounded or empty.
    pub(super) fn covering(x: &Interval<B>) -> Self {
        let (center, radius) = split(x);
        Self::constant(center, radius)
    }

    /// `Σ cₖ·εᵏ` in a new variable.
    pub(super) fn in_new_variable(coefficients: Vec<B>) -> Self {
        let variables = Variables::from_slice(&[Symbol::fresh()]);
        Self { variables, degree: coefficients.len() - 1, coefficients, error: B::ZERO }
    }

    /// Takes new coefficients, of which only enclosures are known.
    pub(super) fn set_coefficients(&mut self, enclosures: &[Interval<B>]) {
        let (centers, radii): (Vec<B>, Vec<B>) = enclosures.iter().map(split).unzip();
        self.coefficients = centers;
        self.error = (size(&self.error) + Size::of_all(&radii)).upper_bound();
    }

    /// The coefficients, which must be finite, as intervals.
    pub(super) fn enclosures(&self) -> Vec<Interval<B>> {
        self.coefficients.iter().map(Interval::at).collect()
    }

    pub(super) fn variables(&self) -> &[Symbol] {
        &self.variables
    }

    pub(super) fn degree(&self) -> usize {
        self.degree
    }

    pub(super) fn coefficients(&self) -> &[B] {
        &self.coefficients
    }

    pub(super) fn center(&self) -> &B {
        &self.coefficients[0]
    }

    /// Encloses all that this stands for, by the sum of its terms. It is bounded only if all is finite.
    pub(super) fn rough_range(&self) -> Interval<B> {
        let radius = (Size::of_all(&self.coefficients[1..]) + size(&self.error)).upper_bound();
        if radius.is_finite() && self.center().is_finite() {
            Interval::at(self.center()) + around_zero(&radius)
        } else {
            Interval::ENTIRE
        }
    }

    pub(super) fn negate(&mut self) {
        self.coefficients.iter_mut().for_each(|c| *c = -c.clone());
    }

    /// Adds `other`, or subtracts it.
    pub(super) fn add(&mut self, other: &Self, subtract: bool) {
        let mut other = Cow::Borrowed(other);
        if let Some(variables) = self.joint_variables(&other) {
            self.extend_to(&variables);
            if other.degree > 0 && other.variables != variables {
                other.to_mut().extend_to(&variables);
            }
        }
        self.add_terms(&other.coefficients, subtract);
        self.degree = self.degree.max(other.degree);
        self.error = self.error.add_up(&other.error);
        self.trim();
    }

    /// The error gains what each sum loses, so that an exact sum stays exact.
    fn add_terms(&mut self, terms: &[B], subtract: bool) {
        self.coefficients.resize(self.coefficients.len().max(terms.len()), B::ZERO);
        let mut lost = B::ZERO;
        for (a, b) in self.coefficients.iter_mut().zip(terms) {
            let (sum, error) = a.add_with_error(&if subtract { -b.clone() } else { b.clone() });
            (*a, lost) = (sum, lost.add_near(&error));
        }
        self.error = self.error.add_up(&Size::after_sums(lost, terms.len()).upper_bound());
    }

    /// The variables of both; `None` if the terms of `other` already have their places in `self`.
    fn joint_variables(&self, other: &Self) -> Option<Variables> {
        (other.degree > 0 && self.variables != other.variables)
            .then(|| union(&self.variables, &other.variables))
    }

    /// Moves the terms to their places among more variables, at the degree that those allow.
    fn extend_to(&mut self, variables: &Variables) {
        let (old, n) = (self.variables.len(), variables.len());
        if old == n {
            return;
        }
        self.economize(allowed_degree(n, self.degree));
        let mut all = variables.iter().enumerate();
        let positions: Vec<usize> = (self.variables.iter())
            .filter_map(|own| all.find(|(_, variable)| *variable == own).map(|(at, _)| at))
            .collect();
        let places = places(&positions, n, self.degree);
        let zeros = vec![B::ZERO; term_count(n, self.degree)];
        for (c, place) in std::mem::replace(&mut self.coefficients, zeros).into_iter().zip(places) {
            self.coefficients[place] = c;
        }
        self.variables = variables.clone();
    }

    /// Drops the highest degrees while they are all zero.
    fn trim(&mut self) {
        while self.degree > 0 && self.coefficients.last() == Some(&B::ZERO) {
            let lower = term_count(self.variables.len(), self.degree - 1);
            if self.coefficients[lower..].iter().any(|c| *c != B::ZERO) {
                break;
            }
            self.coefficients.truncate(lower);
            self.degree -= 1;
        }
        if self.degree == 0 {
            self.variables.clear();
        }
    }
}

/// `[−radius, radius]`.
pub(super) fn around_zero<B: RoundingBackend>(radius: &B) -> Interval<B> {
    Interval::between(-radius.clone(), radius.clone())
}

/// A centre and a radius that cover `x`.
fn split<B: RoundingBackend>(x: &Interval<B>) -> (B, B) {
    if x.is_common() { x.mid_rad() } else { (B::ZERO, B::INFINITY) }
}

fn union(a: &[Symbol], b: &[Symbol]) -> Variables {
    let (mut all, mut rest) = (Variables::with_capacity(a.len().max(b.len())), b);
    for variable in a {
        while let [first, later @ ..] = rest
            && first <= variable
        {
            if first < variable {
                all.push(*first);
            }
            rest = later;
        }
        all.push(*variable);
    }
    all.extend_from_slice(rest);
    all
}

/// The places, among the monomials in `n` variables, of those in the variables at `positions`.
fn places(positions: &[usize], n: usize, degree: usize) -> Vec<usize> {
    match degree {
        0 => vec![0],
        1 => [0].into_iter().chain(positions.iter().map(|position| 1 + position)).collect(),
        _ => {
            let count = term_count(positions.len(), degree);
            Layout::of(positions.len(), degree).places_in(&Layout::of(n, degree), positions, count)
        }
    }
}
