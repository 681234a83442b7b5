//! The instructions on two doubles that every x86-64 processor has.

#![allow(unsafe_code)]

use std::arch::x86_64::*;

use crate::backend::Pair;

/// Two doubles in a register.
#[derive(Clone, Copy)]
pub(in crate::backend::double) struct Lanes(pub(in crate::backend::double) __m128d);

/// Declares methods of [`Lanes`] that use SSE2 intrinsics.
macro_rules! sse2 {
    ($($(#[$doc:meta])* fn $name:ident($($argument:tt)*) -> $result:ty { $($body:tt)* })*) => {$(
        $(#[$doc])*
        #[inline(always)]
        pub(in crate::backend::double) fn $name($($argument)*) -> $result {
            // SAFETY: every x86-64 processor has SSE2. Any bits are valid as doubles.
            unsafe { $($body)* }
        }
    )*};
}

impl Lanes {
    sse2! {
        fn new(pair: Pair<f64>) -> Self { Self(std::mem::transmute::<Pair<f64>, __m128d>(pair)) }
        fn pair(self) -> Pair<f64> { std::mem::transmute::<__m128d, Pair<f64>>(self.0) }
        fn add(self, y: Self) -> Self { Self(_mm_add_pd(self.0, y.0)) }
        fn sub(self, y: Self) -> Self { Self(_mm_sub_pd(self.0, y.0)) }
        fn mul(self, y: Self) -> Self { Self(_mm_mul_pd(self.0, y.0)) }
        fn div(self, y: Self) -> Self { Self(_mm_div_pd(self.0, y.0)) }
        fn sqrt(self) -> Self { Self(_mm_sqrt_pd(self.0)) }
        /// `y` where one of the two is NaN.
        fn max(self, y: Self) -> Self { Self(_mm_max_pd(self.0, y.0)) }
        /// `y` where one of the two is NaN.
        fn min(self, y: Self) -> Self { Self(_mm_min_pd(self.0, y.0)) }
        fn and(self, y: Self) -> Self { Self(_mm_and_pd(self.0, y.0)) }
        fn or(self, y: Self) -> Self { Self(_mm_or_pd(self.0, y.0)) }
        fn xor(self, y: Self) -> Self { Self(_mm_xor_pd(self.0, y.0)) }
        fn abs(self) -> Self { Self(_mm_andnot_pd(_mm_set1_pd(-0.0), self.0)) }
        fn less(self, y: Self) -> Self { Self(_mm_cmplt_pd(self.0, y.0)) }
        fn at_most(self, y: Self) -> Self { Self(_mm_cmple_pd(self.0, y.0)) }
        fn unequal(self, y: Self) -> Self { Self(_mm_cmpneq_pd(self.0, y.0)) }
        fn equal(self, y: Self) -> Self { Self(_mm_cmpeq_pd(self.0, y.0)) }
        fn swapped(self) -> Self { Self(_mm_shuffle_pd::<1>(self.0, self.0)) }
        /// The first lanes of the two.
        fn firsts(self, y: Self) -> Self { Self(_mm_unpacklo_pd(self.0, y.0)) }
        /// The second lanes of the two.
        fn seconds(self, y: Self) -> Self { Self(_mm_unpackhi_pd(self.0, y.0)) }
        fn any(self) -> bool { _mm_movemask_pd(self.0) != 0 }
        fn all(self) -> bool { _mm_movemask_pd(self.0) == 0b11 }
        fn any_nan(self, y: Self) -> bool { Self(_mm_cmpunord_pd(self.0, y.0)).any() }
        /// The sum of the bit patterns.
        fn add_bits(self, y: Self) -> Self {
            Self(_mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(self.0), _mm_castpd_si128(y.0))))
        }
        fn sub_bits(self, y: Self) -> Self {
            Self(_mm_castsi128_pd(_mm_sub_epi64(_mm_castpd_si128(self.0), _mm_castpd_si128(y.0))))
        }
        /// The bit patterns, shifted.
        fn shifted_left(self, n: i32) -> Self {
            Self(_mm_castsi128_pd(_mm_sll_epi64(_mm_castpd_si128(self.0), _mm_cvtsi32_si128(n))))
        }
        fn shifted_right(self, n: i32) -> Self {
            Self(_mm_castsi128_pd(_mm_srl_epi64(_mm_castpd_si128(self.0), _mm_cvtsi32_si128(n))))
        }
        /// What to add to the bit patterns to reach the next doubles: 1, or −1 below zero.
        fn steps_up(self) -> Self {
            let signs = _mm_srai_epi32::<31>(_mm_shuffle_epi32::<0xf5>(_mm_castpd_si128(self.0)));
            Self(_mm_castsi128_pd(_mm_or_si128(signs, _mm_set1_epi64x(1))))
        }
    }
}
