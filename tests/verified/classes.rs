//! `is_nan`, `is_finite` and `is_infinite`.

use qi::{Dual, MeanValue, prelude::*};

use crate::harness::interval;

#[verified]
fn root_or(x: f64, fallback: f64) -> f64 {
    let r = x.sqrt();
    if r.is_nan() { fallback } else { r }
}

fn root_or_seven<E: Enclosure<Backend = f64>>(x: &str) -> Interval {
    root_or(E::from(interval(x)), E::exact(7.0)).bounds()
}

#[test]
fn a_value_that_may_be_undefined_has_both_answers() {
    let with_a_record = [
        root_or_seven::<Decorated>,
        root_or_seven::<Affine>,
        root_or_seven::<QAffine>,
        root_or_seven::<MeanValue>,
    ];
    for f in with_a_record {
        assert_eq!(f("[1, 4]"), interval("[1, 2]"));
    }
    for f in with_a_record.into_iter().chain([root_or_seven::<Interval> as _]) {
        assert_eq!(f("[-1, 4]"), interval("[0, 7]"));
        assert_eq!(f("[-2, -1]"), interval("[7, 7]"));
    }
    assert!(interval("[1, 2]").is_subset(&root_or_seven::<Interval>("[1, 4]")));
    assert_eq!([root_or(-1.0, 7.0), root_or(4.0, 7.0)], [7.0, 2.0]);
}

#[verified]
fn two_tests(x: f64, y: f64) -> f64 {
    let (r, s) = (x.sqrt(), y.sqrt());
    match (r.is_nan(), s.is_nan()) {
        (true, false) => -1.0,
        (false, true) => 1.0,
        _ => 0.0,
    }
}

#[test]
fn one_undecided_test_says_nothing_of_the_next() {
    let x = interval("[-1, 1]");
    assert_eq!(two_tests(x, x), x);
    assert_eq!(two_tests(Affine::from(x), Affine::from(x)).bounds(), x);
    #[cfg(feature = "solve")]
    assert_eq!(two_tests(qi::Expr::from(x), qi::Expr::from(x)).bounds(), x);
}

#[verified]
fn classes(x: f64) -> [f64; 3] {
    [x.is_nan(), f64::is_finite(x), x.is_infinite()].map(f64::from)
}

#[verified]
fn classes_of_a_quotient(x: f64) -> [f64; 3] {
    classes(1.0 / x)
}

#[test]
fn doubles_have_their_own_classes() {
    for x in [0.0, -1.5, f64::MAX, f64::INFINITY, f64::NEG_INFINITY, f64::NAN] {
        let truths = [x.is_nan(), x.is_finite(), x.is_infinite()].map(f64::from);
        assert_eq!(classes(x), truths);
        assert_eq!(classes(Dual::<f64>::exact(x)).map(|y| y.value()), truths);
    }
}

#[test]
fn a_pole_may_be_in_any_class() {
    let (x, either) = (interval("[-1, 1]"), interval("[0, 1]"));
    assert_eq!(classes_of_a_quotient(x), [either; 3]);
    assert_eq!(classes_of_a_quotient(Decorated::from(x)).map(|y| y.bounds()), [either; 3]);
    assert_eq!(classes_of_a_quotient(interval("[1, 2]")), [0.0, 1.0, 0.0].map(Interval::exact));
}

#[verified]
fn guarded(x: f64, terms: &[f64]) -> Option<f64> {
    let square = x * x;
    if !square.is_finite() || terms.iter().any(|term| term.is_nan()) {
        return None;
    }
    for term in terms {
        if term.is_infinite() || term.is_nan() {
            return None;
        }
    }
    Some(square / terms[0])
}

#[test]
fn a_guard_on_the_inputs_is_decided_on_bare_intervals() {
    assert_eq!(guarded(interval("[1, 2]"), &[interval("[2, 2]")]), Some(interval("[0.5, 2]")));
    assert_eq!(guarded(1.0, &[f64::NAN]), None);
}

struct Limits {
    upper: f64,
    calls: u32,
}

#[verified]
impl Limits {
    fn limited(&mut self, x: f64) -> f64 {
        self.calls += 1;
        assert!(x.sqrt().is_finite() && !x.is_nan());
        let is_sane = f64::NAN.is_nan() && f64::NEG_INFINITY.is_infinite();
        if self.upper.is_infinite() && is_sane { x } else { x.min(self.upper) }
    }
}

#[test]
fn stored_doubles_are_asked_as_they_are() {
    let x = interval("[1, 3]");
    assert_eq!(Limits { upper: f64::INFINITY, calls: 0 }.limited(x), x);
    assert_eq!(Limits { upper: 2.0, calls: 0 }.limited(x), interval("[1, 2]"));
}

#[verified]
fn least_or_zero(values: &[f64]) -> f64 {
    let least = values.iter().fold(f64::INFINITY, |least, &x| least.min(x));
    if least.is_infinite() { 0.0 } else { least }
}

#[test]
fn infinity_in_a_variable_is_not_taken_for_finite() {
    assert!(least_or_zero::<Interval>(&[]).contains(0.0));
    assert_eq!(least_or_zero(&[interval("[1, 2]")]), interval("[1, 2]"));
}

#[cfg(feature = "solve")]
#[test]
fn a_traced_graph_has_both_answers() {
    let traced = |x| root_or(qi::Expr::from(interval(x)), qi::Expr::exact(7.0)).bounds();
    assert_eq!([traced("[-1, 4]"), traced("[1, 4]")], ["[0, 7]", "[1, 2]"].map(interval));
}
