//! The elements of an extension, and their arithmetic.

use std::borrow::Cow;
use std::sync::Arc;

use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

use super::field::Extension;
use super::gcd::{content, exact_quotient, gcd};
use super::univariate::{Dense, Over, variable};
use crate::{Control, Error, Polynomial, Rational};

/// A product is refused if its factors take more words than this.
const LARGEST: usize = 1 << 20;

/// An element of an [`Extension`]. Equal elements are equal values.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scalar(pub(super) Form);

/// An element has the first of these forms that holds it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// An element of the prime field.
    Constant(Rational),
    /// A polynomial in the root, of a lower degree than the minimal one.
    Algebraic(Dense),
    /// A numerator and a primitive denominator in the parameters, which are coprime.
    Fraction(Arc<[Polynomial; 2]>),
}

impl Scalar {
    /// The element 0.
    pub const ZERO: Self = Self(Form::Constant(Rational::ZERO));

    /// The element 1.
    pub const ONE: Self = Self(Form::Constant(Rational::ONE));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.as_constant().is_some_and(|c| *c == 0u32)
    }

    /// The same element of the prime field, if it is one.
    #[inline]
    pub fn as_constant(&self) -> Option<&Rational> {
        if let Form::Constant(c) = &self.0 { Some(c) } else { None }
    }

    /// About the words that it takes, as a measure of time and memory.
    pub fn size(&self) -> usize {
        let words = |c: &Rational| 1 + (c.significant_bits() / 64) as usize;
        match &self.0 {
            Form::Constant(c) => words(c),
            Form::Algebraic(f) => f.iter().map(words).sum(),
            Form::Fraction(parts) => parts.iter().flat_map(Polynomial::terms).map(|(_, c)| words(c)).sum(),
        }
    }

    fn algebraic(mut f: Dense) -> Self {
        Self(if f.len() > 1 { Form::Algebraic(f) } else { Form::Constant(f.pop().unwrap_or_default()) })
    }

    /// The quotient of two coprime polynomials, of which the denominator is primitive.
    fn fraction(numerator: Polynomial, denominator: Polynomial) -> Self {
        match numerator.is_constant() && denominator.is_constant() {
            _ if numerator.is_zero() => Self::ZERO,
            true => Self(Form::Constant(numerator.coefficient(0).clone())),
            false => Self(Form::Fraction(Arc::new([numerator, denominator]))),
        }
    }
}

impl Extension {
    /// The image of a rational number.
    ///
    /// # Errors
    /// If the characteristic divides its denominator.
    pub fn constant(&self, value: Rational) -> Result<Scalar, Error> {
        Ok(Scalar(Form::Constant(self.base().element(value)?)))
    }

    /// One of the parameters, or the root. Panics if there is no such name.
    pub fn generator(&self, index: usize) -> Scalar {
        let generator = self.ring().variable(index);
        match self.modulus() {
            Some(modulus) => Scalar::algebraic(Over(self.base()).remainder(variable(), modulus)),
            None => Scalar::fraction(generator, self.ring().one()),
        }
    }

    /// A numerator and a denominator of `a`, as coprime polynomials of [`Extension::ring`].
    pub fn fraction<'a>(&self, a: &'a Scalar) -> Cow<'a, [Polynomial; 2]> {
        let one = || self.ring().one();
        match &a.0 {
            Form::Constant(c) => Cow::Owned([one().times_element(c), one()]),
            Form::Algebraic(f) => Cow::Owned([Over(self.base()).sparse(f), one()]),
            Form::Fraction(parts) => Cow::Borrowed(parts),
        }
    }

    /// The arithmetic of this field, which polls `control` in whatever can take long.
    pub fn arithmetic<'a>(&'a self, control: &'a Control) -> Arithmetic<'a> {
        Arithmetic { field: self, control }
    }
}

/// The operations of an [`Extension`] on its elements and its polynomials.
///
/// Each fails when it is stopped, when an exponent passes its limit, or when a coefficient would take megabytes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Arithmetic<'a> {
    /// The field.
    pub field: &'a Extension,
    /// What stops the operations.
    pub control: &'a Control,
}

impl Arithmetic<'_> {
    /// `-a`
    pub fn neg(self, a: &Scalar) -> Scalar {
        self.scale(a, &self.field.base().neg(&Rational::ONE))
    }

    /// The product with a nonzero element of the prime field.
    fn scale(self, a: &Scalar, factor: &Rational) -> Scalar {
        let base = self.field.base();
        match &a.0 {
            _ if *factor == 1u32 => a.clone(),
            Form::Constant(c) => Scalar(Form::Constant(base.mul(c, factor))),
            Form::Algebraic(f) => Scalar::algebraic(Over(base).scale(f, factor)),
            Form::Fraction(parts) => Scalar::fraction(parts[0].times_element(factor), parts[1].clone()),
        }
    }

    /// `a + b`
    pub fn add(self, a: &Scalar, b: &Scalar) -> Result<Scalar, Error> {
        let over = Over(self.field.base());
        Ok(match (&a.0, &b.0) {
            _ if a.is_zero() => b.clone(),
            (Form::Constant(a), Form::Constant(b)) => Scalar(Form::Constant(over.0.add(a, b))),
            (Form::Algebraic(f), Form::Algebraic(g)) => Scalar::algebraic(over.add(f, g)),
            (Form::Algebraic(f), Form::Constant(c)) | (Form::Constant(c), Form::Algebraic(f)) => {
                Scalar::algebraic(over.add(f, std::slice::from_ref(c)))
            }
            _ => self.add_fractions(&self.field.fraction(a), &self.field.fraction(b))?,
        })
    }

    /// Only a common factor of the denominators can cancel from the sum (Henrici).
    fn add_fractions(self, [a, b]: &[Polynomial; 2], [c, d]: &[Polynomial; 2]) -> Result<Scalar, Error> {
        let (numerator, common, rest) = if b == d {
            (a.add(c)?, b.clone(), self.field.ring().one())
        } else {
            let common = gcd(b, d, self.control)?;
            let (b, d) = (self.divided(b, &common)?, self.divided(d, &common)?);
            (self.times(a, &d)?.add(&self.times(c, &b)?)?, common, self.times(&b, &d)?)
        };
        if numerator.is_zero() {
            return Ok(Scalar::ZERO);
        }
        let [numerator, common] = self.cancelled(&numerator, &common)?;
        Ok(Scalar::fraction(numerator.into_owned(), self.times(&common, &rest)?))
    }

    fn times(self, f: &Polynomial, g: &Polynomial) -> Result<Polynomial, Error> {
        match (f, g) {
            (f, c) | (c, f) if c.len() == 1 && c.is_constant() => Ok(f.times_element(c.coefficient(0))),
            _ => f.mul_within(g, LARGEST, self.control)?.ok_or(Error::CoefficientTooLarge),
        }
    }

    /// The quotient by a primitive factor.
    fn divided<'f>(self, f: &'f Polynomial, factor: &Polynomial) -> Result<Cow<'f, Polynomial>, Error> {
        if factor.is_constant() {
            return Ok(Cow::Borrowed(f));
        }
        exact_quotient(f, factor, self.control).map(Cow::Owned)
    }

    /// Two nonzero polynomials without their common factor.
    fn cancelled<'f>(self, f: &'f Polynomial, g: &'f Polynomial) -> Result<[Cow<'f, Polynomial>; 2], Error> {
        if f.is_constant() || g.is_constant() {
            return Ok([f, g].map(Cow::Borrowed));
        }
        let common = gcd(f, g, self.control)?;
        Ok([self.divided(f, &common)?, self.divided(g, &common)?])
    }

    /// `a * b`
    pub fn mul(self, a: &Scalar, b: &Scalar) -> Result<Scalar, Error> {
        let size = a.size() + b.size();
        if size > LARGEST {
            return Err(Error::CoefficientTooLarge);
        } else if size > 64 {
            self.control.check()?;
        }
        Ok(match (&a.0, &b.0, self.field.modulus()) {
            _ if a.is_zero() || b.is_zero() => Scalar::ZERO,
            (Form::Constant(c), ..) => self.scale(b, c),
            (_, Form::Constant(c), _) => self.scale(a, c),
            (Form::Algebraic(f), Form::Algebraic(g), Some(modulus)) => {
                let over = Over(self.field.base());
                Scalar::algebraic(over.remainder(over.mul(f, g), modulus))
            }
            (Form::Fraction(left), Form::Fraction(right), None) => {
                let ([a, d], [c, b]) =
                    (self.cancelled(&left[0], &right[1])?, self.cancelled(&right[0], &left[1])?);
                Scalar::fraction(self.times(&a, &c)?, self.times(&b, &d)?)
            }
            _ => return Err(Error::RingMismatch),
        })
    }

    /// `1 / a`, which fails for zero.
    pub fn inverse(self, a: &Scalar) -> Result<Scalar, Error> {
        let base = self.field.base();
        let inverse = |c: &Rational| base.inverse(c).ok_or(Error::DivisionByZero);
        Ok(match &a.0 {
            Form::Constant(c) => Scalar(Form::Constant(inverse(c)?)),
            Form::Algebraic(f) => Scalar::algebraic(Over(base).inverse(
                f,
                self.field.modulus().ok_or(Error::RingMismatch)?,
                self.control,
            )?),
            Form::Fraction(parts) => {
                let unit = inverse(&content(&parts[0]))?;
                Scalar::fraction(parts[1].times_element(&unit), parts[0].times_element(&unit))
            }
        })
    }

    /// `a` to the power `exponent`; the zeroth power is 1.
    pub fn pow(self, a: &Scalar, exponent: u32) -> Result<Scalar, Error> {
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(Scalar::ONE, |power, bit| {
            let square = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { Ok(square) }
        })
    }

    /// The value of a polynomial of [`Extension::ring`].
    pub fn value(self, f: &Polynomial) -> Result<Scalar, Error> {
        self.field.ring().check(std::slice::from_ref(f))?;
        if self.field.has_parameters() {
            return Ok(Scalar::fraction(f.clone(), self.field.ring().one()));
        }
        f.terms().try_fold(Scalar::ZERO, |sum, (exponents, c)| {
            self.add(&sum, &self.scale(&self.pow(&self.field.generator(0), exponents[0])?, c))
        })
    }
}
