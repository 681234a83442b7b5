//! The Taylor form of any order in any number of variables.
//!
//! For a point `c + d` of the box, let `g(t) = f(c + t·d)`. Taylor's theorem gives
//! `g(1) = Σ g⁽ᵏ⁾(0)/k! + g⁽ⁿ⁾(τ)/n!` over `k < n`, for some `τ` in `[0, 1]`. The terms at 0 are
//! polynomials in `d`, which quadratic forms follow. The last is enclosed over the whole box.

use std::fmt;

use super::{jet::Jet, series::Series};
use crate::{
    arithmetic::{Arithmetic, Binary, Definedness, Relation, Unary, Verdict},
    backend::RoundingBackend,
    constant::Constant,
    decorated::{Decorated, Decoration},
    enclosure::Enclosure,
    form::QAffine,
    interval::Interval,
};

/// The Taylor polynomial of degree `ORDER − 1` at the middle of the box, plus the remainder of order
/// `ORDER` enclosed over the box.
///
/// Each `from(interval)` is a new variable. The bounds are intersected with plain interval arithmetic,
/// which is all that is left where the function is not known to be `ORDER` times differentiable.
///
/// ```
/// # use qi_core::*;
/// let x = TaylorForm::<f64, 3>::from(Interval::new(0.9, 1.1)?);
/// let y = (x.sqr() - &x - &x).bounds();
/// assert!(y.inf() > -1.0001 && y.sup() < -0.9899); // the true range is [-1, -0.99]
/// # Ok::<(), IntervalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct TaylorForm<B: RoundingBackend = f64, const ORDER: usize = 2> {
    at_center: Series<QAffine<B>>,
    over_box: Series<Decorated<B>>,
}

impl<B: RoundingBackend, const ORDER: usize> From<Interval<B>> for TaylorForm<B, ORDER> {
    /// A new variable, independent of all others.
    fn from(x: Interval<B>) -> Self {
        const { assert!(ORDER > 0, "a Taylor form has an order of at least 1") };
        if !x.is_common() || x.is_singleton() {
            // A parameter: whichever member it is, the theorem holds in the other variables.
            return Self {
                at_center: Series::from_value(x.clone().into()),
                over_box: Series::from_value(x.into()),
            };
        }
        let center = Interval::at(&x.mid());
        let direction = &x - &center;
        Self {
            at_center: Series::line(center.into(), direction.clone().into(), ORDER - 1),
            over_box: Series::line(x.into(), direction.into(), ORDER),
        }
    }
}

impl<B: RoundingBackend, const ORDER: usize> TaylorForm<B, ORDER> {
    /// The number at the points where it lies in `range`. The centre of the box may be none of them,
    /// so it becomes a new variable with a centre of its own.
    fn within(&self, range: Interval<B>) -> Self {
        if range == self.bounds() {
            return self.clone();
        }
        let value = Decorated::with_decoration(range.clone(), self.decoration());
        let Self { at_center, over_box } = Self::from(range);
        Self { at_center, over_box: over_box.with_value(value) }
    }
}

crate::impl_operators!(impl[B: RoundingBackend, const ORDER: usize] TaylorForm<B, ORDER>);

impl<B: RoundingBackend, const ORDER: usize> Arithmetic for TaylorForm<B, ORDER> {
    fn constant(value: &Constant) -> Self {
        Self { at_center: Series::constant(value), over_box: Series::constant(value) }
    }

    fn unary(&self, f: Unary) -> Self {
        Self { at_center: self.at_center.unary(f), over_box: self.over_box.unary(f) }
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        Self {
            at_center: self.at_center.binary(f, &y.at_center),
            over_box: self.over_box.binary(f, &y.over_box),
        }
    }

    fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        let [lower, upper] = self.bounds().__narrowed(&y.bounds())?;
        Some([self.within(lower), y.within(upper)])
    }

    fn __hull(&self) -> Option<[f64; 2]> {
        self.bounds().__hull()
    }

    fn __bytes(&self) -> usize {
        self.at_center.__bytes() + self.over_box.__bytes()
    }

    fn __definedness(&self) -> Definedness {
        self.over_box.__definedness()
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        self.over_box.compare(relation, &other.over_box)
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        let at_center = match self.compare(relation, other).outcome() {
            Some(true) => then.at_center,
            Some(false) => otherwise.at_center,
            None => self.at_center.select(
                relation,
                &other.at_center,
                then.at_center,
                otherwise.at_center,
            ),
        };
        Self {
            at_center,
            over_box: self.over_box.select(
                relation,
                &other.over_box,
                then.over_box,
                otherwise.over_box,
            ),
        }
    }
}

impl<B: RoundingBackend, const ORDER: usize> Enclosure for TaylorForm<B, ORDER> {
    type Backend = B;

    fn bounds(&self) -> Interval<B> {
        let (over_box, plain) = (self.over_box.coefficients(), self.over_box.value().bounds());
        if over_box.len() <= ORDER
            || over_box.iter().any(|term| term.decoration() < Decoration::Dac)
        {
            return plain;
        }
        let polynomial: QAffine<B> = self.at_center.coefficients().iter().sum();
        plain.intersection(&(polynomial.bounds() + over_box[ORDER].bounds()))
    }

    fn decoration(&self) -> Decoration {
        self.over_box.value().decoration()
    }
}

/// The bounds.
impl<B: RoundingBackend, const ORDER: usize> fmt::Display for TaylorForm<B, ORDER> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.bounds(), f)
    }
}
