//! Derivatives against differences of the oracle's values, and the forms that rest on them.

use proptest::{prelude::*, sample::select};
use qi::{Dual, MeanValue, Series, TaylorForm, prelude::*};

use crate::{
    check,
    formats::Format,
    inputs::Input,
    on_each_backend,
    oracle::Real,
    program::{Operations, SMOOTH, program},
    share,
};

/// The mean value theorem, kinks, jumps and branches included.
#[test]
fn dual_numbers_cover_every_slope() {
    check(300, (program::<f64>(Operations::All), 0.0..1.0), |(program, place)| {
        let variables = program.inputs.iter().enumerate();
        let mut duals: Vec<_> =
            variables.map(|(i, x)| Dual::variable(Decorated::from(x.interval), i)).collect();
        program.steps.iter().for_each(|step| duals.push(step.run(&duals)));
        let (here, there) = (program.run(Input::point), program.run(|x| x.point_at(place)));
        let sizes = here.iter().chain(&there).filter(|value| value.is_defined()).map(Real::abs);
        let oracle_error = sizes.sum::<Real>() * Real::power_of_two(-350);
        for ((dual, a), b) in duals.iter().zip(&here).zip(&there) {
            let partials: Vec<Interval> =
                (0..program.inputs.len()).map(|i| dual.partial(i).bounds()).collect();
            if dual.value().decoration() < Decoration::Dac || !(a - b).is_defined() {
                continue;
            }
            prop_assert!(partials.iter().all(|partial| !partial.is_empty()), "{dual:?}");
            if partials.iter().all(Interval::is_common) {
                let most = |sign: f64| -> Real {
                    let steps = here.iter().zip(&there).map(|(a, b)| (a - b) * Real::exact(sign));
                    let rise = |(step, slope): (Real, &Interval)| {
                        (&step * Real::exact(slope.inf())).max(step * Real::exact(slope.sup()))
                    };
                    steps.zip(&partials).map(rise).sum::<Real>() + &oracle_error
                };
                prop_assert!(a - b <= most(1.0) && b - a <= most(-1.0), "{dual:?} from {b} to {a}");
            }
        }
        Ok(())
    });
}

/// The central difference of order `k` with step `h` errs by a multiple of `h²`, far below a double's precision.
#[test]
fn series_have_the_true_coefficients() {
    const ORDER: usize = 6;
    check(60, (select(SMOOTH.to_vec()), 0.2..0.7f64), |(f, x)| {
        fn g<E: Arithmetic>(f: qi::Unary, x: E) -> E {
            let inner = (x.sqr() + x.clone()) / (x + E::exact(2.0));
            (inner + E::exact(if f == qi::Unary::Acosh { 1.0 } else { 0.0 })).unary(f)
        }
        let series = g(f, Series::variable(Interval::<f64>::exact(x), ORDER));
        let h = Real::power_of_two(-48);
        for k in 0..=ORDER {
            let nodes =
                (0..=k).map(|j| Real::exact(x) + &h * Real::exact(j as f64 - k as f64 / 2.0));
            let mut differences: Vec<Real> = nodes.map(|node| g(f, node)).collect();
            while differences.len() > 1 {
                differences =
                    differences.windows(2).map(|pair| (&pair[1] - &pair[0]) / &h).collect();
            }
            let enclosure = series.derivative(k).expect("within the order");
            let truncation =
                Interval::new(-1e-22, 1e-22).expect("ordered") * (1.0 + enclosure.mag());
            prop_assert!(
                differences[0].is_in(&(enclosure + truncation)),
                "order {k}: {} and {enclosure}",
                differences[0]
            );
            prop_assert!(
                enclosure.wid() < 1e-9 * (1.0 + enclosure.mag()),
                "order {k}: {enclosure}"
            );
        }
        Ok(())
    });
}

fn contains_the_true_values<E: Enclosure<Backend: Format>>(cases: u32) {
    check(share::<E::Backend>(cases), program(Operations::All), |program| {
        let (truth, plain) = (program.run(Input::point), program.run(|x| x.interval.clone()));
        let mut was_empty = false;
        for ((form, value), plain) in
            program.run(|x| E::from(x.interval.clone())).iter().zip(truth).zip(plain)
        {
            prop_assert!(
                !value.is_defined() || value.is_in(&form.bounds()),
                "{value} is not in {form:?}"
            );
            // After a step that is defined nowhere, a comparison is undecided and joins both arms.
            was_empty |= form.bounds().is_empty();
            prop_assert!(
                was_empty || form.bounds().is_subset(&plain),
                "{form:?} is wider than {plain:?}"
            );
        }
        Ok(())
    });
}

fn mean_value_forms_contain_the_true_values<B: Format>() {
    contains_the_true_values::<MeanValue<B>>(200);
}

fn taylor_forms_contain_the_true_values<B: Format>() {
    contains_the_true_values::<TaylorForm<B, 1>>(50);
    contains_the_true_values::<TaylorForm<B, 3>>(100);
}

#[test]
fn centred_forms_converge_at_their_order() {
    fn shrinks_by<E: Enclosure<Backend = f64>>() -> f64 {
        let width = |radius: f64| {
            let [x, y] = [0.7, 1.3]
                .map(|center| E::from(Interval::new(center - radius, center + radius).unwrap()));
            let sum = x.clone() + y.clone();
            (sum.sin() - x.sin() * y.cos() - x.cos() * y.sin()).bounds().wid()
        };
        width(0.01) / width(0.005)
    }
    assert!(shrinks_by::<MeanValue>() > 3.9);
    assert!(shrinks_by::<TaylorForm>() > 3.9);
    assert!(shrinks_by::<TaylorForm<f64, 3>>() > 7.8);
}

#[test]
fn a_derivative_at_a_change_of_branch_is_unknown() {
    let zero = Interval::<f64>::ZERO;
    let patched = |x: Dual<Interval>| {
        x.select(qi::Relation::Equal, &Dual::exact(0.0), Dual::exact(0.0), x.clone())
    };
    assert!(qi::derivative(patched, zero).1.is_entire());
    assert!(qi::derivative(|x| x.powi(4).sqrt(), zero).1.contains(0.0));
    assert!(qi::derivative(|x| x.floor(), Interval::new(0.5, 1.5).unwrap()).1.is_entire());
    assert_eq!(qi::derivative(|x| x.abs(), zero).1, Interval::new(-1.0, 1.0).unwrap());
    assert_eq!(
        qi::jacobian(|[x, y]| [&x * &y, x / y], [3.0, 2.0]),
        ([6.0, 1.5], [[2.0, 3.0], [0.5, -0.75]])
    );
}

/// The chain rule meets `∞·0`. Each of the first four functions is `x` or `x²` in disguise.
#[test]
fn a_level_inner_function_does_not_hide_a_vertical_tangent() {
    let zero = Interval::<f64>::ZERO;
    assert!(qi::derivative(|x| x.powi(3).cbrt(), zero).1.contains(1.0));
    let blur = || Dual::exact(1.0) / Dual::exact(3.0) - Dual::exact(1.0) / Dual::exact(3.0);
    assert!(qi::derivative(|x| (x.powi(3) + blur()).cbrt(), zero).1.contains(1.0));
    let x = Series::variable(zero, 6);
    assert!(x.powi(4).sqrt().coefficients()[2].contains(1.0));
    assert!(x.powi(8).powf(Series::exact(0.25)).coefficients()[2].contains(1.0));
    let sixth = x.powi(4).powf(Series::exact(1.5));
    assert!(sixth.coefficients()[1] == zero && sixth.coefficients()[6].contains(1.0));

    let kinks: [fn(Dual<Interval>) -> Dual<Interval>; 3] =
        [|x| x.hypot(x.clone()), |x| x.cos().acos(), |x| x.cosh().acosh()];
    for f in kinks {
        let slope = qi::derivative(f, zero).1;
        assert!(slope.contains(-1.0) && slope.contains(1.0), "{slope}");
    }
    assert!(qi::derivative(|x| x.sqr().sign(), zero).1.is_entire());

    // Neither a vertical tangent nor a level function does harm alone.
    assert_eq!(qi::derivative(|x| x.sqrt(), Interval::new(0.0, 1.0).unwrap()).1.inf(), 0.5);
    assert_eq!(qi::derivative(|x| (x.sqr() + Dual::exact(1.0)).sqrt(), zero).1, zero);
}

/// The rules meet `0·∞`. Each of the functions in the list is `x` in disguise.
#[test]
fn a_zero_factor_does_not_hide_a_vertical_tangent_or_a_jump() {
    fn disguises<E: Arithmetic>(x: E) -> [E; 6] {
        let (root, step) = (x.cbrt(), x.sign().abs());
        [
            root.powi(3),
            root.powf(E::exact(3.0)),
            root.clone() * root.clone() * root,
            x.clone() * step.clone(),
            step.clone() * x.clone(),
            x / (E::exact(2.0) - step),
        ]
    }
    let zero = Interval::<f64>::ZERO;
    for y in disguises(Dual::variable(zero, 0)) {
        assert!(y.value() == zero && y.partial(0).contains(1.0), "{y}");
    }
    for y in disguises(Series::variable(zero, 3)) {
        let mut pairs = y.coefficients().iter().zip([0.0, 1.0, 0.0, 0.0]);
        assert!(y.value() == zero && pairs.all(|(found, exact)| found.contains(exact)), "{y}");
    }

    // A constant zero hides nothing, and a huge derivative is not unknown.
    assert_eq!(qi::derivative(|x| Dual::exact(0.0) * x.cbrt(), zero).1, zero);
    let steep = |x: Dual<Interval>| x.clone() * (x * Dual::exact(f64::MAX) * Dual::exact(2.0));
    assert_eq!(qi::derivative(steep, zero).1, zero);
}

#[test]
fn an_unknown_value_is_no_constant() {
    #[verified]
    fn doublings(x: f64) -> f64 {
        let mut y = x;
        while y < 1.0 {
            y *= 2.0;
        }
        y
    }
    // No budget covers all paths. The slope at 0.75 is 2.
    let x = Interval::new(0.0, 1.0).unwrap();
    assert!(qi::derivative(doublings, x).1.is_entire());
    assert!(qi::derivative(|x| doublings(x.clone()).atan() + x, x).1.is_entire());
    assert_eq!(doublings(Series::variable(x, 2)).derivative(1), None);
    // The values fill [1, 2), and less `x` they fill [0, 2). Widening finds bounds, but no slope.
    fn check<E: Enclosure<Backend = f64>>(x: E) {
        let y = doublings(x.clone());
        assert!(iv!(1, 2).is_subset(&y.bounds()) && y.bounds().wid() < 8.0, "{y:?}");
        assert_eq!(y.decoration(), Decoration::Trv);
        assert!(iv!(0, 2).is_subset(&(y - x).bounds()));
    }
    check(TaylorForm::<f64, 2>::from(x));
    check(MeanValue::from(x));
}

#[test]
fn nested_dual_numbers_enclose_second_derivatives() {
    fn bent<E: Arithmetic>(x: E) -> E {
        x.select(qi::Relation::Less, &E::exact(0.0), x.sqr(), x.sqr() * E::exact(2.0))
    }
    let second = |lo, hi| {
        qi::derivative(|x| qi::derivative(bent, x).1, Interval::<f64>::new(lo, hi).unwrap()).1
    };
    assert!(second(-1.0, 1.0).contains(2.0) && second(-1.0, 1.0).contains(4.0));
    assert_eq!(second(1.0, 2.0), Interval::exact(4.0));

    // ∂²xʸ/∂x∂y is 1/x at y = 0, where the binomial series ends after one term.
    let by_x = |y| qi::derivative(|x| x.powf(Dual::from_value(y)), Dual::exact(2.0)).1;
    assert!(qi::derivative(by_x, Interval::<f64>::ZERO).1.contains(0.5));

    // A constant exponent ends the series everywhere, and cuts off no inner one.
    let x = Series::variable(Series::variable(Interval::<f64>::exact(3.0), 1), 3);
    let slope = x.powf(Series::exact(2.0)).coefficients()[3].derivative(1);
    assert_eq!(slope, Some(Interval::ZERO));
}

/// The example of Kashiwagi's slides, x² − 2x on [0.9, 1.1].
#[test]
fn the_mean_value_form_gives_the_published_range() {
    let x = MeanValue::from(Interval::new(0.9, 1.1).unwrap());
    let range = (x.sqr() - 2.0 * x).bounds();
    assert!((range.inf() + 1.02).abs() < 1e-15 && (range.sup() + 0.98).abs() < 1e-15, "{range}");
}

on_each_backend!(mean_value_forms_contain_the_true_values, taylor_forms_contain_the_true_values,);
