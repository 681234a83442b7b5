//! The methods and constants of `f64`.

use std::{cmp::Ordering, num::FpCategory, panic::Location};

use num_traits::AsPrimitive;
use qi_core::{Binary, Unary};

use super::{
    decide::class,
    error::Cause,
    run::{self, Mode},
    shadow,
    step::double,
    value::{Format, Real, Repr, Twin},
};

macro_rules! functions {
    (unary: $($name:ident $f:ident)*) => {$(
        #[doc = concat!("[`f64::", stringify!($name), "`], of a real number.")]
        #[inline(always)]
        #[track_caller]
        pub fn $name(self) -> Self {
            self.apply(Unary::$f)
        }
    )*};
    (binary: $($name:ident $f:ident)*) => {$(
        #[doc = concat!("[`f64::", stringify!($name), "`], of real numbers.")]
        #[inline(always)]
        #[track_caller]
        pub fn $name(self, other: Self) -> Self {
            self.combine(Binary::$f, other)
        }
    )*};
    (composed: $($name:ident($x:ident $(, $y:ident)*) = $steps:expr;)*) => {$(
        #[doc = concat!("[`f64::", stringify!($name), "`], of real numbers.")]
        #[allow(deprecated, reason = "`f64` still has it")]
        #[inline]
        #[track_caller]
        pub fn $name(self $(, $y: Self)*) -> Self {
            Self::compose([self $(, $y)*], |[$x $(, $y)*]| f64::$name($x $(, $y)*), |[$x $(, $y)*]| $steps)
        }
    )*};
}

impl<F: Format> Twin<F> {
    functions! { unary:
        recip Recip sqrt Sqrt cbrt Cbrt exp Exp exp2 Exp2 exp_m1 ExpM1 ln Ln log2 Log2 log10 Log10
        ln_1p Ln1p sin Sin cos Cos tan Tan asin Asin acos Acos atan Atan sinh Sinh cosh Cosh tanh Tanh
        asinh Asinh acosh Acosh atanh Atanh abs Abs signum Signum floor Floor ceil Ceil trunc Trunc
        round Round round_ties_even RoundTiesEven
    }

    functions!(binary: powf Powf atan2 Atan2 hypot Hypot min Min max Max);

    functions! { composed:
        mul_add(x, a, b) = x * a + b;
        midpoint(x, y) = (x + y) * Self::exact(0.5);
        copysign(x, sign) = x.abs() * sign.signum();
        fract(x) = x % Self::exact(1.0);
        log(x, base) = x.ln() / base.ln();
        div_euclid(x, y) = (x / y.abs()).floor() * y.apply(Unary::Sign);
        // Clamping changes no value, but cuts off what a jump adds to an enclosure.
        rem_euclid(x, y) = (x - (x / y.abs()).floor() * y.abs()).within(Self::exact(0.0), y.abs());
        abs_sub(x, y) = (x - y).max(Self::exact(0.0));
        clamp(x, lo, hi) = x.within(lo, hi);
        to_radians(x) = x * (Self::of(shadow::f64::consts::PI.0) / Self::exact(180.0));
        to_degrees(x) = x * (Self::exact(180.0) / Self::of(shadow::f64::consts::PI.0));
    }

    /// `max` and `min` pass over a NaN, which this keeps.
    #[inline(always)]
    #[track_caller]
    fn within(self, lo: Self, hi: Self) -> Self {
        if self.0.is_nan() { self } else { self.max(lo).min(hi) }
    }

    /// [`f64::powi`], of a real number.
    #[inline(always)]
    #[track_caller]
    pub fn powi(self, n: i32) -> Self {
        self.apply(Unary::Powi(n))
    }

    /// The sine and the cosine.
    #[inline]
    #[track_caller]
    pub fn sin_cos(self) -> (Self, Self) {
        (self.sin(), self.cos())
    }

    /// The cast to an integer, which is followed for each value that it can have.
    ///
    /// # Safety
    ///
    /// It asks nothing of the caller, and is `unsafe` only because that of `f64` is.
    #[allow(unsafe_code, reason = "the body is safe")]
    #[track_caller]
    pub unsafe fn to_int_unchecked<I: Copy + 'static>(self) -> I
    where
        Self: AsPrimitive<I>,
    {
        self.as_()
    }

    #[inline(always)]
    #[track_caller]
    fn class(self) -> f64 {
        match self.quick() {
            Some(x) if x.is_common() => 0.0,
            _ => class(self.repr(), Location::caller()),
        }
    }

    /// Whether a step that led here has left its domain. Where it may have, both answers are followed.
    #[inline]
    #[track_caller]
    pub fn is_nan(self) -> bool {
        self.class().is_nan()
    }

    /// Whether the number is defined, and does not come from an infinity. Real numbers do not overflow.
    #[inline]
    #[track_caller]
    pub fn is_finite(self) -> bool {
        self.class().is_finite()
    }

    /// Whether the number comes from an infinity or from a pole.
    #[inline]
    #[track_caller]
    pub fn is_infinite(self) -> bool {
        self.class().is_infinite()
    }

    /// The category of a float of this size.
    #[track_caller]
    pub fn classify(self) -> FpCategory {
        let least = if F::SINGLE { f32::MIN_POSITIVE.into() } else { f64::MIN_POSITIVE };
        match self.class() {
            class if !class.is_finite() => class.classify(),
            _ if self.abs() >= Self::exact(least) => FpCategory::Normal,
            _ if self == Self::exact(0.0) => FpCategory::Zero,
            _ => FpCategory::Subnormal,
        }
    }

    /// Whether the category is `Normal`.
    #[track_caller]
    pub fn is_normal(self) -> bool {
        self.classify() == FpCategory::Normal
    }

    /// Whether the category is `Subnormal`.
    #[track_caller]
    pub fn is_subnormal(self) -> bool {
        self.classify() == FpCategory::Subnormal
    }

    /// Whether the number is negative. A computed zero has either sign.
    #[track_caller]
    pub fn is_sign_negative(self) -> bool {
        match self.doubles(self) {
            Some((x, _)) => x.is_sign_negative(),
            None if self < Self::exact(0.0) => true,
            None => self <= Self::exact(0.0) && self.signum() < Self::exact(0.0),
        }
    }

    /// Whether the number is positive. A computed zero has either sign.
    #[track_caller]
    pub fn is_sign_positive(self) -> bool {
        !self.is_sign_negative()
    }

    // `f64` has these two, though it hides them.
    #[doc(hidden)]
    #[track_caller]
    pub fn is_negative(self) -> bool {
        self.is_sign_negative()
    }

    #[doc(hidden)]
    #[track_caller]
    pub fn is_positive(self) -> bool {
        self.is_sign_positive()
    }

    /// The order of the two numbers.
    #[track_caller]
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        match self.doubles(*other) {
            Some((x, y)) => x.total_cmp(&y),
            None => self.order(*other),
        }
    }

    /// The float, for an operation on its bits. Among enclosures, only an exact constant has one.
    #[track_caller]
    pub(super) fn float(self, operation: &'static str) -> f64 {
        match (run::mode(), self.repr()) {
            (_, Repr::Exact(x)) => x,
            (Mode::Outside | Mode::Double, x) => double(x, Location::caller()).unwrap_or(f64::NAN),
            _ => {
                run::refuse(Cause::Unsupported(operation), Location::caller());
                f64::NAN
            }
        }
    }
}

macro_rules! impl_bits {
    ($($float:ident $Bits:ident),*) => {$(
        impl Twin<$float> {
            impl_bits!(@real $float: EPSILON MIN MIN_POSITIVE MAX NAN INFINITY NEG_INFINITY);
            impl_bits!(@integer $float u32: RADIX MANTISSA_DIGITS DIGITS);
            impl_bits!(@integer $float i32: MIN_EXP MAX_EXP MIN_10_EXP MAX_10_EXP);
            impl_bits! { @both $float:
                to_bits from_bits $Bits,
                to_be_bytes from_be_bytes [u8; size_of::<$float>()],
                to_le_bytes from_le_bytes [u8; size_of::<$float>()],
                to_ne_bytes from_ne_bytes [u8; size_of::<$float>()]
            }
            impl_bits!(@neighbour $float: next_up next_down);
        }
    )*};
    (@real $float:ident: $($NAME:ident)*) => {$(
        #[doc = concat!("[`", stringify!($float), "::", stringify!($NAME), "`].")]
        pub const $NAME: Self = Self::exact($float::$NAME as f64);
    )*};
    (@integer $float:ident $Type:ident: $($NAME:ident)*) => {$(
        #[doc = concat!("[`", stringify!($float), "::", stringify!($NAME), "`].")]
        pub const $NAME: $Type = $float::$NAME;
    )*};
    (@both $float:ident: $($to:ident $from:ident $Bits:ty),*) => {$(
        /// As for a float. On an enclosure, it makes `enclose` return an error.
        #[track_caller]
        pub fn $to(self) -> $Bits {
            (self.float(concat!("`", stringify!($to), "`")) as $float).$to()
        }

        /// The number that the float with these bits holds.
        pub const fn $from(bits: $Bits) -> Self {
            Self::exact($float::$from(bits) as f64)
        }
    )*};
    (@neighbour $float:ident: $($name:ident)*) => {$(
        /// As for a float. On an enclosure, it makes `enclose` return an error.
        #[track_caller]
        pub fn $name(self) -> Self {
            Self::exact((self.float(concat!("`", stringify!($name), "`")) as $float).$name().into())
        }
    )*};
}

impl_bits!(f64 u64, f32 u32);

impl Real {
    /// The number as it is narrowed on this path, in a value that stays so after the path has ended.
    #[track_caller]
    pub(super) fn settled(self) -> Self {
        self.ask(|_, x| Self::of(x)).unwrap_or(self)
    }
}
