//! Matrices, arrays and complex numbers of enclosures.

use nalgebra::{DMatrix, Matrix2, Vector2};
use ndarray::{Array2, array};
use num_complex::Complex;
use num_traits::{FromPrimitive, Inv, Num, One, Pow, Zero};
use qi_core::{Affine, Arithmetic, Decorated, Decoration, DoubleDouble, Interval, slice};

use crate::read;

/// Whether `x` holds the exact value of the text, and is at most `width` wide.
#[track_caller]
fn assert_close(x: Interval, exact: &str, width: f64) {
    assert!(read(exact).is_subset(&x) && x.wid() <= width, "{x} for {exact}");
}

/// The Hilbert matrix of order 3 and its inverse.
fn hilbert(i: usize, j: usize) -> Interval {
    Interval::integer(i + j + 1).recip()
}

fn inverse(i: usize, j: usize) -> Interval {
    Interval::integer([[9, -36, 30], [-36, 192, -180], [30, -180, 180]][i][j])
}

#[test]
fn nalgebra_multiplies_matrices_of_intervals() {
    let a = Matrix2::new("[1, 2]", "-1", "0", "[-1, 3]").map(read);
    let x = Vector2::new("[-1, 1]", "2").map(read);
    assert_eq!(a * x, Vector2::new("[-4, 0]", "[-2, 6]").map(read));
    assert_eq!(a * Matrix2::identity(), a);
    assert_eq!(a.trace(), read("[0, 5]"));
    assert_eq!(x.dot(&(x * read("2"))), read("[6, 10]"));

    let product = DMatrix::from_fn(3, 3, hilbert) * DMatrix::from_fn(3, 3, inverse);
    for (at, &entry) in product.iter().enumerate() {
        assert_close(entry, if at % 4 == 0 { "1" } else { "0" }, 1e-13);
    }
}

#[test]
fn the_slice_kernel_serves_matrices_stored_by_columns() {
    let matrix = |m, n| DMatrix::from_fn(m, n, |i, j| read(&format!("{} ± 1", 2 * i + j * j)));
    let (a, b) = (matrix(6, 17), matrix(17, 7));
    assert_eq!(slice::matmul(b.as_slice(), a.as_slice(), [7, 17, 6]).unwrap(), (a * b).as_slice());
}

#[test]
fn nalgebra_keeps_the_correlations_of_forms() {
    let turn = Matrix2::new("0.6", "-0.8", "0.8", "0.6").map(|text| Affine::from(read(text)));
    let start = Vector2::from_fn(|_, _| Affine::from(read("[-1, 1]")));
    let end = (0..20).fold(start.clone(), |x, _| &turn * x);
    let back = (0..20).fold(end, |x, _| turn.transpose() * x);
    assert_close((back - start)[0].bounds(), "0", 1e-8);
}

#[test]
fn ndarray_multiplies_arrays_of_intervals() {
    let matrix = |f: fn(usize, usize) -> Interval| Array2::from_shape_fn((3, 3), |(i, j)| f(i, j));
    for ((i, j), &entry) in matrix(hilbert).dot(&matrix(inverse)).indexed_iter() {
        assert_close(entry, if i == j { "1" } else { "0" }, 1e-13);
    }
    let x = array!["[1, 2]", "[-1, 1]", "3"].mapv(read);
    assert_eq!(x.dot(&x), read("[9, 14]"));
    assert_eq!((&x + &x).sum(), read("[6, 12]"));
    assert_eq!(x.mean(), Some(read("[1, 2]")));
    assert_eq!(Array2::eye(3).dot(&x), x);
}

#[test]
fn complex_numbers_of_intervals_compute() {
    let complex = |re, im| Complex::new(read(re), read(im));
    let (z, w) = (complex("1", "2"), complex("0.3", "-0.4"));
    for (result, re, im) in [
        (z * w, "1.1", "0.2"),
        (z / w, "-2", "4"),
        (z.inv(), "0.2", "-0.4"),
        (z.powi(-3), "-11/125", "2/125"),
        (z.conj() * read("0.1") - w, "-0.2", "0.2"),
    ] {
        assert_close(result.re, re, 1e-14);
        assert_close(result.im, im, 1e-14);
    }
    assert_eq!(z.norm_sqr(), read("5"));

    let around_zero = Complex::new(Decorated::from(read("[-1, 1]")), Decorated::zero());
    assert_eq!(around_zero.inv().re.decoration(), Decoration::Trv);
}

#[test]
fn the_numeric_traits_claim_only_what_is_certain() {
    assert!(read("0").is_zero() && !read("[-1, 1]").is_zero() && !read("[]").is_zero());
    assert!(read("1").is_one() && !read("[1, 2]").is_one());
    assert!(!Decorated::from(read("[-1, 0]")).sqrt().is_zero(), "it may be undefined");

    assert_eq!(Interval::from_u64(u64::MAX), Some(read("18446744073709551615")));
    let least = Interval::<DoubleDouble>::from_i64(i64::MIN + 1);
    assert_eq!(least, "-9223372036854775807".parse().ok());
    assert_eq!(Interval::<f64>::from_f64(f64::NAN), None);
    assert_eq!(Interval::from_str_radix("0.1", 10), Ok(read("1/10")));
    assert!(Interval::<f64>::from_str_radix("10", 2).is_err());
    assert_eq!(Pow::pow(read("[-2, 1]"), 2), read("[0, 4]"));
    assert_eq!(Inv::inv(read("[2, 4]")), read("[1/4, 1/2]"));
}
