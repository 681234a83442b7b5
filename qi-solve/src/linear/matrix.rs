//! Dense square matrices in floating point. Nothing here is verified.

use qi_core::RoundingBackend;

use crate::stop::Stop;

/// `y += factor·x`, rounded to nearest.
#[inline(always)]
pub(super) fn add_multiple<B: RoundingBackend>(y: &mut [B], factor: &B, x: &[B]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y = y.add_near(&factor.mul_near(x)));
}

/// An approximate inverse of an `n × n` matrix, row after row, by Gauss-Jordan elimination with
/// partial pivoting. `None` if it breaks down or is stopped.
pub(super) fn inverse<B: RoundingBackend>(
    mut a: Vec<B>,
    n: usize,
    stop: Stop<'_>,
) -> Option<Vec<B>> {
    let stop = stop.per(n * n);
    let (mut swaps, mut pivot_row) = (Vec::with_capacity(n), Vec::with_capacity(n));
    for k in 0..n {
        stop.poll(k).ok()?;
        let size = |i: usize| a[i * n + k].magnitude();
        let best = (k..n).fold(k, |best, i| if size(i) > size(best) { i } else { best });
        (0..n).for_each(|j| a.swap(k * n + j, best * n + j));
        swaps.push(best);
        let scale = B::ONE.div_near(&std::mem::replace(&mut a[k * n + k], B::ONE));
        if !scale.is_finite() {
            return None;
        }
        pivot_row.clear();
        pivot_row.extend(a[k * n..][..n].iter().map(|entry| entry.mul_near(&scale)));
        for (i, row) in a.chunks_exact_mut(n).enumerate() {
            if i == k {
                row.clone_from_slice(&pivot_row);
            } else if row[k] != B::ZERO {
                let factor = -std::mem::replace(&mut row[k], B::ZERO);
                add_multiple(row, &factor, &pivot_row);
            }
        }
    }
    for (i, row) in a.chunks_exact_mut(n.max(1)).enumerate() {
        stop.poll(i).ok()?;
        swaps.iter().enumerate().rev().for_each(|(k, &other)| row.swap(k, other));
    }
    a.iter().all(B::is_finite).then_some(a)
}
