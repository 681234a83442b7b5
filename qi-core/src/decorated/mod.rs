//! Intervals that remember whether every step was defined and continuous.

mod decoration;
mod reverse;
mod sets;
mod text;

use std::hash::{Hash, Hasher};

pub use decoration::Decoration;

use crate::{
    arithmetic::{Arithmetic, Binary, Definedness, Relation, Unary, Verdict, impl_mixed_operators},
    backend::RoundingBackend,
    constant::Constant,
    error::IntervalError,
    interval::Interval,
};

/// An [`Interval`] with a [`Decoration`], which holds for the whole computation that led to it.
///
/// Its forward functions are those of [`Arithmetic`]. `==` compares both interval and decoration.
#[derive(Clone, Copy)]
pub struct Decorated<B = f64> {
    interval: Interval<B>,
    decoration: Decoration,
}

impl<B: RoundingBackend> Decorated<B> {
    /// Not an interval: what is left of a NaN.
    pub const NAI: Self = Self { interval: Interval::EMPTY, decoration: Decoration::Ill };

    /// `[lo, hi]`, with the best decoration that it can carry.
    ///
    /// # Errors
    ///
    /// As for [`Interval::new`].
    #[inline]
    pub fn new(lo: B, hi: B) -> Result<Self, IntervalError> {
        Interval::new(lo, hi).map(Self::from)
    }

    /// The interval with the given decoration, lowered to one that it can carry.
    #[inline(always)]
    pub fn with_decoration(interval: Interval<B>, decoration: Decoration) -> Self {
        if decoration == Decoration::Ill {
            Self::NAI
        } else {
            Self::after_step(interval, decoration)
        }
    }

    /// For the result of an operation, which is empty already if an operand was ill-formed.
    #[inline(always)]
    fn after_step(interval: Interval<B>, decoration: Decoration) -> Self {
        #[cold]
        fn lowered(decoration: Decoration, empty: bool) -> Decoration {
            decoration.min(if empty { Decoration::Trv } else { Decoration::Dac })
        }
        let common = interval.is_common();
        Self {
            decoration: if common { decoration } else { lowered(decoration, interval.is_empty()) },
            interval,
        }
    }

    /// Takes tighter bounds on the same value, which are not empty and so keep the decoration valid.
    #[inline(always)]
    pub(crate) fn narrow_to(&mut self, bounds: Interval<B>) {
        self.interval = bounds;
    }

    /// The bare interval; empty for [`NAI`](Self::NAI).
    #[inline(always)]
    pub fn bounds(&self) -> Interval<B> {
        self.interval.clone()
    }

    /// What is known of the computation.
    #[inline(always)]
    pub fn decoration(&self) -> Decoration {
        self.decoration
    }

    /// The same in another format, rounded outward.
    pub fn convert<C: RoundingBackend>(&self) -> Decorated<C> {
        Decorated::with_decoration(self.interval.convert(), self.decoration)
    }

    /// See [`Interval::mul_add`].
    #[inline]
    pub fn mul_add(&self, a: Self, b: Self) -> Self {
        let weakest = self.decoration.min(a.decoration).min(b.decoration);
        Self::after_step(self.interval.mul_add(a.interval, b.interval), weakest)
    }

    /// See [`Interval::pow`].
    pub fn pow(&self, y: Self) -> Self {
        let step = Decoration::of_pow(&self.interval, &y.interval);
        Self::after_step(self.interval.pow(y.interval), step.min(self.decoration).min(y.decoration))
    }

    /// What a decided comparison leaves of the decoration of a value that depends on it.
    fn comparison_limit(&self, other: &Self) -> Decoration {
        let weakest = self.decoration.min(other.decoration);
        if weakest < Decoration::Def {
            weakest
        } else if self.interval.intersection(&other.interval).is_empty()
            && weakest == Decoration::Com
        {
            Decoration::Com
        } else {
            // The outcome may change just outside the input.
            Decoration::Dac
        }
    }
}

impl<B: RoundingBackend> From<Interval<B>> for Decorated<B> {
    /// An input, with the best decoration that it can carry.
    #[inline(always)]
    fn from(interval: Interval<B>) -> Self {
        Self::after_step(interval, Decoration::Com)
    }
}

impl<B: RoundingBackend> PartialEq for Decorated<B> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.interval == other.interval && self.decoration == other.decoration
    }
}

impl<B: RoundingBackend> Eq for Decorated<B> {}

impl<B: RoundingBackend> Hash for Decorated<B> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.interval, self.decoration).hash(state);
    }
}

crate::impl_operators!(impl[B: RoundingBackend] Decorated<B>);
impl_mixed_operators!(Decorated);
crate::num::impl_num_traits!(Decorated, parsed as Self);

impl<B: RoundingBackend> Arithmetic for Decorated<B> {
    #[inline(always)]
    fn constant(value: &Constant) -> Self {
        let interval = Interval::constant(value);
        let decoration = match (value.is_known(), interval.is_empty()) {
            (true, _) => Decoration::Com,
            (false, false) => Decoration::Trv,
            (false, true) => Decoration::Ill,
        };
        Self::after_step(interval, decoration)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unary(&self, f: Unary) -> Self {
        let values = self.interval.unary(f);
        let step = Decoration::of_unary(f, &self.interval, &values);
        Self::after_step(values, step.min(self.decoration))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn binary(&self, f: Binary, y: &Self) -> Self {
        let step = Decoration::of_binary(f, &self.interval, &y.interval);
        let values = self.interval.binary(f, &y.interval);
        Self::after_step(values, step.min(self.decoration).min(y.decoration))
    }

    fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        let [lower, upper] = self.interval.__narrowed(&y.interval)?;
        Some([Self::after_step(lower, self.decoration), Self::after_step(upper, y.decoration)])
    }

    fn __hull(&self) -> Option<[f64; 2]> {
        self.interval.__hull()
    }

    fn __definedness(&self) -> Definedness {
        match self.decoration {
            _ if self.interval.is_empty() => Definedness::Nowhere,
            decoration if decoration < Decoration::Def => Definedness::Perhaps,
            _ => Definedness::Everywhere,
        }
    }

    #[inline]
    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        match self.interval.compare(relation, &other.interval) {
            Verdict::Decided(outcome) if self.comparison_limit(other) < Decoration::Com => {
                Verdict::Marginal(outcome)
            }
            verdict => verdict,
        }
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        let (interval, decoration) = match self.compare(relation, other).outcome() {
            Some(true) => (then.interval, then.decoration),
            Some(false) => (otherwise.interval, otherwise.decoration),
            None => {
                // A NaN in one arm leaves the values of the other.
                let weakest = then.decoration.min(otherwise.decoration);
                (
                    then.interval.hull(&otherwise.interval),
                    weakest.clamp(Decoration::Trv, Decoration::Def),
                )
            }
        };
        Self::after_step(
            interval,
            decoration.min(self.comparison_limit(other).max(Decoration::Trv)),
        )
    }
}
