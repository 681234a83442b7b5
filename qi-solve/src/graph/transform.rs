//! Graphs that follow from a graph with one result: its independent parts, and its gradient.

use qi_core::{Arithmetic, Binary, Decoration, Interval, Unary};

use super::{Expr, Graph, Node};
use crate::partition::Partition;

/// A term of a sum, as a function of the listed variables alone.
pub(crate) type Part = (Vec<usize>, Graph);

impl Graph {
    /// Every node as an expression, the variables first.
    fn expressions(&self) -> Vec<Expr> {
        let mut values = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            values.push(match *node {
                Node::Variable(i) => self.region[i].into(),
                Node::Parameter(i) => self.parameters[i].into(),
                Node::Constant(i) => Expr::constant(&self.constants[i]),
                _ => node.apply(&values),
            });
        }
        values
    }

    /// The result times `sign`.
    pub(crate) fn signed(&self, sign: f64) -> Self {
        let values = self.expressions();
        let result = &values[self.outputs[0]];
        Self::new(
            &values[..self.region.len()],
            &[if sign < 0.0 { -result } else { result.clone() }],
        )
    }

    /// The result as a sum of parts that share no variable. The sum has the same domain, since only
    /// sums and defined constant factors are taken apart, and no term is dropped.
    pub(crate) fn parts(&self) -> Vec<Part> {
        let values = self.expressions();
        let is_factor = |node: usize| {
            values[node].is_constant() && values[node].0.values.decoration() == Decoration::Com
        };
        let mut weights = Adjoints::of(self);
        let (mut terms, mut within_term) = (Vec::new(), vec![false; values.len()]);
        let mut sets = Partition::new(values.len());
        for (index, node) in self.nodes.iter().enumerate().rev() {
            if let Some(weight) = weights.0[index].take() {
                match *node {
                    Node::Unary(Unary::Neg, x) => weights.add(x, -weight),
                    Node::Binary(f @ (Binary::Add | Binary::Sub), [x, y]) => {
                        weights.add(y, if f == Binary::Sub { -&weight } else { weight.clone() });
                        weights.add(x, weight);
                    }
                    Node::Binary(Binary::Mul, [x, y] | [y, x]) if is_factor(y) => {
                        weights.add(x, weight * &values[y]);
                    }
                    Node::Binary(Binary::Div, [x, y])
                        if is_factor(y) && !values[y].bounds().contains(0.0) =>
                    {
                        weights.add(x, weight / &values[y]);
                    }
                    _ => {
                        terms.push((index, weight * &values[index]));
                        within_term[index] = true;
                    }
                }
            }
            for &operand in node.operands() {
                if within_term[index] && !values[operand].is_constant() {
                    within_term[operand] = true;
                    sets.join(index, operand);
                }
            }
        }
        // A set with a variable is led by one. All other terms make up one last part.
        let count = self.region.len();
        let mut groups = vec![(Vec::new(), Vec::new()); count + 1];
        (0..count).for_each(|i| groups[sets.leader(i)].0.push(i));
        for (node, term) in terms.into_iter().rev() {
            groups[sets.leader(node).min(count)].1.push(term);
        }
        groups.retain(|(_, terms)| !terms.is_empty());
        let part = |(indices, terms): (Vec<usize>, Vec<Expr>)| {
            let variables: Vec<Expr> = indices.iter().map(|&i| values[i].clone()).collect();
            (indices, Self::new(&variables, &[terms.into_iter().sum()]))
        };
        groups.into_iter().map(part).collect()
    }

    /// `f(x) − z`, with `z` as one more variable.
    pub(crate) fn level(&self) -> Self {
        self.level_with(&self.expressions(), Vec::new())
    }

    /// [`level`](Self::level), followed by the gradient of `f`. Where all of these are defined and
    /// continuous, `f` is differentiable. `None` if it has a branch or steps.
    pub(crate) fn level_and_gradient(&self) -> Option<Self> {
        let values = self.expressions();
        let mut adjoints = Adjoints::of(self);
        for (index, node) in self.nodes.iter().enumerate().skip(self.region.len()).rev() {
            let (Some(adjoint), z) = (adjoints.0[index].take(), &values[index]) else { continue };
            let partials = match *node {
                _ if z.is_constant() => continue,
                Node::Unary(f, x) => vec![derivative(f, &values[x], z)?],
                Node::Binary(f, [x, y]) => partials(f, &values[x], &values[y], z)?.into(),
                Node::Select(..) => return None,
                Node::Variable(_) | Node::Parameter(_) | Node::Constant(_) => continue,
            };
            for (&operand, partial) in node.operands().iter().zip(partials) {
                adjoints.add(operand, &adjoint * partial);
            }
        }
        let gradient = adjoints.0.drain(..self.region.len());
        Some(self.level_with(&values, gradient.map(|g| g.unwrap_or(Expr::exact(0.0))).collect()))
    }

    fn level_with(&self, values: &[Expr], mut outputs: Vec<Expr>) -> Self {
        let z = Expr::from(Interval::<f64>::ENTIRE);
        outputs.insert(0, &values[self.outputs[0]] - &z);
        Self::new(&[&values[..self.region.len()], &[z]].concat(), &outputs)
    }
}

/// The factor with which each node enters the result.
struct Adjoints(Vec<Option<Expr>>);

impl Adjoints {
    fn of(graph: &Graph) -> Self {
        let mut adjoints = Self(vec![None; graph.nodes.len()]);
        adjoints.add(graph.outputs[0], Expr::exact(1.0));
        adjoints
    }

    fn add(&mut self, node: usize, term: Expr) {
        self.0[node] = Some(self.0[node].iter().fold(term, |term, sum| sum + term));
    }
}

/// `f′(x)` for `z = f(x)`, by a formula that is undefined at a kink or a vertical tangent.
fn derivative(f: Unary, x: &Expr, z: &Expr) -> Option<Expr> {
    use Unary::*;
    Some(match f {
        Neg => Expr::exact(-1.0),
        Recip => -z.sqr(),
        Sqr | Powi(2) => 2.0 * x,
        Powi(0) => Expr::exact(0.0),
        Powi(n) => f64::from(n) * x.powi(n.checked_sub(1)?),
        Sqrt => 0.5 / z,
        Cbrt => 1.0 / (3.0 * z.sqr()),
        Exp => z.clone(),
        Ln => x.recip(),
        Sin => x.cos(),
        Cos => -x.sin(),
        Abs => x / z,
        Asin => (1.0 - x.sqr()).sqrt().recip(),
        Acos => -(1.0 - x.sqr()).sqrt().recip(),
        Acosh => (x.sqr() - 1.0).sqrt().recip(),
        Exp2 | Exp10 | ExpM1 | Log2 | Log10 | Ln1p | Tan | Atan | Sinh | Cosh | Tanh | Asinh
        | Atanh => f.derivative(x),
        _ => return None,
    })
}

/// Likewise for `z = f(x, y)`.
fn partials(f: Binary, x: &Expr, y: &Expr, z: &Expr) -> Option<[Expr; 2]> {
    Some(match f {
        Binary::Add => [1.0, 1.0].map(Expr::exact),
        Binary::Sub => [1.0, -1.0].map(Expr::exact),
        Binary::Mul => [y.clone(), x.clone()],
        Binary::Div => [y.recip(), -z / y],
        Binary::Powf => [y * x.powf(y - 1.0), z * x.ln()],
        Binary::Hypot => [x / z, y / z],
        Binary::Atan2 => [y.clone(), -x].map(|side| side / (x.sqr() + y.sqr())),
        _ => return None,
    })
}
