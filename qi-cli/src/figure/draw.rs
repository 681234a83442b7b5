//! The layout of a figure.

use plotters::{
    coord::Shift,
    prelude::*,
    style::{
        register_font,
        text_anchor::{HPos, Pos, VPos},
    },
};

use super::{Axis, Figure, GREY, INK, Mark, Panel, Point, Style};

/// Plotters draws in whole units and without smoothing, so it gets this many to a pixel.
pub const SCALE: u32 = 4;

/// The first is built in. A viewer of an SVG takes the first that it has.
const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
const GRID: RGBColor = RGBColor(0xEA, 0xEC, 0xEF);
const FAINT_INK: RGBColor = RGBColor(0x5A, 0x62, 0x6B);

// In pixels.
const MARGIN: f64 = 20.0;
const TEXT: f64 = 16.0;
const LOWEST_PANEL: f64 = 160.0;
const HEAD: f64 = 66.0;
const LEGEND_ROW: f64 = 24.0;

type Area<DB> = DrawingArea<DB, Shift>;
type Drawn<DB> = Result<(), DrawingAreaErrorKind<<DB as DrawingBackend>::ErrorType>>;

fn units(pixels: f64) -> i32 {
    (pixels * f64::from(SCALE)).round() as i32
}

fn font(size: f64, color: &RGBColor) -> TextStyle<'static> {
    (FONT, units(size)).into_font().color(color)
}

/// With a reserve, since an SVG may be shown in another font.
fn width_of(text: &str, style: &TextStyle<'_>) -> i32 {
    style.font.box_size(text).map_or(0, |(width, _)| width as i32 * 21 / 20)
}

/// One line that fits the room, without the characters that XML does not allow.
fn fitted(text: &str, style: &TextStyle<'_>, room: i32) -> String {
    let is_allowed = |c: &char| !c.is_control() && !matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let words: Vec<&str> = text.split_whitespace().collect();
    let mut line: String = words.join(" ").chars().filter(is_allowed).take(500).collect();
    if width_of(&line, style) > room {
        while line.pop().is_some() && width_of(&format!("{line}…"), style) > room {}
        line.push('…');
    }
    line
}

impl Figure {
    pub(super) fn draw<DB: DrawingBackend>(&self, root: &Area<DB>) -> Drawn<DB> {
        let registered = register_font(FONT, FontStyle::Normal, dejavu::sans::regular());
        assert!(registered.is_ok(), "the built-in font is valid");
        root.fill(&WHITE)?;
        let room = root.dim_in_pixel().0 as i32 - units(2.0 * MARGIN);
        let lines = [(&self.title, 23.0, INK, 25.0), (&self.subtitle, TEXT, FAINT_INK, 50.0)];
        for (text, size, color, y) in lines {
            let style = font(size, &color).pos(Pos::new(HPos::Left, VPos::Center));
            root.draw_text(&fitted(text, &style, room), &style, (units(MARGIN), units(y)))?;
        }
        let foot = self.draw_legend(root, room)?;
        let body = root.margin(units(HEAD), foot, units(MARGIN), units(MARGIN / 2.0));
        // Two columns, unless that leaves the rows too low.
        let most_rows = (body.dim_in_pixel().1 as i32 / units(LOWEST_PANEL)).max(2) as usize;
        let columns = self.panels.len().min(2).max(self.panels.len().div_ceil(most_rows));
        let areas = body.split_evenly((self.panels.len().div_ceil(columns), columns));
        for (panel, area) in self.panels.iter().zip(&areas) {
            self.draw_panel(panel, area)?;
        }
        root.present()
    }

    /// Rows of entries at the bottom. Gives their height.
    fn draw_legend<DB: DrawingBackend>(
        &self,
        root: &Area<DB>,
        room: i32,
    ) -> Result<i32, DrawingAreaErrorKind<DB::ErrorType>> {
        let text = font(TEXT, &INK).pos(Pos::new(HPos::Left, VPos::Center));
        let (swatch, gap) = (units(28.0), units(22.0));
        let (mut entries, mut x, mut row) = (Vec::new(), 0, 0);
        for (style, label) in &self.legend {
            let label = fitted(label, &text, room - swatch);
            let width = swatch + width_of(&label, &text);
            if x > 0 && x + width > room {
                (x, row) = (0, row + 1);
            }
            entries.push((style, label, units(MARGIN) + x, row));
            x += width + gap;
        }
        let rows = if entries.is_empty() { 0 } else { row + 1 };
        let height = rows * units(LEGEND_ROW) + units(10.0);
        for (style, label, x, row) in entries {
            let y = root.dim_in_pixel().1 as i32 - height + (2 * row + 1) * units(LEGEND_ROW) / 2;
            let (right, half) = (x + units(20.0), units(6.0));
            let points = match style {
                Style::Area(..) => {
                    vec![(x, y - half), (right, y - half), (right, y + half), (x, y + half)]
                }
                Style::Line(..) => vec![(x, y), (right, y)],
                Style::Dot(..) => vec![((x + right) / 2, y)],
                Style::Arrow(..) => arrow(((x + right) / 2, y - half), 1.0),
            };
            draw_shape(root, *style, points.clone())?;
            if let Style::Area(_, edge) = style {
                draw_edge(root, *edge, [&points[..], &points[..1]].concat())?;
            }
            root.draw_text(&label, &text, (x + swatch, y))?;
        }
        Ok(height + units(4.0))
    }

    fn draw_panel<DB: DrawingBackend>(&self, panel: &Panel, area: &Area<DB>) -> Drawn<DB> {
        let ([x, y], (width, height)) = (&self.axes, area.dim_in_pixel());
        let (numbers, names) = (font(TEXT - 1.0, &FAINT_INK), font(TEXT, &INK));
        let widest = |axis: &Axis, room| {
            let labels = axis.ticks(room).into_iter().map(|tick| axis.label(tick));
            labels.map(|label| width_of(&label, &numbers)).max().unwrap_or(0)
        };
        let rows = (height as i32 / units(42.0)) as usize;
        let left = widest(y, rows) + units(if y.name.is_empty() { 12.0 } else { 36.0 });
        let left = left.min(width as i32 / 2);
        let columns = ((width as i32 - left) / (widest(x, 10) + units(30.0))).clamp(2, 12) as usize;
        let top = units(if panel.heading.is_empty() { 4.0 } else { 26.0 });
        let heading = names.pos(Pos::new(HPos::Left, VPos::Center));
        let text = fitted(&panel.heading, &heading, width as i32 - left);
        area.draw_text(&text, &heading, (left, units(13.0)))?;

        let mut chart = ChartBuilder::on(area)
            .margin_top(top)
            .margin_right((widest(x, columns) / 2).max(units(MARGIN / 2.0)) + units(4.0))
            .x_label_area_size(units(44.0))
            .y_label_area_size(left)
            .build_cartesian_2d(x.clone(), y.clone())?;
        chart
            .configure_mesh()
            .x_labels(columns)
            .y_labels(rows)
            .x_desc(fitted(&x.name, &names, width as i32 - left))
            .y_desc(fitted(&y.name, &names, height as i32 - top))
            .label_style(numbers.clone())
            .axis_desc_style(names.clone())
            .set_all_tick_mark_size(units(4.0))
            .axis_style(GREY.stroke_width(SCALE))
            .bold_line_style(GRID.mix(if self.has_grid { 1.0 } else { 0.0 }).stroke_width(SCALE))
            .draw()?;

        let (left, top) = area.get_base_pixel();
        let place = |point: Point| {
            let (x, y) = chart.backend_coord(&point);
            (x - left, y - top)
        };
        let placed = |part: Vec<Point>| {
            let mut points: Vec<_> = part.into_iter().map(place).collect();
            points.dedup();
            points
        };
        for Mark(style, points) in &panel.marks {
            if let Style::Arrow(..) = style {
                let shape = |&tip: &Point| arrow(place(tip), tip.1.signum());
                points.iter().try_for_each(|tip| draw_shape(area, *style, shape(tip)))?;
                continue;
            }
            for part in self.visible(*style, points) {
                draw_shape(area, *style, placed(part))?;
            }
            // An area that goes on beyond a border has no edge along it.
            if let (Style::Area(_, edge), Some(first)) = (style, points.first()) {
                let outline = [&points[..], &[*first]].concat();
                for part in self.visible(Style::Line(INK, 0.0), &outline) {
                    draw_edge(area, *edge, placed(part))?;
                }
            }
        }
        Ok(())
    }

    /// The parts of a mark between the lower and the upper border.
    fn visible(&self, style: Style, points: &[Point]) -> Vec<Vec<Point>> {
        let axis = &self.axes[1];
        let is_inside = |point: &Point| (0.0..=1.0).contains(&axis.fraction(point.1));
        if let Style::Dot(..) = style {
            return vec![points.iter().copied().filter(is_inside).collect()];
        }
        // With a point at each crossing of a border, moving the others onto it changes no slope.
        let mut refined: Vec<Point> = points.first().copied().into_iter().collect();
        for pair in points.windows(2) {
            let (from, to) = (axis.fraction(pair[0].1), axis.fraction(pair[1].1));
            for border in if from < to { [0.0, 1.0] } else { [1.0, 0.0] } {
                let t = (border - from) / (to - from);
                if t > 0.0 && t < 1.0 {
                    let y = if border == 0.0 { axis.range().start } else { axis.range().end };
                    refined.push(((1.0 - t) * pair[0].0 + t * pair[1].0, y));
                }
            }
            refined.push(pair[1]);
        }
        match style {
            Style::Area(..) if refined.iter().any(is_inside) => vec![refined],
            Style::Area(..) => Vec::new(),
            _ => refined.split(|point| !is_inside(point)).map(<[Point]>::to_vec).collect(),
        }
    }
}

/// A triangle that points up, or down for the direction −1.
fn arrow((x, y): (i32, i32), direction: f64) -> Vec<(i32, i32)> {
    let (half, base) = (units(5.0), y + units(10.0 * direction));
    vec![(x, y), (x + half, base), (x - half, base)]
}

fn draw_edge<DB: DrawingBackend>(
    area: &Area<DB>,
    color: RGBAColor,
    points: Vec<(i32, i32)>,
) -> Drawn<DB> {
    if points.is_empty() {
        return Ok(());
    }
    area.draw(&PathElement::new(points, color.stroke_width(units(0.75) as u32)))
}

/// Of an area, only the fill.
fn draw_shape<DB: DrawingBackend>(
    area: &Area<DB>,
    style: Style,
    points: Vec<(i32, i32)>,
) -> Drawn<DB> {
    match style {
        _ if points.is_empty() => Ok(()),
        Style::Area(fill, _) => area.draw(&Polygon::new(points, fill)),
        Style::Arrow(color) => area.draw(&Polygon::new(points, color)),
        Style::Line(color, width) => {
            area.draw(&PathElement::new(points, color.stroke_width(units(width) as u32)))
        }
        Style::Dot(color, radius) => points.into_iter().try_for_each(|center| {
            area.draw(&Circle::new(center, units(radius + 1.0), WHITE.filled()))?;
            area.draw(&Circle::new(center, units(radius), color.filled()))
        }),
    }
}
