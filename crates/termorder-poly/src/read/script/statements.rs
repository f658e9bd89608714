//! What each statement does: it is read, it is known to have no bearing, or it is refused.

use std::rc::Rc;

use super::interpreter::Interpreter;
use super::record::{Candidate, Input, Loose, OrderSource, Role, Written};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Code, Label, Naming, ScalarId, WordId};
use crate::read::scope::value::{Origin, Value};
use crate::read::syntax::tree::{Expression, Form, Passage, Statement};
use crate::read::vocabulary::{Builder, Function, among};

impl Interpreter<'_, '_> {
    /// Evaluates a statement. Once a call has named the input, a refusal waits to see if another call follows.
    pub(crate) fn run(&mut self, statement: Statement) -> Reading<()> {
        self.script.used.clear();
        match self.statement(statement) {
            Err(fault)
                if fault.position().is_some()
                    && !self.script.calls.is_empty()
                    && self.scope.pending_calls == 0 =>
            {
                self.script.disturbance.get_or_insert(fault);
                Ok(())
            }
            other => other,
        }
    }

    fn statement(&mut self, statement: Statement) -> Reading<()> {
        let at = self.at;
        match statement {
            Statement::Nothing => {}
            Statement::Rule => self.script.block += 1,
            Statement::End(word) => {
                // After Macaulay2's `end`, a `restart` mostly comes with a new load of the same file.
                let clears =
                    among(&word, "restart clearAll") && self.script.ended_by.as_deref() != Some("end");
                let has_words = |loose: &Loose| self.scope.scalar(loose.scalar).integer.is_none();
                if self.script.ended_by.is_none()
                    && (!self.script.lists.is_empty() || self.script.loose.last().is_some_and(has_words))
                {
                    self.script.ended_by = Some(word);
                }
                if clears {
                    self.forget(None)?;
                }
            }
            Statement::Forget(words) => self.forget(words)?,
            Statement::Ring(ring, targets) => self.declare_ring(*ring, &targets)?,
            Statement::Symbols { names, targets, replaces } => {
                self.declare_symbols(names.clone(), replaces)?;
                self.bind_variables(&targets, &[names])?;
            }
            Statement::Field(name, field) => self.declare_field(name, field)?,
            Statement::MinimalPolynomial(field) => self.set_minimal_polynomial(field)?,
            Statement::Order(order) => {
                let written = Some(self.written(order)?);
                self.script.ring_orders.retain(|source| source.written.is_some());
                self.script.ring_orders.push(OrderSource { written, ..OrderSource::default() });
            }
            Statement::Define(label, expression) => {
                let is_new = matches!(expression.form, Form::Formula(_));
                let value = self.evaluate(expression)?;
                self.at = at;
                self.define(label, value, is_new)?;
            }
            Statement::Assign { targets, unpacks, value } => {
                let value = self.evaluate(value)?;
                self.at = at;
                self.assign(targets, unpacks, value, Naming::Definition)?;
            }
            Statement::Entry { list, indices, value } => self.set_entry(list, indices, value)?,
            Statement::Value { value, follows_comma } => self.unnamed(value, follows_comma)?,
            Statement::Function { name, names_input } => {
                let fault = Fault::not_evaluated(at, self.scope.spelling(name));
                self.check_is_free(name)?;
                self.scope.bind(name, Value::opaque(Origin::Function { names_input }, fault));
            }
            Statement::Unknown { targets, is_number, passage, fault } => {
                let is_shown = targets.is_empty() && passage.function == Some(Function::Query);
                if !self.dialect.is_script()
                    && !is_shown
                    && passage.calls.is_empty()
                    && passage.hidden_call.is_none()
                {
                    return Err(fault);
                }
                let fault = fault.or_way_out("correct this statement, or remove it and write its result out");
                let mut value = self.passage(passage, fault.clone(), !targets.is_empty())?;
                if !targets.is_empty()
                    && !is_number
                    && matches!(&value, Value::Opaque(o) if o.origin == Origin::Answer)
                {
                    // The query may be only a factor of the right side.
                    value = Value::opaque(Origin::Unread, fault);
                }
                self.record(&value, false)?;
                self.assign(targets, true, value, if is_number { Naming::Int } else { Naming::Definition })?;
            }
        }
        Ok(())
    }

    /// Takes their values from these words, or from all. Input that uses one of them after that is refused.
    fn forget(&mut self, words: Option<Vec<WordId>>) -> Reading<()> {
        let is_all = words.is_none();
        let words = words.unwrap_or_else(|| (0..self.scope.words.len() as WordId).collect());
        self.charge(words.len())?;
        for word in words {
            let value = self.scope.word(word).value.as_ref();
            if value.is_some_and(|value| !is_all || matches!(value, Value::Scalar(_) | Value::List(_))) {
                let fault = Fault::new(self.at, format!("`{}` is cleared", self.scope.spelling(word)));
                self.scope.bind(word, Value::opaque(Origin::Answer, fault.way_out("remove its first value")));
            }
        }
        Ok(())
    }

    /// The opaque value of a passage, which is refused with `fault` if it may change the input.
    pub(super) fn passage(&mut self, passage: Passage, fault: Fault, is_assigned: bool) -> Reading<Value> {
        let Passage { at, head, function, calls, hidden_call, assigned, change, mentions } = passage;
        let has_calls = !calls.is_empty();
        for call in calls {
            self.evaluate(call)?;
        }
        if let Some(fault) = hidden_call.or_else(|| (has_calls && change.is_some()).then(|| fault.clone())) {
            let (value, variables, orders) = (Value::opaque(Origin::Unread, fault), Vec::new(), Vec::new());
            self.script.calls.push(Input {
                at,
                name: head,
                value,
                is_test: false,
                variables,
                field: None,
                orders,
            });
        }
        let is_query = matches!(
            function,
            Some(
                Function::Query
                    | Function::Builder(Builder::Length | Builder::RowCount | Builder::ColumnCount)
            )
        );
        // A function that the reader does not know may change a list that it is given, or anything if it is called
        // only for its effect. What is made from a ring may be a new ring, which takes over the variables.
        let may_change = mentions.unknown && (mentions.list || mentions.ring || !is_assigned)
            || mentions.ring && function != Some(Function::Computation);
        if !is_query && (may_change || change.is_some()) {
            return Err(fault);
        } else if let Some(change) = change {
            return Err(change);
        }
        let origin = match () {
            () if has_calls || mentions.result => Origin::Result,
            // An unknown function of a list that is written out may be what the script is about.
            () if is_query && !(mentions.unknown && mentions.written_list) => Origin::Answer,
            () => Origin::Unread,
        };
        let value = Value::opaque(origin, fault);
        assigned.into_iter().for_each(|word| self.scope.bind(word, value.clone()));
        Ok(value)
    }

    /// A statement that is only a value.
    fn unnamed(&mut self, expression: Expression, follows_comma: bool) -> Reading<()> {
        let at = self.at;
        let (is_new, has_equals) = match &expression.form {
            Form::Formula(formula) => (true, formula.has_equals),
            _ => (false, false),
        };
        let is_text = matches!(expression.form, Form::Text(_));
        let label = match &expression.form {
            Form::Text(Ok(inside)) => {
                if let Form::Formula(formula) = &inside.form {
                    formula.label
                } else {
                    None
                }
            }
            _ => None,
        };
        let value = self.evaluate(expression)?;
        self.at = at;
        let Value::Scalar(scalar) = value else { return self.record(&value, is_text) };
        if let Some(label) = label {
            return self.define(label, value, true);
        }
        let scalar = if is_new || is_text { scalar } else { self.copy(scalar)? };
        let is_name = matches!(self.scope.scalar(scalar).sole_factor(), Some(Code::Named { power: 1, .. }));
        let role = match () {
            () if is_name && !follows_comma => Role::Shown,
            () if has_equals || follows_comma || !self.dialect.is_script() => Role::Stray,
            () if is_text || !is_new => Role::Shown,
            () => Role::Sum,
        };
        self.record_scalar(scalar, role)
    }

    /// A scalar of its own for a value that something else may have too.
    fn copy(&mut self, scalar: ScalarId) -> Reading<ScalarId> {
        let copy = self.scope.add_factor(self.at, false, Code::Scalar(scalar))?;
        self.scope.scalar_mut(copy).is_parameter = self.scope.scalar(scalar).is_parameter;
        Ok(copy)
    }

    /// Gives a name its value, which `is_new` if it was written out in this statement.
    pub(super) fn define(&mut self, mut label: Label, value: Value, is_new: bool) -> Reading<()> {
        let name = self.scope.spelling(label.word).to_owned();
        if self.names_variables(&name, &value)? {
            return Ok(());
        }
        self.check_new_value(label, &value)?;
        let Value::Scalar(scalar) = value else {
            self.check_is_free(label.word)?;
            if !matches!(label.naming, Naming::Int | Naming::Number) {
                self.record(&value, true)?;
            }
            self.scope.bind(label.word, value);
            return Ok(());
        };
        if self.scope.word(label.word).is_array {
            self.check_is_free(label.word)?;
        }
        if let (Some(Value::Scalar(old)), Dialect::Singular) =
            (&self.scope.word(label.word).value, self.dialect)
        {
            let typed = self.scope.scalar(*old).label.filter(|_| label.naming == Naming::Equals);
            label.naming = typed.map_or(label.naming, |typed| typed.naming);
        }
        let scalar = if is_new { scalar } else { self.copy(scalar)? };
        let entry = self.scope.scalar_mut(scalar);
        (entry.at, entry.label) = (self.at, entry.label.or(Some(label)));
        entry.is_parameter |= matches!(label.naming, Naming::Int | Naming::Number);
        if label.naming == Naming::Int && entry.integer.is_none() && entry.is_number() {
            return Err(
                Fault::new(self.at, "the quotient in an `int` may be rounded").way_out("write its value")
            );
        }
        self.scope.bind(label.word, Value::Scalar(scalar));
        self.record_scalar(scalar, Role::Definition)
    }

    /// Takes note of what a definition does to the value that its name had.
    fn check_new_value(&mut self, label: Label, value: &Value) -> Reading<()> {
        let word = &mut self.scope.words[label.word as usize];
        word.holds_integers =
            label.naming == Naming::Int || word.holds_integers && label.naming == Naming::Equals;
        match (&word.value, value) {
            (Some(_), _) if self.script.has_delayed_definition => {
                let cause =
                    format!("`{}` is given a second value after a definition with `:=`", word.spelling);
                return Err(Fault::new(self.at, cause).way_out("define with `=`, after the last value"));
            }
            // The list that is lost may have been the input, and so may what has taken its place.
            (Some(Value::List(old)), Value::Opaque(new)) if !word.holds_integers && old.size > 0 => {
                self.script.unread.get_or_insert_with(|| new.fault.clone());
            }
            _ => {}
        }
        self.script.has_delayed_definition |=
            self.dialect == Dialect::Mathematica && label.naming == Naming::Definition;
        Ok(())
    }

    /// Gives each of `targets` its part of a list, or the one target all of the value.
    fn assign(&mut self, targets: Vec<String>, unpacks: bool, value: Value, naming: Naming) -> Reading<()> {
        let parts = match &value {
            Value::Opaque(_) => vec![value; targets.len()],
            _ if unpacks => self.items_of(&value)?,
            _ => vec![value],
        };
        if parts.len() != targets.len() {
            return Err(Fault::new(
                self.at,
                format!("{} names are assigned {} values", targets.len(), parts.len()),
            ));
        }
        for (target, part) in targets.into_iter().zip(parts).filter(|(target, _)| target != "_") {
            if !self.names_variables(&target, &part)? {
                let word = self.scope.intern(target.into(), self.at)?;
                self.check_is_free(word)?;
                self.define(Label { word, naming }, part, false)?;
            }
        }
        Ok(())
    }

    /// Whether what a statement makes may still be the input. After `end` it is refused.
    fn is_recording(&self) -> Reading<bool> {
        match &self.script.ended_by {
            _ if !self.script.calls.is_empty() => Ok(false),
            Some(word) => Err(Fault::new(self.at, format!("the polynomials go on after `{word}`"))
                .way_out("keep only the part that is meant")),
            None => Ok(true),
        }
    }

    fn record_scalar(&mut self, scalar: ScalarId, role: Role) -> Reading<()> {
        if self.is_recording()? {
            self.script.loose.push(Loose { scalar, block: self.script.block, role });
        }
        Ok(())
    }

    /// Remembers the value of a statement, which is no scalar, as something that may be the input.
    pub(super) fn record(&mut self, value: &Value, is_named: bool) -> Reading<()> {
        match value {
            Value::List(list) => {
                let used = std::mem::take(&mut self.script.used);
                let is_new = !used.iter().any(|other| Rc::ptr_eq(other, list));
                if is_new && self.is_recording()? {
                    used.iter().filter(|old| list.replaces(old)).for_each(|old| old.is_absorbed.set(true));
                    self.script.lists.push(Candidate { at: self.at, list: list.clone(), is_named });
                }
            }
            Value::Opaque(opaque) if opaque.origin == Origin::Unread => {
                self.script.unread.get_or_insert_with(|| opaque.fault.clone());
            }
            Value::Opaque(opaque) if opaque.origin == Origin::Answer && is_named => {
                self.script.aside.get_or_insert_with(|| opaque.fault.clone());
            }
            Value::Order(order) if is_named && self.script.named_orders.len() < 2 => {
                let wording = format!("{}(...)", if order.head == "*" { "product" } else { &order.head });
                let written = Some(Written { wording, value: Some(value.clone()) });
                self.script.named_orders.push(OrderSource { written, ..OrderSource::default() });
            }
            _ => {}
        }
        Ok(())
    }
}
