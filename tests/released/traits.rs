//! The traits of all arithmetics, and the types in their signatures.

use std::{
    error::Error,
    fmt,
    hash::Hash,
    iter::{Product, Sum},
    ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign},
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};

use qi::{
    Binary, Constant, Decoration, Disc, DomainError, Dual, Interval, MeanValue, ParseError,
    Relation, Series, TaylorForm, Unary, Verdict,
};

shape! {
    [] Binary:
    Binary::Add,
    Binary::Sub,
    Binary::Mul,
    Binary::Div,
    Binary::Rem,
    Binary::Powf,
    Binary::Atan2,
    Binary::Hypot,
    Binary::Min,
    Binary::Max,
    _others,
}

implements! {
    [] Binary: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + Hash];
}

shape! {
    [] Relation:
    Relation::Less,
    Relation::LessOrEqual,
    Relation::Equal,
}

implements! {
    [] Relation: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + Hash];
}

shape! {
    [] Unary:
    Unary::Neg,
    Unary::Recip,
    Unary::Sqr,
    Unary::Sqrt,
    Unary::Cbrt,
    Unary::Powi(a: i32),
    Unary::Exp,
    Unary::Exp2,
    Unary::Exp10,
    Unary::ExpM1,
    Unary::Ln,
    Unary::Log2,
    Unary::Log10,
    Unary::Ln1p,
    Unary::Sin,
    Unary::Cos,
    Unary::Tan,
    Unary::Asin,
    Unary::Acos,
    Unary::Atan,
    Unary::Sinh,
    Unary::Cosh,
    Unary::Tanh,
    Unary::Asinh,
    Unary::Acosh,
    Unary::Atanh,
    Unary::Abs,
    Unary::Sign,
    Unary::Signum,
    Unary::Floor,
    Unary::Ceil,
    Unary::Trunc,
    Unary::Round,
    Unary::RoundTiesEven,
    _others,
}

functions! {
    fn[E: qi::Arithmetic](this: Unary, x: &E) -> E = Unary::derivative::<E>;
}

implements! {
    [] Unary: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + Hash];
}

shape! {
    [] Verdict:
    Verdict::Decided(a: bool),
    Verdict::Marginal(a: bool),
    Verdict::Undecided,
}

functions! {
    fn[](this: Verdict) -> Option<bool> = Verdict::outcome;
}

implements! {
    [] Verdict: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + Hash];
}

constants! {
    [] Constant = Constant::PI;
    [] Constant = Constant::E;
    [] Constant = Constant::LN_2;
    [] Constant = Constant::LN_10;
    [] Constant = Constant::TAU;
    [] Constant = Constant::FRAC_PI_2;
    [] Constant = Constant::FRAC_PI_3;
    [] Constant = Constant::FRAC_PI_4;
    [] Constant = Constant::FRAC_PI_6;
    [] Constant = Constant::FRAC_PI_8;
    [] Constant = Constant::FRAC_1_PI;
    [] Constant = Constant::FRAC_2_PI;
    [] Constant = Constant::FRAC_2_SQRT_PI;
    [] Constant = Constant::SQRT_2;
    [] Constant = Constant::FRAC_1_SQRT_2;
    [] Constant = Constant::LOG2_E;
    [] Constant = Constant::LOG10_E;
    [] Constant = Constant::LOG2_10;
    [] Constant = Constant::LOG10_2;
    [] Constant = Constant::GOLDEN_RATIO;
    [] Constant = Constant::EULER_GAMMA;
    [] Constant = Constant::UNKNOWN;
}

functions! {
    const fn[](this: &Constant) -> f64 = Constant::to_f64;
}

implements! {
    [] Constant: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug + PartialEq
        + fmt::Display + From<f64> + From<i8> + From<i16> + From<i32> + From<i64> + From<i128>
        + From<isize> + From<u8> + From<u16> + From<u32> + From<u64> + From<u128> + From<usize>
        + FromStr<Err = ParseError>];
}

implements! {
    [] DomainError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug
        + PartialEq + Eq + fmt::Display + Error];
}

functions! {
    fn[T: qi::Arithmetic](value: &Constant) -> T = <T as qi::Arithmetic>::constant;
    fn[T: qi::Arithmetic](this: &T, f: Unary) -> T = <T as qi::Arithmetic>::unary;
    fn[T: qi::Arithmetic](this: &T, f: Binary, y: &T) -> T = <T as qi::Arithmetic>::binary;
    fn[T: qi::Arithmetic](this: &T, relation: Relation, other: &T) -> Verdict
        = <T as qi::Arithmetic>::compare;
    fn[T: qi::Arithmetic](this: &T, relation: Relation, other: &T, then: T, otherwise: T) -> T
        = <T as qi::Arithmetic>::select;
    fn[T: qi::Arithmetic](this: &mut T, f: Binary, y: &T) -> ()
        = <T as qi::Arithmetic>::binary_assign;
    fn[T: qi::Arithmetic](terms: impl Iterator<Item = T>) -> T = <T as qi::Arithmetic>::sum_of;
    fn[T: qi::Arithmetic](x: f64) -> T = <T as qi::Arithmetic>::exact;
    fn[T: qi::Arithmetic](n: impl Into<Constant>) -> T = <T as qi::Arithmetic>::integer;
    fn[T: qi::Arithmetic]() -> T = <T as qi::Arithmetic>::pi;
    fn[T: qi::Arithmetic](this: &T, n: i32) -> T = <T as qi::Arithmetic>::powi;
    fn[T: qi::Arithmetic](this: &T, a: T, b: T) -> T = <T as qi::Arithmetic>::mul_add;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::recip;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::sqr;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::sqrt;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::cbrt;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::exp;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::exp2;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::exp10;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::exp_m1;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::ln;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::log2;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::log10;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::ln_1p;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::sin;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::cos;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::tan;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::asin;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::acos;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::atan;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::sinh;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::cosh;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::tanh;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::asinh;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::acosh;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::atanh;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::abs;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::sign;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::signum;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::floor;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::ceil;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::trunc;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::round;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::round_ties_even;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::powf;
    fn[T: qi::Arithmetic](this: &T, x: T) -> T = <T as qi::Arithmetic>::atan2;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::hypot;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::min;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::max;
    fn[T: qi::Arithmetic](this: &T, lo: T, hi: T) -> T = <T as qi::Arithmetic>::clamp;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::midpoint;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::copysign;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::fract;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::div_euclid;
    fn[T: qi::Arithmetic](this: &T, y: T) -> T = <T as qi::Arithmetic>::rem_euclid;
    fn[T: qi::Arithmetic](this: &T, base: T) -> T = <T as qi::Arithmetic>::log;
    fn[T: qi::Arithmetic](this: &T) -> (T, T) = <T as qi::Arithmetic>::sin_cos;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::to_radians;
    fn[T: qi::Arithmetic](this: &T) -> T = <T as qi::Arithmetic>::to_degrees;
}

implements! {
    [T: qi::Arithmetic] T: [Clone + fmt::Debug + fmt::Display + Neg<Output = T> + Add<Output = T>
        + Sub<Output = T> + Mul<Output = T> + Div<Output = T> + Rem<Output = T> + AddAssign
        + SubAssign + MulAssign + DivAssign + RemAssign + Sum + Product + 'static];
    [] f64: [qi::Arithmetic];
    [B: qi::RoundingBackend] Disc<B>: [qi::Arithmetic];
    [E: qi::Arithmetic] Dual<E>: [qi::Arithmetic];
    [B: qi::RoundingBackend] MeanValue<B>: [qi::Arithmetic];
    [E: qi::Arithmetic] Series<E>: [qi::Arithmetic];
    [B: qi::RoundingBackend, const ORDER: usize] TaylorForm<B, ORDER>: [qi::Arithmetic];
}

functions! {
    fn[T: qi::Enclosure](this: &T) -> Interval<T::Backend> = <T as qi::Enclosure>::bounds;
    fn[T: qi::Enclosure](this: &T) -> Decoration = <T as qi::Enclosure>::decoration;
    fn[T: qi::Enclosure](this: &T, f: Unary) -> Result<T, DomainError>
        = <T as qi::Enclosure>::checked_unary;
    fn[T: qi::Enclosure](this: &T, f: Binary, y: &T) -> Result<T, DomainError>
        = <T as qi::Enclosure>::checked_binary;
    fn[T: qi::Enclosure](this: &T) -> Result<T, DomainError> = <T as qi::Enclosure>::checked_recip;
    fn[T: qi::Enclosure](this: &T, y: &T) -> Result<T, DomainError>
        = <T as qi::Enclosure>::checked_div;
}

implements! {
    [T: qi::Enclosure] T: [qi::Arithmetic + From<Interval<T::Backend>>];
    [T: qi::Enclosure] T::Backend: [qi::RoundingBackend];
    [B: qi::RoundingBackend] Disc<B>: [qi::Enclosure<Backend = B>];
    [B: qi::RoundingBackend] MeanValue<B>: [qi::Enclosure<Backend = B>];
    [B: qi::RoundingBackend, const ORDER: usize] TaylorForm<B, ORDER>: [qi::Enclosure<Backend = B>];
}
