//! The minimal polynomials that other systems take when a field is only named.

use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::basic::traits::{NegativeOne, One, Zero};
use malachite::base::num::factorization::traits::IsPrime;

use super::univariate::{Dense, Over, dense, variable};
use crate::{Field, Natural, Polynomial, Rational};

/// A root of unity of a higher order than this has a minimal polynomial above the limit on degrees.
pub(crate) const HIGHEST_ORDER: usize = 420;

/// The minimal polynomial over QQ of a primitive root of unity of this positive order.
pub(crate) fn cyclotomic_polynomial(order: usize) -> Polynomial {
    let (over, mut known) = (Over(Field::RATIONALS), Vec::<(usize, Dense)>::new());
    for n in (1..=order).filter(|&n| order.is_multiple_of(n)) {
        let mut whole = vec![Rational::ZERO; n + 1];
        (whole[0], whole[n]) = (Rational::NEGATIVE_ONE, Rational::ONE);
        let lower = known.iter().filter(|(d, _)| n.is_multiple_of(*d));
        known.push((n, lower.fold(whole, |rest, (_, factor)| over.quotient(rest, factor))));
    }
    over.sparse(&known[known.len() - 1].1)
}

/// Whether `f` is the cyclotomic polynomial of an order from 3 to [`HIGHEST_ORDER`].
pub(super) fn is_cyclotomic(f: &[Rational]) -> bool {
    let has_degree = |&order: &usize| (1..order).filter(|&k| k.gcd(order) == 1).count() + 1 == f.len();
    f[0] == 1u32
        && f.iter().eq(f.iter().rev())
        && (3..=HIGHEST_ORDER.min(5 * f.len()))
            .filter(has_degree)
            .any(|order| dense(&cyclotomic_polynomial(order)) == f)
}

/// The Conway polynomial of this degree over GF(p): the first one whose root generates the units, and has as its
/// norms the roots of the Conway polynomials of the subfields. It is found by search, so the field must be small.
pub(crate) fn conway_polynomial(field: Field, degree: u32) -> Polynomial {
    Over(field).sparse(&conway(Over(field), degree))
}

fn conway(over: Over, degree: u32) -> Dense {
    let prime = over.0.characteristic();
    let units = prime.pow(degree) - 1;
    let divisors = (1..=units.isqrt()).filter(|&d| units.is_multiple_of(d)).flat_map(|d| [d, units / d]);
    let primes: Vec<u64> = divisors.filter(IsPrime::is_prime).collect();
    let subfields: Vec<(u64, Dense)> = (1..degree)
        .filter(|&own| degree.is_multiple_of(own))
        .map(|own| (units / (prime.pow(own) - 1), conway(over, own)))
        .collect();
    // The candidates are ordered by their coefficients from the top, with alternating signs.
    let candidate = |number: u64| -> Dense {
        let coefficient = |power: u32| {
            let digit = Rational::from(number / prime.pow(power) % prime);
            if (degree - power).is_multiple_of(2) { digit } else { over.0.neg(&digit) }
        };
        (0..degree).map(coefficient).chain([Rational::ONE]).collect()
    };
    let fits = |f: &Dense| {
        let power = |exponent: u64| over.power(&variable(), &Natural::from(exponent), f);
        let is_root = |(exponent, g): &(u64, Dense)| {
            let norm = power(*exponent);
            let step = |value: Dense, c: &Rational| {
                over.add(&over.remainder(over.mul(&value, &norm), f), std::slice::from_ref(c))
            };
            g.iter().rev().fold(Vec::new(), step).is_empty()
        };
        subfields.iter().all(is_root)
            && power(units) == [Rational::ONE]
            && primes.iter().all(|prime| power(units / prime) != [Rational::ONE])
    };
    (0..=units).map(candidate).find(fits).expect("there is a Conway polynomial of each degree")
}
