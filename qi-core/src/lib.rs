//! The number types of qi. Use them through the `qi` library, which adds `#[verified]`.

// In the order of their layers: a module imports only from the groups above it.
mod backend;
mod error;

mod size;
mod text;

mod constant;

mod arithmetic;

mod num;

mod expansion;
mod interval;

mod decorated;

mod domain;
#[cfg(feature = "serde")]
mod serialization;
pub mod slice;

mod approximation;
mod enclosure;

#[doc(hidden)]
#[path = "lockstep.rs"]
pub mod __lockstep;
mod disc;
mod form;

mod derivative;
pub mod taylor_model;

pub use approximation::{Approximation, LinearMethod, QuadraticMethod};
#[doc(hidden)]
pub use arithmetic::Definedness;
pub use arithmetic::{Arithmetic, Binary, Relation, Unary, Verdict};
pub use backend::{BigFloat, DoubleDouble, F80, Round, RoundingBackend};
pub use constant::Constant;
pub use decorated::{Decorated, Decoration};
pub use derivative::{Dual, MeanValue, Series, TaylorForm, derivative, gradient, jacobian};
pub use disc::{Disc, DiscError, DiscProduct};
pub use domain::DomainError;
pub use enclosure::Enclosure;
pub use error::{IntervalError, LengthError, ParseError};
pub use form::{Affine, ProductMethod, QAffine, Symbol};
pub use interval::{Interval, Overlap};
pub use num_complex::Complex;
pub use taylor_model::TaylorModel;
