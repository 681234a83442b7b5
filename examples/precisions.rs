//! Two formulas that cancel badly, in each precision: `cargo run --release --example precisions`.

use std::{hint::black_box, time::Instant};

use qi::{
    Round,
    prelude::*,
    typenum::{U128, U256},
};

/// Rump's polynomial. At (77617, 33096) its terms reach 8e36, and its value is −54767/66192.
#[verified]
fn rump(x: f64, y: f64) -> f64 {
    333.75 * y.powi(6)
        + x * x * (11.0 * x * x * y * y - y.powi(6) - 121.0 * y.powi(4) - 2.0)
        + 5.5 * y.powi(8)
        + x / (2.0 * y)
}

/// The larger root of x² + bx + c, by the school formula.
#[verified]
fn root(b: f64, c: f64) -> f64 {
    (-b + (b * b - 4.0 * c).sqrt()) / 2.0
}

/// The same root with the numerator made rational, so that nothing cancels.
#[verified]
fn stable_root(b: f64, c: f64) -> f64 {
    2.0 * c / (-b - (b * b - 4.0 * c).sqrt())
}

/// How many significant digits the bounds prove: the largest `n` with `width ≤ 10⁻ⁿ·|value|`.
fn correct_digits<B: RoundingBackend>(x: &Interval<B>) -> usize {
    x.mig().div_down(&x.wid()).to_f64(Round::Down).log10().floor() as usize
}

/// The best of several timings, in nanoseconds.
fn time<T>(work: impl Fn() -> T) -> f64 {
    const CALLS: u32 = 50;
    let sample = |_| {
        let start = Instant::now();
        (0..CALLS).for_each(|_| drop(black_box(work())));
        start.elapsed().as_secs_f64() * 1e9 / f64::from(CALLS)
    };
    (0..20).map(sample).fold(f64::INFINITY, f64::min)
}

fn row<B: RoundingBackend>(
    name: &str,
    f: fn(Interval<B>, Interval<B>) -> Interval<B>,
    (x, y): (f64, f64),
) {
    let evaluate = || f(Interval::exact(black_box(x)), Interval::exact(black_box(y)));
    let (bounds, nanoseconds) = (evaluate(), time(evaluate));
    let digits = correct_digits(&bounds);
    let places = (digits + 2).min(34);
    println!("  {name:16}{digits:6}{nanoseconds:9.0}  {bounds:.places$e}");
}

/// Only the type parameter changes from row to row.
macro_rules! table {
    ($title:literal, $f:ident, $point:expr) => {
        let (x, y) = $point;
        println!("{}\n  plain f64 gives {:e}", $title, $f(x, y));
        println!("  {:16}{:>6}{:>9}  bounds", "format", "digits", "ns");
        row::<f64>("f64", $f, (x, y));
        row::<F80>("F80", $f, (x, y));
        row::<DoubleDouble>("DoubleDouble", $f, (x, y));
        row::<BigFloat<U128>>("BigFloat<U128>", $f, (x, y));
        row::<BigFloat<U256>>("BigFloat<U256>", $f, (x, y));
        println!();
    };
}

fn main() {
    table!("Rump's polynomial at (77617, 33096)", rump, (77617.0, 33096.0));
    table!("The larger root of x² + 1e15 x + 1e14 (Kashiwagi)", root, (1e15, 1e14));
    table!("The same root, with a rational numerator", stable_root, (1e15, 1e14));
}
