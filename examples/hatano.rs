//! Tables 6.2 and 6.3 of Hatano's thesis: all operating points of a circuit of `n` Esaki diodes, by
//! his methods A and B and by the default.
//!
//! Run it with `cargo run --release --example hatano`. An argument gives the largest `n`.

use std::{error::Error, time::Instant};

use qi::{RootMethod, SearchOptions, prelude::*};

#[verified]
fn esaki(x: &[f64]) -> Vec<f64> {
    let total: f64 = x.iter().sum();
    let current = |i: usize| ((2.5 * x[i] - 10.5) * x[i] + 11.8) * x[i];
    (0..x.len()).map(|i| current(i) + total - (i + 1) as f64).collect()
}

/// The boxes that the thesis examines, from two diodes on.
const METHODS: [(&str, RootMethod, &[u64]); 3] = [
    ("A", RootMethod::PseudoAffine, &[158, 1168, 9966, 73828]),
    ("B", RootMethod::Interval, &[464, 4606, 41606, 326866]),
    ("default", RootMethod::Contraction, &[]),
];

fn main() -> Result<(), Box<dyn Error>> {
    let most: usize = match std::env::args().nth(1) {
        Some(text) => text.parse().map_err(|_| format!("`{text}` is not a number of diodes"))?,
        None => 5,
    };
    println!(" n  method   solutions  undecided     boxes  in the thesis        ms");
    for n in 2..=most {
        for (name, method, thesis) in METHODS {
            let options = SearchOptions::default().method(method).threads(1);
            let start = Instant::now();
            let found = qi::roots_with(esaki, vec![Interval::new(-3.0, 3.0)?; n], &options)?;
            println!(
                "{n:2}  {name:8}{:10}{:11}{:10}{:>15}{:10.2}",
                found.unique.len(),
                found.undecided.len(),
                found.boxes,
                thesis.get(n - 2).map_or(String::new(), u64::to_string),
                start.elapsed().as_secs_f64() * 1e3,
            );
        }
    }
    Ok(())
}
