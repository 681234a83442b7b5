//! The solvers, tried as their users call them.

#![cfg(feature = "solve")]

mod graph;

use qi::Interval;

fn interval(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).unwrap()
}
