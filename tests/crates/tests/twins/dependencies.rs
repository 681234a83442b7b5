//! Twins of code that calls other crates, which may be missing.

use qi::{prelude::*, twin::Cause};

qi::verified_module!(mod optional = "tests/twins/optional/src/lib.rs", skip(absent));

#[test]
fn what_needs_a_missing_crate_is_left_out() {
    let y = qi::enclose(optional::fraction, iv!(2.25)).unwrap();
    assert!(iv!(0.025).is_subset(&y) && y.wid() < 1e-16, "{y}");
    let error = qi::enclose(optional::probability, iv!(1)).unwrap_err();
    assert_eq!(error.cause(), &Cause::Unsupported("`libm::erf`"));
}

#[verified]
mod generic {
    use nalgebra::{RealField, convert};

    pub fn tenth<T: RealField>(x: T) -> T {
        x * convert(0.1)
    }
}

#[test]
fn a_literal_that_nalgebra_converts_keeps_its_decimal_meaning() {
    assert_eq!(qi::enclose(generic::verified::tenth, 3.0), Ok(generic::tenth(3.0)));
    assert_eq!(qi::enclose(generic::verified::tenth, iv!(1)), Ok(iv!(0.1)));
}
