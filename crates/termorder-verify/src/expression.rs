//! Expressions in the generators: their form, the leading monomials of their terms, and their values.

use malachite::base::num::logic::traits::SignificantBits;
use termorder_poly::extension::{ExtendedPolynomial, Scalar};
use termorder_poly::{Control, Error::ExponentOverflow, Exponent, MAX_EXPONENT, Polynomial};

use crate::class::CheckedClass;
use crate::error::{Error, fits, rejected, require};
use crate::extension::{Exact, size};
use crate::format::{Question, Term};
use crate::input::{Input, rational};

const NO_GENERATOR: &str = "a term uses a generator that is zero or does not exist";

/// The words of the largest coefficient.
pub(crate) fn words(f: &Polynomial) -> usize {
    f.terms().map(|(_, c)| c.significant_bits() as usize / 64).max().unwrap_or(0)
}

pub(crate) fn product(f: &Polynomial, g: &Polynomial, control: &Control) -> Result<Polynomial, Error> {
    let size = words(f) + words(g);
    fits(size, 1 << 10, "a coefficient")?;
    fits(f.len().saturating_mul(g.len()), f.variable_count() / 2 + size + 4, "a product")?;
    Ok(f.mul_with(g, control)?)
}

fn raise(entry: &mut Exponent, by: Exponent, times: u32) -> Result<(), Error> {
    let sum = Exponent::try_from(u64::from(*entry) + u64::from(by) * u64::from(times));
    *entry = sum.ok().filter(|&sum| sum <= MAX_EXPONENT).ok_or(ExponentOverflow)?;
    Ok(())
}

fn check_form(term: &Term, question: Question) -> Result<(), Error> {
    match question {
        Question::Sagbi => require(term.variables.is_empty(), "a term is not in the algebra"),
        _ => require(matches!(term.generators[..], [(_, 1)]), "a term is not a multiple of one generator"),
    }
}

impl CheckedClass<'_> {
    /// The leading monomial of `term`, if its coefficient is not zero.
    pub(crate) fn lead(&self, term: &Term) -> Result<Vec<Exponent>, Error> {
        let mut monomial = self.input.monomial(term)?;
        for &(generator, power) in &term.generators {
            let lead = self.leads.get(generator).copied().flatten();
            let lead = lead.ok_or_else(|| rejected(NO_GENERATOR))?;
            monomial.iter_mut().zip(lead).try_for_each(|(entry, &by)| raise(entry, by, power))?;
        }
        Ok(monomial)
    }
}

impl Input {
    fn monomial(&self, term: &Term) -> Result<Vec<Exponent>, Error> {
        let mut monomial = vec![0; self.ring.variable_count()];
        for &(variable, exponent) in &term.variables {
            raise(
                monomial.get_mut(variable).ok_or_else(|| rejected("there is no such variable"))?,
                exponent,
                1,
            )?;
        }
        Ok(monomial)
    }

    fn exact_value(
        &self,
        exact: &Exact,
        terms: &[Term],
        question: Question,
        control: &Control,
    ) -> Result<ExtendedPolynomial, Error> {
        let (mut summands, mut total) = (Vec::new(), 0);
        for term in terms {
            check_form(term, question)?;
            let exists =
                |&(index, _): &(usize, u32)| self.generators.get(index).is_some_and(|f| !f.is_zero());
            require(term.generators.iter().all(exists), NO_GENERATOR)?;
            let value = exact.product(
                &self.ring,
                (&term.coefficient, self.monomial(term)?, &term.generators),
                control,
            )?;
            total += size(&value);
            fits(total, 1, "an expression")?;
            summands.extend(value.terms().map(|(exponents, c)| (exponents.to_vec(), c.clone())));
        }
        Ok(exact.field.arithmetic(control).polynomial(self.ring.variable_count(), summands)?)
    }

    /// Appends the value of an expression to the generators, and gives about the words that it takes.
    pub(crate) fn append(
        &mut self,
        terms: &[Term],
        question: Question,
        control: &Control,
    ) -> Result<usize, Error> {
        let value =
            self.exact.as_ref().map(|exact| self.exact_value(exact, terms, question, control)).transpose()?;
        if let (Some(exact), Some(f)) = (&mut self.exact, value) {
            let size = size(&f);
            self.generators.push(f.support().clone());
            exact.polynomials.push(f);
            return Ok(size);
        }
        let f = self.value(terms, question, control)?;
        let size = f.len() * (f.variable_count() / 2 + words(&f) + 8);
        self.generators.push(f);
        Ok(size)
    }

    /// A generator of `other` minus the value of an expression. Over an extension it is only the support of that.
    pub(crate) fn difference(
        &self,
        (other, index): (&Self, usize),
        terms: &[Term],
        question: Question,
        control: &Control,
    ) -> Result<Polynomial, Error> {
        let Some((exact, other)) = self.exact.as_ref().zip(other.exact.as_ref()) else {
            return Ok(other.generators[index].sub(&self.value(terms, question, control)?)?);
        };
        let (arithmetic, value) =
            (exact.field.arithmetic(control), self.exact_value(exact, terms, question, control)?);
        Ok(arithmetic
            .add_multiple(&other.polynomials[index], &arithmetic.neg(&Scalar::ONE), &value)?
            .support()
            .clone())
    }

    /// The value of an expression, which by its form lies in the ideal or in the algebra. Over an extension it is only the
    /// support of that.
    pub(crate) fn value(
        &self,
        terms: &[Term],
        question: Question,
        control: &Control,
    ) -> Result<Polynomial, Error> {
        if let Some(exact) = &self.exact {
            return Ok(self.exact_value(exact, terms, question, control)?.support().clone());
        }
        let ring = &self.ring;
        let (mut summands, mut size) = (Vec::new(), 0);
        for term in terms {
            control.check()?;
            check_form(term, question)?;
            let mut value = ring.polynomial([(self.monomial(term)?, rational(&term.coefficient)?)])?;
            require(!value.is_zero(), "a coefficient is zero")?;
            for &(generator, exponent) in &term.generators {
                let generator = self.generators.get(generator).filter(|f| !f.is_zero());
                let generator = generator.ok_or_else(|| rejected(NO_GENERATOR))?;
                if generator.len() > 1 {
                    value = (0..exponent).try_fold(value, |value, _| product(&value, generator, control))?;
                } else {
                    // The bits of 1 and -1 are 2, and their powers do not grow. Nor does any in GF(p).
                    let bits = generator.coefficient(0).significant_bits() as usize;
                    if bits > 2 && ring.field().characteristic() == 0 {
                        fits(exponent as usize, bits, "a power")?;
                    }
                    value = product(&value, &generator.pow_with(exponent, control)?, control)?;
                }
            }
            size += value.len() * (ring.variable_count() / 2 + words(&value) + 8);
            fits(size, 1, "an expression")?;
            summands.extend(value.terms().map(|(exponents, c)| (exponents.to_vec(), c.clone())));
        }
        Ok(ring.polynomial(summands)?)
    }
}
