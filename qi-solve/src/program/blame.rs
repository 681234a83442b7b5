//! Which variable to cut.

use qi_core::Interval;

use super::{Edge, Op, Program};

impl Program {
    /// How much each step is to blame for the widths of the outputs: a smear measure that needs no
    /// derivatives. Each output has the blame 1, and each step passes its own on to its operands,
    /// in proportion to the width that they cause.
    pub fn blame(&self, domains: &[Interval], blame: &mut Vec<f64>) {
        blame.clear();
        blame.resize(self.len(), 0.0);
        self.outputs.iter().for_each(|&output| blame[output] = 1.0);
        // Small enough that products and sums of sizes stay finite; NaN, for an empty set, too.
        let capped = |size: f64| size.min(1e140);
        let width =
            |edge: &Edge| capped(domains[edge.from].sup() - domains[edge.from].inf()).max(0.0);
        let size = |edge: &Edge| capped(domains[edge.from].mag());
        for (index, step) in self.steps.iter().enumerate().skip(self.inputs).rev() {
            let edges = self.edges_of(step);
            let share = |i: usize| match step.op {
                Op::Sum(_) => capped(edges[i].weight.mag()) * width(&edges[i]),
                Op::Product | Op::Binary(qi_core::Binary::Div) => {
                    size(&edges[1 - i]) * width(&edges[i])
                }
                _ => f64::from(width(&edges[i]) > 0.0),
            };
            let total: f64 = (0..edges.len()).map(share).sum();
            if total > 0.0 {
                let own = blame[index];
                edges
                    .iter()
                    .enumerate()
                    .for_each(|(i, edge)| blame[edge.from] += own * (share(i) / total));
            }
        }
    }
}
