//! The polynomial of a form stands for the true value, whatever the interval beside it says.
//!
//! The point of the input fixes the input symbols. A step that makes one new symbol fixes that too,
//! which must come out in `[−1, 1]` and then has to fit every later form that mentions it.

use std::{
    collections::{HashMap, HashSet},
    iter::repeat_n,
    ops::Range,
};

use proptest::{prelude::*, sample::select, test_runner::TestCaseResult};
use qi::prelude::*;
use qi::{ProductMethod, Relation, Symbol};

use crate::{
    check,
    formats::{Format, any_exponent, scaled, sized},
    inputs::{Input, Sizes, input},
    on_each_backend,
    oracle::{FUNCTION_BITS, Real},
    program::{Operations, Program, program},
    share,
};

/// A form as its accessors show it.
pub struct Shown<B> {
    pub center: B,
    pub terms: Vec<(Symbol, Option<Symbol>, B)>,
    pub error: B,
}

pub trait Form: Enclosure {
    fn shown(&self) -> Shown<Self::Backend>;
}

impl<B: RoundingBackend> Form for Affine<B> {
    fn shown(&self) -> Shown<B> {
        Shown {
            center: self.center(),
            terms: self.terms().map(|(e, a)| (e, None, a)).collect(),
            error: self.error(),
        }
    }
}

impl<B: RoundingBackend> Form for QAffine<B> {
    fn shown(&self) -> Shown<B> {
        let linear = self.linear_terms().chain(self.remainder_terms()).map(|(e, a)| (e, None, a));
        let terms = linear.chain(self.quadratic_terms().map(|(e, f, q)| (e, Some(f), q))).collect();
        Shown { center: self.center(), terms, error: self.error() }
    }
}

/// The values of the symbols that are fixed so far.
#[derive(Default)]
pub struct Symbols(pub HashMap<Symbol, Real>);

impl Symbols {
    pub fn assert_stands_for<F: Form>(&mut self, form: &F, value: &Real) -> TestCaseResult {
        if !value.is_defined() {
            return Ok(());
        }
        prop_assert!(value.is_in(&form.bounds()), "{value} is not in {form:?}");
        let Shown { center, terms, error } = form.shown();
        if !error.is_finite() {
            prop_assert!(!form.bounds().is_common(), "{form:?} has lost its polynomial");
            return Ok(());
        }
        let (mut miss, mut allowed) = (value - Real::of(&center), Real::of(&error));
        let (mut scale, mut free) = (value.abs(), Vec::new());
        for (first, second, coefficient) in terms {
            let coefficient = Real::of(&coefficient);
            scale += coefficient.abs();
            let factors: Option<Vec<&Real>> =
                [first].iter().chain(&second).map(|symbol| self.0.get(symbol)).collect();
            match factors {
                Some(factors) => miss -= coefficient * factors.into_iter().product::<Real>(),
                None => {
                    allowed += coefficient.abs();
                    free.push((first, second, coefficient));
                }
            }
        }
        let oracle_error = scale * Real::power_of_two(96 - FUNCTION_BITS as i32);
        prop_assert!(
            miss.abs() <= &allowed + oracle_error,
            "{form:?} misses {value} by {miss}, over {allowed}"
        );
        if let [(symbol, None, coefficient)] = &free[..]
            && error == <F::Backend as RoundingBackend>::ZERO
        {
            self.0
                .insert(*symbol, (miss / coefficient).min(Real::exact(1.0)).max(Real::exact(-1.0)));
        }
        Ok(())
    }
}

/// Runs the program, with `between` applied to all forms after each step.
fn assert_sound<F: Form>(
    program: &Program<F::Backend>,
    between: impl Fn(&mut Vec<F>, &mut Vec<Real>),
) -> TestCaseResult {
    let mut symbols = Symbols::default();
    let mut forms: Vec<F> = program.inputs.iter().map(|x| F::from(x.interval.clone())).collect();
    let mut values: Vec<Real> = program.inputs.iter().map(Input::point).collect();
    forms
        .iter()
        .zip(&values)
        .try_for_each(|(form, value)| symbols.assert_stands_for(form, value))?;
    for step in &program.steps {
        let (form, value) = (step.run(&forms), step.run(&values));
        symbols.assert_stands_for(&form, &value)?;
        forms.push(form);
        values.push(value);
        let before = forms.clone();
        between(&mut forms, &mut values);
        for (index, (form, value)) in forms.iter().zip(&values).enumerate() {
            if before.get(index).is_none_or(|old| old.shown().terms != form.shown().terms) {
                symbols.assert_stands_for(form, value)?;
            }
        }
    }
    Ok(())
}

fn stand_for_the_true_values<F: Form<Backend: Format>>(operations: Operations, cases: u32) {
    check(share::<F::Backend>(cases), program::<F::Backend>(operations), |program| {
        assert_sound::<F>(&program, |_, _| {})?;
        let intervals = program.run(|x| Decorated::from(x.interval.clone()));
        for (form, interval) in program.run(|x| F::from(x.interval.clone())).iter().zip(intervals) {
            // After a step that is defined nowhere, a comparison is undecided and joins both arms.
            if form.bounds().is_empty() {
                break;
            }
            prop_assert!(
                form.bounds().is_subset(&interval.bounds()),
                "{form:?} is wider than {interval:?}"
            );
        }
        Ok(())
    });
}

fn affine_forms_of_rational_expressions<B: Format>() {
    stand_for_the_true_values::<Affine<B>>(Operations::Rational, 500);
}

fn quadratic_forms_of_rational_expressions<B: Format>() {
    stand_for_the_true_values::<QAffine<B>>(Operations::Rational, 500);
}

fn affine_forms_of_all_functions<B: Format>() {
    stand_for_the_true_values::<Affine<B>>(Operations::All, 200);
}

fn quadratic_forms_of_all_functions<B: Format>() {
    stand_for_the_true_values::<QAffine<B>>(Operations::All, 200);
}

fn every_product_of_affine_forms<B: Format>() {
    let method = select(vec![ProductMethod::Standard, ProductMethod::Best]);
    check(share::<B>(200), (program::<B>(Operations::Rational), method), |(program, method)| {
        assert_sound::<Affine<B>>(&program, |forms, values| {
            let (last, other) = (forms.len() - 1, forms.len() / 2);
            forms.push(forms[last].mul_with(&forms[other], method));
            values.push(&values[last] * &values[other]);
        })
    });
}

/// The older half of the forms stays outside the set.
fn reduction_and_promotion_leave_all_forms_valid<B: Format>() {
    check(
        share::<B>(150),
        (program::<B>(Operations::Rational), 0..4usize, 0..8usize),
        |(program, inputs, symbols)| {
            assert_sound::<Affine<B>>(&program, |forms, _| {
                let half = forms.len() / 2;
                Affine::reduce(&mut forms[half..], symbols);
            })?;
            assert_sound::<QAffine<B>>(&program, |forms, _| {
                let half = forms.len() / 2;
                QAffine::reduce(&mut forms[half..], inputs, symbols);
                if half % 2 == 0 {
                    QAffine::promote(&mut forms[half..]);
                }
            })
        },
    );
}

/// Checks the results of `steps`, which is one function in both arithmetics.
fn assert_results_sound<F: Form>(
    inputs: &[Input<F::Backend>],
    (steps, exact_steps): (impl Fn(&[F]) -> Vec<F>, impl Fn(&[Real]) -> Vec<Real>),
) -> TestCaseResult {
    let forms: Vec<F> = inputs.iter().map(|x| F::from(x.interval.clone())).collect();
    let values: Vec<Real> = inputs.iter().map(Input::point).collect();
    let (mut symbols, results) = (Symbols::default(), (steps(&forms), exact_steps(&values)));
    let mut pairs = forms.iter().zip(&values).chain(results.0.iter().zip(&results.1));
    pairs.try_for_each(|(form, value)| symbols.assert_stands_for(form, value))
}

/// A polynomial from a narrowed form holds only in its arm, but the join must hold in both.
fn joins_of_narrowed_forms<B: Format>() {
    /// The program on the lesser of `x` and `y`, where `x` is its first input.
    fn joined<E: Arithmetic, B: Format>(program: &Program<B>, inputs: &[E]) -> Vec<E> {
        let (y, inputs) = inputs.split_last().expect("the other side comes last");
        let arm = |lower: &E, upper: &E| {
            let mut values = inputs.to_vec();
            values[0] = lower.__narrowed(upper).map_or(lower.clone(), |[lower, _]| lower);
            program.steps.iter().for_each(|step| values.push(step.run(&values)));
            values
        };
        let (x, arms) = (&inputs[0], arm(&inputs[0], y).into_iter().zip(arm(y, &inputs[0])));
        arms.map(|(then, otherwise)| x.select(Relation::LessOrEqual, y, then, otherwise)).collect()
    }
    check(share::<B>(100), (program::<B>(Operations::All), 0.0..1.0), |(program, place)| {
        let inputs = [&program.inputs[..], &[program.inputs[0].lower_half(place)]].concat();
        let exact = |x: &[Real]| joined(&program, x);
        assert_results_sound::<Affine<B>>(&inputs, (|x: &[_]| joined(&program, x), exact))?;
        assert_results_sound::<QAffine<B>>(&inputs, (|x: &[_]| joined(&program, x), exact))
    });
}

/// Long forms take other paths: vector loops, and sums in place.
fn forms_with_many_symbols<B: Format>() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        let mut sum = x[0].sqr();
        for term in x.iter().chain(x.iter().rev().step_by(3)) {
            sum -= term.clone();
            sum += term.sqr();
        }
        let shuffled: E = x.iter().step_by(2).rev().chain(x).cloned().sum();
        let scaled = sum.clone() * E::exact(0.3);
        vec![
            sum.clone(),
            shuffled.clone(),
            scaled.clone() - sum.clone(),
            scaled * sum + shuffled.sqr(),
        ]
    }
    let inputs = prop::collection::vec(input::<B>(Sizes::Moderate), 20..40);
    check(share::<B>(5), inputs, |inputs| {
        assert_results_sound::<Affine<B>>(&inputs, (steps, steps))?;
        assert_results_sound::<QAffine<B>>(&inputs, (steps, steps))
    });
}

/// Radii of every ratio that the format can tell, at any scale.
fn graded_radii<B: Format>(count: Range<usize>) -> impl Strategy<Value = Vec<B>> {
    let ratios = prop::collection::vec(sized::<B>(-2 * B::BITS..1), count);
    (ratios, any_exponent::<B>()).prop_map(|(ratios, exponent)| {
        ratios.iter().map(|ratio| scaled(ratio, exponent)).filter(B::is_finite).collect()
    })
}

/// The sum of two long forms sheds its negligible terms, which here all err to the same side.
fn sums_of_long_forms<B: Format>() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        let without = |every: usize| {
            let chosen = x.iter().enumerate().filter(|(index, _)| index % every != 1);
            chosen.fold(E::exact(0.0), |sum, (_, term)| sum + term.clone())
        };
        let (a, b, c) = (without(3), without(11), without(1000));
        vec![
            a.clone() + b.clone(),
            b.clone() - a.clone(),
            c.clone() + b,
            c.clone() - c,
            a.clone() + a,
        ]
    }
    check(share::<B>(16), graded_radii::<B>(105..130), |radii| {
        let inputs: Vec<_> = radii.into_iter().map(Input::around_zero).collect();
        assert_results_sound::<Affine<B>>(&inputs, (steps, steps))
    });
}

/// Across the direction `normal`, the reach of the private errors and of the terms that `other` lacks.
fn reach<B: Format>(forms: [&Affine<B>; 2], other: &[Affine<B>], normal: &[Real; 2]) -> Real {
    let symbols: HashSet<Symbol> = forms.iter().flat_map(|x| x.terms()).map(|t| t.0).collect();
    let own = symbols.into_iter().filter(|e| other.iter().all(|x| x.coefficient(*e) == B::ZERO));
    let along = |i: usize, a: B| &normal[i] * Real::of(&a);
    own.map(|e| (along(0, forms[0].coefficient(e)) + along(1, forms[1].coefficient(e))).abs())
        .chain((0..2).map(|i| along(i, forms[i].error()).abs()))
        .sum()
}

/// Seen from any two forms, the new symbols span a polygon that holds all that was given up.
fn reduction_keeps_the_joint_range<B: Format>() {
    let factors = prop::collection::vec(prop::collection::vec(sized::<B>(-2..1), 9), 2..5);
    let cases = (graded_radii::<B>(5..9), factors, any_exponent::<B>(), 0..7usize);
    check(share::<B>(120), cases, |(radii, factors, exponent, limit)| {
        let inputs: Vec<_> =
            radii.into_iter().map(|r| Affine::from(Input::around_zero(r).interval)).collect();
        let times = |x: &Affine<B>, a: &B| {
            x * Affine::from(Interval::new(a.clone(), a.clone()).unwrap_or(Interval::ENTIRE))
        };
        let mut before: Vec<Affine<B>> = (factors.iter())
            .map(|row| inputs.iter().zip(row).map(|(x, a)| times(x, a)).sum())
            .collect();
        before[0] = times(&before[0], &scaled(&B::ONE, exponent));
        let mut after = before.clone();
        Affine::reduce(&mut after, limit);

        let mut whole = Vec::new();
        for (index, (old, new)) in before.iter().zip(&after).enumerate() {
            prop_assert!(new.bounds().is_subset(&old.bounds()));
            prop_assert_eq!(new.error().is_finite(), old.error().is_finite());
            // Near overflow a form may keep only its interval.
            if old.error().is_finite() && old.bounds().mag() < scaled(&B::max_finite(), -4) {
                prop_assert!(new.center() == old.center());
                whole.push(index);
            }
        }
        for pair in whole.windows(2) {
            let [old, new] = [&before, &after].map(|forms| [&forms[pair[0]], &forms[pair[1]]]);
            let edges = new[0].terms().chain(new[1].terms());
            let edges = edges.map(|(e, _)| new.map(|x| Real::of(&x.coefficient(e))));
            for [a, b] in edges.chain([[1.0, 0.0], [0.0, 1.0]].map(|e| e.map(Real::exact))) {
                let normal = [b, -a];
                let (needed, given) = (reach(old, &after, &normal), reach(new, &before, &normal));
                let oracle_error = &given * Real::power_of_two(-4000);
                prop_assert!(needed <= given + oracle_error, "{old:?} is not in {new:?}");
            }
        }
        Ok(())
    });
}

/// The last input outweighs all others, and so does the rounding of its coefficient.
#[test]
fn a_short_form_added_to_a_long_one_is_rounded() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        vec![x.iter().cloned().sum::<E>() + x[x.len() - 1].clone() * E::exact(1e-3)]
    }
    for count in [40, 1100] {
        let radii = repeat_n(1e-9, count).chain([1.0]);
        let inputs: Vec<_> = radii.map(Input::around_zero).collect();
        assert_results_sound::<Affine>(&inputs, (steps, steps)).unwrap();
        assert_results_sound::<QAffine>(&inputs, (steps, steps)).unwrap();
    }
}

/// Each of the last coefficients vanishes when it is added to 1 in floats.
#[test]
fn the_range_of_a_quadratic_form_allows_for_its_own_rounding() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        vec![x[2..].iter().fold(x[0].clone() * x[1].clone(), |sum, term| sum + term.clone())]
    }
    let radii = repeat_n(1e-9, 8).chain([1.0]).chain(repeat_n(1e-16, 100));
    let inputs: Vec<_> = radii.map(Input::around_zero).collect();
    assert_results_sound::<QAffine>(&inputs, (steps, steps)).unwrap();
}

#[test]
fn with_too_many_inputs_the_second_order_joins_the_error() {
    fn steps<E: Arithmetic>(x: &[E]) -> Vec<E> {
        let [left, right] = [&x[2..600], &x[600..]].map(|part| part.iter().cloned().sum::<E>());
        let curved = x[0].clone() * x[1].clone() + left.clone();
        let offset = right.clone() + E::exact(3.0);
        vec![
            curved.clone() + right.clone(),
            right.clone() - curved.clone(),
            curved.clone() * offset.clone(),
            offset * curved,
            (x[0].clone() + left) * (x[1].clone() + right),
        ]
    }
    let radii = repeat_n(1.0, 2).chain(repeat_n(1e-6, 1100));
    let inputs: Vec<_> = radii.map(Input::around_zero).collect();
    assert_results_sound::<QAffine>(&inputs, (steps, steps)).unwrap();
}

#[test]
fn the_joint_range_holds_the_true_point() {
    check(200, program::<f64>(Operations::Rational), |program| {
        let (forms, values) =
            (program.run(|x| Affine::from(x.interval)), program.run(Input::point));
        let (i, j) = (forms.len() - 1, forms.len() - 2);
        let point = [&values[i], &values[j]];
        let Some(vertices) = forms[i].joint_range(&forms[j]) else { return Ok(()) };
        let vertices: Vec<[Real; 2]> =
            vertices.iter().map(|vertex| vertex.map(Real::exact)).collect();
        if point.iter().all(|value| value.is_defined()) {
            for (a, b) in vertices.iter().zip(vertices.iter().cycle().skip(1)) {
                let (along, across) =
                    ((&b[0] - &a[0]) * (point[1] - &a[1]), (&b[1] - &a[1]) * (point[0] - &a[0]));
                let oracle_error = along.abs() * Real::power_of_two(-400);
                prop_assert!(
                    along + oracle_error >= across,
                    "{point:?} is right of {a:?} to {b:?}"
                );
            }
        }
        Ok(())
    });
}

on_each_backend!(
    affine_forms_of_rational_expressions,
    quadratic_forms_of_rational_expressions,
    affine_forms_of_all_functions,
    quadratic_forms_of_all_functions,
    every_product_of_affine_forms,
    reduction_and_promotion_leave_all_forms_valid,
    joins_of_narrowed_forms,
    forms_with_many_symbols,
    sums_of_long_forms,
    reduction_keeps_the_joint_range,
);
