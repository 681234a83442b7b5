//! Elementary functions at any precision, evaluated on balls `middle ± radius`.
//!
//! Every operation on balls adds its own error to the radius, so the formulas in [`functions`] need
//! no error analysis to be sound. They run first on a [`Short`] ball of two machine words. If that
//! proves too few bits, they run again on a [`Long`] ball, with guard bits.

mod constants;
mod functions;
mod long;
mod short;

use dashu_int::ops::BitTest;
use typenum::Unsigned;

pub(super) use constants::leading_bits;
pub(super) use functions::Task;
use long::Long;
use short::Short;
pub(super) use short::wide_product;

use super::{Dyadic, Elementary, Named, Round, RoundingBackend};

/// No formula loses more than 32 bits (a power with a 32-bit exponent) and a few for its roundings.
/// The tightness of the bounds rests on this, but not their truth.
const GUARD_BITS: usize = 64;

/// A power series `Σ cₖ·zᵏ` with `c₀ = 1` and `1/2 ≥ c₁ ≥ c₂ ≥ … > 0`.
#[derive(Clone, Copy)]
enum Series {
    /// `cₖ = 1/(k + 1)!`, which gives `(eᶻ − 1)/z`.
    Exp,
    /// `cₖ = 1/(2k + 1)!`, which gives `sin(x)/x` at `z = −x²`.
    Sin,
    /// `cₖ = 1/(2k + 1)`, which gives `atan(x)/x` at `z = −x²` and `atanh(x)/x` at `z = x²`.
    Atan,
}

impl Series {
    /// For `k ≥ 1`, the `(carried, own)` with `cₖ = 1/(carried₁ ⋯ carriedₖ · ownₖ)`.
    const fn divisors(self, k: u64) -> (u64, u64) {
        match self {
            Self::Exp => (k + 1, 1),
            Self::Sin => (2 * k * (2 * k + 1), 1),
            Self::Atan => (1, 2 * k + 1),
        }
    }
}

/// A set of real numbers. Each operation gives a ball that holds its results on all members.
trait Ball: Clone {
    /// A ball around `x`, on which operations keep `bits` bits if the type can.
    fn new(x: &Dyadic, bits: usize) -> Self;
    fn integer(n: i64) -> Self;
    /// A constant at the precision of this ball.
    fn constant(&self, name: Named) -> Self;

    fn negated(&self) -> Self;
    /// `self·2ⁿ`.
    fn scaled(&self, n: i64) -> Self;
    fn plus(&self, y: &Self) -> Self;
    fn times(&self, y: &Self) -> Self;
    fn over(&self, y: &Self) -> Self;
    fn sqrt(&self) -> Self;
    /// The sum of a series, for `|self| ≤ 1/2`.
    fn series(&self, series: Series) -> Self;
    /// `k mod 4` and `r` with `self = k·π/2 + r`, where `|r|` is at most about π/4.
    fn right_angles(&self) -> (u8, Self);
    /// Whether the only member is zero.
    fn is_zero(&self) -> bool;

    // These three guide choices among formulas, any of which is true.

    /// About the middle.
    fn estimate(&self) -> f64;
    /// About the `e` with `2^(e−1) ≤ |self| < 2^e`.
    fn top_exponent(&self) -> i64;
    /// The `d ≥ 1` such that shrinking an argument below `2⁻ᵈ` before summing a series pays.
    fn depth(&self) -> i64;

    fn minus(&self, y: &Self) -> Self {
        self.plus(&y.negated())
    }

    fn plus_integer(&self, n: i64) -> Self {
        self.plus(&Self::integer(n))
    }

    fn sqr(&self) -> Self {
        self.times(self)
    }
}

/// Lower and upper bound of a function at `x`.
pub(super) fn enclose<B: RoundingBackend>(task: Task, x: &B) -> [B; 2] {
    round_outward(&bounds(&task, &x.to_dyadic(), B::Precision::USIZE))
}

/// The neighbouring doubles around `f(x)`. The precision doubles until it tells them, which ends if
/// the value is irrational.
#[cold]
pub(super) fn tightest(f: Elementary, x: f64) -> [f64; 2] {
    let (task, x, mut precision) = (Task::Unary(f), x.to_dyadic(), 64);
    loop {
        let [lo, hi] = round_outward::<f64>(&bounds(&task, &x, precision));
        if hi == lo.next_up() {
            return [lo, hi];
        }
        precision *= 2;
    }
}

/// Lower and upper bound of a constant.
pub(super) fn enclose_named<B: RoundingBackend>(name: Named) -> [B; 2] {
    round_outward(&constants::at_precision(name, B::Precision::USIZE + GUARD_BITS).bounds())
}

/// `⌊x / (π/2)⌋ mod 4`.
pub(super) fn quadrant<B: RoundingBackend>(x: &B) -> u8 {
    // Two doubles less than π/2 apart in one quadrant have all numbers between them in it.
    let [lo, hi] = [Round::Down, Round::Up].map(|round| x.to_f64(round));
    if hi - lo <= 1.0
        && let Some(quadrant) = lo.quadrant()
        && hi.quadrant() == Some(quadrant)
    {
        return quadrant;
    }
    let (k, rest) = Long::new(&x.to_dyadic(), GUARD_BITS).right_angles();
    k.wrapping_sub(u8::from(rest.is_negative())) & 3
}

fn round_outward<B: RoundingBackend>([lo, hi]: &[Dyadic; 2]) -> [B; 2] {
    [directed(lo, Round::Down), directed(hi, Round::Up)]
}

/// `x` rounded down or up. The fixed formats round 128 bits much faster than a number of any length.
#[inline]
fn directed<B: RoundingBackend>(x: &Dyadic, round: Round) -> B {
    if let Ok(size @ 1..) = u128::try_from(&x.significand)
        && let Ok(exponent) = i32::try_from(x.exponent - i64::from(size.leading_zeros()))
        && let Some([inner, outer]) =
            B::enclose_leading_bits(size << size.leading_zeros(), exponent, false)
    {
        let size = if x.negative == (round == Round::Down) { outer } else { inner };
        return if x.negative { -size } else { size };
    }
    B::from_dyadic(x, round)
}

/// Bounds that agree to more than `precision` bits.
fn bounds(task: &Task, x: &Dyadic, precision: usize) -> [Dyadic; 2] {
    if matches!(task, Task::Unary(Elementary::Cbrt)) {
        return cbrt(x, precision);
    }
    if precision < Short::BITS
        && let Some(bounds) = task.evaluate::<Short>(x, precision).bounds(precision + 1)
    {
        return bounds;
    }
    // A hypotenuse that the format holds comes out exactly if the squares do.
    let bits = if matches!(task, Task::Hypot(_)) { 2 * precision } else { precision };
    task.evaluate::<Long>(x, bits + GUARD_BITS).bounds()
}

/// The integers around the cube root of a significand, padded to an exponent divisible by 3.
fn cbrt(x: &Dyadic, precision: usize) -> [Dyadic; 2] {
    let padding = (3 * (precision + 2)).saturating_sub(x.significand.bit_len()) as i64;
    let exponent = (x.exponent - padding).div_euclid(3);
    let cube = &x.significand << (x.exponent - 3 * exponent) as usize;
    let floor = cube.nth_root(3);
    let ceiling = &floor + u8::from(floor.cubic() != cube);
    let sizes = if x.negative { [ceiling, floor] } else { [floor, ceiling] };
    sizes.map(|significand| Dyadic { negative: x.negative, significand, exponent })
}
