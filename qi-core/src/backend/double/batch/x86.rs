//! The registers of AVX2 and AVX-512.
//!
//! Their instructions must exist wherever these types are used. Only [`in_batches`] hands them to
//! other code, and it has looked for the instructions first.

#![allow(unsafe_code)]

use std::{
    arch::x86_64::*,
    hint::black_box,
    ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Sub},
    sync::LazyLock,
};

use super::{InFormat, lanes::Batch};
use crate::backend::double::{register::Register, scalar::mul_up};

/// Whether the instructions are there and give an exact residual the sign of +0. Valgrind's do not.
pub(super) fn has_avx2() -> bool {
    static USABLE: LazyLock<bool> = LazyLock::new(|| {
        let is_exact = || {
            let one = || black_box(Avx2::splat(1.0));
            let product = Avx2::enable(
                #[inline(always)]
                || mul_up(one(), one()),
            );
            Avx2::bits(product.is_equal(one())) != 0
        };
        is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") && is_exact()
    });
    *USABLE
}

/// VBMI2 is not used. It rules out the processors that lower their clock for AVX-512.
pub(super) fn has_avx512() -> bool {
    has_avx2() && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vbmi2")
}

#[inline]
pub(super) fn in_batches<W: InFormat>(work: W) -> Option<W::Output> {
    if has_avx512() {
        Some(work.run::<Batch<Avx512>>())
    } else {
        has_avx2().then(|| work.run::<Batch<Avx2>>())
    }
}

/// Functions that are one expression in intrinsics.
macro_rules! instructions {
    ($(fn $name:ident $parameters:tt $(-> $Result:ty)? = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name $parameters $(-> $Result)? {
            // SAFETY: the instructions exist, as the module's comment says. Those that touch memory
            // are given a slice of their whole length.
            unsafe { $body }
        }
    )*};
}

/// Functions that run a closure, with the instructions enabled for what is inlined into it.
macro_rules! compiled_for {
    ($features:literal: $(#[$inlining:meta] $name:ident),*) => {$(
        #[inline(always)]
        fn $name<T>(work: impl FnOnce() -> T) -> T {
            #[$inlining]
            #[target_feature(enable = $features)]
            fn enabled<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            // SAFETY: the instructions exist, as the module's comment says.
            unsafe { enabled(work) }
        }
    )*};
}

macro_rules! operators {
    ($Type:ident: $($Op:ident $op:ident = $instruction:ident),*) => {$(
        impl $Op for $Type {
            type Output = Self;

            instructions!(fn $op(self, other: Self) -> Self = Self($instruction(self.0, other.0)););
        }
    )*};
}

/// As a mask, it has the sign bits of the lanes that are set.
#[derive(Clone, Copy)]
pub(super) struct Avx2(__m256d);

operators!(Avx2: Add add = _mm256_add_pd, Sub sub = _mm256_sub_pd, Mul mul = _mm256_mul_pd);
operators!(Avx2: Div div = _mm256_div_pd, BitAnd bitand = _mm256_and_pd, BitOr bitor = _mm256_or_pd);

impl Neg for Avx2 {
    type Output = Self;

    instructions!(fn neg(self) -> Self = Self(_mm256_xor_pd(self.0, _mm256_set1_pd(-0.0))););
}

impl Register for Avx2 {
    const LANES: usize = 4;

    type Mask = Self;

    compiled_for!("avx2,fma": #[inline] enable, #[inline(never)] call);

    instructions! {
        fn splat(x: f64) -> Self = Self(_mm256_set1_pd(x));
        fn load(source: &[f64]) -> Self = Self(_mm256_loadu_pd(source[..4].as_ptr()));
        fn store(self, target: &mut [f64]) = _mm256_storeu_pd(target[..4].as_mut_ptr(), self.0);
        fn abs(self) -> Self = Self(_mm256_andnot_pd(_mm256_set1_pd(-0.0), self.0));
        fn sqrt(self) -> Self = Self(_mm256_sqrt_pd(self.0));
        fn fma(a: Self, b: Self, c: Self) -> Self = Self(_mm256_fmadd_pd(a.0, b.0, c.0));
        fn larger(a: Self, b: Self) -> Self = Self(_mm256_max_pd(a.0, b.0));
        fn smaller(a: Self, b: Self) -> Self = Self(_mm256_min_pd(a.0, b.0));
        fn step_up_if(step: Self, x: Self) -> Self = {
            let (bits, zero) = (_mm256_castpd_si256(x.0), _mm256_setzero_si256());
            let change = _mm256_or_si256(_mm256_cmpgt_epi64(zero, bits), _mm256_set1_epi64x(1));
            Self::choose(step, Self(_mm256_castsi256_pd(_mm256_add_epi64(bits, change))), x)
        };
        fn is_less(self, other: Self) -> Self = Self(_mm256_cmp_pd::<_CMP_LT_OQ>(self.0, other.0));
        fn is_at_most(self, other: Self) -> Self = Self(_mm256_cmp_pd::<_CMP_LE_OQ>(self.0, other.0));
        fn is_equal(self, other: Self) -> Self = Self(_mm256_cmp_pd::<_CMP_EQ_OQ>(self.0, other.0));
        fn choose(mask: Self, then: Self, otherwise: Self) -> Self =
            Self(_mm256_blendv_pd(otherwise.0, then.0, mask.0));
        fn bits(mask: Self) -> u32 = _mm256_movemask_pd(mask.0) as u32;
    }

    #[inline(always)]
    fn has_sign_bit(self) -> Self {
        self
    }
}

#[derive(Clone, Copy)]
pub(super) struct Avx512(__m512d);

operators!(Avx512: Add add = _mm512_add_pd, Sub sub = _mm512_sub_pd, Mul mul = _mm512_mul_pd);
operators!(Avx512: Div div = _mm512_div_pd);

impl Neg for Avx512 {
    type Output = Self;

    instructions! {
        fn neg(self) -> Self = {
            let bits = _mm512_xor_si512(_mm512_castpd_si512(self.0), _mm512_set1_epi64(i64::MIN));
            Self(_mm512_castsi512_pd(bits))
        };
    }
}

impl Register for Avx512 {
    const LANES: usize = 8;

    type Mask = __mmask8;

    compiled_for!("avx512f": #[inline] enable, #[inline(never)] call);

    instructions! {
        fn splat(x: f64) -> Self = Self(_mm512_set1_pd(x));
        fn load(source: &[f64]) -> Self = Self(_mm512_loadu_pd(source[..8].as_ptr()));
        fn store(self, target: &mut [f64]) = _mm512_storeu_pd(target[..8].as_mut_ptr(), self.0);
        fn abs(self) -> Self = Self(_mm512_abs_pd(self.0));
        fn sqrt(self) -> Self = Self(_mm512_sqrt_pd(self.0));
        fn fma(a: Self, b: Self, c: Self) -> Self = Self(_mm512_fmadd_pd(a.0, b.0, c.0));
        fn larger(a: Self, b: Self) -> Self = Self(_mm512_max_pd(a.0, b.0));
        fn smaller(a: Self, b: Self) -> Self = Self(_mm512_min_pd(a.0, b.0));
        fn step_up_if(step: u8, x: Self) -> Self = {
            let bits = _mm512_castpd_si512(x.0);
            let change = _mm512_or_si512(_mm512_srai_epi64::<63>(bits), _mm512_set1_epi64(1));
            Self::choose(step, Self(_mm512_castsi512_pd(_mm512_add_epi64(bits, change))), x)
        };
        fn is_less(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_LT_OQ>(self.0, other.0);
        fn is_at_most(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_LE_OQ>(self.0, other.0);
        fn is_equal(self, other: Self) -> u8 = _mm512_cmp_pd_mask::<_CMP_EQ_OQ>(self.0, other.0);
        fn has_sign_bit(self) -> u8 =
            _mm512_cmplt_epi64_mask(_mm512_castpd_si512(self.0), _mm512_setzero_si512());
        fn choose(mask: u8, then: Self, otherwise: Self) -> Self =
            Self(_mm512_mask_blend_pd(mask, otherwise.0, then.0));
    }

    #[inline(always)]
    fn bits(mask: u8) -> u32 {
        mask.into()
    }
}
