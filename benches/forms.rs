//! The cost of the forms: on Nakayama's workloads, on long iterations, and as they grow.

mod timing;
#[path = "../examples/workloads/mod.rs"]
mod workloads;

use std::hint::black_box;

use qi::prelude::*;
use timing::{nanoseconds, yardstick};
use workloads::{
    WORKLOADS, henon,
    recurrences::{filter, rotation},
};

fn time_workloads<E: Enclosure<Backend = f64>>(name: &str) {
    print!("{name:<10}");
    for workload in &WORKLOADS[2..] {
        let inputs = workload.input_box();
        print!("{:>8.0}", nanoseconds(|| workload.bounds::<E>(black_box(&inputs))));
    }
    println!();
}

/// The width of `x` after 1000 steps of the Hénon map, with `tidy` called after each.
fn time_henon<E: Enclosure<Backend = f64>>(name: &str, tidy: impl Fn(&mut E, &mut E)) {
    let start = Interval::new(-1e-5, 1e-5).expect("ordered bounds");
    let run = || {
        let (mut x, mut y) = (E::from(black_box(start)), E::from(start));
        for _ in 0..1000 {
            (x, y) = henon(x, y);
            tidy(&mut x, &mut y);
        }
        x.bounds().wid()
    };
    println!("{name:<44}{:>10.4e}{:>8.3} ms", run(), nanoseconds(run) / 1e6);
}

/// The widths and times of the two linear recurrences, with `tidy` called after each step.
fn time_recurrences<E: Enclosure<Backend = f64>>(
    name: &str,
    steps: usize,
    tidy: impl Fn(&mut E, &mut E),
) {
    let start: Interval = "[0.999, 1.001]".parse().expect("an interval");
    print!("{name:<44}{steps:>8}");
    for recurrence in [rotation, filter] {
        let run = || recurrence(black_box(&start), steps, &tidy).bounds().wid();
        print!("{:>19.12e}{:>8.2}", run(), nanoseconds(run) / 1e6);
    }
    println!();
}

/// The time for each unit of work, at a size and at ten times that size.
fn time_growth<T>(
    name: &str,
    size: usize,
    units: impl Fn(usize) -> usize,
    work: impl Fn(usize) -> T,
) {
    let [small, large] = [size, 10 * size].map(|n| nanoseconds(|| work(n)) / units(n) as f64);
    println!("{name:<44}{size:>10}{small:>8.1}{large:>8.1}{:>8.2}", large / small);
}

fn time_sums<E: Enclosure<Backend = f64>>(name: &str) {
    let unit = Interval::new(0.0, 1.0).expect("ordered bounds");
    let inputs = |n: usize| (0..n).map(move |_| E::from(unit));
    time_growth(&format!("{name}: sum(), a term"), 10_000, |n| n, |n| inputs(n).sum::<E>());
    time_growth(
        &format!("{name}: s = s + x, a term"),
        10_000,
        |n| n,
        |n| inputs(n).reduce(|s, x| s + x),
    );
    let reversed = |n: usize| inputs(n).collect::<Vec<E>>().into_iter().rev().sum::<E>();
    time_growth(&format!("{name}: sum() in reverse, a term"), 10_000, |n| n, reversed);
}

/// The peak resident memory in kB, where the system tells.
fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok())
}

fn time_long_loop() {
    let (workload, mut calls) = (&WORKLOADS[1], 0);
    let inputs = workload.input_box();
    for total in [1_000_000, 10_000_000] {
        for _ in calls..total {
            black_box(workload.bounds::<QAffine>(black_box(&inputs)));
        }
        calls = total;
        let time = nanoseconds(|| workload.bounds::<QAffine>(black_box(&inputs)));
        let memory = peak_memory().map_or("unknown".into(), |size| format!("{size} kB"));
        println!("QAffine on W1 after {total:>8} evaluations: {time:.0} ns, peak memory {memory}");
    }
}

fn main() {
    println!("yardstick: {:.2} ns\n", yardstick());
    println!("{:<10}{}", "ns", (2..8).map(|number| format!("      W{number}")).collect::<String>());
    time_workloads::<Affine>("Affine");
    time_workloads::<QAffine>("QAffine");

    println!("\n{:<44}{:>10}", "Hénon map, 1000 steps", "width");
    time_henon::<Affine>("Affine, all symbols", |_, _| {});
    time_henon::<Affine>("Affine, cut to 40 symbols when over 50", |x, y| {
        if x.symbol_count() > 50 {
            Affine::reduce([x, y], 40);
        }
    });
    time_henon::<QAffine>("QAffine, all symbols", |_, _| {});

    println!(
        "\n{:<44}{:>8}{:>19}{:>8}{:>19}{:>8}",
        "Recurrences", "steps", "rotation", "ms", "filter", "ms"
    );
    time_recurrences::<Affine>("Affine", 5000, |_, _| {});
    time_recurrences::<QAffine>("QAffine", 5000, |_, _| {});
    for steps in [5000, 50_000] {
        time_recurrences::<Affine>("Affine, cut to 8 symbols when over 30", steps, |x, y| {
            if x.symbol_count() > 30 {
                Affine::reduce([x, y], 8);
            }
        });
    }

    if std::env::args().any(|argument| argument == "growth") {
        println!();
        time_long_loop();
        println!("\n{:<44}{:>10}{:>8}{:>8}{:>8}", "ns", "n", "at n", "at 10n", "ratio");
        time_sums::<Affine>("Affine");
        time_sums::<QAffine>("QAffine");
        let near_one = Interval::new(0.999, 1.001).expect("ordered bounds");
        let dense = |n: usize| {
            (0..n).map(|_| QAffine::from(near_one)).sum::<QAffine>().sqr().sqr().recip().bounds()
        };
        time_growth("QAffine: 1/(Σx)⁴, a pair of inputs", 100, |n| n * n / 2, dense);
    }
}
