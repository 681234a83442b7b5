//! A graph's bounds on many boxes.

use std::{error::Error, fmt};

use qi_core::{
    __lockstep::{InEnclosure, LANES_PER_PASS, WIDTH, gather, in_lockstep, lane_of, members, pass},
    Binary, Enclosure, Interval, RoundingBackend,
};
use rayon::prelude::*;

use super::{Evaluator, Graph, Node};

/// A thread takes about so many steps of the graph at a time, summed over the boxes.
const STEPS_PER_TASK: usize = 1 << 15;
/// It takes at least so many boxes, so that preparing the graph costs little beside them.
const LEAST_BOXES_PER_TASK: usize = 32 * WIDTH;

/// The sides that were given to [`Graph::enclose_boxes`] do not make whole boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BoxesError {
    sides: usize,
    variables: usize,
}

impl fmt::Display for BoxesError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { sides, variables } = self;
        write!(
            f,
            "the number of sides, {sides}, is no multiple of that of the variables, {variables}"
        )
    }
}

impl Error for BoxesError {}

impl Graph {
    /// The bounds of the results on many boxes, in the enclosure `E`.
    ///
    /// `sides` has one interval for each variable, box after box. The answer has one for each result,
    /// box after box. Within the graph's region, they are the bounds that an [`Evaluator`] gives on
    /// each box alone.
    ///
    /// For [`Interval`], `Decorated`, `Affine` and `QAffine` in doubles, eight boxes go through the
    /// vector registers together. Long lists are shared among the threads of the current rayon pool.
    ///
    /// ```
    /// # use qi_core::*;
    /// # use qi_solve::*;
    /// let graph = Graph::trace(|x: Expr| &x * (1.0 - &x), Interval::new(0.0, 1.0)?);
    /// let piece = |k: i32| Interval::new(f64::from(k) / 64.0, f64::from(k + 1) / 64.0);
    /// let pieces = (0..64).map(piece).collect::<Result<Vec<_>, _>>()?;
    /// let bounds = graph.enclose_boxes::<Affine>(&pieces)?;
    /// assert!(bounds.iter().all(|y| y.sup() < 0.2501));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the number of sides is no multiple of the number of variables.
    pub fn enclose_boxes<E: Enclosure>(
        &self,
        sides: &[Interval<E::Backend>],
    ) -> Result<Vec<Interval<E::Backend>>, BoxesError> {
        let (variables, outputs) = (self.region.len(), self.outputs.len());
        if !sides.len().is_multiple_of(variables) {
            return Err(BoxesError { sides: sides.len(), variables });
        } else if sides.is_empty() || outputs == 0 {
            return Ok(Vec::new());
        }
        let count = sides.len() / variables;
        let mut bounds = vec![Interval::ENTIRE; count.saturating_mul(outputs)];
        let task = |(sides, bounds)| Task { graph: self, sides, bounds }.finish::<E>();
        let share =
            (STEPS_PER_TASK / self.nodes.len()).max(LEAST_BOXES_PER_TASK).next_multiple_of(WIDTH);
        if count <= share {
            task((sides, &mut bounds[..]));
        } else {
            let shares = sides.par_chunks(share * variables);
            shares.zip(bounds.par_chunks_mut(share * outputs)).for_each(task);
        }
        if self.takes_a_value_for_defined() {
            let region: Vec<Interval<E::Backend>> =
                self.region.iter().map(Interval::convert).collect();
            for (sides, bounds) in sides.chunks(variables).zip(bounds.chunks_mut(outputs)) {
                if !sides.iter().zip(&region).all(|(side, whole)| side.is_subset(whole)) {
                    bounds.fill(Interval::ENTIRE);
                }
            }
        }
        Ok(bounds)
    }

    /// Whether the region decided a test such as `is_nan`, which a trace records as a branch on
    /// `0·x`. Where `x` is undefined, the function may have values that the graph does not know.
    fn takes_a_value_for_defined(&self) -> bool {
        let is_zero = |&x: &usize| matches!(self.nodes[x], Node::Constant(i) if self.constants[i].to_f64() == 0.0);
        self.nodes.iter().any(|node| match node {
            Node::Select(_, [left, ..]) => {
                matches!(&self.nodes[*left], Node::Binary(Binary::Mul, factors) if factors.iter().any(is_zero))
            }
            _ => false,
        })
    }

    fn enclosing_evaluator<E: Enclosure>(&self) -> Evaluator<'_, E> {
        self.evaluator(|parameter| parameter.convert().into())
    }
}

/// The boxes of one thread, and the places for their bounds.
struct Task<'a, B> {
    graph: &'a Graph,
    sides: &'a [Interval<B>],
    bounds: &'a mut [Interval<B>],
}

impl<B: RoundingBackend> Task<'_, B> {
    fn count(&self) -> usize {
        self.sides.len() / self.graph.region.len()
    }

    /// Does in lockstep what can be done so, and the rest one box at a time.
    fn finish<E: Enclosure<Backend = B>>(mut self) {
        let left = in_lockstep::<E, _>(&mut self).unwrap_or_else(|| (0..self.count()).collect());
        if left.is_empty() {
            return;
        }
        let (variables, outputs) = (self.graph.region.len(), self.graph.outputs.len());
        let mut evaluator = self.graph.enclosing_evaluator::<E>();
        for index in left {
            let sides = &self.sides[index * variables..];
            evaluator.run_on(|variable| sides[variable].clone());
            let places = self.bounds[index * outputs..].iter_mut();
            places.zip(evaluator.results()).for_each(|(place, value)| *place = value.bounds());
        }
    }
}

impl<B: RoundingBackend> InEnclosure for &mut Task<'_, B> {
    /// The boxes that are still to do.
    type Output = Vec<usize>;

    /// A box that parts from the others of its block waits, and meets others like it in a later one.
    fn run<E: Enclosure>(self) -> Vec<usize> {
        let (variables, outputs) = (self.graph.region.len(), self.graph.outputs.len());
        let mut queue: Vec<usize> = (0..self.count()).collect();
        let (mut evaluator, mut next) = (self.graph.enclosing_evaluator::<E>(), 0);
        // In the time of a single box: what lockstep has saved, and an allowance to start with.
        let mut saved = 2 * LANES_PER_PASS;
        while queue.len() - next >= LANES_PER_PASS as usize && saved >= LANES_PER_PASS {
            let block = &queue[next..queue.len().min(next + WIDTH)];
            let lanes = (1 << block.len()) - 1;
            let done = pass(
                lanes,
                #[inline(always)]
                || {
                    E::Backend::dispatch(
                        #[inline(always)]
                        || {
                            evaluator.run_on(
                                #[inline(always)]
                                |i| gather(|lane| &self.sides[block[lane] * variables + i]),
                            );
                            for (k, value) in evaluator.results().enumerate() {
                                // A lane that has dropped out writes here again when it is rerun.
                                let bounds = value.bounds();
                                for (lane, index) in block.iter().enumerate() {
                                    self.bounds[index * outputs + k] = lane_of(&bounds, lane);
                                }
                            }
                        },
                    );
                },
            );
            let first = next;
            next += block.len();
            members(lanes & !done).for_each(|lane| queue.push(queue[first + lane]));
            saved = saved + done.count_ones() - LANES_PER_PASS;
        }
        queue.split_off(next)
    }
}
