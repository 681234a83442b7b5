//! A function as data: its steps in order, each distinct one once.

mod evaluate;
mod expr;
mod function;
mod transform;

use std::{collections::HashMap, sync::Arc};

use qi_core::{Binary, Constant, Interval, Relation, Unary};

pub use evaluate::Evaluator;
pub use expr::Expr;
use expr::{Record, Step};
pub use function::{Function, Outputs, Region};

/// A function of several variables on a box, with shared subexpressions and exact literals.
///
/// It can be evaluated in any arithmetic at any precision, and is what every solver works on.
#[derive(Clone, Debug)]
pub struct Graph {
    /// The variables come first, and every node comes after its operands.
    pub(crate) nodes: Vec<Node>,
    pub(crate) outputs: Vec<usize>,
    pub(crate) constants: Vec<Constant>,
    parameters: Vec<Interval>,
    region: Vec<Interval>,
}

/// One step. Operands are indices of nodes, and each kind of leaf has its own numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Node {
    Variable(usize),
    Parameter(usize),
    Constant(usize),
    Unary(Unary, usize),
    Binary(Binary, [usize; 2]),
    /// The two sides of the comparison, the value where it holds, and the value elsewhere.
    Select(Relation, [usize; 4]),
}

impl Node {
    pub(crate) fn operands(&self) -> &[usize] {
        match self {
            Self::Variable(_) | Self::Parameter(_) | Self::Constant(_) => &[],
            Self::Unary(_, x) => std::slice::from_ref(x),
            Self::Binary(_, operands) => operands,
            Self::Select(_, operands) => operands,
        }
    }
}

impl Graph {
    /// Records `f` on a region, with all the branches that it may take there.
    pub fn trace<R: Region, Shape>(f: impl Function<R, Shape>, region: R) -> Self {
        let variables: Vec<Expr> = region.intervals().iter().map(|&x| x.into()).collect();
        Self::new(&variables, &f.call(&variables).into_vec())
    }

    /// The function that takes `variables` to `outputs`, on the bounds of the variables.
    ///
    /// Make each variable with `Expr::from(interval)`. Any other unknown that the outputs use
    /// becomes a parameter.
    ///
    /// # Panics
    ///
    /// If a variable was made in another way, or is a clone of another, as in `vec![x; n]`.
    pub fn new(variables: &[Expr], outputs: &[Expr]) -> Self {
        let unknowns = variables.iter().filter(|x| matches!(x.0.step, Step::Unknown));
        let seen: HashMap<_, _> = unknowns.map(|x| Arc::as_ptr(&x.0)).zip(0..).collect();
        assert!(seen.len() == variables.len(), "each variable needs its own `Expr::from`");
        let graph = Self {
            nodes: (0..variables.len()).map(Node::Variable).collect(),
            outputs: Vec::new(),
            constants: Vec::new(),
            parameters: Vec::new(),
            region: variables.iter().map(Expr::bounds).collect(),
        };
        let mut builder = Builder { graph, seen, nodes: HashMap::new(), constants: HashMap::new() };
        builder.graph.outputs = outputs.iter().map(|output| builder.add(output)).collect();
        builder.graph
    }

    /// The interval of each variable.
    pub fn region(&self) -> &[Interval] {
        &self.region
    }

    /// The number of results.
    pub fn output_count(&self) -> usize {
        self.outputs.len()
    }

    /// The interval of each parameter, in the order of their first use.
    pub fn parameters(&self) -> &[Interval] {
        &self.parameters
    }
}

struct Builder {
    graph: Graph,
    seen: HashMap<*const Record, usize>,
    nodes: HashMap<Node, usize>,
    /// The latest constant with each nearest double.
    constants: HashMap<u64, usize>,
}

impl Builder {
    /// Adds an expression after its operands. The stack is explicit, so depth costs no recursion.
    fn add(&mut self, root: &Expr) -> usize {
        let mut stack = vec![root];
        while let Some(&top) = stack.last() {
            let is_new = |x: &&Expr| !self.seen.contains_key(&Arc::as_ptr(&x.0));
            if !is_new(&top) {
                stack.pop();
            } else if let Some(operand) = top.0.operands.iter().find(is_new) {
                stack.push(operand);
            } else {
                let node = self.node_for(&top.0);
                let index = *self.nodes.entry(node).or_insert_with(|| {
                    self.graph.nodes.push(node);
                    self.graph.nodes.len() - 1
                });
                self.seen.insert(Arc::as_ptr(&top.0), index);
            }
        }
        self.seen[&Arc::as_ptr(&root.0)]
    }

    /// The only rewritings are `x·x = x²` and the order in a sum or product: both keep the domain.
    fn node_for(&mut self, record: &Record) -> Node {
        let operand = |i: usize| self.seen[&Arc::as_ptr(&record.operands[i].0)];
        match &record.step {
            Step::Unknown => {
                self.graph.parameters.push(record.values.bounds());
                Node::Parameter(self.graph.parameters.len() - 1)
            }
            Step::Constant(value) => {
                let known = &mut self.graph.constants;
                let index = self.constants.entry(value.to_f64().to_bits()).or_insert(known.len());
                if known.get(*index) != Some(value) || !value.is_one_number() {
                    *index = known.len();
                    known.push(value.clone());
                }
                Node::Constant(*index)
            }
            &Step::Unary(f) => Node::Unary(f, operand(0)),
            &Step::Binary(f) => match (f, operand(0), operand(1)) {
                (Binary::Mul, x, y) if x == y => Node::Unary(Unary::Sqr, x),
                (Binary::Add | Binary::Mul, x, y) => Node::Binary(f, [x.max(y), x.min(y)]),
                (_, x, y) => Node::Binary(f, [x, y]),
            },
            &Step::Select(relation) => Node::Select(relation, [0, 1, 2, 3].map(operand)),
        }
    }
}
