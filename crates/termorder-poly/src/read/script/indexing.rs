//! Entries of lists and matrices, and submatrices.

use std::rc::Rc;

use super::interpreter::{Interpreter, or_unread};
use super::record::Candidate;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Code, WordId};
use crate::read::scope::value::{Shape, Value};
use crate::read::syntax::tree::{Expression, Form, IndexStyle};
use crate::read::vocabulary::Builder;

/// What one index asks for, before the length is known.
enum Index {
    One(i64),
    Several(Vec<i64>),
    Range(Option<i64>, Option<i64>),
}

impl Interpreter<'_, '_> {
    pub(super) fn index(
        &mut self,
        value: Value,
        first: i64,
        indices: Vec<Expression>,
        style: IndexStyle,
    ) -> Reading<Value> {
        let at = self.at;
        let indices =
            indices.into_iter().map(|index| self.evaluate_index(index)).collect::<Reading<Vec<_>>>();
        self.at = at;
        or_unread(indices.and_then(|indices| self.select(value, first, &indices, style)))
    }

    fn evaluate_index(&mut self, index: Expression) -> Reading<Index> {
        let mut end = |end: Option<Box<Expression>>| {
            end.map(|end| self.evaluate(*end).and_then(|end| self.size(&end))).transpose()
        };
        match index.form {
            Form::Range(from, to) => Ok(Index::Range(end(from)?, end(to)?)),
            Form::Formula(ref formula) => match formula.code[..] {
                // A long text may have millions of these, so they get no scalar.
                [_, Code::Term { negative: false, .. }, Code::Small(value), _] => {
                    Ok(Index::One(value.try_into().unwrap_or(i64::MAX)))
                }
                _ => self.evaluate(index).and_then(|value| self.index_of(&value)),
            },
            _ => self.evaluate(index).and_then(|value| self.index_of(&value)),
        }
    }

    fn index_of(&mut self, value: &Value) -> Reading<Index> {
        match value {
            Value::Opaque(opaque) => Err(opaque.fault.clone()),
            Value::List(_) => {
                let scalars = self.scalars(value)?.into_iter();
                scalars
                    .map(|scalar| self.size(&Value::Scalar(scalar)))
                    .collect::<Reading<_>>()
                    .map(Index::Several)
            }
            _ => self.size(value).map(Index::One),
        }
    }

    /// The position that an index stands for. Where indices start at 0, negative ones count from the end.
    fn position(&self, index: i64, first: i64, length: usize) -> Reading<usize> {
        let position =
            if index < 0 && first == 0 { index + length as i64 } else { index.saturating_sub(first) };
        let position = usize::try_from(position).ok().filter(|&position| position < length);
        position.ok_or_else(|| Fault::new(self.at, format!("there is no entry {index} among {length}")))
    }

    fn positions(&mut self, index: &Index, first: i64, length: usize) -> Reading<Vec<usize>> {
        let positions = match *index {
            Index::One(index) => vec![self.position(index, first, length)?],
            Index::Several(ref all) => {
                all.iter().map(|&i| self.position(i, first, length)).collect::<Reading<_>>()?
            }
            Index::Range(from, to) => {
                let from = from.map_or(Ok(0), |from| self.position(from, first, length))?;
                // A slice of Python leaves out its end.
                let last =
                    to.map(|to| if self.dialect == Dialect::Python { to.saturating_sub(1) } else { to });
                let end = match last {
                    Some(-1) if to == Some(0) => 0,
                    Some(last) => self.position(last, first, length)? + 1,
                    None => length,
                };
                (from..end).collect()
            }
        };
        self.charge(positions.len()).map(|()| positions)
    }

    /// One item of a list.
    pub(super) fn item(&mut self, value: &Value, index: i64, first: i64) -> Reading<Value> {
        match value {
            Value::List(list) if list.is_unplaced => Err(self.unplaced()),
            Value::List(list) => Ok(list.items[self.position(index, first, list.items.len())?].clone()),
            _ => Err(Fault::new(self.at, "only a list has entries")),
        }
    }

    fn select(&mut self, value: Value, first: i64, indices: &[Index], style: IndexStyle) -> Reading<Value> {
        let all = Index::Range(None, None);
        let list = match (&value, indices) {
            (Value::Ring, &[Index::One(index)]) => {
                let names = self.script.ring.as_ref().map_or(&[][..], |ring| &ring.names);
                let name = names[self.position(index, first, names.len())?].clone();
                return self.variable(&name).map(Value::Scalar);
            }
            (Value::List(list), _) if list.is_unplaced => return Err(self.unplaced()),
            (Value::List(list), _) => list,
            _ => return Err(Fault::new(self.at, "only a list has entries")),
        };
        let (rows, columns) = match (list.shape, indices) {
            (Shape::Matrix { rows, columns }, &[Index::One(row), Index::One(column)]) => {
                let position =
                    self.position(row, first, rows)? * columns + self.position(column, first, columns)?;
                return Ok(list.items[position].clone());
            }
            (Shape::Matrix { .. }, [columns]) if style == IndexStyle::Subscript => (&all, columns),
            (Shape::Matrix { .. }, [rows])
                if matches!(self.dialect, Dialect::Macaulay2 | Dialect::Mathematica) =>
            {
                (rows, &all)
            }
            (Shape::Matrix { .. }, [_]) => {
                return Err(
                    Fault::new(self.at, "one index of a matrix may be a row or an entry").way_out("give two")
                );
            }
            (_, &[Index::One(index)]) => return self.item(&value, index, first),
            (_, [index]) => {
                let positions = self.positions(index, first, list.items.len())?;
                let is_table = list.is_table && positions.len() > 1;
                return self.list(
                    if list.shape == Shape::Vector { Shape::Vector } else { Shape::List },
                    positions.into_iter().map(|i| list.items[i].clone()).collect(),
                    is_table,
                );
            }
            (Shape::List, &[Index::One(row), Index::One(column)]) => {
                let row = self.item(&value, row, first)?;
                return self.item(&row, column, first);
            }
            (Shape::Matrix { .. } | Shape::List, [rows, columns])
                if list.depth > 1 || list.shape != Shape::List =>
            {
                (rows, columns)
            }
            _ => return Err(Fault::new(self.at, "these indices are not evaluated")),
        };
        self.pick(&value, [rows, columns], first, false)
    }

    /// The submatrix with these rows and columns, or without them.
    fn pick(
        &mut self,
        value: &Value,
        indices: [&Index; 2],
        first: i64,
        is_complement: bool,
    ) -> Reading<Value> {
        let matrix = self.placed_matrix(value)?;
        let mut picked = [Vec::new(), Vec::new()];
        for ((picked, index), length) in picked.iter_mut().zip(indices).zip([matrix.rows, matrix.columns]) {
            *picked = self.positions(index, first, length)?;
            if is_complement {
                picked.sort_unstable();
                *picked = (0..length).filter(|i| picked.binary_search(i).is_err()).collect();
            }
        }
        self.charge(picked[0].len().saturating_mul(picked[1].len()))?;
        let part = matrix.submatrix(&picked[0], &picked[1]);
        let is_vector =
            self.dialect != Dialect::Macaulay2 && indices.iter().any(|index| matches!(index, Index::One(_)));
        if is_vector && self.dialect != Dialect::Python {
            self.list_of(Shape::List, part.entries)
        } else if self.dialect == Dialect::Macaulay2 && matches!(indices[1], Index::One(_)) {
            self.list_of(Shape::Vector, part.entries)
        } else {
            self.matrix_value(part)
        }
    }

    /// A call such as `submatrix(M, rows, columns)`.
    pub(super) fn submatrix(
        &mut self,
        builder: Builder,
        value: &Value,
        lists: &[Value],
    ) -> Reading<Option<Value>> {
        let Some(first) = self.dialect.first_index() else { return Ok(None) };
        let is_complement = builder == Builder::Complement;
        let all = || if is_complement { Index::Several(Vec::new()) } else { Index::Range(None, None) };
        let several = |index| if let Index::One(index) = index { Index::Several(vec![index]) } else { index };
        let mut indices = lists.iter().map(|list| self.index_of(list)).collect::<Reading<Vec<_>>>()?;
        match (builder, &indices[..]) {
            (Builder::Rows, [_]) => indices.push(all()),
            (Builder::Columns, [_]) => indices.insert(0, all()),
            (_, [_]) if self.dialect == Dialect::Macaulay2 => indices.insert(0, all()),
            // Magma and Sage also take the first row and column, and how many there are of each.
            (
                Builder::Submatrix,
                &[Index::One(row), Index::One(column), Index::One(rows), Index::One(columns)],
            ) => {
                let range = |from: i64, count: i64| {
                    Index::Range(Some(from), Some(from.saturating_add(count).saturating_sub(first)))
                };
                indices = vec![range(row, rows), range(column, columns)];
            }
            (Builder::Submatrix, [Index::One(_), Index::One(_)]) if self.dialect != Dialect::Singular => {
                return Ok(None);
            }
            (Builder::Submatrix | Builder::Complement, [_, _]) if self.dialect != Dialect::Maple => {}
            _ => return Ok(None),
        }
        let indices: Vec<Index> = indices.into_iter().map(several).collect();
        self.pick(value, [&indices[0], &indices[1]], first, is_complement).map(Some)
    }

    /// Singular's `I[2] = f` and `M[1, 2] = f`. An ideal grows as far as is needed, with zeros.
    pub(super) fn set_entry(
        &mut self,
        word: WordId,
        indices: Vec<Expression>,
        value: Expression,
    ) -> Reading<()> {
        let at = self.at;
        let indices =
            indices.into_iter().map(|index| self.evaluate_index(index)).collect::<Reading<Vec<_>>>()?;
        let entry = self.evaluate(value)?;
        self.at = at;
        let refusal =
            || Fault::new(at, "this assignment to an entry is not evaluated").way_out("write the list out");
        let (Some(Value::List(old)), Value::Scalar(_)) = (self.scope.word(word).value.clone(), &entry) else {
            return Err(if let Value::Opaque(opaque) = entry { opaque.fault.clone() } else { refusal() });
        };
        let position = match (old.shape, &indices[..]) {
            _ if old.is_unplaced || old.depth > 1 => return Err(refusal()),
            (Shape::Matrix { rows, columns }, &[Index::One(row), Index::One(column)]) => {
                self.position(row, 1, rows)? * columns + self.position(column, 1, columns)?
            }
            (Shape::Ideal | Shape::List, &[Index::One(index @ 1..)]) => index as usize - 1,
            _ => return Err(refusal()),
        };
        let is_polynomial =
            matches!(entry, Value::Scalar(scalar) if self.scope.scalar(scalar).integer.is_none());
        // With its other holders gone, the list is changed in place.
        self.scope.words[word as usize].value = None;
        self.script.used.clear();
        let is_input = |candidate: &Candidate| Rc::ptr_eq(&candidate.list, &old);
        let was_recorded = self.script.lists.iter().rev().take(1000).any(is_input);
        self.script.lists.pop_if(|candidate| Rc::ptr_eq(&candidate.list, &old));
        let mut list = old;
        if Rc::strong_count(&list) > 1 {
            list.is_absorbed.set(true);
            self.charge(list.items.len())?;
        }
        let changed = Rc::make_mut(&mut list);
        changed.is_absorbed.set(false);
        while changed.items.len() <= position {
            let filler =
                if changed.items.len() < position { Value::Scalar(self.integer(0)?) } else { entry.clone() };
            self.push(changed, filler)?;
        }
        changed.items[position] = entry;
        self.scope.bind(word, Value::List(list.clone()));
        if self.script.calls.is_empty() && (was_recorded || is_polynomial) {
            self.script.lists.push(Candidate { at, list, is_named: true });
        }
        Ok(())
    }
}
