//! Products of polynomials, written by their factors.

use termorder_poly::{Exponent, Rational};

use crate::Error;
use crate::meter::Meter;

/// A product, as indices with positive powers.
pub(crate) type Factors = Vec<(u32, Exponent)>;

/// A linear combination of products of elements.
pub(crate) type Combination = Vec<(Factors, Rational)>;

/// Writes monomials as products of the leading monomials of elements.
pub(crate) trait Factorizer {
    /// Whether the monomial is such a product; if so `factors` is set to it.
    fn factor(
        &mut self,
        exponents: &[Exponent],
        factors: &mut Factors,
        meter: &mut Meter,
    ) -> Result<bool, Error>;
}
