//! The state of a completion.
//!
//! The members and the pending elements together generate the algebra at every moment, so a completion can
//! be stopped anywhere. An element never changes; a better one takes its place among the members.

use termorder_poly::{Control, Exponent, Polynomial, Ring, TermOrder};

use super::monoid_table::{MonoidTable, subduce_with};
use crate::Error;
use crate::engine::{Remainder, Top};
use crate::factors::Combination;
use crate::grading::total_degree;
use crate::meter::Meter;
use crate::subducer::Subducer;
use crate::thresholds::CACHE;

pub(crate) struct Basis {
    pub(crate) subducer: Subducer,
    pub(super) order: TermOrder,
    /// Elements that have yet to be subduced; the last one is next.
    pub(super) pending: Vec<u32>,
    /// How each element after the generators comes from earlier ones, if that is kept.
    derivations: Vec<Combination>,
}

impl Basis {
    /// No members, and the nonconstant generators pending, the lowest first.
    pub(crate) fn new(
        ring: &Ring,
        generators: &[Polynomial],
        order: &TermOrder,
        keeps_derivations: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut subducer = Subducer::loaded(ring, generators, order, CACHE, control)?;
        subducer.engine.keeps_derivations = keeps_derivations;
        let nonconstant = (0..).zip(generators).filter(|(_, f)| !f.is_constant());
        let mut leads: Vec<_> =
            nonconstant.filter_map(|(i, f)| Some((i, f.leading_exponents(order)?))).collect();
        leads.sort_by(|(_, a), (_, b)| order.compare(a, b));
        let pending = leads.into_iter().rev().map(|(index, _)| index).collect();
        Ok(Self { subducer, order: order.clone(), pending, derivations: Vec::new() })
    }

    pub(super) fn len(&self) -> usize {
        self.subducer.leads.members().len()
    }

    pub(super) fn variable_count(&self) -> usize {
        self.subducer.engine.products.monomials.variable_count()
    }

    /// Subduces by the members. A table must have reached the degree of the product.
    pub(super) fn subduce(
        &mut self,
        start: &[(u32, Exponent)],
        top: Top,
        table: Option<&MonoidTable>,
        meter: &mut Meter,
    ) -> Result<Remainder, Error> {
        subduce_with(&mut self.subducer, start, top, table, meter)
    }

    /// The leading monomial of a remainder, unless that is zero.
    pub(super) fn lead(&self, remainder: &Remainder) -> Option<Vec<Exponent>> {
        remainder.row.monomials.first().map(|&lead| self.subducer.engine.products.monomials.exponents(lead))
    }

    fn keep(&mut self, remainder: Remainder) -> usize {
        self.derivations.push(remainder.derivation);
        self.subducer.engine.forget_factorisations();
        self.subducer.engine.products.push(remainder.row)
    }

    /// Makes a remainder the last member, unless it is zero. Says whether it did.
    pub(super) fn adopt(&mut self, remainder: Remainder) -> bool {
        let Some(lead) = self.lead(&remainder) else { return false };
        let element = self.keep(remainder);
        self.subducer.leads.push(element, &lead);
        true
    }

    /// Keeps the members at these positions, in this order.
    pub(super) fn select(&mut self, positions: impl IntoIterator<Item = usize>) {
        self.subducer.leads = self.subducer.leads.select(self.variable_count(), positions);
        self.subducer.engine.forget_factorisations();
    }

    /// Sorts the members from position `first` on by the order, and subduces their tails.
    pub(super) fn reduce_tails(
        &mut self,
        first: usize,
        table: Option<&MonoidTable>,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        let monoid = self.subducer.leads.monoid();
        let mut positions: Vec<usize> = (0..self.len()).collect();
        positions[first..].sort_by(|&i, &j| self.order.compare(monoid.generator(i), monoid.generator(j)));
        self.select(positions);
        for position in first..self.len() {
            let element = self.subducer.leads.members()[position];
            let reduced = self.subduce(&[(element, 1)], Top::Keep, table, meter)?;
            if reduced.row.monomials != self.subducer.engine.products.element(element as usize).monomials {
                let element = self.keep(reduced);
                self.subducer.leads.replace(position, element);
            }
        }
        Ok(())
    }

    /// The members and the pending elements, monic and sorted.
    pub(super) fn polynomials(&self) -> Result<Vec<Polynomial>, Error> {
        let products = &self.subducer.engine.products;
        let mut all = Vec::new();
        for (position, &element) in self.subducer.leads.members().iter().chain(&self.pending).enumerate() {
            let row = products.element(element as usize);
            let f = products.polynomial(row, &row.coefficients[0].rational(), &Control::new())?;
            // The first term of a member is its largest.
            let f = if position < self.len() { f } else { f.monic(&self.order) };
            all.push((f.leading_exponents(&self.order).expect("an element is not zero").to_vec(), f));
        }
        all.sort_by(|(a, _), (b, _)| {
            total_degree(a).cmp(&total_degree(b)).then_with(|| self.order.compare(a, b))
        });
        Ok(all.into_iter().map(|(_, f)| f).collect())
    }

    /// Combinations of elements as polynomials in the generators as given. Derivations must be kept.
    pub(crate) fn expand(
        &self,
        combinations: &[Combination],
        control: &Control,
    ) -> Result<Vec<Polynomial>, Error> {
        let given = self.subducer.multipliers.len();
        let mut needed = vec![false; given + self.derivations.len()];
        let mark = |needed: &mut [bool], combination: &Combination| {
            let factors = combination.iter().flat_map(|(factors, _)| factors);
            factors.for_each(|&(element, _)| needed[element as usize] = true);
        };
        combinations.iter().for_each(|combination| mark(&mut needed, combination));
        for (index, derivation) in self.derivations.iter().enumerate().rev() {
            if needed[given + index] {
                mark(&mut needed, derivation);
            }
        }
        let mut expressions = self.subducer.expressions();
        for (derivation, &needed) in self.derivations.iter().zip(&needed[given..]) {
            expressions.push(if needed { derivation } else { &[] }, control)?;
        }
        combinations.iter().map(|combination| expressions.expand(combination, control)).collect()
    }
}
