//! The test of one class by subduction, with the shortcuts in the order of their cost.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use termorder_poly::{Control, Exponent, Natural, Polynomial, Ring, TermOrder};

use super::segre::Factored;
use super::top_down::{Terms, TopDown, WitnessTop};
use crate::Error;
use crate::criteria::proofs::Proofs;
use crate::criteria::subduction::{Criterion, Failure};
use crate::factors::Factorizer;
use crate::grading::total_degree;
use crate::meter::Meter;
use crate::monoid::Lattice;
use crate::relation::{Relation, markov_relations};
use crate::subducer::Subducer;
use crate::thresholds::{
    EXACT_SHARE, FIRST_TOP_DOWN_WORK, FIRST_VIEWS, LIKELY_EXACT_SHARE, MOST_GENERATORS_FOR_SHORT_RELATIONS,
    MOST_TOP_DOWN_WORK, PASSES_BEFORE_TRUST, TESTER_CACHE, VIEWS_IN_A_TURN, WORK_FOR_EACH_TERM,
};

/// The nonconstant generators, with what all threads work out about them once it is needed.
#[derive(Debug)]
pub(crate) struct Generators {
    pub(crate) ring: Ring,
    pub(crate) polynomials: Vec<Polynomial>,
    /// The number of generators that were given, and where the nonconstant ones are among them.
    pub(crate) given: usize,
    pub(crate) positions: Vec<usize>,
    grading: Option<Vec<u64>>,
    terms: OnceLock<Option<Terms>>,
    /// The generators that [`Factored`] gives, with its `sources`.
    factored: OnceLock<Option<(Arc<Generators>, Sources)>>,
}

type Sources = Vec<Option<usize>>;

impl Generators {
    /// `grading` makes each nonconstant generator homogeneous of positive degree.
    pub(crate) fn new(ring: &Ring, given: &[Polynomial], grading: Option<&[u64]>) -> Self {
        let positions: Vec<usize> = (0..given.len()).filter(|&i| !given[i].is_constant()).collect();
        Self {
            ring: ring.clone(),
            polynomials: positions.iter().map(|&i| given[i].clone()).collect(),
            given: given.len(),
            positions,
            grading: grading.map(<[u64]>::to_vec),
            terms: OnceLock::new(),
            factored: OnceLock::new(),
        }
    }

    fn terms(&self, control: &Control) -> Result<Option<&Terms>, Error> {
        Ok(once(&self.terms, || Terms::new(&self.ring, &self.polynomials, control))?.as_ref())
    }

    fn factored(&self, control: &Control) -> Result<Option<&(Arc<Self>, Sources)>, Error> {
        let Some(grading) = &self.grading else { return Ok(None) };
        let find = || {
            let factored = Factored::new(&self.ring, &self.polynomials, grading, control)?;
            Ok(factored.map(|new| (Arc::new(Self::new(&new.ring, &new.generators, None)), new.sources)))
        };
        Ok(once(&self.factored, find)?.as_ref())
    }
}

/// The value of `cell`, which stays empty if `compute` is stopped.
fn once<T>(cell: &OnceLock<T>, compute: impl FnOnce() -> Result<T, Error>) -> Result<&T, Error> {
    match cell.get() {
        Some(value) => Ok(value),
        None => compute().map(|value| cell.get_or_init(|| value)),
    }
}

/// What is known of the remainder of a relation that does not lift.
#[derive(Debug)]
pub(crate) enum Evidence {
    /// All its monomials, the largest first.
    Remainder(Vec<Vec<Exponent>>),
    /// One of them. That refutes its own class, and says nothing about others.
    Monomial(Vec<Exponent>),
}

impl Evidence {
    pub(crate) fn into_monomial(self) -> Vec<Exponent> {
        match self {
            Self::Remainder(mut monomials) => monomials.swap_remove(0),
            Self::Monomial(monomial) => monomial,
        }
    }
}

/// `None` if the generators are a SAGBI basis, and otherwise a relation among them that does not lift.
type Outcome = Result<Option<(Relation, Evidence)>, Error>;

/// One thread's state from class to class.
#[derive(Clone, Debug)]
pub(crate) struct ClassTest {
    generators: Arc<Generators>,
    pub(crate) subducer: Subducer,
    proofs: Proofs,
    lattice: Lattice,
    top_down: TopDown,
    /// Whether `lattice` is that of the current class.
    has_lattice: bool,
    passes_in_a_row: usize,
    /// The test of the factored generators.
    inner: Option<Box<Self>>,
}

impl ClassTest {
    /// A test whose exact subductions go by `order`, until its engine is given a weight.
    pub(crate) fn new(
        generators: Arc<Generators>,
        order: &TermOrder,
        cache: usize,
        control: &Control,
    ) -> Result<Self, Error> {
        let mut subducer =
            Subducer::loaded(&generators.ring, &generators.polynomials, order, cache, control)?;
        subducer.engine.used = Some(Vec::new());
        Ok(Self {
            generators,
            subducer,
            proofs: Proofs::default(),
            lattice: Lattice::default(),
            top_down: TopDown::default(),
            has_lattice: false,
            passes_in_a_row: 0,
            inner: None,
        })
    }

    /// Moves to the class in which term `leads[i]` leads generator `i`.
    pub(crate) fn set_leads(&mut self, leads: &[usize]) {
        self.subducer.leads.truncate(0);
        self.proofs.leading_terms.clear();
        for (index, (f, &lead)) in self.generators.polynomials.iter().zip(leads).enumerate() {
            self.subducer.leads.push(index, f.exponents(lead));
            self.proofs.leading_terms.push(lead as u32);
        }
    }

    /// Tests the class by the criterion alone. A failure has its whole remainder.
    pub(crate) fn plainly(&mut self, meter: &mut Meter) -> Outcome {
        let failure = self.criterion().first_failure(meter)?;
        Ok(failure.map(|failure| self.with_remainder(failure)))
    }

    /// Tests the class, of which `weight` is a weight.
    pub(crate) fn with_shortcuts(&mut self, weight: &[Natural], meter: &mut Meter) -> Outcome {
        meter.spend(1)?;
        if self.subducer.has_only_monomials() {
            return Ok(None);
        }
        let monoid = self.subducer.leads.monoid();
        let is_small = monoid.len() <= MOST_GENERATORS_FOR_SHORT_RELATIONS && Lattice::suits(monoid);
        let wants_lattice = self.passes_in_a_row < PASSES_BEFORE_TRUST || monoid.len() <= weight.len();
        self.has_lattice = is_small && wants_lattice && self.lattice.follow(monoid);
        if self.has_lattice && self.lattice.short_relations().len() == 0 {
            return Ok(None);
        }
        let failure = self.find_failure(weight, meter)?;
        self.passes_in_a_row = if failure.is_none() { self.passes_in_a_row + 1 } else { 0 };
        Ok(failure)
    }

    fn find_failure(&mut self, weight: &[Natural], meter: &mut Meter) -> Outcome {
        let short = if self.has_lattice { self.short_relations() } else { Vec::new() };
        if let Some(found) = self.refute_from_top(&short, weight, 0..1, FIRST_TOP_DOWN_WORK, meter)? {
            return Ok(Some(found));
        }
        if self.monoid_holds_every_term(meter)? {
            return Ok(None);
        }
        if let Some(failure) = self.criterion().failure_among_pairs(meter)? {
            return Ok(Some(self.with_remainder(failure)));
        }
        if let Some(found) = self.refute_from_top(
            &short[..short.len().min(2)],
            weight,
            1..FIRST_VIEWS,
            FIRST_TOP_DOWN_WORK,
            meter,
        )? {
            return Ok(Some(found));
        }
        if self.factors_pass(weight, meter)? {
            return Ok(None);
        }
        let relations = self.criterion().relations_beyond_pairs(meter)?;
        self.by_turns(relations, weight, meter)
    }

    /// Subduces from the top, with ever more work and from ever more views, until a relation fails.
    pub(crate) fn witness_top(
        &mut self,
        weight: &[Natural],
        meter: &mut Meter,
    ) -> Result<Option<WitnessTop>, Error> {
        let monoid = self.subducer.leads.monoid();
        self.has_lattice = monoid.len() <= MOST_GENERATORS_FOR_SHORT_RELATIONS
            && Lattice::suits(monoid)
            && self.lattice.follow(monoid);
        let mut relations = if self.has_lattice { self.short_relations() } else { Vec::new() };
        let (mut work, mut views) = (FIRST_TOP_DOWN_WORK, 0..FIRST_VIEWS);
        while work <= MOST_TOP_DOWN_WORK {
            if self.refute_from_top(&relations, weight, views.clone(), work, meter)?.is_some() {
                return Ok(self
                    .generators
                    .terms(meter.control)?
                    .map(|terms| self.top_down.steps(terms, weight)));
            }
            if work == FIRST_TOP_DOWN_WORK {
                relations = markov_relations(self.subducer.leads.monoid(), meter.control)?;
            }
            (work, views) = (4 * work, 0..views.end + VIEWS_IN_A_TURN);
        }
        Ok(None)
    }

    /// The vectors of the short basis of the lattice, the lowest first.
    fn short_relations(&self) -> Vec<Relation> {
        let monoid = self.subducer.leads.monoid();
        let mut relations: Vec<Relation> = self
            .lattice
            .short_relations()
            .map(|vector| Relation::of_vector(vector.iter().copied()))
            .collect();
        relations.sort_by_cached_key(|relation| {
            relation.sum(|index| total_degree(monoid.generator(index)).into())
        });
        relations
    }

    /// Subduces each relation from the top with so much `work`, until one fails. View 0 is that from the weight
    /// itself, and each other one that from near a wall of the class.
    fn refute_from_top(
        &mut self,
        relations: &[Relation],
        weight: &[Natural],
        views: Range<u64>,
        work: usize,
        meter: &mut Meter,
    ) -> Outcome {
        if relations.is_empty() {
            return Ok(None);
        }
        let Some(terms) = self.generators.terms(meter.control)? else { return Ok(None) };
        let factorizer: &mut dyn Factorizer =
            if self.has_lattice { &mut self.lattice } else { &mut self.subducer.leads };
        for view in views {
            if self.top_down.enter(terms, weight, &self.proofs.leading_terms, view).is_none() {
                continue;
            }
            for relation in relations {
                let found =
                    meter.attempt(work, |meter| self.top_down.subduce(terms, relation, factorizer, meter))?;
                if let Some(monomial) = found.flatten() {
                    return Ok(Some((relation.clone(), Evidence::Monomial(monomial))));
                }
            }
        }
        Ok(None)
    }

    /// Whether every term of every generator is soon seen to be a product of leading monomials. Then so is
    /// every term of the algebra, and the generators are a SAGBI basis.
    fn monoid_holds_every_term(&mut self, meter: &mut Meter) -> Result<bool, Error> {
        let mut factors = Vec::new();
        for (f, &lead) in self.generators.polynomials.iter().zip(&self.proofs.leading_terms) {
            for term in (0..f.len()).filter(|&term| term != lead as usize) {
                let factor =
                    |meter: &mut Meter| self.subducer.leads.factor(f.exponents(term), &mut factors, meter);
                if meter.attempt(WORK_FOR_EACH_TERM, factor)? != Some(true) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether the generators split into factors that are a SAGBI basis, which makes them one too.
    fn factors_pass(&mut self, weight: &[Natural], meter: &mut Meter) -> Result<bool, Error> {
        let Some((factored, sources)) = self.generators.factored(meter.control)? else { return Ok(false) };
        let inner = match &mut self.inner {
            Some(inner) => inner,
            empty => empty.insert(Box::new(Self::new(
                Arc::clone(factored),
                &TermOrder::grevlex(),
                TESTER_CACHE,
                meter.control,
            )?)),
        };
        // A monomial has one term, and the new variables have the same exponents in all terms of a generator.
        let lead =
            |source: &Option<usize>| source.map_or(0, |source| self.proofs.leading_terms[source] as usize);
        let mut weight = weight.to_vec();
        weight.resize(factored.ring.variable_count(), Natural::from(1u32));
        inner.subducer.engine.set_weight(&weight);
        inner.set_leads(&sources.iter().map(lead).collect::<Vec<_>>());
        match inner.with_shortcuts(&weight, meter) {
            Err(error @ (Error::Stopped(_) | Error::GivenUp)) => Err(error),
            // A limit that only the factors meet is no reason to refuse the generators.
            outcome => Ok(matches!(outcome, Ok(None))),
        }
    }

    /// Lifts `open`. Subduction from the top, which can only say no, takes ever longer turns with the exact one,
    /// so a relation with huge products does not hold up one that fails.
    fn by_turns(&mut self, mut open: Vec<Relation>, weight: &[Natural], meter: &mut Meter) -> Outcome {
        // Where the generators are many or the last classes have passed, the relations are likely to lift.
        let share = if self.has_lattice { EXACT_SHARE } else { LIKELY_EXACT_SHARE };
        let (mut work, mut view) = (FIRST_TOP_DOWN_WORK, FIRST_VIEWS);
        while !open.is_empty() {
            let turn = if work > MOST_TOP_DOWN_WORK { usize::MAX } else { share * work };
            for relation in std::mem::take(&mut open) {
                match meter.attempt(turn, |meter| self.criterion().remainder(&relation, meter))? {
                    Some(None) => {}
                    Some(Some(remainder)) => return Ok(Some(self.with_remainder((relation, remainder)))),
                    None => match self.subducer.engine.first_kept() {
                        Some(monomial) => return Ok(Some((relation, Evidence::Monomial(monomial)))),
                        None => open.push(relation),
                    },
                }
            }
            if let Some(found) =
                self.refute_from_top(&open, weight, view..view + VIEWS_IN_A_TURN, work, meter)?
            {
                return Ok(Some(found));
            }
            (work, view) = (4 * work, view + VIEWS_IN_A_TURN);
        }
        Ok(None)
    }

    fn criterion(&mut self) -> Criterion<'_> {
        Criterion {
            subducer: &mut self.subducer,
            grading: self.generators.grading.as_deref(),
            proofs: Some(&mut self.proofs),
        }
    }

    fn with_remainder(&self, (relation, remainder): Failure) -> (Relation, Evidence) {
        let monomials = &self.subducer.engine.products.monomials;
        (
            relation,
            Evidence::Remainder(remainder.row.monomials.iter().map(|&m| monomials.exponents(m)).collect()),
        )
    }
}
