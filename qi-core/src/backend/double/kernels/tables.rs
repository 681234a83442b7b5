//! The constants of the kernels, computed in fixed point while the crate is compiled.
//!
//! A number is split into a head, which is a multiple of some `2ᵍ`, and a tail of at most `2ᵍ⁻¹`.
//! Their sum misses it by at most `u·2ᵍ⁻¹`. The kernels rely on nothing but that and what is said
//! of each item below. A test proves all of it with the ball arithmetic, entry by entry.

use crate::backend::{
    Named,
    ball::{leading_bits, wide_product},
    double::{power_of_two, two_lanes::Lanes},
};

/// `ln 2/128`: a multiple of 2⁻⁴³, and a tail that is small enough for `g = −45`.
pub(super) const EXP_STEP: [f64; 2] = split(named(Named::Ln2) / 128, -43);

/// For each `j`: `2^(j/128)`, with `g = −25`. The first entry is exact.
pub(super) static EXP: [Row<2>; 128] = {
    let (mut table, mut j) = ([Row([0.0; 2]); 128], 0);
    while j < 128 {
        table[j] = Row(split(taylor(named(Named::Ln2) / 128 * j as i128, 0, 1, 1), -25));
        j += 1;
    }
    table
};

/// `ln 2`, with `g = −42`.
pub(super) const LN_2: [f64; 2] = split(named(Named::Ln2), -42);

/// For each `F = 1 + j/256`: the multiple `c` of 2⁻⁹ that is nearest to `1/F`, exactly `F·c − 1`, and
/// `−ln c` with `g = −42`. The first entry is exact.
pub(super) static LN: [Row<4>; 256] = {
    let (mut table, mut j) = ([Row([0.0; 4]); 256], 0);
    while j < 256 {
        let c = (2 * 512 * 256 / (256 + j as i128) + 1) / 2;
        let [head, tail] = split(ln_of_ratio(512, c), -42);
        let (c, f) = (c as f64 / 512.0, 1.0 + j as f64 / 256.0);
        table[j] = Row([c, f * c - 1.0, head, tail]);
        j += 1;
    }
    table
};

/// `π/256`: a multiple of 2⁻³³, and the rest, which is at most 2⁻³⁴, with `g = −60`.
pub(super) const SINE_STEP: [f64; 3] = {
    let first = nearest(PI / 256, -33);
    let [second, third] = split(PI / 256 - first, -60);
    [double(first), second, third]
};

/// For each `j`: `sin(j·π/256)` with `g = −52`, and `cos(j·π/256)` with `g = −16`. The entries of the
/// angles 0 and π/2 are exact.
pub(super) static SINE: [Row<4>; 256] = {
    const fn row(sin: i128, cos: i128) -> Row<4> {
        let ([a, b], [c, d]) = (split(sin, -52), split(cos, -16));
        Row([a, b, c, d])
    }
    let (mut table, mut j) = ([Row([0.0; 4]); 256], 0);
    while j <= 64 {
        let x = PI / 256 * j as i128;
        let (sin, cos) = (taylor(x, 1, 2, -1), taylor(x, 0, 2, -1));
        table[(256 - j) % 256] = row(sin, -cos);
        table[128 + j] = row(cos, -sin);
        table[128 - j] = row(cos, sin);
        table[j] = row(sin, cos);
        j += 1;
    }
    table
};

/// An entry of a table. Its numbers are loaded two at a time.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub(super) struct Row<const N: usize>(pub(super) [f64; N]);

/// The numbers of two entries, side by side.
#[inline(always)]
pub(super) fn columns<const N: usize>([Row(first), Row(second)]: [&Row<N>; 2]) -> [Lanes; N] {
    let mut columns = [Lanes::both(0.0); N];
    for i in 0..N / 2 {
        let x = Lanes::new([first[2 * i], first[2 * i + 1]]);
        let y = Lanes::new([second[2 * i], second[2 * i + 1]]);
        (columns[2 * i], columns[2 * i + 1]) = (x.firsts(y), x.seconds(y));
    }
    columns
}

/// Adding this to a number below `2ᵍ⁺⁵¹` rounds it to a multiple `k·2ᵍ`, and leaves `k` in the last
/// bits of the sum. Taking it away again is exact.
#[inline(always)]
pub(super) const fn rounder(g: i64) -> f64 {
    1.5 * power_of_two(g + 52)
}

/// In fixed point, an integer stands for its product with `2^−POINT`.
const POINT: i32 = 124;
const ONE: i128 = 1 << POINT;
/// Less than one unit below π.
pub(super) const PI: i128 = named(Named::Pi);

const fn named(name: Named) -> i128 {
    let (bits, exponent) = leading_bits(name);
    (bits >> (-exponent - POINT)).cast_signed()
}

const fn double(x: i128) -> f64 {
    x as f64 * power_of_two(-POINT as i64)
}

/// The nearest multiple of `2ᵍ`.
const fn nearest(x: i128, g: i32) -> i128 {
    let unit = 1 << (POINT + g);
    (x + unit / 2) & -unit
}

const fn split(x: i128, g: i32) -> [f64; 2] {
    let head = nearest(x, g);
    [double(head), double(x - head)]
}

/// The sum of `xⁿ/n!` over `n = first + i·stride`, with the signs `signⁱ`, for `0 ≤ x < 1`.
const fn taylor(x: i128, first: u128, stride: u128, sign: i128) -> i128 {
    let (mut sum, mut term, mut next_sign, mut n) = (0, ONE.cast_unsigned(), 1, 0);
    while term != 0 {
        if n % stride == first {
            (sum, next_sign) = (sum + next_sign * term.cast_signed(), next_sign * sign);
        }
        n += 1;
        term = wide_product(term, x.cast_unsigned() << (128 - POINT)).0 / n;
    }
    sum
}

/// `ln(a/b) = 2·atanh((a − b)/(a + b))`, for integers `0 < b ≤ a ≤ 2b`.
const fn ln_of_ratio(a: i128, b: i128) -> i128 {
    let (numerator, denominator) = (a - b, a + b);
    let (mut sum, mut power, mut n) = (0, ONE / denominator * numerator, 1);
    while power != 0 {
        sum += power / n;
        power = power / denominator * numerator / denominator * numerator;
        n += 2;
    }
    2 * sum
}
