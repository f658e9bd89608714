//! Relations among the generators of a monoid.

use termorder_groebner::toric::{self, Binomial};
use termorder_poly::{Control, Exponent};

use crate::factors::Factors;
use crate::{Error, Monoid};

/// Two products of generators of a monoid that are the same monomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Relation {
    pub(crate) left: Factors,
    pub(crate) right: Factors,
}

impl Relation {
    /// The relation between the positive and the negative part of a vector with small entries.
    pub(crate) fn of_vector(vector: impl Iterator<Item = i64>) -> Self {
        let mut relation = Self { left: Vec::new(), right: Vec::new() };
        for (index, entry) in (0..).zip(vector).filter(|&(_, entry)| entry != 0) {
            let side = if entry > 0 { &mut relation.left } else { &mut relation.right };
            side.push((index, entry.unsigned_abs() as Exponent));
        }
        relation
    }

    pub(crate) fn of_binomial(binomial: &Binomial) -> Self {
        let sparse =
            |powers: &[(usize, Exponent)]| powers.iter().map(|&(index, e)| (index as u32, e)).collect();
        Self { left: sparse(binomial.positive()), right: sparse(binomial.negative()) }
    }

    /// The sum of a measure of the generators over one side.
    pub(crate) fn sum(&self, measure: impl Fn(usize) -> u128) -> u128 {
        let term = |&(index, power): &(u32, Exponent)| measure(index as usize).saturating_mul(power.into());
        self.left.iter().map(term).fold(0, u128::saturating_add)
    }
}

/// Generators of all relations.
pub(crate) fn markov_relations(monoid: &Monoid, control: &Control) -> Result<Vec<Relation>, Error> {
    Ok(toric::markov_basis(&monoid.generators(), control)?.iter().map(Relation::of_binomial).collect())
}
