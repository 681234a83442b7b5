//! The range of a function minus any parabola, by bisection. It needs no sign of any derivative,
//! and does not locate the extrema, so it works across inflection points and at any width.

use super::{Approximation, curve::Curve, parabola::parabola_range};
use crate::{
    backend::{RoundingBackend, larger, smaller},
    interval::Interval,
};

/// When to stop. The enclosure is valid after any number of bisections.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// The overestimate that is accepted, as a share of the width.
    pub(crate) tolerance: f64,
    pub(crate) max_pieces: usize,
}

impl Effort {
    /// For the operators.
    pub(super) const QUICK: Self = Self { tolerance: 1.0 / 16.0, max_pieces: 12 };
    /// For a method that was asked for by name.
    pub(super) const THOROUGH: Self = Self { tolerance: 1e-11, max_pieces: 200 };
}

/// A part of the domain.
pub(crate) struct Piece<B> {
    pub(crate) x: Interval<B>,
    /// Encloses the deviation on `x`.
    pub(crate) outer: Interval<B>,
    /// How much bisection could gain at most.
    pub(crate) slack: B,
}

/// Encloses `f − p` on the domain of the curve.
pub(super) fn deviation<B: RoundingBackend>(
    curve: &Curve<B>,
    p: &Approximation<B>,
    effort: Effort,
) -> Interval<B> {
    let at = |x: &B| curve.value(x) - p.polynomial(&Interval::at(x));
    by_bisection(&curve.domain, at, |x, seen| piece(curve, p, x, seen), effort)
}

/// Encloses a function, given its value `at` a point, and an enclosure on a `piece`, which also adds
/// a value of it to those seen.
pub(crate) fn by_bisection<B: RoundingBackend>(
    domain: &Interval<B>,
    at: impl Fn(&B) -> Interval<B>,
    piece: impl Fn(Interval<B>, &mut Interval<B>) -> Piece<B>,
    effort: Effort,
) -> Interval<B> {
    let ends = [at(&domain.lo()), at(&domain.hi())];
    let noise = larger(ends[0].wid(), ends[1].wid());
    // The values met so far, which no bisection can cut off.
    let mut seen = ends[0].hull(&ends[1]);
    let mut pieces = vec![piece(domain.clone(), &mut seen)];
    while pieces.len() < effort.max_pieces {
        let mut worst =
            (None, seen.wid().mul_near(&B::from_f64(effort.tolerance)).add_near(&noise));
        for (index, Piece { outer, slack, .. }) in pieces.iter().enumerate() {
            let excess = larger(seen.lo().sub_near(&outer.lo()), outer.hi().sub_near(&seen.hi()));
            let gain = smaller(excess, slack.clone());
            if gain > worst.1 {
                worst = (Some(index), gain);
            }
        }
        let Some(index) = worst.0 else { break };
        let x = pieces.swap_remove(index).x;
        for half in [Interval::between(x.lo(), x.mid()), Interval::between(x.mid(), x.hi())] {
            pieces.push(piece(half, &mut seen));
        }
    }
    pieces.iter().fold(Interval::EMPTY, |all, piece| all.hull(&piece.outer))
}

/// With `x = m + r·s`, Taylor's theorem gives `f − p = d₀ + d₁·s + d₂·s² + c₃(ξ)·s³`.
fn piece<B: RoundingBackend>(
    curve: &Curve<B>,
    p: &Approximation<B>,
    x: Interval<B>,
    seen: &mut Interval<B>,
) -> Piece<B> {
    let (m, r) = x.mid_rad();
    let (m, r) = (Interval::at(&m), Interval::at(&r));
    let [c0, c1, c2] = curve.series(&m, &r);
    let [values, _, _, c3] = curve.series(&x, &r);
    let [_, p1, p2] = p.coefficients.each_ref().map(Interval::at);
    let (t, dt) = (p.variable(&m), r * Interval::at(&p.scale));
    let d0 = c0 - p.polynomial(&m);
    let d1 = c1 - (p1 + &p2 * t * 2.0) * &dt;
    let d2 = c2 - p2 * dt.sqr();
    *seen = seen.hull(&d0);

    // This one holds also where a derivative is unbounded.
    let plain = values - p.polynomial(&x);
    if !(d1.is_common() && d2.is_common() && c3.is_common()) {
        return Piece { x, outer: plain, slack: B::INFINITY };
    }
    let taylor = d0 + parabola_range(&d1, &d2) + Interval::between(-c3.mag(), c3.mag());
    Piece { x, outer: taylor.meet(&plain), slack: c3.mag() }
}
