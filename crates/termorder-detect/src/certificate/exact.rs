//! Division and subduction over an extension, with their records as expressions.

use termorder_control::Control;
use termorder_extension::Calculation;
use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem, Scalar};
use termorder_poly::{Exponent, TermOrder};
use termorder_verify::format::{Question, Term};

use crate::Error;

/// The places and values of the exponents that are not zero.
pub(super) type Sparse = Vec<(usize, Exponent)>;

pub(super) fn sparse(exponents: impl IntoIterator<Item = Exponent>) -> Sparse {
    exponents.into_iter().enumerate().filter(|&(_, exponent)| exponent > 0).collect()
}

pub(super) fn texts(system: &ExtendedSystem) -> Vec<String> {
    let text = |f| system.field().display(system.ring(), f, &TermOrder::grevlex());
    system.polynomials().iter().map(text).collect()
}

pub(super) struct ExactEvidence<'a> {
    pub system: &'a ExtendedSystem,
    pub question: Question,
    pub order: &'a TermOrder,
    pub control: &'a Control,
}

impl ExactEvidence<'_> {
    fn term(&self, coefficient: &Scalar, variables: Sparse, generators: Sparse) -> Result<Term, Error> {
        let (field, ring) = (self.system.field(), self.system.ring());
        let constant = field.arithmetic(self.control).multiple(coefficient, &(&ring.one()).into())?;
        Ok(Term::new(field.display(ring, &constant, self.order), variables, generators))
    }

    /// The expression for a polynomial that has one variable for each generator.
    pub(super) fn in_generators(&self, f: &ExtendedPolynomial) -> Result<Vec<Term>, Error> {
        f.terms().map(|(powers, c)| self.term(c, Vec::new(), sparse(powers.to_vec()))).collect()
    }

    /// An expression that begins with the two products of `pair`, and the remainder that it equals.
    pub(super) fn reduce(
        &self,
        pair: &[(Sparse, Sparse); 2],
    ) -> Result<(Vec<Term>, ExtendedPolynomial), Error> {
        let (field, count) = (self.system.field(), self.system.ring().variable_count());
        let arithmetic = field.arithmetic(self.control);
        let (mut expression, mut negated, minus) =
            (Vec::new(), field.zero(count), arithmetic.neg(&Scalar::ONE));
        for ((variables, generators), sign) in pair.iter().zip([&Scalar::ONE, &minus]) {
            let mut monomial = vec![0; count];
            variables.iter().for_each(|&(variable, exponent)| monomial[variable] = exponent);
            let mut product = arithmetic.polynomial(count, [(monomial, Scalar::ONE)])?;
            for &(generator, exponent) in generators {
                let f = &self.system.polynomials()[generator];
                product = (0..exponent).try_fold(product, |product, _| arithmetic.product(&product, f))?;
            }
            let lead = product.support().leading_term(self.order).expect("no factor is zero");
            let coefficient = arithmetic.mul(sign, &arithmetic.inverse(&product.coefficients()[lead])?)?;
            expression.push(self.term(&coefficient, variables.clone(), generators.clone())?);
            negated = arithmetic.add_multiple(&negated, &arithmetic.neg(&coefficient), &product)?;
        }
        let (quotient, remainder) = self.divide(&negated)?;
        expression.extend(quotient);
        Ok((expression, arithmetic.multiple(&minus, &remainder)?))
    }

    /// An expression, and the remainder by which `f` differs from it.
    pub(super) fn divide(&self, f: &ExtendedPolynomial) -> Result<(Vec<Term>, ExtendedPolynomial), Error> {
        let calculation =
            Calculation::new(self.system.field(), self.system.ring().variable_count(), self.control);
        if self.question != Question::Gb {
            let subduction = calculation.subduce(self.system.polynomials(), f, self.order)?;
            return Ok((self.in_generators(&subduction.quotient)?, subduction.remainder));
        }
        let (quotients, remainder) = calculation.divide(self.system.polynomials(), f, self.order)?;
        let terms = quotients.iter().enumerate().flat_map(|(generator, quotient)| {
            quotient.terms().map(move |(e, c)| self.term(c, sparse(e.to_vec()), vec![(generator, 1)]))
        });
        Ok((terms.collect::<Result<_, _>>()?, remainder))
    }
}
