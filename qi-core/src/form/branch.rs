//! Comparisons of forms, and the join of two branches.

use super::{
    Form,
    polynomial::{Inputs, Polynomial},
};
use crate::{
    arithmetic::{Arithmetic, Binary, Relation, Verdict},
    backend::RoundingBackend,
    decorated::Decorated,
};

impl<B: RoundingBackend, Q: Inputs<B>> Form<B, Q> {
    /// Two intervals that compare as the forms do: their own if those decide, else the difference,
    /// in which what the forms share has cancelled, and zero.
    fn sides(&self, relation: Relation, other: &Self) -> [Decorated<B>; 2] {
        if self.range.compare(relation, &other.range) != Verdict::Undecided {
            return [self.range.clone(), other.range.clone()];
        }
        [self.binary(Binary::Sub, other).decorated(), Decorated::exact(0.0)]
    }

    pub(super) fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        let [left, right] = self.sides(relation, other);
        left.compare(relation, &right)
    }

    /// The forms where `self ≤ y`. The polynomials stand for them as before; the intervals shrink.
    pub(super) fn narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        let [lower, upper] = self.decorated().__narrowed(&y.decorated())?;
        let within = |form: &Self, range| {
            form.changed(|form| {
                form.range = range;
                // A bounded range needs a finite polynomial.
                if !form.is_finite() {
                    form.give_up();
                }
            })
        };
        Some([within(self, lower), within(y, upper)])
    }

    pub(super) fn select(
        &self,
        relation: Relation,
        other: &Self,
        then: Self,
        otherwise: Self,
    ) -> Self {
        let [left, right] = self.sides(relation, other);
        let range = left.select(relation, &right, then.decorated(), otherwise.decorated());
        match left.compare(relation, &right).outcome() {
            Some(true) => then.with_range(range),
            Some(false) => otherwise.with_range(range),
            None if then.range.bounds().is_empty() => otherwise.with_range(range),
            None if otherwise.range.bounds().is_empty() => then.with_range(range),
            None => {
                let polynomial = either(then.polynomial, &otherwise.polynomial);
                let mut joined = Self { polynomial, range };
                joined.settle_nonlinear();
                joined
            }
        }
    }
}

/// Stands for any number that `p` or `q` stands for: `(p + q)/2 ± |p − q|/2`.
///
/// The gap comes from the polynomials alone. The interval beside a branch says nothing of the points
/// at which that branch is undefined and the other is taken.
fn either<B: RoundingBackend, Q: Inputs<B>>(
    mut p: Polynomial<B, Q>,
    q: &Polynomial<B, Q>,
) -> Polynomial<B, Q> {
    let mut difference = p.clone();
    difference.add(q, |b| -b.clone());
    let gap = difference.center.magnitude().add_up(&difference.radius());
    // The gap includes the private errors of both.
    p.add(q, B::clone);
    p.error = p.error.add_up(&gap);
    p.scale(&B::from_f64(0.5), &B::ZERO);
    p
}
