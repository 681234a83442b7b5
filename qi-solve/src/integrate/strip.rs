//! Covers of a strip along the real axis: where a periodic function is analytic, and how large it is.
//!
//! Only the upper half is covered. A function that is real on the axis is its own mirror image below it.

use std::collections::BinaryHeap;

use qi_core::{Arithmetic, Complex, Disc, Interval, RoundingBackend};

use super::{IntegralError, fraction, integrand::Integrand, options::Budget, ranked::Ranked};
use crate::line::between;

type Cell = Complex<Interval>;

/// One period and a little more at each end. The continuation from it then repeats on a real interval
/// around 0, and so, by the identity theorem, all along the two sides of the strip.
pub(super) fn overlapping_period() -> Interval {
    between(-0.125, 6.375)
}

/// The side of a cell at which the search for a singularity ends.
const RESOLUTION: f64 = 1.0 / (1 << 24) as f64;

fn values_on<B: RoundingBackend>(f: &mut Integrand<'_, B>, cell: &Cell) -> Option<Disc<B>> {
    let disc = Disc::from_rectangle(Complex::new(cell.re.convert(), cell.im.convert()));
    f.continued(&overlapping_period().convert(), disc)
}

fn side(cell: &Cell) -> f64 {
    cell.re.wid().max(cell.im.wid())
}

/// Cuts across the longer side.
fn halves(cell: &Cell) -> [Cell; 2] {
    let cut = |x: Interval| [between(x.inf(), x.mid()), between(x.mid(), x.sup())];
    if cell.re.wid() >= cell.im.wid() {
        cut(cell.re).map(|re| Complex::new(re, cell.im))
    } else {
        cut(cell.im).map(|im| Complex::new(cell.re, im))
    }
}

/// Covers the strip up to `height` with analytic discs, from the axis upward. Returns the first cell that
/// fails and that `is_enough` (also given the evaluations so far) accepts: all below it is covered.
fn first_obstacle<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    height: f64,
    is_enough: impl Fn(&Cell, u64) -> bool,
) -> Option<Cell> {
    let ranked = |cell: Cell| Ranked { rank: (-cell.im.inf(), -side(&cell)), item: cell };
    let whole = Complex::new(overlapping_period(), between(0.0, height));
    let mut cells = BinaryHeap::from([ranked(whole)]);
    while let Some(Ranked { item: cell, .. }) = cells.pop() {
        if values_on(f, &cell).is_none() {
            if side(&cell) <= RESOLUTION * cell.im.inf().max(1.0) || is_enough(&cell, f.evaluations)
            {
                return Some(cell);
            }
            cells.extend(halves(&cell).map(ranked));
        }
    }
    None
}

/// Proves the integrand analytic on `|Im z| ≤ d`.
pub(super) fn prove_analytic<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    d: f64,
    budget: Budget<'_>,
) -> Result<(), IntegralError> {
    match first_obstacle(f, d, |_, spent| budget.is_spent(spent)) {
        None => Ok(()),
        Some(cell) => Err(refusal(f, cell, budget)),
    }
}

/// A half-width on which the integrand is proven analytic: close to the widest, unless that is costly to
/// prove or wider than is of any use.
pub(super) fn widest<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    budget: Budget<'_>,
) -> Result<f64, IntegralError> {
    const HEIGHT: f64 = 8.0;
    // The nodes needed go as 1/d, so a narrow strip is worth more discs than a wide one.
    let obstacle = first_obstacle(f, HEIGHT, |cell, spent| {
        let d = cell.im.inf();
        side(cell) <= d / 32.0 || spent as f64 * d > 1024.0 || budget.is_spent(spent)
    });
    match obstacle {
        None => Ok(HEIGHT),
        Some(cell) if cell.im.inf() > 16.0 * RESOLUTION => Ok(cell.im.inf() * (15.0 / 16.0)),
        Some(cell) => Err(refusal(f, cell, budget)),
    }
}

fn refusal<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    cell: Cell,
    budget: Budget<'_>,
) -> IntegralError {
    if budget.is_spent(f.evaluations) {
        IntegralError::BudgetSpent(cell.re)
    } else if cell.im.inf() > 0.0 {
        IntegralError::NotAnalytic(cell)
    } else {
        let place = real_obstacle(f, budget).unwrap_or_else(overlapping_period);
        IntegralError::NotAnalytic(Complex::new(place, cell.im))
    }
}

/// One kink leaves the whole period without a continuation, so that every cell fails. This finds it by
/// continuing from ever shorter pieces. They overlap, lest it hide on the border of two.
fn real_obstacle<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    budget: Budget<'_>,
) -> Option<Interval> {
    let mut pieces = vec![overlapping_period()];
    while let Some(x) = pieces.pop().filter(|_| !budget.is_spent(f.evaluations)) {
        if f.continued(&x.convert(), x.convert().into()).is_none() {
            if x.wid() <= RESOLUTION {
                return Some(x);
            }
            let length = x.wid() * (9.0 / 16.0);
            pieces.extend([between(x.sup() - length, x.sup()), between(x.inf(), x.inf() + length)]);
        }
    }
    None
}

/// A bound on the modulus along `Im z = d`, which may be infinite. The segment with the largest bound is
/// halved until that is within about `1/sharpness` of the truth, or further discs are not worth their cost.
pub(super) fn modulus_bound<B: RoundingBackend>(
    f: &mut Integrand<'_, B>,
    d: f64,
    sharpness: f64,
    budget: Budget<'_>,
) -> B {
    let discs = (16.0 * sharpness * (1.0 + d.recip())) as u64;
    let budget = budget.up_to(f.evaluations.saturating_add(discs));
    let mut segments = BinaryHeap::new();
    let mut unseen = vec![Complex::new(overlapping_period(), Interval::exact(d))];
    loop {
        segments.extend(unseen.iter().map(|cell| {
            let values = values_on(f, cell);
            let bound = values.as_ref().map_or(B::INFINITY, |z| z.modulus().sup());
            let is_sharp =
                values.is_some_and(|z| z.radius() <= fraction(&z.modulus().inf(), sharpness));
            Ranked { rank: (bound, side(cell)), item: (*cell, is_sharp) }
        }));
        let Some(Ranked { rank: (bound, _), item: (cell, is_sharp) }) = segments.pop() else {
            return B::INFINITY;
        };
        if is_sharp || budget.is_spent(f.evaluations) {
            return bound;
        }
        unseen = halves(&cell).to_vec();
    }
}
