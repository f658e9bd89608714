//! The evidence for the verdict on one class.
//!
//! Each S-pair is divided, or each generator of the toric ideal subduced. The pair minus the quotient is then an
//! expression in the generators for the remainder: a relation if that is zero, and otherwise a witness.

use std::time::Duration;

use malachite::base::num::basic::traits::One;
use termorder_groebner::{divide, toric};
use termorder_poly::extension::ExtendedSystem;
use termorder_poly::{Exponent, Field, Integer, Polynomial, Rational, Ring, TermOrder};
use termorder_subduction::{subduce, witness_top};
use termorder_verify::format::{Question, Term};
use termorder_verify::proof::format::Top;

use super::exact::{ExactEvidence, Sparse, sparse};
use crate::{Control, Error};

/// The exponents of some variables, and those of some generators.
pub(super) type Product = (Sparse, Sparse);

/// Two products with the same leading monomial.
pub(super) type Pair = [Product; 2];

/// What a plain method has found, or else the top of a witness.
pub(super) enum Finding<T> {
    Plain(T),
    Top(Top),
}

pub(super) struct Evidence<'a> {
    ring: &'a Ring,
    pub(super) generators: &'a [Polynomial],
    /// The true generators over an extension. Those above are then their supports.
    exact: Option<&'a ExtendedSystem>,
    question: Question,
    order: TermOrder,
    /// The leading term of each nonzero generator.
    leading_terms: Vec<Option<usize>>,
    control: &'a Control,
}

/// The expression for a polynomial that has one variable for each generator.
pub(super) fn in_generators(f: &Polynomial) -> Vec<Term> {
    f.terms().map(|(powers, c)| Term::new(c.to_string(), Vec::new(), sparse(powers.to_vec()))).collect()
}

pub(super) fn scaled(mut expression: Vec<Term>, factor: &Rational, field: Field) -> Vec<Term> {
    for term in &mut expression {
        term.coefficient = field.mul(&term.coefficient.parse().expect("it was printed"), factor).to_string();
    }
    expression
}

impl<'a> Evidence<'a> {
    pub(super) fn new(
        ring: &'a Ring,
        generators: &'a [Polynomial],
        question: Question,
        order: TermOrder,
        control: &'a Control,
    ) -> Self {
        let leading_terms = generators.iter().map(|f| f.leading_term(&order)).collect();
        Self { ring, generators, exact: None, question, order, leading_terms, control }
    }

    /// Over an extension, [`Self::reduce`] gives only the support of its remainder, and [`Self::divide`] is not to be used.
    pub(super) fn over(
        system: &'a ExtendedSystem,
        question: Question,
        order: TermOrder,
        control: &'a Control,
    ) -> Self {
        Self {
            exact: Some(system),
            ..Self::new(system.ring(), &system.supports().polynomials, question, order, control)
        }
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

    /// The same without the S-pairs for which two with a smaller least common multiple stand, by Buchberger's chain
    /// criterion.
    pub(super) fn needed_pairs(&self, count: usize) -> Result<Vec<Pair>, Error> {
        let (leads, mut needed): (Vec<_>, _) =
            ((0..count).filter_map(|g| self.lead(g)).collect(), Vec::new());
        for pair in self.pairs(count)? {
            self.control.check()?;
            let is_link = |link: &&[Exponent]| {
                let [a, b] =
                    pair.each_ref().map(|(_, factors)| self.lead(factors[0].0).expect("it is not zero"));
                let entries = || a.iter().zip(b).zip(*link).map(|((&a, &b), &c)| (a, b, c));
                entries().all(|(a, b, c)| c <= a.max(b))
                    && entries().any(|(a, b, c)| a.max(c) < b)
                    && entries().any(|(a, b, c)| b.max(c) < a)
            };
            if self.question != Question::Gb || !leads.iter().any(is_link) {
                needed.push(pair);
            }
        }
        Ok(needed)
    }

    /// The total degree of the leading monomial of a pair.
    pub(super) fn degree(&self, [(variables, generators), _]: &Pair) -> u128 {
        let total =
            |generator| self.lead(generator).into_iter().flatten().map(|&e| u128::from(e)).sum::<u128>();
        let of_generators = generators.iter().map(|&(generator, power)| total(generator) * u128::from(power));
        variables.iter().map(|&(_, e)| u128::from(e)).chain(of_generators).sum()
    }

    /// For a class that fails: what `plain` finds, or if that takes long for an algebra, the top of a witness. A whole
    /// witness is worth some time, since it refutes other classes too, and the more so the more generators there are.
    pub(super) fn plainly_or_from_top<T>(
        &self,
        is_hopeful: bool,
        mut plain: impl FnMut(&Evidence) -> Result<T, Error>,
    ) -> Result<Finding<T>, Error> {
        if self.exact.is_some() {
            return plain(self).map(Finding::Plain);
        }
        if self.question == Question::Sagbi && is_hopeful {
            let patience =
                Duration::from_micros(100).saturating_mul((self.generators.len() as u32).saturating_pow(2));
            let brief = self.control.clone().with_time_limit(patience);
            match plain(&Evidence::new(self.ring, self.generators, self.question, self.order.clone(), &brief))
            {
                Ok(found) => return Ok(Finding::Plain(found)),
                Err(error @ Error::CertificateNotWritten(_)) => return Err(error),
                Err(_) => {}
            }
        }
        if self.question == Question::Sagbi
            && let Some(top) = witness_top(self.ring, self.generators, &self.order, self.control)?
        {
            let floor: Integer =
                top.weight.iter().zip(&top.monomial).map(|(w, &e)| w * Integer::from(e)).sum();
            let weight = top.weight.iter().map(Integer::to_string).collect();
            return Ok(Finding::Top(Top { weight, floor: floor.to_string(), products: top.products }));
        }
        plain(self).map(Finding::Plain)
    }

    /// An expression that begins with the two products of `pair`, and the remainder that it equals.
    pub(super) fn reduce(&self, pair: &Pair) -> Result<(Vec<Term>, Polynomial), Error> {
        let (ring, field, control) = (self.ring, self.ring.field(), self.control);
        if let Some(system) = self.exact {
            let (expression, remainder) =
                ExactEvidence { system, question: self.question, order: &self.order, control }
                    .reduce(pair)?;
            return Ok((expression, remainder.support().clone()));
        }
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
        let (quotient, remainder) = self.divide(&value.scale(&field.neg(&Rational::ONE))?)?;
        expression.extend(quotient);
        Ok((expression, remainder.scale(&field.neg(&Rational::ONE))?))
    }

    /// An expression, and the remainder by which `f` differs from it.
    pub(super) fn divide(&self, f: &Polynomial) -> Result<(Vec<Term>, Polynomial), Error> {
        if self.question != Question::Gb {
            let subduction = subduce(self.ring, self.generators, f, &self.order, self.control)?;
            return Ok((in_generators(&subduction.quotient), subduction.remainder));
        }
        let division = divide(self.ring, f, self.generators, &self.order, self.control)?;
        let terms = division.quotients.iter().enumerate().flat_map(|(generator, quotient)| {
            quotient
                .terms()
                .map(move |(e, c)| Term::new(c.to_string(), sparse(e.to_vec()), vec![(generator, 1)]))
        });
        Ok((terms.collect(), division.remainder))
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
