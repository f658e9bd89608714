//! Coefficient fields.
//!
//! Outside the inner loops every coefficient is a [`Rational`]; in GF(p) it is one of `0..p`. That keeps
//! the field a run-time value. Inner loops modulo a prime use [`PrimeField`] on bare words.

use std::fmt;

use malachite::base::num::arithmetic::traits::{ModInverse, ModMulPrecomputed, ModPow, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::factorization::traits::IsPrime;

use crate::{Error, Natural, Rational};

/// QQ, or GF(p) for a prime below 2^63. Its operations expect elements as [`Field::element`] gives them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field(Option<PrimeField>);

impl Field {
    /// The rational numbers.
    pub const RATIONALS: Self = Self(None);

    /// QQ for 0, and otherwise GF(p).
    ///
    /// # Errors
    /// If `characteristic` is neither 0 nor a prime below 2^63.
    pub fn new(characteristic: u64) -> Result<Self, Error> {
        Ok(Self(if characteristic == 0 { None } else { Some(PrimeField::new(characteristic)?) }))
    }

    /// 0 or the prime.
    pub fn characteristic(self) -> u64 {
        self.0.map_or(0, PrimeField::modulus)
    }

    /// The word arithmetic of GF(p); `None` for QQ.
    #[inline]
    pub fn prime_field(self) -> Option<PrimeField> {
        self.0
    }

    /// The image of `value` in the field.
    ///
    /// # Errors
    /// If the characteristic divides the denominator.
    pub fn element(self, value: Rational) -> Result<Rational, Error> {
        match self.0 {
            None => Ok(value),
            Some(p) => p.residue(&value).map(Rational::from).ok_or(Error::DivisionByZero),
        }
    }

    /// `a + b`
    pub fn add(self, a: &Rational, b: &Rational) -> Rational {
        self.0.map_or_else(|| a + b, |p| p.add(word(a), word(b)).into())
    }

    /// `a - b`
    pub fn sub(self, a: &Rational, b: &Rational) -> Rational {
        self.0.map_or_else(|| a - b, |p| p.sub(word(a), word(b)).into())
    }

    /// `-a`
    pub fn neg(self, a: &Rational) -> Rational {
        self.sub(&Rational::ZERO, a)
    }

    /// `a * b`
    pub fn mul(self, a: &Rational, b: &Rational) -> Rational {
        self.0.map_or_else(|| a * b, |p| p.mul(word(a), word(b)).into())
    }

    /// `a` to the power `exponent`; the zeroth power is 1.
    pub fn pow(self, a: &Rational, exponent: u32) -> Rational {
        self.0.map_or_else(|| a.pow(u64::from(exponent)), |p| p.pow(word(a), exponent.into()).into())
    }

    /// `1 / a`, or `None` for zero.
    pub fn inverse(self, a: &Rational) -> Option<Rational> {
        match self.0 {
            None => (*a != 0u32).then(|| Rational::ONE / a),
            Some(p) => p.inverse(word(a)).map(Rational::from),
        }
    }
}

fn word(residue: &Rational) -> u64 {
    u64::wrapping_from(residue.numerator_ref())
}

impl From<PrimeField> for Field {
    fn from(field: PrimeField) -> Self {
        Self(Some(field))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.characteristic() {
            0 => f.write_str("QQ"),
            p => write!(f, "GF({p})"),
        }
    }
}

/// Arithmetic modulo a prime below 2^63. Arguments and results lie in `0..p`, so sums fit a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PrimeField {
    modulus: u64,
    reciprocal: u64,
}

impl PrimeField {
    /// GF(`modulus`).
    ///
    /// # Errors
    /// If `modulus` is not a prime below 2^63.
    pub fn new(modulus: u64) -> Result<Self, Error> {
        if modulus >> 63 != 0 {
            Err(Error::CharacteristicTooLarge)
        } else if !modulus.is_prime() {
            Err(Error::NotPrime(modulus))
        } else {
            Ok(Self { modulus, reciprocal: u64::precompute_mod_mul_data(&modulus) })
        }
    }

    /// The prime.
    #[inline]
    pub fn modulus(self) -> u64 {
        self.modulus
    }

    /// `value` modulo the prime, or `None` if the prime divides its denominator.
    pub fn residue(self, value: &Rational) -> Option<u64> {
        let reduce = |n: &Natural| u64::wrapping_from(&(n % Natural::from(self.modulus)));
        let mut residue = reduce(value.numerator_ref());
        if *value.denominator_ref() != 1u32 {
            residue = self.mul(residue, self.inverse(reduce(value.denominator_ref()))?);
        }
        Some(if *value < 0u32 { self.sub(0, residue) } else { residue })
    }

    /// `a + b`
    #[inline]
    pub fn add(self, a: u64, b: u64) -> u64 {
        let sum = a + b;
        sum.min(sum.wrapping_sub(self.modulus))
    }

    /// `a - b`
    #[inline]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.modulus))
    }

    /// `a * b`
    #[inline]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        a.mod_mul_precomputed(b, self.modulus, &self.reciprocal)
    }

    /// `a` to the power `exponent`.
    pub fn pow(self, a: u64, exponent: u64) -> u64 {
        a.mod_pow(exponent, self.modulus)
    }

    /// `1 / a`, or `None` for zero.
    pub fn inverse(self, a: u64) -> Option<u64> {
        if a == 0 { None } else { a.mod_inverse(self.modulus) }
    }
}
