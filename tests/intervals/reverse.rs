//! Reverse functions lose no solution, and find the one they were given.

use proptest::prelude::*;
use qi::prelude::*;

use crate::{between, double, interval, point, seeded};

type Forward = fn(Interval, Interval) -> Interval;
/// From the value, the other operand, and what is known of the argument.
type Reverse = fn(Interval, Interval, Interval) -> Interval;

const PAIRS: [(&str, Forward, Reverse); 15] = [
    ("abs", |x, _| x.abs(), |c, _, x| c.abs_rev(&x)),
    ("sqr", |x, _| x.sqr(), |c, _, x| c.sqr_rev(&x)),
    ("powi 3", |x, _| x.powi(3), |c, _, x| c.powi_rev(3, &x)),
    ("powi 10", |x, _| x.powi(10), |c, _, x| c.powi_rev(10, &x)),
    ("powi -2", |x, _| x.powi(-2), |c, _, x| c.powi_rev(-2, &x)),
    ("powi -7", |x, _| x.powi(-7), |c, _, x| c.powi_rev(-7, &x)),
    ("sin", |x, _| x.sin(), |c, _, x| c.sin_rev(&x)),
    ("cos", |x, _| x.cos(), |c, _, x| c.cos_rev(&x)),
    ("tan", |x, _| x.tan(), |c, _, x| c.tan_rev(&x)),
    ("cosh", |x, _| x.cosh(), |c, _, x| c.cosh_rev(&x)),
    ("mul", |x, y| x * y, |c, y, x| c.mul_rev(&y, &x)),
    ("base", |x, y| x.pow(y), |c, y, x| c.pow_rev_base(&y, &x)),
    ("exponent", |x, y| y.pow(x), |c, y, x| c.pow_rev_exponent(&y, &x)),
    ("atan2 y", |x, y| x.atan2(y), |c, y, x| c.atan2_rev_y(&y, &x)),
    ("atan2 x", |x, y| y.atan2(x), |c, y, x| c.atan2_rev_x(&y, &x)),
];

/// Often nothing, so that the solution lies on the very edge.
fn margin() -> impl Strategy<Value = Interval> {
    prop_oneof![Just(Interval::EMPTY), interval()]
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn no_solution_is_lost(x in double(), y in double(), more in [margin(), margin(), margin()]) {
        for (name, forward, reverse) in PAIRS {
            let value = forward(point(x), point(y));
            let known = point(x).hull(&more[2]);
            let found = reverse(value.hull(&more[0]), point(y).hull(&more[1]), known);
            prop_assert!(value.is_empty() || found.contains(x), "{name}: {found}");
            prop_assert!(found.is_subset(&known), "{name}: {found}");
        }
    }

    /// Here every function is monotone and well conditioned.
    #[test]
    fn a_single_solution_is_found_closely(x in 0.5..1.0, y in 2.0..3.0) {
        for (name, forward, reverse) in PAIRS {
            let found = reverse(forward(point(x), point(y)), point(y), between(0.25, 1.5));
            prop_assert!(found.contains(x) && found.wid() < 32.0 * f64::EPSILON, "{name}: {found}");
        }
    }
}
