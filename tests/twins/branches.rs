//! Branches that know their condition, and the tests for NaN and infinity.

use qi::{Dual, Real, prelude::*, twin::Cause};

use crate::arithmetics::{RUNNERS, assert_range, assert_tight};

fn number(x: f64) -> Real {
    Real::exact(x)
}

#[test]
fn an_arm_has_only_the_values_that_take_it() {
    let (zero, half) = (number(0.0), number(0.5));
    assert_range(|x| if x > half { x.recip() } else { number(2.0) }, iv!(-1, 1), iv!(1, 2));
    assert_range(|x| if x < zero { -x } else { x }, iv!(-1, 1), iv!(0, 1));
    assert_range(|x| if x == half { x } else { half }, iv!(-1, 1), iv!(0.5));
    assert_range(|x| if x.abs() < half { x } else { zero }, iv!(-9, 9), iv!(-0.5, 0.5));
    assert_range(|x| if x.abs() > half { x } else { half }, iv!(0, 9), iv!(0.5, 9));
}

#[test]
fn copies_that_were_made_before_are_narrowed_too() {
    let f = |x: Real| {
        let copies = [x; 2];
        if x < number(0.25) { number(1.0) } else { copies[1].sqrt() }
    };
    assert_range(f, iv!(-4, 4), iv!(0.5, 2));
}

#[test]
fn a_path_remembers_its_decisions() {
    let f = |[x, y]: [Real; 2]| {
        #[allow(clippy::nonminimal_bool, reason = "each term contradicts itself")]
        let is_absurd = x < y && y < x || x <= y && x > y || x == y && x != y;
        number(if is_absurd { 100.0 } else { 1.0 })
    };
    for runner in RUNNERS {
        assert_tight(runner.precisely(&f, [iv!(0, 1); 2]).unwrap().convert(), iv!(1), runner);
    }
}

#[test]
fn complex_numbers_with_one_real_part_may_differ() {
    let f = |[z, w]: [Real; 2]| number(if z < w || w < z || z == w { 0.0 } else { 1.0 });
    assert!(qi::enclose(f, [Disc::from(iv!(0, 1)); 2]).unwrap().bounds().contains(1.0));
}

#[test]
fn the_median_of_six_tenths_is_one_tenth() {
    let median = |mut values: [Real; 6]| {
        values.sort_by(|a, b| a.partial_cmp(b).unwrap());
        values[3]
    };
    assert_eq!(qi::enclose(median, [iv!(0.1); 6]), Ok(iv!(0.1)));
    assert_eq!(qi::enclose(median, [iv!(0.1); 6].map(Affine::from)).unwrap().bounds(), iv!(0.1));
}

#[test]
fn herons_iteration_ends_in_a_value_or_an_error() {
    let heron = |a: Real| {
        let mut x = a;
        for _ in 0..100 {
            let y = (x + a / x) * number(0.5);
            if (y - x).abs() < real!(1e-17) {
                return Some(y);
            }
            x = y;
        }
        None
    };
    assert_eq!(qi::enclose(heron, iv!(3)).unwrap_err().cause(), &Cause::Undecided);
    let root = qi::enclose(heron, Interval::<DoubleDouble>::exact(3.0)).unwrap().unwrap();
    assert!(
        root.sqr().contains(DoubleDouble::from_f64(3.0)) && root.convert::<f64>().wid() < 1e-15
    );
}

#[test]
fn a_loop_runs_as_often_as_each_point_needs() {
    let wrap = |mut x: Real| {
        while x >= number(1.0) {
            x -= number(1.0);
        }
        x
    };
    assert_range(wrap, iv!(0.5, 20), iv!(0, 1));
}

#[test]
fn results_of_one_shape_are_joined() {
    let f = |x: Real| if x < number(0.0) { (vec![-x], Some(x), 7) } else { (vec![x], Some(-x), 7) };
    assert_eq!(qi::enclose(f, iv!(-1, 2)), Ok((vec![iv!(0, 2)], Some(iv!(-2, 0)), 7)));
}

#[test]
fn a_fork_is_no_proof_of_continuity_or_of_a_slope() {
    let step = |x: Real| if x < number(0.0) { x } else { x + number(1.0) };
    assert_eq!(
        qi::enclose(step, Decorated::from(iv!(-1, 1))).unwrap().decoration(),
        Decoration::Def
    );
    assert_eq!(
        qi::enclose(step, Decorated::from(iv!(1, 2))).unwrap().decoration(),
        Decoration::Com
    );
    for x in [iv!(-1, 1), iv!(0, 1)] {
        assert_eq!(qi::enclose(step, Dual::variable(x, 0)).unwrap().partial(0), Interval::ENTIRE);
    }
}

#[test]
fn a_path_that_panics_is_undefined() {
    let f = |x: Real| {
        assert!(x >= number(0.0));
        x
    };
    assert_range(f, iv!(-1, 1), iv!(0, 1));
    assert_eq!(qi::enclose(f, Decorated::from(iv!(-1, 1))).unwrap().decoration(), Decoration::Trv);
}

#[test]
fn nan_is_where_a_step_leaves_its_domain() {
    let f = |x: Real| number(if x.sqrt().is_nan() { 1.0 } else { 2.0 });
    for runner in RUNNERS {
        assert!(iv!(1, 2).is_subset(&runner.bounds(f, iv!(-1, 1))), "{}", runner.name);
        assert!(runner.bounds(f, iv!(-2, -1)).contains(1.0), "{}", runner.name);
    }
    assert_range(f, iv!(1, 2), iv!(2));

    let prepared = number(-1.0).sqrt();
    for runner in RUNNERS {
        let found = runner.bounds(|x| Real::from((x + prepared).is_nan()), iv!(1));
        assert!(found.contains(1.0), "{}", runner.name);
    }
}

#[test]
fn infinity_is_at_a_pole_and_never_from_overflow() {
    let at_pole = |x: Real| Real::from(x.recip().is_finite());
    for runner in RUNNERS {
        assert!(iv!(0, 1).is_subset(&runner.bounds(at_pole, iv!(0, 1))), "{}", runner.name);
    }
    assert_range(at_pole, iv!(1, 2), iv!(1));
    assert_range(|x| Real::from(x.exp().is_finite()), iv!(1000), iv!(1));
    assert_range(|x| [x, x + x].into_iter().fold(Real::INFINITY, Real::min), iv!(1), iv!(1));
    assert_range(|x| x.max(Real::NAN), iv!(1, 2), iv!(1, 2));
    assert_range(|x| Real::from(x < Real::INFINITY && x != Real::NAN), iv!(1, 2), iv!(1));
}

#[test]
fn an_infinity_stays_one_from_call_to_call() {
    let infinity = qi::enclose(|_| Real::INFINITY, iv!(0)).unwrap();
    for runner in RUNNERS.iter().filter(|runner| runner.bits == 53) {
        let found = runner.bounds(|x| Real::from(x.is_infinite()), infinity);
        assert!(found.contains(1.0), "{}", runner.name);
    }
}

#[test]
fn a_number_below_infinity_may_be_infinite() {
    let f = |x: Real| {
        let y = Real::INFINITY * x;
        Real::from(y < Real::INFINITY && y.is_infinite())
    };
    assert!(RUNNERS.iter().all(|runner| runner.bounds(f, iv!(-1, 1)).contains(1.0)));
}

#[test]
fn nan_survives_a_join_and_a_clamp() {
    let joined = |x: Real| x.select(qi::Relation::Less, &number(0.5), Real::NAN, x);
    let clamped = |x: Real| Real::NAN.clamp(number(0.0), x);
    for runner in RUNNERS {
        for f in [&joined as &dyn Fn(Real) -> Real, &clamped] {
            let found = runner.bounds(|x| Real::from(f(x).is_nan()), iv!(0, 1));
            assert!(found.contains(1.0), "{}", runner.name);
        }
    }
}
