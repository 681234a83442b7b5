//! Every solver takes code over reals.

use qi::{
    Real, SearchOptions, enclosing,
    prelude::*,
    twin::{Cause, consts, trace},
};

/// Changes sign at 0 by a jump, and has its one root at 2.
fn jump(x: Real) -> Real {
    if x < real!(0.0) { Real::from(1) - x } else { x - Real::from(2) }
}

fn circle_and_diagonal(x: Real, y: Real) -> [Real; 2] {
    [x * x + y * y - real!(0.02 as Real), x - y]
}

#[track_caller]
fn assert_near(found: Interval, truth: Interval, width: f64) {
    assert!(truth.is_subset(&found) && found.wid() <= truth.wid() + width, "{found} for {truth}");
}

#[test]
fn ranges_and_minima() {
    assert_near(qi::range(enclosing(jump), iv!(-3, 3)).outer, iv!(-2, 4), 1e-3);
    let bowl = |x: &[Real]| {
        x.iter().map(|&x| (x - real!(0.1 as Real)).powi(2)).sum::<Real>() + Real::from(1)
    };
    assert_near(qi::minimize(enclosing(bowl), vec![iv!(-1, 1); 3]).value, iv!(1), 1e-3);
}

#[test]
fn roots() {
    let roots = qi::roots(enclosing(jump), iv!(-5, 5));
    assert!(roots.unique.len() == 1 && roots.unique[0][0].contains(2.0), "{roots:?}");
    let roots = qi::roots(enclosing(circle_and_diagonal), [iv!(-1, 1); 2]);
    assert!(roots.undecided.is_empty() && roots.unique.len() == 2, "{roots:?}");
    let root: Vec<Interval> =
        qi::verify_root(enclosing(circle_and_diagonal), [0.11, 0.09]).unwrap();
    assert_near(root[0], iv!(0.1), 1e-14);
    assert_near(qi::verify_root(enclosing(jump), 2.1).unwrap()[0], iv!(2), 1e-14);
}

#[test]
fn integrals() {
    let area: Interval = qi::integrate(enclosing(jump), -1.0, 1.0).unwrap().value;
    assert_near(area, iv!(0), 1e-6);
    let wave = |x: Real| x.cos().powi(2) / consts::PI;
    let area: Interval =
        qi::integrate_periodic(enclosing(wave), &Default::default()).unwrap().value;
    assert_near(area, iv!(1), 1e-10);
}

#[test]
fn derivatives() {
    assert_eq!(qi::derivative(enclosing(jump), iv!(-2, -1)), (iv!(2, 3), iv!(-1)));
    assert_eq!(qi::derivative(enclosing(jump), 3.0), (1.0, 1.0));
    let product = enclosing(|[x, y]: [Real; 2]| x * y);
    assert_eq!(qi::gradient(product, [iv!(2), iv!(3)]), (iv!(6), [iv!(3), iv!(2)]));
    let (_, rows) = qi::jacobian(enclosing(circle_and_diagonal), [iv!(2), iv!(3)]);
    assert_eq!(rows, [[iv!(4), iv!(6)], [iv!(1), iv!(-1)]]);
}

#[test]
fn an_error_proves_nothing_and_trace_names_it() {
    let f = |x: Real| if x > real!(0.5) { x.next_up() } else { x };
    let options = SearchOptions::default().max_boxes(50);
    assert_eq!(qi::range_with(enclosing(f), iv!(0, 1), &options).unwrap().outer, Interval::ENTIRE);
    assert_eq!(trace(f, iv!(0, 1)).unwrap_err().cause(), &Cause::Unsupported("`next_up`"));
    assert_near(trace(f, iv!(0, 0.25)).unwrap().range(&options).unwrap().outer, iv!(0, 0.25), 1e-9);
    assert_eq!(trace(circle_and_diagonal, [iv!(0, 1); 2]).unwrap().output_count(), 2);
}
