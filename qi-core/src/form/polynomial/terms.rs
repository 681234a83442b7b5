//! Sparse linear combinations of symbols, computed in round-to-nearest.
//!
//! The caller accounts for the rounding errors of the coefficients.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::{
    backend::RoundingBackend,
    form::symbol::Symbol,
    size::{Size, size},
};

/// `Σ coefficients[i]·symbols[i]`, off the heap up to `N` terms.
#[derive(Clone, PartialEq)]
pub(in crate::form) struct Terms<B, const N: usize> {
    /// Strictly increasing.
    symbols: SmallVec<[Symbol; N]>,
    coefficients: SmallVec<[B; N]>,
    /// Not below `Σ|coefficients[i]|`.
    norm: B,
}

/// `len` copies of `filler`. A short list is written whole, which takes no loop.
#[inline(always)]
pub(super) fn filled<T: Clone, const N: usize>(filler: T, len: usize) -> SmallVec<[T; N]> {
    if len <= N {
        SmallVec::from_buf_and_len(std::array::from_fn(|_| filler.clone()), len)
    } else {
        SmallVec::from_vec(vec![filler; len])
    }
}

/// How many symbols two lists have in common from their start.
#[inline(always)]
pub(super) fn common_prefix(x: &[Symbol], y: &[Symbol]) -> usize {
    let len = x.len().min(y.len());
    if len > 16 && x[..len - 4] == y[..len - 4] {
        return len - 4
            + x[len - 4..].iter().zip(&y[len - 4..]).take_while(|(a, b)| a == b).count();
    }
    x.iter().zip(y).take_while(|(a, b)| a == b).count()
}

impl<B: RoundingBackend, const N: usize> Terms<B, N> {
    #[inline(always)]
    pub(in crate::form) fn new() -> Self {
        Self { symbols: SmallVec::new(), coefficients: SmallVec::new(), norm: B::ZERO }
    }

    /// From terms in the order of their symbols.
    pub(in crate::form) fn from_sorted(terms: impl Iterator<Item = (Symbol, B)>) -> Self {
        let (symbols, coefficients) = terms.unzip();
        Self::measured(symbols, coefficients)
    }

    #[inline(always)]
    fn measured(symbols: SmallVec<[Symbol; N]>, coefficients: SmallVec<[B; N]>) -> Self {
        Self { norm: Size::of_all(&coefficients).upper_bound(), symbols, coefficients }
    }

    #[inline(always)]
    pub(in crate::form) fn len(&self) -> usize {
        self.symbols.len()
    }

    #[inline(always)]
    pub(in crate::form) fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    #[inline(always)]
    pub(in crate::form) fn coefficients(&self) -> &[B] {
        &self.coefficients
    }

    #[inline(always)]
    pub(in crate::form) fn norm(&self) -> &B {
        &self.norm
    }

    pub(in crate::form) fn iter(&self) -> impl Iterator<Item = (Symbol, &B)> {
        self.symbols.iter().copied().zip(&self.coefficients)
    }

    /// The terms that are not zero, for a user.
    pub(in crate::form) fn listed(&self) -> impl Iterator<Item = (Symbol, B)> {
        self.iter().filter(|(_, a)| **a != B::ZERO).map(|(symbol, a)| (symbol, a.clone()))
    }

    pub(in crate::form) fn coefficient(&self, symbol: Symbol) -> B {
        self.symbols
            .binary_search(&symbol)
            .map_or(B::ZERO, |index| self.coefficients[index].clone())
    }

    /// Whether all symbols come before those of `y`.
    #[inline(always)]
    pub(super) fn precedes(&self, y: &Self) -> bool {
        y.len() == 0 || self.symbols.last() < y.symbols.first()
    }

    /// Changes the coefficients.
    #[inline(always)]
    pub(super) fn update<T>(&mut self, change: impl FnOnce(&[Symbol], &mut [B]) -> T) -> T {
        let result = change(&self.symbols, &mut self.coefficients);
        self.norm = Size::of_all(&self.coefficients).upper_bound();
        result
    }

    /// Adds `coefficient ≥ 0` times a new symbol.
    #[inline(always)]
    pub(in crate::form) fn push_fresh(&mut self, coefficient: B) {
        let symbol = Symbol::fresh();
        self.norm = self.norm.add_up(&coefficient);
        if self.symbols.last().is_none_or(|last| *last < symbol) {
            self.symbols.push(symbol);
            self.coefficients.push(coefficient);
        } else {
            // Another thread made symbols from a later block.
            self.insert(self.symbols.partition_point(|other| *other < symbol), symbol, coefficient);
        }
    }

    fn insert(&mut self, index: usize, symbol: Symbol, coefficient: B) {
        self.symbols.insert(index, symbol);
        self.coefficients.insert(index, coefficient);
    }

    /// Exact.
    #[inline(always)]
    pub(super) fn negate(&mut self) {
        self.coefficients.iter_mut().for_each(|a| *a = -a.clone());
    }

    /// One rounding of each coefficient.
    #[inline(always)]
    pub(super) fn scale(&mut self, factor: &B) {
        if self.len() > 0 {
            self.coefficients.iter_mut().for_each(|a| *a = a.mul_near(factor));
            self.norm = (size(&self.norm) * size(factor)).rounded().upper_bound();
        }
    }

    /// `left(x) + right(y)`, term by term, with one rounding for each sum. It lists all symbols of
    /// both, also where a coefficient comes out as zero.
    #[inline(always)]
    pub(super) fn combine(
        x: &Self,
        left: impl Fn(&B) -> B,
        y: &Self,
        right: impl Fn(&B) -> B,
    ) -> Self {
        let (xs, ys) = (x.symbols(), y.symbols());
        let (xc, yc) = (&x.coefficients[..xs.len()], &y.coefficients[..ys.len()]);
        let shared = common_prefix(xs, ys);
        // With room for the remainder symbol that usually follows.
        let room = xs.len() + ys.len() - shared + 1;
        let (mut symbols, mut coefficients) =
            (filled::<_, N>(Symbol::UNUSED, room), filled::<_, N>(B::ZERO, room));
        let (zs, zc) = (&mut symbols[..room], &mut coefficients[..room]);

        // Forms with one history begin alike, and this loop is vectorised.
        for k in 0..shared {
            (zs[k], zc[k]) = (xs[k], left(&xc[k]).add_near(&right(&yc[k])));
        }
        let (mut i, mut j, mut k) = (shared, shared, shared);
        while i < xs.len() || j < ys.len() {
            let order = if j == ys.len() {
                Ordering::Less
            } else if i == xs.len() {
                Ordering::Greater
            } else {
                xs[i].cmp(&ys[j])
            };
            (zs[k], zc[k]) = match order {
                Ordering::Less => (xs[i], left(&xc[i])),
                Ordering::Greater => (ys[j], right(&yc[j])),
                Ordering::Equal => (xs[i], left(&xc[i]).add_near(&right(&yc[j]))),
            };
            (i, j, k) = (i + usize::from(order.is_le()), j + usize::from(order.is_ge()), k + 1);
        }
        symbols.truncate(k);
        coefficients.truncate(k);
        Self::measured(symbols, coefficients)
    }

    /// Whether [`add_in_place`](Self::add_in_place) is quicker than [`combine`](Self::combine).
    #[inline(always)]
    pub(super) fn takes_in_place(&self, y: &Self) -> bool {
        y.len() == 0 || self.len() > 16 * y.len() || self.len() >= N && self.precedes(y)
    }

    /// Adds `signed(y)`, which is `y` or `−y`, without a visit to the other terms. Returns the size of
    /// the sums that it rounded.
    #[inline(always)]
    pub(super) fn add_in_place(&mut self, y: &Self, signed: impl Fn(&B) -> B) -> Size<B> {
        let mut rounded = size(&B::ZERO);
        for (symbol, b) in y.iter() {
            let after_all = self.symbols.last().is_none_or(|last| *last < symbol);
            match if after_all { Err(self.len()) } else { self.symbols.binary_search(&symbol) } {
                Ok(index) => {
                    let a = &mut self.coefficients[index];
                    let sum = a.add_near(&signed(b));
                    self.norm = self.norm.sub_up(&a.magnitude()).add_up(&sum.magnitude());
                    rounded = rounded + size(&sum);
                    *a = sum;
                }
                Err(index) => {
                    self.norm = self.norm.add_up(&b.magnitude());
                    self.insert(index, symbol, signed(b));
                }
            }
        }
        rounded
    }

    /// Calls `visit` with the two coefficients of each symbol that both have.
    #[inline(always)]
    pub(super) fn for_each_shared(x: &Self, y: &Self, mut visit: impl FnMut(&B, &B)) {
        let (xs, ys, xc, yc) = (x.symbols(), y.symbols(), x.coefficients(), y.coefficients());
        let (mut i, mut j) = (0, 0);
        while i < xs.len() && j < ys.len() {
            if xs[i] == ys[j] {
                visit(&xc[i], &yc[j]);
                (i, j) = (i + 1, j + 1);
            } else if xs[i] < ys[j] {
                i += 1;
            } else {
                j += 1;
            }
        }
    }

    /// The two coefficients of each symbol that either has.
    pub(in crate::form) fn columns(x: &Self, y: &Self) -> Vec<[B; 2]> {
        let first = Self::combine(x, B::clone, y, |_| B::ZERO).coefficients;
        let second = Self::combine(x, |_| B::ZERO, y, B::clone).coefficients;
        first.into_iter().zip(second).map(|(a, b)| [a, b]).collect()
    }
}
