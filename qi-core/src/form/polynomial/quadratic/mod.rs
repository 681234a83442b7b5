//! Quadratic polynomials in the input symbols, in Chebyshev's basis.

mod product;
mod range;

use smallvec::SmallVec;

use super::{
    inputs::Inputs,
    terms::{Terms, common_prefix, filled},
};
use crate::{
    backend::RoundingBackend,
    form::symbol::Symbol,
    interval::Interval,
    size::{Size, size},
};

/// With more inputs than this, the terms of second order (4 MB of doubles) join the error.
const MAX_INPUTS: usize = 1024;
/// The inputs that stay off the heap.
const INLINE_INPUTS: usize = 4;

/// A lower triangle by rows: row `i` is `u₀ᵢ, …, uᵢ₋₁,ᵢ, bᵢ`.
type Triangle<B> = SmallVec<[B; row_start(INLINE_INPUTS)]>;

const fn row_start(row: usize) -> usize {
    row * (row + 1) / 2
}

/// `Σ aᵢ·εᵢ + Σ bᵢ·Tᵢ + Σ uᵢⱼ·εᵢ·εⱼ` over `i < j`, where `Tᵢ = 2εᵢ² − 1`.
#[derive(Clone, PartialEq)]
pub(in crate::form) struct Quadratic<B> {
    /// The `aᵢ`. It lists every symbol of the polynomial.
    linear: Terms<B, INLINE_INPUTS>,
    /// The first `rows` rows. The others are zero, so that a linear form needs none.
    second: Triangle<B>,
    rows: usize,
    /// Not below the sum of the absolute entries of `second`.
    second_norm: B,
}

impl<B: RoundingBackend> Quadratic<B> {
    #[inline(always)]
    fn new(linear: Terms<B, INLINE_INPUTS>, second: Triangle<B>, rows: usize) -> Self {
        Self { linear, second_norm: Size::of_all(&second).upper_bound(), second, rows }
    }

    /// From linear terms in the order of their symbols.
    pub(in crate::form) fn from_sorted(terms: impl Iterator<Item = (Symbol, B)>) -> Self {
        Self::new(Terms::from_sorted(terms), Triangle::new(), 0)
    }

    pub(in crate::form) fn linear(&self) -> &Terms<B, INLINE_INPUTS> {
        &self.linear
    }

    /// The symbols and coefficient of each `εᵢ·εⱼ`, and of `Tᵢ` where the symbols are the same.
    pub(in crate::form) fn second_order(&self) -> impl Iterator<Item = (Symbol, Symbol, &B)> {
        let symbols = &self.linear.symbols()[..self.rows];
        let pairs = symbols
            .iter()
            .enumerate()
            .flat_map(move |(j, b)| symbols[..=j].iter().map(move |a| (*a, *b)));
        pairs.zip(&self.second).map(|((a, b), coefficient)| (a, b, coefficient))
    }

    /// The part in the chosen symbols alone, and the size of the other terms of second order.
    pub(in crate::form) fn restricted(&self, chosen: impl Fn(Symbol) -> bool) -> (Self, Size<B>) {
        let linear = Terms::from_sorted(
            self.linear.iter().filter(|term| chosen(term.0)).map(|(s, a)| (s, a.clone())),
        );
        let (mut second, mut dropped) = (Triangle::new(), size(&B::ZERO));
        for (a, b, coefficient) in self.second_order() {
            if chosen(a) && chosen(b) {
                second.push(coefficient.clone());
            } else {
                dropped = dropped + size(coefficient);
            }
        }
        let rows =
            self.linear.symbols()[..self.rows].iter().filter(|symbol| chosen(**symbol)).count();
        (Self::new(linear, second, rows), dropped)
    }

    /// Where each symbol stands in `all`, which has them all.
    #[inline(always)]
    fn places<'a>(&'a self, all: &'a [Symbol]) -> impl Iterator<Item = usize> + 'a {
        let mut place = 0;
        self.linear.symbols().iter().map(move |symbol| {
            while all[place] != *symbol {
                place += 1;
            }
            place
        })
    }

    /// The rows that the terms of second order take among `all` symbols.
    #[inline(always)]
    fn rows_among(&self, all: &[Symbol]) -> usize {
        self.rows
            .checked_sub(1)
            .and_then(|last| self.places(all).nth(last))
            .map_or(0, |place| place + 1)
    }

    /// Calls `put` with each entry of second order, and its place in a triangle over `all` symbols.
    #[inline(always)]
    fn scatter(&self, all: &[Symbol], triangle: &mut [B], put: impl Fn(&mut B, &B)) {
        if common_prefix(self.linear.symbols(), all) >= self.rows {
            return triangle
                .iter_mut()
                .zip(&self.second)
                .for_each(|(place, entry)| put(place, entry));
        }
        let mut entries = self.second.iter();
        for (j, row) in self.places(all).take(self.rows).enumerate() {
            for (column, entry) in self.places(all).take(j + 1).zip(&mut entries) {
                put(&mut triangle[row_start(row) + column], entry);
            }
        }
    }

    /// Removes the terms of second order, and returns their size.
    fn flatten(&mut self) -> Size<B> {
        (self.second, self.rows) = (Triangle::new(), 0);
        size(&std::mem::replace(&mut self.second_norm, B::ZERO))
    }
}

impl<B: RoundingBackend> Inputs<B> for Quadratic<B> {
    const KEPT: bool = true;

    #[inline(always)]
    fn none() -> Self {
        Self { linear: Terms::new(), second: Triangle::new(), rows: 0, second_norm: B::ZERO }
    }

    #[inline(always)]
    fn take_fresh(&mut self, radius: B) -> Option<B> {
        debug_assert_eq!(self.rows, 0, "a new symbol could shift the rows");
        self.linear.push_fresh(radius);
        None
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.linear.len()
    }

    #[inline(always)]
    fn precedes(&self, y: &Self) -> bool {
        self.linear.precedes(&y.linear)
    }

    #[inline(always)]
    fn norm(&self) -> Size<B> {
        size(self.linear.norm()) + size(&self.second_norm)
    }

    #[inline]
    fn range(&self) -> Option<Interval<B>> {
        (self.rows > 0).then(|| range::range(self.linear.coefficients(), &self.second, self.rows))
    }

    #[inline(always)]
    fn negate(&mut self) {
        self.linear.negate();
        self.second.iter_mut().for_each(|entry| *entry = -entry.clone());
    }

    #[inline(always)]
    fn scale(&mut self, factor: &B) {
        self.linear.scale(factor);
        if self.rows > 0 {
            self.second.iter_mut().for_each(|entry| *entry = entry.mul_near(factor));
            self.second_norm = (size(&self.second_norm) * size(factor)).rounded().upper_bound();
        }
    }

    #[inline]
    fn add(&mut self, y: &Self, signed: impl Fn(&B) -> B + Copy) -> Size<B> {
        let flat = self.len() > MAX_INPUTS;
        let rows_stay =
            y.len() == 0 || self.linear.symbols()[..self.rows].last() < y.linear.symbols().first();
        if self.linear.takes_in_place(&y.linear) && (flat || (y.rows == 0 && rows_stay)) {
            let dropped = if flat { self.flatten() + size(&y.second_norm) } else { size(&B::ZERO) };
            return self.linear.add_in_place(&y.linear, signed).roundoffs_of_sums(2) + dropped;
        }
        let linear = Terms::combine(&self.linear, B::clone, &y.linear, signed);
        if linear.len() > MAX_INPUTS {
            self.linear = linear;
            return size(self.linear.norm()).roundoffs_of_sums(2)
                + self.flatten()
                + size(&y.second_norm);
        }
        let all = linear.symbols();
        let rows = self.rows_among(all).max(y.rows_among(all));
        let mut second = filled(B::ZERO, row_start(rows));
        self.scatter(all, &mut second, |place, entry| *place = entry.clone());
        y.scatter(all, &mut second, |place, entry| *place = place.add_near(&signed(entry)));
        *self = Self::new(linear, second, rows);
        self.norm().roundoffs_of_sums(2)
    }

    #[inline]
    fn product(c: &B, x: &Self, d: &B, y: &Self) -> (Self, B, Size<B>) {
        product::product(c, x, d, y)
    }
}
