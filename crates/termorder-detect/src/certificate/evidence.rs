//! The verdict on one class, with its evidence.
//!
//! Each S-pair is divided, or each generator of the toric ideal subduced. The pair minus the quotient is then an
//! expression in the generators for the remainder: a relation if that is zero, and otherwise the witness.

use malachite::base::num::basic::traits::One;
use termorder_groebner::{divide, toric};
use termorder_poly::{Exponent, Polynomial, Rational, Ring, TermOrder};
use termorder_subduction::subduce;
use termorder_verify::format::{self, Term};

use crate::{Class, Control, Error};

pub(super) struct Evidence<'a> {
    ring: &'a Ring,
    generators: &'a [Polynomial],
    order: TermOrder,
    /// For each nonzero generator: its index, its leading exponents, and one over its leading coefficient.
    leads: Vec<(usize, &'a [Exponent], Rational)>,
    control: &'a Control,
}

fn sparse(exponents: &[Exponent]) -> Vec<(usize, Exponent)> {
    exponents.iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0).collect()
}

/// Files the expression for `remainder`, and tells whether the class may still pass.
fn record(entry: &mut format::Class, expression: Vec<Term>, remainder: &Polynomial) -> bool {
    if remainder.is_zero() {
        entry.relations.push(expression);
    } else {
        (entry.is_basis, entry.relations, entry.witness) = (Some(false), Vec::new(), expression);
    }
    remainder.is_zero()
}

impl<'a> Evidence<'a> {
    pub(super) fn new(
        ring: &'a Ring,
        generators: &'a [Polynomial],
        class: &Class,
        leads: &[Option<&'a [Exponent]>],
        control: &'a Control,
    ) -> Self {
        let lead = |i: usize| {
            Some((i, leads[i]?, ring.field().inverse(generators[i].coefficient(class.leading_terms[i]?))?))
        };
        let leads = (0..generators.len()).filter_map(lead).collect();
        Self { ring, generators, order: TermOrder::weight(class.weight.iter().cloned()), leads, control }
    }

    pub(super) fn groebner(&self, entry: &mut format::Class) -> Result<(), Error> {
        entry.is_basis = Some(true);
        let field = self.ring.field();
        let term = |coefficient: &Rational, monomial: &[Exponent], generator| {
            Term::new(coefficient.to_string(), sparse(monomial), vec![(generator, 1)])
        };
        for (position, (j, b, over_b)) in self.leads.iter().enumerate() {
            self.control.check()?;
            for (i, a, over_a) in self.leads[..position]
                .iter()
                .filter(|(_, a, _)| a.iter().zip(*b).any(|(&a, &b)| a > 0 && b > 0))
            {
                let (mut expression, mut value) = (Vec::new(), self.ring.zero());
                for (generator, own, other, coefficient) in
                    [(*i, a, b, over_a.clone()), (*j, b, a, field.neg(over_b))]
                {
                    let cofactor: Vec<Exponent> =
                        other.iter().zip(*own).map(|(other, own)| other.saturating_sub(*own)).collect();
                    expression.push(term(&coefficient, &cofactor, generator));
                    value = value.add(
                        &self.ring.polynomial([(cofactor, coefficient)])?.mul(&self.generators[generator])?,
                    )?;
                }
                let division = divide(self.ring, &value, self.generators, &self.order, self.control)?;
                for (generator, quotient) in division.quotients.iter().enumerate() {
                    expression.extend(
                        quotient.terms().map(|(monomial, c)| term(&field.neg(c), monomial, generator)),
                    );
                }
                if !record(entry, expression, &division.remainder) {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    pub(super) fn sagbi(&self, entry: &mut format::Class) -> Result<(), Error> {
        entry.is_basis = Some(true);
        let field = self.ring.field();
        let leads: Vec<_> = self.leads.iter().filter(|(i, ..)| !self.generators[*i].is_constant()).collect();
        let columns: Vec<&[Exponent]> = leads.iter().map(|(_, lead, _)| *lead).collect();
        let mut binomials: Vec<[Vec<Exponent>; 2]> = toric::markov_basis(&columns, self.control)?
            .iter()
            .map(|binomial| binomial.exponents())
            .collect();
        binomials
            .sort_by_key(|sides| sides.iter().flatten().map(|&exponent| u64::from(exponent)).sum::<u64>());
        let term =
            |coefficient: &Rational, generators| Term::new(coefficient.to_string(), Vec::new(), generators);
        for sides in binomials {
            let (mut expression, mut value) = (Vec::new(), self.ring.zero());
            for (side, mut coefficient) in sides.iter().zip([Rational::ONE, field.neg(&Rational::ONE)]) {
                let (mut product, mut factors) = (self.ring.one(), Vec::new());
                for (column, exponent) in sparse(side) {
                    let (generator, _, inverse) = leads[column];
                    product = product.mul_with(
                        &self.generators[*generator].pow_with(exponent, self.control)?,
                        self.control,
                    )?;
                    coefficient = field.mul(&coefficient, &field.pow(inverse, exponent));
                    factors.push((*generator, exponent));
                }
                expression.push(term(&coefficient, factors));
                value = value.add(&product.scale(&coefficient)?)?;
            }
            let subduction = subduce(self.ring, self.generators, &value, &self.order, self.control)?;
            expression
                .extend(subduction.quotient.terms().map(|(powers, c)| term(&field.neg(c), sparse(powers))));
            if !record(entry, expression, &subduction.remainder) {
                return Ok(());
            }
        }
        Ok(())
    }
}
