//! The analytic continuation of a real function from one interval into the complex plane.
//!
//! `|x − 3|` is nowhere analytic, but on `[0, 1]` it is `3 − x`, and a quadrature rule on `[0, 1]` cannot
//! tell the two apart. So each step is taken on the real interval and on a disc side by side. Where the real
//! values settle a kink, a jump or a branch, the disc follows the smooth function that applies.
//!
//! The real interval alone makes these choices, so all discs of one cover see one and the same function. If
//! they are all analytic and cover the interval, the real function is defined there, and equal to it.

use std::fmt;

use qi_core::{
    Arithmetic, Binary, Constant, Decorated, Decoration, Disc, Interval, Relation, RoundingBackend,
    Unary, Verdict,
};

#[derive(Clone, Debug)]
pub(super) struct Continuation<B: RoundingBackend> {
    /// The values on the real interval.
    real: Decorated<B>,
    /// The values of the continuation on the disc.
    pub disc: Disc<B>,
    /// Whether the value is the same at all points of the real interval.
    is_constant: bool,
}

impl<B: RoundingBackend> Continuation<B> {
    pub fn variable(real: Interval<B>, disc: Disc<B>) -> Self {
        Self { real: real.into(), disc, is_constant: false }
    }

    /// A constant is analytic if it is defined at all, even on a cut as `acos(−1)` is.
    pub fn fixed(real: Decorated<B>) -> Self {
        let disc = if is_defined(&real) { real.bounds().into() } else { real.clone().into() };
        Self { real, disc, is_constant: true }
    }

    /// The result of a step, for which `disc` is only asked if it may vary.
    fn step(real: Decorated<B>, is_constant: bool, disc: impl FnOnce() -> Disc<B>) -> Self {
        if is_constant || (is_defined(&real) && real.bounds().is_singleton()) {
            Self::fixed(real)
        } else {
            Self { real, disc: disc(), is_constant: false }
        }
    }

    /// The outcome of a comparison, if it is defined and the same at all points of the real interval.
    fn outcome(&self, relation: Relation, other: &Self) -> Option<bool> {
        let defined = is_defined(&self.real) && is_defined(&other.real);
        self.real.compare(relation, &other.real).outcome().filter(|_| defined)
    }

    /// `lower` if `self ≤ other` throughout, and `upper` if `self ≥ other`. They agree where both hold.
    fn by_order(&self, other: &Self, lower: &Disc<B>, upper: &Disc<B>) -> Option<Disc<B>> {
        if self.outcome(Relation::LessOrEqual, other) == Some(true) {
            Some(lower.clone())
        } else {
            (other.outcome(Relation::LessOrEqual, self) == Some(true)).then(|| upper.clone())
        }
    }
}

fn is_defined<B: RoundingBackend>(x: &Decorated<B>) -> bool {
    x.decoration() >= Decoration::Def
}

qi_core::impl_operators!(impl[B: RoundingBackend] Continuation<B>);

impl<B: RoundingBackend> Arithmetic for Continuation<B> {
    fn constant(value: &Constant) -> Self {
        Self::fixed(Decorated::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        Self::step(self.real.unary(f), self.is_constant, || {
            let z = &self.disc;
            let smooth =
                if f == Unary::Abs { self.by_order(&Self::exact(0.0), &-z, z) } else { None };
            smooth.unwrap_or_else(|| z.unary(f))
        })
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        Self::step(self.real.binary(f, &y.real), self.is_constant && y.is_constant, || {
            let (z, w) = (&self.disc, &y.disc);
            let smooth = match f {
                Binary::Min => self.by_order(y, z, w),
                Binary::Max => self.by_order(y, w, z),
                Binary::Rem => Some(z - w * (self / y).trunc().disc),
                _ => None,
            };
            smooth.unwrap_or_else(|| z.binary(f, w))
        })
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        self.outcome(relation, other).map_or(Verdict::Undecided, Verdict::Marginal)
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        if let Some(outcome) = self.outcome(relation, other) {
            return if outcome { then } else { otherwise };
        }
        let is_constant = [self, other, &then, &otherwise].iter().all(|x| x.is_constant);
        let real = self.real.select(relation, &other.real, then.real, otherwise.real);
        Self::step(real, is_constant, || Disc::constant(&Constant::UNKNOWN))
    }
}

impl<B: RoundingBackend> fmt::Display for Continuation<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} continued to {}", self.real, self.disc)
    }
}
