//! The `qi` command.

// In the order of their layers: a module imports only from the groups above it.
mod arguments;
mod outcome;
mod output;

mod figure;
mod interrupt;
mod source;

mod clock;
mod reader;

mod evaluation;

mod verbs;

use std::{
    env,
    io::{self, BufWriter, Write},
    panic,
    process::ExitCode,
};

use clap::{CommandFactory, Parser, Subcommand};

use outcome::{Failure, Outcome};

const EXAMPLES: &str = "\
Examples:
  qi eval 'x*y/y' 'x=[1,2]' 'y=[3,4]'
  qi range 'x*sin(x)' 'x=[0,10]' --tol 1e-9
  qi integrate '4/(1+x^2)' 'x=[0,1]'
  qi roots 'x^2+y^2=1' 'y=x^3' 'x=[-2,2]' 'y=[-2,2]'
  qi minimize 'x^4-3*x^2+x' 'x=[-inf,inf]' --json
  qi plot 'x*(1-x)*exp(x)' 'x=[-1,1]' -o band.svg";

/// Verified numerics: answers that are proven to contain the true value.
#[derive(Parser)]
#[command(name = "qi", version, after_help = format!("{EXAMPLES}\n\n{}", outcome::HELP))]
struct Command {
    #[command(subcommand)]
    verb: Verb,
}

#[derive(Subcommand)]
enum Verb {
    Eval(verbs::Eval),
    Range(verbs::Range),
    Integrate(verbs::Integrate),
    Roots(verbs::Roots),
    Minimize(verbs::Minimize),
    Plot(verbs::Plot),
    Completions(verbs::Completions),
}

fn main() -> ExitCode {
    let outcome = clock::spawn(run)
        .and_then(|worker| worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)));
    let code = outcome.map_or_else(Failure::report, Outcome::code);
    ExitCode::from(if interrupt::has_come() { outcome::INTERRUPTED } else { code })
}

fn run() -> Result<Outcome, Failure> {
    let command = Command::parse_from(arguments::arranged(&Command::command(), env::args_os()));
    let out = &mut BufWriter::new(io::stdout().lock());
    let outcome = match command.verb {
        Verb::Eval(verb) => verb.run(out),
        Verb::Range(verb) => verb.run(out),
        Verb::Integrate(verb) => verb.run(out),
        Verb::Roots(verb) => verb.run(out),
        Verb::Minimize(verb) => verb.run(out),
        Verb::Plot(verb) => verb.run(out),
        Verb::Completions(verb) => verb.run(Command::command(), out),
    };
    out.flush()?;
    outcome
}
