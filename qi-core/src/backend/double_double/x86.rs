//! Interval operations that run a kernel on both bounds at once. All but the sum need FMA.
//!
//! They give the bounds of the portable path, and hand it whatever a kernel cannot do.

#![allow(unsafe_code)]

use std::{
    arch::{asm, x86_64::*},
    ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Sub},
};

use super::{
    DoubleDouble,
    kernels::{self, TINY, Word},
};
use crate::backend::{Pair, pair};

type Bounds = Pair<DoubleDouble>;

/// One word of each bound, or a mask. Only code below `dispatch!` may call `fused` on it.
#[derive(Clone, Copy)]
#[repr(transparent)]
struct Lanes(__m128d);

/// Declares methods of [`Lanes`] that use intrinsics.
macro_rules! intrinsics {
    ($($(#[$doc:meta])* fn $name:ident($($argument:tt)*) -> $result:ty { $($body:tt)* })*) => {$(
        $(#[$doc])*
        #[inline(always)]
        fn $name($($argument)*) -> $result {
            // SAFETY: every x86-64 processor has SSE2, which is enough for all but `fused`. Only the
            // functions of `dispatch!` reach that, once FMA is found.
            unsafe { $($body)* }
        }
    )*};
}

macro_rules! operators {
    ($($Trait:ident $method:ident $intrinsic:ident),*) => {$(
        impl $Trait for Lanes {
            type Output = Self;
            intrinsics! { fn $method(self, y: Self) -> Self { Self($intrinsic(self.0, y.0)) } }
        }
    )*};
}

operators!(Add add _mm_add_pd, Sub sub _mm_sub_pd, Mul mul _mm_mul_pd, Div div _mm_div_pd);
operators!(BitAnd bitand _mm_and_pd, BitOr bitor _mm_or_pd);

impl Neg for Lanes {
    type Output = Self;
    intrinsics! { fn neg(self) -> Self { Self(_mm_xor_pd(self.0, _mm_set1_pd(-0.0))) } }
}

impl Word for Lanes {
    type Mask = Self;

    intrinsics! {
        fn splat(x: f64) -> Self { Self(_mm_set1_pd(x)) }
        fn abs(self) -> Self { Self(_mm_andnot_pd(_mm_set1_pd(-0.0), self.0)) }
        fn sqrt(self) -> Self { Self(_mm_sqrt_pd(self.0)) }
        fn fused(self, b: Self, c: Self) -> Self { Self(_mm_fmadd_pd(self.0, b.0, c.0)) }
        fn is_nonzero(self) -> Self { Self(_mm_cmpneq_pd(self.0, _mm_setzero_pd())) }
    }

    /// One of the two differences is exact, and the other cannot show a shortfall that is not there.
    #[inline(always)]
    fn sum_up(self, y: Self) -> Self {
        let sum = self + y;
        sum.next_up_where((sum - self).less(y) | (sum - y).less(self))
    }

    #[inline(always)]
    fn fast_sum_up(self, y: Self) -> Self {
        let sum = self + y;
        sum.next_up_where((sum - self).less(y))
    }

    #[inline(always)]
    fn is_tiny(self) -> Self {
        self.abs().less(Self::splat(TINY))
    }

    #[inline(always)]
    fn only_where(self, mask: Self) -> Self {
        self & mask
    }
}

/// Makes the compiler move a number in one piece. It would otherwise load and store across two
/// numbers, and a load that spans two recent stores stalls.
#[inline(always)]
fn whole(mut x: __m128d) -> __m128d {
    // SAFETY: there is no instruction.
    unsafe { asm!("/* {} */", inout(xmm_reg) x, options(pure, nomem, nostack, preserves_flags)) };
    x
}

impl Lanes {
    intrinsics! {
        fn new(first: f64, second: f64) -> Self { Self(_mm_set_pd(second, first)) }
        fn less(self, y: Self) -> Self { Self(_mm_cmplt_pd(self.0, y.0)) }
        fn is_not_finite(self) -> Self { Self(_mm_cmpnle_pd(self.abs().0, _mm_set1_pd(f64::MAX))) }
        /// The bits of a number other than zero step by 1, or by −1 below zero.
        fn next_up_where(self, mask: Self) -> Self {
            let step = (self.less(Self::splat(0.0)) | Self::splat(f64::from_bits(1))) & mask;
            let [bits, step] = [_mm_castpd_si128(self.0), _mm_castpd_si128(step.0)];
            Self(_mm_castsi128_pd(_mm_add_epi64(bits, step)))
        }
        /// The two sign bits.
        fn signs(self) -> usize { _mm_movemask_pd(self.0) as usize }
        /// The high words and the low words of two numbers.
        fn load(first: &DoubleDouble, second: &DoubleDouble) -> [Self; 2] {
            let [a, b] = std::mem::transmute::<Bounds, [__m128d; 2]>([*first, *second]);
            let (a, b) = (whole(a), whole(b));
            [Self(_mm_unpacklo_pd(a, b)), Self(_mm_unpackhi_pd(a, b))]
        }
        fn store(words: [Self; 2]) -> Bounds {
            let [Self(hi), Self(lo)] = words;
            std::mem::transmute::<[__m128d; 2], Bounds>([
                whole(_mm_unpacklo_pd(hi, lo)),
                whole(_mm_unpackhi_pd(hi, lo)),
            ])
        }
        fn magnitudes(words: [Self; 2]) -> [Self; 2] {
            let signs = _mm_and_pd(words[0].0, _mm_set1_pd(-0.0));
            [Self(_mm_xor_pd(words[0].0, signs)), Self(_mm_xor_pd(words[1].0, signs))]
        }
    }
}

/// Declares an operation whose body runs with AVX and FMA, and gives the words of both bounds and a
/// mask of those that the kernel must not be trusted with.
macro_rules! dispatch {
    ($(#[$doc:meta])* fn $name:ident($($x:ident),+) $body:block) => {
        $(#[$doc])*
        #[inline]
        pub(super) fn $name($($x: &Bounds),+) -> Bounds {
            #[cold]
            #[inline(never)]
            fn portable($($x: &Bounds),+) -> Bounds {
                pair::$name($($x),+)
            }
            #[target_feature(enable = "avx,fma")]
            fn tuned($($x: &Bounds),+) -> Bounds {
                let (words, unfit): ([Lanes; 2], Lanes) = $body;
                if (unfit | words[1].is_not_finite()).signs() == 0 {
                    Lanes::store(words)
                } else {
                    portable($($x),+)
                }
            }
            if is_x86_feature_detected!("fma") && is_x86_feature_detected!("avx") {
                // SAFETY: both features were just found.
                unsafe { tuned($($x),+) }
            } else {
                portable($($x),+)
            }
        }
    };
}

/// Inlined, with the words in registers on both paths.
#[inline(always)]
pub(super) fn add(x: &Bounds, y: &Bounds) -> Bounds {
    #[cold]
    #[inline(never)]
    #[allow(improper_ctypes_definitions)]
    extern "sysv64" fn portable(a: Lanes, b: Lanes, c: Lanes, d: Lanes) -> [Lanes; 2] {
        let [first, second] = pair::add(&Lanes::store([a, b]), &Lanes::store([c, d]));
        Lanes::load(&first, &second)
    }
    let (x, y) = (Lanes::load(&x[0], &x[1]), Lanes::load(&y[0], &y[1]));
    let [hi, lo] = kernels::add_up(x, y);
    let overflowed = lo.is_not_finite().signs() != 0;
    Lanes::store(if overflowed { portable(x[0], x[1], y[0], y[1]) } else { [hi, lo] })
}

dispatch! {
    fn mul(x, y) {
        let Some(([a, b], [c, d])) = pair::factors(x, y, |bound| bound.hi.is_sign_negative()) else {
            return portable(x, y);
        };
        let (entries, sizes) = (Lanes::load(a, b), Lanes::magnitudes(Lanes::load(c, d)));
        (kernels::product(sizes, entries).up(), (entries[0] * sizes[0]).is_tiny())
    }
}

dispatch! {
    fn div(x, y) {
        let chosen = pair::divisors(x, y, |bound| bound.hi.is_sign_negative());
        let Some(([a, b], [c, d])) = chosen else { return portable(x, y) };
        let (entries, sizes) = (Lanes::load(a, b), Lanes::magnitudes(Lanes::load(c, d)));
        let tiny = entries[0].is_tiny() | (entries[0] / sizes[0]).is_tiny();
        (kernels::quotient(entries, sizes).up(), tiny)
    }
}

dispatch! {
    fn sqr(x) {
        let (near, far) = if x[0] < x[1] { (&x[0], &x[1]) } else { (&x[1], &x[0]) };
        if near.hi >= 0.0 {
            return portable(x);
        }
        let sizes = Lanes::magnitudes(Lanes::load(near, far));
        let squares = kernels::product(sizes, sizes).with_sign(Lanes::new(-1.0, 1.0));
        (squares.up(), (sizes[0] * sizes[0]).is_tiny())
    }
}

dispatch! {
    /// The root of a negative bound is NaN.
    fn sqrt(x) {
        let signs = Lanes::new(-1.0, 1.0);
        let [hi, lo] = Lanes::load(&x[0], &x[1]);
        (kernels::root([signs * hi, signs * lo]).with_sign(signs).up(), hi.is_tiny())
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::backend::RoundingBackend;

    fn bound() -> impl Strategy<Value = DoubleDouble> {
        let high = prop_oneof![
            1 => prop::sample::select(vec![0.0, 5e-324, 1.0, 3.0, f64::MAX, f64::INFINITY]),
            2 => (0..f64::INFINITY.to_bits()).prop_map(f64::from_bits),
            4 => 0.0..4.0,
        ];
        let ratio = prop_oneof![1 => Just(0.0), 4 => -1e-16..1e-16, 1 => -1e-290..1e-290];
        (high, ratio, any::<bool>()).prop_map(|(high, ratio, negative): (f64, f64, _)| {
            let size = DoubleDouble::from_sum(high, high.min(f64::MAX) * ratio);
            if negative { -size } else { size }
        })
    }

    fn interval() -> impl Strategy<Value = Bounds> {
        (bound(), bound()).prop_map(|(a, b)| match if a < b { [-a, b] } else { [-b, a] } {
            pair if pair.contains(&-DoubleDouble::INFINITY) => [DoubleDouble::NAN; 2],
            pair => pair,
        })
    }

    /// Words of few bits, whose sums tie, and cancel in the high words, the low words or between them.
    fn cancelling() -> impl Strategy<Value = Bounds> {
        let word = |scale: i32| {
            (-4..5, -3..4, 0..56).prop_map(move |(leading, trailing, gap): (i32, i32, i32)| {
                (f64::from(leading) + f64::from(trailing) * 0.5f64.powi(gap)) * 0.5f64.powi(scale)
            })
        };
        let bound = || (word(0), word(53)).prop_map(|(hi, lo)| DoubleDouble::from_sum(hi, lo));
        [bound(), bound()]
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 4000,
            rng_seed: RngSeed::Fixed(106),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn tuned_and_portable_sums_agree_where_words_cancel(x in cancelling(), y in cancelling()) {
            prop_assert_eq!(add(&x, &y), pair::add(&x, &y));
        }

        #[test]
        fn tuned_and_portable_bounds_agree(x in interval(), y in interval()) {
            for (name, tuned, portable) in [
                ("add", add(&x, &y), pair::add(&x, &y)),
                ("mul", mul(&x, &y), pair::mul(&x, &y)),
                ("div", div(&x, &y), pair::div(&x, &y)),
                ("sqr", sqr(&x), pair::sqr(&x)),
                ("sqrt", sqrt(&x), pair::sqrt(&x)),
            ] {
                let both_empty = tuned.iter().chain(&portable).all(DoubleDouble::is_nan);
                prop_assert!(tuned == portable || both_empty, "{name}: {tuned:?}, {portable:?}");
            }
        }
    }
}
