//! Interval kernels that keep both bounds in one vector register and do not branch on signs.
//!
//! They round as [`super::scalar`] does. Where a residual is NaN (an empty or unbounded operand),
//! or the processor has no fused multiply-add, they take the portable path.

#![allow(unsafe_code)]

use std::{
    arch::{asm, x86_64::*},
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use crate::backend::{Pair, pair};

/// Set once the processor is known to have FMA, and with it AVX.
static FMA_FOUND: AtomicBool = AtomicBool::new(false);

/// Proof that the processor has FMA and AVX.
#[derive(Clone, Copy)]
struct Fma(());

impl Fma {
    /// One load and one branch. It fails until a slow path has called [`Self::detect`].
    #[inline(always)]
    fn found() -> Option<Self> {
        (cfg!(target_feature = "fma") || FMA_FOUND.load(Relaxed)).then_some(Self(()))
    }

    fn detect() {
        // No store once it is set: other threads keep their copy of the cache line.
        if Self::found().is_none()
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("avx")
        {
            FMA_FOUND.store(true, Relaxed);
        }
    }

    // An intrinsic would not be inlined into code built without the feature; one instruction in
    // `asm!` is. None is `pure`, so that none is hoisted above the check.

    /// `a·b − c` with one rounding.
    #[inline(always)]
    fn mul_sub(self, a: Lanes, b: Lanes, mut c: Lanes) -> Lanes {
        // SAFETY: `self` proves that the instruction exists. It touches only these registers.
        unsafe {
            asm!("vfmsub231pd {}, {}, {}", inout(xmm_reg) c.0, in(xmm_reg) a.0, in(xmm_reg) b.0,
                options(nomem, nostack, preserves_flags));
        }
        c
    }

    /// `c − a·b` with one rounding. Not `vfnmadd`, whose exact zeros valgrind gives the wrong sign.
    #[inline(always)]
    fn sub_mul(self, mut c: Lanes, a: Lanes, b: Lanes) -> Lanes {
        let minus_a = a.xor(Lanes::new([-0.0; 2]));
        // SAFETY: as above.
        unsafe {
            asm!("vfmadd231pd {}, {}, {}", inout(xmm_reg) c.0, in(xmm_reg) minus_a.0,
                in(xmm_reg) b.0, options(nomem, nostack, preserves_flags));
        }
        c
    }

    /// Each lane from `set` where the sign bit of `signs` is set, and else from `clear`.
    #[inline(always)]
    fn by_sign(self, signs: Lanes, set: Lanes, clear: Lanes) -> Lanes {
        let chosen;
        // SAFETY: as above.
        unsafe {
            asm!("vblendvpd {}, {}, {}, {}", lateout(xmm_reg) chosen, in(xmm_reg) clear.0,
                in(xmm_reg) set.0, in(xmm_reg) signs.0, options(nomem, nostack, preserves_flags));
        }
        Lanes(chosen)
    }

    /// Steps up the lanes whose residual has its sign bit set.
    #[inline(always)]
    fn round_up(self, nearest: Lanes, residual: Lanes) -> Lanes {
        self.by_sign(residual, nearest.add_bits(nearest.steps_up()), nearest)
    }
}

/// `a·b + c` with one rounding.
#[inline(always)]
pub(crate) fn fma(a: f64, b: f64, mut c: f64) -> f64 {
    #[cold]
    fn in_software(a: f64, b: f64, c: f64) -> f64 {
        Fma::detect();
        a.mul_add(b, c)
    }
    if cfg!(target_feature = "fma") {
        return a.mul_add(b, c);
    }
    if Fma::found().is_none() {
        return in_software(a, b, c);
    }
    // SAFETY: the instruction was just found to exist. It touches only these registers.
    unsafe {
        asm!("vfmadd231sd {}, {}, {}", inout(xmm_reg) c, in(xmm_reg) a, in(xmm_reg) b,
            options(nomem, nostack, preserves_flags));
    }
    c
}

/// Two doubles in a register.
#[derive(Clone, Copy)]
struct Lanes(__m128d);

/// Declares methods of [`Lanes`] that use SSE2 intrinsics.
macro_rules! sse2 {
    ($($(#[$doc:meta])* fn $name:ident($($argument:tt)*) -> $result:ty { $($body:tt)* })*) => {$(
        $(#[$doc])*
        #[inline(always)]
        fn $name($($argument)*) -> $result {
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
        fn swapped(self) -> Self { Self(_mm_shuffle_pd::<1>(self.0, self.0)) }
        /// The first lanes of the two.
        fn firsts(self, y: Self) -> Self { Self(_mm_unpacklo_pd(self.0, y.0)) }
        /// The second lanes of the two.
        fn seconds(self, y: Self) -> Self { Self(_mm_unpackhi_pd(self.0, y.0)) }
        fn any(self) -> bool { _mm_movemask_pd(self.0) != 0 }
        fn any_nan(self, y: Self) -> bool { Self(_mm_cmpunord_pd(self.0, y.0)).any() }
        /// The sum of the bit patterns.
        fn add_bits(self, y: Self) -> Self {
            Self(_mm_castsi128_pd(_mm_add_epi64(_mm_castpd_si128(self.0), _mm_castpd_si128(y.0))))
        }
        /// What to add to the bit patterns to reach the next doubles: 1, or −1 below zero.
        fn steps_up(self) -> Self {
            let signs = _mm_srai_epi32::<31>(_mm_shuffle_epi32::<0xf5>(_mm_castpd_si128(self.0)));
            Self(_mm_castsi128_pd(_mm_or_si128(signs, _mm_set1_epi64x(1))))
        }
    }
}

/// The one slow path. Its operands stay in registers, so the fast path stores nothing for it.
#[cold]
#[inline(never)]
#[allow(improper_ctypes_definitions)]
extern "sysv64" fn portable(
    x: __m128d,
    y: __m128d,
    kernel: fn(&Pair<f64>, &Pair<f64>) -> Pair<f64>,
) -> __m128d {
    Fma::detect();
    Lanes::new(kernel(&Lanes(x).pair(), &Lanes(y).pair())).0
}

#[inline(always)]
pub(super) fn add(x: Pair<f64>, y: Pair<f64>) -> Pair<f64> {
    let (x, y) = (Lanes::new(x), Lanes::new(y));
    let sum = x.add(y);
    let too_low = sum.sub(x).less(y).or(sum.sub(y).less(x));
    sum.add_bits(sum.steps_up().and(too_low)).pair()
}

/// The hull of `lo(x)·y` and `hi(x)·y`, where a negative factor swaps the lanes of `y`.
#[inline(always)]
pub(super) fn mul(x: Pair<f64>, y: Pair<f64>) -> Pair<f64> {
    let (x, y) = (Lanes::new(x), Lanes::new(y));
    let fast = Fma::found().and_then(|fma| {
        let (neg_lo, hi, minus_y) = (x.firsts(x), x.seconds(x), y.swapped());
        let (a, b) = (neg_lo.abs(), fma.by_sign(neg_lo, y, minus_y));
        let (c, d) = (hi.abs(), fma.by_sign(hi, minus_y, y));
        let (p, q) = (a.mul(b), c.mul(d));
        let (r, s) = (fma.sub_mul(p, a, b), fma.sub_mul(q, c, d));
        (!r.any_nan(s)).then(|| fma.round_up(p, r).max(fma.round_up(q, s)))
    });
    fast.unwrap_or_else(|| Lanes(portable(x.0, y.0, pair::mul))).pair()
}

/// Makes `y` positive by negating both operands; then a positive lane of `x` is divided by
/// `mig(y)` and a negative one by `mag(y)`.
#[inline(always)]
pub(super) fn div(x: Pair<f64>, y: Pair<f64>) -> Pair<f64> {
    let (x, y) = (Lanes::new(x), Lanes::new(y));
    let fast = Fma::found().and_then(|fma| {
        let (neg_mig, mag) = (y.min(y.swapped()), y.max(y.swapped()));
        let a = fma.by_sign(y.seconds(y), x.swapped(), x);
        let b = fma.by_sign(a, mag, neg_mig.abs());
        let quotient = a.div(b);
        let residual = fma.mul_sub(quotient, b, a);
        let misses_zero = neg_mig.less(Lanes::new([0.0; 2])).any();
        (misses_zero && !residual.any_nan(residual)).then(|| fma.round_up(quotient, residual))
    });
    fast.unwrap_or_else(|| Lanes(portable(x.0, y.0, pair::div))).pair()
}

/// `(-mig, mag) · (mig, mag)`.
#[inline(always)]
pub(super) fn sqr(x: Pair<f64>) -> Pair<f64> {
    let x = Lanes::new(x);
    let fast = Fma::found().and_then(|fma| {
        let a = Lanes::new([0.0; 2]).min(x.min(x.swapped())).firsts(x.max(x.swapped()));
        let square = a.mul(a.abs());
        let residual = fma.sub_mul(square, a, a.abs());
        (!residual.any_nan(residual)).then(|| fma.round_up(square, residual))
    });
    fast.unwrap_or_else(|| Lanes(portable(x.0, x.0, |x, _| pair::sqr(x)))).pair()
}

/// With `s = (√lo, √hi)`, the result is `(-s₀, s₁)` and its residual `(-s₀·s₀ + lo, s₁·s₁ − hi)`.
/// A negative `lo` gives NaN.
#[inline(always)]
pub(super) fn sqrt(x: Pair<f64>) -> Pair<f64> {
    let x = Lanes::new(x);
    let fast = Fma::found().and_then(|fma| {
        let first_sign = Lanes::new([-0.0, 0.0]);
        let root = x.xor(first_sign).sqrt();
        let signed = root.xor(first_sign);
        let residual = fma.mul_sub(signed, root.abs(), x);
        (!residual.any_nan(residual)).then(|| fma.round_up(signed, residual))
    });
    fast.unwrap_or_else(|| Lanes(portable(x.0, x.0, |x, _| pair::sqrt(x)))).pair()
}

#[cfg(test)]
pub(super) mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    fn bound() -> impl Strategy<Value = f64> {
        let special = [0.0, 5e-324, f64::MIN_POSITIVE, 1.0, 3.0, f64::MAX, f64::INFINITY];
        let size = prop_oneof![
            prop::sample::select(special.to_vec()),
            (0..f64::INFINITY.to_bits()).prop_map(f64::from_bits),
            0.0..4.0,
        ];
        (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
    }

    pub fn interval() -> impl Strategy<Value = Pair<f64>> {
        (bound(), bound()).prop_map(|(a, b)| match if a < b { [-a, b] } else { [-b, a] } {
            pair if pair.contains(&f64::NEG_INFINITY) => [f64::NAN; 2],
            pair => pair,
        })
    }

    /// Seeded cases: ten times as many in an optimised build, times `QI_TEST_SCALE`.
    pub fn seeded(cases: u32) -> ProptestConfig {
        let scale = std::env::var("QI_TEST_SCALE")
            .map_or(1, |text| text.parse().expect("QI_TEST_SCALE is a count"));
        let cases = cases * scale * if cfg!(debug_assertions) { 1 } else { 10 };
        let rng_seed = RngSeed::Fixed(1788);
        ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
    }

    pub fn same(x: Pair<f64>, y: Pair<f64>) -> bool {
        x == y || x.iter().chain(&y).all(|bound| bound.is_nan())
    }

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn tuned_and_portable_bounds_agree(x in interval(), y in interval()) {
            for (name, tuned, portable) in [
                ("add", add(x, y), pair::add(&x, &y)),
                ("mul", mul(x, y), pair::mul(&x, &y)),
                ("div", div(x, y), pair::div(&x, &y)),
                ("sqr", sqr(x), pair::sqr(&x)),
                ("sqrt", sqrt(x), pair::sqrt(&x)),
            ] {
                prop_assert!(same(tuned, portable), "{name}: {tuned:?}, {portable:?}");
            }
        }
    }
}
