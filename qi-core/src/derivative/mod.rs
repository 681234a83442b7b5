//! Automatic differentiation in any arithmetic, and the enclosures that rest on it.

mod dual;
mod jet;
mod mean_value;
mod series;
mod taylor_form;

pub use dual::{Dual, derivative, gradient, jacobian};
pub use mean_value::MeanValue;
pub use series::Series;
pub use taylor_form::TaylorForm;
