//! What a [`Real`] is made of.

use std::ptr;

use qi_core::{Constant, Decoration, Interval};

use super::id::Id;

/// A real number in the arithmetic of the running [`enclose`](super::enclose).
///
/// It has the methods, constants, operators, formatting and traits of `f64`, and is `Copy`. There
/// are no operators with `f64`, so that no rounded number slips in: write [`Real::exact`](Twin::exact)
/// for a number that a double holds, and `real!(0.1 as Real)` for a decimal number.
///
/// A comparison that the input does not decide is followed both ways, and so is a cast to an integer.
/// What looks at the bits of a number, such as `to_bits`, makes `enclose` return an error.
///
/// Outside of `enclose` it computes as `f64` does, and keeps bounds beside each result. So data that
/// is prepared there can be used inside. Its comparisons there are those of doubles.
pub type Real = Twin<f64>;

/// What stands for a float type in a twin: [`Real`] for `f64`.
///
/// A `Twin<f32>` only holds data. Arithmetic on it makes `enclose` return an error.
// The empty array lets a float literal choose `F`, so that a twin infers the types that its original does.
#[derive(Clone, Copy)]
pub struct Twin<F>(#[doc(hidden)] pub Repr, #[doc(hidden)] pub [F; 0]);

/// `f64` or `f32`.
pub trait Format: Copy + Send + Sync + Unpin + sealed::Sealed + 'static {
    #[doc(hidden)]
    const SINGLE: bool;
}

mod sealed {
    pub trait Sealed {}
    impl Sealed for f64 {}
    impl Sealed for f32 {}
}

impl Format for f64 {
    const SINGLE: bool = false;
}

impl Format for f32 {
    const SINGLE: bool = true;
}

/// The first three kinds are *constants*, which hold on every path. The last three are *handles*,
/// which hold on the path that made them.
// All kinds are cut into the same pieces, so that a copy never reads across two writes, which stalls.
#[derive(Clone, Copy)]
#[repr(u32)]
#[allow(missing_docs, reason = "only expansions name it")]
pub enum Repr {
    /// The number that the double holds.
    Exact(f64),
    /// A decimal literal, an irrational constant, or a formula of those.
    Defined(&'static Definition),
    /// A result that was computed outside of `enclose`.
    Bounded(Bounded),
    /// A result of a run on `f64`, which encloses nothing.
    Rounded(f64),
    /// What is left of a handle that has been taken out of its path.
    Void,
    /// A value that is defined at every point, in a run on `Interval`.
    Interval(Id, Interval),
    Decorated(Mark, Id, Interval),
    /// A value in the store of the path.
    Stored(Id),
}

/// A decoration, in as many bytes as lie between the tag of a [`Repr`] and its id.
#[derive(Clone, Copy)]
pub struct Mark(u32);

impl Mark {
    #[inline(always)]
    pub(super) fn of(decoration: Decoration) -> Self {
        Self(decoration as u32)
    }

    #[inline(always)]
    pub(super) fn decoration(self) -> Decoration {
        use Decoration::*;
        [Com, Dac, Def, Trv].into_iter().find(|&it| it as u32 == self.0).unwrap_or(Ill)
    }
}

/// The double that plain Rust has, a lower and an upper bound, and how to do better.
#[allow(missing_docs, reason = "only expansions name it")]
pub struct Definition(pub f64, pub f64, pub f64, pub Meaning);

#[allow(missing_docs, reason = "only expansions name it")]
pub enum Meaning {
    /// The text, and its leading bits as `Constant::from_literal` takes them.
    Decimal(&'static str, u128, i32, bool),
    Irrational(&'static Constant),
    /// Computes the number in the running arithmetic.
    Formula(fn() -> Repr),
}

/// The double that plain Rust has, and bounds on the real number. If a bound is not finite, nothing
/// is known, not even that the number is defined.
#[derive(Clone, Copy)]
pub struct Bounded {
    pub(super) nearest: f64,
    pub(super) lo: f64,
    pub(super) hi: f64,
}

impl Bounded {
    pub(super) const fn unknown(nearest: f64) -> Self {
        Self { nearest, lo: f64::NEG_INFINITY, hi: f64::INFINITY }
    }

    pub(super) const fn is_known(self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    #[inline(always)]
    pub(super) const fn interval(self) -> Interval {
        Interval::from_literal(self.lo.to_bits(), self.hi.to_bits())
    }

    pub(super) const fn repr(self) -> Repr {
        match self.lo == self.hi && self.lo == self.nearest {
            true => Repr::Exact(self.nearest),
            false => Repr::Bounded(self),
        }
    }
}

impl Repr {
    /// For a constant.
    #[inline(always)]
    pub(super) const fn bounded(self) -> Option<Bounded> {
        match self {
            Self::Exact(x) => Some(Bounded { nearest: x, lo: x, hi: x }),
            Self::Defined(&Definition(nearest, lo, hi, _)) => Some(Bounded { nearest, lo, hi }),
            Self::Bounded(x) => Some(x),
            _ => None,
        }
    }

    /// The double that plain Rust has here, for all but a handle.
    #[inline(always)]
    pub(super) const fn nearest(self) -> Option<f64> {
        match (self, self.bounded()) {
            (Self::Rounded(nearest), _) | (_, Some(Bounded { nearest, .. })) => Some(nearest),
            _ => None,
        }
    }

    /// Whether it is the constant NaN.
    #[inline(always)]
    pub(super) fn is_nan(self) -> bool {
        matches!(self, Self::Exact(x) if x.is_nan())
    }

    /// For a handle.
    #[inline(always)]
    pub(super) fn id(self) -> Option<Id> {
        match self {
            Self::Interval(id, _) | Self::Decorated(_, id, _) | Self::Stored(id) => Some(id),
            _ => None,
        }
    }

    /// Whether the two are one number for certain.
    pub(super) fn is(self, other: Self) -> bool {
        match (self, other) {
            (Self::Exact(x), Self::Exact(y)) => x.to_bits() == y.to_bits(),
            (Self::Defined(x), Self::Defined(y)) => match (&x.3, &y.3) {
                (Meaning::Decimal(a, ..), Meaning::Decimal(b, ..)) => a == b,
                (Meaning::Irrational(a), Meaning::Irrational(b)) => a == b,
                _ => ptr::eq(x, y),
            },
            _ => self.id().is_some() && self.id() == other.id(),
        }
    }

    /// The number, for an arithmetic. A handle gives one of which nothing is known.
    #[inline]
    pub(super) fn constant(self) -> Constant {
        match (self, self.bounded()) {
            (Self::Exact(x), _) => x.into(),
            (
                Self::Defined(&Definition(nearest, _, _, Meaning::Decimal(text, bits, top, more))),
                _,
            ) => Constant::from_literal(nearest.to_bits(), Some((bits, top, more)), text),
            (Self::Defined(Definition(.., Meaning::Irrational(number))), _) => (*number).clone(),
            (_, Some(x)) if x.is_known() => Constant::between(x.nearest, [x.lo, x.hi]),
            _ => Constant::UNKNOWN,
        }
    }
}

impl<F: Format> Twin<F> {
    #[inline(always)]
    pub(super) const fn of(repr: Repr) -> Self {
        Self(repr, [])
    }

    /// The number that the double holds: `exact(0.5)` is one half, but `exact(0.1)` is not one tenth.
    #[inline(always)]
    pub const fn exact(x: f64) -> Self {
        Self::of(Repr::Exact(x))
    }

    /// What it holds. A literal of type `f32` is the float that it rounds to.
    #[inline(always)]
    pub(super) const fn repr(self) -> Repr {
        if F::SINGLE
            && let Some(x) = self.0.nearest()
        {
            return Repr::Exact(x as f32 as f64);
        }
        self.0
    }
}

/// Zero.
impl<F: Format> Default for Twin<F> {
    #[inline(always)]
    fn default() -> Self {
        Self::exact(0.0)
    }
}
