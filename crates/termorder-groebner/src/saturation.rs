//! The saturation of an ideal by a polynomial.

use termorder_poly::{Control, Exponent, Polynomial, Rational, Ring, TermOrder};

use crate::Result;
use crate::basis::eliminate;

/// Generators of `I : f^infinity`, the polynomials of which a product with some power of `f` is in the ideal `I`.
///
/// They are the part without `z` of `I + (1 - z f)`, for a new variable `z`.
///
/// # Errors
/// As for [`groebner_basis`](crate::groebner_basis).
pub fn saturate(
    ring: &Ring,
    generators: &[Polynomial],
    f: &Polynomial,
    control: &Control,
) -> Result<Vec<Polynomial>> {
    ring.check(generators).and(ring.check(std::slice::from_ref(f)))?;
    let larger = Ring::numbered(ring.field(), "x", ring.variable_count() + 1);
    let times_z = |f: &Polynomial, power: Exponent| {
        larger
            .polynomial(f.terms().map(|(exponents, c)| ([&[power], exponents].concat(), Rational::clone(c))))
    };
    let mut all = generators.iter().map(|g| times_z(g, 0)).collect::<Result<Vec<_>, _>>()?;
    all.push(larger.one().sub(&times_z(f, 1)?)?);
    let basis = eliminate(&larger, &all, &[0], &TermOrder::grevlex(), control)?;
    let restricted = |g: &Polynomial| Ok(ring.polynomial(g.terms().map(|(e, c)| (&e[1..], c.clone())))?);
    basis.iter().map(restricted).collect()
}
