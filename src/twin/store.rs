//! The values that one path has computed, behind an interface that does not name their arithmetic.

use std::{
    any::{Any, TypeId},
    borrow::Cow,
    fmt,
};

use qi_core::{Arithmetic, Binary, Constant, Decorated, Definedness, Relation, Unary, Verdict};

use super::value::{Id, Repr};

/// The operations of some arithmetic. Operands are constants, or handles that this store has given out.
pub(super) trait Store: Any {
    fn constant(&mut self, value: &Constant) -> Repr;
    fn unary(&mut self, f: Unary, x: Repr) -> Repr;
    fn binary(&mut self, f: Binary, x: Repr, y: Repr) -> Repr;
    fn sum(&mut self, terms: &[Repr]) -> Repr;
    fn select(&mut self, relation: Relation, operands: [Repr; 4]) -> Repr;
    fn narrowed(&mut self, x: Repr, y: Repr) -> Option<[Repr; 2]>;
    fn compare(&self, x: Repr, relation: Relation, y: Repr) -> Verdict;
    fn hull(&self, x: Repr) -> Option<[f64; 2]>;
    fn definedness(&self, x: Repr) -> Definedness;
    /// For an arithmetic that rounds: a double that is finite, infinite or NaN as the value is.
    fn class(&self, x: Repr) -> Option<f64>;
    fn show(&self, x: Repr, f: &mut fmt::Formatter<'_>) -> fmt::Result;
    /// What all values take.
    fn bytes(&self) -> usize;
    /// Forgets all values.
    fn clear(&mut self);
}

/// The values in the order of their ids. A [`Decorated`] travels in its handle, and takes no room here.
pub(super) struct Values<E> {
    values: Vec<E>,
    first: Id,
    bytes: usize,
    /// Gives out ids in order.
    fresh: fn() -> Id,
}

/// The room that a store keeps for the next path, in bytes.
const KEPT_BYTES: usize = 1 << 20;

/// `x`, if `T` is `U`. Folds to a move or to nothing.
#[inline(always)]
pub(super) fn downcast<T: 'static, U: 'static>(x: T) -> Option<U> {
    (&mut Some(x) as &mut dyn Any).downcast_mut::<Option<U>>().and_then(Option::take)
}

#[inline(always)]
pub(super) fn is<T: 'static, U: 'static>() -> bool {
    TypeId::of::<T>() == TypeId::of::<U>()
}

impl<E: Arithmetic> Values<E> {
    pub(super) fn new(fresh: fn() -> Id) -> Self {
        Self { values: Vec::new(), first: 0, bytes: 0, fresh }
    }

    #[inline(always)]
    pub(super) fn put(&mut self, x: E) -> Repr {
        let id = (self.fresh)();
        if let Some(x) = (&x as &dyn Any).downcast_ref::<Decorated>() {
            return Repr::Decorated(x.bounds(), x.decoration(), id);
        }
        if self.values.is_empty() {
            self.first = id;
        }
        self.bytes += x.__bytes();
        self.values.push(x);
        Repr::Stored(id)
    }

    #[inline(always)]
    pub(super) fn get(&self, x: Repr) -> Cow<'_, E> {
        let carried = |x: Decorated| downcast(x).expect("only a run on intervals has such handles");
        match x {
            Repr::Stored(id) => Cow::Borrowed(&self.values[(id - self.first) as usize]),
            Repr::Interval(bounds, _) => Cow::Owned(carried(bounds.into())),
            Repr::Decorated(bounds, decoration, _) => {
                Cow::Owned(carried(Decorated::with_decoration(bounds, decoration)))
            }
            constant => Cow::Owned(E::constant(&constant.constant())),
        }
    }
}

impl<E: Arithmetic> Store for Values<E> {
    fn constant(&mut self, value: &Constant) -> Repr {
        self.put(E::constant(value))
    }

    fn unary(&mut self, f: Unary, x: Repr) -> Repr {
        self.put(self.get(x).unary(f))
    }

    fn binary(&mut self, f: Binary, x: Repr, y: Repr) -> Repr {
        self.put(self.get(x).binary(f, &self.get(y)))
    }

    fn sum(&mut self, terms: &[Repr]) -> Repr {
        self.put(E::sum_of(terms.iter().map(|&x| self.get(x).into_owned())))
    }

    fn select(&mut self, relation: Relation, operands: [Repr; 4]) -> Repr {
        let [x, y, then, otherwise] = operands.map(|x| self.get(x).into_owned());
        self.put(x.select(relation, &y, then, otherwise))
    }

    fn narrowed(&mut self, x: Repr, y: Repr) -> Option<[Repr; 2]> {
        let sides = self.get(x).__narrowed(&self.get(y))?;
        Some(sides.map(|side| self.put(side)))
    }

    fn compare(&self, x: Repr, relation: Relation, y: Repr) -> Verdict {
        self.get(x).compare(relation, &self.get(y))
    }

    fn hull(&self, x: Repr) -> Option<[f64; 2]> {
        self.get(x).__hull()
    }

    fn definedness(&self, x: Repr) -> Definedness {
        self.get(x).__definedness()
    }

    fn class(&self, x: Repr) -> Option<f64> {
        let is_number = |x: &E| x.compare(Relation::Equal, x).outcome() == Some(true);
        E::__ROUNDS.then(|| match self.get(x) {
            x if !is_number(&x) => f64::NAN,
            x if !is_number(&x.binary(Binary::Sub, &x)) => f64::INFINITY,
            _ => 0.0,
        })
    }

    fn show(&self, x: Repr, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.get(x), f)
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn clear(&mut self) {
        self.values.clear();
        self.values.shrink_to(KEPT_BYTES / size_of::<E>().max(1));
        self.bytes = 0;
    }
}
