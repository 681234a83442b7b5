//! Verified numerics: bounds that are proven to contain the true value.

pub use qi_core::*;
#[cfg(feature = "solve")]
pub use qi_solve::*;

/// The macros, the three traits and the number types: `use qi::prelude::*;`.
pub mod prelude {
    pub use qi_core::{Affine, Decorated, Decoration, Disc, Interval, QAffine};
    pub use qi_core::{Arithmetic, Enclosure, RoundingBackend};
    pub use qi_core::{BigFloat, DoubleDouble, F80};
}
