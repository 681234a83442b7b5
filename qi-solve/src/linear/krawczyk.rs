//! Krawczyk's operator `K(X) = c − Y·f(c) + (I − Y·J)·(X − c)`, at any precision.
//!
//! Let `f` be continuous on a box `X ∋ c`, let `J` cover its slopes there, and let `Y` be any
//! matrix. Then every root in `X` lies in `K(X)`. If `K(X)` lies in the interior of `X`, then `Y`
//! and all of `J` are regular, and `X` holds exactly one root (Rump, "Verification methods").

use qi_core::{Arithmetic, Interval, RoundingBackend};

use super::{
    matrix::{add_multiple, inverse},
    sparse::{Lu, Row},
};
use crate::stop::{Stop, Stopped};

/// From this order on, a sparse matrix is factored and not inverted.
const LARGE: usize = 256;

/// The entries of a square matrix that may not be zero, as row, column and value, each place once.
pub(crate) type Jacobian<B> = Vec<(usize, usize, Interval<B>)>;

/// `Y` and a bound on `|I − Y·J|`.
///
/// With `J = M ± R` and the product `P` of `Y` and `M` in floats, `|P − Y·M| ≤ γ·|Y|·|M| + η`, where
/// `γ = 2(n + 1)u`. So `|I − Y·J| ≤ |I − P| + |Y|·(R + γ|M|) + η`, and only `P` takes cubic time.
pub(crate) struct Krawczyk<B> {
    size: usize,
    preconditioner: Preconditioner<B>,
    /// The entries of `R + γ|M|`.
    slack: Vec<(usize, usize, B)>,
}

enum Preconditioner<B> {
    /// The columns of `Y`, and those of `|I − P|`.
    Dense { inverse: Vec<B>, defect: Vec<B> },
    /// `M` and its factors. Each row of `Y` and of `P` is computed when it is needed, and comes out
    /// the same each time.
    Sparse { middle: Vec<Row<B>>, factors: Lu<B> },
}

impl<B: RoundingBackend> Preconditioner<B> {
    fn new(jacobian: &Jacobian<B>, n: usize, stop: Stop<'_>) -> Option<Self> {
        if n >= LARGE {
            let mut middle = vec![Row::new(); n];
            jacobian.iter().for_each(|(i, j, entry)| middle[*i].push((*j, entry.mid())));
            if let Some(factors) = Lu::new(&middle, n, stop) {
                return (factors.rank() == n).then_some(Self::Sparse { middle, factors });
            }
            stop.check().ok()?;
        }
        let mut transposed = vec![B::ZERO; n * n];
        jacobian.iter().for_each(|(i, j, entry)| transposed[j * n + i] = entry.mid());
        let inverse = inverse(transposed, n, stop)?;
        let (mut defect, stop) = (vec![B::ZERO; n * n], stop.per(n));
        for (turn, (i, j, entry)) in jacobian.iter().enumerate() {
            stop.poll(turn).ok()?;
            add_multiple(&mut defect[j * n..][..n], &entry.mid(), &inverse[i * n..][..n]);
        }
        for (j, column) in defect.chunks_exact_mut(n.max(1)).enumerate() {
            stop.poll(j).ok()?;
            subtract_from_unit(column, j)?;
        }
        Some(Self::Dense { inverse, defect })
    }
}

/// Turns the row or column `k` of `P` into that of `|I − P|`. `None` if it is not finite.
fn subtract_from_unit<B: RoundingBackend>(line: &mut [B], k: usize) -> Option<()> {
    line[k] = if line[k] > B::ONE { line[k].sub_up(&B::ONE) } else { B::ONE.sub_up(&line[k]) };
    line.iter_mut().for_each(|entry| *entry = entry.magnitude());
    line.iter().all(B::is_finite).then_some(())
}

impl<B: RoundingBackend> Krawczyk<B> {
    /// `None` if the matrix is unbounded, its midpoint too close to singular, or the work stopped.
    pub fn new(jacobian: &Jacobian<B>, n: usize, stop: Stop<'_>) -> Option<Self> {
        let gamma = B::unit_roundoff().mul_up(&B::from_f64(2.0 * (n + 1) as f64));
        let mut slack = Vec::with_capacity(jacobian.len());
        for (i, j, entry) in jacobian {
            stop.poll(slack.len()).ok()?;
            let (mid, rad) = entry.is_common().then(|| entry.mid_rad())?;
            slack.push((*i, *j, rad.add_up(&gamma.mul_up(&mid.magnitude()))));
        }
        Some(Self { size: n, preconditioner: Preconditioner::new(jacobian, n, stop)?, slack })
    }

    /// `−Y·residual`; whole lines if the work is stopped.
    pub fn correction(&self, residual: &[Interval<B>], stop: Stop<'_>) -> Vec<Interval<B>> {
        let n = self.size;
        let (mut step, stop) = (vec![Interval::ZERO; n], stop.per(n));
        let exact = |y: &B| Interval::point(y.clone()).unwrap_or(Interval::ENTIRE);
        for k in 0..n {
            if let Err(Stopped) = stop.poll(k) {
                return vec![Interval::ENTIRE; n];
            }
            match &self.preconditioner {
                Preconditioner::Dense { inverse, .. } => {
                    for (step, y) in step.iter_mut().zip(&inverse[k * n..]) {
                        *step -= &residual[k] * exact(y);
                    }
                }
                Preconditioner::Sparse { factors, .. } => {
                    let y = factors.inverse_row(k);
                    for (value, y) in residual.iter().zip(&y).filter(|(_, y)| **y != B::ZERO) {
                        step[k] -= value * exact(y);
                    }
                }
            }
        }
        step
    }

    /// `(I − Y·J)·offsets`; whole lines if the work is stopped.
    pub fn spread(&self, offsets: &[Interval<B>], stop: Stop<'_>) -> Vec<Interval<B>> {
        let radii: Vec<B> = offsets.iter().map(Interval::mag).collect();
        match self.spread_of(&radii, stop.per(self.size)) {
            Some(spread) => spread.into_iter().map(symmetric).collect(),
            None => vec![Interval::ENTIRE; self.size],
        }
    }

    fn spread_of(&self, radii: &[B], stop: Stop<'_>) -> Option<Vec<B>> {
        let n = self.size;
        let mut slack = vec![B::ZERO; n];
        for (i, j, entry) in &self.slack {
            slack[*i] = slack[*i].add_up(&entry.mul_up(&radii[*j]));
        }
        let total = radii.iter().fold(B::ONE, |sum, radius| sum.add_up(radius));
        let mut spread = vec![total.mul_up(&B::underflow_bound()); n];
        let add = |sum: &mut B, entry: &B, factor: &B| {
            *sum = sum.add_up(&entry.magnitude().mul_up(factor));
        };
        match &self.preconditioner {
            Preconditioner::Dense { inverse, defect } => {
                for (matrix, vector) in [(defect, radii), (inverse, &slack)] {
                    for (k, factor) in vector.iter().enumerate() {
                        stop.poll(k).ok()?;
                        let column = spread.iter_mut().zip(&matrix[k * n..]);
                        column.for_each(|(sum, entry)| add(sum, entry, factor));
                    }
                }
            }
            Preconditioner::Sparse { middle, factors } => {
                for (k, sum) in spread.iter_mut().enumerate() {
                    stop.poll(k).ok()?;
                    let (y, mut defect) = (factors.inverse_row(k), vec![B::ZERO; n]);
                    for (y, row) in y.iter().zip(middle).filter(|(y, _)| **y != B::ZERO) {
                        for (j, entry) in row {
                            defect[*j] = defect[*j].add_near(&y.mul_near(entry));
                        }
                    }
                    subtract_from_unit(&mut defect, k)?;
                    let terms = defect.iter().zip(radii).chain(y.iter().zip(&slack));
                    let terms = terms.filter(|(entry, _)| **entry != B::ZERO);
                    terms.for_each(|(entry, factor)| add(sum, entry, factor));
                }
            }
        }
        Some(spread)
    }
}

/// `[−r, r]`; the whole line for NaN.
fn symmetric<B: RoundingBackend>(r: B) -> Interval<B> {
    Interval::new(-r.clone(), r).unwrap_or(Interval::ENTIRE)
}

/// A little more than `x`, on which to try Krawczyk's test next. Any widening is sound; this one
/// adds an eighth of the width, and some rounding errors' worth.
pub(crate) fn inflated<B: RoundingBackend>(x: &Interval<B>) -> Interval<B> {
    let rounding = x.mag().mul_up(&B::unit_roundoff()).add_up(&B::underflow_bound());
    x + symmetric(x.wid()) * Interval::exact(0.125) + symmetric(rounding) * Interval::exact(8.0)
}

/// Whether the bounded box `x` lies in the interior of `y`.
pub(crate) fn is_interior<B: RoundingBackend>(x: &[Interval<B>], y: &[Interval<B>]) -> bool {
    x.iter().zip(y).all(|(x, y)| y.is_common() && x.is_common() && x.is_interior(y))
}
