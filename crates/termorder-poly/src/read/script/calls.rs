//! Calls that name the input, with the variables, the field and the order that they state.

use super::interpreter::Interpreter;
use super::record::{Input, OrderSource, OrderedVariables, Written};
use crate::extension::AnyField;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::value::{Origin, Shape, Value};
use crate::read::syntax::tree::Setting;
use crate::read::vocabulary::solves;

/// What the arguments after the input say.
#[derive(Default)]
struct Statements {
    variables: Vec<String>,
    field: Option<(usize, Reading<AnyField>)>,
    order: Option<Written>,
}

impl Interpreter<'_, '_> {
    /// Records a call whose first argument is an input, and gives its opaque result.
    pub(super) fn name_input(
        &mut self,
        name: String,
        is_test: bool,
        mut arguments: Vec<Value>,
        options: Vec<Setting>,
    ) -> Reading<Value> {
        let at = self.at;
        let result = Value::opaque(Origin::Result, Fault::not_evaluated(at, &name));
        let has_basis = self.script.calls.iter().any(|call| !call.is_test);
        let may_be_list = match arguments.first() {
            Some(Value::Opaque(opaque)) => opaque.origin == Origin::Unread && !solves(&name),
            first => matches!(first, Some(Value::List(_))),
        };
        if is_test && has_basis && (!may_be_list || self.script.disturbance.is_some()) {
            return Ok(result);
        } else if arguments.is_empty() {
            return Err(Fault::not_evaluated(at, &name));
        }
        self.charge(self.script.calls.len() + arguments[0].extent().0)?;
        let value = arguments.remove(0);
        let mut input =
            Input { at, name, value, is_test, variables: Vec::new(), field: None, orders: Vec::new() };
        let is_single = matches!(input.value, Value::Scalar(_));
        let is_module = matches!(self.dialect, Dialect::Macaulay2 | Dialect::Singular)
            && matches!(&input.value, Value::List(list) if matches!(list.shape, Shape::Matrix { rows: 2.., columns: 1 } | Shape::Vector));
        let outcome = match self.script.disturbance.clone() {
            Some(fault) => Err(fault),
            None if is_module => Err(Fault::new(at, "a column generates a module, and no ideal")
                .way_out("give the ideal of its entries")),
            None if is_single && !arguments.is_empty() => Err(Fault::not_evaluated(at, &input.name)),
            None => self
                .statements(arguments, options)
                .and_then(|stated| self.take_statements(&mut input, stated)),
        };
        match outcome {
            Err(fault) if fault.position().is_none() => return Err(fault),
            Err(fault) => input.value = Value::opaque(Origin::Unread, fault),
            Ok(()) => {}
        }
        self.scope.pending_calls = self.scope.pending_calls.saturating_sub(usize::from(!is_test));
        self.script.calls.push(input);
        Ok(result)
    }

    fn take_statements(&mut self, input: &mut Input, stated: Statements) -> Reading<()> {
        let Statements { variables, field, order } = stated;
        let first = self.script.calls.iter().find(|call| !call.is_test);
        let is_first = first.is_none() && (!input.is_test || self.script.calls.is_empty());
        input.field = field.as_ref().and_then(|(_, field)| field.as_ref().ok().cloned());
        // A test has set its field too.
        let earlier = first.or_else(|| self.script.calls.first().filter(|test| test.field.is_some()));
        if let Some(first) = earlier.filter(|_| !input.is_test)
            && (first.field != input.field || first.variables != variables && self.script.ring.is_none())
        {
            let cause = format!(
                "`{}` is given other variables or another field than `{}` before",
                input.name, first.name
            );
            return Err(Fault::new(input.at, cause).way_out("keep only the call that is meant"));
        }
        if let Some((at, field)) = field.filter(|_| is_first) {
            self.set_field(field.clone(), at)?;
            self.script.field.get_or_insert(field);
        }
        if is_first && !variables.is_empty() && self.script.ring.is_none() {
            self.scope.declare(&variables, input.at)?;
            self.set_symbols(variables.clone(), true);
        }
        let is_sympy =
            self.script.ring.is_none() && matches!(input.name.as_str(), "groebner" | "GroebnerBasis");
        let lex_by_default = match self.dialect {
            Dialect::Mathematica => Some("Mathematica"),
            Dialect::Python => is_sympy.then_some("SymPy"),
            Dialect::Plain => (is_sympy && !variables.is_empty()).then_some("SymPy"),
            _ => None,
        };
        let ordered = match () {
            () if !variables.is_empty() => OrderedVariables::Listed(variables.clone()),
            () if lex_by_default == Some("SymPy") => OrderedVariables::AsInSympy,
            () => OrderedVariables::AsInRing,
        };
        input.orders = match order {
            None if !self.script.ring_orders.is_empty() => self.script.ring_orders.clone(),
            written => vec![OrderSource { written, lex_by_default, variables: ordered }],
        };
        input.variables = variables;
        Ok(())
    }

    /// Sorts the arguments after the input, and the options.
    fn statements(&mut self, mut arguments: Vec<Value>, options: Vec<Setting>) -> Reading<Statements> {
        let (at, mut stated, mut lists) = (self.at, Statements::default(), 0);
        for option in options {
            match option {
                Setting::Field(at, field) => stated.field = Some((at, field)),
                Setting::Order(order) => stated.order = Some(self.written(order)?),
                Setting::Variables(variables) => arguments.push(self.evaluate(variables)?),
            }
        }
        for argument in arguments {
            self.charge(argument.extent().0)?;
            let scalars = argument.scalars();
            let is_number = |&scalar: &_| self.scope.scalar(scalar).integer.is_some();
            match &argument {
                Value::Ring => {}
                Value::Order(order) => {
                    // Maple's `plex(x, y)` gives the variables too.
                    if self.script.ring.is_none() && stated.variables.is_empty() {
                        stated.variables = self.variables_of_order(&argument);
                    }
                    let wording = format!("{}(...)", order.head);
                    stated.order = Some(Written { wording, value: Some(argument.clone()) });
                }
                Value::Opaque(opaque) if opaque.origin == Origin::Unread => return Err(opaque.fault.clone()),
                // Degree bounds, weights and Hilbert series only steer the computation.
                Value::Opaque(_) if self.script.ring.is_some() => {}
                _ if self.script.ring.is_some() && scalars.is_some_and(|s| s.iter().all(is_number)) => {}
                _ => {
                    lists +=
                        usize::from(matches!(&argument, Value::List(list) if list.shape != Shape::Sequence));
                    let names = self
                        .scope
                        .names_in(&argument)
                        .filter(|_| lists < 2 && self.dialect != Dialect::Singular);
                    stated.variables.extend(names.ok_or_else(|| {
                        Fault::new(
                            at,
                            "an argument after the polynomials is neither their variables nor an option",
                        )
                        .way_out(
                            "put a polynomial into the list, give --eliminate for variables, or remove it",
                        )
                    })?);
                }
            }
        }
        Ok(stated)
    }

    fn variables_of_order(&self, value: &Value) -> Vec<String> {
        match value {
            Value::Order(order) => {
                order.arguments.iter().flat_map(|inner| self.variables_of_order(inner)).collect()
            }
            _ => self.scope.names_in(value).unwrap_or_default(),
        }
    }

    /// Takes the variables and the field that a constructor such as `Poly` is given.
    pub(super) fn apply_options(&mut self, options: Vec<Setting>, arguments: Vec<Value>) -> Reading<()> {
        if options.is_empty() && arguments.is_empty() {
            return Ok(());
        }
        let Statements { variables, field, .. } = self.statements(arguments, options)?;
        field.map_or(Ok(()), |(at, field)| self.set_field(field, at))?;
        if variables.is_empty() { Ok(()) } else { self.declare_symbols(variables, true) }
    }

    /// SymPy's `Poly(f, x, y, domain='QQ')`.
    pub(super) fn poly(&mut self, mut arguments: Vec<Value>, options: Vec<Setting>) -> Reading<Value> {
        let rest = arguments.split_off(arguments.len().min(1));
        let Some(value @ (Value::Scalar(_) | Value::Opaque(_))) = arguments.pop() else {
            return Err(Fault::not_evaluated(self.at, "Poly"));
        };
        if let Value::Scalar(scalar) = value
            && options.iter().any(|option| matches!(option, Setting::Field(..)))
        {
            self.script.over_field.push(scalar);
        }
        self.apply_options(options, rest).map(|()| value)
    }
}
