//! How tight an integral should be, and what that may cost.

use std::{panic::RefUnwindSafe, sync::atomic::AtomicBool, time::Duration};

use qi_core::{Interval, RoundingBackend};

use super::{IntegralError, larger};
use crate::stop::{Stop, Triggers, Watch};

/// The settings of [`integrate_with`](crate::integrate_with) and of the periodic rule.
///
/// The enclosure need only meet one of the two tolerances. With both at zero, as by default, the
/// goal is the precision of the format: the work goes on until rounding errors outweigh all others.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct IntegralOptions<'a> {
    tolerance: f64,
    relative_tolerance: f64,
    max_evaluations: u64,
    pub(super) triggers: Triggers<'a>,
    pub(super) strip: Option<f64>,
    pub(super) nodes: Option<u64>,
}

impl Default for IntegralOptions<'_> {
    fn default() -> Self {
        Self {
            tolerance: 0.0,
            relative_tolerance: 0.0,
            max_evaluations: 1_000_000,
            triggers: Triggers::default(),
            strip: None,
            nodes: None,
        }
    }
}

impl<'a> IntegralOptions<'a> {
    /// The width that is good enough, whatever the size of the integral.
    pub fn tolerance(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    /// The width that is good enough, as a fraction of the integral.
    pub fn relative_tolerance(self, relative_tolerance: f64) -> Self {
        Self { relative_tolerance, ..self }
    }

    /// Stops refining after this many evaluations on intervals and discs; a million by default.
    pub fn max_evaluations(self, max_evaluations: u64) -> Self {
        Self { max_evaluations, ..self }
    }

    /// Stops once this much time has passed.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { triggers: Triggers { timeout: Some(timeout), ..self.triggers }, ..self }
    }

    /// Stops once the flag is set.
    pub fn cancel(self, flag: &'a AtomicBool) -> Self {
        Self { triggers: Triggers { cancel: Some(flag), ..self.triggers }, ..self }
    }

    /// Stops once `condition` has returned true. It is asked very often.
    pub fn stop_when(self, condition: &'a (dyn Fn() -> bool + Sync + RefUnwindSafe)) -> Self {
        Self { triggers: Triggers { condition: Some(condition), ..self.triggers }, ..self }
    }

    /// For the periodic rule, the half-width `d` of the strip `|Im z| ≤ d` on which the integrand
    /// must be analytic. By default it is chosen for the goal.
    pub fn strip(self, half_width: f64) -> Self {
        Self { strip: Some(half_width), ..self }
    }

    /// For the periodic rule, the number of nodes. By default it is chosen for the goal.
    pub fn nodes(self, nodes: u64) -> Self {
        Self { nodes: Some(nodes), ..self }
    }

    /// Checks the settings.
    pub(super) fn budget<'w>(&self, watch: &'w Watch<'_>) -> Result<Budget<'w>, IntegralError> {
        let tolerances = [self.tolerance, self.relative_tolerance];
        if let Some(bad) = tolerances.into_iter().find(|t| !(0.0..f64::INFINITY).contains(t)) {
            Err(IntegralError::Tolerance(bad))
        } else if let Some(bad) = self.strip.filter(|&d| !(d > 0.0 && d.is_finite())) {
            Err(IntegralError::Strip(bad))
        } else if let Some(bad) = self.nodes.filter(|n| !(1..=self.max_evaluations).contains(n)) {
            Err(IntegralError::Nodes(bad))
        } else {
            Ok(Budget { evaluations: self.max_evaluations, stop: watch.stop() })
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

/// When the work must stop.
#[derive(Clone, Copy)]
pub(super) struct Budget<'a> {
    pub evaluations: u64,
    pub stop: Stop<'a>,
}

impl Budget<'_> {
    /// The budget of a stage that ends at this count of evaluations, at the latest.
    pub fn up_to(self, evaluations: u64) -> Self {
        Self { evaluations: self.evaluations.min(evaluations), ..self }
    }

    pub fn is_spent(&self, evaluations: u64) -> bool {
        evaluations >= self.evaluations || self.is_interrupted()
    }

    pub fn is_interrupted(&self) -> bool {
        self.stop.is_requested()
    }
}
