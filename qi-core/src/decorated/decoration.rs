//! Where each function is defined and continuous.

use std::fmt;

use crate::{
    arithmetic::{Binary, Unary},
    backend::RoundingBackend,
    interval::Interval,
};

/// What is known of a function on the whole of its input, as in IEEE 1788.
///
/// Decorations are ordered, and each promises all that those below it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Decoration {
    /// Ill-formed: the value is not an interval.
    Ill,
    /// Trivial: nothing is known.
    Trv,
    /// Defined at every point.
    Def,
    /// Defined, and continuous when restricted to the input.
    Dac,
    /// Common: defined and continuous at every point, with bounded input and result.
    Com,
}

use Decoration::{Com, Dac, Def, Trv};

impl fmt::Display for Decoration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ill => "ill",
            Trv => "trv",
            Def => "def",
            Dac => "dac",
            Com => "com",
        })
    }
}

impl Decoration {
    #[inline(always)]
    fn continuous_if(in_domain: bool) -> Self {
        if in_domain { Com } else { Trv }
    }

    /// For a step function with the given values.
    fn of_steps<B: RoundingBackend>(values: &Interval<B>, jump_at_an_end: bool) -> Self {
        match (values.is_singleton(), jump_at_an_end) {
            (false, _) => Def,
            (true, true) => Dac,
            (true, false) => Com,
        }
    }

    /// What holds of `f` on `x`, where it has the given values; boundedness aside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_unary<B: RoundingBackend>(
        f: Unary,
        x: &Interval<B>,
        values: &Interval<B>,
    ) -> Self {
        use Unary::*;
        let (lo, hi) = (x.lo(), x.hi());
        let is_integer = |end: &B| Interval::at(end).floor().lo() == *end;
        // With a single value, a tie can only be half a unit from it.
        let touches_tie = || x.distance_bound(&values.lo()) >= B::from_f64(0.5);
        match f {
            Recip | Powi(..0) => Self::continuous_if(lo > B::ZERO || hi < B::ZERO),
            Sqrt => Self::continuous_if(lo >= B::ZERO),
            Ln | Log2 | Log10 => Self::continuous_if(lo > B::ZERO),
            Ln1p => Self::continuous_if(lo > -B::ONE),
            Tan => Self::continuous_if(!values.is_entire()),
            Asin | Acos => Self::continuous_if(x.mag() <= B::ONE),
            Acosh => Self::continuous_if(lo >= B::ONE),
            Atanh => Self::continuous_if(x.mag() < B::ONE),
            Sign | Signum => Self::of_steps(values, x.contains(B::ZERO)),
            Floor => Self::of_steps(values, is_integer(&lo)),
            Ceil => Self::of_steps(values, is_integer(&hi)),
            Trunc => {
                let jumps = (lo > B::ZERO && is_integer(&lo)) || (hi < B::ZERO && is_integer(&hi));
                Self::of_steps(values, jumps)
            }
            Round | RoundTiesEven => Self::of_steps(values, touches_tie()),
            Neg | Sqr | Cbrt | Powi(0..) | Exp | Exp2 | Exp10 | ExpM1 | Sin | Cos | Atan | Sinh
            | Cosh | Tanh | Asinh | Abs => Com,
        }
    }

    /// What holds of [`Interval::pow`] on `x × y`; boundedness aside.
    #[inline]
    pub(super) fn of_pow<B: RoundingBackend>(x: &Interval<B>, y: &Interval<B>) -> Self {
        Self::continuous_if(x.lo() > B::ZERO || (x.lo() == B::ZERO && y.lo() > B::ZERO))
    }

    /// What holds of `f` on `x × y`; boundedness aside.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of_binary<B: RoundingBackend>(
        f: Binary,
        x: &Interval<B>,
        y: &Interval<B>,
    ) -> Self {
        use Binary::*;
        #[inline(always)]
        fn misses_zero<B: RoundingBackend>(x: &Interval<B>) -> bool {
            x.lo() > B::ZERO || x.hi() < B::ZERO
        }
        match f {
            Add | Sub | Mul | Hypot | Min | Max => Com,
            Div => Self::continuous_if(misses_zero(y)),
            Rem if misses_zero(y) => {
                let quotient = x / y;
                Self::of_unary(Unary::Trunc, &quotient, &quotient.trunc())
            }
            Rem => Trv,
            Powf if Self::of_pow(x, y) == Com => Com,
            Powf => match y.as_i32() {
                Some(n) => Self::continuous_if(n >= 0 || misses_zero(x)).min(Dac),
                None if x.lo() == B::ZERO && y.lo() == B::ZERO => Def,
                None => Trv,
            },
            // The angle jumps just below the negative axis.
            Atan2 if misses_zero(x) || y.lo() > B::ZERO => Com,
            Atan2 if !misses_zero(y) => Trv,
            Atan2 if x.lo() < B::ZERO => Def,
            Atan2 => Dac,
        }
    }
}
