//! Completion of a graded algebra, one degree after the other.
//!
//! When a degree is settled, the members are the reduced SAGBI basis up to it, and never change again. The
//! relations of the next degree come from the table of the monoid. But only a Markov basis can show that
//! there are no more, and where the table grows fast it is also the cheaper source. So it is tried now and
//! then, for about as long as the table has taken. The reduced basis is the same from either.

use std::cmp::Reverse;
use std::collections::VecDeque;
use std::time::{Duration, Instant};

use termorder_machine::turns::within;
use termorder_poly::{Control, Progress};

use super::basis::Basis;
use super::helpers::Helpers;
use super::hilbert_driven::HilbertDriver;
use super::monoid_table::MonoidTable;
use crate::engine::Top;
use crate::grading::{degree, total_degree};
use crate::meter::Meter;
use crate::relation::{Relation, markov_relations};
use crate::thresholds::{
    BRIEF_ELEMENTS, FIRST_MARKOV_TRY, LARGEST_TABLE, LARGEST_UNTIMED_TABLE, SHARING_AFTER,
    STEADY_MARKOV_SHARE,
};
use crate::{Error, Monoid};

/// The relations of a growing monoid, by degree.
struct Source<'a> {
    grading: &'a [u64],
    timed: bool,
    table: MonoidTable,
    /// What is left to lift of a Markov basis of the current monoid, the lowest degree last.
    markov: Option<Vec<(u128, Relation)>>,
    /// The time of the table since the last Markov basis, and that of one product in its last degree.
    spent: Duration,
    pace: f64,
    next_try: Duration,
    /// Whether the last degree has added nothing. The monoid may then be the last, whose Markov basis is needed anyway.
    is_steady: bool,
}

impl Source<'_> {
    /// The next degree above `settled` and at most `bound` that may have relations, or else `bound`.
    fn next(
        &mut self,
        monoid: &Monoid,
        settled: u128,
        bound: Option<u128>,
        meter: &mut Meter,
    ) -> Result<Option<(u128, Vec<Relation>)>, Error> {
        loop {
            if let Some(markov) = &mut self.markov {
                let next = markov.last().map(|(degree, _)| *degree).into_iter().chain(bound).min();
                return Ok(next.map(|next| {
                    let later = markov.partition_point(|(degree, _)| *degree > next);
                    (next, markov.drain(later..).map(|(_, relation)| relation).collect())
                }));
            }
            let Some(next) = self.table.next_degree(monoid)?.into_iter().chain(bound).min() else {
                return Ok(None);
            };
            let work = 16 + self.table.work(next);
            if let Some(relations) = self.try_markov(monoid, work, meter)? {
                let degrees: Vec<u128> =
                    monoid.generators().iter().map(|lead| degree(self.grading, lead)).collect();
                let keyed =
                    relations.into_iter().map(|relation| (relation.sum(|index| degrees[index]), relation));
                let markov = self.markov.insert(keyed.filter(|(degree, _)| *degree > settled).collect());
                markov.sort_by_key(|(degree, _)| Reverse(*degree));
                continue;
            }
            let start = Instant::now();
            let relations = self.table.extend(next, meter)?;
            let taken = start.elapsed();
            (self.spent, self.pace) = (self.spent + taken, (taken.as_secs_f64() / work as f64).min(1e-6));
            if next > settled {
                return Ok(Some((next, relations)));
            }
        }
    }

    fn try_markov(
        &mut self,
        monoid: &Monoid,
        ahead: usize,
        meter: &Meter,
    ) -> Result<Option<Vec<Relation>>, Error> {
        if self.table.len() + ahead > if self.timed { LARGEST_TABLE } else { LARGEST_UNTIMED_TABLE } {
            return markov_relations(monoid, meter.control).map(Some);
        }
        let slice = self.spent + Duration::from_secs_f64(self.pace * ahead as f64);
        if !self.timed || slice < self.next_try {
            return Ok(None);
        }
        let start = Instant::now();
        let relations =
            within(slice * if self.is_steady { STEADY_MARKOV_SHARE } else { 1 }, meter.control, |control| {
                markov_relations(monoid, control)
            })?;
        self.next_try = 3 * slice;
        if relations.is_some() {
            (self.spent, self.next_try) = (Duration::ZERO, FIRST_MARKOV_TRY.max(start.elapsed()));
        }
        Ok(relations)
    }
}

/// What one run over the degrees is asked for.
struct Goal<'a> {
    grading: &'a [u64],
    /// The largest total degree of a leading monomial that a relation may add.
    limit: u64,
    /// The last degree that is wanted.
    last: Option<u128>,
    /// With more members than this, the run gives up.
    most: usize,
    driver: Option<HilbertDriver<'a>>,
    /// This is present if other threads may help, which makes the derivations depend on the clock.
    helpers: Option<Helpers>,
}

impl Goal<'_> {
    /// Above this degree every monomial is past the limit.
    fn highest_degree(&self) -> u128 {
        u128::from(self.limit) * u128::from(self.grading.iter().copied().max().unwrap_or_default())
    }
}

impl Basis {
    /// Completes as far as `limit` allows, and says whether the result is a SAGBI basis.
    pub(super) fn complete_graded(
        &mut self,
        grading: &[u64],
        limit: u64,
        driver: Option<HilbertDriver>,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let helpers = (!self.subducer.engine.keeps_derivations).then(Helpers::default);
        let mut goal = Goal { grading, limit, last: None, most: usize::MAX, driver, helpers };
        let Some(unsettled) = self.sweep(&mut goal, meter)? else { return Ok(true) };
        if unsettled <= goal.highest_degree() {
            return self.complete_in_rounds(
                limit,
                Some((grading, unsettled..=goal.highest_degree())),
                usize::MAX,
                meter,
            );
        }
        // Nothing more can be added, and the generators that are left are too high to mend the failure.
        while let Some(next) = self.pending_degree(grading) {
            let first = self.len();
            self.take_pending(grading, next, None, meter)?;
            self.reduce_tails(first, None, meter)?;
        }
        Ok(false)
    }

    /// Makes the members a SAGBI basis up to the degree `last`, perhaps with no more than a fixed, small
    /// effort. Says whether it did. The derivations do not depend on the clock.
    pub(crate) fn complete_up_to(
        &mut self,
        grading: &[u64],
        last: u128,
        briefly: bool,
        control: &Control,
    ) -> Result<bool, Error> {
        let most = if briefly { self.pending.len() + BRIEF_ELEMENTS } else { usize::MAX };
        let (mut goal, mut meter) = (
            Goal { grading, limit: u64::MAX, last: Some(last), most, driver: None, helpers: None },
            Meter::new(control),
        );
        if briefly {
            Ok(meter.briefly(|meter| self.sweep(&mut goal, meter))?.is_some())
        } else {
            self.sweep(&mut goal, &mut meter).map(|_| true)
        }
    }

    fn element_degree(&self, grading: &[u64], element: u32) -> u128 {
        let products = &self.subducer.engine.products;
        degree(grading, &products.monomials.exponents(products.element(element as usize).monomials[0]))
    }

    fn pending_degree(&self, grading: &[u64]) -> Option<u128> {
        self.pending.last().map(|&element| self.element_degree(grading, element))
    }

    fn take_pending(
        &mut self,
        grading: &[u64],
        degree: u128,
        table: Option<&MonoidTable>,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        while self.pending_degree(grading) == Some(degree) {
            let element = self.pending[self.pending.len() - 1];
            let remainder = self.subduce(&[(element, 1)], Top::Subduce, table, meter)?;
            self.adopt(remainder);
            self.pending.pop();
        }
        Ok(())
    }

    /// Settles degree after degree. If one needs an element past the limit, it is undone and returned.
    fn sweep(&mut self, goal: &mut Goal, meter: &mut Meter) -> Result<Option<u128>, Error> {
        let grading = goal.grading;
        let mut pending = self.pending.clone();
        pending.sort_by_cached_key(|&element| Reverse(self.element_degree(grading, element)));
        self.pending = pending;
        let (timed, table) = (goal.last.is_none(), MonoidTable::new(grading)?);
        let mut source = Source {
            grading,
            timed,
            table,
            markov: None,
            spent: Duration::ZERO,
            pace: 0.0,
            next_try: FIRST_MARKOV_TRY,
            is_steady: false,
        };
        let mut settled = 0;
        while goal.last.is_none_or(|last| settled < last) {
            if self.subducer.has_only_monomials() {
                source.markov = Some(Vec::new());
            }
            let bound = self.pending_degree(grading).into_iter().chain(goal.last).min();
            let Some((degree, relations)) =
                source.next(self.subducer.leads.monoid(), settled, bound, meter)?
            else {
                break;
            };
            let (first, pending) = (self.len(), self.pending.clone());
            let table = source.markov.is_none().then_some(&source.table);
            if !self.settle(degree, relations, table, goal, meter)? {
                self.select(0..first);
                self.pending = pending;
                return Ok(Some(degree));
            }
            if self.len() > goal.most {
                return Err(Error::GivenUp);
            }
            source.is_steady = self.len() == first;
            if !source.is_steady {
                source.markov = None;
            }
            settled = degree;
        }
        Ok(None)
    }

    /// Adds the elements of one degree. Says whether the limit allowed that.
    fn settle(
        &mut self,
        degree: u128,
        relations: Vec<Relation>,
        table: Option<&MonoidTable>,
        goal: &mut Goal,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let first = self.len();
        self.take_pending(goal.grading, degree, table, meter)?;
        let mut relations: Vec<Relation> =
            relations.into_iter().map(|r| self.subducer.among_elements(r)).collect();
        relations.retain(|relation| self.subducer.cost(relation) > 0);
        relations.sort_by_cached_key(|relation| self.subducer.cost(relation));
        let mut missing = None;
        let (all, mut open, began) = (relations.len(), VecDeque::from(relations), Instant::now());
        while !open.is_empty() {
            meter.control.report(|| {
                let (elements, done) = (self.len(), all - open.len());
                Progress::new(format!("degree {degree}: {elements} elements, {done} of {all} relations"))
            });
            if let (None, Some(driver)) = (missing, &mut goal.driver) {
                let listed = table.map(|table| table.last_level().1 + self.len() - first);
                missing = driver.missing(degree, self.subducer.leads.monoid(), listed, meter.control)?;
            }
            match missing {
                Some(0) => break,
                Some(_) if degree > goal.highest_degree() => return Ok(false),
                _ => {}
            }
            let start = Instant::now();
            let is_shared =
                open.len() > 1 && start - began >= SHARING_AFTER && rayon::current_num_threads() > 1;
            let remainder = match goal.helpers.as_mut().filter(|_| is_shared) {
                Some(helpers) => helpers.next_remainder(
                    (&mut self.subducer, &self.order),
                    &mut open,
                    table,
                    meter.control,
                )?,
                None => {
                    let relation = open.pop_front().expect("a relation is open");
                    Some(self.subduce(&relation.left, Top::Cancel(&relation.right), table, meter)?)
                }
            };
            if let Some(driver) = &mut goal.driver {
                driver.spent += start.elapsed();
            }
            let Some(remainder) = remainder else { continue };
            if self.lead(&remainder).is_some_and(|lead| total_degree(&lead) > goal.limit) {
                return Ok(false);
            }
            if self.adopt(remainder) {
                missing = missing.map(|count| count - 1);
            }
        }
        if self.len() > first + 1 {
            self.reduce_tails(first, table, meter)?;
        }
        Ok(true)
    }
}
