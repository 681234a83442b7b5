//! The range of a parabola on `[−1, 1]`.

use crate::{backend::RoundingBackend, interval::Interval};

/// An upper bound on `a·s + b·s²` for `|s| ≤ 1`, given `slope ≥ |a|`. It grows with both arguments.
#[inline]
fn parabola_max<B: RoundingBackend>(slope: &B, b: &B) -> B {
    let drop = -b.clone();
    if *slope >= drop.add_up(&drop) {
        // The parabola rises all the way to an end.
        slope.add_up(b)
    } else {
        // Its vertex, a²/(−4b), in an order that does not overflow.
        slope.div_up(&drop).mul_up(&B::from_f64(0.25)).mul_up(slope)
    }
}

/// The values of `a·s + b·s²` for `|s| ≤ 1`, with bounded `a` and `b`.
pub(crate) fn parabola_range<B: RoundingBackend>(a: &Interval<B>, b: &Interval<B>) -> Interval<B> {
    Interval::between(-parabola_max(&a.mag(), &-b.lo()), parabola_max(&a.mag(), &b.hi()))
}
