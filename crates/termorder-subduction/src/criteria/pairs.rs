//! The products of at most two generators of a monoid, sorted by hash so that equal ones are neighbours.

use termorder_machine::hash::monomial_hash;
use termorder_poly::Exponent;

use crate::Monoid;
use crate::factors::Factors;
use crate::relation::Relation;
use crate::thresholds::MOST_PAIRED_GENERATORS;

/// In place of the second factor of a single generator.
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    hash: u64,
    first: u32,
    second: u32,
}

impl Pair {
    fn generators(self) -> impl Iterator<Item = usize> {
        [self.first, self.second].into_iter().filter(|&index| index != NONE).map(|index| index as usize)
    }

    fn degree(self, degrees: &[u128]) -> u128 {
        self.generators().map(|index| degrees[index]).sum()
    }

    fn exponents(self, monoid: &Monoid) -> impl Iterator<Item = u64> {
        let second = (self.second != NONE).then(|| monoid.generator(self.second as usize));
        let sum = move |(i, &e): (usize, &Exponent)| u64::from(e) + second.map_or(0, |other| other[i].into());
        monoid.generator(self.first as usize).iter().enumerate().map(sum)
    }

    fn factors(self) -> Factors {
        if self.first == self.second {
            vec![(self.first, 2)]
        } else {
            self.generators().map(|index| (index as u32, 1)).collect()
        }
    }
}

pub(crate) struct Pairs<'a> {
    monoid: &'a Monoid,
    degrees: &'a [u128],
    /// Every product of a lower degree is listed; those degrees are *low*.
    bound: u128,
    sorted: Vec<Pair>,
}

impl<'a> Pairs<'a> {
    /// The pairs of generators with these positive degrees, unless they are too many.
    pub(crate) fn new(monoid: &'a Monoid, degrees: &'a [u128]) -> Option<Self> {
        if monoid.len() > MOST_PAIRED_GENERATORS {
            return None;
        }
        let hashes: Vec<u64> =
            (0..monoid.len()).map(|index| monomial_hash(monoid.generator(index))).collect();
        let mut sorted = Vec::with_capacity(hashes.len() * (hashes.len() + 3) / 2);
        for (first, &hash) in (0..).zip(&hashes) {
            sorted.push(Pair { hash, first, second: NONE });
            let pair = |(second, &other)| Pair { hash: hash.wrapping_add(other), first, second };
            sorted.extend((0..=first).zip(&hashes).map(pair));
        }
        sorted.sort_unstable_by_key(|pair| pair.hash);
        Some(Self { monoid, degrees, bound: degrees.iter().min().map_or(0, |least| 3 * least), sorted })
    }

    /// At least the number of products of low degree that repeat an earlier one.
    pub(crate) fn low_repeats_by_hash(&self) -> usize {
        let repeats = self.sorted.windows(2).filter(|two| two[0].hash == two[1].hash);
        repeats.filter(|two| two[1].degree(self.degrees) < self.bound).count()
    }

    /// Relations that generate all those among the pairs, perhaps without those of low degree; and how many
    /// of the products of low degree that were looked at repeat an earlier one.
    pub(crate) fn relations(&self, with_low: bool) -> (Vec<Relation>, usize) {
        let (mut relations, mut low_repeats) = (Vec::new(), 0);
        for run in self.sorted.chunk_by(|a, b| a.hash == b.hash) {
            for (position, &pair) in run.iter().enumerate().skip(1) {
                let is_low = pair.degree(self.degrees) < self.bound;
                let equals = |other: &&Pair| pair.exponents(self.monoid).eq(other.exponents(self.monoid));
                if (with_low || !is_low)
                    && let Some(&other) = run[..position].iter().find(equals)
                {
                    low_repeats += usize::from(is_low);
                    // With a common factor it is a multiple of a relation between two generators.
                    if pair.generators().all(|index| other.generators().all(|own| own != index)) {
                        let (left, right) = (pair.min(other).factors(), pair.max(other).factors());
                        relations.push(Relation { left, right });
                    }
                }
            }
        }
        (relations, low_repeats)
    }
}
