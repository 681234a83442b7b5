//! How the command ends.

use std::io::{self, Write};

pub const HELP: &str = "\
Exit codes:
  0    proved
  1    undecided: what is printed holds, but the question is not settled
  2    bad input
  3    the answer could not be written, or the system refused a thread
  130  stopped by Ctrl-C: what is printed holds";

pub const INTERRUPTED: u8 = 130;

#[derive(Clone, Copy)]
pub enum Outcome {
    Proved = 0,
    Undecided = 1,
}

impl Outcome {
    pub fn proved_if(proved: bool) -> Self {
        if proved { Self::Proved } else { Self::Undecided }
    }

    pub fn code(self) -> u8 {
        self as u8
    }
}

#[derive(Debug)]
pub enum Failure {
    /// Why a fair question has no answer.
    Undecided(String),
    /// What was refused, and why.
    Input(String),
    System(String),
    /// Of standard output.
    Output(io::Error),
}

impl Failure {
    /// Prints the message, and gives the exit code.
    pub fn report(self) -> u8 {
        let (code, message) = match self {
            Self::Undecided(message) => (1, message),
            Self::Input(message) => (2, message),
            Self::System(message) => (3, message),
            // The reader has left, and wants no message.
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return 3,
            Self::Output(error) => (3, format!("cannot write the answer: {error}")),
        };
        // If this fails too, the code is all that is left.
        let _ = writeln!(io::stderr(), "error: {message}");
        code
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<qi::SearchError> for Failure {
    fn from(error: qi::SearchError) -> Self {
        match error {
            qi::SearchError::Threads(_) => Self::System(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}
