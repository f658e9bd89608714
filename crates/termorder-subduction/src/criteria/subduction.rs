//! The criterion of Robbiano and Sweedler ("Subalgebra bases", Theorem 2.8; section 2.2 of the paper).
//!
//! A relation `y^u - y^v` among the leading monomials *lifts* if the matching combination of `f^u` and `f^v`
//! subduces to zero. Generators are a SAGBI basis exactly if each binomial of a generating set of the toric ideal
//! lifts. Relations with at most two factors on each side are found by sorting hashes, and are tried before any
//! toric ideal is computed.

use termorder_groebner::toric::{self, Binomial};
use termorder_poly::Exponent;

use super::pairs::Pairs;
use super::proofs::Proofs;
use crate::Error;
use crate::engine::Remainder;
use crate::grading::{degree, total_degree};
use crate::meter::Meter;
use crate::relation::Relation;
use crate::subducer::Subducer;
use crate::thresholds::MOST_PAIRED_GENERATORS;

/// A relation among elements that does not lift, with its remainder.
pub(crate) type Failure = (Relation, Remainder);

/// The criterion for the members of a subducer.
pub(crate) struct Criterion<'a> {
    pub(crate) subducer: &'a mut Subducer,
    /// A grading in which the members are homogeneous. Relations of low degree in it are tried first.
    pub(crate) grading: Option<&'a [u64]>,
    /// What other classes, with the same grading, have proved.
    pub(crate) proofs: Option<&'a mut Proofs>,
}

/// Whether each side has at most two factors.
fn is_among_pairs(binomial: &Binomial) -> bool {
    let factors = |side: &[(usize, Exponent)]| side.iter().map(|&(_, e)| u64::from(e)).sum::<u64>();
    factors(binomial.positive()) <= 2 && factors(binomial.negative()) <= 2
}

impl Criterion<'_> {
    /// `None` if the members are a SAGBI basis, and otherwise a failure of low degree.
    pub(crate) fn first_failure(&mut self, meter: &mut Meter) -> Result<Option<Failure>, Error> {
        if self.subducer.has_only_monomials() {
            return Ok(None);
        }
        if let Some(failure) = self.failure_among_pairs(meter)? {
            return Ok(Some(failure));
        }
        let others = self.relations_beyond_pairs(meter)?;
        self.failure_among(others, meter)
    }

    /// The first failure among the relations with at most two factors on each side.
    pub(crate) fn failure_among_pairs(&mut self, meter: &mut Meter) -> Result<Option<Failure>, Error> {
        let degrees = self.degrees();
        let Some(pairs) = Pairs::new(self.subducer.leads.monoid(), &degrees) else { return Ok(None) };
        let known = self.proofs.as_ref().and_then(|proofs| proofs.low_repeats);
        let with_low = known.is_none_or(|known| known != pairs.low_repeats_by_hash());
        let (relations, low_repeats) = pairs.relations(with_low);
        let failure = self.failure_among(self.worth_lifting(relations), meter)?;
        if let Some(proofs) = &mut self.proofs
            && failure.is_none()
            && with_low
            && self.grading.is_some()
        {
            proofs.low_repeats = Some(low_repeats);
        }
        Ok(failure)
    }

    /// The relations among elements that are left to lift once those among pairs do.
    pub(crate) fn relations_beyond_pairs(&self, meter: &mut Meter) -> Result<Vec<Relation>, Error> {
        let monoid = self.subducer.leads.monoid();
        let markov = toric::markov_basis(&monoid.generators(), meter.control)?;
        let is_new =
            |binomial: &&Binomial| monoid.len() > MOST_PAIRED_GENERATORS || !is_among_pairs(binomial);
        Ok(self.worth_lifting(markov.iter().filter(is_new).map(Relation::of_binomial).collect()))
    }

    /// Subduces a relation among elements, and gives the remainder unless that is zero.
    pub(crate) fn remainder(
        &mut self,
        relation: &Relation,
        meter: &mut Meter,
    ) -> Result<Option<Remainder>, Error> {
        let remainder = self.subducer.lift(relation, meter)?;
        if remainder.row.len() > 0 {
            return Ok(Some(remainder));
        }
        if let (Some(proofs), Some(used)) = (&mut self.proofs, &mut self.subducer.engine.used) {
            proofs.record(relation.clone(), used);
        }
        Ok(None)
    }

    fn failure_among(
        &mut self,
        relations: Vec<Relation>,
        meter: &mut Meter,
    ) -> Result<Option<Failure>, Error> {
        for relation in relations {
            if let Some(remainder) = self.remainder(&relation, meter)? {
                return Ok(Some((relation, remainder)));
            }
        }
        Ok(None)
    }

    fn degrees(&self) -> Vec<u128> {
        let monoid = self.subducer.leads.monoid();
        let measure =
            |lead| self.grading.map_or_else(|| total_degree(lead).into(), |grading| degree(grading, lead));
        (0..monoid.len()).map(|index| measure(monoid.generator(index))).collect()
    }

    /// The same relations among elements, the lowest first, without those among monomials or with a proof.
    fn worth_lifting(&self, relations: Vec<Relation>) -> Vec<Relation> {
        if relations.is_empty() {
            return relations;
        }
        let degrees = self.degrees();
        let keyed = relations.into_iter().map(|relation| {
            let degree = relation.sum(|index| degrees[index]);
            let relation = self.subducer.among_elements(relation);
            ((degree, self.subducer.cost(&relation)), relation)
        });
        let is_proved =
            |relation: &Relation| self.proofs.as_ref().is_some_and(|proofs| proofs.cover(relation));
        let mut keyed: Vec<_> =
            keyed.filter(|((_, cost), relation)| *cost > 0 && !is_proved(relation)).collect();
        keyed.sort_by_key(|(key, _)| *key);
        keyed.into_iter().map(|(_, relation)| relation).collect()
    }
}
