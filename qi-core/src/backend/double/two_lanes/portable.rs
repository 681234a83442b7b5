//! Two lanes in plain Rust. Each method does what its namesake for SSE2 does.

use crate::backend::Pair;

#[derive(Clone, Copy)]
pub(in crate::backend::double) struct Lanes(Pair<f64>);

macro_rules! methods {
    ($(fn $name:ident($($argument:tt)*) -> $result:ty $body:block)*) => {$(
        #[inline(always)]
        pub(in crate::backend::double) fn $name($($argument)*) -> $result $body
    )*};
}

impl Lanes {
    #[inline(always)]
    fn zip(self, y: Self, f: impl Fn(f64, f64) -> f64) -> Self {
        Self([f(self.0[0], y.0[0]), f(self.0[1], y.0[1])])
    }

    #[inline(always)]
    fn zip_bits(self, y: Self, f: impl Fn(u64, u64) -> u64) -> Self {
        self.zip(y, |a, b| f64::from_bits(f(a.to_bits(), b.to_bits())))
    }

    #[inline(always)]
    fn mask(self, y: Self, holds: impl Fn(f64, f64) -> bool) -> Self {
        self.zip(y, |a, b| f64::from_bits(u64::from(holds(a, b)).wrapping_neg()))
    }

    methods! {
        fn new(pair: Pair<f64>) -> Self { Self(pair) }
        fn pair(self) -> Pair<f64> { self.0 }
        fn add(self, y: Self) -> Self { self.zip(y, |a, b| a + b) }
        fn sub(self, y: Self) -> Self { self.zip(y, |a, b| a - b) }
        fn mul(self, y: Self) -> Self { self.zip(y, |a, b| a * b) }
        fn max(self, y: Self) -> Self { self.zip(y, |a, b| if a > b { a } else { b }) }
        fn and(self, y: Self) -> Self { self.zip_bits(y, |a, b| a & b) }
        fn or(self, y: Self) -> Self { self.zip_bits(y, |a, b| a | b) }
        fn xor(self, y: Self) -> Self { self.zip_bits(y, |a, b| a ^ b) }
        fn abs(self) -> Self { Self(self.0.map(f64::abs)) }
        fn less(self, y: Self) -> Self { self.mask(y, |a, b| a < b) }
        fn at_most(self, y: Self) -> Self { self.mask(y, |a, b| a <= b) }
        fn unequal(self, y: Self) -> Self { self.mask(y, |a, b| a != b) }
        fn firsts(self, y: Self) -> Self { Self([self.0[0], y.0[0]]) }
        fn seconds(self, y: Self) -> Self { Self([self.0[1], y.0[1]]) }
        fn all(self) -> bool { self.0[0].is_sign_negative() & self.0[1].is_sign_negative() }
        fn add_bits(self, y: Self) -> Self { self.zip_bits(y, u64::wrapping_add) }
        fn sub_bits(self, y: Self) -> Self { self.zip_bits(y, u64::wrapping_sub) }
        fn shifted_left(self, n: i32) -> Self { self.zip_bits(self, |a, _| a << n) }
        fn shifted_right(self, n: i32) -> Self { self.zip_bits(self, |a, _| a >> n) }
        fn steps_up(self) -> Self { self.zip_bits(self, |a, _| (a as i64 >> 63 | 1) as u64) }
    }
}
