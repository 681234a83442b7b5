//! `serde`: a value is one string, its exact text in IEEE 1788.
//!
//! Files hold this format, so it never changes. Bounds are written in hexadecimal with a leading
//! digit of 1 and no trailing zeros, as in `[-0x1.8p-1, 0x1p+1]_com`. That names no backend: the
//! same one reads the same interval back, and any other the tightest one around it.

use std::{fmt, marker::PhantomData, str::FromStr};

use serde::{
    Deserialize, Deserializer, Serialize, Serializer,
    de::{Error, Visitor},
};

use crate::{
    backend::RoundingBackend,
    decorated::{Decorated, Decoration},
    error::ParseError,
    interval::Interval,
};

/// Reads a string, and nothing else: the format has already rounded a number such as `0.1`.
struct Text<T>(&'static str, PhantomData<T>);

impl<T: FromStr<Err = ParseError>> Visitor<'_> for Text<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a string such as \"{}\"", self.0)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}

/// A string with the exact bounds in hexadecimal, as `{:x}` prints it.
impl<B: RoundingBackend> Serialize for Interval<B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&format!("{self:x}"))
    }
}

/// Any string that `parse` accepts.
impl<'de, B: RoundingBackend> Deserialize<'de> for Interval<B> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Text("[0.1, 2]", PhantomData))
    }
}

/// A string with the exact bounds in hexadecimal and the decoration, as `{:x}` prints it.
impl<B: RoundingBackend> Serialize for Decorated<B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&format!("{self:x}"))
    }
}

/// Any string that `parse` accepts.
impl<'de, B: RoundingBackend> Deserialize<'de> for Decorated<B> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Text("[0.1, 2]_com", PhantomData))
    }
}

/// Its name in lower case.
impl Serialize for Decoration {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }
}

impl<'de> Deserialize<'de> for Decoration {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Text("com", PhantomData))
    }
}
