//! The `qi` command.

// In the order of their layers: a module imports only from the groups above it.
mod outcome;
mod output;
mod source;

mod reader;

mod verbs;

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use clap::{Parser, Subcommand};

use outcome::Failure;

/// Verified numerics: answers that are proven to contain the true value.
#[derive(Parser)]
#[command(name = "qi", version, after_help = outcome::HELP)]
struct Command {
    #[command(subcommand)]
    verb: Verb,
}

#[derive(Subcommand)]
enum Verb {
    Roots(verbs::Roots),
    Minimize(verbs::Minimize),
}

fn main() -> ExitCode {
    let command = Command::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match command.verb {
        Verb::Roots(verb) => verb.run(&mut out),
        Verb::Minimize(verb) => verb.run(&mut out),
    };
    match outcome.and_then(|outcome| Ok(out.flush().map(|()| outcome)?)) {
        Ok(outcome) => outcome.into(),
        Err(failure) => Failure::report(failure),
    }
}
