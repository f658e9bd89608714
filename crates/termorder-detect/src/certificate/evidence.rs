//! The evidence for the verdict on one class.
//!
//! Each S-pair is divided, or each generator of the toric ideal subduced. The pair minus the quotient is then an
//! expression in the generators for the remainder: a relation if that is zero, and otherwise a witness.

use malachite::base::num::basic::traits::One;
use termorder_groebner::{divide, toric};
use termorder_poly::{Exponent, Natural, Polynomial, Rational, Ring, TermOrder};
use termorder_subduction::subduce;
use termorder_verify::format::{Question, Term};

use crate::{Control, Error};

/// The exponents of some variables, and those of some generators.
pub(super) type Product = (Vec<(usize, Exponent)>, Vec<(usize, Exponent)>);

/// Two products with the same leading monomial.
pub(super) type Pair = [Product; 2];

pub(super) struct Evidence<'a> {
    ring: &'a Ring,
    generators: &'a [Polynomial],
    question: Question,
    order: TermOrder,
    /// The leading term of each nonzero generator.
    leading_terms: Vec<Option<usize>>,
    control: &'a Control,
}

fn sparse(exponents: impl IntoIterator<Item = Exponent>) -> Vec<(usize, Exponent)> {
    exponents.into_iter().enumerate().filter(|&(_, exponent)| exponent > 0).collect()
}

impl<'a> Evidence<'a> {
    pub(super) fn new(
        ring: &'a Ring,
        generators: &'a [Polynomial],
        question: Question,
        weight: &[Natural],
        control: &'a Control,
    ) -> Self {
        let order = TermOrder::weight(weight.iter().cloned());
        let leading_terms = generators.iter().map(|f| f.leading_term(&order)).collect();
        Self { ring, generators, question, order, leading_terms, control }
    }

    fn lead(&self, generator: usize) -> Option<&'a [Exponent]> {
        Some(self.generators[generator].exponents(self.leading_terms[generator]?))
    }

    /// The pairs that the criterion asks about among the first `count` generators, the easiest first.
    pub(super) fn pairs(&self, count: usize) -> Result<Vec<Pair>, Error> {
        let is_relevant =
            |&generator: &usize| self.question == Question::Gb || !self.generators[generator].is_constant();
        let leads: Vec<_> = (0..count).filter(is_relevant).filter_map(|g| Some((g, self.lead(g)?))).collect();
        let mut pairs = Vec::new();
        if self.question == Question::Gb {
            for (position, &(j, b)) in leads.iter().enumerate() {
                self.control.check()?;
                for &(i, a) in
                    leads[..position].iter().filter(|(_, a)| a.iter().zip(b).any(|(&a, &b)| a > 0 && b > 0))
                {
                    let cofactor = |own: &[Exponent], other: &[Exponent]| {
                        sparse(other.iter().zip(own).map(|(other, own)| other.saturating_sub(*own)))
                    };
                    pairs.push([(cofactor(a, b), vec![(i, 1)]), (cofactor(b, a), vec![(j, 1)])]);
                }
            }
        } else if self.question == Question::Sagbi {
            let columns: Vec<&[Exponent]> = leads.iter().map(|(_, lead)| *lead).collect();
            let product = |side: Vec<Exponent>| {
                (Vec::new(), sparse(side).into_iter().map(|(column, e)| (leads[column].0, e)).collect())
            };
            pairs.extend(
                toric::markov_basis(&columns, self.control)?
                    .iter()
                    .map(|binomial| binomial.exponents().map(product)),
            );
            let factors = |pair: &Pair| {
                pair.iter().flat_map(|(_, powers)| powers).map(|&(_, e)| u64::from(e)).sum::<u64>()
            };
            let last = |pair: &Pair| {
                pair.iter().flat_map(|(_, powers)| powers).map(|&(generator, _)| generator).max()
            };
            pairs.sort_by_cached_key(|pair| (factors(pair), last(pair)));
        }
        Ok(pairs)
    }

    /// An expression that begins with the two products of `pair`, and the remainder that it equals.
    pub(super) fn reduce(&self, pair: &Pair) -> Result<(Vec<Term>, Polynomial), Error> {
        let (ring, field, control) = (self.ring, self.ring.field(), self.control);
        let (mut expression, mut value) = (Vec::new(), ring.zero());
        for ((variables, generators), sign) in pair.iter().zip([Rational::ONE, field.neg(&Rational::ONE)]) {
            let mut monomial = vec![0; ring.variable_count()];
            variables.iter().for_each(|&(variable, exponent)| monomial[variable] = exponent);
            let (mut product, mut coefficient) = (ring.polynomial([(monomial, Rational::ONE)])?, sign);
            for &(generator, exponent) in generators {
                let f = &self.generators[generator];
                let inverse =
                    self.leading_terms[generator].and_then(|term| field.inverse(f.coefficient(term)));
                product = product.mul_with(&f.pow_with(exponent, control)?, control)?;
                coefficient = field
                    .mul(&coefficient, &field.pow(&inverse.expect("the generator is not zero"), exponent));
            }
            expression.push(Term::new(coefficient.to_string(), variables.clone(), generators.clone()));
            value = value.add(&product.scale(&coefficient)?)?;
        }
        let negated = |c: &Rational| field.neg(c).to_string();
        if self.question == Question::Gb {
            let division = divide(ring, &value, self.generators, &self.order, control)?;
            for (generator, quotient) in division.quotients.iter().enumerate() {
                let term = |(monomial, c): (&[Exponent], _)| {
                    Term::new(negated(c), sparse(monomial.to_vec()), vec![(generator, 1)])
                };
                expression.extend(quotient.terms().map(term));
            }
            return Ok((expression, division.remainder));
        }
        let subduction = subduce(ring, self.generators, &value, &self.order, control)?;
        let term = |(powers, c): (&[Exponent], _)| Term::new(negated(c), Vec::new(), sparse(powers.to_vec()));
        expression.extend(subduction.quotient.terms().map(term));
        Ok((expression, subduction.remainder))
    }

    /// Whether a relation from another class serves this one: its first two terms, which have the same leading monomial
    /// here, lead all the others.
    pub(super) fn is_standard(&self, relation: &[Term]) -> bool {
        let lead = |term: &Term| {
            let mut monomial: Vec<Exponent> = vec![0; self.ring.variable_count()];
            term.variables.iter().for_each(|&(variable, exponent)| monomial[variable] = exponent);
            for &(generator, power) in &term.generators {
                for (entry, &exponent) in monomial.iter_mut().zip(self.lead(generator)?) {
                    *entry = entry.checked_add(exponent.checked_mul(power)?)?;
                }
            }
            Some(monomial)
        };
        let Some(top) = lead(&relation[0]) else { return false };
        relation[2..]
            .iter()
            .all(|term| lead(term).is_some_and(|other| self.order.compare(&other, &top).is_lt()))
    }
}
