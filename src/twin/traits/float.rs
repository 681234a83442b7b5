//! `Float`, and the other traits of `num-traits` that compute.

use std::{cmp::Ordering, num::FpCategory, panic::Location};

use num_traits::{
    Bounded, ConstOne, ConstZero, Euclid, Float, FloatConst, FloatErrorKind, Inv, MulAdd,
    MulAddAssign, Num, One, ParseFloatError, Pow, Signed, Zero,
    float::{FloatCore, TotalOrder},
};

use crate::twin::{
    error::Cause,
    run, shadow, step,
    value::{Format, Twin},
};

impl<F: Format> Zero for Twin<F> {
    constants!(zero = Self::exact(0.0););

    #[inline]
    #[track_caller]
    fn is_zero(&self) -> bool {
        *self == Self::exact(0.0)
    }
}

impl<F: Format> One for Twin<F> {
    constants!(one = Self::exact(1.0););

    #[inline]
    #[track_caller]
    fn is_one(&self) -> bool {
        *self == Self::exact(1.0)
    }
}

impl<F: Format> ConstZero for Twin<F> {
    const ZERO: Self = Self::exact(0.0);
}

impl<F: Format> ConstOne for Twin<F> {
    const ONE: Self = Self::exact(1.0);
}

/// A decimal number is read as `parse` reads it. Another radix makes `enclose` return an error.
impl<F: Format> Num for Twin<F> {
    type FromStrRadixErr = ParseFloatError;

    #[track_caller]
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseFloatError> {
        if F::SINGLE {
            return f32::from_str_radix(text, radix).map(|x| Self::exact(x.into()));
        }
        let nearest = f64::from_str_radix(text, radix)?;
        if radix == 10 {
            return text.parse().map_err(|_| ParseFloatError { kind: FloatErrorKind::Invalid });
        }
        if run::is_enclosing() {
            run::refuse(Cause::Unsupported("a radix other than 10"), Location::caller());
        }
        Ok(Self::of(step::unknown(nearest)))
    }
}

impl<F: Format> Signed for Twin<F> {
    #[inline]
    #[track_caller]
    fn abs(&self) -> Self {
        Self::abs(*self)
    }

    #[track_caller]
    fn abs_sub(&self, other: &Self) -> Self {
        Self::abs_sub(*self, *other)
    }

    #[track_caller]
    fn signum(&self) -> Self {
        Self::signum(*self)
    }

    #[track_caller]
    fn is_positive(&self) -> bool {
        Self::is_sign_positive(*self)
    }

    #[track_caller]
    fn is_negative(&self) -> bool {
        Self::is_sign_negative(*self)
    }
}

impl<F: Format> TotalOrder for Twin<F> {
    #[track_caller]
    fn total_cmp(&self, other: &Self) -> Ordering {
        Self::total_cmp(self, other)
    }
}

impl<F: Format> Euclid for Twin<F> {
    #[track_caller]
    fn div_euclid(&self, y: &Self) -> Self {
        Self::div_euclid(*self, *y)
    }

    #[track_caller]
    fn rem_euclid(&self, y: &Self) -> Self {
        Self::rem_euclid(*self, *y)
    }
}

impl<F: Format> MulAdd for Twin<F> {
    type Output = Self;

    forward!(mul_add(a: Self, b: Self););
}

impl<F: Format> MulAddAssign for Twin<F> {
    #[inline]
    #[track_caller]
    fn mul_add_assign(&mut self, a: Self, b: Self) {
        *self = Self::mul_add(*self, a, b);
    }
}

/// `Inv` and `Pow`, on values and on references.
macro_rules! impl_powers {
    ($($Base:ty),*) => {$(
        impl<F: Format> Inv for $Base {
            type Output = Twin<F>;

            #[inline]
            #[track_caller]
            fn inv(self) -> Twin<F> {
                Twin::of(self.0).recip()
            }
        }

        impl_powers!(@each $Base, powi: i8, u8, i16, u16, i32);
        impl_powers!(@each $Base, powf: Twin<F>);
    )*};
    (@each $Base:ty, $power:ident: $($Exponent:ty),*) => {$(
        impl_powers!(@one [F: Format] $Base, $Exponent => Twin<F>, $power);
    )*};
    (@one [$($generics:tt)*] $Base:ty, $Exponent:ty => $Power:ty, $power:ident) => {
        impl<$($generics)*> Pow<$Exponent> for $Base {
            type Output = $Power;

            #[inline]
            #[track_caller]
            fn pow(self, n: $Exponent) -> $Power {
                <$Power>::of(self.0).$power(n.into())
            }
        }

        impl<$($generics)*> Pow<&$Exponent> for $Base {
            type Output = $Power;

            #[inline]
            #[track_caller]
            fn pow(self, n: &$Exponent) -> $Power {
                Pow::pow(self, *n)
            }
        }
    };
}

impl_powers!(Twin<F>, &Twin<F>);
impl_powers!(@one [] Twin<f64>, Twin<f32> => Twin<f64>, powf);
impl_powers!(@one [] &Twin<f64>, Twin<f32> => Twin<f64>, powf);

/// What `Float` and `FloatCore` both have.
macro_rules! core_methods {
    ($float:ident) => {
        constants! {
            nan = Self::NAN;
            infinity = Self::INFINITY;
            neg_infinity = Self::NEG_INFINITY;
            neg_zero = Self::exact(-0.0);
            min_value = Self::MIN;
            min_positive_value = Self::MIN_POSITIVE;
            epsilon = Self::EPSILON;
            max_value = Self::MAX;
        }

        forward!(unary: floor ceil round trunc fract abs signum recip to_degrees to_radians);
        forward! {
            is_nan() -> bool; is_infinite() -> bool; is_finite() -> bool; is_normal() -> bool;
            is_subnormal() -> bool; classify() -> FpCategory;
            is_sign_positive() -> bool; is_sign_negative() -> bool;
            min(y: Self); max(y: Self); clamp(lo: Self, hi: Self); powi(n: i32);
        }

        #[track_caller]
        fn integer_decode(self) -> (u64, i16, i8) {
            FloatCore::integer_decode(self.float("`integer_decode`") as $float)
        }
    };
}

macro_rules! impl_float {
    ($($float:ident)*) => {$(
        impl Bounded for Twin<$float> {
            constants!(min_value = Self::MIN; max_value = Self::MAX;);
        }

        impl FloatCore for Twin<$float> {
            core_methods!($float);
        }

        impl Float for Twin<$float> {
            core_methods!($float);

            forward! { unary:
                sqrt cbrt exp exp2 exp_m1 ln log2 log10 ln_1p sin cos tan asin acos atan
                sinh cosh tanh asinh acosh atanh
            }
            forward! {
                mul_add(a: Self, b: Self); powf(y: Self); log(base: Self); abs_sub(y: Self);
                hypot(y: Self); atan2(x: Self); copysign(sign: Self); sin_cos() -> (Self, Self);
            }
        }

        impl FloatConst for Twin<$float> {
            impl_float! { @constants $float:
                E PI TAU SQRT_2 LN_2 LN_10 LOG2_E LOG10_E LOG2_10 LOG10_2 FRAC_1_PI FRAC_2_PI
                FRAC_1_SQRT_2 FRAC_2_SQRT_PI FRAC_PI_2 FRAC_PI_3 FRAC_PI_4 FRAC_PI_6 FRAC_PI_8
            }
        }
    )*};
    (@constants $float:ident: $($NAME:ident)*) => {
        constants!($($NAME = shadow::$float::consts::$NAME;)*);
    };
}

impl_float!(f64 f32);
