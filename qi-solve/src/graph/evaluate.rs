//! A graph's values in any arithmetic.

use qi_core::{Arithmetic, Enclosure, Interval};

use super::{Graph, Node};

/// Evaluates a [`Graph`] many times, and what does not depend on the variables only once.
#[derive(Clone, Debug)]
pub struct Evaluator<'a, E> {
    graph: &'a Graph,
    values: Vec<E>,
    /// The nodes that depend on a variable, each with whether it is the last to read its first
    /// operand. If so it works in place, and a long sum of forms takes linear memory.
    steps: Vec<(usize, bool)>,
}

impl Graph {
    /// The results at `x` in an enclosure, for every value of the parameters.
    ///
    /// # Panics
    ///
    /// If `x` does not have one entry for each variable.
    pub fn evaluate<E: Enclosure>(&self, x: &[E]) -> Vec<E> {
        self.evaluator(|parameter| parameter.convert().into()).evaluate(x)
    }

    /// Prepares evaluations in any arithmetic. `parameter` gives the number that stands for each
    /// of the [`parameters`](Self::parameters), in their order.
    pub fn evaluator<E: Arithmetic>(
        &self,
        mut parameter: impl FnMut(Interval) -> E,
    ) -> Evaluator<'_, E> {
        let mut last_reader = vec![0; self.nodes.len()];
        for (index, node) in self.nodes.iter().enumerate() {
            node.operands().iter().for_each(|&operand| last_reader[operand] = index);
        }
        self.outputs.iter().for_each(|&output| last_reader[output] = usize::MAX);

        let (mut values, mut varies, mut steps) = (Vec::new(), Vec::new(), Vec::new());
        for (index, node) in self.nodes.iter().enumerate() {
            let reads_a_variable = node.operands().iter().any(|&operand| varies[operand]);
            varies.push(reads_a_variable || matches!(node, Node::Variable(_)));
            if reads_a_variable {
                let in_place = matches!(*node, Node::Binary(_, [x, y])
                    if x != y && varies[x] && last_reader[x] == index);
                steps.push((index, in_place));
            }
            values.push(match *node {
                _ if varies[index] => E::exact(0.0),
                Node::Parameter(i) => parameter(self.parameters[i]),
                Node::Constant(i) => E::constant(&self.constants[i]),
                _ => node.apply(&values),
            });
        }
        Evaluator { graph: self, values, steps }
    }
}

impl Node {
    /// The value of an operation, from those of the nodes before it.
    pub(super) fn apply<E: Arithmetic>(&self, values: &[E]) -> E {
        match *self {
            Self::Unary(f, x) => values[x].unary(f),
            Self::Binary(f, [x, y]) => values[x].binary(f, &values[y]),
            Self::Select(relation, [x, y, then, otherwise]) => {
                let (then, otherwise) = (values[then].clone(), values[otherwise].clone());
                values[x].select(relation, &values[y], then, otherwise)
            }
            Self::Variable(_) | Self::Parameter(_) | Self::Constant(_) => {
                unreachable!("a leaf has no operation")
            }
        }
    }
}

impl<E: Arithmetic> Evaluator<'_, E> {
    /// The results at `x`.
    ///
    /// # Panics
    ///
    /// If `x` does not have one entry for each variable.
    pub fn evaluate(&mut self, x: &[E]) -> Vec<E> {
        let count = self.graph.region.len();
        assert_eq!(x.len(), count, "the function takes {count} arguments");
        self.values[..count].clone_from_slice(x);
        for &(index, in_place) in &self.steps {
            self.values[index] = match self.graph.nodes[index] {
                Node::Binary(f, [x, y]) if in_place => {
                    let mut value = std::mem::replace(&mut self.values[x], E::exact(0.0));
                    value.binary_assign(f, &self.values[y]);
                    value
                }
                node => node.apply(&self.values),
            };
        }
        self.graph.outputs.iter().map(|&output| self.values[output].clone()).collect()
    }
}
