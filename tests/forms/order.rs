//! Halving the input divides the excess width by 4 for affine forms, and by 8 for quadratic ones.

use qi::prelude::*;

use crate::input;

type Identity<E> = (&'static str, f64, fn(E) -> E);

/// Expressions that are constant, each with a point at which to try it.
fn identities<E: Arithmetic>() -> Vec<Identity<E>> {
    fn n<E: Arithmetic>(x: f64) -> E {
        E::exact(x)
    }
    vec![
        ("exp, ln", 1.5, |x| x.ln().exp() - x),
        ("sin, cos", 0.7, |x| x.sin().sqr() + x.cos().sqr()),
        ("sin across its inflection", 0.0, |x| x.sin().sqr() + x.cos().sqr()),
        ("sin at its peak", std::f64::consts::FRAC_PI_2, |x| x.sin().sqr() + x.cos().sqr()),
        ("sqrt", 2.0, |x| x.sqrt().sqr() - x),
        ("cbrt, powi", 2.0, |x| x.cbrt().powi(3) - x),
        ("recip", -3.0, |x| x.recip() * x),
        ("negative powi", 1.2, |x| x.powi(-3) * x.powi(3)),
        ("exp2, log2", 1.5, |x| x.log2().exp2() - x),
        ("exp10, log10", 1.5, |x| x.log10().exp10() - x),
        ("exp_m1, ln_1p", 0.0, |x| x.ln_1p().exp_m1() - x),
        ("tan, atan", 0.6, |x| x.tan().atan() - x),
        ("asin", 0.3, |x| x.asin().sin() - x),
        ("acos", 0.3, |x| x.acos().cos() - x),
        ("sinh, asinh", 0.8, |x| x.sinh().asinh() - x),
        ("cosh, acosh", 1.1, |x| x.cosh().acosh() - x),
        ("tanh, atanh", 0.4, |x| x.tanh().atanh() - x),
        ("powf", 1.7, |x| x.powf(x.clone()).ln() - x.ln() * x),
        ("hypot", 0.9, |x| x.sin().hypot(x.cos())),
        ("atan2, right", 0.3, |x| x.sin().atan2(x.cos()) - x),
        ("atan2, above", 1.5, |x| x.sin().atan2(x.cos()) - x),
        ("atan2, left", -2.8, |x| x.sin().atan2(x.cos()) - x),
        ("abs, min, max", -1.0, |x| x.abs().ln().exp().max(n(0.1)).min(n(9.0)) + x),
        ("remainder", 7.5, |x| (x.clone() % n(3.0)).ln().exp() - x),
    ]
}

fn assert_order<E: Enclosure<Backend = f64>>(factor: f64) {
    for (name, center, f) in identities::<E>() {
        let width = |halvings: i32| {
            let radius = 0.5f64.powi(halvings);
            f(input(center - radius, center + radius)).bounds().wid()
        };
        let rounding_level = 64.0 * f64::EPSILON;
        let widths: Vec<f64> = (6..48).map(width).collect();
        for pair in widths.windows(2) {
            assert!(pair[1] <= pair[0] / (0.9 * factor) + rounding_level, "{name}: {pair:?}");
        }
        assert!(
            widths[0] < 0.01 && widths[widths.len() - 1] <= rounding_level,
            "{name}: {widths:?}"
        );
    }
}

#[test]
fn affine_forms_are_of_second_order() {
    assert_order::<Affine>(4.0);
}

#[test]
fn quadratic_forms_are_of_third_order() {
    assert_order::<QAffine>(8.0);
}

#[test]
fn wide_inputs_keep_their_correlation_across_inflections() {
    fn excess<E: Enclosure<Backend = f64>>(f: fn(&E) -> E, lo: f64, hi: f64) -> f64 {
        // The difference of two evaluations is twice the error of the approximation.
        let x = input::<E>(lo, hi);
        (f(&x) - f(&x)).bounds().wid() / (2.0 * f(&x).bounds().wid())
    }
    assert!(excess(Affine::sin, -1.0, 1.0) < 0.06);
    assert!(excess(Affine::atan, -2.0, 2.0) < 0.2);
    assert!(excess(Affine::tanh, -1.0, 2.0) < 0.35);
    assert!(excess(QAffine::sin, 0.0, 3.5) < 0.15); // the best parabola gives 0.09
    assert!(excess(QAffine::atan, -1.0, 3.0) < 0.15);
    assert!(excess(QAffine::sqrt, 0.0, 4.0) < 0.35);
    assert!(excess(QAffine::cbrt, -1.0, 8.0) < 0.75);
}
