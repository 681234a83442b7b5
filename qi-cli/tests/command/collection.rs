//! Benchmark problems of the Ibex project, from the folder `QI_TEST_DATA`.

use std::env;

use serde_json::Value;

use crate::{bounds, count, qi};

fn solve(verb: &str, name: &str) -> Value {
    let folder = env::var("QI_TEST_DATA").expect("QI_TEST_DATA names the folder of the test data");
    qi(&format!("{verb} '{folder}/minibex/{verb}/{name}.bch' --json")).json(0)
}

#[test]
#[ignore = "needs QI_TEST_DATA"]
fn the_systems_have_their_known_numbers_of_roots() {
    for (name, roots) in [
        ("Bellido", 8),
        ("Bratu-0030", 2),
        ("Brown-05", 3),
        ("BroydenBanded-020", 1),
        ("BroydenTri-0030", 2),
        ("Caprasse", 18),
        ("DiscreteBoundary-0040", 1),
        ("EQCombustion", 4),
        ("Eco9", 16),
        ("Kin1", 16),
        ("Redeco8", 8),
        ("Trigexp1-030", 1),
        ("Troesch10", 1),
        ("esaki-5", 5),
        ("yamamura8a", 7),
    ] {
        assert_eq!(count(&solve("roots", name)["unique"]), roots, "{name}");
    }
}

#[test]
#[ignore = "needs QI_TEST_DATA"]
fn the_minima_are_those_that_ibex_finds() {
    for (name, minimum) in [
        ("beale", 0.0f64),
        ("griewank10", 0.0),
        ("michalewicz-10", -9.66016),
        ("rosenbrock10", 0.0),
        ("shekel-5", -10.40396),
        ("sixhumcamelback", -1.031629),
    ] {
        // Both answers have a tolerance of 10⁻⁶, and that of Ibex is then rounded.
        let allowed = 3e-6 * minimum.abs().max(1.0);
        let found = bounds(&solve("minimize", name)["minimum"]);
        assert!(found.iter().all(|x| (x - minimum).abs() <= allowed), "{name}: {found:?}");
    }
}
