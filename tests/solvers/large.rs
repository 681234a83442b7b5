//! Large problems with few entries or with many parts.

use qi::{Expr, SearchOptions, VerifyError, prelude::*};

use crate::interval;

/// `4xᵢ + xᵢ³ − xᵢ₋₁ − xᵢ₊₁ = 1`, with zeros beyond the ends.
pub fn chain(x: &[Expr]) -> Vec<Expr> {
    let at = |i: usize| x.get(i).cloned().unwrap_or(Expr::exact(0.0));
    let row = |i: usize| 4.0 * &x[i] + x[i].powi(3) - at(i.wrapping_sub(1)) - at(i + 1) - 1.0;
    (0..x.len()).map(row).collect()
}

#[test]
fn a_sparse_system_is_solved_without_a_dense_matrix() {
    // Differences of neighbours are beyond propagation: the box must be narrowed by linear algebra.
    let n = 520;
    let planted = |i: usize| (i % 7) as f64 / 8.0;
    let system = |x: &[Expr]| -> Vec<Expr> {
        let d = |i: usize| &x[i] - planted(i);
        let row = |i: usize| match i % 2 {
            0 => d(i) + d(i + 1) + 0.01 * d((i + 2) % n).sqr(),
            _ => d(i - 1) - d(i),
        };
        (0..n).map(row).collect()
    };
    let options = SearchOptions::default().max_boxes(1);
    let region: Vec<_> = (0..n).map(|i| interval(planted(i) - 1.0, planted(i) + 1.0)).collect();
    let found = qi::roots_with(system, region, &options).unwrap();
    assert!(found.complete && found.unique.len() == 1);
    assert!(
        found.unique[0].iter().enumerate().all(|(i, x)| x.contains(planted(i)) && x.wid() < 1e-14)
    );
}

/// Whole numbers make the right side exact, so that the planted solution is the true one.
#[test]
fn sparse_linear_systems_of_any_shape_are_verified() {
    let n = 256;
    let shapes: [fn(usize, usize) -> f64; 4] = [
        // The second difference, whose inverse is full.
        |i, j| [2.0, -1.0, 0.0][i.abs_diff(j).min(2)],
        // A zero diagonal, which needs pivots.
        |i, j| {
            if j == i + 1 {
                1.0
            } else if i == j + 1 {
                -1.0
            } else {
                0.0
            }
        },
        // An arrow, which fills in unless its first column goes last.
        |i, j| if i == j { 3.0 } else { f64::from(i == 0 || j == 0) },
        // A cycle in scattered order, with rows of very different sizes.
        |i, j| {
            [2.0, 1.0, 0.0][((j + 256 - i * 7 % 256) % 256).min(2)] * 2f64.powi(i as i32 % 5 * 100)
        },
    ];
    let x: Vec<f64> = (0..n).map(|j| (j * j % 11) as f64 - 5.0).collect();
    for (number, shape) in shapes.into_iter().enumerate() {
        let mut a: Vec<Vec<f64>> = (0..n).map(|i| (0..n).map(|j| shape(i, j)).collect()).collect();
        let b: Vec<f64> =
            a.iter().map(|row| row.iter().zip(&x).map(|(a, x)| a * x).sum()).collect();
        let found = qi::solve_linear(&a, &b).unwrap();
        assert!(found.iter().zip(&x).all(|(y, x)| y.contains(*x) && y.wid() < 1e-14), "{number}");
        if number == 0 {
            a[7] = a[8].clone();
            assert_eq!(qi::solve_linear(&a, &b), Err(VerifyError::Singular));
        }
    }
}

#[test]
fn an_uncertain_sparse_matrix_is_covered() {
    let n = 260;
    let entry = |i: usize, j: usize| match j.wrapping_sub(i) {
        0 => interval(1.9, 2.1),
        _ if j == (i + 1) % n => interval(1.0, 1.0),
        _ => Interval::ZERO,
    };
    let a: Vec<Vec<Interval>> = (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect();
    // With `d` all along the diagonal, each unknown is `1/(d + 1)`.
    for x in qi::solve_linear(&a, &vec![1.0; n]).unwrap() {
        assert!(interval(0.3226, 0.3448).is_subset(&x) && x.wid() < 0.08, "{x}");
    }
}

#[test]
fn the_minimizers_of_many_parts_stay_in_proportion() {
    let n = 300;
    let wells = |x: &[Expr]| x.iter().map(|x| (x.sqr() - 1.0).sqr()).sum::<Expr>();
    let found = qi::minimize(wells, vec![interval(-2.0, 3.0); n]);
    assert!(found.tolerance_met && found.value.contains(0.0));
    assert!(found.minimizers.len() > 1 && found.minimizers.len() * n <= 1 << 17);
    for sign in [|_| 1.0, |_| -1.0, |i| [1.0, -1.0][i % 2]] as [fn(usize) -> f64; 3] {
        let holds = |x: &Vec<Interval>| x.iter().enumerate().all(|(i, x)| x.contains(sign(i)));
        assert!(found.minimizers.iter().any(holds));
    }
}

#[test]
fn equations_that_share_a_long_formula_are_solved() {
    let system = |x: &[Expr]| -> Vec<Expr> {
        let shared = x.iter().map(|x| (x - 0.5).sqr()).sum::<Expr>() / 1000.0;
        x.iter().map(|x| x + &shared - 0.5).collect()
    };
    let found = qi::roots(system, vec![interval(0.0, 1.0); 150]);
    assert!(found.unique.len() == 1 && found.unique[0].iter().all(|x| x.contains(0.5)));
}

#[test]
fn many_roots_in_a_row_are_told_apart() {
    let row = |x: Expr, y: Expr| (x, (y * Expr::pi()).sin());
    let found = qi::roots(row, [interval(-1.0, 1.0), interval(-0.5, 599.5)]);
    assert!(found.undecided.is_empty() && found.unique.len() == 600);
    let mut places: Vec<f64> = found.unique.iter().map(|x| x[1].mid().round()).collect();
    places.sort_by(f64::total_cmp);
    assert!(places.iter().zip(0..).all(|(y, k)| *y == f64::from(k)));
}
