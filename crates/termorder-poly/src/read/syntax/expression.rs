//! Expressions: formulas, and the names, calls and lists that may stand in place of one or inside one.

use super::parser::{Breaks, Parser, Survey};
use super::passage::Extent;
use super::tree::{Call, Expression, Form, Formula, IndexStyle, Suffix};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Code, Label, Naming, WordId};
use crate::read::scope::value::{Origin, Value};
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::vocabulary::{self, Builder, Function};

const SQUARE: Bracket = Bracket::Square;

impl Parser<'_> {
    /// The value that follows `label`. Line breaks matter if there is a `survey`.
    pub(crate) fn expression(&mut self, label: Option<Label>, survey: Option<Survey>) -> Reading<Expression> {
        self.poll()?;
        self.skip_prefixes();
        let at = self.at();
        let first = match self.kind() {
            Kind::Text => return self.text(),
            Kind::Bar => return self.printed_matrix(),
            Kind::Word => self.object(true)?,
            Kind::Open(bracket) => self.list(bracket, false)?.map(|list| self.suffixes(list)).transpose()?,
            _ => None,
        };
        let is_cell = matches!(self.breaks, Breaks::Cells) && self.token().gap > Gap::None;
        let is_wrapped =
            self.token().gap == Gap::Line && survey.is_some() && !self.dialect().needs_semicolons();
        let goes_on = self.kind().is_operator()
            || self.kind() == Kind::DoubleEquals
            || self.dialect() == Dialect::Mathematica
                && self.kind().starts_operand()
                && self.token().gap < Gap::Wide;
        match first {
            Some(first) if !goes_on || is_wrapped || is_cell && self.lexer.peek().gap == Gap::None => {
                Ok(first)
            }
            first => self.formula(at, first, label, survey),
        }
    }

    /// A string. That it holds no polynomial is an error only if one is needed.
    fn text(&mut self) -> Reading<Expression> {
        let at = self.at();
        match self.quoted(|parser| parser.labelled_element(None)) {
            Err(fault) if fault.position().is_none() => Err(fault),
            inside => Ok(Expression::new(at, Form::Text(inside.map(Box::new)))),
        }
    }

    /// A sum or an equation, whose `first` factor may have been parsed already.
    fn formula(
        &mut self,
        at: usize,
        first: Option<Expression>,
        label: Option<Label>,
        survey: Option<Survey>,
    ) -> Reading<Expression> {
        let (start, first_node, outer) = (self.code.len(), self.nodes.len(), self.breaks);
        let has_equals = self.equation(first, label, survey);
        self.breaks = outer;
        let formula = self.finished(at, start, first_node, matches!(has_equals, Ok(true)));
        has_equals.map(|_| formula)
    }

    /// Takes the code from `start` on and the nodes from `first_node` on off their stacks, as one expression.
    pub(crate) fn finished(
        &mut self,
        at: usize,
        start: usize,
        first_node: usize,
        has_equals: bool,
    ) -> Expression {
        // A long formula takes the buffer with it, and a short one leaves it for the next.
        let is_long = start == 0 && self.code.len() > 1024;
        let code = if is_long { std::mem::take(&mut self.code) } else { self.code[start..].to_vec() };
        self.code.truncate(start);
        let mut nodes: Vec<Expression> = self.nodes.drain(first_node..).collect();
        match code[..] {
            [_, Code::Term { negative: false, .. }, Code::Node, Code::Close { power: 1 }] => nodes.remove(0),
            _ => Expression::new(at, Form::Formula(Formula { code, nodes, label: None, has_equals })),
        }
    }

    /// Compiles the difference of the sides, and tells whether a single `=` parts them.
    fn equation(
        &mut self,
        first: Option<Expression>,
        label: Option<Label>,
        survey: Option<Survey>,
    ) -> Reading<bool> {
        let token = self.token();
        if first.is_none() {
            self.check_start_of_formula()?;
        }
        let (indent, signed) = (token.indent, token.kind == Kind::Plus && first.is_none());
        let unsurveyed = if matches!(self.breaks, Breaks::Cells) { Breaks::Cells } else { Breaks::Ignored };
        let breaks = |labelled| {
            survey.map_or(unsurveyed, |survey| Breaks::Matter { survey, indent, labelled, signed })
        };
        self.breaks = breaks(label.is_some());
        self.emit(Code::Open);
        self.terms_from(first, false)?;
        let has_equals = self.eat(Kind::Equals);
        if has_equals || self.eat(Kind::DoubleEquals) {
            // `f = x + y = 0` has a label; `x = y = z` is a chain, and `f = a = b` may be one.
            if has_equals
                && label.is_some_and(|label| label.naming == Naming::Equals)
                && self.token().text != "0"
            {
                return Err(Fault::new(token.at, "this may be a chain of equations")
                    .way_out("write one equation at a time"));
            }
            self.breaks = breaks(true);
            self.terms_from(None, true)?;
        }
        self.emit(Code::Close { power: 1 });
        Ok(has_equals)
    }

    /// Refuses a line of exponents, and the `(1)` that numbers an equation.
    fn check_start_of_formula(&self) -> Reading<()> {
        if let Some(fault) = self.raised_line() {
            return Err(fault);
        } else if self.kind() == Kind::Open(Bracket::Round) && self.is_equation_number() {
            let mut ahead = self.lexer;
            (0..3).for_each(|_| ahead.advance());
            if matches!(ahead.token.gap, Gap::Space | Gap::Tab | Gap::Wide)
                && (ahead.token.kind.starts_operand() || ahead.token.kind == Kind::Minus)
            {
                return Err(Fault::new(self.at(), "this may be the number of an equation")
                    .way_out("remove it or its brackets"));
            }
        }
        Ok(())
    }

    /// The value that starts at the current word, unless that is a variable or the name of a polynomial.
    /// Only builders and orders are looked for, unless the word `is_first` in its expression.
    #[inline]
    pub(crate) fn object(&mut self, is_first: bool) -> Reading<Option<Expression>> {
        let is_bare = self.token().text.len() < 2
            || matches!(self.lexer.rest().as_bytes(), [] | [b'*' | b'^' | b'+' | b'-' | b',' | b'\n', ..]);
        if is_bare && !self.scope.may_be_object(self.token().text) && !self.lexer.rest().starts_with('.') {
            return Ok(None);
        }
        self.name_or_call(is_first, is_bare)
    }

    /// The slow part of [`Parser::object`]. A word `is_bare` if no argument can follow it.
    #[inline(never)]
    fn name_or_call(&mut self, is_first: bool, is_bare: bool) -> Reading<Option<Expression>> {
        let base = match self.named_object()? {
            None if !is_bare => self.call(is_first)?,
            named => named,
        };
        base.map(|base| self.suffixes(base)).transpose()
    }

    /// The current word and its length, if it or its part before a subscript has a value that is no scalar.
    fn object_word(&self) -> Option<(WordId, usize)> {
        let (text, rest) = (self.token().text, self.lexer.rest());
        let bound = |text: &str| self.scope.find(text).filter(|&word| self.scope.word(word).value.is_some());
        let before_subscript = || text.split_once('_').filter(|_| self.dialect() == Dialect::Macaulay2);
        let word = bound(text).or_else(|| bound(before_subscript()?.0))?;
        let entry = self.scope.word(word);
        let is_method = || rest.strip_prefix('.').is_some_and(|r| r.starts_with(char::is_alphabetic));
        let is_alias = || {
            let index = rest
                .strip_prefix('[')
                .map(|r| r.trim_start_matches(|c: char| c.is_ascii_digit() || ", ".contains(c)));
            index.is_some_and(|index| index.starts_with(']'))
        };
        let is_object = match entry.value.as_ref()? {
            Value::Scalar(_) => {
                entry.spelling.len() == text.len() && self.dialect().is_script() && is_method()
            }
            Value::Field(_) => false,
            _ => !(entry.is_array && is_alias() || self.scope.declared.contains(text)),
        };
        is_object.then_some((word, entry.spelling.len()))
    }

    fn named_object(&mut self) -> Reading<Option<Expression>> {
        let Some((word, length)) = self.object_word() else { return Ok(None) };
        let (at, start) = (self.at(), self.lexer);
        let name = self.name();
        self.lexer = start;
        if name.len() > length && (self.scope.declared.contains(&*name) || self.scope.value(&name).is_some())
        {
            return Ok(None);
        }
        let next = self.lexer.peek();
        match &self.scope.word(word).value {
            Some(Value::Ring) if next.kind == Kind::Open(Bracket::Round) => return Ok(None),
            Some(Value::Ring) if next.kind == Kind::Over => return Err(Fault::quotient_ring(next.at)),
            Some(Value::Ring)
                if next.kind == Kind::Open(SQUARE)
                    && self.dialect() == Dialect::Julia
                    && name.len() == length =>
            {
                self.next();
                let rows = self.list(SQUARE, true)?.into_iter().collect();
                return Ok(Some(Expression::call(at, "matrix", Function::Builder(Builder::Matrix), rows)));
            }
            Some(Value::Opaque(opaque)) if matches!(opaque.origin, Origin::Function { .. }) => {
                let passage = self.passage(Extent::Application)?;
                return Ok(Some(Expression::new(at, Form::Passage(Box::new(passage)))));
            }
            _ => {}
        }
        self.lexer.position = at + length;
        self.lexer.advance();
        Ok(Some(Expression::new(at, Form::Name(word))))
    }

    /// `base` with the indices and methods that follow it. Nothing is read after a call that names an input.
    pub(crate) fn suffixes(&mut self, base: Expression) -> Reading<Expression> {
        let names_input = |call: &Call| matches!(call.function, Function::Basis | Function::Test);
        let (mut suffixes, mut is_over) =
            (Vec::new(), matches!(&base.form, Form::Call(call) if names_input(call)));
        while !is_over
            && self.token().gap < Gap::Line
            && let Some(suffix) = self.nested(|parser| parser.next_suffix(&base))?
        {
            is_over = matches!(&suffix, Suffix::Method(call) if names_input(call));
            suffixes.push(suffix);
        }
        Ok(if suffixes.is_empty() {
            base
        } else {
            Expression::new(base.at, Form::Suffixed(Box::new(base), suffixes))
        })
    }

    fn next_suffix(&mut self, base: &Expression) -> Reading<Option<Suffix>> {
        let (token, dialect) = (self.token(), self.dialect());
        let (at, next) = (token.at, self.lexer.peek());
        let index = |first, indices, style| Ok(Some(Suffix::Index { at, first, indices, style }));
        let method = |name: &str, builder, arguments| {
            let function = Function::Builder(builder);
            Ok(Some(Suffix::Method(Call { at, name: name.into(), function, arguments, options: Vec::new() })))
        };
        match token.kind {
            Kind::Dot
                if dialect == Dialect::Mathematica && next.kind == Kind::Word && next.gap < Gap::Line =>
            {
                self.next();
                let factor = self.object(false)?.ok_or_else(|| self.unexpected("a matrix"))?;
                method("Dot", Builder::Product, vec![factor])
            }
            Kind::Dot if next.kind == Kind::Word && next.gap == Gap::None => self.method().map(Some),
            // Magma's `P.1` and Sage's `R.0` are variables.
            Kind::Number if token.gap == Gap::None && token.text.starts_with('.') => {
                let position = self.next().text[1..].parse().unwrap_or(u64::MAX);
                method("gen", Builder::Generator, vec![Expression::integer(at, position)])
            }
            Kind::Open(SQUARE) if token.gap == Gap::None && dialect != Dialect::Macaulay2 => {
                let is_part = next.kind == Kind::Open(SQUARE)
                    && matches!(dialect, Dialect::Mathematica | Dialect::Plain);
                let Some(first) = is_part.then_some(1).or(dialect.first_index()) else {
                    return Err(Fault::new(at, "this index may count from 0 or from 1")
                        .way_out("write the entry out"));
                };
                index(first, self.indices(if is_part { 2 } else { 1 })?, IndexStyle::Brackets)
            }
            Kind::Underscore | Kind::Hash | Kind::Caret if dialect == Dialect::Macaulay2 => {
                let is_rows = token.kind == Kind::Caret;
                if is_rows && next.kind != Kind::Open(Bracket::Curly) {
                    return Ok(None);
                }
                self.next();
                if self.eat(Kind::Times) {
                    return method("_*", Builder::List, Vec::new());
                }
                let indices = match self.kind() {
                    Kind::Open(Bracket::Round) => self.indices(1)?,
                    Kind::Open(Bracket::Curly) => self.list(Bracket::Curly, true)?.into_iter().collect(),
                    _ => vec![self.macaulay2_index(base.at)?],
                };
                index(
                    0,
                    indices,
                    if token.kind == Kind::Underscore { IndexStyle::Subscript } else { IndexStyle::Brackets },
                )
            }
            _ => Ok(None),
        }
    }

    /// A number or a name after `_` or `#`.
    fn macaulay2_index(&mut self, at: usize) -> Reading<Expression> {
        match self.scope.find(self.keyword()).filter(|&word| self.scope.word(word).value.is_some()) {
            Some(word) => Ok(Expression::new(self.next().at, Form::Name(word))),
            None => Ok(Expression::integer(at, self.integer_atom()?.try_into().unwrap_or(u64::MAX))),
        }
    }

    /// Mathematica's `value // f`.
    pub(crate) fn piped(&mut self, value: Expression) -> Reading<Expression> {
        let mut suffixes = Vec::new();
        while self.eat(Kind::Pipe) {
            let word = self.next();
            let function = vocabulary::function(word.text, self.dialect());
            suffixes.push(match function {
                Some(function @ Function::Builder(_)) => {
                    let (arguments, options) = (Vec::new(), Vec::new());
                    Suffix::Method(Call { at: word.at, name: word.text.into(), function, arguments, options })
                }
                _ => return Err(Fault::not_evaluated(word.at, word.text)),
            });
        }
        Ok(if suffixes.is_empty() {
            value
        } else {
            Expression::new(value.at, Form::Suffixed(Box::new(value), suffixes))
        })
    }
}
