//! Interval kernels that do not branch on signs. A lane with an empty or unbounded operand, or at
//! the edge of the domain, is done by the kernel for `f64`.

use super::{
    lanes::Batch,
    vote::{self, LaneSet, members},
};
use crate::backend::{
    Pair, RoundingBackend,
    double::{
        register::Register,
        scalar::{add_up, div_up, mul_up, sqrt_down, sqrt_up},
    },
};

/// Neither entry is +∞ or NaN.
#[inline(always)]
fn is_common<R: Register>([neg_lo, hi]: Pair<R>) -> R::Mask {
    neg_lo.is_at_most(R::splat(f64::MAX)) & hi.is_at_most(R::splat(f64::MAX))
}

/// `−x` where the mask is set, and else `x`.
#[inline(always)]
fn negated_if<R: Register>(mask: R::Mask, [neg_lo, hi]: Pair<R>) -> Pair<R> {
    [R::choose(mask, hi, neg_lo), R::choose(mask, neg_lo, hi)]
}

/// `kernel` in the lanes for which it says that it applies, and `scalar` in the others.
#[inline(always)]
fn lanewise<R: Register>(
    [x, y]: [&Pair<Batch<R>>; 2],
    kernel: impl Fn(Pair<R>, Pair<R>) -> (Pair<R>, R::Mask),
    scalar: fn(&Pair<f64>, &Pair<f64>) -> Pair<f64>,
) -> Pair<Batch<R>> {
    #[cold]
    fn mend<R: Register>(
        results: &mut Pair<Batch<R>>,
        lanes: LaneSet,
        operands: [&Pair<Batch<R>>; 2],
        scalar: fn(&Pair<f64>, &Pair<f64>) -> Pair<f64>,
    ) {
        Batch::patch(results, members(lanes), |lane| {
            let [x, y] = operands.map(|[neg_lo, hi]| [neg_lo.0[lane], hi.0[lane]]);
            scalar(&x, &y)
        });
    }
    let (mut results, regular) = Batch::map_and_test(
        [&x[0], &x[1], &y[0], &y[1]],
        #[inline(always)]
        move |[a, b, c, d]| kernel([a, b], [c, d]),
    );
    if vote::active() & !regular != 0 {
        mend(&mut results, vote::active() & !regular, [x, y], scalar);
    }
    results
}

#[inline(always)]
pub(super) fn add<R: Register>(x: &Pair<Batch<R>>, y: &Pair<Batch<R>>) -> Pair<Batch<R>> {
    Batch::map(
        [&x[0], &x[1], &y[0], &y[1]],
        #[inline(always)]
        |[a, b, c, d]| [add_up(a, c), add_up(b, d)],
    )
}

/// `x·y` is the hull of `x·lo(y)` and `x·hi(y)`, and `x·t = (−x)·|t|` for a negative `t`.
#[inline(always)]
pub(super) fn mul<R: Register>(x: &Pair<Batch<R>>, y: &Pair<Batch<R>>) -> Pair<Batch<R>> {
    #[inline(always)]
    fn times<R: Register>(x: Pair<R>, t: R) -> Pair<R> {
        let [neg_lo, hi] = negated_if(t.has_sign_bit(), x);
        [mul_up(neg_lo, t.abs()), mul_up(hi, t.abs())]
    }
    lanewise(
        [x, y],
        #[inline(always)]
        |x, y| {
            let ([a, b], [c, d]) = (times(x, -y[0]), times(x, y[1]));
            ([R::larger(a, c), R::larger(b, d)], is_common(x) & is_common(y))
        },
        f64::mul_pairs,
    )
}

/// Negating both makes `y` positive. Then a positive entry of `x` is largest over `lo(y)`, and a
/// negative one over `hi(y)`.
#[inline(always)]
pub(super) fn div<R: Register>(x: &Pair<Batch<R>>, y: &Pair<Batch<R>>) -> Pair<Batch<R>> {
    lanewise(
        [x, y],
        #[inline(always)]
        |x, y| {
            let is_negative = y[1].has_sign_bit();
            let ([a, b], [neg_lo, hi]) = (negated_if(is_negative, x), negated_if(is_negative, y));
            let quotients = [
                div_up(a, R::choose(a.has_sign_bit(), hi, -neg_lo)),
                div_up(b, R::choose(b.has_sign_bit(), hi, -neg_lo)),
            ];
            (quotients, is_common(x) & is_common(y) & neg_lo.is_less(R::splat(0.0)))
        },
        f64::div_pairs,
    )
}

/// `[mig(x)², mag(x)²]`.
#[inline(always)]
pub(super) fn sqr<R: Register>(x: &Pair<Batch<R>>) -> Pair<Batch<R>> {
    lanewise(
        [x, x],
        #[inline(always)]
        |x @ [neg_lo, hi], _| {
            let (neg_mig, mag) =
                (R::smaller(R::smaller(neg_lo, hi), R::splat(0.0)), R::larger(neg_lo, hi));
            ([mul_up(neg_mig, neg_mig.abs()), mul_up(mag, mag)], is_common(x))
        },
        |x, _| f64::sqr_pair(x),
    )
}

#[inline(always)]
pub(super) fn sqrt<R: Register>(x: &Pair<Batch<R>>) -> Pair<Batch<R>> {
    lanewise(
        [x, x],
        #[inline(always)]
        |x @ [neg_lo, hi], _| {
            ([-sqrt_down(-neg_lo), sqrt_up(hi)], is_common(x) & neg_lo.is_less(R::splat(0.0)))
        },
        |x, _| f64::sqrt_pair(x),
    )
}
