//! Poles, kinks, the ends of the format, and many variables.

use qi::{TaylorModel, prelude::*, taylor_model::MAX_TERMS};

use crate::{Model, assert_range, input, interval};

#[test]
fn a_pole_leaves_the_interval() {
    let pole = input(-1.0, 1.0).recip();
    assert!(pole.bounds().is_entire() && pole.remainder().is_entire());
    assert_eq!(pole.decoration(), Decoration::Trv);
    assert_eq!(pole.to_string(), Interval::<f64>::ENTIRE.to_string());
    assert_range(&pole.tanh(), [-1.0, 1.0], 0.0);
    assert_range(&(pole * 0.0), [0.0, 0.0], 0.0);
    assert_eq!(input(0.0, 2.0).recip().bounds(), interval(0.5, f64::INFINITY));
}

#[test]
fn a_function_is_followed_where_it_is_defined() {
    let x = input(-0.25, 1.0);
    let y = x.sqrt() - &x;
    assert_eq!(y.decoration(), Decoration::Trv);
    assert_range(&y.at(&x, interval(0.25, 0.25)).unwrap(), [0.25, 0.25], 0.07);
    let nowhere = (&x - &x - 1.0).sqrt();
    assert!(nowhere.bounds().is_empty() && (nowhere + x).exp().bounds().is_empty());
}

#[test]
fn kinks_and_jumps() {
    let x = input(-1.0, 1.0);
    assert_range(&(x.abs() - x.sqr()), [0.0, 0.25], 0.15);
    assert_eq!((x.abs().decoration(), x.floor().decoration()), (Decoration::Com, Decoration::Def));
    assert_range(&((&x * 0.25 + 2.5).floor() + &x - &x), [2.0, 2.0], 0.0);
}

#[test]
fn empty_and_unbounded_inputs_are_intervals() {
    let (x, half_line) = (input(1.0, 2.0), input(0.0, f64::INFINITY));
    assert!(half_line.variables().is_empty());
    assert_eq!((&half_line + &x).bounds(), interval(1.0, f64::INFINITY));
    assert_range(&((-half_line).exp() + &x - &x), [0.0, 1.0], 1e-15);
    assert!((Model::from(Interval::EMPTY) * &x).bounds().is_empty());
    assert_eq!((Model::from(Decorated::NAI) + x).decoration(), Decoration::Ill);
}

#[test]
fn overflow_and_underflow() {
    let huge = input(-f64::MAX, f64::MAX);
    assert_range(&(&huge - &huge), [0.0, 0.0], 0.0);
    assert_eq!(huge.sqr().bounds(), interval(0.0, f64::INFINITY));
    assert_range(&huge.sin(), [-1.0, 1.0], 0.0);
    let steep = input(700.0, 720.0).exp().bounds();
    assert!(steep.inf() > 1e304 && steep.sup() == f64::INFINITY);
    let tiny = input(1e-200, 2e-200);
    assert_range(&(&tiny * &tiny), [0.0, 5e-324], 0.0);
    assert_range(&(&tiny / &tiny), [1.0, 1.0], 1e-14);
}

#[test]
fn many_variables_lower_the_degree() {
    for (count, degree, excess) in [(10, 5, 1e-8), (14, 4, 1e-6), (50, 2, 2e-3), (3000, 1, 3e-2)] {
        let sum: Model = (0..count).map(|_| input(0.0, 0.2 / f64::from(count))).sum();
        let y = sum.exp();
        assert_eq!((y.degree(), y.variables().len()), (degree, count as usize));
        assert!(y.terms().count() < MAX_TERMS);
        assert!(y.remainder().sup() < excess, "{count}: {}", y.remainder());
    }
}

#[test]
fn a_sum_of_more_variables_than_terms_stays_linear() {
    let x: Vec<Model> = (0..2 * MAX_TERMS).map(|_| input(-1.0, 1.0)).collect();
    let (forward, backward): (Model, Model) = (x.iter().sum(), x.iter().rev().sum());
    assert_range(&(forward - backward), [0.0, 0.0], 0.0);
}

#[test]
fn a_very_high_degree_is_cut() {
    let x = TaylorModel::<f64, 1000>::from(interval(-1.0, 1.0));
    let one = x.exp() * (-&x).exp();
    assert!(one.degree() <= qi::taylor_model::MAX_DEGREE);
    assert!(one.bounds().contains(1.0) && one.bounds().wid() < 1e-13, "{one:?}");
}
