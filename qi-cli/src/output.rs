//! Intervals and boxes, as JSON and for people.

use std::{
    fmt,
    io::{self, Write},
};

use qi::{Interval, RoundingBackend};
use unicode_width::UnicodeWidthStr;

/// Displays as JSON. A bound reads back as the exact double, or is `"inf"` or `"-inf"`.
pub struct Json<'a, T: ?Sized>(pub &'a T);

impl fmt::Display for Json<'_, f64> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.is_finite() { write!(f, "{:?}", self.0) } else { write!(f, "\"{}\"", self.0) }
    }
}

/// The empty set is `["inf", "-inf"]`.
impl fmt::Display for Json<'_, Interval> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", Json(&self.0.inf()), Json(&self.0.sup()))
    }
}

impl fmt::Display for Json<'_, [Interval]> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        list(f, self.0, |f, side| Json(side).fmt(f))
    }
}

impl fmt::Display for Json<'_, [Vec<Interval>]> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        list(f, self.0, |f, x| Json(&x[..]).fmt(f))
    }
}

/// For names, in which no character needs an escape.
impl fmt::Display for Json<'_, [String]> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        list(f, self.0, |f, name| write!(f, "\"{name}\""))
    }
}

fn list<T>(
    f: &mut fmt::Formatter<'_>,
    items: &[T],
    write: impl Fn(&mut fmt::Formatter<'_>, &T) -> fmt::Result,
) -> fmt::Result {
    f.write_str("[")?;
    for (i, item) in items.iter().enumerate() {
        f.write_str(if i > 0 { ", " } else { "" })?;
        write(f, item)?;
    }
    f.write_str("]")
}

/// An interval of any precision, in the ways it is printed.
pub struct Bounds {
    /// Rounded outward.
    pub doubles: Interval,
    /// With all digits.
    pub text: String,
    /// Rounded up; zero for the empty set.
    pub width: f64,
    /// Rounded up to five digits.
    pub width_text: String,
}

impl<B: RoundingBackend> From<Interval<B>> for Bounds {
    fn from(x: Interval<B>) -> Self {
        let up_to_width = Interval::new(B::ZERO, x.wid()).unwrap_or(Interval::ZERO);
        let rounded = format!("{up_to_width:.4e}");
        let digits = rounded.trim_end_matches(']').rsplit(' ').next().unwrap_or_default();
        let width = up_to_width.convert::<f64>().sup();
        let width_text = match digits.parse::<f64>() {
            Ok(short) if width == 0.0 || (1e-3..1e6).contains(&short) => short.abs().to_string(),
            _ => digits.to_owned(),
        };
        Self { doubles: x.convert(), text: x.to_string(), width, width_text }
    }
}

/// The text of an interval that lies within `x`.
pub fn inward(x: Interval) -> String {
    let printed = |end: f64, side: usize| {
        let text = Interval::point(end).ok()?.to_string();
        Some(text.trim_matches(['[', ']']).split(", ").nth(side)?.to_owned())
    };
    let text = printed(x.inf(), 1).zip(printed(x.sup(), 0)).map(|(lo, hi)| format!("[{lo}, {hi}]"));
    // The bounds of a very narrow one may have crossed.
    text.filter(|text| text.parse::<Interval>().is_ok()).unwrap_or_else(|| "[empty]".to_owned())
}

/// Writes rows with their columns aligned.
pub fn write_table<const N: usize>(out: &mut impl Write, rows: &[[&str; N]]) -> io::Result<()> {
    let widths: [usize; N] =
        std::array::from_fn(|i| rows.iter().map(|row| row[i].width()).max().unwrap_or(0));
    for row in rows {
        for (cell, width) in row[..N - 1].iter().zip(widths) {
            write!(out, "{cell}{}", " ".repeat(width - cell.width() + 2))?;
        }
        writeln!(out, "{}", row[N - 1])?;
    }
    Ok(())
}

/// Lists boxes under numbered headings, with one line for each variable.
pub fn write_boxes(
    out: &mut impl Write,
    heading: &str,
    names: &[String],
    boxes: &[Vec<Interval>],
    remark: impl Fn(&[Interval]) -> &'static str,
) -> io::Result<()> {
    let column = names.iter().map(|name| name.width()).max().unwrap_or(0);
    for (number, x) in (1..).zip(boxes) {
        writeln!(out, "{heading} {number}{}", remark(x))?;
        for (name, side) in names.iter().zip(x) {
            writeln!(out, "  {name}{:gap$}{side}", "", gap = column - name.width() + 2)?;
        }
    }
    Ok(())
}

/// As in "1 box" and "2 boxes".
pub fn counted(count: u64, [one, many]: [&str; 2]) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

pub const BOXES: [&str; 2] = ["box", "boxes"];
