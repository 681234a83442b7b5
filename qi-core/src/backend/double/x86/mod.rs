//! Interval kernels that keep both bounds in one vector register and do not branch on signs.
//!
//! They round as [`super::scalar`] does, or let AVX-512 round up. Where a NaN turns up (an empty or
//! unbounded operand), or the processor has no fused multiply-add, they take the portable path.

#![allow(unsafe_code)]

mod extensions;

use std::arch::x86_64::__m128d;

pub(crate) use extensions::fma;
use extensions::{Avx512, Fma, detect};

use super::{kernels, power, power_of_two, two_lanes::Lanes};
use crate::backend::{Elementary, Pair, pair};

/// The one slow path. Its operands stay in registers, so the fast path stores nothing for it.
#[cold]
#[inline(never)]
#[allow(improper_ctypes_definitions)]
extern "sysv64" fn portable(
    x: __m128d,
    y: __m128d,
    kernel: fn(&Pair<f64>, &Pair<f64>) -> Pair<f64>,
) -> __m128d {
    detect();
    Lanes::new(kernel(&Lanes(x).pair(), &Lanes(y).pair())).0
}

/// Compiles the kernel twice. With AVX it needs far fewer moves between registers.
#[inline(always)]
pub(super) fn dispatch(kernel: impl FnOnce()) {
    #[cold]
    #[inline(never)]
    fn without_avx(kernel: impl FnOnce()) {
        detect();
        kernel();
    }
    match Fma::found() {
        Some(fma) => fma.enable(kernel),
        None => without_avx(kernel),
    }
}

#[inline(always)]
pub(super) fn add(x: Pair<f64>, y: Pair<f64>) -> Pair<f64> {
    add_with(Avx512::found(), Fma::found, x, y)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn add_with(
    avx512: Option<Avx512>,
    fma: impl Fn() -> Option<Fma>,
    x: Pair<f64>,
    y: Pair<f64>,
) -> Pair<f64> {
    let (x, y) = (Lanes::new(x), Lanes::new(y));
    let sum = if let Some(avx512) = avx512 {
        avx512.add_up(x, y)
    } else {
        let sum = x.add(y);
        let too_low = sum.sub(x).less(y).or(sum.sub(y).less(x));
        match fma() {
            Some(fma) => fma.round_up(sum, too_low),
            None => sum.add_bits(sum.steps_up().and(too_low)),
        }
    };
    sum.pair()
}

/// `x·y` is the hull of `x·lo(y)` and `x·hi(y)`, where a negative factor swaps the lanes of `x`.
/// So it is the larger of `a·b` and `c·d` for these `[a, b, c, d]`.
///
/// Most of the work is on `y`, which stays the same in a loop over `p * y + c` or `p *= y`.
#[inline(always)]
fn factors(fma: Fma, x: Lanes, y: Lanes) -> [Lanes; 4] {
    let (neg_lo, hi, minus_x) = (y.firsts(y), y.seconds(y), x.swapped());
    [neg_lo.abs(), fma.by_sign(neg_lo, x, minus_x), hi.abs(), fma.by_sign(hi, minus_x, x)]
}

#[inline(always)]
pub(super) fn mul(x: Pair<f64>, y: Pair<f64>) -> Pair<f64> {
    mul_with(Avx512::found(), x, y)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn mul_with(avx512: Option<Avx512>, x: Pair<f64>, y: Pair<f64>) -> Pair<f64> {
    let (x, y) = (Lanes::new(x), Lanes::new(y));
    if let Some(avx512) = avx512 {
        let [a, b, c, d] = factors(avx512.fma(), x, y);
        let (p, q) = (avx512.mul_up(a, b), avx512.mul_up(c, d));
        if !p.any_nan(q) {
            return p.max(q).pair();
        }
    } else if let Some(fma) = Fma::found() {
        let [a, b, c, d] = factors(fma, x, y);
        let (p, q) = (a.mul(b), c.mul(d));
        let (r, s) = (fma.sub_mul(p, a, b), fma.sub_mul(q, c, d));
        if !r.any_nan(s) {
            return fma.round_up(p, r).max(fma.round_up(q, s)).pair();
        }
    }
    Lanes(portable(x.0, y.0, pair::mul)).pair()
}

#[inline]
pub(super) fn mul_add(x: Pair<f64>, y: Pair<f64>, z: Pair<f64>) -> Pair<f64> {
    mul_add_with(Avx512::found(), x, y, z)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn mul_add_with(avx512: Option<Avx512>, x: Pair<f64>, y: Pair<f64>, z: Pair<f64>) -> Pair<f64> {
    let (x, y, z) = (Lanes::new(x), Lanes::new(y), Lanes::new(z));
    let fast = avx512.and_then(|avx512| {
        let [a, b, c, d] = factors(avx512.fma(), x, y);
        let (p, q) = (avx512.mul_add_up(a, b, z), avx512.mul_add_up(c, d, z));
        (!p.any_nan(q)).then(|| p.max(q))
    });
    fast.unwrap_or_else(|| Lanes(mul_add_by_errors(x.0, y.0, z.0))).pair()
}

/// Finds the error of each fused result as [`super::scalar::mul_add_up`] does, within its range.
#[inline(never)]
#[allow(improper_ctypes_definitions)]
extern "sysv64" fn mul_add_by_errors(x: __m128d, y: __m128d, z: __m128d) -> __m128d {
    let (x, y, z, zero) = (Lanes(x), Lanes(y), Lanes(z), Lanes::new([0.0; 2]));
    let [least, most] = [-450, 450].map(|exponent| Lanes::new([power_of_two(exponent); 2]));
    let moderate = |x: Lanes| least.less(x.abs()).and(x.abs().less(most)).or(x.equal(zero));
    let Some(fma) = Fma::found().filter(|_| moderate(x).and(moderate(y)).and(moderate(z)).all())
    else {
        detect();
        return Lanes::new(pair::mul_add(&x.pair(), &y.pair(), &z.pair())).0;
    };
    let two_sum = |a: Lanes, b: Lanes| {
        let sum = a.add(b);
        let part = sum.sub(a);
        (sum, a.sub(sum.sub(part)).add(b.sub(part)))
    };
    let up = |a: Lanes, b: Lanes| {
        let (nearest, product) = (fma.mul_sub(a, b, zero.sub(z)), a.mul(b));
        let (small, small_error) = two_sum(z, fma.mul_sub(a, b, product));
        let (large, large_error) = two_sum(product, small);
        let error = large.sub(nearest).add(large_error).add(small_error);
        fma.round_up(nearest, zero.less(error))
    };
    let [a, b, c, d] = factors(fma, x, y);
    up(a, b).max(up(c, d)).0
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

/// [`power::powi_pair`], compiled for vector instructions.
#[inline]
pub(super) fn powi(x: Pair<f64>, n: i32) -> Option<Pair<f64>> {
    if Fma::found().is_none() {
        detect();
    }
    let fma = Fma::found()?;
    fma.enable(
        #[inline(always)]
        move || {
            power::powi_pair(
                x,
                n,
                #[inline(always)]
                move |a, b, c| fma.mul_add(a, b, c),
            )
        },
    )
}

/// [`kernels::image`], compiled with and without FMA. The interval goes there and back in a
/// register, and NaN stands for no answer.
#[inline(always)]
#[allow(improper_ctypes_definitions)]
pub(super) fn image(f: Elementary, x: Pair<f64>) -> Option<Pair<f64>> {
    #[target_feature(enable = "avx,fma")]
    #[inline(never)]
    extern "sysv64" fn fused(f: Elementary, x: __m128d, fma: Fma) -> __m128d {
        let mul_add = move |a, b, c| fma.mul_add_lanes(a, b, c);
        kernels::image(f, Lanes(x), mul_add).unwrap_or(Lanes::both(f64::NAN)).0
    }
    #[inline(never)]
    extern "sysv64" fn unfused(f: Elementary, x: __m128d) -> __m128d {
        detect();
        kernels::image(f, Lanes(x), kernels::unfused).unwrap_or(Lanes::both(f64::NAN)).0
    }
    let image = Lanes(match Fma::found() {
        // SAFETY: `fma` proves that the extensions exist.
        Some(fma) => unsafe { fused(f, Lanes::new(x).0, fma) },
        None => unfused(f, Lanes::new(x).0),
    });
    (!image.pair()[0].is_nan()).then(|| image.pair())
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
    fn tuned_and_portable_bounds_agree(x in interval(), y in interval(), z in interval()) {
        detect();
        let [neg_lo, hi] = mul(x, y);
        let undo = if hi.is_finite() { [hi, -hi] } else { [hi, neg_lo] };
        for (name, tuned, portable) in [
            ("add", add(x, y), pair::add(&x, &y)),
            ("add without AVX-512", add_with(None, Fma::found, x, y), pair::add(&x, &y)),
            ("add with SSE2 alone", add_with(None, || None, x, y), pair::add(&x, &y)),
            ("mul", mul(x, y), pair::mul(&x, &y)),
            ("mul without AVX-512", mul_with(None, x, y), pair::mul(&x, &y)),
            ("mul_add", mul_add(x, y, z), pair::mul_add(&x, &y, &z)),
            ("mul_add without AVX-512", mul_add_with(None, x, y, z), pair::mul_add(&x, &y, &z)),
            // Only the rounding errors of the product are left.
            ("x·y − x·y", mul_add_with(None, x, y, undo), pair::mul_add(&x, &y, &undo)),
            ("div", div(x, y), pair::div(&x, &y)),
            ("sqr", sqr(x), pair::sqr(&x)),
            ("sqrt", sqrt(x), pair::sqrt(&x)),
        ] {
            prop_assert!(same(tuned, portable), "{name}: {tuned:?}, {portable:?}");
        }
    }
    }
}
