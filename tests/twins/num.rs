//! `Real` in code that is generic over the traits of `num-traits`.

use num_traits::{Float, FloatConst, FromPrimitive, Num, Pow, Signed, ToPrimitive, cast};
use qi::{Complex, Real, twin::Cause};

use crate::arithmetics::{RUNNERS, assert_range};
use qi::{Interval, iv, real};

fn density<T: Float + FloatConst>(x: T) -> T {
    let half = T::from(0.5).unwrap();
    (-half * x * x).exp() / T::TAU().sqrt()
}

#[test]
fn generic_code_runs_as_it_stands() {
    assert_eq!(qi::enclose(density, 0.3), Ok(density(0.3)));
    assert_range(density, iv!(0), iv!(0.39894228040143267794));
    assert_range(|x| Pow::pow(x, 3_u8) + Signed::abs_sub(&x, &Real::from(5)), iv!(2), iv!(8));
}

#[test]
fn a_real_is_cast_to_itself() {
    assert_range(|x| cast(x).unwrap(), iv!(1, 2), iv!(1, 2));
    assert_range(|_| cast(real!(0.1 as Real)).unwrap(), iv!(0), iv!(0.1));
    assert_range(
        |x| if x > real!(1.5) { cast(x).unwrap() } else { real!(2.0) },
        iv!(1, 2),
        iv!(1.5, 2),
    );
}

#[test]
fn integers_stay_exact_and_doubles_are_what_they_hold() {
    let odd = (1_u64 << 60) + 1;
    let bounds = |x: fn(u64) -> Option<Real>| {
        RUNNERS[9].bounds(|_| x(odd).unwrap() - Real::exact((odd - 1) as f64), iv!(0))
    };
    assert_eq!([bounds(cast), bounds(Real::from_u64)], [iv!(1); 2]);
    for x in [0.1, 1e300, -1e30] {
        let found = qi::enclose(|_| cast::<f64, Real>(x), iv!(0));
        assert_eq!(found, Ok(Interval::point(x).ok()));
    }
    assert_range(|_| Real::from_str_radix("0.1", 10).unwrap(), iv!(0), iv!(0.1));
}

#[test]
fn a_conversion_to_an_integer_checks_its_range() {
    let f = |x: Real| Real::from(x.to_u8().map_or(-5, i32::from));
    assert_range(f, iv!(-0.9, 2.5), iv!(0, 2));
    assert_range(f, iv!(254.5, 256), iv!(-5, 255));
    assert_eq!(qi::enclose(|x| x.to_i64(), iv!(1e19)), Ok(None));
    assert_eq!(qi::enclose(|x| x.to_i64(), iv!(-3.5)), Ok(Some(-3)));
}

#[test]
fn no_double_gets_out() {
    let cause = |f: fn(Real) -> Option<Real>| RUNNERS[0].cause(|x| f(x).unwrap(), iv!(1, 2));
    assert_eq!(cause(|x| x.to_f64().map(Real::exact)), Cause::Unsupported("`to_f64`"));
    assert_eq!(cause(|x| x.to_f32().map(Into::into)), Cause::Unsupported("`to_f32`"));
    assert_eq!(cause(|x| cast(x.integer_decode().0)), Cause::Unsupported("`integer_decode`"));
    assert_eq!(cause(|x| cast(Complex::from(x))), Cause::Unsupported("`to_f64`"));
    assert!(matches!(cause(|_| cast(Complex::from(0.1))), Cause::Unsupported(_)));
    assert!(matches!(cause(|_| Real::from_str_radix("0.1", 3).ok()), Cause::Unsupported(_)));
}
