//! Casts to integers, and look-ups in tables.

use num_traits::AsPrimitive;
use qi::{Dual, Real, prelude::*, twin::Cause};

use crate::arithmetics::{RUNNERS, assert_range, assert_tight};

#[test]
fn a_cast_takes_each_value_that_it_can_have() {
    let f = |x: Real| Real::from(AsPrimitive::<i32>::as_(x));
    for (x, range) in [
        (iv!(-2.5, 3.5), iv!(-2, 3)),
        (iv!(-0.9, 0.9), iv!(0)),
        (iv!(-1, -0.5), iv!(-1, 0)),
        (iv!(1.5, 2), iv!(1, 2)),
        (iv!(1e10, 1e11), iv!(2147483647)),
    ] {
        assert_range(f, x, range);
    }
    assert_range(|x| Real::from(AsPrimitive::<u8>::as_(x)), iv!(-1000, 1000), iv!(0, 255));
}

#[test]
fn a_cast_narrows_its_operand() {
    let f = |x: Real| x - Real::from(AsPrimitive::<i32>::as_(x));
    assert_range(f, iv!(0.5, 7.5), iv!(0, 1));
}

#[test]
fn a_table_is_interpolated_between_its_entries() {
    let f = |x: Real| {
        let table = [1.0, 4.0, 2.0, 8.0].map(Real::exact);
        let index: usize = x.as_();
        table[index] + (table[index + 1] - table[index]) * (x - Real::from(index as u32))
    };
    assert_range(f, iv!(0.5, 2.5), iv!(2, 5));
    // Past the end of the table, the function is undefined.
    assert_range(f, iv!(2.5, 4.5), iv!(5, 8));
    assert_eq!(qi::enclose(f, Dual::variable(iv!(1.25, 1.75), 0)).unwrap().partial(0), iv!(-2));
    assert_eq!(
        qi::enclose(f, Dual::variable(iv!(1, 1.75), 0)).unwrap().partial(0),
        Interval::ENTIRE
    );
}

#[test]
fn wide_integers_come_out_exactly() {
    let huge: Interval = Interval::exact(1.5 * 2_f64.powi(127));
    assert_eq!(qi::enclose(AsPrimitive::<u128>::as_, huge), Ok(3 << 126));
    assert_eq!(qi::enclose(AsPrimitive::<u128>::as_, Affine::from(huge)), Ok(3 << 126));
    assert_eq!(qi::enclose(AsPrimitive::<i128>::as_, -huge), Ok(i128::MIN));
    let odd = Interval::<DoubleDouble>::integer(i64::MAX - 2);
    assert_eq!(qi::enclose(AsPrimitive::<i64>::as_, odd), Ok(i64::MAX - 2));
}

#[test]
fn nan_and_poles_are_cast_as_floats_are() {
    let cast = |x: Real| Real::from(AsPrimitive::<i8>::as_(x));
    for runner in RUNNERS {
        assert!(
            runner.bounds(|x| cast(x.ln() + Real::from(9)), iv!(-2, -1)).contains(0.0),
            "{}",
            runner.name
        );
        assert!(runner.bounds(|x| cast(x.recip()), iv!(0)).contains(127.0), "{}", runner.name);
        assert_tight(runner.bounds(|_| cast(Real::NEG_INFINITY), iv!(0)), iv!(-128), runner);
    }
}

#[test]
fn too_many_values_are_an_error() {
    let f = |x: Real| Real::from(AsPrimitive::<i32>::as_(x));
    assert_eq!(RUNNERS[0].cause(f, iv!(0, 1e9)), Cause::Budget);
    assert_eq!(
        qi::enclose(AsPrimitive::<i32>::as_, iv!(0, 1)).unwrap_err().cause(),
        &Cause::Undecided
    );
}

#[test]
fn too_many_values_are_an_error_before_any_is_used() {
    let steps = |h: Real| Real::from(vec![h; AsPrimitive::<usize>::as_(h.recip())].len() as u32);
    for runner in RUNNERS {
        assert_eq!(runner.cause(steps, iv!(0, 1)), Cause::Budget, "{}", runner.name);
    }
}

#[test]
fn an_unbounded_input_keeps_its_sign() {
    let ray = Interval::new(100.0, f64::INFINITY).unwrap();
    assert_range(|x| Real::from(AsPrimitive::<i8>::as_(x).min(0)), ray, iv!(0));
}
