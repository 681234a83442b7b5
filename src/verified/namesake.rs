//! `sign`, `sqr` and `exp10`, which `Arithmetic` has and `f64` has not, and so a user's trait may.

use std::any::Any;

use qi_core::{Arithmetic, Unary};

use super::{Body, Probe, as_f64, operand::Lend, real::AnyReal};

/// The receiver of such a method, if it is a real number.
pub trait IsRealReceiver<'a, E, T: Lend<'a, E, M, Output: AnyReal<E>>, M> {
    #[inline(always)]
    fn number(&self, x: &'a T) -> Option<E> {
        Some(x.lend().into_owned())
    }
}

pub trait IsOtherReceiver<E, T: ?Sized> {
    #[inline(always)]
    fn number(&self, _: &T) -> Option<E> {
        None
    }
}

impl<'a, E, T: Lend<'a, E, M, Output: AnyReal<E>>, M> IsRealReceiver<'a, E, T, M> for &Probe<E, T> {}
impl<E, T: ?Sized> IsOtherReceiver<E, T> for Probe<E, T> {}

pub trait IsRealResult<E: Arithmetic> {
    #[inline(always)]
    fn or_own<R: Any>(&self, result: E, x: Option<E>, f: Unary, own: impl Fn(f64) -> R) -> E {
        x.and_then(|x| Body::own(&x, f, own)).unwrap_or(result)
    }
}

pub trait IsOtherResult<E, T> {
    #[inline(always)]
    fn or_own<R>(&self, result: T, _: Option<E>, _: Unary, _: impl Fn(f64) -> R) -> T {
        result
    }
}

impl<E: Arithmetic> IsRealResult<E> for &Probe<E, E> {}
impl<E, T> IsOtherResult<E, T> for Probe<E, T> {}

impl<E: Arithmetic> Body<E> {
    /// `f(x)`, where `own` is the user's method of that name, or gives `()` if there is none.
    #[inline(always)]
    pub fn namesake<R: Any>(x: impl AnyReal<E>, f: Unary, own: impl Fn(f64) -> R) -> E {
        Self::own(x.get(), f, own).unwrap_or_else(|| x.get().unary(f))
    }

    /// Doubles run the user's method. An enclosure cannot, and takes it for the function that it is
    /// named after. Conventions differ on the sign of zero, so that is the user's.
    #[inline(always)]
    fn own<R: Any>(x: &E, f: Unary, own: impl Fn(f64) -> R) -> Option<E> {
        if let Some(x) = as_f64(x) {
            return as_f64(&own(x)).map(E::exact);
        }
        if f != Unary::Sign {
            return None;
        }
        let at_zero = [0.0, -0.0].map(|zero| as_f64(&own(zero)));
        at_zero.iter().any(|y| y.is_some_and(|y| y != 0.0)).then(|| x.signum())
    }
}
