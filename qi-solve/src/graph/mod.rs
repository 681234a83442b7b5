//! A function as data: its steps in order, each distinct one once.

mod boxes;
mod build;
mod evaluate;
mod expr;
mod function;
mod transform;

use std::sync::Arc;

use qi_core::{Binary, Constant, Interval, Relation, Unary};

pub use boxes::BoxesError;
pub use evaluate::Evaluator;
pub use expr::Expr;
pub use function::{Function, Outputs, Region};

use crate::stop::Stop;

/// A function of several variables on a box, with shared subexpressions and exact literals.
///
/// It can be evaluated in any arithmetic at any precision, and is what every solver works on.
/// Two graphs are equal if they take the same steps in the same order, on the same intervals.
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    /// The variables come first, and every node comes after its operands.
    pub(crate) nodes: Arc<Vec<Node>>,
    pub(crate) outputs: Vec<usize>,
    pub(crate) constants: Arc<Vec<Constant>>,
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

    /// The same operation, with its operands in another numbering.
    fn renumbered(self, number: impl Fn(usize) -> usize) -> Self {
        match self {
            Self::Unary(f, x) => Self::Unary(f, number(x)),
            Self::Binary(f, operands) => Self::Binary(f, operands.map(number)),
            Self::Select(relation, operands) => Self::Select(relation, operands.map(number)),
            leaf => leaf,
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
        Self::build(variables, outputs, Stop::NEVER).expect("nothing stops it")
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
