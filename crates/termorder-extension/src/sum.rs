//! A polynomial while it is divided or subduced.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use termorder_poly::Ordered;
use termorder_poly::extension::{ExtendedPolynomial, Scalar};
use termorder_poly::{Exponent, MAX_EXPONENT, TermOrder};

use crate::calculation::{Calculation, Result, size};

/// Nonzero terms, of which the largest is at hand.
pub(crate) struct Sum<'a> {
    calculation: &'a Calculation<'a>,
    order: &'a TermOrder,
    terms: BTreeMap<Ordered<'a>, Scalar>,
}

impl<'a> Sum<'a> {
    pub(crate) fn zero(calculation: &'a Calculation<'a>, order: &'a TermOrder) -> Self {
        Self { calculation, order, terms: BTreeMap::new() }
    }

    pub(crate) fn of(calculation: &'a Calculation<'a>, order: &'a TermOrder, f: &ExtendedPolynomial) -> Self {
        let terms = f.terms().map(|(monomial, c)| (Ordered(monomial.to_vec(), order), c.clone()));
        Self { calculation, order, terms: terms.collect() }
    }

    /// Adds `factor * f`, shifted so that its term `lead` falls on `monomial`, and leaves that term out.
    pub(crate) fn add_tail(
        &mut self,
        factor: &Scalar,
        monomial: &[Exponent],
        (f, lead): (&ExtendedPolynomial, &[Exponent]),
    ) -> Result<()> {
        let arithmetic = self.calculation.arithmetic;
        self.calculation.spend(size(f).saturating_mul(factor.size()))?;
        for (term, c) in f.terms().filter(|(term, _)| *term != lead) {
            let shifted: Vec<Exponent> = (0..term.len()).map(|v| monomial[v] - lead[v] + term[v]).collect();
            if shifted.iter().any(|&e| e > MAX_EXPONENT) {
                return Err(termorder_poly::Error::ExponentOverflow.into());
            }
            let addend = arithmetic.mul(factor, c)?;
            match self.terms.entry(Ordered(shifted, self.order)) {
                Entry::Vacant(entry) => drop(entry.insert(addend)),
                Entry::Occupied(mut entry) => match arithmetic.add(entry.get(), &addend)? {
                    total if total.is_zero() => drop(entry.remove()),
                    total => drop(entry.insert(total)),
                },
            }
        }
        Ok(())
    }

    /// Takes out the largest term.
    pub(crate) fn pop(&mut self) -> Option<(Vec<Exponent>, Scalar)> {
        self.terms.pop_last().map(|(Ordered(monomial, _), c)| (monomial, c))
    }
}
