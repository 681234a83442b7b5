//! Sums and dot products of whole slices, two intervals to a register.
//!
//! A change of the rounding mode is too slow for one operation, but not for a whole loop. Each loop
//! here is one `asm!` block that rounds up and then restores the mode, so that no compiled code
//! runs under it.

#![allow(unsafe_code)]

use std::{arch::asm, sync::LazyLock};

use crate::backend::{AsPair, Block, LANES, Pair, lanes};

type Sums = Block<Pair<f64>>;

/// The control word: round up, keep subnormal numbers, trap nothing, and no flag raised.
const ROUND_UP: u32 = 0x5f80;
/// The flag that `0·∞` raises, and so does a maximum with NaN.
const INVALID: u32 = 1;

/// Whether there is AVX that heeds the mode and raises the flag. Emulators such as Valgrind do not.
static USABLE: LazyLock<bool> = LazyLock::new(|| {
    let (third, empty) = ([[[-1.0 / 3.0, 1.0 / 3.0]; LANES]; 2], [[[f64::NAN; 2]; LANES]; 2]);
    // SAFETY: the loops run only once AVX is found.
    is_x86_feature_detected!("avx")
        && unsafe { dot_loop(&third, &third) } == Some(lanes::dots(&third, &third))
        && unsafe { dot_loop(&third, &empty) }.is_none()
});

/// The partial sums, unless the portable path has to find them.
pub(super) fn sums<T: AsPair<f64>>(x: &[Block<T>]) -> Option<Sums> {
    // SAFETY: AVX was found, and the slice is not empty.
    (!x.is_empty() && *USABLE).then(|| unsafe { sum_loop(x) })?
}

/// The partial dot products, unless the portable path has to find them.
pub(super) fn dots<T: AsPair<f64>>(x: &[Block<T>], y: &[Block<T>]) -> Option<Sums> {
    // SAFETY: AVX was found, and the slices are equally long and not empty.
    (!x.is_empty() && x.len() == y.len() && *USABLE).then(|| unsafe { dot_loop(x, y) })?
}

/// Runs the `step` for each quarter `\i` of each block at `rsi` and `rdi`, to add to `ymm\i`.
/// `ymm15` holds sign bits. Gives the sums, or `None` if the invalid flag was raised.
macro_rules! rounding_up {
    ($x:expr, $y:expr, $($step:literal),*) => {{
        const { assert!(size_of::<Block<T>>() == 128) };
        let (mut sums, mut control) = ([[-0.0; 2]; LANES], [0, ROUND_UP]);
        asm!(
            "stmxcsr [rax]",
            "ldmxcsr [rax + 4]",
            "vmovupd ymm15, [rdx]",
            ".irp i, 0, 1, 2, 3",
            r"vxorpd xmm\i, xmm\i, xmm\i",
            ".endr",
            "2:",
            ".irp i, 0, 1, 2, 3",
            $($step,)*
            ".endr",
            "add rsi, 128",
            "add rdi, 128",
            "dec rcx",
            "jnz 2b",
            ".irp i, 0, 1, 2, 3",
            r"vmovupd [rdx + 32 * \i], ymm\i",
            ".endr",
            "vzeroupper",
            "stmxcsr [rax + 4]",
            "ldmxcsr [rax]",
            in("rax") control.as_mut_ptr(),
            in("rcx") $x.len(),
            in("rdx") sums.as_mut_ptr(),
            in("rsi") $x.as_ptr(),
            in("rdi") $y.as_ptr(),
            clobber_abi("sysv64"),
            options(nostack),
        );
        (control[1] & INVALID == 0).then_some(sums)
    }};
}

/// # Safety
///
/// The processor has AVX, and `x` is not empty.
unsafe fn sum_loop<T: AsPair<f64>>(x: &[Block<T>]) -> Option<Sums> {
    // SAFETY: the block reads `x`, writes its two local arrays, and restores the control word.
    unsafe { rounding_up!(x, x, r"vaddpd ymm\i, ymm\i, [rsi + 32 * \i]") }
}

/// For `x = [a, b]` and `y = [c, d]`, each entry of the product is the largest of four.
///
/// # Safety
///
/// The processor has AVX, and the slices are equally long and not empty.
unsafe fn dot_loop<T: AsPair<f64>>(x: &[Block<T>], y: &[Block<T>]) -> Option<Sums> {
    // SAFETY: the block reads `x` and `y`, writes its two local arrays, and restores the control
    // word.
    unsafe {
        rounding_up!(
            x,
            y,
            r"vmovddup ymm4, [rsi + 32 * \i]",      // (-a, -a)
            r"vpermilpd ymm5, [rsi + 32 * \i], 15", // (b, b)
            r"vmovupd ymm6, [rdi + 32 * \i]",       // (-c, d)
            "vpermilpd ymm7, ymm6, 5",              // (d, -c)
            "vxorpd ymm8, ymm4, ymm15",             // (a, a)
            "vxorpd ymm9, ymm5, ymm15",             // (-b, -b)
            "vmulpd ymm4, ymm4, ymm7",              // (-ad, ac)
            "vmulpd ymm5, ymm5, ymm6",              // (-bc, bd)
            "vmulpd ymm8, ymm8, ymm6",              // (-ac, ad)
            "vmulpd ymm9, ymm9, ymm7",              // (-bd, bc)
            "vmaxpd ymm4, ymm4, ymm5",
            "vmaxpd ymm8, ymm8, ymm9",
            "vmaxpd ymm4, ymm4, ymm8",
            r"vaddpd ymm\i, ymm\i, ymm4"
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::backend::double::x86::tests::{interval, same, seeded};

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn tuned_and_portable_sums_agree(terms in prop::collection::vec([interval(), interval()], 8..33)) {
            prop_assert_eq!(*USABLE, is_x86_feature_detected!("avx"));
            // Half of the cases keep their empty and unbounded terms.
            let tame = terms.len() % 2 == 0;
            let [x, y] = [0, 1].map(|side| {
                let keep = |pair: Pair<f64>| !tame || pair.iter().all(|bound| bound.is_finite());
                terms.iter().map(|term| if keep(term[side]) { term[side] } else { [1.0, 0.1] }).collect::<Vec<_>>()
            });
            let (x, y) = (x.as_chunks().0, y.as_chunks().0);
            for (tuned, portable) in [(sums(x), lanes::sums(x)), (dots(x, y), lanes::dots(x, y))] {
                match tuned {
                    Some(tuned) => prop_assert!((0..LANES).all(|i| same(tuned[i], portable[i]))),
                    None => prop_assert!(!tame || !*USABLE),
                }
            }
        }
    }
}
