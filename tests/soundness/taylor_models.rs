//! The polynomial of a Taylor model, evaluated by the oracle at a chosen point, is within the remainder
//! of the true value. The bounds alone could hide a wrong coefficient or a lost term.

use std::collections::HashMap;

use proptest::{prelude::*, sample::select, test_runner::TestCaseResult};
use qi::{Symbol, TaylorModel, Unary, prelude::*};

use crate::{
    check,
    formats::{Format, sized},
    inputs::{Input, Sizes, input},
    on_each_backend,
    oracle::{FUNCTION_BITS, Real},
    program::{Operations, Program, SMOOTH, program},
    share,
};

/// The value of each variable.
struct Point(HashMap<Symbol, Real>);

impl Point {
    /// Where the inputs have the given values.
    fn new<B: Format, const D: usize>(inputs: &[TaylorModel<B, D>], values: &[Real]) -> Self {
        let scaled = |(x, value): (&TaylorModel<B, D>, &Real)| {
            let (powers, radius) = x.terms().next()?;
            Some((powers[0].0, (value - Real::of(&x.center())) / Real::of(&radius)))
        };
        Self(inputs.iter().zip(values).filter_map(scaled).collect())
    }

    fn assert_stands_for<B: Format, const D: usize>(
        &self,
        model: &TaylorModel<B, D>,
        value: &Real,
    ) -> TestCaseResult {
        self.assert_near(model, value, value.abs())
    }

    /// For a value that the oracle found from numbers as large as `scale`.
    fn assert_near<B: Format, const D: usize>(
        &self,
        model: &TaylorModel<B, D>,
        value: &Real,
        mut scale: Real,
    ) -> TestCaseResult {
        prop_assert!(model.degree() <= D);
        if !value.is_defined() {
            return Ok(());
        }
        let (bounds, unit) = (model.bounds(), Real::power_of_two(96 - FUNCTION_BITS as i32));
        let slack = &scale * &unit;
        let reaches = |value: Real, lo: B| {
            Interval::new(lo, B::INFINITY).is_ok_and(|above| (value + &slack).is_in(&above))
        };
        let is_inside = reaches(value.clone(), bounds.inf()) && reaches(-value, -bounds.sup());
        prop_assert!(is_inside, "{value} is not in {model:?}");
        if !model.remainder().is_common() {
            prop_assert!(!bounds.is_common(), "{model:?} has lost its polynomial");
            return Ok(());
        }
        let mut miss = value - Real::of(&model.center());
        for (powers, coefficient) in model.terms() {
            let factors = powers.iter().flat_map(|(e, k)| std::iter::repeat_n(&self.0[e], *k));
            scale += Real::of(&coefficient).abs();
            miss -= Real::of(&coefficient) * factors.product::<Real>();
        }
        let allowed = Real::of(&model.remainder().sup()) + scale * unit;
        prop_assert!(miss.abs() <= allowed, "{model:?} misses {value} by {miss}");
        Ok(())
    }
}

fn models<B: Format, const D: usize>(inputs: &[Input<B>]) -> Vec<TaylorModel<B, D>> {
    inputs.iter().map(|x| x.interval.clone().into()).collect()
}

fn assert_program_sound<B: Format, const D: usize>(program: &Program<B>) -> TestCaseResult {
    let models = program.run(|x| TaylorModel::<B, D>::from(x.interval.clone()));
    let (values, count) = (program.run(Input::point), program.inputs.len());
    let point = Point::new(&models[..count], &values);
    models
        .iter()
        .zip(&values)
        .try_for_each(|(model, value)| point.assert_stands_for(model, value))?;
    // After a step that is defined nowhere, a comparison is undecided and joins both arms.
    let bounds = models.iter().map(TaylorModel::bounds).take_while(|bounds| !bounds.is_empty());
    for (bounds, interval) in bounds.zip(program.run(|x| x.interval.clone())) {
        prop_assert!(bounds.is_subset(&interval), "{bounds} is wider than {interval}");
    }
    Ok(())
}

fn rational_expressions<B: Format>() {
    let programs = program::<B>(Operations::Rational);
    check(share::<B>(200), programs, |program| assert_program_sound::<B, 3>(&program));
}

fn expressions_of_all_functions<B: Format>() {
    let programs = program::<B>(Operations::All);
    check(share::<B>(120), programs, |program| assert_program_sound::<B, 3>(&program));
}

#[test]
fn expressions_at_other_degrees() {
    check(100, program::<f64>(Operations::All), |program| {
        assert_program_sound::<f64, 1>(&program)?;
        assert_program_sound::<f64, 6>(&program)
    });
}

/// The error of a good polynomial peaks at both ends and several times between them.
fn assert_function_sound<B: Format, const D: usize>(f: Unary, x: &Input<B>) -> TestCaseResult {
    let input = [TaylorModel::<B, D>::from(x.interval.clone())];
    let model = input[0].unary(f);
    let places = [0.0, 0.146, 0.5, 0.854, 1.0].map(|place| x.point_at(place));
    let kink = x.interval.contains(B::ZERO).then(|| Real::exact(0.0));
    places.into_iter().chain([x.point()]).chain(kink).try_for_each(|at| {
        let value = at.unary(f);
        Point::new(&input, &[at]).assert_stands_for(&model, &value)
    })
}

fn function() -> impl Strategy<Value = Unary> {
    select([&SMOOTH[..], &[Unary::Abs, Unary::Powi(12)]].concat())
}

fn each_function_across_its_argument<B: Format>() {
    check(share::<B>(100), (function(), input::<B>(Sizes::Moderate)), |(f, x)| {
        assert_function_sound::<B, 3>(f, &x)
    });
}

#[test]
fn each_function_at_other_degrees() {
    check(100, (function(), input::<f64>(Sizes::Moderate)), |(f, x)| {
        assert_function_sound::<f64, 1>(f, &x)?;
        assert_function_sound::<f64, 6>(f, &x)
    });
}

/// The results of `steps`, which is one function in both arithmetics.
fn assert_results_sound<B: Format, const D: usize>(
    inputs: &[Input<B>],
    steps: impl Fn(&[TaylorModel<B, D>]) -> Vec<TaylorModel<B, D>>,
    exact_steps: impl Fn(&[Real]) -> Vec<Real>,
) -> TestCaseResult {
    let (models, values) = (models(inputs), inputs.iter().map(Input::point).collect::<Vec<_>>());
    let point = Point::new(&models, &values);
    let mut results = steps(&models).into_iter().zip(exact_steps(&values));
    results.try_for_each(|(model, value)| point.assert_stands_for(&model, &value))
}

/// Inputs around zero leave no centre to round, and nothing here exceeds the degree.
fn rounded_coefficients<B: Format>() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        let product = |i: usize, j: usize| x[i].clone() * x[j].clone();
        vec![
            product(0, 1),
            product(0, 0) * x[1].clone(),
            x[0].clone() * E::exact(0.3) + x[0].clone(),
        ]
    }
    check(share::<B>(20), [sized::<B>(-3..3), sized::<B>(-3..3)], |radii| {
        assert_results_sound::<B, 3>(&radii.map(Input::around_zero), steps, steps)
    });
}

/// At so high a degree, economisation costs less than its own rounding errors.
#[test]
fn rounded_economisation() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        let power: E = std::iter::repeat_n(x[0].clone(), 32).product();
        vec![power.clone() * E::exact(0.3) * power]
    }
    assert_results_sound::<f64, 63>(&[Input::around_zero(1.0)], steps, steps).unwrap();
}

/// Each factor is narrowed to `[−1, 1]`, beyond which its polynomial reaches by its whole remainder.
#[test]
fn a_product_of_narrowed_factors() {
    type Model = TaylorModel<f64, 3>;
    let around_zero = |radius: f64| Interval::new(-radius, radius).unwrap();
    let inputs = [(); 2].map(|()| Model::from(around_zero(2.0)));
    let [x, y] = inputs.each_ref().map(|input| {
        let blurred = input + Model::from_bounds(around_zero(0.125));
        let [below, _] = blurred.__narrowed(&Model::exact(1.0)).unwrap();
        Model::exact(-1.0).__narrowed(&below).unwrap()[1].clone()
    });
    let point = Point::new(&inputs, &[Real::exact(1.125), Real::exact(1.125)]);
    point.assert_stands_for(&(x * y), &Real::exact(1.0)).unwrap();
}

/// The degree falls to 2 and then to 1 as variables join.
#[test]
fn lowered_degrees() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        let curved = (x[0].clone() + x[1].clone()).powi(3) + x[2].powi(3);
        let [some, all] = [&x[3..45], &x[3..]].map(|part| part.iter().cloned().sum::<E>());
        vec![
            curved.clone() + some.clone(),
            all.clone() - curved.clone(),
            curved.clone() * (some + E::exact(1.0)),
            (all.clone() + E::exact(1.0)) * curved,
            (all + x[0].clone()).exp(),
        ]
    }
    for first in [0.5, -0.25] {
        let radii = [first, 0.25, 1.0].into_iter().chain([1e-6; 150]);
        let inputs: Vec<_> = radii.map(Input::around_zero).collect();
        assert_results_sound::<f64, 3>(&inputs, steps, steps).unwrap();
    }
}

/// With `g(x, y) = y·f(x + y)`, the integral of `∂g/∂x` is a difference of values of `g`.
fn values_and_integrals<B: Format>() {
    let side = || input::<B>(Sizes::Moderate);
    check(share::<B>(80), (select(SMOOTH.to_vec()), side(), side()), |(f, x, y)| {
        let inputs = models::<B, 3>(&[x.clone(), y.clone()]);
        let (variable, sum) = (&inputs[0], &inputs[0] + &inputs[1]);
        let point = Point::new(&inputs, &[x.point(), y.point()]);
        let g = |x: Real| y.point() * (x + y.point()).unary(f);
        let (model, end) = (&inputs[1] * sum.unary(f), Interval::point(x.interval.sup()).unwrap());
        point.assert_stands_for(&model.at(variable, end).unwrap(), &g(x.point_at(1.0)))?;
        point.assert_stands_for(&model.at(variable, x.interval.clone()).unwrap(), &g(x.point()))?;

        let slope = &inputs[1] * f.derivative(&sum);
        if slope.decoration().min(model.decoration()) < Decoration::Dac {
            return Ok(());
        }
        let start = g(x.point_at(0.0));
        let results = [slope.integral(variable), slope.antiderivative(variable)];
        results.into_iter().zip([x.point_at(1.0), x.point()]).try_for_each(|(integral, end)| {
            point.assert_near(&integral.unwrap(), &(g(end) - &start), start.abs())
        })
    });
}

/// A step function has a remainder that keeps one sign for long, and so adds up in an integral.
#[test]
fn the_remainder_is_integrated() {
    let x = [TaylorModel::<f64, 3>::from(Interval::new(-0.5, 7.5).unwrap())];
    let integrand = &x[0] * 100.0 + x[0].sign();
    let point = Point::new(&x, &[Real::exact(7.5)]);
    for integral in [integrand.integral(&x[0]), integrand.antiderivative(&x[0])] {
        point.assert_stands_for(&integral.unwrap(), &Real::exact(2807.0)).unwrap();
    }
}

/// A sum of squares that all vanish at a chosen point is least there, wherever the search looks.
fn bounds_hold_a_planted_extremum<B: Format>() {
    let small = || (-8..9).prop_map(|n| f64::from(n) / 8.0);
    let rows = prop::collection::vec([small(), small(), small(), small(), small()], 1..5);
    check(share::<B>(8), ([small(), small(), small()], rows), |(root, rows)| {
        let side = || Interval::new(-B::ONE, B::ONE).unwrap();
        let [x, y, z] = root.map(|root| TaylorModel::<B, 4>::from(side()) - root * 0.9);
        let square = |[a, b, c, d, e]: &[f64; 5]| {
            (&x * *a + &y * *b + &z * *c + &x * &y * *d + &z * &z * *e).sqr()
        };
        // Without the interval beside it, which knows that no square is negative.
        let sum: TaylorModel<B, 4> = rows.iter().map(square).sum();
        for model in [sum.polynomial(), (-&sum).polynomial()] {
            let bounds = model.bounds() + sum.remainder();
            prop_assert!(bounds.contains(B::ZERO), "{bounds} for {model}");
        }
        Ok(())
    });
}

/// Terms of both signs give saddles, concave sides and several extrema.
#[test]
fn bounds_hold_a_polynomial_on_a_grid() {
    fn polynomial<E: Arithmetic>(terms: &[(i32, [i32; 2])], [x, y]: [E; 2]) -> E {
        terms.iter().map(|&(c, [i, j])| E::integer(c) * x.powi(i) * y.powi(j)).sum()
    }
    let terms = prop::collection::vec((-9..10, [0..4, 0..4]), 1..8);
    check(150, terms, |terms| {
        let side = || TaylorModel::<f64, 6>::from(Interval::new(-1.0, 1.0).unwrap());
        let bounds = polynomial(&terms, [side(), side()]).bounds();
        // These values are exact in doubles.
        let grid = || (-16..=16).map(|k| f64::from(k) / 16.0);
        for point in grid().flat_map(|x| grid().map(move |y| [x, y])) {
            prop_assert!(bounds.contains(polynomial(&terms, point)), "{bounds} at {point:?}");
        }
        Ok(())
    });
}

on_each_backend!(
    rational_expressions,
    expressions_of_all_functions,
    each_function_across_its_argument,
    rounded_coefficients,
    values_and_integrals,
    bounds_hold_a_planted_extremum,
);
