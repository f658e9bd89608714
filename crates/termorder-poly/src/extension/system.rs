//! A list of polynomials over an extension, with all that its text states.

use std::collections::BTreeMap;

use super::field::Extension;
use super::gcd::{exact_quotient, gcd};
use super::polynomial::ExtendedPolynomial;
use crate::{Control, Error, Polynomial, Ring, System};

/// Polynomials over an [`Extension`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtendedSystem {
    field: Extension,
    polynomials: Vec<ExtendedPolynomial>,
    supports: System,
}

/// What a text holds, over whichever field it declares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnySystem {
    /// Polynomials over QQ or GF(p).
    Prime(System),
    /// Polynomials over any other field.
    Extended(ExtendedSystem),
}

impl ExtendedSystem {
    /// These polynomials over `field`, with the variables, the order, the degrees and the blocks of `stated`.
    ///
    /// # Errors
    /// If the polynomials do not fit the ring, or a variable is named like a generator of the field.
    pub fn new(
        field: Extension,
        polynomials: Vec<ExtendedPolynomial>,
        stated: System,
    ) -> Result<Self, Error> {
        let supports =
            System { polynomials: polynomials.iter().map(|f| f.support().clone()).collect(), ..stated };
        let names = supports.ring.names();
        Ring::new(field.base(), names.iter().chain(field.names()))?;
        Ring::new(field.base(), names)?.check(&supports.polynomials)?;
        supports.ring.check(&supports.polynomials)?;
        Ok(Self { field, polynomials, supports })
    }

    /// The polynomials of `system`, with its last variables as so many parameters. Of the rest only the blocks stay.
    ///
    /// # Errors
    /// If that leaves no parameter, and when stopped.
    pub fn from_cleared(system: System, parameters: usize, control: &Control) -> Result<Self, Error> {
        let (base, variables) =
            (system.ring.field(), system.ring.variable_count().saturating_sub(parameters));
        let (names, parameters) = system.ring.names().split_at(variables);
        let field = Extension::with_parameters(base, parameters)?;
        let arithmetic = field.arithmetic(control);
        let mut polynomials = Vec::new();
        for f in &system.polynomials {
            let mut by_monomial = BTreeMap::<_, Vec<_>>::new();
            for (exponents, c) in f.terms() {
                by_monomial
                    .entry(&exponents[..variables])
                    .or_default()
                    .push((&exponents[variables..], c.clone()));
            }
            let term =
                |(monomial, terms)| Ok((monomial, arithmetic.value(&field.ring().polynomial(terms)?)?));
            let terms = by_monomial.into_iter().map(term).collect::<Result<Vec<_>, Error>>()?;
            polynomials.push(arithmetic.polynomial(variables, terms)?);
        }
        let stated = System { blocks: system.blocks, ..System::new(Ring::new(base, names)?, Vec::new()) };
        Self::new(field, polynomials, stated)
    }

    /// The field.
    pub fn field(&self) -> &Extension {
        &self.field
    }

    /// The ring with the same variables over the prime field.
    pub fn ring(&self) -> &Ring {
        &self.supports.ring
    }

    /// The polynomials in the order of the text, with zeros and repeats.
    pub fn polynomials(&self) -> &[ExtendedPolynomial] {
        &self.polynomials
    }

    /// All that the text states, with the [`ExtendedPolynomial::support`] in the place of each polynomial.
    pub fn supports(&self) -> &System {
        &self.supports
    }

    /// The same system over the prime field, if all its coefficients lie there.
    pub fn over_prime_field(&self) -> Option<System> {
        let polynomials = self.polynomials.iter().map(ExtendedPolynomial::over_prime_field);
        Some(System { polynomials: polynomials.collect::<Option<_>>()?, ..self.supports.clone() })
    }

    /// Each polynomial times the least common multiple of its denominators, with the generators of the field as further
    /// variables after the others.
    ///
    /// # Errors
    /// If an exponent passes its limit, and when stopped.
    pub fn cleared(&self, control: &Control) -> Result<Vec<Polynomial>, Error> {
        let variables = self.ring().variable_count() + self.field.names().len();
        let cleared = |f: &ExtendedPolynomial| {
            let mut multiple = self.field.ring().one();
            for c in f.coefficients() {
                let denominator = &self.field.fraction(c)[1];
                let lacking = exact_quotient(denominator, &gcd(&multiple, denominator, control)?, control)?;
                multiple = multiple.mul_with(&lacking, control)?;
            }
            let mut terms = Vec::new();
            for (monomial, c) in f.terms() {
                let [numerator, denominator] = &*self.field.fraction(c);
                let whole = numerator.mul_with(&exact_quotient(&multiple, denominator, control)?, control)?;
                terms.extend(whole.terms().map(|(powers, c)| ([monomial, powers].concat(), c.clone())));
            }
            Polynomial::from_terms(self.field.base(), variables, terms)
        };
        self.polynomials.iter().map(cleared).collect()
    }

    /// As [`System::times_t`]. The new name is also none of the field.
    #[must_use]
    pub fn times_t(&self) -> Self {
        self.with_supports(self.supports.times_new_variables(&[self.polynomials.len()], self.field.names()))
    }

    /// As [`System::times_block_variables`]. The new names are also none of the field.
    #[must_use]
    pub fn times_block_variables(&self) -> Self {
        match self.supports.blocks.len() {
            0 | 1 => self.times_t(),
            _ => self
                .with_supports(self.supports.times_new_variables(&self.supports.blocks, self.field.names())),
        }
    }

    fn with_supports(&self, supports: System) -> Self {
        let pairs = self.polynomials.iter().zip(&supports.polynomials);
        let polynomials = pairs.map(|(f, support)| f.with_support(support.clone())).collect();
        Self { field: self.field.clone(), polynomials, supports }
    }
}
