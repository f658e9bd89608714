//! The questions about an ideal: its reduced basis, elimination, normal forms, and Buchberger's criterion.

use termorder_groebner::Verdict;
use termorder_poly::extension::ExtendedPolynomial;
use termorder_poly::{Integer, Natural, TermOrder};

use crate::calculation::{Calculation, Result};
use crate::division::Divisors;
use crate::sum::Sum;

/// Why some polynomials are no Gröbner basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailingPair {
    /// Two generators, counted from 0, the smaller index first.
    pub pair: [usize; 2],
    /// The nonzero remainder of their S-polynomial, which is formed from the two made monic.
    pub remainder: ExtendedPolynomial,
}

impl Calculation<'_> {
    /// The reduced Gröbner basis: monic, and sorted by leading monomial, smallest first.
    pub fn groebner_basis(
        &self,
        generators: &[ExtendedPolynomial],
        order: &TermOrder,
    ) -> Result<Vec<ExtendedPolynomial>> {
        self.eliminate(generators, &[], order)
    }

    /// The reduced Gröbner basis of the elements of the ideal in which none of `variables` occurs.
    pub fn eliminate(
        &self,
        generators: &[ExtendedPolynomial],
        variables: &[usize],
        order: &TermOrder,
    ) -> Result<Vec<ExtendedPolynomial>> {
        self.admit(generators, order)?;
        let row: Vec<bool> = (0..self.variables).map(|variable| variables.contains(&variable)).collect();
        let rows = (!variables.is_empty()).then(|| row.iter().map(|&goes| Integer::from(goes)).collect());
        let order = order.refining(Vec::from_iter(rows))?;
        let mut basis = Divisors::new(self, &order, vec![1; self.variables]);
        basis.generate(generators)?;
        basis.reduced(|lead| lead.iter().zip(&row).all(|(&exponent, &goes)| exponent == 0 || !goes))
    }

    /// The remainder of `f` by the reduced Gröbner basis of `generators`. It is zero exactly for the members of the ideal.
    pub fn normal_form(
        &self,
        generators: &[ExtendedPolynomial],
        f: &ExtendedPolynomial,
        order: &TermOrder,
    ) -> Result<ExtendedPolynomial> {
        self.admit(generators, order).and(self.admit(std::slice::from_ref(f), order))?;
        let mut basis = Divisors::new(self, order, vec![1; self.variables]);
        basis.generate(generators)?;
        basis.remainder(f).inspect(|remainder| self.require_some_term(remainder))
    }

    /// The quotient for each of `divisors`, and the remainder. Each term is divided by the first that can.
    pub fn divide(
        &self,
        divisors: &[ExtendedPolynomial],
        f: &ExtendedPolynomial,
        order: &TermOrder,
    ) -> Result<(Vec<ExtendedPolynomial>, ExtendedPolynomial)> {
        self.admit(divisors, order).and(self.admit(std::slice::from_ref(f), order))?;
        let (arithmetic, mut sum) = (self.arithmetic, Sum::of(self, order, f));
        let leads: Vec<_> = divisors
            .iter()
            .enumerate()
            .filter_map(|(i, g)| Some((i, self.require_lead(g, order)?)))
            .collect();
        let (mut quotients, mut kept) = (vec![Vec::new(); divisors.len()], Vec::new());
        while let Some((monomial, c)) = sum.pop() {
            let Some(&(index, lead)) =
                leads.iter().find(|(_, lead)| lead.iter().zip(&monomial).all(|(a, b)| a <= b))
            else {
                kept.push((monomial, c));
                continue;
            };
            let factor = arithmetic.mul(&c, &self.normaliser(&divisors[index], order)?)?;
            sum.add_tail(&arithmetic.neg(&factor), &monomial, (&divisors[index], lead))?;
            quotients[index].push((monomial.iter().zip(lead).map(|(a, b)| a - b).collect(), factor));
        }
        let total = |terms: Vec<(Vec<_>, _)>| Ok(arithmetic.polynomial(self.variables, terms)?);
        Ok((quotients.into_iter().map(total).collect::<Result<_>>()?, total(kept)?))
    }

    /// `None` if `generators` are a Gröbner basis for `order`, and otherwise an S-pair that does not reduce to zero.
    pub fn failing_pair(
        &self,
        generators: &[ExtendedPolynomial],
        order: &TermOrder,
    ) -> Result<Option<FailingPair>> {
        self.admit(generators, order)?;
        let sources: Vec<usize> =
            (0..generators.len()).filter(|&index| !generators[index].is_zero()).collect();
        let mut divisors = Divisors::new(self, order, vec![1; self.variables]);
        generators.iter().try_for_each(|f| divisors.push(f, 0))?;
        while let Some((_, pairs)) = divisors.next_pairs(u128::MAX) {
            for pair in pairs {
                let remainder = divisors.s_remainder(pair)?;
                if !remainder.is_zero() {
                    self.require_some_term(&remainder);
                    return Ok(Some(FailingPair { pair: pair.map(|index| sources[index]), remainder }));
                }
            }
        }
        Ok(None)
    }

    /// Whether `generators` are a Gröbner basis for this weight. Each failure has a witness.
    pub fn groebner_verdict(&self, generators: &[ExtendedPolynomial], weight: &[Natural]) -> Result<Verdict> {
        let failure = self.failing_pair(generators, &TermOrder::weight(weight.iter().cloned()))?;
        Ok(failure.map_or(Verdict::Basis, |failure| Verdict::NotBasis {
            witness: Some(failure.remainder.terms().map(|(monomial, _)| monomial.to_vec()).collect()),
        }))
    }
}
