//! An engine together with the elements that it subduces by.

use termorder_poly::{Control, Exponent, Polynomial, Rational, Ring, TermOrder};

use crate::engine::{Engine, Remainder, Top};
use crate::expressions::Expressions;
use crate::factors::{Combination, Factorizer, Factors};
use crate::meter::Meter;
use crate::monoid::Membership;
use crate::relation::Relation;
use crate::thresholds::CACHE;
use crate::{Error, Monoid};

/// The leading monomials of some elements of an engine.
#[derive(Clone, Debug)]
pub(crate) struct Leads {
    monoid: Monoid,
    /// The element for each generator of the monoid.
    members: Vec<u32>,
    search: Membership,
}

impl Leads {
    pub(crate) fn new(variables: usize) -> Self {
        Self { monoid: Monoid::trivial(variables), members: Vec::new(), search: Membership::default() }
    }

    pub(crate) fn monoid(&self) -> &Monoid {
        &self.monoid
    }

    pub(crate) fn members(&self) -> &[u32] {
        &self.members
    }

    pub(crate) fn push(&mut self, element: usize, lead: &[Exponent]) {
        self.monoid.push(lead);
        self.members.push(element as u32);
        self.search.forget();
    }

    pub(crate) fn truncate(&mut self, length: usize) {
        self.monoid.truncate(length);
        self.members.truncate(length);
        self.search.forget();
    }

    /// Puts another element with the same leading monomial in the place of a member.
    pub(crate) fn replace(&mut self, position: usize, element: usize) {
        self.members[position] = element as u32;
    }

    /// The members at these positions.
    pub(crate) fn select(&self, variables: usize, positions: impl IntoIterator<Item = usize>) -> Self {
        let mut selected = Self::new(variables);
        for position in positions {
            selected.push(self.members[position] as usize, self.monoid.generator(position));
        }
        selected
    }

    /// Turns a product of generators of the monoid into one of elements.
    pub(crate) fn to_elements(&self, factors: &mut Factors) {
        factors.iter_mut().for_each(|(index, _)| *index = self.members[*index as usize]);
    }
}

impl Factorizer for Leads {
    fn factor(
        &mut self,
        exponents: &[Exponent],
        factors: &mut Factors,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let found = self.search.run(&self.monoid, exponents, factors, meter)?;
        if found {
            self.to_elements(factors);
        }
        Ok(found)
    }
}

/// The first elements of the engine are multiples of the generators as given.
#[derive(Clone, Debug)]
pub(crate) struct Subducer {
    pub(crate) engine: Engine,
    pub(crate) leads: Leads,
    /// Element `i` is `multipliers[i]` times generator `i`.
    pub(crate) multipliers: Vec<Rational>,
}

impl Subducer {
    /// With the generators as elements, but none to subduce by yet.
    pub(crate) fn loaded(
        ring: &Ring,
        generators: &[Polynomial],
        order: &TermOrder,
        cache: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        ring.check(generators)?;
        order.check(ring.variable_count())?;
        let mut engine = Engine::new(ring.field(), ring.variable_count(), order, cache);
        let mut multipliers = Vec::with_capacity(generators.len());
        for f in generators {
            control.check()?;
            multipliers.push(engine.products.push_polynomial(f, control)?.1);
        }
        Ok(Self { engine, leads: Leads::new(ring.variable_count()), multipliers })
    }

    /// Subduces by the nonconstant generators.
    pub(crate) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        order: &TermOrder,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut subducer = Self::loaded(ring, generators, order, CACHE, control)?;
        for (index, f) in generators.iter().enumerate().filter(|(_, f)| !f.is_constant()) {
            subducer.leads.push(index, f.leading_exponents(order).expect("it is not constant"));
        }
        Ok(subducer)
    }

    pub(crate) fn subduce(
        &mut self,
        start: &[(u32, Exponent)],
        top: Top,
        meter: &mut Meter,
    ) -> Result<Remainder, Error> {
        self.engine.subduce(start, top, &mut self.leads, meter)
    }

    /// Whether each member is a single term. Every relation among those lifts.
    pub(crate) fn has_only_monomials(&self) -> bool {
        self.leads.members().iter().all(|&element| self.engine.products.element(element as usize).len() == 1)
    }

    /// The same relation, in the indices of elements.
    pub(crate) fn among_elements(&self, mut relation: Relation) -> Relation {
        self.leads.to_elements(&mut relation.left);
        self.leads.to_elements(&mut relation.right);
        relation
    }

    /// Subduces a relation among elements.
    pub(crate) fn lift(&mut self, relation: &Relation, meter: &mut Meter) -> Result<Remainder, Error> {
        self.subduce(&relation.left, Top::Cancel(&relation.right), meter)
    }

    /// About the logarithm of the number of terms in the two products; zero if both are monomials.
    pub(crate) fn cost(&self, relation: &Relation) -> u64 {
        let cost = |&(element, power): &(u32, Exponent)| {
            let terms = self.engine.products.element(element as usize).len() as u64;
            u64::from(terms.saturating_pow(2).ilog2()) * u64::from(power)
        };
        relation.left.iter().chain(&relation.right).map(cost).sum()
    }

    /// Subduces a polynomial: it is the combination plus the remainder. Derivations must be kept.
    pub(crate) fn divide(
        &mut self,
        f: &Polynomial,
        meter: &mut Meter,
    ) -> Result<(Combination, Polynomial), Error> {
        let field = f.field();
        let (element, multiplier) = self.engine.products.push_polynomial(f, meter.control)?;
        let Remainder { row, mut derivation } = self.subduce(&[(element as u32, 1)], Top::Subduce, meter)?;
        let scale = field.mul(&derivation.remove(0).1, &multiplier);
        let factor = field.neg(&field.inverse(&scale).ok_or(termorder_poly::Error::DivisionByZero)?);
        derivation.iter_mut().for_each(|(_, c)| *c = field.mul(c, &factor));
        Ok((derivation, self.engine.products.polynomial(&row, &scale, meter.control)?))
    }

    /// The first elements as polynomials in `y1..ys`.
    pub(crate) fn expressions(&self) -> Expressions {
        Expressions::of_multiples(self.engine.products.field(), self.multipliers.clone())
    }
}

#[cfg(test)]
mod tests {
    use termorder_poly::{System, families};

    use super::*;

    #[test]
    fn a_cache_that_overflows_changes_no_result() {
        let System { ring, polynomials, .. } = families::example("elementary-3").unwrap();
        let (order, control) = (TermOrder::lex(), Control::new());
        let [roomy, tight] = [CACHE, 100].map(|cache| {
            let mut subducer = Subducer::loaded(&ring, &polynomials, &order, cache, &control).unwrap();
            subducer.leads = Subducer::new(&ring, &polynomials, &order, &control).unwrap().leads;
            subducer.engine.keeps_derivations = true;
            let divide = |power| {
                let f = ring.parse(&format!("(x1 + 2*x2 - x3/3)^{power}")).unwrap();
                subducer.divide(&f, &mut Meter::new(&control)).unwrap()
            };
            (1..10).map(divide).collect::<Vec<_>>()
        });
        assert_eq!(roomy, tight);
    }
}
