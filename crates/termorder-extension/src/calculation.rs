//! The field of a computation, with what that has assumed of the parameters and how much work it may still do.

use std::cell::{Cell, RefCell};

use termorder_poly::extension::{Arithmetic, ExtendedPolynomial, Extension, Scalar};
use termorder_poly::{Control, Exponent, TermOrder};
use termorder_subduction::Error;

use crate::conditions::Conditions;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Computations in one polynomial ring over an extension.
///
/// Each fails if a polynomial or an order does not fit the ring, if an exponent or a coefficient passes its limit, and
/// when stopped.
#[derive(Debug)]
pub struct Calculation<'a> {
    pub(crate) arithmetic: Arithmetic<'a>,
    pub(crate) variables: usize,
    conditions: RefCell<Conditions>,
    /// The operations on words that are left. Methods take turns by this count, so that the conditions are the same in
    /// each run.
    allowance: Cell<u64>,
}

impl<'a> Calculation<'a> {
    /// A calculation in so many variables, which has assumed nothing yet.
    pub fn new(field: &'a Extension, variables: usize, control: &'a Control) -> Self {
        let arithmetic = field.arithmetic(control);
        Self { arithmetic, variables, conditions: RefCell::default(), allowance: Cell::new(u64::MAX) }
    }

    /// What the results so far need of the parameters.
    pub fn into_conditions(self) -> Conditions {
        self.conditions.into_inner()
    }

    /// Notes that a result needs the nonzero `a` to stay nonzero.
    pub fn require_nonzero(&self, a: &Scalar) {
        self.conditions.borrow_mut().require_nonzero(self.arithmetic.field, a);
    }

    /// Checks that `polynomials` and `order` fit the ring, and notes the denominators.
    pub(crate) fn admit(&self, polynomials: &[ExtendedPolynomial], order: &TermOrder) -> Result<()> {
        let (field, mut conditions) = (self.arithmetic.field, self.conditions.borrow_mut());
        for f in polynomials {
            if (f.support().field(), f.support().variable_count()) != (field.base(), self.variables) {
                return Err(termorder_poly::Error::RingMismatch.into());
            }
            f.coefficients().iter().for_each(|c| conditions.require_defined(field, c));
        }
        Ok(order.check(self.variables)?)
    }

    /// Notes that a result needs the nonzero `f` to stay nonzero, by the coefficient that asks least.
    pub(crate) fn require_some_term(&self, f: &ExtendedPolynomial) {
        let is_new = |c: &Scalar| !self.conditions.borrow().imply(self.arithmetic.field, c);
        f.coefficients().iter().min_by_key(|c| (is_new(c), c.size())).inspect(|c| self.require_nonzero(c));
    }

    /// Notes that a result needs `polynomials` to have values, and to keep their leading monomials.
    pub fn require_leads(&self, polynomials: &[ExtendedPolynomial], order: &TermOrder) -> Result<()> {
        self.admit(polynomials, order)?;
        for f in polynomials {
            self.require_lead(f, order);
        }
        Ok(())
    }

    /// Notes that a result needs the leading monomial of `f` to stay, and gives that unless `f` is zero.
    pub(crate) fn require_lead<'f>(
        &self,
        f: &'f ExtendedPolynomial,
        order: &TermOrder,
    ) -> Option<&'f [Exponent]> {
        let lead = f.support().leading_term(order)?;
        self.require_nonzero(&f.coefficients()[lead]);
        Some(f.support().exponents(lead))
    }

    /// The factor that makes `f` monic, or 1 for zero. This is the one place where anything is divided.
    pub(crate) fn normaliser(&self, f: &ExtendedPolynomial, order: &TermOrder) -> Result<Scalar> {
        let Some(lead) = f.support().leading_term(order) else { return Ok(Scalar::ONE) };
        self.require_nonzero(&f.coefficients()[lead]);
        Ok(self.arithmetic.inverse(&f.coefficients()[lead])?)
    }

    /// The multiple of `f` with the leading coefficient 1. Zero stays zero.
    pub fn monic(&self, f: &ExtendedPolynomial, order: &TermOrder) -> Result<ExtendedPolynomial> {
        Ok(self.arithmetic.multiple(&self.normaliser(f, order)?, f)?)
    }

    /// `f - g`
    pub(crate) fn difference(
        &self,
        f: &ExtendedPolynomial,
        g: &ExtendedPolynomial,
    ) -> Result<ExtendedPolynomial> {
        Ok(self.arithmetic.add_multiple(f, &self.arithmetic.neg(&Scalar::ONE), g)?)
    }

    /// `f * g`
    pub(crate) fn product(
        &self,
        f: &ExtendedPolynomial,
        g: &ExtendedPolynomial,
    ) -> Result<ExtendedPolynomial> {
        self.spend(size(f).saturating_mul(size(g)))?;
        Ok(self.arithmetic.product(f, g)?)
    }

    /// `factor` times one of so many variables, or the constant `factor` if there is no such variable.
    pub(crate) fn variable(
        &self,
        variables: usize,
        index: usize,
        factor: Scalar,
    ) -> Result<ExtendedPolynomial> {
        let monomial: Vec<Exponent> = (0..variables).map(|i| (i == index).into()).collect();
        Ok(self.arithmetic.polynomial(variables, [(monomial, factor)])?)
    }

    /// `f` with each monomial replaced by its `image` in so many variables.
    pub(crate) fn mapped(
        &self,
        f: &ExtendedPolynomial,
        variables: usize,
        image: impl Fn(&[Exponent]) -> Vec<Exponent>,
    ) -> Result<ExtendedPolynomial> {
        Ok(self
            .arithmetic
            .polynomial(variables, f.terms().map(|(monomial, c)| (image(monomial), c.clone())))?)
    }

    pub(crate) fn spend(&self, work: usize) -> Result<()> {
        self.arithmetic.control.check()?;
        self.allowance.set(self.allowance.get().checked_sub(work as u64).ok_or(Error::GivenUp)?);
        Ok(())
    }

    /// Runs `method` with at most so much work. If it gives up or finds nothing, what it assumed is forgotten.
    /// Attempts are not nested.
    pub(crate) fn attempt<T>(
        &self,
        work: u64,
        method: impl FnOnce() -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let known = self.conditions.borrow().len();
        self.allowance.set(work);
        let found = match method() {
            Err(Error::GivenUp) => Ok(None),
            found => found,
        };
        self.allowance.set(u64::MAX);
        if matches!(found, Ok(None)) {
            self.conditions.borrow_mut().truncate(known);
        }
        found
    }
}

/// About the words that `f` takes.
pub(crate) fn size(f: &ExtendedPolynomial) -> usize {
    f.coefficients().iter().map(Scalar::size).sum()
}
