//! The Hermite form.
//!
//! Rows enter one at a time, and the basis is reduced again whenever a row changes it (Kannan and
//! Bachem), which keeps the entries as small as those of the Hermite forms of the leading rows.

use crate::error::width;
use crate::machine::{Checked, Number, narrow_rows, negate, subtract_multiple, widen_rows};
use crate::{Control, Error, Integer};

/// The result of unimodular row operations on a matrix.
pub(crate) struct Elimination<T> {
    /// The rows in Hermite form on the leading columns.
    pub basis: Vec<Vec<T>>,
    /// The other rows, which are zero on the leading columns.
    pub vanished: Vec<Vec<T>>,
}

/// Brings the first `columns` columns into Hermite form. Later columns are carried along.
pub(crate) fn eliminate<T: Number>(
    rows: Vec<Vec<T>>,
    columns: usize,
    control: &Control,
) -> Checked<Elimination<T>> {
    let (mut basis, mut pivots, mut vanished) = (Vec::<Vec<T>>::new(), Vec::<usize>::new(), Vec::new());
    for mut row in rows {
        let mut changed = false;
        loop {
            let Some(column) = row[..columns].iter().position(|entry| !entry.is_zero()) else {
                vanished.push(row);
                break;
            };
            match pivots.binary_search(&column) {
                Ok(place) => changed |= clear(&mut basis[place], &mut row, column, control)?,
                Err(place) => {
                    pivots.insert(place, column);
                    basis.insert(place, row);
                    changed = true;
                    break;
                }
            }
        }
        control.check()?;
        if changed {
            reduce_above_pivots(&mut basis, &pivots, control)?;
        }
    }
    Ok(Elimination { basis, vanished })
}

/// Euclid's algorithm on two rows, until `row` is zero at `column`. Says whether `pivot` changed.
fn clear<T: Number>(pivot: &mut Vec<T>, row: &mut Vec<T>, column: usize, control: &Control) -> Checked<bool> {
    let mut changed = false;
    loop {
        let quotient = row[column].floor_quotient(&pivot[column]);
        subtract_multiple(&mut row[column..], &quotient, &pivot[column..])?;
        if row[column].is_zero() {
            return Ok(changed);
        }
        control.check()?;
        std::mem::swap(pivot, row);
        changed = true;
    }
}

fn reduce_above_pivots<T: Number>(basis: &mut [Vec<T>], pivots: &[usize], control: &Control) -> Checked<()> {
    for i in (0..basis.len()).rev() {
        let (upper, lower) = basis.split_at_mut(i + 1);
        let row = &mut upper[i];
        if row[pivots[i]].signum().is_lt() {
            negate(row);
        }
        for (other, &column) in lower.iter().zip(&pivots[i + 1..]) {
            if !row[column].is_zero() {
                let quotient = row[column].floor_quotient(&other[column]);
                subtract_multiple(&mut row[column..], &quotient, &other[column..])?;
            }
        }
        if i % 16 == 15 {
            control.check()?;
        }
    }
    Ok(())
}

/// Each row of `left`, followed by the same row of `right`.
pub(crate) fn side_by_side<T>(mut left: Vec<Vec<T>>, right: Vec<Vec<T>>) -> Vec<Vec<T>> {
    left.iter_mut().zip(right).for_each(|(row, rest)| row.extend(rest));
    left
}

/// The Hermite normal form without its zero rows: the one basis of the rows' lattice that is in echelon
/// form, with positive pivots, and with the entries above a pivot `p` in `0..p`.
///
/// For the unimodular transformation as well, append an identity matrix to the rows.
///
/// # Errors
/// If the rows differ in length, or the work is stopped.
pub fn hermite_form(rows: &[Vec<Integer>], control: &Control) -> Result<Vec<Vec<Integer>>, Error> {
    let columns = width(rows)?;
    Ok(widening!(T => Ok(widen_rows(&eliminate::<T>(narrow_rows(rows)?, columns, control)?.basis)))?)
}
