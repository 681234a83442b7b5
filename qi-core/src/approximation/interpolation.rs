//! Polynomials in `t` through given points, in floats. Nothing here is rigorous.

use super::curve::Curve;
use crate::backend::RoundingBackend;

/// The zeros of `T₃`: `−√3/2`, 0 and `√3/2`.
fn chebyshev_nodes<B: RoundingBackend>() -> [B; 3] {
    let node = B::from_f64(0.75).sqrt_near();
    [-node.clone(), B::ZERO, node]
}

/// The interpolant at the Chebyshev nodes, from the Vandermonde system.
pub(super) fn chebyshev_by_solving<B: RoundingBackend>(curve: &Curve<B>) -> [B; 3] {
    let rows =
        chebyshev_nodes::<B>().map(|t| vec![B::ONE, t.clone(), t.mul_near(&t), curve.sample(&t)]);
    let solution = solve(rows.into());
    std::array::from_fn(|k| solution[k].clone())
}

/// The same interpolant, as `c₀/2 + c₁·T₁ + c₂·T₂` with `cₖ = ⅔·Σⱼ f(tⱼ)·Tₖ(tⱼ)`, in powers of `t`.
pub(super) fn chebyshev_by_formula<B: RoundingBackend>(curve: &Curve<B>) -> [B; 3] {
    let nodes = chebyshev_nodes::<B>();
    let [left, middle, right] = nodes.each_ref().map(|t| curve.sample(t));
    let (fall, rise) = (middle.sub_near(&left), right.sub_near(&middle));
    let p1 = rise.add_near(&fall).div_near(&nodes[2].add_near(&nodes[2]));
    [middle, p1, rise.sub_near(&fall).div_near(&B::from_f64(1.5))]
}

/// Solves a small system, given as rows with their right sides, by Gauss–Jordan elimination with
/// partial pivoting. A singular one gives numbers that are not finite.
pub(super) fn solve<B: RoundingBackend>(mut rows: Vec<Vec<B>>) -> Vec<B> {
    let n = rows.len();
    for k in 0..n {
        let larger = |i: usize, j: usize| {
            if rows[j][k].magnitude() > rows[i][k].magnitude() { j } else { i }
        };
        let best = (k..n).fold(k, larger);
        rows.swap(k, best);
        let pivot = rows[k].clone();
        for (_, row) in rows.iter_mut().enumerate().filter(|(i, _)| *i != k) {
            let factor = row[k].div_near(&pivot[k]);
            for (entry, above) in row.iter_mut().zip(&pivot) {
                *entry = entry.sub_near(&factor.mul_near(above));
            }
        }
    }
    rows.iter().enumerate().map(|(k, row)| row[n].div_near(&row[k])).collect()
}
