//! `{:e}` in a format string, which an arithmetic need not support.

use std::fmt;

use qi_core::Arithmetic;

use super::{Probe, as_f64, operand::Lend, real::AnyReal};

/// Shows a double in scientific notation, and any other arithmetic by its `Display`.
pub struct Scientific<E>(E);

macro_rules! impl_format {
    ($($Trait:ident)*) => {$(
        impl<E: Arithmetic> fmt::$Trait for Scientific<E> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match as_f64(&self.0) {
                    Some(x) => fmt::$Trait::fmt(&x, f),
                    None => fmt::Display::fmt(&self.0, f),
                }
            }
        }
    )*};
}

impl_format!(Display LowerExp UpperExp);

pub trait IsShownReal<'a, E, T: Lend<'a, E, M, Output: AnyReal<E>>, M> {
    fn scientific(&self, x: &'a T) -> Scientific<E> {
        Scientific(x.lend().into_owned())
    }
}

pub trait IsShownAsItIs {
    fn scientific<'a, T>(&self, x: &'a T) -> &'a T {
        x
    }
}

impl<'a, E, T: Lend<'a, E, M, Output: AnyReal<E>>, M> IsShownReal<'a, E, T, M> for &Probe<E, T> {}
impl<E, T> IsShownAsItIs for Probe<E, T> {}
