//! Inputs on which other libraries invented roots, lost them, or did not end.

use qi::{Expr, Roots, SearchOptions, prelude::*};

use crate::{METHODS, assert_solved, exact, holders, interval, oracle::Real, size};

/// The answer of each method on `[−radius, radius]`.
fn answers(f: fn(Expr) -> Expr, radius: f64) -> [Roots; METHODS.len()] {
    METHODS.map(|method| {
        let options = SearchOptions::default().method(method);
        let found = qi::roots_with(f, interval(-radius, radius), &options).unwrap();
        assert!(found.complete, "{method:?}");
        found
    })
}

#[test]
fn no_root_is_invented_at_a_jump() {
    for found in answers(|x| &x + x.sign(), 5.0) {
        let all = [&found.unique[..], &found.undecided].concat();
        assert!(all.len() == 1 && all[0][0].contains(0.0) && size(&all) < 1e-9, "{found:?}");
    }
    for found in answers(|x| &x + x.signum(), 5.0) {
        assert!(found.unique.is_empty(), "{found:?}");
    }
}

#[test]
fn no_root_is_invented_outside_the_domain() {
    let functions: [fn(Expr) -> Expr; 5] = [
        |x| &x + 0.0 / &x,
        |x| &x + x.recip() - x.recip(),
        |x| &x + 0.0 * (&x - 0.5).sqrt(),
        |x| &x + (&x - 0.5).ln().powi(0) - 1.0,
        |x| &x * &x / &x,
    ];
    for found in functions.into_iter().flat_map(|f| answers(f, 1.0)) {
        assert!(found.unique.is_empty() && size(&found.undecided) < 1e-9, "{found:?}");
    }
}

#[test]
fn multiple_roots_are_small_clusters() {
    let (one, root) = (Real::exact(1.0), Real::exact(2.0).sqrt());
    for found in answers(|x| (x.sqr() - 1.0).powi(4) * (x.sqr() - 2.0).powi(4), 2.0) {
        assert!(found.unique.is_empty() && found.undecided.len() == 4, "{found:?}");
        assert!(size(&found.undecided) < 1e-8, "{found:?}");
        for x in [-&root, -&one, one.clone(), root.clone()] {
            assert_eq!(holders(&found.undecided, &[x]), 1, "{found:?}");
        }
    }
}

#[test]
fn a_continuum_is_covered_and_the_search_ends() {
    let found = qi::roots(|x: Expr, y: Expr| (&x * &y, x * y), [interval(-1.0, 1.0); 2]);
    assert!(found.complete && found.unique.is_empty(), "{found:?}");
    for t in (-100..=100).map(|k| f64::from(k) / 100.0) {
        for point in [[t, 0.0], [0.0, t]] {
            assert!(holders(&found.undecided, &exact(&point)) > 0, "{point:?}");
        }
    }
    let area: f64 = found.undecided.iter().map(|x| x[0].wid() * x[1].wid()).sum();
    assert!(area < 0.01, "{found:?}");
}

#[test]
fn a_root_on_a_cut_or_on_the_border_is_found_once() {
    for found in [2.0, 1.0].into_iter().flat_map(|radius| answers(|x| x.powi(3) - x, radius)) {
        assert_solved(&found, &[exact(&[-1.0]), exact(&[0.0]), exact(&[1.0])]);
    }
}

#[test]
fn a_pole_leaves_one_cluster_at_most() {
    let root = Real::exact(5.0).sqrt();
    let roots = [-&root, root].map(|root| (root - Real::exact(1.0)) / Real::exact(2.0));
    for found in answers(|x| 1.0 / (&x + 1.0) - x, 5.0) {
        assert!(found.unique.len() == 2 && found.undecided.len() <= 1, "{found:?}");
        assert!(roots.iter().zip(&found.unique).all(|(root, x)| root.is_in(&x[0])), "{found:?}");
        assert!(found.undecided.iter().all(|x| (x[0] + 1.0).mag() < 1e-9), "{found:?}");
        assert!(found.boxes < 200, "{found:?}");
    }
}

#[test]
fn a_root_that_may_leave_the_region_is_undecided() {
    let solve = |f: &dyn Fn(Expr) -> Expr, hi: f64| qi::roots(f, interval(0.0, hi));
    for scale in [1.0, 1e-12, 1e12] {
        let p = || Expr::from(interval(1.98 * scale, 200.0 * scale));
        let found = solve(&|x| 2.0 * x - p(), scale);
        assert!(found.unique.is_empty() && found.undecided.len() == 1, "{found:?}");
        let x = found.undecided[0][0];
        assert!(x.sup() == scale && (0.98 * scale..=0.99 * scale).contains(&x.inf()), "{found:?}");
        assert_eq!(solve(&|x| 2.0 * x - p(), 101.0 * scale).unique.len(), 1);
    }
    // Rounding errors alone can do it too.
    let found = solve(&|x| x - 1e8 * Expr::pi().sin(), 1.0);
    assert!(found.unique.is_empty() && found.undecided[0][0].contains(0.0), "{found:?}");
}
