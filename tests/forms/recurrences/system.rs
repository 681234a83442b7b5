//! Linear systems with decimal coefficients, and their true ranges from the oracle.

use std::iter::zip;

use proptest::prelude::*;
use qi::{Round, prelude::*};

use crate::oracle::Real;

/// Coefficients are whole multiples of the inverse of this.
const UNIT: f64 = 1e6;

/// `x ← A·x + B·u`, for constant inputs `u`. Each row is that of `A` and then that of `B`.
#[derive(Clone, Debug)]
pub struct System(Vec<Vec<f64>>);

impl System {
    /// From the nearest decimals of six places.
    pub fn new<Row: AsRef<[f64]>>(rows: &[Row]) -> Self {
        let row = |row: &Row| row.as_ref().iter().map(|a| (a * UNIT).round()).collect();
        Self(rows.iter().map(row).collect())
    }

    pub fn order(&self) -> usize {
        self.0.len()
    }

    /// The entries of each row that are not zero, with their columns.
    fn coefficients<E: Arithmetic>(&self) -> Vec<Vec<(usize, E)>> {
        let row = |row: &Vec<f64>| {
            let entries = row.iter().enumerate().filter(|(_, a)| **a != 0.0);
            entries.map(|(column, a)| (column, E::exact(*a) / E::exact(UNIT))).collect()
        };
        self.0.iter().map(row).collect()
    }

    /// The first state after so many steps. `start` has the states and then the inputs.
    pub fn run<E: Enclosure>(
        &self,
        start: &[Interval<E::Backend>],
        steps: usize,
        tidy: impl Fn(&mut [E]),
    ) -> E {
        let (rows, mut x) =
            (self.coefficients::<E>(), Vec::from_iter(start.iter().cloned().map(E::from)));
        for _ in 0..steps {
            let next = rows.iter().map(|row| {
                let terms = row.iter().map(|(column, a)| a.clone() * x[*column].clone());
                terms.reduce(|sum, term| sum + term).unwrap_or_else(|| E::exact(0.0))
            });
            let next: Vec<E> = next.collect();
            x.splice(..self.order(), next);
            tidy(&mut x[..self.order()]);
        }
        x.swap_remove(0)
    }

    /// The first state after so many steps is a linear function of the start. This runs the
    /// transposed system for its weights.
    pub fn solution(&self, steps: usize) -> Solution {
        let (rows, columns) = (self.coefficients::<Real>(), self.0[0].len());
        let mut weights: Vec<Real> = (0..columns).map(|j| Real::exact(f64::from(j == 0))).collect();
        for _ in 0..steps {
            let zeros = vec![Real::exact(0.0); self.order()];
            let states: Vec<Real> = weights.splice(..self.order(), zeros).collect();
            for (row, weight) in zip(&rows, states) {
                row.iter().for_each(|(column, a)| weights[*column] += a * &weight);
            }
        }
        Solution(weights)
    }
}

pub struct Solution(Vec<Real>);

impl Solution {
    /// By how much `result` is wider than the true range on `start`, which it must contain.
    #[track_caller]
    pub fn excess<E: Enclosure>(&self, start: &[Interval<E::Backend>], result: &E) -> f64 {
        let (mut lo, mut hi) = (Real::exact(0.0), Real::exact(0.0));
        for (weight, side) in zip(&self.0, start) {
            let [a, b] = [side.inf(), side.sup()].map(|end| weight * Real::of(&end));
            (lo, hi) = (lo + a.min(b.clone()), hi + a.max(b));
        }
        let bounds = result.bounds();
        assert!(lo.is_in(&bounds) && hi.is_in(&bounds), "{bounds} misses [{lo}, {hi}]");
        assert!(bounds.is_common(), "{bounds}");
        let excess = Real::of(&bounds.sup()) - Real::of(&bounds.inf()) - (hi - lo);
        // The next power of two.
        if excess > Real::exact(0.0) { f64::from(excess.exponent()).exp2() } else { 0.0 }
    }
}

pub fn unit_roundoff<E: Enclosure>() -> f64 {
    E::Backend::unit_roundoff().to_f64(Round::Up)
}

/// An estimate, from the growth of a vector under the leading square of `rows`.
fn spectral_radius(rows: &[Vec<f64>]) -> f64 {
    const STEPS: u32 = 4000;
    let (mut x, mut growth) = (Vec::from_iter((0..rows.len()).map(|i| (i as f64).cos())), 0.0);
    for _ in 0..STEPS {
        x = rows.iter().map(|row| zip(row, &x).map(|(a, x)| a * x).sum()).collect();
        let norm: f64 = x.iter().map(|x| x.abs()).sum();
        x.iter_mut().for_each(|x| *x /= norm);
        growth += norm.ln();
    }
    (growth / f64::from(STEPS)).exp()
}

/// Of order 2 to 8 with one input: a full matrix, or a scalar recurrence of that order.
pub fn stable_system() -> impl Strategy<Value = System> {
    let entry = || prop_oneof![-1.0..-0.05, 0.05..1.0];
    let rows = (2..=8usize)
        .prop_flat_map(move |n| prop::collection::vec(prop::collection::vec(entry(), n + 1), n));
    let radius = prop_oneof![0.5..0.99f64, 0.99..0.999];
    (rows, any::<bool>(), radius).prop_map(|(mut rows, is_scalar, radius)| {
        let n = rows.len();
        if is_scalar {
            (1..n).for_each(|i| rows[i] = (0..=n).map(|j| f64::from(j + 1 == i)).collect());
        }
        let factor = radius / spectral_radius(&rows);
        for row in &mut rows[..if is_scalar { 1 } else { n }] {
            for (j, a) in (1..).zip(&mut row[..n]) {
                *a *= if is_scalar { factor.powi(j) } else { factor };
            }
        }
        System::new(&rows)
    })
}
