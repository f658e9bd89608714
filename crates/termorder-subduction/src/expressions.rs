//! Combinations of products as polynomials in `y1..ys`, which stand for the generators as given.

use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::{NegativeOne, One};
use malachite::base::num::logic::traits::SignificantBits;
use termorder_poly::{Control, Exponent, Field, Polynomial, Rational, TermOrder};

use crate::Error;
use crate::factors::Factors;
use crate::relation::Relation;

/// The monic binomial of a relation that vanishes on the terms `leads[i]` of the generators, coefficients included.
pub(crate) fn leading_term_binomial(
    field: Field,
    generators: &[Polynomial],
    leads: &[usize],
    relation: &Relation,
    control: &Control,
) -> Result<Polynomial, Error> {
    let mut multipliers = vec![Rational::ONE; generators.len()];
    for index in relation.left.iter().chain(&relation.right).map(|&(index, _)| index as usize) {
        multipliers[index] =
            field.inverse(generators[index].coefficient(leads[index])).expect("it is not zero");
    }
    let difference = [
        (relation.left.clone(), Rational::ONE),
        (relation.right.clone(), field.element(Rational::NEGATIVE_ONE)?),
    ];
    Ok(Expressions::of_multiples(field, multipliers)
        .expand(&difference, control)?
        .monic(&TermOrder::grevlex()))
}

enum Value {
    /// That multiple of the variable with the index of the element.
    Multiple(Rational),
    Other(Polynomial),
}

/// Elements of an engine as polynomials in `y1..ys`, which stand for the generators as given.
pub(crate) struct Expressions {
    field: Field,
    variables: usize,
    values: Vec<Value>,
}

impl Expressions {
    /// The first elements, of which element `i` is `multipliers[i]` times generator `i`.
    pub(crate) fn of_multiples(field: Field, multipliers: Vec<Rational>) -> Self {
        Self {
            field,
            variables: multipliers.len(),
            values: multipliers.into_iter().map(Value::Multiple).collect(),
        }
    }

    /// Adds the next element.
    pub(crate) fn push(
        &mut self,
        combination: &[(Factors, Rational)],
        control: &Control,
    ) -> Result<(), Error> {
        self.values.push(Value::Other(self.expand(combination, control)?));
        Ok(())
    }

    pub(crate) fn expand(
        &self,
        combination: &[(Factors, Rational)],
        control: &Control,
    ) -> Result<Polynomial, Error> {
        let mut terms = Vec::new();
        for (factors, coefficient) in combination {
            control.check()?;
            let (mut exponents, mut coefficient) = (vec![0; self.variables], coefficient.clone());
            let mut others = Vec::new();
            for &(element, power) in factors {
                match &self.values[element as usize] {
                    Value::Multiple(multiplier) => {
                        exponents[element as usize] = power;
                        coefficient = self.field.mul(&coefficient, &self.power(multiplier, power)?);
                    }
                    Value::Other(value) => others.push(value.pow_with(power, control)?),
                }
            }
            let term = Polynomial::from_terms(self.field, self.variables, [(exponents, coefficient)])?;
            let product = others.iter().try_fold(term, |product, other| product.mul_with(other, control))?;
            terms.extend(product.terms().map(|(exponents, c)| (exponents.to_vec(), c.clone())));
        }
        Ok(Polynomial::from_terms(self.field, self.variables, terms)?)
    }

    fn power(&self, base: &Rational, power: Exponent) -> Result<Rational, Error> {
        if self.field.prime_field().is_some() {
            return Ok(self.field.pow(base, power));
        }
        // 1 and -1 have two significant bits.
        if power > 1 && (base.significant_bits() - 2).saturating_mul(power.into()) > 1 << 24 {
            return Err(Error::TooLarge);
        }
        Ok(base.pow(u64::from(power)))
    }
}
