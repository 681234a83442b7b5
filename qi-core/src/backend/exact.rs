//! Sums of products with a single rounding, in integer arithmetic.

use std::cmp::Reverse;

use dashu_int::UBig;

use super::{Dyadic, Round, RoundingBackend};

/// The product of two finite numbers.
pub(crate) fn product<B: RoundingBackend>(a: &B, b: &B) -> Dyadic {
    let (a, b) = (a.to_dyadic(), b.to_dyadic());
    Dyadic {
        negative: a.negative != b.negative,
        significand: a.significand * b.significand,
        exponent: a.exponent + b.exponent,
    }
}

/// A number that has the sign of the sum, and that `B` rounds as it would the sum.
///
/// Exponents may lie billions apart. So the terms are added from the largest down, and of those
/// that come after a gap, wider than any number of `B` is long, only the sign of the sum is kept.
pub(crate) fn sum<B: RoundingBackend>(mut terms: Vec<Dyadic>) -> Dyadic {
    // Near a multiple of 2^e other than zero, the numbers of `B` and their midpoints are multiples
    // of 2^(e − SPAN − 1). None lies within `reach` of it, and there are fewer than 2⁶⁴ terms.
    let reach = B::SPAN as i64 + 2;
    let gap = reach + 64;
    terms.retain(|term| !term.significand.is_zero());
    terms.sort_by_key(|term| Reverse(term.top_exponent()));
    let mut terms = terms.into_iter().peekable();
    let mut up_to_gap = || {
        let mut sum = Dyadic { negative: false, significand: UBig::ZERO, exponent: 0 };
        while let Some(term) = terms
            .next_if(|term| sum.significand.is_zero() || term.top_exponent() > sum.exponent - gap)
        {
            sum = sum.plus(&term);
        }
        sum
    };
    let (head, rest) = (up_to_gap(), up_to_gap());
    if rest.significand.is_zero() {
        return head;
    }
    let trace = Dyadic { significand: UBig::ONE, exponent: head.exponent - reach, ..rest };
    head.plus(&trace)
}

/// `a·b + c` for finite numbers, rounded up.
pub(super) fn mul_add_up<B: RoundingBackend>(a: &B, b: &B, c: &B) -> B {
    B::from_dyadic(&sum::<B>(vec![product(a, b), c.to_dyadic()]), Round::Up)
}
