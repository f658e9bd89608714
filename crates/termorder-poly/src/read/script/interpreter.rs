//! The value of an expression.
//!
//! What cannot be computed becomes an opaque value that carries its refusal, so that it does harm only where the
//! input depends on it. An error here is a statement that may do harm wherever it stands.

use std::rc::Rc;

use super::record::Script;
use crate::Control;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::name::between;
use crate::read::scope::code::{Code, ScalarId};
use crate::read::scope::names::Scope;
use crate::read::scope::value::{List, Order, Origin, Shape, Value};
use crate::read::syntax::tree::{Call, Expression, Form, Suffix};
use crate::read::vocabulary::Function;

/// Lists that are nested more deeply than this are opened, and orders are not understood.
const DEPTH: usize = 32;

/// Evaluates one statement.
pub(crate) struct Interpreter<'s, 'a> {
    pub scope: &'s mut Scope<'a>,
    pub script: &'s mut Script,
    pub dialect: Dialect,
    pub control: &'s Control,
    /// Where the operation that is being done stands.
    pub at: usize,
}

/// The value, or an opaque one in place of a refusal.
pub(super) fn or_unread(value: Reading<Value>) -> Reading<Value> {
    match value {
        Err(fault) if fault.position().is_some() => Ok(Value::opaque(Origin::Unread, fault)),
        other => other,
    }
}

impl Interpreter<'_, '_> {
    pub(super) fn evaluate(&mut self, Expression { at, form }: Expression) -> Reading<Value> {
        self.at = at;
        match form {
            Form::Formula(formula) => self.formula(at, formula),
            Form::Name(word) => {
                let value = self.scope.word(word).value.clone();
                if let Some(Value::List(list)) = &value
                    && !self.script.used.last().is_some_and(|last| Rc::ptr_eq(last, list))
                {
                    self.script.used.push(list.clone());
                }
                value.ok_or_else(|| Fault::new(at, "this name has no value"))
            }
            Form::Names(names) => self.names(names),
            Form::Text(inside) => self.text(at, inside),
            Form::List(items) => {
                let (items, is_table) = self.items(items)?;
                or_unread(self.list(Shape::List, items, is_table))
            }
            Form::Rows(rows) => {
                let rows = rows.into_iter().map(|row| Ok(self.items(row)?.0)).collect::<Reading<_>>()?;
                or_unread(self.matrix_of_cells(rows))
            }
            Form::Range(Some(from), Some(to)) => self.operation([*from, *to], Self::range),
            Form::Range(..) => Err(Fault::new(at, "this range has an end missing")),
            Form::Repetition(parts) => self.operation(*parts, Self::repetition),
            Form::Splat(list) => self.operation([*list], |this, [list]| {
                let items = this.items_of(&list)?;
                this.list(Shape::Sequence, items, false)
            }),
            Form::Call(call) => self.call(None, *call),
            Form::Suffixed(base, suffixes) => suffixes
                .into_iter()
                .try_fold(self.evaluate(*base)?, |value, suffix| self.suffix(value, suffix)),
            Form::Order(head, arguments) => {
                let arguments = self.items(arguments)?.0;
                self.opaque_among(&arguments).map_or_else(|| or_unread(self.order(head, arguments)), Ok)
            }
            Form::Passage(passage) => {
                let fault = Fault::not_evaluated(at, &passage.head);
                self.passage(*passage, fault, true)
            }
        }
    }

    /// The values of `items`, and whether several are written as lists, of which one has several items.
    pub(super) fn items(&mut self, items: Vec<Expression>) -> Reading<(Vec<Value>, bool)> {
        let (at, mut values, mut rows, mut widest) = (self.at, Vec::with_capacity(items.len()), 0, 0);
        for item in items {
            let is_row = matches!(item.form, Form::List(_));
            let value = self.evaluate(item)?;
            if is_row {
                (rows, widest) = (rows + 1, value.extent().0.max(widest));
            }
            values.push(value);
        }
        self.at = at;
        Ok((values, rows > 1 && widest > 1))
    }

    /// Applies `operate` to the values of `operands`, unless one is opaque.
    fn operation<const N: usize>(
        &mut self,
        operands: [Expression; N],
        operate: impl FnOnce(&mut Self, [Value; N]) -> Reading<Value>,
    ) -> Reading<Value> {
        let values = self.items(operands.into())?.0;
        let opaque = self.opaque_among(&values);
        opaque.map_or_else(|| or_unread(operate(self, std::array::from_fn(|i| values[i].clone()))), Ok)
    }

    /// What is made from `values`, if one of them is opaque.
    pub(super) fn opaque_among(&self, values: &[Value]) -> Option<Value> {
        let opaque =
            || values.iter().filter_map(|v| if let Value::Opaque(opaque) = v { Some(opaque) } else { None });
        let first = opaque().next()?;
        if let Some(result) = opaque().find(|opaque| opaque.origin == Origin::Result) {
            return Some(Value::Opaque(result.clone()));
        }
        let is_number = |value: &Value| match value {
            Value::Opaque(opaque) => opaque.origin == Origin::Answer,
            Value::Scalar(scalar) => self.scope.scalar(*scalar).integer.is_some(),
            _ => false,
        };
        let origin = if values.iter().all(is_number) { Origin::Answer } else { Origin::Unread };
        Some(Value::opaque(origin, first.fault.clone()))
    }

    /// A string is what it holds, if that is a polynomial or a list. In a script it may also be prose.
    fn text(&mut self, at: usize, inside: Reading<Box<Expression>>) -> Reading<Value> {
        let origin = if self.dialect.is_script() { Origin::Answer } else { Origin::Unread };
        match inside.map(|inside| *inside) {
            Ok(Expression { form: Form::Passage(_), .. }) => {
                Ok(Value::opaque(origin, Fault::new(at, "this string is not a polynomial")))
            }
            Ok(inside) => self.evaluate(inside),
            Err(fault) => Ok(Value::opaque(origin, fault)),
        }
    }

    fn call(&mut self, receiver: Option<Value>, call: Call) -> Reading<Value> {
        let Call { at, name, function, mut arguments, options } = call;
        if matches!(function, Function::Basis | Function::Test) && self.script.ring.is_some() {
            // A string after the input names an algorithm.
            let mut is_first = receiver.is_none();
            arguments
                .retain(|argument| std::mem::take(&mut is_first) || !matches!(argument.form, Form::Text(_)));
        }
        // Singular's `std(I, f)` adds a generator, unless `f` is a Hilbert series or a weight.
        let is_series = |argument: &Expression| match &argument.form {
            Form::Passage(passage) => passage.head == "hilb",
            &Form::Name(word) => self.scope.word(word).holds_integers,
            _ => false,
        };
        let adds_generator =
            self.dialect == Dialect::Singular && name == "std" && !arguments.iter().skip(1).all(is_series);
        self.at = at;
        let (mut arguments, is_table) = self.items(arguments)?;
        if adds_generator {
            let fault = Fault::new(at, "the second argument of `std` may be a generator");
            arguments = vec![Value::opaque(Origin::Unread, fault.way_out("put it into the ideal"))];
        }
        arguments.splice(..0, receiver);
        match function {
            Function::Builder(builder) => {
                self.apply_options(options, Vec::new())?;
                self.build(builder, &name, arguments, is_table)
            }
            Function::Poly => self.poly(arguments, options),
            _ => self.name_input(name, function == Function::Test, arguments, options),
        }
    }

    fn suffix(&mut self, value: Value, suffix: Suffix) -> Reading<Value> {
        match suffix {
            Suffix::Method(call) => self.call(Some(value), call),
            Suffix::Query(mut passage) => {
                passage.mentions.result |= matches!(&value, Value::Opaque(o) if o.origin == Origin::Result);
                let fault = Fault::not_evaluated(passage.at, &passage.head);
                self.passage(passage, fault, true)
            }
            Suffix::Index { .. } if matches!(value, Value::Opaque(_)) => Ok(value),
            Suffix::Index { at, first, indices, style } => {
                self.at = at;
                self.index(value, first, indices, style)
            }
        }
    }

    /// Counts work on lists and matrices against its limit.
    pub(super) fn charge(&mut self, copies: usize) -> Reading<()> {
        let before = self.script.copies;
        self.script.copies = before.saturating_add(copies);
        if self.script.copies > limits::COPIES {
            return Err(limits::passed(self.at, limits::COPIES, "entries in lists and matrices"));
        } else if before / 4096 != self.script.copies / 4096 {
            self.control.check()?;
        }
        Ok(())
    }

    /// A new list of `items`, in which sequences are opened. It is opaque if an item is.
    pub(super) fn list(&mut self, shape: Shape, items: Vec<Value>, is_table: bool) -> Reading<Value> {
        if let Some(opaque) = self.opaque_among(&items) {
            return Ok(opaque);
        }
        let mut list = List::new(shape, is_table);
        for item in items {
            let opened = match &item {
                Value::List(inner) if inner.depth >= DEPTH => {
                    self.scalars(&item)?.into_iter().map(Value::Scalar).collect()
                }
                Value::List(inner) if inner.shape == Shape::Sequence => self.items_of(&item)?,
                _ => {
                    self.push(&mut list, item)?;
                    continue;
                }
            };
            opened.into_iter().try_for_each(|item| self.push(&mut list, item))?;
        }
        Ok(Value::List(Rc::new(list)))
    }

    pub(super) fn push(&mut self, list: &mut List, item: Value) -> Reading<()> {
        self.charge(1)?;
        let (size, depth) = item.extent();
        (list.size, list.depth) = (list.size + size, list.depth.max(depth + 1));
        match &item {
            Value::Scalar(scalar) => list.is_unplaced |= self.scope.scalar(*scalar).is_unplaced,
            Value::List(inner) => list.is_table |= inner.is_table,
            _ => {}
        }
        list.items.push(item);
        if list.size > limits::POLYNOMIALS {
            return Err(limits::passed(self.at, limits::POLYNOMIALS, "polynomials"));
        }
        Ok(())
    }

    pub(super) fn list_of(&mut self, shape: Shape, scalars: Vec<ScalarId>) -> Reading<Value> {
        let is_table = matches!(shape, Shape::Matrix { rows: 2.., columns: 2.. });
        self.list(shape, scalars.into_iter().map(Value::Scalar).collect(), is_table)
    }

    /// The items of a list.
    pub(super) fn items_of(&mut self, value: &Value) -> Reading<Vec<Value>> {
        let Value::List(list) = value else { return Err(Fault::new(self.at, "a list is needed here")) };
        self.charge(list.items.len()).map(|()| list.items.clone())
    }

    /// The polynomials in a value, with all lists opened.
    pub(super) fn scalars(&mut self, value: &Value) -> Reading<Vec<ScalarId>> {
        self.charge(value.extent().0)?;
        value.scalars().ok_or_else(|| Fault::new(self.at, "polynomials are needed here"))
    }

    /// The value of an integer that serves as a size or an index.
    pub(super) fn size(&mut self, value: &Value) -> Reading<i64> {
        let size = if let Value::Scalar(scalar) = value { self.scope.size(*scalar) } else { None };
        size.ok_or_else(|| Fault::new(self.at, "a whole number is needed here"))
    }

    pub(super) fn count(&mut self, value: &Value) -> Reading<usize> {
        let count = usize::try_from(self.size(value)?).ok().filter(|&count| count <= limits::POLYNOMIALS);
        count.ok_or_else(|| Fault::new(self.at, "this size is negative, or passes the limit"))
    }

    pub(super) fn integer(&mut self, value: i64) -> Reading<ScalarId> {
        self.scope.add_factor(self.at, value < 0, Code::Small(value.unsigned_abs()))
    }

    /// The integers from `from` to `to`, both included.
    pub(super) fn integers(&mut self, from: i64, to: i64) -> Reading<Value> {
        if to.saturating_sub(from) >= limits::VARIABLES as i64 {
            return Err(limits::passed(self.at, limits::VARIABLES, "numbers in a range"));
        }
        let scalars = (from..=to).map(|value| self.integer(value)).collect::<Reading<_>>()?;
        self.list_of(Shape::Sequence, scalars)
    }

    /// `1..3`, `a..d` or `x_1..x_3`.
    fn range(&mut self, ends: [Value; 2]) -> Reading<Value> {
        if let (Ok(from), Ok(to)) = (self.size(&ends[0]), self.size(&ends[1])) {
            return self.integers(from, to);
        }
        let [Some(from), Some(to)] = ends.map(|end| match end {
            Value::Scalar(scalar) => self.scope.scalar(scalar).sole_word(),
            _ => None,
        }) else {
            return Err(Fault::new(self.at, "the ends of a range must be numbers or names"));
        };
        let names = between(self.scope.spelling(from), self.scope.spelling(to), false, self.at)?;
        self.names(names)
    }

    /// The sequence of these variables or named polynomials.
    fn names(&mut self, names: Vec<String>) -> Reading<Value> {
        let mut items = Vec::new();
        for name in names {
            let word = self.scope.intern(name.into(), self.at)?;
            let code = match self.scope.word(word).value {
                None => Code::Word { word, power: 1 },
                Some(Value::Scalar(scalar)) => Code::Named { word, scalar, power: 1 },
                Some(_) => return Err(Fault::not_evaluated(self.at, self.scope.spelling(word))),
            };
            items.push(self.scope.add_factor(self.at, false, code)?);
        }
        self.list_of(Shape::Sequence, items)
    }

    fn repetition(&mut self, [count, item]: [Value; 2]) -> Reading<Value> {
        let count = self.count(&count)?;
        self.charge(count)?;
        self.list(Shape::Sequence, vec![item; count], false)
    }

    pub(super) fn order(&mut self, head: String, arguments: Vec<Value>) -> Reading<Value> {
        let extents = arguments.iter().map(Value::extent);
        let (size, depth) = extents.fold((1, 1), |(size, depth), (s, d)| (size + s, depth.max(d + 1)));
        if size > limits::POLYNOMIALS || depth > DEPTH {
            return Err(Fault::new(self.at, "this order is too long to be understood"));
        }
        Ok(Value::Order(Rc::new(Order { head, arguments, size, depth })))
    }
}
