//! What all kinds of picture share.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
};

use clap::{
    Args, ValueHint,
    builder::{PathBufValueParser, TypedValueParser},
};
use plotters::style::RGBColor;
use qi::Interval;

use crate::{
    evaluation::Form,
    figure::{Axis, BLUE, Figure, Format, GREEN, ORANGE, PURPLE, RED},
    outcome::Failure,
    reader::Domain,
    source::Source,
    verbs::input::Input,
};

#[derive(Args)]
pub struct Picture {
    /// The file to write: NAME.svg, NAME.png, or - for SVG on standard output
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(value_parser = PathBufValueParser::new().try_map(with_format))]
    output: (PathBuf, Format),
    /// The size in pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "960x640", value_parser = size)]
    size: (u32, u32),
    /// The title [default: the formula]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,
}

fn with_format(path: PathBuf) -> Result<(PathBuf, Format), &'static str> {
    let is = |ending| path.extension().is_some_and(|x| x.eq_ignore_ascii_case(ending));
    match () {
        () if is("png") => Ok((path, Format::Png)),
        () if is("svg") || path == Path::new("-") => Ok((path, Format::Svg)),
        () => Err("the name must end in .svg or .png"),
    }
}

fn size(text: &str) -> Result<(u32, u32), &'static str> {
    let side = |text: &str| text.parse().ok().filter(|side| (320..=3200).contains(side));
    let sides = text.split_once(['x', 'X', '×']).and_then(|(x, y)| side(x).zip(side(y)));
    sides.ok_or("expected a size such as 960x640, with sides from 320 to 3200")
}

impl Picture {
    /// Touches the file only when the picture is finished.
    pub fn write(&self, mut figure: Figure, out: &mut impl Write) -> Result<(), Failure> {
        let (path, format) = &self.output;
        figure.title = self.title.clone().unwrap_or(figure.title);
        let bytes = (figure.encode(*format, self.size))
            .map_err(|error| Failure::System(format!("cannot draw the picture: {error}")))?;
        if path == Path::new("-") {
            return Ok(out.write_all(&bytes)?);
        }
        fs::write(path, bytes)
            .map_err(|error| Failure::System(format!("cannot write {}: {error}", path.display())))
    }

    /// Enough points across the picture to make a curve look smooth.
    pub fn samples(&self) -> usize {
        self.size.0 as usize / 3
    }
}

#[derive(Args)]
pub struct View {
    /// The values to show, such as '[-5,5]' [default: those of the function]
    #[arg(long, value_name = "INTERVAL", value_parser = view, allow_hyphen_values = true)]
    view: Option<Interval>,
}

fn view(text: &str) -> Result<Interval, String> {
    let view = Domain::from_text(text).map_err(|refusal| refusal.cause)?.outer;
    if has_room(view) { Ok(view) } else { Err(NO_ROOM.to_owned()) }
}

impl View {
    /// An axis for the values of a function, and for as much of a band around them as leaves them
    /// a third of the height.
    pub fn axis(&self, values: &[Interval], band: Interval) -> Axis {
        if let Some(view) = self.view {
            return Axis::linear("", view.inf(), view.sup());
        }
        let mut ends: Vec<f64> = values.iter().flat_map(|y| [y.inf(), y.sup()]).collect();
        ends.retain(|end| end.abs() < f64::MAX / 16.0);
        ends.sort_by(f64::total_cmp);
        // Near a pole, the values would flatten all others.
        let spared = if band.is_common() { 0 } else { ends.len() / 20 };
        let (mut lo, mut hi) = match ends[spared..ends.len() - spared] {
            [] => (-1.0, 1.0),
            [only] => (only, only),
            [lo, .., hi] => (lo, hi),
        };
        if !band.is_empty() {
            let reach = match hi - lo {
                height if !band.is_common() => height / 2.0,
                height if height < 1e-6 * band.wid() => f64::INFINITY,
                height => height,
            };
            (lo, hi) = (band.inf().clamp(lo - reach, lo), band.sup().clamp(hi, hi + reach));
        }
        let margin = 0.04 * hi - 0.04 * lo;
        Axis::linear("", lo - margin, hi + margin)
    }
}

const NO_ROOM: &str = "an axis needs a bounded interval that is more than a point";

fn has_room(x: Interval) -> bool {
    x.is_common() && !x.is_singleton()
}

/// The axis of a variable.
pub fn axis_of(input: &Input, index: usize) -> Result<(Interval, Axis), Failure> {
    let Some(name) = input.problem.names.get(index) else {
        return input.refuse(input.problem.end, "expected a variable, as 'x=[0,1]'");
    };
    let variable = &input.problem.variables[index];
    match variable.domain.outer {
        x if has_room(x) => Ok((x, Axis::linear(name, x.inf(), x.sup()))),
        _ => input.refuse(variable.at, NO_ROOM),
    }
}

/// Some of the arguments, as they were typed.
pub fn quoted(source: &Source, keep: impl Fn(usize) -> bool) -> String {
    let parts = source.parts.iter().enumerate().filter(|(index, _)| keep(*index));
    parts.map(|(_, part)| &source.text[part.range.clone()]).collect::<Vec<_>>().join(",  ")
}

/// The end of a subtitle.
pub fn remark(complete: bool) -> &'static str {
    if complete { "" } else { ", stopped early" }
}

pub fn color(form: Form) -> RGBColor {
    [ORANGE, PURPLE, BLUE, GREEN, RED][form as usize]
}
