//! Quadratic polynomials in the input symbols, in Chebyshev's basis.

mod product;
mod range;

use smallvec::SmallVec;

use super::{
    inputs::Inputs,
    terms::{Terms, refill},
};
use crate::{
    backend::{RoundingBackend, vectorized},
    form::symbol::Symbol,
    interval::Interval,
    size::{Size, nonnegative, size},
};

/// With more inputs than this, the terms of second order (4 MB of doubles) join the error.
const MAX_INPUTS: usize = 1024;
/// The inputs that stay off the heap.
const INLINE_INPUTS: usize = 4;

type Linear<B> = Terms<B, INLINE_INPUTS>;
/// A lower triangle by rows: row `i` is `u₀ᵢ, …, uᵢ₋₁,ᵢ, bᵢ`.
type Triangle<B> = SmallVec<[B; row_start(INLINE_INPUTS)]>;

const fn row_start(row: usize) -> usize {
    row * (row + 1) / 2
}

/// `Σ aᵢ·εᵢ + Σ bᵢ·Tᵢ + Σ uᵢⱼ·εᵢ·εⱼ` over `i < j`, where `Tᵢ = 2εᵢ² − 1`.
#[derive(Clone, PartialEq)]
pub(in crate::form) struct Quadratic<B> {
    /// The `aᵢ`. It lists every symbol of the polynomial.
    linear: Linear<B>,
    /// The first `rows` rows. The others are zero, so that a linear form needs none.
    second: Triangle<B>,
    rows: usize,
    /// Not below the sum of the absolute entries of `second`.
    second_norm: B,
}

/// Where each symbol of `some` stands in `all`, which has them all.
#[inline(always)]
fn places<B>(some: &[(Symbol, B)], all: &[(Symbol, B)]) -> impl Iterator<Item = usize> {
    let mut place = 0;
    some.iter().map(move |(symbol, _)| {
        while all[place].0 != *symbol {
            place += 1;
        }
        place
    })
}

impl<B: RoundingBackend> Quadratic<B> {
    fn new(linear: Linear<B>, second: Triangle<B>, rows: usize) -> Self {
        Self { linear, second_norm: Size::of_all(&second[..]).upper_bound(), second, rows }
    }

    /// From linear terms in the order of their symbols.
    pub(in crate::form) fn from_sorted(terms: impl Iterator<Item = (Symbol, B)>) -> Self {
        Self::new(Terms::from_sorted(terms), Triangle::new(), 0)
    }

    /// One lane of a batch.
    fn in_lane(&self, lane: usize) -> Quadratic<f64> {
        let linear = self.linear.iter().map(|(symbol, a)| (symbol, B::in_lane(a, lane)));
        let second = self.second.iter().map(|u| B::in_lane(u, lane)).collect();
        Quadratic::new(Terms::from_sorted(linear), second, self.rows)
    }

    pub(in crate::form) fn linear(&self) -> &Linear<B> {
        &self.linear
    }

    /// The linear terms whose symbols have a row.
    #[inline(always)]
    fn curved(&self) -> &[(Symbol, B)] {
        &self.linear.as_slice()[..self.rows]
    }

    /// The symbols and coefficient of each `εᵢ·εⱼ`, and of `Tᵢ` where the symbols are the same.
    pub(in crate::form) fn second_order(&self) -> impl Iterator<Item = (Symbol, Symbol, &B)> {
        let terms = self.curved();
        let pairs =
            (0..terms.len()).flat_map(move |j| terms[..=j].iter().map(move |a| (a.0, terms[j].0)));
        pairs.zip(&self.second).map(|((a, b), coefficient)| (a, b, coefficient))
    }

    /// The part in the chosen symbols alone, and the size of the other terms of second order.
    pub(in crate::form) fn restricted(&self, chosen: impl Fn(Symbol) -> bool) -> (Self, Size<B>) {
        let linear = self.linear.as_slice().iter().filter(|term| chosen(term.0)).cloned();
        let (mut second, mut dropped) = (Triangle::new(), size(&B::ZERO));
        for (a, b, coefficient) in self.second_order() {
            if chosen(a) && chosen(b) {
                second.push(coefficient.clone());
            } else {
                dropped = dropped + size(coefficient);
            }
        }
        let rows = self.curved().iter().filter(|term| chosen(term.0)).count();
        (Self::new(Terms::from_sorted(linear), second, rows), dropped)
    }

    /// The rows that the terms of second order take among the symbols of `all`.
    #[inline(always)]
    fn rows_among(&self, all: &Linear<B>) -> usize {
        places(self.curved(), all.as_slice()).last().map_or(0, |place| place + 1)
    }

    /// Calls `put` with each entry of second order, and its place in a triangle over `all`.
    #[inline(always)]
    fn scatter(&self, all: &Linear<B>, triangle: &mut [B], put: impl Fn(&mut B, &B)) {
        let (curved, mut entries) = (self.curved(), self.second.iter());
        // Both are in order, so the rows are the first of `all` if the last one is in its place.
        if curved.last().is_none_or(|last| last.0 == all.as_slice()[self.rows - 1].0) {
            return triangle.iter_mut().zip(entries).for_each(|(place, entry)| put(place, entry));
        }
        for (j, row) in places(curved, all.as_slice()).enumerate() {
            for (column, entry) in places(&curved[..=j], all.as_slice()).zip(&mut entries) {
                put(&mut triangle[row_start(row) + column], entry);
            }
        }
    }

    /// Has at least `rows` rows from now on.
    #[inline(always)]
    fn grow(&mut self, rows: usize) {
        (self.second.len()..row_start(rows)).for_each(|_| self.second.push(B::ZERO));
        self.rows = self.rows.max(rows);
    }

    /// Makes room for the symbols of `y` that come before a row, so that none of them moves a row
    /// when it is listed. If that makes too many inputs, the caller must [`flatten`](Self::flatten).
    #[inline(always)]
    fn make_room(&mut self, y: &Self) {
        if self.rows > 0 && self.linear.common_prefix(&y.linear) < self.rows.min(y.len()) {
            vectorized!({ self.spread(y) });
        }
    }

    #[inline]
    fn spread(&mut self, y: &Self) {
        let curved = self.curved();
        let has_row = |symbol: Symbol| curved.binary_search_by_key(&symbol, |term| term.0).is_ok();
        let last = curved[self.rows - 1].0;
        if y.linear.iter().take_while(|term| term.0 < last).all(|term| has_row(term.0)) {
            return;
        }
        let mut old = Self::none();
        old.copy_from(self);
        self.linear.include(&y.linear);
        if self.len() <= MAX_INPUTS {
            self.second.clear();
            self.grow(old.rows_among(&self.linear));
            old.scatter(&self.linear, &mut self.second, B::clone_from);
        }
    }

    /// Removes the terms of second order, and returns their size.
    #[cold]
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
    fn clear(&mut self) {
        self.linear.clear();
        self.second.clear();
        (self.rows, self.second_norm) = (0, B::ZERO);
    }

    #[inline(always)]
    fn copy_from(&mut self, source: &Self) {
        self.linear.clone_from(&source.linear);
        refill(&mut self.second, &source.second);
        (self.rows, self.second_norm) = (source.rows, source.second_norm.clone());
    }

    #[inline(always)]
    fn second_order_len(&self) -> usize {
        self.second.len()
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
        nonnegative(self.linear.norm()) + nonnegative(&self.second_norm)
    }

    #[inline]
    fn range(&self) -> Option<Interval<B>> {
        (self.rows > 0).then(|| range::range(self))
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
            self.second_norm =
                (nonnegative(&self.second_norm) * size(factor)).rounded().upper_bound();
        }
    }

    #[inline(always)]
    fn add(&mut self, y: &Self, signed: impl Fn(&B) -> B + Copy) -> Size<B> {
        self.make_room(y);
        let rounded = self.linear.add(&y.linear, signed);
        if self.len() > MAX_INPUTS {
            return rounded.roundoffs_of_sums(2) + self.flatten() + nonnegative(&y.second_norm);
        } else if y.rows == 0 {
            return rounded.roundoffs_of_sums(2);
        }
        self.grow(y.rows_among(&self.linear));
        y.scatter(&self.linear, &mut self.second, |sum, u| *sum = sum.add_near(&signed(u)));
        self.second_norm = Size::of_all(&self.second[..]).upper_bound();
        (rounded + nonnegative(&self.second_norm)).roundoffs_of_sums(2)
    }

    #[inline(always)]
    fn multiply(&mut self, c: &B, d: &B, y: &Self) -> (B, Size<B>) {
        product::multiply(self, c, d, y)
    }
}
