//! Functions with the attribute, called with reals.

use qi::{Real, prelude::*};

use crate::arithmetics::{RUNNERS, assert_range};

#[verified]
fn step(x: f64) -> f64 {
    if x < 0.0 { 0.1 } else { 2.0 }
}

#[verified]
fn early(x: f64) -> f64 {
    if x > 1.0 {
        return 5.0;
    }
    3.0
}

#[verified]
fn checked(x: f64) -> f64 {
    assert!(x >= 0.0);
    x.sqrt()
}

#[verified]
fn is_large(x: f64) -> bool {
    x > 1.0
}

#[verified]
fn at_both(f: impl Fn(f64) -> f64, x: f64) -> f64 {
    if x > 0.0 { f(x) } else { f(-x) }
}

#[test]
fn their_branches_are_joined() {
    assert_range(step, iv!(-1, 1), iv!(0.1, 2));
    assert_range(|x| early(x + x), iv!(0, 1), iv!(3, 5));
    assert_eq!(qi::enclose(step, -1.0), Ok(0.1));
}

#[test]
fn they_know_what_the_path_has_decided() {
    assert_range(|x| if x < real!(0.0) { real!(2.0) } else { step(x) }, iv!(-1, 1), iv!(2));
}

#[test]
fn their_choices_go_to_the_caller() {
    assert_range(|x| Real::from(if is_large(x) { 7 } else { 4 }), iv!(0, 2), iv!(4, 7));
}

#[test]
fn a_failed_assertion_leaves_the_result_undefined() {
    assert_range(checked, iv!(-1, 4), iv!(0, 2));
    let decoration = |x| qi::enclose(checked, Decorated::from(x)).unwrap().decoration();
    assert_eq!([iv!(-1, 4), iv!(1, 4)].map(decoration), [Decoration::Trv, Decoration::Com]);
}

#[test]
fn what_a_closure_learns_in_one_arm_does_not_leak() {
    let limited = |x: Real| if x > real!(1.0) { real!(1.0) } else { x };
    for runner in RUNNERS {
        let found = runner.bounds(|x| at_both(limited, x) * Real::from(0) + x, iv!(-3, 3));
        assert!(iv!(-3, 3).is_subset(&found) && found.wid() < 7.0, "{}: {found}", runner.name);
        let found = runner.bounds(|x| at_both(limited, x), iv!(-3, 3));
        assert!(iv!(0, 1).is_subset(&found) && found.is_common(), "{}: {found}", runner.name);
    }
}

#[test]
fn a_derivative_can_be_taken_inside() {
    assert_range(|x| qi::derivative(checked, x).1, iv!(4), iv!(0.25));
}

#[test]
fn an_expression_from_a_macro_stays_whole() {
    macro_rules! scaled_by {
        ($factor:expr) => {
            #[verified]
            mod scaled {
                macro_rules! same {
                    ($value:expr) => {
                        $value
                    };
                }

                pub fn both(x: f64) -> [f64; 2] {
                    [$factor * x, same!(x * $factor)]
                }
            }
        };
    }
    scaled_by!(1.0 + 2.0);
    assert_eq!(scaled::both(5.0), [15.0; 2]);
    assert_eq!(qi::enclose(scaled::verified::both, iv!(5)), Ok([iv!(15); 2]));
}
