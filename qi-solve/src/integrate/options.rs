//! How tight an integral should be, and what that may cost.

use qi_core::{Interval, RoundingBackend};

use super::{IntegralError, larger};

/// The goal and the budget of an integral.
///
/// The enclosure need only meet one of the two tolerances. With both at zero, as by default, the goal is
/// the precision of the format: the work goes on until rounding errors outweigh all others.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct IntegralOptions {
    /// The width that is good enough.
    pub tolerance: f64,
    /// The width that is good enough, as a fraction of the integral.
    pub relative_tolerance: f64,
    /// No new work is begun after this many evaluations on intervals and discs. A million by default.
    pub max_evaluations: usize,
}

impl Default for IntegralOptions {
    fn default() -> Self {
        Self { tolerance: 0.0, relative_tolerance: 0.0, max_evaluations: 1_000_000 }
    }
}

impl IntegralOptions {
    /// Sets the field of the same name.
    #[must_use]
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// Sets the field of the same name.
    #[must_use]
    pub fn relative_tolerance(self, relative_tolerance: f64) -> Self {
        Self { relative_tolerance, ..self }
    }

    /// Sets the field of the same name.
    #[must_use]
    pub fn max_evaluations(self, max_evaluations: usize) -> Self {
        Self { max_evaluations, ..self }
    }

    pub(super) fn check(&self) -> Result<(), IntegralError> {
        let valid = |tolerance: f64| (0.0..f64::INFINITY).contains(&tolerance);
        if valid(self.tolerance) && valid(self.relative_tolerance) {
            Ok(())
        } else {
            Err(IntegralError::InvalidInput("a tolerance is negative, infinite or NaN"))
        }
    }

    /// The width that is good enough for an integral in `value`, rounded down.
    pub(super) fn goal<B: RoundingBackend>(&self, value: &Interval<B>) -> B {
        let relative = value.mig().mul_down(&B::from_f64(self.relative_tolerance));
        larger(B::from_f64(self.tolerance), relative)
    }

    /// Whether `value` meets the goal, given whether rounding errors outweigh all others in it.
    pub(super) fn is_met<B: RoundingBackend>(
        &self,
        value: &Interval<B>,
        at_precision: bool,
    ) -> bool {
        let aims_at_precision = self.tolerance == 0.0 && self.relative_tolerance == 0.0;
        value.is_common()
            && (value.wid() <= self.goal(value) || (aims_at_precision && at_precision))
    }
}

/// The strip and the nodes of the periodic rule. What is not given is chosen for the goal.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PeriodicOptions {
    /// The half-width `d` of the strip `|Im z| ≤ d`, on which the integrand must be analytic.
    pub strip: Option<f64>,
    /// The number of nodes.
    pub nodes: Option<usize>,
    /// The tolerances and the budget.
    pub goal: IntegralOptions,
}

impl PeriodicOptions {
    /// Sets the field of the same name.
    #[must_use]
    pub fn strip(self, half_width: f64) -> Self {
        Self { strip: Some(half_width), ..self }
    }

    /// Sets the field of the same name.
    #[must_use]
    pub fn nodes(self, nodes: usize) -> Self {
        Self { nodes: Some(nodes), ..self }
    }

    pub(super) fn check(&self) -> Result<(), IntegralError> {
        let cause = if self.strip.is_some_and(|d| !(d > 0.0 && d.is_finite())) {
            "the half-width of the strip must be positive and finite"
        } else if self.nodes.is_some_and(|n| n == 0 || n > self.goal.max_evaluations) {
            "the number of nodes must be from 1 to the budget of evaluations"
        } else {
            return self.goal.check();
        };
        Err(IntegralError::InvalidInput(cause))
    }
}

impl From<IntegralOptions> for PeriodicOptions {
    fn from(goal: IntegralOptions) -> Self {
        Self { goal, ..Self::default() }
    }
}
