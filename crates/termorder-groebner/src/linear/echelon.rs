//! Remainders and echelon forms modulo a prime.
//!
//! Blocks of rows are reduced on all threads. The first to reach a free column with a nonzero entry makes
//! that row its pivot, and everybody uses it from then on. Which rows become pivots depends on the timing,
//! but the reduced echelon form does not.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use termorder_poly::Control;

use super::block::{Block, Pool};
use super::kernel::{LANES, Modulus};
use super::matrix::{Matrix, Row};
use crate::Result;
use crate::parallel::map_all;

/// A row with coefficients of its own.
pub(super) struct SparseRow<W> {
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: Vec<W>,
}

/// A row of an echelon form.
pub(super) struct Pivot<W> {
    pub(super) lead: u32,
    pub(super) tail: SparseRow<W>,
    /// The row of the matrix that gave this pivot. These rows alone have the same echelon form.
    pub(super) source: usize,
}

/// A matrix with the coefficients of its elements modulo one prime.
pub(super) struct Image<'a, M: Modulus> {
    pub(super) modulus: M,
    pub(super) matrix: &'a Matrix,
    pub(super) elements: &'a [Vec<M::Word>],
    pub(super) pool: &'a Pool,
    pub(super) control: &'a Control,
}

impl<'a, M: Modulus> Image<'a, M> {
    /// A block with up to sixteen rows in it.
    pub(super) fn block<'r>(&self, rows: impl IntoIterator<Item = &'r Row>) -> Result<Block<'a, M>> {
        let mut block = Block::new(self.modulus, self.matrix, self.pool, self.control)?;
        for (lane, row) in rows.into_iter().enumerate() {
            block.load(lane, &row.columns, row.coefficients(self.elements));
        }
        Ok(block)
    }

    /// The reduced echelon form of the remainders of `rows`, whose rank is at most `enough`.
    pub(super) fn echelon(&self, rows: &[usize], enough: usize) -> Result<Vec<Pivot<M::Word>>> {
        let (matrix, field) = (self.matrix, self.modulus.field());
        let first_free = matrix.pivots.len();
        let found: Vec<OnceLock<Pivot<M::Word>>> =
            (first_free..matrix.width).map(|_| OnceLock::new()).collect();
        let (next_block, rank) = (AtomicUsize::new(0), AtomicUsize::new(0));
        let workers = rayon::current_num_threads().min(rows.len().div_ceil(LANES));
        map_all(0..workers, matrix.is_heavy(), &|_| {
            while rank.load(Ordering::Relaxed) < enough
                && let Some(sources) = rows.chunks(LANES).nth(next_block.fetch_add(1, Ordering::Relaxed))
            {
                let mut block = self.block(sources.iter().map(|&row| &matrix.rows[row]))?;
                while let Some((column, values)) = block.take_next() {
                    if let Some(pivot) = matrix.pivots.get(column) {
                        block.subtract(&values, &pivot.columns, pivot.coefficients(self.elements))?;
                        continue;
                    }
                    let pivot = found[column - first_free].get_or_init(|| {
                        rank.fetch_add(1, Ordering::Relaxed);
                        let lane =
                            values.0.iter().position(|&value| value != 0).expect("the column is not zero");
                        let inverse = field.inverse(values.0[lane]).expect("a pivot is not zero");
                        let scaled = |(column, value)| (column, M::word(field.mul(value, inverse)));
                        let (columns, coefficients) = block.rest_of(lane).map(scaled).unzip();
                        Pivot {
                            lead: column as u32,
                            tail: SparseRow { columns, coefficients },
                            source: sources[lane],
                        }
                    });
                    block.subtract(&values, &pivot.tail.columns, &pivot.tail.coefficients)?;
                }
            }
            Ok(())
        })?;

        let pivots: Vec<&Pivot<M::Word>> = found.iter().filter_map(OnceLock::get).collect();
        let tails = map_all(pivots.chunks(LANES), matrix.is_heavy(), &|chunk| {
            let mut block = self.block([])?;
            for (lane, pivot) in chunk.iter().enumerate() {
                block.load(lane, &pivot.tail.columns, &pivot.tail.coefficients);
            }
            sweep(block, chunk.len(), |column| {
                found[column - first_free]
                    .get()
                    .map(|pivot| (&pivot.tail.columns[..], &pivot.tail.coefficients[..]))
            })
        })?;
        let reduced = pivots.iter().zip(tails.into_iter().flatten());
        Ok(reduced.map(|(pivot, tail)| Pivot { lead: pivot.lead, tail, source: pivot.source }).collect())
    }

    /// The remainder of each row.
    pub(super) fn remainders(&self) -> Result<Vec<SparseRow<M::Word>>> {
        let blocks = map_all(self.matrix.rows.chunks(LANES), self.matrix.is_heavy(), &|rows| {
            sweep(self.block(rows)?, rows.len(), |column| {
                self.matrix
                    .pivots
                    .get(column)
                    .map(|pivot| (&pivot.columns[..], pivot.coefficients(self.elements)))
            })
        })?;
        Ok(blocks.into_iter().flatten().collect())
    }
}

/// Reduces the first `count` lanes by the tails that `pivot_of` gives for their columns.
fn sweep<'a, M: Modulus<Word: 'a>>(
    mut block: Block<M>,
    count: usize,
    pivot_of: impl Fn(usize) -> Option<(&'a [u32], &'a [M::Word])>,
) -> Result<Vec<SparseRow<M::Word>>> {
    let mut rests: Vec<_> = (0..count).map(|_| SparseRow { columns: vec![], coefficients: vec![] }).collect();
    while let Some((column, values)) = block.take_next() {
        if let Some((columns, coefficients)) = pivot_of(column) {
            block.subtract(&values, columns, coefficients)?;
            continue;
        }
        for (rest, value) in rests.iter_mut().zip(values.0).filter(|&(_, value)| value != 0) {
            rest.columns.push(column as u32);
            rest.coefficients.push(M::word(value));
        }
    }
    Ok(rests)
}
