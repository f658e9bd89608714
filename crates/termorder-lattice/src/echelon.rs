//! Rank and determinant, by elimination without fractions.

use crate::error::{check_width, width};
use crate::machine::number::{Checked, Number, narrow_row, narrow_rows};
use crate::{Control, Error, Integer};

/// The rank of a matrix.
///
/// # Errors
/// If the rows differ in length, or the work is stopped.
pub fn rank(rows: &[Vec<Integer>], control: &Control) -> Result<usize, Error> {
    let columns = width(rows)?;
    Ok(widening!(T => rank_in::<T>(rows, columns, control))?)
}

fn rank_in<T: Number>(rows: &[Vec<Integer>], columns: usize, control: &Control) -> Checked<usize> {
    let mut basis: Vec<(usize, Vec<T>)> = Vec::new();
    let mut scratch = vec![T::ZERO; columns];
    for row in rows {
        if basis.len() == columns {
            break;
        }
        control.check()?;
        let mut row = narrow_row::<T>(row)?;
        for (pivot, other) in &basis {
            if !row[*pivot].is_zero() {
                T::combine(&mut scratch, &other[*pivot], &row, &row[*pivot], other)?;
                std::mem::swap(&mut scratch, &mut row);
            }
        }
        if let Some(pivot) = row.iter().position(|entry| !entry.is_zero()) {
            basis.push((pivot, row));
        }
    }
    Ok(basis.len())
}

/// The determinant of a square matrix, by Bareiss's elimination. That of the empty matrix is 1.
///
/// # Errors
/// If the matrix is not square, or the work is stopped.
pub fn determinant(rows: &[Vec<Integer>], control: &Control) -> Result<Integer, Error> {
    check_width(rows, rows.len())?;
    Ok(widening!(T => determinant_in::<T>(narrow_rows(rows)?, control))?)
}

/// [`determinant`] in one number type.
pub fn determinant_in<T: Number>(mut rows: Vec<Vec<T>>, control: &Control) -> Checked<Integer> {
    let (mut minor, mut is_odd) = (T::ONE, false);
    for k in 0..rows.len() {
        let Some(found) = rows[k..].iter().position(|row| !row[k].is_zero()) else {
            return Ok(Integer::from(0));
        };
        rows.swap(k, k + found);
        is_odd ^= found != 0;
        let (done, rest) = rows.split_at_mut(k + 1);
        let pivot = &done[k];
        for row in rest {
            control.check()?;
            for j in k + 1..row.len() {
                row[j] = T::cross(&row[j], &pivot[k], &row[k], &pivot[j], &minor)?;
            }
        }
        minor = pivot[k].clone();
    }
    Ok(if is_odd { minor.negated() } else { minor }.widen())
}
