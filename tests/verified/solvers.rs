//! A verified function fits a solver as it stands, and its branches are traced.

use qi::prelude::*;

use crate::harness::interval;

#[verified]
fn circle_and_diagonal([x, y]: [f64; 2]) -> [f64; 2] {
    [x * x + y * y - 0.02, x - y]
}

/// Changes sign at 0 by a jump, and has its one root at 2.
#[verified]
fn jump(x: f64) -> f64 {
    if x < 0.0 {
        return 1.0 - x;
    }
    x - 2.0
}

#[test]
fn roots_of_a_system_with_decimal_literals() {
    let roots = qi::roots(circle_and_diagonal, [interval("[-1, 1]"); 2]);
    assert!(roots.undecided.is_empty() && roots.unique.len() == 2, "{roots:?}");
    assert!(interval("[0.1]").is_subset(&roots.unique[1][0]), "{roots:?}");
}

#[test]
fn no_root_is_invented_at_a_jump() {
    let roots = qi::roots(jump, interval("[-5, 5]"));
    assert!(roots.unique.len() == 1 && roots.unique[0][0].contains(2.0), "{roots:?}");
    assert!(roots.undecided.iter().all(|x| x[0].mag() < 1e-6), "{roots:?}");
}

/// The inner conditions are undefined where the outer one fails.
#[verified]
fn steps_on_the_right(x: f64) -> f64 {
    if x > 0.0 {
        let k = if x.sqrt() < 1.0 { 1 } else { 2 };
        let far = if x.sqrt() < 10.0 { 0 } else { 1 };
        (k + far) as f64
    } else {
        x
    }
}

#[test]
fn a_condition_inside_an_arm_costs_no_point_outside_it() {
    let region = interval("[-1, 2]");
    let roots = qi::roots(|x: qi::Expr| steps_on_the_right(x) + 0.5, region);
    assert!(roots.unique.len() == 1 && roots.unique[0][0].contains(-0.5), "{roots:?}");
    let lowest = qi::minimize(steps_on_the_right, region).value;
    assert!(lowest.contains(-1.0) && lowest.wid() < 1e-6, "{lowest}");
    let range = qi::range(steps_on_the_right, region).outer;
    assert!(region.is_subset(&range) && range.wid() < 3.001, "{range}");
    let integral = qi::integrate(steps_on_the_right, -1.0, 2.0).unwrap().value;
    assert!(integral.contains(2.5) && integral.wid() < 1e-6, "{integral}");
}
