//! What the expansion costs, counted in operations.

use std::{cell::Cell, fmt};

use qi::{Binary, Constant, Relation, Unary, Verdict, prelude::*};

use crate::harness::interval;

thread_local! {
    /// The operations that read a whole accumulator: clones, and sums that are not in place.
    static COPIES: Cell<usize> = const { Cell::new(0) };
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Debug)]
struct Counted(Interval);

impl Clone for Counted {
    fn clone(&self) -> Self {
        COPIES.set(COPIES.get() + 1);
        Self(self.0)
    }
}

impl fmt::Display for Counted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

qi::impl_operators!(Counted);

impl Arithmetic for Counted {
    fn constant(value: &Constant) -> Self {
        Self(Interval::constant(value))
    }

    fn unary(&self, f: Unary) -> Self {
        Self(self.0.unary(f))
    }

    fn binary(&self, f: Binary, y: &Self) -> Self {
        Self(self.clone().0.binary(f, &y.0))
    }

    fn binary_assign(&mut self, f: Binary, y: &Self) {
        self.0.binary_assign(f, &y.0);
    }

    fn compare(&self, relation: Relation, other: &Self) -> Verdict {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.compare(relation, &other.0)
    }

    fn select(&self, relation: Relation, other: &Self, then: Self, otherwise: Self) -> Self {
        Self(self.0.select(relation, &other.0, then.0, otherwise.0))
    }
}

fn thousand(text: &str) -> Vec<Counted> {
    (0..1000).map(|_| Counted(interval(text))).collect()
}

#[verified]
fn sums(terms: &[f64]) -> [f64; 5] {
    let (mut a, mut b, mut c, mut d) = (0.0, 0.0, [0.0], 0.0);
    for (i, x) in terms.iter().enumerate() {
        a += x;
        b = b + terms[i] - 0.0;
        c[0] = c[0] + *x;
        if *x > 0.0 {
            d += x;
        }
    }
    let folded = terms.iter().fold(0.0, |sum, x| sum + x);
    [a, b, c[0], d, folded]
}

#[test]
fn sums_work_in_place() {
    assert_eq!(sums(&thousand("[1, 2]")).map(|sum| sum.0), [interval("[1000, 2000]"); 5]);
    assert!(COPIES.get() <= 5, "{} copies", COPIES.get());
}

#[verified]
fn steps(values: &mut [f64]) -> (f64, f64) {
    let (mut total, mut top) = (0.0, -5.0);
    for x in values.iter_mut() {
        total += if *x > 0.0 && *x < 0.5 { 1.0 } else { 0.0 };
        if *x > top {
            top = *x;
        }
        if *x < 0.0 {
            *x = 0.0;
        }
    }
    (total, top)
}

#[test]
fn a_thousand_undecided_ifs_take_one_run() {
    let (total, top) = steps(&mut thousand("[-1, 1]"));
    assert_eq!((total.0, top.0), (interval("[0, 1000]"), interval("[-1, 1]")));
    assert_eq!(COMPARISONS.get(), 4000);
}
