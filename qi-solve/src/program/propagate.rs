//! Forward-backward contraction, after "Revising hull and box consistency" by Benhamou, Goualard,
//! Granvilliers and Puget, on the whole program at once.
//!
//! Each step has a domain, which holds its value at every solution in the box. A step is narrowed to
//! the image of its operands, and its operands to what can give a value in its domain.

use qi_core::{Binary, Interval};

use super::{Op, Program, differentiate::is_total, reverse};
use crate::stop::{Stop, Stopped};

/// The box holds no solution.
pub(crate) struct Infeasible;

/// A bound must move by this part of the width for the neighbours of its step to be revised.
const NOTABLE: f64 = 0.1;

pub(crate) struct Propagator<'a> {
    program: &'a Program,
    /// For the words of the agenda.
    stop: Stop<'a>,
    /// A set of tasks, taken in cyclic order: forward through the steps, then backward.
    agenda: Vec<u64>,
    /// The tasks of the readers of step `i` are `readers[starts[i]..starts[i + 1]]`.
    readers: Vec<usize>,
    starts: Vec<usize>,
    /// Each term of the current sum, and the sum of all before it.
    terms: Vec<[Interval; 2]>,
}

impl<'a> Propagator<'a> {
    pub fn new(program: &'a Program, stop: Stop<'a>) -> Self {
        let mut tasks: Vec<usize> = (0..program.len()).collect();
        for &sum in &program.outputs {
            // No step reads it, so its backward task does all that there is to do.
            tasks[sum] = 2 * program.len() - 1 - sum;
        }
        // A counting sort, which fills the range of each step from its end.
        let mut starts = vec![0; program.len() + 1];
        program.edges.iter().for_each(|edge| starts[edge.from] += 1);
        (0..program.len()).for_each(|index| starts[index + 1] += starts[index]);
        let mut readers = vec![0; program.edges.len()];
        for (step, task) in program.steps.iter().zip(tasks) {
            for edge in program.edges_of(step) {
                starts[edge.from] -= 1;
                readers[starts[edge.from]] = task;
            }
        }
        Self {
            program,
            stop: stop.per(64),
            agenda: vec![0; (2 * program.len()).div_ceil(64)],
            starts,
            readers,
            terms: Vec::new(),
        }
    }

    #[inline(always)]
    fn schedule(&mut self, task: usize) {
        self.agenda[task / 64] |= 1 << (task % 64);
    }

    #[inline(always)]
    fn backward_task(&self, index: usize) -> usize {
        2 * self.program.len() - 1 - index
    }

    /// Notes that the domain of a step has changed.
    #[inline(always)]
    pub fn touch(&mut self, index: usize) {
        for &task in &self.readers[self.starts[index]..self.starts[index + 1]] {
            self.agenda[task / 64] |= 1 << (task % 64);
        }
    }

    /// Notes that nothing has been propagated yet.
    pub fn touch_all(&mut self) {
        (self.program.inputs..self.program.len()).for_each(|index| self.schedule(index));
    }

    /// Notes that the domain of an output has been narrowed.
    pub fn touch_output(&mut self, index: usize) {
        self.schedule(self.backward_task(index));
    }

    /// Drops what has been noted.
    pub fn forget(&mut self) {
        self.agenda.fill(0);
    }

    /// Follows up the changes until none is notable, for a number of passes, or until the work is
    /// stopped.
    pub fn run(&mut self, domains: &mut [Interval], passes: usize) -> Result<(), Infeasible> {
        let outcome = self.work(domains, passes);
        self.forget();
        outcome
    }

    fn work(&mut self, domains: &mut [Interval], passes: usize) -> Result<(), Infeasible> {
        let count = self.program.len();
        for _ in 0..passes {
            let mut idle = true;
            for word in 0..self.agenda.len() {
                if let Err(Stopped) = self.stop.poll(word) {
                    return Ok(());
                }
                let mut ahead = u64::MAX;
                while self.agenda[word] & ahead != 0 {
                    let bit = (self.agenda[word] & ahead).trailing_zeros();
                    let task = 64 * word + bit as usize;
                    if task < count {
                        self.forward(task, domains)?;
                    } else {
                        self.backward(2 * count - 1 - task, domains)?;
                    }
                    self.agenda[word] &= !(1 << bit);
                    (ahead, idle) = (u64::MAX << 1 << bit, false);
                }
            }
            if idle {
                break;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn forward(&mut self, index: usize, domains: &mut [Interval]) -> Result<(), Infeasible> {
        let (image, old) = (self.program.image(index, domains), domains[index]);
        let step = &self.program.steps[index];
        let new = old.intersection(&image);
        domains[index] = new;
        if is_notable(old, new) {
            self.touch(index);
        }
        // A part of a branch may be undefined at a solution, so nothing follows from it.
        if step.required {
            if new.is_empty() {
                return Err(Infeasible);
            }
            let has_domain = match step.op {
                Op::Unary(f) => !is_total(f),
                Op::Binary(f) => f == Binary::Powf,
                _ => false,
            };
            if has_domain || is_notable(image, new) {
                self.schedule(self.backward_task(index));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn narrow(
        &mut self,
        index: usize,
        to: Interval,
        domains: &mut [Interval],
    ) -> Result<(), Infeasible> {
        let old = domains[index];
        if old.is_subset(&to) {
            return Ok(());
        }
        let new = old.intersection(&to);
        if new.is_empty() {
            return Err(Infeasible);
        }
        domains[index] = new;
        if is_notable(old, new) {
            self.touch(index);
            if index >= self.program.inputs {
                self.schedule(self.backward_task(index));
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn backward(&mut self, index: usize, domains: &mut [Interval]) -> Result<(), Infeasible> {
        let step = &self.program.steps[index];
        let (edges, z) = (self.program.edges_of(step), domains[index]);
        match &step.op {
            Op::Sum(constant) => {
                self.terms.clear();
                let mut sum = *constant;
                self.terms.extend(edges.iter().map(|edge| {
                    let (term, before) = (edge.weigh(domains[edge.from]), sum);
                    sum += term;
                    [term, before]
                }));
                domains[index] = sum.intersection(&z);
                if domains[index].is_empty() {
                    return Err(Infeasible);
                }
                // What the terms up to the current one must add up to.
                let mut left = z;
                for (i, edge) in edges.iter().enumerate().rev() {
                    let [term, before] = self.terms[i];
                    let allowed = left - before;
                    if !term.is_subset(&allowed) && !edge.inverse.is_entire() {
                        self.narrow(edge.from, allowed * edge.inverse, domains)?;
                    }
                    left -= term;
                }
            }
            Op::Product => {
                let (x, y) = (edges[0].from, edges[1].from);
                self.narrow(x, reverse::factor(z, domains[y], domains[x]), domains)?;
                self.narrow(y, reverse::factor(z, domains[x], domains[y]), domains)?;
            }
            Op::Polynomial(p) => {
                self.narrow(edges[0].from, p.preimage(domains[edges[0].from], z), domains)?;
            }
            Op::Unary(f) => {
                self.narrow(edges[0].from, reverse::unary(*f, z, domains[edges[0].from]), domains)?;
            }
            Op::Binary(f) => {
                let sets = reverse::binary(*f, z, domains[edges[0].from], domains[edges[1].from]);
                for (edge, set) in edges.iter().zip(sets) {
                    self.narrow(edge.from, set, domains)?;
                }
            }
            Op::Input | Op::Doubtful(_) | Op::Select(_) => {}
        }
        Ok(())
    }
}

/// Whether a bound has moved by much, against the width or, in a vast interval, against its size.
#[inline(always)]
fn is_notable(old: Interval, new: Interval) -> bool {
    let width = old.sup() - old.inf();
    let moved = |distance: f64, end: f64| {
        let size = 1.0 + end.abs();
        distance > NOTABLE * if size < width { size } else { width }
    };
    moved(new.inf() - old.inf(), new.inf())
        | moved(old.sup() - new.sup(), new.sup())
        | new.is_empty()
}
