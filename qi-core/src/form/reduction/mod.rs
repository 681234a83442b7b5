//! Fewer symbols for a set of forms, so that a long iteration keeps a constant cost.
//!
//! No symbol changes its meaning: what is given up is bounded with new ones. So every other form
//! stays valid, and only loses its correlation with that part.

mod basis;
mod linear;

pub(super) use linear::reduce_terms;

use super::{
    Form,
    polynomial::{Polynomial, Quadratic, Terms},
    symbol::Symbol,
};
use crate::backend::{Round, RoundingBackend};

/// The `count` symbols with the highest scores, in their order.
fn highest(mut scores: Vec<(Symbol, f64)>, count: usize) -> Vec<Symbol> {
    if count < scores.len() {
        scores.select_nth_unstable_by(count, |a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        scores.truncate(count);
    }
    let mut symbols: Vec<Symbol> = scores.into_iter().map(|(symbol, _)| symbol).collect();
    symbols.sort_unstable();
    symbols
}

/// A coefficient as a share of the radius of its form, so that units of measurement do not matter.
fn share<B: RoundingBackend>(coefficient: &B, radius: &B) -> f64 {
    if *radius > B::ZERO { coefficient.div_near(radius).to_f64(Round::Nearest) } else { 0.0 }
}

/// Leaves at most `limit` input symbols in all: those with most weight in the terms of second order.
/// The others become remainder symbols, and their terms of second order join the private errors.
pub(super) fn reduce_inputs<B: RoundingBackend>(
    forms: &mut [&mut Form<B, Quadratic<B>>],
    limit: usize,
) {
    let mut weights = Vec::new();
    for form in forms.iter() {
        let (inputs, radius) = (&form.polynomial.inputs, form.polynomial.radius());
        // A linear term has its own square ahead of it.
        weights
            .extend(inputs.linear().iter().map(|(symbol, a)| (symbol, share(a, &radius).powi(2))));
        weights.extend(
            inputs
                .second_order()
                .flat_map(|(a, b, u)| [a, b].map(|symbol| (symbol, share(u, &radius).abs()))),
        );
    }
    weights.sort_by_key(|(symbol, _)| *symbol);
    let scores: Vec<(Symbol, f64)> = (weights.chunk_by(|a, b| a.0 == b.0))
        .map(|column| (column[0].0, column.iter().map(|(_, weight)| weight).sum()))
        .collect();
    if scores.len() <= limit {
        return;
    }
    let kept = highest(scores, limit);
    let is_kept = |symbol: Symbol| kept.binary_search(&symbol).is_ok();
    for form in forms {
        let (inputs, dropped) = form.polynomial.inputs.restricted(is_kept);
        let old = std::mem::replace(&mut form.polynomial.inputs, inputs);
        let mut demoted = Polynomial::constant(B::ZERO, dropped.upper_bound());
        demoted.terms =
            Terms::from_sorted(old.linear().listed().filter(|(symbol, _)| !is_kept(*symbol)));
        form.polynomial.add(&demoted, B::clone);
        form.settle();
    }
}

/// Makes every remainder symbol of the form an input symbol, and its private error too.
pub(super) fn promote<B: RoundingBackend>(form: &mut Form<B, Quadratic<B>>) {
    if !form.is_finite() {
        return;
    }
    form.polynomial.name_error();
    let terms = std::mem::replace(&mut form.polynomial.terms, Terms::new());
    let mut promoted = Polynomial::constant(B::ZERO, B::ZERO);
    promoted.inputs = Quadratic::from_sorted(terms.listed());
    form.polynomial.add(&promoted, B::clone);
    form.settle();
}
