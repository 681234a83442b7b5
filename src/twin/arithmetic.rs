//! [`Real`] as an [`Arithmetic`], so that a twin can call a `#[verified]` function.

use std::panic::Location;

use qi_core::{Arithmetic, Binary, Constant, Definedness, Relation, Unary, Verdict};

use super::{
    decide::{narrowed, verdict},
    run::{self, is_enclosing},
    step::{self, compute, resolve},
    store::Store,
    value::{Real, Repr},
};

impl Real {
    /// Asks the store about this number, in a run on enclosures.
    #[track_caller]
    pub(super) fn ask<T>(self, question: impl FnOnce(&dyn Store, Repr) -> T) -> Option<T> {
        let place = Location::caller();
        is_enclosing()
            .then(|| resolve(self.0, place))
            .map(|x| run::with_store(|store| question(store, x)))
    }
}

macro_rules! forward {
    ($($name:ident($($operand:ident),*))*) => {$(
        #[inline]
        #[track_caller]
        fn $name(&self, $($operand: Self),*) -> Self {
            Self::$name(*self, $($operand),*)
        }
    )*};
}

impl Arithmetic for Real {
    #[inline(always)]
    #[track_caller]
    fn constant(value: &Constant) -> Self {
        Self::of(step::constant(value, Location::caller()))
    }

    #[inline(always)]
    #[track_caller]
    fn unary(&self, f: Unary) -> Self {
        self.apply(f)
    }

    #[inline(always)]
    #[track_caller]
    fn binary(&self, f: Binary, y: &Self) -> Self {
        self.combine(f, *y)
    }

    #[inline(always)]
    #[track_caller]
    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        match self.quick_outcome(relation, *other) {
            Some(outcome) => Verdict::Decided(outcome),
            None => verdict(self.0, relation, other.0, Location::caller()),
        }
    }

    #[track_caller]
    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        let place = Location::caller();
        match self.compare(relation, other) {
            Verdict::Decided(true) => then,
            Verdict::Decided(false) => otherwise,
            _ => {
                let operands = [*self, *other, then, otherwise].map(|x| resolve(x.0, place));
                Self::of(compute(place, |store| store.select(relation, operands)))
            }
        }
    }

    #[inline(always)]
    fn exact(x: f64) -> Self {
        Self::exact(x)
    }

    fn sum_of(terms: impl Iterator<Item = Self>) -> Self {
        terms.sum()
    }

    fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        is_enclosing()
            .then(|| narrowed(self.0, y.0, Location::caller()))?
            .map(|sides| sides.map(Self::of))
    }

    fn __hull(&self) -> Option<[f64; 2]> {
        self.ask(|store, x| store.hull(x))?
    }

    fn __definedness(&self) -> Definedness {
        self.ask(|store, x| store.definedness(x)).unwrap_or_else(|| match self.0.nearest() {
            Some(x) if x.is_nan() => Definedness::Nowhere,
            _ => Definedness::Everywhere,
        })
    }

    forward! {
        mul_add(a, b) clamp(lo, hi) midpoint(y) copysign(y) fract() div_euclid(y) rem_euclid(y)
        log(base) to_radians() to_degrees()
    }
}
