//! The tester, which picks a criterion for each class.

use std::sync::Arc;

use termorder_poly::coefficients::Number;
use termorder_poly::{Control, Field, Natural, Polynomial, PrimeField, Ring, TermOrder};

use super::generators::{Generators, Numbers, Term};
use super::reducer::{Class, Outcome, Reducer};
use super::syzygies::{Pair, Syzygies};
use crate::criteria::hilbert::{LearnedSeries, ideal_series, verdict_by_series};
use crate::monomial::check_grading;
use crate::thresholds::BRIEF_WITNESS_TERMS;
use crate::{Error, GroebnerCriterion, HilbertSeries, Result, Verdict, obstruction};

enum Coefficients {
    Residues(Numbers<PrimeField>),
    Integers(Numbers<Field>),
}

/// What all clones have in common.
struct Shared {
    generators: Generators,
    given_count: usize,
    coefficients: Coefficients,
    has_constant: bool,
    /// The series of the ideal, for the criterion `Hilbert`.
    series: Option<HilbertSeries>,
    /// What `Auto` learns of that series, if there is a grading.
    learned: Option<LearnedSeries>,
}

/// Tests one list of generators under many term orders. Give each thread a clone.
///
/// A tester reuses the proofs of its earlier calls, so it is fastest when each class is close to the last.
/// The verdict never depends on earlier calls; which witness is found may.
#[derive(Clone)]
pub struct GroebnerTester {
    shared: Arc<Shared>,
    leads: Vec<Term>,
    last_passed: bool,
    syzygies: Syzygies,
    unproved: Vec<Pair>,
    reducer: Reducer,
    residues: Vec<u64>,
    integers: Vec<Number>,
}

impl GroebnerTester {
    /// A tester for `generators`. `grading` gives each variable a positive degree so that each generator is
    /// homogeneous. Only [`GroebnerCriterion::Hilbert`] takes long here: it computes a Gröbner basis.
    ///
    /// # Errors
    /// If the rings do not fit, `grading` is not as described or is missing for `Hilbert`, and when stopped.
    pub fn new(
        ring: &Ring,
        generators: &[Polynomial],
        criterion: GroebnerCriterion,
        grading: Option<&[u64]>,
        control: &Control,
    ) -> Result<Self> {
        ring.check(generators)?;
        grading.map_or(Ok(()), |degrees| check_grading(ring.variable_count(), generators, degrees))?;
        let mut series = None;
        if criterion == GroebnerCriterion::Hilbert {
            series = Some(ideal_series(ring, generators, grading.ok_or(Error::NotGraded)?, control)?);
        }
        let degrees = grading.map_or_else(|| vec![1; ring.variable_count()], <[u64]>::to_vec);
        let given_count = generators.len();
        let generators = Generators::new(ring, generators, degrees, control)?;
        let coefficients = match ring.field().prime_field() {
            Some(field) => Coefficients::Residues(Numbers::new(field, &generators, control)?),
            None => Coefficients::Integers(Numbers::new(ring.field(), &generators, control)?),
        };
        Ok(Self {
            leads: Vec::new(),
            last_passed: false,
            syzygies: Syzygies::new(&generators),
            unproved: Vec::new(),
            reducer: Reducer::new(&generators),
            residues: Vec::new(),
            integers: Vec::new(),
            shared: Arc::new(Shared {
                has_constant: generators.polynomials.iter().any(Polynomial::is_constant),
                generators,
                given_count,
                coefficients,
                series,
                learned: (criterion == GroebnerCriterion::Auto && grading.is_some())
                    .then(LearnedSeries::default),
            }),
        })
    }

    /// The verdict for the class in which term `leads[i]` leads generator `i` (any index will do for a zero
    /// generator). `weight` is a positive weight under which each of these terms is the one heaviest.
    /// There is a witness for every failure, except under [`GroebnerCriterion::Hilbert`].
    ///
    /// # Errors
    /// If a length or an index is wrong, a reduction meets a generator that `weight` leads otherwise, on
    /// exponent overflow, and when stopped.
    pub fn test(&mut self, weight: &[Natural], leads: &[usize], control: &Control) -> Result<Verdict> {
        self.test_with(weight, leads, u64::MAX, control)
    }

    /// The verdict of [`GroebnerTester::test`], with a witness only if the remainder is short. A long
    /// remainder takes far more time than its first term, and refutes few other classes.
    ///
    /// # Errors
    /// As for [`GroebnerTester::test`].
    pub fn test_briefly(
        &mut self,
        weight: &[Natural],
        leads: &[usize],
        control: &Control,
    ) -> Result<Verdict> {
        self.test_with(weight, leads, BRIEF_WITNESS_TERMS, control)
    }

    fn test_with(
        &mut self,
        weight: &[Natural],
        leads: &[usize],
        witness_terms: u64,
        control: &Control,
    ) -> Result<Verdict> {
        let generators = &self.shared.generators;
        Error::check_length(self.shared.given_count, leads.len())?;
        Error::check_length(generators.degrees.len(), weight.len())?;
        self.leads.clear();
        for (generator, &source) in generators.sources.iter().enumerate() {
            let lead = generators.terms(generator).nth(leads[source]);
            self.leads.push(lead.ok_or(Error::IndexOutOfRange(leads[source]))?);
        }
        if self.shared.has_constant {
            return Ok(Verdict::Basis);
        }
        if let Some(series) = &self.shared.series {
            return verdict_by_series(
                self.leads.iter().map(|&term| generators.exponents(term)),
                series,
                control,
            );
        }
        let series_goes_first = self.last_passed
            && self.shared.learned.as_ref().is_some_and(|learned| learned.is_cheap(self.leads.len()));
        if series_goes_first && self.shared.series_agrees(&self.leads, control)? {
            return Ok(Verdict::Basis);
        }
        let verdict = self.test_pairs(weight, witness_terms, !series_goes_first, control)?;
        self.last_passed = verdict.is_basis();
        Ok(verdict)
    }

    fn test_pairs(
        &mut self,
        weight: &[Natural],
        witness_terms: u64,
        mut may_ask_series: bool,
        control: &Control,
    ) -> Result<Verdict> {
        self.syzygies.update(&self.shared.generators, &self.leads, control)?;
        self.syzygies.unproved(&mut self.unproved);
        self.reducer.reset();
        for index in 0..self.unproved.len() {
            if index % 256 == 255 {
                control.check()?;
            }
            let pair = self.unproved[index];
            if let Some(link) = self.syzygies.chain(&self.shared.generators, &pair) {
                self.syzygies.remember(&pair, &[link]);
                continue;
            }
            if may_ask_series
                && self.shared.learned.as_ref().is_some_and(|learned| learned.is_due(self.reducer.work))
            {
                may_ask_series = false;
                if self.shared.series_agrees(&self.leads, control)? {
                    return Ok(Verdict::Basis);
                }
            }
            match self.reduce(&pair, weight, witness_terms, control)? {
                Outcome::Zero => self.syzygies.remember(&pair, &self.reducer.proof),
                Outcome::Remainder(witness) => return Ok(Verdict::NotBasis { witness }),
                Outcome::GivenUp => {
                    return self.test_order(&TermOrder::weight(weight.iter().cloned()), control);
                }
            }
        }
        if let Some(learned) = &self.shared.learned {
            learned.note_pass(
                self.leads.iter().map(|&term| self.shared.generators.exponents(term)),
                self.reducer.work,
            );
        }
        Ok(Verdict::Basis)
    }

    fn reduce(
        &mut self,
        pair: &Pair,
        weight: &[Natural],
        witness_terms: u64,
        control: &Control,
    ) -> Result<Outcome> {
        let class = Class { generators: &self.shared.generators, weight, leads: &self.leads, witness_terms };
        let (reducer, pair) = (&mut self.reducer, (pair.first, pair.second));
        match &self.shared.coefficients {
            Coefficients::Residues(residues) => {
                reducer.reduce(class, pair, residues, &mut self.residues, control)
            }
            Coefficients::Integers(integers) => {
                reducer.reduce(class, pair, integers, &mut self.integers, control)
            }
        }
    }

    /// The verdict for any term order. It takes longer than [`GroebnerTester::test`], and learns nothing.
    ///
    /// # Errors
    /// If the order does not fit, on exponent overflow, and when stopped.
    pub fn test_order(&self, order: &TermOrder, control: &Control) -> Result<Verdict> {
        let Generators { ring, polynomials, .. } = &self.shared.generators;
        order.check(ring.variable_count())?;
        if let Some(series) = &self.shared.series {
            return verdict_by_series(
                polynomials.iter().filter_map(|f| f.leading_exponents(order)),
                series,
                control,
            );
        }
        Ok(obstruction(ring, polynomials, order, control)?.map_or(Verdict::Basis, |found| {
            Verdict::NotBasis {
                witness: Some(found.remainder.terms().map(|(monomial, _)| monomial.to_vec()).collect()),
            }
        }))
    }
}

impl Shared {
    /// Whether the Hilbert series shows, at a bounded cost, that the class passes.
    fn series_agrees(&self, leads: &[Term], control: &Control) -> Result<bool> {
        let Some(learned) = &self.learned else { return Ok(false) };
        let monomials: Vec<_> = leads.iter().map(|&term| self.generators.exponents(term)).collect();
        learned.agrees(&monomials, &self.generators.degrees, control)
    }
}

#[cfg(test)]
mod tests {
    use termorder_poly::{System, families};

    use super::*;
    use crate::s_pair_test;

    /// The caches are tiny here, so tables start afresh, proofs are forgotten and reductions go to matrices.
    #[test]
    fn caches_that_overflow_change_no_verdict() {
        let (control, mut random, mut counts) = (Control::new(), fastrand::Rng::with_seed(1), [0; 2]);
        for name in ["minors-2-of-3x3", "katsura-4", "three-surfaces"] {
            let System { ring, polynomials, .. } = families::example(name).unwrap();
            let mut tester =
                GroebnerTester::new(&ring, &polynomials, GroebnerCriterion::Auto, None, &control).unwrap();
            for _ in 0..50 {
                let weight: Vec<Natural> =
                    (0..ring.variable_count()).map(|_| random.u32(1..).into()).collect();
                let order = TermOrder::weight(weight.clone());
                let leads: Vec<usize> = polynomials.iter().map(|f| f.leading_term(&order).unwrap()).collect();
                let expected = s_pair_test(&ring, &polynomials, &order, &control).unwrap().is_none();
                assert_eq!(tester.test(&weight, &leads, &control).unwrap().is_basis(), expected);
                assert_eq!(tester.test_briefly(&weight, &leads, &control).unwrap().is_basis(), expected);
                let at_once = tester.test_with(&weight, &leads, 0, &control).unwrap();
                assert_eq!(at_once.is_basis(), expected);
                counts[usize::from(expected)] += 1;
            }
        }
        assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
    }
}
