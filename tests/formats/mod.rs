//! What the tests know of each format: its range, and random numbers from all over it.

#![allow(dead_code, reason = "each test binary uses a part")]

use proptest::prelude::*;
use qi::{prelude::*, typenum::Unsigned};

pub trait Format: RoundingBackend {
    const BITS: i32 = Self::Precision::I32;
    /// The one format that does not round correctly.
    const IS_DOUBLE_DOUBLE: bool = false;
    /// The exponent of the smallest positive number.
    const BOTTOM: i32;
    /// Finite numbers are below `2^TOP`.
    const TOP: i32;
    /// The exponent of the smallest number of full precision.
    const NORMAL: i32 = Self::BOTTOM + Self::BITS - 1;
}

impl Format for f64 {
    const BOTTOM: i32 = -1074;
    const TOP: i32 = 1024;
}

impl Format for F80 {
    const BOTTOM: i32 = -16445;
    const TOP: i32 = 16384;
}

impl Format for DoubleDouble {
    const IS_DOUBLE_DOUBLE: bool = true;
    const BOTTOM: i32 = -1074;
    const TOP: i32 = 1024;
}

impl<P: Unsigned> Format for BigFloat<P> {
    const BOTTOM: i32 = 1 - Self::TOP - P::I32;
    const TOP: i32 = 1 << 20;
}

/// `x·2ⁿ`, which is exact unless it leaves the range.
pub fn scaled<B: RoundingBackend>(x: &B, n: i32) -> B {
    let mut square = B::from_f64(if n < 0 { 0.5 } else { 2.0 });
    let (mut x, mut left) = (x.clone(), n.unsigned_abs());
    while left > 3 {
        if left & 1 == 1 {
            x = x.mul_near(&square);
        }
        (square, left) = (square.mul_near(&square), left >> 1);
    }
    (0..left).fold(x, |x, _| x.mul_near(&square))
}

/// A number in about `[1, 2]`: a double, or one with every bit in use. Runs of zeros and ones, and
/// words far apart, provoke ties and carries.
pub fn significand<B: Format>() -> impl Strategy<Value = B> {
    let word = || prop_oneof![5 => 1.0..2.0f64, 1 => Just(1.0), 1 => Just(2.0 - f64::EPSILON), 1 => Just(1.5)];
    let gap = prop_oneof![6 => 52..55i32, 1 => 55..130, 1 => 130..1100];
    let count = (B::BITS / 53 + 1) as usize;
    let tail = prop::collection::vec((word(), gap, any::<bool>()), count);
    (word(), prop::option::weighted(0.8, tail)).prop_map(|(first, tail)| {
        let tail = tail.into_iter().flatten().rev().fold(B::ZERO, |tail, (word, gap, negative)| {
            scaled(&tail.add_near(&B::from_f64(if negative { -word } else { word })), -gap)
        });
        B::from_f64(first).add_near(&tail)
    })
}

/// A number of either sign, with an exponent drawn from `exponents`.
pub fn sized<B: Format>(exponents: impl Strategy<Value = i32>) -> impl Strategy<Value = B> {
    (significand::<B>(), exponents, prop::bool::weighted(0.4)).prop_map(|(x, n, negative)| {
        let size = Some(scaled(&x, n)).filter(B::is_finite).unwrap_or_else(B::max_finite);
        if negative { -size } else { size }
    })
}

/// An exponent anywhere in the range, and often where numbers or their squares leave it.
pub fn any_exponent<B: Format>() -> impl Strategy<Value = i32> {
    prop_oneof![
        3 => -3..3,
        2 => -70..70,
        3 => B::BOTTOM..B::TOP,
        2 => B::BOTTOM..B::NORMAL + 80,
        1 => B::TOP - 6..=B::TOP,
        1 => B::BOTTOM / 2..B::NORMAL / 2 + 50,
        1 => B::TOP / 2 - 3..B::TOP / 2 + 3,
    ]
}

/// A finite number of any size.
pub fn number<B: Format>() -> impl Strategy<Value = B> {
    prop_oneof![12 => sized(any_exponent::<B>()), 1 => (-8..9).prop_map(|n| B::from_f64(f64::from(n) / 2.0))]
}

/// Two finite numbers, often close enough in size to cancel or to overlap.
pub fn operands<B: Format>() -> impl Strategy<Value = (B, B)> {
    let related =
        (number::<B>(), sized::<B>(-2 * B::BITS - 4..2), 0..3).prop_map(|(x, t, kind)| {
            let part = x.mul_near(&t);
            let y = [part.sub_near(&x), part.add_near(&x), part][kind as usize].clone();
            (x.clone(), if y.is_finite() { y } else { x })
        });
    prop_oneof![(number(), number()), related]
}

/// Declares, for each generic function, a module of that name with one test for each format. The
/// big floats have 53 bits, where they must agree with doubles; 113, near the most that a ball of two
/// words serves; and 256.
#[macro_export]
macro_rules! in_each_format {
    ($($test:ident),+ $(,)?) => {$(
        mod $test {
            use qi::{prelude::*, typenum::{U53, U113, U256}};
            $crate::in_each_format!(@tests $test: f80 F80, double_double DoubleDouble,
                big_53 BigFloat<U53>, big_113 BigFloat<U113>, big_256 BigFloat<U256>);
        }
    )+};
    (@tests $test:ident: $($name:ident $format:ty),+) => {$(
        #[test]
        fn $name() {
            super::$test::<$format>();
        }
    )+};
}
