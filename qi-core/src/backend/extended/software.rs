//! The operations of the x87 unit, for processors without one.

use super::F80;
pub(super) use crate::backend::soft::add_with_error;
use crate::backend::{
    Round,
    soft::{Operation, Soft},
};

pub(super) fn apply(f: Operation, x: &F80, y: &F80, round: Round) -> F80 {
    Soft::of(x).apply(f, &Soft::of(y), round)
}

pub(super) fn sqrt(x: &F80, round: Round) -> F80 {
    Soft::of(x).sqrt(round)
}
