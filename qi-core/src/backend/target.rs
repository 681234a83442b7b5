//! The targets on which the proofs do not hold.

// The x87 and 68881 units round to 64 bits, and again to 53 when they store a double. The sign of a
// rounding error, from which every bound is found, can then come out wrong.
#[cfg(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), not(target_feature = "sse2")),
    target_arch = "m68k",
))]
compile_error!(
    "qi cannot prove bounds on this target, which rounds doubles twice; \
     on x86, build for an i686 or x86_64 target with SSE2"
);
