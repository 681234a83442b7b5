//! The values that one path has computed, behind an interface that does not name their arithmetic.

use std::{
    any::{Any, TypeId},
    borrow::Cow,
    fmt,
};

use qi_core::{
    Affine, Arithmetic, Binary, Constant, Decorated, Definedness, QAffine, Relation, Unary, Verdict,
};

use super::{
    error::MEMORY,
    id::{self, Id},
    value::{Definition, Mark, Repr},
};
use crate::verified::{
    class::is_bounded,
    orders::{self, Orders},
};

/// The operations of some arithmetic. Operands are constants, or handles that this store has given out.
pub(super) trait Store: Any {
    fn constant(&mut self, value: &Constant) -> Repr;
    fn unary(&mut self, f: Unary, x: Repr) -> Repr;
    fn binary(&mut self, f: Binary, x: Repr, y: Repr) -> Repr;
    /// The same for forms in doubles, while there is room. Forms know where they are defined.
    fn unary_of_form(&mut self, f: Unary, x: Id) -> Option<Id>;
    fn binary_of_forms(&mut self, f: Binary, x: Id, y: Id) -> Option<Id>;
    fn form_with_constant(&mut self, f: Binary, x: Id, y: &Repr) -> Option<Id>;
    fn constant_with_form(&mut self, f: Binary, x: &Repr, y: Id) -> Option<Id>;
    fn sum(&mut self, terms: &[Repr]) -> Repr;
    fn select(&mut self, relation: Relation, operands: [Repr; 4]) -> Repr;
    fn narrowed(&mut self, x: Repr, y: Repr) -> Option<[Repr; 2]>;
    fn compare(&self, x: &Repr, relation: Relation, y: &Repr) -> Verdict;
    fn hull(&self, x: Repr) -> Option<[f64; 2]>;
    fn definedness(&self, x: Repr) -> Definedness;
    fn is_bounded(&self, x: Repr) -> bool;
    /// Whether a stored input has no bound, and so may stand for an infinity.
    fn has_unbounded_input(&self) -> bool;
    /// The orders that two numbers can have.
    fn orders(&self) -> Orders;
    /// For an arithmetic that rounds: a double that is finite, infinite or NaN as the value is.
    fn class(&self, x: Repr) -> Option<f64>;
    fn show(&self, x: Repr, f: &mut fmt::Formatter<'_>) -> fmt::Result;
    /// What all values take.
    fn bytes(&self) -> usize;
    /// The fuel for making them, which follows their size.
    fn work(&self) -> u64;
    /// Forgets all values.
    fn clear(&mut self);
}

/// The values in the order of their ids. A [`Decorated`] travels in its handle, and takes no room here.
pub(super) struct Values<E> {
    /// Those past the first `len` are forms of an earlier path, whose room is used again.
    values: Vec<E>,
    len: usize,
    /// The number of inputs, which come first.
    inputs: usize,
    first: Id,
    bytes: usize,
    /// The number of elementary functions of forms.
    functions: u64,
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

/// Whether `E` is a form in doubles. These are large and quick, so moving one costs as much as a sum.
#[inline(always)]
fn is_form<E: 'static>() -> bool {
    is::<E, Affine>() || is::<E, QAffine>()
}

fn has_bounds<E: Arithmetic>(x: &E) -> bool {
    x.__hull().map_or_else(|| is_bounded(x), |[lo, hi]| lo.is_finite() && hi.is_finite())
}

/// A constant in the arithmetic.
#[inline(always)]
fn constant<E: Arithmetic>(x: &Repr) -> E {
    match *x {
        Repr::Exact(x) => E::exact(x),
        Repr::Defined(&Definition(nearest, lo, hi, _))
            if is_form::<E>() && (hi - lo).is_finite() =>
        {
            E::constant(&Constant::between(nearest, [lo, hi]))
        }
        other => any_constant(other),
    }
}

#[inline(never)]
fn any_constant<E: Arithmetic>(x: Repr) -> E {
    E::constant(&x.constant())
}

impl<E: Arithmetic> Values<E> {
    pub(super) const fn new() -> Self {
        Self { values: Vec::new(), len: 0, inputs: 0, first: 0, bytes: 0, functions: 0 }
    }

    /// Adds the form that `write` makes in its place from the operands, while there is room.
    #[inline(always)]
    fn put_form<const N: usize>(
        &mut self,
        operands: [Id; N],
        write: impl FnOnce(&mut E, [&E; N]),
    ) -> Option<Id> {
        if !is_form::<E>() || self.bytes > MEMORY {
            return None;
        }
        if self.len == self.values.len() {
            self.grow();
        }
        let (earlier, later) = self.values.split_at_mut(self.len);
        write(&mut later[0], operands.map(|id| &earlier[(id - self.first) as usize]));
        self.bytes += later[0].__bytes();
        Some(self.count())
    }

    #[inline(never)]
    fn grow(&mut self) {
        self.values.push(E::exact(0.0));
    }

    /// Gives out the id of the value after the last.
    #[inline(always)]
    fn count(&mut self) -> Id {
        let id = id::fresh();
        self.first = id - self.len as Id;
        self.len += 1;
        id
    }

    #[inline(always)]
    fn put(&mut self, x: E) -> Repr {
        if let Some(x) = (&x as &dyn Any).downcast_ref::<Decorated>() {
            return Repr::Decorated(Mark::of(x.decoration()), id::fresh(), x.bounds());
        }
        self.bytes += x.__bytes();
        match self.values.get_mut(self.len) {
            Some(place) => *place = x,
            None => self.values.push(x),
        }
        Repr::Stored(self.count())
    }

    #[inline]
    pub(super) fn put_input(&mut self, x: &E) -> Repr {
        let id = self.put_form([], |place, []| place.__copy_from(x));
        let handle = id.map_or_else(|| self.put(x.clone()), Repr::Stored);
        self.inputs = self.len;
        handle
    }

    #[inline(always)]
    pub(super) fn get(&self, x: Repr) -> Cow<'_, E> {
        let carried = |x: Decorated| downcast(x).expect("only a run on intervals has such handles");
        match x {
            Repr::Stored(id) => Cow::Borrowed(&self.values[(id - self.first) as usize]),
            Repr::Interval(_, bounds) => Cow::Owned(carried(bounds.into())),
            Repr::Decorated(mark, _, bounds) => {
                Cow::Owned(carried(Decorated::with_decoration(bounds, mark.decoration())))
            }
            constant => Cow::Owned(any_constant(constant)),
        }
    }

    /// The value, as the caller of `enclose` gets it.
    #[inline(always)]
    pub(super) fn copy(&self, x: Repr) -> E {
        match x {
            Repr::Stored(id) => self.values[(id - self.first) as usize].clone(),
            _ => self.get(x).into_owned(),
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

    fn unary_of_form(&mut self, f: Unary, x: Id) -> Option<Id> {
        self.functions += u64::from(!matches!(f, Unary::Neg | Unary::Sqr));
        self.put_form([x], |place, [x]| *place = x.unary(f))
    }

    fn binary_of_forms(&mut self, f: Binary, x: Id, y: Id) -> Option<Id> {
        self.put_form([x, y], |place, [x, y]| {
            place.__copy_from(x);
            place.binary_assign(f, y);
        })
    }

    fn form_with_constant(&mut self, f: Binary, x: Id, y: &Repr) -> Option<Id> {
        self.put_form([x], |place, [x]| {
            place.__copy_from(x);
            // With the operation and the kind of constant known, no form is built for the constant.
            match (f, y) {
                (Binary::Add, &Repr::Exact(y)) => place.binary_assign(Binary::Add, &E::exact(y)),
                (Binary::Sub, &Repr::Exact(y)) => place.binary_assign(Binary::Sub, &E::exact(y)),
                (Binary::Mul, &Repr::Exact(y)) => place.binary_assign(Binary::Mul, &E::exact(y)),
                _ => place.binary_assign(f, &constant(y)),
            }
        })
    }

    fn constant_with_form(&mut self, f: Binary, x: &Repr, y: Id) -> Option<Id> {
        self.put_form([y], |place, [y]| {
            place.__copy_from(&constant(x));
            place.binary_assign(f, y);
        })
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

    fn compare(&self, x: &Repr, relation: Relation, y: &Repr) -> Verdict {
        match (*x, y) {
            (Repr::Stored(_), Repr::Exact(_) | Repr::Defined(_)) => {
                self.get(*x).compare(relation, &constant(y))
            }
            (Repr::Exact(_) | Repr::Defined(_), Repr::Stored(_)) => {
                constant::<E>(x).compare(relation, &self.get(*y))
            }
            _ => self.get(*x).compare(relation, &self.get(*y)),
        }
    }

    fn hull(&self, x: Repr) -> Option<[f64; 2]> {
        self.get(x).__hull()
    }

    fn definedness(&self, x: Repr) -> Definedness {
        self.get(x).__definedness()
    }

    fn is_bounded(&self, x: Repr) -> bool {
        has_bounds(&*self.get(x))
    }

    fn has_unbounded_input(&self) -> bool {
        !self.values[..self.inputs].iter().all(has_bounds)
    }

    fn orders(&self) -> Orders {
        orders::of_arithmetic::<E>()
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

    fn work(&self) -> u64 {
        if is_form::<E>() {
            self.bytes as u64 / 128 + 16 * self.functions
        } else {
            self.bytes as u64 / 32
        }
    }

    fn clear(&mut self) {
        if !is_form::<E>() || self.bytes > KEPT_BYTES {
            self.values.clear();
            self.values.shrink_to(KEPT_BYTES / size_of::<E>().max(1));
        }
        (self.len, self.inputs, self.bytes, self.functions) = (0, 0, 0, 0);
    }
}
