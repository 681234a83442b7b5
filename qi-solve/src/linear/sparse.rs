//! Sparse matrices in floating point. Nothing here is verified.

use std::collections::{BTreeMap, BTreeSet};

use qi_core::RoundingBackend;

use crate::stop::Stop;

/// The entries of a row that may not be zero, each with its column.
pub(super) type Row<B> = Vec<(usize, B)>;

/// Factors that fill more than one place in so many save neither time nor memory.
const SPARSITY: usize = 32;
/// A pivot is at least this part of the largest entry in its column.
const THRESHOLD: f64 = 0.25;

struct Pivot<B> {
    row: usize,
    column: usize,
    value: B,
    /// The rest of its row.
    upper: Row<B>,
    /// The multiple of its row that was taken from each other row.
    lower: Vec<(usize, B)>,
}

/// An LU factorisation, from which the rows of an approximate inverse are read one at a time. The
/// inverse of a sparse matrix is dense, and is never stored.
pub(super) struct Lu<B> {
    columns: usize,
    /// What each row was multiplied by, to make its largest entry 1.
    scales: Vec<B>,
    pivots: Vec<Pivot<B>>,
    /// Smaller numbers are dropped. That keeps products clear of slow subnormal numbers.
    negligible: B,
}

impl<B: RoundingBackend> Lu<B> {
    /// Eliminates the first `columns` columns as far as there are pivots, and ignores the others.
    /// As in Markowitz's rule, short columns and rows go first. `None` if the factors do not stay
    /// sparse, or if the work is stopped.
    pub fn new(matrix: &[Row<B>], columns: usize, stop: Stop<'_>) -> Option<Self> {
        let room = matrix.len().saturating_mul(columns) / SPARSITY;
        let mut room = room.checked_sub(matrix.iter().map(Vec::len).sum())?;
        let negligible = B::underflow_bound().sqrt_near();
        let mut lu = Self { columns, scales: Vec::new(), pivots: Vec::new(), negligible };
        let (mut rows, mut rows_in) = (Vec::new(), vec![BTreeSet::new(); columns]);
        for (i, row) in matrix.iter().enumerate() {
            stop.per(row.len()).poll(i).ok()?;
            let entries = row.iter().filter(|(j, entry)| *j < columns && *entry != B::ZERO);
            let scale = B::ONE.div_near(&largest(entries.clone().map(|(_, entry)| entry)));
            let scaled = entries.map(|(j, entry)| (*j, entry.mul_near(&scale)));
            rows.push(scaled.collect::<BTreeMap<_, _>>());
            rows[i].keys().for_each(|&j| _ = rows_in[j].insert(i));
            lu.scales.push(scale);
        }
        let shortest = |rows_in: &[BTreeSet<usize>]| {
            (0..columns).filter(|&j| !rows_in[j].is_empty()).min_by_key(|&j| rows_in[j].len())
        };
        while let Some(column) = shortest(&rows_in) {
            stop.check().ok()?;
            let members = std::mem::take(&mut rows_in[column]).into_iter();
            let mut lower: Vec<(usize, B)> =
                members.filter_map(|i| Some((i, rows[i].remove(&column)?))).collect();
            lower.retain(|(_, entry)| entry.magnitude() > lu.negligible);
            let least = largest(lower.iter().map(|(_, x)| x)).mul_near(&B::from_f64(THRESHOLD));
            let eligible = (0..lower.len()).filter(|&k| lower[k].1.magnitude() >= least);
            let Some(best) = eligible.min_by_key(|&k| rows[lower[k].0].len()) else { continue };
            let (row, value) = lower.swap_remove(best);
            let mut upper: Row<B> = std::mem::take(&mut rows[row]).into_iter().collect();
            upper.iter().for_each(|(j, _)| _ = rows_in[*j].remove(&row));
            upper.retain(|(_, entry)| entry.magnitude() > lu.negligible);
            for (i, factor) in &mut lower {
                *factor = factor.div_near(&value);
                for (j, entry) in &upper {
                    room = room.checked_sub(usize::from(rows_in[*j].insert(*i)))?;
                    let target = rows[*i].entry(*j).or_insert(B::ZERO);
                    *target = target.sub_near(&factor.mul_near(entry));
                }
            }
            lu.pivots.push(Pivot { row, column, value, upper, lower });
        }
        Some(lu)
    }

    pub fn rank(&self) -> usize {
        self.pivots.len()
    }

    /// Finite multipliers `y` of the rows, so that `yᵀA` is about 1 in column `j` and 0 in the other
    /// columns with a pivot. They are zero if there are none.
    pub fn inverse_row(&self, j: usize) -> Vec<B> {
        let (mut wanted, mut y) = (vec![B::ZERO; self.columns], vec![B::ZERO; self.scales.len()]);
        wanted[j] = B::ONE;
        for pivot in &self.pivots {
            if wanted[pivot.column].magnitude() > self.negligible {
                y[pivot.row] = wanted[pivot.column].div_near(&pivot.value);
                for (k, entry) in &pivot.upper {
                    wanted[*k] = wanted[*k].sub_near(&entry.mul_near(&y[pivot.row]));
                }
            }
        }
        for pivot in self.pivots.iter().rev() {
            let terms = pivot.lower.iter().filter(|(i, _)| y[*i] != B::ZERO);
            let rest =
                terms.fold(y[pivot.row].clone(), |x, (i, l)| x.sub_near(&l.mul_near(&y[*i])));
            y[pivot.row] = if rest.magnitude() > self.negligible { rest } else { B::ZERO };
        }
        for (y, scale) in y.iter_mut().zip(&self.scales).filter(|(y, _)| **y != B::ZERO) {
            *y = y.mul_near(scale);
        }
        if !y.iter().all(B::is_finite) {
            y.fill(B::ZERO);
        }
        y
    }
}

fn largest<'a, B: RoundingBackend>(entries: impl Iterator<Item = &'a B>) -> B {
    entries.map(B::magnitude).fold(B::ZERO, |most, size| if size > most { size } else { most })
}
