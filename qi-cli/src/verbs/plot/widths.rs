//! `qi plot widths`.

use clap::Args;

use super::picture::{Picture, color, quoted, remark};
use crate::{
    evaluation::{Form, Precision},
    figure::{Axis, Figure, Mark, Panel, Point, Style},
    outcome::{Failure, Outcome},
    reader::Goal,
    verbs::{
        input::{Formula, help},
        search::Time,
    },
};

const EXAMPLES: &str = "  qi plot widths 'x*y/y' 'x=[1,2]' 'y=[3,4]' -o widths.svg
  qi plot widths 'g*g-2*g' 'g=x*(x+1)*(1/x-1/(x+1))' 'x=10000+/-1000' --precision dd -o widths.png";

const STEPS_PER_DECADE: u16 = 4;

/// Draw the width of the result against the width of the input
///
/// Shrinks all variables about their midpoints, and evaluates the formula in each arithmetic. Both
/// axes are logarithmic, so the slope of a line is the order of convergence. A width that is zero or
/// infinite leaves a gap.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Widths {
    #[command(flatten)]
    formula: Formula,
    #[command(flatten)]
    pub picture: Picture,
    /// By how many powers of ten the variables shrink
    #[arg(long, value_name = "N", default_value_t = 8)]
    #[arg(value_parser = clap::value_parser!(u16).range(1..=100))]
    decades: u16,
    /// f64, f80, dd (double-double), or a number of bits up to 4096
    #[arg(long, value_name = "f64|f80|dd|BITS", default_value = "f64")]
    precision: Precision,
    #[command(flatten)]
    time: Time,
}

impl Widths {
    pub fn figure(&self) -> Result<(Figure, Outcome), Failure> {
        let clock = self.time.start();
        let input =
            self.formula.read(Goal::Function, |problem| problem.function(), clock)?.whole()?;
        let variables = &input.problem.variables;
        if let Some(wide) = variables.iter().find(|x| !x.domain.outer.wid().is_finite()) {
            return input.refuse(wide.at, "this interval must have a finite width");
        }
        let widest = variables.iter().map(|x| x.domain.outer.wid()).fold(0.0, f64::max);
        if widest == 0.0 {
            return input.refuse(input.problem.end, "expected a variable, as 'x=[0,1]'");
        }
        let (graph, precision, count) =
            (input.graph.clone(), self.precision, self.decades * STEPS_PER_DECADE);
        let whole: Vec<_> = variables.iter().map(|x| x.domain.clone()).collect();
        let found = clock.gather(move |hand_over| {
            for step in 0..=count {
                let decades = f64::from(step) / f64::from(STEPS_PER_DECADE);
                let domains: Vec<_> = (whole.iter())
                    .map(|x| x.scaled(10f64.powf(-decades)).unwrap_or_else(|| x.clone()))
                    .collect();
                for form in Form::ALL {
                    let width = precision.enclose(form, &graph, &domains).0.width;
                    hand_over((form, (widest.log10() - decades, width.log10())));
                }
            }
        })?;
        let series: [Vec<Point>; 5] = Form::ALL.map(|form| {
            found.items.iter().filter(|item| item.0 == form).map(|item| item.1).collect()
        });

        let (mut marks, mut legend) = (Vec::new(), Vec::new());
        // Where lines coincide, the thinner one lies on top.
        for ((form, points), width) in
            Form::ALL.into_iter().zip(&series).zip([6.0, 4.75, 3.5, 2.5, 1.5])
        {
            let style = Style::Line(color(form), width);
            marks.extend(points.split(|y| !y.1.is_finite()).map(|run| Mark(style, run.to_vec())));
            let is_drawn = points.is_empty() || points.iter().any(|(_, y)| y.is_finite());
            let remark = if is_drawn { "" } else { " (zero or infinite)" };
            legend.push((style, format!("{}{remark}", form.name())));
        }
        let heights = series.iter().flatten().map(|(_, y)| *y).filter(|y| y.is_finite());
        let [lo, hi] = [f64::min, f64::max].map(|pick| heights.clone().reduce(pick).unwrap_or(0.0));
        let margin = (0.03 * (hi - lo)).max(0.6);
        let x_name = if variables.len() > 1 { "width of the widest input" } else { "input width" };
        let figure = Figure {
            title: quoted(&input.source, |index| index == 0),
            subtitle: format!(
                "{},  precision {}{}",
                quoted(&input.source, |i| i > 0),
                self.precision,
                remark(found.complete)
            ),
            axes: [
                Axis::logarithmic(x_name, widest.log10() - f64::from(self.decades), widest.log10()),
                Axis::logarithmic("output width", lo - margin, hi + margin),
            ],
            has_grid: true,
            panels: vec![Panel { marks, ..Panel::default() }],
            legend,
        };
        Ok((figure, Outcome::proved_if(found.complete)))
    }
}
