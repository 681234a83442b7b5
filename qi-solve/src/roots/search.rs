//! The rounds of a search for roots, and its answer.

use qi_core::Interval;

use super::{
    explore::{Cell, Explorer},
    prove::{Equations, Proof, System},
};
use crate::{
    boxes::{hull, is_inside, order, overlap, size},
    graph::Graph,
    program::{Program, Rewriting},
    search::{RootMethod, Run, clusters, merged},
};

/// The tasks of a round, and the boxes of a task.
const TASKS: usize = 128;
const BUDGET: usize = 16;

/// The tolerance doubles with every so many undecided boxes, so that a continuum ends the search
/// after some thousands, not billions.
const FLOOD: usize = 256;
/// How often the small clusters that this has left too wide are taken up again.
const RETRIES: u32 = 3;

#[derive(Clone)]
pub(super) struct Search {
    graph: Graph,
    /// A stack.
    pending: Vec<Cell>,
    proofs: Vec<Proof>,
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
        let (proofs, undecided, flood, retries, tolerance) = Default::default();
        Self { graph, pending, proofs, undecided, flood, retries, tolerance }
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
        let program = Program::new(&graph, rewriting);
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
            let hire = || Explorer::new(&graph, &program, run);
            let work =
                |explorer: &mut Explorer<'_>, cell| explorer.explore(cell, budget, tolerance, run);
            for found in run.round(&mut explorers, hire, cells, work) {
                run.boxes += found.boxes;
                self.flood += found.undecided.len();
                self.pending.extend(found.pending);
                self.proofs.extend(found.proofs);
                self.undecided.extend(found.undecided);
            }
            if self.pending.is_empty() && self.flood >= FLOOD && self.retries < RETRIES {
                self.retry();
            }
            let share = |cell: &Cell| (-f64::from(cell.depth)).exp2();
            run.report(self.pending.len(), || 1.0 - self.pending.iter().map(share).sum::<f64>());
        }
        self.remove_duplicates(&mut Equations::new(&program));
    }

    fn coarsened(&self) -> f64 {
        match (self.flood / FLOOD).min(64) as i32 {
            0 => self.tolerance,
            doublings => self.tolerance.max(f64::EPSILON) * 2f64.powi(doublings),
        }
    }

    fn retry(&mut self) {
        (self.flood, self.retries) = (0, self.retries + 1);
        for members in clusters(std::mem::take(&mut self.undecided), self.tolerance) {
            if members.len() < FLOOD / 4 && members.iter().any(|x| size(x) > self.tolerance) {
                self.pending.extend(members.into_iter().map(Cell::new));
            } else {
                self.undecided.extend(members);
            }
        }
    }

    /// A root on a cut is proven from both sides. Two proofs are of the same root if the region of
    /// one holds the root of the other, or if their hull passes the test. Else both are undecided.
    fn remove_duplicates(&mut self, equations: &mut Equations<'_>) {
        self.proofs.sort_by(|a, b| order(&a.root, &b.root));
        let (mut passed, mut open) = (Vec::new(), Vec::<Proof>::new());
        'proofs: for mut new in std::mem::take(&mut self.proofs) {
            let is_passed =
                |old: &mut Proof| old.root.first().is_some_and(|x| x.sup() < new.root[0].inf());
            passed.extend(open.extract_if(.., is_passed));
            while let Some(place) = open.iter().position(|old| overlap(&old.root, &new.root)) {
                let old = open.remove(place);
                let both = hull(&old.root, &new.root);
                if !is_inside(&old.root, &new.region)
                    && !is_inside(&new.root, &old.region)
                    && equations.prove(&both, 8).is_none()
                {
                    self.undecided.push(both);
                    continue 'proofs;
                }
                new.root.iter_mut().zip(old.root).for_each(|(x, y)| *x = x.intersection(&y));
            }
            open.push(new);
        }
        self.proofs = [passed, open].concat();
    }

    /// The unique, the undecided and the remaining boxes.
    pub fn answer(&self) -> [Vec<Vec<Interval>>; 3] {
        let sides = self.graph.region().len();
        // A box within the region of a proof holds no root but that one.
        let is_new =
            |x: &&Vec<Interval>| !self.proofs.iter().any(|proof| is_inside(x, &proof.region));
        let mut lists = [
            self.proofs.iter().map(|proof| proof.root.clone()).collect(),
            merged(self.undecided.iter().filter(is_new).cloned().collect(), self.tolerance),
            self.pending.iter().map(|cell| cell.domains[..sides].to_vec()).collect(),
        ];
        lists.iter_mut().for_each(|list| list.sort_by(|x, y| order(x, y)));
        lists
    }
}
