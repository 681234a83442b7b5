//! Linear conditions on the noise symbols of a box, and what any combination of them proves.

use qi_core::{Interval, RoundingBackend};

use super::{
    matrix::{add_multiple, inverse},
    sparse::{Lu, Row},
};
use crate::{
    boxes::{between, point},
    stop::{Stop, Stopped},
};

/// The conditions `|aᵢ·e − bᵢ| ≤ sᵢ` on a vector `e` with `|eⱼ| ≤ 1`.
///
/// For any multipliers `y` they give `|(Aᵀy)·e − y·b| ≤ Σ|yᵢ|·sᵢ`: the dual test. The multipliers may
/// come from floats, since a poor choice only proves less.
#[derive(Default)]
pub(crate) struct Strips {
    pub(super) width: usize,
    /// The rows `aᵢ`, unless they are sparse.
    pub(super) matrix: Vec<f64>,
    sparse: Option<Vec<Row<f64>>>,
    pub(super) strips: Vec<Strip>,
    /// `Aᵀy` of the last combination.
    combined: Vec<f64>,
}

pub(super) struct Strip {
    pub centre: f64,
    pub radius: f64,
    /// About `Σ|aᵢⱼ|`.
    pub norm: f64,
}

impl Strips {
    pub fn reset(&mut self, width: usize) {
        self.width = width;
        self.matrix.clear();
        self.sparse = None;
        self.strips.clear();
    }

    /// As [`reset`](Self::reset), for conditions that are kept without their zeros.
    pub fn reset_sparse(&mut self, width: usize) {
        self.reset(width);
        self.sparse = Some(Vec::new());
    }

    /// The factors of the first columns, if the conditions are sparse and stay so. Otherwise they
    /// are dense afterwards.
    pub(super) fn factor(
        &mut self,
        columns: usize,
        stop: Stop<'_>,
    ) -> Result<Option<Lu<f64>>, Stopped> {
        let Some(rows) = &self.sparse else { return Ok(None) };
        if let Some(factors) = Lu::new(rows, columns, stop) {
            return Ok(Some(factors));
        }
        self.matrix.clear();
        for (i, row) in rows.iter().enumerate() {
            stop.check()?;
            self.matrix.resize((i + 1) * self.width, 0.0);
            row.iter().for_each(|&(j, entry)| self.matrix[i * self.width + j] = entry);
        }
        self.sparse = None;
        Ok(None)
    }

    pub fn len(&self) -> usize {
        self.strips.len()
    }

    /// Adds the condition `0 ∈ a·e + rest`, where `fill` sets the entries of `a` that are not zero
    /// and returns `rest`. A condition that always holds, or is not finite, is left out.
    #[inline(always)]
    pub fn push(&mut self, fill: impl FnOnce(&mut [f64]) -> Interval) {
        let start = self.matrix.len();
        self.matrix.resize(start + self.width, 0.0);
        let (centre, radius) = (-fill(&mut self.matrix[start..])).mid_rad();
        let norm: f64 = self.matrix[start..].iter().map(|entry| entry.abs()).sum();
        let size = norm + centre.abs();
        if radius < size && size.is_finite() {
            self.strips.push(Strip { centre, radius, norm });
            let Some(rows) = &mut self.sparse else { return };
            let entries = self.matrix[start..].iter().copied().enumerate();
            rows.push(entries.filter(|(_, entry)| *entry != 0.0).collect());
        }
        self.matrix.truncate(start);
    }

    /// Combines the conditions into `w·e ∈ result`, and keeps `w`.
    ///
    /// All sums are taken in floats, and so is `w·e` later. No term passes through more than
    /// `k = rows + width + 4` roundings, so the errors of `w`, of `y·b`, of the radius and of `w·e`
    /// add up to less than `2k·u·Σ|yᵢ|·(normᵢ + |bᵢ| + sᵢ)`. Twice that covers the rounding of this
    /// sum itself.
    fn combine(&mut self, y: &[f64]) -> Interval {
        self.combined.clear();
        self.combined.resize(self.width, 0.0);
        let (mut centre, mut radius, mut size) = (0.0, 0.0, 0.0);
        for (i, (y, strip)) in y.iter().zip(&self.strips).enumerate() {
            if *y != 0.0 {
                match &self.sparse {
                    Some(rows) => rows[i].iter().for_each(|&(j, a)| self.combined[j] += y * a),
                    None => add_multiple(&mut self.combined, y, &self.matrix[i * self.width..]),
                }
                centre += y * strip.centre;
                radius += y.abs() * strip.radius;
                size += y.abs() * (strip.norm + strip.centre.abs() + strip.radius);
            }
        }
        // With room to spare in `size`, none of the other sums has overflowed.
        if !(2.0 * size).is_finite() {
            self.combined.fill(0.0);
            return Interval::ENTIRE;
        }
        let gamma = 4.0 * (self.len() + self.width + 4) as f64 * f64::unit_roundoff();
        let radius = radius.add_up(&gamma.mul_up(&size)).add_up(&f64::underflow_bound());
        point(centre) + between(-radius, radius)
    }

    /// Whether the multipliers prove that no `e` within `bounds` meets the conditions.
    pub fn refutes(&mut self, y: &[f64], bounds: &[Interval]) -> bool {
        let allowed = self.combine(y);
        allowed.intersection(&self.others(usize::MAX, bounds)).is_empty()
    }

    /// The members of `bounds[j]` that the multipliers leave for `eⱼ`.
    pub(super) fn solve_for(&mut self, j: usize, y: &[f64], bounds: &[Interval]) -> Interval {
        let rest = self.combine(y) - self.others(j, bounds);
        if self.combined[j] == 0.0 {
            bounds[j]
        } else {
            (rest / self.combined[j]).intersection(&bounds[j])
        }
    }

    /// `w·e` without the term `skipped`, but for rounding errors that [`combine`](Self::combine) has
    /// allowed for.
    fn others(&self, skipped: usize, bounds: &[Interval]) -> Interval {
        let (mut lo, mut hi) = (0.0, 0.0);
        for (j, (w, e)) in self.combined.iter().zip(bounds).enumerate() {
            let (a, b) = if j == skipped { (0.0, 0.0) } else { (w * e.inf(), w * e.sup()) };
            (lo, hi) = if a < b { (lo + a, hi + b) } else { (lo + b, hi + a) };
        }
        between(lo, hi)
    }

    /// Hatano's least-squares test, for dense conditions. With each radius as one more column of
    /// `A`, the shortest solution of `A·e = b` is `Aᵀy` for `A·Aᵀ·y = b`; if it is too long, this `y`
    /// refutes.
    pub fn least_squares_refute(&mut self, stop: Stop<'_>) -> bool {
        let (count, row) = (self.len(), |i: usize| &self.matrix[i * self.width..][..self.width]);
        let mut gram = vec![0.0; count * count];
        for (i, strip) in self.strips.iter().enumerate() {
            if stop.per(self.matrix.len()).poll(i).is_err() {
                return false;
            }
            for k in 0..=i {
                let product = row(i).iter().zip(row(k)).map(|(a, b)| a * b).sum();
                (gram[i * count + k], gram[k * count + i]) = (product, product);
            }
            gram[i * count + i] += strip.radius * strip.radius;
        }
        let Some(inverse) = inverse(gram, count, stop) else { return false };
        let mut y = vec![0.0; count];
        for (i, strip) in self.strips.iter().enumerate() {
            add_multiple(&mut y, &strip.centre, &inverse[i * count..]);
        }
        self.refutes(&y, &vec![between(-1.0, 1.0); self.width])
    }
}
