//! What `#[verified]` costs beside the same code written by hand: `cargo bench --bench verified`.

#[allow(dead_code, reason = "each benchmark uses a part")]
mod timing;

use std::hint::black_box;

use qi::{Relation, prelude::*};

use self::timing::nanoseconds;

/// Defines the functions with the attribute, and as they stand in `plain`.
macro_rules! twice {
    ($($function:item)*) => {
        $(#[verified] $function)*

        mod plain {
            $($function)*
        }
    };
}

twice! {
    pub(crate) fn quintic(x: f64) -> f64 {
        ((((0.6 * x + 37.5) * x + 935.0) * x + 11625.0) * x + 72072.0) * x + 38.33
    }

    pub(crate) fn horner(coefficients: &[f64], x: f64) -> f64 {
        let mut sum = 0.0;
        for c in coefficients {
            sum = sum * x + c;
        }
        sum
    }

    pub(crate) fn leaky(x: f64) -> f64 {
        if x > 0.0 { x } else { 0.25 * x }
    }

    pub(crate) fn early(x: f64) -> f64 {
        if x > 0.0 {
            return x;
        }
        0.25 * x
    }

    pub(crate) fn wrap(mut x: f64) -> f64 {
        while x > 0.0 {
            x -= 0.015625;
        }
        x
    }

    pub(crate) fn wave(x: f64) -> f64 {
        const WEIGHTS: [f64; 4] = [0.1, 0.7, -0.3, 0.9];
        (0..4).map(|k| WEIGHTS[k] * (std::f64::consts::PI * k as f64 * x).sin()).sum()
    }
}

fn quintic_by_hand(x: Interval, [a, b]: [Interval; 2]) -> Interval {
    ((((a * x + 37.5) * x + 935.0) * x + 11625.0) * x + 72072.0) * x + b
}

fn horner_by_hand(coefficients: &[Interval], x: Interval) -> Interval {
    coefficients.iter().fold(Interval::exact(0.0), |sum, c| sum * x + c)
}

fn leaky_by_hand(x: Interval) -> Interval {
    Interval::exact(0.0).select(Relation::Less, &x, x, 0.25 * x)
}

fn wrap_by_hand(mut x: Interval) -> Interval {
    while x.inf() > 0.0 {
        x -= 0.015625;
    }
    x
}

fn wave_by_hand(x: Interval, weights: &[Interval; 4], pi: Interval) -> Interval {
    (0..4).map(|k| weights[k] * (pi * k as f64 * x).sin()).sum()
}

#[verified]
fn sum(terms: &[f64]) -> f64 {
    let mut sum = 0.0;
    for x in terms {
        sum += x;
    }
    sum
}

#[verified]
fn count_positive(values: &[f64]) -> f64 {
    let mut count = 0.0;
    for &x in values {
        count += if x > 0.0 { 1.0 } else { 0.0 };
    }
    count
}

fn compare<T>(name: &str, verified: impl FnMut() -> T, by_hand: impl FnMut() -> T) {
    let (verified, by_hand) = (nanoseconds(verified), nanoseconds(by_hand));
    println!("{name:<22}{verified:>9.1}{by_hand:>9.1}{:>7.2}", verified / by_hand);
}

fn main() {
    let interval = |text: &str| text.parse::<Interval>().expect("a valid interval");
    let (x, unit) = (interval("[0.7, 0.71]"), interval("[-1, 1]"));
    let (decimals, coefficients) = ([real!(0.6), real!(38.33)], [interval("[0.1, 0.2]"); 100]);
    println!("{:<22}{:>9}{:>9}{:>7}", "Interval, ns", "verified", "by hand", "ratio");
    // Through pointers, so that neither is inlined into the loop that times it.
    let verified = black_box(quintic as fn(Interval) -> Interval);
    let by_hand = black_box(quintic_by_hand as fn(Interval, _) -> Interval);
    compare("quintic", || verified(black_box(x)), || by_hand(black_box(x), decimals));
    compare(
        "Horner, 100 terms",
        || horner(black_box(&coefficients), black_box(x)),
        || horner_by_hand(black_box(&coefficients), black_box(x)),
    );
    for (name, x) in [("decided if", -x), ("undecided if", unit)] {
        compare(name, || leaky(black_box(x)), || leaky_by_hand(black_box(x)));
    }
    for (name, x) in [("decided return", -x), ("undecided return", unit)] {
        compare(name, || early(black_box(x)), || leaky_by_hand(black_box(x)));
    }
    let (point, weights) =
        (Interval::exact(0.7), [real!(0.1), real!(0.7), real!(-0.3), real!(0.9)]);
    compare("while, 45 turns", || wrap(black_box(point)), || wrap_by_hand(black_box(point)));
    let pi = Interval::pi();
    compare("sum of sines", || wave(black_box(x)), || wave_by_hand(black_box(x), &weights, pi));

    println!("\n{:<22}{:>9}{:>9}{:>7}", "f64, ns", "verified", "plain", "ratio");
    let (x, coefficients) = (|| black_box(0.7), [0.1; 100]);
    compare("quintic", || quintic(x()), || plain::quintic(x()));
    compare(
        "Horner, 100 terms",
        || horner(black_box(&coefficients), x()),
        || plain::horner(black_box(&coefficients), x()),
    );
    compare("decided if", || leaky(x()), || plain::leaky(x()));
    compare("decided return", || early(x()), || plain::early(x()));
    compare("while, 45 turns", || wrap(x()), || plain::wrap(x()));
    compare("sum of sines", || wave(x()), || plain::wave(x()));

    println!("\n{:<22}{:>9}{:>9}", "ns per element", "1,000", "100,000");
    let sizes = [1_000, 100_000];
    let [few, many] = sizes.map(|n| {
        let terms: Vec<_> = (0..n).map(|_| Affine::from(unit)).collect();
        nanoseconds(|| sum(&terms)) / f64::from(n)
    });
    println!("{:<22}{few:>9.1}{many:>9.1}", "sum of affine forms");
    let [few, many] = sizes.map(|n| {
        let values = vec![unit; n as usize];
        nanoseconds(|| count_positive(&values)) / f64::from(n)
    });
    println!("{:<22}{few:>9.1}{many:>9.1}", "undecided ifs");
}
