//! The series as a rational function: its construction, its invariants and its comparison.

use std::cmp::Ordering;

use malachite::base::num::arithmetic::traits::{DivExact, Sign};
use malachite::base::num::basic::traits::{One, Zero};
use termorder_poly::{Control, Exponent, Integer, Rational};

use super::numerator::Numerator;
use super::{pivot, squarefree};
use crate::monomial::check_grading;
use crate::{Error, Result};

/// A sparse polynomial in `T` over a product of factors `1 - T^d`.
///
/// Two series are equal if they are the same rational function. They are ordered as their sequences of
/// values are, lexicographically from degree 0. Both are decided exactly, in all degrees at once.
#[derive(Clone, Debug)]
pub struct HilbertSeries {
    numerator: Numerator,
    denominator_degrees: Vec<u64>,
}

impl HilbertSeries {
    /// The series of the polynomial ring modulo the ideal of `monomials`, where variable `i` has degree
    /// `degrees[i]`. The denominator has one factor for each variable.
    ///
    /// # Errors
    /// If a degree is zero or a monomial has another length than `degrees`, and when stopped.
    pub fn of_monomial_ideal<M: AsRef<[Exponent]>>(
        monomials: impl IntoIterator<Item = M>,
        degrees: &[u64],
        control: &Control,
    ) -> Result<Self> {
        check_grading(degrees.len(), &[], degrees)?;
        let mut exponents = Vec::new();
        let mut count = 0;
        for monomial in monomials {
            Error::check_length(degrees.len(), monomial.as_ref().len())?;
            exponents.extend_from_slice(monomial.as_ref());
            count += 1;
        }
        let rows: Vec<&[Exponent]> =
            (0..count).map(|i| &exponents[i * degrees.len()..][..degrees.len()]).collect();
        Ok(Self {
            numerator: pivot::numerator(&rows, degrees, control)?,
            denominator_degrees: degrees.to_vec(),
        })
    }

    /// The series of the quotient by a regular sequence whose degrees are `generators`.
    pub(crate) fn of_complete_intersection(
        generators: &[u128],
        degrees: &[u64],
        control: &Control,
    ) -> Result<Self> {
        let factor =
            |product: Numerator, &d: &u128| product.times(&Numerator::one().times_one_minus(d), control);
        Ok(Self {
            numerator: generators.iter().try_fold(Numerator::one(), factor)?,
            denominator_degrees: degrees.to_vec(),
        })
    }

    /// The series with the work that it took, if masks can do it within `budget`.
    pub(crate) fn within_budget(
        monomials: &[&[Exponent]],
        degrees: &[u64],
        budget: u64,
        control: &Control,
    ) -> Result<Option<(Self, u64)>> {
        let found = squarefree::numerator(monomials, degrees, budget, control)?;
        Ok(found.map(|(numerator, work)| (Self { numerator, denominator_degrees: degrees.to_vec() }, work)))
    }

    /// The sum of the terms `(power of T, coefficient)` over the product of `1 - T^d`.
    ///
    /// # Errors
    /// If one of `denominator_degrees` is zero.
    pub fn new(numerator: Vec<(u128, Integer)>, denominator_degrees: Vec<u64>) -> Result<Self> {
        check_grading(denominator_degrees.len(), &[], &denominator_degrees)?;
        Ok(Self { numerator: Numerator::from_terms(numerator), denominator_degrees })
    }

    /// The nonzero terms `(power of T, coefficient)` of the numerator, lowest power first.
    pub fn numerator(&self) -> &[(u128, Integer)] {
        self.numerator.terms()
    }

    /// The `d` of each factor `1 - T^d` of the denominator.
    pub fn denominator_degrees(&self) -> &[u64] {
        &self.denominator_degrees
    }

    /// The Krull dimension, which is the order of the pole at 1. `None` for the zero series.
    pub fn dimension(&self) -> Option<usize> {
        self.zero_at_one().map(|(order, _)| self.denominator_degrees.len().saturating_sub(order))
    }

    /// The value at 1 of `(1 - T)^dimension` times the series; 0 for the zero series.
    pub fn degree(&self) -> Rational {
        match self.zero_at_one() {
            Some((order, value)) if order <= self.denominator_degrees.len() => Rational::from_integers(
                value,
                self.denominator_degrees.iter().map(|&d| Integer::from(d)).product(),
            ),
            _ => Rational::ZERO,
        }
    }

    /// The first nonzero term of the numerator as a polynomial in `1 - T`.
    fn zero_at_one(&self) -> Option<(usize, Integer)> {
        let terms = self.numerator();
        let mut binomials = vec![Integer::ONE; terms.len()];
        // By Descartes' rule of signs, a polynomial with k terms vanishes to an order below k.
        for order in 0..terms.len() {
            let value: Integer = terms.iter().zip(&binomials).map(|((_, c), binomial)| c * binomial).sum();
            if value != 0 {
                return Some((order, value));
            }
            for ((power, _), binomial) in terms.iter().zip(&mut binomials) {
                let factor = Integer::from(order) - Integer::from(*power);
                *binomial = (&*binomial * factor).div_exact(Integer::from(order + 1));
            }
        }
        None
    }

    /// The values of the Hilbert function in the degrees `0..count`.
    pub fn values(&self, count: usize) -> Vec<Integer> {
        let mut values = vec![Integer::ZERO; count];
        for (power, c) in self.numerator().iter().take_while(|(power, _)| *power < count as u128) {
            values[*power as usize] = c.clone();
        }
        for step in self.denominator_degrees.iter().filter_map(|&d| usize::try_from(d).ok()) {
            for degree in step..count {
                let (below, here) = values.split_at_mut(degree);
                here[0] += &below[degree - step];
            }
        }
        values
    }

    /// The lowest degree in which the two Hilbert functions differ, and there `self` minus `other`.
    pub fn first_difference(&self, other: &Self) -> Option<(u128, Integer)> {
        if self.denominator_degrees == other.denominator_degrees {
            return self.numerator.first_difference(&other.numerator);
        }
        // A denominator starts with 1, so clearing it does not change the lowest term of the difference.
        let (mut left, mut right) = (self.numerator.clone(), other.numerator.clone());
        let mut unmatched = other.denominator_degrees.clone();
        for &d in &self.denominator_degrees {
            match unmatched.iter().position(|&e| e == d) {
                Some(place) => drop(unmatched.swap_remove(place)),
                None => right = right.times_one_minus(d.into()),
            }
        }
        for d in unmatched {
            left = left.times_one_minus(d.into());
        }
        left.first_difference(&right)
    }
}

impl Ord for HilbertSeries {
    fn cmp(&self, other: &Self) -> Ordering {
        self.first_difference(other).map_or(Ordering::Equal, |(_, difference)| difference.sign())
    }
}

impl PartialOrd for HilbertSeries {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for HilbertSeries {
    fn eq(&self, other: &Self) -> bool {
        self.first_difference(other).is_none()
    }
}

impl Eq for HilbertSeries {}
