//! A polynomial as text, collected by powers of its main variable.

use std::fmt;

use qi_core::{Arithmetic, Interval, RoundingBackend};

use super::{
    Polynomial,
    monomial::{Factor, Term, tails},
};

/// Coefficients are rounded outward, to the formatter's precision if it has one. The text can be parsed.
impl<B: RoundingBackend> fmt::Display for Polynomial<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.terms.is_empty() {
            return f.write_str("0");
        }
        f.write_str(&sum(&self.leading_first(), f.precision()))
    }
}

impl<B: RoundingBackend> fmt::Debug for Polynomial<B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

fn sum<B: RoundingBackend>(terms: &[Term<'_, B>], places: Option<usize>) -> String {
    let mut text = String::new();
    for group in terms.chunk_by(|s, t| s.0.first() == t.0.first()) {
        let term = match group[0] {
            ([], c) => coefficient(c, places),
            ([factor, ..], _) => match sum(&tails(group), places).as_str() {
                rest if group.len() > 1 => format!("({rest})*{factor}"),
                "1" => factor.to_string(),
                "-1" => format!("-{factor}"),
                rest => format!("{rest}*{factor}"),
            },
        };
        text += &match term.strip_prefix('-') {
            _ if text.is_empty() => term,
            Some(size) => format!(" - {size}"),
            None => format!(" + {term}"),
        };
    }
    text
}

/// One number if both bounds print alike, for then that is the coefficient exactly. ±1 gets no places,
/// so that it can be left out.
fn coefficient<B: RoundingBackend>(c: &Interval<B>, places: Option<usize>) -> String {
    let places = places.filter(|_| c.abs() != Interval::exact(1.0));
    let text = places.map_or_else(|| c.to_string(), |places| format!("{c:.places$}"));
    match text.trim_matches(['[', ']']).split_once(", ") {
        Some((lo, hi)) if lo == hi => lo.to_owned(),
        _ => text,
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.variable.name())?;
        if self.power == 1 { Ok(()) } else { write!(f, "^{}", self.power) }
    }
}
