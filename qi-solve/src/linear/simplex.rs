//! The best multipliers for the dual test, by the dual simplex method with bound flipping.
//!
//! All of this is in floats and proves nothing: [`Strips`] checks each result. With all variables
//! basic and no pivot it is Newton's method; each further pivot improves the preconditioner. Large
//! sparse conditions get no table, and only Newton's multipliers.

use qi_core::Interval;

use super::{matrix::add_multiple, strips::Strips};
use crate::{
    boxes::between,
    stop::{Stop, Stopped},
};

/// An entry of the scaled table below this is no pivot.
const TINY: f64 = 1e-11;
/// A bound is not sought if it would move by less than this; the width is 2.
const WORTHWHILE: f64 = 0.02;
/// The most pivots for one bound.
const PIVOTS: usize = 6;
/// A pass over the variables starts with a credit of this many pivots, and earns more for each unit
/// by which it moves a bound. Without credit it takes the bounds that need no pivot.
const CREDIT: f64 = 30.0;
const EARNINGS: f64 = 100.0;

/// A noise symbol, or the value of a scaled row.
#[derive(Clone, Copy)]
struct Unknown {
    /// Columns are numbered before rows.
    id: usize,
    lo: f64,
    hi: f64,
}

/// The relation `basic = table · free`.
#[derive(Default)]
pub(crate) struct Simplex {
    table: Vec<f64>,
    basic: Vec<Unknown>,
    free: Vec<Unknown>,
    /// The values of the free and the basic unknowns at the current vertex.
    at: Vec<f64>,
    values: Vec<f64>,
    /// The proven bounds on each symbol.
    bounds: Vec<Interval>,
    /// The hull of each variable over the feasible points seen so far.
    seen: Vec<[f64; 2]>,
    pivot_row: Vec<f64>,
    candidates: Vec<(f64, usize)>,
    multipliers: Vec<f64>,
    /// The pivots that are left to spend.
    credit: f64,
}

enum Step {
    Pivoted,
    Optimal,
    /// This basic unknown cannot be brought within its bounds.
    Infeasible(usize),
}

impl Simplex {
    /// Proven bounds on the first `variables` symbols, as good as they are when `stop` says so.
    /// `None` if the conditions are proven to contradict each other.
    pub fn contract(
        &mut self,
        strips: &mut Strips,
        variables: usize,
        stop: Stop<'_>,
    ) -> Option<&[Interval]> {
        refill(&mut self.bounds, strips.width, between(-1.0, 1.0));
        match strips.factor(variables, stop) {
            Ok(Some(factors)) => {
                for j in (0..variables).take_while(|_| !stop.is_requested()) {
                    let bound = strips.solve_for(j, &factors.inverse_row(j), &self.bounds);
                    self.bounds[j] = (!bound.is_empty()).then_some(bound)?;
                }
            }
            Ok(None) => {
                // Only a large table takes long enough to be worth asking.
                let is_large = strips.matrix.len() > 1 << 12;
                self.optimise(strips, variables, if is_large { stop } else { Stop::NEVER })?;
            }
            Err(Stopped) => {}
        }
        Some(&self.bounds[..variables])
    }

    fn optimise(&mut self, strips: &mut Strips, variables: usize, stop: Stop<'_>) -> Option<()> {
        if let Err(Stopped) = self.start(strips, variables, stop) {
            return Some(());
        }
        let symbols = || (0..variables).take_while(|_| !stop.is_requested());
        for j in symbols() {
            self.bring_in(j, strips.width);
        }
        for sign in [1.0, -1.0] {
            self.credit = CREDIT;
            for j in symbols() {
                let pivots = if self.credit > 0.0 { PIVOTS } else { 0 };
                self.tighten(strips, j, sign, pivots, stop)?;
            }
        }
        Some(())
    }

    fn start(&mut self, strips: &Strips, variables: usize, stop: Stop<'_>) -> Result<(), Stopped> {
        let width = strips.width;
        self.table.clear();
        self.basic.clear();
        for (i, strip) in strips.strips.iter().enumerate() {
            stop.check()?;
            let scale = scale_of(strips, i);
            self.table.extend(strips.matrix[i * width..][..width].iter().map(|a| a * scale));
            let (lo, hi) = (strip.centre - strip.radius, strip.centre + strip.radius);
            self.basic.push(Unknown { id: width + i, lo: lo * scale, hi: hi * scale });
        }
        self.free.clear();
        self.free.extend((0..width).map(|id| Unknown { id, lo: -1.0, hi: 1.0 }));
        refill(&mut self.at, width, 0.0);
        refill(&mut self.values, strips.len(), 0.0);
        refill(&mut self.seen, variables, [1.0, -1.0]);
        Ok(())
    }

    fn row(&self, r: usize) -> &[f64] {
        &self.table[r * self.free.len()..][..self.free.len()]
    }

    /// The row of symbol `j`. If it is free, it takes the place of the unknown that pins it down
    /// best, among those numbered from `first`.
    fn bring_in(&mut self, j: usize, first: usize) -> Option<usize> {
        let Some(column) = self.free.iter().position(|unknown| unknown.id == j) else {
            return self.basic.iter().position(|unknown| unknown.id == j);
        };
        let (mut best, mut best_score) = (None, 0.0);
        for (r, unknown) in self.basic.iter().enumerate() {
            let entry = self.row(r)[column].abs();
            let score = entry / (unknown.hi - unknown.lo + 0.1);
            if unknown.id >= first && entry > TINY && score > best_score {
                (best, best_score) = (Some(r), score);
            }
        }
        best.inspect(|&r| self.pivot(r, column))
    }

    /// Raises the lower bound of `sign·eⱼ`. Every vertex on the way is dual feasible, and so gives
    /// a bound. `None` on a proven contradiction.
    fn tighten(
        &mut self,
        strips: &mut Strips,
        j: usize,
        sign: f64,
        pivots: usize,
        stop: Stop<'_>,
    ) -> Option<()> {
        let own = self.bounds[j] * sign;
        let (floor, ceiling) = (own.inf() + WORTHWHILE * own.wid() / 2.0, own.sup());
        if sign * self.seen[j][usize::from(sign < 0.0)] <= floor {
            return Some(());
        }
        let Some(objective) = self.bring_in(j, if pivots == 0 { strips.width } else { 0 }) else {
            return Some(());
        };
        let mut value;
        let mut left = pivots;
        loop {
            value = self.move_to_vertex(objective, sign);
            if left == 0 || value > ceiling || stop.is_requested() {
                break;
            }
            match self.step(objective) {
                Step::Pivoted => left -= 1,
                Step::Optimal => break self.note_feasible_point(value >= own.inf(), j, sign),
                Step::Infeasible(r) => {
                    self.read_multipliers(strips, r);
                    if strips.refutes(&self.multipliers, &self.bounds) {
                        return None;
                    }
                    break;
                }
            }
        }
        if value > floor {
            self.read_multipliers(strips, objective);
            let bound = strips.solve_for(j, &self.multipliers, &self.bounds);
            if bound.is_empty() {
                return None;
            }
            self.credit += EARNINGS * (own.wid() - bound.wid());
            self.bounds[j] = bound;
            (self.basic[objective].lo, self.basic[objective].hi) = (bound.inf(), bound.sup());
        }
        Some(())
    }

    /// Puts each free unknown at the bound that lowers `sign` times the objective, and returns that.
    fn move_to_vertex(&mut self, objective: usize, sign: f64) -> f64 {
        let costs = &self.table[objective * self.free.len()..];
        let mut value = 0.0;
        for ((at, unknown), cost) in self.at.iter_mut().zip(&self.free).zip(costs) {
            let cost = sign * cost;
            let lowered = if cost > 0.0 { unknown.lo } else { unknown.hi };
            *at = if cost == 0.0 { *at } else { lowered };
            value += cost * *at;
        }
        value
    }

    /// Brings the basic unknown that is furthest outside its bounds back to them.
    fn step(&mut self, objective: usize) -> Step {
        let width = self.free.len();
        let (mut leaving, mut excess) = (objective, 1e-9);
        for (r, row) in self.table.chunks_exact(width).enumerate() {
            let (value, unknown) = (dot(row, &self.at), self.basic[r]);
            self.values[r] = value;
            let outside = f64::max(unknown.lo - value, value - unknown.hi);
            if outside > excess && r != objective {
                (leaving, excess) = (r, outside);
            }
        }
        if leaving == objective {
            return Step::Optimal;
        }
        let must_rise = self.values[leaving] < self.basic[leaving].lo;
        let (costs, row) =
            (&self.table[objective * width..], &self.table[leaving * width..][..width]);
        let target =
            |l: usize| if (row[l] > 0.0) == must_rise { self.free[l].hi } else { self.free[l].lo };
        refill(&mut self.candidates, width, (0.0, 0));
        let mut count = 0;
        for (l, entry) in row.iter().enumerate() {
            self.candidates[count] = ((costs[l] / entry).abs(), l);
            count += usize::from((entry.abs() > TINY) & (target(l) != self.at[l]));
        }
        // The cheapest free unknowns go to their other bound, until one has room enough to enter.
        while count > 0 {
            let ratios = &self.candidates[..count];
            let next =
                (1..count).fold(0, |best, k| if ratios[k].0 < ratios[best].0 { k } else { best });
            let l = ratios[next].1;
            excess -= (row[l] * (target(l) - self.at[l])).abs();
            if excess <= 0.0 {
                self.pivot(leaving, l);
                self.at[l] = if must_rise { self.free[l].lo } else { self.free[l].hi };
                return Step::Pivoted;
            }
            self.at[l] = target(l);
            count -= 1;
            self.candidates.swap(next, count);
        }
        Step::Infeasible(leaving)
    }

    /// Exchanges a basic and a free unknown.
    fn pivot(&mut self, r: usize, l: usize) {
        let width = self.free.len();
        self.credit -= 1.0;
        let scale = -1.0 / std::mem::replace(&mut self.table[r * width + l], -1.0);
        self.pivot_row.clear();
        self.pivot_row.extend(self.table[r * width..][..width].iter().map(|entry| entry * scale));
        // One less in the pivot's column lets the same update replace that column.
        self.pivot_row[l] -= 1.0;
        for (i, row) in self.table.chunks_exact_mut(width).enumerate() {
            let factor = row[l];
            if i == r {
                row.copy_from_slice(&self.pivot_row);
                row[l] = -scale;
            } else if factor != 0.0 {
                add_multiple(row, &factor, &self.pivot_row);
            }
        }
        std::mem::swap(&mut self.basic[r], &mut self.free[l]);
        self.at[l] = 0.5 * (self.free[l].lo + self.free[l].hi);
    }

    /// No bound can pass a feasible point, which spares the search for those that it is near.
    fn note_feasible_point(&mut self, within_own_bounds: bool, j: usize, sign: f64) {
        self.seen[j][usize::from(sign < 0.0)] = -sign;
        if within_own_bounds {
            let unknowns =
                self.free.iter().zip(&self.at).chain(self.basic.iter().zip(&self.values));
            for (unknown, &value) in unknowns {
                if let Some([lo, hi]) = self.seen.get_mut(unknown.id) {
                    (*lo, *hi) = (lo.min(value), hi.max(value));
                }
            }
        }
    }

    /// The combination of the conditions that row `r` of the table states.
    fn read_multipliers(&mut self, strips: &Strips, r: usize) {
        refill(&mut self.multipliers, strips.len(), 0.0);
        let terms = self.free.iter().zip(&self.table[r * strips.width..]);
        for (unknown, entry) in terms.chain([(&self.basic[r], &-1.0)]) {
            if let Some(i) = unknown.id.checked_sub(strips.width) {
                self.multipliers[i] = entry * scale_of(strips, i);
            }
        }
    }
}

fn scale_of(strips: &Strips, i: usize) -> f64 {
    let strip = &strips.strips[i];
    1.0 / (strip.norm + strip.centre.abs())
}

fn refill<T: Clone>(vector: &mut Vec<T>, len: usize, value: T) {
    vector.clear();
    vector.resize(len, value);
}

/// In four lanes, which the compiler vectorises.
#[inline(always)]
fn dot(x: &[f64], y: &[f64]) -> f64 {
    let ((xs, x), (ys, y)) = (x.as_chunks::<4>(), y.as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in xs.iter().zip(ys) {
        (0..4).for_each(|lane| sums[lane] += x[lane] * y[lane]);
    }
    x.iter().zip(y).fold((sums[0] + sums[2]) + (sums[1] + sums[3]), |sum, (x, y)| sum + x * y)
}
