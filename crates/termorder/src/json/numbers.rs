//! Integers as JSON numbers of any size, and rationals as strings.
//!
//! A large integer is written as raw JSON. serde_json's feature `arbitrary_precision` would serve too, but it
//! changes how every other crate of the program reads numbers.

use serde::ser::Error;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use termorder_poly::{Integer, Natural, Rational};

/// A number of malachite, or lists of them, made serialisable.
pub(crate) struct Exact<'a, T: ?Sized>(pub &'a T);

pub(crate) trait Number {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;
}

/// For `#[serde(serialize_with = "exact")]`.
pub(crate) fn exact<T: Number, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.write(serializer)
}

/// Writes a dimension, which is -1 for the empty set.
pub(crate) fn minus_one_for_none<S: Serializer>(
    dimension: &Option<usize>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_i64(dimension.map_or(-1, |dimension| dimension as i64))
}

impl<T: Number + ?Sized> Serialize for Exact<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.write(serializer)
    }
}

fn raw<S: Serializer>(digits: String, serializer: S) -> Result<S::Ok, S::Error> {
    RawValue::from_string(digits).map_err(S::Error::custom)?.serialize(serializer)
}

impl Number for Natural {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match u64::try_from(self) {
            Ok(word) => serializer.serialize_u64(word),
            Err(_) => raw(self.to_string(), serializer),
        }
    }
}

impl Number for Integer {
    #[inline]
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match i64::try_from(self) {
            Ok(word) => serializer.serialize_i64(word),
            Err(_) => raw(self.to_string(), serializer),
        }
    }
}

impl Number for Rational {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<T: Number> Number for [T] {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(Exact))
    }
}

impl<T: Number> Number for Vec<T> {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_slice().write(serializer)
    }
}

impl<T: Number> Number for Option<T> {
    fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.as_ref().map(Exact).serialize(serializer)
    }
}
