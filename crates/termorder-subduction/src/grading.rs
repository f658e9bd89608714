//! Gradings of an algebra: degrees of the variables, which may be zero, that make each nonconstant
//! generator homogeneous of positive degree.

use termorder_poly::{Exponent, Polynomial, Ring};

use crate::Error;

pub(crate) fn total_degree(monomial: &[Exponent]) -> u64 {
    monomial.iter().map(|&e| u64::from(e)).sum()
}

pub(crate) fn degree(grading: &[u64], monomial: &[Exponent]) -> u128 {
    grading.iter().zip(monomial).map(|(&d, &e)| u128::from(d) * u128::from(e)).sum()
}

/// The degree of each generator when variable `i` has degree `grading[i]`; 0 for a constant.
///
/// # Errors
/// If the rings or the length do not fit, or a nonconstant generator is not homogeneous of positive degree.
pub fn generator_degrees(ring: &Ring, generators: &[Polynomial], grading: &[u64]) -> Result<Vec<u64>, Error> {
    ring.check(generators)?;
    Error::check_length(ring.variable_count(), grading.len())?;
    let of_one = |(index, f): (usize, &Polynomial)| {
        if f.is_constant() {
            return Ok(0);
        }
        let first = degree(grading, f.exponents(0));
        let fits = first > 0 && f.terms().all(|(monomial, _)| degree(grading, monomial) == first);
        u64::try_from(first).ok().filter(|_| fits).ok_or(Error::NotHomogeneous(index))
    };
    generators.iter().enumerate().map(of_one).collect()
}

/// Some grading, if one is evident. Besides those of [`working_grading`] it finds that of blocks, in which each
/// generator is a multiple of a variable that has one exponent in all terms of any generator.
pub(crate) fn evident_grading(ring: &Ring, generators: &[Polynomial]) -> Result<Option<Vec<u64>>, Error> {
    ring.check(generators)?;
    let is_uniform = |variable: usize| {
        generators.iter().all(|f| f.terms().all(|(e, _)| e[variable] == f.exponents(0)[variable]))
    };
    let blocks: Vec<u64> = (0..ring.variable_count()).map(|variable| is_uniform(variable).into()).collect();
    working_grading(ring, generators, generator_degrees(ring, generators, &blocks).is_ok().then_some(&blocks))
}

/// The grading to work in: total degree if it will do, else the one that is given, else the first variable.
pub(crate) fn working_grading(
    ring: &Ring,
    generators: &[Polynomial],
    given: Option<&[u64]>,
) -> Result<Option<Vec<u64>>, Error> {
    ring.check(generators)?;
    given.map(|given| generator_degrees(ring, generators, given)).transpose()?;
    let first_variable = (0..ring.variable_count()).map(|i| u64::from(i == 0)).collect();
    let candidates = [Some(vec![1; ring.variable_count()]), given.map(<[u64]>::to_vec), Some(first_variable)];
    Ok(candidates.into_iter().flatten().find(|grading| generator_degrees(ring, generators, grading).is_ok()))
}
