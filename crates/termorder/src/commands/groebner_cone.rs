//! The cone of the weights for which a reduced basis keeps its leading monomials.
//!
//! For a reduced Gröbner or SAGBI basis these are all the weights with the same initial ideal or algebra.

use std::collections::BTreeSet;

use malachite::base::num::arithmetic::traits::Gcd;
use termorder_poly::{Control, Integer, Polynomial, Ring, TermOrder};
use termorder_polyhedra::irredundant_cone_rows;

use crate::error::Result;

/// The irredundant primitive rows `a` with `a.w > 0`, rows of `w > 0` among them.
pub(super) fn facets(
    ring: &Ring,
    basis: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Vec<Vec<Integer>>> {
    let variables = 0..ring.variable_count();
    let mut rows: BTreeSet<Vec<i64>> =
        variables.clone().map(|i| variables.clone().map(|j| (i == j).into()).collect()).collect();
    for f in basis {
        control.check()?;
        let lead = f.leading_exponents(order).unwrap_or_default();
        for (other, _) in f.terms() {
            let row: Vec<i64> = lead.iter().zip(other).map(|(&a, &b)| i64::from(a) - i64::from(b)).collect();
            // A row without a negative entry follows from `w > 0`.
            if row.iter().any(|&entry| entry < 0) {
                let content =
                    row.iter().fold(0, |content, entry| entry.unsigned_abs().gcd(content)).cast_signed();
                rows.insert(row.into_iter().map(|entry| entry / content).collect());
            }
        }
    }
    let rows: Vec<Vec<i64>> = rows.into_iter().rev().collect();
    let kept = irredundant_cone_rows(&rows, control)?;
    Ok(kept.into_iter().map(|index| rows[index].iter().map(|&entry| entry.into()).collect()).collect())
}
