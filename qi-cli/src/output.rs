//! Intervals and boxes, as JSON and for people.

use std::{
    fmt,
    io::{self, Write},
};

use qi::Interval;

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

impl fmt::Display for Json<'_, [Vec<Interval>]> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        list(f, self.0, |f, x| list(f, x, |f, side| Json(side).fmt(f)))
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

/// Lists boxes under numbered headings, with one line for each variable.
pub fn write_boxes(
    out: &mut impl Write,
    heading: &str,
    names: &[String],
    boxes: &[Vec<Interval>],
) -> io::Result<()> {
    let width = names.iter().map(|name| name.chars().count()).max().unwrap_or(0);
    for (number, x) in (1..).zip(boxes) {
        writeln!(out, "{heading} {number}")?;
        for (name, side) in names.iter().zip(x) {
            writeln!(out, "  {name:width$}  {side}")?;
        }
    }
    Ok(())
}

/// As in "1 box" and "2 boxes".
pub fn counted(count: u64, [one, many]: [&str; 2]) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

pub const BOXES: [&str; 2] = ["box", "boxes"];
