//! One operation on forms, for any numbers that the operands stand for.
//!
//! In a program, the errors that early steps allow for but do not make hide a term that a later step
//! lacks. Here the operands use up all of their errors, with the symbols where the remainder peaks.

use std::collections::HashMap;

use proptest::{collection::vec, prelude::*, test_runner::TestCaseResult};
use qi::{Binary, Symbol, prelude::*};

use crate::{
    check,
    formats::Format,
    forms::{Form, Shown, Symbols},
    inputs::{Input, Sizes, input, number},
    on_each_backend,
    oracle::Real,
    program::{Operations, Program, Step, step},
    share,
};

/// The same polynomial with a larger error, and an interval that cuts off none of its values.
fn loosened<B: RoundingBackend, F: Form<Backend = B>>(form: &F) -> Option<F> {
    let Shown { center, terms, error } = form.shown();
    let parts = terms.into_iter().map(|term| term.2).chain([center, error]);
    let size = parts.fold(B::underflow_bound(), |sum, part| sum.add_up(&part.magnitude()));
    let reach = size.mul_up(&B::from_f64(16.0));
    let wide = F::from(Interval::new(-reach.clone(), reach).ok()?);
    Some(form.clone() + wide.clone() - wide).filter(|form| form.shown().error.is_finite())
}

/// The number that a form stands for on the given `side` of its polynomial. A symbol that has no
/// value yet gets the size `place`, and the sign that leads to that side.
fn value_of<B: RoundingBackend>(
    form: &Shown<B>,
    (side, place): (f64, f64),
    symbols: &mut HashMap<Symbol, Real>,
) -> Real {
    // The error that is shown includes the rounding of the constant, if squares have moved that.
    let has_squares = form.terms.iter().any(|(first, second, _)| Some(*first) == *second);
    let error = Real::of(&form.error) * Real::exact(if has_squares { side / 2.0 } else { side });
    let terms = form.terms.iter().map(|(first, second, coefficient)| {
        let sign = if *coefficient < B::ZERO { -side } else { side };
        [first].into_iter().chain(second).fold(Real::of(coefficient), |term, symbol| {
            term * &*symbols.entry(*symbol).or_insert_with(|| Real::exact(sign * place))
        })
    });
    terms.sum::<Real>() + Real::of(&form.center) + error
}

fn assert_covered<F: Form>(
    program: &Program<F::Backend>,
    last: &Step,
    place: f64,
) -> TestCaseResult {
    let forms = program.run(|x| F::from(x.interval.clone()));
    let operands: Option<Vec<F>> = forms[forms.len() - 2..].iter().map(loosened).collect();
    let Some(operands) = operands else { return Ok(()) };
    let (result, shown) = (last.run(&operands), [operands[0].shown(), operands[1].shown()]);
    for sides in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]] {
        let mut symbols = Symbols::default();
        let values = [0, 1].map(|i| value_of(&shown[i], (sides[i], place), &mut symbols.0));
        for (operand, value) in operands.iter().zip(&values) {
            prop_assert!(value.is_in(&operand.bounds()), "{value} is not in {operand:?}");
        }
        symbols.assert_stands_for(&result, &last.run(&values))?;
    }
    Ok(())
}

fn one_step_covers_all_that_its_operands_stand_for<B: Format>() {
    let of_sizes = |sizes| {
        let step = || step(Operations::Rational, sizes);
        let around_zero = input::<B>(sizes).prop_map(|x| Input::around_zero(x.interval.sup()));
        let inputs = prop_oneof![3 => vec(input(sizes), 2..4), 1 => vec(around_zero, 2..4)];
        // Two forms that share a term of second order, and have no squares.
        let multiples = number(sizes).prop_map(|factor| {
            vec![Step::Binary(Binary::Mul, 0, 1), Step::Scalar(Binary::Mul, 0, factor, false)]
        });
        let steps = prop_oneof![3 => vec(step(), 0..5), 1 => multiples];
        ((inputs, steps).prop_map(|(inputs, steps)| Program { inputs, steps }), step())
    };
    let case = prop_oneof![3 => of_sizes(Sizes::Moderate), 1 => of_sizes(Sizes::All)];
    let place = prop_oneof![6 => Just(1.0), 1 => Just(0.0), 1 => 0.0..1.0];
    let cases = if B::BITS == 53 { 2000 } else { 400 };
    check(share::<B>(cases), (case, place), |((program, last), place)| {
        assert_covered::<Affine<B>>(&program, &last, place)?;
        assert_covered::<QAffine<B>>(&program, &last, place)
    });
}

on_each_backend!(one_step_covers_all_that_its_operands_stand_for);
