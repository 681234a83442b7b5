//! The steps on which each output depends.

use super::Program;

/// The cones that are kept have together at most this many members for each step of the program.
/// Outputs that share a long formula would otherwise take the square of its memory.
const KEPT_PER_STEP: usize = 64;

pub(super) struct Cones<'a> {
    program: &'a Program,
    /// Those of the first outputs.
    kept: Vec<Vec<usize>>,
    room: usize,
    latest: Vec<usize>,
    /// All false between calls.
    is_reached: Vec<bool>,
}

impl<'a> Cones<'a> {
    pub fn new(program: &'a Program) -> Self {
        let (room, is_reached) = (KEPT_PER_STEP * program.len(), vec![false; program.len()]);
        Self { program, kept: Vec::new(), room, latest: Vec::new(), is_reached }
    }

    /// The steps that an output depends on, itself included, last to first.
    #[inline(always)]
    pub fn of(&mut self, row: usize) -> &[usize] {
        if row >= self.kept.len() {
            self.find(row);
        }
        self.kept.get(row).unwrap_or(&self.latest)
    }

    fn find(&mut self, row: usize) {
        let (program, cone) = (self.program, &mut self.latest);
        cone.clear();
        cone.push(program.outputs[row]);
        let mut next = 0;
        while let Some(&index) = cone.get(next) {
            for edge in program.edges_of(&program.steps[index]) {
                if !std::mem::replace(&mut self.is_reached[edge.from], true) {
                    cone.push(edge.from);
                }
            }
            next += 1;
        }
        // A large cone is read off its marks faster than it is sorted.
        if cone.len() > program.len() / 16 {
            cone.truncate(1);
            cone.extend((0..program.len()).rev().filter(|&index| self.is_reached[index]));
        } else {
            cone.sort_unstable_by(|a, b| b.cmp(a));
        }
        cone.iter().for_each(|&index| self.is_reached[index] = false);
        if row == self.kept.len() && cone.len() <= self.room {
            self.room -= cone.len();
            self.kept.push(cone.clone());
        }
    }
}

impl Program {
    /// For each step, whether it lies in the cones of several outputs.
    pub(super) fn shared_steps(&self) -> Vec<bool> {
        let (mut is_shared, mut user) = (vec![false; self.len()], vec![None; self.len()]);
        self.outputs.iter().for_each(|&output| user[output] = Some(output));
        for (index, step) in self.steps.iter().enumerate().rev() {
            let Some(output) = user[index] else { continue };
            for edge in self.edges_of(step) {
                let has_another = *user[edge.from].get_or_insert(output) != output;
                is_shared[edge.from] |= has_another || is_shared[index];
            }
        }
        is_shared
    }
}
