//! Crates that are generic over their scalar run on `Real` as they stand.

#[path = "../../../oracle/mod.rs"]
mod oracle;

mod matrices;
mod scalars;

use qi::prelude::*;

/// Asserts that the enclosure holds the true value, and is narrower than `width`.
#[track_caller]
fn assert_narrow(found: Interval, truth: &oracle::Real, width: f64) {
    assert!(truth.is_in(&found) && found.wid() < width, "{found} for {truth}");
}

fn number(text: &str) -> oracle::Real {
    oracle::Real::decimal(text)
}
