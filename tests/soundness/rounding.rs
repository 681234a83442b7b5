//! The scalar operations keep the promises of `RoundingBackend`, on which every other bound rests.

use proptest::{prelude::*, test_runner::TestCaseResult};
use qi::{Round, prelude::*};

use crate::{
    check,
    formats::{Format, number, operands, sized},
    in_each_format,
    oracle::Real,
};

/// All that a format says about the result of one operation.
struct Results<B> {
    down: B,
    near: B,
    up: B,
    with_error: Option<(B, B)>,
    may_underflow: bool,
}

impl<B: Format> Results<B> {
    /// `excess(r)` is `r` less the exact result, to thousands of bits and with the right sign.
    fn assert_around(&self, excess: impl Fn(Real) -> Real) -> TestCaseResult {
        let (zero, largest) = (Real::exact(0.0), Real::of(&B::max_finite()));
        let (size, off) = (excess(zero.clone()).abs(), |r: &B| excess(Real::of(r)));
        for (bound, sign) in [(&self.down, -1.0), (&self.up, 1.0)] {
            if bound.is_finite() {
                prop_assert!(off(bound) * Real::exact(sign) >= zero, "{bound:?} is no bound");
            } else {
                prop_assert_eq!(bound, &B::from_f64(sign * f64::INFINITY));
                let margin = &largest * Real::power_of_two(3 - B::BITS);
                prop_assert!(&size + margin >= largest, "{size} does not overflow");
            }
        }
        if self.down.is_finite() && self.up.is_finite() {
            self.assert_tight(&size, [off(&self.down), off(&self.up)])?;
        }
        let underflow = Real::of(&B::underflow_bound())
            * Real::power_of_two(-50)
            * Real::exact(self.may_underflow.into());
        if self.near.is_finite() {
            let allowed = Real::of(&B::unit_roundoff()) * &size + &underflow;
            prop_assert!(off(&self.near).abs() <= allowed, "{:?} is not near", self.near);
        } else {
            prop_assert!(self.near == self.down || self.near == self.up);
        }
        match &self.with_error {
            Some((value, error)) if value.is_finite() && error.is_finite() => {
                let error = Real::of(error);
                prop_assert!(off(value).abs() <= &error + underflow, "{value:?} ± {error} misses");
                let usual = size * Real::power_of_two(4 - B::BITS) + Real::power_of_two(B::BOTTOM);
                prop_assert!(error <= usual, "{value:?} ± {error} is loose");
            }
            Some(_) => prop_assert!(size * Real::exact(2.0) > largest, "no step overflows"),
            None => {}
        }
        Ok(())
    }

    /// Neighbours, or equal if one is exact; for double-doubles, each within 2⁻¹⁰³.
    fn assert_tight(&self, size: &Real, excesses: [Real; 2]) -> TestCaseResult {
        let (Self { down, up, .. }, zero) = (self, Real::exact(0.0));
        let tight = if B::IS_DOUBLE_DOUBLE {
            let allowed = size * Real::power_of_two(-103) + Real::power_of_two(B::BOTTOM);
            excesses.iter().all(|excess| excess.abs() <= allowed)
        } else if excesses.contains(&zero) {
            down == up
        } else {
            let inner = Real::of(down).abs().min(Real::of(up).abs());
            Real::of(up) - Real::of(down) == unit_in_last_place::<B>(&inner)
        };
        prop_assert!(tight, "[{down:?}, {up:?}] is loose");
        Ok(())
    }
}

pub fn unit_in_last_place<B: Format>(x: &Real) -> Real {
    let is_normal = x.abs() >= Real::power_of_two(B::BOTTOM + B::BITS - 1);
    Real::power_of_two(if is_normal { x.exponent() - B::BITS } else { B::BOTTOM })
}

/// Two numbers on either side of the midpoint of two doubles. In the difference of two such
/// double-doubles, the low words cancel what the high words leave.
fn across_a_tie<B: Format>() -> impl Strategy<Value = (B, B)> {
    (1.0..2.0f64, sized::<B>(-107..-54), sized::<B>(-107..-54)).prop_map(|(x, above, below)| {
        let tie = B::from_f64(x).add_near(&B::from_f64(f64::EPSILON / 2.0));
        (tie.add_near(&above.magnitude()), below.magnitude().sub_near(&tie))
    })
}

fn sums<B: Format>() {
    check(600, prop_oneof![9 => operands::<B>(), 1 => across_a_tie()], |(x, y)| {
        prop_assert_eq!(
            [x.sub_down(&-y.clone()), x.sub_near(&-y.clone()), x.sub_up(&-y.clone())],
            [x.add_down(&y), x.add_near(&y), x.add_up(&y)]
        );
        let results = Results {
            down: x.add_down(&y),
            near: x.add_near(&y),
            up: x.add_up(&y),
            with_error: Some(x.add_with_error(&y)),
            may_underflow: false,
        };
        // Taking the larger term off first is exact, however far below it the other lies.
        let (a, b) = (Real::of(&x), Real::of(&y));
        prop_assert_eq!(x.partial_cmp(&y), a.partial_cmp(&b));
        let (large, small) = if a.abs() >= b.abs() { (a, b) } else { (b, a) };
        results.assert_around(|r| r - &large - &small)
    });
}

fn products<B: Format>() {
    check(600, operands::<B>(), |(x, y)| {
        let results = Results {
            down: x.mul_down(&y),
            near: x.mul_near(&y),
            up: x.mul_up(&y),
            with_error: Some(x.mul_with_error(&y)),
            may_underflow: true,
        };
        let product = Real::of(&x) * Real::of(&y);
        results.assert_around(|r| r - &product)
    });
}

fn quotients<B: Format>() {
    check(600, operands::<B>().prop_filter("a divisor", |(_, y)| *y != B::ZERO), |(x, y)| {
        let (down, near, up) = (x.div_down(&y), x.div_near(&y), x.div_up(&y));
        let (a, b) = (Real::of(&x), Real::of(&y));
        Results { down, near, up, with_error: None, may_underflow: true }
            .assert_around(|r| (r * &b - &a) / &b)
    });
}

fn roots<B: Format>() {
    let squares = number::<B>().prop_map(|x| x.mul_near(&x));
    let sizes = prop_oneof![number::<B>().prop_map(|x| x.magnitude()), squares];
    check(300, sizes.prop_filter("positive", |x| *x > B::ZERO && x.is_finite()), |x| {
        let (down, near, up) = (x.sqrt_down(), x.sqrt_near(), x.sqrt_up());
        let (a, root) = (Real::of(&x), Real::of(&x).sqrt());
        Results { down, near, up, with_error: None, may_underflow: false }
            .assert_around(|r| (r.sqr() - &a) / (r + &root))
    });
}

fn integers<B: Format>() {
    let tie = || {
        sized::<B>(-1..B::BITS).prop_map(|x| x.to_integral(Round::Down).add_near(&B::from_f64(0.5)))
    };
    let near_tie = (tie(), sized::<B>(-B::BITS - 9..0)).prop_map(|(x, t)| x.add_near(&t));
    check(300, prop_oneof![sized::<B>(-3..B::BITS + 3), tie(), near_tie], |x| {
        let ours = [Round::Down, Round::Nearest, Round::Up].map(|r| Real::of(&x.to_integral(r)));
        let x = Real::of(&x);
        prop_assert_eq!(ours, [x.floor(), x.round_ties_even(), x.ceil()]);
        Ok(())
    });
}

fn doubles<B: Format>() {
    check(300, number::<B>(), |x| {
        let [down, near, up] = [Round::Down, Round::Nearest, Round::Up].map(|r| x.to_f64(r));
        let value = Real::of(&x);
        Results { down, near, up, with_error: None, may_underflow: true }
            .assert_around(|r| r - &value)
    });
}

/// Zeros, infinities and NaN combine as they do in doubles.
fn special_values<B: Format>() {
    let values = [0.0, 1.0, 4.0, f64::INFINITY, f64::NAN].map(|x| [x, -x]).concat();
    let assert_same = |ours: [B; 3], theirs: f64| {
        for x in ours {
            assert!(x == B::from_f64(theirs) || x.is_nan() && theirs.is_nan(), "{x} for {theirs}");
        }
    };
    for &a in &values {
        let x = B::from_f64(a);
        assert_eq!((x.is_nan(), x.is_finite()), (a.is_nan(), a.is_finite()));
        assert_same([x.sqrt_down(), x.sqrt_near(), x.sqrt_up()], a.sqrt());
        assert_same([Round::Down, Round::Nearest, Round::Up].map(|r| x.to_integral(r)), a);
        for &b in &values {
            let y = B::from_f64(b);
            assert_eq!((x.partial_cmp(&y), x == y), (a.partial_cmp(&b), a == b));
            assert_same([x.add_down(&y), x.add_near(&y), x.add_up(&y)], a + b);
            assert_same([x.mul_down(&y), x.mul_near(&y), x.mul_up(&y)], a * b);
            assert_same([x.div_down(&y), x.div_near(&y), x.div_up(&y)], a / b);
        }
    }
}

in_each_format!(sums, products, quotients, roots, integers, doubles, special_values);

#[test]
fn doubles_keep_the_same_promises() {
    [sums::<f64>, products::<f64>, quotients::<f64>, roots::<f64>].iter().for_each(|test| test());
}
