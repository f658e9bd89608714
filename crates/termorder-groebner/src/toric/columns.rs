//! The matrix `A`.

use termorder_machine::hash::variable_hash;
use termorder_poly::{Exponent, MAX_EXPONENT};

use crate::{Error, Result};

/// The columns in one array, each with a hash that is additive: the hash of a sum is the sum of the hashes.
#[derive(Default)]
pub(super) struct Columns {
    pub rows: usize,
    entries: Vec<Exponent>,
    pub hashes: Vec<u64>,
}

impl Columns {
    pub fn new(columns: &[impl AsRef<[Exponent]>]) -> Result<Self> {
        let rows = columns.first().map_or(0, |column| column.as_ref().len());
        let keys: Vec<u64> = (0..rows).map(variable_hash).collect();
        let mut entries = Vec::with_capacity(rows * columns.len());
        let mut hashes = Vec::with_capacity(columns.len());
        for column in columns.iter().map(AsRef::as_ref) {
            Error::check_length(rows, column.len())?;
            entries.extend_from_slice(column);
            let terms = column.iter().zip(&keys).map(|(&entry, key)| key.wrapping_mul(entry.into()));
            hashes.push(terms.fold(0, u64::wrapping_add));
        }
        if entries.iter().fold(0, |all, entry| all | entry) > MAX_EXPONENT {
            return Err(Error::EXPONENT_OVERFLOW);
        }
        Ok(Self { rows, entries, hashes })
    }

    pub fn len(&self) -> usize {
        self.hashes.len()
    }

    #[inline]
    pub fn get(&self, column: usize) -> &[Exponent] {
        &self.entries[column * self.rows..][..self.rows]
    }

    pub fn is_zero(&self, column: usize) -> bool {
        self.hashes[column] == 0 && self.get(column).iter().all(|&entry| entry == 0)
    }

    pub fn sums(&self) -> Vec<u64> {
        (0..self.len()).map(|j| self.get(j).iter().map(|&entry| u64::from(entry)).sum()).collect()
    }

    pub fn select(&self, chosen: &[usize]) -> Self {
        let mut entries = Vec::with_capacity(self.rows * chosen.len());
        chosen.iter().for_each(|&j| entries.extend_from_slice(self.get(j)));
        Self { rows: self.rows, entries, hashes: chosen.iter().map(|&j| self.hashes[j]).collect() }
    }

    /// Whether two pairs of columns have the same sum. Such a sum fits an exponent's type.
    #[inline]
    pub fn pairs_agree(&self, [a, b]: [usize; 2], [c, d]: [usize; 2]) -> bool {
        let (left, right) = (self.get(a).iter().zip(self.get(b)), self.get(c).iter().zip(self.get(d)));
        left.zip(right).fold(0, |all, ((a, b), (c, d))| all | (a + b) ^ (c + d)) == 0
    }

    /// Whether two triples of columns have the same sum.
    pub fn triples_agree(&self, left: [usize; 3], right: [usize; 3]) -> bool {
        let (left, right) = (left.map(|j| self.get(j)), right.map(|j| self.get(j)));
        let sum = |columns: &[&[Exponent]; 3], row: usize| {
            u64::from(columns[0][row] + columns[1][row]) + u64::from(columns[2][row])
        };
        (0..self.rows).all(|row| sum(&left, row) == sum(&right, row))
    }
}
