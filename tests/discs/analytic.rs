//! The record of whether every step was analytic.

use std::f64::consts::FRAC_PI_2;

use proptest::prelude::*;
use qi::{Complex, Constant, Relation, Unary, prelude::*};

use crate::{BINARY, ROUGH, SMOOTH, check, disc};

/// The distance from `x + iy` to the nearest pole or cut.
fn clearance(f: Unary, x: f64, y: f64) -> f64 {
    use Unary::*;
    let from_ray_below = |end: f64| (x - end).max(0.0).hypot(y);
    match f {
        Recip | Powi(..0) => x.hypot(y),
        Sqrt | Ln | Log2 | Log10 => from_ray_below(0.0),
        Ln1p => from_ray_below(-1.0),
        Acosh => from_ray_below(1.0),
        Cbrt => x.abs(),
        Tan => (x.rem_euclid(2.0 * FRAC_PI_2) - FRAC_PI_2).hypot(y),
        Asin | Acos | Atanh => (1.0 - x.abs()).max(0.0).hypot(y),
        Tanh => clearance(Tan, y, x),
        Asinh | Atan => clearance(Asin, y, x),
        _ => f64::INFINITY,
    }
}

#[test]
fn poles_and_cuts_clear_the_flag_and_nothing_else_does() {
    let part = || prop_oneof![4 => -4.0..4.0, 1 => Just(0.0)];
    check(300, (part(), part()), |(x, y)| {
        for f in SMOOTH {
            let distance = clearance(f, x, y);
            // The tangents have no formula that reaches right up to a pole off the axis.
            let reach = if matches!(f, Unary::Tan | Unary::Tanh) { 0.5 } else { 1.0 - 1e-9 };
            let inside = disc(x, y, (distance * reach).min(50.0));
            prop_assert_eq!(inside.unary(f).is_analytic(), distance > 0.0, "{:?} of {}", f, inside);
            if distance.is_finite() {
                let across = disc(x, y, distance * (1.0 + 1e-9) + 1e-15);
                prop_assert!(!across.unary(f).is_analytic(), "{f:?} of {across}");
                prop_assert_eq!(across.checked_unary(f).is_ok(), f == Unary::Cbrt);
            }
        }
        Ok(())
    });
}

#[test]
fn a_rim_that_touches_is_not_analytic() {
    assert!(!disc(3.0, 4.0, 5.0).recip().is_analytic());
    assert!(!disc(1.0, 0.0, 1.0).sqrt().is_analytic());
    assert!(!disc(-3.0, 1.0, 1.0).ln().is_analytic());
    assert!(!disc(0.0, 0.0, 1.0).asin().is_analytic());
    assert!(!disc(-1.0, 0.0, 0.5).powf(Disc::exact(0.5)).is_analytic());
    assert!(disc(-1.0, 0.0, 0.5).powf(Disc::exact(-3.0)).is_analytic());
}

#[test]
fn steps_that_are_not_complex_functions_clear_the_flag() {
    let (z, w) = (disc(5.25, 0.0, 0.125), disc(2.0, 0.0, 0.0));
    assert!(ROUGH.iter().all(|&f| !z.unary(f).is_analytic()));
    assert!([z.min(w), z.max(w), z % w].iter().all(|z| !z.is_analytic()));
    let chosen = z.select(Relation::Less, &w, w, z);
    assert!(
        !chosen.is_analytic() && (chosen.center(), chosen.radius()) == (z.center(), z.radius())
    );
    assert!(!Disc::<f64>::constant(&Constant::UNKNOWN).is_analytic());
    assert!(!Disc::<f64>::from(Interval::EMPTY).is_analytic());
}

#[test]
fn the_flag_is_never_regained() {
    let (good, bad) = (disc(0.5, 0.25, 0.125), disc(0.5, 0.25, 0.125).min(Disc::exact(9.0)));
    for bad in [bad, bad * 0.0, bad * 0.0 + 2.0, disc(0.0, 0.0, 1.0).recip()] {
        assert!(SMOOTH.iter().all(|&f| !bad.unary(f).is_analytic()), "{bad}");
        for f in BINARY {
            assert!(!bad.binary(f, &good).is_analytic() && !good.binary(f, &bad).is_analytic());
        }
        assert!(!bad.convert::<F80>().is_analytic());
        assert!(!bad.to_string().parse::<Disc>().unwrap().is_analytic());
        assert_eq!(bad.decoration(), Decoration::Trv);
    }
}

#[test]
fn overflow_gives_the_whole_plane() {
    let huge = disc(800.0, 1.0, 0.0).exp();
    assert!(huge.is_analytic() && huge.bounds().is_entire());
    for f in SMOOTH.into_iter().chain(ROUGH) {
        let z = huge.unary(f);
        let is_entire_function = clearance(f, 0.5, 0.5).is_infinite() && SMOOTH.contains(&f);
        assert_eq!(z.is_analytic(), is_entire_function, "{f:?}");
        assert!(z.contains(Complex::new(1.0, 0.0)), "{f:?} gives {z}");
    }
    for f in BINARY {
        assert!(huge.binary(f, &huge).contains(Complex::new(1.0, 1.0)), "{f:?}");
    }
}

#[test]
fn a_verified_function_runs_in_the_plane() {
    #[verified]
    fn smooth(x: f64) -> f64 {
        (x * x + 0.1).ln() / x.cos()
    }
    #[verified]
    fn value_of_a_branch(x: f64) -> f64 {
        if x > 0.0 { x } else { 1.0 - x }
    }
    #[verified]
    fn early_return(x: f64) -> f64 {
        if x > 0.0 {
            return x;
        }
        1.0 - x
    }
    let (c, z) = (Complex::new(1.0, 0.5), disc(1.0, 0.5, 1e-3));
    assert!(smooth(z).is_analytic() && smooth(z).radius() < 0.01);
    assert!(smooth(z).contains((c * c + 0.1f64).ln() / c.cos()));
    for f in [value_of_a_branch, early_return] {
        assert!(!f(z).is_analytic() && f(z).contains(c) && f(z).radius() < 2e-3);
        let both = f(disc(0.0, 0.0, 0.25));
        assert!([0.125, 1.25].iter().all(|&x| both.contains(Complex::new(x, 0.0))), "{both}");
    }
}
