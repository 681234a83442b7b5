//! The ways to ask for an integral between two limits.

use qi_core::{Interval, RoundingBackend};

use super::{
    Integral, IntegralError, IntegralOptions, adaptive::Quadrature, integrand::check_shape,
};
use crate::graph::{Expr, Graph};

/// A limit of integration: a number, or an [`Interval`] around one that no float holds, such as π.
pub trait IntegrationLimit<B: RoundingBackend> {
    /// An interval that contains the limit; empty if that is not a real number.
    fn enclosure(self) -> Interval<B>;
}

impl<B: RoundingBackend> IntegrationLimit<B> for B {
    fn enclosure(self) -> Interval<B> {
        Interval::point(self).unwrap_or(Interval::EMPTY)
    }
}

impl<B: RoundingBackend> IntegrationLimit<B> for Interval<B> {
    fn enclosure(self) -> Self {
        self
    }
}

/// Encloses the integral of `f` from one limit to the other, as tightly as their format allows.
///
/// The integrand must be bounded. It may have kinks, jumps and branches. The limits may be in either order.
///
/// ```
/// # use {qi_core::Arithmetic, qi_solve::integrate};
/// let pi = integrate(|x| 4.0 / (1.0 + x.sqr()), 0.0, 1.0)?;
/// assert!(pi.value.contains(std::f64::consts::PI) && pi.value.wid() < 1e-14);
/// # Ok::<(), qi_solve::IntegralError>(())
/// ```
///
/// # Errors
///
/// If the integrand has no finite bound somewhere, or is undefined on some piece: the error says where. If a
/// limit is not a real number.
pub fn integrate<B: RoundingBackend>(
    f: impl FnOnce(Expr) -> Expr,
    from: impl IntegrationLimit<B>,
    to: impl IntegrationLimit<B>,
) -> Result<Integral<B>, IntegralError> {
    integrate_with(f, from, to, &IntegralOptions::default())
}

/// [`integrate`], to a tolerance and within a budget.
///
/// # Errors
///
/// As [`integrate`], and if a tolerance is not valid.
pub fn integrate_with<B: RoundingBackend>(
    f: impl FnOnce(Expr) -> Expr,
    from: impl IntegrationLimit<B>,
    to: impl IntegrationLimit<B>,
    options: &IntegralOptions<'_>,
) -> Result<Integral<B>, IntegralError> {
    let (from, to) = (from.enclosure(), to.enclosure());
    let watch = options.triggers.watch();
    let graph = Graph::trace(f, span(&from, &to)?.convert());
    Quadrature::integrate(&graph, from, to, options, &watch)
}

impl Graph {
    /// [`integrate_with`] for a graph of one variable, whose region covers both limits. The enclosure holds
    /// for every value of the parameters.
    ///
    /// # Errors
    ///
    /// As [`integrate_with`], and if the graph does not have one variable, one result and such a region.
    pub fn integrate<B: RoundingBackend>(
        &self,
        from: impl IntegrationLimit<B>,
        to: impl IntegrationLimit<B>,
        options: &IntegralOptions<'_>,
    ) -> Result<Integral<B>, IntegralError> {
        let (from, to) = (from.enclosure(), to.enclosure());
        check_shape(self, &span(&from, &to)?.convert())?;
        Quadrature::integrate(self, from, to, options, &options.triggers.watch())
    }
}

/// All that lies between two limits.
fn span<B: RoundingBackend>(
    a: &Interval<B>,
    b: &Interval<B>,
) -> Result<Interval<B>, IntegralError> {
    if a.is_common() && b.is_common() { Ok(a.hull(b)) } else { Err(IntegralError::Limit) }
}
