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

use smallvec::SmallVec;

use super::{INLINE_INPUTS, MAX_INPUTS, Quadratic, Triangle, row_start};
use crate::{
    backend::RoundingBackend,
    form::{
        polynomial::{
            inputs::Inputs,
            terms::{Terms, filled},
        },
        symbol::Symbol,
    },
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
struct Dense<B> {
    linear: SmallVec<[B; INLINE_INPUTS]>,
    second: Triangle<B>,
}

impl<B: RoundingBackend> Dense<B> {
    #[inline(always)]
    fn new(x: &Quadratic<B>, all: &[Symbol]) -> Self {
        let mut dense = Self {
            linear: filled(B::ZERO, all.len()),
            second: filled(B::ZERO, row_start(all.len())),
        };
        let linear = dense.linear.as_mut_slice();
        x.places(all).zip(x.linear.coefficients()).for_each(|(place, a)| linear[place] = a.clone());
        x.scatter(all, &mut dense.second, |place, entry| *place = entry.clone());
        dense
    }
}

/// As [`Inputs::product`].
#[inline]
pub(super) fn product<B: RoundingBackend>(
    c: &B,
    x: &Quadratic<B>,
    d: &B,
    y: &Quadratic<B>,
) -> (Quadratic<B>, B, Size<B>) {
    let mut linear = Terms::combine(&x.linear, |a| a.mul_near(d), &y.linear, |a| a.mul_near(c));
    let n = linear.len();
    if n > MAX_INPUTS {
        let dropped = size(d) * size(&x.second_norm) + size(c) * size(&y.second_norm);
        return (
            Quadratic::new(linear, Triangle::new(), 0),
            B::ZERO,
            x.norm() * y.norm() + dropped,
        );
    }
    let (p, q) = (Dense::new(x, linear.symbols()), Dense::new(y, linear.symbols()));
    let mut second: Triangle<B> = filled(B::ZERO, row_start(n));
    let mut constant = up_to_second_order(c, &p, d, &q, &mut second);
    let mut remainder = B::ZERO;
    if x.rows > 0 || y.rows > 0 {
        remainder = linear.update(|_, linear| economize(x, &p, y, &q, linear, &mut constant));
    }
    // Every term of x·y enters the coefficients and the remainder with weights that add up to at
    // most 2 (through the subtractions), and passes at most 3n + 8 roundings on its way.
    let slack = (x.norm() * y.norm()).roundoffs(2 * (3 * n + 9));
    (Quadratic::new(linear, second, n), constant, size(&remainder) + slack)
}

/// Fills in the terms of second order of `c·y + d·x + (Σ aᵢεᵢ)·(Σ Aᵢεᵢ)`, and returns its constant.
#[inline(always)]
fn up_to_second_order<B: RoundingBackend>(
    c: &B,
    x: &Dense<B>,
    d: &B,
    y: &Dense<B>,
    second: &mut [B],
) -> B {
    let (a, big_a, mut constant) = (x.linear.as_slice(), y.linear.as_slice(), B::ZERO);
    for ((entry, u), big_u) in second.iter_mut().zip(&x.second).zip(&y.second) {
        *entry = dot(d, u, c, big_u);
    }
    for j in 0..a.len() {
        let row = &mut second[row_start(j)..][..=j];
        for i in 0..j {
            accumulate(&mut row[i], &dot(&a[i], &big_a[j], &a[j], &big_a[i]));
        }
        let half_square = a[j].mul_near(&big_a[j]).mul_near(&B::from_f64(0.5));
        accumulate(&mut row[j], &half_square);
        accumulate(&mut constant, &half_square);
    }
    constant
}

/// Adds what is kept of the terms of third and fourth order, and returns the remainder.
#[inline(always)]
fn economize<B: RoundingBackend>(
    x: &Quadratic<B>,
    p: &Dense<B>,
    y: &Quadratic<B>,
    q: &Dense<B>,
    linear: &mut [B],
    constant: &mut B,
) -> B {
    let half = B::from_f64(0.5);
    let (a, big_a, u, big_u) =
        (p.linear.as_slice(), q.linear.as_slice(), p.second.as_slice(), q.second.as_slice());
    // Summed apart, so that the terms of first order are rounded only once more.
    let mut gains = filled::<B, INLINE_INPUTS>(B::ZERO, a.len());
    let gains = gains.as_mut_slice();
    let mut remainder = x.second_norm.mul_near(&y.second_norm);
    for j in 0..a.len() {
        let (row, big_row) = (&u[row_start(j)..][..=j], &big_u[row_start(j)..][..=j]);
        let (b_j, big_b_j) = (&row[j], &big_row[j]);
        // εⱼ·Tⱼ, and Tⱼ·Tⱼ, which the product of the norms counted in full.
        let cubic = dot(&a[j], big_b_j, &big_a[j], b_j).mul_near(&half);
        let quartic = b_j.mul_near(big_b_j).mul_near(&half);
        let mut row_remainder = cubic.magnitude().sub_near(&quartic.magnitude());
        let mut gain = cubic;
        accumulate(constant, &quartic);
        let others_x = x.linear.norm().sub_near(&a[j].magnitude());
        let others_y = y.linear.norm().sub_near(&big_a[j].magnitude());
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
    linear.iter_mut().zip(gains).for_each(|(a, gain)| accumulate(a, gain));
    remainder
}
