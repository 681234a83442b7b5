//! The text of a complex disc.

use super::{Number, cursor::Cursor, numeral::Extended};
use crate::error::ParseError;

/// A disc as it was written.
pub(crate) struct DiscLiteral {
    /// The real and the imaginary part of the centre.
    pub(crate) center: [Number; 2],
    /// Not negative; `None` if it is infinite.
    pub(crate) radius: Option<Number>,
    pub(crate) is_analytic: bool,
}

impl DiscLiteral {
    pub(crate) fn read(text: &str) -> Result<Self, ParseError> {
        let mut cursor = Cursor::new(text);
        let is_bracketed = cursor.take_token(&["<", "⟨"]);
        let (center, mut radius) = (cursor.complex()?, Some(integer(false, 0)));
        if is_bracketed {
            cursor.require(&[";"], "`;` and a radius")?;
            cursor.skip_spaces();
            let start = cursor.position();
            radius = match cursor.number()? {
                Extended::Finite(radius) if radius.sign() >= 0 => Some(radius),
                Extended::Infinite { negative: false } => None,
                _ => return Err(ParseError::new("the radius is negative", start)),
            };
            cursor.require(&[">", "⟩"], "`>`")?;
        }
        let is_analytic = !(is_bracketed && cursor.take(&["_trv"]));
        cursor.finish().map(|()| Self { center, radius, is_analytic })
    }
}

fn integer(negative: bool, size: u8) -> Number {
    Number::integer(negative, size.into())
}

impl Cursor<'_> {
    fn require(&mut self, words: &[&str], wanted: &str) -> Result<(), ParseError> {
        if self.take_token(words) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    /// `a`, `bi` or `a ± bi`.
    fn complex(&mut self) -> Result<[Number; 2], ParseError> {
        let (first, is_imaginary) = self.part()?;
        if is_imaginary {
            return Ok([integer(false, 0), first]);
        }
        self.skip_spaces();
        if !self.rest().starts_with(['+', '-', '−']) {
            return Ok([first, integer(false, 0)]);
        }
        match self.part()? {
            (second, true) => Ok([first, second]),
            (_, false) => Err(self.expected("`i` after the imaginary part")),
        }
    }

    /// A signed number, and whether `i` follows it. A bare `i` stands for `1i`.
    fn part(&mut self) -> Result<(Number, bool), ParseError> {
        self.skip_spaces();
        let (start, negative) = (self.position(), self.take_minus());
        let infinite = || ParseError::new("the centre is infinite", start);
        if self.take_token(&["inf"]) {
            return Err(infinite());
        }
        if self.take(&["i"]) {
            return Ok((integer(negative, 1), true));
        }
        if self.rest().starts_with(['+', '-', '−']) {
            return Err(self.expected("a number"));
        }
        match self.number()? {
            Extended::Finite(size) => Ok((Number { negative, ..size }, self.take_token(&["i"]))),
            Extended::Infinite { .. } => Err(infinite()),
        }
    }
}
