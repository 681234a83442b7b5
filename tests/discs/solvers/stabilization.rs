//! Zero rewriting, on the algorithms of the example.

#[path = "../../../examples/stabilize/algorithms.rs"]
mod algorithms;

use algorithms::{Gcd, RealRoots};
use qi::{Algorithm, ZeroRewriting, prelude::*, stabilize};

#[test]
fn a_common_factor_that_doubles_miss() {
    // (x − 0.1)(x − 0.2)(x − 0.3) and (x − 0.1)(x − 0.3)(x + 0.7)
    let gcd = Gcd(&["1", "-0.6", "0.11", "-0.006"], &["1", "0.3", "-0.25", "0.021"]);
    assert_ne!(gcd.compute::<f64>().len(), 3);
    assert_eq!(stabilize(&gcd, 3).unwrap().answer, [1.0, -0.4, 0.03]);
}

#[test]
fn a_double_root_that_doubles_miscount() {
    // (x − 0.1)²(x − 0.3)
    let count = RealRoots(&["1", "-0.5", "0.07", "-0.003"]);
    assert_ne!(count.compute::<f64>(), 2);
    assert_eq!(stabilize(&count, 3).unwrap().answer, 2);
}

#[test]
fn the_precision_rises_until_close_roots_part() {
    // (x − 1)² − 10⁻⁴⁰
    let count = RealRoots(&["1", "-2", "0.9999999999999999999999999999999999999999"]);
    let settled = stabilize(&count, 3).unwrap();
    assert_eq!((count.run::<f64>(), settled.answer, settled.precision), (1, 2, 256));
    assert_eq!(stabilize(&count, 5).unwrap_err().precision, 2048);
}

#[test]
fn only_bounded_intervals_around_zero_are_rewritten() {
    let number = |text: &str| ZeroRewriting::<f64>::new(text.parse().unwrap());
    assert!(number("[-1e-9, 1e-20]").is_zero() && !number("[1e-20, 1e-9]").is_zero());
    assert!(number("[entire]").to_f64().is_nan() && number("0").recip().to_f64().is_nan());
}
