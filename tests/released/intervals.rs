//! Bare and decorated intervals.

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
    Affine, Decorated, Decoration, Disc, Interval, IntervalError, LengthError, MeanValue, Overlap,
    ParseError, QAffine, Round, TaylorForm,
};

constants! {
    [B: qi::RoundingBackend] Decorated<B> = Decorated::<B>::NAI;
}

functions! {
    fn[](this: Decorated) -> Decorated<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::intersection;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::hull;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, y: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::cancel_minus;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, y: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::cancel_plus;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::abs_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::sqr_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::sin_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::cos_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::tan_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::cosh_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, n: i32, x: &Decorated<B>) -> Decorated<B>
        = Decorated::<B>::powi_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, factor: &Decorated<B>, x: &Decorated<B>)
        -> Decorated<B> = Decorated::<B>::mul_rev;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, exponent: &Decorated<B>, base: &Decorated<B>)
        -> Decorated<B> = Decorated::<B>::pow_rev_base;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, base: &Decorated<B>, exponent: &Decorated<B>)
        -> Decorated<B> = Decorated::<B>::pow_rev_exponent;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: &Decorated<B>, y: &Decorated<B>)
        -> Decorated<B> = Decorated::<B>::atan2_rev_y;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, y: &Decorated<B>, x: &Decorated<B>)
        -> Decorated<B> = Decorated::<B>::atan2_rev_x;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, divisor: &Decorated<B>) -> [Decorated<B>; 2]
        = Decorated::<B>::div_to_pair;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> Option<[Decorated<B>; 2]>
        = Decorated::<B>::bisect;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> B = Decorated::<B>::inf;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> B = Decorated::<B>::sup;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> B = Decorated::<B>::mid;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> B = Decorated::<B>::rad;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> (B, B) = Decorated::<B>::mid_rad;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> B = Decorated::<B>::wid;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> B = Decorated::<B>::mag;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> B = Decorated::<B>::mig;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> B
        = Decorated::<B>::distance;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> bool = Decorated::<B>::is_nai;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> bool = Decorated::<B>::is_empty;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> bool = Decorated::<B>::is_entire;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> bool = Decorated::<B>::is_common;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> bool = Decorated::<B>::is_singleton;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, x: B) -> bool = Decorated::<B>::contains;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::is_same_set;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::is_subset;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::is_interior;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::is_disjoint;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::less;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::strict_less;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::precedes;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> bool
        = Decorated::<B>::strict_precedes;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, other: &Decorated<B>) -> Option<Overlap>
        = Decorated::<B>::overlap;
    fn[B: qi::RoundingBackend](lo: B, hi: B) -> Result<Decorated<B>, IntervalError>
        = Decorated::<B>::new;
    fn[B: qi::RoundingBackend](interval: Interval<B>, decoration: Decoration) -> Decorated<B>
        = Decorated::<B>::with_decoration;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> Interval<B> = Decorated::<B>::bounds;
    fn[B: qi::RoundingBackend](this: &Decorated<B>) -> Decoration = Decorated::<B>::decoration;
    fn[B: qi::RoundingBackend, C: qi::RoundingBackend](this: &Decorated<B>) -> Decorated<C>
        = Decorated::<B>::convert::<C>;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, a: Decorated<B>, b: Decorated<B>)
        -> Decorated<B> = Decorated::<B>::mul_add;
    fn[B: qi::RoundingBackend](this: &Decorated<B>, y: Decorated<B>) -> Decorated<B>
        = Decorated::<B>::pow;
}

implements! {
    [] Decorated<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: qi::RoundingBackend]
        Decorated<B>: [FromStr<Err = ParseError> + fmt::Display + fmt::Debug + fmt::LowerExp
        + fmt::UpperExp + fmt::LowerHex + From<Interval<B>> + PartialEq + Eq + Hash
        + Add<Output = Decorated<B>> + AddAssign + Sub<Output = Decorated<B>> + SubAssign
        + Mul<Output = Decorated<B>> + MulAssign + Div<Output = Decorated<B>> + DivAssign
        + Rem<Output = Decorated<B>> + RemAssign + Neg<Output = Decorated<B>> + Product + Sum
        + Add<f64, Output = Decorated<B>> + AddAssign<f64> + Sub<f64, Output = Decorated<B>>
        + SubAssign<f64> + Mul<f64, Output = Decorated<B>> + MulAssign<f64>
        + Div<f64, Output = Decorated<B>> + DivAssign<f64> + Rem<f64, Output = Decorated<B>>
        + RemAssign<f64> + Default + num_traits::Zero + num_traits::One
        + num_traits::Num<FromStrRadixErr = ParseError> + num_traits::FromPrimitive
        + num_traits::Inv<Output = Decorated<B>> + num_traits::Pow<i32, Output = Decorated<B>>
        + num_traits::Pow<Decorated<B>, Output = Decorated<B>>
        + num_traits::MulAdd<Output = Decorated<B>> + num_traits::MulAddAssign + qi::Arithmetic
        + serde::Serialize + qi::Enclosure<Backend = B>];
    [B: Clone] Decorated<B>: [Clone];
    [B: Copy] Decorated<B>: [Copy];
    ['a, B: qi::RoundingBackend]
        &'a Decorated<B>: [Add<Decorated<B>, Output = Decorated<B>>
        + Add<&'a Decorated<B>, Output = Decorated<B>> + Sub<Decorated<B>, Output = Decorated<B>>
        + Sub<&'a Decorated<B>, Output = Decorated<B>> + Mul<Decorated<B>, Output = Decorated<B>>
        + Mul<&'a Decorated<B>, Output = Decorated<B>> + Div<Decorated<B>, Output = Decorated<B>>
        + Div<&'a Decorated<B>, Output = Decorated<B>> + Rem<Decorated<B>, Output = Decorated<B>>
        + Rem<&'a Decorated<B>, Output = Decorated<B>> + Neg<Output = Decorated<B>>
        + Add<f64, Output = Decorated<B>> + Sub<f64, Output = Decorated<B>>
        + Mul<f64, Output = Decorated<B>> + Div<f64, Output = Decorated<B>>
        + Rem<f64, Output = Decorated<B>>];
    ['a, B: qi::RoundingBackend]
        Decorated<B>: [Add<&'a Decorated<B>, Output = Decorated<B>> + AddAssign<&'a Decorated<B>>
        + Sub<&'a Decorated<B>, Output = Decorated<B>> + SubAssign<&'a Decorated<B>>
        + Mul<&'a Decorated<B>, Output = Decorated<B>> + MulAssign<&'a Decorated<B>>
        + Div<&'a Decorated<B>, Output = Decorated<B>> + DivAssign<&'a Decorated<B>>
        + Rem<&'a Decorated<B>, Output = Decorated<B>> + RemAssign<&'a Decorated<B>>
        + Product<&'a Decorated<B>> + Sum<&'a Decorated<B>>];
    [B: qi::RoundingBackend]
        f64: [Add<Decorated<B>, Output = Decorated<B>> + Sub<Decorated<B>, Output = Decorated<B>>
        + Mul<Decorated<B>, Output = Decorated<B>> + Div<Decorated<B>, Output = Decorated<B>>
        + Rem<Decorated<B>, Output = Decorated<B>>];
    ['a, B: qi::RoundingBackend]
        f64: [Add<&'a Decorated<B>, Output = Decorated<B>>
        + Sub<&'a Decorated<B>, Output = Decorated<B>>
        + Mul<&'a Decorated<B>, Output = Decorated<B>>
        + Div<&'a Decorated<B>, Output = Decorated<B>>
        + Rem<&'a Decorated<B>, Output = Decorated<B>>];
    ['de, B: qi::RoundingBackend] Decorated<B>: [serde::Deserialize<'de>];
    [B: qi::RoundingBackend] Disc<B>: [From<Decorated<B>>];
    [B: qi::RoundingBackend] Affine<B>: [From<Decorated<B>>];
    [B: qi::RoundingBackend] QAffine<B>: [From<Decorated<B>>];
}

shape! {
    [] Decoration:
    Decoration::Ill,
    Decoration::Trv,
    Decoration::Def,
    Decoration::Dac,
    Decoration::Com,
}

implements! {
    [] Decoration: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + PartialOrd + Ord + Hash + fmt::Display + FromStr<Err = ParseError>
        + serde::Serialize];
    ['de] Decoration: [serde::Deserialize<'de>];
}

shape! {
    [] IntervalError:
    IntervalError::NanBound,
    IntervalError::ReversedBounds,
    IntervalError::InfinitePoint,
    _others,
}

implements! {
    [] IntervalError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + fmt::Display + Error];
}

implements! {
    [] LengthError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + fmt::Display + Error];
}

functions! {
    fn[](this: &ParseError) -> &str = ParseError::reason;
    fn[](this: &ParseError) -> usize = ParseError::position;
}

implements! {
    [] ParseError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug
        + PartialEq + Eq + fmt::Display + Error];
}

constants! {
    [B: qi::RoundingBackend] Interval<B> = Interval::<B>::EMPTY;
    [B: qi::RoundingBackend] Interval<B> = Interval::<B>::ENTIRE;
    [B: qi::RoundingBackend] Interval<B> = Interval::<B>::ZERO;
}

functions! {
    fn[](this: Interval) -> Interval<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::recip;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::sqr;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::sqrt;
    fn[B: qi::RoundingBackend](this: &Interval<B>, a: Interval<B>, b: Interval<B>) -> Interval<B>
        = Interval::<B>::mul_add;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::abs;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: Interval<B>) -> Interval<B>
        = Interval::<B>::min;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: Interval<B>) -> Interval<B>
        = Interval::<B>::max;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: Interval<B>) -> Interval<B>
        = Interval::<B>::hypot;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::cbrt;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::exp;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::exp2;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::exp10;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::exp_m1;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::ln;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::log2;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::log10;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::ln_1p;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::asin;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::acos;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::atan;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::sinh;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::cosh;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::tanh;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::asinh;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::acosh;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::atanh;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> B = Interval::<B>::inf;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> B = Interval::<B>::sup;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> B = Interval::<B>::mid;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> B = Interval::<B>::rad;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> (B, B) = Interval::<B>::mid_rad;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> B = Interval::<B>::wid;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> B = Interval::<B>::mag;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> B = Interval::<B>::mig;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> B
        = Interval::<B>::distance;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Option<[Interval<B>; 2]>
        = Interval::<B>::bisect;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> bool
        = Interval::<B>::is_interior;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> bool
        = Interval::<B>::is_disjoint;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> bool
        = Interval::<B>::less;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> bool
        = Interval::<B>::strict_less;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> bool
        = Interval::<B>::precedes;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> bool
        = Interval::<B>::strict_precedes;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> Overlap
        = Interval::<B>::overlap;
    fn[B: qi::RoundingBackend](this: &Interval<B>, n: i32) -> Interval<B> = Interval::<B>::powi;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: Interval<B>) -> Interval<B>
        = Interval::<B>::pow;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: Interval<B>) -> Interval<B>
        = Interval::<B>::powf;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::sin_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::cos_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::tan_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: &Interval<B>, y: &Interval<B>) -> Interval<B>
        = Interval::<B>::atan2_rev_y;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: &Interval<B>, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::atan2_rev_x;
    fn[B: qi::RoundingBackend](this: &Interval<B>, n: i32, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::powi_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, exponent: &Interval<B>, base: &Interval<B>)
        -> Interval<B> = Interval::<B>::pow_rev_base;
    fn[B: qi::RoundingBackend](this: &Interval<B>, base: &Interval<B>, exponent: &Interval<B>)
        -> Interval<B> = Interval::<B>::pow_rev_exponent;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::abs_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::sqr_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: &Interval<B>) -> Interval<B>
        = Interval::<B>::cosh_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, factor: &Interval<B>, x: &Interval<B>)
        -> Interval<B> = Interval::<B>::mul_rev;
    fn[B: qi::RoundingBackend](this: &Interval<B>, divisor: &Interval<B>) -> [Interval<B>; 2]
        = Interval::<B>::div_to_pair;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: &Interval<B>) -> Interval<B>
        = Interval::<B>::cancel_minus;
    fn[B: qi::RoundingBackend](this: &Interval<B>, y: &Interval<B>) -> Interval<B>
        = Interval::<B>::cancel_plus;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> bool = Interval::<B>::is_empty;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> bool = Interval::<B>::is_entire;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> bool = Interval::<B>::is_common;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> bool = Interval::<B>::is_singleton;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: B) -> bool = Interval::<B>::contains;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> bool
        = Interval::<B>::is_subset;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> Interval<B>
        = Interval::<B>::intersection;
    fn[B: qi::RoundingBackend](this: &Interval<B>, other: &Interval<B>) -> Interval<B>
        = Interval::<B>::hull;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::sign;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::signum;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::floor;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::ceil;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::trunc;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::round;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::round_ties_even;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::sin;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::cos;
    fn[B: qi::RoundingBackend](this: &Interval<B>) -> Interval<B> = Interval::<B>::tan;
    fn[B: qi::RoundingBackend](this: &Interval<B>, x: Interval<B>) -> Interval<B>
        = Interval::<B>::atan2;
    fn[B: qi::RoundingBackend](lo: B, hi: B) -> Result<Interval<B>, IntervalError>
        = Interval::<B>::new;
    fn[B: qi::RoundingBackend](x: B) -> Result<Interval<B>, IntervalError> = Interval::<B>::point;
    fn[B: qi::RoundingBackend, C: qi::RoundingBackend](this: &Interval<B>) -> Interval<C>
        = Interval::<B>::convert::<C>;
}

implements! {
    [] Interval<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: qi::RoundingBackend]
        Interval<B>: [Add<Output = Interval<B>> + AddAssign + Sub<Output = Interval<B>> + SubAssign
        + Mul<Output = Interval<B>> + MulAssign + Div<Output = Interval<B>> + DivAssign
        + Rem<Output = Interval<B>> + RemAssign + Neg<Output = Interval<B>> + Product + Sum
        + Add<f64, Output = Interval<B>> + AddAssign<f64> + Sub<f64, Output = Interval<B>>
        + SubAssign<f64> + Mul<f64, Output = Interval<B>> + MulAssign<f64>
        + Div<f64, Output = Interval<B>> + DivAssign<f64> + Rem<f64, Output = Interval<B>>
        + RemAssign<f64> + Default + num_traits::Zero + num_traits::One
        + num_traits::Num<FromStrRadixErr = ParseError> + num_traits::FromPrimitive
        + num_traits::Inv<Output = Interval<B>> + num_traits::Pow<i32, Output = Interval<B>>
        + num_traits::Pow<Interval<B>, Output = Interval<B>>
        + num_traits::MulAdd<Output = Interval<B>> + num_traits::MulAddAssign + qi::Arithmetic
        + PartialEq + Eq + Hash + FromStr<Err = ParseError> + fmt::Display + fmt::Debug
        + fmt::LowerExp + fmt::UpperExp + fmt::LowerHex + serde::Serialize
        + qi::Enclosure<Backend = B>];
    ['a, B: qi::RoundingBackend]
        &'a Interval<B>: [Add<Interval<B>, Output = Interval<B>>
        + Add<&'a Interval<B>, Output = Interval<B>> + Sub<Interval<B>, Output = Interval<B>>
        + Sub<&'a Interval<B>, Output = Interval<B>> + Mul<Interval<B>, Output = Interval<B>>
        + Mul<&'a Interval<B>, Output = Interval<B>> + Div<Interval<B>, Output = Interval<B>>
        + Div<&'a Interval<B>, Output = Interval<B>> + Rem<Interval<B>, Output = Interval<B>>
        + Rem<&'a Interval<B>, Output = Interval<B>> + Neg<Output = Interval<B>>
        + Add<f64, Output = Interval<B>> + Sub<f64, Output = Interval<B>>
        + Mul<f64, Output = Interval<B>> + Div<f64, Output = Interval<B>>
        + Rem<f64, Output = Interval<B>>];
    ['a, B: qi::RoundingBackend]
        Interval<B>: [Add<&'a Interval<B>, Output = Interval<B>> + AddAssign<&'a Interval<B>>
        + Sub<&'a Interval<B>, Output = Interval<B>> + SubAssign<&'a Interval<B>>
        + Mul<&'a Interval<B>, Output = Interval<B>> + MulAssign<&'a Interval<B>>
        + Div<&'a Interval<B>, Output = Interval<B>> + DivAssign<&'a Interval<B>>
        + Rem<&'a Interval<B>, Output = Interval<B>> + RemAssign<&'a Interval<B>>
        + Product<&'a Interval<B>> + Sum<&'a Interval<B>>];
    [B: qi::RoundingBackend]
        f64: [Add<Interval<B>, Output = Interval<B>> + Sub<Interval<B>, Output = Interval<B>>
        + Mul<Interval<B>, Output = Interval<B>> + Div<Interval<B>, Output = Interval<B>>
        + Rem<Interval<B>, Output = Interval<B>>];
    ['a, B: qi::RoundingBackend]
        f64: [Add<&'a Interval<B>, Output = Interval<B>>
        + Sub<&'a Interval<B>, Output = Interval<B>> + Mul<&'a Interval<B>, Output = Interval<B>>
        + Div<&'a Interval<B>, Output = Interval<B>> + Rem<&'a Interval<B>, Output = Interval<B>>];
    [B: Clone] Interval<B>: [Clone];
    [B: Copy] Interval<B>: [Copy];
    ['de, B: qi::RoundingBackend] Interval<B>: [serde::Deserialize<'de>];
    [B: qi::RoundingBackend] Disc<B>: [From<Interval<B>>];
    [B: qi::RoundingBackend] Affine<B>: [From<Interval<B>>];
    [B: qi::RoundingBackend] QAffine<B>: [From<Interval<B>>];
    [B: qi::RoundingBackend] MeanValue<B>: [From<Interval<B>>];
    [B: qi::RoundingBackend, const ORDER: usize] TaylorForm<B, ORDER>: [From<Interval<B>>];
}

shape! {
    [] Overlap:
    Overlap::BothEmpty,
    Overlap::FirstEmpty,
    Overlap::SecondEmpty,
    Overlap::Before,
    Overlap::Meets,
    Overlap::Overlaps,
    Overlap::Starts,
    Overlap::ContainedBy,
    Overlap::Finishes,
    Overlap::Equals,
    Overlap::FinishedBy,
    Overlap::Contains,
    Overlap::StartedBy,
    Overlap::OverlappedBy,
    Overlap::MetBy,
    Overlap::After,
}

implements! {
    [] Overlap: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + Hash];
}

functions! {
    fn[B: qi::RoundingBackend](x: &[B], y: &[B], round: Round) -> Result<B, LengthError>
        = qi::slice::rounded_dot::<B>;
    fn[B: qi::RoundingBackend](x: &[B], round: Round) -> B = qi::slice::rounded_sum::<B>;
    fn[B: qi::RoundingBackend](x: &[B], round: Round) -> B = qi::slice::rounded_sum_abs::<B>;
    fn[B: qi::RoundingBackend](x: &[B], round: Round) -> B = qi::slice::rounded_sum_sqr::<B>;
    fn[B: qi::RoundingBackend](x: &[Interval<B>]) -> Interval<B> = qi::slice::sum::<B>;
    fn[B: qi::RoundingBackend](x: &[Interval<B>], y: &[Interval<B>])
        -> Result<Interval<B>, LengthError> = qi::slice::dot::<B>;
    fn[B: qi::RoundingBackend](a: &[Interval<B>], b: &[Interval<B>], argument2: [usize; 3])
        -> Result<Vec<Interval<B>>, LengthError> = qi::slice::matmul::<B>;
}
