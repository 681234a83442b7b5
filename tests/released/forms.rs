//! Affine and quadratic forms.

use std::{
    fmt,
    hash::Hash,
    iter::{Product, Sum},
    ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign},
    panic::{RefUnwindSafe, UnwindSafe},
};

use qi::{
    Affine, Approximation, Decoration, DomainError, Interval, LinearMethod, ParseError,
    ProductMethod, QAffine, QuadraticMethod, Symbol, Unary,
};

functions! {
    fn[](this: Approximation) -> Approximation<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](f: Unary, x: &Interval<B>, method: LinearMethod)
        -> Result<Approximation<B>, DomainError> = Approximation::<B>::linear;
    fn[B: qi::RoundingBackend](f: Unary, x: &Interval<B>, method: QuadraticMethod)
        -> Result<Approximation<B>, DomainError> = Approximation::<B>::quadratic;
    fn[B: qi::RoundingBackend](this: &Approximation<B>) -> B = Approximation::<B>::origin;
    fn[B: qi::RoundingBackend](this: &Approximation<B>) -> B = Approximation::<B>::scale;
    fn[B: qi::RoundingBackend](this: &Approximation<B>) -> [B; 3]
        = Approximation::<B>::coefficients;
    fn[B: qi::RoundingBackend](this: &Approximation<B>) -> B = Approximation::<B>::error;
    fn[B: qi::RoundingBackend](this: &Approximation<B>, x: &Interval<B>) -> Interval<B>
        = Approximation::<B>::evaluate;
}

implements! {
    [] Approximation<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone] Approximation<B>: [Clone];
    [B: fmt::Debug] Approximation<B>: [fmt::Debug];
    [B: PartialEq] Approximation<B>: [PartialEq];
}

shape! {
    [] LinearMethod:
    LinearMethod::Auto,
    LinearMethod::Minimax,
    LinearMethod::MinRange,
    _others,
}

implements! {
    [] LinearMethod: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + Default + PartialEq + Eq];
}

shape! {
    [] QuadraticMethod:
    QuadraticMethod::Auto,
    QuadraticMethod::Linear,
    QuadraticMethod::ChebyshevBySolving,
    QuadraticMethod::ChebyshevByFormula,
    QuadraticMethod::Remez { max_iterations: u32, tolerance: f64 },
    QuadraticMethod::Taylor,
    QuadraticMethod::BestEffort,
    _others,
}

implements! {
    [] QuadraticMethod: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy
        + fmt::Debug + Default + PartialEq];
}

functions! {
    fn[](this: Affine) -> Affine<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](this: &Affine<B>) -> Interval<B> = Affine::<B>::bounds;
    fn[B: qi::RoundingBackend](this: &Affine<B>) -> Decoration = Affine::<B>::decoration;
    fn[B: qi::RoundingBackend](this: &Affine<B>) -> B = Affine::<B>::center;
    fn[B: qi::RoundingBackend](this: &Affine<B>) -> impl Iterator<Item = (Symbol, B)>
        = Affine::<B>::terms;
    fn[B: qi::RoundingBackend](this: &Affine<B>, symbol: Symbol) -> B = Affine::<B>::coefficient;
    fn[B: qi::RoundingBackend](this: &Affine<B>) -> B = Affine::<B>::error;
    fn[B: qi::RoundingBackend](this: &Affine<B>) -> usize = Affine::<B>::symbol_count;
    fn[B: qi::RoundingBackend](this: &Affine<B>, f: Unary, method: LinearMethod) -> Affine<B>
        = Affine::<B>::unary_with;
    fn[B: qi::RoundingBackend](this: &Affine<B>, f: Unary, method: LinearMethod)
        -> Result<Affine<B>, DomainError> = Affine::<B>::checked_unary_with;
    fn[B: qi::RoundingBackend](this: &Affine<B>, y: &Affine<B>, method: ProductMethod) -> Affine<B>
        = Affine::<B>::mul_with;
    fn[B: qi::RoundingBackend](this: &Affine<B>, y: &Affine<B>) -> Option<Vec<[f64; 2]>>
        = Affine::<B>::joint_range;
    fn['a, B: qi::RoundingBackend](forms: impl IntoIterator<Item = &'a mut Affine<B>>,
        symbols: usize) -> () = Affine::<B>::reduce;
}

implements! {
    [] Affine<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone] Affine<B>: [Clone];
    [B: qi::RoundingBackend]
        Affine<B>: [Add<Output = Affine<B>> + AddAssign + Sub<Output = Affine<B>> + SubAssign
        + Mul<Output = Affine<B>> + MulAssign + Div<Output = Affine<B>> + DivAssign
        + Rem<Output = Affine<B>> + RemAssign + Neg<Output = Affine<B>> + Product + Sum
        + Add<f64, Output = Affine<B>> + AddAssign<f64> + Sub<f64, Output = Affine<B>>
        + SubAssign<f64> + Mul<f64, Output = Affine<B>> + MulAssign<f64>
        + Div<f64, Output = Affine<B>> + DivAssign<f64> + Rem<f64, Output = Affine<B>>
        + RemAssign<f64> + Default + num_traits::Zero + num_traits::One
        + num_traits::Num<FromStrRadixErr = ParseError> + num_traits::FromPrimitive
        + num_traits::Inv<Output = Affine<B>> + num_traits::Pow<i32, Output = Affine<B>>
        + num_traits::Pow<Affine<B>, Output = Affine<B>> + num_traits::MulAdd<Output = Affine<B>>
        + num_traits::MulAddAssign + PartialEq + fmt::Debug + qi::Arithmetic
        + qi::Enclosure<Backend = B> + fmt::Display];
    ['a, B: qi::RoundingBackend]
        &'a Affine<B>: [Add<Affine<B>, Output = Affine<B>> + Add<&'a Affine<B>, Output = Affine<B>>
        + Sub<Affine<B>, Output = Affine<B>> + Sub<&'a Affine<B>, Output = Affine<B>>
        + Mul<Affine<B>, Output = Affine<B>> + Mul<&'a Affine<B>, Output = Affine<B>>
        + Div<Affine<B>, Output = Affine<B>> + Div<&'a Affine<B>, Output = Affine<B>>
        + Rem<Affine<B>, Output = Affine<B>> + Rem<&'a Affine<B>, Output = Affine<B>>
        + Neg<Output = Affine<B>> + Add<f64, Output = Affine<B>> + Sub<f64, Output = Affine<B>>
        + Mul<f64, Output = Affine<B>> + Div<f64, Output = Affine<B>>
        + Rem<f64, Output = Affine<B>>];
    ['a, B: qi::RoundingBackend]
        Affine<B>: [Add<&'a Affine<B>, Output = Affine<B>> + AddAssign<&'a Affine<B>>
        + Sub<&'a Affine<B>, Output = Affine<B>> + SubAssign<&'a Affine<B>>
        + Mul<&'a Affine<B>, Output = Affine<B>> + MulAssign<&'a Affine<B>>
        + Div<&'a Affine<B>, Output = Affine<B>> + DivAssign<&'a Affine<B>>
        + Rem<&'a Affine<B>, Output = Affine<B>> + RemAssign<&'a Affine<B>> + Product<&'a Affine<B>>
        + Sum<&'a Affine<B>>];
    [B: qi::RoundingBackend]
        f64: [Add<Affine<B>, Output = Affine<B>> + Sub<Affine<B>, Output = Affine<B>>
        + Mul<Affine<B>, Output = Affine<B>> + Div<Affine<B>, Output = Affine<B>>
        + Rem<Affine<B>, Output = Affine<B>>];
    ['a, B: qi::RoundingBackend]
        f64: [Add<&'a Affine<B>, Output = Affine<B>> + Sub<&'a Affine<B>, Output = Affine<B>>
        + Mul<&'a Affine<B>, Output = Affine<B>> + Div<&'a Affine<B>, Output = Affine<B>>
        + Rem<&'a Affine<B>, Output = Affine<B>>];
}

shape! {
    [] ProductMethod:
    ProductMethod::Auto,
    ProductMethod::Standard,
    ProductMethod::Best,
    _others,
}

implements! {
    [] ProductMethod: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + fmt::Debug
        + Default + PartialEq + Eq];
}

functions! {
    fn[](this: QAffine) -> QAffine<f64> = std::convert::identity;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> Interval<B> = QAffine::<B>::bounds;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> Decoration = QAffine::<B>::decoration;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> B = QAffine::<B>::center;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> impl Iterator<Item = (Symbol, B)>
        = QAffine::<B>::linear_terms;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> impl Iterator<Item = (Symbol, Symbol, B)>
        = QAffine::<B>::quadratic_terms;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> impl Iterator<Item = (Symbol, B)>
        = QAffine::<B>::remainder_terms;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> B = QAffine::<B>::error;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> usize = QAffine::<B>::input_count;
    fn[B: qi::RoundingBackend](this: &QAffine<B>) -> usize = QAffine::<B>::remainder_count;
    fn[B: qi::RoundingBackend](this: &QAffine<B>, f: Unary, method: QuadraticMethod) -> QAffine<B>
        = QAffine::<B>::unary_with;
    fn[B: qi::RoundingBackend](this: &QAffine<B>, f: Unary, method: QuadraticMethod)
        -> Result<QAffine<B>, DomainError> = QAffine::<B>::checked_unary_with;
    fn[B: qi::RoundingBackend](this: &QAffine<B>, y: &QAffine<B>, method: QuadraticMethod)
        -> QAffine<B> = QAffine::<B>::div_with;
    fn[B: qi::RoundingBackend](this: &QAffine<B>, y: &QAffine<B>, method: QuadraticMethod)
        -> Result<QAffine<B>, DomainError> = QAffine::<B>::checked_div_with;
    fn['a, B: qi::RoundingBackend](forms: impl IntoIterator<Item = &'a mut QAffine<B>>,
        inputs: usize, remainders: usize) -> () = QAffine::<B>::reduce;
    fn['a, B: qi::RoundingBackend](forms: impl IntoIterator<Item = &'a mut QAffine<B>>) -> ()
        = QAffine::<B>::promote;
}

implements! {
    [] QAffine<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone] QAffine<B>: [Clone];
    [B: qi::RoundingBackend]
        QAffine<B>: [Add<Output = QAffine<B>> + AddAssign + Sub<Output = QAffine<B>> + SubAssign
        + Mul<Output = QAffine<B>> + MulAssign + Div<Output = QAffine<B>> + DivAssign
        + Rem<Output = QAffine<B>> + RemAssign + Neg<Output = QAffine<B>> + Product + Sum
        + Add<f64, Output = QAffine<B>> + AddAssign<f64> + Sub<f64, Output = QAffine<B>>
        + SubAssign<f64> + Mul<f64, Output = QAffine<B>> + MulAssign<f64>
        + Div<f64, Output = QAffine<B>> + DivAssign<f64> + Rem<f64, Output = QAffine<B>>
        + RemAssign<f64> + Default + num_traits::Zero + num_traits::One
        + num_traits::Num<FromStrRadixErr = ParseError> + num_traits::FromPrimitive
        + num_traits::Inv<Output = QAffine<B>> + num_traits::Pow<i32, Output = QAffine<B>>
        + num_traits::Pow<QAffine<B>, Output = QAffine<B>> + num_traits::MulAdd<Output = QAffine<B>>
        + num_traits::MulAddAssign + PartialEq + fmt::Debug + qi::Arithmetic
        + qi::Enclosure<Backend = B> + fmt::Display];
    ['a, B: qi::RoundingBackend]
        &'a QAffine<B>: [Add<QAffine<B>, Output = QAffine<B>>
        + Add<&'a QAffine<B>, Output = QAffine<B>> + Sub<QAffine<B>, Output = QAffine<B>>
        + Sub<&'a QAffine<B>, Output = QAffine<B>> + Mul<QAffine<B>, Output = QAffine<B>>
        + Mul<&'a QAffine<B>, Output = QAffine<B>> + Div<QAffine<B>, Output = QAffine<B>>
        + Div<&'a QAffine<B>, Output = QAffine<B>> + Rem<QAffine<B>, Output = QAffine<B>>
        + Rem<&'a QAffine<B>, Output = QAffine<B>> + Neg<Output = QAffine<B>>
        + Add<f64, Output = QAffine<B>> + Sub<f64, Output = QAffine<B>>
        + Mul<f64, Output = QAffine<B>> + Div<f64, Output = QAffine<B>>
        + Rem<f64, Output = QAffine<B>>];
    ['a, B: qi::RoundingBackend]
        QAffine<B>: [Add<&'a QAffine<B>, Output = QAffine<B>> + AddAssign<&'a QAffine<B>>
        + Sub<&'a QAffine<B>, Output = QAffine<B>> + SubAssign<&'a QAffine<B>>
        + Mul<&'a QAffine<B>, Output = QAffine<B>> + MulAssign<&'a QAffine<B>>
        + Div<&'a QAffine<B>, Output = QAffine<B>> + DivAssign<&'a QAffine<B>>
        + Rem<&'a QAffine<B>, Output = QAffine<B>> + RemAssign<&'a QAffine<B>>
        + Product<&'a QAffine<B>> + Sum<&'a QAffine<B>>];
    [B: qi::RoundingBackend]
        f64: [Add<QAffine<B>, Output = QAffine<B>> + Sub<QAffine<B>, Output = QAffine<B>>
        + Mul<QAffine<B>, Output = QAffine<B>> + Div<QAffine<B>, Output = QAffine<B>>
        + Rem<QAffine<B>, Output = QAffine<B>>];
    ['a, B: qi::RoundingBackend]
        f64: [Add<&'a QAffine<B>, Output = QAffine<B>> + Sub<&'a QAffine<B>, Output = QAffine<B>>
        + Mul<&'a QAffine<B>, Output = QAffine<B>> + Div<&'a QAffine<B>, Output = QAffine<B>>
        + Rem<&'a QAffine<B>, Output = QAffine<B>>];
}

implements! {
    [] Symbol: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Clone + Copy + PartialEq + Eq
        + PartialOrd + Ord + Hash + fmt::Display + fmt::Debug];
}
