//! The fields that extend QQ and GF(p).

use std::fmt::{self, Display, Formatter};
use std::sync::Arc;

use super::gcd::primitive_part;
use super::irreducible::is_irreducible;
use super::univariate::{Dense, Over, dense};
use crate::{Control, Error, Field, Polynomial, Rational, Ring};

/// The highest degree of a minimal polynomial.
const HIGHEST_DEGREE: u64 = 100;

/// The rational functions in some parameters over QQ or GF(p), or the field that one root of an irreducible
/// polynomial generates. It prints, and is parsed, as `QQ(a, b)` or `GF(2)(a | a^2 + a + 1)`. A clone shares it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Extension {
    generators: Arc<Ring>,
    /// The monic minimal polynomial, if there is one.
    modulus: Option<Arc<Dense>>,
}

impl Extension {
    /// The field of the rational functions in these parameters.
    ///
    /// # Errors
    /// If there is no name, or one occurs twice.
    pub fn with_parameters<S: Into<String>>(
        base: Field,
        names: impl IntoIterator<Item = S>,
    ) -> Result<Self, Error> {
        match Ring::new(base, names)? {
            ring if ring.variable_count() == 0 => Err(Error::NoField("no parameter is named")),
            ring => Ok(Self { generators: Arc::new(ring), modulus: None }),
        }
    }

    /// The field of a root, with this name, of a polynomial in one variable.
    ///
    /// # Errors
    /// If the polynomial factors, is constant, has other variables or a degree above 100, and when stopped.
    pub fn with_root(name: &str, minimal: &Polynomial, control: &Control) -> Result<Self, Error> {
        let base = minimal.field();
        if minimal.variable_count() != 1 || minimal.is_constant() {
            return Err(Error::NoField("a minimal polynomial must have one variable and a positive degree"));
        } else if minimal.total_degree() > Some(HIGHEST_DEGREE) {
            return Err(Error::NoField("the degree of the minimal polynomial passes the limit of 100"));
        }
        let (generators, modulus) = (Ring::new(base, [name])?, Over(base).monic(&dense(minimal)));
        if !is_irreducible(base, &modulus, control)? {
            return Err(Error::Reducible(format!("{} factors over {base}", generators.display(minimal))));
        }
        Ok(Self { generators: Arc::new(generators), modulus: Some(Arc::new(modulus)) })
    }

    /// The same field with other names for its generators.
    ///
    /// # Errors
    /// If the number of names is another, or one occurs twice.
    pub fn renamed(&self, names: &[String]) -> Result<Self, Error> {
        if names.len() != self.names().len() {
            return Err(Error::WrongLength { expected: self.names().len(), found: names.len() });
        }
        Ok(Self { generators: Arc::new(Ring::new(self.base(), names)?), ..self.clone() })
    }

    /// The prime field.
    pub fn base(&self) -> Field {
        self.generators.field()
    }

    /// The names of the parameters, or that of the root.
    pub fn names(&self) -> &[String] {
        self.generators.names()
    }

    /// The ring of the polynomials in those names over the prime field.
    pub fn ring(&self) -> &Ring {
        &self.generators
    }

    /// Whether this is a field of rational functions.
    pub fn has_parameters(&self) -> bool {
        self.modulus.is_none()
    }

    /// The minimal polynomial of the root, over QQ with coprime integers.
    pub fn minimal_polynomial(&self) -> Option<Polynomial> {
        self.modulus().map(|modulus| primitive_part(&Over(self.base()).sparse(modulus)))
    }

    pub(super) fn modulus(&self) -> Option<&[Rational]> {
        self.modulus.as_deref().map(Vec::as_slice)
    }
}

impl Display for Extension {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}({}", self.base(), self.names().join(", "))?;
        if let Some(minimal) = self.minimal_polynomial() {
            write!(out, " | {}", self.generators.display(&minimal))?;
        }
        out.write_str(")")
    }
}

/// QQ, GF(p), or an extension of one of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyField {
    /// QQ or GF(p).
    Prime(Field),
    /// Any other field.
    Extended(Extension),
}

impl AnyField {
    /// The prime field.
    pub fn base(&self) -> Field {
        match self {
            Self::Prime(field) => *field,
            Self::Extended(field) => field.base(),
        }
    }

    /// The field, unless it is a prime field.
    pub fn extension(&self) -> Option<&Extension> {
        if let Self::Extended(field) = self { Some(field) } else { None }
    }
}

impl From<Field> for AnyField {
    fn from(field: Field) -> Self {
        Self::Prime(field)
    }
}

impl From<Extension> for AnyField {
    fn from(field: Extension) -> Self {
        Self::Extended(field)
    }
}

impl Display for AnyField {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Prime(field) => field.fmt(out),
            Self::Extended(field) => field.fmt(out),
        }
    }
}
