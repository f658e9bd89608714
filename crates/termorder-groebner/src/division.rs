//! Plain division with remainder, on the field's own numbers.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use malachite::base::num::logic::traits::SignificantBits;
use termorder_poly::Ordered;
use termorder_poly::{Control, Exponent, Polynomial, Rational, Ring, TermOrder};

use crate::error::Reason;
use crate::monomial::{divides, lcm, mask, product, quotient};
use crate::{Error, Result};

/// The result of [`divide`]: the dividend is `remainder` plus the sum of `quotients[i] * divisors[i]`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Division {
    /// One for each divisor. No product with its divisor has a larger leading monomial than the dividend.
    pub quotients: Vec<Polynomial>,
    /// No leading monomial of a divisor divides any of its terms.
    pub remainder: Polynomial,
}

/// Divides the largest term again and again by the first of `divisors` whose leading monomial divides it.
/// Zero divisors are passed over.
///
/// # Errors
/// If the rings or the order do not fit, on exponent overflow, and when stopped.
pub fn divide(
    ring: &Ring,
    dividend: &Polynomial,
    divisors: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Division> {
    ring.check(std::slice::from_ref(dividend))?;
    let divider = Divider::new(ring, divisors, order)?;
    let mut quotients = vec![Vec::new(); divisors.len()];
    let record = |source: usize, monomial, factor| quotients[source].push((monomial, factor));
    let remainder = divider.reduce(divider.sum_of(dividend), control, record)?;
    let quotients = quotients.into_iter().map(|terms| ring.polynomial(terms)).collect::<Result<_, _>>()?;
    Ok(Division { quotients, remainder })
}

/// The remainder of [`divide`]. If `basis` is a Gröbner basis, it depends on the ideal and the order alone.
///
/// # Errors
/// As for [`divide`].
pub fn normal_form(
    ring: &Ring,
    polynomial: &Polynomial,
    basis: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Polynomial> {
    ring.check(std::slice::from_ref(polynomial))?;
    Divider::new(ring, basis, order)?.remainder(polynomial, control)
}

type Sum<'a> = BTreeMap<Ordered<'a>, Rational>;

pub(crate) struct Divisor {
    pub(crate) polynomial: Polynomial,
    /// Its place in the list that was given, zeros included.
    pub(crate) source: usize,
    lead: usize,
    mask: u64,
    lead_inverse: Rational,
}

impl Divisor {
    pub(crate) fn lead(&self) -> &[Exponent] {
        self.polynomial.exponents(self.lead)
    }
}

/// Nonzero divisors with their leading terms.
pub(crate) struct Divider<'a> {
    ring: &'a Ring,
    order: &'a TermOrder,
    pub(crate) divisors: Vec<Divisor>,
    /// How many more words of coefficients may be computed.
    pub(crate) budget: Cell<u64>,
}

impl<'a> Divider<'a> {
    pub(crate) fn new(ring: &'a Ring, divisors: &[Polynomial], order: &'a TermOrder) -> Result<Self> {
        ring.check(divisors)?;
        order.check(ring.variable_count())?;
        let mut divider = Self { ring, order, divisors: Vec::new(), budget: Cell::new(u64::MAX) };
        divisors.iter().enumerate().for_each(|(source, f)| divider.push(f.clone(), source));
        Ok(divider)
    }

    /// Adds a divisor, unless it is zero.
    pub(crate) fn push(&mut self, polynomial: Polynomial, source: usize) {
        if let Some(lead) = polynomial.leading_term(self.order)
            && let Some(lead_inverse) = self.ring.field().inverse(polynomial.coefficient(lead))
        {
            let mask = mask(polynomial.exponents(lead));
            self.divisors.push(Divisor { polynomial, source, lead, mask, lead_inverse });
        }
    }

    pub(crate) fn remainder(&self, f: &Polynomial, control: &Control) -> Result<Polynomial> {
        self.reduce(self.sum_of(f), control, |_, _, _| ())
    }

    /// The remainder of the S-polynomial of two divisors, made monic first.
    pub(crate) fn s_remainder(&self, first: usize, second: usize, control: &Control) -> Result<Polynomial> {
        let (f, g) = (&self.divisors[first], &self.divisors[second]);
        let multiple: Vec<Exponent> = lcm(f.lead(), g.lead()).collect();
        let mut sum = Sum::new();
        self.add_tail(&mut sum, f, &quotient(&multiple, f.lead()), &f.lead_inverse)?;
        self.add_tail(&mut sum, g, &quotient(&multiple, g.lead()), &self.ring.field().neg(&g.lead_inverse))?;
        self.reduce(sum, control, |_, _, _| ())
    }

    /// A divisor made monic, with every other term reduced.
    pub(crate) fn with_reduced_tail(&self, index: usize, control: &Control) -> Result<Polynomial> {
        let (f, mut sum) = (&self.divisors[index], Sum::new());
        self.add_tail(&mut sum, f, &vec![0; f.lead().len()], &f.lead_inverse)?;
        let lead = self.ring.polynomial([(f.lead(), Rational::from(1))])?;
        Ok(self.reduce(sum, control, |_, _, _| ())?.add(&lead)?)
    }

    fn sum_of(&self, f: &Polynomial) -> Sum<'a> {
        f.terms().map(|(exponents, c)| (Ordered(exponents.to_vec(), self.order), c.clone())).collect()
    }

    /// Adds `factor * shift * f` without its leading term.
    fn add_tail(&self, sum: &mut Sum<'a>, f: &Divisor, shift: &[Exponent], factor: &Rational) -> Result<()> {
        let field = self.ring.field();
        for (_, (exponents, c)) in f.polynomial.terms().enumerate().filter(|(term, _)| *term != f.lead) {
            let addend = field.mul(c, factor);
            let words = 1 + addend.significant_bits() / 64;
            self.budget.set(self.budget.get().checked_sub(words).ok_or(Error::GivenUp(Reason::OverBudget))?);
            match sum.entry(Ordered(product(exponents, shift)?, self.order)) {
                Entry::Vacant(entry) => drop(entry.insert(addend)),
                Entry::Occupied(mut entry) => match field.add(entry.get(), &addend) {
                    total if total == 0u32 => drop(entry.remove()),
                    total => drop(entry.insert(total)),
                },
            }
        }
        Ok(())
    }

    fn reduce(
        &self,
        mut sum: Sum<'a>,
        control: &Control,
        mut record: impl FnMut(usize, Vec<Exponent>, Rational),
    ) -> Result<Polynomial> {
        let field = self.ring.field();
        let mut remainder = Vec::new();
        while let Some((Ordered(monomial, _), c)) = sum.pop_last() {
            control.check()?;
            let absent = !mask(&monomial);
            match self.divisors.iter().find(|f| f.mask & absent == 0 && divides(f.lead(), &monomial)) {
                None => remainder.push((monomial, c)),
                Some(f) => {
                    let (shift, factor) = (quotient(&monomial, f.lead()), field.mul(&c, &f.lead_inverse));
                    self.add_tail(&mut sum, f, &shift, &field.neg(&factor))?;
                    record(f.source, shift, factor);
                }
            }
        }
        Ok(self.ring.polynomial(remainder)?)
    }
}
