//! The value of a formula. Most are polynomials, and stay code. The others compute with lists and matrices.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::interpreter::{Interpreter, or_unread};
use crate::matrix::{Arithmetic, Product};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Code, ScalarId};
use crate::read::scope::value::{Origin, Shape, Value};
use crate::read::syntax::tree::Formula;

/// The code of a formula that is left, and the values of its nodes.
struct Rest {
    code: Peekable<IntoIter<Code>>,
    nodes: IntoIter<Value>,
}

/// Products and minors of matrices are code too, so that only those of the input are ever multiplied out.
impl Arithmetic<ScalarId> for Interpreter<'_, '_> {
    type Error = Fault;

    fn is_zero(&self, entry: ScalarId) -> bool {
        self.scope.scalar(entry).integer == Some(0)
    }

    fn one(&mut self) -> Reading<ScalarId> {
        self.integer(1)
    }

    fn sum(&mut self, products: &[Product<ScalarId>]) -> Reading<ScalarId> {
        let at = self.at as u32;
        let term = |&Product { negative, factors: [a, b] }: &Product<ScalarId>| {
            [Code::Term { at, negative }, Code::Scalar(a), Code::Scalar(b)]
        };
        if products.is_empty() { self.integer(0) } else { self.scalar(products.iter().flat_map(term), 1) }
    }
}

impl Interpreter<'_, '_> {
    pub(super) fn formula(&mut self, at: usize, formula: Formula) -> Reading<Value> {
        let Formula { mut code, nodes, label, .. } = formula;
        if !nodes.is_empty() {
            let values = self.items(nodes)?.0;
            if let Some(Value::Opaque(opaque)) = self.opaque_among(&values) {
                let is_polynomial = |code: &Code| match *code {
                    Code::Named { scalar, .. } => self.scope.scalar(scalar).integer.is_none(),
                    code => matches!(code, Code::Word { .. }),
                };
                let is_unread = opaque.origin == Origin::Answer && code.iter().any(is_polynomial);
                return Ok(if is_unread {
                    Value::opaque(Origin::Unread, opaque.fault.clone())
                } else {
                    Value::Opaque(opaque)
                });
            } else if !values.iter().all(|value| matches!(value, Value::Scalar(_))) {
                let has_ring = values.iter().any(|value| matches!(value, Value::Ring | Value::Field(_)));
                let value = self
                    .next_factor(&mut Rest { code: code.into_iter().peekable(), nodes: values.into_iter() });
                // What is made from a ring may be a new ring, so its refusal cannot wait.
                return if has_ring { value } else { or_unread(value) };
            }
            let scalars = values.iter().filter_map(|value| value.scalars()?.pop());
            for (node, scalar) in code.iter_mut().filter(|code| **code == Code::Node).zip(scalars) {
                *node = Code::Scalar(scalar);
            }
        }
        let scalar = self.scope.add_scalar(at, code.into())?;
        self.scope.scalar_mut(scalar).label = label;
        Ok(Value::Scalar(scalar))
    }

    /// A new scalar: the sum of `terms`, to a power.
    pub(super) fn scalar(&mut self, terms: impl IntoIterator<Item = Code>, power: i32) -> Reading<ScalarId> {
        let code: Box<[Code]> =
            [Code::Open].into_iter().chain(terms).chain([Code::Close { power }]).collect();
        self.charge(code.len())?;
        self.scope.add_scalar(self.at, code)
    }

    fn term(&self, negative: bool) -> Code {
        Code::Term { at: self.at as u32, negative }
    }

    fn unsupported(&self) -> Fault {
        Fault::new(self.at, "this arithmetic with a list or a ring is not evaluated")
            .way_out("write the polynomials out")
    }

    fn next_factor(&mut self, rest: &mut Rest) -> Reading<Value> {
        match rest.code.next().ok_or_else(|| self.unsupported())? {
            Code::Node => rest.nodes.next().ok_or_else(|| self.unsupported()),
            Code::Open => self.next_sum(rest),
            Code::Divide { at } => match self.next_factor(rest)? {
                Value::Scalar(divisor) => self
                    .scalar([self.term(false), Code::Divide { at }, Code::Scalar(divisor)], 1)
                    .map(Value::Scalar),
                _ => Err(self.unsupported()),
            },
            factor => self.scalar([self.term(false), factor], 1).map(Value::Scalar),
        }
    }

    fn next_sum(&mut self, rest: &mut Rest) -> Reading<Value> {
        let mut sum = None;
        loop {
            let negative = match (rest.code.next(), &sum) {
                (Some(Code::Term { negative, .. }), _) => negative,
                (Some(Code::Close { power: 1 }), _) => return sum.ok_or_else(|| self.unsupported()),
                (Some(Code::Close { power }), &Some(Value::Scalar(base))) => {
                    return self.scalar([self.term(false), Code::Scalar(base)], power).map(Value::Scalar);
                }
                // A free module is no polynomial, and leaves the ring as it is.
                (Some(Code::Close { .. }), Some(Value::Ring)) => {
                    return Ok(Value::opaque(Origin::Answer, self.unsupported()));
                }
                _ => return Err(self.unsupported()),
            };
            let mut term = self.next_factor(rest)?;
            while !matches!(rest.code.peek(), Some(Code::Term { .. } | Code::Close { .. })) {
                let factor = self.next_factor(rest)?;
                term = self.times(term, factor)?;
            }
            if negative && matches!(&term, Value::List(list) if list.shape == Shape::Ideal) {
                return Err(self.unsupported());
            } else if negative {
                let sign = Value::Scalar(self.integer(-1)?);
                term = self.times(sign, term)?;
            }
            sum = Some(match sum {
                Some(sum) => self.plus(sum, term)?,
                None => term,
            });
        }
    }

    pub(super) fn times(&mut self, left: Value, right: Value) -> Reading<Value> {
        let scales_lists = matches!(self.dialect, Dialect::Macaulay2 | Dialect::Mathematica | Dialect::Julia);
        match (&left, &right) {
            (&Value::Scalar(a), &Value::Scalar(b)) => {
                let product = self.sum(&[Product { negative: false, factors: [a, b] }])?;
                // A multiple of a minor keeps its place in the list, or its lack of one.
                let [a, b] = [a, b].map(|factor| self.scope.scalar(factor));
                let flags = (a.is_unplaced || b.is_unplaced, a.is_omitted_if_zero || b.is_omitted_if_zero);
                let entry = self.scope.scalar_mut(product);
                (entry.is_unplaced, entry.is_omitted_if_zero) = flags;
                Ok(Value::Scalar(product))
            }
            (scalar @ Value::Scalar(_), Value::List(list))
            | (Value::List(list), scalar @ Value::Scalar(_))
                if scales_lists
                    || matches!(list.shape, Shape::Ideal | Shape::Vector | Shape::Matrix { .. }) =>
            {
                let items = list.items.iter().map(|item| self.times(scalar.clone(), item.clone()));
                let items = items.collect::<Reading<_>>()?;
                self.list(list.shape, items, list.is_table)
            }
            // Sage writes an ideal as `(f, g)*R`.
            (Value::Ring, generators @ (Value::List(_) | Value::Scalar(_)))
            | (generators @ (Value::List(_) | Value::Scalar(_)), Value::Ring) => {
                let scalars = self.scalars(generators)?;
                self.list_of(Shape::Ideal, scalars)
            }
            (Value::List(a), Value::List(b))
                if [a, b].iter().all(|list| matches!(list.shape, Shape::Matrix { .. }))
                    && !matches!(self.dialect, Dialect::Mathematica | Dialect::Maple) =>
            {
                self.matrix_product(&left, &right)
            }
            (Value::Order(_), Value::Order(_)) => self.order("*".into(), vec![left, right]),
            _ => Err(self.unsupported()),
        }
    }

    pub(super) fn plus(&mut self, left: Value, right: Value) -> Reading<Value> {
        match (&left, &right) {
            (&Value::Scalar(a), &Value::Scalar(b)) => {
                let plus = self.term(false);
                self.scalar([plus, Code::Scalar(a), plus, Code::Scalar(b)], 1).map(Value::Scalar)
            }
            (Value::List(ideal), Value::Scalar(_))
                if ideal.shape == Shape::Ideal && self.dialect != Dialect::Singular =>
            {
                let right = self.list(Shape::Ideal, vec![right], false)?;
                self.join(&[left, right])
            }
            (Value::List(a), Value::List(b)) if a.shape == b.shape => match (a.shape, self.dialect) {
                // Singular simplifies a sum of ideals, which changes the generators.
                (Shape::Ideal, Dialect::Singular) => Err(self.unsupported().way_out("write `I, J`")),
                (Shape::Ideal, _) | (Shape::List, Dialect::Python) => self.join(&[left, right]),
                (Shape::Matrix { .. } | Shape::Vector, _)
                    if !a.is_unplaced && !b.is_unplaced && a.size == b.size =>
                {
                    let sums = a.items.iter().zip(&b.items).map(|(a, b)| self.plus(a.clone(), b.clone()));
                    let sums = sums.collect::<Reading<_>>()?;
                    self.list(a.shape, sums, a.is_table)
                }
                _ => Err(self.unsupported()),
            },
            (Value::Order(_), Value::Order(_)) => self.order("*".into(), vec![left, right]),
            _ => Err(self.unsupported()),
        }
    }
}
