//! The part of `qi` that the example needs.

#![allow(dead_code, unused_imports, reason = "twins use the rest")]

#[path = "../../../src/verified/mod.rs"]
mod verified;

pub use qi_core::*;

pub mod prelude {
    pub use qi_core::{Affine, Arithmetic, Enclosure, Interval, QAffine};
    pub use qi_lean_macros::verified;
}

pub mod __private {
    pub use qi_core::{Arithmetic, Binary, Constant, Relation, Unary};

    pub use crate::verified::*;
}
