//! Sparse polynomials: their layout, construction and inspection.
//!
//! Terms are kept in descending grevlex order, with nonzero coefficients, and all exponent vectors lie in
//! one flat array. So equal polynomials are equal values.

use std::convert::Infallible;

use crate::order::{degree, grevlex};
use crate::{Error, Exponent, Field, MAX_EXPONENT, Rational, TermOrder};

/// A polynomial over QQ or GF(p). Its terms are indexed in descending grevlex order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial {
    field: Field,
    variables: usize,
    exponents: Vec<Exponent>,
    coefficients: Vec<Rational>,
}

impl Polynomial {
    /// The zero polynomial.
    pub fn zero(field: Field, variables: usize) -> Self {
        Self { field, variables, exponents: Vec::new(), coefficients: Vec::new() }
    }

    /// The sum of `terms`, which may come in any order and repeat a monomial.
    ///
    /// # Errors
    /// If an exponent vector has the wrong length or too large an entry, or a denominator is zero in `field`.
    pub fn from_terms<E: AsRef<[Exponent]>>(
        field: Field,
        variables: usize,
        terms: impl IntoIterator<Item = (E, Rational)>,
    ) -> Result<Self, Error> {
        let mut loose = Self::zero(field, variables);
        for (exponents, coefficient) in terms {
            let exponents = exponents.as_ref();
            if exponents.len() != variables {
                return Err(Error::WrongLength { expected: variables, found: exponents.len() });
            }
            if exponents.iter().any(|&e| e > MAX_EXPONENT) {
                return Err(Error::ExponentOverflow);
            }
            loose.push(exponents, field.element(coefficient)?);
        }
        Ok(loose.sorted())
    }

    /// Appends a term unless it is zero. The caller keeps the terms in order, or calls `sorted`.
    pub(crate) fn push(&mut self, exponents: &[Exponent], coefficient: Rational) {
        if coefficient != 0u32 {
            self.exponents.extend_from_slice(exponents);
            self.coefficients.push(coefficient);
        }
    }

    /// The product with one of `count` new first variables, which keeps the order of the terms.
    pub(crate) fn times_new_variable(&self, index: usize, count: usize) -> Self {
        let new: Vec<Exponent> = (0..count).map(|i| Exponent::from(i == index)).collect();
        let exponents = self.terms().flat_map(|(row, _)| new.iter().chain(row)).copied().collect();
        Self {
            variables: self.variables + count,
            exponents,
            coefficients: self.coefficients.clone(),
            ..*self
        }
    }

    fn sorted(self) -> Self {
        let field = self.field;
        let Ok(sorted) = self.sorted_with::<Infallible>(|a, b| Ok(field.add(a, b)));
        sorted
    }

    /// Puts the terms in order, and joins like terms with `add`.
    pub(crate) fn sorted_with<E>(
        mut self,
        mut add: impl FnMut(&Rational, &Rational) -> Result<Rational, E>,
    ) -> Result<Self, E> {
        if (1..self.len()).all(|i| grevlex(self.exponents(i - 1), self.exponents(i)).is_gt()) {
            return Ok(self);
        }
        let mut keys = self.sort_keys();
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let descending = |a: &(u64, usize), b: &(u64, usize)| {
            b.0.cmp(&a.0).then_with(|| grevlex(self.exponents(b.1), self.exponents(a.1)))
        };
        keys.sort_unstable_by(descending);
        let mut result = Self::zero(self.field, self.variables);
        for run in keys.chunk_by(|a, b| descending(a, b).is_eq()) {
            let first = std::mem::take(&mut coefficients[run[0].1]);
            let sum = run[1..].iter().try_fold(first, |sum, &(_, i)| add(&sum, &coefficients[i]))?;
            result.push(self.exponents(run[0].1), sum);
        }
        Ok(result)
    }

    /// For each term its index, and a word that grows with it in grevlex: the degree, then as many of the
    /// complemented exponents from the last one on as fit. Sorting then seldom has to look at the terms.
    fn sort_keys(&self) -> Vec<(u64, usize)> {
        let width = |value: u64| u64::BITS - value.leading_zeros();
        let mut masks = vec![0; self.variables];
        let mut keys: Vec<_> = self.terms().map(|(exponents, _)| degree(exponents)).zip(0..).collect();
        self.terms().for_each(|(row, _)| masks.iter_mut().zip(row).for_each(|(mask, e)| *mask |= e));
        let mut room = Some(u64::BITS - width(keys.iter().fold(0, |all, key| all | key.0)));
        let widths = masks.iter().rev().map(|&mask| width(mask.into()));
        let fitting: Vec<u32> = widths
            .take_while(|&bits| {
                room = room.and_then(|room| room.checked_sub(bits));
                room.is_some()
            })
            .collect();
        for ((key, _), (exponents, _)) in keys.iter_mut().zip(self.terms()) {
            for (&bits, &exponent) in fitting.iter().zip(exponents.iter().rev()) {
                *key = *key << bits | ((1 << bits) - 1 - u64::from(exponent));
            }
        }
        keys
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The number of variables of the ring.
    pub fn variable_count(&self) -> usize {
        self.variables
    }

    /// The number of terms.
    #[expect(clippy::len_without_is_empty, reason = "it is called `is_zero`")]
    #[inline]
    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no variable occurs. Zero is constant.
    pub fn is_constant(&self) -> bool {
        self.total_degree().unwrap_or(0) == 0
    }

    /// The largest total degree of a term; `None` for zero.
    pub fn total_degree(&self) -> Option<u64> {
        self.terms().next().map(|(exponents, _)| degree(exponents))
    }

    /// The exponents of one term. Panics if there is no such term.
    #[inline]
    pub fn exponents(&self, term: usize) -> &[Exponent] {
        &self.exponents[term * self.variables..][..self.variables]
    }

    /// The coefficient of one term. Panics if there is no such term.
    #[inline]
    pub fn coefficient(&self, term: usize) -> &Rational {
        &self.coefficients[term]
    }

    /// The exponents and coefficient of each term.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&[Exponent], &Rational)> + ExactSizeIterator + Clone {
        self.coefficients.iter().enumerate().map(|(i, coefficient)| (self.exponents(i), coefficient))
    }

    /// The index of the largest term; `None` for zero.
    pub fn leading_term(&self, order: &TermOrder) -> Option<usize> {
        (0..self.len()).max_by(|&i, &j| order.compare(self.exponents(i), self.exponents(j)))
    }

    /// The exponents of the largest term; `None` for zero.
    pub fn leading_exponents(&self, order: &TermOrder) -> Option<&[Exponent]> {
        self.leading_term(order).map(|term| self.exponents(term))
    }

    /// The indices of the terms, largest first.
    pub fn term_indices(&self, order: &TermOrder) -> Vec<usize> {
        let mut indices: Vec<usize> = (0..self.len()).collect();
        indices.sort_by(|&i, &j| order.compare(self.exponents(j), self.exponents(i)));
        indices
    }
}
