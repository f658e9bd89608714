//! The builders of lists and sizes. Those of matrices are in `matrices`.

use std::rc::Rc;

use super::interpreter::{Interpreter, or_unread};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::Code;
use crate::read::scope::value::{List, Origin, Shape, Value};
use crate::read::vocabulary::Builder;

impl Interpreter<'_, '_> {
    /// The value of the function `name`. `is_table` tells whether the arguments are written as rows.
    pub(super) fn build(
        &mut self,
        builder: Builder,
        name: &str,
        arguments: Vec<Value>,
        is_table: bool,
    ) -> Reading<Value> {
        let is_size = matches!(builder, Builder::Length | Builder::RowCount | Builder::ColumnCount);
        let value = match self.opaque_among(&arguments) {
            Some(opaque) => opaque,
            None => {
                let value = self.apply(builder, name, arguments, is_table);
                or_unread(value.and_then(|value| value.ok_or_else(|| Fault::not_evaluated(self.at, name))))?
            }
        };
        Ok(match value {
            Value::Opaque(opaque) if is_size && opaque.origin == Origin::Unread => {
                Value::opaque(Origin::Answer, opaque.fault.clone())
            }
            value => value,
        })
    }

    /// Gives nothing if the builder does not take such arguments.
    fn apply(
        &mut self,
        builder: Builder,
        name: &str,
        mut arguments: Vec<Value>,
        is_table: bool,
    ) -> Reading<Option<Value>> {
        let has_ring = matches!(arguments.first(), Some(Value::Ring));
        if has_ring && builder != Builder::Identity {
            arguments.remove(0);
        }
        let is_macaulay2 = self.dialect == Dialect::Macaulay2;
        let value = match (builder, &arguments[..]) {
            (Builder::Identity, []) => Value::opaque(Origin::Answer, Fault::not_evaluated(self.at, name)),
            (Builder::Identity, [value]) => value.clone(),
            (Builder::List, [value @ Value::List(list)]) => match list.shape {
                Shape::List => value.clone(),
                Shape::Matrix { .. } if self.dialect == Dialect::Julia => value.clone(),
                // SymPy gives the entries, and Sage the rows.
                Shape::Matrix { .. } if list.is_table && self.dialect == Dialect::Python => {
                    let entries =
                        List { shape: Shape::List, is_table: false, is_unplaced: true, ..List::clone(list) };
                    entries.is_absorbed.set(false);
                    Value::List(Rc::new(entries))
                }
                _ => self.list(Shape::List, list.items.clone(), false)?,
            },
            (Builder::Vector, [Value::List(list)]) if list.depth <= 1 && !list.is_table => {
                self.list(Shape::Vector, list.items.clone(), false)?
            }
            (Builder::Vector, [Value::Scalar(_), ..]) => self.flattened(Shape::Vector, &arguments, false)?,
            (Builder::Items, [Value::List(list)]) if list.shape == Shape::List => {
                self.list(Shape::Sequence, list.items.clone(), list.is_table)?
            }
            (Builder::Append, [value @ Value::List(list), last]) if list.shape == Shape::List => {
                let last = self.list(Shape::List, vec![last.clone()], false)?;
                self.join(&[value.clone(), last])?
            }
            (Builder::MonomialIdeal, _) => {
                let ideal = self.flattened(Shape::Ideal, &arguments, is_macaulay2)?;
                return Ok(self.has_only_terms(&ideal)?.then_some(ideal));
            }
            (Builder::Identity | Builder::List, _) => self.list(Shape::List, arguments, is_table)?,
            (Builder::Ideal, _) => self.flattened(Shape::Ideal, &arguments, is_macaulay2)?,
            (Builder::Flatten, [Value::List(list)])
                if is_macaulay2 && matches!(list.shape, Shape::Matrix { .. }) =>
            {
                self.flattened(Shape::Matrix { rows: 1, columns: list.items.len() }, &arguments, true)?
            }
            (Builder::Flatten, [_]) => {
                self.flattened(Shape::List, &arguments, self.dialect == Dialect::Julia)?
            }
            (Builder::Generators, []) if has_ring => self.variables(name == "vars")?,
            (Builder::Generators, [degree]) if name == "maxideal" && self.size(degree)? == 1 => {
                let variables = self.ring_variables()?;
                self.list_of(Shape::Ideal, variables)?
            }
            (Builder::Generators, [Value::List(list)]) if !list.is_table && name != "maxideal" => {
                let row = Shape::Matrix { rows: 1, columns: list.size };
                self.flattened(if is_macaulay2 { row } else { Shape::List }, &arguments, false)?
            }
            (Builder::Generator, [.., position]) if arguments.len() <= 2 => {
                let list = if arguments.len() == 2 { arguments[0].clone() } else { self.variables(false)? };
                let Some(first) = self.dialect.first_index() else { return Ok(None) };
                let position = self.size(position)?;
                self.item(&list, position, first)?
            }
            (Builder::Entries, [value @ Value::List(list)]) => match list.shape {
                Shape::Matrix { columns, .. } if columns > 0 => {
                    let rows =
                        list.items.chunks(columns).map(|row| self.list(Shape::List, row.to_vec(), false));
                    let rows = rows.collect::<Reading<_>>()?;
                    self.list(Shape::List, rows, list.is_table)?
                }
                Shape::Vector => self.list(Shape::List, list.items.clone(), false)?,
                _ => value.clone(),
            },
            (Builder::First | Builder::Last, [value @ Value::List(list)])
                if !matches!(list.shape, Shape::Matrix { .. }) =>
            {
                self.item(value, if builder == Builder::First { 0 } else { list.items.len() as i64 - 1 }, 0)?
            }
            (Builder::Join, _) => self.join(&arguments)?,
            (Builder::Range, [_] | [_, _]) => {
                let ends = arguments.iter().map(|end| self.size(end)).collect::<Reading<Vec<_>>>()?;
                let first = self.dialect.first_index().unwrap_or(1);
                let (from, to) = (if ends.len() == 2 { ends[0] } else { first }, ends[ends.len() - 1]);
                let range = self.integers(from, to.saturating_sub(1 - first))?;
                self.list(Shape::List, vec![range], false)?
            }
            (Builder::Length | Builder::RowCount | Builder::ColumnCount, _) => {
                let size = match (builder, &arguments[..]) {
                    (Builder::Length, []) if has_ring => self.ring_variables()?.len(),
                    (_, [Value::List(list)]) if !list.is_unplaced => match (builder, list.shape) {
                        (Builder::RowCount, Shape::Matrix { rows, .. }) => rows,
                        (Builder::ColumnCount, Shape::Matrix { columns, .. }) => columns,
                        (Builder::Length, Shape::List | Shape::Ideal | Shape::Sequence | Shape::Vector) => {
                            list.items.len()
                        }
                        _ => return Ok(None),
                    },
                    _ => return Ok(None),
                };
                let scalar = self.integer(size as i64)?;
                self.scope.size(scalar);
                Value::Scalar(scalar)
            }
            _ => return self.apply_to_matrix(builder, name, &arguments),
        };
        Ok(Some(value))
    }

    /// Whether no sum is written in any polynomial of `value`.
    fn has_only_terms(&mut self, value: &Value) -> Reading<bool> {
        let mut pending = self.scalars(value)?;
        while let Some(scalar) = pending.pop() {
            self.charge(self.scope.scalar(scalar).code.len())?;
            for pair in self.scope.scalar(scalar).code.windows(2) {
                match *pair {
                    [Code::Open, _] => {}
                    [_, Code::Term { .. }] => return Ok(false),
                    [_, Code::Named { scalar, .. } | Code::Scalar(scalar)] => pending.push(scalar),
                    _ => {}
                }
            }
        }
        Ok(true)
    }

    /// The variables of the ring as a list, or as a matrix with one row.
    pub(super) fn variables(&mut self, as_matrix: bool) -> Reading<Value> {
        let variables = self.ring_variables()?;
        let shape = if as_matrix { Shape::Matrix { rows: 1, columns: variables.len() } } else { Shape::List };
        let mut value = self.list_of(shape, variables)?;
        if let Value::List(list) = &mut value {
            Rc::make_mut(list).is_of_variables = true;
        }
        Ok(value)
    }

    /// All polynomials of `values` as one list. A matrix gives its entries row by row, unless `by_columns`.
    fn flattened(&mut self, shape: Shape, values: &[Value], by_columns: bool) -> Reading<Value> {
        let mut scalars = Vec::new();
        for value in values {
            scalars.extend(match value {
                Value::List(list) if by_columns && matches!(list.shape, Shape::Matrix { .. }) => {
                    self.matrix(value)?.transpose().entries
                }
                _ => self.scalars(value)?,
            });
        }
        self.list_of(shape, scalars)
    }

    /// Lists one after another, or matrices side by side.
    pub(super) fn join(&mut self, values: &[Value]) -> Reading<Value> {
        let shape_of = |value: &Value| if let Value::List(list) = value { Some(list.shape) } else { None };
        let shape = values.first().and_then(shape_of).unwrap_or(Shape::List);
        if values.iter().any(|value| matches!(shape_of(value), Some(Shape::Matrix { .. }))) {
            return self.side_by_side(values);
        }
        let mut items = Vec::new();
        for value in values {
            items.extend(self.items_of(value)?);
        }
        let rows = items.iter().filter(|item| matches!(item, Value::List(_))).count();
        let is_table = rows > 1 && items.iter().any(|item| item.extent().0 > 1);
        self.list(shape, items, is_table)
    }
}
