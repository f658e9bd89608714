//! Multiplying out over an extension, where a divisor may be any nonzero element of the field.
//!
//! This is the plain counterpart of `evaluate`: each factor becomes a polynomial, and is multiplied in.

use std::slice::Iter;

use super::resolve::Product;
use crate::extension::{Arithmetic, ExtendedPolynomial, Scalar};
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::{Code, ScalarId, WordId};
use crate::read::scope::names::Scope;
use crate::read::script::selection::Selection;
use crate::{Error, Exponent, Rational};

pub(crate) struct ExtendedEvaluator<'a> {
    arithmetic: Arithmetic<'a>,
    /// The number of variables. In the meaning of a word, the generators of the field come after them.
    variables: usize,
    scope: &'a Scope<'a>,
    selection: &'a Selection,
    meanings: &'a [Option<Product>],
    code: Iter<'a, Code>,
    /// The value of each scalar that is needed.
    values: Vec<Option<ExtendedPolynomial>>,
    /// The term that is being worked on, and the steps that are left.
    at: usize,
    steps: u64,
}

fn size(f: &ExtendedPolynomial) -> u64 {
    f.coefficients().iter().map(|c| c.size() as u64).sum()
}

impl<'a> ExtendedEvaluator<'a> {
    /// Multiplies out each scalar that the selection needs.
    pub(crate) fn run(
        (arithmetic, variables): (Arithmetic<'a>, usize),
        scope: &'a Scope<'a>,
        selection: &'a Selection,
        meanings: &'a [Option<Product>],
    ) -> Reading<Self> {
        let (steps, values) = (limits::STEPS + 256 * scope.terms as u64, Vec::new());
        let mut own =
            Self { arithmetic, variables, scope, selection, meanings, code: [].iter(), values, at: 0, steps };
        for (scalar, need) in scope.scalars.iter().zip(&selection.needs) {
            (own.at, own.code) = (scalar.at, scalar.code.iter());
            let first = own.code.next().copied().filter(|_| need.is_needed());
            let value = first.map(|open| own.factor(open)).transpose()?;
            own.values.push(value);
        }
        Ok(own)
    }

    /// The value of a listed scalar, or that of `left_side` minus the scalar.
    pub(crate) fn take(
        &mut self,
        scalar: ScalarId,
        left_side: Option<WordId>,
    ) -> Reading<ExtendedPolynomial> {
        self.at = self.scope.scalar(scalar).at;
        let value = self.factor(Code::Scalar(scalar))?;
        let Some(word) = left_side else { return Ok(value) };
        let left = self.factor(Code::Word { word, power: 1 })?;
        self.checked(self.arithmetic.add_multiple(&left, &self.arithmetic.neg(&Scalar::ONE), &value))
    }

    fn checked<T>(&self, result: Result<T, Error>) -> Reading<T> {
        result.map_err(|error| match error {
            Error::Stopped(stopped) => stopped.into(),
            Error::DivisionByZero => {
                Fault::new(self.at, format!("division by a number that is zero in {}", self.arithmetic.field))
            }
            other => Fault::new(self.at, other.to_string()),
        })
    }

    fn charge(&mut self, steps: u64) -> Reading<()> {
        let steps = steps.saturating_mul(2 + self.variables as u64 / 8);
        let passed = || limits::passed(self.at, limits::STEPS, "steps of multiplying out");
        self.steps = self.steps.checked_sub(steps).ok_or_else(passed)?;
        Ok(())
    }

    fn term(&self, exponents: Vec<Exponent>, coefficient: Scalar) -> Reading<ExtendedPolynomial> {
        self.checked(self.arithmetic.polynomial(self.variables, [(exponents, coefficient)]))
    }

    fn number(&self, value: Rational) -> Reading<ExtendedPolynomial> {
        self.term(vec![0; self.variables], self.checked(self.arithmetic.field.constant(value))?)
    }

    fn product(&mut self, f: &ExtendedPolynomial, g: &ExtendedPolynomial) -> Reading<ExtendedPolynomial> {
        self.charge(size(f).saturating_mul(size(g)))?;
        self.checked(self.arithmetic.product(f, g))
    }

    fn power(&mut self, base: ExtendedPolynomial, exponent: u32) -> Reading<ExtendedPolynomial> {
        let Some(bits) = exponent.checked_ilog2() else { return self.number(1.into()) };
        (0..bits).rev().try_fold(base.clone(), |power, bit| {
            let square = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 { self.product(&square, &base) } else { Ok(square) }
        })
    }

    fn inverse(&self, f: &ExtendedPolynomial, what: &str) -> Reading<ExtendedPolynomial> {
        if !f.support().is_constant() {
            return Err(Fault::laurent(self.at, what));
        }
        let inverse = self.arithmetic.inverse(f.coefficients().first().unwrap_or(&Scalar::ZERO));
        self.term(vec![0; self.variables], self.checked(inverse)?)
    }

    fn word(&mut self, word: WordId, power: u32) -> Reading<ExtendedPolynomial> {
        let factors = self.meanings[word as usize].as_ref().expect("each selected word has a meaning");
        let mut product = self.number(1.into())?;
        for (position, &(name, exponent)) in factors.iter().enumerate() {
            let exponent = exponent.saturating_mul(if position + 1 == factors.len() { power } else { 1 });
            let mut monomial = vec![0; self.variables];
            let factor = match (name as usize).checked_sub(self.variables) {
                Some(index) => {
                    self.power(self.term(monomial, self.arithmetic.field.generator(index))?, exponent)?
                }
                None => {
                    monomial[name as usize] = exponent;
                    self.term(monomial, Scalar::ONE)?
                }
            };
            product = if position == 0 { factor } else { self.product(&product, &factor)? };
        }
        Ok(product)
    }

    /// The value of the factor that starts with `code`.
    fn factor(&mut self, code: Code) -> Reading<ExtendedPolynomial> {
        match code {
            Code::Named { scalar, power, .. } if self.selection.follows(scalar, self.scope) => {
                let base = self.factor(Code::Scalar(scalar))?;
                self.power(base, power)
            }
            Code::Word { word, power } | Code::Named { word, power, .. } => self.word(word, power),
            Code::Scalar(scalar) => {
                let value =
                    self.values[scalar as usize].clone().expect("the selection marks each scalar in use");
                self.charge(size(&value)).map(|()| value)
            }
            Code::Small(value) => self.number(value.into()),
            Code::Large(index) => self.number(self.scope.numbers[index as usize].clone()),
            Code::Open => {
                let (at, (sum, power)) = (self.at, self.sum()?);
                self.at = at;
                let base = if power < 0 { self.inverse(&sum, "this exponent is negative")? } else { sum };
                self.power(base, power.unsigned_abs())
            }
            _ => unreachable!("{code:?} starts no factor of stored code"),
        }
    }

    /// The sum whose `Open` has just been passed, and its exponent.
    fn sum(&mut self) -> Reading<(ExtendedPolynomial, i32)> {
        let (mut terms, mut product, mut divides) = (Vec::new(), self.number(0.into())?, false);
        loop {
            let code = self.code.next().copied().unwrap_or(Code::Close { power: 1 });
            if matches!(code, Code::Term { .. } | Code::Close { .. }) {
                terms.extend(product.terms().map(|(monomial, c)| (monomial.to_vec(), c.clone())));
            }
            match code {
                Code::Close { power } => {
                    return Ok((self.checked(self.arithmetic.polynomial(self.variables, terms))?, power));
                }
                Code::Term { at, negative } => {
                    (self.at, product) = (at as usize, self.number(if negative { -1 } else { 1 }.into())?)
                }
                Code::Divide { at } => (self.at, divides) = (at as usize, true),
                _ => {
                    let mut factor = self.factor(code)?;
                    if std::mem::take(&mut divides) {
                        factor = self.inverse(&factor, "this divisor is not a constant")?;
                    }
                    product = self.product(&product, &factor)?;
                }
            }
        }
    }
}
