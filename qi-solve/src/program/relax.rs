//! The linear relaxation of a program: an affine form of each output, in reverse mode.
//!
//! On the domains of its operands, each step is a linear function of them plus a remainder in an
//! interval. The chain rule then gives each output in terms of the inputs and the remainders.

use qi_core::{Affine, Arithmetic, Binary, Interval, Unary};

use super::{Op, Program, cones::Cones, differentiate::derivative, polynomial::MAX_DEGREE, unary};
use crate::{
    boxes::{between, point},
    linear::Strips,
    stop::{Stop, Stopped},
};

/// A relaxation with more entries than this is kept without its zeros.
const DENSE_ENTRIES: usize = 1 << 18;

pub(crate) struct Relaxer<'a> {
    program: &'a Program,
    cones: Cones<'a>,
    /// The inputs have the first columns. A remainder has one if several outputs share it.
    columns: Vec<Option<usize>>,
    width: usize,
    slopes: Vec<Interval>,
    /// The remainder of each step; for an input, its domain.
    remainders: Vec<Interval>,
    /// A centre and a radius that cover the remainder of each column.
    balls: Vec<(f64, f64)>,
    adjoints: Vec<Interval>,
    /// The steps of the current output, each with the width that its remainder adds to it.
    errors: Vec<(usize, f64)>,
    blame: Vec<f64>,
}

impl<'a> Relaxer<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut width = 0;
        let columns = program.steps.iter().zip(program.shared_steps()).map(|(step, is_shared)| {
            let is_shared = match step.op {
                Op::Input => true,
                Op::Sum(_) => false,
                _ => is_shared,
            };
            width += usize::from(is_shared);
            is_shared.then(|| width - 1)
        });
        Self {
            program,
            cones: Cones::new(program),
            columns: columns.collect(),
            width,
            slopes: vec![Interval::ZERO; program.edges.len()],
            remainders: vec![Interval::ZERO; program.len()],
            balls: vec![(0.0, 0.0); width],
            adjoints: vec![Interval::ZERO; program.len()],
            errors: Vec::new(),
            blame: vec![0.0; program.len()],
        }
    }

    /// The number of entries in the matrix of a relaxation.
    pub fn entries(&self) -> usize {
        self.width.saturating_mul(self.program.outputs.len())
    }

    /// How much each step was to blame for the slack of the last relaxation. Each output shares out
    /// a blame of 1 among its remainders, or keeps it if it gave no strip.
    pub fn blame(&self) -> &[f64] {
        &self.blame
    }

    /// The centre `c` and radius `r` by which an input was `c + r·e` in the last relaxation.
    pub fn ball(&self, input: usize) -> (f64, f64) {
        self.balls[input]
    }

    /// Replaces `strips` by ones that hold every point at which all steps lie in their domains.
    pub fn relax(
        &mut self,
        domains: &[Interval],
        strips: &mut Strips,
        stop: Stop<'_>,
    ) -> Result<(), Stopped> {
        let program = self.program;
        for index in 0..program.len() {
            stop.poll(index)?;
            let remainder = self.linearise(index, domains);
            self.remainders[index] = remainder;
            if let Some(column) = self.columns[index] {
                self.balls[column] = remainder.mid_rad();
            }
        }
        if self.entries() > DENSE_ENTRIES {
            strips.reset_sparse(self.width);
        } else {
            strips.reset(self.width);
        }
        self.blame.fill(0.0);
        let stop = stop.per(program.len());
        for output in 0..program.outputs.len() {
            stop.poll(output)?;
            let (cone, count) = (self.cones.of(output), strips.len());
            self.errors.clear();
            strips.push(|row| {
                let mut rest = -domains[cone[0]];
                program.sweep(cone, &self.slopes, &mut self.adjoints, |index, weight| {
                    if !matches!(program.steps[index].op, Op::Input | Op::Sum(_)) {
                        self.errors.push((index, weight.mag() * self.remainders[index].wid()));
                    }
                    match self.columns[index].map(|column| (column, self.balls[column])) {
                        Some((column, (centre, radius))) if radius.is_finite() => {
                            let (entry, error) = (weight * radius).mid_rad();
                            row[column] = entry;
                            rest += weight * centre + between(-error, error);
                        }
                        _ => rest += weight * self.remainders[index],
                    }
                });
                rest
            });
            let total = self.errors.iter().fold(domains[cone[0]].wid(), |sum, error| sum + error.1);
            if strips.len() == count {
                self.blame[cone[0]] = 1.0;
            } else if total > 0.0 && total.is_finite() {
                self.errors.iter().for_each(|&(index, error)| self.blame[index] += error / total);
            }
        }
        Ok(())
    }

    /// Chooses the slopes of a step, and returns its remainder.
    #[inline(always)]
    fn linearise(&mut self, index: usize, domains: &[Interval]) -> Interval {
        let step = &self.program.steps[index];
        let (edges, slopes) = (self.program.edges_of(step), &mut self.slopes[step.edges.clone()]);
        let operand = |i: usize| domains[edges[i].from];
        let line = match &step.op {
            Op::Sum(constant) => return *constant,
            Op::Input | Op::Doubtful(_) => return domains[index],
            Op::Select(relation) => {
                slopes.fill(Interval::ZERO);
                let Some(outcome) = operand(0).compare(*relation, &operand(1)).outcome() else {
                    return domains[index];
                };
                slopes[3 - usize::from(outcome)] = point(1.0);
                return Interval::ZERO;
            }
            _ if !edges.iter().all(|edge| domains[edge.from].is_common()) => None,
            Op::Product => Some(product(operand(0), operand(1))),
            Op::Polynomial(p) => Some(polynomial(p.coefficients(), operand(0))),
            Op::Unary(f) => curve(*f, operand(0)),
            Op::Binary(f) => surface(*f, operand(0), operand(1)),
        };
        // A flat line always serves, with the whole domain as its remainder.
        let flat = Line { slopes: [0.0; 2], remainder: domains[index] };
        let is_finite = |line: &Line| {
            line.remainder.is_common() && line.slopes.iter().all(|slope| slope.is_finite())
        };
        let line = line.filter(is_finite).unwrap_or(flat);
        slopes.iter_mut().zip(line.slopes).for_each(|(entry, slope)| *entry = point(slope));
        line.remainder
    }
}

/// `f(x, y) − slopes·(x, y)` lies in the remainder wherever it is defined.
struct Line {
    slopes: [f64; 2],
    remainder: Interval,
}

impl Line {
    /// From `f(x) ∈ values + slopes·(x − centre)`.
    #[inline(always)]
    fn around(centre: f64, values: Interval, slopes: Interval, x: Interval) -> Self {
        let slope = slopes.mid();
        let remainder = values - point(slope) * centre + (slopes - slope) * (x - centre);
        Self { slopes: [slope, 0.0], remainder }
    }
}

/// `x·y = b·x + a·y − a·b + (x − a)(y − b)`.
#[inline(always)]
fn product(x: Interval, y: Interval) -> Line {
    let (a, b) = (x.mid(), y.mid());
    Line { slopes: [b, a], remainder: (x - a) * (y - b) - point(a) * b }
}

/// Expands about the midpoint in `d`, with `|d| ≤ r`. An even power lies in `[0, rᵏ]`, an odd one in
/// `±rᵏ`, and the cube is economised: `d³ ∈ ¾r²·d ± ¼r³`.
fn polynomial(coefficients: &[Interval], x: Interval) -> Line {
    let (centre, radius) = x.mid_rad();
    let mut a = [Interval::ZERO; MAX_DEGREE + 1];
    let degree = coefficients.len() - 1;
    a[..=degree].copy_from_slice(coefficients);
    for lowest in 0..degree {
        for k in (lowest..degree).rev() {
            a[k] += a[k + 1] * centre;
        }
    }
    let (offsets, mut values, mut slopes) = (between(-radius, radius), a[0], a[1]);
    let (square, mut even) = (offsets.sqr(), point(1.0));
    for (k, a) in a[..=degree].iter().enumerate().skip(2) {
        if k % 2 == 0 {
            even *= square;
            values += a * even;
        } else if k == 3 {
            let quarter = a * point(radius).sqr() * 0.25;
            slopes += quarter * 3.0;
            values += quarter * offsets;
        } else {
            values += a * even * offsets;
        }
    }
    Line::around(centre, values, slopes, x)
}

fn curve(f: Unary, x: Interval) -> Option<Line> {
    let (centre, radius) = x.mid_rad();
    match f {
        // `x² = 2c·x − c² + (x − c)²`
        Unary::Sqr => {
            let remainder = (x - centre).sqr() - point(centre).sqr();
            Some(Line { slopes: [2.0 * centre, 0.0], remainder })
        }
        Unary::Powi(n @ 2..) if n as usize <= MAX_DEGREE => {
            let mut coefficients = [Interval::ZERO; MAX_DEGREE + 1];
            coefficients[n as usize] = point(1.0);
            Some(polynomial(&coefficients[..=n as usize], x))
        }
        // `f(c + d) = f(c)·cos d + f′(c)·sin d`, where `cos d ∈ [1 − r²/2, 1]`, and
        // `sin d ∈ d − d³/6 ± r⁵/120` with the cube economised. It only pays within half a wave.
        Unary::Sin | Unary::Cos => (radius < 1.5).then(|| {
            let value = unary(f, point(centre));
            let slope = derivative(f, point(centre), value);
            let (offsets, square) = (between(-radius, radius), point(radius).sqr());
            let error = offsets * square * (square + 5.0) / 120.0;
            let values = value * (1.0 - offsets.sqr() * 0.5) + slope * error;
            Line::around(centre, values, slope * (1.0 - square * 0.125), x)
        }),
        _ => from_forms([x, Interval::ZERO], |x, _| x.unary(f)),
    }
}

fn surface(f: Binary, x: Interval, y: Interval) -> Option<Line> {
    from_forms([x, y], |x, y| x.binary(f, y))
}

/// Reads the slopes off an affine form, and lets affine arithmetic bound what they leave.
#[inline(never)]
fn from_forms(operands: [Interval; 2], f: impl Fn(&Affine, &Affine) -> Affine) -> Option<Line> {
    let operands = operands.map(Affine::from);
    let mut rest = f(&operands[0], &operands[1]);
    let mut slopes = [0.0; 2];
    for (slope, operand) in slopes.iter_mut().zip(&operands) {
        if let Some((symbol, radius)) = operand.terms().next() {
            *slope = Some(rest.coefficient(symbol) / radius).filter(|slope| slope.is_finite())?;
            rest -= operand * *slope;
        }
    }
    Some(Line { slopes, remainder: rest.bounds() })
}
