//! Graded pieces of an ideal or an algebra, as the span of all products of one degree.

use std::collections::HashMap;

use termorder_poly::{Control, Exponent, Polynomial};

use super::format::{self, COLOUR_MODULUS};
use crate::error::{Error, fits, require};
use crate::format::{Question, Term};
use crate::input::{Input, monic};

/// The most products of one degree that are looked at, and the most in one piece.
const MAX_PRODUCTS: usize = 1 << 22;
const MAX_PIECE: usize = 1 << 12;

/// A degree and a colour.
pub(super) type Degree = (u128, u128);

/// A product that may take more factors: its generator if it is of an ideal, its other factors in ascending order, and
/// its degree.
type Growing = (Option<usize>, Vec<usize>, Degree);

/// Two gradings in which each generator is homogeneous, in the first of positive degree.
pub(super) struct Grading {
    pub variables: Vec<Degree>,
    pub generators: Vec<Degree>,
}

impl Grading {
    pub(super) fn new(input: &Input, grading: &format::Grading) -> Result<Self, Error> {
        require(grading.len() == input.ring.variable_count(), "a grading has the wrong length")?;
        let variables = grading.iter().map(|&(d, c)| (d.into(), (c % COLOUR_MODULUS).into())).collect();
        let mut grading = Self { variables, generators: Vec::new() };
        for f in &input.generators {
            let first = f.terms().next().map_or((0, 0), |(monomial, _)| grading.of(monomial));
            let fits = first.0 > 0 && f.terms().all(|(monomial, _)| grading.of(monomial) == first);
            require(fits || f.is_constant(), "a generator is not homogeneous of positive degree")?;
            grading.generators.push(first);
        }
        Ok(grading)
    }

    pub(super) fn of(&self, monomial: &[Exponent]) -> Degree {
        let factors = monomial.iter().zip(&self.variables);
        factors.fold((0, 0), |sum, (&e, &(d, c))| add(sum, (d * u128::from(e), c * u128::from(e))))
    }

    /// All products of this degree: of nonconstant generators for an algebra, and of a monomial and a generator for an
    /// ideal.
    pub(super) fn products(
        &self,
        question: Question,
        degree: Degree,
        control: &Control,
    ) -> Result<Vec<Term>, Error> {
        let (factors, mut pending): (_, Vec<Growing>) = match question {
            Question::Sagbi => (&self.generators, vec![(None, Vec::new(), (0, 0))]),
            _ => {
                require(self.variables.iter().all(|own| own.0 > 0), "a variable has degree zero")?;
                (
                    &self.variables,
                    (0..).zip(&self.generators).map(|(g, &own)| (Some(g), Vec::new(), own)).collect(),
                )
            }
        };
        let (mut products, mut seen) = (Vec::new(), 0);
        while let Some((generator, product, own)) = pending.pop() {
            control.check()?;
            seen += 1 + product.len() / 8;
            if seen + pending.len() > MAX_PRODUCTS || products.len() > MAX_PIECE {
                return Err(Error::TooLarge("a graded piece"));
            }
            if own == degree {
                let powers = product.iter().map(|&factor| (factor, 1)).collect();
                products.push(match generator {
                    Some(generator) => Term::new("1".into(), powers, vec![(generator, 1)]),
                    None => Term::new("1".into(), Vec::new(), powers),
                });
            }
            for (factor, &more) in factors.iter().enumerate().skip(product.last().copied().unwrap_or(0)) {
                if more.0 > 0 && own.0 + more.0 <= degree.0 {
                    pending.push((generator, [&product[..], &[factor]].concat(), add(own, more)));
                }
            }
        }
        Ok(products)
    }
}

fn add(a: Degree, b: Degree) -> Degree {
    (a.0 + b.0, (a.1 + b.1) % u128::from(COLOUR_MODULUS))
}

/// A basis of the span of some products, by Gaussian elimination. Each element is kept under its first monomial.
pub(super) struct Span(HashMap<Vec<Exponent>, Polynomial>);

impl Span {
    pub(super) fn new(
        input: &Input,
        question: Question,
        products: &[Term],
        control: &Control,
    ) -> Result<Self, Error> {
        let (mut span, mut terms) = (Self(HashMap::new()), 0);
        for product in products {
            let f =
                span.remainder(input.value(std::slice::from_ref(product), question, control)?, control)?;
            terms += f.len();
            fits(terms, f.variable_count() / 2 + 8, "a graded piece")?;
            if !f.is_zero() {
                span.0.insert(f.exponents(0).to_vec(), monic(&f));
            }
        }
        Ok(span)
    }

    pub(super) fn dimension(&self) -> usize {
        self.0.len()
    }

    /// This is zero exactly if `f` is in the span.
    pub(super) fn remainder(&self, mut f: Polynomial, control: &Control) -> Result<Polynomial, Error> {
        while !f.is_zero()
            && let Some(pivot) = self.0.get(f.exponents(0))
        {
            control.check()?;
            f = f.sub(&pivot.scale(f.coefficient(0))?)?;
        }
        Ok(f)
    }
}
