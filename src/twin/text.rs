//! Formatting and parsing, with the traits and the error of `f64`.

use std::{fmt, num::ParseFloatError, panic::Location, str::FromStr};

use qi_core::{Arithmetic, Constant};

use super::{
    error::Cause,
    id,
    run::{self, Mode},
    step,
    value::{Format, Real, Repr, Twin},
};

macro_rules! impl_formats {
    ($($Trait:ident)*) => {$(
        /// An enclosure is shown as its arithmetic shows it, and all else as a float.
        impl<F: Format> fmt::$Trait for Twin<F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                if !matches!(self.repr(), Repr::Exact(_)) && run::is_enclosing() {
                    run::with_notes(|notes| notes.marks.shown = true);
                }
                match (self.repr().nearest(), self.0.id()) {
                    (Some(x), _) if F::SINGLE => fmt::$Trait::fmt(&(x as f32), f),
                    (Some(x), _) => fmt::$Trait::fmt(&x, f),
                    (_, Some(id)) if id::is_valid(id) => show(Real::of(self.0), f),
                    _ => f.pad("(a real of another path)"),
                }
            }
        }
    )*};
}

impl_formats!(Debug Display LowerExp UpperExp);

fn show(x: Real, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    match x.settled().0 {
        Repr::Interval(_, bounds) => fmt::Display::fmt(&bounds, f),
        _ => x.ask(|store, x| store.show(x, f)).unwrap_or(Ok(())),
    }
}

/// Reads what `f64` reads, as the decimal number that it spells.
impl<F: Format> FromStr for Twin<F> {
    type Err = ParseFloatError;

    #[track_caller]
    fn from_str(text: &str) -> Result<Self, ParseFloatError> {
        if F::SINGLE {
            return text.parse::<f32>().map(|x| Self::exact(x.into()));
        }
        if run::mode() != Mode::Outside && run::with_notes(|notes| notes.marks.shown) {
            run::refuse(
                Cause::Unsupported("parsing a number after formatting one"),
                Location::caller(),
            );
        }
        let nearest: f64 = text.parse()?;
        // What is left without digits is an infinity or NaN.
        Ok(match text.parse::<Constant>() {
            Ok(number) if text.contains(|c: char| c.is_ascii_digit()) => {
                Self::of(Real::constant(&number).0)
            }
            Err(_) if text.contains(|c: char| c.is_ascii_digit()) => {
                Self::of(step::unknown(nearest))
            }
            _ => Self::exact(nearest),
        })
    }
}
