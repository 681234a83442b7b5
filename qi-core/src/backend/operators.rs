//! What makes the formats of this crate usable as plain floats, which round to nearest.

use std::ops::{Add, Div, Mul, Sub};

use typenum::Unsigned;

use super::{BigFloat, DoubleDouble, F80, RoundingBackend};

macro_rules! plain_float {
    ([$($generics:tt)*] $type:ty) => {
        impl<$($generics)*> From<f64> for $type {
            /// The number that the double holds, exactly.
            #[inline]
            fn from(x: f64) -> Self {
                Self::from_f64(x)
            }
        }
        impl<$($generics)*> Default for $type {
            fn default() -> Self {
                Self::ZERO
            }
        }
        plain_float!([$($generics)*] $type, Add add add_near);
        plain_float!([$($generics)*] $type, Sub sub sub_near);
        plain_float!([$($generics)*] $type, Mul mul mul_near);
        plain_float!([$($generics)*] $type, Div div div_near);
    };
    ([$($generics:tt)*] $type:ty, $Trait:ident $method:ident $near:ident) => {
        impl<$($generics)*> $Trait for $type {
            type Output = Self;
            #[inline]
            fn $method(self, y: Self) -> Self {
                self.$near(&y)
            }
        }
    };
}

plain_float!([] F80);
plain_float!([] DoubleDouble);
plain_float!([P: Unsigned] BigFloat<P>);
