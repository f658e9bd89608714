//! Completion in rounds, for generators without a grading and for what a degree limit leaves of a graded one.
//!
//! A round goes through the relations by total degree and ends with the first degree that gives something
//! new. A member whose leading monomial has become a product is subduced again. Each round enlarges the
//! monoid below the limit, so the rounds end. A relation that has lifted once still does when members are
//! added or replaced, and is not tried again.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;
use termorder_poly::{Control, Exponent, Progress};

use super::basis::Basis;
use super::monoid_table::MonoidTable;
use crate::Error;
use crate::engine::Top;
use crate::factors::Factorizer;
use crate::grading::{degree, total_degree};
use crate::meter::Meter;
use crate::relation::{Relation, markov_relations};
use crate::thresholds::{BRIEF_ELEMENTS, ROUND_TABLE_WORK};

/// The work for relations above the limit once the basis is known to stay incomplete. Their remainders may
/// still fall below the limit.
const EXTRA_WORK: usize = 1 << 25;

/// A grading, and the degrees in which relations may still give elements.
type Degrees<'a> = (&'a [u64], RangeInclusive<u128>);

struct Rounds<'a> {
    limit: u64,
    open: Option<Degrees<'a>>,
    /// Relations among elements that were tried, with the leading monomial of a remainder past the limit.
    tried: FxHashMap<Relation, Option<Vec<Exponent>>>,
    /// The work done when this round first met such a remainder.
    refused_at: Option<usize>,
}

impl Basis {
    /// Completes as far as `limit` allows, and says whether the result is a SAGBI basis. It gives up
    /// when there are more than `most` members.
    pub(super) fn complete_in_rounds(
        &mut self,
        limit: u64,
        open: Option<Degrees>,
        most: usize,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let mut rounds = Rounds { limit, open, tried: FxHashMap::default(), refused_at: None };
        self.insert_pending(meter)?;
        while self.round(&mut rounds, meter)? {
            if self.len() > most {
                return Err(Error::GivenUp);
            }
        }
        self.reduce_tails(0, None, meter)?;
        Ok(rounds.refused_at.is_none())
    }

    /// Completes with a fixed, small effort. Says whether that gave a SAGBI basis.
    pub(crate) fn complete_briefly(&mut self, limit: u64, control: &Control) -> Result<bool, Error> {
        let most = self.pending.len() + BRIEF_ELEMENTS;
        Ok(Meter::new(control).briefly(|meter| self.complete_in_rounds(limit, None, most, meter))?
            == Some(true))
    }

    fn insert_pending(&mut self, meter: &mut Meter) -> Result<(), Error> {
        while let Some(&element) = self.pending.last() {
            let remainder = self.subduce(&[(element, 1)], Top::Subduce, None, meter)?;
            self.pending.pop();
            if self.adopt(remainder) {
                self.displace(meter)?;
            }
        }
        Ok(())
    }

    /// Makes those members pending whose leading monomial the last member has made a product.
    fn displace(&mut self, meter: &mut Meter) -> Result<(), Error> {
        for position in (0..self.len() - 1).rev() {
            let leads = &self.subducer.leads;
            let (lead, new) = (leads.monoid().generator(position), leads.monoid().generator(self.len() - 1));
            let quotient: Option<Vec<Exponent>> =
                lead.iter().zip(new).map(|(a, b)| a.checked_sub(*b)).collect();
            if let Some(quotient) = quotient
                && self.subducer.leads.factor(&quotient, &mut Vec::new(), meter)?
            {
                self.pending.push(self.subducer.leads.members()[position]);
                self.select((0..self.len()).filter(|&other| other != position));
            }
        }
        Ok(())
    }

    /// Says whether the monoid has grown.
    fn round(&mut self, rounds: &mut Rounds, meter: &mut Meter) -> Result<bool, Error> {
        rounds.refused_at = None;
        if self.subducer.has_only_monomials() {
            return Ok(false);
        }
        let totals = |basis: &Self| -> Vec<u128> {
            basis.subducer.leads.monoid().generators().iter().map(|lead| total_degree(lead).into()).collect()
        };
        let (unsorted, mut positions) = (totals(self), (0..self.len()).collect::<Vec<_>>());
        positions.sort_by_key(|&position| unsorted[position]);
        self.select(positions);
        let totals = totals(self);
        let last = totals.last().map_or(0, |highest| 2 * highest);
        let (mut table, mut work, mut listed) = (MonoidTable::new(&vec![1; self.variable_count()])?, 0, 0);
        while let Some(next) = table.next_degree(self.subducer.leads.monoid())?.filter(|&next| next <= last) {
            work += 16 + table.work(next);
            if work > ROUND_TABLE_WORK {
                break;
            }
            if self.try_relations(next, table.extend(next, meter)?, rounds, meter)? {
                return Ok(true);
            }
            listed = next;
        }
        let markov = markov_relations(self.subducer.leads.monoid(), meter.control)?;
        let mut keyed: Vec<_> = markov.into_iter().map(|r| (r.sum(|index| totals[index]), r)).collect();
        keyed.retain(|(total, _)| *total > listed);
        keyed.sort_by_key(|(total, _)| *total);
        for group in keyed.chunk_by(|a, b| a.0 == b.0) {
            let relations = group.iter().map(|(_, relation)| relation.clone()).collect();
            if self.try_relations(group[0].0, relations, rounds, meter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Tries relations of one total degree. Says whether the monoid has grown.
    fn try_relations(
        &mut self,
        total: u128,
        mut relations: Vec<Relation>,
        rounds: &mut Rounds,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        if let Some((grading, degrees)) = &rounds.open {
            let monoid = self.subducer.leads.monoid();
            relations.retain(|relation| {
                let own = relation.sum(|index| degree(grading, monoid.generator(index)));
                degrees.contains(&own) || own > *degrees.end() && rounds.refused_at.is_none()
            });
        }
        let mut grown = false;
        for relation in relations.into_iter().map(|r| self.subducer.among_elements(r)).collect::<Vec<_>>() {
            let is_spent = |refused_at| meter.spent() - refused_at > EXTRA_WORK;
            if total > u128::from(rounds.limit) && rounds.refused_at.is_some_and(is_spent) {
                break;
            }
            match rounds.tried.get(&relation) {
                Some(None) => continue,
                Some(Some(lead)) if !self.subducer.leads.factor(lead, &mut Vec::new(), meter)? => {
                    rounds.refused_at.get_or_insert(meter.spent());
                    continue;
                }
                _ => {}
            }
            meter.control.report(|| Progress::new(format!("degree {total}: {} elements", self.len())));
            let remainder = self.subducer.lift(&relation, meter)?;
            let refused = self.lead(&remainder).filter(|lead| total_degree(lead) > rounds.limit);
            if refused.is_some() {
                rounds.refused_at.get_or_insert(meter.spent());
            } else if self.adopt(remainder) {
                grown = true;
                self.displace(meter)?;
                self.insert_pending(meter)?;
            }
            rounds.tried.insert(relation, refused);
        }
        Ok(grown)
    }
}
