//! What sets each method of approximation and of multiplication apart.

use qi::{Approximation, LinearMethod, ProductMethod, QuadraticMethod, Unary, prelude::*};

use crate::{input, interval};

const PARABOLAS: [QuadraticMethod; 7] = {
    use QuadraticMethod::*;
    let remez = Remez { max_iterations: u32::MAX, tolerance: 0.0 };
    [Auto, Linear, ChebyshevBySolving, ChebyshevByFormula, remez, Taylor, BestEffort]
};

fn error(f: Unary, x: Interval, method: QuadraticMethod) -> f64 {
    Approximation::quadratic(f, &x, method).unwrap().error()
}

#[test]
fn no_method_fails_on_narrow_inputs() {
    for f in [Unary::Recip, Unary::Sqrt, Unary::Sin] {
        for radius in (4..18).map(|digits| 0.1f64.powi(digits)) {
            for method in PARABOLAS {
                let order = if method == QuadraticMethod::Linear { 2 } else { 3 };
                let error = error(f, interval(1.25 - radius, 1.25 + radius), method);
                assert!(
                    error <= radius.powi(order) + 16.0 * f64::EPSILON,
                    "{f:?}, {method:?}, {radius:e}: {error:e}"
                );
            }
        }
    }
}

#[test]
fn best_effort_is_never_beaten_and_remez_beats_interpolation() {
    for (f, lo, hi) in [
        (Unary::Recip, 0.1, 5.0),
        (Unary::Exp, -1.0, 1.0),
        (Unary::Sqrt, 0.0, 1.0),
        (Unary::Sin, 0.5, 4.0),
    ] {
        let errors = PARABOLAS.map(|method| error(f, interval(lo, hi), method));
        assert!(errors.iter().all(|error| errors[6] <= *error), "{f:?}: {errors:?}");
        assert!(errors[4] < errors[3], "{f:?}: {errors:?}");
    }
    // The best parabola for exp on [-1, 1], from the literature on minimax approximation.
    assert!((error(Unary::Exp, interval(-1.0, 1.0), PARABOLAS[4]) - 0.045_017_388).abs() < 1e-8);
}

#[test]
fn the_tolerance_stops_remez() {
    let remez = |max_iterations, tolerance| {
        error(
            Unary::Recip,
            interval(1.0, 4.0),
            QuadraticMethod::Remez { max_iterations, tolerance },
        )
    };
    assert_eq!(
        remez(0, 0.0),
        error(Unary::Recip, interval(1.0, 4.0), QuadraticMethod::ChebyshevByFormula)
    );
    assert_eq!(remez(10, 1.0), remez(1, 0.0));
    assert!(remez(10, 1e-12) < remez(1, 0.0));
}

#[test]
fn minimax_lines_have_the_known_errors() {
    let error =
        |f, lo, hi, method| Approximation::linear(f, &interval(lo, hi), method).unwrap().error();
    let chord = std::f64::consts::E - 1.0;
    for method in [LinearMethod::Auto, LinearMethod::Minimax] {
        assert!(
            (error(Unary::Exp, 0.0, 1.0, method) - (1.0 - chord + chord * chord.ln()) / 2.0).abs()
                < 1e-14
        );
        assert!((error(Unary::Sqrt, 0.0, 1.0, method) - 0.125).abs() < 1e-14);
        assert!((error(Unary::Recip, 1.0, 4.0, method) - 0.125).abs() < 1e-14);
        assert!((error(Unary::Sqr, 1.0, 3.0, method) - 0.5).abs() < 1e-14);
        assert!((error(Unary::Abs, -1.0, 3.0, method) - 0.75).abs() < 1e-14);
    }
    assert!((error(Unary::Powi(3), -1.0, 1.0, LinearMethod::Minimax) - 0.25).abs() < 1e-9);
}

#[test]
fn a_min_range_form_spans_no_more_than_the_function() {
    for f in [Unary::Recip, Unary::Exp, Unary::Sqrt, Unary::Ln, Unary::Atan, Unary::Sqr] {
        let x = input::<Affine>(1.0, 4.0);
        let span = |form: &Affine| 2.0 * form.terms().map(|(_, a)| a.abs()).sum::<f64>();
        let (form, true_width) =
            (x.unary_with(f, LinearMethod::MinRange), x.bounds().unary(f).wid());
        assert!(span(&form) <= true_width * (1.0 + 1e-14), "{f:?}: {form}");
        assert!(
            span(&x.unary(f)) > true_width * 1.01 && form.terms().count() == 2,
            "{f:?}: {form}"
        );
    }
}

#[test]
fn the_best_product_has_the_exact_range_of_its_quadratic_term() {
    let e: Vec<Affine> = (0..3).map(|_| input(-1.0, 1.0)).collect();
    let combine = |a: [f64; 3]| e.iter().zip(a).map(|(e, a)| e * a).sum::<Affine>();
    for (a, b) in [
        ([1.0, 2.0, -1.0], [3.0, -1.0, 0.5]),
        ([1.0, 1.0, 0.0], [1.0, -1.0, 0.0]),
        ([5.0, 0.1, 0.2], [0.1, 1.0, -2.0]),
    ] {
        let grid = || (-20..=20).map(|k| f64::from(k) / 20.0);
        let points = grid().flat_map(|u| grid().flat_map(move |v| grid().map(move |w| [u, v, w])));
        let dot = |a: [f64; 3], e: [f64; 3]| a[0] * e[0] + a[1] * e[1] + a[2] * e[2];
        let values: Vec<f64> = points.map(|e| dot(a, e) * dot(b, e)).collect();
        let sampled =
            values.iter().copied().fold(0.0, f64::max) - values.iter().copied().fold(0.0, f64::min);
        let [standard, default, best] =
            [ProductMethod::Standard, ProductMethod::Auto, ProductMethod::Best]
                .map(|method| combine(a).mul_with(&combine(b), method).bounds().wid());
        assert!(sampled <= best && best < sampled * 1.002, "{best} against {sampled}");
        assert!(best <= default + 1e-12 && default < standard, "{best}, {default}, {standard}");
    }
}
