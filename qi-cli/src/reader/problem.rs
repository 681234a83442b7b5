//! What the readers find.

use qi::{Arithmetic, Constant, Expr, Graph, Interval};

use super::Domain;
use crate::source::Refusal;

/// The proof of a root takes at least the square of this in time, and dense matrices of this order
/// unless the system is sparse.
const MAX_SYSTEM: usize = 5_000;

/// One unknown number.
#[derive(Clone)]
pub struct Unknown {
    pub value: Expr,
    pub domain: Domain,
    /// The offset at which it is declared.
    pub at: usize,
}

impl Unknown {
    pub fn new(domain: Domain, at: usize) -> Self {
        Self { value: domain.outer.into(), domain, at }
    }
}

/// Each formula comes with the offset at which it starts.
#[derive(Default)]
pub struct Problem {
    pub names: Vec<String>,
    pub variables: Vec<Unknown>,
    /// The intervals that are written in formulas.
    pub parameters: Vec<Unknown>,
    pub objective: Option<(usize, Expr)>,
    /// The left side minus the right.
    pub equations: Vec<(usize, Expr)>,
    /// Each is zero where its inequality holds, and undefined elsewhere.
    pub conditions: Vec<(usize, Expr)>,
    /// The offset at which the problem ends.
    pub end: usize,
    /// What was read in a way that its writer may not have meant.
    pub warnings: Vec<Refusal>,
}

impl Problem {
    /// Adds `left relation right`, for one of `=`, `<`, `<=`, `>` and `>=`.
    pub(super) fn relate(&mut self, at: usize, left: Expr, relation: &str, right: Expr) {
        let slack = if relation.starts_with('<') { right - left } else { left - right };
        match relation {
            "=" => self.equations.push((at, slack)),
            "<" | ">" => self.conditions.push((at, 0.0 * slack.ln())),
            _ => self.conditions.push((at, 0.0 * slack.sqrt())),
        }
    }

    /// The same variables, with a function of which nothing is known.
    pub fn stand_in(&self) -> (Self, Graph) {
        let (names, variables) = (self.names.clone(), self.variables.clone());
        let problem = Self { names, variables, ..Self::default() };
        let graph = problem.restricted(vec![Expr::constant(&Constant::UNKNOWN)]);
        (problem, graph)
    }

    /// Gives away the formulas, which take far more memory than their graph. Their places stay.
    pub fn take_formulas(&mut self) -> Vec<Expr> {
        let unknown = Expr::constant(&Constant::UNKNOWN);
        let all = self.objective.iter_mut().chain(&mut self.equations).chain(&mut self.conditions);
        all.map(|(_, formula)| std::mem::replace(formula, unknown.clone())).collect()
    }

    /// Makes each parameter one more variable, without a name.
    pub fn vary_parameters(&mut self) {
        self.variables.append(&mut self.parameters);
    }

    /// What is certain to lie in the domain of each variable.
    pub fn inner_region(&self) -> Vec<Interval> {
        self.variables.iter().map(|variable| variable.domain.inner).collect()
    }

    /// The objective, defined only where the inequalities hold.
    pub fn function(&self) -> Result<Graph, Refusal> {
        match (&self.objective, self.equations.first()) {
            (Some((_, objective)), None) => Ok(self.restricted(vec![objective.clone()])),
            (Some(_), Some((at, _))) => {
                Err(Refusal::new(*at, "an equation as a constraint is not supported"))
            }
            (None, Some((at, _))) => {
                Err(Refusal::new(*at, "this is a system of equations: use `qi roots`"))
            }
            (None, None) => Err(Refusal::new(self.end, "expected `minimize` and a function")),
        }
    }

    /// The equations, defined only where the inequalities hold.
    pub fn system(&self) -> Result<Graph, Refusal> {
        if let Some((at, _)) = self.objective {
            return Err(Refusal::new(at, "this is a minimisation: use `qi minimize`"));
        }
        if let Some(variable) = self.variables.get(MAX_SYSTEM) {
            let cause = format!("the system is over the limit of {MAX_SYSTEM} variables");
            return Err(Refusal::new(variable.at, cause));
        }
        match (&self.equations[..], self.conditions.first()) {
            ([], Some((at, _))) => {
                Err(Refusal::new(*at, "inequalities without an equation are not supported"))
            }
            ([], None) => Err(Refusal::new(self.end, "expected an equation")),
            (equations, _) => Ok(self.restricted(equations.iter().map(|e| e.1.clone()).collect())),
        }
    }

    /// The solvers look only at points where all results are defined.
    fn restricted(&self, mut results: Vec<Expr>) -> Graph {
        for (_, condition) in &self.conditions {
            results[0] += condition.clone();
        }
        let variables: Vec<Expr> = self.variables.iter().map(|x| x.value.clone()).collect();
        Graph::new(&variables, &results)
    }
}
