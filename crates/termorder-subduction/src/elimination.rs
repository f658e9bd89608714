//! The algebra as a quotient of a polynomial ring, by Gröbner bases of the graph `y_i - f_i(x)`.
//!
//! This needs no SAGBI basis, so it always ends, but it is slow where there are many variables.

use malachite::base::num::basic::traits::NegativeOne;
use termorder_groebner::{HilbertSeries, eliminate, groebner_basis, normal_form};
use termorder_poly::{Control, Integer, Polynomial, Rational, Ring, TermOrder};

use crate::Error;

/// The ideal of the graph, in a ring with the variables `x` and then `y`.
pub(crate) struct Graph {
    ring: Ring,
    /// The number of the `x`.
    split: usize,
    generators: Vec<Polynomial>,
}

impl Graph {
    pub(crate) fn new(ring: &Ring, generators: &[Polynomial], control: &Control) -> Result<Self, Error> {
        let split = ring.variable_count();
        let terms: usize = generators.iter().map(|f| f.len() + 1).sum();
        control.check_room_for(terms.saturating_mul(4 * (split + generators.len())))?;
        let ring = Ring::numbered(ring.field(), "z", split + generators.len());
        let mut graph = Self { ring, split, generators: Vec::new() };
        for (index, f) in generators.iter().enumerate() {
            control.check()?;
            let variable = graph.ring.variable(split + index).scale(&Rational::NEGATIVE_ONE)?;
            graph.generators.push(graph.embed(f)?.add(&variable)?);
        }
        Ok(graph)
    }

    fn embed(&self, f: &Polynomial) -> Result<Polynomial, Error> {
        let padding = vec![0; self.ring.variable_count() - self.split];
        Ok(self.ring.polynomial(f.terms().map(|(x, c)| ([x, &padding].concat(), c.clone())))?)
    }

    /// `f` as a polynomial in the `y`, if it is one.
    fn project(&self, f: &Polynomial) -> Option<Polynomial> {
        let terms = f.terms().map(|(exponents, c)| (&exponents[self.split..], c.clone()));
        let free = f.terms().all(|(exponents, _)| exponents[..self.split].iter().all(|&e| e == 0));
        free.then(|| Polynomial::from_terms(f.field(), self.generators.len(), terms).ok())?
    }

    /// The reduced Gröbner basis of the relations, for the weight `degrees` or else for grevlex.
    pub(crate) fn relations(
        &self,
        degrees: Option<&[u64]>,
        control: &Control,
    ) -> Result<Vec<Polynomial>, Error> {
        let padded = |degrees: &[u64]| TermOrder::weight([&vec![0; self.split], degrees].concat());
        let order = degrees.map_or_else(TermOrder::grevlex, padded);
        let variables: Vec<usize> = (0..self.split).collect();
        let basis = eliminate(&self.ring, &self.generators, &variables, &order, control)?;
        Ok(basis.iter().filter_map(|f| self.project(f)).collect())
    }

    /// The Hilbert series of the algebra, whose generators are homogeneous of these positive degrees.
    pub(crate) fn series(&self, degrees: &[u64], control: &Control) -> Result<HilbertSeries, Error> {
        let order = TermOrder::weight(degrees.iter().copied());
        let relations = self.relations(Some(degrees), control)?;
        let leads = relations.iter().filter_map(|f| f.leading_exponents(&order));
        Ok(HilbertSeries::of_monomial_ideal(leads, degrees, control)?)
    }

    /// `f` as a polynomial in the generators, if it is one.
    pub(crate) fn expression(&self, f: &Polynomial, control: &Control) -> Result<Option<Polynomial>, Error> {
        let row = (0..self.ring.variable_count()).map(|i| Integer::from(i < self.split)).collect();
        let order = TermOrder::matrix(vec![row])?;
        let basis = groebner_basis(&self.ring, &self.generators, &order, control)?;
        Ok(self.project(&normal_form(&self.ring, &self.embed(f)?, &basis, &order, control)?))
    }
}
