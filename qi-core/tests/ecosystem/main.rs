//! Enclosures inside other crates: `nalgebra`, `ndarray`, `num-complex` and `serde`.

mod containers;
mod stored;

use qi_core::Interval;

fn read(text: &str) -> Interval {
    text.parse().unwrap()
}
