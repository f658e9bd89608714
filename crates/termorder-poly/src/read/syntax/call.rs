//! Calls of the functions that the reader knows, with their arguments and options.

use super::extension::as_in_sympy;
use super::parser::{Breaks, Parser, Survey};
use super::passage::Extent;
use super::tree::{Call, Expression, Form, Setting, Suffix};
use crate::Field;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::names::ShortPowers;
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::vocabulary::{self, Builder, Function, among};

impl Parser<'_> {
    /// Passes `sp.`, `Oscar.` and Maple's `Groebner:-`.
    pub(crate) fn skip_modules(&mut self) {
        while let [b'.', ..] | [b':', b'-', ..] = self.lexer.rest().as_bytes()
            && vocabulary::is_module(self.keyword())
        {
            self.next();
            if self.next().kind == Kind::Colon {
                self.next();
            }
        }
    }

    /// The call that starts at the current word, if it is one. Only builders and orders count unless it `is_first`.
    pub(crate) fn call(&mut self, is_first: bool) -> Reading<Option<Expression>> {
        let start = self.lexer;
        self.skip_modules();
        let found = self.function(is_first)?;
        let Some((name, function, first)) = found else {
            self.lexer = start;
            return Ok(None);
        };
        let at = self.at();
        let form = match function {
            Function::Query | Function::Computation => {
                let mut passage = self.passage(Extent::Application)?;
                passage.function = Some(function);
                Form::Passage(Box::new(passage))
            }
            Function::Order => return self.named_order().map(Some),
            _ => {
                self.next();
                self.phrase("[ Basis ]");
                let mut call = Call { at, name, function, arguments: first, options: Vec::new() };
                self.bracketed(Breaks::Ignored, |parser| parser.arguments(&mut call))?;
                self.check_end_of_call(function)?;
                self.scope.pending_calls += usize::from(function == Function::Basis);
                Form::Call(Box::new(call))
            }
        };
        Ok(Some(Expression::new(at, form)))
    }

    /// The name and the kind of the current function, and the argument that Macaulay2's `minors_2` has in it.
    fn function(&mut self, is_first: bool) -> Reading<Option<(String, Function, Vec<Expression>)>> {
        let (word, dialect, at) = (self.token().text, self.dialect(), self.at());
        let subscript = word.split_once('_').filter(|_| dialect == Dialect::Macaulay2);
        let (word, first) = match subscript.and_then(|(word, index)| Some((word, index.parse().ok()?))) {
            Some((word @ ("minors" | "pfaffians"), size)) => (word, vec![Expression::integer(at, size)]),
            _ => (word, Vec::new()),
        };
        let builder = vocabulary::builder(word, dialect);
        let is_factor = || {
            dialect.is_script()
                && self.lexer.rest().starts_with('(')
                && vocabulary::function(word, dialect) == Some(Function::Order)
        };
        if builder.is_none() && (!is_first && !is_factor() || word.ends_with(|c: char| c.is_ascii_digit()))
            || self.keyword().is_empty()
        {
            return Ok(None);
        }
        let next = self.lexer.peek();
        let has_argument = match next.kind {
            _ if next.gap == Gap::Line => false,
            Kind::Word | Kind::Text | Kind::Open(_) => true,
            Kind::Number | Kind::Hash => dialect.is_script(),
            _ => false,
        };
        let is_clock = word == "time" && next.kind == Kind::Dot
            || matches!(word, "timer" | "rtimer") && dialect == Dialect::Singular;
        let function = match word {
            _ if self.scope.value(word).is_some() => None,
            _ if is_clock => Some(Function::Query),
            _ if !has_argument => None,
            "quo" | "QuotientRing" | "quotient_ring" => return Err(Fault::quotient_ring(at)),
            // In the plain format `vec[1]` and `last(x + 1)` may be variables.
            _ if !dialect.is_script()
                && among(word, "vec last first rows range mat gen copy len length det") =>
            {
                None
            }
            _ => vocabulary::function(word, dialect),
        };
        Ok(function.map(|function| (word.to_owned(), function, first)))
    }

    /// Refuses an operator that Macaulay2 applies to the argument: `gb(I)^2` is `gb(I^2)` there.
    fn check_end_of_call(&self, function: Function) -> Reading<()> {
        let binds_tightly = match self.kind() {
            Kind::Caret => function != Function::Builder(Builder::Determinant),
            Kind::Underscore | Kind::Hash => true,
            kind => kind.is_operator() && matches!(function, Function::Basis | Function::Test),
        };
        if binds_tightly
            && self.token().gap < Gap::Line
            && matches!(self.dialect(), Dialect::Macaulay2 | Dialect::Plain)
        {
            return Err(
                Fault::new(self.at(), "it is not clear where the argument ends").way_out("write brackets")
            );
        }
        Ok(())
    }

    /// Sage's `.groebner_basis()`, `.det()` and the like, from the dot on.
    pub(crate) fn method(&mut self) -> Reading<Suffix> {
        self.next();
        let (word, at) = (self.token().text, self.at());
        let function = match word {
            "T" => Some(Function::Builder(Builder::Transpose)),
            "expand" => Some(Function::Builder(Builder::Identity)),
            "list" => Some(Function::Builder(Builder::Flatten)),
            "quo" | "quotient" | "quotient_ring" => return Err(Fault::quotient_ring(at)),
            _ => vocabulary::function(word, Dialect::Python),
        };
        match function {
            Some(Function::Query | Function::Computation) => {
                let mut passage = self.passage(Extent::Application)?;
                passage.function = function;
                Ok(Suffix::Query(passage))
            }
            Some(function @ (Function::Basis | Function::Test | Function::Builder(_))) => {
                self.next();
                let mut call =
                    Call { at, name: word.into(), function, arguments: Vec::new(), options: Vec::new() };
                if self.follows(Kind::Open(Bracket::Round)) {
                    self.bracketed(Breaks::Ignored, |parser| parser.arguments(&mut call))?;
                }
                self.scope.pending_calls += usize::from(function == Function::Basis);
                Ok(Suffix::Method(call))
            }
            _ => Err(Fault::not_evaluated(at, word)),
        }
    }

    fn arguments(&mut self, call: &mut Call) -> Reading<()> {
        let is_mathematica = call.name.starts_with(char::is_uppercase) && !call.name.ends_with("RingElem");
        let is_builder = matches!(call.function, Function::Builder(_));
        let argument = match self.kind() {
            Kind::Open(bracket @ Bracket::Round) => return self.argument_list(call, bracket),
            Kind::Open(bracket @ Bracket::Square) if is_mathematica => {
                return self.argument_list(call, bracket);
            }
            Kind::Open(bracket) => self.list(bracket, true)?,
            // Macaulay2's `ideal "x2+y,xy"` is in Singular's notation.
            Kind::Text if is_builder => {
                self.scope.style.short_powers = ShortPowers::Singular;
                Some(Expression::new(self.at(), Form::List(self.quoted(|parser| parser.elements(None))?)))
            }
            Kind::Word => self.object(true)?,
            _ => None,
        };
        call.arguments.push(match argument {
            Some(argument) => argument,
            None => self.bare_argument(call)?,
        });
        Ok(())
    }

    /// The one variable, number or name of `ideal x`.
    fn bare_argument(&mut self, call: &Call) -> Reading<Expression> {
        let (token, start) = (self.token(), self.lexer);
        let name = self.name();
        let (next, is_known) =
            (self.token(), self.scope.is_declared(&name) || self.scope.value(&name).is_some());
        self.lexer = start;
        if next.kind.starts_operand() && next.gap < Gap::Line {
            Err(Fault::not_evaluated(token.at, token.text))
        } else if !is_known && token.kind != Kind::Number {
            Err(Fault::not_evaluated(call.at, &call.name))
        } else if next.kind.is_operator() && next.gap < Gap::Line {
            Err(Fault::new(next.at, "it is not clear where the argument ends").way_out("write brackets"))
        } else {
            self.expression(None, Some(Survey::default()))
        }
    }

    fn argument_list(&mut self, call: &mut Call, bracket: Bracket) -> Reading<()> {
        let open = self.next().at;
        if call.function == Function::Builder(Builder::Matrix) {
            // The ring of the entries adds nothing if it is QQ or ZZ, or that of the text.
            self.attempt(|parser| {
                let is_plain = matches!(parser.keyword(), "ZZ" | "SR") && parser.eat(Kind::Word);
                ((is_plain || parser.field()?.is_ok_and(|f| f == Field::RATIONALS.into()))
                    && parser.eat(Kind::Comma))
                .then_some(())
            });
        }
        // Julia puts a semicolon before the options, and Magma a colon.
        let mut needs_option = self.eat(Kind::Semicolon);
        while !matches!(self.kind(), Kind::Close(_) | Kind::End) {
            if !self.option(call)? {
                if needs_option {
                    return Err(self.unexpected("an option"));
                }
                let has_labels = matches!(call.function, Function::Builder(Builder::Ideal | Builder::List));
                call.arguments.push(if has_labels { self.labelled_element(None)? } else { self.argument()? });
            }
            needs_option = self.eat(Kind::Semicolon) || self.eat(Kind::Colon);
            if !needs_option && !self.separator() {
                break;
            }
        }
        if self.kind() == Kind::End {
            return Err(Fault::new(open, "this bracket is never closed"));
        }
        self.expect(Kind::Close(bracket), "an operator, a comma or the closing bracket").map(drop)
    }

    /// Whether the current token is all of an argument, or all of a string that names a field.
    fn is_whole_argument(&self) -> bool {
        matches!(self.lexer.peek().kind, Kind::Comma | Kind::Close(_))
    }

    /// Reads `key = value` or `key => value`, if that comes next.
    fn option(&mut self, call: &mut Call) -> Reading<bool> {
        let (key, from) = (self.keyword(), self.at());
        let is_option = match self.lexer.peek().kind {
            Kind::Arrow => true,
            // In a list of generators, `f = x + y` is a label.
            Kind::Equals | Kind::Define => {
                !matches!(call.function, Function::Builder(_))
                    || among(key, "variables parameters characteristic coerce side sparse method algorithm")
            }
            _ => false,
        };
        if key.is_empty() || !is_option {
            return Ok(false);
        }
        self.next();
        self.next();
        let setting = match key {
            "modulus" | "Modulus" | "characteristic" => Setting::Field(from, self.characteristic()?),
            "domain" if matches!(self.token().text, "ZZ" | "QQ") && self.is_whole_argument() => {
                return self.skip_argument().map(|()| true);
            }
            "domain" => {
                let is_quoted = self.kind() == Kind::Text;
                let field =
                    if is_quoted { self.quoted(Self::required_field)? } else { self.required_field()? };
                Setting::Field(from, as_in_sympy(field, from))
            }
            "gaussian" if self.phrase("True") => Setting::Field(from, self.gaussian_field(from)),
            "extension" if matches!(self.token().text, "I" | "sqrt") => {
                let field =
                    self.sympy_extension().ok_or_else(|| self.unexpected("the square root of an integer"))?;
                Setting::Field(from, field)
            }
            "order" | "ordering" | "MonomialOrder" | "term_order" => {
                Setting::Order(self.stated(from, Self::order)?)
            }
            "gens" | "variables" => Setting::Variables(self.argument()?),
            "CoefficientDomain" if self.phrase("Rationals") || self.phrase("RationalFunctions") => {
                return Ok(true);
            }
            "CoefficientDomain" | "ParameterVariables" | "parameters" | "extension" | "gaussian" | "Sort"
            | "sort" | "wrt" | "First" | "Limit"
                if key != "Limit" && key != "First" || matches!(call.function, Function::Builder(_)) =>
            {
                let is_about_field = !among(key, "Sort sort wrt First Limit");
                let way_out = if is_about_field {
                    "remove it, and give the field, as in --field 'QQ(a)'"
                } else {
                    "remove it"
                };
                return Err(Fault::new(from, format!("the option `{key}` is not supported")).way_out(way_out));
            }
            _ => return self.skip_argument().map(|()| true),
        };
        call.options.push(setting);
        Ok(true)
    }
}
