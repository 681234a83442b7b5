//! From the arguments of a verb to its problem.

use std::{ffi::OsString, path::Path};

use clap::{Args, ValueHint};
use qi::Graph;

use crate::{
    outcome::Failure,
    reader::{Goal, Problem},
    source::{Refusal, Source},
};

const SYNTAX: &str = "\
Formulas:
  + - * / ^ (or **), pi, e, sum(k=1:9, x^k), intervals such as [1,2], and the functions
  sqr sqrt cbrt pow hypot exp exp2 exp10 expm1 ln (or log) log2 log10 log1p sin cos tan
  asin acos atan atan2 sinh cosh tanh asinh acosh atanh abs sign floor ceil round trunc min max.
  Numbers are exact: 0.1 is one tenth.
  A variable is 'x=[0,2*pi]', 'x=[0,inf]' or 'x=5+/-0.1'; 'a=0.1' and 'g=x+1' name a formula.";

/// The end of the help of a verb that reads formulas.
pub fn help(examples: &str) -> String {
    format!("Examples:\n{examples}\n\n{SYNTAX}")
}

#[derive(Args)]
pub struct Formula {
    /// A formula, or - for one on standard input
    #[arg(value_name = "EXPR", value_hint = ValueHint::Other)]
    formula: OsString,
    /// The interval of each variable, such as 'x=[1,2]'
    #[arg(value_name = "VAR=INTERVAL", value_hint = ValueHint::Other)]
    variables: Vec<OsString>,
}

impl Formula {
    pub fn source(&self) -> Result<Source, Failure> {
        Source::of_arguments(&[std::slice::from_ref(&self.formula), &self.variables].concat())
    }

    pub fn read(&self) -> Result<Input, Failure> {
        Input::new(self.source()?, |source| Problem::from_arguments(source, Goal::Function))
    }
}

#[derive(Args)]
pub struct FileOrFormulas {
    /// A Minibex file, or formulas if intervals follow; - for standard input
    #[arg(value_name = "FILE|EXPR", value_hint = ValueHint::FilePath)]
    first: OsString,
    /// More formulas, and the interval of each variable, such as 'x=[1,2]'
    #[arg(value_name = "EXPR|VAR=INTERVAL", value_hint = ValueHint::Other)]
    rest: Vec<OsString>,
}

const HINT: &str = "a formula needs an interval for each variable, such as 'x=[-inf,inf]'";

impl FileOrFormulas {
    pub fn read(&self, goal: Goal) -> Result<Input, Failure> {
        if self.rest.is_empty() {
            let is_formula = !Path::new(&self.first).exists()
                && self.first.to_string_lossy().contains(['=', '^', '*', '+', '(']);
            let source = Source::of_file(&self.first).map_err(|failure| match failure {
                Failure::Input(cause) if is_formula => Failure::Input(format!("{cause}\n{HINT}")),
                failure => failure,
            })?;
            return Input::new(source, Problem::from_minibex);
        }
        let source =
            Source::of_arguments(&[std::slice::from_ref(&self.first), &self.rest].concat());
        match Input::new(source?, |source| Problem::from_arguments(source, goal)) {
            Ok(input) if input.problem.variables.is_empty() => Err(Failure::Input(HINT.into())),
            Err(_) if Path::new(&self.first).is_file() => Err(Failure::Input(format!(
                "{} is a file, and no other file or formula may follow it",
                self.first.display()
            ))),
            input => input,
        }
    }
}

pub struct Input {
    pub source: Source,
    pub problem: Problem,
}

impl Input {
    fn new(
        source: Source,
        read: impl FnOnce(&Source) -> Result<Problem, Refusal>,
    ) -> Result<Self, Failure> {
        let problem = read(&source).map_err(|refusal| source.locate(refusal))?;
        Ok(Self { source, problem })
    }

    pub fn function(&self) -> Result<Graph, Failure> {
        self.problem.function().map_err(|refusal| self.source.locate(refusal))
    }

    pub fn system(&self) -> Result<Graph, Failure> {
        self.problem.system().map_err(|refusal| self.source.locate(refusal))
    }

    pub fn refuse<T>(&self, at: usize, cause: &str) -> Result<T, Failure> {
        Err(self.source.locate(Refusal::new(at, cause)))
    }
}
