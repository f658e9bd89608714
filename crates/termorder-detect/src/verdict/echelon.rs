//! The reduced echelon form of a small integer matrix. With primitive rows it names the kernel exactly.

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_control::{Control, Stopped};
use termorder_poly::Exponent;

/// Entries stay below this, so that a sum of two products fits.
const LIMIT: u32 = 1 << 15;

#[derive(PartialEq, Eq)]
pub(crate) enum Reduction {
    Reduced,
    /// The columns up to this one show that the rank is below the one asked for.
    RankTooLow(usize),
    EntriesTooLarge,
}

#[derive(Clone, Default)]
pub(crate) struct Echelon {
    /// The entries, row by row. After a reduction only the nonzero rows are left.
    entries: Vec<i32>,
    columns: usize,
    pivot_row: Vec<i32>,
}

fn make_primitive(row: &mut [i32]) {
    let content = row.iter().fold(0, |content, entry| entry.unsigned_abs().gcd(content)) as i32;
    if content > 1 {
        row.iter_mut().for_each(|entry| *entry /= content);
    }
}

/// A number that is at least the size of each entry, and is below a power of two if they all are.
fn size(entries: &[i32]) -> u32 {
    entries.iter().fold(0, |size, entry| size | entry.unsigned_abs())
}

impl Echelon {
    pub(crate) fn rows(&self) -> &[i32] {
        &self.entries
    }

    pub(crate) fn load_columns<'a>(
        &mut self,
        rows: usize,
        count: usize,
        columns: impl Iterator<Item = &'a [Exponent]>,
    ) {
        self.columns = count;
        self.entries.clear();
        self.entries.resize(rows * count, 0);
        for (column, exponents) in columns.enumerate() {
            for (row, &exponent) in exponents.iter().enumerate() {
                self.entries[row * count + column] = exponent as i32;
            }
        }
    }

    /// Becomes `other` with its column `order[i]` in place `i`.
    pub(crate) fn load_permuted(&mut self, other: &Self, order: &[usize]) {
        self.columns = other.columns;
        self.entries.clear();
        for row in other.entries.chunks_exact(other.columns) {
            self.entries.extend(order.iter().map(|&column| row[column]));
        }
    }

    /// Reduces the matrix, unless its rank turns out to be below `least_rank`.
    pub(crate) fn reduce(&mut self, least_rank: usize, control: &Control) -> Result<Reduction, Stopped> {
        let (columns, mut rank, mut largest) = (self.columns, 0, size(&self.entries));
        let rows = self.entries.len() / columns;
        for column in 0..columns {
            if largest >= LIMIT {
                break;
            }
            let height = |row: usize| self.entries[row * columns + column].unsigned_abs();
            if let Some(row) = (rank..rows).filter(|&row| height(row) != 0).min_by_key(|&row| height(row)) {
                if self.entries.len() > 1 << 14 {
                    control.check()?;
                }
                largest = self.eliminate(rank, row, column);
                rank += 1;
            } else if rank + (columns - column - 1) < least_rank {
                return Ok(Reduction::RankTooLow(column));
            }
        }
        self.entries.truncate(rank * columns);
        Ok(if largest < LIMIT { Reduction::Reduced } else { Reduction::EntriesTooLarge })
    }

    /// Moves `row` to place `rank` and clears `column` with it. Returns a bound on the changed entries.
    /// A row with a pivot stays primitive: its pivot is 1, or it is divided by its content.
    fn eliminate(&mut self, rank: usize, row: usize, column: usize) -> u32 {
        let columns = self.columns;
        self.pivot_row.clear();
        let sign = self.entries[row * columns + column].signum();
        self.pivot_row.extend(self.entries[row * columns..][..columns].iter().map(|entry| entry * sign));
        if self.pivot_row[column] != 1 {
            make_primitive(&mut self.pivot_row);
        }
        self.entries.copy_within(rank * columns..(rank + 1) * columns, row * columns);
        let (pivot, mut largest) = (self.pivot_row[column], 0);
        for (index, other) in self.entries.chunks_exact_mut(columns).enumerate() {
            let factor = other[column];
            if index == rank {
                other.copy_from_slice(&self.pivot_row);
            } else if factor != 0 {
                let pairs = other.iter_mut().zip(&self.pivot_row);
                // Nearly all pivots and factors are units, and a vector sum is much faster than a product.
                match (pivot, factor) {
                    (1, 1) => pairs.for_each(|(a, b)| *a -= b),
                    (1, -1) => pairs.for_each(|(a, b)| *a += b),
                    _ => pairs.for_each(|(a, b)| *a = *a * pivot - factor * b),
                }
                if pivot != 1 || (index < rank && other.iter().find(|&&entry| entry != 0) != Some(&1)) {
                    make_primitive(other);
                }
                largest |= size(other);
            }
        }
        largest
    }

    /// Writes the reduced matrix without loss, and never as nothing. Most entries are 0, 1 or -1, so each takes two
    /// bits, and the larger ones follow in full.
    pub(crate) fn write_key(&self, key: &mut Vec<u8>) {
        let code = |entry: &i32| (entry.wrapping_add(1) as u32).min(3) as u8;
        key.extend((self.entries.len() as u64).to_le_bytes());
        key.extend(
            self.entries.chunks(4).map(|four| four.iter().fold(0, |byte, entry| byte << 2 | code(entry))),
        );
        if size(&self.entries) > 1 {
            let large = self.entries.iter().filter(|entry| code(entry) == 3);
            key.extend(large.flat_map(|&entry| (entry as i16).to_le_bytes()));
        }
    }
}
