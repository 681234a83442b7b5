//! Remez's second algorithm for the best line or parabola, in floats. Nothing here is rigorous.

use super::{curve::Curve, interpolation::solve};
use crate::{
    backend::{RoundingBackend, larger},
    interval::Interval,
};

/// The cells in which the extrema of the error are sought.
const CELLS: u8 = 16;
/// From within a cell, Newton's method finds an extremum to rounding level in this many steps.
const NEWTON_STEPS: usize = 5;
/// The exchange converges quadratically, so more than this only stir rounding errors.
const MAX_EXCHANGES: u32 = 30;

/// A point `t` and the error `f − p` there.
#[derive(Clone)]
struct Extremum<B> {
    t: B,
    error: B,
}

/// Improves `start`, and returns the polynomial of that degree with the smallest error it met.
pub(super) fn remez<B: RoundingBackend>(
    curve: &Curve<B>,
    degree: usize,
    start: [B; 3],
    max_iterations: u32,
    tolerance: f64,
) -> [B; 3] {
    let grid: Vec<(B, B)> = (0..=CELLS)
        .map(|cell| B::from_f64(f64::from(2 * cell) / f64::from(CELLS) - 1.0))
        .map(|t| (t.clone(), curve.sample(&t)))
        .collect();
    let norm = |extrema: &[Extremum<B>]| {
        extrema.iter().fold(B::ZERO, |most, e| larger(most, e.error.magnitude()))
    };
    let mut extrema = alternating_extrema(curve, &grid, &start);
    let (mut best, mut error) = (start, norm(&extrema));
    for _ in 0..max_iterations.min(MAX_EXCHANGES) {
        let Some(next) = level(curve, degree, extrema) else { break };
        extrema = alternating_extrema(curve, &grid, &next);
        let gain = error.sub_near(&norm(&extrema));
        if gain > B::ZERO {
            (best, error) = (next, norm(&extrema));
        }
        if gain <= B::ZERO || gain < B::from_f64(tolerance) {
            break;
        }
    }
    best
}

fn evaluate<B: RoundingBackend>([p0, p1, p2]: &[B; 3], t: &B) -> B {
    p2.mul_near(t).add_near(p1).mul_near(t).add_near(p0)
}

/// The largest error in each run of one sign, from left to right.
fn alternating_extrema<B: RoundingBackend>(
    curve: &Curve<B>,
    grid: &[(B, B)],
    p: &[B; 3],
) -> Vec<Extremum<B>> {
    let mut extrema: Vec<Extremum<B>> = Vec::new();
    for (t, value) in grid {
        let here = Extremum { t: t.clone(), error: value.sub_near(&evaluate(p, t)) };
        match extrema.last_mut() {
            Some(last) if (last.error > B::ZERO) == (here.error > B::ZERO) => {
                if here.error.magnitude() > last.error.magnitude() {
                    *last = here;
                }
            }
            _ => extrema.push(here),
        }
    }
    extrema.into_iter().map(|extremum| refine(curve, p, extremum)).collect()
}

/// Newton's method on the derivative of the error, for as long as the error grows.
fn refine<B: RoundingBackend>(curve: &Curve<B>, p: &[B; 3], mut best: Extremum<B>) -> Extremum<B> {
    let two = B::from_f64(2.0);
    for _ in 0..NEWTON_STEPS {
        let [_, c1, c2] =
            curve.series(&Interval::at(&curve.point(&best.t)), &curve.step).map(|c| c.mid());
        let slope = c1.sub_near(&p[1]).sub_near(&two.mul_near(&p[2]).mul_near(&best.t));
        let t = best.t.sub_near(&slope.div_near(&two.mul_near(&c2.sub_near(&p[2]))));
        if !Interval::of_doubles(-1.0, 1.0).contains(t.clone()) {
            break;
        }
        let error = curve.sample(&t).sub_near(&evaluate(p, &t));
        if error.div_near(&best.error) > B::ONE {
            best = Extremum { t, error };
        } else {
            break;
        }
    }
    best
}

/// The polynomial whose error has one size and alternating signs at `degree + 2` of the extrema,
/// the largest among them. `None` if there are too few, as when the error is rounding noise.
fn level<B: RoundingBackend>(
    curve: &Curve<B>,
    degree: usize,
    mut extrema: Vec<Extremum<B>>,
) -> Option<[B; 3]> {
    while extrema.len() > degree + 2 {
        let last = extrema.len() - 1;
        extrema.remove(if extrema[0].error.magnitude() < extrema[last].error.magnitude() {
            0
        } else {
            last
        });
    }
    if extrema.len() < degree + 2 {
        return None;
    }
    let rows = extrema.iter().zip([B::ONE, -B::ONE].into_iter().cycle()).map(
        |(Extremum { t, .. }, sign)| {
            let powers = [B::ONE, t.clone(), t.mul_near(t)].into_iter().take(degree + 1);
            powers.chain([sign, curve.sample(t)]).collect()
        },
    );
    let solution = solve(rows.collect());
    let p = std::array::from_fn(|k| if k <= degree { solution[k].clone() } else { B::ZERO });
    p.iter().all(B::is_finite).then_some(p)
}
