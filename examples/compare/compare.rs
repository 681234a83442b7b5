//! Eight functions, each written once over `f64`, in every arithmetic: range, width and time.
//!
//! Run it with `cargo run --release --example compare`.

#[path = "../../benches/timing/mod.rs"]
#[allow(dead_code)]
mod timing;
#[path = "../workloads/mod.rs"]
mod workloads;

use std::hint::black_box;

use qi::prelude::*;
use workloads::{WORKLOADS, Workload};

fn row<E: Enclosure<Backend = f64>>(name: &str, workload: &Workload) {
    let inputs = workload.input_box();
    let bounds = workload.bounds::<E>(&inputs);
    let time = timing::nanoseconds(|| workload.bounds::<E>(black_box(&inputs)));
    println!("    {name:<10}{:<40}{:>12.4e}{time:>8.0} ns", format!("{bounds:.7e}"), bounds.wid());
}

fn main() {
    println!("    {:<10}{:<40}{:>12}{:>11}", "", "range", "width", "time");
    for workload in &WORKLOADS {
        println!("W{}  {}  on {}", workload.number, workload.formula, workload.inputs.join(" × "));
        println!("    {:<10}{}", "true", workload.true_range);
        row::<Interval>("Interval", workload);
        row::<Affine>("Affine", workload);
        row::<QAffine>("QAffine", workload);
        row::<qi::TaylorModel<f64, 5>>("Taylor 5", workload);
    }
}
