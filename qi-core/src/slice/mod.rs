//! Sums, dot products and matrix products of whole slices.
//!
//! The kernels on intervals round every step outward, as a loop over `+` and `*` does, so exact
//! data give exact results. They add in another order, the same on every processor, and for `f64`
//! they use vector instructions where there are any.
//!
//! The `rounded_` functions are the reductions of IEEE 1788 on plain numbers.

mod rounded;

pub use rounded::{rounded_dot, rounded_sum, rounded_sum_abs, rounded_sum_sqr};

use crate::{
    backend::{Block, LANES, Pair, RoundingBackend},
    error::LengthError,
    interval::Interval,
};

/// The bytes of the columns that a matrix product works on at a time, so that they stay in cache.
const PANEL_BYTES: usize = 1 << 17;

/// `Σ xᵢ`.
pub fn sum<B: RoundingBackend>(x: &[Interval<B>]) -> Interval<B> {
    let (blocks, rest) = in_blocks(x);
    let head = if blocks.is_empty() { Interval::ZERO } else { total(B::sum_lanes(blocks)) };
    rest.iter().fold(head, |sum, x| sum + x)
}

/// `Σ xᵢ·yᵢ`.
///
/// # Errors
///
/// If the lengths differ.
pub fn dot<B: RoundingBackend>(
    x: &[Interval<B>],
    y: &[Interval<B>],
) -> Result<Interval<B>, LengthError> {
    LengthError::check("the second vector", Some(x.len()), y.len())?;
    Ok(dot_of_equals(x, y))
}

/// The product of an `m × k` matrix `a` and a `k × n` matrix `b`. All three are stored by rows.
///
/// For matrices stored by columns, as in `nalgebra`, call `matmul(b, a, [n, k, m])`.
///
/// # Errors
///
/// If a length does not fit the shape.
pub fn matmul<B: RoundingBackend>(
    a: &[Interval<B>],
    b: &[Interval<B>],
    [m, k, n]: [usize; 3],
) -> Result<Vec<Interval<B>>, LengthError> {
    LengthError::check("the left matrix", m.checked_mul(k), a.len())?;
    LengthError::check("the right matrix", k.checked_mul(n), b.len())?;
    let mut product = Vec::new();
    let entries = m.checked_mul(n).filter(|&entries| product.try_reserve_exact(entries).is_ok());
    product.resize(entries.unwrap_or(0), Interval::ZERO);
    LengthError::check("the product", entries, product.len())?;
    if a.is_empty() {
        return Ok(product);
    }
    let panel_width = PANEL_BYTES.div_ceil(k * size_of::<Interval<B>>());
    let mut panel = Vec::new();
    for first in (0..n).step_by(panel_width) {
        panel.clear();
        for column in first..n.min(first + panel_width) {
            panel.extend(b[column..].iter().step_by(n).cloned());
        }
        for (row, results) in a.chunks(k).zip(product.chunks_mut(n)) {
            for (column, result) in panel.chunks(k).zip(&mut results[first..]) {
                *result = dot_of_equals(row, column);
            }
        }
    }
    Ok(product)
}

#[inline]
fn dot_of_equals<B: RoundingBackend>(x: &[Interval<B>], y: &[Interval<B>]) -> Interval<B> {
    let ((x, x_rest), (y, y_rest)) = (in_blocks(x), in_blocks(y));
    let head = if x.is_empty() { Interval::ZERO } else { total(B::dot_lanes(x, y)) };
    x_rest.iter().zip(y_rest).fold(head, |sum, (x, y)| sum + x * y)
}

/// Whole blocks and the rest. A single block does not repay the summing of its lanes.
#[inline]
fn in_blocks<T>(x: &[T]) -> (&[Block<T>], &[T]) {
    if x.len() < 2 * LANES { (&[], x) } else { x.as_chunks() }
}

#[inline]
fn total<B: RoundingBackend>(lanes: Block<Pair<B>>) -> Interval<B> {
    let [a, b, c, d, e, f, g, h] = lanes.map(Interval::of_pair);
    ((a + b) + (c + d)) + ((e + f) + (g + h))
}
