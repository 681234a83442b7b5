//! `verified_module!` on a file with its inner modules, and on a crate of the oldest edition.

use qi::prelude::*;

use crate::modules::{assert_twin, decimal};

#[path = "sources/module/orbit/mod.rs"]
mod orbit;

qi::verified_module!(mod twin = "tests/twins/sources/module/orbit/mod.rs");
qi::verified_module!(mod old = "tests/twins/sources/old/src/lib.rs", features("tenths"));

#[test]
fn the_twin_of_a_file_follows_its_modules() {
    assert_twin((orbit::apoapsis, twin::apoapsis), 0.5, |_| decimal("9567.15"));
}

#[test]
fn a_crate_of_2015_without_std_has_a_twin() {
    let y = qi::enclose(old::shapes::square::measure, iv!(2)).unwrap().unwrap();
    assert!(decimal("0.6").is_in(&y) && y.wid() < 1e-15, "{y}");
    assert_eq!(qi::enclose(old::shapes::square::measure, iv!(-2)), Ok(Err(())));
}
