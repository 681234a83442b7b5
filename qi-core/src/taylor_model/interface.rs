//! The traits of an enclosure.

use super::model::TaylorModel;
use crate::{
    arithmetic::{Arithmetic, Binary, Definedness, Relation, Unary, Verdict, impl_mixed_operators},
    backend::RoundingBackend,
    constant::Constant,
    decorated::{Decorated, Decoration},
    enclosure::Enclosure,
    interval::Interval,
};

crate::impl_operators!(impl[B: RoundingBackend, const DEGREE: usize] TaylorModel<B, DEGREE>);
impl_mixed_operators!(TaylorModel<DEGREE>);
crate::num::impl_num_traits!(TaylorModel<DEGREE>, parsed as Decorated<B>);

impl<B: RoundingBackend, const DEGREE: usize> From<Interval<B>> for TaylorModel<B, DEGREE> {
    /// An input with a new variable, independent of all others.
    fn from(x: Interval<B>) -> Self {
        Self::input(x.into())
    }
}

impl<B: RoundingBackend, const DEGREE: usize> From<Decorated<B>> for TaylorModel<B, DEGREE> {
    /// An input with a new variable, which keeps the decoration.
    fn from(x: Decorated<B>) -> Self {
        Self::input(x)
    }
}

/// Equality of the representations, not of the unknown numbers that they enclose.
impl<B: RoundingBackend, const DEGREE: usize> PartialEq for TaylorModel<B, DEGREE> {
    fn eq(&self, other: &Self) -> bool {
        self.polynomial == other.polynomial && self.range == other.range
    }
}

impl<B: RoundingBackend, const DEGREE: usize> Arithmetic for TaylorModel<B, DEGREE> {
    fn constant(value: &Constant) -> Self {
        Self::covering(Decorated::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        self.apply(f)
    }

    #[inline]
    fn binary(&self, f: Binary, y: &Self) -> Self {
        match f {
            Binary::Add | Binary::Sub => {
                let mut sum = self.clone();
                sum.accumulate(y, f == Binary::Sub);
                sum
            }
            Binary::Mul => self.multiply(y),
            Binary::Div => self.quotient(y),
            Binary::Rem => self.through(f, y, |x, y, _| x.modulo(y)),
            Binary::Powf => self.through(f, y, Self::power),
            Binary::Atan2 => self.through(f, y, Self::angle),
            Binary::Hypot => self.through(f, y, |x, y, _| Some((x.sqr() + y.sqr()).sqrt())),
            Binary::Min => self.through(f, y, |x, y, _| Some(-(-x).larger(&-y))),
            Binary::Max => self.through(f, y, |x, y, _| Some(x.larger(y))),
        }
    }

    #[inline]
    fn binary_assign(&mut self, f: Binary, y: &Self) {
        match f {
            Binary::Add | Binary::Sub => self.accumulate(y, f == Binary::Sub),
            _ => *self = self.binary(f, y),
        }
    }

    fn sum_of(terms: impl Iterator<Item = Self>) -> Self {
        Self::add_all(terms)
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        let [left, right] = self.sides(relation, other);
        left.compare(relation, &right)
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        self.choose(relation, other, then, otherwise)
    }

    fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        self.narrowed(y)
    }

    fn __hull(&self) -> Option<[f64; 2]> {
        self.bounds().__hull()
    }

    fn __bytes(&self) -> usize {
        let polynomial = &self.polynomial;
        size_of::<Self>()
            + size_of_val(polynomial.coefficients())
            + size_of_val(polynomial.variables())
    }

    fn __definedness(&self) -> Definedness {
        self.decorated().__definedness()
    }
}

impl<B: RoundingBackend, const DEGREE: usize> Enclosure for TaylorModel<B, DEGREE> {
    type Backend = B;

    fn bounds(&self) -> Interval<B> {
        TaylorModel::bounds(self)
    }

    fn decoration(&self) -> Decoration {
        TaylorModel::decoration(self)
    }
}
