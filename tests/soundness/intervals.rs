//! Intervals contain the true value, and are as tight as they claim.

use proptest::{prelude::*, sample::select};
use qi::prelude::*;
use qi::{Binary, Unary};

use crate::{
    check,
    formats::Format,
    inputs::{Input, Sizes, input},
    on_each_backend,
    oracle::Real,
    program::{Operations, SMOOTH, program},
    share,
};

fn contain_the_true_values<B: Format>(operations: Operations, cases: u32) {
    check(share::<B>(cases), program::<B>(operations), |program| {
        let truth = program.run(Input::point);
        let bare = program.run(|x| x.interval.clone());
        let decorated = program.run(|x| Decorated::from(x.interval.clone()));
        for ((value, bare), decorated) in truth.iter().zip(bare).zip(decorated) {
            prop_assert!(!value.is_defined() || value.is_in(&bare), "{value} is not in {bare:?}");
            prop_assert_eq!(&bare, &decorated.bounds());
            // The oracle gives up only on rational expressions that divide by zero.
            if matches!(operations, Operations::Rational) && !value.is_defined() {
                prop_assert!(decorated.decoration() < Decoration::Def);
            }
        }
        Ok(())
    });
}

fn rational_expressions_are_enclosed<B: Format>() {
    contain_the_true_values::<B>(Operations::Rational, 500);
}

fn all_functions_are_enclosed<B: Format>() {
    contain_the_true_values::<B>(Operations::All, 200);
}

/// Whether each bound of `x` has a value less than `steps` doubles inside it.
fn is_within_steps(x: Interval, values: &[Real], steps: usize) -> bool {
    let reached = |bound: f64, sign: f64| {
        let inner = (0..steps).fold(bound * sign, |bound, _| bound.next_down());
        values.iter().any(|value| {
            inner == f64::NEG_INFINITY || value * Real::exact(sign) > Real::exact(inner)
        })
    };
    reached(x.sup(), 1.0) && reached(x.inf(), -1.0)
}

#[test]
fn basic_operations_are_tightest() {
    let f = select(vec![Binary::Add, Binary::Sub, Binary::Mul, Binary::Div]);
    check(3000, (f, input::<f64>(Sizes::All), input::<f64>(Sizes::All)), |(f, x, y)| {
        let ends = |x: &Input<f64>| [x.point_at(0.0), x.point_at(1.0)];
        let assert_tightest = |result: Interval, values: Vec<Real>| {
            prop_assert!(
                values.iter().all(|value| value.is_in(&result)),
                "{result:?} misses {values:?}"
            );
            prop_assert!(is_within_steps(result, &values, 1), "{result:?} is loose for {values:?}");
            Ok(())
        };
        if f != Binary::Div || !y.interval.contains(0.0) {
            let corners = ends(&x).iter().flat_map(|a| ends(&y).map(|b| a.binary(f, &b))).collect();
            assert_tightest(x.interval.binary(f, &y.interval), corners)?;
        }
        let size = x.interval.abs();
        let ends = [size.inf(), size.sup()].map(Real::exact);
        assert_tightest(x.interval.sqr(), ends.iter().map(Real::sqr).collect())?;
        // Compared through squares, which are exact.
        let root = size.sqrt();
        let square = |bound: f64| Real::exact(bound).sqr();
        prop_assert!(square(root.inf()) <= ends[0] && ends[0] < square(root.inf().next_up()));
        prop_assert!(
            square(root.sup()) >= ends[1]
                && (root.sup() == 0.0 || ends[1] > square(root.sup().next_down()))
        );
        Ok(())
    });
}

#[test]
fn functions_of_a_point_are_at_most_one_step_looser_than_tightest() {
    let sizes = prop_oneof![input::<f64>(Sizes::Moderate), input::<f64>(Sizes::All)];
    check(1000, (select(SMOOTH.to_vec()), sizes), |(f, x): (Unary, _)| {
        let (value, result) =
            (x.point_at(0.0).unary(f), Interval::exact(x.interval.inf()).unary(f));
        if value.is_defined() {
            prop_assert!(value.is_in(&result), "{value} is not in {result:?}");
            prop_assert!(
                is_within_steps(result, std::slice::from_ref(&value), 2),
                "{result:?} is loose for {value}"
            );
        }
        Ok(())
    });
}

on_each_backend!(rational_expressions_are_enclosed, all_functions_are_enclosed,);
