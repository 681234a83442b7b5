//! Operators and `f64` methods: integers keep their own, and reals go to the arithmetic.

use std::{borrow::Borrow, iter, marker::PhantomData, ops, ptr};

use qi_core::{Arithmetic, Binary, Constant, Unary};

use super::{Body, Enclosed, Exact, Plain, Scalar, Within, as_f64, is_f64};

/// A real operand, which `T` owns or borrows.
pub struct Real<E, T = E>(T, PhantomData<E>);

#[inline(always)]
fn real<E, T>(x: T) -> Real<E, T> {
    Real(x, PhantomData)
}

/// How a [`Real`] holds its number.
pub trait Hold<E>: Borrow<E> {
    fn into_owned(self) -> E;

    /// `f(self, y)`, in place if the number is owned.
    fn apply(self, f: Binary, y: &E) -> E;
}

impl<E: Arithmetic> Hold<E> for E {
    #[inline(always)]
    fn into_owned(self) -> E {
        self
    }

    #[inline(always)]
    fn apply(mut self, f: Binary, y: &E) -> E {
        self.binary_assign(f, y);
        self
    }
}

impl<E: Arithmetic> Hold<E> for &E {
    #[inline(always)]
    fn into_owned(self) -> E {
        self.clone()
    }

    #[inline(always)]
    fn apply(self, f: Binary, y: &E) -> E {
        self.binary(f, y)
    }
}

/// A [`Real`], however it holds its number.
#[diagnostic::on_unimplemented(
    message = "expected a real number, found `{Self}`",
    label = "not an `f64`",
    note = "convert an integer with `as f64`"
)]
pub trait AnyReal<E> {
    fn get(&self) -> &E;
    fn into_owned(self) -> E;
}

impl<E: Arithmetic, T: Hold<E>> AnyReal<E> for Real<E, T> {
    #[inline(always)]
    fn get(&self) -> &E {
        self.0.borrow()
    }

    #[inline(always)]
    fn into_owned(self) -> E {
        self.0.into_owned()
    }
}

/// What an operator may be applied to.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot enclose arithmetic on `{Self}`",
    label = "neither `f64` nor an integer",
    note = "compute in `f64`: widen an `f32` with `as f64`, and take a struct apart into its fields"
)]
pub trait Operand<E, M> {
    type Output;
    fn operand(self) -> Self::Output;
}

/// The same behind a reference.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot enclose arithmetic on `{Self}`",
    label = "neither `f64` nor an integer",
    note = "compute in `f64`: widen an `f32` with `as f64`, and take a struct apart into its fields"
)]
pub trait Lend<'a, E, M> {
    type Output;
    fn lend(&'a self) -> Self::Output;
}

impl<E: Arithmetic> Operand<E, Enclosed> for E {
    type Output = Real<E>;
    #[inline(always)]
    fn operand(self) -> Real<E> {
        real(self)
    }
}

impl<E: Arithmetic> Operand<E, Exact> for f64 {
    type Output = Real<E>;
    #[inline(always)]
    fn operand(self) -> Real<E> {
        real(E::exact(self))
    }
}

impl<E, T: Scalar> Operand<E, Plain> for T {
    type Output = T;
    #[inline(always)]
    fn operand(self) -> T {
        self
    }
}

impl<'a, E, M, T: Lend<'a, E, M>> Operand<E, Within<M>> for &'a T {
    type Output = T::Output;
    #[inline(always)]
    fn operand(self) -> T::Output {
        self.lend()
    }
}

impl<'a, E, M, T: Lend<'a, E, M>> Operand<E, Within<M>> for &'a mut T {
    type Output = T::Output;
    #[inline(always)]
    fn operand(self) -> T::Output {
        T::lend(self)
    }
}

impl<E: Arithmetic> Lend<'_, E, Within<Enclosed>> for Constant {
    type Output = Real<E>;
    #[inline(always)]
    fn lend(&self) -> Real<E> {
        real(E::constant(self))
    }
}

impl<'a, E: Arithmetic> Lend<'a, E, Enclosed> for E {
    type Output = Real<E, &'a E>;
    #[inline(always)]
    fn lend(&'a self) -> Self::Output {
        real(self)
    }
}

impl<E: Arithmetic> Lend<'_, E, Exact> for f64 {
    type Output = Real<E>;
    #[inline(always)]
    fn lend(&self) -> Real<E> {
        real(E::exact(*self))
    }
}

impl<E, T: Scalar> Lend<'_, E, Plain> for T {
    type Output = T;
    #[inline(always)]
    fn lend(&self) -> T {
        *self
    }
}

macro_rules! impl_lend_through {
    ($($Reference:ty),*) => {$(
        impl<'a, E, M, T: Lend<'a, E, M>> Lend<'a, E, Within<M>> for $Reference {
            type Output = T::Output;
            #[inline(always)]
            fn lend(&'a self) -> T::Output {
                T::lend(self)
            }
        }
    )*};
}

impl_lend_through!(&T, &mut T);

macro_rules! impl_operators {
    ($($Op:ident $op:ident),*) => {$(
        impl<E: Arithmetic, T: Hold<E>, Y: AnyReal<E>> ops::$Op<Y> for Real<E, T> {
            type Output = E;
            #[inline(always)]
            fn $op(self, y: Y) -> E {
                self.0.apply(Binary::$Op, y.get())
            }
        }
    )*};
}

impl_operators!(Add add, Sub sub, Mul mul, Div div, Rem rem);

impl<E: Arithmetic, T: Hold<E>> ops::Neg for Real<E, T> {
    type Output = E;
    #[inline(always)]
    fn neg(self) -> E {
        self.get().unary(Unary::Neg)
    }
}

macro_rules! methods {
    (by reference: $($name:ident $Binary:ident),*) => {$(
        #[inline(always)]
        pub fn $name(self, y: impl AnyReal<E>) -> E {
            self.0.apply(Binary::$Binary, y.get())
        }
    )*};
    ($($name:ident($($argument:ident),*))*) => {$(
        #[inline(always)]
        pub fn $name(self, $($argument: impl AnyReal<E>),*) -> E {
            E::$name(self.get(), $($argument.into_owned()),*)
        }
    )*};
}

impl<E: Arithmetic, T: Hold<E>> Real<E, T> {
    methods!(by reference: powf Powf, atan2 Atan2, hypot Hypot, min Min, max Max);
    methods! {
        recip() sqr() sqrt() cbrt() exp() exp2() exp10() exp_m1() ln() log2() log10() ln_1p()
        sin() cos() tan() asin() acos() atan() sinh() cosh() tanh() asinh() acosh() atanh()
        abs() sign() signum() floor() ceil() trunc() round() round_ties_even() fract()
        to_radians() to_degrees() log(base) copysign(y) midpoint(y) div_euclid(y) rem_euclid(y)
        mul_add(a, b) clamp(lo, hi)
    }

    #[inline(always)]
    pub fn powi(self, n: i32) -> E {
        self.get().powi(n)
    }

    #[inline(always)]
    pub fn sin_cos(self) -> (E, E) {
        self.get().sin_cos()
    }

    /// For assertions only, as is the next: a real number is finite wherever it is defined.
    #[inline(always)]
    pub fn is_finite(self) -> bool {
        as_f64(self.get()).is_none_or(f64::is_finite)
    }

    #[inline(always)]
    pub fn is_nan(self) -> bool {
        as_f64(self.get()).is_some_and(f64::is_nan)
    }
}

/// An operand that can be multiplied by itself, added up and multiplied up.
pub trait Term<M>: Sized {
    type Value;
    /// `self * twin`, as a square if both are the same number in memory.
    fn square(self, twin: Self) -> Self::Value;
    fn sum(terms: impl Iterator<Item = Self>) -> Self::Value;
    fn product(factors: impl Iterator<Item = Self>) -> Self::Value;
}

impl<E: Arithmetic, T: Hold<E>> Term<Enclosed> for Real<E, T> {
    type Value = E;

    #[inline(always)]
    fn square(self, twin: Self) -> E {
        if ptr::eq(self.get(), twin.get()) { self.get().sqr() } else { self * twin }
    }

    #[inline(always)]
    fn sum(terms: impl Iterator<Item = Self>) -> E {
        terms.map(Self::into_owned).sum()
    }

    #[inline(always)]
    fn product(factors: impl Iterator<Item = Self>) -> E {
        factors.map(Self::into_owned).product()
    }
}

impl<T: Scalar + ops::Mul<Output = T> + iter::Sum + iter::Product> Term<Plain> for T {
    type Value = T;

    #[inline(always)]
    fn square(self, twin: T) -> T {
        self * twin
    }

    #[inline(always)]
    fn sum(terms: impl Iterator<Item = T>) -> T {
        terms.sum()
    }

    #[inline(always)]
    fn product(factors: impl Iterator<Item = T>) -> T {
        factors.product()
    }
}

/// An operand that can be multiplied by a square.
pub trait Scale<T, M> {
    type Value;
    fn times_square(self, x: T, twin: T) -> Self::Value;
}

impl<E: Arithmetic, A: Hold<E>, T: Hold<E>> Scale<Real<E, T>, Enclosed> for Real<E, A> {
    type Value = E;

    /// Doubles are multiplied in the order of the source, which decides how they round.
    #[inline(always)]
    fn times_square(self, x: Real<E, T>, twin: Real<E, T>) -> E {
        if is_f64::<E>() {
            real::<E, E>(self * x) * twin
        } else {
            self * real::<E, E>(x.square(twin))
        }
    }
}

impl<T: Scalar + ops::Mul<Output = T>> Scale<T, Plain> for T {
    type Value = T;

    #[inline(always)]
    fn times_square(self, x: T, twin: T) -> T {
        self * x * twin
    }
}

/// The left side of `+=` and its kin, with `Y` on the right.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot update a `{Self}` in place",
    label = "neither a real number of this function nor an integer",
    note = "an `f64` from outside cannot hold an enclosure: copy it into a variable, and return that"
)]
pub trait Update<E, Y, M> {
    fn update(&mut self, f: Binary, y: Y);
}

impl<E: Arithmetic, Y: AnyReal<E>> Update<E, Y, Enclosed> for E {
    #[inline(always)]
    fn update(&mut self, f: Binary, y: Y) {
        self.binary_assign(f, y.get());
    }
}

impl<E, T> Update<E, T, Plain> for T
where
    T: Scalar + ops::AddAssign + ops::SubAssign + ops::MulAssign + ops::DivAssign + ops::RemAssign,
{
    #[inline(always)]
    fn update(&mut self, f: Binary, y: T) {
        match f {
            Binary::Add => *self += y,
            Binary::Sub => *self -= y,
            Binary::Mul => *self *= y,
            Binary::Div => *self /= y,
            _ => *self %= y,
        }
    }
}

/// What `as f64` and `f64::from` take.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot turn a `{Self}` into a real number",
    label = "neither a float nor an integer"
)]
pub trait Convert<E, M> {
    fn convert(self) -> E;
}

impl<E: Arithmetic> Convert<E, Enclosed> for E {
    #[inline(always)]
    fn convert(self) -> E {
        self
    }
}

impl<E: Arithmetic, T: Into<Constant>> Convert<E, Plain> for T {
    #[inline(always)]
    fn convert(self) -> E {
        E::constant(&self.into())
    }
}

macro_rules! impl_convert_exactly {
    ($($Type:ty)*) => {$(
        impl<E: Arithmetic> Convert<E, Exact> for $Type {
            #[inline(always)]
            fn convert(self) -> E {
                E::exact(self.into())
            }
        }
    )*};
}

impl_convert_exactly!(f32 bool);

impl<E: Arithmetic> Body<E> {
    #[inline(always)]
    pub fn operand<T: Operand<E, M>, M>(x: T) -> T::Output {
        x.operand()
    }

    #[inline(always)]
    pub fn lend<'a, T: Lend<'a, E, M>, M>(x: &'a T) -> T::Output {
        x.lend()
    }

    /// The left side of `^=` and its kin.
    #[inline(always)]
    pub fn discrete<T: Scalar>(place: &mut T) -> &mut T {
        place
    }

    /// An operand that is known to be real.
    #[inline(always)]
    pub fn owned(x: E) -> Real<E> {
        real(x)
    }

    #[inline(always)]
    pub fn borrowed(x: &E) -> Real<E, &E> {
        real(x)
    }

    /// An operand that no longer borrows the place it was read from.
    #[inline(always)]
    pub fn detach<T: Detach<M>, M>(x: T) -> T::Output {
        x.detach()
    }

    #[inline(always)]
    pub fn update<T: Update<E, Y, M>, Y, M>(place: &mut T, f: Binary, y: Y) {
        place.update(f, y);
    }

    #[inline(always)]
    pub fn convert<T: Convert<E, M>, M>(x: T) -> E {
        x.convert()
    }

    #[inline(always)]
    pub fn square<T: Term<M>, M>(x: T, twin: T) -> T::Value {
        x.square(twin)
    }

    /// `a * x * twin`.
    #[inline(always)]
    pub fn scaled_square<A: Scale<T, M>, T, M>(a: A, x: T, twin: T) -> A::Value {
        a.times_square(x, twin)
    }

    #[inline(always)]
    pub fn sum<T: Operand<E, M, Output: Term<N>>, M, N>(
        terms: impl Iterator<Item = T>,
    ) -> <T::Output as Term<N>>::Value {
        Term::sum(terms.map(T::operand))
    }

    #[inline(always)]
    pub fn product<T: Operand<E, M, Output: Term<N>>, M, N>(
        factors: impl Iterator<Item = T>,
    ) -> <T::Output as Term<N>>::Value {
        Term::product(factors.map(T::operand))
    }
}

/// An operand that can be made to own its number.
pub trait Detach<M> {
    type Output;
    fn detach(self) -> Self::Output;
}

impl<E: Arithmetic, T: Hold<E>> Detach<Enclosed> for Real<E, T> {
    type Output = Real<E>;
    #[inline(always)]
    fn detach(self) -> Real<E> {
        real(self.into_owned())
    }
}

impl<T: Scalar> Detach<Plain> for T {
    type Output = T;
    #[inline(always)]
    fn detach(self) -> T {
        self
    }
}
