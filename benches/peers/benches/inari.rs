//! `Interval` beside inari, in nanoseconds for one operation.
//!
//! inari builds only with a flag such as `-Ctarget-cpu=haswell`. Without one, qi is timed alone.

#[path = "../../timing/mod.rs"]
mod timing;

use std::hint::black_box;

use qi::{Interval, slice};
use timing::{nanoseconds, yardstick};

const LENGTH: usize = 1000;
const DEGREE: usize = 10;
const ROUNDS: usize = 5;

/// Bounds that start between `from` and `to`, of a width up to 0.1.
fn bounds(seed: u64, from: f64, to: f64) -> Vec<(f64, f64)> {
    let mut state = seed;
    let mut random = || {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 11) as f64 / (1u64 << 53) as f64
    };
    let mut draw = || {
        let lo = from + (to - from) * random();
        (lo, lo + 0.1 * random())
    };
    (0..LENGTH).map(|_| draw()).collect()
}

/// The time for one of `results[i] = f(x[i], y[i])`.
fn each<T: Copy>(x: &[T], y: &[T], f: impl Fn(T, T) -> T) -> f64 {
    let mut results = x.to_vec();
    let pass = || {
        for ((result, &x), &y) in results.iter_mut().zip(black_box(x)).zip(black_box(y)) {
            *result = f(x, y);
        }
        black_box(&mut results);
    };
    nanoseconds(pass) / x.len() as f64
}

/// The name and the time of every workload, for a library's constructor and its dot product.
macro_rules! workloads {
    ($new:expr, $dot:expr) => {{
        let data =
            |seed, from, to| bounds(seed, from, to).into_iter().map($new).collect::<Vec<_>>();
        let (x, y, positive) = (data(1, -4.0, 4.0), data(2, -4.0, 4.0), data(3, 0.1, 8.0));
        let widened = |(lo, _)| $new((lo, lo + 0.3));
        let wide: Vec<_> = bounds(4, -4.0, 4.0).into_iter().map(widened).collect();
        let far = data(5, 1e12, 2e12);
        // Of both signs, but never around zero.
        let divisors: Vec<_> =
            positive.iter().zip(&y).map(|(&p, y)| if y.inf() < 0.0 { -p } else { p }).collect();
        let (leading, lower, exponent) = (y[0], &y[1..=DEGREE], black_box(7));
        vec![
            ("add", each(&x, &y, |x, y| x + y)),
            ("mul", each(&x, &y, |x, y| x * y)),
            ("div", each(&x, &divisors, |x, y| x / y)),
            ("sqr", each(&x, &y, |x, _| x.sqr())),
            ("sqrt", each(&positive, &y, |x, _| x.sqrt())),
            ("mul_add", each(&x, &y, |x, y| x.mul_add(y, leading))),
            (
                "Horner, degree 10",
                each(&x, &y, |x, _| lower.iter().fold(leading, |p, &c| p * x + c)),
            ),
            ("powi(7)", each(&x, &y, |x, _| x.powi(exponent))),
            ("pow", each(&positive, &y, |x, y| x.pow(y))),
            ("exp", each(&x, &y, |x, _| x.exp())),
            ("ln", each(&positive, &y, |x, _| x.ln())),
            ("sin", each(&x, &y, |x, _| x.sin())),
            ("cos", each(&x, &y, |x, _| x.cos())),
            ("sin, 0.3 wide", each(&wide, &y, |x, _| x.sin())),
            ("cos, 0.3 wide", each(&wide, &y, |x, _| x.cos())),
            ("sin, beyond 1e12", each(&far, &y, |x, _| x.sin())),
            ("tan", each(&x, &y, |x, _| x.tan())),
            ("atan", each(&x, &y, |x, _| x.atan())),
            ("dot, a term", nanoseconds(|| $dot(black_box(&x), black_box(&y))) / LENGTH as f64),
        ]
    }};
}

type Times = Vec<(&'static str, f64)>;

fn ours() -> Times {
    let new = |(lo, hi): (f64, f64)| Interval::new(lo, hi).unwrap();
    let mut times = workloads!(new, slice::dot);
    let x: Vec<_> = bounds(1, -4.0, 4.0).into_iter().map(new).collect();
    times.push(("sum, a term", nanoseconds(|| slice::sum(black_box(&x))) / LENGTH as f64));
    for (name, n) in [("matmul 8, a term", 8), ("matmul 200, a term", 200)] {
        let a: Vec<_> = x.iter().copied().cycle().take(n * n).collect();
        let product = nanoseconds(|| slice::matmul(black_box(&a), black_box(&a), [n; 3]));
        times.push((name, product / n.pow(3) as f64));
    }
    times.push(("yardstick", yardstick()));
    times
}

#[cfg(all(target_arch = "x86_64", target_feature = "fma"))]
fn theirs() -> Times {
    use inari::Interval;
    let dot = |x: &[Interval], y: &[Interval]| {
        x.iter().zip(y).fold(inari::const_interval!(0.0, 0.0), |sum, (&x, &y)| sum + x * y)
    };
    workloads!(|bounds: (f64, f64)| Interval::try_from(bounds).unwrap(), dot)
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "fma")))]
fn theirs() -> Times {
    Vec::new()
}

fn main() {
    let least = |a: Times, b: Times| a.iter().zip(b).map(|(a, b)| (a.0, a.1.min(b.1))).collect();
    // The two take turns, so that a slow spell of the machine hits both.
    let (qi, inari) = (1..ROUNDS)
        .fold((ours(), theirs()), |(qi, inari), _| (least(qi, ours()), least(inari, theirs())));
    println!("{:20} {:>8} {:>8} {:>6}", "ns", "qi", "inari", "ratio");
    for (i, (name, time)) in qi.iter().enumerate() {
        match inari.get(i) {
            Some((_, peer)) => println!("{name:20} {time:8.2} {peer:8.2} {:6.1}", peer / time),
            None => println!("{name:20} {time:8.2}"),
        }
    }
}
