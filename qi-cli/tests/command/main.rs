//! The `qi` binary, as its users run it.

mod collection;
mod enclosures;
mod examples;
mod files;
mod meaning;
mod plots;
mod process;
mod solvers;
mod stops;

use std::{
    io::Write,
    process::{Command, Output, Stdio},
};

use serde_json::Value;

struct Run {
    code: i32,
    out: String,
    error: String,
}

/// Splits a line at spaces, except in single quotes.
fn command(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_qi"));
    for (index, part) in line.split('\'').enumerate() {
        if index % 2 == 1 {
            command.arg(part)
        } else {
            command.args(part.split_whitespace())
        };
    }
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn qi(line: &str) -> Run {
    piped(line, "")
}

fn piped(line: &str, input: impl AsRef<[u8]>) -> Run {
    let mut child = command(line).spawn().unwrap();
    // A refusal may come before all is read.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    child.wait_with_output().unwrap().into()
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let [out, error] = [output.stdout, output.stderr].map(|x| String::from_utf8(x).unwrap());
        let code = output.status.code().unwrap_or_else(|| panic!("{}: {error}", output.status));
        Self { code, out, error }
    }
}

impl Run {
    #[track_caller]
    fn text(self, code: i32) -> String {
        assert_eq!(self.code, code, "{}{}", self.out, self.error);
        self.out
    }

    #[track_caller]
    fn json(self, code: i32) -> Value {
        serde_json::from_str(&self.text(code)).unwrap()
    }

    #[track_caller]
    fn is_refused(&self, cause: &str) {
        assert_eq!((self.code, self.out.as_str()), (2, ""), "{}", self.error);
        assert!(self.error.contains(cause), "{cause:?} is not in {}", self.error);
    }
}

fn bounds(interval: &Value) -> [f64; 2] {
    [0, 1].map(|i| interval[i].as_f64().or_else(|| interval[i].as_str()?.parse().ok()).unwrap())
}

fn count(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

/// Doubles around a true value also hold the double that is nearest to it.
#[track_caller]
fn assert_encloses(interval: &Value, [lo, hi]: [f64; 2], excess: f64) {
    let [inf, sup] = bounds(interval);
    assert!(inf <= lo && hi <= sup, "{interval} misses [{lo}, {hi}]");
    assert!(lo - inf <= excess && sup - hi <= excess, "{interval} is too wide for [{lo}, {hi}]");
}
