//! A graph of one variable, ready to be evaluated in the three ways that quadrature needs.

use qi_core::{Arithmetic, Decorated, Disc, Interval, RoundingBackend};

use super::{IntegralError, continuation::Continuation};
use crate::graph::{Evaluator, Graph};

/// A graph has recorded the branches of its function only on its region, which must cover `needed`.
pub(super) fn check_shape(graph: &Graph, needed: &Interval) -> Result<(), IntegralError> {
    match (graph.region(), graph.output_count()) {
        ([region], 1) if needed.is_subset(region) => Ok(()),
        ([_], 1) => Err(IntegralError::Region(*needed)),
        ([_], results) => Err(IntegralError::Results(results)),
        (variables, _) => Err(IntegralError::Variables(variables.len())),
    }
}

pub(super) struct Integrand<'a, B: RoundingBackend> {
    values: Evaluator<'a, Interval<B>>,
    ranges: Evaluator<'a, Decorated<B>>,
    continuation: Evaluator<'a, Continuation<B>>,
    pub evaluations: u64,
}

impl<'a, B: RoundingBackend> Integrand<'a, B> {
    /// For a graph that passed [`check_shape`].
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            values: graph.evaluator(|p| p.convert()),
            ranges: graph.evaluator(|p| p.convert().into()),
            continuation: graph.evaluator(|p| Continuation::fixed(p.convert().into())),
            evaluations: 0,
        }
    }

    /// The value at a node.
    pub fn value(&mut self, x: Interval<B>) -> Interval<B> {
        call(&mut self.values, x, &mut self.evaluations)
    }

    /// The values on an interval, and whether they are all defined.
    pub fn range(&mut self, x: Interval<B>) -> Decorated<B> {
        call(&mut self.ranges, x.into(), &mut self.evaluations)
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
        Some(call(&mut self.continuation, z, &mut self.evaluations).disc).filter(Disc::is_analytic)
    }
}

fn call<E: Arithmetic>(evaluator: &mut Evaluator<'_, E>, x: E, evaluations: &mut u64) -> E {
    *evaluations += 1;
    evaluator.evaluate(&[x]).swap_remove(0)
}
