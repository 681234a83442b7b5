//! Measuring and cutting boxes.

use qi_core::{Arithmetic, Interval};

/// `[x, x]` for a finite `x`.
#[inline(always)]
pub(crate) fn point(x: f64) -> Interval {
    Interval::exact(x)
}

/// `[lo, hi]`. Bounds that overflowed into nonsense give the whole line, which encloses anything.
#[inline(always)]
pub(crate) fn between(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap_or(Interval::ENTIRE)
}

/// The width, over the magnitude if that exceeds 1. It is at most 2, as for an unbounded interval.
#[inline]
pub(crate) fn relative_width(x: &Interval) -> f64 {
    f64::min(x.wid() / f64::max(x.mag(), 1.0), 2.0)
}

/// The largest relative width of a side.
pub(crate) fn size(x: &[Interval]) -> f64 {
    x.iter().map(relative_width).fold(0.0, f64::max)
}

pub(crate) fn is_inside(x: &[Interval], y: &[Interval]) -> bool {
    x.iter().zip(y).all(|(x, y)| x.is_subset(y))
}

pub(crate) fn overlap(x: &[Interval], y: &[Interval]) -> bool {
    x.iter().zip(y).all(|(x, y)| !x.intersection(y).is_empty())
}

pub(crate) fn hull(x: &[Interval], y: &[Interval]) -> Vec<Interval> {
    x.iter().zip(y).map(|(x, y)| x.hull(y)).collect()
}

/// Widens `x` to the [`hull`] of both.
pub(crate) fn widen(x: &mut [Interval], y: &[Interval]) {
    x.iter_mut().zip(y).for_each(|(x, y)| *x = x.hull(y));
}

/// Lexicographic, by lower bounds.
pub(crate) fn order(x: &[Interval], y: &[Interval]) -> std::cmp::Ordering {
    let mut sides = x.iter().zip(y).map(|(x, y)| x.inf().total_cmp(&y.inf()));
    sides.find(|order| order.is_ne()).unwrap_or(std::cmp::Ordering::Equal)
}

/// A finite member that stands for the interval: its midpoint, unless it spans orders of magnitude
/// above 1. Then it halves their number, so that a few cuts lead from any size down to 1.
pub(crate) fn middle(x: &Interval) -> f64 {
    const SPAN: f64 = 64.0;
    let (near, far) = (f64::max(x.mig(), 1.0), x.mag());
    if far <= SPAN * near && far.is_finite() {
        x.mid()
    } else if x.inf() < -1.0 && x.sup() > 1.0 {
        0.0
    } else {
        let cut = if far.is_finite() { near.sqrt() * far.sqrt() } else { 8.0 * near * near };
        f64::min(cut, f64::MAX).copysign(if x.sup() == far { 1.0 } else { -1.0 })
    }
}

/// The parts below and above `cut`, if it lies strictly inside.
pub(crate) fn cut_at(x: &Interval, cut: f64) -> Option<[Interval; 2]> {
    (x.inf() < cut && cut < x.sup()).then(|| [between(x.inf(), cut), between(cut, x.sup())])
}

/// The two parts on either side of the [`middle`], if a double lies strictly inside.
pub(crate) fn halves(x: &Interval) -> Option<[Interval; 2]> {
    cut_at(x, middle(x))
}

/// The widest side that exceeds `tolerance` and can be cut.
pub(crate) fn widest(x: &[Interval], tolerance: f64) -> Option<usize> {
    heaviest(x, tolerance, |i| x[i].wid())
}

/// The first side of greatest weight, among those that exceed `tolerance` and can be cut.
pub(crate) fn heaviest(
    x: &[Interval],
    tolerance: f64,
    weight: impl Fn(usize) -> f64,
) -> Option<usize> {
    let open =
        (0..x.len()).filter(|&i| relative_width(&x[i]) > tolerance && halves(&x[i]).is_some());
    open.map(|i| (i, weight(i)))
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .map(|(i, _)| i)
}
