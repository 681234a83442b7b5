//! Fewer symbols in the linear terms of a set of forms.
//!
//! The coefficients of one symbol in all forms are a vector, a generator of the zonotope that the
//! forms span. So is each private error. The generators that are given up are enclosed in a box or in
//! a parallelotope, with one new symbol for each edge.

use super::{basis, highest, share};
use crate::{
    backend::RoundingBackend,
    form::{
        Form,
        polynomial::{Inputs, Terms},
        symbol::Symbol,
    },
    interval::Interval,
    size::size,
};

/// A parallelotope takes time `forms²` for each generator. Larger sets get a box.
const MAX_DIMENSION: usize = 128;

/// A coefficient, as a share of the radius of its form.
struct Entry {
    symbol: Symbol,
    form: usize,
    weight: f64,
}

/// Leaves at most `limit` symbols in the linear terms in all, or one for each form if that is more.
///
/// A box keeps the radius of each form, but in a loop the box of a box of a box grows exponentially.
/// A parallelotope follows the loop. This takes the one that adds less to the lengths of the generators.
pub(in crate::form) fn reduce_terms<B: RoundingBackend, Q: Inputs<B>>(
    forms: &mut [&mut Form<B, Q>],
    limit: usize,
) {
    let room = limit.saturating_sub(forms.len());
    let mut forms: Vec<&mut Form<B, Q>> =
        forms.iter_mut().filter(|form| form.is_finite()).map(|form| &mut **form).collect();
    let radii: Vec<B> = forms.iter().map(|form| form.polynomial.radius()).collect();
    let mut entries = Vec::with_capacity(forms.iter().map(|x| x.polynomial.terms.len()).sum());
    for (form, (x, radius)) in forms.iter().zip(&radii).enumerate() {
        let entry = |(symbol, a)| Entry { symbol, form, weight: share(a, radius) };
        entries.extend(x.polynomial.terms.iter().map(entry));
    }
    entries.sort_by_key(|entry| entry.symbol);
    let mut generators = Vec::with_capacity(entries.len());
    generators.extend(entries.chunk_by(|a, b| a.symbol == b.symbol));
    if generators.len() <= limit {
        return;
    }
    let best = |score: fn(&[Entry]) -> f64| {
        highest(generators.iter().map(|g| (g[0].symbol, score(g))).collect(), room)
    };

    let correlating = best(correlation);
    let box_loss: f64 = others(&generators, &correlating)
        .map(|g| g.iter().map(|entry| entry.weight.abs()).sum::<f64>() - length(g))
        .sum();
    // A loss of one roundoff does no more harm than any operation.
    if B::from_f64(box_loss) > B::unit_roundoff() && (2..=MAX_DIMENSION).contains(&forms.len()) {
        let longest = best(length);
        let errors = forms.iter().zip(&radii).map(|(x, radius)| share(&x.polynomial.error, radius));
        let fitted =
            Parallelotope::around(others(&generators, &longest).collect(), errors.collect());
        if fitted.loss < box_loss && radii.iter().all(|radius| radius.add_up(radius).is_finite()) {
            return fitted.replace(&mut forms, &radii, &longest);
        }
    }
    forms.into_iter().for_each(|form| box_all_but(form, &correlating));
}

fn length(generator: &[Entry]) -> f64 {
    generator.iter().map(|entry| entry.weight.powi(2)).sum::<f64>().sqrt()
}

/// A box loses least on generators that mostly belong to one form, as in Girard's "Reachability of
/// uncertain linear systems using zonotopes": the score is the sum of the weights but the largest.
fn correlation(generator: &[Entry]) -> f64 {
    let weights = generator.iter().map(|entry| entry.weight.abs());
    let (sum, largest) = weights.fold((0.0, 0.0), |(sum, largest), weight| {
        (sum + f64::min(weight, largest), f64::max(weight, largest))
    });
    // Among symbols that cost nothing within the set, the larger matter more outside it.
    sum + largest * f64::EPSILON
}

/// Tells of symbols, which must come in their order, whether they are in `sorted`.
fn membership(sorted: &[Symbol]) -> impl FnMut(Symbol) -> bool {
    let mut rest = sorted.iter().peekable();
    move |symbol| {
        while rest.next_if(|other| **other < symbol).is_some() {}
        rest.peek() == Some(&&symbol)
    }
}

/// The generators whose symbols are not kept.
fn others<'a>(generators: &[&'a [Entry]], kept: &[Symbol]) -> impl Iterator<Item = &'a [Entry]> {
    let mut is_kept = membership(kept);
    generators.iter().copied().filter(move |generator| !is_kept(generator[0].symbol))
}

fn box_all_but<B: RoundingBackend, Q: Inputs<B>>(form: &mut Form<B, Q>, kept: &[Symbol]) {
    let polynomial = &mut form.polynomial;
    let (mut boxed, mut is_kept) = (size(&polynomial.error), membership(kept));
    let terms = polynomial.terms.iter().filter_map(|(symbol, a)| {
        if is_kept(symbol) {
            return Some((symbol, a.clone()));
        }
        boxed = boxed.clone() + size(a);
        None
    });
    polynomial.terms = Terms::from_sorted(terms);
    polynomial.error = boxed.upper_bound();
    form.settle();
    if form.is_finite() {
        form.polynomial.name_error();
    }
}

/// Fitted to the generators of `symbols`, and after them the private error of each form.
struct Parallelotope {
    symbols: Vec<Symbol>,
    axes: Vec<basis::Axis>,
    /// By how much its edges are longer than those generators; NaN or infinite on overflow.
    loss: f64,
}

impl Parallelotope {
    fn around(generators: Vec<&[Entry]>, errors: Vec<f64>) -> Self {
        let dimension = errors.len();
        let mut vectors = vec![0.0; (generators.len() + dimension) * dimension];
        let (given_up, private) = vectors.split_at_mut(generators.len() * dimension);
        for (vector, generator) in given_up.chunks_mut(dimension).zip(&generators) {
            generator.iter().for_each(|entry| vector[entry.form] = entry.weight);
        }
        private.iter_mut().step_by(dimension + 1).zip(&errors).for_each(|(v, error)| *v = *error);
        let lengths: f64 = generators.iter().map(|g| length(g)).chain(errors).sum();
        let symbols = generators.iter().map(|generator| generator[0].symbol).collect();

        let axes = basis::axes(vectors, dimension);
        let is_moderate = axes.iter().flat_map(|axis| &axis.direction).all(|d| d.abs() <= 2.0);
        let edges = if is_moderate { axes.iter().map(basis::Axis::radius).sum() } else { f64::NAN };
        Self { symbols, axes, loss: edges - lengths }
    }

    /// Let `gⱼ` be the coefficients that a form gives up, with its private error as that of one more
    /// symbol `εⱼ`. For the coordinates `cₖⱼ` on axis `k` and `rₖ ≥ Σⱼ|cₖⱼ|`, the number
    /// `ηₖ = Σⱼ cₖⱼ·εⱼ/rₖ` lies in `[−1, 1]` and is the same for all forms. With any `dₖ`,
    ///
    /// `Σⱼ gⱼ·εⱼ = Σₖ dₖ·rₖ·ηₖ + Σⱼ (gⱼ − Σₖ dₖ·cₖⱼ)·εⱼ`.
    ///
    /// The last sum is the new private error. The loss and twice each radius must be finite.
    fn replace<B: RoundingBackend, Q: Inputs<B>>(
        &self,
        forms: &mut [&mut Form<B, Q>],
        radii: &[B],
        kept: &[Symbol],
    ) {
        let mut newest = kept.last().copied().unwrap_or(Symbol::UNUSED);
        let edges = self.axes.iter().map(|axis| {
            newest = Symbol::fresh_after(newest);
            (newest, axis.radius())
        });
        let edges: Vec<(Symbol, f64)> = edges.collect();
        let dimension = forms.len();
        for (index, (form, radius)) in forms.iter_mut().zip(radii).enumerate() {
            let polynomial = &mut form.polynomial;
            let private = (0..dimension)
                .map(|other| if other == index { polynomial.error.clone() } else { B::ZERO });
            let given_up = self.symbols.iter().map(|symbol| polynomial.terms.coefficient(*symbol));
            let mut residuals: Vec<_> = given_up.chain(private).map(|g| Interval::at(&g)).collect();

            let (mut is_kept, mut error) = (membership(kept), B::ZERO);
            let mut terms = Vec::with_capacity(kept.len() + edges.len());
            terms.extend(polynomial.terms.listed().filter(|term| is_kept(term.0)));
            for (axis, (symbol, reach)) in self.axes.iter().zip(&edges) {
                let d = Interval::at(&radius.mul_near(&B::from_f64(axis.direction[index])));
                for (residual, c) in residuals.iter_mut().zip(&axis.coordinates) {
                    *residual -= &d * *c;
                }
                let (coefficient, rounding) = (d * *reach).mid_rad();
                error = error.add_up(&rounding);
                terms.extend((coefficient != B::ZERO).then_some((*symbol, coefficient)));
            }
            polynomial.terms = Terms::from_sorted(terms.into_iter());
            polynomial.error = residuals.iter().fold(error, |sum, rest| sum.add_up(&rest.mag()));
            form.settle();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::polynomial::{NoInputs, Polynomial};

    /// In whole programs, the residuals hide this error. Here they are zero.
    #[test]
    fn the_rounding_of_an_edge_joins_the_error() {
        let (d, symbols) = (1.0 + f64::EPSILON, vec![Symbol::fresh(), Symbol::fresh()]);
        let terms = Terms::from_sorted(symbols.iter().copied().zip([d, 2.0 * d]));
        let mut form = Form::<f64, NoInputs> {
            polynomial: Polynomial { terms, ..Polynomial::constant(0.0, 0.0) },
            range: Interval::of_doubles(-4.0, 4.0).into(),
        };
        let axes = vec![basis::Axis { direction: vec![d], coordinates: vec![1.0, 2.0, 0.0] }];
        Parallelotope { symbols, axes, loss: 0.0 }.replace(&mut [&mut form], &[1.0], &[]);

        // The edge is `3d`, which lies halfway between two doubles. These differences are exact.
        let Polynomial { terms, error, .. } = &form.polynomial;
        let [(_, edge)] = terms.as_slice() else { panic!("one axis makes one term") };
        let miss = (edge - 3.0 - 3.0 * f64::EPSILON).abs();
        assert!(miss > 0.0 && (miss..=2.0 * miss).contains(error), "{miss}, {error}");
    }
}
