//! Values, continuity and sparse gradients on a box.

use qi_core::{Arithmetic, Binary, Decorated, Decoration, Dual, Interval, Unary};

use super::{Op, Program, cones::Cones, power};
use crate::{
    boxes::point,
    stop::{Stop, Stopped},
};

pub(crate) struct Differentiator<'a> {
    program: &'a Program,
    stop: Stop<'a>,
    cones: Cones<'a>,
    values: Vec<Interval>,
    /// Kept only if there is a branch, whose arms count only where they are taken.
    decorations: Option<Vec<Decoration>>,
    partials: Vec<Interval>,
    adjoints: Vec<Interval>,
}

impl<'a> Differentiator<'a> {
    pub fn new(program: &'a Program, stop: Stop<'a>) -> Self {
        let branches = program.steps.iter().any(|step| matches!(step.op, Op::Select(_)));
        Self {
            program,
            stop,
            cones: Cones::new(program),
            values: vec![Interval::ZERO; program.len()],
            decorations: branches.then(|| vec![Decoration::Com; program.len()]),
            partials: vec![Interval::ZERO; program.edges.len()],
            adjoints: vec![Interval::ZERO; program.len()],
        }
    }

    /// Evaluates on a box that is not empty, and tells whether all outputs are defined (`Def`) and
    /// continuous (`Dac`) on it. Variables beyond those of the box are zero. If the work is stopped,
    /// each output is the whole line and may be undefined.
    pub fn evaluate(&mut self, x: &[Interval]) -> Decoration {
        let program = self.program;
        self.values[..x.len()].copy_from_slice(x);
        self.values[program.variables..program.inputs].copy_from_slice(&program.parameters);
        let mut weakest = Decoration::Dac;
        for (index, step) in program.steps.iter().enumerate().skip(program.inputs) {
            if let Err(Stopped) = self.stop.poll(index) {
                program.outputs.iter().for_each(|&output| self.values[output] = Interval::ENTIRE);
                return Decoration::Trv;
            }
            let edges = program.edges_of(step);
            let decoration_of = |i: usize| self.decorations.as_ref().map(|d| d[edges[i].from]);
            let operand = |i: usize| {
                let decoration = decoration_of(i).unwrap_or(Decoration::Com);
                Decorated::with_decoration(self.values[edges[i].from], decoration)
            };
            let parts = |value: Decorated| (value.bounds(), value.decoration());
            let (value, decoration) = match step.op {
                Op::Unary(f) if !is_total(f) => parts(decorated_unary(f, operand(0))),
                Op::Binary(f) => parts(decorated_binary(f, operand(0), operand(1))),
                Op::Select(relation) => {
                    parts(operand(0).select(relation, &operand(1), operand(2), operand(3)))
                }
                Op::Doubtful(value) => (value, Decoration::Trv),
                _ => {
                    let inherited = (0..edges.len()).map_while(decoration_of).min();
                    (program.image(index, &self.values), inherited.unwrap_or(Decoration::Com))
                }
            };
            self.values[index] = value;
            if let Some(decorations) = &mut self.decorations {
                decorations[index] = decoration;
            }
            if step.required {
                weakest = weakest.min(decoration);
            }
        }
        weakest
    }

    /// An output of the last evaluation.
    pub fn output(&self, i: usize) -> Interval {
        self.values[self.program.outputs[i]]
    }

    /// Calls `entry(output, variable, derivative)` for each derivative that may not be zero, on the
    /// box of the last evaluation. If that was continuous, they cover all slopes within the box.
    pub fn jacobian(
        &mut self,
        mut entry: impl FnMut(usize, usize, Interval),
    ) -> Result<(), Stopped> {
        let program = self.program;
        for (index, step) in program.steps.iter().enumerate().skip(program.inputs) {
            self.stop.poll(index)?;
            let (edges, partials) =
                (program.edges_of(step), &mut self.partials[step.edges.clone()]);
            let (operand, z) = (|i: usize| self.values[edges[i].from], self.values[index]);
            match &step.op {
                Op::Input | Op::Doubtful(_) | Op::Sum(_) => {}
                Op::Product => partials.copy_from_slice(&[operand(1), operand(0)]),
                Op::Polynomial(p) => partials[0] = p.slopes(operand(0)),
                Op::Unary(f) => partials[0] = derivative(*f, operand(0), z),
                Op::Binary(Binary::Div) => {
                    partials.copy_from_slice(&[operand(1).recip(), -z / operand(1)]);
                }
                Op::Binary(f) => {
                    let [x, y] = [0, 1].map(|i| match &program.steps[edges[i].from] {
                        step if matches!(step.op, Op::Sum(_)) && step.edges.is_empty() => {
                            Dual::from_value(operand(i))
                        }
                        _ => Dual::variable(operand(i), i),
                    });
                    let z = x.binary(*f, &y);
                    partials.copy_from_slice(&[z.partial(0), z.partial(1)]);
                }
                Op::Select(relation) => {
                    match operand(0).compare(*relation, &operand(1)).outcome() {
                        Some(outcome) => {
                            partials.fill(Interval::ZERO);
                            partials[3 - usize::from(outcome)] = point(1.0);
                        }
                        None => partials.fill(Interval::ENTIRE),
                    }
                }
            }
        }
        let stop = self.stop.per(program.len());
        for row in 0..program.outputs.len() {
            stop.poll(row)?;
            let cone = self.cones.of(row);
            program.sweep(cone, &self.partials, &mut self.adjoints, |index, derivative| {
                if index < program.variables {
                    entry(
                        row,
                        index,
                        if derivative.is_empty() { Interval::ENTIRE } else { derivative },
                    );
                }
            });
        }
        Ok(())
    }
}

/// Whether `f` is one of the common functions that are defined and continuous everywhere.
pub(super) fn is_total(f: Unary) -> bool {
    use Unary::*;
    matches!(f, Sqr | Powi(0..) | Exp | Sin | Cos | Sinh | Cosh | Tanh | Atan | Abs)
}

#[inline(never)]
fn decorated_unary(f: Unary, x: Decorated) -> Decorated {
    x.unary(f)
}

#[inline(never)]
fn decorated_binary(f: Binary, x: Decorated, y: Decorated) -> Decorated {
    x.binary(f, &y)
}

/// `f′(x)`, where the commonest functions make use of their known values `z`.
#[inline]
pub(super) fn derivative(f: Unary, x: Interval, z: Interval) -> Interval {
    match f {
        Unary::Sqr => x + x,
        Unary::Powi(n @ 2..) => power(x, n.unsigned_abs() - 1) * f64::from(n),
        Unary::Recip => -z.sqr(),
        Unary::Exp => z,
        Unary::Sin => x.cos(),
        Unary::Cos => -x.sin(),
        _ => f.derivative(&x),
    }
}
