//! Rings, fields and variables, and the names that a script gives them.
//!
//! In Julia and Python the name of a variable and the program variable that holds it may differ. The latter
//! becomes an alias, and the former is what is printed.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::interpreter::Interpreter;
use super::record::{DeclaredRing, OrderSource, Written, same_field};
use crate::extension::AnyField;
use crate::matrix::Matrix;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::{Code, ScalarId, WordId};
use crate::read::scope::names::Word;
use crate::read::scope::value::{NamedField, Origin, Shape, Value};
use crate::read::syntax::tree::{RingDeclaration, RingOptions, Stated};

impl Interpreter<'_, '_> {
    /// Whether a declaration still counts. In a script, one after the call that names the input does not.
    fn is_declaring(&self) -> bool {
        self.script.calls.is_empty() || !self.dialect.is_script()
    }

    pub(super) fn declare_ring(&mut self, ring: RingDeclaration, targets: &[String]) -> Reading<()> {
        let RingDeclaration { field, groups, options } = ring;
        let (at, names) = (self.at, groups.concat());
        self.control.check()?;
        if self.scope.is_ring_auxiliary && self.is_declaring() && !matches!(field, Ok(AnyField::Prime(_))) {
            self.forget_ring();
        }
        let wordings =
            [self.script.degrees.as_ref().map(|d| &d.wording), options.degrees.as_ref().map(|d| &d.wording)];
        let is_same = |first: &DeclaredRing| {
            first.names == names
                && wordings[0] == wordings[1]
                && first.field.as_ref().is_ok_and(|f| field.as_ref().is_ok_and(|g| f == g))
        };
        if self.script.ring.as_ref().map_or(!self.is_declaring(), |first| !is_same(first)) {
            field?;
            return Err(
                Fault::new(at, "a second ring is declared").way_out("keep one ring and its polynomials")
            );
        }
        self.scope.repeated_ring = targets.first().filter(|_| self.script.ring.is_some()).cloned();
        self.scope.declare(&names, at)?;
        self.declare_generators(&field)?;
        self.scope.ring = Some((field.clone(), names.clone()));
        self.script.ring.get_or_insert(DeclaredRing { at, field, names });
        self.take_ring_options(options)?;
        self.at = at;
        if self.dialect == Dialect::Singular {
            let word = self.scope.intern("basering".into(), at)?;
            self.scope.bind(word, Value::Ring);
        }
        let Some((name, variables)) = targets.split_first() else { return Ok(()) };
        self.bind_variables(variables, &groups)?;
        if !self.scope.declared.contains(name) {
            let word = self.scope.intern(name.clone().into(), at)?;
            self.scope.bind(word, Value::Ring);
        }
        Ok(())
    }

    /// Leaves the ring that only served to make a field. Its polynomials are elements of that field, and no input.
    fn forget_ring(&mut self) {
        let fault = Fault::new(self.at, "this ring only serves to make the field of another");
        for word in self.scope.words.iter_mut().filter(|word| matches!(word.value, Some(Value::Ring))) {
            word.value = Some(Value::opaque(Origin::Unread, fault.clone()));
        }
        (self.script.ring, self.script.degrees, self.scope.is_ring_auxiliary) = (None, None, false);
        self.script.ring_orders.clear();
        self.script.loose.clear();
        self.script.lists.clear();
    }

    /// Makes the generators of an extension known as names.
    fn declare_generators(&mut self, field: &Reading<AnyField>) -> Reading<()> {
        let extension = field.as_ref().ok().and_then(AnyField::extension);
        extension.map_or(Ok(()), |field| self.scope.declare(field.names(), self.at))
    }

    /// Gives the ring the field that Singular's `minpoly` makes.
    pub(super) fn set_minimal_polynomial(&mut self, field: Reading<AnyField>) -> Reading<()> {
        let is_unused = self.script.calls.is_empty()
            && self.script.lists.is_empty()
            && self.script.loose.iter().all(|loose| self.scope.scalar(loose.scalar).integer.is_some());
        let Some(ring) = self.script.ring.as_mut().filter(|_| is_unused) else {
            return Err(Fault::new(self.at, "`minpoly` must come right after its ring"));
        };
        self.scope.ring = Some((field.clone(), ring.names.clone()));
        ring.field = field;
        Ok(())
    }

    fn take_ring_options(&mut self, options: RingOptions) -> Reading<()> {
        let RingOptions { order, weights, degrees, has_heft, lex_by_default } = options;
        self.script.degrees = degrees.map(|degrees| self.written(degrees)).transpose()?;
        let mut written = order.map(|order| self.written(order)).transpose()?;
        if let Some(weights) = weights {
            let Written { mut wording, value } = self.written(weights)?;
            let mut parts = vec![value.and_then(|rows| self.order("Weights".into(), vec![rows]).ok())];
            if let Some(order) = written {
                wording = format!("{wording}, {}", order.wording);
                parts.push(order.value);
            }
            let value =
                parts.into_iter().collect::<Option<_>>().and_then(|parts| self.order("*".into(), parts).ok());
            written = Some(Written { wording, value });
        }
        if has_heft {
            written = Some(Written { wording: "Heft => ...".into(), value: None });
        }
        let wording = |source: &OrderSource| source.written.as_ref().map(|written| written.wording.clone());
        let source = OrderSource { written, lex_by_default, ..OrderSource::default() };
        let orders = &mut self.script.ring_orders;
        let has_line = self.dialect == Dialect::Plain && source.written.is_none() && !orders.is_empty();
        if orders.len() < 2 && !has_line && orders.iter().all(|other| wording(other) != wording(&source)) {
            orders.push(source);
        }
        Ok(())
    }

    /// The value of an order or of degrees, as far as it can be found. The lists in it are not the input.
    pub(super) fn written(&mut self, Stated { wording, value }: Stated) -> Reading<Written> {
        let (at, used) = (self.at, std::mem::take(&mut self.script.used));
        let value = match value.map(|value| self.evaluate(value)) {
            Some(Err(fault)) if fault.position().is_none() => return Err(fault),
            value => value.and_then(Result::ok),
        };
        let mut leaves = Vec::new();
        value.iter().for_each(|value| value.leaves(&mut leaves));
        self.charge(value.as_ref().map_or(0, |value| value.extent().0))?;
        while let Some(leaf) = leaves.pop() {
            match leaf {
                Value::Scalar(scalar) => drop(self.scope.size(*scalar)),
                Value::Order(order) => order.arguments.iter().for_each(|value| value.leaves(&mut leaves)),
                _ => {}
            }
        }
        (self.at, self.script.used) = (at, used);
        Ok(Written { wording, value })
    }

    pub(super) fn declare_symbols(&mut self, names: Vec<String>, replaces: bool) -> Reading<()> {
        if replaces && self.script.ring.is_some() {
            return Ok(());
        }
        self.control.check()?;
        self.scope.declare(&names, self.at)?;
        if self.is_declaring() {
            self.set_symbols(names, replaces);
        }
        Ok(())
    }

    pub(super) fn set_symbols(&mut self, names: Vec<String>, replaces: bool) {
        if replaces {
            self.script.symbols.clear();
        }
        let mut seen: FxHashSet<String> = self.script.symbols.iter().cloned().collect();
        self.script.symbols.extend(names.into_iter().filter(|name| seen.insert(name.clone())));
    }

    /// Gives a field a name, or without one makes it the field of the text.
    pub(super) fn declare_field(&mut self, name: Option<WordId>, field: Reading<AnyField>) -> Reading<()> {
        self.declare_generators(&field)?;
        let name = match name {
            Some(name) => name,
            None => {
                self.set_field(field.clone(), self.at)?;
                self.scope.intern("field".into(), self.at)?
            }
        };
        let is_used = Cell::new(self.script.field.is_some() || !self.is_declaring());
        let named = Rc::new(NamedField { at: self.at, field, is_used });
        self.script.named_fields.push(named.clone());
        self.check_is_free(name).map(|()| self.scope.bind(name, Value::Field(named)))
    }

    pub(super) fn set_field(&mut self, field: Reading<AnyField>, at: usize) -> Reading<()> {
        if let (Some(Ok(first)), Ok(second)) = (&self.script.field, &field) {
            same_field(first.clone(), second.clone(), at)?;
        }
        if self.is_declaring() && !matches!(self.script.field, Some(Err(_))) {
            self.script.field = Some(field);
        }
        Ok(())
    }

    /// Refuses a new value for a name that stands for variables.
    pub(super) fn check_is_free(&self, word: WordId) -> Reading<()> {
        let word = self.scope.word(word);
        if word.is_array || self.scope.declared.contains(&*word.spelling) {
            return Err(second_value(self.at, &word.spelling));
        }
        Ok(())
    }

    /// The variable of the ring that has this name.
    pub(super) fn variable(&mut self, name: &str) -> Reading<ScalarId> {
        if let Some(&scalar) = self.script.variables.get(name) {
            return Ok(scalar);
        }
        let word = self.scope.words.len() as WordId;
        let spelling = name.to_owned().into();
        self.scope.words.push(Word { spelling, at: self.at, is_exact: true, plain: true, ..Word::default() });
        let scalar = self.scope.add_factor(self.at, false, Code::Word { word, power: 1 })?;
        self.scope.scalar_mut(scalar).is_variable = true;
        self.script.variables.insert(name.to_owned(), scalar);
        Ok(scalar)
    }

    pub(super) fn ring_variables(&mut self) -> Reading<Vec<ScalarId>> {
        let ring = self.script.ring.as_ref().ok_or_else(|| Fault::new(self.at, "no ring is declared yet"))?;
        let names = ring.names.clone();
        self.charge(names.len())?;
        names.iter().map(|name| self.variable(name)).collect()
    }

    /// Makes `target` an alias if its value is a variable that the ring has handed out, or a list of these.
    pub(super) fn names_variables(&mut self, target: &str, value: &Value) -> Reading<bool> {
        let is_variable =
            |value: &Value| matches!(value, Value::Scalar(s) if self.scope.scalar(*s).is_variable);
        let has_aliases =
            matches!(self.dialect, Dialect::Python | Dialect::Julia | Dialect::Magma | Dialect::Cocoa);
        match value {
            Value::Scalar(scalar)
                if is_variable(value) && (has_aliases || self.scope.declared.contains(target)) =>
            {
                let name = self.scope.sole_name(*scalar).unwrap_or(target).to_owned();
                self.alias(target.to_owned(), &name)?;
            }
            Value::List(list) if has_aliases && list.is_of_variables => {
                let names = self.scope.names_in(value).unwrap_or_default();
                self.bind_array(target, &names)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Makes the program variables `targets` stand for the variables, one for one or one for each group.
    pub(super) fn bind_variables(&mut self, targets: &[String], groups: &[Vec<String>]) -> Reading<()> {
        let names = groups.concat();
        if targets.len() == names.len() {
            targets.iter().zip(&names).try_for_each(|(target, name)| self.alias(target.clone(), name))?;
        }
        if targets.len() == groups.len() {
            targets.iter().zip(groups).try_for_each(|(target, group)| self.bind_array(target, group))?;
        } else if !targets.is_empty() && targets.len() != names.len() {
            let cause = format!("{} names are assigned {} variables", targets.len(), names.len());
            return Err(Fault::new(self.at, cause));
        }
        Ok(())
    }

    /// Makes `target` the list or the matrix of these variables, and each entry such as `x[1]` an alias.
    fn bind_array(&mut self, target: &str, names: &[String]) -> Reading<()> {
        self.charge(names.len())?;
        let indices =
            |name: &str| name.find('[').map(|start| name[start..].to_owned()).filter(|i| i.contains(','));
        let first = names.first().and_then(|name| indices(name));
        if first.as_ref().is_some_and(|first| first.split(['[', ',', ']']).any(|i| !matches!(i, "" | "1"))) {
            return Err(Fault::new(
                self.at,
                "the positions in this array differ from the indices in its names",
            )
            .way_out("start the indices at 1"));
        }
        let mut scalars = Vec::new();
        for (position, name) in (self.dialect.first_index().unwrap_or(0)..).zip(names) {
            if !matches!(self.dialect, Dialect::Plain | Dialect::Mathematica) {
                self.alias(format!("{target}[{position}]"), name)?;
            }
            if let Some(indices) = indices(name).filter(|_| first.is_some()) {
                self.alias(format!("{target}{indices}"), name)?;
            }
            scalars.push(self.variable(name)?);
        }
        if self.scope.aliases.contains_key(target) || target == "_" {
            return Ok(());
        }
        // Julia lists a matrix column by column, so its last name tells its size.
        let last =
            names.last().and_then(|name| indices(name)).filter(|_| first.is_some()).unwrap_or_default();
        let value = match last.split(['[', ',', ']']).filter_map(|i| i.parse().ok()).collect::<Vec<usize>>()[..]
        {
            [rows, columns] if rows.checked_mul(columns) == Some(scalars.len()) => {
                self.matrix_value(Matrix { rows: columns, columns: rows, entries: scalars }.transpose())?
            }
            _ => self.list_of(Shape::List, scalars)?,
        };
        // Sage's `x = R.gens()` hides a variable `x`, which is then no longer written as such.
        self.scope.declared.remove(target);
        let word = self.scope.intern(target.to_owned().into(), self.at)?;
        self.scope.bind(word, value);
        self.scope.words[word as usize].is_array = true;
        Ok(())
    }

    fn alias(&mut self, alias: String, name: &str) -> Reading<()> {
        let was_used =
            || alias != name && self.scope.find(&alias).is_some_and(|word| self.scope.word(word).plain);
        match self.scope.aliases.get(&alias) {
            _ if alias == "_" => return Ok(()),
            Some(old) if old == name => return Ok(()),
            None if !was_used() => {}
            _ => return Err(second_value(self.at, &alias)),
        }
        if alias.len() > limits::NAME_BYTES {
            return Err(limits::passed(self.at, limits::NAME_BYTES, "bytes in a name"));
        }
        self.scope.declare(std::slice::from_ref(&alias), self.at)?;
        self.scope.aliases.insert(alias, name.to_owned());
        Ok(())
    }
}

pub(super) fn second_value(at: usize, name: &str) -> Fault {
    Fault::new(at, format!("`{name}` stands for a variable, and is given a second value"))
        .way_out("use another name")
}
