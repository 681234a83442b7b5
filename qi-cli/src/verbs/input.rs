//! From the arguments of a verb to its problem.

use std::{
    ffi::OsString,
    io::{self, Write},
    path::Path,
};

use clap::{Args, ValueHint};
use qi::Graph;

use crate::{
    clock::Clock,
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

/// Makes the graph that a verb works on.
type Prepare = fn(&mut Problem) -> Result<Graph, Refusal>;

/// The function of the variables, and of the intervals in its formula as further ones.
pub fn of_all_unknowns(problem: &mut Problem) -> Result<Graph, Refusal> {
    problem.vary_parameters();
    problem.function()
}

impl Formula {
    pub fn read(&self, goal: Goal, prepare: Prepare, clock: Clock) -> Result<Input, Failure> {
        let arguments = [std::slice::from_ref(&self.formula), &self.variables].concat();
        Input::read(prepare, clock, move |declared| from_arguments(&arguments, goal, declared))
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

fn hint(name: &str) -> String {
    format!("a formula needs an interval for each variable, such as '{name}=[-inf,inf]'")
}

impl FileOrFormulas {
    pub fn read(&self, goal: Goal, prepare: Prepare, clock: Clock) -> Result<Input, Failure> {
        let arguments = [std::slice::from_ref(&self.first), &self.rest].concat();
        Input::read(prepare, clock, move |declared| match &arguments[..] {
            [only] => from_file(only, goal, declared),
            _ => match from_arguments(&arguments, goal, declared) {
                Ok((_, problem)) if problem.variables.is_empty() => Err(Failure::Input(hint("x"))),
                Err(_) if Path::new(&arguments[0]).is_file() => Err(Failure::Input(format!(
                    "{} is a file, and no other file or formula may follow it",
                    arguments[0].display()
                ))),
                reading => reading,
            },
        })
    }
}

type Reading = Result<(Source, Problem), Failure>;

fn from_arguments(arguments: &[OsString], goal: Goal, declared: &dyn Fn(&Problem)) -> Reading {
    let source = Source::of_arguments(arguments)?;
    match Problem::from_arguments(&source, goal, declared) {
        Ok(problem) => Ok((source, problem)),
        Err(refusal) => Err(match &refusal.undeclared {
            Some(name) => Failure::Input(format!("{}\n{}", source.describe(&refusal), hint(name))),
            None => source.locate(refusal),
        }),
    }
}

fn from_file(path: &OsString, goal: Goal, declared: &dyn Fn(&Problem)) -> Reading {
    let text = path.to_string_lossy();
    if !Path::new(path).exists() && text.contains(['=', '^', '*', '+', '(']) {
        let formula = Source::of_option(&text);
        let name = match Problem::from_arguments(&formula, goal, &|_| {}) {
            // A name with an ending is still that of a file.
            Err(Refusal { undeclared: Some(name), .. }) if !text.ends_with(".bch") => Some(name),
            _ => None,
        };
        return Err(Failure::Input(match name {
            Some(name) => format!("`{name}` has no interval: {}", hint(&name)),
            None => format!("cannot read {text}: there is no such file\n{}", hint("x")),
        }));
    }
    let source = Source::of_file(path)?;
    let problem =
        Problem::from_minibex(&source, declared).map_err(|refusal| source.locate(refusal))?;
    Ok((source, problem))
}

pub struct Input {
    pub source: Source,
    /// Without its formulas, which the graph holds.
    pub problem: Problem,
    pub graph: Graph,
    /// Whether the text was read to its end. If the time was up before that, the problem has all its
    /// variables or none, and nothing is known of the function.
    pub is_whole: bool,
}

impl Input {
    fn read(
        prepare: Prepare,
        clock: Clock,
        read: impl FnOnce(&dyn Fn(&Problem)) -> Reading + Send + 'static,
    ) -> Result<Self, Failure> {
        let mut stages = clock.gather(move |hand_over| {
            let mut formulas = Vec::new();
            let reading = read(&|problem| hand_over(Ok(Self::unread(problem))));
            hand_over(reading.and_then(|(source, mut problem)| {
                let graph = prepare(&mut problem).map_err(|refusal| source.locate(refusal))?;
                formulas = problem.take_formulas();
                Ok(Self { source, problem, graph, is_whole: true })
            }));
            formulas
        })?;
        let input = stages.items.pop().unwrap_or_else(|| Ok(Self::unread(&Problem::default())))?;
        for warning in &input.problem.warnings {
            // The answer matters more than a warning that cannot be written.
            let _ = writeln!(io::stderr(), "warning: {}", input.source.describe(warning));
        }
        Ok(input)
    }

    fn unread(problem: &Problem) -> Self {
        let (problem, graph) = problem.stand_in();
        Self { source: Source::default(), problem, graph, is_whole: false }
    }

    /// For a verb that has nothing to show without the function.
    pub fn whole(self) -> Result<Self, Failure> {
        let cause = "stopped before the problem was read";
        if self.is_whole { Ok(self) } else { Err(Failure::Undecided(cause.to_owned())) }
    }

    pub fn refuse<T>(&self, at: usize, cause: &str) -> Result<T, Failure> {
        Err(self.source.locate(Refusal::new(at, cause)))
    }
}
