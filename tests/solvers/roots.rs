//! All roots, on regions and functions of every kind.

use qi::{Expr, RootMethod, SearchOptions, prelude::*};

use crate::{METHODS, assert_solved, exact, holders, interval, oracle::Real, size};

#[test]
fn a_region_may_be_unbounded() {
    let ln = Real::exact(1e6).ln();
    assert_solved(&qi::roots(|x: Expr| x.exp() - 1e6, Interval::ENTIRE), &[vec![ln]]);
    let far = qi::roots(|x: Expr| (&x - 1e100) * (x + 3.0), Interval::ENTIRE);
    assert_solved(&far, &[exact(&[-3.0]), exact(&[1e100])]);
    let hyperbola = |x: Expr, y: Expr| (&x * &y - 6.0, x.sqr() + y.sqr() - 13.0);
    let found = qi::roots(hyperbola, [interval(0.0, f64::INFINITY), Interval::ENTIRE]);
    assert_solved(&found, &[exact(&[2.0, 3.0]), exact(&[3.0, 2.0])]);
}

#[test]
fn a_root_beyond_all_doubles_is_not_lost() {
    let found = qi::roots(|x: Expr| x * 1e-200 - 1e200, Interval::ENTIRE);
    assert!(found.unique.is_empty() && found.complete, "{found:?}");
    assert_eq!(found.undecided, [[interval(f64::MAX, f64::INFINITY)]]);
}

#[test]
fn an_empty_region_and_a_function_without_roots_give_nothing() {
    assert_solved(&qi::roots(|x: Expr| x, Interval::EMPTY), &[]);
    assert_solved(&qi::roots(|x: Expr| x.sqr() + 1.0, Interval::ENTIRE), &[]);
    assert_solved(&qi::roots(|x: Expr| x.sqrt(), interval(-2.0, -1.0)), &[]);
}

#[test]
fn many_roots_come_in_order() {
    let found = qi::roots(|x: Expr| x.sin(), interval(-100.0, 100.0));
    let roots: Vec<_> = (-31..=31).map(|k| vec![Real::pi() * Real::exact(k.into())]).collect();
    assert_solved(&found, &roots);
    assert!(found.unique.is_sorted_by(|x, y| x[0].sup() < y[0].inf()));
}

#[test]
fn close_roots_are_told_apart() {
    let found = qi::roots(|x: Expr| (&x - 1.0) * (x - 1.000_000_01), interval(0.0, 3.0));
    assert_solved(&found, &[exact(&[1.0]), exact(&[1.000_000_01])]);
}

/// The slopes lie in `1 ± 0.97` on any wide box, and at the kink on any box at all.
#[test]
fn a_proof_that_barely_contracts_is_still_refined() {
    let third = Real::exact(1.0) / Real::exact(3.0);
    for bend in [Expr::sin, Expr::abs] {
        let f = |x: Expr, y: Expr| {
            let t = &x + &y - Expr::exact(2.0) / 3.0;
            (&t + 0.97 * bend(&t), x - y)
        };
        for method in [RootMethod::Contraction, RootMethod::Interval] {
            let options = SearchOptions::default().method(method);
            let found = qi::roots_with(f, [interval(-100.0, 100.0); 2], &options).unwrap();
            assert_solved(&found, &[vec![third.clone(); 2]]);
        }
    }
}

/// The slopes span ten orders of magnitude, but the test holds since the root is the midpoint.
#[test]
fn a_root_at_the_centre_of_a_steep_box_is_refined() {
    let steep = |x: Expr| x.powi(10) + 0.1 - (Expr::exact(1.75).powi(10) + 0.1);
    for method in METHODS {
        let options = SearchOptions::default().method(method);
        let found = qi::roots_with(steep, interval(0.25, 3.25), &options).unwrap();
        assert_solved(&found, &[exact(&[1.75])]);
    }
}

#[test]
fn a_power_keeps_the_scale_of_its_base() {
    for scale in [2f64.powi(170), 2f64.powi(-170)] {
        let found = qi::roots(|x: Expr| (x / scale).powi(8) - 1.0, interval(0.0, 10.0 * scale));
        assert_solved(&found, &[exact(&[scale])]);
    }
}

#[test]
fn a_decimal_literal_keeps_its_meaning() {
    #[verified]
    fn f(x: f64) -> f64 {
        (x - 0.1) * 1e20
    }
    assert_solved(&qi::roots(f, interval(0.0, 1.0)), &[vec![Real::decimal("0.1")]]);
}

#[test]
fn the_roots_of_every_branch_are_found() {
    #[verified]
    fn pieces(x: f64) -> f64 {
        if x < -1.0 {
            return x + 3.0;
        }
        let mut y = x * x - 0.25;
        if x > 1.0 {
            y = (x - 1.0).sqrt() - 1.0;
        }
        y
    }
    for method in METHODS {
        let options = SearchOptions::default().method(method);
        let found = qi::roots_with(pieces, interval(-5.0, 5.0), &options).unwrap();
        assert_eq!(found.unique.len(), 4, "{found:?}");
        assert!([-3.0, -0.5, 0.5, 2.0].iter().zip(&found.unique).all(|(x, y)| y[0].contains(*x)));
        // The jump at 1 crosses zero, and cannot be told from a root.
        assert!(found.undecided.iter().all(|x| (x[0] - 1.0).mag() < 1e-9), "{found:?}");
    }
}

#[test]
fn a_loop_whose_length_depends_on_the_variable_is_traced() {
    #[verified]
    fn sawtooth(mut x: f64) -> f64 {
        while x > 1.0 {
            x -= 1.0;
        }
        x - 0.25
    }
    let found = qi::roots(sawtooth, interval(0.0, 3.5));
    assert_eq!(found.unique.len(), 4, "{found:?}");
    assert!([0.25, 1.25, 2.25, 3.25].iter().zip(&found.unique).all(|(x, y)| y[0].contains(*x)));
}

#[test]
fn a_branch_just_outside_the_region_lends_no_proof() {
    #[verified]
    fn f(x: f64) -> f64 {
        if x > 1.0 { 5.0 } else { x - 1.000_000_000_000_000_01 }
    }
    assert!(qi::roots(f, interval(0.0, 1.0)).unique.is_empty());
}

#[test]
fn a_root_is_enclosed_for_every_value_of_a_parameter() {
    for method in METHODS {
        let p = Expr::from(interval(3.9, 4.1));
        let options = SearchOptions::default().method(method);
        let found = qi::roots_with(|x: Expr| x.sqr() - p, interval(-9.0, 9.0), &options).unwrap();
        assert!(found.unique.len() == 2 && found.undecided.is_empty(), "{method:?}: {found:?}");
        let x = found.unique[1][0];
        assert!([3.9, 4.1].iter().all(|&p| Real::exact(p).sqrt().is_in(&x)) && x.wid() < 0.053);
    }
}

#[test]
fn a_parameter_that_can_take_the_root_away_leaves_it_undecided() {
    let p = Expr::from(interval(-0.01, 0.04));
    let found = qi::roots(|x: Expr| x.sqr() - p, interval(-9.0, 9.0));
    assert!(found.unique.is_empty() && found.undecided.len() == 1, "{found:?}");
    assert!(found.undecided[0][0].contains(-0.2) && found.undecided[0][0].mag() < 0.21);
}

#[test]
fn systems_that_are_not_square_are_covered() {
    let region = [interval(-2.0, 2.0); 2];
    let over = qi::roots(|x: Expr, y: Expr| (&x - &y, &x * &y - 1.0, x + y - 2.0), region);
    assert!(over.unique.is_empty() && over.undecided.len() == 1 && size(&over.undecided) < 1e-9);
    assert_eq!(holders(&over.undecided, &exact(&[1.0, 1.0])), 1);

    let options = SearchOptions::default().tolerance(0.01);
    let circle = qi::roots_with(|x: Expr, y: Expr| x.sqr() + y.sqr() - 1.0, region, &options);
    let circle = circle.unwrap();
    for angle in (0..63).map(|k| Real::exact(f64::from(k) / 10.0)) {
        assert!(holders(&circle.undecided, &[angle.cos(), angle.sin()]) > 0);
    }
    assert_eq!(holders(&circle.undecided, &exact(&[0.5, 0.5])), 0);
}

#[test]
fn a_large_sparse_system_is_solved() {
    let n: usize = 100;
    let boundary_value_problem = |x: &[Expr]| -> Vec<Expr> {
        let at = |i: usize| x.get(i).cloned().unwrap_or(Expr::exact(1.0));
        (0..n)
            .map(|i| at(i.wrapping_sub(1)) - 2.0 * at(i) + at(i + 1) - at(i).powi(3) + 1.0)
            .collect()
    };
    let found = qi::roots(boundary_value_problem, vec![interval(-100.0, 100.0); n]);
    assert_solved(&found, &[exact(&vec![1.0; n])]);
}

/// A chain without a root, in which shaving pays only on sides of little blame.
#[test]
fn shaving_finds_the_sides_on_which_it_pays() {
    let chain = |x: &[Expr]| {
        let mut f = vec![Expr::exact(0.0); x.len()];
        for i in (0..x.len() - 2).step_by(2) {
            let (d, y) = (&x[i] - &x[i + 2], &x[i + 1]);
            let link = 3.0 * d.powi(3) + 2.0 * y + (&d - y).sin() * (&d + y).sin() - 5.0;
            f[i + 1] = 4.0 * y - (&d - y).exp() * d - 3.0;
            f[i + 2] -= 2.0 * &link;
            f[i] += if i == 0 { link } else { link - 4.0 * y };
        }
        f
    };
    let options = SearchOptions::default().max_boxes(200);
    assert_solved(&qi::roots_with(chain, [interval(-200.0, 200.0); 11], &options).unwrap(), &[]);
}
