//! The circuit of Esaki diodes from Hatano's thesis.

use std::{collections::HashMap, path::Path};

use qi::{RootMethod, Roots, SearchOptions, prelude::*};

use crate::{METHODS, assert_solved, interval, oracle::Real, size};

#[verified]
pub fn esaki(x: &[f64]) -> Vec<f64> {
    let total: f64 = x.iter().sum();
    let current = |i: usize| ((2.5 * x[i] - 10.5) * x[i] + 11.8) * x[i];
    (0..x.len()).map(|i| current(i) + total - (i + 1) as f64).collect()
}

pub fn solve(n: usize, options: &SearchOptions<'_>) -> Roots {
    qi::roots_with(esaki, vec![interval(-3.0, 3.0); n], options).unwrap()
}

#[test]
fn the_numbers_of_solutions_are_the_known_ones() {
    for (n, count) in (2..).zip([1, 1, 3, 5, 5, 7, 7]) {
        let found = solve(n, &SearchOptions::default());
        assert!(found.complete && found.undecided.is_empty() && size(&found.unique) < 1e-12);
        assert_eq!(found.unique.len(), count, "n = {n}");
    }
}

#[test]
fn every_method_finds_the_same_solutions() {
    let expected = solve(3, &SearchOptions::default()).unique;
    for method in METHODS {
        let found = solve(3, &SearchOptions::default().method(method));
        assert!(found.undecided.is_empty() && size(&found.unique) < 1e-13, "{method:?}");
        assert_eq!(found.unique.len(), expected.len(), "{method:?}");
        assert!(found.unique[0].iter().zip(&expected[0]).all(|(x, y)| !x.is_disjoint(y)));
    }
}

#[test]
fn no_method_examines_more_boxes_than_in_the_thesis() {
    for (n, thesis_a, thesis_b) in [(2, 158, 464), (3, 1168, 4606)] {
        let boxes = |method| solve(n, &SearchOptions::default().method(method)).boxes;
        let (a, b) = (boxes(RootMethod::PseudoAffine), boxes(RootMethod::Interval));
        assert!(a <= thesis_a && b <= thesis_b, "{a} and {b} for n = {n}");
        assert!(boxes(RootMethod::Contraction) < a && a < b, "{a} and {b} for n = {n}");
    }
}

#[test]
#[ignore = "reads the folder that QI_TEST_DATA names"]
fn the_solutions_are_the_reference_ones() {
    let folder = std::env::var("QI_TEST_DATA").expect("QI_TEST_DATA names the folder of test data");
    let text = std::fs::read_to_string(Path::new(&folder).join("esaki-solutions.json")).unwrap();
    let reference: HashMap<usize, Vec<Vec<String>>> = serde_json::from_str(&text).unwrap();
    for n in 2..=10 {
        let point = |digits: &Vec<String>| digits.iter().map(|x| Real::decimal(x)).collect();
        let solutions: Vec<Vec<Real>> = reference[&n].iter().map(point).collect();
        assert_solved(&solve(n, &SearchOptions::default()), &solutions);
    }
}
