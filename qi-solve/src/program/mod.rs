//! A graph recast for the inner loop of a search, on intervals of doubles.
//!
//! Sums are flattened, constants folded, and the powers of one number gathered into a polynomial.
//! All of these are defined everywhere, and no other step is ever dropped, so a program has the
//! values and the domain of its graph.

mod blame;
mod compile;
mod cones;
mod differentiate;
mod polynomial;
mod propagate;
mod relax;
mod reverse;

use std::ops::Range;

use qi_core::{Arithmetic, Binary, Interval, Relation, Unary};

pub(crate) use compile::Rewriting;
pub(crate) use differentiate::Differentiator;
use polynomial::Polynomial;
pub(crate) use propagate::{Infeasible, Propagator};
pub(crate) use relax::Relaxer;

#[derive(Clone, Debug)]
pub(crate) struct Program {
    /// The inputs come first, and every step comes after its operands.
    steps: Vec<Step>,
    edges: Vec<Edge>,
    /// The first inputs are the variables, and the rest the parameters.
    pub variables: usize,
    pub inputs: usize,
    pub parameters: Vec<Interval>,
    /// Sums that no step reads.
    pub outputs: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Step {
    op: Op,
    edges: Range<usize>,
    /// Whether the outputs are undefined where this step is: not so for a part of a branch.
    required: bool,
}

#[derive(Clone, Debug)]
enum Op {
    Input,
    /// A constant that may be undefined.
    Doubtful(Interval),
    /// This constant plus the weighted operands.
    Sum(Interval),
    Product,
    Polynomial(Box<Polynomial>),
    Unary(Unary),
    Binary(Binary),
    Select(Relation),
}

/// An operand, with its weight if it is a term of a sum.
#[derive(Clone, Copy, Debug)]
struct Edge {
    from: usize,
    weight: Interval,
    /// Every `1/weight`; the whole line if the weight may be zero.
    inverse: Interval,
    /// The weight if it is ±1, and else 0.
    unit: i8,
}

impl Edge {
    fn new(from: usize, weight: Interval) -> Self {
        let inverse = if weight.contains(0.0) { Interval::ENTIRE } else { weight.recip() };
        let is_unit = weight.is_singleton() && weight.mag() == 1.0;
        Self { from, weight, inverse, unit: if is_unit { weight.sup() as i8 } else { 0 } }
    }

    #[inline(always)]
    fn weigh(&self, x: Interval) -> Interval {
        match self.unit {
            1 => x,
            -1 => -x,
            _ => self.weight * x,
        }
    }
}

impl Program {
    /// The number of steps, inputs included.
    pub fn len(&self) -> usize {
        self.steps.len()
    }

    #[inline(always)]
    fn edges_of(&self, step: &Step) -> &[Edge] {
        &self.edges[step.edges.clone()]
    }

    fn push(&mut self, op: Op, edges: impl IntoIterator<Item = Edge>) -> usize {
        let start = self.edges.len();
        self.edges.extend(edges);
        self.steps.push(Step { op, edges: start..self.edges.len(), required: false });
        self.steps.len() - 1
    }

    fn with_inputs(variables: usize, parameters: &[Interval]) -> Self {
        let (inputs, parameters) = (variables + parameters.len(), parameters.to_vec());
        let steps = vec![Step { op: Op::Input, edges: 0..0, required: true }; inputs];
        Self { steps, edges: Vec::new(), variables, inputs, parameters, outputs: Vec::new() }
    }

    fn mark_required(&mut self) {
        for &sum in &self.outputs {
            self.steps[sum].required = true;
        }
        for index in (0..self.len()).rev() {
            let step = &self.steps[index];
            if step.required && !matches!(step.op, Op::Select(_)) {
                for edge in &self.edges[step.edges.clone()] {
                    self.steps[edge.from].required = true;
                }
            }
        }
    }

    /// The values of a step, from those of its operands.
    #[inline(always)]
    fn image(&self, index: usize, values: &[Interval]) -> Interval {
        let step = &self.steps[index];
        let edges = self.edges_of(step);
        let operand = |i: usize| values[edges[i].from];
        match &step.op {
            Op::Sum(constant) => {
                edges.iter().fold(*constant, |sum, edge| sum + edge.weigh(values[edge.from]))
            }
            Op::Product => operand(0) * operand(1),
            Op::Polynomial(p) => p.range(operand(0)),
            Op::Unary(Unary::Sqr) => operand(0).sqr(),
            Op::Unary(f) => unary(*f, operand(0)),
            Op::Binary(f) => binary(*f, operand(0), operand(1)),
            Op::Select(relation) => {
                operand(0).select(*relation, &operand(1), operand(2), operand(3))
            }
            Op::Input => values[index],
            Op::Doubtful(value) => *value,
        }
    }

    /// The chain rule in reverse: calls `visit` with each step of a cone and the derivative of the
    /// output by it, given the derivative along each edge that is not a term of a sum.
    ///
    /// `adjoints` is zero before and after.
    #[inline(always)]
    fn sweep(
        &self,
        cone: &[usize],
        partials: &[Interval],
        adjoints: &mut [Interval],
        mut visit: impl FnMut(usize, Interval),
    ) {
        let output = &self.steps[cone[0]];
        self.edges_of(output).iter().for_each(|edge| adjoints[edge.from] = edge.weight);
        visit(cone[0], Interval::exact(1.0));
        for &index in &cone[1..] {
            let adjoint = std::mem::replace(&mut adjoints[index], Interval::ZERO);
            // Also what keeps out the arm of a branch that is not taken, which may be undefined.
            if adjoint == Interval::ZERO {
                continue;
            }
            visit(index, adjoint);
            let step = &self.steps[index];
            for (edge, partial) in self.edges_of(step).iter().zip(&partials[step.edges.clone()]) {
                adjoints[edge.from] += match step.op {
                    Op::Sum(_) => edge.weigh(adjoint),
                    _ => adjoint * partial,
                };
            }
        }
    }
}

/// Out of line, so that the loops around [`Program::image`] stay small.
#[inline(never)]
fn unary(f: Unary, x: Interval) -> Interval {
    match f {
        Unary::Powi(n @ 1..) => power(x, n.unsigned_abs()),
        _ => x.unary(f),
    }
}

#[inline(never)]
fn binary(f: Binary, x: Interval, y: Interval) -> Interval {
    x.binary(f, &y)
}

/// `xⁿ` for `n ≥ 1` by repeated squaring: a few units in the last place wider than the tightest
/// bounds, and several times faster. Products are tight where no factor changes its sign.
fn power(x: Interval, n: u32) -> Interval {
    if n % 2 == 1 && x.inf() < 0.0 && x.sup() > 0.0 {
        let side = |end: f64| power(crate::boxes::between(0.0, end), n);
        return side(x.sup()).hull(&-side(-x.inf()));
    }
    (0..n.ilog2()).rev().fold(x, |y, bit| if n >> bit & 1 == 1 { y.sqr() * x } else { y.sqr() })
}
