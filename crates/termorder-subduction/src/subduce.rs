//! Subduction of one polynomial.

use termorder_poly::{Control, Polynomial, Ring, TermOrder};

use crate::Error;
use crate::meter::Meter;
use crate::subducer::Subducer;

/// The result of [`subduce`]: the polynomial is `quotient(f1, ..., fs) + remainder`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subduction {
    /// A polynomial in one variable for each generator as given. None of its terms becomes a product with a
    /// larger leading monomial than the subduced polynomial has.
    pub quotient: Polynomial,
    /// None of its monomials is a product of leading monomials of the generators, so it has no constant term.
    pub remainder: Polynomial,
}

/// Subduces every term of `polynomial` by the generators.
///
/// If they are a SAGBI basis, the remainder is unique, and zero exactly for the members of their algebra.
///
/// # Errors
/// If the rings or the order do not fit, an exponent or a product is too large, and when stopped.
pub fn subduce(
    ring: &Ring,
    generators: &[Polynomial],
    polynomial: &Polynomial,
    order: &TermOrder,
    control: &Control,
) -> Result<Subduction, Error> {
    ring.check(std::slice::from_ref(polynomial))?;
    let mut subducer = Subducer::new(ring, generators, order, control)?;
    subducer.engine.keeps_derivations = true;
    let (combination, remainder) = subducer.divide(polynomial, &mut Meter::new(control))?;
    Ok(Subduction { quotient: subducer.expressions().expand(&combination, control)?, remainder })
}
