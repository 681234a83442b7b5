//! Bounds on the minimum from one box.
//!
//! A box is contracted to the points that can be minimisers: `f(x)` is at most the best value so
//! far, and where `f` is smooth each derivative is zero, or points out of the region at its border.
//! An infinite side counts as a border, so the bounds also hold for an infimum that is not taken.

use qi_core::{Decoration, Interval};

use super::{descent::descend, side::Side};
use crate::{
    boxes::{between, middle, point, widest},
    graph::Graph,
    program::{Differentiator, Infeasible, Program, Rewriting},
    search::{Bound, Contractor, Habits, Trend},
    stop::{Stop, Stopped},
};

/// A function of one result, compiled.
pub(super) struct Objective {
    pub graph: Graph,
    sides: Vec<Side>,
    /// `f(x) − z`.
    level: Program,
    /// The same, and the gradient.
    stationary: Option<Program>,
}

impl Objective {
    pub fn new(graph: Graph, sides: Vec<Side>, stop: Stop<'_>) -> Result<Self, Stopped> {
        let compile = |graph: Graph| Program::new(&graph, Rewriting::Polynomials, stop);
        let level = compile(graph.level(stop)?)?;
        let stationary = graph.level_and_gradient(stop)?.map(compile).transpose()?;
        Ok(Self { graph, sides, level, stationary })
    }
}

/// A box that may hold a minimiser.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub x: Vec<Interval>,
    /// No minimiser in the box has a lower value.
    pub lower: f64,
    /// The side to cut, if any can be.
    pub side: Option<usize>,
    pub depth: u32,
    /// Whether the function is known to be differentiable in and around the box.
    is_smooth: bool,
    habits: Habits,
}

impl Cell {
    pub fn new(x: Vec<Interval>) -> Self {
        let habits = Habits::default();
        Self { x, lower: f64::NEG_INFINITY, side: None, depth: 0, is_smooth: false, habits }
    }
}

/// A point of the region at which the function is defined, and its value there.
#[derive(Clone, Debug)]
pub(super) struct Sample {
    pub x: Vec<f64>,
    pub value: Interval,
    /// How far below the value rounding errors keep the boxes around it. Only a record has this.
    pub noise: f64,
}

/// A program with its scratch space.
struct Tools<'a> {
    program: &'a Program,
    differentiator: Differentiator<'a>,
    contractor: Contractor<'a>,
}

pub(super) struct Bounder<'a> {
    graph: &'a Graph,
    sides: &'a [Side],
    level: Tools<'a>,
    stationary: Option<Tools<'a>>,
    enclosure: Option<Bound>,
    stop: Stop<'a>,
    domains: Vec<Interval>,
}

impl<'a> Bounder<'a> {
    pub fn new(objective: &'a Objective, enclosure: Option<Bound>, stop: Stop<'a>) -> Self {
        let tools = |program: &'a Program| Tools {
            program,
            differentiator: Differentiator::new(program, stop),
            contractor: Contractor::new(program, program.variables - 1, stop),
        };
        let (level, stationary) =
            (tools(&objective.level), objective.stationary.as_ref().map(tools));
        let Objective { graph, sides, .. } = objective;
        Self { graph, sides, level, stationary, enclosure, stop, domains: Vec::new() }
    }

    /// The value at the middle of a box, or at the end of a descent from there. It is a record if
    /// it is below `upper`.
    pub fn sample(&mut self, x: &[Interval], descends: bool, upper: f64) -> Option<Sample> {
        let function = &mut self.level.differentiator;
        let mut x: Vec<f64> =
            x.iter().zip(self.sides).map(|(x, side)| side.clamp(middle(x))).collect();
        if descends {
            x = descend(function, &x, self.sides, self.stop);
        }
        let points: Vec<Interval> =
            x.iter().zip(self.sides).map(|(x, side)| side.member(*x)).collect();
        if function.evaluate(&points) < Decoration::Def {
            return None;
        }
        let chosen = self.enclosure.map(|bound| bound(self.graph, &points, self.stop));
        let value = function.output(0).intersection(&chosen.unwrap_or(Interval::ENTIRE));
        let noise = if value.sup() < upper { self.noise_at(&x, value).ok()? } else { 0.0 };
        Some(Sample { x, value, noise })
    }

    /// The width of the value without the widths of the parameters, a few times over.
    fn noise_at(&self, x: &[f64], mut value: Interval) -> Result<f64, Stopped> {
        if !self.graph.parameters().is_empty() {
            let x: Vec<Interval> = x.iter().copied().map(point).collect();
            let mut evaluator = self.graph.try_evaluator(|p| point(p.mid()), self.stop)?;
            value = evaluator.try_evaluate(&x, self.stop)?[0];
        }
        Ok(4.0 * value.wid())
    }

    /// Narrows a cell and raises its lower bound, given that the minimum is at most `upper`. Both
    /// hold after a stop too, but the side to cut is then not known.
    pub fn bound(&mut self, cell: &mut Cell, upper: f64) -> Result<(), Infeasible> {
        if let Some(bound) = self.enclosure {
            let values = bound(self.graph, &cell.x, self.stop);
            (cell.lower, cell.side) = (cell.lower.max(values.inf()), widest(&cell.x, 0.0));
            return if values.is_empty() || cell.lower > upper { Err(Infeasible) } else { Ok(()) };
        }
        if !cell.is_smooth {
            self.use_slopes(cell)?;
        }
        let (n, sides, domains) = (cell.x.len(), self.sides, &mut self.domains);
        let tools = self.stationary.as_mut().filter(|_| cell.is_smooth).unwrap_or(&mut self.level);
        domains.clear();
        domains.extend(&cell.x);
        domains.push(Interval::new(cell.lower, upper).map_err(|_| Infeasible)?);
        tools.contractor.start(domains, 1);
        tools.require_stationary(domains, sides)?;
        while !self.stop.has_stopped() {
            let trend = tools.contractor.contract(domains, &mut cell.habits)?;
            if !tools.require_stationary(domains, sides)? && trend == Trend::Stalled {
                break;
            }
        }
        cell.x.copy_from_slice(&domains[..n]);
        (cell.lower, cell.side) = (domains[n].inf(), tools.contractor.choose(domains, 0.0));
        Ok(())
    }

    /// Finds out whether the function is smooth around the box. If it is only continuous, a side
    /// along which it is monotone has its minimisers at the border of the region, or none.
    fn use_slopes(&mut self, cell: &mut Cell) -> Result<(), Infeasible> {
        let region = self.graph.region();
        // Any margin will do that is not zero. This one keeps clear of slow subnormal numbers.
        let margin = between(-1e-50, 1e-50);
        let around = cell.x.iter().zip(region).map(|(x, side)| (x + margin).intersection(side));
        let around: Vec<Interval> = around.collect();
        if self.level.differentiator.evaluate(&around) < Decoration::Dac {
            return Ok(());
        }
        let is_continuous =
            |tools: &mut Tools<'_>| tools.differentiator.evaluate(&around) >= Decoration::Dac;
        cell.is_smooth = self.stationary.as_mut().is_some_and(is_continuous);
        if !cell.is_smooth {
            // Each slope narrows its side by itself, so a stop may leave some out.
            let _ = self.level.differentiator.jacobian(|_, i, slope| {
                if let Some(x) = cell.x.get_mut(i) {
                    *x = x.intersection(&self.sides[i].downhill(slope));
                }
            });
        }
        if cell.x.iter().any(Interval::is_empty) { Err(Infeasible) } else { Ok(()) }
    }
}

impl Tools<'_> {
    /// Ties each derivative, if the program has them, to its side. Tells whether one has changed.
    fn require_stationary(
        &mut self,
        domains: &mut [Interval],
        sides: &[Side],
    ) -> Result<bool, Infeasible> {
        let (propagator, mut changed) = (&mut self.contractor.propagator, false);
        for (i, &output) in self.program.outputs[1..].iter().enumerate() {
            let x = domains[i].intersection(&sides[i].downhill(domains[output]));
            let slope = domains[output].intersection(&sides[i].slopes(x));
            if x.is_empty() || slope.is_empty() {
                propagator.forget();
                return Err(Infeasible);
            }
            if std::mem::replace(&mut domains[i], x) != x {
                propagator.touch(i);
                changed = true;
            }
            if std::mem::replace(&mut domains[output], slope) != slope {
                propagator.touch_output(output);
                changed = true;
            }
        }
        Ok(changed)
    }
}
