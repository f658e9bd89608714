//! The monoid of the leading monomials, listed degree by degree, with its minimal relations.
//!
//! Each element is stored with its lexicographically greatest factorisation, as its first generator and the
//! element that is left. These factorisations are the standard monomials of a Gröbner basis of the toric
//! ideal, so the table is that basis up to its degree. A generator that joins in the current degree changes
//! nothing below, and the table is kept from one degree to the next.
//!
//! For an element `b`, join generators `i` and `j` if `b / (a_i a_j)` is in the monoid. The minimal relations
//! in degree `b` are one for each component of this graph but the first. The least generator `i` of a
//! component shows up when `a_i` times an element without earlier generators is found to be listed already.

use std::ops::Range;

use rayon::prelude::*;
use termorder_poly::Exponent;
use termorder_poly::packed::{MonomialId, Monomials};

use crate::engine::{Remainder, Top};
use crate::factors::{Factorizer, Factors};
use crate::grading::degree;
use crate::meter::Meter;
use crate::relation::Relation;
use crate::subducer::{Leads, Subducer};
use crate::thresholds::REPEATS_IN_A_BATCH;
use crate::{Error, Monoid};

#[derive(Clone, Copy)]
struct Entry {
    /// The first generator in any factorisation; `u32::MAX` for the monomial 1.
    first: u32,
    rest: MonomialId,
}

/// The generators of the monoid must be minimal, and sorted by degree.
pub(super) struct MonoidTable {
    grading: Vec<u64>,
    monomials: Monomials,
    /// One for each monomial. Within a degree they are sorted by `first`.
    entries: Vec<Entry>,
    levels: Vec<(u128, Range<usize>)>,
    generators: Vec<(u128, MonomialId)>,
}

impl MonoidTable {
    pub(super) fn new(grading: &[u64]) -> Result<Self, Error> {
        let mut monomials = Monomials::new(grading.len(), MonomialId::MAX as usize);
        let one = monomials.intern(&vec![0; grading.len()])?;
        let entries = vec![Entry { first: u32::MAX, rest: one }];
        Ok(Self {
            grading: grading.to_vec(),
            monomials,
            entries,
            levels: vec![(0, 0..1)],
            generators: Vec::new(),
        })
    }

    /// The number of elements so far.
    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    /// The degree up to which all elements are listed, and how many products have that degree.
    pub(super) fn last_level(&self) -> (u128, usize) {
        self.levels.last().map_or((0, 0), |(degree, ids)| (*degree, ids.len()))
    }

    /// Takes in the generators of the current degree, and gives the next degree in which there is an element.
    pub(super) fn next_degree(&mut self, monoid: &Monoid) -> Result<Option<u128>, Error> {
        let (reached, _) = self.last_level();
        let mut next = None;
        for index in self.generators.len()..monoid.len() {
            let own = degree(&self.grading, monoid.generator(index));
            if own > reached {
                next = Some(own);
                break;
            }
            let id = self.monomials.intern(monoid.generator(index))?;
            debug_assert_eq!((own, id as usize), (reached, self.entries.len()));
            self.entries.push(Entry { first: index as u32, rest: 0 });
            self.generators.push((own, id));
            let last = self.levels.len() - 1;
            self.levels[last].1.end += 1;
        }
        let after = |&(own, _): &(u128, MonomialId)| {
            let position = self.levels.partition_point(|(degree, _)| degree + own <= reached);
            self.levels[position].0 + own
        };
        Ok(self.generators.iter().map(after).chain(next).min())
    }

    /// The elements that a generator is multiplied by to reach `degree`.
    fn cofactors(&self, generator: usize, degree: u128) -> Range<usize> {
        let wanted = degree - self.generators[generator].0;
        let Ok(level) = self.levels.binary_search_by_key(&wanted, |(degree, _)| *degree) else { return 0..0 };
        let ids = self.levels[level].1.clone();
        ids.start + self.entries[ids.clone()].partition_point(|entry| (entry.first as usize) < generator)
            ..ids.end
    }

    /// The number of products that [`MonoidTable::extend`] would form.
    pub(super) fn work(&self, degree: u128) -> usize {
        (0..self.generators.len()).map(|generator| 1 + self.cofactors(generator, degree).len()).sum()
    }

    /// Lists the products of a degree, which is at most [`MonoidTable::next_degree`]. Returns its minimal relations.
    pub(super) fn extend(&mut self, degree: u128, meter: &mut Meter) -> Result<Vec<Relation>, Error> {
        let start = self.entries.len();
        let (mut relations, mut repeats) = (Vec::new(), Vec::new());
        for generator in 0..self.generators.len() {
            let first = generator as u32;
            for rest in self.cofactors(generator, degree) {
                meter.spend(4)?;
                let entry = Entry { first, rest: rest as MonomialId };
                let product = self.monomials.product(entry.rest, self.generators[generator].1)?;
                if product as usize == self.entries.len() {
                    self.entries.push(entry);
                } else {
                    repeats.push((product, entry));
                    if repeats.len() == REPEATS_IN_A_BATCH {
                        relations.extend(self.relations_in_parallel(&repeats, meter)?);
                        repeats.clear();
                    }
                }
            }
        }
        relations.extend(self.relations_among(&repeats, meter)?);
        self.levels.push((degree, start..self.entries.len()));
        Ok(relations)
    }

    /// The minimal relations among products that were found to be listed already.
    fn relations_among(
        &self,
        repeats: &[(MonomialId, Entry)],
        meter: &mut Meter,
    ) -> Result<Vec<Relation>, Error> {
        let mut relations = Vec::new();
        for &(product, entry) in repeats {
            if self.opens_component(product, entry, meter)? {
                let mut relation = Relation { left: Vec::new(), right: Vec::new() };
                self.write_factors(self.entries[product as usize], &mut relation.left);
                self.write_factors(entry, &mut relation.right);
                relations.push(relation);
            }
        }
        Ok(relations)
    }

    /// The same relations, in the same order and for the same work on the meter, found by all threads.
    fn relations_in_parallel(
        &self,
        repeats: &[(MonomialId, Entry)],
        meter: &mut Meter,
    ) -> Result<Vec<Relation>, Error> {
        let of_piece = |piece| {
            let mut own = Meter::new(meter.control);
            Ok((self.relations_among(piece, &mut own)?, own.spent()))
        };
        let pieces: Vec<_> =
            repeats.par_chunks(repeats.len().div_ceil(32)).map(of_piece).collect::<Result<_, Error>>()?;
        meter.spend(pieces.iter().map(|(_, work)| work).sum())?;
        Ok(pieces.into_iter().flat_map(|(relations, _)| relations).collect())
    }

    /// Whether `entry.first` is the least generator in its component of the graph of `product`.
    fn opens_component(&self, product: MonomialId, entry: Entry, meter: &mut Meter) -> Result<bool, Error> {
        // Mostly one of the other factors has an earlier neighbour.
        let mut other = self.entries[entry.rest as usize];
        while other.first != u32::MAX {
            meter.spend(4)?;
            let quotient = self.monomials.find_quotient(product, self.generators[other.first as usize].1);
            if quotient.is_some_and(|quotient| self.entries[quotient as usize].first < entry.first) {
                return Ok(false);
            }
            other = self.entries[other.rest as usize];
        }
        let mut unseen: Vec<MonomialId> =
            self.generators[entry.first as usize + 1..].iter().map(|g| g.1).collect();
        let mut frontier = vec![entry.rest];
        while let Some(quotient) = frontier.pop() {
            if self.entries[quotient as usize].first < entry.first {
                return Ok(false);
            }
            meter.spend(unseen.len())?;
            unseen.retain(|&generator| {
                let is_neighbour = self.monomials.find_quotient(quotient, generator).is_some();
                if is_neighbour {
                    frontier.extend(self.monomials.find_quotient(product, generator));
                }
                !is_neighbour
            });
        }
        Ok(true)
    }

    fn write_factors(&self, mut entry: Entry, factors: &mut Factors) {
        factors.clear();
        while entry.first != u32::MAX {
            match factors.last_mut() {
                Some((generator, power)) if *generator == entry.first => *power += 1,
                _ => factors.push((entry.first, 1)),
            }
            entry = self.entries[entry.rest as usize];
        }
    }
}

/// Subduces by the members of `subducer`. A table must have reached the degree of the product.
pub(super) fn subduce_with(
    subducer: &mut Subducer,
    start: &[(u32, Exponent)],
    top: Top,
    table: Option<&MonoidTable>,
    meter: &mut Meter,
) -> Result<Remainder, Error> {
    let Subducer { engine, leads, .. } = subducer;
    match table {
        Some(table) => engine.subduce(start, top, &mut TableFactorizer { table, leads }, meter),
        None => engine.subduce(start, top, leads, meter),
    }
}

/// Factors monomials of a table's last degree, in which there may be generators that it has not taken in.
struct TableFactorizer<'a> {
    table: &'a MonoidTable,
    leads: &'a Leads,
}

impl Factorizer for TableFactorizer<'_> {
    fn factor(
        &mut self,
        exponents: &[Exponent],
        factors: &mut Factors,
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let monoid = self.leads.monoid();
        let mut recent = self.table.generators.len()..monoid.len();
        meter.spend(exponents.len() + recent.len())?;
        if let Some(id) = self.table.monomials.find(exponents) {
            self.table.write_factors(self.table.entries[id as usize], factors);
        } else if let Some(index) = recent.find(|&index| monoid.generator(index) == exponents) {
            *factors = vec![(index as u32, 1)];
        } else {
            return Ok(false);
        }
        self.leads.to_elements(factors);
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use termorder_poly::Control;

    use super::*;
    use crate::relation::markov_relations;

    #[test]
    fn the_table_has_the_relations_of_a_minimal_markov_basis() {
        let (mut random, control) = (fastrand::Rng::with_seed(2), Control::new());
        let mut compared = 0;
        for _ in 0..150 {
            let mut columns: Vec<Vec<u32>> =
                (0..8).map(|_| (0..3).map(|_| random.u32(..4)).collect()).collect();
            columns.sort_by_key(|column| degree(&[1; 3], column));
            let mut monoid = Monoid::trivial(3);
            for column in &columns {
                if !monoid.contains(column, &control).unwrap() {
                    monoid.push(column);
                }
            }
            let (mut table, mut listed) = (MonoidTable::new(&[1; 3]).unwrap(), Vec::new());
            while let Some(next) = table.next_degree(&monoid).unwrap().filter(|&next| next <= 24) {
                listed.extend(table.extend(next, &mut Meter::new(&control)).unwrap());
            }
            let [listed, markov] = [listed, markov_relations(&monoid, &control).unwrap()].map(|relations| {
                let monomial =
                    |relation: &Relation| [0, 1, 2].map(|v| relation.sum(|i| monoid.generator(i)[v].into()));
                let mut monomials: Vec<_> =
                    relations.iter().map(monomial).filter(|m| m.iter().sum::<u128>() <= 24).collect();
                monomials.sort_unstable();
                monomials
            });
            assert_eq!(listed, markov, "{columns:?}");
            compared += listed.len();
        }
        assert!(compared > 500, "{compared}");
    }
}
