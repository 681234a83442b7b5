//! Which variable to cut.

use qi_core::Interval;

use super::{Edge, Op, Program};
use crate::stop::{Stop, Stopped};

impl Program {
    /// The blame 1 for each output, and none for any other step.
    pub fn blame_outputs(&self, blame: &mut Vec<f64>) {
        blame.clear();
        blame.resize(self.len(), 0.0);
        self.outputs.iter().for_each(|&output| blame[output] = 1.0);
    }

    /// The values that each step takes on the domains of its operands. They are the better guide to
    /// a cut: the domain of a sine can be narrow while its angle still spans many waves.
    pub fn images(
        &self,
        domains: &[Interval],
        images: &mut Vec<Interval>,
        stop: Stop<'_>,
    ) -> Result<(), Stopped> {
        images.clear();
        (0..self.len()).try_for_each(|index| {
            images.push(self.image(index, domains));
            stop.poll(index)
        })
    }

    /// Lets each step pass its blame on to its operands, in proportion to the width that they cause:
    /// a smear measure that needs no derivatives.
    pub fn pass_on(&self, domains: &[Interval], blame: &mut [f64]) {
        // Small enough that products and sums of sizes stay finite; NaN, for an empty set, too.
        let capped = |size: f64| size.min(1e140);
        let width =
            |edge: &Edge| capped(domains[edge.from].sup() - domains[edge.from].inf()).max(0.0);
        let size = |edge: &Edge| capped(domains[edge.from].mag());
        for (index, step) in self.steps.iter().enumerate().skip(self.inputs).rev() {
            let edges = self.edges_of(step);
            if blame[index] == 0.0 {
                continue;
            }
            if let [edge] = edges {
                blame[edge.from] += blame[index];
                continue;
            }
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
