//! What follows from the Hermite form: kernels, saturations and indices.

use crate::error::{check_width, width};
use crate::hermite::{eliminate, side_by_side};
use crate::machine::{Number, identity, narrow_rows, transpose, widen_rows};
use crate::reduce::reduce_basis;
use crate::{Control, Error, Integer, Natural};

/// An LLL-reduced basis of the integer vectors `x` of length `columns` with `row . x = 0` for every row.
/// The first nonzero entry of each is positive.
///
/// # Errors
/// If a row does not have `columns` entries, or the work is stopped.
pub fn kernel(rows: &[Vec<Integer>], columns: usize, control: &Control) -> Result<Vec<Vec<Integer>>, Error> {
    Ok(reduce_basis(&unreduced_kernel(rows, columns, control)?, control)?)
}

/// Some basis of the lattice of [`kernel`]. It is cheaper, and its vectors may be long.
///
/// # Errors
/// If a row does not have `columns` entries, or the work is stopped.
pub fn unreduced_kernel(
    rows: &[Vec<Integer>],
    columns: usize,
    control: &Control,
) -> Result<Vec<Vec<Integer>>, Error> {
    check_width(rows, columns)?;
    Ok(widening!(T => {
        let extended = side_by_side(transpose(&narrow_rows::<T>(rows)?, columns), identity(columns));
        let mut vanished = eliminate(extended, rows.len(), control)?.vanished;
        vanished.iter_mut().for_each(|row| drop(row.drain(..rows.len())));
        Ok(widen_rows(&vanished))
    })?)
}

/// An LLL-reduced basis of all integer vectors in the rational span of the rows.
///
/// # Errors
/// If the rows differ in length, or the work is stopped.
pub fn saturation(rows: &[Vec<Integer>], control: &Control) -> Result<Vec<Vec<Integer>>, Error> {
    let columns = width(rows)?;
    kernel(&unreduced_kernel(rows, columns, control)?, columns, control)
}

/// The index of the rows' lattice in its [`saturation`]: the product of the invariants of the Smith form.
///
/// # Errors
/// If the rows differ in length, or the work is stopped.
pub fn saturation_index(rows: &[Vec<Integer>], control: &Control) -> Result<Natural, Error> {
    let columns = width(rows)?;
    Ok(widening!(T => {
        let basis = eliminate::<T>(narrow_rows(rows)?, columns, control)?.basis;
        let square = eliminate(transpose(&basis, columns), basis.len(), control)?.basis;
        Ok(square.iter().enumerate().map(|(i, row)| row[i].widen().unsigned_abs_ref().clone()).product())
    })?)
}
