//! Complex discs.

use std::{
    error::Error,
    fmt,
    hash::Hash,
    iter::{Product, Sum},
    ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign},
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};

use qi::{Complex, Disc, DiscError, DiscProduct, Interval, ParseError};

functions! {
    fn[](this: Disc) -> Disc<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](this: &Disc<B>, y: &Disc<B>, product: DiscProduct) -> Disc<B>
        = Disc::<B>::mul_with;
    fn[B: qi::RoundingBackend](center: Complex<B>, radius: B) -> Result<Disc<B>, DiscError>
        = Disc::<B>::new;
    fn[B: qi::RoundingBackend](z: Complex<B>) -> Result<Disc<B>, DiscError> = Disc::<B>::point;
    fn[B: qi::RoundingBackend](rectangle: Complex<Interval<B>>) -> Disc<B>
        = Disc::<B>::from_rectangle;
    fn[B: qi::RoundingBackend](this: &Disc<B>) -> Complex<Interval<B>> = Disc::<B>::to_rectangle;
    fn[B: qi::RoundingBackend](this: &Disc<B>) -> Complex<B> = Disc::<B>::center;
    fn[B: qi::RoundingBackend](this: &Disc<B>) -> B = Disc::<B>::radius;
    fn[B: qi::RoundingBackend](this: &Disc<B>) -> bool = Disc::<B>::is_analytic;
    fn[B: qi::RoundingBackend](this: &Disc<B>) -> Interval<B> = Disc::<B>::bounds;
    fn[B: qi::RoundingBackend](this: &Disc<B>) -> Interval<B> = Disc::<B>::modulus;
    fn[B: qi::RoundingBackend](this: &Disc<B>, z: Complex<B>) -> bool = Disc::<B>::contains;
    fn[B: qi::RoundingBackend, C: qi::RoundingBackend](this: &Disc<B>) -> Disc<C>
        = Disc::<B>::convert::<C>;
}

implements! {
    [] Disc<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: qi::RoundingBackend]
        Disc<B>: [Add<Output = Disc<B>> + AddAssign + Sub<Output = Disc<B>> + SubAssign
        + Mul<Output = Disc<B>> + MulAssign + Div<Output = Disc<B>> + DivAssign
        + Rem<Output = Disc<B>> + RemAssign + Neg<Output = Disc<B>> + Product + Sum
        + Add<f64, Output = Disc<B>> + AddAssign<f64> + Sub<f64, Output = Disc<B>> + SubAssign<f64>
        + Mul<f64, Output = Disc<B>> + MulAssign<f64> + Div<f64, Output = Disc<B>> + DivAssign<f64>
        + Rem<f64, Output = Disc<B>> + RemAssign<f64> + Default + num_traits::Zero + num_traits::One
        + num_traits::Num<FromStrRadixErr = ParseError> + num_traits::FromPrimitive
        + num_traits::Inv<Output = Disc<B>> + num_traits::Pow<i32, Output = Disc<B>>
        + num_traits::Pow<Disc<B>, Output = Disc<B>> + num_traits::MulAdd<Output = Disc<B>>
        + num_traits::MulAddAssign + FromStr<Err = ParseError> + fmt::Display + fmt::Debug
        + fmt::LowerExp + fmt::UpperExp + fmt::LowerHex];
    ['a, B: qi::RoundingBackend]
        &'a Disc<B>: [Add<Disc<B>, Output = Disc<B>> + Add<&'a Disc<B>, Output = Disc<B>>
        + Sub<Disc<B>, Output = Disc<B>> + Sub<&'a Disc<B>, Output = Disc<B>>
        + Mul<Disc<B>, Output = Disc<B>> + Mul<&'a Disc<B>, Output = Disc<B>>
        + Div<Disc<B>, Output = Disc<B>> + Div<&'a Disc<B>, Output = Disc<B>>
        + Rem<Disc<B>, Output = Disc<B>> + Rem<&'a Disc<B>, Output = Disc<B>>
        + Neg<Output = Disc<B>> + Add<f64, Output = Disc<B>> + Sub<f64, Output = Disc<B>>
        + Mul<f64, Output = Disc<B>> + Div<f64, Output = Disc<B>> + Rem<f64, Output = Disc<B>>];
    ['a, B: qi::RoundingBackend]
        Disc<B>: [Add<&'a Disc<B>, Output = Disc<B>> + AddAssign<&'a Disc<B>>
        + Sub<&'a Disc<B>, Output = Disc<B>> + SubAssign<&'a Disc<B>>
        + Mul<&'a Disc<B>, Output = Disc<B>> + MulAssign<&'a Disc<B>>
        + Div<&'a Disc<B>, Output = Disc<B>> + DivAssign<&'a Disc<B>>
        + Rem<&'a Disc<B>, Output = Disc<B>> + RemAssign<&'a Disc<B>> + Product<&'a Disc<B>>
        + Sum<&'a Disc<B>>];
    [B: qi::RoundingBackend]
        f64: [Add<Disc<B>, Output = Disc<B>> + Sub<Disc<B>, Output = Disc<B>>
        + Mul<Disc<B>, Output = Disc<B>> + Div<Disc<B>, Output = Disc<B>>
        + Rem<Disc<B>, Output = Disc<B>>];
    ['a, B: qi::RoundingBackend]
        f64: [Add<&'a Disc<B>, Output = Disc<B>> + Sub<&'a Disc<B>, Output = Disc<B>>
        + Mul<&'a Disc<B>, Output = Disc<B>> + Div<&'a Disc<B>, Output = Disc<B>>
        + Rem<&'a Disc<B>, Output = Disc<B>>];
    [B: Clone] Disc<B>: [Clone];
    [B: Copy] Disc<B>: [Copy];
    [B: PartialEq] Disc<B>: [PartialEq];
}

shape! {
    [] DiscError:
    DiscError::InvalidCenter,
    DiscError::InvalidRadius,
    _others,
}

implements! {
    [] DiscError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + PartialEq + Eq + fmt::Display + Error];
}

shape! {
    [] DiscProduct:
    DiscProduct::Taylor,
    DiscProduct::Optimal,
    DiscProduct::Minimal,
    _others,
}

implements! {
    [] DiscProduct: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + Default + PartialEq + Eq + Hash];
}
