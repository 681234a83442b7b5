//! The text of a problem, and places in it.

use std::path::Path;

use crate::outcome::Failure;

pub struct Source {
    name: String,
    pub text: String,
}

/// Why a text was refused, and at which byte.
#[derive(Debug)]
pub struct Refusal {
    pub at: usize,
    pub cause: String,
}

impl Refusal {
    pub fn new(at: usize, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into() }
    }
}

impl Source {
    /// Bytes that are not UTF-8 do no harm in comments, and are refused elsewhere.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let name = path.display().to_string();
        let bytes = std::fs::read(path)
            .map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
        Ok(Self { name, text: String::from_utf8_lossy(&bytes).into_owned() })
    }

    /// Names the file, the line and the column.
    pub fn locate(&self, Refusal { at, cause }: Refusal) -> Failure {
        let before = &self.text[..at];
        let line = 1 + before.matches('\n').count();
        let column = 1 + before.chars().rev().take_while(|&c| c != '\n').count();
        Failure::Input(format!("{}:{line}:{column}: {cause}", self.name))
    }
}
