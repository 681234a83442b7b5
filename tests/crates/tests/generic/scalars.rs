//! num-complex, roots, approx and serde.

use approx::{abs_diff_eq, relative_eq, ulps_eq};
use num_complex::Complex;
use qi::{Real, prelude::*, twin::Cause};

use crate::{assert_narrow, number, oracle};

#[test]
fn complex_functions() {
    let f = |[x, y]: [Real; 2]| Complex::new(x, y).sqrt().powi(2).exp().ln();
    for (x, y) in [("0.3", "1.7"), ("-2", "-0.5"), ("-2", "0.25")] {
        let sides = [x, y].map(|text| text.parse::<Interval>().unwrap() + iv!(-1e-9, 1e-9));
        let z = qi::enclose(f, sides.map(Affine::from)).unwrap();
        assert_narrow(z.re.bounds(), &number(x), 3e-9);
        assert_narrow(z.im.bounds(), &number(y), 3e-9);
    }
}

/// The crate has a trait of its own for floats, which a user implements for a wrapper.
#[test]
fn closed_forms_of_roots() {
    let largest = |c: Real| {
        let [one, zero] = [1, 0].map(|n| Wrapper(Real::from(n)));
        let roots = roots::find_roots_cubic(one, zero, Wrapper(-c), zero);
        roots.as_ref().iter().map(|x| x.0).reduce(Real::max)
    };
    let root = qi::enclose(largest, iv!(2, 2.000000001)).unwrap().unwrap();
    assert_narrow(root, &oracle::Real::exact(2.0).sqrt(), 1e-8);
}

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
struct Wrapper(Real);

macro_rules! wrap {
    (operators: $($Op:ident $op:ident)*) => {$(
        impl std::ops::$Op for Wrapper {
            type Output = Self;

            fn $op(self, y: Self) -> Self {
                Self(self.0.$op(y.0))
            }
        }
    )*};
    (constants: $($name:ident = $value:expr),*) => {$(
        fn $name() -> Self {
            Self($value)
        }
    )*};
    ($($name:ident($($y:ident)?))*) => {$(
        fn $name(self $(, $y: Self)?) -> Self {
            Self(self.0.$name($($y.0)?))
        }
    )*};
}

wrap!(operators: Add add Sub sub Mul mul Div div);

impl std::ops::Neg for Wrapper {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl From<i16> for Wrapper {
    fn from(n: i16) -> Self {
        Self(n.into())
    }
}

impl roots::FloatType for Wrapper {
    wrap! { constants:
        zero = 0.into(), one = 1.into(), one_third = Real::from(3).recip(), pi = Real::pi(),
        two_third_pi = qi::twin::consts::TAU / Real::from(3)
    }
    wrap!(sqrt() atan() acos() sin() cos() abs() powf(y));
}

#[test]
fn closeness_is_an_inequality_of_reals() {
    let answers = |[x, y]: [Real; 2]| {
        [
            abs_diff_eq!(x, y, epsilon = real!(0.1)),
            relative_eq!(x, y, max_relative = real!(0.01)),
            ulps_eq!(x, y),
        ]
    };
    let infinite = |x| answers([x, Real::INFINITY]);
    assert_eq!(qi::enclose(answers, [iv!(1, 1.02), iv!(1.05)]), Ok([true, false, false]));
    assert_eq!(qi::enclose(answers, [iv!(1000), iv!(1001, 1002)]), Ok([false, true, false]));
    assert_eq!(qi::enclose(answers, [iv!(1000.1); 2]), Ok([true; 3]));
    assert_eq!(qi::enclose(infinite, iv!(1, 2)), Ok([false; 3]));
    assert_eq!(qi::enclose(answers, [iv!(1, 2); 2]).unwrap_err().cause(), &Cause::Undecided);
}

#[test]
fn closeness_of_doubles_is_that_of_approx() {
    let step = |n: u64| f64::from_bits(1.9_f64.to_bits() + n);
    for [x, y] in
        [[1.9, step(4)], [1.9, step(5)], [f64::INFINITY; 2], [f64::NAN, 0.0], [0.0, 1e-17]]
    {
        let found =
            qi::enclose(|[x, y]| [abs_diff_eq!(x, y), relative_eq!(x, y), ulps_eq!(x, y)], [x, y]);
        assert_eq!(found, Ok([abs_diff_eq!(x, y), relative_eq!(x, y), ulps_eq!(x, y)]));
    }
}

#[test]
fn reals_are_stored_as_doubles_and_enclosures_are_not() {
    let data: Vec<Real> = serde_json::from_str("[0.1, 3]").unwrap();
    assert_eq!(serde_json::to_string(&data).unwrap(), "[0.1,3.0]");
    assert_eq!(qi::enclose(|x| x * data[0], iv!(1)), Ok(Interval::exact(0.1)));

    let store = |x: Real| serde_json::to_string(&x).ok();
    assert_eq!(qi::enclose(store, 0.5), Ok(Some("0.5".into())));
    assert_eq!(
        qi::enclose(store, iv!(1, 2)).unwrap_err().cause(),
        &Cause::Unsupported("`serialize`")
    );
}
