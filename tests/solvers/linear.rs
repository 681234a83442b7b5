//! Linear systems with point and interval data.

use proptest::{collection::vec, prelude::*};
use qi::{VerifyError, prelude::*, solve_linear, typenum::U256};

use crate::{check, exact, interval, oracle::Real};

/// Gaussian elimination in the oracle's arithmetic.
fn solution(a: &[Vec<f64>], b: &[f64]) -> Vec<Real> {
    let n = b.len();
    let mut rows: Vec<_> =
        a.iter().zip(b).map(|(row, b)| exact(&[row, &[*b][..]].concat())).collect();
    for k in 0..n {
        let best = (k..n).max_by(|&i, &j| rows[i][k].abs().partial_cmp(&rows[j][k].abs()).unwrap());
        rows.swap(k, best.unwrap());
        let scale = rows[k][k].recip();
        let pivot: Vec<Real> = rows[k].iter().map(|entry| entry * &scale).collect();
        for row in &mut rows {
            *row = row.iter().zip(&pivot).map(|(entry, p)| entry - &row[k] * p).collect();
        }
        rows[k] = pivot;
    }
    rows.into_iter().map(|row| row[n].clone()).collect()
}

fn data() -> impl Strategy<Value = (Vec<Vec<f64>>, Vec<f64>)> {
    (1..6usize).prop_flat_map(|n| (vec(vec(-1.0..1.0, n), n), vec(-1.0..1.0, n)))
}

#[test]
fn point_data_give_the_solution_to_the_last_bits() {
    check(30, (data(), -900..900), |((a, b), exponent)| {
        let scaled = |row: &Vec<f64>| row.iter().map(|x| x * 2f64.powi(exponent)).collect();
        let a: Vec<Vec<f64>> = a.iter().map(scaled).collect();
        for (x, expected) in solve_linear(&a, &b).unwrap().iter().zip(solution(&a, &b)) {
            prop_assert!(expected.is_in(x) && x.wid() <= 4.0 * f64::EPSILON * x.mag(), "{x:?}");
        }
        Ok(())
    });
}

#[test]
fn interval_data_give_a_box_around_every_solution() {
    check(30, (data(), 1e-9..1e-4), |((a, b), radius)| {
        let around = |row: &Vec<f64>| -> Vec<Interval> {
            let side = |&x: &f64| if x < 0.0 { (x, x + radius) } else { (x - radius, x) };
            row.iter().map(side).map(|(lo, hi)| interval(lo, hi)).collect()
        };
        let matrix: Vec<_> = a.iter().map(around).collect();
        if let Ok(x) = solve_linear(&matrix, &around(&b)) {
            prop_assert!(solution(&a, &b).iter().zip(&x).all(|(expected, x)| expected.is_in(x)));
        }
        Ok(())
    });
    // The solutions reach from 1.7367 to 2.1633 on each side.
    let (diagonal, other, b) = (interval(3.9, 4.1), interval(0.9, 1.1), interval(9.5, 10.0));
    let x = solve_linear(&[[diagonal, other], [other, diagonal]], &[b, b]).unwrap();
    assert!(x.iter().all(|x| interval(1.7367, 2.1633).is_subset(x) && x.wid() < 0.5), "{x:?}");
}

/// A multiple of Hilbert's matrix with whole entries, and the solution (1, …, 1).
fn hilbert<B: RoundingBackend>(n: u32) -> Result<Vec<Interval<B>>, VerifyError> {
    const MULTIPLE: f64 = 2_329_089_562_800.0;
    let row = |i: u32| (0..n).map(move |j| MULTIPLE / f64::from(i + j + 1));
    let a: Vec<Vec<B>> = (0..n).map(|i| row(i).map(B::from_f64).collect()).collect();
    let b: Vec<B> = (0..n).map(|i| B::from_f64(row(i).sum())).collect();
    solve_linear(&a, &b)
}

#[test]
fn more_precision_solves_what_doubles_cannot() {
    fn solves<B: RoundingBackend>(n: u32) -> bool {
        let is_one = |x: &Interval<B>| x.contains(B::ONE) && x.wid() < B::from_f64(1e-15);
        hilbert::<B>(n).unwrap().iter().all(is_one)
    }
    assert!(solves::<f64>(9) && solves::<F80>(11));
    assert_eq!(hilbert::<f64>(15), Err(VerifyError::Singular));
    assert!(solves::<DoubleDouble>(15) && solves::<BigFloat<U256>>(15));
}

#[test]
fn bad_systems_are_refused() {
    let singular = Err(VerifyError::Singular);
    assert_eq!(solve_linear(&[[1.0, 2.0], [2.0, 4.0]], &[1.0, 2.0]), singular);
    assert_eq!(solve_linear(&[[interval(-1.0, 3.0)]], &[0.0]), singular);
    assert_eq!(solve_linear(&[[f64::NAN]], &[1.0]), Err(VerifyError::NotFinite));
    assert_eq!(solve_linear(&[[1.0]], &[Interval::ENTIRE]), Err(VerifyError::NotFinite));
    assert!(matches!(solve_linear(&[[1.0, 2.0]], &[1.0]), Err(VerifyError::Shape { .. })));
    assert!(matches!(solve_linear(&[[1.0]], &[1.0, 2.0]), Err(VerifyError::Shape { .. })));
    assert_eq!(solve_linear(&[[0.0; 0]; 0], &[0.0; 0]), Ok(Vec::new()));
}
