//! A search for places where an integrand is undefined.
//!
//! A piece whose values are all but zero gets no attention for the sake of the width, so that `√x` on
//! `[−1, 0]` would pass for zero.

use std::collections::BinaryHeap;

use qi_core::{Decoration, Interval, RoundingBackend};

use super::{IntegralError, integrand::Integrand, options::Budget, ranked::Ranked};
use crate::line::halves;

/// Enough to pin down dozens of points. Where intervals overestimate, the search would never end.
const MAX_SPLITS: usize = 2048;

/// The parts of `places` on which the integrand is still not proven to be defined, after halving the
/// widest ones. An error if it is proven undefined on one.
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
