//! The questions about an algebra and one term order: subduction, the SAGBI criterion, and completion.
//!
//! A polynomial *in the generators* has one variable for each generator as given, zero and repeats included.

use termorder_groebner::Verdict;
use termorder_poly::extension::{ExtendedPolynomial, Scalar};
use termorder_poly::{Exponent, Natural, Stopped, TermOrder};
use termorder_subduction::Error;

use crate::calculation::{Calculation, Result};
use crate::completion::{Completer, Reach};
use crate::subalgebra::{Relation, Subalgebra, Window, degree};

/// The work that each relation gets in the first turn of a test. Each turn has four times that of the last.
const FIRST_TURN: u64 = 1 << 14;

/// A polynomial as `quotient` at the generators, plus `remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subduction {
    /// A polynomial in the generators.
    pub quotient: ExtendedPolynomial,
    /// None of its monomials is a product of leading monomials.
    pub remainder: ExtendedPolynomial,
}

/// Why some polynomials are no SAGBI basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FailingRelation {
    /// A binomial in the generators that vanishes on their leading terms.
    pub relation: ExtendedPolynomial,
    /// The nonzero remainder of its value.
    pub remainder: ExtendedPolynomial,
}

/// A relation among the leading terms of a SAGBI basis, and what it lifts to. Both are polynomials in the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LiftedRelation {
    /// The binomial, monic for lex.
    pub binomial: ExtendedPolynomial,
    /// That binomial and terms of lower weight, which together vanish on the generators.
    pub relation: ExtendedPolynomial,
}

/// The result of [`Calculation::complete`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// Monic generators of the same algebra, sorted by the total degree of the leading monomial and then by the order.
    /// Unless `stopped` is set they are reduced.
    pub basis: Vec<ExtendedPolynomial>,
    /// Whether `basis` is proved to be a SAGBI basis. If not, and `stopped` is `None`, it is proved not to be.
    pub complete: bool,
    /// Why the computation was cut short, if it was.
    pub stopped: Option<Stopped>,
}

impl Calculation<'_> {
    /// Subduces every term of `f` by the generators.
    pub fn subduce(
        &self,
        generators: &[ExtendedPolynomial],
        f: &ExtendedPolynomial,
        order: &TermOrder,
    ) -> Result<Subduction> {
        self.subduce_by(&mut Subalgebra::new(self, generators, order, true)?, f)
    }

    pub(crate) fn subduce_by(&self, algebra: &mut Subalgebra, f: &ExtendedPolynomial) -> Result<Subduction> {
        self.admit(std::slice::from_ref(f), algebra.order)?;
        let found = algebra.subduce(f)?;
        self.require_some_term(&found.polynomial);
        let quotient = self
            .arithmetic
            .multiple(&self.arithmetic.neg(&Scalar::ONE), &algebra.expression(&found.steps)?)?;
        Ok(Subduction { quotient, remainder: found.polynomial })
    }

    /// `None` if the generators are a SAGBI basis, and otherwise a relation that does not lift. This is the criterion
    /// of Robbiano and Sweedler.
    pub fn failing_relation(
        &self,
        generators: &[ExtendedPolynomial],
        order: &TermOrder,
    ) -> Result<Option<FailingRelation>> {
        let mut algebra = Subalgebra::new(self, generators, order, true)?;
        for (_, relation) in algebra.relations(&vec![1; self.variables])? {
            let found = algebra.lift(&relation)?;
            if !found.polynomial.is_zero() {
                self.require_some_term(&found.polynomial);
                let binomial = algebra.expression(&found.steps[..2])?;
                let factor = self.normaliser(&binomial, &TermOrder::grevlex())?;
                let [relation, remainder] =
                    [binomial, found.polynomial].map(|f| self.arithmetic.multiple(&factor, &f));
                return Ok(Some(FailingRelation { relation: relation?, remainder: remainder? }));
            }
        }
        Ok(None)
    }

    /// Whether the generators are a SAGBI basis for this weight.
    ///
    /// A product may have millions of terms where its first few refute. So the relations take ever longer turns, whole
    /// and in windows below their leading weight. Only a whole remainder is a witness.
    pub fn sagbi_verdict(&self, generators: &[ExtendedPolynomial], weight: &[Natural]) -> Result<Verdict> {
        let order = TermOrder::weight(weight.iter().cloned());
        let small: Option<Vec<u64>> = weight.iter().map(|w| u32::try_from(w).ok().map(u64::from)).collect();
        let mut algebra = Subalgebra::new(self, generators, &order, false)?;
        let mut open: Vec<Relation> =
            algebra.relations(&vec![1; self.variables])?.into_iter().map(|r| r.1).collect();
        let mut work = FIRST_TURN;
        while !open.is_empty() {
            algebra.set_window(None);
            for relation in std::mem::take(&mut open) {
                match self.attempt(work, || Ok(Some(algebra.lift(&relation)?.polynomial)))? {
                    None => open.push(relation),
                    Some(remainder) if remainder.is_zero() => {}
                    Some(remainder) => {
                        self.require_some_term(&remainder);
                        let witness = remainder.terms().map(|(monomial, _)| monomial.to_vec()).collect();
                        return Ok(Verdict::NotBasis { witness: Some(witness) });
                    }
                }
            }
            for (weight, relation) in small.iter().flat_map(|weight| open.iter().map(move |r| (weight, r))) {
                if self.attempt(work, || self.refute_from_top(&mut algebra, relation, weight))?.is_some() {
                    return Ok(Verdict::NotBasis { witness: None });
                }
            }
            work = work.saturating_mul(4);
        }
        Ok(Verdict::Basis)
    }

    /// Subduces a relation in ever wider windows, until one shows a term that stays.
    fn refute_from_top<'a>(
        &self,
        algebra: &mut Subalgebra<'a>,
        relation: &Relation,
        weight: &'a [u64],
    ) -> Result<Option<()>> {
        let top = degree(weight, &algebra.lead(&relation[0]));
        for depth in std::iter::successors(Some(1), |depth| Some(2 * depth)).take_while(|&depth| depth < top)
        {
            algebra.set_window(Some(Window { weight, depth }));
            let remainder = algebra.lift(relation)?.polynomial;
            if !remainder.is_zero() {
                self.require_some_term(&remainder);
                return Ok(Some(()));
            }
        }
        Ok(None)
    }

    /// The reduced SAGBI basis, or as much of it as has leading monomials of at most the total degree `limit`. When
    /// stopped, the result is what has been found.
    pub fn complete(
        &self,
        generators: &[ExtendedPolynomial],
        order: &TermOrder,
        limit: u64,
    ) -> Result<Completion> {
        let mut completer = Completer::new(Subalgebra::new(self, generators, order, false)?)?;
        let outcome =
            completer.run(Reach::Limit(limit)).and_then(|done| completer.reduce_tails().map(|()| done));
        let (complete, stopped) = match outcome {
            Err(Error::Stopped(stopped)) => (false, Some(stopped)),
            outcome => (outcome?, None),
        };
        Ok(Completion { basis: completer.polynomials(), complete, stopped })
    }

    /// Minimal generators of the relations among the leading terms of a SAGBI basis, each with its lift.
    pub fn lifted_relations(
        &self,
        basis: &[ExtendedPolynomial],
        order: &TermOrder,
    ) -> Result<Vec<LiftedRelation>> {
        let mut algebra = Subalgebra::new(self, basis, order, true)?;
        let of_constant =
            |relation: ExtendedPolynomial| LiftedRelation { binomial: relation.clone(), relation };
        let mut all: Vec<_> = self.relations_of_constants(basis)?.into_iter().map(of_constant).collect();
        for (_, relation) in algebra.relations(&vec![1; self.variables])? {
            let steps = algebra.lift(&relation)?.steps;
            let (binomial, relation) = (algebra.expression(&steps[..2])?, algebra.expression(&steps)?);
            let factor = self.normaliser(&binomial, &TermOrder::lex())?;
            let [binomial, relation] = [binomial, relation].map(|f| self.arithmetic.multiple(&factor, &f));
            all.push(LiftedRelation { binomial: binomial?, relation: relation? });
        }
        all.sort_by_cached_key(|lifted| {
            let support = lifted.binomial.support();
            let lead = support.leading_exponents(&TermOrder::lex()).map(<[_]>::to_vec);
            (support.total_degree(), std::cmp::Reverse(lead))
        });
        Ok(all)
    }

    /// `f` with each term multiplied by the power of a new last variable that brings it to the largest weight.
    pub fn homogenised(&self, f: &ExtendedPolynomial, weights: &[Natural]) -> Result<ExtendedPolynomial> {
        let weigh = |term: &[Exponent]| -> Natural {
            term.iter().zip(weights).map(|(&e, w)| Natural::from(e) * w).sum()
        };
        let top = f.terms().map(|(term, _)| weigh(term)).max().unwrap_or_default();
        let power = |term: &[Exponent]| Exponent::try_from(&(&top - weigh(term))).unwrap_or(Exponent::MAX);
        self.mapped(f, weights.len() + 1, |term| [term, &[power(term)]].concat())
    }

    /// The relation `y - c` for each generator that is a constant.
    pub(crate) fn relations_of_constants(
        &self,
        generators: &[ExtendedPolynomial],
    ) -> Result<Vec<ExtendedPolynomial>> {
        let (symbols, constants) = (generators.len(), generators.iter().enumerate());
        let relation = |(index, f): (usize, &ExtendedPolynomial)| {
            self.difference(
                &self.variable(symbols, index, Scalar::ONE)?,
                &self.mapped(f, symbols, |_| vec![0; symbols])?,
            )
        };
        constants.filter(|(_, f)| f.support().is_constant()).map(relation).collect()
    }
}
