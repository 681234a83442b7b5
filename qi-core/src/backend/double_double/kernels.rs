//! Double-double arithmetic away from overflow and underflow, on one number or on two at once.
//!
//! Throughout, `u = 2⁻⁵³`. An operand `[hi, lo]` has `|lo| ≤ u·|hi|`. An overflow in any step, or an
//! operand that is not finite, leaves a low word that is not finite in the result.

use std::ops::{Add, BitAnd, BitOr, Div, Mul, Neg, Sub};

use crate::backend::{RoundingBackend, double::fma};

/// A double, or a vector of them.
pub(super) trait Word:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// A truth value for each double.
    type Mask: Copy + BitAnd<Output = Self::Mask> + BitOr<Output = Self::Mask>;

    fn splat(x: f64) -> Self;
    fn abs(self) -> Self;
    fn sqrt(self) -> Self;
    /// `self·b + c` with one rounding.
    fn fused(self, b: Self, c: Self) -> Self;
    /// The sum, rounded up.
    fn sum_up(self, y: Self) -> Self;
    /// The same, for a multiple of the last place of `y`. There Dekker's error of the sum is exact.
    #[inline(always)]
    fn fast_sum_up(self, y: Self) -> Self {
        self.sum_up(y)
    }
    fn is_nonzero(self) -> Self::Mask;
    /// Whether the size is below [`TINY`].
    fn is_tiny(self) -> Self::Mask;
    /// Itself where the mask is set, and zero elsewhere.
    fn only_where(self, mask: Self::Mask) -> Self;
}

/// 2⁻⁹⁰⁰. The residual of a product of at least this size is a double, and beside it an underflow
/// error of 2⁻¹⁰⁷⁵ is far below `u³`.
pub(super) const TINY: f64 = f64::from_bits((1023 - 900) << 52);

/// 2⁻¹⁴⁰ = 2¹⁹·u³.
const SLACK: f64 = f64::from_bits((1023 - 140) << 52);

impl Word for f64 {
    type Mask = bool;

    #[inline(always)]
    fn splat(x: f64) -> Self {
        x
    }

    #[inline(always)]
    fn abs(self) -> Self {
        f64::abs(self)
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        f64::sqrt(self)
    }

    #[inline(always)]
    fn fused(self, b: Self, c: Self) -> Self {
        fma(self, b, c)
    }

    #[inline(always)]
    fn sum_up(self, y: Self) -> Self {
        self.add_up(&y)
    }

    #[inline(always)]
    fn is_nonzero(self) -> bool {
        self != 0.0
    }

    #[inline(always)]
    fn is_tiny(self) -> bool {
        self.abs() < TINY
    }

    #[inline(always)]
    fn only_where(self, mask: bool) -> Self {
        if mask { self } else { 0.0 }
    }
}

/// The rounded sum and its exact error (Knuth).
#[inline(always)]
pub(super) fn two_sum<W: Word>(a: W, b: W) -> [W; 2] {
    let sum = a + b;
    let part = sum - a;
    [sum, (a - (sum - part)) + (b - part)]
}

/// The same, for `|a| ≥ |b|` (Dekker).
#[inline(always)]
pub(super) fn fast_two_sum<W: Word>(a: W, b: W) -> [W; 2] {
    let sum = a + b;
    [sum, b - (sum - a)]
}

/// The rounded product and its error, which is exact if the product is not tiny.
#[inline(always)]
fn two_product<W: Word>(a: W, b: W) -> [W; 2] {
    let product = a * b;
    [product, a.fused(b, -product)]
}

/// Four doubles whose sum is exactly `x + y`.
///
/// With the last three added to nearest, this is the accurate sum of Joldes, Muller and Popescu,
/// "Tight and rigorous error bounds for basic building blocks of double-word arithmetic". They show
/// that both its fast two-sums are exact, and that its relative error is at most `3u² + 13u³`.
#[inline(always)]
pub(super) fn sum_terms<W: Word>([a, b]: [W; 2], [c, d]: [W; 2]) -> [W; 4] {
    let ([high, carry], [low, low_error]) = (two_sum(a, c), two_sum(b, d));
    let [middle, middle_error] = two_sum(carry, low);
    let [first, second] = fast_two_sum(high, middle);
    [first, second, low_error, middle_error]
}

/// `rest` is exact if it is subnormal or `fourth` is zero. Else `2u·|rest|` takes it up a step or two.
///
/// A rounded sum is a multiple of half the last place of either term. So `second` is a multiple of half
/// that of `b + d`, and of that of `middle` unless `fourth` is zero. The last place of `rest` is finer.
///
/// The last sum needs `|first| ≥ |low|` or `first = 0`. Without cancellation `low` is about `u·first`.
/// With it, the high words add exactly, so `fourth` is zero, and `first` and `second` are multiples
/// of the last place of `b + d`, of which `third` is at most half.
#[inline(always)]
pub(super) fn add_up<W: Word>(x: [W; 2], y: [W; 2]) -> [W; 2] {
    let [first, second, third, fourth] = sum_terms(x, y);
    let rest = third + fourth;
    let step = rest.abs() * W::splat(f64::EPSILON).only_where(fourth.is_nonzero());
    let low = second.fast_sum_up(rest + step);
    fast_two_sum(first, low)
}

/// A result `r` in three words, each about `u` times the one before.
///
/// Each operation below errs only in terms that total at most `2⁴·u²·|r|`, with at most 2⁴ roundings
/// or underflows. So it misses `r` by less than `2⁹·u³·|r|`, which `slack` covers many times over,
/// also after its own rounding. Where `slack` is zero, so is `third`, and the words are exact.
pub(super) struct Estimate<W> {
    pub(super) first: W,
    pub(super) second: W,
    pub(super) third: W,
    pub(super) slack: W,
}

impl<W: Word> Estimate<W> {
    /// For `|middle| ≤ 4u·|high|`.
    #[inline(always)]
    fn new(high: W, middle: W, third: W, inexact: W::Mask) -> Self {
        let [first, second] = fast_two_sum(high, middle);
        Self { first, second, third, slack: (high.abs() * W::splat(SLACK)).only_where(inexact) }
    }

    #[inline(always)]
    pub(super) fn up(self) -> [W; 2] {
        fast_two_sum(self.first, self.second.sum_up(self.third + self.slack))
    }

    /// The estimate of `sign·r`, for a sign of ±1.
    #[inline(always)]
    pub(super) fn with_sign(self, sign: W) -> Self {
        let Self { first, second, third, slack } = self;
        Self { first: sign * first, second: sign * second, third: sign * third, slack }
    }

    /// Errs by the rounding of a low word of about `u·|r|`, and by `slack`: under `2u²·|r|` in all.
    #[inline(always)]
    pub(super) fn nearest(self) -> [W; 2] {
        fast_two_sum(self.first, self.second + self.third)
    }
}

/// `(a + b)(c + d)`, where `a·c` is not tiny. All that is of order `u` is summed exactly.
#[inline(always)]
pub(super) fn product<W: Word>([a, b]: [W; 2], [c, d]: [W; 2]) -> Estimate<W> {
    let [high, carry] = two_product(a, c);
    let ([ad, ad_error], [bc, bc_error]) = (two_product(a, d), two_product(b, c));
    let [cross, cross_error] = two_sum(ad, bc);
    let [middle, middle_error] = two_sum(carry, cross);
    let residuals = ad_error + bc_error;
    let third = (b.fused(d, residuals) + cross_error) + middle_error;
    // With one low word zero, `cross` is the one cross product, and `residuals` is its error.
    let (b_counts, d_counts) = (b.is_nonzero(), d.is_nonzero());
    let underflow = (b_counts | d_counts) & cross.is_tiny();
    let rounded = residuals.is_nonzero() | middle_error.is_nonzero();
    Estimate::new(high, middle, third, (b_counts & d_counts) | underflow | rounded)
}

/// `(a + b)/(c + d)` by long division, where neither `a` nor `a/c` is tiny.
#[inline(always)]
pub(super) fn quotient<W: Word>([a, b]: [W; 2], [c, d]: [W; 2]) -> Estimate<W> {
    let high = a / c;
    // What is left of the dividend is exactly `rest + low_error + rest_error − taken_error`.
    let [taken, taken_error] = two_product(high, d);
    let [low, low_error] = two_sum(b, -taken);
    let [rest, rest_error] = two_sum((-high).fused(c, a), low);
    let middle = rest / c;
    let residual = (-middle).fused(c, rest);
    let errors = (low_error - taken_error) + rest_error;
    let third = ((-middle).fused(d, residual) + errors) / c;
    // The division comes out even after the first digit, or after the second if `d` is zero.
    let (d_counts, rest_counts) = (d.is_nonzero(), rest.is_nonzero());
    let underflow = (d_counts & taken.is_tiny()) | (rest_counts & rest.is_tiny());
    let rounded = (taken_error.is_nonzero() | low_error.is_nonzero())
        | (rest_error.is_nonzero() | residual.is_nonzero());
    Estimate::new(high, middle, third, (d_counts & rest_counts) | underflow | rounded)
}

/// `√(a + b)`, where `a` is positive and not tiny. A guess `s` misses it by
/// `(a + b − s²)/(√(a + b) + s)`, and that divisor is `2·high` to within a few `u`.
#[inline(always)]
pub(super) fn root<W: Word>([a, b]: [W; 2]) -> Estimate<W> {
    let high = a.sqrt();
    let [rest, rest_error] = two_sum((-high).fused(high, a), b);
    // The residual makes up for the two roundings in `middle`.
    let inverse = W::splat(0.5) / high;
    let middle = rest * inverse;
    let residual = (-middle).fused(high + high, rest) + rest_error;
    Estimate::new(high, middle, (-middle).fused(middle, residual) * inverse, rest.is_nonzero())
}
