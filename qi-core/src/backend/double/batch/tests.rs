//! Each kind of register that the processor has, lane by lane against `f64`.

use super::{vote::ALL, *};

#[rustfmt::skip]
const SIZES: [f64; 12] = [
    0.0, 5e-324, 1e-310, f64::MIN_POSITIVE, 1e-160, 0.1, 1.0, 3.0, 1e160, f64::MAX, f64::INFINITY,
    f64::NAN,
];

fn numbers() -> impl Iterator<Item = f64> + Clone {
    SIZES.into_iter().flat_map(|size| [size, -size])
}

fn same<const N: usize>(a: [f64; N], b: [f64; N]) -> bool {
    a.iter().zip(b).all(|(a, b)| *a == b || a.is_nan() && b.is_nan())
}

fn on_numbers<B: RoundingBackend>([a, b]: [B; 2]) -> [B; 18] {
    let [(sum, sum_error), (product, product_error)] = [a.add_with_error(&b), a.mul_with_error(&b)];
    [
        a.add_up(&b),
        a.mul_up(&b),
        a.div_up(&b),
        a.sqrt_up(),
        a.sqrt_down(),
        a.sub_near(&b),
        a.div_near(&b),
        a.sqrt_near(),
        a.magnitude(),
        a.to_integral(Round::Up),
        sum,
        sum_error,
        product,
        product_error,
        B::if_less([&a, &b], B::ONE, B::ZERO),
        B::larger_of(a.clone(), b.clone()),
        B::smaller_of(a.clone(), b),
        -a,
    ]
}

fn on_intervals<B: RoundingBackend>([a, b, c, d]: [B; 4]) -> [B; 10] {
    let (x, y) = (&[a, b], &[c, d]);
    let pairs = [
        B::add_pairs(x, y),
        B::mul_pairs(x, y),
        B::div_pairs(x, y),
        B::sqr_pair(x),
        B::sqrt_pair(x),
    ];
    std::array::from_fn(|k| pairs[k / 2][k % 2].clone())
}

fn comparisons<B: RoundingBackend>([a, b]: [B; 2]) -> [B; 8] {
    let same_double = a.to_f64(Round::Up) == 1.0;
    [a < b, a <= b, a == b, a > b, a.is_nan(), a.is_finite(), a.is_below_infinity(), same_double]
        .map(|holds| B::from_f64(holds.into()))
}

/// Each case in each lane. Returns how many lanes dropped out.
fn dropouts<B: RoundingBackend, const M: usize, const N: usize>(
    cases: &[[f64; M]],
    together: impl Fn([B; M]) -> [B; N],
    alone: impl Fn([f64; M]) -> [f64; N],
) -> u32 {
    let blocks = cases.windows(WIDTH).map(|block| {
        let mut results = [B::ZERO; N];
        let done = pass(ALL, || results = together(B::lane_by_lane(|lane| block[lane])));
        assert_ne!(done, 0);
        for lane in members(done) {
            let found = results.each_ref().map(|x| B::in_lane(x, lane));
            assert!(same(found, alone(block[lane])), "{:?} in lane {lane}: {found:?}", block[lane]);
        }
        (ALL & !done).count_ones()
    });
    blocks.sum()
}

fn check<B: RoundingBackend>() {
    let pairs: Vec<[f64; 2]> = numbers().flat_map(|a| numbers().map(move |b| [a, b])).collect();
    assert_eq!(dropouts(&pairs, on_numbers::<B>, on_numbers), 0);
    assert_ne!(dropouts(&pairs, comparisons::<B>, comparisons), 0);
    let reconverging = |x: [B; 2]| {
        let alone = |lane| comparisons(x.each_ref().map(|x| B::in_lane(x, lane)));
        B::reconverging(|| comparisons(x.clone()), alone)
    };
    assert_eq!(dropouts(&pairs, reconverging, comparisons), 0);

    let is_valid = |[neg_lo, hi]: &[f64; 2]| -neg_lo <= *hi && neg_lo.min(*hi) > f64::NEG_INFINITY;
    let intervals: Vec<_> = pairs.into_iter().filter(is_valid).chain([[f64::NAN; 2]]).collect();
    // Each interval meets every seventh.
    let cases = intervals.iter().enumerate().flat_map(|(k, &[a, b])| {
        intervals.iter().skip(k % 7).step_by(7).map(move |&[c, d]| [a, b, c, d])
    });
    assert_eq!(dropouts(&cases.collect::<Vec<_>>(), on_intervals::<B>, on_intervals), 0);
}

#[test]
fn each_lane_acts_as_a_double() {
    check::<Batch<f64>>();
    #[cfg(target_arch = "x86_64")]
    {
        assert_eq!(
            x86::has_avx2(),
            is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
        );
        if x86::has_avx2() {
            check::<Batch<x86::Avx2>>();
        }
        if x86::has_avx512() {
            check::<Batch<x86::Avx512>>();
        }
    }
}
