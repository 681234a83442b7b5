//! π, e, ln 2 and ln 10 to any number of bits.

use std::sync::{PoisonError, RwLock};

use dashu_int::IBig;

use super::{Ball, Long, Series};
use crate::backend::Named;

/// The first 128 bits of a constant, and the exponent of the last of them.
#[inline(always)]
pub const fn leading_bits(name: Named) -> (u128, i32) {
    match name {
        Named::Pi => (0xc90f_daa2_2168_c234_c4c6_628b_80dc_1cd1, -126),
        Named::E => (0xadf8_5458_a2bb_4a9a_afdc_5620_273d_3cf1, -126),
        Named::Ln2 => (0xb172_17f7_d1cf_79ab_c9e3_b398_03f2_f6af, -128),
        Named::Ln10 => (0x935d_8ddd_aaa8_ac16_ea56_d62b_82d3_0a28, -126),
    }
}

/// A ball of `bits` bits around a constant, cut from the longest one found so far.
pub(super) fn at_precision(name: Named, bits: usize) -> Long {
    static LONGEST: [RwLock<Long>; 4] = [const { RwLock::new(Long::ZERO) }; 4];
    // With these to spare, the errors of the computation fall among the bits that are cut.
    const SPARE: usize = 64;
    let longest = &LONGEST[name as usize];
    let known = longest.read().unwrap_or_else(PoisonError::into_inner);
    if known.bits() >= bits + SPARE {
        return known.cut_to(bits);
    }
    drop(known);
    let value = compute(name, (bits + SPARE).next_power_of_two());
    let cut = value.cut_to(bits);
    *longest.write().unwrap_or_else(PoisonError::into_inner) = value;
    cut
}

fn compute(name: Named, bits: usize) -> Long {
    let integer = |n: i64| Long::exact(n.into(), bits);
    match name {
        Named::Pi => integer(10_005).sqrt().times(&integer(426_880)).over(&chudnovsky(bits)),
        Named::E => {
            integer(1).scaled(-2).series(Series::Exp).scaled(-2).plus_integer(1).sqr().sqr()
        }
        // ln((n + 1)/(n − 1)) = 2·atanh(1/n), which is ln 2 for n = 3 and ln(10/8) for n = 9.
        Named::Ln2 => atanh_of_reciprocal(3, bits).scaled(1),
        Named::Ln10 => {
            let ln_8 = at_precision(Named::Ln2, bits).times(&integer(3));
            ln_8.plus(&atanh_of_reciprocal(9, bits).scaled(1))
        }
    }
}

/// The series of the Chudnovsky brothers, whose sum is `426880·√10005/π`.
///
/// Its terms alternate and fall, so the first one left out bounds the rest. Each ratio is below
/// 2⁻⁴⁷ in size, and the weight of term `k < 2³²` is below 2⁶².
fn chudnovsky(bits: usize) -> Long {
    let terms = bits as i64 / 47 + 2;
    let term = |k: i64| Term {
        numerator: -IBig::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1),
        denominator: IBig::from(k).pow(3) * (640_320i64.pow(3) / 24),
        weight: 13_591_409 + 545_140_134 * k,
    };
    partial_sum(terms, &term, bits).plus(&Long::error(62 - 47 * terms))
}

/// `Σ 1/((2k + 1)·n^(2k + 1))` for `n ≥ 3`. From term `k` on, the sum is below `n^(−2k)`.
fn atanh_of_reciprocal(n: i64, bits: usize) -> Long {
    let bits_per_term = i64::from((n * n).ilog2());
    let terms = bits as i64 / bits_per_term + 2;
    let term = |k: i64| Term {
        numerator: (2 * k - 1).into(),
        denominator: ((2 * k + 1) * n * n).into(),
        weight: 1,
    };
    let sum = partial_sum(terms, &term, bits).over(&Long::integer(n));
    sum.plus(&Long::error(-bits_per_term * terms))
}

/// Term `k` of a series is its weight times the ratios `numerator/denominator` from 1 to `k`.
struct Term {
    numerator: IBig,
    denominator: IBig,
    weight: i64,
}

/// The sum of the first `terms ≥ 2` terms, found exactly by binary splitting.
fn partial_sum(terms: i64, term: &dyn Fn(i64) -> Term, bits: usize) -> Long {
    /// `[p, q, t]`: over `from..to`, the ratios have the product `p/q`, and the terms, without
    /// earlier ratios, have the sum `t/q`.
    fn split(from: i64, to: i64, term: &dyn Fn(i64) -> Term) -> [IBig; 3] {
        if to - from == 1 {
            let Term { numerator, denominator, weight } = term(from);
            let weighted = &numerator * weight;
            return [numerator, denominator, weighted];
        }
        let middle = from.midpoint(to);
        let ([p, q, t], [r, s, u]) = (split(from, middle, term), split(middle, to, term));
        [&p * r, q * &s, t * s + p * u]
    }
    let [_, q, t] = split(1, terms, term).map(|n| Long::exact(n, bits).cut_to(bits));
    t.over(&q).plus_integer(term(0).weight)
}

#[cfg(test)]
mod tests {
    use dashu_int::UBig;

    use super::*;

    #[test]
    fn stored_bits_are_those_of_the_series() {
        for name in [Named::Pi, Named::E, Named::Ln2, Named::Ln10] {
            let (bits, exponent) = leading_bits(name);
            assert_eq!(bits.leading_zeros(), 0);
            for bound in at_precision(name, 200).bounds() {
                let dropped = (i64::from(exponent) - bound.exponent) as usize;
                assert_eq!(bound.significand >> dropped, UBig::from(bits), "{name:?}");
            }
        }
    }
}
