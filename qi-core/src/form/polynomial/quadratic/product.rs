//! The product of two quadratic polynomials, economised to a quadratic.
//!
//! Write `x = Σ aᵢεᵢ + Σ bᵢTᵢ + Σ uᵢⱼεᵢεⱼ`, and `y` with `A`, `B`, `U`. Products of the basis
//! functions are
//!
//! ```text
//! εᵢ·εᵢ = ½ + ½Tᵢ      εᵢ·Tᵢ = ½εᵢ + ½T₃(εᵢ)      εᵢ·εᵢεⱼ = ½εⱼ + ½Tᵢεⱼ      Tᵢ·Tᵢ = ½ + ½T₄(εᵢ)
//! ```
//!
//! The terms up to second order are kept. Each of the others stays within `[−1, 1]`, so its absolute
//! coefficient goes to the remainder. Like terms are collected first where that takes time `n²`.

use super::{INLINE_INPUTS, MAX_INPUTS, Quadratic, places, row_start};
use crate::{
    backend::{RoundingBackend, vectorized},
    form::polynomial::inputs::Inputs,
    size::{Size, size},
};

/// `a·b + c·d`
#[inline(always)]
fn dot<B: RoundingBackend>(a: &B, b: &B, c: &B, d: &B) -> B {
    a.mul_near(b).add_near(&c.mul_near(d))
}

#[inline(always)]
fn accumulate<B: RoundingBackend>(sum: &mut B, term: &B) {
    *sum = sum.add_near(term);
}

/// A factor, with zeros for the symbols that only the other one has.
struct Dense<'a, B> {
    linear: &'a [B],
    second: &'a [B],
    linear_norm: &'a B,
    second_norm: &'a B,
}

/// The numbers that [`multiply_dense`] needs room for, with `n` inputs.
const fn scratch_len(n: usize) -> usize {
    3 * n + row_start(n)
}

/// As [`Inputs::multiply`].
#[inline]
pub(super) fn multiply<B: RoundingBackend>(
    x: &mut Quadratic<B>,
    c: &B,
    d: &B,
    y: &Quadratic<B>,
) -> (B, Size<B>) {
    vectorized!({
        let (norms, curved) = (x.norm() * y.norm(), x.rows > 0 || y.rows > 0);
        if x.linear.common_prefix(&y.linear) < y.len() {
            x.make_room(y);
            x.linear.include(&y.linear);
        }
        let n = x.len();
        if n > MAX_INPUTS {
            let dropped = size(d) * x.flatten() + size(c) * size(&y.second_norm);
            x.linear.combine(|a| a.mul_near(d), &y.linear, |a| a.mul_near(c), |_, _| {});
            return (B::ZERO, norms + dropped);
        }
        x.grow(n);
        let mut stack = [B::ZERO; scratch_len(INLINE_INPUTS)];
        // For doubles and a few inputs, the compiler unrolls each call and keeps it in registers.
        let (constant, remainder) = match if const { size_of::<B>() == 8 } { n } else { 0 } {
            1 => multiply_dense(x, c, d, y, curved, 1, &mut { stack }),
            2 => multiply_dense(x, c, d, y, curved, 2, &mut { stack }),
            3 => multiply_dense(x, c, d, y, curved, 3, &mut { stack }),
            4 => multiply_dense(x, c, d, y, curved, 4, &mut stack),
            _ => {
                let mut heap = Vec::new();
                if n > INLINE_INPUTS {
                    heap.resize(scratch_len(n), B::ZERO);
                }
                let scratch = if n > INLINE_INPUTS { &mut heap[..] } else { &mut stack };
                multiply_dense(x, c, d, y, curved, n, scratch)
            }
        };
        // Every term of x·y enters the coefficients and the remainder with weights that add up to at
        // most 2 (through the subtractions), and passes at most 3n + 8 roundings on its way.
        (constant, size(&remainder) + norms.roundoffs(2 * (3 * n + 9)))
    })
}

/// For an `x` that has a row for each of the `n` symbols of both factors, and `scratch` full of
/// zeros. Returns the constant and the remainder.
#[cfg_attr(not(debug_assertions), inline(always))]
fn multiply_dense<B: RoundingBackend>(
    x: &mut Quadratic<B>,
    c: &B,
    d: &B,
    y: &Quadratic<B>,
    curved: bool,
    n: usize,
    scratch: &mut [B],
) -> (B, B) {
    let (a, scratch) = scratch.split_at_mut(n);
    let (big_a, scratch) = scratch.split_at_mut(n);
    let (gains, scratch) = scratch.split_at_mut(n);
    let (big_u, u) = (&mut scratch[..row_start(n)], &mut x.second[..row_start(n)]);
    let (all, some) = (&x.linear.as_slice()[..n], y.linear.as_slice());
    a.iter_mut().zip(all).for_each(|(a, term)| *a = term.1.clone());
    if some.len() == n && y.rows == n {
        big_a.iter_mut().zip(some).for_each(|(a, term)| *a = term.1.clone());
        big_u.clone_from_slice(&y.second[..row_start(n)]);
    } else {
        places(some, all).zip(some).for_each(|(place, term)| big_a[place] = term.1.clone());
        y.scatter(&x.linear, big_u, B::clone_from);
    }
    let q = Dense {
        linear: big_a,
        second: big_u,
        linear_norm: y.linear.norm(),
        second_norm: &y.second_norm,
    };
    let (mut constant, mut remainder) = (B::ZERO, B::ZERO);
    if curved {
        let p = Dense {
            linear: a,
            second: u,
            linear_norm: x.linear.norm(),
            second_norm: &x.second_norm,
        };
        remainder = economize(&p, &q, gains, &mut constant);
    }
    up_to_second_order(c, a, u, d, &q, &mut constant);
    // The gains were summed apart, so that the terms of first order are rounded only once more.
    for i in 0..n {
        accumulate(&mut gains[i], &dot(d, &a[i], c, &q.linear[i]));
    }
    x.second_norm = Size::of_all(&*u).upper_bound();
    x.linear.set_coefficients(gains);
    (constant, remainder)
}

/// Replaces `second` by the terms of second order of `c·y + d·x + (Σ aᵢεᵢ)·(Σ Aᵢεᵢ)`, and adds the
/// constant of the last product.
#[inline(always)]
fn up_to_second_order<B: RoundingBackend>(
    c: &B,
    a: &[B],
    second: &mut [B],
    d: &B,
    y: &Dense<B>,
    constant: &mut B,
) {
    let big_a = y.linear;
    for (u, big_u) in second.iter_mut().zip(y.second) {
        *u = dot(d, u, c, big_u);
    }
    for j in 0..a.len() {
        let row = &mut second[row_start(j)..][..=j];
        for i in 0..j {
            accumulate(&mut row[i], &dot(&a[i], &big_a[j], &a[j], &big_a[i]));
        }
        let half_square = a[j].mul_near(&big_a[j]).mul_near(&B::from_f64(0.5));
        accumulate(&mut row[j], &half_square);
        accumulate(constant, &half_square);
    }
}

/// Finds what is kept of the terms of third and fourth order, as `gains` of the linear terms and of
/// the constant, and returns the remainder.
#[inline(always)]
fn economize<B: RoundingBackend>(
    x: &Dense<B>,
    y: &Dense<B>,
    gains: &mut [B],
    constant: &mut B,
) -> B {
    let half = B::from_f64(0.5);
    let (a, big_a, u, big_u) = (x.linear, y.linear, x.second, y.second);
    let mut remainder = x.second_norm.mul_near(y.second_norm);
    for j in 0..a.len() {
        let (row, big_row) = (&u[row_start(j)..][..=j], &big_u[row_start(j)..][..=j]);
        let (b_j, big_b_j) = (&row[j], &big_row[j]);
        // εⱼ·Tⱼ, and Tⱼ·Tⱼ, which the product of the norms counted in full.
        let cubic = dot(&a[j], big_b_j, &big_a[j], b_j).mul_near(&half);
        let quartic = b_j.mul_near(big_b_j).mul_near(&half);
        let mut row_remainder = cubic.magnitude().sub_near(&quartic.magnitude());
        let mut gain = cubic;
        accumulate(constant, &quartic);
        let others_x = x.linear_norm.sub_near(&a[j].magnitude());
        let others_y = y.linear_norm.sub_near(&big_a[j].magnitude());
        for i in 0..j {
            let (b_i, big_b_i) = (&u[row_start(i) + i], &big_u[row_start(i) + i]);
            // εᵢ·εᵢεⱼ and εⱼ·εᵢεⱼ, each collected with the product of an ε and a T that it matches.
            let to_j = dot(&a[i], &big_row[i], &big_a[i], &row[i]).mul_near(&half);
            let to_i = dot(&a[j], &big_row[i], &big_a[j], &row[i]).mul_near(&half);
            let t_i_e_j = to_j.add_near(&dot(&a[j], big_b_i, &big_a[j], b_i));
            let t_j_e_i = to_i.add_near(&dot(&a[i], big_b_j, &big_a[i], b_j));
            accumulate(&mut gain, &to_j);
            accumulate(&mut gains[i], &to_i);
            // εₖ·εᵢεⱼ for every other k.
            let distinct = dot(
                &big_row[i].magnitude(),
                &others_x.sub_near(&a[i].magnitude()),
                &row[i].magnitude(),
                &others_y.sub_near(&big_a[i].magnitude()),
            );
            accumulate(
                &mut row_remainder,
                &t_i_e_j.magnitude().add_near(&t_j_e_i.magnitude()).add_near(&distinct),
            );
        }
        gains[j] = gain;
        accumulate(&mut remainder, &row_remainder);
    }
    remainder
}
