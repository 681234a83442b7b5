//! How tight Taylor models are, and what they offer. `tests/soundness` checks that they enclose.

mod edges;
mod interface;
mod tightness;
#[path = "../../examples/workloads/mod.rs"]
mod workloads;

use qi::{TaylorModel, prelude::*};

type Model = TaylorModel<f64, 5>;

fn interval(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).expect("ordered bounds")
}

fn input(lo: f64, hi: f64) -> Model {
    Model::from(interval(lo, hi))
}

/// Asserts that the bounds hold `[lo, hi]`, and reach at most `excess` past it.
#[track_caller]
fn assert_range(model: &Model, [lo, hi]: [f64; 2], excess: f64) {
    let (bounds, range) = (model.bounds(), interval(lo, hi));
    assert!(range.is_subset(&bounds) && bounds.distance(&range) <= excess, "{model:?}");
}
