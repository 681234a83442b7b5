//! Whole modules and crates: [`Real`] in place of `f64`, and [`enclose`] to run them.
//!
//! `#[verified]` on a module, and [`verified_module!`](crate::verified_module) on files, make a
//! *twin*: the same code with `Real` for every `f64`. A `Real` stands for a number in whichever
//! arithmetic the running `enclose` was given.
//!
//! ```
//! use qi::prelude::*;
//!
//! #[verified]
//! mod plane {
//!     pub struct Point {
//!         pub x: f64,
//!         pub y: f64,
//!     }
//!
//!     impl Point {
//!         pub fn norm(&self) -> f64 {
//!             (self.x * self.x + self.y * self.y).sqrt()
//!         }
//!     }
//! }
//!
//! let norm = qi::enclose(|[x, y]| plane::verified::Point { x, y }.norm(), [iv!(0, 3), iv!(4)])?;
//! assert_eq!(norm, iv!(4, 5));
//! # Ok::<(), qi::twin::EncloseError>(())
//! ```

// In the order of their layers: a module imports only from the groups above it.
mod error;
mod id;

mod value;

#[allow(missing_docs, reason = "only expansions name these items")]
mod fold;
mod store;

mod run;

mod step;

mod decide;

mod arithmetic;
#[allow(missing_docs, reason = "only expansions name these items")]
mod cast;
mod methods;
mod operators;
pub(crate) mod shadow;
mod text;

mod traits;

mod data;
#[allow(missing_docs, reason = "only expansions name these items")]
mod probe;
mod trail;

mod enclose;

#[allow(missing_docs, reason = "only expansions name these items")]
pub(crate) mod bridge;
mod enclosed;
mod enclosing;
#[allow(missing_docs, reason = "only expansions name these items")]
mod lasting;

#[cfg(feature = "solve")]
mod trace;

pub use data::{Input, Output};
pub use enclose::enclose;
pub use enclosed::Enclosed;
pub use enclosing::{Arguments, enclosing};
pub use error::{Cause, EncloseError};
pub use qi_macros::Data;
pub use shadow::f64::consts;
#[cfg(feature = "solve")]
pub use trace::trace;
pub use value::{Format, Real, Twin};

/// What the code of a twin calls. No part of the public API.
#[doc(hidden)]
#[allow(missing_docs, reason = "only expansions name these items")]
pub mod __support {
    pub use qi_core::{Arithmetic, Binary, Relation};

    pub use super::{
        Enclosed, Input, Output, Real, Twin,
        cast::Cast,
        fold::{Folded, Operand},
        lasting::Lasting,
        probe::{
            Fields, Stored, check_loop, fail, foreign, is_array_of_reals, joined, of, refuse, tick,
        },
        shadow::{f32, f64, standard},
        traits::from_real,
        value::{
            Definition,
            Meaning::Decimal,
            Repr::{Defined, Exact},
        },
    };
    pub use crate::verified::{
        Body, Invariant,
        join::{Discrete, Join},
        joiner::Joiner,
        snapshot::Snapshot,
    };

    pub type Complex64 = num_complex::Complex<Twin<core::primitive::f64>>;
    pub type Complex32 = num_complex::Complex<Twin<core::primitive::f32>>;

    /// What each module of a twin imports.
    pub mod prelude {
        pub use super::super::{
            cast::NativeCast as _,
            lasting::{IsLasting as _, IsPassing as _},
            probe::{
                IsCopiedOperand as _, IsEqField as _, IsFrozen as _, IsJoinedField as _,
                IsLentOperand as _, IsListField as _, IsOpaqueField as _, IsPlainFunction as _,
                IsSorted as _, IsUnsorted as _, IsUnwatched as _, IsWatched as _,
                IsWatchedThrough as _,
            },
            traits::ToReal as _,
        };
        pub use crate::twin::__support as __qi;
        pub use crate::verified::invariant::{IsCarried as _, IsUncarried as _};

        #[allow(non_camel_case_types)]
        pub type __f64 = super::Twin<f64>;
        #[allow(non_camel_case_types)]
        pub type __f32 = super::Twin<f32>;
    }
}
