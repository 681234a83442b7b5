//! Discs as text, rounded outward in both directions.

use std::{
    fmt::{self, Alignment, Formatter},
    str::FromStr,
};

use super::{Disc, rectangle::Rectangle};
use crate::{
    backend::{Round, RoundingBackend},
    decorated::Decoration,
    error::ParseError,
    interval::Interval,
    text::{DiscLiteral, Notation, impl_formats, number_to_string, pad},
};

/// Reads a disc that contains the exact one that the text stands for.
///
/// The text is `<1.5-2i; 0.1>`, or a bare centre such as `3`, `-i` or `1 + 2i`. Numbers are written as for
/// [`Interval`]. The suffix `_trv` after the `>` marks a disc that is not analytic.
impl<B: RoundingBackend> FromStr for Disc<B> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let DiscLiteral { center, radius, is_analytic } = DiscLiteral::read(text)?;
        let [re, im] = center.map(|part| Interval::enclosed(part.enclose()));
        let radius = radius.map_or(B::INFINITY, |radius| radius.round(Round::Up));
        let disc = Self::around(Rectangle::new(re, im), radius);
        Ok(if is_analytic { disc } else { disc.after(Decoration::Trv) })
    }
}

/// The centre is printed to nearest, and the radius grows by as much as that moved it.
fn write<B: RoundingBackend>(
    f: &mut Formatter<'_>,
    z: &Disc<B>,
    notation: Notation,
) -> fmt::Result {
    let [(re, across), (im, up)] = [&z.center.re, &z.center.im].map(|part| {
        let text = number_to_string(f, part, notation, Round::Nearest);
        let printed = text.parse().unwrap_or(Interval::ENTIRE);
        (text, printed.distance_bound(part))
    });
    let radius = number_to_string(f, &z.radius.add_up(&across.add_up(&up)), notation, Round::Up);
    let plus = if im.starts_with(['+', '-']) { "" } else { "+" };
    let suffix = if z.is_analytic() { "" } else { "_trv" };
    pad(f, &format!("<{re}{plus}{im}i; {radius}>{suffix}"), Alignment::Left)
}

impl_formats!(impl[B: RoundingBackend] Disc<B>, write);
