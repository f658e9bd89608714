//! Symbolic preprocessing: from some multiples of elements to a matrix with a pivot for every column that a
//! reducer's leading monomial divides.
//!
//! Rows are written in waves, each wave being the pivots for the columns of the last. Within a wave the rows
//! of one multiplier are written together. Their elements share most monomials, so most products are looked
//! up in an array and not in the hash table.

use termorder_poly::Control;
use termorder_poly::packed::MonomialId;

use super::elements::Elements;
use crate::divisors::Divisors;
use crate::error::Reason;
use crate::linear::{Matrix, Row};
use crate::thresholds::LONGEST_MATRIX_CHAIN;
use crate::{Error, Result};

const MAX_ENTRIES: usize = 1 << 31;

const NO_COLUMN: u32 = u32::MAX;

/// What a multiple is in the matrix.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// The pivot of its leading monomial. Each monomial has one at most.
    Pivot,
    /// A row to reduce.
    Row,
    /// A row to reduce, without its leading term.
    Tail,
}

#[derive(Clone, Copy)]
pub(crate) struct Multiple {
    pub(super) shift: MonomialId,
    pub(crate) element: usize,
    pub(crate) role: Role,
}

/// Arrays over the table of monomials, kept from one matrix to the next.
#[derive(Default)]
pub(super) struct Builder {
    column_of: Vec<u32>,
    /// The monomial of each column, in order of discovery.
    monomials: Vec<MonomialId>,
    /// For a monomial, the number of a run of rows with one shift, and the column of the product there.
    products: Vec<(u32, u32)>,
    run: u32,
}

impl Builder {
    /// The matrix, with its rows in the order of `wave`, and the monomial of each column. The first of
    /// `reducers` that fits is used.
    pub(super) fn build(
        &mut self,
        elements: &mut Elements,
        wave: Vec<Multiple>,
        reducers: &[usize],
        control: &Control,
    ) -> Result<(Matrix, Vec<MonomialId>)> {
        self.monomials.drain(..).for_each(|monomial| self.column_of[monomial as usize] = NO_COLUMN);
        self.products.resize(elements.table.len(), (0, 0));
        let mut divisors = Divisors::default();
        divisors.set(reducers.iter().map(|&element| elements.lead(element)));

        let mut wave: Vec<(usize, Multiple)> = wave.into_iter().enumerate().collect();
        let (mut pivots, mut rows, mut entries) = (Vec::<Option<Row>>::new(), Vec::new(), 0);
        for depth in 0.. {
            if wave.is_empty() {
                break;
            } else if depth > LONGEST_MATRIX_CHAIN {
                return Err(Error::GivenUp(Reason::LongChain));
            }
            let searched = pivots.len();
            wave.sort_unstable_by_key(|(place, multiple)| (multiple.shift, *place));
            for run in wave.chunk_by(|a, b| a.1.shift == b.1.shift) {
                self.start_run();
                for &(place, Multiple { shift, element, role }) in run {
                    let columns = self.columns(elements, shift, element, usize::from(role != Role::Row))?;
                    if entries >> 14 != (entries + columns.len() + 1) >> 14 {
                        control.check()?;
                    }
                    entries += columns.len() + 1;
                    if entries > MAX_ENTRIES {
                        return Err(Error::TooLarge("a matrix has more than 2^31 entries"));
                    }
                    if role == Role::Pivot {
                        let lead = elements.table.product(shift, elements.lead(element))?;
                        let column = self.column(lead) as usize;
                        pivots.resize_with(self.monomials.len(), || None);
                        pivots[column] = Some(Row { element, columns });
                    } else {
                        rows.push((place, Row { element, columns }));
                    }
                }
            }
            pivots.resize_with(self.monomials.len(), || None);
            wave.clear();
            for column in (searched..pivots.len()).filter(|&column| pivots[column].is_none()) {
                if column % 256 == 255 {
                    control.check()?;
                }
                if let Some(reducer) = divisors.find(&elements.table, self.monomials[column]) {
                    let element = reducers[reducer];
                    let shift = elements.table.quotient(self.monomials[column], elements.lead(element))?;
                    wave.push((column, Multiple { shift, element, role: Role::Pivot }));
                }
            }
        }
        rows.sort_unstable_by_key(|(place, _)| *place);
        self.arrange(elements, pivots, rows.into_iter().map(|(_, row)| row).collect(), entries, control)
    }

    fn start_run(&mut self) {
        if self.run == u32::MAX {
            self.products.fill((0, 0));
            self.run = 0;
        }
        self.run += 1;
    }

    #[inline]
    fn column(&mut self, monomial: MonomialId) -> u32 {
        if self.column_of.len() <= monomial as usize {
            self.column_of.resize(2 * monomial as usize + 1, NO_COLUMN);
        }
        if self.column_of[monomial as usize] == NO_COLUMN {
            self.column_of[monomial as usize] = self.monomials.len() as u32;
            self.monomials.push(monomial);
        }
        self.column_of[monomial as usize]
    }

    /// The columns of a multiple, past its first `skipped` terms.
    fn columns(
        &mut self,
        elements: &mut Elements,
        shift: MonomialId,
        element: usize,
        skipped: usize,
    ) -> Result<Vec<u32>> {
        let mut columns = elements.supports[element][skipped..].to_vec();
        for entry in &mut columns {
            let monomial = *entry;
            let (run, known) = self.products[monomial as usize];
            *entry = known;
            if run != self.run {
                *entry = self.column(elements.table.product(shift, monomial)?);
                self.products[monomial as usize] = (self.run, *entry);
            }
        }
        Ok(columns)
    }

    /// Sorts the columns as a [`Matrix`] has them.
    fn arrange(
        &self,
        elements: &Elements,
        mut pivots: Vec<Option<Row>>,
        mut rows: Vec<Row>,
        entries: usize,
        control: &Control,
    ) -> Result<(Matrix, Vec<MonomialId>)> {
        let descending = elements.ranking.descending(&elements.table, &self.monomials);
        let (mut order, free): (Vec<u32>, Vec<u32>) =
            descending.into_iter().partition(|&column| pivots[column as usize].is_some());
        let mut pivots: Vec<Row> =
            order.iter().filter_map(|&column| pivots[column as usize].take()).collect();
        order.extend(free);
        let mut renamed = vec![0; order.len()];
        (0..).zip(&order).for_each(|(new, &old)| renamed[old as usize] = new);
        for (index, row) in pivots.iter_mut().chain(&mut rows).enumerate() {
            if index % 256 == 0 {
                control.check()?;
            }
            row.columns.iter_mut().for_each(|column| *column = renamed[*column as usize]);
        }
        let monomials = order.iter().map(|&column| self.monomials[column as usize]).collect();
        Ok((Matrix { pivots, rows, width: order.len(), entries }, monomials))
    }
}
