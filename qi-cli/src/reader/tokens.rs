//! The words, numbers and signs of a text, without its spaces and comments.

use std::fmt;

use crate::source::Refusal;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Word,
    Number,
    Sign,
    End,
}

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The offset of its first byte.
    pub at: usize,
}

impl Token<'_> {
    /// Whether this is the given sign, or the given keyword in any case.
    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    pub fn refuse<T>(&self, cause: impl Into<String>) -> Result<T, Refusal> {
        Err(Refusal::new(self.at, cause))
    }

    pub fn is_not<T>(&self, wanted: &str) -> Result<T, Refusal> {
        self.refuse(format!("expected {wanted}, found {self}"))
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::End => f.write_str("the end of the text"),
            _ => write!(f, "`{}`", self.text),
        }
    }
}

/// A cursor with one token in view.
#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    pub next: Token<'a>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Result<Self, Refusal> {
        Ok(Self { text, next: token_from(text, 0)? })
    }

    pub fn take(&mut self) -> Result<Token<'a>, Refusal> {
        let after = token_from(self.text, self.next.at + self.next.text.len())?;
        Ok(std::mem::replace(&mut self.next, after))
    }

    /// Takes the next token if it is this sign or keyword.
    pub fn accept(&mut self, text: &str) -> Result<bool, Refusal> {
        if self.next.is(text) { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Refusal> {
        if self.accept(text)? { Ok(()) } else { self.next.is_not(&format!("`{text}`")) }
    }
}

fn token_from(text: &str, start: usize) -> Result<Token<'_>, Refusal> {
    let mut rest = text[start..].trim_start();
    loop {
        rest = if rest.starts_with("//") {
            rest.trim_start_matches(|c| c != '\n' && c != '\r').trim_start()
        } else if let Some(comment) = rest.strip_prefix("/*") {
            let unclosed = || Refusal::new(text.len() - rest.len(), "this comment is never closed");
            comment.split_once("*/").ok_or_else(unclosed)?.1.trim_start()
        } else {
            break;
        };
    }
    let at = text.len() - rest.len();
    let is_letter = |c: char| c.is_alphabetic() || c == '_';
    let (kind, after) = match rest.chars().next() {
        None => (Kind::End, rest),
        Some(c) if is_letter(c) => {
            (Kind::Word, rest.trim_start_matches(|c: char| is_letter(c) || c.is_ascii_digit()))
        }
        Some('0'..='9' | '.') => (Kind::Number, after_number(rest)),
        Some('<' | '>') if rest[1..].starts_with('=') => (Kind::Sign, &rest[2..]),
        Some(c) if "+-*/^()[],;:=<>".contains(c) => (Kind::Sign, &rest[1..]),
        Some(c) => return Err(Refusal::new(at, format!("unexpected character {c:?}"))),
    };
    Ok(Token { kind, text: &rest[..rest.len() - after.len()], at })
}

/// What follows digits, points and an exponent. Whether those make a number is checked later.
fn after_number(text: &str) -> &str {
    let is_digit = |c: char| c.is_ascii_digit();
    let rest = text.trim_start_matches(|c| is_digit(c) || c == '.');
    let exponent =
        rest.strip_prefix(['e', 'E']).map(|rest| rest.strip_prefix(['+', '-']).unwrap_or(rest));
    exponent
        .filter(|digits| digits.starts_with(is_digit))
        .map_or(rest, |digits| digits.trim_start_matches(is_digit))
}
