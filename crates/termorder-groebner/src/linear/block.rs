//! Sixteen dense rows under reduction, swept once from left to right.

use std::sync::Mutex;

use termorder_poly::Control;

use super::kernel::{Lanes, Modulus};
use super::matrix::Matrix;
use crate::Result;

/// Dense arrays of zeros, kept from one sweep to the next.
#[derive(Default)]
pub(super) struct Pool(Mutex<Vec<Vec<Lanes>>>);

pub(super) struct Block<'a, M> {
    modulus: M,
    dense: Vec<Lanes>,
    width: usize,
    /// All columns before this one are zero.
    cursor: usize,
    /// If the matrix is very sparse, a bit for each column that may not be zero.
    touched: Option<Vec<u64>>,
    work: usize,
    pool: &'a Pool,
    control: &'a Control,
}

impl<'a, M: Modulus> Block<'a, M> {
    pub(super) fn new(modulus: M, matrix: &Matrix, pool: &'a Pool, control: &'a Control) -> Result<Self> {
        control.check()?;
        let width = matrix.width;
        let mut dense = pool.0.lock().ok().and_then(|mut free| free.pop()).unwrap_or_default();
        dense.resize(dense.len().max(width), Lanes::default());
        let is_sparse = matrix.entries < 24 * (matrix.pivots.len() + matrix.rows.len());
        let touched = is_sparse.then(|| vec![0; width.div_ceil(64)]);
        Ok(Self { modulus, dense, width, cursor: width, touched, work: 0, pool, control })
    }

    /// Puts a row into an empty lane.
    pub(super) fn load(&mut self, lane: usize, columns: &[u32], coefficients: &[M::Word]) {
        for (&column, &coefficient) in columns.iter().zip(coefficients) {
            self.dense[column as usize].0[lane] = coefficient.into();
            self.cursor = self.cursor.min(column as usize);
        }
        self.touch(columns);
    }

    /// Makes the sweep start from the first column.
    pub(super) fn rewind(&mut self) {
        self.cursor = 0;
    }

    /// Subtracts from each lane its residue in `factors` times a row that lies past the cursor.
    #[inline]
    pub(super) fn subtract(
        &mut self,
        factors: &Lanes,
        columns: &[u32],
        coefficients: &[M::Word],
    ) -> Result<()> {
        debug_assert!(columns.iter().all(|&column| column as usize >= self.cursor));
        self.modulus.subtract(&mut self.dense, factors, columns, coefficients);
        self.touch(columns);
        self.work += columns.len();
        if self.work > 1 << 18 {
            self.work = 0;
            self.control.check()?;
        }
        Ok(())
    }

    #[inline]
    fn touch(&mut self, columns: &[u32]) {
        if let Some(touched) = &mut self.touched {
            columns.iter().for_each(|&column| touched[column as usize / 64] |= 1 << (column % 64));
        }
    }

    /// The first column from `start` on that may not be zero.
    #[inline]
    fn next_candidate(&self, start: usize) -> Option<usize> {
        let Some(touched) = &self.touched else { return (start < self.width).then_some(start) };
        let (mut word, mut bits) = (start / 64, touched.get(start / 64)? & u64::MAX << (start % 64));
        while bits == 0 {
            word += 1;
            bits = *touched.get(word)?;
        }
        Some(64 * word + bits.trailing_zeros() as usize)
    }

    /// Takes out the next column that has a nonzero residue.
    #[inline]
    pub(super) fn take_next(&mut self) -> Option<(usize, Lanes)> {
        while let Some(start) = self.next_candidate(self.cursor) {
            self.cursor = if self.touched.is_some() { start + 1 } else { self.width };
            if let Some((offset, values)) = self.modulus.take_next(&mut self.dense[start..self.cursor]) {
                self.cursor = start + offset + 1;
                return Some((start + offset, values));
            }
        }
        // Only an array that was swept to the end is all zeros again.
        if let Ok(mut free) = self.pool.0.lock()
            && !self.dense.is_empty()
        {
            free.push(std::mem::take(&mut self.dense));
        }
        self.cursor = self.width;
        None
    }

    /// The nonzero residues that are left in one lane, with their columns.
    pub(super) fn rest_of(&self, lane: usize) -> impl Iterator<Item = (u32, u64)> {
        let columns =
            std::iter::successors(self.next_candidate(self.cursor), |&c| self.next_candidate(c + 1));
        let entry = move |column: usize| (column as u32, self.modulus.residue(self.dense[column].0[lane]));
        columns.map(entry).filter(|&(_, residue)| residue != 0)
    }
}
