//! The least and the greatest value that a polynomial with interval coefficients takes at each point.
//!
//! For `x ≥ 0` no power is negative, so the lower bounds of the coefficients give the least value and the
//! upper bounds the greatest. For `x ≤ 0` the odd powers take the other bound.

use std::cmp::Ordering;

use qi_core::{Interval, RoundingBackend};

use super::{
    Polynomial, PolynomialError,
    monomial::Monomial,
    zeros::{Sparse, inner_point},
};
use crate::line::{between, merged};

/// The band that the graphs of a [`Polynomial`] in one variable fill.
///
/// Its edges are exact: each is, on each side of zero, one of the real polynomials that it stands for.
#[derive(Clone, Debug)]
pub struct Envelope<B: RoundingBackend = f64> {
    name: String,
    /// The band of `p(−t)` for `t ≥ 0`.
    left: Band<B>,
    /// The band of `p(t)` for `t ≥ 0`.
    right: Band<B>,
}

impl<B: RoundingBackend> Polynomial<B> {
    /// The exact lower and upper envelope.
    ///
    /// # Errors
    ///
    /// If there are several variables, or a coefficient is unbounded or empty.
    pub fn envelope(&self) -> Result<Envelope<B>, PolynomialError> {
        let name = match self.variables()[..] {
            [] => "x",
            [name] => name,
            ref names => {
                let names = names.iter().map(|&name| name.to_owned());
                return Err(PolynomialError::SeveralVariables(names.collect()));
            }
        };
        let terms = Sparse(self.terms.iter().map(|(m, c)| (m.power_of(name), c.clone())).collect());
        if let Some(&(power, _)) = terms.0.iter().find(|term| !term.1.is_common()) {
            return Err(PolynomialError::UnboundedCoefficient(power));
        }
        Ok(Envelope {
            name: name.to_owned(),
            left: Band::of(&mirrored(&terms)),
            right: Band::of(&terms),
        })
    }
}

impl<B: RoundingBackend> Envelope<B> {
    /// The lower edge for `x ≤ 0` and for `x ≥ 0`, as polynomials whose coefficients are single numbers.
    pub fn lower(&self) -> [Polynomial<B>; 2] {
        self.edge(&self.left.lower, &self.right.lower)
    }

    /// The upper edge for `x ≤ 0` and for `x ≥ 0`.
    pub fn upper(&self) -> [Polynomial<B>; 2] {
        self.edge(&self.left.upper, &self.right.upper)
    }

    /// The band over `x`. At a single point that is exact but for rounding.
    pub fn evaluate(&self, x: Interval<B>) -> Interval<B> {
        self.left.over(&-&x).hull(&self.right.over(&x))
    }

    /// Every real number that is a root for some choice of the coefficients: the places where the band
    /// contains zero, as disjoint intervals in ascending order. They may be unbounded.
    ///
    /// The ends are rounded outward. Where an edge has a multiple root or nearly touches zero, rounding
    /// errors weigh more, and may leave a small interval that holds no root.
    pub fn real_roots(&self) -> Vec<Interval<B>> {
        let origin = self.evaluate(Interval::ZERO).intersection(&Interval::ZERO);
        let negative = self.left.positive_roots().into_iter().map(|t| -t);
        merged(negative.chain([origin]).chain(self.right.positive_roots()).collect())
    }

    fn edge(&self, left: &Sparse<B>, right: &Sparse<B>) -> [Polynomial<B>; 2] {
        [mirrored(left), right.clone()].map(|edge| {
            Polynomial::from_terms(
                edge.0.into_iter().map(|(k, c)| (Monomial::power(&self.name, k), c)),
            )
        })
    }
}

/// `p(−x)`.
fn mirrored<B: RoundingBackend>(p: &Sparse<B>) -> Sparse<B> {
    Sparse(
        p.0.iter()
            .map(|(power, c)| (*power, if power % 2 == 1 { -c } else { c.clone() }))
            .collect(),
    )
}

/// The two edges for `t ≥ 0`.
#[derive(Clone, Debug)]
struct Band<B: RoundingBackend> {
    lower: Sparse<B>,
    upper: Sparse<B>,
}

impl<B: RoundingBackend> Band<B> {
    fn of(p: &Sparse<B>) -> Self {
        let edge = |bound: fn(&Interval<B>) -> B| {
            let terms = p.0.iter().map(|(power, c)| (*power, between(bound(c), bound(c))));
            Sparse(terms.filter(|term| term.1 != Interval::ZERO).collect())
        };
        Self { lower: edge(Interval::inf), upper: edge(Interval::sup) }
    }

    fn over(&self, t: &Interval<B>) -> Interval<B> {
        let t = t.intersection(&between(B::ZERO, B::INFINITY));
        self.lower.value(&t).hull(&self.upper.value(&t))
    }

    /// The zeros of both edges, and the gaps between them that lie in the band. In a gap neither edge changes
    /// its sign, so one point tells.
    fn positive_roots(&self) -> Vec<Interval<B>> {
        let [lower, upper] = [&self.lower, &self.upper].map(|edge| edge.clone().magnified());
        let zeros = merged([lower.positive_zeros(), upper.positive_zeros()].concat());
        let starts = std::iter::once(B::ZERO).chain(zeros.iter().map(Interval::sup));
        let ends = zeros.iter().map(Interval::inf).chain([B::INFINITY]);
        let gaps = starts.zip(ends).filter(|(lo, hi)| {
            // A gap without an inner point is tested at both ends.
            let probes = inner_point(lo, hi).map_or([lo.clone(), hi.clone()], |t| [t.clone(), t]);
            let keeps = |edge: &Sparse<B>, sign| probes.iter().any(|t| edge.sign(t) == Some(sign));
            lo < hi && !keeps(&lower, Ordering::Greater) && !keeps(&upper, Ordering::Less)
        });
        let gaps: Vec<_> = gaps.map(|(lo, hi)| between(lo, hi)).collect();
        [zeros, gaps].concat()
    }
}
