//! Searches for places where an integrand is undefined or unbounded.

use std::collections::BinaryHeap;

use qi_core::{Decorated, Decoration, Interval, RoundingBackend};

use super::{IntegralError, integrand::Integrand, options::Budget, ranked::Ranked};
use crate::line::halves;

/// Enough to pin down dozens of points. Where intervals overestimate, the search would never end.
const MAX_SPLITS: usize = 2048;

/// The parts of `places` on which the integrand is still not proven to be defined, after halving the
/// widest ones. An error if it is proven undefined on one.
///
/// A piece whose values are all but zero gets no attention for the sake of the width, so that without
/// this `√x` on `[−1, 0]` would pass for zero.
pub(super) fn narrow_down<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    places: Vec<Interval<B>>,
    resolution: &B,
    budget: Budget<'_>,
) -> Result<Vec<Interval<B>>, IntegralError> {
    let ranked = |place: Interval<B>| Ranked { rank: place.wid(), item: place };
    let mut open: BinaryHeap<_> = places.into_iter().map(ranked).collect();
    let mut unproven = Vec::new();
    for _ in (0..MAX_SPLITS).take_while(|_| !budget.is_interrupted()) {
        let Some(Ranked { rank: width, item: place }) = open.pop() else { break };
        let Some(halves) = halves(&place).filter(|_| width > *resolution) else {
            unproven.push(place);
            continue;
        };
        for half in halves {
            if f.range_or_refusal(&half)?.decoration() < Decoration::Def {
                open.push(ranked(half));
            }
        }
    }
    unproven.extend(open.into_iter().map(|entry| entry.item));
    Ok(unproven)
}

/// Finite bounds on the integrand on `place`, which is halved wherever intervals overestimate too much to
/// give any. An error if that does not help, or if no value is defined.
pub(super) fn bounded_range<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    place: &Interval<B>,
    resolution: &B,
    budget: Budget<'_>,
) -> Result<Decorated<B>, IntegralError> {
    let (mut values, mut decoration) = (Interval::EMPTY, Decoration::Def);
    let mut parts = vec![place.clone()];
    while let Some(part) = parts.pop() {
        let range = f.range(part.clone());
        if range.bounds().is_common() || range.bounds().is_empty() {
            (values, decoration) =
                (values.hull(&range.bounds()), decoration.min(range.decoration()));
        } else if budget.is_spent(f.evaluations) {
            return Err(IntegralError::BudgetSpent(part.convert()));
        } else {
            let halves = halves(&part).filter(|_| part.wid() >= *resolution);
            parts.extend(halves.ok_or_else(|| IntegralError::Unbounded(part.convert()))?);
        }
    }
    if values.is_empty() {
        return Err(IntegralError::Undefined(place.convert()));
    }
    Ok(Decorated::with_decoration(values, decoration.max(Decoration::Trv)))
}
