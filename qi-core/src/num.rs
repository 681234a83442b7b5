//! The traits of `num-traits` that are true of enclosures.
//!
//! Those that need an order or a single value (`Float`, `Signed`, `ToPrimitive`) are not.

use crate::{arithmetic::Arithmetic, error::ParseError};

/// Implements them for a type with one backend parameter that has `Arithmetic` and `PartialEq`.
/// It reads text as the second type does, and is made `From` that. `Type<N>` names a constant
/// parameter that follows the backend.
///
/// Callers skip work on the word of `is_zero` and `is_one`, so these hold only for the very value
/// that `zero` and `one` give: no width, and no record of a step that may be undefined.
macro_rules! impl_num_traits {
    ($Type:ident $(<$N:ident>)?, parsed as $Parsed:ty) => {
        const _: () = {
            use num_traits::{FromPrimitive, Inv, MulAdd, MulAddAssign, Num, One, Pow, Zero};
            use $crate::{Arithmetic, ParseError, RoundingBackend};

            /// Zero.
            impl<B: RoundingBackend $(, const $N: usize)?> Default for $Type<B $(, $N)?> {
                #[inline]
                fn default() -> Self {
                    Self::exact(0.0)
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> Zero for $Type<B $(, $N)?> {
                #[inline]
                fn zero() -> Self {
                    Self::exact(0.0)
                }

                #[inline]
                fn is_zero(&self) -> bool {
                    *self == Self::zero()
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> One for $Type<B $(, $N)?> {
                #[inline]
                fn one() -> Self {
                    Self::exact(1.0)
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> Num for $Type<B $(, $N)?> {
                type FromStrRadixErr = ParseError;

                fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseError> {
                    $crate::num::check_radix(radix)?;
                    text.parse::<$Parsed>().map(Self::from)
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> FromPrimitive for $Type<B $(, $N)?> {
                fn from_i64(n: i64) -> Option<Self> {
                    Some($crate::num::integer(n.into()))
                }

                fn from_u64(n: u64) -> Option<Self> {
                    Some($crate::num::integer(n.into()))
                }

                fn from_f64(x: f64) -> Option<Self> {
                    x.is_finite().then(|| Self::exact(x))
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> Inv for $Type<B $(, $N)?> {
                type Output = Self;

                #[inline]
                fn inv(self) -> Self {
                    self.recip()
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> Pow<i32> for $Type<B $(, $N)?> {
                type Output = Self;

                #[inline]
                fn pow(self, n: i32) -> Self {
                    self.powi(n)
                }
            }

            /// `powf`, as for `f64`.
            impl<B: RoundingBackend $(, const $N: usize)?> Pow<Self> for $Type<B $(, $N)?> {
                type Output = Self;

                fn pow(self, y: Self) -> Self {
                    self.powf(y)
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> MulAdd for $Type<B $(, $N)?> {
                type Output = Self;

                #[inline]
                fn mul_add(self, a: Self, b: Self) -> Self {
                    (&self).mul_add(a, b)
                }
            }

            impl<B: RoundingBackend $(, const $N: usize)?> MulAddAssign for $Type<B $(, $N)?> {
                #[inline]
                fn mul_add_assign(&mut self, a: Self, b: Self) {
                    *self = MulAdd::mul_add(self.clone(), a, b);
                }
            }
        };
    };
}

pub(crate) use impl_num_traits;

pub(crate) fn check_radix(radix: u32) -> Result<(), ParseError> {
    let cause = "the radix must be 10; hexadecimal numbers start with `0x`";
    if radix == 10 { Ok(()) } else { Err(ParseError::new(cause, 0)) }
}

/// An integer of up to 64 bits, as the sum of two parts that doubles hold.
pub(crate) fn integer<E: Arithmetic>(n: i128) -> E {
    let low = n & 0xffff_ffff;
    E::exact((n - low) as f64) + E::exact(low as f64)
}
