//! What a `#[verified]` function calls a twin through.

use qi_core::{Arithmetic, Constant};

use super::{
    data::{Input, Output},
    enclose::enclose,
    error::Cause,
};
use crate::verified::{Body, Probe};

/// [`enclose`], with an error taken as the attribute takes it: past a budget the reals are the whole
/// line, and what has no such value panics.
#[track_caller]
pub fn call_twin<E: Arithmetic, I: Input<E, M>, O: Output<E, N>, M, N>(
    f: impl Fn(I::Twin) -> O,
    inputs: I,
) -> O::Enclosed {
    enclose(f, inputs).unwrap_or_else(|error| match O::unknown() {
        Some(shape) if *error.cause() == Cause::Budget => {
            shape.enclosed(&mut |_| E::constant(&Constant::UNKNOWN))
        }
        _ => {
            Body::<E>::fail();
            panic!("{error}")
        }
    })
}

/// An argument that is a reference stays one.
pub trait IsPassedByReference {
    #[inline(always)]
    fn passed<'a, T: ?Sized>(&self, twin: &'a T) -> &'a T {
        twin
    }
}

pub trait IsPassedByValue {
    #[inline(always)]
    fn passed<T: Clone>(&self, twin: &T) -> T {
        twin.clone()
    }
}

impl<E, T: ?Sized> IsPassedByReference for &Probe<E, &T> {}
impl<E, T> IsPassedByValue for Probe<E, T> {}
