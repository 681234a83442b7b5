//! The instructions that only some processors have, found at run time.

use std::{
    arch::{
        asm,
        x86_64::{_mm_cvtsd_f64, _mm_fmadd_pd, _mm_fmadd_sd, _mm_set_sd},
    },
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

use crate::backend::double::{fused, two_lanes::Lanes};

static FMA_FOUND: AtomicBool = AtomicBool::new(false);
static AVX512_FOUND: AtomicBool = AtomicBool::new(false);

/// Looks for the extensions. Every slow path calls this, and until one has, none is found.
pub(super) fn detect() {
    // No store once it is set: other threads keep their copy of the cache line.
    if !FMA_FOUND.load(Relaxed)
        && is_x86_feature_detected!("fma")
        && is_x86_feature_detected!("avx")
    {
        // VBMI2 is not used. It rules out the first processors with AVX-512, which lower their clock
        // for the whole program when they meet a 512-bit instruction.
        let avx512 = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi2");
        AVX512_FOUND.store(avx512, Relaxed);
        FMA_FOUND.store(true, Relaxed);
    }
}

/// Proof that the processor has FMA and AVX.
#[derive(Clone, Copy)]
pub(super) struct Fma(());

impl Fma {
    /// One load and one branch. A build for FMA looks too, so that it comes to [`detect`] AVX-512.
    #[inline(always)]
    pub(super) fn found() -> Option<Self> {
        (Avx512::IS_CERTAIN || FMA_FOUND.load(Relaxed)).then_some(Self(()))
    }

    /// Runs `work`. What is inlined into it is compiled for these extensions.
    #[inline(always)]
    pub(super) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx,fma")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves that the extensions exist.
        unsafe { enabled(work) }
    }

    /// `a·b + c` with one rounding, for code under [`enable`](Self::enable), which may vectorise it.
    /// Unlike `f64::mul_add`, this is the instruction even where it is not inlined.
    #[inline(always)]
    pub(super) fn mul_add(self, a: f64, b: f64, c: f64) -> f64 {
        // SAFETY: `self` proves that the instruction exists.
        unsafe { _mm_cvtsd_f64(_mm_fmadd_sd(_mm_set_sd(a), _mm_set_sd(b), _mm_set_sd(c))) }
    }

    /// The same in two lanes.
    #[inline(always)]
    pub(super) fn mul_add_lanes(self, a: Lanes, b: Lanes, c: Lanes) -> Lanes {
        // SAFETY: `self` proves that the instruction exists.
        Lanes(unsafe { _mm_fmadd_pd(a.0, b.0, c.0) })
    }

    // An intrinsic would not be inlined into code built without the feature; one instruction in
    // `asm!` is. None is `pure`, so that none is hoisted above the check.

    /// `a·b − c` with one rounding.
    #[inline(always)]
    pub(super) fn mul_sub(self, a: Lanes, b: Lanes, mut c: Lanes) -> Lanes {
        // SAFETY: `self` proves that the instruction exists. It touches only these registers.
        unsafe {
            asm!("vfmsub231pd {}, {}, {}", inout(xmm_reg) c.0, in(xmm_reg) a.0, in(xmm_reg) b.0,
                options(nomem, nostack, preserves_flags));
        }
        c
    }

    /// `c − a·b` with one rounding. Not `vfnmadd`, whose exact zeros valgrind gives the wrong sign.
    #[inline(always)]
    pub(super) fn sub_mul(self, mut c: Lanes, a: Lanes, b: Lanes) -> Lanes {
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
    pub(super) fn by_sign(self, signs: Lanes, set: Lanes, clear: Lanes) -> Lanes {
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
    pub(super) fn round_up(self, nearest: Lanes, residual: Lanes) -> Lanes {
        // The bit pattern of the next double is one more, or one less below zero.
        let [less, more] = [u64::MAX, 1].map(|bits| Lanes::new([f64::from_bits(bits); 2]));
        self.by_sign(residual, nearest.add_bits(self.by_sign(nearest, less, more)), nearest)
    }
}

/// `a·b + c` with one rounding.
#[inline(always)]
pub(crate) fn fma(a: f64, b: f64, c: f64) -> f64 {
    fused::by_instruction_or(fma_if_found, [a, b, c])
}

#[inline(always)]
fn fma_if_found(a: f64, b: f64, mut c: f64) -> f64 {
    #[cold]
    fn in_software(a: f64, b: f64, c: f64) -> f64 {
        detect();
        fused::in_integers(a, b, c)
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

/// Proof that the processor has AVX-512, where an instruction can name its own rounding direction.
#[derive(Clone, Copy)]
pub(super) struct Avx512(());

// Only the 512-bit forms take a direction; six of their lanes go to waste. They write `zmm31`,
// because SSE code is slowed down by a write to the upper part of one of the first 16 registers.
impl Avx512 {
    const IS_CERTAIN: bool = cfg!(all(
        target_feature = "avx512f",
        target_feature = "avx512vl",
        target_feature = "avx512vbmi2"
    ));

    #[inline(always)]
    pub(super) fn found() -> Option<Self> {
        (Self::IS_CERTAIN || AVX512_FOUND.load(Relaxed)).then_some(Self(()))
    }

    /// It was found together with FMA.
    #[inline(always)]
    pub(super) fn fma(self) -> Fma {
        Fma(())
    }

    #[inline(always)]
    pub(super) fn add_up(self, a: Lanes, b: Lanes) -> Lanes {
        let sum;
        // SAFETY: `self` proves that the instructions exist. They touch only these registers.
        unsafe {
            asm!("vaddpd zmm31, {:z}, {:z}, {{ru-sae}}", "vmovapd {}, xmm31",
                in(xmm_reg) a.0, in(xmm_reg) b.0, lateout(xmm_reg) sum, out("zmm31") _,
                options(nomem, nostack, preserves_flags));
        }
        Lanes(sum)
    }

    #[inline(always)]
    pub(super) fn mul_up(self, a: Lanes, b: Lanes) -> Lanes {
        let product;
        // SAFETY: as above.
        unsafe {
            asm!("vmulpd zmm31, {:z}, {:z}, {{ru-sae}}", "vmovapd {}, xmm31",
                in(xmm_reg) a.0, in(xmm_reg) b.0, lateout(xmm_reg) product, out("zmm31") _,
                options(nomem, nostack, preserves_flags));
        }
        Lanes(product)
    }

    /// `a·b + c`, rounded up once.
    #[inline(always)]
    pub(super) fn mul_add_up(self, a: Lanes, b: Lanes, mut c: Lanes) -> Lanes {
        // SAFETY: as above.
        unsafe {
            asm!("vmovapd xmm31, {c}", "vfmadd231pd zmm31, {a:z}, {b:z}, {{ru-sae}}",
                "vmovapd {c}, xmm31",
                a = in(xmm_reg) a.0, b = in(xmm_reg) b.0, c = inout(xmm_reg) c.0, out("zmm31") _,
                options(nomem, nostack, preserves_flags));
        }
        c
    }
}
