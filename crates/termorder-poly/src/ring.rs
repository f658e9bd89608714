//! Polynomial rings: a field and named variables.

use malachite::base::num::basic::traits::One;
use rustc_hash::FxHashSet;

use crate::{Error, Exponent, Field, Polynomial, Rational};

/// A polynomial ring.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ring {
    field: Field,
    names: Vec<String>,
}

impl Ring {
    /// The ring over `field` with these variables.
    ///
    /// # Errors
    /// If a name occurs twice.
    pub fn new<S: Into<String>>(field: Field, names: impl IntoIterator<Item = S>) -> Result<Self, Error> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        let mut seen = FxHashSet::default();
        match names.iter().find(|name| !seen.insert(name.as_str())) {
            Some(name) => Err(Error::RepeatedVariable(name.clone())),
            None => Ok(Self { field, names }),
        }
    }

    /// The ring with variables `y1, y2, ...` for the `stem` `"y"`.
    pub fn numbered(field: Field, stem: &str, variables: usize) -> Self {
        Self { field, names: (1..=variables).map(|i| format!("{stem}{i}")).collect() }
    }

    /// The ring with `count` new first variables. A single one is `t`, or the first of `t0`, `t1`, ... that is
    /// free. Several are `t1`, `t2`, ..., with the `t` repeated until all of them are free. No `avoided` name is.
    pub(crate) fn with_first_variables(&self, count: usize, avoided: &[String]) -> Self {
        // `t_0`, `t(0)` and `t0` are one variable to a person, and to the reader.
        let bare = |name: &String| name.chars().filter(|c| c.is_alphanumeric()).collect();
        let taken: FxHashSet<String> = self.names.iter().chain(avoided).map(bare).collect();
        let candidates = (0..).map(|attempt: usize| match (count, attempt) {
            (1, 0) => vec!["t".to_owned()],
            (1, _) => vec![format!("t{}", attempt - 1)],
            _ => (1..=count).map(|i| format!("{}{i}", "t".repeat(attempt + 1))).collect(),
        });
        let fresh = candidates.filter(|names| !names.iter().any(|name| taken.contains(name))).take(1);
        Self { field: self.field, names: fresh.flatten().chain(self.names.iter().cloned()).collect() }
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The names of the variables.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.names.len()
    }

    /// The zero polynomial.
    pub fn zero(&self) -> Polynomial {
        Polynomial::zero(self.field, self.names.len())
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial {
        let mut one = self.zero();
        one.push(&vec![0; self.names.len()], Rational::ONE);
        one
    }

    /// One variable, as a polynomial. Panics if there is no such variable.
    pub fn variable(&self, index: usize) -> Polynomial {
        let mut exponents = vec![0; self.names.len()];
        exponents[index] = 1;
        let mut variable = self.zero();
        variable.push(&exponents, Rational::ONE);
        variable
    }

    /// The sum of `terms`.
    ///
    /// # Errors
    /// As for [`Polynomial::from_terms`].
    pub fn polynomial<E: AsRef<[Exponent]>>(
        &self,
        terms: impl IntoIterator<Item = (E, Rational)>,
    ) -> Result<Polynomial, Error> {
        Polynomial::from_terms(self.field, self.names.len(), terms)
    }

    /// Checks that `polynomials` have this ring's field and number of variables.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if one has not.
    pub fn check(&self, polynomials: &[Polynomial]) -> Result<(), Error> {
        let fits = |f: &Polynomial| f.field() == self.field && f.variable_count() == self.names.len();
        if polynomials.iter().all(fits) { Ok(()) } else { Err(Error::RingMismatch) }
    }
}
