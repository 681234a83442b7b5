//! The range of a quadratic polynomial on `[−1, 1]ⁿ`.

use smallvec::SmallVec;

use super::{INLINE_INPUTS, Quadratic, row_start};
use crate::{
    backend::{RoundingBackend, vectorized},
    form::polynomial::Inputs,
    interval::Interval,
};

/// A symbol that is not yet fixed at an end.
struct Free<B> {
    index: usize,
    /// Its linear coefficient, given the symbols that are fixed.
    slope: B,
    /// `Σ|uᵢⱼ|` over the other free symbols.
    coupling: B,
}

/// Encloses a polynomial whose norm is finite.
///
/// Let `Sᵢ = |aᵢ| + |bᵢ| + Σⱼ|uᵢⱼ|`; these add up to at most twice the norm. For `n` inputs, the slope
/// of `εᵢ` errs by at most `n` roundoffs of `Sᵢ` and its coupling by `2n`. A symbol that is thus fixed
/// by mistake costs twice their sum, and 8 more for the test. Its share of the maximum moves no
/// faster than slope and coupling do, and takes 8 more roundings, and `n` in the total. That makes
/// `10n + 16` roundoffs of each `Sᵢ`.
pub(super) fn range<B: RoundingBackend>(x: &Quadratic<B>) -> Interval<B> {
    vectorized!({
        let slack = x.norm().roundoffs(2 * (10 * x.len() + 17)).upper_bound();
        let [below, above] = B::reconverging(
            #[inline(always)]
            || maxima(x),
            |lane| maxima(&x.in_lane(lane)),
        );
        if !(below.is_finite() && above.is_finite()) {
            return Interval::ENTIRE;
        }
        // Each is about 0 or more, since the polynomial has mean zero in Chebyshev's measure.
        Interval::between(-below.magnitude(), above.magnitude())
            + Interval::between(-slack.clone(), slack)
    })
}

/// About the maxima of `−x` and of `x`.
#[inline(always)]
fn maxima<B: RoundingBackend>(x: &Quadratic<B>) -> [B; 2] {
    match at_corners(x) {
        Some(both) => both,
        None => [maximum(x, |entry| -entry.clone()), maximum(x, B::clone)],
    }
}

/// `u` times the sign of `a`, which is 1 at zero.
#[inline(always)]
fn times_sign<B: RoundingBackend>(u: B, a: &B) -> B {
    B::if_less([a, &B::ZERO], -u.clone(), u)
}

/// Both maxima in one pass, in the usual case that [`maximum`] can fix every symbol at once. They lie
/// at `ε = ±sign(a)`, where the terms of second order have the same value.
#[inline(always)]
fn at_corners<B: RoundingBackend>(x: &Quadratic<B>) -> Option<[B; 2]> {
    let (terms, second) = (x.linear.as_slice(), x.second.as_slice());
    let (mut odd, mut even) = (B::ZERO, B::ZERO);
    for (j, (_, a)) in terms.iter().enumerate() {
        odd = odd.add_near(&a.magnitude());
        if j < x.rows {
            let row = &second[row_start(j)..][..=j];
            let (mut bend, mut share) =
                (row[j].magnitude().mul_near(&B::from_f64(4.0)), row[j].clone());
            for (u, (_, other)) in row.iter().zip(&terms[..j]) {
                bend = bend.add_near(&u.magnitude());
                share = share.add_near(&times_sign(times_sign(u.clone(), a), other));
            }
            let column = (j + 1..x.rows).map(|k| &second[row_start(k) + j]);
            if a.magnitude() < column.fold(bend, |bend, u| bend.add_near(&u.magnitude())) {
                return None;
            }
            even = even.add_near(&share);
        }
    }
    Some([odd.sub_near(&even), odd.add_near(&even)])
}

/// The derivative in `εᵢ` is `aᵢ + 4bᵢ·εᵢ + Σ uᵢⱼ·εⱼ`. Where `aᵢ` outweighs the rest, the maximum has
/// `εᵢ = sign(aᵢ)`, so that symbol is fixed and folded into the others. What stays free is bounded
/// term by term, with `aᵢεᵢ + bᵢTᵢ` taken together.
#[inline(always)]
fn maximum<B: RoundingBackend>(x: &Quadratic<B>, signed: impl Fn(&B) -> B) -> B {
    let ((curved, flat), second) = (x.linear.as_slice().split_at(x.rows), x.second.as_slice());
    let entry = |i: usize, j: usize| signed(&second[row_start(i.max(j)) + i.min(j)]);
    let times = |factor: f64, x: &B| x.mul_near(&B::from_f64(factor));
    let mut total = flat.iter().fold(B::ZERO, |sum, (_, a)| sum.add_near(&a.magnitude()));
    let mut symbols = SmallVec::<[Free<B>; INLINE_INPUTS]>::new();
    for (index, (_, a)) in curved.iter().enumerate() {
        let mut coupling = B::ZERO;
        for (other, u) in symbols.iter_mut().zip(&second[row_start(index)..]) {
            coupling = coupling.add_near(&u.magnitude());
            other.coupling = other.coupling.add_near(&u.magnitude());
        }
        symbols.push(Free { index, slope: signed(a), coupling });
    }
    let mut free = symbols.as_mut_slice();
    let mut place = 0;
    while let Some(Free { index, slope, coupling }) = free.get(place) {
        let bend = times(4.0, &entry(*index, *index).magnitude()).add_near(coupling);
        let is_monotone = slope.magnitude() >= bend;
        if !is_monotone {
            place += 1;
            continue;
        }
        free.swap(0, place);
        let (fixed, others) = free.split_at_mut(1);
        let Free { index, slope, .. } = &fixed[0];
        total = total.add_near(&slope.magnitude().add_near(&entry(*index, *index)));
        for other in others.iter_mut() {
            let u = entry(*index, other.index);
            other.coupling = other.coupling.sub_near(&u.magnitude());
            other.slope = other.slope.add_near(&times_sign(u, slope));
        }
        (free, place) = (others, 0);
    }
    for Free { index, slope, coupling } in free {
        let (a, b) = (slope.magnitude(), entry(*index, *index));
        // `a·ε + 2b·ε² − b` is largest at `ε = −a/4b` if that is below 1, and else at the end.
        let at_vertex = times(-0.125, &a.div_near(&b)).mul_near(&a).sub_near(&b);
        let own = B::if_less([&a, &times(-4.0, &b)], at_vertex, a.add_near(&b));
        // Each `uᵢⱼ` is in the couplings of two symbols.
        total = total.add_near(&own.add_near(&times(0.5, coupling)));
    }
    total
}
