//! The text of a problem, and places in it.

mod encoding;

use std::{
    ffi::{OsStr, OsString},
    fs::File,
    io::{self, Read},
    ops::Range,
};

use unicode_width::UnicodeWidthStr;

use crate::outcome::Failure;

const MAX_MEBIBYTES: u64 = 64;
/// An error shows this many characters on either side of its place.
const CONTEXT: usize = 60;

/// A file, or the arguments of the command one after the other.
#[derive(Default)]
pub struct Source {
    pub text: String,
    pub parts: Vec<Part>,
}

pub struct Part {
    pub name: String,
    pub range: Range<usize>,
    pub is_argument: bool,
}

/// Why a text was refused, and at which byte.
#[derive(Debug)]
pub struct Refusal {
    pub at: usize,
    pub cause: String,
    /// The name at that byte, if its fault is that it has no meaning.
    pub undeclared: Option<String>,
}

impl Refusal {
    pub fn new(at: usize, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into(), undeclared: None }
    }
}

impl Source {
    /// `-` is standard input.
    pub fn of_file(path: &OsStr) -> Result<Self, Failure> {
        let mut source = Self::default();
        source.push_file(path).map(|()| source)
    }

    /// `-` stands for the text of standard input.
    pub fn of_arguments(arguments: &[OsString]) -> Result<Self, Failure> {
        let mut source = Self::default();
        for (number, argument) in (1..).zip(arguments) {
            if argument == "-" {
                source.push_file(argument)?;
            } else {
                source.push(format!("<argument {number}>"), &argument.to_string_lossy(), true);
            }
        }
        Ok(source)
    }

    pub fn of_option(text: &str) -> Self {
        let mut source = Self::default();
        source.push("<option>".to_owned(), text, true);
        source
    }

    #[cfg(test)]
    pub fn of_bytes(name: &str, bytes: &[u8]) -> Self {
        let mut source = Self::default();
        source.push(name.to_owned(), &encoding::decode(bytes), false);
        source
    }

    fn push_file(&mut self, path: &OsStr) -> Result<(), Failure> {
        let (name, file): (String, io::Result<Box<dyn Read>>) = if path == "-" {
            ("<stdin>".to_owned(), Ok(Box::new(io::stdin())))
        } else {
            (path.display().to_string(), File::open(path).map(|file| Box::new(file) as _))
        };
        let (mut bytes, limit) = (Vec::new(), MAX_MEBIBYTES << 20);
        match file.and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)) {
            Ok(size) if size as u64 > limit => {
                Err(Failure::Input(format!("{name} is over the limit of {MAX_MEBIBYTES} MiB")))
            }
            Ok(_) => {
                self.push(name, &encoding::decode(&bytes), false);
                Ok(())
            }
            Err(error) => Err(Failure::Input(format!("cannot read {name}: {error}"))),
        }
    }

    fn push(&mut self, name: String, text: &str, is_argument: bool) {
        let start = self.text.len();
        self.text.extend([text, "\n"]);
        self.parts.push(Part { name, range: start..start + text.len(), is_argument });
    }

    pub fn locate(&self, refusal: Refusal) -> Failure {
        Failure::Input(self.describe(&refusal))
    }

    /// Names the file, the line and the column, and shows the line with a caret.
    pub fn describe(&self, refusal: &Refusal) -> String {
        // A cause may quote the text.
        let (at, cause) = (refusal.at, printable(&refusal.cause));
        let part = &self.parts[self.parts.partition_point(|part| part.range.end < at)];
        let (before, after) = (&self.text[part.range.start..at], &self.text[at..part.range.end]);
        let line = 1 + before.matches('\n').count();
        let before = before.rsplit('\n').next().unwrap_or_default();
        let after = after.split('\n').next().unwrap_or_default();
        let column = 1 + before.chars().count();
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", printable(&before[cut..])),
            None => printable(before),
        };
        let after = match after.char_indices().nth(CONTEXT) {
            Some((cut, _)) => format!("{}...", printable(&after[..cut])),
            None => printable(after),
        };
        let (name, indent) = (&part.name, " ".repeat(before.width()));
        format!("{name}:{line}:{column}: {cause}\n  {before}{after}\n  {indent}^")
    }
}

/// Without the characters that would move the cursor or command the terminal.
fn printable(text: &str) -> String {
    text.replace('\t', "    ").replace(char::is_control, "\u{FFFD}")
}
