//! The numbers of a weight, a matrix or a grading, as they were given.

use std::fmt::{self, Display, Formatter};

use malachite::base::num::arithmetic::traits::{Lcm, Pow};
use serde::{Deserialize, Deserializer, de};
use serde_json::Value;
use termorder_poly::{Integer, Natural, Rational, Ring};

use crate::error::{Error, Result};
use crate::text::joined;

/// A row of exact numbers such as `3, 1/2, 0.25`, or several rows parted by semicolons.
///
/// It is made from that text or from a list of numbers. As a keyword it is the text, a list, or a list of lists;
/// a fraction or an integer of over 64 bits is a string there, so that nothing is rounded on the way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numbers(String);

impl Numbers {
    /// One row.
    pub fn row<T: Display>(entries: impl IntoIterator<Item = T>) -> Self {
        Self(joined(entries, ","))
    }

    /// Several rows.
    pub fn rows<T: Display>(rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>) -> Self {
        Self(joined(rows.into_iter().map(Self::row), "; "))
    }

    /// The one row that the option `name` gives, with an entry for each variable.
    pub(super) fn to_row(&self, name: &'static str, ring: &Ring) -> Result<Vec<Rational>> {
        row(name, &self.0, ring)
    }

    /// The rows that the option `name` gives.
    pub(super) fn to_rows(&self, name: &'static str, ring: &Ring) -> Result<Vec<Vec<Rational>>> {
        self.0.split_terminator(';').map(|text| row(name, text, ring)).collect()
    }

    /// Whether there are several rows.
    pub(super) fn has_rows(&self) -> bool {
        self.0.trim().split_terminator(';').nth(1).is_some()
    }

    /// The rows of integers that the option `name` gives.
    pub(super) fn to_integer_rows(&self, name: &'static str, ring: &Ring) -> Result<Vec<Vec<i64>>> {
        self.0.trim().split_terminator(';').map(|text| small(name, &row(name, text, ring)?)).collect()
    }

    /// The integers that the option `name` gives, however many they are.
    pub(super) fn to_integers(&self, name: &'static str) -> Result<Vec<i64>> {
        small(name, &entries(name, &self.0)?)
    }

    /// The degree of each variable, as the option `grading` gives them.
    pub(crate) fn to_degrees(&self, ring: &Ring) -> Result<Vec<u64>> {
        if self.has_rows() {
            return Err(Error::option("grading", "this command takes one row of degrees"));
        }
        let word = |degree: &Rational| match u64::try_from(degree) {
            Ok(word) => Ok(word),
            Err(_) if *degree < 0u32 => Err(format!("no entry may be negative, but one is {degree}")),
            Err(_) => Err(format!("{degree} is not an integer below 2^64")),
        };
        let degrees: Result<_, String> = self.to_row("grading", ring)?.iter().map(word).collect();
        degrees.map_err(|cause| Error::option("grading", cause))
    }
}

impl From<&str> for Numbers {
    fn from(text: &str) -> Self {
        Self(text.into())
    }
}

impl From<String> for Numbers {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl Display for Numbers {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Numbers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let expected = "expected a list of integers of up to 64 bits, with other numbers as strings";
        text(&Value::deserialize(deserializer)?).map(Self).ok_or_else(|| de::Error::custom(expected))
    }
}

fn text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) if number.is_i64() || number.is_u64() => Some(number.to_string()),
        Value::Array(items) => {
            let separator = if items.iter().any(Value::is_array) { "; " } else { "," };
            Some(items.iter().map(text).collect::<Option<Vec<_>>>()?.join(separator))
        }
        _ => None,
    }
}

fn small(name: &'static str, entries: &[Rational]) -> Result<Vec<i64>> {
    let refusal = |entry| Error::option(name, format!("{entry} is not an integer of up to 31 bits"));
    entries.iter().map(|entry| i32::try_from(entry).map(i64::from).map_err(|_| refusal(entry))).collect()
}

/// Numbers between commas or spaces, perhaps in brackets.
fn entries(name: &'static str, text: &str) -> Result<Vec<Rational>> {
    let text = text.trim().trim_start_matches(['(', '[', '{']).trim_end_matches([')', ']', '}']).trim();
    let words: Vec<&str> = if text.contains(',') {
        text.split(',').map(str::trim).collect()
    } else {
        text.split_whitespace().collect()
    };
    let entry = |word: &&str| {
        rational(word).ok_or_else(|| Error::option(name, format!("'{word}' is not an integer or a fraction")))
    };
    words.iter().map(entry).collect()
}

/// One number for each variable.
fn row(name: &'static str, text: &str, ring: &Ring) -> Result<Vec<Rational>> {
    let entries = entries(name, text)?;
    let (expected, found) = (ring.variable_count(), entries.len());
    if found != expected {
        let cause =
            format!("expected one entry for each variable of {ring}, so {expected}, but found {found}");
        return Err(Error::option(name, cause));
    }
    Ok(entries)
}

fn natural(digits: &str) -> Option<Natural> {
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok()).flatten()
}

/// Reads `3`, `-3/4` or `0.75` exactly.
pub(crate) fn rational(word: &str) -> Option<Rational> {
    let size = word.strip_prefix('-').unwrap_or(word);
    let (numerator, denominator) = match (size.split_once('/'), size.split_once('.')) {
        (Some((above, below)), _) => (natural(above)?, natural(below).filter(|below| *below != 0u32)?),
        (None, Some((whole, places))) => {
            (natural(&format!("{whole}{places}"))?, Natural::from(10u32).pow(places.len() as u64))
        }
        (None, None) => (natural(size)?, Natural::from(1u32)),
    };
    Some(Rational::from_sign_and_naturals(size.len() == word.len(), numerator, denominator))
}

/// The row times the least common multiple of its denominators.
pub(super) fn cleared(row: &[Rational]) -> Vec<Integer> {
    let multiple =
        row.iter().fold(Natural::from(1u32), |multiple, entry| multiple.lcm(entry.denominator_ref()));
    let scaled = |entry: &Rational| {
        Integer::from_sign_and_abs(
            *entry >= 0u32,
            &multiple / entry.denominator_ref() * entry.numerator_ref(),
        )
    };
    row.iter().map(scaled).collect()
}
