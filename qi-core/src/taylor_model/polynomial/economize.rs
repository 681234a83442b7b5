//! Lowering the degree, by Chebyshev's economisation.
//!
//! Dropping `c·ε⁶` would cost `|c|`. Subtracting `c·T₆(ε)/32` removes the same term, changes lower
//! ones, and costs `|c|/32`.

use super::Polynomial;
use crate::{
    backend::RoundingBackend,
    size::size,
    taylor_model::layout::{Layout, term_count},
};

impl<B: RoundingBackend> Polynomial<B> {
    /// Stands for the same numbers with at most this degree.
    pub(in crate::taylor_model) fn economize(&mut self, degree: usize) {
        if self.degree <= degree {
            return;
        }
        let n = self.variables.len();
        let (layout, kept) = (Layout::of(n, self.degree), term_count(n, degree));
        // The high terms are worked off on their own, so that each low one is rounded only once.
        let mut high = vec![B::ZERO; kept];
        high.extend(self.coefficients.drain(kept..));
        let (mut dropped, mut results) = (size(&self.error), size(&B::ZERO));
        for m in (kept..high.len()).rev() {
            let c = high[m].clone();
            if c == B::ZERO {
                continue;
            }
            let (lower_terms, height) = layout.chebyshev(m);
            dropped = dropped + size(&c) * size(&B::from_f64(height));
            for (place, weight) in lower_terms {
                let product = c.mul_near(&B::from_f64(*weight));
                high[*place] = high[*place].sub_near(&product);
                results = results + (size(&product) + size(&high[*place]));
            }
        }
        // Each result above was rounded once.
        self.error = (dropped + results.roundoffs(2)).upper_bound();
        self.add_terms(&high[..kept], false);
        self.degree = degree;
        self.trim();
    }
}
