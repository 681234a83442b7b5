//! The traits of `serde`, with the data of a float.

use serde::{Deserialize, Deserializer, Serialize, Serializer, ser::Error};

use crate::twin::value::Twin;

macro_rules! impl_serde {
    ($($float:ident)*) => {$(
        /// As the float. An enclosure has none, and makes `enclose` return an error.
        impl Serialize for Twin<$float> {
            #[track_caller]
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let x = self.float("`serialize`") as $float;
                match self.repr().nearest() {
                    Some(_) => x.serialize(serializer),
                    None => Err(S::Error::custom("an enclosure cannot be stored as a float")),
                }
            }
        }

        /// The number that the stored float holds: `0.1` is not one tenth here.
        impl<'de> Deserialize<'de> for Twin<$float> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $float::deserialize(deserializer).map(Self::from)
            }
        }
    )*};
}

impl_serde!(f64 f32);
