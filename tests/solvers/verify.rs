//! One root from a guess.

use qi::{Dual, Expr, Graph, VerifyError, prelude::*, typenum::U256};

use crate::{interval, oracle::Real};

#[verified]
fn system(x: f64, y: f64) -> (f64, f64) {
    (x.exp() - 0.3, y * y + x)
}

fn a_guess_is_refined_to_rounding_level<B: RoundingBackend>() {
    let root = qi::verify_root(system, [B::from_f64(-1.0), B::from_f64(1.0)]).unwrap();
    let x = Real::decimal("0.3").ln();
    assert!(x.is_in(&root[0]) && (-x).sqrt().is_in(&root[1]), "{root:?}");
    let most = B::unit_roundoff().mul_up(&B::from_f64(32.0));
    assert!(root.iter().all(|side| side.wid() <= most), "{root:?}");
}

#[test]
fn a_guess_is_verified_at_each_precision() {
    a_guess_is_refined_to_rounding_level::<f64>();
    a_guess_is_refined_to_rounding_level::<F80>();
    a_guess_is_refined_to_rounding_level::<DoubleDouble>();
    a_guess_is_refined_to_rounding_level::<BigFloat<U256>>();
}

#[test]
fn a_root_that_a_float_holds_comes_as_a_point() {
    assert_eq!(qi::verify_root(|x: Expr| x.sqr() - 4.0, 3.0), Ok(vec![interval(2.0, 2.0)]));
    assert_eq!(qi::verify_root(|x: Expr| x.sin(), 0.3), Ok(vec![Interval::ZERO]));
}

#[test]
fn a_branch_is_followed_while_newton_stays_on_it() {
    #[verified]
    fn f(x: f64) -> f64 {
        if x < 3.0 { x * x - 4.0 } else { x - 1.0 }
    }
    assert!(qi::verify_root(f, 2.5).unwrap()[0].contains(2.0));
    // The arm of the guess has its zero at 1, where the function takes the other.
    assert!(qi::verify_root(f, 4.0).is_err());
}

/// Both functions are `2(x − 1)` above 2, but −1 around the zero of that formula.
#[test]
fn a_comparison_that_was_not_recorded_invents_no_root() {
    #[verified]
    fn larger(x: f64) -> f64 {
        ((x - 1.0) * (x - 1.0)).max(3.0 - x)
    }
    #[verified]
    fn is_above_two(x: f64) -> bool {
        x > 2.0
    }
    let slope = |x: Expr| qi::derivative(larger::<Dual<Expr>>, x).1;
    let plain = |x: Expr| if is_above_two(x.clone()) { 2.0 * (x - 1.0) } else { Expr::exact(-1.0) };
    assert!(qi::verify_root(slope, 5.0).is_err());
    assert!(Graph::trace(slope, interval(4.0, 6.0)).verify_root(&[5.0]).is_err());
    assert!(qi::verify_root(plain, 5.0).is_err());
    assert_eq!(qi::verify_root(|x: Expr| slope(x) - 4.0, 5.0), Ok(vec![interval(3.0, 3.0)]));
}

#[test]
fn the_box_holds_the_root_for_every_value_of_a_parameter() {
    let p = Expr::from(interval(1.99, 2.01));
    let root = qi::verify_root(|x: Expr| x.sqr() - p, 1.0).unwrap()[0];
    assert!(
        [1.99, 2.01].iter().all(|&p| Real::exact(p).sqrt().is_in(&root)) && root.wid() < 0.0072
    );
}

#[test]
fn what_cannot_be_proven_is_an_error_with_its_cause() {
    let verify = |f: fn(Expr) -> Expr, guess: f64| qi::verify_root(f, guess).unwrap_err();
    assert_eq!(verify(|x| x, f64::NAN), VerifyError::NotFinite);
    assert_eq!(verify(|x| x.sqrt(), -1.0), VerifyError::NotContinuous);
    assert_eq!(verify(|x| &x + 0.0 / &x, 0.5), VerifyError::NotContinuous);
    assert_eq!(verify(|x| x.sqr(), 0.0), VerifyError::Singular);
    assert_eq!(verify(|x| x.sqr() + 1.0, 0.7), VerifyError::NoConvergence);
    let graph = Graph::trace(system, [Interval::ENTIRE; 2]);
    let error = graph.verify_root(&[1.0]).unwrap_err();
    assert_eq!(error.to_string(), "there are 2 equations for 1 unknowns");
}
