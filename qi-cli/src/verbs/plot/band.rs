//! `qi plot band`.

use clap::Args;
use qi::{Decoration, Graph, Interval};

use super::{
    picture::{Picture, View, axis_of, color, quoted},
    section::Section,
};
use crate::{
    evaluation::Form,
    figure::{Figure, INK, Mark, Panel, Point, Style, steps},
    outcome::Failure,
    output::counted,
    verbs::input::{Formula, help},
};

const EXAMPLES: &str = "  qi plot band 'x*(1-x)*exp(x)' 'x=[-1,1]' -o band.svg
  qi plot band 'sin(a*x)/x' 'x=[1,9]' 'a=[1,1.05]' --pieces 12 --arithmetic affine -o band.png";

/// Draw the band in which each arithmetic holds a function
///
/// Cuts the first variable into pieces, and evaluates the formula once on each. Intervals give
/// boxes, the mean value form bow ties, affine forms parallelograms, and quadratic forms curved
/// strips. Further variables are parameters, and the curve is drawn for their midpoints.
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
    /// Draw only this arithmetic [default: all four]
    #[arg(long, value_name = "NAME")]
    arithmetic: Option<Form>,
    #[command(flatten)]
    view: View,
}

impl Band {
    pub fn figure(&self) -> Result<Figure, Failure> {
        let mut input = self.formula.read()?;
        let (x, x_axis) = axis_of(&input, 0)?;
        input.problem.vary_parameters();
        let graph = input.function()?;
        let (count, samples) = (usize::from(self.pieces), self.picture.samples());
        let (values, curves) = graph_of(&graph, &steps(x, samples));
        let (mut panels, mut extent) = (Vec::new(), Interval::EMPTY);
        for form in self.arithmetic.map_or(Form::ALL.to_vec(), |only| vec![only]) {
            let (mut marks, mut hull) = (Vec::new(), Interval::EMPTY);
            let (mut inputs, mut thickness) = (graph.region().to_vec(), 0.0);
            for ends in steps(x, count).windows(2) {
                inputs[0] = between(ends[0], ends[1]);
                let section = Section::new(form, &graph, &inputs);
                let xs = steps(inputs[0], 2 * (samples / count).div_ceil(4).max(1));
                let slices: Vec<_> = xs.into_iter().map(|x| (x, section.at(x))).collect();
                thickness += mean_width(&slices) / count as f64;
                marks.push(Mark::band(Style::tint(color(form)), &slices));
                hull = hull.hull(&section.bounds);
            }
            marks.extend(curves.iter().map(|curve| Mark(Style::Line(INK, 1.0), curve.clone())));
            let heading = format!("{}:  mean thickness {}", form.name(), two_digits(thickness));
            panels.push(Panel { heading, marks });
            extent = extent.hull(&hull);
        }
        let pieces = counted(count as u64, ["piece", "pieces"]);
        Ok(Figure {
            title: quoted(&input.source, |index| index == 0),
            subtitle: format!("{} in {pieces}", quoted(&input.source, |index| index > 0)),
            axes: [x_axis, self.view.axis(&values, extent)],
            has_grid: true,
            panels,
            legend: Vec::new(),
        })
    }
}

fn between(a: f64, b: f64) -> Interval {
    Interval::new(a.min(b), a.max(b)).unwrap_or(Interval::EMPTY)
}

/// The values at some points, and the curves through them, which end where the function may jump.
fn graph_of(graph: &Graph, xs: &[f64]) -> (Vec<Interval>, Vec<Vec<Point>>) {
    let mut inputs: Vec<_> = graph.region().iter().map(|x| between(x.mid(), x.mid())).collect();
    let mut on = |a, b| {
        inputs[0] = between(a, b);
        Form::Affine.enclose(graph, &inputs)
    };
    let (mut values, mut curves) = (Vec::new(), Vec::<Vec<Point>>::new());
    for (&before, &x) in [xs[0]].iter().chain(xs).zip(xs) {
        let value = on(x, x).0;
        let point = value.is_common().then(|| (x, value.mid()));
        match curves.last_mut() {
            Some(curve) if on(before, x).1 >= Decoration::Dac => curve.extend(point),
            _ => curves.push(point.into_iter().collect()),
        }
        values.push(value);
    }
    (values, curves)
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
