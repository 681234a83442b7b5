//! Numbers and pairs of bounds in the notations of `std::fmt`.

use std::fmt::{self, Alignment, Formatter, Write};

use dashu_int::ops::BitTest;
use typenum::Unsigned;

use super::{
    digits::{Digits, decades},
    numeral::MAX_DIGITS,
};
use crate::backend::{Dyadic, Round, RoundingBackend};

/// `{:.N}` writes out numbers up to this power of ten. With the most places that a format string
/// can ask for, they can still be read back.
const MAX_POSITIONAL_EXPONENT: i64 = MAX_DIGITS as i64 - u16::MAX as i64 - 3;

/// The formatting trait that was called.
#[derive(Clone, Copy)]
pub(crate) enum Notation {
    /// `{}` and `{:?}`
    General,
    /// `{:e}` and `{:E}`, with that letter.
    Scientific(char),
    /// `{:x}`
    Hexadecimal,
}

/// Implements `Display`, `Debug`, `LowerExp`, `UpperExp` and `LowerHex` through a function of the
/// formatter, a reference to the value and the [`Notation`].
macro_rules! impl_formats {
    (impl[$($generics:tt)*] $type:ty, $write:expr) => {
        impl_formats!(Display General [$($generics)*] $type, $write);
        impl_formats!(Debug General [$($generics)*] $type, $write);
        impl_formats!(LowerExp Scientific('e') [$($generics)*] $type, $write);
        impl_formats!(UpperExp Scientific('E') [$($generics)*] $type, $write);
        impl_formats!(LowerHex Hexadecimal [$($generics)*] $type, $write);
    };
    ($Trait:ident $notation:ident $(($marker:literal))? [$($generics:tt)*] $type:ty, $write:expr) => {
        impl<$($generics)*> std::fmt::$Trait for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                $write(f, self, $crate::text::Notation::$notation $(($marker))?)
            }
        }
    };
}

pub(crate) use impl_formats;

/// Prints one number of a format, rounded to nearest, as `f64` would.
pub(super) fn write_scalar<B: RoundingBackend>(
    f: &mut Formatter<'_>,
    x: &B,
    notation: Notation,
) -> fmt::Result {
    let text = number_to_string(f, x, notation, Round::Nearest);
    if f.sign_aware_zero_pad() && x.is_finite() {
        let size = text.trim_start_matches(['+', '-']);
        let zeros = "0".repeat(f.width().unwrap_or(0).saturating_sub(text.len()));
        return write!(f, "{}{zeros}{size}", &text[..text.len() - size.len()]);
    }
    pad(f, &text, Alignment::Right)
}

/// `[lo, hi]`, rounded outward to the formatter's precision.
pub(crate) fn bounds_to_string<B: RoundingBackend>(
    f: &Formatter<'_>,
    [lo, hi]: [B; 2],
    notation: Notation,
) -> String {
    let lo = number_to_string(f, &lo, notation, Round::Down);
    format!("[{lo}, {}]", number_to_string(f, &hi, notation, Round::Up))
}

/// Fills ASCII text to the formatter's width. `Formatter::pad` would cut it to the precision.
pub(crate) fn pad(f: &mut Formatter<'_>, text: &str, default: Alignment) -> fmt::Result {
    let (fill, missing) = (f.fill(), f.width().unwrap_or(0).saturating_sub(text.len()));
    let before = match f.align().unwrap_or(default) {
        Alignment::Left => 0,
        Alignment::Center => missing / 2,
        Alignment::Right => missing,
    };
    (0..before).try_for_each(|_| f.write_char(fill))?;
    f.write_str(text)?;
    (before..missing).try_for_each(|_| f.write_char(fill))
}

/// One number, rounded in the given direction to the formatter's precision.
pub(crate) fn number_to_string<B: RoundingBackend>(
    f: &Formatter<'_>,
    x: &B,
    notation: Notation,
    round: Round,
) -> String {
    if x.is_nan() {
        return "NaN".to_owned();
    }
    let size = if x.is_finite() {
        size_to_string(&x.to_dyadic(), B::Precision::USIZE, notation, f.precision(), round)
    } else {
        "inf".to_owned()
    };
    // An upper bound that was rounded up to zero reads better without its sign.
    let vanished = round == Round::Up && size.bytes().all(|byte| b"0.".contains(&byte));
    let plus = if f.sign_plus() { "+" } else { "" };
    format!("{}{size}", if *x < B::ZERO && !vanished { "-" } else { plus })
}

fn size_to_string(
    x: &Dyadic,
    precision: usize,
    notation: Notation,
    places: Option<usize>,
    round: Round,
) -> String {
    let significant = |places: usize| Digits::significant(x, places + 1, round);
    match (notation, places) {
        (Notation::Hexadecimal, _) => hexadecimal(x, places, round),
        (Notation::Scientific(marker), Some(places)) => significant(places).scientific(marker),
        (Notation::Scientific(marker), None) => {
            Digits::shortest(x, precision, round).scientific(marker)
        }
        (Notation::General, Some(places)) => {
            if x.significand.is_zero() || decades(x.top_exponent()) <= MAX_POSITIONAL_EXPONENT {
                Digits::fixed(x, places, round).positional()
            } else {
                significant(places).scientific('e')
            }
        }
        (Notation::General, None) => {
            let digits = Digits::shortest(x, precision, round);
            let is_moderate = (-5..16).contains(&digits.leading_exponent());
            if is_moderate { digits.positional() } else { digits.scientific('e') }
        }
    }
}

/// As `0x1.8p+1`, exact unless `places` is given.
fn hexadecimal(x: &Dyadic, places: Option<usize>, round: Round) -> String {
    let x = places.map_or_else(|| x.clone(), |places| x.round(4 * places + 1, i64::MIN, round));
    let (digits, exponent) = match x.significand.trailing_zeros() {
        None => ("0".to_owned(), 0),
        Some(zeros) => {
            // The leading bit gets a digit to itself.
            let fraction_bits = x.significand.bit_len() - zeros - 1;
            let aligned = &x.significand >> zeros << (fraction_bits.wrapping_neg() % 4);
            (format!("{aligned:x}"), x.top_exponent() - 1)
        }
    };
    let (first, fraction) = digits.split_at(1);
    let zeros = "0".repeat(places.unwrap_or(0).saturating_sub(fraction.len()));
    let point = if fraction.is_empty() && zeros.is_empty() { "" } else { "." };
    format!("0x{first}{point}{fraction}{zeros}p{exponent:+}")
}
