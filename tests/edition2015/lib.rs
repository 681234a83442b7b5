//! The macros, as seen from a package of edition 2015.

#![cfg(test)]

extern crate qi;
extern crate trybuild;

use qi::prelude::*;

struct Wheel;

#[verified]
impl Wheel {
    const J: f64 = 1.0 - 0.9;

    fn inertia(&self, x: f64) -> f64 {
        if x.is_nan() {
            0.0
        } else {
            Self::J * x.sqr()
        }
    }
}

#[test]
fn expansions_compile() {
    assert!(iv!(0.1).is_subset(&Wheel.inertia(iv!(1))));
}

#[test]
fn a_refusal_is_its_one_message() {
    trybuild::TestCases::new().compile_fail("refused/*.rs");
}
