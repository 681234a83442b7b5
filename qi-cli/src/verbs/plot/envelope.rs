//! `qi plot envelope`.

use clap::Args;
use plotters::style::{Color, TRANSPARENT};
use qi::{Interval, Polynomial, PolynomialError};

use super::picture::{Picture, View, axis_of, quoted};
use crate::{
    figure::{BLUE, Figure, GREEN, GREY, Mark, Panel, RED, Style, steps},
    outcome::{Failure, Outcome},
    reader::Goal,
    verbs::{
        input::{Formula, Input},
        search::Time,
    },
};

/// Draw the envelope of a polynomial with interval coefficients
///
/// Shows the band that the graphs of all its real polynomials fill, the exact lower and upper edge,
/// and every number that is a root of one of them. The polynomial has one variable, and is made of
/// numbers, intervals, brackets, + - * and whole powers.
#[derive(Args)]
#[command(after_help = "\
Examples:
  qi plot envelope '[1,1.1]*x^3 + [-2.2,-2]*x^2 + [-1.1,-1]*x + [2,2.2]' 'x=[-2,3]' \\
    --view '[-5,5]' -o envelope.svg")]
pub struct Envelope {
    #[command(flatten)]
    formula: Formula,
    #[command(flatten)]
    pub picture: Picture,
    #[command(flatten)]
    view: View,
    #[command(flatten)]
    time: Time,
}

/// What is computed for the picture, in this order.
enum Finding {
    Slice(f64, Interval),
    Roots(Vec<Interval>),
}

impl Envelope {
    pub fn figure(&self) -> Result<(Figure, Outcome), Failure> {
        let clock = self.time.start();
        let input =
            self.formula.read(Goal::Function, |problem| problem.function(), clock)?.whole()?;
        let ((x, x_axis), title) = (axis_of(&input, 0)?, quoted(&input.source, |index| index == 0));
        // The edges have a kink at zero.
        let mut xs = steps(x, self.picture.samples());
        xs.extend(x.contains(0.0).then_some(0.0));
        xs.sort_by(f64::total_cmp);
        let found = clock.gather(move |hand_over| match envelope_of(&input) {
            Ok(envelope) => {
                let at = |x| envelope.evaluate(Interval::point(x).unwrap_or(Interval::EMPTY));
                xs.into_iter().for_each(|x| hand_over(Ok(Finding::Slice(x, at(x)))));
                hand_over(Ok(Finding::Roots(envelope.real_roots())));
            }
            Err(failure) => hand_over(Err(failure)),
        })?;
        let (mut slices, mut roots) = (Vec::new(), Vec::new());
        for finding in found.items {
            match finding? {
                Finding::Slice(x, y) => slices.push((x, y)),
                Finding::Roots(all) => roots = all,
            }
        }
        let values: Vec<Interval> = slices.iter().map(|(_, y)| *y).collect();

        let band = Style::Area(BLUE.mix(0.18), TRANSPARENT);
        let (lower, upper) = (Style::Line(BLUE, 1.5), Style::Line(GREEN, 1.5));
        let mut marks = vec![
            Mark(Style::Line(GREY, 0.75), vec![(x.inf(), 0.0), (x.sup(), 0.0)]),
            Mark::band(band, &slices),
            Mark(lower, slices.iter().map(|(x, y)| (*x, y.inf())).collect()),
            Mark(upper, slices.iter().map(|(x, y)| (*x, y.sup())).collect()),
        ];
        let mut legend = vec![
            (band, "all graphs".to_owned()),
            (lower, "lower edge".to_owned()),
            (upper, "upper edge".to_owned()),
        ];
        let on_axis = Style::Line(RED, 4.0);
        for root in roots.iter().map(|root| root.intersection(&x)).filter(|x| !x.is_empty()) {
            let ends = vec![(root.inf(), 0.0), (root.sup(), 0.0)];
            let is_short = root.wid() < x.wid() / 200.0;
            marks.push(Mark(if is_short { Style::Dot(RED, 3.0) } else { on_axis }, ends));
        }
        legend.extend((!roots.is_empty()).then(|| (on_axis, "possible roots".to_owned())));
        let listed: Vec<String> = roots.iter().map(|root| format!("{root:.4}")).collect();
        let extent = values.iter().fold(Interval::EMPTY, |all, y| all.hull(y));
        let figure = Figure {
            title,
            subtitle: match listed.join(", ") {
                _ if !found.complete => "stopped early: the roots are not known".to_owned(),
                list if list.is_empty() => "no real roots".to_owned(),
                list => format!("real roots in {list}"),
            },
            axes: [x_axis, self.view.axis(&values, extent)],
            has_grid: true,
            panels: vec![Panel { marks, ..Panel::default() }],
            legend,
        };
        Ok((figure, Outcome::proved_if(found.complete)))
    }
}

/// The first argument, read again as a polynomial.
fn envelope_of(input: &Input) -> Result<qi::Envelope, Failure> {
    let [formula, _] = &input.source.parts[..] else {
        let at = input.source.parts.last().map_or(0, |part| part.range.start);
        return input.refuse(at, "an envelope takes one polynomial and one variable");
    };
    let (start, name) = (formula.range.start, &input.problem.names[0]);
    let text = input.source.text[formula.range.clone()].replace("**", "^ ");
    let envelope = text.parse::<Polynomial>().and_then(|polynomial| {
        match polynomial.variables().into_iter().find(|other| other != name) {
            Some(other) => Err(PolynomialError::Syntax {
                cause: format!("`{other}` is neither the variable nor a number"),
                position: text.find(other).unwrap_or(0),
            }),
            None => polynomial.envelope(),
        }
    });
    envelope.or_else(|error| match error {
        PolynomialError::Syntax { cause, position } => {
            input.refuse(start + position, &format!("this is not a polynomial: {cause}"))
        }
        error => input.refuse(start, &error.to_string()),
    })
}
