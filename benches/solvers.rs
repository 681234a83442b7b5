//! The cost of the solvers, on one thread and on two: `cargo bench --bench solvers`.
//!
//! The problems in Minibex files are timed by `cargo bench -p qi-cli`.

mod timing;

use qi::{Expr, SearchOptions, prelude::*};

#[verified]
fn esaki(x: &[f64]) -> Vec<f64> {
    let total: f64 = x.iter().sum();
    let current = |i: usize| ((2.5 * x[i] - 10.5) * x[i] + 11.8) * x[i];
    (0..x.len()).map(|i| current(i) + total - (i + 1) as f64).collect()
}

/// Morgan's model of an economy, with its last variable eliminated.
fn economy(x: &[Expr]) -> Vec<Expr> {
    let n = x.len();
    let lagged = |k: usize| (k..n).map(|i| &x[i] * &x[i - k]).sum::<Expr>() + &x[k - 1];
    let balances = (1..n).map(|k| n as f64 * lagged(k) - k as f64 * &x[n - 1]);
    balances.chain([x.iter().cloned().sum::<Expr>() + 1.0]).collect()
}

#[verified]
fn egg_holder(x: &[f64]) -> f64 {
    let mut sum = 0.0;
    for i in 1..x.len() {
        let (a, b) = (x[i - 1], x[i] + 47.0);
        sum -= b * (b + a / 2.0).abs().sqrt().sin() + a * (a - b).abs().sqrt().sin();
    }
    sum
}

/// Times a search that returns the number of its boxes.
fn row(name: &str, search: impl Fn(&SearchOptions<'_>) -> u64) {
    let time = |threads: usize| {
        let options = SearchOptions::default().threads(threads);
        timing::nanoseconds(|| search(&options)) / 1e6
    };
    let (boxes, one, two) = (search(&SearchOptions::default()), time(1), time(2));
    println!("{name:20}{boxes:8}{one:12.2}{two:12.2}{:10.2}", one / two);
}

fn cube(radius: f64, n: usize) -> Vec<Interval> {
    vec![Interval::new(-radius, radius).unwrap(); n]
}

fn main() {
    println!("{:20}{:>8}{:>12}{:>12}{:>10}", "ms", "boxes", "1 thread", "2 threads", "ratio");
    for n in [5, 8, 10, 12, 30] {
        row(&format!("Esaki, n = {n}"), |options| {
            qi::roots_with(esaki, cube(3.0, n), options).unwrap().boxes
        });
    }
    row("economy, n = 8", |options| {
        qi::roots_with(economy, cube(100.0, 8), options).unwrap().boxes
    });
    row("egg holder, n = 6", |options| {
        qi::minimize_with(egg_holder, cube(512.0, 6), options).unwrap().boxes
    });
    for n in [10, 100] {
        let entry = |i: u32, j: u32| f64::from(i * n + j).powi(2).sin();
        let a: Vec<Vec<f64>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
        let time = timing::nanoseconds(|| qi::solve_linear(&a, &a[0]).unwrap()) / 1e6;
        println!("{:28}{time:12.2}", format!("linear, n = {n}"));
    }
    println!("one dependent fused multiply-add: {:.2} ns", timing::yardstick());
}
