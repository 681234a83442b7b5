//! The slice kernels, against exact sums.

use proptest::{collection::vec, prelude::*};
use qi::{prelude::*, slice};

use crate::{between, interval, oracle::Real, point, seeded};

fn moderate() -> impl Strategy<Value = Interval> {
    (-4.0..4.0, prop_oneof![Just(0.0), 0.0..2.0]).prop_map(|(lo, width)| between(lo, lo + width))
}

/// The exact largest value of `Σ xᵢ·yᵢ`, for bounded terms.
fn largest(terms: impl Iterator<Item = [Interval; 2]>) -> Real {
    let ends = |x: Interval| [x.inf(), x.sup()].map(Real::exact);
    let corners = |[x, y]: [Interval; 2]| ends(x).map(|a| ends(y).map(|b| &a * b));
    terms.filter_map(|term| corners(term).into_iter().flatten().reduce(|a, b| a.max(b))).sum()
}

/// Whether the result holds the exact range, and exceeds it by no more than its roundings explain.
fn assert_encloses(result: Interval, terms: &[[Interval; 2]]) -> Result<(), TestCaseError> {
    let hi = largest(terms.iter().copied());
    let lo = -largest(terms.iter().map(|&[x, y]| [-x, y]));
    prop_assert!(lo.is_in(&result) && hi.is_in(&result), "{result} misses [{lo}, {hi}]");
    let size: f64 = terms.iter().map(|[x, y]| x.mag() * y.mag()).sum();
    let errors = (terms.len() + 4) as f64 * (2.0 * f64::EPSILON * size + f64::MIN_POSITIVE);
    if size < 1e308 {
        prop_assert!(Real::exact(result.wid()) <= hi - lo + Real::exact(errors), "{result}");
    }
    Ok(())
}

fn unzip(terms: &[[Interval; 2]]) -> (Vec<Interval>, Vec<Interval>) {
    terms.iter().map(|&[x, y]| (x, y)).unzip()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn sums_and_dot_products_are_enclosed(terms in prop_oneof![
        vec([moderate(), moderate()], 0..50),
        vec([(); 2].map(|()| interval().prop_filter("bounded", Interval::is_common)), 0..50),
    ]) {
        let (x, y) = unzip(&terms);
        assert_encloses(slice::dot(&x, &y).unwrap(), &terms)?;
        assert_encloses(slice::sum(&x), &x.iter().map(|&x| [x, iv!(1)]).collect::<Vec<_>>())?;
    }

    #[test]
    fn an_entry_of_a_matrix_product_is_a_dot_product(
        [m, k, n] in [0..7usize, 0..40, 0..7],
        entries in vec(prop_oneof![100 => moderate(), 1 => interval()], 480),
    ) {
        let (a, b) = (&entries[..m * k], &entries[240..][..k * n]);
        let product = slice::matmul(a, b, [m, k, n]).unwrap();
        prop_assert_eq!(product.len(), m * n);
        for (at, entry) in product.into_iter().enumerate() {
            let column: Vec<_> = (0..k).map(|i| b[i * n + at % n]).collect();
            prop_assert_eq!(Ok(entry), slice::dot(&a[at / n * k..][..k], &column));
        }
    }
}

#[test]
fn a_product_wider_than_one_panel_is_exact_on_integers() {
    let [m, k, n] = [2, 100, 200];
    let entry = |at: usize| (at * at % 23) as f64 - 11.0;
    let matrix = |length| (0..length).map(entry).map(point).collect::<Vec<_>>();
    let product = slice::matmul(&matrix(m * k), &matrix(k * n), [m, k, n]).unwrap();
    assert_eq!(product.len(), m * n);
    for (at, result) in product.into_iter().enumerate() {
        let expected = (0..k).map(|i| entry(at / n * k + i) * entry(i * n + at % n)).sum();
        assert_eq!(result, point(expected));
    }
}

#[test]
fn empty_and_unbounded_terms_count_wherever_they_stand() {
    for at in 0..27 {
        for [x, y] in [
            [iv!(empty), iv!(0)],
            [iv!(1), iv!(empty)],
            [iv!(entire), iv!(0)],
            [iv!(0, 1), iv!(2, inf)],
            [iv!(-inf, -1), iv!(-inf, 0)],
        ] {
            let mut terms = [[iv!(1); 2]; 27];
            terms[at] = [x, y];
            let (left, right) = unzip(&terms);
            assert_eq!(slice::dot(&left, &right), Ok(x * y + 26.0));
            assert_eq!(slice::sum(&left), x + 26.0);
        }
    }
}

#[test]
fn the_rounding_mode_is_left_as_it_was() {
    let tenths = [iv!(0.1); 64];
    assert!(slice::dot(&tenths, &tenths).unwrap().contains(0.64));
    assert_eq!(std::hint::black_box(1.0) + 1e-30, 1.0);
}

#[test]
fn lengths_that_do_not_fit_are_named() {
    let x = [iv!(1); 6];
    for (error, expected) in [
        (slice::dot(&x, &x[1..]).err(), "the second vector has 5 entries instead of 6"),
        (slice::matmul(&x, &x, [2, 3, 3]).err(), "the right matrix has 6 entries instead of 9"),
        (
            slice::matmul(&x[..0], &[], [usize::MAX, 0, 2]).err(),
            "the product would have more entries than memory can hold",
        ),
    ] {
        assert_eq!(error.unwrap().to_string(), expected);
    }
}
