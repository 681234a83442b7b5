//! Verified numerics: bounds that are proven to contain the true value.

#[allow(missing_docs, reason = "only expansions name these items")]
mod verified;

pub use qi_core::*;
pub use qi_macros::{decimal, iv, real, verified};
#[cfg(feature = "solve")]
pub use qi_solve::*;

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
    pub use qi_core::{Arithmetic, Binary, Constant, Relation};

    pub use crate::verified::{Body, Condition, Real, Site, probes};
}
