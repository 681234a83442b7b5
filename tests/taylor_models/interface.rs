//! Reading a model, calculus on it, and models in verified code.

use qi::{Relation, Verdict, prelude::*, taylor_model::VariableError};

use crate::{Model, assert_range, input, interval};

#[test]
fn coefficients_and_remainder_are_read() {
    let (x, y) = (input(0.0, 2.0), input(-3.0, 3.0));
    let [e, f] = [x.variables()[0], y.variables()[0]];
    let z = &x * &x * &y - 4.0;
    assert_eq!((z.variables(), z.degree(), z.center()), (&[e, f][..], 3, -4.0));
    let expected = [(vec![(f, 1)], 3.0), (vec![(e, 1), (f, 1)], 6.0), (vec![(e, 2), (f, 1)], 3.0)];
    assert_eq!(z.terms().collect::<Vec<_>>(), expected);
    assert_eq!(z.coefficient(&[(f, 1), (e, 1), (e, 1)]), 3.0);
    assert_eq!([z.coefficient(&[(f, usize::MAX)]), x.coefficient(&[(f, 1)])], [0.0; 2]);
    assert!(z.remainder().contains(0.0) && z.remainder().wid() < 1e-13);
    assert_eq!(z.polynomial().to_string(), format!("-4 + 3·{f} + 6·{e}·{f} + 3·{e}²·{f}"));
    assert_eq!(
        format!("{:.1}", Model::from_bounds(interval(1.0, 2.0)) - x),
        format!("0.5 - 1.0·{e} ± 0.5")
    );
}

#[test]
fn operators_and_traits_are_those_of_the_other_enclosures() {
    fn is_shareable<T: Send + Sync + std::panic::RefUnwindSafe + num_traits::Num + Default>() {}
    is_shareable::<Model>();
    let x = input(1.0, 2.0);
    let mut y = 2.0 * &x + 1.0;
    y -= &x;
    y /= 2.0;
    assert_range(&y, [1.0, 1.5], 1e-15);
    assert_range(&[&x, &x].into_iter().product(), [1.0, 4.0], 0.0);
    assert_range(&std::iter::empty::<Model>().sum(), [0.0, 0.0], 0.0);
    assert!((&x - 1.5).checked_recip().is_err() && x.checked_recip().is_ok());
    let other = std::thread::spawn(|| input(1.0, 2.0).exp()).join().unwrap();
    assert_range(&(&x + &other - x - other), [0.0, 0.0], 1e-5);
}

#[test]
fn a_model_is_evaluated_and_integrated() {
    let (x, y) = (input(0.0, 3.0), input(1.0, 2.0));
    let f = &x * &x * &y + &y;
    assert_range(&(f.at(&x, interval(2.0, 2.0)).unwrap() - &y * 5.0), [0.0, 0.0], 1e-13);
    let whole = f.integral(&x).unwrap();
    assert_eq!(whole.variables(), y.variables());
    assert_range(&whole.integral(&y).unwrap(), [18.0, 18.0], 1e-12);
    let expected = (x.powi(3) / 3.0 + &x) * &y;
    assert_range(&(f.antiderivative(&x).unwrap() - expected), [0.0, 0.0], 1e-12);
    assert_range(&(y.antiderivative(&x).unwrap() - &x * &y), [0.0, 0.0], 1e-13);
    assert_range(&f.integral(&input(1.0, 1.0)).unwrap(), [0.0, 0.0], 0.0);
    assert_eq!((&x - 1.0).sqrt().integral(&x).unwrap().decoration(), Decoration::Trv);
}

/// `u′ = −u²` has the solution `u₀/(1 + u₀·t)`.
#[test]
fn picard_iteration_reaches_the_solution() {
    let (t, start) = (input(0.0, 0.1), input(0.9, 1.1));
    let step = |u: Model, _| &start - u.sqr().antiderivative(&t).unwrap().polynomial();
    let u = (0..8).fold(start.clone(), step);
    assert_range(&(u - &start / (&start * &t + 1.0)), [0.0, 0.0], 1e-6);
}

#[test]
fn calculus_refuses_what_is_no_variable() {
    let (x, half_line) = (input(0.0, 1.0), input(0.0, f64::INFINITY));
    let mut moved = x.clone();
    moved += 1.0;
    for computed in [moved, -&x, x.sqr(), Model::exact(1.0)] {
        assert_eq!(x.integral(&computed), Err(VariableError::NotAnInput));
        assert_eq!(x.at(&computed, computed.bounds()), Err(VariableError::NotAnInput));
    }
    for value in [interval(0.5, 1.5), Interval::EMPTY] {
        assert_eq!(x.at(&x, value), Err(VariableError::OutsideInterval));
    }
    assert_eq!(x.antiderivative(&half_line), Err(VariableError::NotBounded));
}

#[test]
fn comparisons_look_at_the_difference() {
    let x = input(0.25, 0.75);
    assert_eq!(x.sin().compare(Relation::Less, &x), Verdict::Decided(true));
    assert_eq!(x.sin().compare(Relation::Less, &x.cos().sqr()), Verdict::Undecided);
}

#[verified]
fn capped_reciprocal(x: f64) -> f64 {
    if x > 0.5 { 1.0 / x } else { 2.0 }
}

#[verified]
fn shared_part(x: f64) -> f64 {
    let y = if x > 0.5 { x.exp() + 0.001 } else { x.exp() };
    y - x.exp()
}

#[verified]
fn kepler(m: f64) -> f64 {
    let mut x = m;
    loop {
        let step = (x - 0.3 * x.sin() - m) / (1.0 - 0.3 * x.cos());
        x -= step;
        if step.abs() < 1e-12 {
            return x;
        }
    }
}

#[test]
fn branches_narrow_and_loops_end() {
    assert_range(&capped_reciprocal(input(-1.0, 1.0)), [1.0, 2.0], 0.0);
    assert_range(&shared_part(input(0.0, 1.0)), [0.0, 0.001], 5e-4);
    assert_range(&kepler(input(1.0, 1.001)), [kepler(1.0), kepler(1.001)], 1e-9);
}

#[test]
fn closures_over_reals_run_on_models() {
    let f = |[x]: [qi::Real; 1]| if x < x * x { x } else { x - x * x };
    let y: Model = qi::enclose(f, [input(0.25, 0.75)]).unwrap();
    assert_range(&y, [0.1875, 0.25], 1e-14);
}
