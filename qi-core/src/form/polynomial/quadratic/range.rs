//! The range of a quadratic polynomial on `[−1, 1]ⁿ`, with directed rounding throughout.

use smallvec::SmallVec;

use super::{INLINE_INPUTS, row_start};
use crate::{approximation::parabola_max, backend::RoundingBackend, interval::Interval};

/// A symbol that is not yet fixed at an end.
struct Free<B> {
    index: usize,
    /// Its linear coefficient, given the symbols that are fixed.
    slope: Interval<B>,
    /// Not below `Σ|uᵢⱼ|` over the other free symbols.
    coupling: B,
}

/// Encloses the polynomial with the given finite coefficients, whose triangle has `rows` rows.
pub(super) fn range<B: RoundingBackend>(linear: &[B], second: &[B], rows: usize) -> Interval<B> {
    Interval::between(
        -maximum(linear, second, rows, |entry| -entry.clone()),
        maximum(linear, second, rows, B::clone),
    )
}

/// The derivative in `εᵢ` is `aᵢ + 4bᵢ·εᵢ + Σ uᵢⱼ·εⱼ`. Where `aᵢ` outweighs the rest, the maximum has
/// `εᵢ = sign(aᵢ)`, so that symbol is fixed and folded into the others. What stays free is bounded
/// term by term, with `aᵢεᵢ + bᵢTᵢ` taken together.
#[inline(always)]
fn maximum<B: RoundingBackend>(
    linear: &[B],
    second: &[B],
    rows: usize,
    signed: impl Fn(&B) -> B,
) -> B {
    let entry = |i: usize, j: usize| signed(&second[row_start(i.max(j)) + i.min(j)]);
    let mut total = linear[rows..].iter().fold(B::ZERO, |sum, a| sum.add_up(&a.magnitude()));
    let mut free: SmallVec<[Free<B>; INLINE_INPUTS]> = (0..rows)
        .map(|i| {
            let others = (0..rows).filter(|j| *j != i);
            let coupling = others.fold(B::ZERO, |sum, j| sum.add_up(&entry(i, j).magnitude()));
            Free { index: i, slope: Interval::at(&signed(&linear[i])), coupling }
        })
        .collect();
    let is_monotone = |symbol: &Free<B>| {
        let bend = entry(symbol.index, symbol.index).magnitude().mul_up(&B::from_f64(4.0));
        symbol.slope.mig() >= bend.add_up(&symbol.coupling)
    };
    while let Some(place) = free.iter().position(is_monotone) {
        let Free { index, slope, .. } = free.swap_remove(place);
        total = total.add_up(&slope.mag().add_up(&entry(index, index)));
        for other in &mut free {
            let u = entry(index, other.index);
            other.coupling = other.coupling.sub_up(&u.magnitude());
            other.slope += Interval::at(&if slope.lo() < B::ZERO { -u } else { u });
        }
    }
    for Free { index, slope, coupling } in free {
        let b = entry(index, index);
        // Each `uᵢⱼ` is in the couplings of two symbols.
        let own = parabola_max(&slope.mag(), &b.add_up(&b)).sub_up(&b);
        total = total.add_up(&own.add_up(&coupling.mul_up(&B::from_f64(0.5))));
    }
    total
}
