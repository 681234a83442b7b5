//! Timing for the benchmarks: the best of many short samples, which shrugs off a busy machine.

use std::{
    hint::black_box,
    time::{Duration, Instant},
};

/// The time of one call of `work`, in nanoseconds.
pub fn nanoseconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut sample = |calls: u32| {
        let start = Instant::now();
        for _ in 0..calls {
            black_box(work());
        }
        start.elapsed()
    };
    let mut calls = 1;
    while sample(calls) < Duration::from_micros(200) {
        calls *= 2;
    }
    let (start, mut best) = (Instant::now(), sample(calls));
    while start.elapsed() < Duration::from_millis(40) {
        best = best.min(sample(calls));
    }
    best.as_secs_f64() * 1e9 / f64::from(calls)
}

/// The time of one step of a dependent chain of fused multiply-adds, in nanoseconds: the yardstick
/// by which times from different machines are compared.
#[allow(unsafe_code)]
pub fn yardstick() -> f64 {
    const STEPS: u32 = 10_000;
    #[inline(always)]
    fn chain(a: f64) -> f64 {
        (0..STEPS).fold(a, |x, _| x.mul_add(a, a))
    }
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("fma") {
        #[target_feature(enable = "fma")]
        fn fused(a: f64) -> f64 {
            chain(a)
        }
        // SAFETY: the feature was just detected.
        return nanoseconds(|| unsafe { fused(black_box(0.5)) }) / f64::from(STEPS);
    }
    nanoseconds(|| chain(black_box(0.5))) / f64::from(STEPS)
}
