//! Pieces of the real line, in any format.

use std::cmp::Ordering;

use qi_core::{Interval, RoundingBackend};

/// `[lo, hi]` for bounds that are in order.
pub(crate) fn between<B: RoundingBackend>(lo: B, hi: B) -> Interval<B> {
    Interval::new(lo, hi).unwrap_or(Interval::EMPTY)
}

/// The two sides of the midpoint, if the format has a number strictly inside.
pub(crate) fn halves<B: RoundingBackend>(x: &Interval<B>) -> Option<[Interval<B>; 2]> {
    let (lo, middle, hi) = (x.inf(), x.mid(), x.sup());
    (lo < middle && middle < hi).then(|| [between(lo, middle.clone()), between(middle, hi)])
}

/// The union, as disjoint intervals in ascending order.
pub(crate) fn merged<B: RoundingBackend>(mut parts: Vec<Interval<B>>) -> Vec<Interval<B>> {
    parts.retain(|part| !part.is_empty());
    parts.sort_by(|x, y| x.inf().partial_cmp(&y.inf()).unwrap_or(Ordering::Equal));
    parts.dedup_by(|next, kept| {
        let touches = next.inf() <= kept.sup();
        if touches {
            *kept = kept.hull(next);
        }
        touches
    });
    parts
}
