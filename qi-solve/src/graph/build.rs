//! From recorded expressions to the numbered steps of a graph.

use std::{
    collections::HashMap,
    hash::{BuildHasher, BuildHasherDefault, DefaultHasher},
    sync::Arc,
};

use qi_core::{Binary, Constant, Interval, Unary};

use super::{
    Expr, Graph, Node,
    expr::{Record, Step},
};
use crate::stop::{Stop, Stopped};

impl Graph {
    /// [`Graph::new`], unless it is stopped.
    pub(super) fn build(
        variables: &[Expr],
        outputs: &[Expr],
        stop: Stop<'_>,
    ) -> Result<Self, Stopped> {
        let unknowns = variables.iter().filter(|x| matches!(x.0.step, Step::Unknown));
        let seen: HashMap<_, _> = unknowns.map(|x| Arc::as_ptr(&x.0)).zip(0..).collect();
        assert!(seen.len() == variables.len(), "each variable needs its own `Expr::from`");
        let nodes = (0..variables.len()).map(Node::Variable).collect();
        let mut builder = Builder { nodes, seen, ..Builder::default() };
        let outputs = outputs.iter().map(|x| builder.add(x, stop)).collect::<Result<_, _>>()?;
        builder.nodes.shrink_to_fit();
        builder.constants.shrink_to_fit();
        Ok(Self {
            nodes: Arc::new(builder.nodes),
            outputs,
            constants: Arc::new(builder.constants),
            parameters: builder.parameters,
            region: variables.iter().map(Expr::bounds).collect(),
        })
    }
}

#[derive(Default)]
struct Builder {
    nodes: Vec<Node>,
    constants: Vec<Constant>,
    parameters: Vec<Interval>,
    /// The node of each record that can be reached a second time.
    seen: HashMap<*const Record, usize>,
    /// The latest node with each hash, which takes a third of the memory of the node as a key.
    by_hash: HashMap<u64, usize>,
    /// The latest constant with each nearest double.
    by_double: HashMap<u64, usize>,
    records: usize,
}

impl Builder {
    /// Adds an expression after its operands. The stack is explicit, so depth costs no recursion.
    fn add(&mut self, root: &Expr, stop: Stop<'_>) -> Result<usize, Stopped> {
        // Each task says whether its operands are done. Their nodes are then the last of `done`.
        let (mut tasks, mut done) = (vec![(root, false)], Vec::new());
        while let Some((expr @ Expr(record), is_ready)) = tasks.pop() {
            let is_shared = Arc::strong_count(record) > 1 || matches!(record.step, Step::Unknown);
            let key = Some(Arc::as_ptr(record)).filter(|_| is_shared);
            if is_ready {
                stop.poll(self.records)?;
                self.records += 1;
                let first = done.len() - record.operands.len();
                let node = self.node_for(record, &done[first..]);
                let index = self.index_of(node);
                self.seen.extend(key.map(|key| (key, index)));
                done.truncate(first);
                done.push(index);
            } else if let Some(&index) = key.and_then(|key| self.seen.get(&key)) {
                done.push(index);
            } else {
                tasks.push((expr, true));
                tasks.extend(record.operands.iter().rev().map(|operand| (operand, false)));
            }
        }
        Ok(done[0])
    }

    fn index_of(&mut self, node: Node) -> usize {
        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(node);
        let index = self.by_hash.entry(hash).or_insert(self.nodes.len());
        if self.nodes.get(*index) != Some(&node) {
            *index = self.nodes.len();
            self.nodes.push(node);
        }
        *index
    }

    /// The only rewritings are `x·x = x²` and the order in a sum or product: both keep the domain.
    fn node_for(&mut self, record: &Record, operands: &[usize]) -> Node {
        match &record.step {
            Step::Unknown => {
                self.parameters.push(record.values.bounds());
                Node::Parameter(self.parameters.len() - 1)
            }
            Step::Constant(value) => {
                let known = &mut self.constants;
                let index = self.by_double.entry(value.to_f64().to_bits()).or_insert(known.len());
                if known.get(*index) != Some(value) || !value.is_one_number() {
                    *index = known.len();
                    known.push(value.clone());
                }
                Node::Constant(*index)
            }
            &Step::Unary(f) => Node::Unary(f, operands[0]),
            &Step::Binary(f) => match (f, operands[0], operands[1]) {
                (Binary::Mul, x, y) if x == y => Node::Unary(Unary::Sqr, x),
                (Binary::Add | Binary::Mul, x, y) => Node::Binary(f, [x.max(y), x.min(y)]),
                (_, x, y) => Node::Binary(f, [x, y]),
            },
            &Step::Select(relation) => Node::Select(relation, [0, 1, 2, 3].map(|i| operands[i])),
        }
    }
}
