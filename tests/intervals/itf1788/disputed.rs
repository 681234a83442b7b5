//! The vectors whose expected result we hold to be wrong, with the result that is required instead.

use super::reader::Value;
use crate::between;

/// The lower bound exceeds the upper one, by less than a step. The vectors expect an interval and a
/// warning that the text may be invalid. An exact comparison shows that it is.
const REVERSED: [&str; 3] = [
    "[1.0000000000000002,1.0000000000000001]",
    "[10000000000000001/10000000000000000,10000000000000002/10000000000000001]",
    "[0x1.00000000000002p0,0x1.00000000000001p0]",
];

/// For `1/4 ≤ x ≤ 1`, `xʸ ≥ 2` needs `y ≤ −1/2`. The vectors expect more than that half-line.
const NOT_TIGHTEST: [&str; 2] = [
    "powRev2 [0.25, 0.5] [2.0, infinity] [entire] =",
    "powRev2 [0.25, 1.0] [2.0, infinity] [entire] =",
];

pub fn correction(source: &str) -> Option<Value> {
    if REVERSED.iter().any(|text| source.contains(text)) {
        Some(Value::Refused)
    } else {
        let is_listed = NOT_TIGHTEST.iter().any(|call| source.starts_with(call));
        is_listed.then(|| between(f64::NEG_INFINITY, -0.5).into())
    }
}
