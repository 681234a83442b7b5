//! How tight the forms are, and what they offer. `tests/soundness` checks that they enclose.

mod edges;
mod interface;
mod iteration;
mod methods;
#[path = "../oracle/mod.rs"]
mod oracle;
mod order;
mod paper;
mod recurrences;
#[path = "../seeded/mod.rs"]
mod seeded;
#[path = "../../examples/workloads/mod.rs"]
mod workloads;

use qi::prelude::*;

fn interval(lo: f64, hi: f64) -> Interval {
    Interval::new(lo, hi).expect("ordered bounds")
}

fn input<E: Enclosure<Backend = f64>>(lo: f64, hi: f64) -> E {
    E::from(interval(lo, hi))
}

/// Runs a generic test under both forms.
macro_rules! for_both_forms {
    ($($test:ident),* $(,)?) => {
        mod affine {
            $(#[test] fn $test() { super::$test::<qi::Affine>() })*
        }
        mod quadratic {
            $(#[test] fn $test() { super::$test::<qi::QAffine>() })*
        }
    };
}
use for_both_forms;
