//! Multiplying out, within a budget.
//!
//! A term without brackets goes straight into its sum, which is sorted once, so written terms cost linear time
//! but for that sort. Everything else is charged to a [`Budget`] before it is done.

use std::slice::Iter;

use malachite::base::num::arithmetic::traits::NegAssign;
use malachite::base::num::basic::traits::One;

use super::budget::{Budget, bits};
use super::resolve::Product;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::{Code, ScalarId, WordId};
use crate::read::scope::names::Scope;
use crate::read::script::selection::Selection;
use crate::{Control, Exponent, MAX_EXPONENT, Polynomial, Rational, Ring};

pub(crate) struct Evaluator<'a> {
    ring: &'a Ring,
    scope: &'a Scope<'a>,
    selection: &'a Selection,
    /// The product of variables that each word stands for.
    meanings: &'a [Option<Product>],
    code: Iter<'a, Code>,
    /// The value of each scalar that is needed, and how often it is still to be handed out.
    values: Vec<(Option<Polynomial>, u32)>,
    budget: Budget<'a>,
}

/// A product so far: a coefficient, a monomial, and what its brackets multiply out to.
struct Term {
    coefficient: Rational,
    exponents: Vec<Exponent>,
    sums: Option<Polynomial>,
}

impl<'a> Evaluator<'a> {
    /// Multiplies out each scalar that the selection needs.
    pub(crate) fn run(
        ring: &'a Ring,
        scope: &'a Scope<'a>,
        selection: &'a Selection,
        meanings: &'a [Option<Product>],
        control: &'a Control,
    ) -> Reading<Self> {
        let budget = Budget::new(ring, scope.terms as u64, control);
        let values = Vec::with_capacity(scope.scalars.len());
        let mut evaluator = Self { ring, scope, selection, meanings, code: [].iter(), values, budget };
        for (scalar, need) in scope.scalars.iter().zip(&selection.needs) {
            (evaluator.budget.at, evaluator.code) = (scalar.at, scalar.code.iter());
            let value = need.is_needed().then(|| evaluator.whole()).transpose()?;
            evaluator.values.push((value, need.listed));
        }
        Ok(evaluator)
    }

    /// The value of the current code, which is one sum and its exponent.
    fn whole(&mut self) -> Reading<Polynomial> {
        self.code.next();
        let (base, power) = self.sum()?;
        if power == 1 {
            return Ok(base);
        }
        let (mut value, mut term) = (self.ring.zero(), self.empty_term());
        self.bracket(&mut term, base, power, None)?;
        self.finish(&mut value, &mut term, false).map(|()| value)
    }

    /// Hands out the value of a listed scalar, or that of `left_side` minus the scalar.
    pub(crate) fn take(&mut self, scalar: ScalarId, left_side: Option<WordId>) -> Reading<Polynomial> {
        self.budget.at = self.scope.scalar(scalar).at;
        let (value, uses) = &mut self.values[scalar as usize];
        *uses -= 1;
        let value = match value.take_if(|_| *uses == 0) {
            Some(value) => value,
            None => self.copy(scalar)?,
        };
        let Some(word) = left_side else { return Ok(value) };
        let mut term = self.empty_term();
        self.word(&mut term, word, 1, None)?;
        let mut left = self.ring.zero();
        left.push(&term.exponents, Rational::ONE);
        left.sub(&value).map_err(|error| self.budget.refusal(error))
    }

    fn copy(&mut self, scalar: ScalarId) -> Reading<Polynomial> {
        let value =
            self.values[scalar as usize].0.as_ref().expect("the selection marks each scalar that is used");
        self.budget.charge_terms(value.len() as u64)?;
        self.budget.charge(value.terms().map(|(_, coefficient)| bits(coefficient) / 128).sum())?;
        Ok(value.clone())
    }

    fn empty_term(&self) -> Term {
        Term { coefficient: Rational::ONE, exponents: vec![0; self.ring.variable_count()], sums: None }
    }

    /// The sum whose `Open` has just been passed, and its exponent.
    fn sum(&mut self) -> Reading<(Polynomial, i32)> {
        let (mut sum, mut term) = (self.ring.zero(), self.empty_term());
        let (mut started, mut divisor) = (None, None);
        loop {
            match self.code.next().copied().unwrap_or(Code::Close { power: 1 }) {
                code @ (Code::Term { .. } | Code::Close { .. }) => {
                    if let Some((at, negative)) = started {
                        self.budget.at = at;
                        self.finish(&mut sum, &mut term, negative)?;
                    }
                    match code {
                        Code::Term { at, negative } => {
                            (started, self.budget.at) = (Some((at as usize, negative)), at as usize)
                        }
                        Code::Close { power } => return Ok((self.budget.collected(sum)?, power)),
                        _ => {}
                    }
                }
                Code::Divide { at } => divisor = Some(at as usize),
                Code::Named { scalar, power, .. } if self.selection.follows(scalar, self.scope) => {
                    let value = self.copy(scalar)?;
                    self.bracket(&mut term, value, power as i32, divisor.take())?
                }
                Code::Word { word, power } | Code::Named { word, power, .. } => {
                    self.word(&mut term, word, power, divisor.take())?
                }
                Code::Scalar(scalar) => {
                    let value = self.copy(scalar)?;
                    self.bracket(&mut term, value, 1, divisor.take())?
                }
                Code::Node => unreachable!("the nodes of a formula are evaluated before it is stored"),
                Code::Small(value) => self.number(&mut term, value.into(), divisor.take())?,
                Code::Large(index) => {
                    self.number(&mut term, self.scope.numbers[index as usize].clone(), divisor.take())?
                }
                Code::Open => {
                    let at = self.budget.at;
                    let (base, power) = self.sum()?;
                    self.budget.at = at;
                    self.bracket(&mut term, base, power, divisor.take())?;
                }
            }
        }
    }

    fn finish(&mut self, sum: &mut Polynomial, term: &mut Term, negative: bool) -> Reading<()> {
        self.budget.poll()?;
        let field = self.ring.field();
        let mut coefficient = std::mem::replace(&mut term.coefficient, Rational::ONE);
        if negative && field.characteristic() == 0 {
            coefficient.neg_assign();
        } else if negative {
            coefficient = field.neg(&coefficient);
        }
        match term.sums.take() {
            None => sum.push(&term.exponents, coefficient),
            Some(sums) if sum.is_zero() && coefficient == 1u32 && term.exponents.iter().all(|&e| e == 0) => {
                *sum = sums
            }
            Some(sums) => {
                let mut shifted = term.exponents.clone();
                for (exponents, factor) in sums.terms() {
                    for ((shifted, &a), &b) in shifted.iter_mut().zip(exponents).zip(&term.exponents) {
                        *shifted = self.exponent(u64::from(a) + u64::from(b))?;
                    }
                    self.budget.charge(2 + self.ring.variable_count() as u64 / 16)?;
                    sum.push(&shifted, self.budget.times(&coefficient, factor)?);
                }
            }
        }
        term.exponents.fill(0);
        Ok(())
    }

    fn exponent(&self, value: u64) -> Reading<Exponent> {
        let fitting = Exponent::try_from(value).ok().filter(|&value| value <= MAX_EXPONENT);
        fitting.ok_or_else(|| limits::passed(self.budget.at, MAX_EXPONENT, "on exponents"))
    }

    fn word(&mut self, term: &mut Term, word: WordId, power: u32, divisor: Option<usize>) -> Reading<()> {
        let product = self.meanings[word as usize].as_ref().expect("each selected word has a meaning");
        if let Some(at) = divisor {
            return Err(not_constant(at));
        }
        for (position, &(variable, exponent)) in product.iter().enumerate() {
            let power = if position + 1 == product.len() { power } else { 1 };
            let entry = &mut term.exponents[variable as usize];
            *entry = self.exponent(u64::from(*entry) + u64::from(exponent) * u64::from(power))?;
        }
        Ok(())
    }

    fn number(&mut self, term: &mut Term, value: Rational, divisor: Option<usize>) -> Reading<()> {
        let field = self.ring.field();
        let zero = |at| match field.characteristic() {
            0 => Fault::new(at, "division by zero"),
            _ => Fault::new(at, format!("division by a number that is zero in {field}")),
        };
        let mut value = field.element(value).map_err(|_| zero(self.budget.at))?;
        if let Some(at) = divisor {
            value = field.inverse(&value).ok_or_else(|| zero(at))?;
        }
        term.coefficient =
            if term.coefficient == 1u32 { value } else { self.budget.times(&term.coefficient, &value)? };
        Ok(())
    }

    fn bracket(
        &mut self,
        term: &mut Term,
        base: Polynomial,
        power: i32,
        divisor: Option<usize>,
    ) -> Reading<()> {
        let size = power.unsigned_abs();
        if base.is_constant() {
            let base = base.terms().next().map(|(_, value)| value.clone()).unwrap_or_default();
            self.budget.charge_power(&base, size)?;
            let value = self.ring.field().pow(&base, size);
            let inverted = if power < 0 && (divisor.is_none() || value == 0u32) {
                Some(self.budget.at)
            } else {
                divisor.filter(|_| power >= 0)
            };
            return self.number(term, value, inverted);
        } else if let Some(at) = divisor {
            return Err(not_constant(at));
        } else if power < 0 {
            return Err(Fault::laurent(self.budget.at, "this exponent is negative"));
        }
        let value = self.budget.power(base, size)?;
        term.sums = Some(match term.sums.take() {
            Some(sums) => self.budget.product(&sums, &value)?,
            None => value,
        });
        Ok(())
    }
}

fn not_constant(at: usize) -> Fault {
    Fault::laurent(at, "this divisor is not a constant")
}
