//! The parts of results that need more than their own value to be printed.

use std::fmt::{self, Display, Formatter};
use std::ops::Deref;

use serde::{Serialize, Serializer};
use termorder_poly::{Integer, Polynomial, Ring, TermOrder};

use crate::json::Exact;
use crate::text::joined;

/// A polynomial with its ring, and the order in which its terms are printed. It serialises as a string.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Element {
    /// The ring.
    pub ring: Ring,
    /// The largest term in this order is printed first.
    pub order: TermOrder,
    /// The polynomial, to which the element dereferences.
    pub polynomial: Polynomial,
}

impl Element {
    pub(crate) fn new(ring: &Ring, order: &TermOrder, polynomial: Polynomial) -> Self {
        Self { ring: ring.clone(), order: order.clone(), polynomial }
    }
}

impl Deref for Element {
    type Target = Polynomial;

    fn deref(&self) -> &Polynomial {
        &self.polynomial
    }
}

impl Display for Element {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.ring.display_in(&self.polynomial, &self.order).fmt(out)
    }
}

impl Serialize for Element {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.to_string())
    }
}

/// Polynomials of one ring, and the order in which their terms are printed. They serialise as strings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Polynomials {
    /// The ring.
    pub ring: Ring,
    /// The largest term in this order is printed first.
    pub order: TermOrder,
    /// The polynomials, to which the list dereferences.
    pub list: Vec<Polynomial>,
}

impl Polynomials {
    pub(crate) fn new(ring: &Ring, order: &TermOrder, list: Vec<Polynomial>) -> Self {
        Self { ring: ring.clone(), order: order.clone(), list }
    }

    /// Each polynomial as text.
    pub fn texts(&self) -> impl Iterator<Item = String> {
        self.list.iter().map(|f| self.ring.display_in(f, &self.order).to_string())
    }
}

impl Deref for Polynomials {
    type Target = [Polynomial];

    fn deref(&self) -> &[Polynomial] {
        &self.list
    }
}

impl Serialize for Polynomials {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.texts())
    }
}

/// A weight, or a ray or an inequality that describes weights.
///
/// It dereferences to the entries for which the heaviest term leads. Under
/// [`InputOptions::lightest`](crate::InputOptions::lightest) it is printed and serialised negated.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Weight {
    entries: Vec<Integer>,
    lightest: bool,
}

impl Weight {
    pub(crate) fn new<T: Into<Integer>>(entries: impl IntoIterator<Item = T>, lightest: bool) -> Self {
        Self { entries: entries.into_iter().map(Into::into).collect(), lightest }
    }

    pub(crate) fn rows(rows: Vec<Vec<Integer>>, lightest: bool) -> Vec<Self> {
        rows.into_iter().map(|entries| Self { entries, lightest }).collect()
    }

    /// The entries as they are printed.
    pub fn printed(&self) -> Vec<Integer> {
        self.entries.iter().map(|entry| if self.lightest { -entry } else { entry.clone() }).collect()
    }
}

impl Deref for Weight {
    type Target = [Integer];

    fn deref(&self) -> &[Integer] {
        &self.entries
    }
}

/// The entries between commas, as the option `weight` takes them.
impl Display for Weight {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&joined(self.printed(), ","))
    }
}

impl Serialize for Weight {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Exact(&self.printed()).serialize(serializer)
    }
}
