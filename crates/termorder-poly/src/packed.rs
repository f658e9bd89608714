//! Interned monomials, packed into words. The engines of other crates share this; it is not a stable interface.
//!
//! Each exponent has a field of 4, 8, 16 or 32 bits whose top bit, the guard, is clear. A product is then a
//! sum of words, and divisibility a subtraction that leaves the guards standing. When a product reaches a
//! guard, the whole table is repacked with wider fields, and identifiers stay valid. With 32 bits the guard is
//! the limit on exponents.

use std::cmp::Ordering;

use hashbrown::HashTable;
use termorder_machine::hash::words_hash;

use crate::Exponent;

/// A monomial of a [`Monomials`] table. Identifiers count up from 0.
pub type MonomialId = u32;

/// A table holds at most this many words, which are 4 GB.
const MOST_WORDS: usize = 1 << 29;

/// Why a monomial could not be put into a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    /// An exponent passes [`MAX_EXPONENT`](crate::MAX_EXPONENT).
    Exponent,
    /// The table is full.
    Table,
}

/// A table that gives each monomial a number.
#[derive(Clone, Debug)]
pub struct Monomials {
    /// The variables in the order of their fields, from the top of the first word on.
    layout: Vec<usize>,
    field_bits: u32,
    /// The number of words of each monomial.
    width: usize,
    guards: u64,
    words: Vec<u64>,
    index: HashTable<MonomialId>,
    most_monomials: usize,
    /// The words of the monomial that is being looked up.
    wanted: Vec<u64>,
}

#[inline(always)]
fn record(words: &[u64], width: usize, monomial: MonomialId) -> &[u64] {
    &words[monomial as usize * width..][..width]
}

/// Writes `exponents` to `words`, and says whether they fit the fields.
#[inline]
fn pack(layout: &[usize], field_bits: u32, exponents: &[Exponent], words: &mut [u64]) -> bool {
    if exponents.iter().fold(0, |all, e| all | e) >> (field_bits - 1) != 0 {
        return false;
    }
    for (word, variables) in words.iter_mut().zip(layout.chunks(64 >> field_bits.trailing_zeros())) {
        let exponent = |&variable: &usize| exponents.get(variable).map_or(0, |&e| u64::from(e));
        let packed = variables.iter().map(exponent).fold(0, |word, e| word << field_bits | e);
        *word = packed << (64 - field_bits * variables.len() as u32);
    }
    true
}

impl Monomials {
    /// An empty table for at most `most_monomials`, with the variables in their own order and the narrowest fields.
    pub fn new(variables: usize, most_monomials: usize) -> Self {
        Self::with_fields((0..variables).collect(), 4, most_monomials)
    }

    /// An empty table whose words compare the exponents of the variables `layout`, a permutation, in turn.
    pub fn with_layout(layout: Vec<usize>) -> Self {
        Self::with_fields(layout, 8, MOST_WORDS)
    }

    fn with_fields(layout: Vec<usize>, field_bits: u32, most_monomials: usize) -> Self {
        let width = layout.len().div_ceil(64 / field_bits as usize).max(1);
        let guards = (u64::MAX / ((1 << field_bits) - 1)) << (field_bits - 1);
        let (words, index, wanted) = (Vec::new(), HashTable::new(), vec![0; width]);
        Self { layout, field_bits, width, guards, words, index, most_monomials, wanted }
    }

    /// The number of monomials.
    #[expect(clippy::len_without_is_empty, reason = "no caller asks that")]
    #[inline]
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.layout.len()
    }

    /// The number of words that the monomials take.
    pub fn size(&self) -> usize {
        self.words.len()
    }

    /// The width of a field. It changes when the table is repacked.
    #[inline]
    pub fn field_bits(&self) -> u32 {
        self.field_bits
    }

    /// The packed exponents of a monomial.
    #[inline]
    pub fn words(&self, monomial: MonomialId) -> &[u64] {
        record(&self.words, self.width, monomial)
    }

    /// Writes the exponents of `monomial` to `exponents`, which has an entry for each variable.
    #[inline]
    pub fn unpack(&self, monomial: MonomialId, exponents: &mut [Exponent]) {
        let fields = self.layout.chunks(64 >> self.field_bits.trailing_zeros());
        for (&(mut word), variables) in self.words(monomial).iter().zip(fields) {
            for &variable in variables {
                exponents[variable] = (word >> (64 - self.field_bits)) as Exponent;
                word <<= self.field_bits;
            }
        }
    }

    /// The exponents of a monomial.
    pub fn exponents(&self, monomial: MonomialId) -> Vec<Exponent> {
        let mut exponents = vec![0; self.layout.len()];
        self.unpack(monomial, &mut exponents);
        exponents
    }

    /// Interns a monomial. Variables past the end of `exponents` have the exponent 0.
    pub fn intern(&mut self, exponents: &[Exponent]) -> Result<MonomialId, Overflow> {
        while !pack(&self.layout, self.field_bits, exponents, &mut self.wanted) {
            self.widen()?;
        }
        self.intern_wanted()
    }

    /// The identifier of a monomial, if it is in the table.
    pub fn find(&self, exponents: &[Exponent]) -> Option<MonomialId> {
        self.with_scratch(|words| {
            pack(&self.layout, self.field_bits, exponents, words).then(|| self.find_words(words))?
        })
    }

    /// `a * b`
    #[inline]
    pub fn product(&mut self, a: MonomialId, b: MonomialId) -> Result<MonomialId, Overflow> {
        while self.want_combination(a, b, |a, b| a + b) & self.guards != 0 {
            self.widen()?;
        }
        self.intern_wanted()
    }

    /// `a / b`, where `b` divides `a`.
    #[inline]
    pub fn quotient(&mut self, a: MonomialId, b: MonomialId) -> Result<MonomialId, Overflow> {
        debug_assert!(self.divides(b, a));
        self.want_combination(a, b, |a, b| a - b);
        self.intern_wanted()
    }

    /// The identifier of `a / b`, if that is a monomial and is in the table.
    #[inline]
    pub fn find_quotient(&self, a: MonomialId, b: MonomialId) -> Option<MonomialId> {
        self.with_scratch(|words| {
            for ((word, a), b) in words.iter_mut().zip(self.words(a)).zip(self.words(b)) {
                *word = ((a | self.guards) - b) ^ self.guards;
                if *word & self.guards != 0 {
                    return None;
                }
            }
            self.find_words(words)
        })
    }

    /// The least common multiple.
    pub fn lcm(&mut self, a: MonomialId, b: MonomialId) -> Result<MonomialId, Overflow> {
        let (guards, bits) = (self.guards, self.field_bits);
        self.want_combination(a, b, |a, b| {
            let difference = (a | guards) - b;
            let a_is_larger = difference & guards;
            b + (difference & (a_is_larger - (a_is_larger >> (bits - 1))))
        });
        self.intern_wanted()
    }

    /// Whether `a` divides `b`.
    #[inline]
    pub fn divides(&self, a: MonomialId, b: MonomialId) -> bool {
        let standing = self.words(a).iter().zip(self.words(b)).map(|(a, b)| (b | self.guards) - a);
        standing.fold(self.guards, |all, word| all & word) == self.guards
    }

    /// Bits that say which exponents reach 1, 2, ..., so that a divisor has a subset. They change with the packing.
    #[inline]
    pub fn divisibility_mask(&self, monomial: MonomialId) -> u64 {
        let ones = self.guards >> (self.field_bits - 1);
        let thresholds = (8 / self.width).max(1) as u64;
        let (mut mask, mut place) = (0, 0);
        for word in self.words(monomial) {
            for threshold in 1..=thresholds {
                mask |= (((word | self.guards) - ones * threshold) & self.guards)
                    >> (place & (self.field_bits - 1));
                place += 1;
            }
        }
        mask
    }

    /// Compares by the first variable of the layout whose exponents differ. The larger exponent wins.
    #[inline]
    pub fn compare_lex(&self, a: MonomialId, b: MonomialId) -> Ordering {
        self.words(a).cmp(self.words(b))
    }

    /// Compares by the last variable of the layout whose exponents differ. The smaller exponent wins.
    #[inline]
    pub fn compare_reverse_lex(&self, a: MonomialId, b: MonomialId) -> Ordering {
        let mut pairs = self.words(a).iter().zip(self.words(b));
        pairs.rfind(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| {
            let field = ((1 << self.field_bits) - 1) << ((a ^ b).trailing_zeros() & !(self.field_bits - 1));
            (b & field).cmp(&(a & field))
        })
    }

    /// Lends the words of one monomial to a look-up that may run on several threads at once.
    #[inline(always)]
    fn with_scratch<T>(&self, look_up: impl FnOnce(&mut [u64]) -> T) -> T {
        let (mut short, mut long) = ([0; 4], Vec::new());
        look_up(short.get_mut(..self.width).unwrap_or_else(|| {
            long.resize(self.width, 0);
            &mut long
        }))
    }

    /// Combines two monomials, word by word, to the wanted one. Returns the union of its words.
    #[inline(always)]
    fn want_combination(&mut self, a: MonomialId, b: MonomialId, combine: impl Fn(u64, u64) -> u64) -> u64 {
        if let [word] = &mut self.wanted[..] {
            *word = combine(self.words[a as usize], self.words[b as usize]);
            return *word;
        }
        let (a, b, mut union) = (record(&self.words, self.width, a), record(&self.words, self.width, b), 0);
        for ((word, &a), &b) in self.wanted.iter_mut().zip(a).zip(b) {
            *word = combine(a, b);
            union |= *word;
        }
        union
    }

    #[inline(always)]
    fn find_words(&self, words: &[u64]) -> Option<MonomialId> {
        match *words {
            [word] => self.index.find(words_hash(&[word]), |&id| self.words[id as usize] == word),
            _ => self
                .index
                .find(words_hash(words), |&id| self.words(id).iter().zip(words).all(|(a, b)| a == b)),
        }
        .copied()
    }

    #[inline(always)]
    fn intern_wanted(&mut self) -> Result<MonomialId, Overflow> {
        self.find_words(&self.wanted).map_or_else(|| self.insert_wanted(), Ok)
    }

    fn insert_wanted(&mut self) -> Result<MonomialId, Overflow> {
        if self.len() >= self.most_monomials || self.words.len() >= MOST_WORDS {
            return Err(Overflow::Table);
        }
        let id = self.len() as MonomialId;
        if self.len() == self.index.capacity() {
            self.grow();
        }
        self.words.extend_from_slice(&self.wanted);
        self.index.insert_unique(words_hash(&self.wanted), id, |&id| {
            words_hash(record(&self.words, self.width, id))
        });
        Ok(id)
    }

    /// Builds a larger index. Going by identifier reads the words in order, which the table's own growth does not.
    #[cold]
    fn grow(&mut self) {
        let hash = |&id: &MonomialId| words_hash(record(&self.words, self.width, id));
        let mut index = HashTable::with_capacity((2 * self.len()).max(100));
        for id in 0..self.len() as MonomialId {
            index.insert_unique(hash(&id), id, hash);
        }
        self.index = index;
    }

    /// Doubles the size of the fields.
    #[cold]
    fn widen(&mut self) -> Result<(), Overflow> {
        if self.field_bits == 32 {
            return Err(Overflow::Exponent);
        }
        let mut wider = Self::with_fields(self.layout.clone(), 2 * self.field_bits, self.most_monomials);
        let mut exponents = vec![0; self.layout.len()];
        for id in 0..self.len() as MonomialId {
            self.unpack(id, &mut exponents);
            wider.intern(&exponents)?;
        }
        *self = wider;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use termorder_machine::hash::Stream;

    use super::*;
    use crate::MAX_EXPONENT;

    #[test]
    fn packed_operations_agree_with_plain_ones_through_every_width() {
        for variables in [2, 19] {
            let (mut random, mut table) = (Stream::default(), Monomials::new(variables, usize::MAX));
            for bits in (1..30).flat_map(|bits| [bits; 20]) {
                let mut entry = |_| (random.below(1 << bits) * random.below(2)) as u32;
                let [a, b] = [(); 2].map(|()| (0..variables).map(&mut entry).collect::<Vec<_>>());
                let each =
                    |f: fn(u32, u32) -> u32| a.iter().zip(&b).map(|(&a, &b)| f(a, b)).collect::<Vec<_>>();
                let (i, j) = (table.intern(&a).unwrap(), table.intern(&b).unwrap());
                let (product, lcm) = (table.product(i, j).unwrap(), table.lcm(i, j).unwrap());
                assert_eq!(table.find(&each(|a, b| a + b)), Some(product));
                assert_eq!(table.exponents(lcm), each(u32::max));
                assert_eq!((table.find_quotient(product, j), table.quotient(product, i)), (Some(i), Ok(j)));
                assert_eq!(table.divides(i, j), lcm == j);
                assert_eq!(table.find_quotient(j, product).is_some(), j == product);
                assert_eq!(table.divisibility_mask(i) & !table.divisibility_mask(lcm), 0);
                assert_eq!(table.compare_lex(i, j), a.cmp(&b));
                assert_eq!(table.compare_reverse_lex(i, j), b.iter().rev().cmp(a.iter().rev()));
            }
            let largest = table.intern(&vec![MAX_EXPONENT; variables]).unwrap();
            assert_eq!(table.product(largest, largest), Err(Overflow::Exponent));
        }
    }

    #[test]
    fn a_full_table_takes_no_more() {
        let mut table = Monomials::new(1, 2);
        assert_eq!([1, 2, 3, 1].map(|e| table.intern(&[e])), [Ok(0), Ok(1), Err(Overflow::Table), Ok(0)]);
    }
}
