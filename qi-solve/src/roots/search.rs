//! The rounds of a search for roots, and its answer.

use qi_core::Interval;

use super::{
    distinct::Proofs,
    explore::{Cell, Explorer},
    prove::{Equations, System},
};
use crate::{
    boxes::{order, size},
    graph::Graph,
    program::{Program, Rewriting},
    search::{RootMethod, Run, clusters, merged},
    stop::Stop,
};

/// The tasks of a round, and the boxes of a task.
const TASKS: usize = 128;
const BUDGET: usize = 16;

/// The tolerance doubles with every so many undecided boxes, so that a continuum ends the search
/// after some thousands, not billions.
const FLOOD: usize = 256;
/// How often the small clusters that this has left too wide are taken up again.
const RETRIES: u32 = 3;

/// A root is on the border if its box reaches across by at most this part of the scale there.
const OVERHANG: f64 = 1e-10;

#[derive(Clone)]
pub(super) struct Search {
    graph: Graph,
    /// A stack.
    pending: Vec<Cell>,
    proofs: Proofs,
    undecided: Vec<Vec<Interval>>,
    /// The undecided boxes since the last retry.
    flood: usize,
    retries: u32,
    tolerance: f64,
}

impl Search {
    pub fn new(graph: Graph) -> Self {
        let is_empty = graph.region().iter().chain(graph.parameters()).any(Interval::is_empty);
        let pending = (!is_empty).then(|| Cell::new(graph.region().to_vec())).into_iter().collect();
        let (proofs, undecided) = (Proofs::default(), Vec::new());
        Self { graph, pending, proofs, undecided, flood: 0, retries: 0, tolerance: 0.0 }
    }

    pub fn run(&mut self, run: &mut Run<'_>) {
        if run.tolerance < std::mem::replace(&mut self.tolerance, run.tolerance) {
            self.pending.extend(self.undecided.drain(..).map(Cell::new));
            (self.flood, self.retries) = (0, 0);
        }
        let rewriting = match run.options.method {
            RootMethod::Contraction => Rewriting::Polynomials,
            _ => Rewriting::Sums,
        };
        let (graph, mut explorers) = (self.graph.clone(), Vec::new());
        let Ok(program) = Program::new(&graph, rewriting, run.stop) else { return };
        while !self.pending.is_empty() {
            let allowance = run.allowance();
            let count = self.pending.len().min(TASKS).min(allowance);
            if count == 0 {
                break;
            }
            let cells = self.pending.split_off(self.pending.len() - count);
            // While there are few cells their tasks are short, so that the work soon spreads out.
            let budget = BUDGET.min(count.div_ceil(2)).min(allowance / count) as u64;
            let tolerance = self.coarsened();
            let hire = || Explorer::new(&graph, &program, run.stop);
            let work =
                |explorer: &mut Explorer<'_>, cell| explorer.explore(cell, budget, tolerance, run);
            for found in run.round(&mut explorers, hire, cells, work) {
                run.boxes += found.boxes;
                self.flood += found.undecided.len();
                self.pending.extend(found.pending);
                self.proofs.list.extend(found.proofs);
                self.undecided.extend(found.undecided);
            }
            if self.pending.is_empty() && self.flood >= FLOOD && self.retries < RETRIES {
                self.retry();
            }
            let share = |cell: &Cell| (-f64::from(cell.depth)).exp2();
            run.report(self.pending.len(), || 1.0 - self.pending.iter().map(share).sum::<f64>());
        }
        let mut equations = None;
        let doubtful = self.proofs.remove_duplicates(|both| {
            let equations = equations.get_or_insert_with(|| Equations::new(&program, run.stop));
            equations.prove(both, 8).is_some()
        });
        // After a stop, the test may have failed for lack of time.
        if run.stop.has_stopped() {
            self.pending.extend(doubtful.into_iter().map(Cell::new));
        } else {
            self.undecided.extend(doubtful);
        }
    }

    fn coarsened(&self) -> f64 {
        match (self.flood / FLOOD).min(64) as i32 {
            0 => self.tolerance,
            doublings => self.tolerance.max(f64::EPSILON) * 2f64.powi(doublings),
        }
    }

    fn retry(&mut self) {
        (self.flood, self.retries) = (0, self.retries + 1);
        let undecided = std::mem::take(&mut self.undecided);
        let boxes = undecided.iter().map(Vec::as_slice).collect();
        for members in clusters(boxes, self.tolerance, Stop::NEVER).expect("nothing stops it") {
            let copies = members.iter().map(|x| x.to_vec());
            if members.len() < FLOOD / 4 && members.iter().any(|x| size(x) > self.tolerance) {
                self.pending.extend(copies.map(Cell::new));
            } else {
                self.undecided.extend(copies);
            }
        }
    }

    /// The unique, the undecided and the remaining boxes.
    pub fn answer(&self) -> [Vec<Vec<Interval>>; 3] {
        let region = self.graph.region();
        let (mut unique, mut straddling) = (Vec::new(), Vec::<Vec<Interval>>::new());
        for root in self.proofs.list.iter().map(|proof| &proof.root) {
            if root.iter().zip(region).all(|(x, side)| is_nearly_inside(x, side)) {
                unique.push(root.clone());
            } else {
                // A parameter or a large rounding error leaves open whether the region holds it.
                straddling.push(root.iter().zip(region).map(|(x, y)| x.intersection(y)).collect());
            }
        }
        straddling.retain(|x| !x.iter().any(Interval::is_empty));
        let mut undecided = self.undecided.iter().map(Vec::as_slice).collect();
        self.proofs.retain_uncovered(&mut undecided);
        undecided.extend(straddling.iter().map(Vec::as_slice));
        let remaining = self.pending.iter().map(|cell| cell.domains[..region.len()].to_vec());
        let mut lists = [unique, merged(undecided, self.tolerance), remaining.collect()];
        lists.iter_mut().for_each(|list| list.sort_by(|x, y| order(x, y)));
        lists
    }
}

fn is_nearly_inside(x: &Interval, side: &Interval) -> bool {
    let allowed = |border: f64| OVERHANG * border.abs().max(side.wid().min(1.0));
    side.inf() - x.inf() <= allowed(side.inf()) && x.sup() - side.sup() <= allowed(side.sup())
}
