//! Verified numerics: bounds that are proven to contain the true value.
//!
//! Mark an ordinary `f64` function [`#[verified]`](verified) and call it with enclosures. The result
//! contains the value that its source text has in exact real arithmetic, at every point of the inputs
//! where that is defined.
//!
//! ```
//! use qi::prelude::*;
//!
//! #[verified]
//! fn f(x: f64, y: f64) -> f64 {
//!     x * y / y + 0.1 // 0.1 means one tenth
//! }
//!
//! let (x, y) = (Interval::new(1.0, 2.0)?, Interval::new(3.0, 4.0)?);
//! assert_eq!(f(1.5, 3.5), 1.5 * 3.5 / 3.5 + 0.1);
//! assert_eq!(format!("{:.2}", f(x, y)), "[0.84, 2.77]");
//! assert_eq!(format!("{:.2}", f(QAffine::from(x), QAffine::from(y)).bounds()), "[1.09, 2.11]");
//! # Ok::<(), qi::IntervalError>(())
//! ```
//!
//! | For | See |
//! |---|---|
//! | Structs, traits and whole crates | [`twin`], [`verified_module!`], [`Real`], [`enclose`] |
//! | Enclosures | [`Interval`], [`Decorated`], [`Affine`], [`QAffine`], [`TaylorModel`], [`Disc`], [`MeanValue`], [`TaylorForm`] |
//! | Precisions | [`f64`], [`F80`], [`DoubleDouble`], [`BigFloat`] |
//! | Generic code | [`Arithmetic`], [`Enclosure`], [`RoundingBackend`] |
//! | Literals | [`iv!`], [`real!`], [`decimal!`] |
//! | Derivatives | [`derivative`], [`gradient`], [`jacobian`], [`Dual`], [`Series`] |
#![cfg_attr(
    feature = "solve",
    doc = "| Ranges and minima | [`range`], [`minimize`] |",
    doc = "| Equations | [`roots`], [`verify_root`], [`solve_linear`] |",
    doc = "| Integrals | [`integrate`], [`integrate_periodic`] |",
    doc = "| Polynomials | [`Polynomial`], [`stabilize`] |"
)]
//!
//! The feature `solve`, on by default, adds the solvers. `serde` stores intervals without loss.
//! `approx` and `nalgebra` give [`Real`] the traits of those crates.
//! The manual is in the package's `docs` folder.

#[cfg(all(doctest, feature = "solve"))]
mod manual;
#[allow(missing_docs, reason = "only expansions name these items")]
mod verified;

pub mod twin;

pub use qi_core::*;
pub use qi_macros::{decimal, iv, real, verified, verified_module};
#[cfg(feature = "solve")]
pub use qi_solve::*;
pub use twin::{Real, enclose, enclosing};
#[doc(no_inline)]
pub use typenum;

/// The macros, the three traits and the number types: `use qi::prelude::*;`.
pub mod prelude {
    pub use qi_core::{Affine, Decorated, Decoration, Disc, Interval, QAffine};
    pub use qi_core::{Arithmetic, Enclosure, RoundingBackend};
    pub use qi_core::{BigFloat, DoubleDouble, F80};
    pub use qi_macros::{decimal, iv, real, verified};
}

/// What the expansions of the macros call. No part of the public API.
#[doc(hidden)]
pub mod __private {
    pub use qi_core::{Arithmetic, Binary, Constant, Relation, Unary};

    pub use crate::twin::bridge::call_twin;
    pub use crate::verified::{
        Address, Audited, Bit, Body, Both, Class, Condition, Evaluated, EvaluatedTarget, Fact,
        Foreign, FromPlain, Given, Inferred, Invariant, Name, Notice, OfCallers, OfCells, Real,
        Refusal, Site, Stored, Variants, Verified, hash,
    };

    /// The traits of the probes, without their names.
    pub mod probes {
        pub use crate::{
            twin::bridge::{IsPassedByReference as _, IsPassedByValue as _},
            verified::probes::*,
        };
    }
}
