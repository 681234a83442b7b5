//! `qi plot boxes`.

use std::sync::{Mutex, PoisonError};

use clap::Args;
use plotters::style::{Color, RGBColor};
use qi::{
    Affine, Decorated, Decoration, Fate, Graph, Interval, MeanValue, QAffine, RootMethod,
    SearchOptions, TaylorModel,
};

use super::picture::{Picture, axis_of, quoted, remark};
use crate::{
    evaluation::Form,
    figure::{
        BLUE, Field, Figure, GREEN, GREY, INK, Mark, ORANGE, PURPLE, Panel, Point, RED, Style,
        steps,
    },
    outcome::{Failure, Outcome},
    output::{BOXES, counted},
    reader::{Goal, Problem},
    verbs::{
        input::{FileOrFormulas, help},
        search::{Limits, ROOT_TOLERANCE, VALUE_TOLERANCE},
    },
};

const EXAMPLES: &str =
    "  qi plot boxes 'x^2+y^2=1' 'y=x^3' 'x=[-2,2]' 'y=[-2,2]' --arithmetic interval -o boxes.png
  qi plot boxes --minimize '(x^2+y-11)^2+(x+y^2-7)^2' 'x=[-5,5]' 'y=[-5,5]' -o boxes.svg";

/// More could not be told apart.
const MAX_BOXES: u64 = 20_000;
const LEVELS: usize = 9;
const CURVE_COLORS: [RGBColor; 3] = [BLUE, ORANGE, PURPLE];
const PALE_BLUE: RGBColor = RGBColor(0x8F, 0xBF, 0xDF);

/// Draw the boxes of a search in two variables
///
/// Runs the search of `qi roots` or `qi minimize`, for at most 20000 boxes, and shows what became of
/// each. The curves only guide the eye.
#[derive(Args)]
#[command(after_help = help(EXAMPLES))]
pub struct Boxes {
    #[command(flatten)]
    problem: FileOrFormulas,
    #[command(flatten)]
    pub picture: Picture,
    /// Search for the minimum of the formula, not for its roots
    #[arg(long)]
    minimize: bool,
    /// Judge each box by this arithmetic, and cut its widest side [default: the fastest search]
    #[arg(long, value_name = "NAME")]
    arithmetic: Option<Form>,
    #[command(flatten)]
    limits: Limits,
}

/// What a search has found.
struct Findings {
    summary: String,
    /// Boxes that may be too small to see, with their name and colour.
    answers: Vec<(&'static str, RGBColor, Vec<Vec<Interval>>)>,
    proved: bool,
}

impl Boxes {
    pub fn figure(&self) -> Result<(Figure, Outcome), Failure> {
        let clock = self.limits.time.start();
        let either = |problem: &mut Problem| {
            if problem.objective.is_some() { problem.function() } else { problem.system() }
        };
        let input = if self.minimize {
            self.problem.read(Goal::Function, |problem| problem.function(), clock)?
        } else {
            self.problem.read(Goal::Equation, either, clock)?
        };
        let input = input.whole()?;
        if input.problem.variables.len() != 2 {
            let at = input.problem.variables.get(2).map_or(input.problem.end, |third| third.at);
            return input.refuse(at, "a picture of boxes needs exactly two variables");
        }
        let ((x, x_axis), (y, y_axis)) = (axis_of(&input, 0)?, axis_of(&input, 1)?);
        let (graph, minimizes) = (input.graph.clone(), input.problem.objective.is_some());

        let examined = Mutex::new(Vec::new());
        let observe = |x: &[Interval], fate| {
            examined.lock().unwrap_or_else(PoisonError::into_inner).push(([x[0], x[1]], fate));
        };
        let inner = input.problem.inner_region();
        let options =
            self.limits.options(if minimizes { VALUE_TOLERANCE } else { ROOT_TOLERANCE }, clock);
        let options = options.threads(1).max_boxes(MAX_BOXES).observe(&observe);
        let found = if minimizes {
            self.find_minimum(&graph, options.inner_region(&inner))?
        } else {
            self.find_roots(&graph, options)?
        };
        let examined = examined.into_inner().unwrap_or_else(PoisonError::into_inner);

        let (mut marks, mut legend) = (Vec::new(), Vec::new());
        for (fate, name, style) in [
            (Fate::Kept, "contracted or cut", Style::Area(GREY.mix(0.0), GREY.to_rgba())),
            (Fate::Excluded, "excluded", Style::Area(GREY.mix(0.2), GREY.to_rgba())),
            (Fate::Proven, "one root proven", Style::tint(GREEN)),
        ] {
            let boxes = examined.iter().filter(|(_, other)| *other == fate);
            legend.extend(boxes.clone().next().map(|_| (style, name.to_owned())));
            marks.extend(boxes.map(|([x, y], _)| Mark::rectangle(style, *x, *y)));
        }
        let grid = [x, y].map(|side| steps(side, self.picture.samples() / 2));
        let guides = clock.gather(move |hand_over| {
            for index in 0..graph.output_count().min(CURVE_COLORS.len()) {
                hand_over(curves(&graph, index, &grid, minimizes));
            }
        })?;
        for (index, (curves, color)) in guides.items.into_iter().zip(CURVE_COLORS).enumerate() {
            let (style, name) = if minimizes {
                (Style::Line(PALE_BLUE, 1.0), "level curves".to_owned())
            } else {
                (Style::Line(color, 1.75), format!("equation {}", index + 1))
            };
            legend.extend(curves.first().map(|_| (style, name)));
            marks.extend(curves.into_iter().map(|curve| Mark(style, curve)));
        }
        for (name, color, boxes) in found.answers.iter().filter(|answer| !answer.2.is_empty()) {
            let (small, large): (Vec<_>, Vec<_>) = (boxes.iter())
                .partition(|b| b[0].wid() < x.wid() / 100.0 && b[1].wid() < y.wid() / 100.0);
            let (dot, area) = (Style::Dot(*color, 3.5), Style::tint(*color));
            legend.push((if small.is_empty() { area } else { dot }, (*name).to_owned()));
            marks.extend(large.iter().map(|b| Mark::rectangle(area, b[0], b[1])));
            marks.push(Mark(dot, small.iter().map(|b| (b[0].mid(), b[1].mid())).collect()));
        }

        let parts = &input.source.parts;
        let declares =
            |i: usize| input.problem.variables.iter().any(|x| parts[i].range.contains(&x.at));
        let method = self.arithmetic.map_or("the default search", Form::name);
        let boxes = counted(examined.len() as u64, BOXES);
        let figure = Figure {
            title: match &parts[..] {
                [file] => file.name.clone(),
                _ => quoted(&input.source, |index| !declares(index)),
            },
            subtitle: format!("{method}: {}, {boxes} examined", found.summary),
            axes: [x_axis, y_axis],
            has_grid: false,
            panels: vec![Panel { marks, ..Panel::default() }],
            legend,
        };
        Ok((figure, Outcome::proved_if(found.proved)))
    }

    fn find_roots(&self, graph: &Graph, options: SearchOptions<'_>) -> Result<Findings, Failure> {
        let found = graph.roots(&options.method(match self.arithmetic {
            None => RootMethod::Contraction,
            Some(Form::Interval) => RootMethod::Interval,
            Some(Form::MeanValue) => RootMethod::PseudoAffine,
            Some(Form::Affine) => RootMethod::Affine,
            Some(Form::Quadratic) => RootMethod::QAffine,
            Some(Form::Taylor) => RootMethod::TaylorModel,
        }))?;
        let roots = counted(found.unique.len() as u64, ["root", "roots"]);
        let undecided = found.undecided.len();
        Ok(Findings {
            summary: format!("{roots} proven, {undecided} undecided{}", remark(found.complete)),
            proved: found.complete && undecided == 0,
            answers: vec![
                ("not examined", PURPLE, found.remaining),
                ("undecided", RED, found.undecided),
                ("root", INK, found.unique),
            ],
        })
    }

    fn find_minimum(&self, graph: &Graph, options: SearchOptions<'_>) -> Result<Findings, Failure> {
        let found = graph.minimize(&match self.arithmetic {
            None => options,
            Some(Form::Interval) => options.enclosure::<Decorated>(),
            Some(Form::MeanValue) => options.enclosure::<MeanValue>(),
            Some(Form::Affine) => options.enclosure::<Affine>(),
            Some(Form::Quadratic) => options.enclosure::<QAffine>(),
            Some(Form::Taylor) => options.enclosure::<TaylorModel>(),
        })?;
        let value = match found.value {
            value if value.mag() < 1e9 => format!("{value:.7}"),
            value => format!("{value:.7e}"),
        };
        Ok(Findings {
            summary: format!("minimum in {value}{}", remark(found.complete)),
            proved: found.complete && found.tolerance_met,
            answers: vec![("minimizer", RED, found.minimizers)],
        })
    }
}

/// Where a result of the graph is zero, or else its level curves, which lie closer at low values.
fn curves(graph: &Graph, index: usize, [xs, ys]: &[Vec<f64>; 2], levels: bool) -> Vec<Vec<Point>> {
    let mut plain = graph.evaluator(|parameter| parameter.mid());
    let field = Field::new(xs, ys, |(x, y)| plain.evaluate(&[x, y])[index]);
    let mut values: Vec<f64> = field.values.iter().copied().filter(|z| z.is_finite()).collect();
    values.sort_by(f64::total_cmp);
    let quantile = |k: usize| values.get(values.len() * k * k / (LEVELS + 1).pow(2)).copied();
    let levels = if levels { (1..=LEVELS).filter_map(quantile).collect() } else { vec![0.0] };

    let mut decorated = graph.evaluator(Decorated::from);
    let mut is_continuous = |a: Point, b: Point| {
        let side = |u: f64, v: f64| Decorated::new(u.min(v), u.max(v)).unwrap_or(Decorated::NAI);
        decorated.evaluate(&[side(a.0, b.0), side(a.1, b.1)])[index].decoration() >= Decoration::Dac
    };
    levels.into_iter().flat_map(|level| field.curves(level, &mut is_continuous)).collect()
}
