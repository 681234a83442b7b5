//! nalgebra's norms, inverses and decompositions, on a matrix with uncertain entries.

use nalgebra::{DMatrix, Matrix3, RealField, UnitQuaternion, Vector3};
use qi::{Real, prelude::*};

use crate::{assert_narrow, number, oracle};

/// With `a = 2` and `b = 1`, its determinant is 4 and its eigenvalues are 2 and 2 ± √2.
fn band<T: RealField + Copy>([a, b]: [T; 2]) -> Matrix3<T> {
    Matrix3::new(a, b, T::zero(), b, a, b, T::zero(), b, a)
}

/// Checks the results against their closed forms, at the corners of a small box.
#[track_caller]
fn check<const N: usize>(
    f: impl Fn([Real; 2]) -> [Real; N] + Copy,
    truth: impl Fn(oracle::Real, oracle::Real) -> [oracle::Real; N],
) {
    let [a, b] = [iv!(2, 2.000001), iv!(1, 1.000001)];
    let results = [
        (qi::enclose(f, [a, b]).unwrap(), 1e-3),
        (qi::enclose(f, [a, b].map(Affine::from)).unwrap().map(|x| x.bounds()), 2e-5),
        (qi::enclose(f, [a, b].map(QAffine::from)).unwrap().map(|x| x.bounds()), 2e-5),
    ];
    for (a, b) in [a.inf(), a.sup()].into_iter().flat_map(|a| [(a, b.inf()), (a, b.sup())]) {
        let truth = truth(Arithmetic::exact(a), Arithmetic::exact(b));
        for (found, width) in &results {
            found.iter().zip(&truth).for_each(|(x, truth)| assert_narrow(*x, truth, *width));
        }
    }
}

fn determinant(a: &oracle::Real, b: &oracle::Real) -> oracle::Real {
    a * (a.sqr() - number("2") * b.sqr())
}

fn first_column_of_inverse(a: oracle::Real, b: oracle::Real) -> [oracle::Real; 3] {
    [a.sqr() - b.sqr(), -(&a * &b), b.sqr()].map(|x| x / determinant(&a, &b))
}

#[test]
fn norms_and_determinants() {
    check(
        |x| {
            [band(x).norm(), band(x).amax(), band(x).column(0).normalize().x, band(x).determinant()]
        },
        |a, b| {
            let norm = (number("3") * a.sqr() + number("4") * b.sqr()).sqrt();
            [norm, a.clone(), &a / a.hypot(b.clone()), determinant(&a, &b)]
        },
    );
}

#[test]
fn inverses_and_solves() {
    let first = || Vector3::x();
    check(|x| band(x).try_inverse().unwrap().column(0).into(), first_column_of_inverse);
    check(|x| band(x).lu().solve(&first()).unwrap().into(), first_column_of_inverse);
    check(|x| band(x).full_piv_lu().solve(&first()).unwrap().into(), first_column_of_inverse);
    check(|x| band(x).qr().solve(&first()).unwrap().into(), first_column_of_inverse);
    check(|x| band(x).cholesky().unwrap().solve(&first()).into(), first_column_of_inverse);
}

#[test]
fn a_large_inverse_of_run_time_size() {
    let corner = |[a, b]: [Real; 2]| {
        let entry = |i: usize, j: usize| if i == j { a + b * Real::from(9) } else { b };
        [DMatrix::from_fn(12, 12, entry).try_inverse().unwrap()[(0, 11)]]
    };
    // By the formula of Sherman and Morrison.
    check(corner, |a, b| [-&b / (&a + number("8") * &b) / (a + number("20") * b)]);
}

#[test]
fn eigenvalues_and_singular_values_of_two_rows() {
    let matrix = |[a, b]: [Real; 2]| nalgebra::Matrix2::new(a + b, b, b, a);
    let truth = |a: oracle::Real, b: oracle::Real| {
        let root = number("1.25").sqrt();
        [&a + &b * (number("0.5") + &root), a + b * (number("0.5") - root)]
    };
    let extremes = |values: nalgebra::Vector2<Real>| [values.max(), values.min()];
    check(|x| extremes(matrix(x).symmetric_eigen().eigenvalues), truth);
    check(|x| extremes(matrix(x).svd(true, true).singular_values), truth);
}

/// These iterate until a number is below `EPSILON`, so they need a format that can tell. What is
/// enclosed is the value at which they stop, which is that near to the eigenvalue.
#[test]
fn eigenvalues_and_singular_values_by_iteration() {
    type Precise = Interval<BigFloat<qi::typenum::U256>>;
    fn matrix([a, b]: [Real; 2]) -> Matrix3<Real> {
        band([a, b]) + Matrix3::from_diagonal(&Vector3::new(b, Real::default(), -b))
    }
    let eigenvalues = |x| matrix(x).symmetric_eigen().eigenvalues;
    let singular_values = |x| matrix(x).svd(true, true).singular_values;
    for f in [eigenvalues as fn([Real; 2]) -> Vector3<Real>, singular_values] {
        let largest = qi::enclose(|x| f(x).max(), [2.0, 1.0].map(Precise::exact)).unwrap();
        let truth = number("2") + number("3").sqrt();
        assert_narrow(largest.convert() + iv!(-1e-15, 1e-15), &truth, 1e-14);
    }
}

#[test]
fn doubles_keep_their_bits() {
    fn all<T: RealField + Copy>(x: [T; 2]) -> Vec<T> {
        let turn = UnitQuaternion::from_euler_angles(x[0], x[1], T::frac_pi_3());
        let m = turn.to_rotation_matrix() * band(x);
        let parts = [
            m.svd(true, true).singular_values,
            band(x).symmetric_eigenvalues(),
            m.exp().diagonal(),
        ];
        parts.into_iter().flat_map(<[T; 3]>::from).collect()
    }
    assert_eq!(qi::enclose(all, [2.3, 0.7]), Ok(all([2.3, 0.7])));
}

#[test]
fn version_35_takes_reals_too() {
    let norm = |[x, y]: [Real; 2]| nalgebra_35::Vector2::new(x, y).norm();
    assert_eq!(qi::enclose(norm, [iv!(0, 3), iv!(4)]), Ok(iv!(4, 5)));
}
