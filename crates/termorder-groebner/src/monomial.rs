//! Monomials as slices of exponents.

use termorder_poly::{Exponent, MAX_EXPONENT, Polynomial};

use crate::{Error, Result};

/// Whether `a` divides `b`.
#[inline]
pub(crate) fn divides(a: &[Exponent], b: &[Exponent]) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & (a <= b))
}

pub(crate) fn lcm<'a>(a: &'a [Exponent], b: &'a [Exponent]) -> impl Iterator<Item = Exponent> + 'a {
    a.iter().zip(b).map(|(&a, &b)| a.max(b))
}

/// `a / b`, where `b` divides `a`.
pub(crate) fn quotient(a: &[Exponent], b: &[Exponent]) -> Vec<Exponent> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

pub(crate) fn product(a: &[Exponent], b: &[Exponent]) -> Result<Vec<Exponent>> {
    let product: Vec<Exponent> = a.iter().zip(b).map(|(a, b)| a + b).collect();
    if product.iter().any(|&e| e > MAX_EXPONENT) { Err(Error::EXPONENT_OVERFLOW) } else { Ok(product) }
}

/// The degree in a grading. Each product is below 2^95, so the sum fits.
#[inline]
pub(crate) fn degree(monomial: &[Exponent], degrees: &[u64]) -> u128 {
    monomial.iter().zip(degrees).map(|(&e, &d)| u128::from(e) * u128::from(d)).sum()
}

pub(crate) fn is_homogeneous(f: &Polynomial, degrees: &[u64]) -> bool {
    let mut all = f.terms().map(|(exponents, _)| degree(exponents, degrees));
    all.next().is_none_or(|first| all.all(|other| other == first))
}

/// Checks that `degrees` is a positive grading in which each of `generators` is homogeneous.
pub(crate) fn check_grading(variables: usize, generators: &[Polynomial], degrees: &[u64]) -> Result<()> {
    Error::check_length(variables, degrees.len())?;
    if degrees.contains(&0) {
        return Err(Error::ZeroDegree);
    }
    generators
        .iter()
        .position(|f| !is_homogeneous(f, degrees))
        .map_or(Ok(()), |i| Err(Error::NotHomogeneous(i)))
}

/// A divisibility mask: each variable gets an equal share of the bits, and writes its exponent there in
/// unary. The mask of a divisor is a subset, and the mask of a least common multiple is the union.
#[inline]
pub(crate) fn mask(monomial: &[Exponent]) -> u64 {
    let width = (64 / monomial.len().max(1)).clamp(1, 32);
    let unary = |e: Exponent| (1u64 << e.min(width as u32)) - 1;
    monomial.iter().enumerate().fold(0, |mask, (i, &e)| mask | unary(e) << (i * width % 64))
}
