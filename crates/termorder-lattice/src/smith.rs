//! The Smith form, by Hermite forms of the rows and of the columns in turn.

use crate::error::width;
use crate::hermite::{eliminate, side_by_side};
use crate::machine::{Checked, Number, identity, narrow_rows, subtract_multiple, transpose, widen_rows};
use crate::{Control, Error, Integer};

/// The Smith normal form of a matrix `A`: `left * A * right` has `invariants` on its diagonal and is zero
/// elsewhere.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SmithForm {
    /// The nonzero diagonal entries. They are positive, and each divides the next.
    pub invariants: Vec<Integer>,
    /// The row operations, a square matrix of determinant 1 or -1.
    pub left: Vec<Vec<Integer>>,
    /// The column operations, a square matrix of determinant 1 or -1.
    pub right: Vec<Vec<Integer>>,
}

/// The Smith normal form, with its transformations.
///
/// # Errors
/// If the rows differ in length, or the work is stopped.
pub fn smith_form(rows: &[Vec<Integer>], control: &Control) -> Result<SmithForm, Error> {
    let columns = width(rows)?;
    Ok(widening!(T => diagonalize::<T>(narrow_rows(rows)?, columns, control))?)
}

fn diagonalize<T: Number>(mut matrix: Vec<Vec<T>>, columns: usize, control: &Control) -> Checked<SmithForm> {
    let rows = matrix.len();
    let (mut left, mut right_transposed) = (identity::<T>(rows), identity::<T>(columns));
    loop {
        matrix = hermite_pass(matrix, &mut left, columns, control)?;
        matrix = transpose(
            &hermite_pass(transpose(&matrix, columns), &mut right_transposed, rows, control)?,
            rows,
        );
        if !(0..rows).all(|i| (0..columns).all(|j| i == j || matrix[i][j].is_zero())) {
            continue;
        }
        let diagonal: Vec<T> =
            (0..rows.min(columns)).map(|i| matrix[i][i].clone()).filter(|d| !d.is_zero()).collect();
        let Some(i) = diagonal.windows(2).position(|pair| pair[0].common_divisor(&pair[1]) != pair[0]) else {
            return Ok(SmithForm {
                invariants: diagonal.iter().map(T::widen).collect(),
                left: widen_rows(&left),
                right: widen_rows(&transpose(&right_transposed, columns)),
            });
        };
        // With column i + 1 added to column i, the next pass puts their gcd first.
        matrix[i + 1][i] = diagonal[i + 1].clone();
        let (first, second) = right_transposed.split_at_mut(i + 1);
        subtract_multiple(&mut first[i], &T::ONE.negated(), &second[0])?;
    }
}

/// The Hermite form with its zero rows. The same row operations are done to `record`.
fn hermite_pass<T: Number>(
    matrix: Vec<Vec<T>>,
    record: &mut Vec<Vec<T>>,
    columns: usize,
    control: &Control,
) -> Checked<Vec<Vec<T>>> {
    let elimination = eliminate(side_by_side(matrix, std::mem::take(record)), columns, control)?;
    let mut matrix = elimination.basis;
    matrix.extend(elimination.vanished);
    *record = matrix.iter_mut().map(|row| row.split_off(columns)).collect();
    Ok(matrix)
}
