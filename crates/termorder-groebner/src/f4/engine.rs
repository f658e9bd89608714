//! Polynomials as F4 holds them, and their reduction many at a time.

use std::iter::once;

use termorder_poly::packed::{MonomialId, Monomials};
use termorder_poly::{Control, Exponent, MAX_EXPONENT, Polynomial, Rational, Ring, TermOrder};

use super::elements::Elements;
use super::ranking::Ranking;
use super::symbolic::{Builder, Multiple, Role};
use crate::divisors::Divisors;
use crate::linear::{self, Fractions, Solver};
use crate::monomial::degree;
use crate::parallel::map_all;
use crate::{Error, Result};

/// Monomials with their coefficients.
pub(crate) type Terms = (Vec<MonomialId>, Fractions);

pub(crate) struct Engine<'a> {
    ring: &'a Ring,
    /// The grading in which a further variable makes each polynomial homogeneous.
    homogenising: Option<&'a [u64]>,
    elements: Elements,
    builder: Builder,
    solver: Box<dyn Solver>,
    control: &'a Control,
}

impl<'a> Engine<'a> {
    pub(crate) fn new(
        ring: &'a Ring,
        order: &TermOrder,
        homogenising: Option<&'a [u64]>,
        control: &'a Control,
    ) -> Self {
        let (ranking, table) = Ranking::new(order, ring.variable_count(), homogenising.is_some());
        let elements = Elements { table, ranking, supports: Vec::new() };
        Self {
            ring,
            homogenising,
            elements,
            builder: Builder::default(),
            solver: linear::solver(ring.field()),
            control,
        }
    }

    pub(crate) fn table(&mut self) -> &mut Monomials {
        &mut self.elements.table
    }

    /// Adds the nonzero `polynomials`, made monic, and gives their numbers.
    pub(crate) fn add_all<'p>(
        &mut self,
        polynomials: impl IntoIterator<Item = &'p Polynomial>,
    ) -> Result<Vec<usize>> {
        polynomials.into_iter().filter(|f| !f.is_zero()).map(|f| self.add(f)).collect()
    }

    fn add(&mut self, f: &Polynomial) -> Result<usize> {
        let top = self.homogenising.and_then(|degrees| f.terms().map(|(m, _)| degree(m, degrees)).max());
        let (mut monomials, mut exponents) = (Vec::new(), Vec::new());
        for (index, (monomial, _)) in f.terms().enumerate() {
            if index % 1024 == 0 {
                self.control.check()?;
            }
            monomial.clone_into(&mut exponents);
            if let (Some(degrees), Some(top)) = (self.homogenising, top) {
                let missing = Exponent::try_from(top - degree(monomial, degrees)).ok();
                exponents.push(missing.filter(|&e| e <= MAX_EXPONENT).ok_or(Error::EXPONENT_OVERFLOW)?);
            }
            monomials.push(self.elements.table.intern(&exponents)?);
        }
        let order = self.elements.ranking.descending(&self.elements.table, &monomials);
        let coefficients: Vec<&Rational> = order.iter().map(|&term| f.coefficient(term as usize)).collect();
        self.solver.push(&coefficients, self.control)?;
        self.elements.supports.push(order.iter().map(|&term| monomials[term as usize]).collect());
        Ok(self.elements.supports.len() - 1)
    }

    /// The exponents of an element's leading monomial.
    pub(crate) fn lead(&self, element: usize) -> Vec<Exponent> {
        self.elements.table.exponents(self.elements.lead(element))
    }

    /// The multiples whose differences are the S-polynomials of `pairs`, largest first, so that neighbours
    /// need the same pivots. Of those with one leading monomial, that of the oldest element is the pivot.
    pub(crate) fn halves(&mut self, pairs: impl Iterator<Item = (usize, usize)>) -> Result<Vec<Multiple>> {
        let elements = &mut self.elements;
        let mut halves = Vec::new();
        for (first, second) in pairs {
            let multiple = elements.table.lcm(elements.lead(first), elements.lead(second))?;
            halves.extend([(multiple, first), (multiple, second)]);
        }
        halves.sort_unstable();
        halves.dedup();
        let groups: Vec<_> = halves.chunk_by(|a, b| a.0 == b.0).collect();
        let leads: Vec<MonomialId> = groups.iter().map(|group| group[0].0).collect();
        let mut multiples = Vec::new();
        for group in elements.ranking.descending(&elements.table, &leads) {
            for (place, &(multiple, element)) in groups[group as usize].iter().enumerate() {
                let shift = elements.table.quotient(multiple, elements.lead(element))?;
                multiples.push(Multiple {
                    shift,
                    element,
                    role: if place == 0 { Role::Pivot } else { Role::Row },
                });
            }
        }
        Ok(multiples)
    }

    /// The element itself, as a multiple.
    pub(super) fn whole(&mut self, element: usize, role: Role) -> Result<Multiple> {
        Ok(Multiple { shift: self.elements.table.intern(&[])?, element, role })
    }

    /// Reduces `multiples`, adds the reduced echelon form of the remainders as elements, and gives their
    /// numbers, largest leading monomial first. Their count is known to be at most `enough`.
    pub(super) fn echelon(
        &mut self,
        multiples: Vec<Multiple>,
        reducers: &[usize],
        enough: usize,
    ) -> Result<std::ops::Range<usize>> {
        let (matrix, monomials) =
            self.builder.build(&mut self.elements, multiples, reducers, self.control)?;
        let start = self.elements.supports.len();
        for columns in self.solver.echelon(&matrix, enough, self.control)? {
            self.elements.supports.push(columns.iter().map(|&column| monomials[column as usize]).collect());
        }
        Ok(start..self.elements.supports.len())
    }

    /// The remainders of those `multiples` that are not pivots.
    pub(crate) fn remainders(&mut self, multiples: Vec<Multiple>, reducers: &[usize]) -> Result<Vec<Terms>> {
        let (matrix, monomials) =
            self.builder.build(&mut self.elements, multiples, reducers, self.control)?;
        let named = |(columns, fractions): (Vec<u32>, Fractions)| {
            (columns.iter().map(|&column| monomials[column as usize]).collect(), fractions)
        };
        Ok(self.solver.remainders(&matrix, self.control)?.into_iter().map(named).collect())
    }

    /// The remainders of monomials.
    pub(crate) fn monomial_remainders(
        &mut self,
        monomials: &[MonomialId],
        reducers: &[usize],
    ) -> Result<Vec<Terms>> {
        let element = self.add(&self.ring.one())?;
        self.remainders(
            monomials.iter().map(|&shift| Multiple { shift, element, role: Role::Row }).collect(),
            reducers,
        )
    }

    /// The remainders of some elements.
    pub(crate) fn element_remainders(
        &mut self,
        elements: &[usize],
        reducers: &[usize],
    ) -> Result<Vec<Polynomial>> {
        let rows = elements.iter().map(|&element| self.whole(element, Role::Row)).collect::<Result<_>>()?;
        let remainders = self.remainders(rows, reducers)?;
        map_all(remainders, elements.len() > 16, &|terms| self.polynomial(None, terms))
    }

    /// Sets the homogenising variable to 1 in `basis`.
    pub(super) fn dehomogenise(&mut self, basis: &[usize]) -> Result<()> {
        let Elements { table, supports, .. } = &mut self.elements;
        let mut images = vec![None; table.len()];
        for &element in basis {
            self.control.check()?;
            for monomial in &mut supports[element] {
                let image = &mut images[*monomial as usize];
                *monomial = match *image {
                    Some(known) => known,
                    None => *image
                        .insert(table.intern(&table.exponents(*monomial)[..self.ring.variable_count()])?),
                };
            }
        }
        Ok(())
    }

    /// Elements of `basis` whose leading monomials generate those of all minimally.
    pub(crate) fn minimal(&self, basis: Vec<usize>) -> Result<Vec<usize>> {
        let (elements, mut minimal) = (&self.elements, Vec::new());
        for &j in &basis {
            self.control.check()?;
            let replaces = |i: usize| {
                let (a, b) = (elements.lead(i), elements.lead(j));
                if a == b { i < j } else { elements.table.divides(a, b) }
            };
            if !basis.iter().any(|&i| replaces(i)) {
                minimal.push(j);
            }
        }
        Ok(minimal)
    }

    /// The reduced basis, smallest leading monomial first, from a minimal one.
    pub(crate) fn reduced_basis(&mut self, minimal: &[usize]) -> Result<Vec<Polynomial>> {
        let reducible = self.with_reducible_tails(minimal)?;
        let tails =
            reducible.iter().map(|&element| self.whole(element, Role::Tail)).collect::<Result<_>>()?;
        let mut reduced = Vec::from_iter(self.elements.supports.iter().map(|_| None));
        for (&element, tail) in reducible.iter().zip(self.remainders(tails, minimal)?) {
            reduced[element] = Some(tail);
        }
        let Elements { table, ranking, supports } = &self.elements;
        let leads: Vec<MonomialId> = minimal.iter().map(|&element| supports[element][0]).collect();
        let ascending =
            ranking.descending(table, &leads).into_iter().rev().map(|place| minimal[place as usize]);
        let is_heavy = minimal.iter().map(|&element| supports[element].len()).sum::<usize>() > 5000;
        map_all(ascending.map(|element| (element, reduced[element].take())), is_heavy, &|(element, tail)| {
            let tail = tail.unwrap_or_else(|| (supports[element][1..].to_vec(), self.solver.tail(element)));
            self.polynomial(Some(supports[element][0]), tail)
        })
    }

    fn with_reducible_tails(&self, basis: &[usize]) -> Result<Vec<usize>> {
        let Elements { table, supports, .. } = &self.elements;
        let mut divisors = Divisors::default();
        divisors.set(basis.iter().map(|&element| supports[element][0]));
        let (mut is_reducible, mut found) = (vec![None; table.len()], Vec::new());
        for &element in basis {
            self.control.check()?;
            let mut test = |m: MonomialId| {
                *is_reducible[m as usize].get_or_insert_with(|| divisors.find(table, m).is_some())
            };
            if supports[element][1..].iter().any(|&monomial| test(monomial)) {
                found.push(element);
            }
        }
        Ok(found)
    }

    fn polynomial(&self, lead: Option<MonomialId>, (monomials, fractions): Terms) -> Result<Polynomial> {
        self.control.check()?;
        let variables = self.ring.variable_count();
        let stride = variables + 1;
        let mut exponents = vec![0; (monomials.len() + 1) * stride];
        for (monomial, row) in lead.into_iter().chain(monomials).zip(exponents.chunks_mut(stride)) {
            self.elements.table.unpack(monomial, row);
        }
        let one = once(Rational::from(1)).filter(|_| lead.is_some());
        let coefficients = one.chain(fractions.into_rationals(self.control)?);
        Ok(self.ring.polynomial(exponents.chunks(stride).map(|row| &row[..variables]).zip(coefficients))?)
    }
}
