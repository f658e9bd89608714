//! A flag of faces of the cone of the columns, found by Gaussian elimination with no linear program.
//!
//! Every column of the tableau is lexicographically positive. Scale each so that its first nonzero entry
//! is 1: the least then spans an extreme ray. Pivoting on it divides the cone by that ray, and leaves every
//! column that is not on the ray lexicographically positive.

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_poly::Control;

use super::columns::Columns;
use super::mask::Mask;
use super::moves::Overflow;
use crate::Result;

/// Integer rows with the same kernel as the columns have modulo the rays so far. Used rows are zero.
#[derive(Clone)]
pub(super) struct Tableau {
    width: usize,
    entries: Vec<i64>,
}

impl Tableau {
    /// `above`, which must be whole rows in the row space of `columns`, over the rows of `columns`.
    fn new(columns: &Columns, mut above: Vec<i64>) -> Self {
        let (width, start) = (columns.len(), above.len());
        above.resize(start + width * columns.rows, 0);
        for j in 0..width {
            for (row, &entry) in columns.get(j).iter().enumerate() {
                above[start + row * width + j] = entry.into();
            }
        }
        Self { width, entries: above }
    }

    /// A tableau whose first ray is that of column `favourite` if all columns are 0/1 vectors of one
    /// degree, and otherwise lies near it. `degrees` is a positive grading.
    pub fn favouring(columns: &Columns, degrees: &[u64], favourite: usize) -> Self {
        let mut above = Vec::with_capacity(columns.len() * (columns.rows + 2));
        above.extend(degrees.iter().map(|&degree| degree.cast_signed()));
        above.extend((0..columns.len()).map(|j| {
            let terms = columns.get(j).iter().zip(columns.get(favourite));
            terms.map(|(&entry, &near)| if near == 0 { entry.into() } else { -i64::from(entry) }).sum::<i64>()
        }));
        Self::new(columns, above)
    }

    /// Whether `(1, ..., 1)` is in the row space. Overflow counts as no.
    pub fn spans_ones(columns: &Columns, control: &Control) -> Result<bool> {
        let mut tableau = Self::new(columns, vec![1; columns.len()]);
        for j in 0..columns.len() {
            if j % 16 == 15 {
                control.check()?;
            }
            match (1..=columns.rows).find(|&row| tableau.row(row)[j] != 0) {
                Some(row) if tableau.pivot(row, j, j..columns.len()).is_err() => return Ok(false),
                None if tableau.row(0)[j] != 0 => return Ok(false),
                _ => {}
            }
        }
        Ok(true)
    }

    fn height(&self) -> usize {
        self.entries.len() / self.width
    }

    fn row(&self, row: usize) -> &[i64] {
        &self.entries[row * self.width..][..self.width]
    }

    /// Clears `column` with `row`, and then `row` itself. Only the columns `live` are kept up to date.
    fn pivot(
        &mut self,
        row: usize,
        column: usize,
        live: impl Iterator<Item = usize> + Clone,
    ) -> Result<(), Overflow> {
        let (start, pivot) = (row * self.width, self.row(row)[column]);
        for other in (0..self.height()).map(|other| other * self.width).filter(|&other| other != start) {
            let factor = self.entries[other + column];
            if factor == 0 {
                continue;
            }
            for j in live.clone() {
                let value = i128::from(pivot) * i128::from(self.entries[other + j])
                    - i128::from(factor) * i128::from(self.entries[start + j]);
                self.entries[other + j] =
                    i64::try_from(value).ok().filter(|&v| v != i64::MIN).ok_or(Overflow)?;
            }
            if live.clone().any(|j| self.entries[other + j].unsigned_abs() > 1 << 8) {
                let content = live.clone().fold(0, |gcd, j| self.entries[other + j].unsigned_abs().gcd(gcd));
                live.clone().for_each(|j| self.entries[other + j] /= content.cast_signed());
            }
        }
        self.entries[start..][..self.width].fill(0);
        Ok(())
    }

    /// The next ray of the cone of the columns `live`, of which there must be one.
    pub fn ray<const W: usize>(&self, live: Mask<W>) -> Ray<W> {
        let mut members = live;
        let mut leading = 0;
        for (index, row) in self.entries.chunks(self.width).enumerate() {
            let zeros: Mask<W> = members.iter().filter(|&j| row[j] == 0).collect();
            if zeros.is_empty() {
                leading = index;
                break;
            }
            members = zeros;
        }
        let scale = self.row(leading);
        for row in self.entries.chunks(self.width).skip(leading + 1) {
            let Some(mut least) = members.first().filter(|_| members.only().is_none()) else { break };
            for j in members.without(least).iter() {
                let cross = |a: usize, b: usize| i128::from(row[a]) * i128::from(scale[b]);
                match cross(j, least).cmp(&cross(least, j)) {
                    std::cmp::Ordering::Less => (least, members) = (j, members - Mask::below(j)),
                    std::cmp::Ordering::Equal => {}
                    std::cmp::Ordering::Greater => members = members.without(j),
                }
            }
        }
        Ray {
            members,
            pivot: members.iter().min_by_key(|&j| scale[j]).expect("a ray has a column"),
            row: leading,
        }
    }

    /// Divides the cone of the columns `live` by its `ray`.
    pub fn contract<const W: usize>(&mut self, ray: &Ray<W>, live: Mask<W>) -> Result<(), Overflow> {
        self.pivot(ray.row, ray.pivot, live.iter())
    }

    /// Puts column `order[j]` in place `j`.
    pub fn permute(&mut self, order: &[usize]) {
        let mut old = vec![0; self.width];
        for row in self.entries.chunks_mut(self.width) {
            old.copy_from_slice(row);
            row.iter_mut().zip(order).for_each(|(entry, &j)| *entry = old[j]);
        }
    }
}

/// An extreme ray of the cone.
pub(super) struct Ray<const W: usize> {
    /// The columns on it.
    pub members: Mask<W>,
    /// The shortest of them.
    pub pivot: usize,
    row: usize,
}
