//! The parts of results that need more than their own value to be printed.

use std::fmt::{self, Display, Formatter};
use std::ops::Deref;

use serde::{Serialize, Serializer};
use termorder_poly::extension::{ExtendedPolynomial, Extension};
use termorder_poly::{Integer, Polynomial, Ring, TermOrder};

use crate::error::{Error, Result};
use crate::json::Exact;
use crate::text::joined;

/// A polynomial with its ring, and the order in which its terms are printed. It serialises as a string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Element(Polynomials);

impl Element {
    pub(crate) fn new(ring: &Ring, order: &TermOrder, polynomial: Polynomial) -> Self {
        Self(Polynomials::new(ring, order, vec![polynomial]))
    }

    pub(crate) fn over(
        field: &Extension,
        ring: &Ring,
        order: &TermOrder,
        polynomial: ExtendedPolynomial,
    ) -> Self {
        Self(Polynomials::over(field, ring, order, vec![polynomial]))
    }

    /// The polynomial, as in [`Polynomials::polynomials`].
    ///
    /// # Errors
    /// As there.
    pub fn polynomial(&self) -> Result<&Polynomial> {
        Ok(&self.0.polynomials()?[0])
    }

    /// A polynomial with the same monomials, whose coefficients may be others.
    pub fn support(&self) -> &Polynomial {
        &self.0.list[0]
    }

    /// The list of this one polynomial, which also has its ring, its field and its order.
    pub fn as_list(&self) -> &Polynomials {
        &self.0
    }
}

impl Display for Element {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.text(0))
    }
}

impl Serialize for Element {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Polynomials of one ring over any field, and the order in which their terms are printed. They serialise as strings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Polynomials {
    /// The variables and the prime field.
    pub ring: Ring,
    /// The largest term in this order is printed first.
    pub order: TermOrder,
    /// The polynomials, or only their supports if some coefficient is not in the prime field.
    list: Vec<Polynomial>,
    extended: Option<(Extension, Vec<ExtendedPolynomial>)>,
}

/// The refusal of what is only done with coefficients in the prime field.
pub(crate) fn only_over_prime_field(field: &Extension) -> Error {
    Error::refused(format!(
        "this is not supported over {field}, unless all coefficients lie in {}",
        field.base()
    ))
}

impl Polynomials {
    pub(crate) fn new(ring: &Ring, order: &TermOrder, list: Vec<Polynomial>) -> Self {
        Self { ring: ring.clone(), order: order.clone(), list, extended: None }
    }

    pub(crate) fn over(
        field: &Extension,
        ring: &Ring,
        order: &TermOrder,
        list: Vec<ExtendedPolynomial>,
    ) -> Self {
        let plain: Option<Vec<_>> = list.iter().map(ExtendedPolynomial::over_prime_field).collect();
        let plain = plain.unwrap_or_else(|| list.iter().map(|f| f.support().clone()).collect());
        Self { extended: Some((field.clone(), list)), ..Self::new(ring, order, plain) }
    }

    /// The same polynomials over `field`, if they are over its prime field so far.
    pub(crate) fn within(mut self, field: Option<&Extension>) -> Self {
        if let (Some(field), None) = (field, &self.extended) {
            self.extended = Some((field.clone(), self.list.iter().map(Into::into).collect()));
        }
        self
    }

    /// Takes out the first polynomials, or all if there are fewer.
    #[cfg(feature = "export")]
    pub(crate) fn take_first(&mut self, count: usize) -> Self {
        let count = count.min(self.len());
        let extended =
            self.extended.as_mut().map(|(field, list)| (field.clone(), list.drain(..count).collect()));
        Self { extended, ..Self::new(&self.ring, &self.order, self.list.drain(..count).collect()) }
    }

    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there is none.
    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    /// The polynomials, over QQ or GF(p).
    ///
    /// # Errors
    /// If some coefficient lies only in an extension. [`Polynomials::extended`] has those polynomials.
    pub fn polynomials(&self) -> Result<&[Polynomial]> {
        let is_proper = |f: &ExtendedPolynomial| f.coefficients().iter().any(|c| c.as_constant().is_none());
        match self.extended() {
            Some((field, list)) if list.iter().any(is_proper) => Err(only_over_prime_field(field)),
            _ => Ok(&self.list),
        }
    }

    /// The field and the polynomials, if that field is an extension.
    pub fn extended(&self) -> Option<(&Extension, &[ExtendedPolynomial])> {
        self.extended.as_ref().map(|(field, list)| (field, &list[..]))
    }

    /// Polynomials with the same monomials, whose coefficients may be others.
    pub fn supports(&self) -> &[Polynomial] {
        &self.list
    }

    /// The `ring` line of the plain format without its keyword, such as `QQ(a)[x, y]`.
    pub fn declaration(&self) -> String {
        match self.extended() {
            Some((field, _)) => format!("{field}[{}]", self.ring.names().join(", ")),
            None => self.ring.to_string(),
        }
    }

    /// One polynomial as text. Panics if there is no such polynomial.
    pub fn text(&self, index: usize) -> String {
        match self.extended() {
            Some((field, list)) => field.display(&self.ring, &list[index], &self.order),
            None => self.ring.display_in(&self.list[index], &self.order).to_string(),
        }
    }

    /// Each polynomial as text.
    pub fn texts(&self) -> impl Iterator<Item = String> {
        (0..self.len()).map(|index| self.text(index))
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
