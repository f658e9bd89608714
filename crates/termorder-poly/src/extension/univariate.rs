//! Dense polynomials in one variable over QQ or GF(p), from the constant term up and without leading zeros.

use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::BitIterable;

use crate::{Control, Field, Natural, Polynomial, Rational, Stopped};

pub(super) type Dense = Vec<Rational>;

pub(super) fn trimmed(mut f: Dense) -> Dense {
    while f.pop_if(|last| *last == 0u32).is_some() {}
    f
}

/// The variable itself.
pub(super) fn variable() -> Dense {
    vec![Rational::ZERO, Rational::ONE]
}

/// The dense form of a polynomial in one variable.
pub(super) fn dense(f: &Polynomial) -> Dense {
    let mut dense = vec![Rational::ZERO; f.total_degree().map_or(0, |degree| degree as usize + 1)];
    f.terms().for_each(|(exponents, c)| dense[exponents[0] as usize] = c.clone());
    dense
}

/// The arithmetic of dense polynomials over one field. A divisor or a modulus is never zero.
#[derive(Clone, Copy)]
pub(super) struct Over(pub(super) Field);

impl Over {
    pub(super) fn sparse(self, f: &[Rational]) -> Polynomial {
        let mut sparse = Polynomial::zero(self.0, 1);
        f.iter().enumerate().rev().for_each(|(power, c)| sparse.push(&[power as u32], c.clone()));
        sparse
    }

    /// The image of a polynomial over QQ, unless the characteristic divides a denominator.
    pub(super) fn image(self, f: &[Rational]) -> Option<Dense> {
        f.iter().map(|c| self.0.element(c.clone()).ok()).collect::<Option<_>>().map(trimmed)
    }

    pub(super) fn add(self, f: &[Rational], g: &[Rational]) -> Dense {
        let (long, short) = if f.len() < g.len() { (g, f) } else { (f, g) };
        let sums = long.iter().zip(short).map(|(a, b)| self.0.add(a, b));
        trimmed(sums.chain(long[short.len()..].iter().cloned()).collect())
    }

    pub(super) fn sub(self, f: &[Rational], g: &[Rational]) -> Dense {
        self.add(f, &g.iter().map(|c| self.0.neg(c)).collect::<Dense>())
    }

    pub(super) fn scale(self, f: &[Rational], factor: &Rational) -> Dense {
        trimmed(f.iter().map(|c| self.0.mul(c, factor)).collect())
    }

    pub(super) fn monic(self, f: &[Rational]) -> Dense {
        f.last().and_then(|lead| self.0.inverse(lead)).map_or_else(Vec::new, |unit| self.scale(f, &unit))
    }

    /// Adds `factor * f` to the first entries of `sum`.
    fn add_multiple(self, sum: &mut [Rational], factor: &Rational, f: &[Rational]) {
        for (sum, c) in sum.iter_mut().zip(f).filter(|(_, c)| **c != 0u32 && *factor != 0u32) {
            *sum = self.0.add(sum, &self.0.mul(factor, c));
        }
    }

    pub(super) fn mul(self, f: &[Rational], g: &[Rational]) -> Dense {
        let mut product = vec![Rational::ZERO; (f.len() + g.len()).saturating_sub(1)];
        f.iter().enumerate().for_each(|(power, c)| self.add_multiple(&mut product[power..], c, g));
        trimmed(product)
    }

    /// Reduces `f` by a monic divisor, and tells `step` each coefficient of the quotient from the top down.
    fn reduce(self, mut f: Dense, divisor: &[Rational], mut step: impl FnMut(Rational)) -> Dense {
        let tail = &divisor[..divisor.len() - 1];
        while let Some(start) = f.len().checked_sub(divisor.len()) {
            let lead = f.pop().expect("it is no shorter than the divisor");
            self.add_multiple(&mut f[start..], &self.0.neg(&lead), tail);
            step(lead);
        }
        trimmed(f)
    }

    /// The remainder by a monic divisor.
    pub(super) fn remainder(self, f: Dense, divisor: &[Rational]) -> Dense {
        self.reduce(f, divisor, drop)
    }

    /// The quotient by a monic divisor.
    pub(super) fn quotient(self, f: Dense, divisor: &[Rational]) -> Dense {
        let mut quotient = Vec::new();
        self.reduce(f, divisor, |c| quotient.push(c));
        quotient.reverse();
        quotient
    }

    /// The monic greatest common divisor.
    pub(super) fn gcd(self, f: &[Rational], g: &[Rational]) -> Dense {
        let (mut f, mut g) = (self.monic(f), self.monic(g));
        while !g.is_empty() {
            let rest = self.monic(&self.remainder(f, &g));
            (f, g) = (g, rest);
        }
        f
    }

    /// The inverse of `f` modulo a monic polynomial that is coprime to it, by Euclid's extended algorithm.
    pub(super) fn inverse(
        self,
        f: &[Rational],
        modulus: &[Rational],
        control: &Control,
    ) -> Result<Dense, Stopped> {
        let (mut old, mut new) = ((modulus.to_vec(), Vec::new()), (f.to_vec(), vec![Rational::ONE]));
        while let Some(unit) = new.0.last().and_then(|lead| self.0.inverse(lead)) {
            control.check()?;
            let (divisor, cofactor) = (self.scale(&new.0, &unit), self.scale(&new.1, &unit));
            let quotient = self.quotient(old.0.clone(), &divisor);
            new = (self.remainder(old.0, &divisor), self.sub(&old.1, &self.mul(&quotient, &cofactor)));
            old = (divisor, cofactor);
        }
        Ok(old.1)
    }

    /// A power modulo a monic polynomial of positive degree.
    pub(super) fn power(self, base: &[Rational], exponent: &Natural, modulus: &[Rational]) -> Dense {
        exponent.bits().rev().fold(vec![Rational::ONE], |power, bit| {
            let square = self.remainder(self.mul(&power, &power), modulus);
            if bit { self.remainder(self.mul(&square, base), modulus) } else { square }
        })
    }

    pub(super) fn value(self, f: &[Rational], point: &Rational) -> Rational {
        f.iter().rev().fold(Rational::ZERO, |value, c| self.0.add(&self.0.mul(&value, point), c))
    }

    pub(super) fn is_squarefree(self, f: &[Rational]) -> bool {
        let term = |(power, c): (usize, &Rational)| c * Rational::from(power);
        let derivative: Dense = f.iter().enumerate().skip(1).map(term).collect();
        self.image(&derivative).is_some_and(|derivative| self.gcd(f, &derivative).len() == 1)
    }
}
