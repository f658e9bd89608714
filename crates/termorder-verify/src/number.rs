//! Weights of any size in JSON.
//!
//! `serde_json::Number` holds more than 64 bits only with the feature `arbitrary_precision`, which a library must not
//! turn on. So a weight is also kept as it is written.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};
use serde_json::Number;
use serde_json::value::RawValue;

/// A JSON number as it is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Digits(pub(crate) String);

impl Digits {
    /// The nearest `Number`, or for one past the range of floating point the largest integer.
    pub(crate) fn rounded(&self) -> Number {
        self.0.parse().unwrap_or_else(|_| u64::MAX.into())
    }
}

impl Serialize for Digits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_json::from_str::<&RawValue>(&self.0).map_err(ser::Error::custom)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Digits {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = Box::<RawValue>::deserialize(deserializer)?;
        // Of all JSON values, only a number begins so.
        if !raw.get().starts_with(|first: char| first == '-' || first.is_ascii_digit()) {
            return Err(de::Error::custom("expected a number"));
        }
        Ok(Self(raw.get().into()))
    }
}
