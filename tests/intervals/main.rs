//! `Interval` and `Decorated` as users meet them.

mod itf1788;
mod literals;
#[path = "../oracle/mod.rs"]
mod oracle;
mod pitfalls;
mod reverse;
mod sets;
mod slices;
mod text;
mod tightest;

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use qi::Interval;

/// Seeded cases: ten times as many in an optimised build, times `QI_TEST_SCALE`.
fn seeded(cases: u32) -> Config {
    let scale = std::env::var("QI_TEST_SCALE")
        .map_or(1, |text| text.parse().expect("QI_TEST_SCALE is a count"));
    let cases = cases * scale * if cfg!(debug_assertions) { 1 } else { 10 };
    Config { cases, rng_seed: RngSeed::Fixed(1788), failure_persistence: None, ..Config::default() }
}

fn between(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}

fn point(x: f64) -> Interval {
    between(x, x)
}

/// A finite double of any size.
fn double() -> impl Strategy<Value = f64> {
    let size = prop_oneof![
        1 => prop::sample::select(&[0.0, 5e-324, f64::MIN_POSITIVE, 0.5, 1.0, 3.0, f64::MAX]),
        2 => (0..f64::INFINITY.to_bits()).prop_map(f64::from_bits),
        3 => 0.0..8.0,
    ];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

/// Any interval: narrow, wide, unbounded or empty.
fn interval() -> impl Strategy<Value = Interval> {
    prop_oneof![
        8 => (double(), double()).prop_map(|(a, b)| point(a).hull(&point(b))),
        8 => (double(), 0..60).prop_map(|(a, k)| point(a).hull(&point(a - a * 0.5f64.powi(k)))),
        1 => double().prop_map(|a| between(a, f64::INFINITY)),
        1 => double().prop_map(|a| between(f64::NEG_INFINITY, a)),
        1 => prop::sample::select(&[Interval::EMPTY, Interval::ENTIRE]),
    ]
}
