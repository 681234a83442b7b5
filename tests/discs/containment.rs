//! Every operation in every format, at points in and on random discs.

use proptest::prelude::*;
use qi::{Binary, Complex, DiscProduct, Unary, prelude::*, typenum::U128};

use crate::{BINARY, ROUGH, SMOOTH, check, complex::Point, oracle::Real};

/// A disc and a point of it, in no format yet.
#[derive(Clone, Copy, Debug)]
struct Sample {
    center: [f64; 2],
    radius: f64,
    /// Whether the centre is stretched a little, to use all digits of a fine format.
    is_long: bool,
    share: f64,
    turn: f64,
}

impl Sample {
    fn get<B: RoundingBackend>(self) -> (Disc<B>, Point) {
        let divisor = B::from_f64(if self.is_long { 1f64.next_up() } else { 1.0 });
        let [re, im] = self.center.map(|x| B::from_f64(x).div_near(&divisor));
        let disc = Disc::new(Complex::new(re, im), B::from_f64(self.radius)).unwrap();
        let point = Point::of(&disc, self.share, self.turn);
        (disc, point)
    }
}

/// Mostly near the branch points and on the axes; sometimes where squares leave the range.
fn sample() -> impl Strategy<Value = Sample> {
    let bits = |range: std::ops::Range<f64>| range.prop_map(f64::exp2);
    let size = prop_oneof![
        12 => bits(-3.0..2.5),
        4 => Just(0.0),
        3 => (1..7).prop_map(|n| f64::from(n) / 2.0),
        1 => (bits(-52.0..-4.0), any::<bool>()).prop_map(|(d, up)| if up { 1.0 + d } else { 1.0 - d }),
        2 => bits(-60.0..11.0),
        1 => prop_oneof![bits(-1074.0..-1000.0), bits(-545.0..-505.0), bits(505.0..515.0), bits(1020.0..1023.99)],
    ];
    let part = (size, any::<bool>()).prop_map(|(x, negative)| if negative { -x } else { x });
    let width = prop_oneof![2 => Just(0.0), 2 => bits(-60.0..-4.0), 5 => 0.0..1.0, 1 => Just(1.0), 1 => 1.0..3.0];
    let share = prop_oneof![5 => Just(1.0), 1 => Just(0.0), 1 => 0.0..1.0];
    let turn = prop_oneof![2 => -2.0..2.0, 1 => (-1..3).prop_map(f64::from)];
    ([part.clone(), part], width, 0..4, any::<bool>(), share, turn).prop_map(
        |(center @ [a, b], width, unit, is_long, share, turn)| {
            // The distances at which something happens: to zero, to an axis, to ±1, or just 1.
            let unit = [a.hypot(b), b.abs(), (a.abs() - 1.0).hypot(b), 1.0][unit as usize];
            Sample {
                center,
                radius: (unit.min(f64::MAX) * width).min(f64::MAX),
                is_long,
                share,
                turn,
            }
        },
    )
}

/// The oracle's formulas for these functions cancel near their zeros.
fn cancels(f: Unary) -> bool {
    use Unary::*;
    matches!(f, ExpM1 | Asin | Acos | Asinh | Acosh)
}

fn operations<B: RoundingBackend>(cases: u32) {
    for f in SMOOTH.into_iter().chain(ROUGH) {
        check(cases, sample(), |x| {
            let (z, point) = x.get::<B>();
            let (result, value) = (z.unary(f), point.unary(f));
            let holds = !value.is_defined() || value.is_in(&result, cancels(f).into());
            prop_assert!(holds, "{f:?} of {z} is {result}, without {value:?}");
            Ok(())
        });
    }
    for f in BINARY {
        check(2 * cases, (sample(), sample()), |(x, y)| {
            let ((z, p), (w, q)) = (x.get::<B>(), y.get::<B>());
            let (result, value) = (z.binary(f, &w), p.binary(f, &q));
            let holds = !value.is_defined() || value.is_in(&result, (f == Binary::Atan2).into());
            prop_assert!(holds, "{f:?} of {z} and {w} is {result}, without {value:?}");
            Ok(())
        });
    }
    check(4 * cases, (sample(), sample()), |(x, y)| {
        let ((z, p), (w, q)) = (x.get::<B>(), y.get::<B>());
        let value = p.binary(Binary::Mul, &q);
        for product in [DiscProduct::Taylor, DiscProduct::Optimal, DiscProduct::Minimal] {
            prop_assert!(value.is_in(&z.mul_with(&w, product), 0.0), "{product:?}: {z} times {w}");
        }
        let Complex { re, im } = z.to_rectangle();
        prop_assert!(p.re.is_in(&re) && p.im.is_in(&im) && p.modulus().is_in(&z.modulus()), "{z}");
        prop_assert!(p.is_in(&z.convert::<f64>(), 0.0), "{z} in doubles");
        let corner = |x: &Interval<B>| Real::of(&x.sup());
        if re.is_common() && im.is_common() {
            let corner = Point { re: corner(&re), im: corner(&im) };
            prop_assert!(corner.is_in(&Disc::from_rectangle(Complex::new(re, im)), 0.0), "{z}");
        }
        Ok(())
    });
}

#[test]
fn in_doubles() {
    operations::<f64>(40);
}

#[test]
fn in_extended_precision() {
    operations::<F80>(12);
}

#[test]
fn in_double_doubles() {
    operations::<DoubleDouble>(12);
}

#[test]
fn in_big_floats() {
    operations::<BigFloat<U128>>(8);
}

/// What the guarantee promises of any enclosure: the real function at real points.
#[test]
fn bounds_cover_the_real_function() {
    check(
        40,
        (-3.0..3.0, 0.0..2.0, 0.0..1.0, -3..4),
        |(lo, width, place, n): (f64, f64, f64, i32)| {
            let z = Disc::from(Interval::new(lo, lo + width).unwrap());
            let (x, y) = (Real::exact(lo + width * place), f64::from(n));
            for f in SMOOTH.into_iter().chain(ROUGH) {
                let (result, value) = (z.unary(f), x.unary(f));
                let holds = if value.is_defined() {
                    value.is_in(&result.bounds())
                } else {
                    !result.is_analytic()
                };
                prop_assert!(holds, "{f:?} of {z} is {result}, and at {x} it is {value}");
            }
            for (f, w) in
                BINARY.into_iter().flat_map(|f| [0.0, 0.25].map(|r| (f, crate::disc(y, 0.0, r))))
            {
                let y = Real::exact(y);
                for (result, value) in
                    [(z.binary(f, &w), x.binary(f, &y)), (w.binary(f, &z), y.binary(f, &x))]
                {
                    let holds = if value.is_defined() {
                        value.is_in(&result.bounds())
                    } else {
                        !result.is_analytic()
                    };
                    prop_assert!(holds, "{f:?} of {z} and {w} is {result}, without {value}");
                }
            }
            Ok(())
        },
    );
}
