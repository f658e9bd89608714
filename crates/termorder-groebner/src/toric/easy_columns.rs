//! The columns that can be set aside before any real work.

use hashbrown::HashTable;
use termorder_poly::Control;

use super::columns::Columns;
use super::faces::Tableau;
use super::moves::Moves;
use crate::Result;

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
        let mut is_standard_graded = lie_on_hyperplane(&columns, control)?;
        if !is_standard_graded && remove_sums(all, &index, &mut origin, &mut relations, control)? {
            remove_free(all, &mut origin, &mut free, control)?;
            columns = all.select(&origin);
            is_standard_graded = lie_on_hyperplane(&columns, control)?;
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

/// Whether the columns are known to lie on a hyperplane that misses the origin.
fn lie_on_hyperplane(columns: &Columns, control: &Control) -> Result<bool> {
    let sums = columns.sums();
    let is_constant = |row: usize| {
        let first = columns.get(0)[row];
        first > 0 && (1..columns.len()).all(|j| columns.get(j)[row] == first)
    };
    Ok(sums.iter().all(|&sum| sum == sums[0])
        || (0..columns.rows).any(is_constant)
        || Tableau::spans_ones(columns, control)?)
}
