//! The order of the monomials in `n` variables, and tables of how they multiply. No number is
//! rounded here.
//!
//! Monomials come by degree: `1, x, y, x², xy, y², x³, …`. So those up to any degree are a prefix, and
//! one layout serves all polynomials in `n` variables that are not above its own degree.

use std::{cell::RefCell, iter::successors, ops::Range, rc::Rc};

/// The most terms that a [`TaylorModel`](super::TaylorModel) keeps. It lowers its degree to stay
/// within them, but not below 1.
pub const MAX_TERMS: usize = 10_000;

/// The highest degree that a [`TaylorModel`](super::TaylorModel) reaches.
// Up to here, doubles hold the coefficients of Chebyshev's polynomials: see `Layout::chebyshev_terms`.
pub const MAX_DEGREE: usize = 72;

/// The number of monomials up to a degree, `C(n + degree, degree)`.
pub(super) fn term_count(n: usize, degree: usize) -> usize {
    (1..=degree).fold(1, |count, k| count * (n + k) / k)
}

/// The places of the monomials of each degree up to the given one.
pub(super) fn blocks(n: usize, degree: usize) -> impl Iterator<Item = Range<usize>> {
    (0..=degree).scan(0, move |start, k| {
        let end = (*start * (n + k)).checked_div(k).unwrap_or(1);
        Some(std::mem::replace(start, end)..end)
    })
}

/// `wanted`, or the highest degree below it that the limits allow in `n` variables.
pub(super) fn allowed_degree(n: usize, wanted: usize) -> usize {
    let fitting = blocks(n, wanted.min(MAX_DEGREE)).take_while(|block| block.end <= MAX_TERMS);
    (fitting.count() - 1).max(wanted.min(1))
}

/// A monomial other than 1 is an earlier one times its last variable.
#[derive(Clone, Copy)]
struct Monomial {
    parent: usize,
    last: usize,
    /// The exponent of the last variable, and the product of the others.
    exponent: usize,
    rest: usize,
    is_square: bool,
}

pub(super) struct Layout {
    n: usize,
    degree: usize,
    monomials: Vec<Monomial>,
    /// The place of monomial `i` times monomial `j`, for as many `j` as stay within the degree.
    products: Vec<Vec<u32>>,
    /// For each monomial, the product of the monic Chebyshev polynomials of its exponents, as places
    /// and coefficients. The monomial itself comes first.
    chebyshev: Vec<Vec<(usize, f64)>>,
}

/// Layouts in this many variables or more are linear, and share one place in the cache.
const LINEAR_FROM: usize = (2 * MAX_TERMS).isqrt();

thread_local! {
    /// The layout of the highest degree so far, for each number of variables.
    static CACHE: RefCell<Vec<Option<Rc<Layout>>>> = RefCell::new(vec![None; LINEAR_FROM + 1]);
}

impl Layout {
    /// A layout of at least this degree, which [`allowed_degree`] must allow.
    pub(super) fn of(n: usize, degree: usize) -> Rc<Self> {
        let cached = CACHE.try_with(|cache| match &mut cache.borrow_mut()[n.min(LINEAR_FROM)] {
            Some(layout) if layout.n == n && layout.degree >= degree => Rc::clone(layout),
            place => Rc::clone(place.insert(Rc::new(Self::new(n, degree)))),
        });
        // A thread that is ending has no cache.
        cached.unwrap_or_else(|_| Rc::new(Self::new(n, degree)))
    }

    fn new(n: usize, degree: usize) -> Self {
        debug_assert_eq!(allowed_degree(n, degree), degree);
        let blocks: Vec<_> = blocks(n, degree).collect();
        let mut monomials =
            vec![Monomial { parent: 0, last: 0, exponent: 0, rest: 0, is_square: true }];
        // The place of monomial `m` times variable `v`, at `m·n + v`.
        let mut times = Vec::new();
        for m in 0..blocks[degree].start {
            let Monomial { parent, last, exponent, rest, .. } = monomials[m];
            for v in 0..n {
                if v < last {
                    // `parent·v` comes before `m`, so its multiples are placed.
                    times.push(times[times[parent * n + v] * n + last]);
                } else {
                    let (exponent, rest) = if v == last { (exponent + 1, rest) } else { (1, m) };
                    let is_square = exponent % 2 == 0 && monomials[rest].is_square;
                    times.push(monomials.len());
                    monomials.push(Monomial { parent: m, last: v, exponent, rest, is_square });
                }
            }
        }

        let mut products = Vec::with_capacity(monomials.len());
        for (block, partners) in blocks.iter().zip(blocks.iter().rev()) {
            for i in block.clone() {
                let mut row = vec![i as u32];
                for factor in &monomials[1..partners.end] {
                    row.push(times[row[factor.parent] as usize * n + factor.last] as u32);
                }
                products.push(row);
            }
        }

        let mut layout = Self { n, degree, monomials, products, chebyshev: vec![vec![(0, 1.0)]] };
        for m in 1..layout.monomials.len() {
            layout.chebyshev.push(layout.chebyshev_terms(m));
        }
        layout
    }

    /// The monic `Tₖ/2ᵏ⁻¹` has the coefficients `(−¼)ʲ·cⱼ` at `εᵏ⁻²ʲ`, where `cⱼ = k/(k − j)·C(k − j, j)`.
    /// The integers `cⱼ` add up to a Lucas number, which is below `1.62ᵏ + 1`. So a product of them over
    /// the variables is below `2⁵³` up to [`MAX_DEGREE`]; variables with `k ≤ 2` give a power of two.
    fn chebyshev_terms(&self, m: usize) -> Vec<(usize, f64)> {
        let Monomial { last, exponent: k, rest, .. } = self.monomials[m];
        let powers: Vec<usize> = self.multiples(0, last).take(k + 1).collect();
        let (mut terms, mut integer, mut scale) = (Vec::new(), 1u128, 1.0);
        for j in 0..=k / 2 {
            if j > 0 {
                let (above, below) = ((k - 2 * j + 2) * (k - 2 * j + 1), j * (k - j));
                (integer, scale) = (integer * above as u128 / below as u128, scale * -0.25);
            }
            terms.extend(self.chebyshev[rest].iter().map(|&(other, coefficient)| {
                (self.product(other, powers[k - 2 * j]), coefficient * integer as f64 * scale)
            }));
        }
        terms
    }

    /// The lower terms of the Chebyshev product that leads with monomial `m`, and the largest size
    /// of that product on the box, which is `2¹⁻ᵏ` for each exponent `k > 0`.
    pub(super) fn chebyshev(&self, m: usize) -> (&[(usize, f64)], f64) {
        let halvings: usize = self.factors(m).map(|(_, exponent)| exponent - 1).sum();
        (&self.chebyshev[m][1..], 1.0 / (1u128 << halvings) as f64)
    }

    /// The variables of monomial `m` with their exponents, the last first.
    pub(super) fn factors(&self, m: usize) -> impl Iterator<Item = (usize, usize)> {
        successors(Some(&self.monomials[m]), |monomial| Some(&self.monomials[monomial.rest]))
            .take_while(|monomial| monomial.exponent > 0)
            .map(|monomial| (monomial.last, monomial.exponent))
    }

    /// Whether all exponents of monomial `m` are even.
    #[inline]
    pub(super) fn is_square(&self, m: usize) -> bool {
        self.monomials[m].is_square
    }

    /// The places of monomial `i` times each monomial in turn.
    #[inline]
    pub(super) fn products(&self, i: usize) -> &[u32] {
        &self.products[i]
    }

    /// The place of monomial `i` times monomial `j`. Variable `v` is monomial `1 + v`.
    #[inline]
    pub(super) fn product(&self, i: usize, j: usize) -> usize {
        self.products[i][j] as usize
    }

    /// The places of `m`, `m·v`, `m·v²` and so on.
    #[inline]
    pub(super) fn multiples(&self, m: usize, v: usize) -> impl Iterator<Item = usize> {
        successors(Some(m), move |&m| self.products[1 + v].get(m).map(|&next| next as usize))
    }

    /// Reads the first `count` terms as a polynomial in variable `v`: for each monomial without `v`,
    /// `visit` gets the places of its multiples by `1, v, v², …`. The first is that of 1 itself.
    /// Monomials that have no multiple among the terms are left out.
    pub(super) fn for_each_fibre(&self, v: usize, count: usize, visit: &mut dyn FnMut(&[usize])) {
        let mut places = Vec::with_capacity(self.degree + 1);
        let raised = self.products[1 + v].iter().take_while(|&&place| (place as usize) < count);
        for (m, _) in raised.enumerate() {
            if self.factors(m).all(|(variable, _)| variable != v) {
                places.clear();
                places.extend(self.multiples(m, v).take_while(|&place| place < count));
                visit(&places);
            }
        }
    }

    /// The places in `larger` of the first `count` monomials, where variable `v` is `positions[v]`.
    pub(super) fn places_in(&self, larger: &Self, positions: &[usize], count: usize) -> Vec<usize> {
        let mut places = vec![0];
        for Monomial { parent, last, .. } in &self.monomials[1..count] {
            places.push(larger.product(1 + positions[*last], places[*parent]));
        }
        places
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn exponents(layout: &Layout, m: usize) -> Vec<usize> {
        let mut exponents = vec![0; layout.n];
        layout.factors(m).for_each(|(v, exponent)| exponents[v] = exponent);
        exponents
    }

    #[test]
    fn products_add_exponents() {
        for (n, degree) in [(1, 9), (2, 7), (3, 6), (5, 4), (30, 2), (200, 1)] {
            let layout = Layout::new(n, degree);
            let all: Vec<_> = (0..term_count(n, degree)).map(|m| exponents(&layout, m)).collect();
            assert_eq!(all.iter().collect::<std::collections::HashSet<_>>().len(), all.len());
            for (i, a) in all.iter().enumerate() {
                assert_eq!(layout.is_square(i), a.iter().all(|exponent| exponent % 2 == 0));
                let room = degree - a.iter().sum::<usize>();
                assert_eq!(layout.products(i).len(), term_count(n, room));
                for (b, &place) in all.iter().zip(layout.products(i)) {
                    let sum: Vec<_> = a.iter().zip(b).map(|(a, b)| a + b).collect();
                    assert_eq!(all[place as usize], sum);
                }
            }
        }
    }

    /// `Tₖ(1) = 1`, through a cancellation that no rounded coefficient would survive.
    #[test]
    fn chebyshev_coefficients_are_exact() {
        for n in [1, 2] {
            let layout = Layout::new(n, MAX_DEGREE);
            for m in 0..term_count(n, MAX_DEGREE) {
                let (terms, height) = layout.chebyshev(m);
                let lower: i128 = terms.iter().map(|(_, c)| (c / height) as i128).sum();
                assert_eq!((1.0 / height) as i128 + lower, 1);
            }
        }
    }
}
