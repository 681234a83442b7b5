//! A position in a text that is being read.

use crate::error::ParseError;

/// A text and how much of it has been read.
pub(super) struct Cursor<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    pub(super) fn position(&self) -> usize {
        self.position
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    /// Reads the characters that pass the test.
    pub(super) fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !test(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    pub(super) fn skip_spaces(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Reads the first of the words that comes next, in any letter case.
    pub(super) fn take(&mut self, words: &[&str]) -> bool {
        let rest = self.rest();
        let is_next =
            |word: &&&str| rest.get(..word.len()).is_some_and(|s| s.eq_ignore_ascii_case(word));
        words.iter().find(is_next).inspect(|word| self.position += word.len()).is_some()
    }

    /// As [`take`](Self::take), after any spaces.
    pub(super) fn take_token(&mut self, words: &[&str]) -> bool {
        self.skip_spaces();
        self.take(words)
    }

    /// Reads a sign if there is one, and says whether it is a minus.
    pub(super) fn take_minus(&mut self) -> bool {
        !self.take(&["+"]) && self.take(&["-", "−"])
    }

    /// An error for something other than `wanted` at this position.
    pub(super) fn expected(&self, wanted: &str) -> ParseError {
        let found = match self.rest().chars().next() {
            None => "the end of the text".to_owned(),
            Some(c) => format!("`{}`", c.escape_debug()),
        };
        ParseError::new(format!("expected {wanted}, found {found}"), self.position)
    }

    /// Checks that only spaces are left.
    pub(super) fn finish(mut self) -> Result<(), ParseError> {
        self.skip_spaces();
        if self.rest().starts_with(',') {
            let cause = "stray comma: decimals take a point, and two bounds take brackets";
            return Err(ParseError::new(cause, self.position));
        }
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected("the end of the text")) }
    }
}
