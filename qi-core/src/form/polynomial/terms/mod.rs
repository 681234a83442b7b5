//! Sparse linear combinations of symbols, computed in place and in round-to-nearest.
//!
//! The caller accounts for the rounding errors of the coefficients.

mod long_sum;

use smallvec::SmallVec;

use crate::{
    backend::RoundingBackend,
    form::symbol::Symbol,
    size::{Size, nonnegative, size},
};

/// `Σ aᵢ·εᵢ`, off the heap up to `N` terms.
#[derive(PartialEq)]
pub(in crate::form) struct Terms<B, const N: usize> {
    /// The symbols are strictly increasing.
    list: SmallVec<[(Symbol, B); N]>,
    /// Not below `Σ|aᵢ|`.
    norm: B,
}

impl<B: Clone, const N: usize> Clone for Terms<B, N> {
    #[inline(always)]
    fn clone(&self) -> Self {
        let mut copy = Self { list: SmallVec::new(), norm: self.norm.clone() };
        refill(&mut copy.list, &self.list);
        copy
    }

    #[inline(always)]
    fn clone_from(&mut self, source: &Self) {
        refill(&mut self.list, &source.list);
        self.norm = source.norm.clone();
    }
}

/// Makes `list` a copy of `source`, several times quicker than `SmallVec::clone` does.
#[inline(always)]
pub(super) fn refill<T: Clone, const N: usize>(list: &mut SmallVec<[T; N]>, source: &[T]) {
    #[inline(never)]
    fn on_heap<T: Clone, const N: usize>(list: &mut SmallVec<[T; N]>, source: &[T]) {
        list.clear();
        let mut copy = match list.capacity() > source.len() {
            true => std::mem::take(list).into_vec(),
            // With room for the few symbols that the next steps will make.
            false => Vec::with_capacity(source.len() + N),
        };
        // From 2 kB on, glibc may copy by `rep movsb`, which on Zen is slow at some addresses.
        source.chunks(120).for_each(|chunk| copy.extend_from_slice(chunk));
        *list = SmallVec::from_vec(copy);
    }
    if source.len() > N {
        return on_heap(list, source);
    }
    // Writing over an item is quicker than pushing one.
    list.truncate(source.len());
    let (over, beyond) = source.split_at(list.len());
    list.iter_mut().zip(over).for_each(|(item, source)| item.clone_from(source));
    beyond.iter().for_each(|item| list.push(item.clone()));
}

impl<B: RoundingBackend, const N: usize> Terms<B, N> {
    #[inline(always)]
    pub(in crate::form) fn new() -> Self {
        Self { list: SmallVec::new(), norm: B::ZERO }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.list.clear();
        self.norm = B::ZERO;
    }

    /// From terms in the order of their symbols.
    pub(in crate::form) fn from_sorted(terms: impl Iterator<Item = (Symbol, B)>) -> Self {
        let list: SmallVec<_> = terms.collect();
        Self { norm: Size::of_all(list.iter().map(|(_, a)| a)).upper_bound(), list }
    }

    #[inline(always)]
    pub(in crate::form) fn len(&self) -> usize {
        self.list.len()
    }

    #[inline(always)]
    pub(in crate::form) fn as_slice(&self) -> &[(Symbol, B)] {
        &self.list
    }

    #[inline(always)]
    pub(in crate::form) fn norm(&self) -> &B {
        &self.norm
    }

    #[inline(always)]
    pub(in crate::form) fn iter(&self) -> impl Iterator<Item = (Symbol, &B)> {
        self.list.iter().map(|(symbol, a)| (*symbol, a))
    }

    /// The terms that are not zero, for a user.
    pub(in crate::form) fn listed(&self) -> impl Iterator<Item = (Symbol, B)> {
        self.list.iter().filter(|(_, a)| *a != B::ZERO).cloned()
    }

    /// The place of a symbol, or else the place where it belongs.
    fn search(&self, symbol: Symbol) -> Result<usize, usize> {
        self.list.binary_search_by_key(&symbol, |term| term.0)
    }

    pub(in crate::form) fn coefficient(&self, symbol: Symbol) -> B {
        self.search(symbol).map_or(B::ZERO, |index| self.list[index].1.clone())
    }

    /// The first symbol and the last. Without any, both are [`Symbol::UNUSED`], which precedes all.
    #[inline(always)]
    pub(in crate::form) fn span(&self) -> [Symbol; 2] {
        [self.list.first(), self.list.last()].map(|term| term.map_or(Symbol::UNUSED, |term| term.0))
    }

    #[inline(always)]
    fn ends_before(&self, symbol: Symbol) -> bool {
        self.list.last().is_none_or(|last| last.0 < symbol)
    }

    /// Whether all symbols come before those of `y`.
    #[inline(always)]
    pub(super) fn precedes(&self, y: &Self) -> bool {
        y.list.first().is_none_or(|first| self.ends_before(first.0))
    }

    /// How many symbols the two have in common from their start.
    #[inline(always)]
    pub(super) fn common_prefix(&self, y: &Self) -> usize {
        self.list.iter().zip(y.as_slice()).take_while(|(a, b)| a.0 == b.0).count()
    }

    /// Replaces all coefficients.
    #[inline(always)]
    pub(super) fn set_coefficients(&mut self, coefficients: &[B]) {
        let list = &mut self.list[..coefficients.len()];
        list.iter_mut().zip(coefficients).for_each(|(term, a)| term.1 = a.clone());
        self.norm = Size::of_all(coefficients).upper_bound();
    }

    /// Adds `coefficient ≥ 0` times a new symbol.
    #[inline(always)]
    pub(in crate::form) fn push_fresh(&mut self, coefficient: B) {
        let symbol;
        (symbol, self.norm) = match self.list.last() {
            None => (Symbol::fresh(), coefficient.clone()),
            Some(&(newest, _)) => (
                Symbol::fresh_after(newest),
                (nonnegative(&self.norm) + nonnegative(&coefficient)).upper_bound(),
            ),
        };
        self.list.push((symbol, coefficient));
    }

    /// Exact.
    #[inline(always)]
    pub(super) fn negate(&mut self) {
        self.list.iter_mut().for_each(|(_, a)| *a = -a.clone());
    }

    /// One rounding of each coefficient.
    #[inline(always)]
    pub(super) fn scale(&mut self, factor: &B) {
        if self.len() > 0 {
            self.list.iter_mut().for_each(|(_, a)| *a = a.mul_near(factor));
            self.norm = (nonnegative(&self.norm) * size(factor)).rounded().upper_bound();
        }
    }

    /// Becomes `left(self) + right(y)`, term by term, with one rounding for each sum. It lists all
    /// symbols of both, also where a coefficient comes out as zero. `shared` is shown the two
    /// coefficients of each symbol that both have.
    #[inline(always)]
    pub(super) fn combine(
        &mut self,
        left: impl Fn(&B) -> B,
        y: &Self,
        right: impl Fn(&B) -> B,
        mut shared: impl FnMut(&B, &B),
    ) {
        let (theirs, mut seen, mut found, mut norm) = (y.as_slice(), 0, 0, B::ZERO);
        let mut measured = |a: B| {
            norm = norm.add_near(&a.magnitude());
            a
        };
        for (symbol, a) in self.list.iter_mut() {
            *a = measured(loop {
                match theirs.get(seen) {
                    Some((other, b)) if other == symbol => {
                        (seen, found) = (seen + 1, found + 1);
                        shared(a, b);
                        break left(a).add_near(&right(b));
                    }
                    Some((other, _)) if other < symbol => seen += 1,
                    _ => break left(a),
                }
            });
        }
        let (passed, rest) = theirs.split_at(seen);
        if seen > found {
            self.interleave(passed, seen - found, |b| measured(right(b)));
        }
        for (symbol, b) in rest {
            self.list.push((*symbol, measured(right(b))));
        }
        self.norm = Size::after_sums(norm, self.len()).upper_bound();
    }

    /// Puts in the `missing` terms of `y` whose symbols are not listed, working from the end.
    #[inline(always)]
    fn interleave(&mut self, y: &[(Symbol, B)], missing: usize, mut right: impl FnMut(&B) -> B) {
        // The terms before `unmoved` are where they were, and `gap` free places follow them.
        let (mut unmoved, mut gap) = (self.len(), missing);
        (0..missing).for_each(|_| self.list.push((Symbol::UNUSED, B::ZERO)));
        let list = self.list.as_mut_slice();
        for (symbol, b) in y.iter().rev() {
            while unmoved > 0 && list[unmoved - 1].0 > *symbol {
                unmoved -= 1;
                list[unmoved + gap] = list[unmoved].clone();
            }
            if unmoved == 0 || list[unmoved - 1].0 != *symbol {
                gap -= 1;
                list[unmoved + gap] = (*symbol, right(b));
                if gap == 0 {
                    break;
                }
            }
        }
    }

    /// Adds `signed(y)`, which is `y` or `−y`. Returns the size of the sums that it rounded.
    #[inline(always)]
    pub(super) fn add(&mut self, y: &Self, signed: impl Fn(&B) -> B) -> Size<B> {
        if y.len() == 0 {
            size(&B::ZERO)
        } else if self.len() > 16 * y.len() || self.len() > N && self.precedes(y) {
            nonnegative(&self.add_few(y, signed))
        } else {
            self.combine(B::clone, y, signed, |_, _| {});
            nonnegative(&self.norm)
        }
    }

    /// As [`add`](Self::add), without a visit to the other terms. It returns a bound, so that the
    /// caller's count of roundings is a constant on every path.
    #[inline(never)]
    fn add_few(&mut self, y: &Self, signed: impl Fn(&B) -> B) -> B {
        let mut rounded = size(&B::ZERO);
        for (symbol, b) in y.iter() {
            match if self.ends_before(symbol) { Err(self.len()) } else { self.search(symbol) } {
                Ok(index) => {
                    let a = &mut self.list[index].1;
                    let sum = a.add_near(&signed(b));
                    self.norm = self.norm.sub_up(&a.magnitude()).add_up(&sum.magnitude());
                    rounded = rounded + size(&sum);
                    *a = sum;
                }
                Err(index) => {
                    self.norm = self.norm.add_up(&b.magnitude());
                    self.list.insert(index, (symbol, signed(b)));
                }
            }
        }
        rounded.upper_bound()
    }

    /// Lists the symbols of `y` too, with coefficients of zero.
    #[inline]
    pub(super) fn include(&mut self, y: &Self) {
        self.combine(B::clone, y, |_| B::ZERO, |_, _| {});
    }

    /// The two coefficients of each symbol that either has.
    pub(in crate::form) fn columns(x: &Self, y: &Self) -> Vec<[B; 2]> {
        let (mut first, mut second) = (x.clone(), y.clone());
        first.include(y);
        second.include(x);
        first.list.into_iter().zip(second.list).map(|(a, b)| [a.1, b.1]).collect()
    }
}
