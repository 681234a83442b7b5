//! Graphs that follow from a graph with one result: its independent parts, and its gradient.

use qi_core::{Arithmetic, Binary, Decoration, Interval, Unary};

use super::{Expr, Graph, Node};
use crate::{
    partition::Partition,
    stop::{Scratch, Stop, Stopped},
};

/// A term of a sum, as a function of the listed variables alone.
pub(crate) type Part = (Vec<usize>, Graph);

impl Graph {
    /// Every node as an expression, the variables first.
    fn expressions(&self, stop: Stop<'_>) -> Result<Scratch<Expr>, Stopped> {
        let mut values = stop.scratch(Vec::with_capacity(self.nodes.len()));
        for node in self.nodes.iter() {
            stop.poll(values.len())?;
            let value = match *node {
                Node::Variable(i) => self.region[i].into(),
                Node::Parameter(i) => self.parameters[i].into(),
                Node::Constant(i) => Expr::constant(&self.constants[i]),
                _ => node.apply(&values),
            };
            values.push(value);
        }
        Ok(values)
    }

    /// The result times `sign`.
    pub(crate) fn signed(&self, sign: f64, stop: Stop<'_>) -> Result<Self, Stopped> {
        if sign > 0.0 {
            return Ok(self.clone());
        }
        let mut nodes = Vec::with_capacity(self.nodes.len() + 1);
        for (turn, run) in self.nodes.chunks(1024).enumerate() {
            stop.per(run.len()).poll(turn)?;
            nodes.extend_from_slice(run);
        }
        nodes.push(Node::Unary(Unary::Neg, self.outputs[0]));
        Ok(Self { outputs: vec![nodes.len() - 1], nodes: nodes.into(), ..self.clone() })
    }

    /// The result as a sum of parts that share no variable. The sum has the same domain, since only
    /// sums and defined constant factors are taken apart, and no term is dropped.
    pub(crate) fn parts(&self, stop: Stop<'_>) -> Result<Scratch<Part>, Stopped> {
        let values = self.expressions(stop)?;
        let is_factor = |node: usize| {
            values[node].is_constant() && values[node].decoration() == Decoration::Com
        };
        let mut weights = Adjoints::of(self, stop);
        let (mut terms, mut within_term) = (stop.scratch(Vec::new()), vec![false; values.len()]);
        let mut sets = Partition::new(values.len());
        for (index, node) in self.nodes.iter().enumerate().rev() {
            stop.poll(index)?;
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
        let mut groups = stop.scratch(vec![(Vec::new(), None::<Expr>); count + 1]);
        (0..count).for_each(|i| groups[sets.leader(i)].0.push(i));
        while let Some((node, term)) = terms.pop() {
            stop.poll(terms.len())?;
            let sum = &mut groups[sets.leader(node).min(count)].1;
            *sum = Some(sum.iter().fold(term, |term, sum| sum + term));
        }
        let mut parts = stop.scratch(Vec::new());
        for (turn, (indices, sum)) in groups.iter().enumerate() {
            let Some(sum) = sum else { continue };
            stop.per(64).poll(turn)?;
            let variables: Vec<Expr> = indices.iter().map(|&i| values[i].clone()).collect();
            parts
                .push((indices.clone(), Self::build(&variables, std::slice::from_ref(sum), stop)?));
        }
        // The sums may be the last to hold the expressions, however few they are.
        weights.0.extend(groups.drain(..).map(|(_, sum)| sum));
        Ok(parts)
    }

    /// `f(x) − z`, with `z` as one more variable.
    pub(crate) fn level(&self, stop: Stop<'_>) -> Result<Self, Stopped> {
        self.level_with(self.expressions(stop)?, Vec::new(), stop)
    }

    /// [`level`](Self::level), followed by the gradient of `f`. Where all of these are defined and
    /// continuous, `f` is differentiable. `None` if it has a branch or steps.
    pub(crate) fn level_and_gradient(&self, stop: Stop<'_>) -> Result<Option<Self>, Stopped> {
        let values = self.expressions(stop)?;
        let mut adjoints = Adjoints::of(self, stop);
        for (index, node) in self.nodes.iter().enumerate().skip(self.region.len()).rev() {
            stop.poll(index)?;
            let (Some(adjoint), z) = (adjoints.0[index].take(), &values[index]) else { continue };
            let partials = match *node {
                _ if z.is_constant() => continue,
                Node::Unary(f, x) => derivative(f, &values[x], z).map(|partial| vec![partial]),
                Node::Binary(f, [x, y]) => partials(f, &values[x], &values[y], z).map(Vec::from),
                Node::Select(..) => None,
                Node::Variable(_) | Node::Parameter(_) | Node::Constant(_) => continue,
            };
            let Some(partials) = partials else { return Ok(None) };
            for (&operand, partial) in node.operands().iter().zip(partials) {
                adjoints.add(operand, &adjoint * partial);
            }
        }
        let gradient = adjoints.0.drain(..self.region.len());
        let gradient = gradient.map(|g| g.unwrap_or(Expr::exact(0.0))).collect();
        self.level_with(values, gradient, stop).map(Some)
    }

    fn level_with(
        &self,
        mut values: Scratch<Expr>,
        mut outputs: Vec<Expr>,
        stop: Stop<'_>,
    ) -> Result<Self, Stopped> {
        let z = Expr::from(Interval::<f64>::ENTIRE);
        outputs.insert(0, &values[self.outputs[0]] - &z);
        let graph = Self::build(&[&values[..self.region.len()], &[z]].concat(), &outputs, stop);
        // They hold many expressions, and are freed with the others.
        values.append(&mut outputs);
        graph
    }
}

/// The factor with which each node enters the result.
struct Adjoints(Scratch<Option<Expr>>);

impl Adjoints {
    fn of(graph: &Graph, stop: Stop<'_>) -> Self {
        let mut adjoints = Self(stop.scratch(vec![None; graph.nodes.len()]));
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
