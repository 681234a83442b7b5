//! Comparisons of models, and the join of two branches.

use super::{model::TaylorModel, polynomial::Polynomial};
use crate::{
    arithmetic::{Arithmetic, Relation, Verdict},
    backend::RoundingBackend,
    decorated::Decorated,
};

impl<B: RoundingBackend, const DEGREE: usize> TaylorModel<B, DEGREE> {
    /// Two intervals that compare as the models do: their own if those decide, else the difference,
    /// in which what the models share has cancelled, and zero.
    pub(super) fn sides(&self, relation: Relation, other: &Self) -> [Decorated<B>; 2] {
        if self.range.compare(relation, &other.range) != Verdict::Undecided {
            return [self.range.clone(), other.range.clone()];
        }
        [(self - other).decorated(), Decorated::exact(0.0)]
    }

    /// The models where `self ≤ y`. The polynomials stand for them as before; the intervals shrink.
    pub(super) fn narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        let [lower, upper] = self.decorated().__narrowed(&y.decorated())?;
        Some([Self::new(self.polynomial.clone(), lower), Self::new(y.polynomial.clone(), upper)])
    }

    pub(super) fn choose(
        &self,
        relation: Relation,
        other: &Self,
        then: Self,
        otherwise: Self,
    ) -> Self {
        let [left, right] = self.sides(relation, other);
        let join = |then, otherwise| left.select(relation, &right, then, otherwise);
        if let Some(holds) = left.compare(relation, &right).outcome() {
            let range = join(then.range.clone(), otherwise.range.clone());
            return if holds { then } else { otherwise }.with_range(&range);
        }
        let (first, second) = (then.decorated(), otherwise.decorated());
        let polynomial = match (first.bounds().is_empty(), second.bounds().is_empty()) {
            (true, _) => otherwise.polynomial,
            (_, true) => then.polynomial,
            _ => either(then.polynomial, &otherwise.polynomial),
        };
        Self::nonlinear(polynomial, join(first, second))
    }
}

/// Stands for any number that `p` or `q` stands for: `(p + q)/2 ± |p − q|/2`.
///
/// The gap comes from the polynomials alone. The interval beside a branch says nothing of the points
/// at which that branch is undefined and the other is taken.
fn either<B: RoundingBackend>(mut p: Polynomial<B>, q: &Polynomial<B>) -> Polynomial<B> {
    // If `p` stands for `x` and `q` for `y`, then `2x` and `2y` are `(x + y) ± (x − y)`.
    let mut difference = p.clone();
    difference.add(q, true);
    p.add(q, false);
    p.error = p.error.add_up(&difference.range().mag());
    let half = Polynomial::constant(B::from_f64(0.5), B::ZERO);
    p.times(&half, [B::INFINITY, B::INFINITY], p.degree())
}
