//! The sum of two long lists of terms, such as the states of a loop, which sheds decayed symbols.
//!
//! In a stable loop the coefficients of old symbols decay. Moving them into the private error keeps
//! the lists short. But a symbol has to leave all states at once: cutting it from one perturbs the
//! others, and with a single threshold it would linger there in a limit cycle. So a symbol of both
//! operands goes only far below the threshold, and one that an operand has lost goes just below it.

use smallvec::SmallVec;

use super::Terms;
use crate::{
    backend::RoundingBackend,
    form::symbol::Symbol,
    size::{Size, size},
};

/// Sums of shorter lists keep every symbol.
const LONG: usize = 64;
/// The ratio of the two thresholds. A loop that amplifies a cut by more keeps the symbol longer.
const HYSTERESIS: f64 = 1.0 / 65536.0;
/// So many terms are added side by side, each place with its own sum of absolute values.
const BLOCK: usize = 4;

impl<B: RoundingBackend, const N: usize> Terms<B, N> {
    /// Whether both are long, and a visit to all terms takes a time that follows those of `y`.
    #[inline(always)]
    pub(in crate::form::polynomial) fn is_long_like(&self, y: &Self) -> bool {
        y.len() > LONG && self.len() > LONG && self.len() <= 16 * y.len()
    }

    /// Adds `signed(y)`, with one rounding for each sum. It leaves out terms that make about `budget`
    /// at most, but never the last, and returns their exact size.
    #[inline(always)]
    pub(in crate::form::polynomial) fn add_long(
        &mut self,
        y: &Self,
        signed: impl Fn(&B) -> B + Copy,
        budget: &B,
    ) -> Size<B> {
        let lone_limit = budget.div_near(&B::from_f64((self.len() + y.len()) as f64));
        let shared_limit = lone_limit.mul_near(&B::from_f64(HYSTERESIS));
        let (mut norm, mut dropped, mut has_gaps) = (B::ZERO, size(&B::ZERO), false);
        let mut missing = SmallVec::<[(Symbol, B); N]>::new();

        let (ours, mut done, mut theirs) = (self.list.as_mut_slice(), 0, y.as_slice());
        loop {
            let rest = &mut ours[done..];
            let next = [rest.first(), theirs.first()].map(|term| term.map(|term| term.0));
            let (symbol, sum, limit) = match next {
                [None, None] => break,
                [Some(e), Some(f)] if e == f => {
                    let count = add_blocks(rest, theirs, signed, &shared_limit, &mut norm);
                    if count > 0 {
                        (done, theirs) = (done + count, &theirs[count..]);
                        continue;
                    }
                    (e, rest[0].1.add_near(&signed(&theirs[0].1)), &shared_limit)
                }
                [Some(e), f] if f.is_none_or(|f| e < f) => (e, rest[0].1.clone(), &lone_limit),
                _ => (theirs[0].0, signed(&theirs[0].1), &lone_limit),
            };
            let [is_ours, is_theirs] = next.map(|other| other == Some(symbol));
            (done, theirs) = (done + usize::from(is_ours), &theirs[usize::from(is_theirs)..]);

            if sum.magnitude() < *limit && (done < ours.len() || !theirs.is_empty()) {
                dropped = dropped + size(&sum).rounded();
                if is_ours {
                    (ours[done - 1].0, has_gaps) = (Symbol::UNUSED, true);
                }
            } else {
                norm = norm.add_near(&sum.magnitude());
                if is_ours { ours[done - 1].1 = sum } else { missing.push((symbol, sum)) }
            }
        }

        if has_gaps {
            self.list.retain(|term| term.0 != Symbol::UNUSED);
        }
        self.interleave(&missing, missing.len(), B::clone);
        // Adding zero is exact. So in any order, a term meets fewer roundings than there are terms.
        self.norm = Size::after_sums(norm, self.len()).upper_bound();
        dropped
    }
}

/// Adds whole blocks from the start, while the symbols agree and no sum is below `limit`. Adds the
/// absolute sums to `norm`, and returns their number.
#[inline(never)]
fn add_blocks<B: RoundingBackend>(
    ours: &mut [(Symbol, B)],
    theirs: &[(Symbol, B)],
    signed: impl Fn(&B) -> B,
    limit: &B,
    norm: &mut B,
) -> usize {
    let (mut norms, mut count) = ([B::ZERO; BLOCK], 0);
    for (a, b) in ours.as_chunks_mut::<BLOCK>().0.iter_mut().zip(theirs.as_chunks::<BLOCK>().0) {
        let sums: [B; BLOCK] = std::array::from_fn(|i| a[i].1.add_near(&signed(&b[i].1)));
        if (0..BLOCK).any(|i| a[i].0 != b[i].0 || sums[i].magnitude() < *limit) {
            break;
        }
        for i in 0..BLOCK {
            (a[i].1, norms[i]) = (sums[i].clone(), norms[i].add_near(&sums[i].magnitude()));
        }
        count += BLOCK;
    }
    *norm = norm.add_near(&Size::of_all(&norms).nearest());
    count
}

/// In whole programs, the slack of other roundings hides these errors.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::form::polynomial::{NoInputs, Polynomial};

    /// Two polynomials in the same 80 symbols, each with one coefficient for all, and no error.
    fn alike(coefficients: [f64; 2]) -> [Polynomial<f64, NoInputs>; 2] {
        let symbols: Vec<Symbol> = (0..80).map(|_| Symbol::fresh()).collect();
        coefficients.map(|a| Polynomial {
            terms: Terms::from_sorted(symbols.iter().map(|symbol| (*symbol, a))),
            ..Polynomial::constant(0.0, 0.0)
        })
    }

    #[test]
    fn the_terms_that_are_left_out_are_counted() {
        let [mut x, y] = alike([1.0, 2.0]);
        let dropped = x.terms.add_long(&y.terms, f64::clone, &1e9).upper_bound();
        assert_eq!(x.terms.len(), 1);
        assert!((237.0..237.001).contains(&dropped), "{dropped}");
    }

    #[test]
    fn the_roundings_of_a_long_sum_join_the_error() {
        let u = f64::unit_roundoff();
        let [mut x, y] = alike([1.0, u]);
        assert!(x.terms.is_long_like(&y.terms));
        x.add(&y, f64::clone);
        assert!(x.terms.iter().all(|(_, a)| *a == 1.0));
        assert!((80.0 * u..161.0 * u).contains(&x.error), "{}", x.error);
    }
}
