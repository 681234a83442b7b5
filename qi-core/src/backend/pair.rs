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

pub(super) fn mul<B: RoundingBackend>(x: &Pair<B>, y: &Pair<B>) -> Pair<B> {
    // An infinite bound is no member of its interval, so `0·∞ = 0`.
    extreme_products(
        x,
        y,
        |a, b, _| {
            if *a == B::ZERO || *b == B::ZERO { B::ZERO } else { a.mul_up(b) }
        },
    )
}

/// `x·y + z` with one rounding.
pub(crate) fn mul_add<B: RoundingBackend>(x: &Pair<B>, y: &Pair<B>, z: &Pair<B>) -> Pair<B> {
    if z[0].is_nan() {
        return empty();
    }
    extreme_products(x, y, |a, b, entry| match &z[entry] {
        c if *a == B::ZERO || *b == B::ZERO || !c.is_finite() => c.clone(),
        c if a.is_finite() && b.is_finite() => a.mul_add_up(b, c),
        _ => a.mul_up(b),
    })
}

/// For each entry of `x·y`, the largest `f(a, b, entry)` over the bounds whose product it may be.
#[inline(always)]
fn extreme_products<B: RoundingBackend>(
    x: &Pair<B>,
    y: &Pair<B>,
    f: impl Fn(&B, &B, usize) -> B,
) -> Pair<B> {
    if x[0].is_nan() || y[0].is_nan() {
        return empty();
    }
    // With `x ≥ 0`, each entry of `y` takes `hi(x)` if it is positive and `lo(x)` if not.
    let by_positive = |x: &Pair<B>, y: &Pair<B>| {
        let lo = -x[0].clone();
        [0, 1].map(|i| f(if y[i] > B::ZERO { &x[1] } else { &lo }, &y[i], i))
    };
    if x[0] <= B::ZERO {
        by_positive(x, y)
    } else if x[1] <= B::ZERO {
        by_positive(&negated(x), &negated(y))
    } else {
        // The hull of `lo(x)·y` and `hi(x)·y`, where the negative factor swaps the entries.
        [0, 1].map(|i| larger(f(&x[0], &y[1 - i], i), f(&x[1], &y[i], i)))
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
