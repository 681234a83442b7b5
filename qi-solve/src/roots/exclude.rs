//! Hatano's exclusion test: the equations as linear forms in noise symbols, and the least-squares
//! solution of these as the multipliers of the dual test.

use std::{collections::HashMap, hash::Hash};

use qi_core::{Affine, Interval, QAffine, TaylorModel};

use super::prove::{Equations, System};
use crate::{
    boxes::{between, point},
    graph::Graph,
    linear::Strips,
    stop::Stop,
};

/// About the cost of a step on forms with many symbols, in steps on intervals.
const FORM_STEP: usize = 1024;

/// By the mean value form `f(c) + J·diag(r)·e` on the box `c ± r`.
pub(super) fn by_pseudo_affine(
    equations: &mut Equations<'_>,
    x: &[Interval],
    strips: &mut Strips,
) -> bool {
    let Some(slopes) = equations.slopes(x) else { return false };
    let centre: Vec<Interval> = x.iter().map(|side| point(side.mid())).collect();
    let values = equations.values(&centre);
    strips.reset(x.len());
    for entries in slopes.chunk_by(|a, b| a.0 == b.0) {
        if equations.stop().per(x.len()).poll(entries[0].0).is_err() {
            return false;
        }
        strips.push(|row| {
            entries.iter().fold(values[entries[0].0], |rest, &(_, j, slope)| {
                let (entry, error) = (slope * x[j].rad()).mid_rad();
                row[j] = entry;
                rest + between(-error, error)
            })
        });
    }
    strips.least_squares_refute(equations.stop())
}

/// A result as `rest + Σ coefficient·column`, with its bounds. A column is a product of symbols, which
/// the test takes for an independent number in `[−1, 1]`.
struct Form<Column> {
    bounds: Interval,
    rest: Interval,
    terms: Vec<(Column, f64)>,
}

pub(super) fn by_affine(
    graph: &Graph,
    x: &[Interval],
    strips: &mut Strips,
    stop: Stop<'_>,
) -> bool {
    let x: Vec<Affine> = x.iter().map(|&side| side.into()).collect();
    let form = |y: &Affine| Form {
        bounds: y.bounds(),
        rest: ball(y.center(), y.error()),
        terms: y.terms().collect(),
    };
    let values = graph.try_evaluate(&x, stop.per(FORM_STEP));
    values.is_ok_and(|values| refute(values.iter().map(form).collect(), strips, stop))
}

pub(super) fn by_quadratic(
    graph: &Graph,
    x: &[Interval],
    strips: &mut Strips,
    stop: Stop<'_>,
) -> bool {
    let x: Vec<QAffine> = x.iter().map(|&side| side.into()).collect();
    let form = |y: &QAffine| {
        let linear = y.linear_terms().chain(y.remainder_terms());
        let mut terms: Vec<_> = linear.map(|(symbol, a)| ((symbol, None), a)).collect();
        let mut rest = ball(y.center(), y.error());
        for (i, j, a) in y.quadratic_terms() {
            // `a·e² = h·(2e² − 1) + h + (a − 2h)·e²`, where `h` is about `a/2`.
            let h = if i == j { 0.5 * a } else { a };
            if i == j {
                rest += point(h) + (point(a) - point(h) * 2.0) * between(0.0, 1.0);
            }
            terms.push(((i, Some(j)), h));
        }
        Form { bounds: y.bounds(), rest, terms }
    };
    let values = graph.try_evaluate(&x, stop.per(FORM_STEP));
    values.is_ok_and(|values| refute(values.iter().map(form).collect(), strips, stop))
}

pub(super) fn by_taylor_model(
    graph: &Graph,
    x: &[Interval],
    strips: &mut Strips,
    stop: Stop<'_>,
) -> bool {
    let x: Vec<TaylorModel> = x.iter().map(|&side| side.into()).collect();
    let form = |y: &TaylorModel| Form {
        bounds: y.bounds(),
        rest: y.remainder() + y.center(),
        terms: y.terms().collect(),
    };
    let values = graph.try_evaluate(&x, stop.per(FORM_STEP));
    values.is_ok_and(|values| refute(values.iter().map(form).collect(), strips, stop))
}

fn ball(centre: f64, radius: f64) -> Interval {
    between(centre, centre) + between(-radius, radius)
}

fn refute<Column: Eq + Hash>(
    forms: Vec<Form<Column>>,
    strips: &mut Strips,
    stop: Stop<'_>,
) -> bool {
    if forms.iter().any(|form| !form.bounds.contains(0.0)) {
        return true;
    }
    let mut columns = HashMap::new();
    for (column, _) in forms.iter().flat_map(|form| &form.terms) {
        let next = columns.len();
        columns.entry(column).or_insert(next);
    }
    strips.reset(columns.len());
    for (turn, form) in forms.iter().enumerate() {
        if stop.per(columns.len()).poll(turn).is_err() {
            return false;
        }
        strips.push(|row| {
            form.terms.iter().for_each(|(column, a)| row[columns[column]] = *a);
            form.rest
        });
    }
    strips.least_squares_refute(stop)
}
