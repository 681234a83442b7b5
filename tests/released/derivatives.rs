//! Derivatives, and the forms that rest on them.

use std::{
    fmt,
    iter::{Product, Sum},
    ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign},
    panic::{RefUnwindSafe, UnwindSafe},
};

use qi::{Dual, MeanValue, Series, TaylorForm};

functions! {
    fn[E: qi::Arithmetic](x: E, index: usize) -> Dual<E> = Dual::<E>::variable;
    fn[E: qi::Arithmetic](value: E) -> Dual<E> = Dual::<E>::from_value;
    fn[E: qi::Arithmetic](this: &Dual<E>) -> E = Dual::<E>::value;
    fn[E: qi::Arithmetic](this: &Dual<E>, index: usize) -> E = Dual::<E>::partial;
}

implements! {
    [] Dual<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [E: Clone] Dual<E>: [Clone];
    [E: fmt::Debug] Dual<E>: [fmt::Debug];
    [E: qi::Arithmetic] Dual<E>: [Add<Output = Dual<E>> + AddAssign + Sub<Output = Dual<E>>
        + SubAssign + Mul<Output = Dual<E>> + MulAssign + Div<Output = Dual<E>> + DivAssign
        + Rem<Output = Dual<E>> + RemAssign + Neg<Output = Dual<E>> + Product + Sum + fmt::Display];
    ['a, E: qi::Arithmetic]
        &'a Dual<E>: [Add<Dual<E>, Output = Dual<E>> + Add<&'a Dual<E>, Output = Dual<E>>
        + Sub<Dual<E>, Output = Dual<E>> + Sub<&'a Dual<E>, Output = Dual<E>>
        + Mul<Dual<E>, Output = Dual<E>> + Mul<&'a Dual<E>, Output = Dual<E>>
        + Div<Dual<E>, Output = Dual<E>> + Div<&'a Dual<E>, Output = Dual<E>>
        + Rem<Dual<E>, Output = Dual<E>> + Rem<&'a Dual<E>, Output = Dual<E>>
        + Neg<Output = Dual<E>>];
    ['a, E: qi::Arithmetic]
        Dual<E>: [Add<&'a Dual<E>, Output = Dual<E>> + AddAssign<&'a Dual<E>>
        + Sub<&'a Dual<E>, Output = Dual<E>> + SubAssign<&'a Dual<E>>
        + Mul<&'a Dual<E>, Output = Dual<E>> + MulAssign<&'a Dual<E>>
        + Div<&'a Dual<E>, Output = Dual<E>> + DivAssign<&'a Dual<E>>
        + Rem<&'a Dual<E>, Output = Dual<E>> + RemAssign<&'a Dual<E>> + Product<&'a Dual<E>>
        + Sum<&'a Dual<E>>];
}

functions! {
    fn[](this: MeanValue) -> MeanValue<f64> = std::convert::identity;
}

implements! {
    [] MeanValue<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone + qi::RoundingBackend] MeanValue<B>: [Clone];
    [B: fmt::Debug + qi::RoundingBackend] MeanValue<B>: [fmt::Debug];
    [B: qi::RoundingBackend]
        MeanValue<B>: [Add<Output = MeanValue<B>> + AddAssign + Sub<Output = MeanValue<B>>
        + SubAssign + Mul<Output = MeanValue<B>> + MulAssign + Div<Output = MeanValue<B>>
        + DivAssign + Rem<Output = MeanValue<B>> + RemAssign + Neg<Output = MeanValue<B>> + Product
        + Sum + Add<f64, Output = MeanValue<B>> + AddAssign<f64> + Sub<f64, Output = MeanValue<B>>
        + SubAssign<f64> + Mul<f64, Output = MeanValue<B>> + MulAssign<f64>
        + Div<f64, Output = MeanValue<B>> + DivAssign<f64> + Rem<f64, Output = MeanValue<B>>
        + RemAssign<f64> + fmt::Display];
    ['a, B: qi::RoundingBackend]
        &'a MeanValue<B>: [Add<MeanValue<B>, Output = MeanValue<B>>
        + Add<&'a MeanValue<B>, Output = MeanValue<B>> + Sub<MeanValue<B>, Output = MeanValue<B>>
        + Sub<&'a MeanValue<B>, Output = MeanValue<B>> + Mul<MeanValue<B>, Output = MeanValue<B>>
        + Mul<&'a MeanValue<B>, Output = MeanValue<B>> + Div<MeanValue<B>, Output = MeanValue<B>>
        + Div<&'a MeanValue<B>, Output = MeanValue<B>> + Rem<MeanValue<B>, Output = MeanValue<B>>
        + Rem<&'a MeanValue<B>, Output = MeanValue<B>> + Neg<Output = MeanValue<B>>
        + Add<f64, Output = MeanValue<B>> + Sub<f64, Output = MeanValue<B>>
        + Mul<f64, Output = MeanValue<B>> + Div<f64, Output = MeanValue<B>>
        + Rem<f64, Output = MeanValue<B>>];
    ['a, B: qi::RoundingBackend]
        MeanValue<B>: [Add<&'a MeanValue<B>, Output = MeanValue<B>> + AddAssign<&'a MeanValue<B>>
        + Sub<&'a MeanValue<B>, Output = MeanValue<B>> + SubAssign<&'a MeanValue<B>>
        + Mul<&'a MeanValue<B>, Output = MeanValue<B>> + MulAssign<&'a MeanValue<B>>
        + Div<&'a MeanValue<B>, Output = MeanValue<B>> + DivAssign<&'a MeanValue<B>>
        + Rem<&'a MeanValue<B>, Output = MeanValue<B>> + RemAssign<&'a MeanValue<B>>
        + Product<&'a MeanValue<B>> + Sum<&'a MeanValue<B>>];
    [B: qi::RoundingBackend]
        f64: [Add<MeanValue<B>, Output = MeanValue<B>> + Sub<MeanValue<B>, Output = MeanValue<B>>
        + Mul<MeanValue<B>, Output = MeanValue<B>> + Div<MeanValue<B>, Output = MeanValue<B>>
        + Rem<MeanValue<B>, Output = MeanValue<B>>];
    ['a, B: qi::RoundingBackend]
        f64: [Add<&'a MeanValue<B>, Output = MeanValue<B>>
        + Sub<&'a MeanValue<B>, Output = MeanValue<B>>
        + Mul<&'a MeanValue<B>, Output = MeanValue<B>>
        + Div<&'a MeanValue<B>, Output = MeanValue<B>>
        + Rem<&'a MeanValue<B>, Output = MeanValue<B>>];
}

functions! {
    fn[E: qi::Arithmetic](x: E, order: usize) -> Series<E> = Series::<E>::variable;
    fn[E: qi::Arithmetic](x: E, direction: E, order: usize) -> Series<E> = Series::<E>::line;
    fn[E: qi::Arithmetic](value: E) -> Series<E> = Series::<E>::from_value;
    fn[E: qi::Arithmetic](this: &Series<E>) -> E = Series::<E>::value;
    fn[E: qi::Arithmetic](this: &Series<E>) -> &[E] = Series::<E>::coefficients;
    fn[E: qi::Arithmetic](this: &Series<E>, k: usize) -> Option<E> = Series::<E>::derivative;
}

implements! {
    [] Series<f64>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [E: Clone] Series<E>: [Clone];
    [E: fmt::Debug] Series<E>: [fmt::Debug];
    [E: qi::Arithmetic] Series<E>: [Add<Output = Series<E>> + AddAssign + Sub<Output = Series<E>>
        + SubAssign + Mul<Output = Series<E>> + MulAssign + Div<Output = Series<E>> + DivAssign
        + Rem<Output = Series<E>> + RemAssign + Neg<Output = Series<E>> + Product + Sum
        + fmt::Display];
    ['a, E: qi::Arithmetic]
        &'a Series<E>: [Add<Series<E>, Output = Series<E>> + Add<&'a Series<E>, Output = Series<E>>
        + Sub<Series<E>, Output = Series<E>> + Sub<&'a Series<E>, Output = Series<E>>
        + Mul<Series<E>, Output = Series<E>> + Mul<&'a Series<E>, Output = Series<E>>
        + Div<Series<E>, Output = Series<E>> + Div<&'a Series<E>, Output = Series<E>>
        + Rem<Series<E>, Output = Series<E>> + Rem<&'a Series<E>, Output = Series<E>>
        + Neg<Output = Series<E>>];
    ['a, E: qi::Arithmetic]
        Series<E>: [Add<&'a Series<E>, Output = Series<E>> + AddAssign<&'a Series<E>>
        + Sub<&'a Series<E>, Output = Series<E>> + SubAssign<&'a Series<E>>
        + Mul<&'a Series<E>, Output = Series<E>> + MulAssign<&'a Series<E>>
        + Div<&'a Series<E>, Output = Series<E>> + DivAssign<&'a Series<E>>
        + Rem<&'a Series<E>, Output = Series<E>> + RemAssign<&'a Series<E>> + Product<&'a Series<E>>
        + Sum<&'a Series<E>>];
}

functions! {
    fn[](this: TaylorForm) -> TaylorForm<f64, 2> = std::convert::identity;
}

implements! {
    [] TaylorForm<f64, 2>: [Send + Sync + Unpin + UnwindSafe + RefUnwindSafe];
    [B: Clone + qi::RoundingBackend, const ORDER: usize] TaylorForm<B, ORDER>: [Clone];
    [B: fmt::Debug + qi::RoundingBackend, const ORDER: usize] TaylorForm<B, ORDER>: [fmt::Debug];
    [B: qi::RoundingBackend, const ORDER: usize]
        TaylorForm<B, ORDER>: [Add<Output = TaylorForm<B, ORDER>> + AddAssign
        + Sub<Output = TaylorForm<B, ORDER>> + SubAssign + Mul<Output = TaylorForm<B, ORDER>>
        + MulAssign + Div<Output = TaylorForm<B, ORDER>> + DivAssign
        + Rem<Output = TaylorForm<B, ORDER>> + RemAssign + Neg<Output = TaylorForm<B, ORDER>>
        + Product + Sum + fmt::Display];
    ['a, B: qi::RoundingBackend, const ORDER: usize]
        &'a TaylorForm<B, ORDER>: [Add<TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Add<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Sub<TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Sub<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Mul<TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Mul<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Div<TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Div<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Rem<TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Rem<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + Neg<Output = TaylorForm<B, ORDER>>];
    ['a, B: qi::RoundingBackend, const ORDER: usize]
        TaylorForm<B, ORDER>: [Add<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + AddAssign<&'a TaylorForm<B, ORDER>>
        + Sub<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + SubAssign<&'a TaylorForm<B, ORDER>>
        + Mul<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + MulAssign<&'a TaylorForm<B, ORDER>>
        + Div<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + DivAssign<&'a TaylorForm<B, ORDER>>
        + Rem<&'a TaylorForm<B, ORDER>, Output = TaylorForm<B, ORDER>>
        + RemAssign<&'a TaylorForm<B, ORDER>> + Product<&'a TaylorForm<B, ORDER>>
        + Sum<&'a TaylorForm<B, ORDER>>];
}

functions! {
    fn[E: qi::Arithmetic](f: impl FnOnce(Dual<E>) -> Dual<E>, x: E) -> (E, E) = qi::derivative::<E>;
    fn[E: qi::Arithmetic, const N: usize](f: impl FnOnce([Dual<E>; N]) -> Dual<E>, x: [E; N])
        -> (E, [E; N]) = qi::gradient::<E, N>;
    fn[E: qi::Arithmetic, const N: usize,
        const M: usize](f: impl FnOnce([Dual<E>; N]) -> [Dual<E>; M], x: [E; N])
        -> ([E; M], [[E; N]; M]) = qi::jacobian::<E, N, M>;
}
