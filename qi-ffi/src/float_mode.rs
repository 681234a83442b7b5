//! Rust code takes the default floating-point mode for granted, but a C program may have changed it.

use std::hint::black_box;

/// What is wrong with the mode of this thread, if anything.
pub(crate) fn fault() -> Option<&'static str> {
    // This comes first, since the sums below would trap.
    if traps() {
        return Some("floating-point exceptions trap");
    }
    let (one, quarter_ulp) = black_box((1.0, f64::EPSILON / 4.0));
    let to_nearest = one + quarter_ulp == one && one + 3.0 * quarter_ulp > one;
    // A sum of subnormal numbers is quick on every processor, unlike a product.
    let least = black_box(f64::from_bits(1));
    if !to_nearest {
        Some("the rounding mode is not to nearest")
    } else if (least + least).to_bits() != 2 {
        Some("subnormal numbers are flushed to zero")
    } else {
        None
    }
}

/// Whether any exception raises a signal. The kernels overflow and make NaNs on their way to a bound.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn traps() -> bool {
    /// The bits of MXCSR that mask the six exceptions.
    const MASKS: u32 = 0x1f80;
    let mut control = 0_u32;
    // SAFETY: qi-core needs SSE2, which has the instruction. It writes only these four bytes.
    unsafe {
        std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut control, options(nostack, preserves_flags));
    }
    control & MASKS != MASKS
}

#[cfg(target_arch = "aarch64")]
fn traps() -> bool {
    /// The bits of FPCR that enable the six traps.
    const ENABLES: u64 = 0x9f00;
    let control: u64;
    // SAFETY: any thread may read this register.
    unsafe { std::arch::asm!("mrs {}, fpcr", out(reg) control, options(nostack, preserves_flags)) };
    control & ENABLES != 0
}

/// Standard C cannot ask, but glibc can. RISC-V and WebAssembly have no traps.
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
fn traps() -> bool {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        unsafe extern "C" {
            safe fn fegetexcept() -> std::ffi::c_int;
        }
        fegetexcept() > 0
    }
    #[cfg(not(all(target_os = "linux", target_env = "gnu")))]
    false
}
