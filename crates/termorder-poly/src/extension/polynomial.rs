//! Polynomials with coefficients in an extension.

use malachite::base::num::basic::traits::One;
use rustc_hash::FxHashMap;

use super::field::Extension;
use super::scalar::{Arithmetic, Form, Scalar};
use crate::order::grevlex;
use crate::{Error, Exponent, Field, MAX_EXPONENT, Polynomial, Rational};

/// A polynomial over an [`Extension`]. Its terms are indexed in descending grevlex order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ExtendedPolynomial {
    support: Polynomial,
    coefficients: Vec<Scalar>,
}

impl ExtendedPolynomial {
    /// The sum of its monomials, which answers all questions about degrees and leading terms.
    pub fn support(&self) -> &Polynomial {
        &self.support
    }

    /// The coefficient of each term. None is zero.
    pub fn coefficients(&self) -> &[Scalar] {
        &self.coefficients
    }

    /// The exponents and coefficient of each term.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[Exponent], &Scalar)> + Clone {
        self.coefficients.iter().enumerate().map(|(term, c)| (self.support.exponents(term), c))
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// The polynomial over `field` with the same terms and the `image` of each coefficient, if each has one.
    pub fn image(
        &self,
        field: Field,
        mut image: impl FnMut(&Scalar) -> Option<Rational>,
    ) -> Option<Polynomial> {
        let mut f = Polynomial::zero(field, self.support.variable_count());
        for (exponents, c) in self.terms() {
            f.push(exponents, field.element(image(c)?).ok()?);
        }
        Some(f)
    }

    /// The same polynomial over the prime field, if its coefficients lie there.
    pub fn over_prime_field(&self) -> Option<Polynomial> {
        self.image(self.support.field(), |c| c.as_constant().cloned())
    }

    /// The same coefficients on other monomials, which are in the same order.
    pub(super) fn with_support(&self, support: Polynomial) -> Self {
        Self { support, coefficients: self.coefficients.clone() }
    }
}

/// The same polynomial over any extension of its field.
impl From<&Polynomial> for ExtendedPolynomial {
    fn from(f: &Polynomial) -> Self {
        let mut support = Polynomial::zero(f.field(), f.variable_count());
        f.terms().for_each(|(exponents, _)| support.push(exponents, Rational::ONE));
        Self { support, coefficients: f.terms().map(|(_, c)| Scalar(Form::Constant(c.clone()))).collect() }
    }
}

impl Extension {
    /// The zero polynomial.
    pub fn zero(&self, variables: usize) -> ExtendedPolynomial {
        ExtendedPolynomial { support: Polynomial::zero(self.base(), variables), coefficients: Vec::new() }
    }
}

impl Arithmetic<'_> {
    /// The sum of `terms`, which may come in any order and repeat a monomial.
    pub fn polynomial<E: AsRef<[Exponent]>>(
        self,
        variables: usize,
        terms: impl IntoIterator<Item = (E, Scalar)>,
    ) -> Result<ExtendedPolynomial, Error> {
        let mut terms: Vec<(E, Scalar)> = terms.into_iter().collect();
        terms.sort_by(|a, b| grevlex(b.0.as_ref(), a.0.as_ref()));
        let (mut f, mut terms) = (self.field.zero(variables), terms.into_iter().peekable());
        while let Some((monomial, mut sum)) = terms.next() {
            let monomial = monomial.as_ref();
            if monomial.len() != variables {
                return Err(Error::WrongLength { expected: variables, found: monomial.len() });
            } else if monomial.iter().any(|&e| e > MAX_EXPONENT) {
                return Err(Error::ExponentOverflow);
            }
            while let Some((_, c)) = terms.next_if(|(next, _)| next.as_ref() == monomial) {
                sum = self.add(&sum, &c)?;
            }
            if !sum.is_zero() {
                f.support.push(monomial, Rational::ONE);
                f.coefficients.push(sum);
            }
        }
        Ok(f)
    }

    /// `f + factor * g`
    pub fn add_multiple(
        self,
        f: &ExtendedPolynomial,
        factor: &Scalar,
        g: &ExtendedPolynomial,
    ) -> Result<ExtendedPolynomial, Error> {
        let mut terms: Vec<_> = f.terms().map(|(monomial, c)| (monomial, c.clone())).collect();
        for (monomial, c) in g.terms() {
            terms.push((monomial, self.mul(factor, c)?));
        }
        self.polynomial(f.support.variable_count(), terms)
    }

    /// `factor * f`
    pub fn multiple(self, factor: &Scalar, f: &ExtendedPolynomial) -> Result<ExtendedPolynomial, Error> {
        self.add_multiple(&self.field.zero(f.support.variable_count()), factor, f)
    }

    /// `f * g`, in time proportional to the product of the lengths.
    pub fn product(
        self,
        f: &ExtendedPolynomial,
        g: &ExtendedPolynomial,
    ) -> Result<ExtendedPolynomial, Error> {
        let (mut sums, mut monomial) = (FxHashMap::<Vec<Exponent>, Scalar>::default(), Vec::new());
        for (a, c) in f.terms() {
            self.control.check()?;
            for (b, d) in g.terms() {
                monomial.clear();
                monomial.extend(a.iter().zip(b).map(|(a, b)| a + b));
                let term = self.mul(c, d)?;
                match sums.get_mut(&monomial) {
                    Some(sum) => *sum = self.add(sum, &term)?,
                    None => drop(sums.insert(monomial.clone(), term)),
                }
            }
        }
        self.polynomial(f.support.variable_count(), sums)
    }
}
