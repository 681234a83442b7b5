//! The number formats.

use std::{
    fmt,
    hash::Hash,
    ops::{Add, Div, Mul, Neg, Sub},
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};

use qi::{BigFloat, DoubleDouble, F80, ParseError, Round};

implements! {
    [] BigFloat<qi::typenum::U128>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [P: Clone] BigFloat<P>: [Clone];
    [P: qi::typenum::Unsigned]
        BigFloat<P>: [PartialEq + PartialOrd + Neg<Output = BigFloat<P>> + qi::RoundingBackend
        + From<f64> + Default + Add<Output = BigFloat<P>> + Sub<Output = BigFloat<P>>
        + Mul<Output = BigFloat<P>> + Div<Output = BigFloat<P>> + fmt::Display + fmt::Debug
        + fmt::LowerExp + fmt::UpperExp + fmt::LowerHex + FromStr<Err = ParseError>];
}

functions! {
    fn[](a: f64, b: f64) -> DoubleDouble = DoubleDouble::from_sum;
    fn[](this: DoubleDouble) -> [f64; 2] = DoubleDouble::words;
}

implements! {
    [] DoubleDouble: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + PartialEq
        + PartialOrd + Neg<Output = DoubleDouble> + qi::RoundingBackend + From<f64> + Default
        + Add<Output = DoubleDouble> + Sub<Output = DoubleDouble> + Mul<Output = DoubleDouble>
        + Div<Output = DoubleDouble> + fmt::Display + fmt::Debug + fmt::LowerExp + fmt::UpperExp
        + fmt::LowerHex + FromStr<Err = ParseError>];
}

implements! {
    [] F80: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + PartialEq
        + PartialOrd + Neg<Output = F80> + qi::RoundingBackend + From<f64> + Default
        + Add<Output = F80> + Sub<Output = F80> + Mul<Output = F80> + Div<Output = F80>
        + fmt::Display + fmt::Debug + fmt::LowerExp + fmt::UpperExp + fmt::LowerHex
        + FromStr<Err = ParseError>];
}

shape! {
    [] Round:
    Round::Down,
    Round::Nearest,
    Round::Up,
}

implements! {
    [] Round: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + Hash];
}

constants! {
    [T: qi::RoundingBackend] T = T::ZERO;
    [T: qi::RoundingBackend] T = T::ONE;
    [T: qi::RoundingBackend] T = T::INFINITY;
    [T: qi::RoundingBackend] T = T::NAN;
}

functions! {
    fn[T: qi::RoundingBackend]() -> T = <T as qi::RoundingBackend>::max_finite;
    fn[T: qi::RoundingBackend]() -> T = <T as qi::RoundingBackend>::unit_roundoff;
    fn[T: qi::RoundingBackend]() -> T = <T as qi::RoundingBackend>::underflow_bound;
    fn[T: qi::RoundingBackend](x: f64) -> T = <T as qi::RoundingBackend>::from_f64;
    fn[T: qi::RoundingBackend](this: &T, round: Round) -> f64 = <T as qi::RoundingBackend>::to_f64;
    fn[T: qi::RoundingBackend](this: &T) -> bool = <T as qi::RoundingBackend>::is_nan;
    fn[T: qi::RoundingBackend](this: &T) -> bool = <T as qi::RoundingBackend>::is_finite;
    fn[T: qi::RoundingBackend](this: &T) -> T = <T as qi::RoundingBackend>::magnitude;
    fn[T: qi::RoundingBackend](this: &T, round: Round) -> T
        = <T as qi::RoundingBackend>::to_integral;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::add_up;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::mul_up;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::div_up;
    fn[T: qi::RoundingBackend](this: &T) -> T = <T as qi::RoundingBackend>::sqrt_up;
    fn[T: qi::RoundingBackend](this: &T) -> T = <T as qi::RoundingBackend>::sqrt_down;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::add_near;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::mul_near;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::div_near;
    fn[T: qi::RoundingBackend](this: &T) -> T = <T as qi::RoundingBackend>::sqrt_near;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::sub_near;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::sub_up;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::add_down;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::sub_down;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::mul_down;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> T = <T as qi::RoundingBackend>::div_down;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> (T, T)
        = <T as qi::RoundingBackend>::add_with_error;
    fn[T: qi::RoundingBackend](this: &T, other: &T) -> (T, T)
        = <T as qi::RoundingBackend>::mul_with_error;
}

implements! {
    [T: qi::RoundingBackend]
        T: [Clone + PartialOrd + Neg<Output = T> + fmt::Debug + fmt::Display + fmt::LowerExp + Send
        + Sync + 'static];
    [T: qi::RoundingBackend] T::Precision: [qi::typenum::Unsigned];
    [] f64: [qi::RoundingBackend];
}
