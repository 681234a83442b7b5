//! From a graph to a program.

use std::collections::{BTreeMap, HashMap};

use qi_core::{Arithmetic, Binary, Decorated, Decoration, Interval, Unary};

use super::{
    Edge, Op, Program,
    polynomial::{MAX_DEGREE, Polynomial},
};
use crate::{
    boxes::point,
    graph::{Graph, Node},
    stop::{Stop, Stopped},
};

/// How far a program may depart from the way that its function was written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rewriting {
    /// Sums are flattened. The bounds are much like those of plain interval arithmetic.
    Sums,
    /// Polynomials in one number are also recognised, and bounded by their exact range.
    Polynomials,
}

/// A shared sum with more terms than this is computed once, not copied into its readers.
const COPIED_TERMS: usize = 4;
/// A factor is not distributed over more terms than this, which keeps the time to compile linear.
const SCALED_TERMS: usize = 1024;
/// `(w·x)ⁿ` is not taken apart unless `wⁿ` has such a size: it or `xⁿ` might overflow or underflow.
const MODERATE: std::ops::Range<f64> = 1e-150..1e150;

/// `constant + Σ weight·stepᵖᵒʷᵉʳ`, keyed by step and power. Each interval encloses one real
/// number. A term stays when its weight cancels, since its step may be undefined somewhere.
#[derive(Clone)]
struct Combination {
    constant: Interval,
    terms: BTreeMap<(usize, usize), Interval>,
}

impl Combination {
    fn constant(constant: Interval) -> Self {
        Self { constant, terms: BTreeMap::new() }
    }

    fn term(weight: Interval, step: usize, power: usize) -> Self {
        Self { constant: Interval::ZERO, terms: [((step, power), weight)].into() }
    }

    fn of(step: usize) -> Self {
        Self::term(point(1.0), step, 1)
    }

    fn as_constant(&self) -> Option<Interval> {
        self.terms.is_empty().then_some(self.constant)
    }

    fn as_term(&self) -> Option<(Interval, usize, usize)> {
        let (&(step, power), &weight) = self.terms.first_key_value()?;
        (self.terms.len() == 1 && self.constant == Interval::ZERO).then_some((weight, step, power))
    }

    fn plus(self, other: Self) -> Self {
        let (mut long, short) =
            if self.terms.len() >= other.terms.len() { (self, other) } else { (other, self) };
        long.constant += short.constant;
        for (key, weight) in short.terms {
            *long.terms.entry(key).or_insert(Interval::ZERO) += weight;
        }
        long
    }

    /// The product with a power of the only step in `self`. Two sums are never multiplied out:
    /// that would lose the accuracy of a factored form near its roots.
    fn times_term(&self, term: &Self) -> Option<Self> {
        let (factor, base, shift) = term.as_term()?;
        let fits = |&(step, power): &(usize, usize)| step == base && power + shift <= MAX_DEGREE;
        self.terms.keys().all(fits).then(|| {
            let shifted = self.terms.iter().map(|(&(_, k), w)| ((base, k + shift), w * factor));
            let terms = shifted.chain([((base, shift), self.constant * factor)]);
            let terms = terms.filter(|&((_, k), w)| k > shift || w != Interval::ZERO).collect();
            Self { constant: Interval::ZERO, terms }
        })
    }
}

/// What makes two steps the same function.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Unary(Unary, usize),
    Binary(Binary, [usize; 2]),
    /// Only exact coefficients: two equal intervals may enclose different numbers.
    Polynomial(usize, Vec<u64>),
}

struct Compiler<'a> {
    program: Program,
    rewriting: Rewriting,
    stop: Stop<'a>,
    known: HashMap<Key, usize>,
    /// For each node of the graph: its value, how many readers are yet to come, and its own step.
    values: Vec<Combination>,
    readers: Vec<usize>,
    steps: Vec<Option<usize>>,
}

impl Program {
    pub fn new(graph: &Graph, rewriting: Rewriting, stop: Stop<'_>) -> Result<Self, Stopped> {
        // A node may scale many terms, or find the turns of a polynomial.
        let stop = stop.per(64);
        let variables = graph.region().len();
        let mut compiler = Compiler {
            program: Self::with_inputs(variables, graph.parameters()),
            rewriting,
            stop,
            known: HashMap::new(),
            values: Vec::new(),
            readers: vec![0; graph.nodes.len()],
            steps: vec![None; graph.nodes.len()],
        };
        for &node in graph.nodes.iter().flat_map(Node::operands).chain(&graph.outputs) {
            compiler.readers[node] += 1;
        }
        for (index, node) in graph.nodes.iter().enumerate() {
            stop.poll(index)?;
            let mut value = match *node {
                Node::Variable(i) => Combination::of(i),
                Node::Parameter(i) => Combination::of(variables + i),
                Node::Constant(i) => compiler.fold(Decorated::constant(&graph.constants[i])),
                Node::Unary(f, x) => compiler.unary(f, x),
                Node::Binary(f, [x, y]) => compiler.binary(f, x, y),
                Node::Select(relation, operands) => {
                    let operands = operands.map(|node| compiler.step_of(node));
                    Combination::of(compiler.push(Op::Select(relation), &operands))
                }
            };
            if compiler.readers[index] > 1 && value.terms.len() > COPIED_TERMS {
                value = Combination::of(compiler.materialise(value));
            }
            compiler.values.push(value);
        }
        for (turn, &output) in graph.outputs.iter().enumerate() {
            stop.poll(turn)?;
            let value = compiler.take(output);
            let edges = compiler.edges_for(&value);
            let sum = compiler.program.push(Op::Sum(value.constant), edges);
            compiler.program.outputs.push(sum);
        }
        if stop.has_stopped() {
            return Err(Stopped);
        }
        compiler.program.mark_required();
        compiler.program.steps.shrink_to_fit();
        compiler.program.edges.shrink_to_fit();
        Ok(compiler.program)
    }
}

impl Compiler<'_> {
    /// The value of a node, which its last reader gets without a copy.
    fn take(&mut self, node: usize) -> Combination {
        self.readers[node] -= 1;
        if self.readers[node] > 0 {
            return self.values[node].clone();
        }
        std::mem::replace(&mut self.values[node], Combination::constant(Interval::EMPTY))
    }

    fn step_of(&mut self, node: usize) -> usize {
        let value = self.take(node);
        let step = self.steps[node].unwrap_or_else(|| self.materialise(value));
        *self.steps[node].insert(step)
    }

    fn push(&mut self, op: Op, operands: &[usize]) -> usize {
        self.program.push(op, operands.iter().map(|&from| Edge::new(from, point(1.0))))
    }

    fn shared(&mut self, key: Key, op: impl FnOnce() -> Op, operands: &[usize]) -> usize {
        if let Some(&step) = self.known.get(&key) {
            return step;
        }
        let step = self.push(op(), operands);
        self.known.insert(key, step);
        step
    }

    fn fold(&mut self, value: Decorated) -> Combination {
        if value.decoration() >= Decoration::Def {
            Combination::constant(value.bounds())
        } else {
            Combination::of(self.push(Op::Doubtful(value.bounds()), &[]))
        }
    }

    /// Applies a product with a constant, or a quotient by one, to each term.
    fn scaled(&mut self, node: usize, scale: impl Fn(Interval) -> Interval) -> Combination {
        let mut value = if self.values[node].terms.len() > SCALED_TERMS {
            Combination::of(self.step_of(node))
        } else {
            self.take(node)
        };
        value.constant = scale(value.constant);
        value.terms.values_mut().for_each(|weight| *weight = scale(*weight));
        value
    }

    fn unary(&mut self, f: Unary, x: usize) -> Combination {
        if let Some(x) = self.values[x].as_constant() {
            return self.fold(Decorated::from(x).unary(f));
        }
        let exponent = match f {
            Unary::Neg => return self.scaled(x, |weight| -weight),
            Unary::Powi(1) => return self.take(x),
            Unary::Powi(-1) => return self.unary(Unary::Recip, x),
            Unary::Sqr => Some(2),
            Unary::Powi(n @ 2..) => Some(n),
            _ => None,
        };
        if let (Some(n), Some((weight, base, power))) = (exponent, self.values[x].as_term())
            && self.rewriting == Rewriting::Polynomials
            && power.saturating_mul(n as usize) <= MAX_DEGREE
            && let weight = weight.powi(n)
            && MODERATE.contains(&weight.mag())
        {
            return Combination::term(weight, base, power * n as usize);
        }
        let x = self.step_of(x);
        match exponent {
            Some(n @ ..=2) => Combination::of(self.power(x, n as usize)),
            _ => Combination::of(self.shared(Key::Unary(f, x), || Op::Unary(f), &[x])),
        }
    }

    fn binary(&mut self, f: Binary, x: usize, y: usize) -> Combination {
        let is_exponent = |y: Interval| y == point(f64::from(y.sup() as i32));
        match (f, self.values[x].as_constant(), self.values[y].as_constant()) {
            (_, Some(x), Some(y)) => self.fold(Decorated::from(x).binary(f, &y.into())),
            (Binary::Add, ..) => self.take(x).plus(self.take(y)),
            (Binary::Sub, ..) => self.take(x).plus(self.scaled(y, |weight| -weight)),
            (Binary::Mul, Some(factor), _) => self.scaled(y, |weight| weight * factor),
            (Binary::Mul, _, Some(factor)) => self.scaled(x, |weight| weight * factor),
            (Binary::Mul, ..) => self.product(x, y),
            (Binary::Div, _, Some(y)) if !y.contains(0.0) => self.scaled(x, |weight| weight / y),
            (Binary::Div, Some(factor), _) => {
                let y = self.step_of(y);
                let recip =
                    self.shared(Key::Unary(Unary::Recip, y), || Op::Unary(Unary::Recip), &[y]);
                Combination::term(factor, recip, 1)
            }
            (Binary::Powf, _, Some(n)) if is_exponent(n) => {
                self.unary(Unary::Powi(n.sup() as i32), x)
            }
            (Binary::Powf, _, Some(half)) if half == point(0.5) => self.unary(Unary::Sqrt, x),
            _ => {
                let operands = [self.step_of(x), self.step_of(y)];
                Combination::of(self.shared(Key::Binary(f, operands), || Op::Binary(f), &operands))
            }
        }
    }

    fn product(&mut self, x: usize, y: usize) -> Combination {
        let (a, b) = (&self.values[x], &self.values[y]);
        if self.rewriting == Rewriting::Polynomials
            && let Some(polynomial) = a.times_term(b).or_else(|| b.times_term(a))
        {
            return polynomial;
        }
        // Constant factors move outside, so that `2xy` and `3xy` share their product.
        let [(a, x), (b, y)] = [x, y].map(|node| match self.values[node].as_term() {
            Some((weight, base, power)) => (weight, self.power(base, power)),
            None => (point(1.0), self.step_of(node)),
        });
        let operands = [x.min(y), x.max(y)];
        let step = if x == y {
            self.power(x, 2)
        } else {
            self.shared(Key::Binary(Binary::Mul, operands), || Op::Product, &operands)
        };
        Combination::term(a * b, step, 1)
    }

    fn power(&mut self, base: usize, power: usize) -> usize {
        let f = match power {
            1 => return base,
            2 => Unary::Sqr,
            _ => Unary::Powi(power as i32),
        };
        self.shared(Key::Unary(f, base), || Op::Unary(f), &[base])
    }

    fn materialise(&mut self, value: Combination) -> usize {
        match self.edges_for(&value)[..] {
            [Edge { from, unit: 1, .. }] if value.constant == Interval::ZERO => from,
            ref edges => self.program.push(Op::Sum(value.constant), edges.iter().copied()),
        }
    }

    /// The terms of a sum, each from a different step. Some are missing if the work is stopped.
    fn edges_for(&mut self, value: &Combination) -> Vec<Edge> {
        let inputs = self.program.inputs;
        let matters = |&(&(step, _), weight): &(&(usize, usize), &Interval)| {
            step >= inputs || *weight != Interval::ZERO
        };
        let terms: Vec<_> = value.terms.iter().filter(matters).map(|(&k, &w)| (k, w)).collect();
        let mut weights: BTreeMap<usize, Interval> = BTreeMap::new();
        let mut add = |step, weight| *weights.entry(step).or_insert(Interval::ZERO) += weight;
        for (turn, powers) in terms.chunk_by(|a, b| a.0.0 == b.0.0).enumerate() {
            if let Err(Stopped) = self.stop.poll(turn) {
                break;
            }
            let ((base, degree), leading) = powers[powers.len() - 1];
            if powers.len() == 1
                || leading.contains(0.0)
                || !powers.iter().all(|(_, weight)| weight.is_common())
            {
                powers.iter().for_each(|&((_, k), weight)| add(self.power(base, k), weight));
                continue;
            }
            // With a positive leading coefficient, `p` and `−p` share a step.
            let sign = point(leading.sup().signum());
            let mut coefficients = vec![Interval::ZERO; degree + 1];
            powers.iter().for_each(|&((_, k), weight)| coefficients[k] = weight * sign);
            let op = || Op::Polynomial(Box::new(Polynomial::new(&coefficients)));
            let step = if coefficients.iter().all(Interval::is_singleton) {
                let bits = coefficients.iter().map(|c| c.sup().to_bits()).collect();
                self.shared(Key::Polynomial(base, bits), op, &[base])
            } else {
                self.push(op(), &[base])
            };
            add(step, sign);
        }
        weights.into_iter().map(|(from, weight)| Edge::new(from, weight)).collect()
    }
}
