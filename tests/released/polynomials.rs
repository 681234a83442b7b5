//! Polynomials, and stabilised algorithms.

use std::{
    error::Error,
    fmt,
    iter::{Product, Sum},
    ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign},
    panic::{RefUnwindSafe, UnwindSafe},
    str::FromStr,
};

use qi::{Envelope, Interval, Polynomial, PolynomialError, Settled, Unsettled, ZeroRewriting};

functions! {
    fn[](this: Envelope) -> Envelope<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](this: &Envelope<B>) -> [Polynomial<B>; 2] = Envelope::<B>::lower;
    fn[B: qi::RoundingBackend](this: &Envelope<B>) -> [Polynomial<B>; 2] = Envelope::<B>::upper;
    fn[B: qi::RoundingBackend](this: &Envelope<B>, x: Interval<B>) -> Interval<B>
        = Envelope::<B>::evaluate;
    fn[B: qi::RoundingBackend](this: &Envelope<B>) -> Vec<Interval<B>> = Envelope::<B>::real_roots;
}

implements! {
    [] Envelope<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone + qi::RoundingBackend] Envelope<B>: [Clone];
    [B: fmt::Debug + qi::RoundingBackend] Envelope<B>: [fmt::Debug];
}

constants! {
    [B: qi::RoundingBackend] Polynomial<B> = Polynomial::<B>::ZERO;
}

functions! {
    fn[](this: Polynomial) -> Polynomial<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>) -> Result<Envelope<B>, PolynomialError>
        = Polynomial::<B>::envelope;
    fn[B: qi::RoundingBackend](name: &str) -> Polynomial<B> = Polynomial::<B>::variable;
    fn[B: qi::RoundingBackend](name: &str, coefficients: impl IntoIterator<Item = Interval<B>>)
        -> Polynomial<B> = Polynomial::<B>::from_coefficients;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>) -> Vec<&str> = Polynomial::<B>::variables;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>, name: &str) -> u32 = Polynomial::<B>::degree;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>, name: &str, power: u32) -> Polynomial<B>
        = Polynomial::<B>::coefficient;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>) -> Option<Interval<B>>
        = Polynomial::<B>::as_constant;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>, name: &str) -> Polynomial<B>
        = Polynomial::<B>::derivative;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>, n: u32) -> Polynomial<B>
        = Polynomial::<B>::pow;
    fn[B: qi::RoundingBackend](this: &Polynomial<B>, name: &str, value: impl Into<Polynomial<B>>)
        -> Polynomial<B> = Polynomial::<B>::substitute;
    fn[B: qi::RoundingBackend, E: qi::Enclosure<Backend = B>](this: &Polynomial<B>,
        values: &[(&str, E)]) -> Result<E, PolynomialError> = Polynomial::<B>::evaluate::<E>;
    fn[B: qi::RoundingBackend, C: qi::RoundingBackend](this: &Polynomial<B>) -> Polynomial<C>
        = Polynomial::<B>::convert::<C>;
}

implements! {
    [] Polynomial<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: qi::RoundingBackend]
        Polynomial<B>: [From<Interval<B>> + From<f64> + Neg<Output = Polynomial<B>> + Sum + Product
        + FromStr<Err = PolynomialError> + fmt::Display + fmt::Debug];
    ['a, B: qi::RoundingBackend] Polynomial<B>: [From<&'a Polynomial<B>>];
    ['a, B: qi::RoundingBackend] &'a Polynomial<B>: [Neg<Output = Polynomial<B>>];
    [B: qi::RoundingBackend, R: Into<Polynomial<B>>]
        Polynomial<B>: [Add<R, Output = Polynomial<B>> + Sub<R, Output = Polynomial<B>>
        + Mul<R, Output = Polynomial<B>>];
    ['a, B: qi::RoundingBackend, R: Into<Polynomial<B>>]
        &'a Polynomial<B>: [Add<R, Output = Polynomial<B>> + Sub<R, Output = Polynomial<B>>
        + Mul<R, Output = Polynomial<B>>];
    [B: qi::RoundingBackend]
        Interval<B>: [Add<Polynomial<B>, Output = Polynomial<B>>
        + Sub<Polynomial<B>, Output = Polynomial<B>> + Mul<Polynomial<B>, Output = Polynomial<B>>];
    ['a, B: qi::RoundingBackend]
        Interval<B>: [Add<&'a Polynomial<B>, Output = Polynomial<B>>
        + Sub<&'a Polynomial<B>, Output = Polynomial<B>>
        + Mul<&'a Polynomial<B>, Output = Polynomial<B>>];
    [B: qi::RoundingBackend]
        f64: [Add<Polynomial<B>, Output = Polynomial<B>>
        + Sub<Polynomial<B>, Output = Polynomial<B>> + Mul<Polynomial<B>, Output = Polynomial<B>>];
    ['a, B: qi::RoundingBackend]
        f64: [Add<&'a Polynomial<B>, Output = Polynomial<B>>
        + Sub<&'a Polynomial<B>, Output = Polynomial<B>>
        + Mul<&'a Polynomial<B>, Output = Polynomial<B>>];
    [B: Clone + qi::RoundingBackend] Polynomial<B>: [Clone];
    [B: PartialEq + qi::RoundingBackend] Polynomial<B>: [PartialEq];
    [B: Eq + qi::RoundingBackend] Polynomial<B>: [Eq];
}

shape! {
    [] PolynomialError:
    PolynomialError::Syntax { cause: String, position: usize },
    PolynomialError::MissingValue(a: String),
    PolynomialError::SeveralVariables(a: Vec<String>),
    PolynomialError::UnboundedCoefficient(a: u32),
    _others,
}

implements! {
    [] PolynomialError: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug
        + PartialEq + Eq + fmt::Display + Error];
}

shape! {
    [T] Settled<T>:
    Settled { answer: T, precision: usize; .. },
}

implements! {
    [] Settled<u8>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [T: Clone] Settled<T>: [Clone];
    [T: fmt::Debug] Settled<T>: [fmt::Debug];
    [T: PartialEq] Settled<T>: [PartialEq];
    [T: Eq] Settled<T>: [Eq];
}

shape! {
    [] Unsettled:
    Unsettled { precision: usize; .. },
}

implements! {
    [] Unsettled: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + fmt::Debug + PartialEq
        + Eq + fmt::Display + Error];
}

functions! {
    fn[](this: ZeroRewriting) -> ZeroRewriting<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](x: Interval<B>) -> ZeroRewriting<B> = ZeroRewriting::<B>::new;
    fn[B: qi::RoundingBackend](this: &ZeroRewriting<B>) -> bool = ZeroRewriting::<B>::is_zero;
    fn[B: qi::RoundingBackend](this: &ZeroRewriting<B>) -> B = ZeroRewriting::<B>::approximation;
    fn[B: qi::RoundingBackend](this: &ZeroRewriting<B>) -> f64 = ZeroRewriting::<B>::to_f64;
}

implements! {
    [] ZeroRewriting<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone] ZeroRewriting<B>: [Clone];
    [B: Copy] ZeroRewriting<B>: [Copy];
    [B: qi::RoundingBackend]
        ZeroRewriting<B>: [Add<Output = ZeroRewriting<B>> + AddAssign
        + Sub<Output = ZeroRewriting<B>> + SubAssign + Mul<Output = ZeroRewriting<B>> + MulAssign
        + Div<Output = ZeroRewriting<B>> + DivAssign + Rem<Output = ZeroRewriting<B>> + RemAssign
        + Neg<Output = ZeroRewriting<B>> + Product + Sum + qi::Arithmetic + fmt::Display
        + fmt::Debug];
    ['a, B: qi::RoundingBackend]
        &'a ZeroRewriting<B>: [Add<ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Add<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Sub<ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Sub<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Mul<ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Mul<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Div<ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Div<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Rem<ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + Rem<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>> + Neg<Output = ZeroRewriting<B>>];
    ['a, B: qi::RoundingBackend]
        ZeroRewriting<B>: [Add<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + AddAssign<&'a ZeroRewriting<B>> + Sub<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + SubAssign<&'a ZeroRewriting<B>> + Mul<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + MulAssign<&'a ZeroRewriting<B>> + Div<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + DivAssign<&'a ZeroRewriting<B>> + Rem<&'a ZeroRewriting<B>, Output = ZeroRewriting<B>>
        + RemAssign<&'a ZeroRewriting<B>> + Product<&'a ZeroRewriting<B>>
        + Sum<&'a ZeroRewriting<B>>];
}

functions! {
    fn[T: qi::Algorithm, B: qi::RoundingBackend](this: &T) -> T::Answer
        = <T as qi::Algorithm>::run::<B>;
}

implements! {
    [T: qi::Algorithm] T::Answer: [PartialEq];
}

functions! {
    fn[A: qi::Algorithm](algorithm: &A, agreements: usize) -> Result<Settled<A::Answer>, Unsettled>
        = qi::stabilize::<A>;
}
