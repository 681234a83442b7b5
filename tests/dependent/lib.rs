//! The macros, as seen from a package that gives the library another name.

#![cfg(test)]

use bounds::prelude::*;

#[verified]
fn tenth_of_size(x: f64) -> f64 {
    if x < 0.0 { -0.1 * x } else { 0.1 * x }
}

#[test]
fn expansions_use_the_new_name() {
    assert_eq!(tenth_of_size(Interval::<f64>::exact(-1.0)), real!(0.1 as Interval));
    assert_eq!(decimal!(0.1).to_f64(), 0.1);
}

#[test]
fn refusals_name_the_cause_and_the_mend() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("refused/*.rs");
    // With a program that must pass, all are built and not only checked. Only that finds the calls
    // that are refused for enclosures alone.
    cases.pass("accepted/*.rs");
}
