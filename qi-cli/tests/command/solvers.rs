//! `qi roots` and `qi minimize`.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use crate::{assert_encloses, bounds, count, piped, qi};

#[test]
fn roots_of_formulas() {
    let found = qi("roots y=x -x^2-y^2+1 x=[-inf,inf] y=[-2,2] --json").json(0);
    assert!(found["complete"] == true && found["variables"] == serde_json::json!(["x", "y"]));
    assert_eq!((count(&found["unique"]), count(&found["undecided"])), (2, 0));
    for (i, sign) in [-1.0, 1.0].into_iter().enumerate() {
        (0..2).for_each(|j| {
            assert_encloses(&found["unique"][i][j], [sign * FRAC_1_SQRT_2; 2], 1e-15)
        });
    }
    let from_input = piped("roots - x=[-inf,inf] y=[-2,2] --json", "y = x;\n-x^2 - y^2 + 1;\n");
    assert_eq!(from_input.json(0), found);
    assert!(qi("roots x^2+1 x=[-9,9]").text(0).starts_with("0 roots proven, 0 undecided"));
}

#[test]
fn what_is_not_proven_is_undecided() {
    let double = qi("roots (x-1)^2 x=[0,3] --json").json(1);
    assert_eq!(count(&double["unique"]), 0);
    assert_encloses(&double["undecided"][0][0], [1.0; 2], 1e-6);
    let stopped = qi("roots sin(x) x=[-inf,9] --timeout 0 --json").json(1);
    assert!(stopped["complete"] == false);
    assert_eq!(bounds(&stopped["undecided"][0][0]), [f64::NEG_INFINITY, 9.0]);
}

#[test]
fn a_root_that_may_lie_outside_is_marked() {
    assert!(qi("roots x-0.1 x=[0.1,1]").text(0).contains("on the border"));
    assert!(!qi("roots x-0.2 x=[0.1,1]").text(0).contains("on the border"));
}

#[test]
fn inequalities_choose_among_the_roots() {
    let found = qi("roots x^3=2*x x>=1 x=[-9,9] --json").json(0);
    assert_eq!(count(&found["unique"]), 1);
    assert_encloses(&found["unique"][0][0], [SQRT_2; 2], 1e-15);
    // A root on the edge is neither lost under `<=`, nor claimed under `<`.
    let closed: serde_json::Value =
        serde_json::from_str(&qi("roots x^2=2 x^2<=2 x=[0,9] --json").out).unwrap();
    assert_eq!(count(&closed["unique"]) + count(&closed["undecided"]), 1);
    assert!(qi("roots x=1 x<1 x=[0,9]").out.contains("0 roots proven"));
}

#[test]
fn threads_change_nothing() {
    let run = |threads| qi(&format!("roots sin(x^2) x=[1,12] --threads {threads}")).text(0);
    assert!(run(1).contains("45 roots proven"));
    assert_eq!(run(1), run(3));
}

#[test]
fn minima_of_formulas() {
    let found = qi("minimize -3+(x^2-2)^2+(y-x)^2 x=[-5,5] y=[-5,5] --tol 1e-9 --json").json(0);
    assert_encloses(&found["minimum"], [-3.0; 2], 3e-9);
    assert_eq!(count(&found["minimizers"]), 2);
    assert_encloses(&found["minimizers"][1][0], [SQRT_2; 2], 1e-3);
    // One tenth lies below its double.
    let border = qi("minimize -x x=[0,0.1] --json").json(0);
    assert_encloses(&border["minimum"], [-0.1, (-0.1f64).next_up()], 1e-6);
    let disc = qi("minimize x+y x^2+y^2<=1 x=[-2,2] y=[-2,2] --tol 1e-4 --json").json(0);
    assert_encloses(&disc["minimum"], [-SQRT_2; 2], 2e-4);
    assert!(qi("minimize x^2 x=[-1,1] --timeout 0").text(1).contains("stopped early"));
}
