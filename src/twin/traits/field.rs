//! `RealField`, and all else that nalgebra asks of a scalar.
//!
//! The traits are those of `simba`: version 0.9 for nalgebra 0.33 and 0.34, and 0.10 for nalgebra 0.35.

use num_traits::{AsPrimitive, Zero};
use qi_core::Complex;

use crate::twin::{shadow::f64::consts, value::Real};

/// Implements methods that are short formulas of their arguments.
macro_rules! formulas {
    ($($name:ident($x:ident $(, $y:ident)*) $(-> $Result:ty)? = $value:expr;)*) => {$(
        #[inline]
        #[track_caller]
        fn $name(self $(, $y: Self)*) -> forward!(@result $($Result)?) {
            let $x = self;
            $value
        }
    )*};
}

/// Each line says that one type is a subset of another, by the meaning of `as`.
macro_rules! impl_subsets {
    ($simba:ident: $($Subset:ty as $Superset:ty),*) => {$(
        impl $simba::scalar::SubsetOf<$Superset> for $Subset {
            #[inline]
            #[track_caller]
            fn to_superset(&self) -> $Superset {
                (*self).as_()
            }

            #[inline]
            #[track_caller]
            fn from_superset_unchecked(x: &$Superset) -> Self {
                (*x).as_()
            }

            #[inline]
            fn is_in_subset(_: &$Superset) -> bool {
                true
            }
        }
    )*};
}

macro_rules! impl_field {
    ($($simba:ident)*) => {$(
        impl_subsets! { $simba:
            Real as Real, f64 as Real, f32 as Real, Real as f64, Real as f32,
            i8 as Real, i16 as Real, i32 as Real, i64 as Real, i128 as Real, isize as Real,
            u8 as Real, u16 as Real, u32 as Real, u64 as Real, u128 as Real, usize as Real
        }

        impl<T: Zero + $simba::scalar::SupersetOf<Real>> $simba::scalar::SubsetOf<Complex<T>> for Real {
            fn to_superset(&self) -> Complex<T> {
                Complex::new(T::from_subset(self), T::zero())
            }

            fn from_superset_unchecked(z: &Complex<T>) -> Self {
                z.re.to_subset_unchecked()
            }

            fn is_in_subset(z: &Complex<T>) -> bool {
                z.re.is_in_subset() && z.im.is_zero()
            }
        }

        #[allow(unsafe_code, reason = "the trait declares two methods so, and their bodies are safe")]
        impl $simba::simd::SimdValue for Real {
            const LANES: usize = 1;
            type Element = Self;
            type SimdBool = bool;

            fn splat(x: Self) -> Self {
                x
            }

            fn extract(&self, _: usize) -> Self {
                *self
            }

            unsafe fn extract_unchecked(&self, _: usize) -> Self {
                *self
            }

            fn replace(&mut self, _: usize, x: Self) {
                *self = x;
            }

            unsafe fn replace_unchecked(&mut self, _: usize, x: Self) {
                *self = x;
            }

            fn select(self, condition: bool, other: Self) -> Self {
                if condition { self } else { other }
            }
        }

        impl $simba::simd::PrimitiveSimdValue for Real {}
        impl $simba::scalar::Field for Real {}

        impl $simba::scalar::ComplexField for Real {
            type RealField = Self;

            fn from_real(x: Self) -> Self {
                x
            }

            forward! { unary:
                floor ceil round trunc fract abs signum recip sqrt cbrt exp exp2 exp_m1 ln log2 log10
                ln_1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh
            }
            forward! {
                mul_add(a: Self, b: Self); hypot(y: Self); log(base: Self); powi(n: i32); powf(y: Self);
                sin_cos() -> (Self, Self);
            }
            formulas! {
                real(x) = x;
                imaginary(_x) = Self::exact(0.0);
                conjugate(x) = x;
                modulus(x) = x.abs();
                norm1(x) = x.abs();
                modulus_squared(x) = x * x;
                argument(x) = if x >= Self::exact(0.0) { Self::exact(0.0) } else { consts::PI };
                scale(x, factor) = x * factor;
                unscale(x, factor) = x / factor;
                powc(x, y) = x.powf(y);
                try_sqrt(x) -> Option<Self> = (x >= Self::exact(0.0)).then(|| x.sqrt());
                to_exp(x) -> (Self, Self) = match x >= Self::exact(0.0) {
                    true => (x, Self::exact(1.0)),
                    false => (-x, Self::exact(-1.0)),
                };
            }

            #[track_caller]
            fn is_finite(&self) -> bool {
                Self::is_finite(*self)
            }
        }

        impl $simba::scalar::RealField for Real {
            #[track_caller]
            fn is_sign_positive(&self) -> bool {
                Self::is_sign_positive(*self)
            }

            #[track_caller]
            fn is_sign_negative(&self) -> bool {
                Self::is_sign_negative(*self)
            }

            forward!(copysign(sign: Self); max(y: Self); min(y: Self); atan2(x: Self););
            formulas!(clamp(x, lo, hi) = if x < lo { lo } else if x > hi { hi } else { x };);

            fn min_value() -> Option<Self> {
                Some(Self::MIN)
            }

            fn max_value() -> Option<Self> {
                Some(Self::MAX)
            }

            constants! {
                pi = consts::PI; two_pi = consts::TAU; e = consts::E;
                frac_pi_2 = consts::FRAC_PI_2; frac_pi_3 = consts::FRAC_PI_3;
                frac_pi_4 = consts::FRAC_PI_4; frac_pi_6 = consts::FRAC_PI_6;
                frac_pi_8 = consts::FRAC_PI_8; frac_1_pi = consts::FRAC_1_PI;
                frac_2_pi = consts::FRAC_2_PI; frac_2_sqrt_pi = consts::FRAC_2_SQRT_PI;
                log2_e = consts::LOG2_E; log10_e = consts::LOG10_E;
                ln_2 = consts::LN_2; ln_10 = consts::LN_10;
            }
        }
    )*};
}

impl_field!(simba_09 simba);
