//! A graph's values in any arithmetic.

use qi_core::{Arithmetic, Binary, Enclosure, Interval};

use super::{Graph, Node};
use crate::stop::{Stop, Stopped};

/// Evaluates a [`Graph`] many times, and what does not depend on the variables only once.
#[derive(Clone, Debug)]
pub struct Evaluator<'a, E> {
    graph: &'a Graph,
    /// The variables come first. A register is used again after the last reader of its value, so
    /// that a long sum needs only a few.
    registers: Vec<E>,
    /// One for each node that depends on a variable.
    instructions: Vec<Instruction>,
    /// The register of each result.
    results: Vec<usize>,
}

#[derive(Clone, Debug)]
struct Instruction {
    /// With registers for operands.
    operation: Node,
    /// No operand's, unless that is the first of a binary operation, which is read for the last time.
    target: usize,
}

/// Hands out registers to the nodes of a graph.
struct Allocator<E> {
    registers: Vec<E>,
    free: Vec<usize>,
    register_of: Vec<usize>,
    /// For each node; `usize::MAX` if its value must stay.
    last_reader: Vec<usize>,
}

impl<E: Arithmetic> Allocator<E> {
    /// Finds a register for the value of a node, and frees those that it is the last to read.
    fn assign(&mut self, index: usize, node: &Node) -> usize {
        self.register_of[index] = match *node {
            Node::Binary(_, [x, y]) if x != y && self.last_reader[x] == index => {
                self.last_reader[x] = usize::MAX;
                self.register_of[x]
            }
            _ => self.free.pop().unwrap_or_else(|| {
                self.registers.push(E::exact(0.0));
                self.registers.len() - 1
            }),
        };
        for &operand in node.operands() {
            if self.last_reader[operand] == index {
                self.last_reader[operand] = usize::MAX;
                self.free.push(self.register_of[operand]);
            }
        }
        self.register_of[index]
    }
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

    /// [`evaluate`](Self::evaluate), unless it is stopped.
    pub(crate) fn try_evaluate<E: Enclosure>(
        &self,
        x: &[E],
        stop: Stop<'_>,
    ) -> Result<Vec<E>, Stopped> {
        self.try_evaluator(|parameter| parameter.convert().into(), stop)?.try_evaluate(x, stop)
    }

    /// Prepares evaluations in any arithmetic. `parameter` gives the number that stands for each
    /// of the [`parameters`](Self::parameters), in their order.
    pub fn evaluator<E: Arithmetic>(
        &self,
        parameter: impl FnMut(Interval) -> E,
    ) -> Evaluator<'_, E> {
        self.try_evaluator(parameter, Stop::NEVER).expect("nothing stops it")
    }

    pub(crate) fn try_evaluator<E: Arithmetic>(
        &self,
        mut parameter: impl FnMut(Interval) -> E,
        stop: Stop<'_>,
    ) -> Result<Evaluator<'_, E>, Stopped> {
        let (count, variables) = (self.nodes.len(), self.region.len());
        let (mut varies, mut last_reader) = (vec![true; count], vec![0; count]);
        let nodes = || self.nodes.iter().enumerate().skip(variables);
        for (index, node) in nodes() {
            stop.poll(index)?;
            varies[index] = node.operands().iter().any(|&operand| varies[operand]);
            for &operand in node.operands() {
                // A fixed value that a varying node reads is needed in every evaluation.
                let reader = if varies[index] == varies[operand] { index } else { usize::MAX };
                last_reader[operand] = last_reader[operand].max(reader);
            }
        }
        self.outputs.iter().for_each(|&output| last_reader[output] = usize::MAX);

        let (registers, register_of) = (vec![E::exact(0.0); variables], (0..count).collect());
        let mut allocator = Allocator { registers, free: Vec::new(), register_of, last_reader };
        for (turn, (index, node)) in nodes().filter(|(index, _)| !varies[*index]).enumerate() {
            stop.poll(turn)?;
            let value = match node.renumbered(|operand| allocator.register_of[operand]) {
                Node::Parameter(i) => parameter(self.parameters[i]),
                Node::Constant(i) => E::constant(&self.constants[i]),
                operation => operation.apply(&allocator.registers),
            };
            let target = allocator.assign(index, node);
            allocator.registers[target] = value;
        }
        let mut instructions = Vec::new();
        for (index, node) in nodes().filter(|(index, _)| varies[*index]) {
            stop.poll(instructions.len())?;
            let node = match *node {
                // A form adds a constant to itself with less work than the other way round.
                Node::Binary(f @ (Binary::Add | Binary::Mul), [x, y]) if !varies[x] => {
                    Node::Binary(f, [y, x])
                }
                node => node,
            };
            let operation = node.renumbered(|operand| allocator.register_of[operand]);
            instructions.push(Instruction { operation, target: allocator.assign(index, &node) });
        }
        let results = self.outputs.iter().map(|&output| allocator.register_of[output]).collect();
        Ok(Evaluator { graph: self, registers: allocator.registers, instructions, results })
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

impl Instruction {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run<E: Arithmetic>(&self, registers: &mut [E]) {
        let (before, rest) = registers.split_at_mut(self.target);
        let (value, after) = rest.split_first_mut().expect("the target is a register");
        let operand = |x: usize| before.get(x).unwrap_or_else(|| &after[x - self.target - 1]);
        match self.operation {
            Node::Unary(f, x) => value.__set_unary(f, operand(x)),
            Node::Binary(f, [x, y]) if x == self.target || E::__WORKS_IN_PLACE => {
                if x != self.target {
                    value.__copy_from(operand(x));
                }
                value.binary_assign(f, operand(y));
            }
            Node::Binary(f, [x, y]) => *value = operand(x).binary(f, operand(y)),
            operation => registers[self.target] = operation.apply(registers),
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
        self.try_evaluate(x, Stop::NEVER).expect("nothing stops it")
    }

    pub(crate) fn try_evaluate(&mut self, x: &[E], stop: Stop<'_>) -> Result<Vec<E>, Stopped> {
        let (count, registers) = (self.graph.region.len(), &mut self.registers);
        assert_eq!(x.len(), count, "the function takes {count} arguments");
        registers[..count].clone_from_slice(x);
        for (turn, instruction) in self.instructions.iter().enumerate() {
            stop.poll(turn)?;
            instruction.run(registers);
        }
        Ok(self.results().cloned().collect())
    }

    /// Evaluates on the box that has these sides.
    #[inline(always)]
    pub(super) fn run_on(&mut self, side: impl Fn(usize) -> Interval<E::Backend>)
    where
        E: Enclosure,
    {
        for index in 0..self.graph.region.len() {
            self.registers[index].__set_input(side(index));
        }
        for instruction in &self.instructions {
            instruction.run(&mut self.registers);
        }
    }

    /// The results of the latest evaluation.
    #[inline(always)]
    pub(super) fn results(&self) -> impl Iterator<Item = &E> {
        self.results.iter().map(|&result| &self.registers[result])
    }
}
