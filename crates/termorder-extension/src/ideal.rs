//! The questions about an ideal: its reduced basis, elimination, normal forms, and Buchberger's criterion.

use termorder_groebner::Verdict;
use termorder_poly::extension::ExtendedPolynomial;
use termorder_poly::{Integer, Natural, TermOrder};

use crate::calculation::{Calculation, Result};
use crate::division::Divisors;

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
