//! Sorting reals without a fork.
//!
//! A sorting network makes the same comparisons whatever the numbers are, and each of them leaves the
//! minimum and the maximum of two. So the `k`-th smallest number is a formula, which any arithmetic
//! can enclose.

use qi_core::{Arithmetic, Binary, Relation, Verdict};

use super::{Body, Probe, as_f64, is_f64};

impl<E: Arithmetic> Body<E> {
    /// Puts the smallest number first, or the largest. This is Batcher's merge exchange.
    pub fn sort(values: &mut [E], descending: bool) {
        if is_f64::<E>() {
            let double = |x: &E| as_f64(x).expect("the body runs on doubles");
            values.sort_by(|x, y| double(x).total_cmp(&double(y)));
        } else {
            let top = values.len().next_power_of_two() / 2;
            let halves =
                || std::iter::successors(Some(top), |n| Some(n / 2)).take_while(|n| *n > 0);
            for bit in halves() {
                // These passes put each element in order with the one that is `bit` further on.
                let merges = halves().take_while(|q| *q > bit).map(|q| (q - bit, bit));
                for (distance, pattern) in [(bit, 0)].into_iter().chain(merges) {
                    for i in (0..values.len() - distance).filter(|i| i & bit == pattern) {
                        order(values, i, i + distance);
                    }
                }
            }
        }
        if descending {
            values.reverse();
        }
    }
}

fn order<E: Arithmetic>(values: &mut [E], i: usize, j: usize) {
    let (x, y) = (&values[i], &values[j]);
    match y.compare(Relation::Less, x) {
        Verdict::Decided(true) => values.swap(i, j),
        Verdict::Decided(false) => {}
        _ => (values[i], values[j]) = (x.binary(Binary::Min, y), x.binary(Binary::Max, y)),
    }
}

/// A slice of reals. Doubles are left to the user's own call, which settles their zeros and NaNs.
pub trait IsRealSlice<E: Arithmetic> {
    #[inline(always)]
    fn sorted(&self, values: &mut [E], descending: bool) -> bool {
        if !is_f64::<E>() {
            Body::sort(values, descending);
        }
        !is_f64::<E>()
    }
}

/// Any other slice, which the user's own call sorts.
pub trait IsOtherSlice<T: ?Sized> {
    #[inline(always)]
    fn sorted(&self, _: &mut T, _: bool) -> bool {
        false
    }
}

impl<E: Arithmetic> IsRealSlice<E> for &Probe<E, [E]> {}
impl<E, T: ?Sized> IsOtherSlice<T> for Probe<E, T> {}
