//! Maps from an extension to a prime field: the parameters get values, or the root goes to a root there.

use termorder_machine::hash::Stream;

use super::factors::{by_degree, large_primes, of_equal_degree};
use super::field::Extension;
use super::polynomial::ExtendedPolynomial;
use super::scalar::{Form, Scalar};
use super::univariate::Over;
use crate::{Control, Error, Field, Polynomial, Rational};

/// This many points are tried for one at which no coefficient vanishes.
const POINTS: usize = 32;

/// A ring homomorphism to a prime field, from the elements of an extension whose denominators do not vanish.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    target: Field,
    point: Vec<Rational>,
}

impl Reduction {
    /// The map that gives the parameters of `field` these values in `target`. It is `None` if that is no homomorphism.
    pub fn at(field: &Extension, target: Field, point: &[Rational]) -> Option<Self> {
        let point: Vec<Rational> =
            point.iter().map(|c| target.element(c.clone()).ok()).collect::<Option<_>>()?;
        let is_root =
            |modulus| Over(target).image(modulus).is_some_and(|f| Over(target).value(&f, &point[0]) == 0u32);
        let fits = (field.base() == target || field.base() == Field::RATIONALS)
            && point.len() == field.names().len()
            && field.modulus().is_none_or(is_root);
        fits.then_some(Self { target, point })
    }

    /// A map to a finite prime field under which each of `polynomials` keeps all its terms. In characteristic `p` there
    /// may be none. The choice is pseudo-random, and the same in each run.
    ///
    /// # Errors
    /// When stopped.
    pub fn keeping(
        field: &Extension,
        polynomials: &[ExtendedPolynomial],
        control: &Control,
    ) -> Result<Option<Self>, Error> {
        let (mut primes, mut stream, mut tried) = (large_primes(), Stream::default(), 0);
        while tried < POINTS {
            control.check()?;
            let own = Some(field.base()).filter(|base| base.characteristic() > 0);
            let Some(target) = own.or_else(|| primes.next()) else { break };
            let point = match field.modulus() {
                None => field.names().iter().map(|_| stream.below(target.characteristic()).into()).collect(),
                Some(_) if own.is_some() => break,
                Some(modulus) => match root(Over(target), modulus, control)? {
                    Some(root) => vec![root],
                    None => continue,
                },
            };
            let reduction = Self { target, point };
            let is_kept = |c: &Scalar| reduction.scalar(c).is_some_and(|image| image != 0u32);
            if polynomials.iter().flat_map(ExtendedPolynomial::coefficients).all(is_kept) {
                return Ok(Some(reduction));
            }
            tried += 1;
        }
        Ok(None)
    }

    /// The prime field of the images.
    pub fn target(&self) -> Field {
        self.target
    }

    /// The image of each parameter, or that of the root.
    pub fn point(&self) -> &[Rational] {
        &self.point
    }

    /// The value of a polynomial in the parameters, unless a denominator vanishes.
    pub fn value(&self, f: &Polynomial) -> Option<Rational> {
        let field = self.target;
        f.terms().try_fold(Rational::default(), |sum, (exponents, c)| {
            let powers = self.point.iter().zip(exponents).map(|(value, &e)| field.pow(value, e));
            Some(field.add(&sum, &powers.fold(field.element(c.clone()).ok()?, |a, b| field.mul(&a, &b))))
        })
    }

    /// The image of an element, unless a denominator vanishes.
    pub fn scalar(&self, a: &Scalar) -> Option<Rational> {
        let (field, over) = (self.target, Over(self.target));
        match &a.0 {
            Form::Constant(c) => field.element(c.clone()).ok(),
            Form::Algebraic(f) => Some(over.value(&over.image(f)?, &self.point[0])),
            Form::Fraction(parts) => {
                Some(field.mul(&self.value(&parts[0])?, &field.inverse(&self.value(&parts[1])?)?))
            }
        }
    }

    /// The image of a polynomial, unless a denominator vanishes.
    pub fn polynomial(&self, f: &ExtendedPolynomial) -> Option<Polynomial> {
        f.image(self.target, |c| self.scalar(c))
    }
}

/// A root of a monic polynomial over QQ modulo a large prime, if it has one and stays squarefree.
fn root(over: Over, f: &[Rational], control: &Control) -> Result<Option<Rational>, Error> {
    let Some(image) = over.image(f).filter(|image| over.is_squarefree(image)) else { return Ok(None) };
    let Some((_, linear)) = by_degree(over, &image, 1, control)?.pop() else { return Ok(None) };
    Ok(of_equal_degree(over, linear, 1, control)?.first().map(|factor| over.0.neg(&factor[0])))
}
