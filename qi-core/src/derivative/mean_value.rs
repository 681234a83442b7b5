//! The mean value form in any number of variables.

use std::fmt;

use super::{dual::Dual, jet::Jet};
use crate::{
    arithmetic::{Arithmetic, Binary, Definedness, Relation, Unary, Verdict, impl_mixed_operators},
    backend::RoundingBackend,
    constant::Constant,
    decorated::{Decorated, Decoration},
    enclosure::Enclosure,
    form::Symbol,
    interval::Interval,
};

/// The mean value form `f(c) + Σ ∂ᵢf(X)·(Xᵢ − cᵢ)`, with `c` in the middle of the box `X`.
///
/// Each `from(interval)` is a new variable. Every step is intersected with plain interval arithmetic,
/// which is all that is left where the function is not known to be continuous.
///
/// ```
/// # use qi_core::*;
/// let x = MeanValue::from(Interval::new(0.9, 1.1)?);
/// let y = (x.sqr() - 2.0 * x).bounds();
/// assert!(y.inf() > -1.0201 && y.sup() < -0.9799); // as intervals: [-1.39, -0.59]
/// # Ok::<(), IntervalError>(())
/// ```
#[derive(Clone, Debug)]
pub struct MeanValue<B: RoundingBackend = f64> {
    /// Encloses `f(c)`.
    center: Interval<B>,
    /// Over the box, by variables that are scaled to `[−1, 1]`.
    slopes: Dual<Decorated<B>>,
}

impl<B: RoundingBackend> MeanValue<B> {
    /// The number at the points where it lies in `range`. The centre of the box may be none of them,
    /// so it becomes a new variable with a centre of its own.
    fn within(&self, range: Decorated<B>) -> Self {
        if range.bounds() == self.bounds() {
            return self.clone();
        }
        let Self { center, slopes } = Self::from(range.bounds());
        Self { center, slopes: slopes.with_value(range) }
    }

    fn tightened(center: Interval<B>, slopes: Dual<Decorated<B>>) -> Self {
        let range = slopes.value();
        let radius =
            slopes.partials().fold(B::ZERO, |sum, partial| sum.add_up(&partial.bounds().mag()));
        if range.decoration() < Decoration::Dac || !radius.is_finite() {
            return Self { center, slopes };
        }
        let bounds =
            range.bounds().intersection(&(&center + Interval::between(-radius.clone(), radius)));
        Self {
            center,
            slopes: slopes.with_value(Decorated::with_decoration(bounds, range.decoration())),
        }
    }
}

impl<B: RoundingBackend> From<Interval<B>> for MeanValue<B> {
    /// A new variable, independent of all others.
    fn from(x: Interval<B>) -> Self {
        if !x.is_common() || x.is_singleton() {
            // A parameter: whichever member it is, the theorem holds in the other variables.
            return Self { center: x.clone(), slopes: Dual::from_value(x.into()) };
        }
        let (center, radius) = x.mid_rad();
        let slopes = Dual::seeded(x.into(), Symbol::fresh().number(), Interval::at(&radius).into());
        Self { center: Interval::at(&center), slopes }
    }
}

crate::impl_operators!(impl[B: RoundingBackend] MeanValue<B>);
impl_mixed_operators!(MeanValue);

impl<B: RoundingBackend> Arithmetic for MeanValue<B> {
    fn constant(value: &Constant) -> Self {
        Self { center: Interval::constant(value), slopes: Dual::constant(value) }
    }

    fn unary(&self, f: Unary) -> Self {
        Self::tightened(self.center.unary(f), self.slopes.unary(f))
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        Self::tightened(self.center.binary(f, &y.center), self.slopes.binary(f, &y.slopes))
    }

    fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        let [lower, upper] = self.slopes.value().__narrowed(&y.slopes.value())?;
        Some([self.within(lower), y.within(upper)])
    }

    fn __hull(&self) -> Option<[f64; 2]> {
        self.slopes.__hull()
    }

    fn __bytes(&self) -> usize {
        size_of::<Interval<B>>() + self.slopes.__bytes()
    }

    fn __definedness(&self) -> Definedness {
        self.slopes.__definedness()
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        self.slopes.compare(relation, &other.slopes)
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        let center = match self.compare(relation, other).outcome() {
            Some(true) => then.center,
            Some(false) => otherwise.center,
            None => then.center.hull(&otherwise.center),
        };
        Self::tightened(
            center,
            self.slopes.select(relation, &other.slopes, then.slopes, otherwise.slopes),
        )
    }
}

impl<B: RoundingBackend> Enclosure for MeanValue<B> {
    type Backend = B;

    fn bounds(&self) -> Interval<B> {
        self.slopes.value().bounds()
    }

    fn decoration(&self) -> Decoration {
        self.slopes.value().decoration()
    }
}

/// The bounds.
impl<B: RoundingBackend> fmt::Display for MeanValue<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.bounds(), f)
    }
}
