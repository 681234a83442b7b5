//! A graph of one variable, ready to be evaluated in the three ways that quadrature needs.

use qi_core::{Arithmetic, Constant, Decorated, Disc, Interval, RoundingBackend};
use typenum::Unsigned;

use super::{IntegralError, continuation::Continuation};
use crate::{
    graph::{Evaluator, Graph},
    stop::{Stop, Stopped},
};

/// A graph has recorded the branches of its function only on its region, which must cover `needed`.
pub(super) fn check_shape(graph: &Graph, needed: &Interval) -> Result<(), IntegralError> {
    match (graph.region(), graph.output_count()) {
        ([region], 1) if needed.is_subset(region) => Ok(()),
        ([_], 1) => Err(IntegralError::Region(*needed)),
        ([_], results) => Err(IntegralError::Results(results)),
        (variables, _) => Err(IntegralError::Variables(variables.len())),
    }
}

/// An evaluation that is stopped gives a value of which nothing is known.
pub(super) struct Integrand<'a, B: RoundingBackend> {
    values: Evaluator<'a, Interval<B>>,
    ranges: Evaluator<'a, Decorated<B>>,
    continuation: Evaluator<'a, Continuation<B>>,
    pub evaluations: u64,
    stop: Stop<'a>,
}

impl<'a, B: RoundingBackend> Integrand<'a, B> {
    /// For a graph that passed [`check_shape`].
    pub fn new(graph: &'a Graph, stop: Stop<'a>) -> Result<Self, IntegralError> {
        // In a software format, one step on discs takes as long as hundreds in doubles, or more.
        let stop = stop.per((B::Precision::USIZE / 16).min(16).pow(2));
        let stopped = |Stopped| IntegralError::BudgetSpent(graph.region()[0]);
        let fixed = |p: Interval| Continuation::fixed(p.convert().into());
        Ok(Self {
            values: graph.try_evaluator(|p| p.convert(), stop).map_err(stopped)?,
            ranges: graph.try_evaluator(|p| p.convert().into(), stop).map_err(stopped)?,
            continuation: graph.try_evaluator(fixed, stop).map_err(stopped)?,
            evaluations: 0,
            stop,
        })
    }

    /// The value at a node.
    pub fn value(&mut self, x: Interval<B>) -> Interval<B> {
        call(&mut self.values, x, &mut self.evaluations, self.stop)
    }

    /// The values on an interval, and whether they are all defined.
    pub fn range(&mut self, x: Interval<B>) -> Decorated<B> {
        call(&mut self.ranges, x.into(), &mut self.evaluations, self.stop)
    }

    /// As [`range`](Self::range), but an error if no value is defined.
    pub fn range_or_refusal(&mut self, x: &Interval<B>) -> Result<Decorated<B>, IntegralError> {
        let range = self.range(x.clone());
        if range.bounds().is_empty() {
            Err(IntegralError::Undefined(x.convert()))
        } else {
            Ok(range)
        }
    }

    /// The values on `disc` of the continuation from `real`, if that is proven analytic there.
    pub fn continued(&mut self, real: &Interval<B>, disc: Disc<B>) -> Option<Disc<B>> {
        let z = Continuation::variable(real.clone(), disc);
        Some(call(&mut self.continuation, z, &mut self.evaluations, self.stop).disc)
            .filter(Disc::is_analytic)
    }
}

fn call<E: Arithmetic>(
    evaluator: &mut Evaluator<'_, E>,
    x: E,
    evaluations: &mut u64,
    stop: Stop<'_>,
) -> E {
    *evaluations += 1;
    match evaluator.try_evaluate(&[x], stop) {
        Ok(mut values) => values.swap_remove(0),
        Err(Stopped) => E::constant(&Constant::UNKNOWN),
    }
}
