//! The decimal digits of a binary fraction, rounded in a chosen direction.

use dashu_int::{UBig, ops::BitTest};

use super::Number;
use crate::backend::{Dyadic, Round};

/// The size `digits · 10^exponent`.
pub(super) struct Digits {
    pub(super) digits: String,
    pub(super) exponent: i64,
}

/// `⌊bits · log₁₀ 2⌋`, give or take one.
pub(super) fn decades(bits: i64) -> i64 {
    const LOG10_2: i128 = 0x4d10_4d42_7de7_fbcc; // times 2⁶⁴
    ((i128::from(bits) * LOG10_2) >> 64) as i64
}

/// `x / 10^exponent`, rounded to an integer; its size.
fn units(x: &Dyadic, exponent: i64, round: Round) -> UBig {
    if x.significand.is_zero() {
        return UBig::ZERO;
    }
    if let Some(units) = small_units(x, exponent, round) {
        return units.into();
    }
    let scaled = Number::from(x).times_power_of_ten(-exponent);
    // A decade is under 4 bits, and `decades` is off by at most one.
    let bits = 4 * (decades(x.top_exponent()) + 2 - exponent).max(1) as usize;
    let integer = scaled.round_to_odd(bits).round(bits, 0, round);
    integer.significand << integer.exponent.max(0) as usize
}

/// [`units`] in a directed rounding, if `significand · 5^−exponent` is an integer of 128 bits.
fn small_units(x: &Dyadic, exponent: i64, round: Round) -> Option<u128> {
    let fives = 5u128.checked_pow(u32::try_from(-exponent).ok()?)?;
    let scaled = u128::try_from(&x.significand).ok()?.checked_mul(fives)?;
    let shift = u32::try_from((x.exponent - exponent).unsigned_abs()).ok()?;
    let power = 1u128.checked_shl(shift)?;
    match round {
        _ if x.exponent >= exponent => scaled.checked_mul(power),
        Round::Nearest => None,
        _ if x.negative == (round == Round::Down) => Some(scaled.div_ceil(power)),
        _ => Some(scaled >> shift),
    }
}

/// The `e` with `10^e ≤ |x| < 10^(e+1)`, or 0 for zero.
fn leading_exponent(x: &Dyadic) -> i64 {
    if x.significand.is_zero() {
        return 0;
    }
    let below = decades(x.top_exponent()) - 3;
    let toward_zero = if x.negative { Round::Up } else { Round::Down };
    below + units(x, below, toward_zero).to_string().len() as i64 - 1
}

impl Digits {
    /// With a given number of places after the point.
    pub(super) fn fixed(x: &Dyadic, places: usize, round: Round) -> Self {
        let exponent = -(places as i64);
        Self { digits: units(x, exponent, round).to_string(), exponent }
    }

    /// With a given number of significant digits.
    pub(super) fn significant(x: &Dyadic, count: usize, round: Round) -> Self {
        let exponent = leading_exponent(x) + 1 - count as i64;
        let mut digits = units(x, exponent, round).to_string();
        digits += &"0".repeat(count.saturating_sub(digits.len()));
        // Rounding may carry into a new leading digit, and then the last is a zero.
        let carry = (digits.len() - count) as i64;
        digits.truncate(count);
        Self { digits, exponent: exponent + carry }
    }

    /// The fewest digits that tell `x` from its neighbours of `precision` bits: less than one step
    /// away in the given direction, or nearer to `x` than to them.
    pub(super) fn shortest(x: &Dyadic, precision: usize, round: Round) -> Self {
        let x = x.round(precision, i64::MIN, round);
        let count = if round == Round::Nearest || x.significand.is_zero() {
            Self::count_by_search(&x, precision, round)
        } else {
            Self::count_by_neighbour(&x, precision, round)
        };
        Self::significant(&x, count, round)
    }

    /// Digits fall short of the neighbour of `x` as soon as the two are rounded to different ones.
    fn count_by_neighbour(x: &Dyadic, precision: usize, round: Round) -> usize {
        let is_away = x.negative == (round == Round::Down);
        let spare = precision + 2 - x.significand.bit_len();
        let widened = &x.significand << spare;
        let significand = if is_away { widened + 1u8 } else { widened - 1u8 };
        let nudged = Dyadic { significand, exponent: x.exponent - spare as i64, ..*x };
        let neighbour = nudged.round(precision, i64::MIN, round);

        let enough = decades(precision as i64) + 3;
        let exponent = leading_exponent(x) + 1 - enough;
        // `⌈n/p⌉ = ⌊(n − 1)/p⌋ + 1`, so in either direction it is the leading digits that must differ.
        let [own, other] = [x, &neighbour].map(|x| {
            let digits = (units(x, exponent, round) - u8::from(is_away)).to_string();
            "0".repeat((enough as usize + 1).saturating_sub(digits.len())) + &digits
        });
        own.bytes().zip(other.bytes()).take_while(|(a, b)| a == b).count().clamp(1, enough as usize)
    }

    /// Bisects for the fewest digits that read back as `x`.
    fn count_by_search(x: &Dyadic, precision: usize, round: Round) -> usize {
        let back = match round {
            Round::Down => Round::Up,
            Round::Nearest => Round::Nearest,
            Round::Up => Round::Down,
        };
        let leading = leading_exponent(x);
        let suffices = |count: i64| {
            let exponent = leading + 1 - count;
            let printed = Number::integer(x.negative, units(x, exponent, round));
            let printed = printed.times_power_of_ten(exponent).round_to_odd(precision);
            printed.round(precision, i64::MIN, back).same_value(x)
        };
        let (mut too_few, mut enough) = (0, decades(precision as i64) + 3);
        while enough - too_few > 1 {
            let count = (too_few + enough) / 2;
            *if suffices(count) { &mut enough } else { &mut too_few } = count;
        }
        enough as usize
    }

    /// The exponent of the first digit.
    pub(super) fn leading_exponent(&self) -> i64 {
        self.exponent + self.digits.len() as i64 - 1
    }

    /// As `1234.5`.
    pub(super) fn positional(&self) -> String {
        let (digits, places) = (&self.digits, self.exponent.unsigned_abs() as usize);
        if self.exponent >= 0 {
            return digits.clone() + &"0".repeat(places);
        }
        let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
        let (whole, fraction) = padded.split_at(padded.len() - places);
        format!("{whole}.{fraction}")
    }

    /// As `1.2345e3`.
    pub(super) fn scientific(&self, marker: char) -> String {
        let (first, rest) = self.digits.split_at(1);
        let point = if rest.is_empty() { "" } else { "." };
        format!("{first}{point}{rest}{marker}{}", self.leading_exponent())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backend::RoundingBackend;

    #[test]
    fn the_neighbour_gives_the_count_that_the_search_finds() {
        let powers = (-30..30).flat_map(|k| [10f64.powi(k), 2f64.powi(3 * k), 0.7 * 3f64.powi(k)]);
        let sizes = powers.chain([1e-320, 1e300]).flat_map(|x| [x.next_down(), x, x.next_up()]);
        for x in sizes.flat_map(|x| [x, -x]) {
            for (precision, round) in
                [(53, Round::Down), (53, Round::Up), (24, Round::Up), (106, Round::Down)]
            {
                let x = x.to_dyadic().round(precision, i64::MIN, round);
                let count = Digits::count_by_search(&x, precision, round);
                assert_eq!(
                    Digits::count_by_neighbour(&x, precision, round),
                    count,
                    "{x:?} {round:?}"
                );
            }
        }
    }
}
