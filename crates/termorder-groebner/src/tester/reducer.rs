//! Reduction of one S-pair, on interned monomials and without allocation.
//!
//! The polynomial under reduction is an array of coefficients indexed by monomial, with a heap of the
//! monomials by weight. Each step makes only lighter terms, so ties need no breaking, and a monomial that
//! leaves the heap never returns. Weights are taken relative to the pair's least common multiple.

use std::collections::BinaryHeap;

use termorder_poly::coefficients::Coefficients;
use termorder_poly::packed::{MonomialId, Monomials, Overflow};
use termorder_poly::{Control, Exponent, Natural};

use super::generators::{Generators, Numbers, Term};
use crate::divisors::Divisors;
use crate::thresholds::{TESTER_KEPT_WORDS, TESTER_MOST_WORDS};
use crate::{Error, Result};

/// How a reduction ended.
pub(super) enum Outcome {
    /// [`Reducer::proof`] has the leading terms that were used.
    Zero,
    /// The remainder is not zero. These are its monomials, unless they were too many to wait for.
    Remainder(Option<Vec<Vec<Exponent>>>),
    /// A weight or the table does not fit.
    GivenUp,
}

/// The class for which pairs are reduced.
#[derive(Clone, Copy)]
pub(super) struct Class<'a> {
    pub(super) generators: &'a Generators,
    pub(super) weight: &'a [Natural],
    pub(super) leads: &'a [Term],
    /// How many terms may still be added once a remainder is known not to be zero.
    pub(super) witness_terms: u64,
}

#[derive(Clone)]
pub(super) struct Reducer {
    table: Monomials,
    divisors: Divisors,
    heap: BinaryHeap<(i64, MonomialId)>,
    is_queued: Vec<bool>,
    remainder: Vec<MonomialId>,
    /// For each term, by how much it is lighter than its leading term; valid where `is_weighed`.
    drops: Vec<i64>,
    is_weighed: Vec<bool>,
    is_started: bool,
    pub(super) proof: Vec<Term>,
    /// The number of terms added since the class began.
    pub(super) work: u64,
}

/// Leaves a reduction early.
enum Exit {
    With(Outcome),
    Failed(Error),
}

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<Overflow> for Exit {
    fn from(overflow: Overflow) -> Self {
        Self::Failed(overflow.into())
    }
}

const GIVEN_UP: Exit = Exit::With(Outcome::GivenUp);

impl Reducer {
    pub(super) fn new(generators: &Generators) -> Self {
        Self {
            table: generators.table.clone(),
            divisors: Divisors::default(),
            heap: BinaryHeap::new(),
            is_queued: Vec::new(),
            remainder: Vec::new(),
            drops: vec![0; generators.term_count()],
            is_weighed: vec![false; generators.polynomials.len()],
            is_started: false,
            proof: Vec::new(),
            work: 0,
        }
    }

    /// Forgets the class.
    pub(super) fn reset(&mut self) {
        self.is_started = false;
        self.work = 0;
    }

    /// Reduces the S-polynomial of two generators. `values` is all zeros before and after.
    pub(super) fn reduce<A: Coefficients>(
        &mut self,
        class: Class,
        pair: (usize, usize),
        numbers: &Numbers<A>,
        values: &mut Vec<A::Number>,
        control: &Control,
    ) -> Result<Outcome> {
        if self.table.size() > class.generators.table.size() + TESTER_KEPT_WORDS {
            self.table = class.generators.table.clone();
        }
        if !std::mem::replace(&mut self.is_started, true) {
            self.divisors.set(class.leads.iter().map(|&term| class.generators.monomial(term)));
            self.is_weighed.fill(false);
        }
        self.proof.clear();
        self.remainder.clear();
        let exit = self.run(class, pair, numbers, values, control);
        for (_, monomial) in self.heap.drain() {
            self.is_queued[monomial as usize] = false;
            values[monomial as usize] = A::ZERO;
        }
        match exit {
            Ok(()) if self.remainder.is_empty() => {
                self.proof.sort_unstable();
                self.proof.dedup();
                Ok(Outcome::Zero)
            }
            Ok(()) => Ok(Outcome::Remainder(Some(
                self.remainder.iter().map(|&m| self.table.exponents(m)).collect(),
            ))),
            Err(Exit::With(outcome)) => Ok(outcome),
            Err(Exit::Failed(error)) => Err(error),
        }
    }

    fn run<A: Coefficients>(
        &mut self,
        class: Class,
        (first, second): (usize, usize),
        numbers: &Numbers<A>,
        values: &mut Vec<A::Number>,
        control: &Control,
    ) -> Result<(), Exit> {
        let Class { generators, leads, .. } = class;
        let multiple =
            self.table.lcm(generators.monomial(leads[first]), generators.monomial(leads[second]))?;
        self.add_tail(class, first, (0, multiple), &A::ONE, numbers, values)?;

        let mut next = Some((second, (0, multiple), numbers.of(leads[first]).clone()));
        let mut last_work = u64::MAX;
        while let Some((generator, place, value)) = next.take() {
            let (factor, scale) = numbers.cancelling(&value, leads[generator]);
            if let Some(scale) = scale {
                // Of the remainder only the support is kept, so it needs no scaling.
                for &(_, monomial) in &self.heap {
                    let value = &mut values[monomial as usize];
                    if A::size(value) > 1 {
                        control.check().map_err(Error::from)?;
                    }
                    *value = numbers.field.product(value, &scale);
                }
            }
            let before = self.work;
            self.add_tail(class, generator, place, &factor, numbers, values)?;
            if self.work > last_work {
                return Err(Exit::With(Outcome::Remainder(None)));
            }
            if cfg!(test) || A::size(&factor) > 1 || before >> 10 != self.work >> 10 {
                control.check().map_err(Error::from)?;
                if self.table.size() > generators.table.size() + TESTER_MOST_WORDS {
                    return Err(GIVEN_UP);
                }
            }
            while next.is_none()
                && let Some((weight, monomial)) = self.heap.pop()
            {
                self.is_queued[monomial as usize] = false;
                let value = std::mem::replace(&mut values[monomial as usize], A::ZERO);
                if A::is_zero(&value) {
                    continue;
                }
                match self.divisors.find(&self.table, monomial) {
                    None => {
                        last_work = last_work.min(self.work.saturating_add(class.witness_terms));
                        self.remainder.push(monomial);
                    }
                    Some(generator) => {
                        self.proof.push(leads[generator]);
                        next = Some((generator, (weight, monomial), value));
                    }
                }
            }
        }
        Ok(())
    }

    /// Adds `factor` times the multiple of `generator` that leads at `monomial`, but for that term.
    #[inline]
    fn add_tail<A: Coefficients>(
        &mut self,
        class: Class,
        generator: usize,
        (weight, monomial): (i64, MonomialId),
        factor: &A::Number,
        numbers: &Numbers<A>,
        values: &mut Vec<A::Number>,
    ) -> Result<(), Exit> {
        if !self.is_weighed[generator] {
            self.weigh(class, generator)?;
        }
        let (generators, lead) = (class.generators, class.leads[generator]);
        let shift = self.table.quotient(monomial, generators.monomial(lead))?;
        let terms = generators.terms(generator);
        self.work += terms.len() as u64;
        let room = self.table.len() + terms.len();
        if values.len() < room {
            values.resize(2 * room, A::ZERO);
            self.is_queued.resize(self.is_queued.len().max(2 * room), false);
        }
        for term in terms.filter(|&term| term != lead) {
            let product = self.table.product(shift, generators.monomial(term))?;
            if !self.is_queued[product as usize] {
                self.heap.push((weight.checked_sub(self.drops[term as usize]).ok_or(GIVEN_UP)?, product));
                self.is_queued[product as usize] = true;
            }
            numbers.field.add_product(&mut values[product as usize], factor, numbers.of(term));
        }
        Ok(())
    }

    fn weigh(&mut self, class: Class, generator: usize) -> Result<(), Exit> {
        let weight_of = |term: Term| {
            let add = |sum: i64, &(variable, e): &(u32, Exponent)| {
                sum.checked_add(i64::try_from(&class.weight[variable as usize]).ok()?.checked_mul(e.into())?)
            };
            class.generators.factors(term).iter().try_fold(0, add).ok_or(GIVEN_UP)
        };
        let lead = class.leads[generator];
        let heaviest = weight_of(lead)?;
        for term in class.generators.terms(generator).filter(|&term| term != lead) {
            self.drops[term as usize] = heaviest - weight_of(term)?;
            if self.drops[term as usize] <= 0 {
                return Err(Error::NotLeading(class.generators.sources[generator]).into());
            }
        }
        self.is_weighed[generator] = true;
        Ok(())
    }
}
