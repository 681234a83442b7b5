//! The basic interval operations on any format, from its directed scalar operations.
//!
//! This is the portable path. A tuned kernel must give the same bounds, and hands its rare cases
//! to the functions here.

use super::{RoundingBackend, larger};

/// The interval `[lo, hi]` as `[-lo, hi]`, so that both entries are rounded up. Neither is −∞.
/// The empty set is two NaNs.
pub type Pair<B> = [B; 2];

fn empty<B: RoundingBackend>() -> Pair<B> {
    [B::NAN, B::NAN]
}

#[inline]
fn negated<B: RoundingBackend>([neg_lo, hi]: &Pair<B>) -> Pair<B> {
    [hi.clone(), neg_lo.clone()]
}

/// No entry is −∞, so NaN comes from the empty set alone.
#[inline]
pub(super) fn add<B: RoundingBackend>(x: &Pair<B>, y: &Pair<B>) -> Pair<B> {
    [x[0].add_up(&y[0]), x[1].add_up(&y[1])]
}

/// The product of two bounds. An infinite bound is no member of its interval, so `0·∞ = 0`.
#[inline]
fn bound_product<B: RoundingBackend>(a: &B, b: &B) -> B {
    if *a == B::ZERO || *b == B::ZERO { B::ZERO } else { a.mul_up(b) }
}

/// `a·y` for one bound `a`.
#[inline]
fn scale<B: RoundingBackend>(a: &B, y: &Pair<B>) -> Pair<B> {
    let (size, flip) = (a.magnitude(), usize::from(*a < B::ZERO));
    [bound_product(&size, &y[flip]), bound_product(&size, &y[1 - flip])]
}

/// A product is linear in `x`, so `x·y` is the hull of `lo(x)·y` and `hi(x)·y`.
pub(super) fn mul<B: RoundingBackend>(x: &Pair<B>, y: &Pair<B>) -> Pair<B> {
    if x[0].is_nan() || y[0].is_nan() {
        return empty();
    }
    let positive = |x: &Pair<B>| x[0] <= B::ZERO;
    let negative = |x: &Pair<B>| x[1] <= B::ZERO;
    // With `x ≥ 0`, each entry of `y` takes `hi(x)` if it is positive and `lo(x)` if not.
    let by_positive = |x: &Pair<B>, y: &Pair<B>| {
        let lo = -x[0].clone();
        y.each_ref().map(|b| bound_product(if *b > B::ZERO { &x[1] } else { &lo }, b))
    };
    if positive(x) {
        by_positive(x, y)
    } else if negative(x) {
        by_positive(&negated(x), &negated(y))
    } else {
        let ([a, b], [c, d]) = (scale(&-x[0].clone(), y), scale(&x[1], y));
        [larger(a, c), larger(b, d)]
    }
}

/// `x/y` over the members of `y` other than zero.
pub(super) fn div<B: RoundingBackend>(x: &Pair<B>, y: &Pair<B>) -> Pair<B> {
    let is_zero = |x: &Pair<B>| x[0] == B::ZERO && x[1] == B::ZERO;
    if x[0].is_nan() || y[0].is_nan() || is_zero(y) {
        empty()
    } else if y[0] <= B::ZERO {
        div_by_positive(x, y)
    } else if y[1] <= B::ZERO {
        div_by_positive(&negated(x), &negated(y))
    } else if is_zero(x) {
        x.clone()
    } else {
        [B::INFINITY, B::INFINITY]
    }
}

/// With `y ≥ 0`, a positive entry of `x` is largest over `lo(y)`, a negative one over `hi(y)`.
/// The first is finite and the second is not zero, so neither `∞/∞` nor `0/0` arises.
fn div_by_positive<B: RoundingBackend>(x: &Pair<B>, y: &Pair<B>) -> Pair<B> {
    let lo = y[0].magnitude();
    x.each_ref().map(|a| a.div_up(if *a > B::ZERO { &lo } else { &y[1] }))
}

/// `[mig(x)², mag(x)²]`.
pub(super) fn sqr<B: RoundingBackend>([neg_lo, hi]: &Pair<B>) -> Pair<B> {
    if hi.is_nan() {
        return empty();
    }
    let (near, far) = if neg_lo < hi { (neg_lo, hi) } else { (hi, neg_lo) };
    let least = if *near < B::ZERO { larger(near.mul_down(near), B::ZERO) } else { B::ZERO };
    [-least, far.mul_up(far)]
}

/// The square root of the members that are not negative.
pub(super) fn sqrt<B: RoundingBackend>([neg_lo, hi]: &Pair<B>) -> Pair<B> {
    if *hi >= B::ZERO {
        [-larger(-neg_lo.clone(), B::ZERO).sqrt_down(), hi.sqrt_up()]
    } else {
        empty()
    }
}

/// Two entries of one interval, and the two of another by whose sizes they are scaled.
#[cfg(target_arch = "x86_64")]
type Operands<'a, B> = ([&'a B; 2], [&'a B; 2]);

/// The entries of `x`, swapped if `y ≤ 0`, each with the bound of `y` that is nearer to zero if
/// its sign bit is `inner_sign`. `None` unless the sign bits show `y` on one side of zero.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn match_up<'a, B>(
    x: &'a Pair<B>,
    y: &'a Pair<B>,
    sign: impl Fn(&B) -> bool,
    inner_sign: bool,
) -> Option<Operands<'a, B>> {
    let inner = usize::from(sign(&y[1]));
    let partner = |entry: &B| &y[inner ^ usize::from(sign(entry) != inner_sign)];
    let (first, second) = (&x[inner], &x[inner ^ 1]);
    (sign(&y[0]) != sign(&y[1])).then(|| ([first, second], [partner(first), partner(second)]))
}

/// The choice that [`mul`] makes where a factor is on one side of zero, without branches on signs:
/// for finite bounds, entry `i` of the product is `a[i]·|b[i]|`, rounded up.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn factors<'a, B>(
    x: &'a Pair<B>,
    y: &'a Pair<B>,
    sign: impl Fn(&B) -> bool,
) -> Option<Operands<'a, B>> {
    match_up(y, x, &sign, true).or_else(|| match_up(x, y, &sign, true))
}

/// Likewise for [`div`]: entry `i` of the quotient is `a[i]/|b[i]|`, if no `b[i]` is zero.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
pub(super) fn divisors<'a, B>(
    x: &'a Pair<B>,
    y: &'a Pair<B>,
    sign: impl Fn(&B) -> bool,
) -> Option<Operands<'a, B>> {
    match_up(x, y, sign, false)
}
