//! The generators at fixed pseudo-random points modulo a prime.
//!
//! Reduction and evaluation are linear, so they can only lower a rank. Every rank found here is used as a
//! lower bound, and bad luck costs time alone.

use termorder_control::{Control, Stopped};
use termorder_machine::hash::Stream;
use termorder_poly::{Exponent, PrimeField};

use crate::Error;
use crate::residues::{LARGE_PRIMES, Residues};
use crate::tree::ChoiceTree;

pub(super) struct Sampler {
    pub(super) field: PrimeField,
    pub(super) coefficients: Vec<Vec<u64>>,
}

impl Sampler {
    /// Returns `None` if none of our primes suits the coefficients.
    pub(super) fn new(tree: &ChoiceTree, control: &Control) -> Result<Option<Self>, Stopped> {
        let residues = Residues::new(&tree.generators, control)?;
        Ok(residues.map(|Residues { field, coefficients }| Self { field, coefficients }))
    }

    /// Calls `visit` with the generator, exponents and value of each term at the point numbered `point`.
    /// Returns the coordinates of that point.
    fn for_terms(
        &self,
        tree: &ChoiceTree,
        point: usize,
        control: &Control,
        mut visit: impl FnMut(usize, &[Exponent], u64),
    ) -> Result<Vec<u64>, Stopped> {
        let (field, mut stream) = (self.field, Stream::starting_at(point as u64));
        let point: Vec<u64> = (0..tree.variables).map(|_| stream.below(field.modulus())).collect();
        for (generator, (f, coefficients)) in tree.generators.iter().zip(&self.coefficients).enumerate() {
            for (term, &coefficient) in coefficients.iter().enumerate() {
                if term.is_multiple_of(1024) {
                    control.check()?;
                }
                let value =
                    f.exponents(term).iter().zip(&point).fold(coefficient, |value, (&e, &x)| match e {
                        0 => value,
                        1 => field.mul(value, x),
                        _ => field.mul(value, field.pow(x, e.into())),
                    });
                visit(generator, f.exponents(term), value);
            }
        }
        Ok(point)
    }

    /// The value of each variable and then of each generator at one point.
    pub(super) fn values(
        &self,
        tree: &ChoiceTree,
        point: usize,
        control: &Control,
    ) -> Result<Vec<u64>, Stopped> {
        let mut values = vec![0; tree.generators.len()];
        let point =
            self.for_terms(tree, point, control, |g, _, value| values[g] = self.field.add(values[g], value))?;
        Ok([point, values].concat())
    }

    /// A lower bound on the transcendence degree: the rank of the matrix of `x * df/dx` at a point.
    pub(super) fn jacobian_rank(&self, tree: &ChoiceTree, control: &Control) -> Result<usize, Stopped> {
        let field = self.field;
        let mut rows = vec![vec![0; tree.variables]; tree.generators.len()];
        self.for_terms(tree, 0, control, |generator, exponents, value| {
            for (entry, &e) in rows[generator].iter_mut().zip(exponents).filter(|(_, e)| **e != 0) {
                *entry = field.add(*entry, field.mul(value, u64::from(e) % field.modulus()));
            }
        })?;
        let mut span = Span::new(field);
        for row in rows {
            control.check()?;
            span.insert(row);
        }
        Ok(span.rank())
    }
}

/// Shoup's multiplication by one residue. Its quotient is short by at most 1, and twice the prime fits a word.
fn multiplier(field: PrimeField, factor: u64) -> impl Fn(u64) -> u64 {
    let prime = field.modulus();
    let ratio = (u128::from(factor) << 64) / u128::from(prime);
    move |value| {
        let quotient = ((u128::from(ratio as u64) * u128::from(value)) >> 64) as u64;
        let product = factor.wrapping_mul(value).wrapping_sub(quotient.wrapping_mul(prime));
        product.min(product.wrapping_sub(prime))
    }
}

/// A subspace over a prime field, in echelon form.
pub(super) struct Span {
    field: PrimeField,
    /// Each row is 1 at its pivot, and 0 before it and at the pivots of earlier rows.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Span {
    pub(super) fn new(field: PrimeField) -> Self {
        Self { field, rows: Vec::new() }
    }

    pub(super) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// Adds a vector, and tells whether the rank grew.
    pub(super) fn insert(&mut self, mut vector: Vec<u64>) -> bool {
        let field = self.field;
        for (pivot, row) in &self.rows {
            let factor = vector[*pivot];
            if factor != 0 {
                let times = multiplier(field, factor);
                let pairs = vector[*pivot..].iter_mut().zip(&row[*pivot..]);
                pairs.for_each(|(entry, &other)| *entry = field.sub(*entry, times(other)));
            }
        }
        let Some(pivot) = vector.iter().position(|&entry| entry != 0) else { return false };
        let times = multiplier(field, field.inverse(vector[pivot]).expect("the pivot is not zero"));
        vector.iter_mut().for_each(|entry| *entry = times(*entry));
        self.rows.push((pivot, vector));
        true
    }

    /// A pseudo-random vector of this length that is orthogonal to the subspace.
    pub(super) fn normal(&self, length: usize, stream: &mut Stream) -> Vec<u64> {
        let field = self.field;
        let mut normal: Vec<u64> = (0..length).map(|_| stream.below(field.modulus())).collect();
        for (pivot, row) in self.rows.iter().rev() {
            let product = row.iter().zip(&normal).fold(0, |sum, (&a, &b)| field.add(sum, field.mul(a, b)));
            normal[*pivot] = field.sub(normal[*pivot], product);
        }
        normal
    }
}

/// The additive degree, modulo a large prime, of each variable and then each generator, in a generic grading
/// that makes all generators homogeneous. Two products can only share a monomial if these degrees agree.
pub(crate) fn generic_degrees(tree: &ChoiceTree, control: &Control) -> Result<(PrimeField, Vec<u64>), Error> {
    let field = PrimeField::new(LARGE_PRIMES[0])?;
    let (mut span, mut stream) = (Span::new(field), Stream::default());
    let mut grading = span.normal(tree.variables, &mut stream);
    let degree = |grading: &[u64], exponents: &[Exponent]| {
        let used = exponents.iter().zip(grading).filter(|(e, _)| **e != 0);
        used.fold(0, |sum, (&e, &d)| field.add(sum, field.mul(e.into(), d)))
    };
    // The grading is renewed only when it is seen to be out of date. The last pass proves that it fits.
    loop {
        let mut fits = true;
        let pairs =
            tree.generators.iter().flat_map(|f| (1..f.len()).map(|term| (f.exponents(0), f.exponents(term))));
        for (index, (a, b)) in pairs.enumerate() {
            if !fits || index.is_multiple_of(1024) {
                control.check()?;
            }
            if degree(&grading, a) != degree(&grading, b) {
                fits = false;
                if !span.insert(a.iter().zip(b).map(|(&a, &b)| field.sub(a.into(), b.into())).collect()) {
                    grading = span.normal(tree.variables, &mut stream);
                }
            }
        }
        if fits {
            break;
        }
        grading = span.normal(tree.variables, &mut stream);
    }
    let degrees = tree.generators.iter().map(|f| degree(&grading, f.exponents(0)));
    Ok((field, grading.iter().copied().chain(degrees).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_multiplier_agrees_with_the_field() {
        let mut stream = Stream::default();
        for prime in [2, 3, 32003, LARGE_PRIMES[0], LARGE_PRIMES[1], (1 << 63) - 25] {
            let field = PrimeField::new(prime).unwrap();
            let values: Vec<u64> = (0..40).map(|_| stream.below(prime)).chain([0, 1, prime - 1]).collect();
            for &factor in &values {
                let times = multiplier(field, factor);
                values.iter().for_each(|&value| assert_eq!(times(value), field.mul(factor, value)));
            }
        }
    }
}
