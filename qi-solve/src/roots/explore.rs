//! The fate of one box in a search for roots.

use qi_core::Interval;

use super::{
    exclude,
    prove::{Equations, Proof, System},
};
use crate::{
    boxes::{halves, overlap, size, widest},
    graph::Graph,
    linear::{Strips, is_interior},
    program::{Infeasible, Program},
    search::{Contractor, Fate, Habits, RootMethod, Run, Trend},
    stop::Stop,
};

/// A box that waits keeps the domains of this many steps, and of so many more for each side. With a
/// longer program it keeps only its sides, so that memory does not grow as boxes times steps.
const KEPT_STEPS: usize = 4096;
const KEPT_STEPS_PER_SIDE: usize = 8;

/// A box that waits.
#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// The sides of the box. The domains of the other steps follow if it has been contracted.
    pub domains: Vec<Interval>,
    /// The side that was cut since then.
    cut: usize,
    pub depth: u32,
    habits: Habits,
}

impl Cell {
    pub fn new(x: Vec<Interval>) -> Self {
        Self { domains: x, cut: 0, depth: 0, habits: Habits::default() }
    }
}

/// What a task has found, and what it leaves.
#[derive(Default)]
pub(super) struct Findings {
    pub boxes: u64,
    pub proofs: Vec<Proof>,
    pub undecided: Vec<Vec<Interval>>,
    pub pending: Vec<Cell>,
}

enum Verdict {
    Proven(Proof),
    Cut(usize),
    TooSmall,
}

pub(super) struct Explorer<'a> {
    graph: &'a Graph,
    program: &'a Program,
    contractor: Contractor<'a>,
    equations: Equations<'a>,
    strips: Strips,
    stop: Stop<'a>,
}

impl<'a> Explorer<'a> {
    pub fn new(graph: &'a Graph, program: &'a Program, stop: Stop<'a>) -> Self {
        let contractor = Contractor::new(program, program.variables, stop);
        let (equations, strips) = (Equations::new(program, stop), Strips::default());
        Self { graph, program, contractor, equations, strips, stop }
    }

    /// Examines a cell and its parts depth first, up to `budget` of them.
    pub fn explore(&mut self, cell: Cell, budget: u64, tolerance: f64, run: &Run<'_>) -> Findings {
        let n = self.program.variables;
        let mut found = Findings { pending: vec![cell], ..Findings::default() };
        while found.boxes < budget && !self.stop.is_requested() {
            let Some(mut cell) = found.pending.pop() else { break };
            found.boxes += 1;
            let observed =
                run.options.observer.map(|observer| (observer, cell.domains[..n].to_vec()));
            let mut verdict = match run.options.method {
                RootMethod::Contraction => self.contract(&mut cell, tolerance),
                method => self.test(&mut cell.domains, method, tolerance),
            };
            if let Ok(Verdict::Proven(proof)) = &mut verdict {
                proof.root = self.equations.refine(std::mem::take(&mut proof.root));
            }
            let fate = match verdict {
                Err(Infeasible) => Fate::Excluded,
                // Its contraction holds, but the rest may have been cut short: it starts afresh.
                Ok(_) if self.stop.has_stopped() => {
                    cell.domains.truncate(n);
                    found.pending.push(cell);
                    Fate::Kept
                }
                Ok(Verdict::Proven(Proof { root, region })) => {
                    let is_here = overlap(&root, &cell.domains);
                    found.proofs.extend(is_here.then_some(Proof { root, region }));
                    if is_here { Fate::Proven } else { Fate::Excluded }
                }
                Ok(Verdict::TooSmall) => {
                    found.undecided.push(cell.domains[..n].to_vec());
                    Fate::Undecided
                }
                Ok(Verdict::Cut(side)) => {
                    (cell.cut, cell.depth) = (side, cell.depth + 1);
                    if cell.domains.len() > KEPT_STEPS + KEPT_STEPS_PER_SIDE * n {
                        cell.domains = cell.domains[..n].to_vec();
                    }
                    let mut upper = cell.clone();
                    [cell.domains[side], upper.domains[side]] =
                        halves(&cell.domains[side]).expect("the side was chosen for its room");
                    found.pending.extend([upper, cell]);
                    Fate::Kept
                }
            };
            if let Some((observer, x)) = observed {
                observer(&x, fate);
            }
        }
        found
    }

    fn prove(&mut self, x: &[Interval], tries: usize) -> Option<Verdict> {
        let is_possible = self.program.outputs.len() == x.len() && !self.stop.has_stopped();
        is_possible.then(|| self.equations.prove(x, tries)).flatten().map(Verdict::Proven)
    }

    /// Cuts the side, if there is one, or makes a last attempt at a proof.
    fn conclude(&mut self, x: &[Interval], side: Option<usize>) -> Result<Verdict, Infeasible> {
        match side {
            Some(side) => Ok(Verdict::Cut(side)),
            None if self.misses_zero(x) => Err(Infeasible),
            None => Ok(self.prove(x, 8).unwrap_or(Verdict::TooSmall)),
        }
    }

    fn misses_zero(&mut self, x: &[Interval]) -> bool {
        self.equations.values(x).iter().any(|value| !value.contains(0.0))
    }

    /// The default method.
    fn contract(&mut self, cell: &mut Cell, tolerance: f64) -> Result<Verdict, Infeasible> {
        let n = self.program.variables;
        if cell.domains.len() == n {
            self.contractor.start(&mut cell.domains, self.program.outputs.len());
        } else {
            self.contractor.propagator.touch(cell.cut);
        }
        while self.contractor.contract(&mut cell.domains, &mut cell.habits)? == Trend::Converging {
            if let Some(proof) = self.prove(&cell.domains[..n], 1) {
                return Ok(proof);
            }
        }
        // Rounding errors or parameters may have kept the box from converging any further.
        let x = &cell.domains[..n];
        if (size(x) < 1e-6 || !self.program.parameters.is_empty())
            && let Some(proof) = self.prove(x, 3)
        {
            return Ok(proof);
        }
        let side = self.contractor.choose(&cell.domains, tolerance);
        self.conclude(x, side)
    }

    /// Algorithm 6.4 of Hatano's thesis, with inflation for a root that lies on a cut.
    fn test(
        &mut self,
        x: &mut Vec<Interval>,
        method: RootMethod,
        tolerance: f64,
    ) -> Result<Verdict, Infeasible> {
        x.truncate(self.program.variables);
        let excluded = self.misses_zero(x)
            || match method {
                RootMethod::PseudoAffine => {
                    exclude::by_pseudo_affine(&mut self.equations, x, &mut self.strips)
                }
                RootMethod::Affine => {
                    exclude::by_affine(self.graph, x, &mut self.strips, self.stop)
                }
                RootMethod::QAffine => {
                    exclude::by_quadratic(self.graph, x, &mut self.strips, self.stop)
                }
                RootMethod::TaylorModel => {
                    exclude::by_taylor_model(self.graph, x, &mut self.strips, self.stop)
                }
                RootMethod::Interval | RootMethod::Contraction => false,
            };
        if excluded {
            return Err(Infeasible);
        }
        if self.program.outputs.len() == x.len()
            && let Ok(image) = self.equations.krawczyk(x)
        {
            if is_interior(&image, x) {
                return Ok(Verdict::Proven(Proof { root: image, region: x.clone() }));
            }
            if !overlap(&image, x) {
                return Err(Infeasible);
            }
            let contracts = size(&image) < size(x);
            x.iter_mut().zip(image).for_each(|(x, y)| *x = x.intersection(&y));
            if contracts && let Some(proof) = self.prove(x, 2) {
                return Ok(proof);
            }
        }
        self.conclude(x, widest(x, tolerance))
    }
}
