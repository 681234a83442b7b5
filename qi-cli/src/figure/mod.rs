//! Pictures: what they show, in the coordinates of the problem, and how that becomes a file.

mod axis;
mod contour;
mod draw;
mod file;

pub use axis::Axis;
pub use contour::Field;
pub use file::Format;
use plotters::style::{Color, RGBAColor, RGBColor};
use qi::Interval;

// The hues are Okabe and Ito's, which stay apart under colour blindness.
pub const ORANGE: RGBColor = RGBColor(0xE6, 0x9F, 0x00);
pub const PURPLE: RGBColor = RGBColor(0xCC, 0x79, 0xA7);
pub const BLUE: RGBColor = RGBColor(0x00, 0x72, 0xB2);
pub const GREEN: RGBColor = RGBColor(0x00, 0x9E, 0x73);
pub const RED: RGBColor = RGBColor(0xD5, 0x5E, 0x00);
pub const INK: RGBColor = RGBColor(0x22, 0x26, 0x2B);
pub const GREY: RGBColor = RGBColor(0x8A, 0x92, 0x9B);

pub type Point = (f64, f64);

pub struct Figure {
    pub title: String,
    pub subtitle: String,
    /// All panels have the same axes.
    pub axes: [Axis; 2],
    pub has_grid: bool,
    pub panels: Vec<Panel>,
    pub legend: Vec<(Style, String)>,
}

#[derive(Default)]
pub struct Panel {
    pub heading: String,
    /// From the back to the front.
    pub marks: Vec<Mark>,
}

/// How something is drawn, and shown in the legend.
#[derive(Clone, Copy)]
pub enum Style {
    /// A fill, and an edge of a thin line.
    Area(RGBAColor, RGBAColor),
    /// With its width in pixels.
    Line(RGBColor, f64),
    /// With its radius in pixels.
    Dot(RGBColor, f64),
    /// At the upper border for a point at +∞, and at the lower for one at −∞.
    Arrow(RGBColor),
}

impl Style {
    /// A light fill with an edge of the full colour.
    pub fn tint(color: RGBColor) -> Self {
        Self::Area(color.mix(0.3), color.to_rgba())
    }
}

/// The outline of an area, the points of a line, or the places of dots or arrows.
/// They may be far outside.
pub struct Mark(pub Style, pub Vec<Point>);

impl Mark {
    pub fn rectangle(style: Style, x: Interval, y: Interval) -> Self {
        Self::band(style, &[(x.inf(), y), (x.sup(), y)])
    }

    /// The area between the ends of intervals, each at its abscissa. Empty ones are skipped.
    pub fn band(style: Style, slices: &[(f64, Interval)]) -> Self {
        let slices = slices.iter().filter(|(_, y)| !y.is_empty());
        let lower = slices.clone().map(|(x, y)| (*x, y.inf()));
        Self(style, lower.chain(slices.rev().map(|(x, y)| (*x, y.sup()))).collect())
    }
}

/// `count + 1` evenly spaced numbers from one end of a bounded interval to the other.
pub fn steps(x: Interval, count: usize) -> Vec<f64> {
    let at = |t: f64| ((1.0 - t) * x.inf() + t * x.sup()).clamp(x.inf(), x.sup());
    (0..=count).map(|i| at(i as f64 / count as f64)).collect()
}
