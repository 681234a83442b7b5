//! Global minima, and the boxes that hold the minimisers.

use proptest::{collection::vec, prelude::*};
use qi::{Expr, Minimum, SearchOptions, prelude::*};

use crate::{
    check, exact, holders, interval,
    oracle::Real,
    random::{formula, member_and_side},
    size,
};

pub const LEAST_OF_CAMEL: &str = "-1.0316284534898773504";

#[verified]
pub fn camel(x: f64, y: f64) -> f64 {
    (4.0 - 2.1 * x * x + x.powi(4) / 3.0) * x * x + x * y + (4.0 * y * y - 4.0) * y * y
}

/// The minimum has this value to the default tolerance, and is taken at these points alone.
#[track_caller]
fn assert_minimum(found: &Minimum, value: f64, minimizers: &[&[f64]]) {
    assert!(found.complete && found.value.contains(value), "{found:?}");
    assert!(found.value.wid() <= 1e-6 * value.abs().max(1.0), "{found:?}");
    assert!(minimizers.iter().all(|x| holders(&found.minimizers, &exact(x)) > 0), "{found:?}");
    assert!(
        found.minimizers.len() == minimizers.len() && size(&found.minimizers) < 0.01,
        "{found:?}"
    );
}

#[test]
fn the_six_hump_camel_has_two_minimisers() {
    let found = qi::minimize(camel, [interval(-30.0, 30.0); 2]);
    assert!(Real::decimal(LEAST_OF_CAMEL).is_in(&found.value), "{found:?}");
    assert!(found.value.wid() < 1.1e-6 && found.minimizers.len() == 2, "{found:?}");
    let at = ["0.08984201310031806242", "-0.71265640302073963340"].map(Real::decimal);
    assert_eq!(holders(&found.minimizers, &at), 1);
    assert_eq!(holders(&found.minimizers, &at.map(|x| -x)), 1);
    let point = found.point.unwrap();
    assert!(!camel(Interval::exact(point[0]), Interval::exact(point[1])).is_disjoint(&found.value));
}

#[test]
fn a_minimiser_may_lie_on_a_face_or_in_a_corner() {
    let region = [interval(1.0, 2.0), interval(-3.0, 3.0)];
    let face = qi::minimize(|x: Expr, y: Expr| (&x - &y).sqr() + x, region);
    assert_minimum(&face, 1.0, &[&[1.0, 1.0]]);
    let corners = qi::minimize(|x: Expr, y: Expr| -(x * y).sqr(), region);
    assert_minimum(&corners, -36.0, &[&[2.0, -3.0], &[2.0, 3.0]]);
}

#[test]
fn kinks_jumps_and_the_ends_of_a_domain_are_not_overlooked() {
    #[verified]
    fn step(x: f64) -> f64 {
        if x < 1.0 { 3.0 - x } else { x }
    }
    let x = interval(-4.0, 5.0);
    let kink = qi::minimize(|x: Expr, y: Expr| (&x - 1.0).abs() + (x + y).abs(), [x; 2]);
    assert_minimum(&kink, 0.0, &[&[1.0, -1.0]]);
    assert_minimum(&qi::minimize(step, x), 1.0, &[&[1.0]]);
    assert_minimum(&qi::minimize(|x: Expr| (&x - 2.0).sqrt() + x, x), 2.0, &[&[2.0]]);
    assert_minimum(&qi::minimize(|x: Expr| 0.0 * (&x - 2.0).sqrt() + x, x), 2.0, &[&[2.0]]);
}

#[test]
fn a_region_may_be_unbounded() {
    let valley = |x: Expr, y: Expr| 100.0 * (y - x.sqr()).sqr() + (1.0 - x).sqr();
    assert_minimum(&qi::minimize(valley, [Interval::ENTIRE; 2]), 0.0, &[&[1.0, 1.0]]);
    let not_taken = qi::minimize(|x: Expr| x.exp(), Interval::ENTIRE);
    assert!(not_taken.value.contains(0.0) && not_taken.value.wid() < 1e-6, "{not_taken:?}");
    let bottomless = qi::minimize(|x: Expr| x.powi(3), Interval::ENTIRE);
    assert!(bottomless.value.inf() == f64::NEG_INFINITY && bottomless.value.sup() < -1e300);
}

#[test]
fn a_function_that_is_nowhere_defined_has_no_minimum() {
    for region in [interval(-2.0, -1.0), Interval::EMPTY] {
        let found = qi::minimize(|x: Expr| x.ln(), region);
        assert!(found.complete && found.value.is_empty(), "{found:?}");
        assert!(found.minimizers.is_empty() && found.point.is_none(), "{found:?}");
    }
}

#[test]
fn independent_terms_are_minimised_one_by_one() {
    let term = |x: &Expr| x.sqr() + 10.0 * (1.0 - (2.0 * Expr::pi() * x).cos());
    let rastrigin = |x: &[Expr]| x.iter().map(term).sum::<Expr>();
    let found = qi::minimize(rastrigin, vec![interval(-4.0, 5.0); 50]);
    assert_minimum(&found, 0.0, &[&[0.0; 50]]);
    assert!(found.boxes < 1000, "{found:?}");
}

#[test]
fn the_bounds_hold_for_every_value_of_a_parameter() {
    let p = Expr::from(interval(1.0, 1.5));
    let found = qi::minimize(|x: Expr| (x - &p).sqr() + p, interval(-4.0, 4.0));
    assert!(found.complete && interval(1.0, 1.5).is_subset(&found.value), "{found:?}");
    assert!(found.value.is_subset(&interval(0.99, 1.8)), "{found:?}");
    assert!([1.0, 1.2, 1.5].iter().all(|&p| holders(&found.minimizers, &exact(&[p])) > 0));
}

#[test]
fn a_border_that_no_double_holds_is_respected() {
    let tenth: Interval = "[0.1]".parse().unwrap();
    let inner = [interval(tenth.sup(), 1.0)];
    let options = SearchOptions::default().inner_region(&inner).tolerance(0.0);
    let found = qi::minimize_with(|x: Expr| x, interval(tenth.inf(), 1.0), &options).unwrap();
    assert!(Real::decimal("0.1").is_in(&found.value) && found.value.wid() < 1e-16, "{found:?}");
    assert!(found.complete && !found.tolerance_met);
}

/// `|g(x) − g(m)|` and its square are least at `m`, whatever `g` is.
#[test]
fn no_operation_loses_a_minimiser() {
    let cases = (vec(formula(), 1..3), vec(member_and_side(), 1..4), any::<bool>());
    check(250, cases, |(terms, sides, squared)| {
        let (least, region): (Vec<f64>, Vec<Interval>) = sides.into_iter().unzip();
        let point: Vec<Decorated> = least.iter().map(|&x| Decorated::exact(x)).collect();
        if terms.iter().any(|g| g.at(&point).decoration() < Decoration::Def) {
            return Ok(());
        }
        let constants: Vec<Expr> = least.iter().map(|&x| Expr::exact(x)).collect();
        let f = |x: &[Expr]| -> Expr {
            let errors = terms.iter().map(|g| g.at(x) - g.at(&constants));
            errors.map(|error| if squared { error.sqr() } else { error.abs() }).sum()
        };
        let options = SearchOptions::default().threads(1).max_boxes(40);
        let found = qi::minimize_with(f, region, &options).unwrap();
        prop_assert!(found.value.contains(0.0), "{found:?}");
        prop_assert!(holders(&found.minimizers, &exact(&least)) > 0, "{found:?}");
        Ok(())
    });
}
