//! The generators modulo a prime that divides none of their coefficients.

use termorder_control::{Control, Stopped};
use termorder_poly::{Polynomial, PrimeField};

/// Primes near the size of a word, at which a random point is hardly ever special. The first is 2^61 - 1.
pub(crate) const LARGE_PRIMES: [u64; 3] = [(1 << 61) - 1, (1 << 62) - 57, (1 << 60) - 93];

pub(crate) struct Residues {
    pub(crate) field: PrimeField,
    /// The coefficients of each generator. None of them is zero.
    pub(crate) coefficients: Vec<Vec<u64>>,
}

impl Residues {
    /// Reduces modulo the characteristic, or over the rationals modulo a large prime.
    pub(crate) fn new(generators: &[Polynomial], control: &Control) -> Result<Option<Self>, Stopped> {
        Self::among(&LARGE_PRIMES, generators, control)
    }

    /// The same with a choice of primes. Returns `None` if each divides some numerator or denominator.
    pub(crate) fn among(
        primes: &[u64],
        generators: &[Polynomial],
        control: &Control,
    ) -> Result<Option<Self>, Stopped> {
        let own = generators.first().and_then(|f| f.field().prime_field());
        for field in own.into_iter().chain(primes.iter().filter_map(|&p| PrimeField::new(p).ok())) {
            control.check()?;
            let residues =
                |f: &Polynomial| f.terms().map(|(_, c)| field.residue(c).filter(|&r| r != 0)).collect();
            if let Some(coefficients) = generators.iter().map(residues).collect() {
                return Ok(Some(Self { field, coefficients }));
            }
        }
        Ok(None)
    }
}
