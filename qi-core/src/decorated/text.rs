//! Decorated intervals as text: an interval and a suffix such as `_com`, or `[nai]`.

use std::{
    fmt::{self, Alignment, Formatter},
    str::FromStr,
};

use super::{
    Decorated,
    Decoration::{self, Com, Dac, Def, Ill, Trv},
};
use crate::{
    backend::RoundingBackend,
    error::ParseError,
    interval::Interval,
    text::{Literal, Notation, Set, impl_formats, pad},
};

/// Reads `com`, `dac`, `def`, `trv` or `ill`, in any letter case.
impl FromStr for Decoration {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        ([Com, Dac, Def, Trv, Ill].into_iter())
            .find(|decoration| decoration.to_string().eq_ignore_ascii_case(text))
            .ok_or_else(|| ParseError::new("expected `com`, `dac`, `def`, `trv` or `ill`", 0))
    }
}

/// Reads what [`Interval`] does, with a suffix `_com`, `_dac`, `_def` or `_trv` or else the best
/// decoration, and `[nai]`. A suffix that the exact set cannot carry is an error.
impl<B: RoundingBackend> FromStr for Decorated<B> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let Literal { set, suffix } = Literal::read(text)?;
        let (best, kind) = match set {
            Set::NotAnInterval => (Ill, "`[nai]`"),
            Set::Empty => (Trv, "the empty set"),
            Set::Between(Some(_), Some(_)) => (Com, "a bounded interval"),
            Set::Between(..) => (Dac, "an unbounded interval"),
        };
        let decoration = suffix.map_or(Ok(best), |(name, position)| {
            match name.parse::<Decoration>().ok().filter(|&decoration| decoration != Ill) {
                Some(decoration) if decoration <= best => Ok(decoration),
                Some(d) => Err(ParseError::new(format!("{kind} cannot be `{d}`"), position)),
                None => Err(ParseError::new("expected `com`, `dac`, `def` or `trv`", position)),
            }
        })?;
        Ok(Interval::enclosing(&set).map_or(Self::NAI, |x| Self::with_decoration(x, decoration)))
    }
}

fn write<B: RoundingBackend>(
    f: &mut Formatter<'_>,
    x: &Decorated<B>,
    notation: Notation,
) -> fmt::Result {
    let text = match x.decoration {
        Ill => "[nai]".to_owned(),
        decoration => format!("{}_{decoration}", x.interval.to_text(f, notation)),
    };
    pad(f, &text, Alignment::Left)
}

impl_formats!(impl[B: RoundingBackend] Decorated<B>, write);
