//! The matrix `A`, and the columns that can be set aside before any real work.

use hashbrown::HashTable;
use termorder_machine::hash::variable_hash;
use termorder_poly::{Control, Exponent, MAX_EXPONENT};

use super::faces::Tableau;
use super::moves::Moves;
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

    /// Whether the columns are known to lie on a hyperplane that misses the origin.
    fn is_standard_graded(&self, control: &Control) -> Result<bool> {
        let sums = self.sums();
        let is_constant = |row: usize| {
            let first = self.get(0)[row];
            first > 0 && (1..self.len()).all(|j| self.get(j)[row] == first)
        };
        Ok(sums.iter().all(|&sum| sum == sums[0])
            || (0..self.rows).any(is_constant)
            || Tableau::spans_ones(self, control)?)
    }
}

/// What is left of `A` once the easy columns are set aside. Minimal generators of its toric ideal, together
/// with `relations`, are minimal generators of `I_A`.
pub(super) struct Core {
    /// Nonzero and distinct.
    pub columns: Columns,
    /// The place in `A` of each of `columns`.
    pub origin: Vec<usize>,
    /// Whether every relation among `columns` is homogeneous in total degree.
    pub is_standard_graded: bool,
    /// Columns of `A` that are in no relation with `columns` or with each other.
    pub free: Vec<usize>,
    /// For each other column of `A`, a move that writes it as a sum of at most two columns.
    pub relations: Moves,
}

impl Core {
    pub fn new(all: &Columns, control: &Control) -> Result<Self> {
        control.check()?;
        let mut relations = Moves::default();
        let mut index = HashTable::with_capacity(all.len());
        let mut origin = Vec::with_capacity(all.len());
        for j in 0..all.len() {
            if all.is_zero(j) {
                relations.push_monomials(&[j], &[]);
                continue;
            }
            match index.find(all.hashes[j], |&twin| all.get(twin) == all.get(j)) {
                Some(&twin) => relations.push_monomials(&[j], &[twin]),
                None => {
                    index.insert_unique(all.hashes[j], j, |&column| all.hashes[column]);
                    origin.push(j);
                }
            }
        }
        let mut free = Vec::new();
        remove_free(all, &mut origin, &mut free, control)?;
        let mut columns = all.select(&origin);
        let mut is_standard_graded = columns.is_standard_graded(control)?;
        if !is_standard_graded && remove_sums(all, &index, &mut origin, &mut relations, control)? {
            remove_free(all, &mut origin, &mut free, control)?;
            columns = all.select(&origin);
            is_standard_graded = columns.is_standard_graded(control)?;
        }
        Ok(Self { columns, origin, is_standard_graded, free, relations })
    }

    /// A positive grading of the toric ideal.
    pub fn degrees(&self) -> Vec<u64> {
        if self.is_standard_graded { vec![1; self.columns.len()] } else { self.columns.sums() }
    }

    /// Puts column `order[j]` in place `j`.
    pub fn permute(&mut self, order: &[usize]) {
        self.columns = self.columns.select(order);
        self.origin = order.iter().map(|&j| self.origin[j]).collect();
    }
}

/// Moves to `free` each column that is alone in some row, until there is none.
fn remove_free(all: &Columns, kept: &mut Vec<usize>, free: &mut Vec<usize>, control: &Control) -> Result<()> {
    let mut counts = vec![0_u32; all.rows];
    for &j in kept.iter() {
        counts.iter_mut().zip(all.get(j)).for_each(|(count, &entry)| *count += u32::from(entry != 0));
    }
    while let Some(row) = counts.iter().position(|&count| count == 1) {
        let Some(place) = kept.iter().position(|&j| all.get(j)[row] != 0) else { break };
        let j = kept.remove(place);
        counts.iter_mut().zip(all.get(j)).for_each(|(count, &entry)| *count -= u32::from(entry != 0));
        free.push(j);
        if free.len().is_multiple_of(64) {
            control.check()?;
        }
    }
    Ok(())
}

/// Removes each column that is the sum of two, and says whether there was one.
fn remove_sums(
    all: &Columns,
    index: &HashTable<usize>,
    kept: &mut Vec<usize>,
    relations: &mut Moves,
    control: &Control,
) -> Result<bool> {
    let mut removed = vec![false; all.len()];
    for (place, &a) in kept.iter().enumerate() {
        if place % 16 == 15 {
            control.check()?;
        }
        for &b in &kept[place..] {
            let is_sum = |&sum: &usize| {
                !removed[sum]
                    && all.get(a).iter().zip(all.get(b)).map(|(a, b)| a + b).eq(all.get(sum).iter().copied())
            };
            if let Some(&sum) = index.find(all.hashes[a].wrapping_add(all.hashes[b]), is_sum) {
                removed[sum] = true;
                relations.push_monomials(&[sum], &[a, b]);
            }
        }
    }
    let before = kept.len();
    kept.retain(|&j| !removed[j]);
    Ok(kept.len() < before)
}
