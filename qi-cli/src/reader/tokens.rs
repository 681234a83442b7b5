//! The words, numbers and signs of a text, without its spaces and comments.

use std::fmt;

use crate::source::{Part, Refusal, Source};

/// Each pass through a loop or a function counts anew, so this bounds time and memory.
pub const MAX_TOKENS: usize = 10_000_000;

/// Other ways to write a sign, and the signs of several characters.
const SPELLINGS: [(&str, &str); 22] = [
    ("**", "^"),
    ("==", "="),
    ("<=", "<="),
    (">=", ">="),
    ("+/-", "±"),
    ("+/−", "±"),
    ("±", "±"),
    ("+-", "+-"),
    ("+−", "+-"),
    ("∈", "in"),
    ("∅", "empty"),
    ("−", "-"),
    ("–", "-"),
    ("‐", "-"),
    ("‑", "-"),
    ("×", "*"),
    ("·", "*"),
    ("⋅", "*"),
    ("÷", "/"),
    ("≤", "<="),
    ("≥", ">="),
    ("∞", "∞"),
];
/// The signs before a radius. In a formula the second is a minus.
pub const RADIUS: [&str; 2] = ["±", "+-"];
const MINUS: [char; 5] = ['-', '−', '–', '‐', '‑'];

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
    /// Of a sign, its usual spelling.
    pub text: &'a str,
    /// The offset of its first byte.
    pub at: usize,
    end: usize,
}

impl Token<'_> {
    /// Whether this is the given sign, or the given keyword in any case.
    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text)
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    /// The text of a number, with the minus of its exponent in ASCII.
    pub fn numeral(&self) -> String {
        self.text.replace(MINUS, "-")
    }

    /// Whether no space lies between this token and the next.
    pub fn touches(&self, next: Token<'_>) -> bool {
        self.end == next.at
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
        if self.kind == Kind::End {
            f.write_str("the end of the text")
        } else {
            write!(f, "`{}`", clipped(self.text))
        }
    }
}

/// As much of a text as a message should quote.
pub fn clipped(text: &str) -> String {
    text.char_indices().nth(40).map_or(text.to_owned(), |(cut, _)| format!("{}...", &text[..cut]))
}

/// A cursor with one token in view.
#[derive(Clone)]
pub struct Tokens<'a> {
    text: &'a str,
    /// An argument has none, so that `x//2` does not pass for `x`.
    has_comments: bool,
    taken: usize,
    /// Setting it to an earlier token goes back there.
    pub next: Token<'a>,
}

impl<'a> Tokens<'a> {
    pub fn new(source: &'a Source, part: &Part) -> Result<Self, Refusal> {
        let (text, at) = (&source.text[..part.range.end], part.range.start);
        let next = Token { kind: Kind::End, text: "", at, end: at };
        let mut tokens = Self { text, has_comments: !part.is_argument, taken: 0, next };
        tokens.take().map(|_| tokens)
    }

    pub fn take(&mut self) -> Result<Token<'a>, Refusal> {
        self.taken += 1;
        if self.taken > MAX_TOKENS {
            return self.next.refuse(too_long());
        }
        let after = self.second()?;
        Ok(std::mem::replace(&mut self.next, after))
    }

    pub fn taken(&self) -> usize {
        self.taken
    }

    /// The text from one token up to a later one.
    pub fn text_between(&self, from: Token<'_>, to: Token<'_>) -> &'a str {
        self.text[from.at..to.at].trim()
    }

    /// Takes the next token if it is this sign or keyword.
    pub fn accept(&mut self, text: &str) -> Result<bool, Refusal> {
        if self.next.is(text) { self.take().map(|_| true) } else { Ok(false) }
    }

    pub fn expect(&mut self, text: &str) -> Result<(), Refusal> {
        if self.accept(text)? { Ok(()) } else { self.next.is_not(&format!("`{text}`")) }
    }

    pub fn name(&mut self) -> Result<Token<'a>, Refusal> {
        if self.next.kind == Kind::Word { self.take() } else { self.next.is_not("a name") }
    }

    /// Moves on to the `close` that matches an `open` already taken, or else to the end.
    pub fn skip_to(&mut self, [open, close]: [&str; 2]) -> Result<(), Refusal> {
        let mut depth = 0usize;
        while self.next.kind != Kind::End && !(depth == 0 && self.next.is(close)) {
            let token = self.take()?;
            depth = depth + usize::from(token.is(open)) - usize::from(token.is(close));
        }
        Ok(())
    }

    /// The token after the next.
    pub fn second(&self) -> Result<Token<'a>, Refusal> {
        let rest = self.after_blanks(&self.text[self.next.end..])?;
        let at = self.text.len() - rest.len();
        let up_to = |kind, after: &str| {
            let end = self.text.len() - after.len();
            Token { kind, text: &self.text[at..end], at, end }
        };
        let is_letter = |c: char| c.is_alphabetic() || c == '_';
        Ok(match rest.chars().next() {
            // What is missing at the end is missing right after the last token.
            None => Token { kind: Kind::End, text: "", at: self.next.end, end: at },
            Some(c) if is_letter(c) => {
                up_to(Kind::Word, rest.trim_start_matches(|c| is_letter(c) || is_digit(c)))
            }
            Some('0'..='9' | '.') => up_to(Kind::Number, after_number(rest)),
            Some('=') if rest[1..].starts_with(['<', '>']) => {
                return Err(Refusal::new(at, "an inequality is written `<=` or `>=`"));
            }
            Some(c) => match SPELLINGS.iter().find(|(written, _)| rest.starts_with(written)) {
                Some((written, text)) => {
                    Token { kind: Kind::Sign, text, at, end: at + written.len() }
                }
                None if "+-*/^()[],;:=<>".contains(c) => up_to(Kind::Sign, &rest[1..]),
                None => return Err(Refusal::new(at, unexpected(c, self.has_comments))),
            },
        })
    }

    fn after_blanks(&self, mut rest: &'a str) -> Result<&'a str, Refusal> {
        let is_blank = |c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}');
        loop {
            rest = rest.trim_start_matches(is_blank);
            rest = if self.has_comments && rest.starts_with("//") {
                rest.trim_start_matches(|c| c != '\n')
            } else if let Some(comment) = rest.strip_prefix("/*").filter(|_| self.has_comments) {
                let at = self.text.len() - rest.len();
                let unclosed = || Refusal::new(at, "this comment is never closed");
                comment.split_once("*/").ok_or_else(unclosed)?.1
            } else {
                return Ok(rest);
            };
        }
    }
}

pub fn too_long() -> String {
    format!("the problem is over the limit of {MAX_TOKENS} words and signs, with loops written out")
}

fn unexpected(c: char, has_comments: bool) -> String {
    let mend = match c {
        char::REPLACEMENT_CHARACTER => {
            return "these bytes are not UTF-8, which is only allowed in a comment".to_owned();
        }
        '\'' => return "transposes and vector expressions are not supported".to_owned(),
        '#' if has_comments => "a comment begins with `//`",
        '%' if has_comments => {
            "a comment begins with `//`, and a remainder is written x - y*floor(x/y)"
        }
        '%' => "write a remainder as x - y*floor(x/y), and a percentage as p/100",
        '²' | '³' => "write a power with `^`",
        '√' => "write sqrt(x)",
        '|' => "write abs(x)",
        '°' => "angles are in radians, so write 30*pi/180",
        '{' | '}' => "group with ( ), and write an interval as [a, b]",
        '?' => "write an uncertain number such as 3.56?1 as [3.56 ± 0.01]",
        '!' | '≠' => "there is no factorial, and the relations are `=`, `<`, `<=`, `>` and `>=`",
        '&' => "separate relations with `;`",
        _ if c.is_ascii_graphic() => return format!("unexpected character `{c}`"),
        _ => return format!("unexpected character {c:?} (U+{:04X})", u32::from(c)),
    };
    format!("unexpected character `{c}`: {mend}")
}

fn is_digit(c: char) -> bool {
    c.is_ascii_digit()
}

/// What follows digits, points and an exponent. Whether those make a number is checked later.
fn after_number(text: &str) -> &str {
    let (rest, marker) = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(hex) => (hex.trim_start_matches(|c: char| c.is_ascii_hexdigit() || c == '.'), 'p'),
        None => (text.trim_start_matches(|c| is_digit(c) || c == '.'), 'e'),
    };
    rest.strip_prefix([marker, marker.to_ascii_uppercase()])
        .map(|rest| rest.strip_prefix(|c| c == '+' || MINUS.contains(&c)).unwrap_or(rest))
        .filter(|digits| digits.starts_with(is_digit))
        .map_or(rest, |digits| digits.trim_start_matches(is_digit))
}
