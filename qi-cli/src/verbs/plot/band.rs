//! `qi plot band`.

use clap::Args;
use qi::{Decoration, Graph, Interval};

use super::{
    picture::{Picture, View, axis_of, color, quoted, remark},
    section::Section,
};
use crate::{
    evaluation::Form,
    figure::{Figure, INK, Mark, Panel, Point, Style, steps},
    outcome::{Failure, Outcome},
    output::counted,
    reader::Goal,
    verbs::{
        input::{Formula, help, of_all_unknowns},
        search::Time,
    },
};

const EXAMPLES: &str = "  qi plot band 'x*(1-x)*exp(x)' 'x=[-1,1]' -o band.svg
  qi plot band 'sin(a*x)/x' 'x=[1,9]' 'a=[1,1.05]' --pieces 12 --arithmetic affine -o band.png";

/// A timeout loses no more of the curve than this.
const SAMPLES_AT_ONCE: usize = 32;

/// Draw the band in which each arithmetic holds a function
///
/// Cuts the first variable into pieces, and evaluates the formula once on each. Intervals give
/// boxes, the mean value form bow ties, affine forms parallelograms, and quadratic forms and Taylor
/// models curved strips. Further variables are parameters, and the curve is drawn for their midpoints.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Band {
    #[command(flatten)]
    formula: Formula,
    #[command(flatten)]
    pub picture: Picture,
    /// The number of pieces
    #[arg(long, value_name = "N", default_value_t = 8)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=10_000))]
    pieces: u16,
    /// Draw only this arithmetic [default: all five]
    #[arg(long, value_name = "NAME")]
    arithmetic: Option<Form>,
    #[command(flatten)]
    view: View,
    #[command(flatten)]
    time: Time,
}

/// What is computed for the picture, bit by bit.
enum Finding {
    /// The value at a point, and whether the function is continuous from the point before.
    Sample(f64, Interval, bool),
    /// The bounds on a piece, and the band at some of its points.
    Piece(Form, Interval, Vec<(f64, Interval)>),
}

impl Band {
    pub fn figure(&self) -> Result<(Figure, Outcome), Failure> {
        let clock = self.time.start();
        let input = self.formula.read(Goal::Function, of_all_unknowns, clock)?.whole()?;
        let (x, x_axis) = axis_of(&input, 0)?;
        let (count, samples) = (usize::from(self.pieces), self.picture.samples());
        let forms = self.arithmetic.map_or(Form::ALL.to_vec(), |only| vec![only]);
        let (graph, all_forms) = (input.graph.clone(), forms.clone());
        let found = clock.gather(move |hand_over| {
            sample(&graph, &steps(x, samples), hand_over);
            let mut inputs = graph.region().to_vec();
            for form in all_forms {
                for ends in steps(x, count).windows(2) {
                    inputs[0] = between(ends[0], ends[1]);
                    let section = Section::new(form, &graph, &inputs);
                    let xs = steps(inputs[0], 2 * (samples / count).div_ceil(4).max(1));
                    let slices = xs.into_iter().map(|x| (x, section.at(x))).collect();
                    hand_over(Finding::Piece(form, section.bounds, slices));
                }
            }
        })?;

        let (mut values, mut curves) = (Vec::new(), Vec::<Vec<Point>>::new());
        let (mut bands, mut extent) = (Vec::new(), Interval::EMPTY);
        for finding in found.items {
            match finding {
                Finding::Sample(x, value, is_joined) => {
                    let point = value.is_common().then(|| (x, value.mid()));
                    match curves.last_mut() {
                        Some(curve) if is_joined => curve.extend(point),
                        _ => curves.push(point.into_iter().collect()),
                    }
                    values.push(value);
                }
                Finding::Piece(form, bounds, slices) => {
                    bands.push((form, slices));
                    extent = extent.hull(&bounds);
                }
            }
        }
        let panel = |form: Form| {
            let own = bands.iter().filter(|band| band.0 == form).map(|band| &band.1[..]);
            panel(form, &own.collect::<Vec<_>>(), &curves)
        };
        let pieces = counted(count as u64, ["piece", "pieces"]);
        let variables = quoted(&input.source, |index| index > 0);
        let is_unbounded = !extent.is_empty() && !extent.is_common();
        let figure = Figure {
            title: quoted(&input.source, |index| index == 0),
            subtitle: format!("{variables} in {pieces}{}", remark(found.complete)),
            axes: [x_axis, self.view.axis(&values, extent)],
            has_grid: true,
            panels: forms.into_iter().map(panel).collect(),
            legend: is_unbounded
                .then(|| (Style::Arrow(INK), "no bound".to_owned()))
                .into_iter()
                .collect(),
        };
        Ok((figure, Outcome::proved_if(found.complete)))
    }
}

fn panel(form: Form, pieces: &[&[(f64, Interval)]], curves: &[Vec<Point>]) -> Panel {
    let (mut marks, mut arrows, mut thickness) = (Vec::new(), Vec::new(), 0.0);
    for slices in pieces {
        thickness += mean_width(slices) / pieces.len() as f64;
        marks.push(Mark::band(Style::tint(color(form)), slices));
        let (x, y) = slices[slices.len() / 2];
        let ends = [y.inf(), y.sup()].into_iter().filter(|end| end.is_infinite() && !y.is_empty());
        arrows.extend(ends.map(|end| (x, end)));
    }
    marks.extend(curves.iter().map(|curve| Mark(Style::Line(INK, 1.0), curve.clone())));
    marks.push(Mark(Style::Arrow(INK), arrows));
    let heading = match pieces {
        [] => format!("{}:  not reached", form.name()),
        _ => format!("{}:  mean thickness {}", form.name(), two_digits(thickness)),
    };
    Panel { heading, marks }
}

fn between(a: f64, b: f64) -> Interval {
    Interval::new(a.min(b), a.max(b)).unwrap_or(Interval::EMPTY)
}

/// The function at some points, with the parameters at their midpoints.
fn sample(graph: &Graph, xs: &[f64], hand_over: &dyn Fn(Finding)) {
    let mut inputs: Vec<_> = graph.region().iter().map(|x| between(x.mid(), x.mid())).collect();
    let mut before = xs[0];
    for xs in xs.chunks(SAMPLES_AT_ONCE) {
        let points = xs.iter().map(|&x| [&[between(x, x)], &inputs[1..]].concat());
        let values = graph.enclose_boxes::<Interval>(&points.flatten().collect::<Vec<_>>());
        for (&x, value) in xs.iter().zip(values.expect("each point has all variables")) {
            inputs[0] = between(std::mem::replace(&mut before, x), x);
            let (nearby, decoration) = Form::Affine.enclose(graph, &inputs);
            hand_over(Finding::Sample(
                x,
                value.intersection(&nearby),
                decoration >= Decoration::Dac,
            ));
        }
    }
}

/// By the trapezoidal rule.
fn mean_width(slices: &[(f64, Interval)]) -> f64 {
    let width = |(_, y): &(f64, Interval)| if y.is_empty() { 0.0 } else { y.wid() };
    let sum: f64 = slices.windows(2).map(|pair| width(&pair[0]) + width(&pair[1])).sum();
    sum / (2 * (slices.len() - 1)) as f64
}

fn two_digits(x: f64) -> String {
    let scientific = format!("{x:.1e}");
    match scientific.parse::<f64>() {
        Ok(short) if x == 0.0 || (1e-3..1e5).contains(&short) => short.to_string(),
        _ => scientific,
    }
}
