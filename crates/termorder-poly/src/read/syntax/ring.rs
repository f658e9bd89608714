//! Declarations of rings, fields and variables that are written with brackets or keywords.

use super::field::unsupported;
use super::parser::{Parser, Survey};
use super::tree::{Expression, Form, RingDeclaration, Statement};
use crate::extension::AnyField;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::{limits, vocabulary};
use crate::{Field, TermOrder};

const SQUARE: Bracket = Bracket::Square;

impl Parser<'_> {
    /// Reads a declaration, if one comes next.
    pub(crate) fn declaration(&mut self) -> Reading<Option<Statement>> {
        let (word, at) = (self.keyword(), self.at());
        if !matches!(self.kind(), Kind::Word | Kind::At | Kind::Open(Bracket::Round | SQUARE)) {
            return Ok(None);
        }
        let next = self.lexer.peek();
        let has_argument =
            next.gap < Gap::Line && matches!(next.kind, Kind::Word | Kind::Colon | Kind::Open(_));
        Ok(Some(match word {
            "qring" if next.kind == Kind::Word => return Err(Fault::quotient_ring(at)),
            "minpoly" => Statement::MinimalPolynomial(self.minpoly()),
            "ring" | "Ring"
                if has_argument
                    && !self.lexer.rest().starts_with("(\"")
                    && !self.scope.is_ring(next.text)
                    || has_argument
                        && word == "ring"
                        && self.lexer.rest_of_line().contains('=')
                        && next.kind == Kind::Word =>
            {
                self.next();
                self.eat(Kind::Colon);
                self.ring_statement()?
            }
            "use" | "Use" if has_argument => {
                self.next();
                self.ring_statement()?
            }
            "field" | "Field" | "char" | "characteristic" | "modulus"
                if matches!(next.kind, Kind::Colon | Kind::Word | Kind::Number)
                    && !self.scope.is_ring(next.text) =>
            {
                self.next();
                self.eat(Kind::Colon);
                Statement::Field(None, self.required_field()?)
            }
            "order" | "Order" if has_argument && matches!(next.kind, Kind::Word | Kind::Colon) => {
                return Ok(self.attempt(Self::order_line));
            }
            _ if word.len() > 3 && vocabulary::names_variables(word) => {
                return self
                    .variables_line(has_argument)?
                    .map_or_else(|| self.assignment(), |line| Ok(Some(line)));
            }
            "" if self.kind() == Kind::At && matches!(next.text, "var" | "polyvar" | "variables") => {
                self.next();
                self.next();
                Statement::Symbols { names: self.variables(true)?, targets: Vec::new(), replaces: false }
            }
            _ => return self.assignment(),
        }))
    }

    /// `order lex`, in the plain format.
    fn order_line(&mut self) -> Option<Statement> {
        let from = self.next().at;
        self.eat(Kind::Colon);
        TermOrder::named(self.token().text)?;
        let order = self.stated(from, Self::order).ok()?;
        self.is_past_statement().then_some(Statement::Order(order))
    }

    /// `variables: x, y` or `vars = {x, y}`, but not `vars = gens R`.
    fn variables_line(&mut self, has_argument: bool) -> Reading<Option<Statement>> {
        let (start, word) = (self.lexer, self.next().text);
        let is_assigned = self.eat(Kind::Equals) || self.eat(Kind::Define);
        let first = self.token().text;
        let is_computed = self.scope.value(first).is_some()
            || vocabulary::is_module(first)
            || vocabulary::is_symbol_constructor(first)
            || vocabulary::builder(first, self.dialect()).is_some();
        if is_computed || !is_assigned && !has_argument {
            self.lexer = start;
            return Ok(None);
        }
        self.eat(Kind::Colon);
        let targets = Vec::from_iter(is_assigned.then(|| word.to_owned()));
        Ok(Some(Statement::Symbols { names: self.variables_in_brackets()?, targets, replaces: true }))
    }

    /// What follows `ring`: `QQ[x, y]`, `R = QQ[x, y]`, or Singular's `r = 0, (x, y), dp`.
    fn ring_statement(&mut self) -> Reading<Statement> {
        if self.dialect() == Dialect::Singular && self.lexer.peek().kind == Kind::Semicolon {
            // This is the ring that Singular takes when none is given.
            let field =
                Field::new(32003).map(Into::into).map_err(|error| Fault::new(self.at(), error.to_string()));
            let name = self.next().text.to_owned();
            return Ok(Statement::Ring(
                self.end_of_ring(field, vec![["x", "y", "z"].map(Into::into).into()])?,
                vec![name],
            ));
        } else if !matches!(self.lexer.peek().kind, Kind::Equals | Kind::Define) {
            return self.ring_expression();
        }
        let targets = vec![self.next().text.to_owned()];
        self.next();
        if let Some(field) = self.field_before_bracket() {
            return Ok(Statement::Ring(self.bracketed_ring(field)?, targets));
        }
        let field = self.singular_field()?;
        self.expect(Kind::Comma, "`,` and the variables")?;
        let names = if self.kind() == Kind::Word {
            self.variable_range(false)?
        } else {
            self.variables_in_brackets()?
        };
        if self.eat(Kind::Comma) {
            self.ring_options.order = Some(self.stated(self.lexer.previous_end, Self::orders)?);
        }
        Ok(Statement::Ring(self.end_of_ring(field, vec![names])?, targets))
    }

    /// A field and its variables in square brackets.
    fn ring_expression(&mut self) -> Reading<Statement> {
        let field = self.required_field()?;
        Ok(Statement::Ring(self.bracketed_ring(field)?, Vec::new()))
    }

    /// The ring after the polynomials: `in QQ[x, y]`, or Sage's `of Multivariate Polynomial Ring in x, y over ...`.
    pub(crate) fn trailing_ring(&mut self) -> Reading<Statement> {
        let at = self.at();
        if self.next().text != "of" {
            let ring = self.ring_expression()?;
            let _ = self.eat(Kind::Dot) || self.eat(Kind::Comma);
            return Ok(ring);
        } else if !self.phrase("Multivariate Polynomial Ring in")
            && !self.phrase("Univariate Polynomial Ring in")
        {
            return Err(Fault::new(at, "this is not a polynomial ring"));
        }
        let mut names = vec![self.name().into_owned()];
        while self.eat(Kind::Comma) && self.kind() == Kind::Word && names.len() <= limits::VARIABLES {
            names.push(self.name().into_owned());
        }
        if !self.phrase("over") {
            return Err(self.unexpected("`over`"));
        }
        let field = self.field_in_words()?;
        Ok(Statement::Ring(self.end_of_ring(field, vec![names])?, Vec::new()))
    }

    /// Passes a field, if square brackets with names come after it.
    pub(crate) fn field_before_bracket(&mut self) -> Option<Reading<AnyField>> {
        self.attempt(|parser| {
            let is_ring = parser.scope.is_ring(parser.token().text);
            let field = parser.field()?;
            let first = parser.lexer.peek();
            // Oscar's `R[x y; z w]` is a matrix.
            let is_matrix = is_ring && parser.dialect() == Dialect::Julia && first.kind == Kind::Word;
            let has_names = matches!(first.kind, Kind::Word | Kind::Text | Kind::Colon | Kind::Close(SQUARE));
            (parser.follows(Kind::Open(SQUARE)) && has_names && !is_matrix).then_some(field)
        })
    }

    pub(crate) fn bracketed_ring(&mut self, field: Reading<AnyField>) -> Reading<Box<RingDeclaration>> {
        if self.kind() != Kind::Open(SQUARE) {
            return Err(self.unexpected("`[` and the variables"));
        }
        let names = self.variables_in_brackets()?;
        while self.kind() == Kind::Comma && self.starts_modifier() {
            let from = self.next().at + 1;
            if self.phrase("Weights") {
                self.ring_options.degrees = Some(self.stated(from, Self::argument)?);
            } else {
                self.ring_options.order = Some(self.stated(from, Self::order)?);
            }
        }
        self.end_of_ring(field, vec![names])
    }

    /// Whether an order or degrees follow the current comma, as in CoCoA's `QQ[x, y], Lex`.
    fn starts_modifier(&self) -> bool {
        let next = self.lexer.peek();
        let is_named = || next.text.len() > 2 && TermOrder::named(next.text).is_some();
        next.kind == Kind::Word && (self.dialect() == Dialect::Cocoa || next.gap < Gap::Line && is_named())
    }

    /// Checks that the ring ends here, and gives it with the options that have been met.
    pub(crate) fn end_of_ring(
        &mut self,
        field: Reading<AnyField>,
        groups: Vec<Vec<String>>,
    ) -> Reading<Box<RingDeclaration>> {
        self.phrase(". objgens ( )");
        let token = self.token();
        match token.kind {
            Kind::Over => return Err(Fault::quotient_ring(token.at)),
            _ if token.gap == Gap::Line => {}
            Kind::Dot if self.lexer.peek().text.starts_with("quo") => {
                return Err(Fault::quotient_ring(token.at));
            }
            Kind::Open(SQUARE) => {
                let way_out = "write `frac(QQ[a])[x]` for a parameter, or `QQ[a, x]` for a variable";
                unsupported(token.at, "a polynomial ring").map_err(|fault| fault.way_out(way_out))?;
            }
            Kind::Comma | Kind::Colon | Kind::Dot
                if self.lexer.peek().gap > Gap::None || self.lexer.peek().kind == Kind::End =>
            {
                self.lexer.advance()
            }
            Kind::End | Kind::Semicolon | Kind::Open(Bracket::Curly | Bracket::Set) => {}
            Kind::Word if token.gap > Gap::None && token.text != "mod" => {}
            _ => return Err(self.unexpected("the end of the ring")),
        }
        Ok(Box::new(RingDeclaration { field, groups, options: std::mem::take(&mut self.ring_options) }))
    }

    /// msolve's first two lines, which are the variables and the characteristic, if they come next.
    pub(crate) fn msolve_header(&mut self) -> Reading<Option<Statement>> {
        let at = self.at();
        let header = self.attempt(|parser| {
            let mut names = Vec::new();
            while parser.kind() == Kind::Word && names.len() <= limits::VARIABLES {
                names.push(parser.name().into_owned());
                if !parser.eat(Kind::Comma) {
                    break;
                }
            }
            let (number, next) = (parser.token(), parser.lexer.peek());
            let is_alone = number.kind == Kind::Number
                && number.gap == Gap::Line
                && next.gap == Gap::Line
                && next.kind != Kind::End;
            (is_alone && !names.is_empty() && parser.raised_line().is_none()).then_some(())?;
            let field = parser.characteristic().ok()?;
            (names.len() > 1 || field.is_ok()).then_some((names, field))
        });
        let Some((names, field)) = header else { return Ok(None) };
        let survey = Survey::of(self.lexer, false, self.control)?;
        // If commas end the later lines, the first two would have needed some too to be polynomials.
        if names.len() == 1 && !survey.commas_at_line_ends {
            return Err(Fault::new(at, "the first two lines may be msolve's header or two polynomials")
                .way_out(format!("declare the ring, as in `ring QQ[{}]`", names[0])));
        }
        self.survey = Some(survey.wary());
        let ring = RingDeclaration { field, groups: vec![names], options: Default::default() };
        Ok(Some(Statement::Ring(Box::new(ring), Vec::new())))
    }

    /// Orders with commas between them, as one list.
    fn orders(&mut self) -> Reading<Expression> {
        let (at, mut orders) = (self.at(), vec![self.order()?]);
        while self.eat(Kind::Comma) {
            orders.push(self.order()?);
        }
        Ok(Expression::new(at, Form::List(orders)))
    }
}
