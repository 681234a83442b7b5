//! [`Disc`] as an [`Arithmetic`] and an [`Enclosure`]: the complex meaning of each operation.

use super::{Disc, DiscProduct};
use crate::{
    arithmetic::{Arithmetic, Binary, Relation, Unary, Verdict, impl_mixed_operators},
    backend::RoundingBackend,
    constant::Constant,
    decorated::{Decorated, Decoration},
    domain::DomainError,
    enclosure::Enclosure,
    interval::Interval,
};

crate::impl_operators!(impl[B: RoundingBackend] Disc<B>);
impl_mixed_operators!(Disc);
crate::num::impl_num_traits!(Disc, parsed as Self);

impl<B: RoundingBackend> Arithmetic for Disc<B> {
    #[inline]
    fn constant(value: &Constant) -> Self {
        Decorated::constant(value).into()
    }

    #[inline]
    fn unary(&self, f: Unary) -> Self {
        use Unary::*;
        match f {
            Neg => self.negated(),
            Recip => self.reciprocal(),
            Sqr => self * self,
            Sqrt => self.square_root(),
            Cbrt => self.cube_root(),
            Powi(n) => self.integer_power(n),
            Exp => self.exponential(),
            Exp2 => (self * Self::constant(&Constant::LN_2)).exponential(),
            Exp10 => (self * Self::constant(&Constant::LN_10)).exponential(),
            ExpM1 => self.exponential_minus_one(),
            Ln => self.logarithm(),
            Log2 => self.logarithm() / Self::constant(&Constant::LN_2),
            Log10 => self.logarithm() / Self::constant(&Constant::LN_10),
            Ln1p => self.logarithm_of_one_plus(),
            Sin => self.sine(),
            Cos => self.cosine(),
            Tan => self.tangent(),
            Asin => self.inverse_sine(),
            Acos => self.inverse_cosine(),
            Atan => self.times_i().inverse_hyperbolic_tangent().over_i(),
            Sinh => self.times_i().sine().over_i(),
            Cosh => self.times_i().cosine(),
            Tanh => self.times_i().tangent().over_i(),
            Asinh => self.times_i().inverse_sine().over_i(),
            Acosh => self.inverse_hyperbolic_cosine(),
            Atanh => self.inverse_hyperbolic_tangent(),
            Abs => Self::irregular(self.modulus(), Interval::ZERO),
            Sign | Signum | Floor | Ceil | Trunc | Round | RoundTiesEven => {
                Self::irregular(self.bounds().unary(f), Interval::ZERO)
            }
        }
    }

    #[inline]
    fn binary(&self, f: Binary, y: &Self) -> Self {
        match f {
            Binary::Add => self.plus(y),
            Binary::Sub => self.plus(&y.negated()),
            Binary::Mul => self.mul_with(y, DiscProduct::default()),
            Binary::Div => self.quotient(y),
            Binary::Rem => self - y * self.quotient(y).trunc(),
            Binary::Powf => self.power(y),
            Binary::Atan2 => self.angle(y),
            Binary::Hypot => (self.sqr() + y.sqr()).square_root(),
            Binary::Min => self.select(Relation::Less, y, self.clone(), y.clone()),
            Binary::Max => self.select(Relation::Less, y, y.clone(), self.clone()),
        }
    }

    /// Order goes by the real parts, and equality by both parts. No verdict is better than
    /// [`Marginal`](Verdict::Marginal), because what depends on it is not analytic.
    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        let (z, w) = (self.to_rectangle(), other.to_rectangle());
        let real = z.re.compare(relation, &w.re).outcome();
        let imaginary = match relation {
            Relation::Equal => z.im.compare(relation, &w.im).outcome(),
            Relation::Less | Relation::LessOrEqual => Some(true),
        };
        match (real, imaginary) {
            (Some(false), _) | (_, Some(false)) => Verdict::Marginal(false),
            (Some(true), Some(true)) => Verdict::Marginal(true),
            _ => Verdict::Undecided,
        }
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        let chosen = match self.compare(relation, other).outcome() {
            Some(true) => then,
            Some(false) => otherwise,
            None => then.hull(&otherwise),
        };
        chosen.after(Decoration::Trv)
    }
}

impl<B: RoundingBackend> Enclosure for Disc<B> {
    type Backend = B;

    #[inline]
    fn bounds(&self) -> Interval<B> {
        Disc::bounds(self)
    }

    /// At least `Dac` if the disc [is analytic](Disc::is_analytic), and `Trv` if not.
    #[inline]
    fn decoration(&self) -> Decoration {
        self.record
    }

    /// `f(self)`, if the disc misses the poles and branch cuts of `f`.
    fn checked_unary(&self, f: Unary) -> Result<Self, DomainError> {
        use Unary::*;
        let total =
            matches!(f, Cbrt | Abs | Sign | Signum | Floor | Ceil | Trunc | Round | RoundTiesEven);
        let value = self.as_input().unary(f);
        if total || value.is_analytic() {
            Ok(value.after(self.record))
        } else {
            Err(DomainError::of_call(format!("{f:?} of {self}")))
        }
    }

    /// `f(self, y)`, if the discs miss the poles and branch cuts of `f`.
    fn checked_binary(&self, f: Binary, y: &Self) -> Result<Self, DomainError> {
        let value = self.as_input().binary(f, &y.as_input());
        let defined = match f {
            Binary::Hypot | Binary::Min | Binary::Max => true,
            Binary::Rem => y.modulus().lo() > B::ZERO,
            _ => value.is_analytic(),
        };
        if defined {
            Ok(value.after(self.record.min(y.record)))
        } else {
            Err(DomainError::of_call(format!("{f:?} of {self} and {y}")))
        }
    }
}

impl<B: RoundingBackend> Disc<B> {
    /// The same disc without its past, so that the record of a result is that of one step.
    fn as_input(&self) -> Self {
        Self::rounded(self.center(), self.radius())
    }
}
