//! Krawczyk's operator `K(X) = c − Y·f(c) + (I − Y·J)·(X − c)`, at any precision.
//!
//! Let `f` be continuous on a box `X ∋ c`, let `J` cover its slopes there, and let `Y` be any
//! matrix. Then every root in `X` lies in `K(X)`. If `K(X)` lies in the interior of `X`, then `Y`
//! and all of `J` are regular, and `X` holds exactly one root (Rump, "Verification methods").

use qi_core::{Arithmetic, Interval, RoundingBackend};

use super::matrix::{add_multiple, inverse};

/// The entries of a square matrix that may not be zero, as row, column and value, each place once.
pub(crate) type Jacobian<B> = Vec<(usize, usize, Interval<B>)>;

/// `Y` and a bound on `|I − Y·J|`.
///
/// With `J = M ± R` and the product `P` of `Y` and `M` in floats, `|P − Y·M| ≤ γ·|Y|·|M| + η`, where
/// `γ = 2(n + 1)u`. So `|I − Y·J| ≤ |I − P| + |Y|·(R + γ|M|) + η`, and only `P` takes cubic time.
pub(crate) struct Krawczyk<B> {
    size: usize,
    /// The columns of `Y`.
    inverse: Vec<B>,
    /// The columns of `|I − P|`.
    defect: Vec<B>,
    /// The entries of `R + γ|M|`.
    slack: Vec<(usize, usize, B)>,
}

impl<B: RoundingBackend> Krawczyk<B> {
    /// `None` if the matrix is unbounded, or its midpoint too close to singular.
    pub fn new(jacobian: &Jacobian<B>, n: usize) -> Option<Self> {
        let gamma = B::unit_roundoff().mul_up(&B::from_f64(2.0 * (n + 1) as f64));
        let (mut transposed, mut slack) =
            (vec![B::ZERO; n * n], Vec::with_capacity(jacobian.len()));
        for (i, j, entry) in jacobian {
            let (mid, rad) = entry.is_common().then(|| entry.mid_rad())?;
            slack.push((*i, *j, rad.add_up(&gamma.mul_up(&mid.magnitude()))));
            transposed[j * n + i] = mid;
        }
        let inverse = inverse(transposed, n)?;
        let mut defect = vec![B::ZERO; n * n];
        for (i, j, entry) in jacobian {
            add_multiple(&mut defect[j * n..][..n], &entry.mid(), &inverse[i * n..][..n]);
        }
        for (place, entry) in defect.iter_mut().enumerate() {
            *entry = match place % (n + 1) {
                0 if *entry > B::ONE => entry.sub_up(&B::ONE),
                0 => B::ONE.sub_up(entry),
                _ => entry.magnitude(),
            };
        }
        defect.iter().all(B::is_finite).then_some(Self { size: n, inverse, defect, slack })
    }

    /// `−Y·residual`.
    pub fn correction(&self, residual: &[Interval<B>]) -> Vec<Interval<B>> {
        let mut step = vec![Interval::ZERO; self.size];
        for (k, value) in residual.iter().enumerate() {
            for (step, y) in step.iter_mut().zip(&self.inverse[k * self.size..]) {
                *step -= value * Interval::point(y.clone()).unwrap_or(Interval::ENTIRE);
            }
        }
        step
    }

    /// `(I − Y·J)·offsets`.
    pub fn spread(&self, offsets: &[Interval<B>]) -> Vec<Interval<B>> {
        let n = self.size;
        let radii: Vec<B> = offsets.iter().map(Interval::mag).collect();
        let mut slack = vec![B::ZERO; n];
        for (i, j, entry) in &self.slack {
            slack[*i] = slack[*i].add_up(&entry.mul_up(&radii[*j]));
        }
        let total = radii.iter().fold(B::ONE, |sum, radius| sum.add_up(radius));
        let mut spread = vec![total.mul_up(&B::underflow_bound()); n];
        for (matrix, vector) in [(&self.defect, &radii), (&self.inverse, &slack)] {
            for (k, factor) in vector.iter().enumerate() {
                for (sum, entry) in spread.iter_mut().zip(&matrix[k * n..]) {
                    *sum = sum.add_up(&entry.magnitude().mul_up(factor));
                }
            }
        }
        spread.into_iter().map(symmetric).collect()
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
