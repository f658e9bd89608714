//! A lower bound for the transcendence degree of an algebra: the rank of the Jacobian matrix of its generators at a point.
//!
//! The leading exponents of a SAGBI basis have the transcendence degree as their rank.

use termorder_poly::{Control, Field, Polynomial, Rational};

use super::format::COLOUR_MODULUS;
use crate::error::{Error, fits, require};

/// That rank, in characteristic 0 modulo the prime [`COLOUR_MODULUS`], which can only lower it.
///
/// # Errors
/// If the point has the wrong length, the prime divides a denominator, the matrix is too large, and when stopped.
pub fn jacobian_rank(generators: &[Polynomial], point: &[u64], control: &Control) -> Result<usize, Error> {
    fits(point.len(), 8 * point.len(), "the Jacobian matrix")?;
    let mut pivots: Vec<(usize, Vec<Rational>)> = Vec::new();
    for f in generators {
        require(f.variable_count() == point.len(), "the point has the wrong length")?;
        let field = if f.field().characteristic() == 0 { Field::new(COLOUR_MODULUS)? } else { f.field() };
        // Each derivative is multiplied by its variable, which cannot raise the rank.
        let mut row = vec![Rational::from(0); point.len()];
        for (exponents, coefficient) in f.terms() {
            control.check()?;
            let (factors, mut value) = (
                || exponents.iter().enumerate().filter(|(_, e)| **e > 0),
                field.element(coefficient.clone())?,
            );
            for (variable, &e) in factors() {
                value = field.mul(&value, &field.pow(&field.element(point[variable].into())?, e));
            }
            for (variable, &e) in factors() {
                row[variable] = field.add(&row[variable], &field.mul(&value, &field.element(e.into())?));
            }
        }
        for (column, pivot) in &pivots {
            control.check()?;
            let factor = row[*column].clone();
            row.iter_mut()
                .zip(pivot)
                .for_each(|(entry, other)| *entry = field.sub(entry, &field.mul(&factor, other)));
        }
        if let Some((column, unit)) =
            row.iter().enumerate().find_map(|(i, entry)| Some((i, field.inverse(entry)?)))
        {
            pivots.push((column, row.iter().map(|entry| field.mul(entry, &unit)).collect()));
        }
    }
    Ok(pivots.len())
}
