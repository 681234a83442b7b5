//! Forms whose operators use a method other than the default, so that a whole function runs with it.

use std::fmt;

use qi::{Binary, Constant, ProductMethod, QuadraticMethod, Relation, Unary, Verdict, prelude::*};

pub trait Choice: Clone + fmt::Debug + 'static {
    type Form: Enclosure<Backend = f64>;

    fn binary(x: &Self::Form, f: Binary, y: &Self::Form) -> Self::Form;
}

/// Affine forms with the best product if `BEST`, and else with the standard one.
#[derive(Clone, Debug)]
pub struct Product<const BEST: bool>;

impl<const BEST: bool> Choice for Product<BEST> {
    type Form = Affine;

    fn binary(x: &Affine, f: Binary, y: &Affine) -> Affine {
        let method = if BEST { ProductMethod::Best } else { ProductMethod::Standard };
        match f {
            Binary::Mul => x.mul_with(y, method),
            Binary::Div => x.mul_with(&y.recip(), method),
            _ => x.binary(f, y),
        }
    }
}

/// Quadratic forms that divide by Nakayama's method 3.
#[derive(Clone, Debug)]
pub struct Method3;

impl Choice for Method3 {
    type Form = QAffine;

    fn binary(x: &QAffine, f: Binary, y: &QAffine) -> QAffine {
        if f == Binary::Div { x.div_with(y, QuadraticMethod::Taylor) } else { x.binary(f, y) }
    }
}

pub type StandardAffine = Chosen<Product<false>>;
pub type BestAffine = Chosen<Product<true>>;

#[derive(Clone, Debug)]
pub struct Chosen<C: Choice>(C::Form);

qi::impl_operators!(impl[C: Choice] Chosen<C>);

impl<C: Choice> Arithmetic for Chosen<C> {
    fn constant(value: &Constant) -> Self {
        Self(C::Form::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        Self(self.0.unary(f))
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        Self(C::binary(&self.0, f, &y.0))
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        self.0.compare(relation, &other.0)
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        Self(self.0.select(relation, &other.0, then.0, otherwise.0))
    }
}

impl<C: Choice> From<Interval> for Chosen<C> {
    fn from(x: Interval) -> Self {
        Self(x.into())
    }
}

impl<C: Choice> Enclosure for Chosen<C> {
    type Backend = f64;

    fn bounds(&self) -> Interval {
        self.0.bounds()
    }
}

impl<C: Choice> fmt::Display for Chosen<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, f)
    }
}
