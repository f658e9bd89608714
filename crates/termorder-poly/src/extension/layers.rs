//! A polynomial in several variables, seen as one whose coefficients are dense polynomials in one of them.

use std::collections::BTreeMap;

use malachite::base::num::basic::traits::Zero;

use super::univariate::{Dense, Over, trimmed};
use crate::{Error, Exponent, Polynomial, Rational};

/// A nonzero polynomial. Its monomials, which are in lexicographic order, have the exponent 0 in `variable`.
#[derive(Clone)]
pub(super) struct Layers {
    over: Over,
    variable: usize,
    coefficients: BTreeMap<Vec<Exponent>, Dense>,
}

impl Layers {
    pub(super) fn of(f: &Polynomial, variable: usize) -> Self {
        let mut coefficients = BTreeMap::<_, Dense>::new();
        for (exponents, c) in f.terms() {
            let mut monomial = exponents.to_vec();
            let power = std::mem::take(&mut monomial[variable]) as usize;
            let dense = coefficients.entry(monomial).or_default();
            dense.resize(dense.len().max(power + 1), Rational::ZERO);
            dense[power] = c.clone();
        }
        Self { over: Over(f.field()), variable, coefficients }
    }

    /// The same polynomial in the ring of `like`.
    pub(super) fn polynomial(&self, like: &Polynomial) -> Result<Polynomial, Error> {
        let terms = self.coefficients.iter().flat_map(|(monomial, dense)| {
            (0..).zip(dense).map(|(power, c)| {
                let mut exponents = monomial.clone();
                exponents[self.variable] = power;
                (exponents, c.clone())
            })
        });
        Polynomial::from_terms(like.field(), like.variable_count(), terms)
    }

    /// The last monomial with its coefficient.
    pub(super) fn lead(&self) -> (&Vec<Exponent>, &Dense) {
        self.coefficients.last_key_value().expect("the polynomial is not zero")
    }

    fn map(&self, change: impl Fn(&Dense) -> Dense) -> Self {
        let changed = self.coefficients.iter().map(|(monomial, dense)| (monomial.clone(), change(dense)));
        Self { coefficients: changed.filter(|(_, dense)| !dense.is_empty()).collect(), ..*self }
    }

    pub(super) fn times(&self, factor: &[Rational]) -> Self {
        self.map(|dense| self.over.mul(dense, factor))
    }

    /// The value where the variable is `point`, at which the leading coefficient must not vanish.
    pub(super) fn at(&self, point: &Rational) -> Self {
        self.map(|dense| trimmed(vec![self.over.value(dense, point)]))
    }

    /// The quotient by the greatest common divisor of the coefficients, and that divisor.
    pub(super) fn without_content(&self) -> (Self, Dense) {
        let divide =
            |content: Dense, dense| if content.len() == 1 { content } else { self.over.gcd(&content, dense) };
        let content = self.coefficients.values().map(Vec::as_slice).fold(Vec::new(), divide);
        (self.map(|dense| self.over.quotient(dense.clone(), &content)), content)
    }

    /// One step of Newton's interpolation: adds the multiple of `vanishing` that makes `image` the value at `point`.
    /// Tells whether that has changed anything.
    pub(super) fn interpolate(&mut self, image: &Self, point: &Rational, vanishing: &[Rational]) -> bool {
        let (over, mut has_changed) = (self.over, false);
        let unit = over.0.inverse(&over.value(vanishing, point)).expect("the point is new");
        for monomial in image.coefficients.keys() {
            self.coefficients.entry(monomial.clone()).or_default();
        }
        for (monomial, dense) in &mut self.coefficients {
            let wanted = image.coefficients.get(monomial).map_or(Rational::ZERO, |value| value[0].clone());
            let error = over.0.sub(&wanted, &over.value(dense, point));
            has_changed |= error != 0u32;
            *dense = over.add(dense, &over.scale(vanishing, &over.0.mul(&error, &unit)));
        }
        has_changed
    }
}
