//! [`Interval`] as an [`Arithmetic`].

use super::Interval;
use crate::{
    arithmetic::{Arithmetic, Binary, Definedness, Relation, Unary, Verdict, impl_mixed_operators},
    backend::{Round, RoundingBackend, larger, smaller},
    constant::Constant,
};

crate::impl_operators!(impl[B: RoundingBackend] Interval<B>);
impl_mixed_operators!(Interval);
crate::num::impl_num_traits!(Interval, parsed as Self);

impl<B: RoundingBackend> Interval<B> {
    /// Most functions go by cases, in which the lanes of a batch would part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unary_in_lanes(&self, f: Unary) -> Self {
        #[inline(never)]
        fn each<B: RoundingBackend>(x: &Interval<B>, f: Unary) -> Interval<B> {
            Interval::lane_by_lane(|lane| x.in_lane(lane).unary(f))
        }
        match f {
            Unary::Neg => self.negated(),
            Unary::Recip => self.recip(),
            Unary::Sqr | Unary::Powi(2) => self.sqr(),
            Unary::Sqrt => self.sqrt(),
            Unary::Abs => self.abs(),
            _ => each(self, f),
        }
    }
}

impl<B: RoundingBackend> Arithmetic for Interval<B> {
    #[inline(always)]
    fn constant(value: &Constant) -> Self {
        let [lo, hi] = value.enclose();
        Self::between(lo, hi)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn unary(&self, f: Unary) -> Self {
        if B::HAS_LANES {
            return self.unary_in_lanes(f);
        }
        match f {
            Unary::Neg => self.negated(),
            Unary::Powi(n) => self.powi(n),
            Unary::Recip => self.recip(),
            Unary::Sqr => self.sqr(),
            Unary::Sqrt => self.sqrt(),
            Unary::Cbrt => self.cbrt(),
            Unary::Exp => self.exp(),
            Unary::Exp2 => self.exp2(),
            Unary::Exp10 => self.exp10(),
            Unary::ExpM1 => self.exp_m1(),
            Unary::Ln => self.ln(),
            Unary::Log2 => self.log2(),
            Unary::Log10 => self.log10(),
            Unary::Ln1p => self.ln_1p(),
            Unary::Sin => self.sin(),
            Unary::Cos => self.cos(),
            Unary::Tan => self.tan(),
            Unary::Asin => self.asin(),
            Unary::Acos => self.acos(),
            Unary::Atan => self.atan(),
            Unary::Sinh => self.sinh(),
            Unary::Cosh => self.cosh(),
            Unary::Tanh => self.tanh(),
            Unary::Asinh => self.asinh(),
            Unary::Acosh => self.acosh(),
            Unary::Atanh => self.atanh(),
            Unary::Abs => self.abs(),
            Unary::Sign => self.sign(),
            Unary::Signum => self.signum(),
            Unary::Floor => self.floor(),
            Unary::Ceil => self.ceil(),
            Unary::Trunc => self.trunc(),
            Unary::Round => self.round(),
            Unary::RoundTiesEven => self.round_ties_even(),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn binary(&self, f: Binary, y: &Self) -> Self {
        match f {
            Binary::Add => Self(B::add_pairs(&self.0, &y.0)),
            Binary::Sub => Self(B::add_pairs(&self.0, &y.negated().0)),
            Binary::Mul => Self(B::mul_pairs(&self.0, &y.0)),
            Binary::Div => Self(B::div_pairs(&self.0, &y.0)),
            _ if B::HAS_LANES => {
                Self::lane_by_lane(|lane| self.in_lane(lane).binary(f, &y.in_lane(lane)))
            }
            Binary::Rem => self.remainder(y),
            Binary::Powf => self.powf(y.clone()),
            Binary::Atan2 => self.atan2(y.clone()),
            Binary::Hypot => self.hypot(y.clone()),
            Binary::Min => self.min(y.clone()),
            Binary::Max => self.max(y.clone()),
        }
    }

    /// Where `x ≤ y`, `x` is at most the top of `y`, and `y` at least the bottom of `x`.
    fn __narrowed(&self, y: &Self) -> Option<[Self; 2]> {
        (self.lo() <= y.hi()).then(|| {
            [
                Self::between(self.lo(), smaller(self.hi(), y.hi())),
                Self::between(larger(self.lo(), y.lo()), y.hi()),
            ]
        })
    }

    fn __hull(&self) -> Option<[f64; 2]> {
        (!self.is_empty()).then(|| [self.lo().to_f64(Round::Down), self.hi().to_f64(Round::Up)])
    }

    fn __definedness(&self) -> Definedness {
        if self.is_empty() { Definedness::Nowhere } else { Definedness::Unrecorded }
    }

    /// A comparison with the empty set is undecided, so that a loop that waits for it ends.
    #[inline]
    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        let (x, y) = (self, other);
        let (always, never) = match relation {
            Relation::Less => (x.hi() < y.lo(), x.lo() >= y.hi()),
            Relation::LessOrEqual => (x.hi() <= y.lo(), x.lo() > y.hi()),
            Relation::Equal => {
                (x.hi() <= y.lo() && y.hi() <= x.lo(), x.hi() < y.lo() || y.hi() < x.lo())
            }
        };
        if always || never { Verdict::Decided(always) } else { Verdict::Undecided }
    }

    #[inline]
    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        match self.compare(relation, other).outcome() {
            Some(true) => then,
            Some(false) => otherwise,
            None => then.hull(&otherwise),
        }
    }
}
