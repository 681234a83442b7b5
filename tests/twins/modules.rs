//! `#[verified]` on a module: ordinary Rust comes along, and the original is untouched.

use qi::{Real, prelude::*, twin::Cause};

use crate::{arithmetics::RUNNERS, oracle};

/// A function of one number, and its twin.
pub type Both = (fn(f64) -> f64, fn(Real) -> Real);

/// Holds the twin of a function of one number to the original's bits, and in every arithmetic to the
/// true value, which is given as a formula for the oracle.
#[track_caller]
pub fn assert_twin((plain, twin): Both, x: f64, truth: impl Fn(oracle::Real) -> oracle::Real) {
    assert_eq!(qi::enclose(twin, x).unwrap().to_bits(), plain(x).to_bits());
    let truth = truth(oracle::Real::exact(x));
    for runner in RUNNERS {
        let y = runner.precisely(&|[x, _]| twin(x), [Interval::exact(x); 2]).unwrap();
        let width = y.convert::<f64>().wid();
        assert!(truth.is_in(&y) && width < 1e-12 * plain(x).abs().max(1.0), "{}: {y}", runner.name);
    }
}

/// The original and the twin of a function.
macro_rules! both {
    ($module:ident::$($path:ident)::+) => {
        ($module::$($path)::+ as fn(f64) -> f64, $module::verified::$($path)::+ as fn(qi::Real) -> qi::Real)
    };
}
pub(crate) use both;

pub fn decimal(text: &str) -> oracle::Real {
    oracle::Real::decimal(text)
}

const OUTER_COUNT: usize = 3;

#[verified]
mod shapes {
    use std::{f64::consts::PI, fmt, ops};

    pub type Scalar = f64;

    #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
    pub struct Vector {
        pub x: Scalar,
        pub y: Scalar,
    }

    impl ops::Add for Vector {
        type Output = Self;
        fn add(self, other: Self) -> Self {
            Self { x: self.x + other.x, y: self.y + other.y }
        }
    }

    impl ops::Mul<Vector> for f64 {
        type Output = Vector;
        fn mul(self, v: Vector) -> Vector {
            Vector { x: self * v.x, y: self * v.y }
        }
    }

    impl fmt::Display for Vector {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            write!(f, "({:.1}, {:.1})", self.x, self.y)
        }
    }

    pub trait Area {
        const SCALE: f64 = 0.1;
        fn area(&self) -> f64;
        fn scaled(&self) -> f64 {
            Self::SCALE * self.area()
        }
    }

    pub enum Shape {
        Circle { radius: f64 },
        Box(Vector),
    }

    impl Area for Shape {
        fn area(&self) -> f64 {
            match self {
                Self::Circle { radius } => PI * radius * radius,
                Self::Box(Vector { x, y }) => x * y,
            }
        }
    }

    /// A method that `f64` lacks, and that `Arithmetic` has with another meaning.
    trait Sign {
        fn sign(self) -> Self;
    }

    macro_rules! impl_sign {
        ($($float:ty: $one:literal),*) => {$(
            impl Sign for $float {
                fn sign(self) -> Self {
                    if self < 0.0 { -$one } else { 3 as $float * $one }
                }
            }
        )*};
    }

    impl_sign!(f32: 1.0, f64: 0.1);

    macro_rules! horner {
        ($x:expr; $($c:expr),*) => {{
            let mut sum = 0.0;
            $(sum = sum * $x + $c;)*
            sum
        }};
    }

    pub mod inner {
        pub fn total<T: super::Area>(shapes: &[T]) -> f64 {
            shapes.iter().map(T::scaled).sum::<f64>() / super::super::OUTER_COUNT as f64
        }
    }

    pub fn areas(x: f64) -> f64 {
        let corner = 0.1 * Vector { x, y: 2.0 } + Vector::default();
        crate::modules::shapes::inner::total(&[Shape::Circle { radius: x }, Shape::Box(corner)])
    }

    pub fn macros(x: f64) -> f64 {
        horner!(x; 0.1, -0.2, 3 as Scalar) + x.sign() + f64::from(2.0_f32) * vec![0.7; 2][1]
    }

    pub fn patterns(x: f64) -> f64 {
        let pair = (x, Some(&x));
        let kind = match pair {
            (0.0 | 1.0, _) => 1,
            (y @ ..0.0, _) if y > -1.0 => 2,
            (_, Some(0.1..=0.3)) | (-3.0, None) => 3,
            _ => 4,
        };
        let bonus = if let 0.25 = x { 100 } else { 0 };
        f64::from(kind + bonus + 10 * i32::from(matches!(x, -0.5 | 2.0..)))
    }

    pub fn table(x: f64) -> f64 {
        static TABLE: &[f64] = &[0.1, -0.2, 0.3];
        TABLE[x as usize]
    }

    #[cfg(any())]
    pub fn configured(x: f64) -> f64 {
        missing(x)
    }

    #[cfg(not(any()))]
    pub fn configured(x: f64) -> f64 {
        x + size_of::<f64>() as f64
    }

    pub fn hashed(x: f64) -> f64 {
        (x.to_bits() % 7) as f64
    }

    pub fn shortened(x: f64) -> f64 {
        x as f32 as f64
    }

    #[allow(unsafe_code)]
    pub fn punned(x: f64) -> f64 {
        // SAFETY: both types have eight bytes, and any bits are a `u64`.
        unsafe { *(&raw const x).cast::<u64>() as f64 }
    }

    pub fn guarded(x: f64) -> f64 {
        assert!(x > 0.0, "x is {x}");
        if x > 2.0 {
            unreachable!()
        }
        x
    }
}

#[test]
fn structs_enums_traits_and_generics_come_along() {
    assert_twin(both!(shapes::areas), 1.5, |x| {
        decimal("0.1") * (oracle::Real::pi() * x.sqr() + decimal("0.02") * x) / decimal("3")
    });
    let shown = qi::enclose(|x| shapes::verified::Vector { x, y: x }.to_string(), 0.26);
    assert_eq!(shown.unwrap(), shapes::Vector { x: 0.26, y: 0.26 }.to_string());
}

#[test]
fn macros_and_both_float_types_come_along() {
    assert_twin(both!(shapes::macros), 2.0, |_| decimal("4.7"));
    assert_twin(both!(shapes::configured), 0.5, |_| decimal("8.5"));
}

#[test]
fn floats_in_patterns_are_comparisons() {
    for (x, expected) in [(1.0, "1"), (-0.5, "12"), (0.25, "103"), (0.5, "4"), (3.0, "14")] {
        assert_twin(both!(shapes::patterns), x, |_| decimal(expected));
    }
    assert_eq!(qi::enclose(shapes::verified::patterns, iv!(0.26, 0.9)), Ok(iv!(3, 4)));
}

#[test]
fn a_table_covers_each_entry_that_the_index_can_reach() {
    assert_twin(both!(shapes::table), 1.5, |_| decimal("-0.2"));
    assert_eq!(qi::enclose(shapes::verified::table, iv!(0.5, 1.5)), Ok(iv!(-0.2, 0.1)));
}

#[test]
fn what_cannot_be_enclosed_names_its_place() {
    let cases = [both!(shapes::hashed), both!(shapes::shortened), both!(shapes::punned)];
    let source: Vec<_> = include_str!("modules.rs").lines().collect();
    for ((plain, twin), (cause, code)) in
        cases.into_iter().zip([("to_bits", "to_bits"), ("f32", "as f32"), ("unsafe", "fn punned")])
    {
        let error = qi::enclose::<Interval, _, _, _, _>(twin, iv!(1, 2)).unwrap_err();
        assert!(
            matches!(error.cause(), Cause::Unsupported(what) if what.contains(cause)),
            "{error}"
        );
        assert!(source[error.place().line() as usize - 1].contains(code), "{error}");
        assert!(cause == "unsafe" || qi::enclose(twin, 0.1) == Ok(plain(0.1)));
    }
}

#[test]
fn a_panic_bounds_the_domain() {
    let y = qi::enclose(shapes::verified::guarded, Decorated::from(iv!(-1, 3))).unwrap();
    assert_eq!((y.bounds(), y.decoration()), (iv!(0, 2), Decoration::Trv));
    let error = qi::enclose(shapes::verified::guarded, iv!(-2, -1)).unwrap_err();
    assert!(error.to_string().contains("x is [-2, -1]"), "{error}");
    assert_eq!(shapes::guarded(1.0), 1.0);
}

fn foreign_root(x: f64) -> f64 {
    x.sqrt()
}

fn real_root(x: Real) -> Real {
    x.sqrt()
}

#[verified]
fn softened(x: f64) -> f64 {
    if x < 0.0 { 0.1 * x } else { x }
}

#[verified(skip(Clock::seconds), replace(super::foreign_root = crate::modules::real_root))]
mod options {
    use super::foreign_root;

    pub struct Clock(pub std::time::Duration);

    impl Clock {
        pub fn seconds(&self) -> f64 {
            self.0.as_secs_f64()
        }

        /// It goes with the method that it calls.
        pub fn minutes(&self) -> f64 {
            self.seconds() / 60.0
        }
    }

    #[qi::verified(skip)]
    pub fn duration(x: f64) -> std::time::Duration {
        std::time::Duration::from_secs_f64(x)
    }

    pub fn root(x: f64) -> f64 {
        foreign_root(x) + super::softened(-x)
    }

    pub fn weighted(values: &[f64], weight: f64, count: usize) -> (f64, usize) {
        (values[..count].iter().sum::<f64>() * weight, count)
    }
}

#[test]
fn items_are_left_out_or_replaced() {
    assert_eq!(options::Clock(options::duration(120.0)).minutes(), 2.0);
    assert_twin(both!(options::root), 2.0, |x| x.sqrt() - decimal("0.2"));
}

#[verified]
fn through_twins(x: f64, values: &[f64]) -> f64 {
    let (sum, count) = options::verified::weighted(values, 0.1, 2);
    let step = qi::enclose(|[x]| if x < real!(1.0) { x } else { real!(1.0) }, [x]).unwrap();
    options::verified::root(x) + sum * count as f64 + step
}

#[test]
fn a_verified_function_and_a_twin_call_each_other() {
    assert_eq!(
        through_twins(4.0, &[1.0, 2.0]),
        options::root(4.0) + options::weighted(&[1.0, 2.0], 0.1, 2).0 * 2.0 + 1.0
    );
    let y = through_twins(iv!(4), &[iv!(1), iv!(2)]);
    assert!(decimal("3.2").is_in(&y) && y.wid() < 1e-14, "{y}");
    // The twin sees the same symbols as its caller.
    let x = Affine::from(iv!(3.99, 4.01));
    let y = through_twins(x.clone(), &[-&x, x.clone()]) - x * 0.15;
    assert!(decimal("2").is_in(&y.bounds()) && y.bounds().wid() < 1e-5, "{y}");
}
