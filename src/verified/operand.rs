//! What arithmetic may be applied to: integers keep their own, and reals go to the arithmetic.

use std::ops;

use qi_core::{Arithmetic, Binary, Constant};

use super::{
    Body, Enclosed, Exact, Plain, Scalar, Within,
    real::{AnyReal, Hold, Real, real},
};

/// What an operator may be applied to.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot enclose arithmetic on `{Self}`",
    label = "neither `f64` nor an integer",
    note = "compute in `f64`: widen an `f32` with `as f64`, and take a struct apart into its fields",
    note = "for operators of your own, put `#[verified]` on the whole module and call its twin"
)]
pub trait Operand<E, M> {
    type Output;
    fn operand(self) -> Self::Output;
}

/// The same behind a reference.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot enclose arithmetic on `{Self}`",
    label = "neither `f64` nor an integer",
    note = "compute in `f64`: widen an `f32` with `as f64`, and take a struct apart into its fields",
    note = "for operators of your own, put `#[verified]` on the whole module and call its twin"
)]
pub trait Lend<'a, E, M> {
    type Output;
    fn lend(&'a self) -> Self::Output;
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic> Operand<E, Enclosed> for E {
    type Output = Real<E>;
    #[inline(always)]
    fn operand(self) -> Real<E> {
        real(self)
    }
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic> Operand<E, Exact> for f64 {
    type Output = Real<E>;
    #[inline(always)]
    fn operand(self) -> Real<E> {
        real(E::exact(self))
    }
}

#[diagnostic::do_not_recommend]
impl<E, T: Scalar> Operand<E, Plain> for T {
    type Output = T;
    #[inline(always)]
    fn operand(self) -> T {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E, M, T: Lend<'a, E, M>> Operand<E, Within<M>> for &'a T {
    type Output = T::Output;
    #[inline(always)]
    fn operand(self) -> T::Output {
        self.lend()
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E, M, T: Lend<'a, E, M>> Operand<E, Within<M>> for &'a mut T {
    type Output = T::Output;
    #[inline(always)]
    fn operand(self) -> T::Output {
        T::lend(self)
    }
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic> Lend<'_, E, Within<Enclosed>> for Constant {
    type Output = Real<E>;
    #[inline(always)]
    fn lend(&self) -> Real<E> {
        real(E::constant(self))
    }
}

#[diagnostic::do_not_recommend]
impl<'a, E: Arithmetic> Lend<'a, E, Enclosed> for E {
    type Output = Real<E, &'a E>;
    #[inline(always)]
    fn lend(&'a self) -> Self::Output {
        real(self)
    }
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic> Lend<'_, E, Exact> for f64 {
    type Output = Real<E>;
    #[inline(always)]
    fn lend(&self) -> Real<E> {
        real(E::exact(*self))
    }
}

#[diagnostic::do_not_recommend]
impl<E, T: Scalar> Lend<'_, E, Plain> for T {
    type Output = T;
    #[inline(always)]
    fn lend(&self) -> T {
        *self
    }
}

macro_rules! impl_lend_through {
    ($($Reference:ty),*) => {$(
        #[diagnostic::do_not_recommend]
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

/// The left side of `+=` and its kin, with `Y` on the right.
#[diagnostic::on_unimplemented(
    message = "`#[verified]` cannot update a `{Self}` in place",
    label = "neither a real number of this function nor an integer",
    note = "an `f64` from outside cannot hold an enclosure: copy it into a variable, and return that",
    note = "or put `#[verified]` on the whole module, whose twin has fields that can"
)]
pub trait Update<E, Y, M> {
    fn update(&mut self, f: Binary, y: Y);
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic, Y: AnyReal<E>> Update<E, Y, Enclosed> for E {
    #[inline(always)]
    fn update(&mut self, f: Binary, y: Y) {
        self.binary_assign(f, y.get());
    }
}

#[diagnostic::do_not_recommend]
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

#[diagnostic::do_not_recommend]
impl<E: Arithmetic> Convert<E, Enclosed> for E {
    #[inline(always)]
    fn convert(self) -> E {
        self
    }
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic, T: Into<Constant>> Convert<E, Plain> for T {
    #[inline(always)]
    fn convert(self) -> E {
        E::constant(&self.into())
    }
}

macro_rules! impl_convert_exactly {
    ($($Type:ty)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<E: Arithmetic> Convert<E, Exact> for $Type {
            #[inline(always)]
            fn convert(self) -> E {
                E::exact(self.into())
            }
        }
    )*};
}

impl_convert_exactly!(f32 bool);

/// What `into` takes: as in plain Rust, and besides, a number that is wanted as a real.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot be converted into `{T}`")]
pub trait Converted<E, T, M> {
    fn converted(self) -> T;
}

#[diagnostic::do_not_recommend]
impl<E, S: Into<T>, T> Converted<E, T, Plain> for S {
    #[inline(always)]
    fn converted(self) -> T {
        self.into()
    }
}

/// Only the numbers that a double holds are `Into<f64>`.
#[diagnostic::do_not_recommend]
impl<E: Arithmetic, S: Scalar + Into<f64>> Converted<E, E, Exact> for S {
    #[inline(always)]
    fn converted(self) -> E {
        E::exact(self.into())
    }
}

#[diagnostic::do_not_recommend]
impl<E: Arithmetic> Converted<E, E, Within<Exact>> for f32 {
    #[inline(always)]
    fn converted(self) -> E {
        E::exact(self.into())
    }
}

impl<E: Arithmetic> Body<E> {
    #[inline(always)]
    pub fn converted<S: Converted<E, T, M>, T, M>(x: S) -> T {
        x.converted()
    }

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
