//! Plain arithmetic on polynomials. The engines have layouts of their own for their inner loops.

use std::cmp::Ordering;

use malachite::base::num::basic::traits::{NegativeOne, One};
use rustc_hash::FxHashMap;

use crate::order::grevlex;
use crate::{Control, Error, Exponent, Polynomial, Rational, TermOrder};

impl Polynomial {
    fn same_ring(&self, other: &Self) -> Result<(), Error> {
        let same = self.field() == other.field() && self.variable_count() == other.variable_count();
        if same { Ok(()) } else { Err(Error::RingMismatch) }
    }

    /// The constant `value` in the same ring, for an element of the field.
    fn constant_like(&self, value: Rational) -> Self {
        let mut constant = Self::zero(self.field(), self.variable_count());
        constant.push(&vec![0; self.variable_count()], value);
        constant
    }

    /// `self + other`
    ///
    /// # Errors
    /// If the rings differ.
    pub fn add(&self, other: &Self) -> Result<Self, Error> {
        self.same_ring(other)?;
        let mut sum = Self::zero(self.field(), self.variable_count());
        let (mut left, mut right) = (self.terms().peekable(), other.terms().peekable());
        while let (Some(&(a, c)), Some(&(b, d))) = (left.peek(), right.peek()) {
            let order = grevlex(a, b);
            match order {
                Ordering::Greater => sum.push(a, c.clone()),
                Ordering::Less => sum.push(b, d.clone()),
                Ordering::Equal => sum.push(a, self.field().add(c, d)),
            }
            left.next_if(|_| order.is_ge());
            right.next_if(|_| order.is_le());
        }
        left.chain(right).for_each(|(exponents, coefficient)| sum.push(exponents, coefficient.clone()));
        Ok(sum)
    }

    /// `self - other`
    ///
    /// # Errors
    /// If the rings differ.
    pub fn sub(&self, other: &Self) -> Result<Self, Error> {
        self.add(&other.scale(&Rational::NEGATIVE_ONE)?)
    }

    /// `factor * self`
    ///
    /// # Errors
    /// If the characteristic divides the denominator of `factor`.
    pub fn scale(&self, factor: &Rational) -> Result<Self, Error> {
        Ok(self.times_element(&self.field().element(factor.clone())?))
    }

    pub(crate) fn times_element(&self, factor: &Rational) -> Self {
        let mut product = Self::zero(self.field(), self.variable_count());
        self.terms().for_each(|(exponents, c)| product.push(exponents, self.field().mul(c, factor)));
        product
    }

    /// The multiple with leading coefficient 1. Zero stays zero.
    #[must_use]
    pub fn monic(&self, order: &TermOrder) -> Self {
        let inverse = self.leading_term(order).and_then(|term| self.field().inverse(self.coefficient(term)));
        inverse.map_or_else(|| self.clone(), |inverse| self.times_element(&inverse))
    }

    /// `self * other`, in time proportional to the product of the lengths.
    ///
    /// # Errors
    /// If the rings differ or an exponent passes the limit.
    pub fn mul(&self, other: &Self) -> Result<Self, Error> {
        self.mul_with(other, &Control::new())
    }

    /// [`Polynomial::mul`], which can be stopped.
    ///
    /// # Errors
    /// As there, and when stopped.
    pub fn mul_with(&self, other: &Self, control: &Control) -> Result<Self, Error> {
        // No product has `usize::MAX` terms.
        self.mul_within(other, usize::MAX, control)?.ok_or(Error::ExponentOverflow)
    }

    /// The product, or `None` as soon as it needs more than `room` monomials.
    ///
    /// Monomials are found by an additive hash, so that of a product is the sum of its factors' hashes.
    pub(crate) fn mul_within(
        &self,
        other: &Self,
        room: usize,
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        self.same_ring(other)?;
        let (field, variables) = (self.field(), self.variable_count());
        let mix = |state: u64| (state ^ state >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let weights: Vec<u64> = (1..=variables as u64).map(|i| mix(mix(mix(i)))).collect();
        let hash = |row: &[Exponent]| {
            row.iter().zip(&weights).fold(0u64, |sum, (&e, w)| sum.wrapping_add(w.wrapping_mul(e.into())))
        };
        let hashes: Vec<u64> = other.terms().map(|(row, _)| hash(row)).collect();
        let mut places = FxHashMap::<u64, usize>::default();
        let (mut monomials, mut sums) = (Vec::<Exponent>::new(), Vec::<Rational>::new());
        for (a, c) in self.terms() {
            let first = hash(a);
            for (position, ((b, d), second)) in other.terms().zip(&hashes).enumerate() {
                if position % 4096 == 0 {
                    control.check()?;
                }
                let (monomial, product) = (a.iter().zip(b).map(|(a, b)| a + b), field.mul(c, d));
                let mut key = first.wrapping_add(*second);
                loop {
                    let place = *places.entry(key).or_insert(sums.len());
                    if place == sums.len() {
                        if place == room {
                            return Ok(None);
                        }
                        monomials.extend(monomial);
                        sums.push(product);
                    } else if monomials[place * variables..][..variables].iter().copied().eq(monomial.clone())
                    {
                        sums[place] = field.add(&sums[place], &product);
                    } else {
                        key = key.wrapping_add(1);
                        continue;
                    }
                    break;
                }
            }
        }
        let terms =
            sums.into_iter().enumerate().map(|(i, sum)| (&monomials[i * variables..][..variables], sum));
        Self::from_terms(field, variables, terms).map(Some)
    }

    /// `self` to the power `exponent`; the zeroth power is 1.
    ///
    /// # Errors
    /// If an exponent passes the limit.
    pub fn pow(&self, exponent: u32) -> Result<Self, Error> {
        self.pow_with(exponent, &Control::new())
    }

    /// [`Polynomial::pow`], which can be stopped.
    ///
    /// # Errors
    /// As there, and when stopped.
    pub fn pow_with(&self, exponent: u32, control: &Control) -> Result<Self, Error> {
        let mut power = self.constant_like(Rational::ONE);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.mul_with(&power, control)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul_with(self, control)?;
            }
        }
        Ok(power)
    }

    /// Puts `values[i]` in for variable `i`. With no variables the result is `self`.
    ///
    /// # Errors
    /// If the number of values, their rings or the field do not fit, on overflow, and when stopped.
    pub fn substitute(&self, values: &[Self], control: &Control) -> Result<Self, Error> {
        if values.len() != self.variable_count() {
            return Err(Error::WrongLength { expected: self.variable_count(), found: values.len() });
        }
        let Some(first) = values.first() else { return Ok(self.clone()) };
        if first.field() != self.field() {
            return Err(Error::RingMismatch);
        }
        let mut sum = Self::zero(first.field(), first.variable_count());
        for (exponents, coefficient) in self.terms() {
            let mut product = first.constant_like(coefficient.clone());
            for (value, &exponent) in values.iter().zip(exponents).filter(|(_, e)| **e > 0) {
                product = product.mul_with(&value.pow_with(exponent, control)?, control)?;
            }
            sum = sum.add(&product)?;
        }
        Ok(sum)
    }
}
