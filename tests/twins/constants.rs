//! The constants of a twin keep their decimal meaning, whatever computes them.

use qi::prelude::*;

use crate::{
    modules::{assert_twin, both, decimal},
    oracle,
};

#[verified]
mod table {
    use std::f64::consts;

    const TENTH: f64 = 1.0 - 0.9;
    const DEGREE: f64 = consts::PI / 180.0;
    const STEPS: usize = 2 * HALF + 1;
    const HALF: usize = 2;
    static WEIGHTS: [f64; STEPS] = [1.0 / 3.0, -TENTH, TENTH * DEGREE, STEPS as f64, -0.7];

    #[derive(Clone, Copy)]
    pub struct Line {
        slope: f64,
        count: u32,
    }

    impl Line {
        const UNIT: Self = Self::new(0.3, 1).steeper(TENTH);

        const fn new(slope: f64, count: u32) -> Self {
            Self { slope, count }
        }

        const fn steeper(self, by: f64) -> Self {
            Self::new(if by > 0.0 { self.slope + by } else { self.slope.abs() }, self.count + 1)
        }
    }

    const FACTORIALS: [f64; 25] = {
        let (mut all, mut i) = ([1.0; 25], 1);
        while i < all.len() {
            all[i] = all[i - 1] * i as f64;
            i += 1;
        }
        all
    };

    pub fn formulas(x: f64) -> f64 {
        const LOCAL: f64 = -DEGREE * 2.0;
        x * TENTH + LOCAL + WEIGHTS.iter().sum::<f64>()
    }

    pub fn functions(x: f64) -> f64 {
        let line = Line::UNIT.steeper(x);
        line.slope * f64::from(line.count)
    }

    pub fn factorials(x: f64) -> f64 {
        x * FACTORIALS[24] / FACTORIALS[20]
    }
}

fn formulas(x: oracle::Real) -> oracle::Real {
    let degree = oracle::Real::pi() / decimal("180");
    x * decimal("0.1") - degree * decimal("1.9") + decimal("3").recip() + decimal("4.2")
}

#[test]
fn constants_are_the_reals_that_they_spell() {
    assert_twin(both!(table::formulas), 3.0, formulas);
    assert_twin(both!(table::functions), 0.5, |_| decimal("2.7"));
    assert_twin(both!(table::factorials), 2.0, |_| decimal("510048"));
}

#[test]
fn a_formula_is_as_fine_as_the_format() {
    let y = qi::enclose(table::verified::formulas, Interval::<DoubleDouble>::exact(3.0)).unwrap();
    assert!(formulas(decimal("3")).is_in(&y) && y.wid() < DoubleDouble::from_f64(1e-29), "{y}");
}

#[verified]
mod edges {
    const BEYOND: f64 = f64::MAX * 2.0;
    const REST: f64 = 370.1 % 360.0;
    pub const CAST: f64 = (1.5 * 2.0) as i32 as f64 * 0.1;

    pub fn overflow(x: f64) -> f64 {
        BEYOND / f64::MAX * x
    }

    pub fn remainder(x: f64) -> f64 {
        REST * x
    }
}

#[test]
fn a_constant_that_overflows_is_no_infinity() {
    assert!(edges::overflow(1.0).is_infinite());
    assert!(qi::enclose(edges::verified::overflow, iv!(1)).unwrap().contains(2.0));
    let y = qi::enclose(edges::verified::overflow, Interval::<F80>::exact(1.0)).unwrap();
    assert_eq!(y, Interval::exact(2.0));
}

#[test]
fn a_constant_without_bounds_is_computed_in_the_run() {
    let y = qi::enclose(edges::verified::remainder, iv!(1)).unwrap();
    assert!(
        decimal("10.1").is_in(&y) && y.contains(edges::remainder(1.0)) && y.wid() < 1e-12,
        "{y}"
    );
}

#[test]
fn a_constant_that_compares_leaves_no_trace_in_the_next_call() {
    let one = Decorated::from(iv!(1));
    let y = qi::enclose(|_| edges::verified::CAST, one).unwrap().bounds();
    assert!(decimal("0.3").is_in(&y) && y.contains(edges::CAST), "{y}");
    assert_eq!(qi::enclose(|x| x, one), Ok(one));
}
