//! How the command ends.

use std::{
    io::{self, Write},
    process::ExitCode,
};

pub const HELP: &str = "Exit codes: 0 proved, 1 something is undecided or unfinished, 2 bad input, 3 the output failed.";

#[derive(Clone, Copy)]
pub enum Outcome {
    Proved,
    Undecided,
}

impl Outcome {
    pub fn proved_if(proved: bool) -> Self {
        if proved { Self::Proved } else { Self::Undecided }
    }
}

impl From<Outcome> for ExitCode {
    fn from(outcome: Outcome) -> Self {
        Self::from(outcome as u8)
    }
}

#[derive(Debug)]
pub enum Failure {
    /// What was refused, and why.
    Input(String),
    Output(io::Error),
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (code, message) = match self {
            Self::Input(message) => (2, message),
            // The reader has left, and wants no message.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 3.into(),
            Self::Output(error) => (3, format!("cannot write the answer: {error}")),
        };
        // If this fails too, the code is all that is left.
        let _ = writeln!(io::stderr(), "error: {message}");
        code.into()
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<qi::SearchError> for Failure {
    fn from(error: qi::SearchError) -> Self {
        Self::Input(error.to_string())
    }
}
