//! Integer row reduction, and membership in a lattice.

use termorder_poly::{Control, Exponent, Integer};

use crate::error::Error;

pub(crate) fn integers(exponents: &[Exponent]) -> Vec<Integer> {
    exponents.iter().map(|&exponent| exponent.into()).collect()
}

/// Integer row operations that bring the first `width` columns to echelon form. Gives the number of pivots.
pub(crate) fn echelon(rows: &mut [Vec<Integer>], width: usize, control: &Control) -> Result<usize, Error> {
    let mut rank = 0;
    for column in 0..width {
        let size = |row: &Vec<Integer>| (row[column] != 0).then(|| row[column].unsigned_abs_ref().clone());
        while let Some((_, smallest)) = (rank..rows.len()).filter_map(|i| Some((size(&rows[i])?, i))).min() {
            rows.swap(rank, smallest);
            let (above, below) = rows.split_at_mut(rank + 1);
            for row in below.iter_mut() {
                control.check()?;
                reduce(row, &above[rank], column);
            }
            if below.iter().all(|row| row[column] == 0) {
                rank += 1;
                break;
            }
        }
    }
    Ok(rank)
}

fn reduce(row: &mut [Integer], pivot: &[Integer], column: usize) {
    if row[column] != 0 {
        let quotient = &row[column] / &pivot[column];
        let changing = row.iter_mut().zip(pivot).filter(|(_, pivot)| **pivot != 0);
        changing.for_each(|(entry, pivot)| *entry -= &quotient * pivot);
    }
}

/// What is left of `vector` by rows that are in echelon form. It is zero exactly for their integer combinations.
pub(crate) fn remainder(mut vector: Vec<Integer>, rows: &[Vec<Integer>]) -> Vec<Integer> {
    for pivot in rows {
        if let Some(column) = pivot.iter().position(|entry| *entry != 0) {
            reduce(&mut vector, pivot, column);
        }
    }
    vector
}

/// The echelon form of some vectors, and its rank. After each row stands the combination of the vectors that gives it,
/// so the rows from the rank on end in a basis of all relations.
pub(crate) fn with_combinations(
    vectors: &[&[Exponent]],
    control: &Control,
) -> Result<(Vec<Vec<Integer>>, usize), Error> {
    let unit = |i: usize| (0..vectors.len()).map(move |j| Integer::from(i == j));
    let mut rows: Vec<Vec<Integer>> =
        (0..vectors.len()).map(|i| integers(vectors[i]).into_iter().chain(unit(i)).collect()).collect();
    let rank = echelon(&mut rows, vectors.first().map_or(0, |vector| vector.len()), control)?;
    Ok((rows, rank))
}
