//! Factors of polynomials in one variable over GF(p), by the method of Cantor and Zassenhaus.

use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::One;
use termorder_machine::hash::Stream;

use super::univariate::{Dense, Over, trimmed, variable};
use crate::{Control, Field, Natural, PrimeField, Rational, Stopped};

/// The primes below 2^31, from the largest down. The engines are at their fastest for these.
pub(super) fn large_primes() -> impl Iterator<Item = Field> {
    (1u64 << 30..1 << 31).rev().filter_map(|modulus| PrimeField::new(modulus).ok()).map(Field::from)
}

/// For each degree up to `highest`, the product of the irreducible factors of that degree of a monic squarefree
/// polynomial, if it has any.
pub(super) fn by_degree(
    over: Over,
    f: &[Rational],
    highest: usize,
    control: &Control,
) -> Result<Vec<(usize, Dense)>, Stopped> {
    let (prime, mut rest) = (Natural::from(over.0.characteristic()), f.to_vec());
    let (mut parts, mut frobenius) = (Vec::new(), variable());
    for degree in 1..=highest {
        control.check()?;
        if rest.len() <= 2 * degree {
            parts.extend((2..=highest + 1).contains(&rest.len()).then(|| (rest.len() - 1, rest)));
            break;
        }
        frobenius = over.power(&frobenius, &prime, &rest);
        let part = over.gcd(&rest, &over.sub(&frobenius, &variable()));
        if part.len() > 1 {
            rest = over.quotient(rest, &part);
            parts.push((degree, part));
        }
    }
    Ok(parts)
}

/// The irreducible factors of a monic squarefree polynomial, all of which have this degree. The prime is odd.
pub(super) fn of_equal_degree(
    over: Over,
    f: Dense,
    degree: usize,
    control: &Control,
) -> Result<Vec<Dense>, Stopped> {
    let (prime, mut stream) = (over.0.characteristic(), Stream::default());
    let half = Natural::from(prime).pow(degree as u64) >> 1u32;
    let (mut open, mut factors) = (vec![f], Vec::new());
    while let Some(f) = open.pop() {
        control.check()?;
        if f.len() == degree + 1 {
            factors.push(f);
            continue;
        }
        let random = trimmed((1..f.len()).map(|_| stream.below(prime).into()).collect());
        let part = over.gcd(&f, &over.sub(&over.power(&random, &half, &f), &[Rational::ONE]));
        open.extend([over.quotient(f, &part), part].into_iter().filter(|part| part.len() > 1));
    }
    Ok(factors)
}
