//! Statements that hold polynomials: labels, definitions, equations, and the typed statements of Singular.

use super::parser::{Parser, Place, Survey};
use super::passage::Extent;
use super::tree::{Expression, Form, Statement, Suffix};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::scope::code::{Label, Naming};
use crate::read::scope::names::ShortPowers;
use crate::read::scope::value::{Shape, Value};
use crate::read::text::token::{Bracket, Gap, Kind, Token};
use crate::read::vocabulary::{Builder, Function};

impl Parser<'_> {
    /// One value, perhaps with a label. Values with commas between them are one statement each.
    pub(crate) fn polynomial_statement(&mut self, follows_comma: bool) -> Reading<Statement> {
        let survey = match self.survey {
            Some(survey) => survey,
            None => *self.survey.insert(Survey::of(self.lexer, false, self.control)?),
        };
        if let Some(at) = survey.decimal_comma {
            return Err(Fault::new(at, "this may be a decimal comma")
                .way_out("write a point, or a space after the comma"));
        }
        let label = self.label()?;
        if let (Some(label), Dialect::Singular) = (label, self.dialect())
            && let Some(Value::List(list)) = &self.scope.word(label.word).value
        {
            return self.typed_list(label, list.shape);
        }
        if let (Some(label), Dialect::Maple, Kind::Text) = (label, self.dialect(), self.kind())
            && self.token().text.trim_matches('\'') == self.scope.spelling(label.word)
        {
            self.next();
            return self.end_statement().map(|()| Statement::Forget(Some(vec![label.word])));
        }
        let mut value = self.element(label, Some(survey).filter(|_| self.dialect() != Dialect::Phcpack))?;
        value = self.piped(value)?;
        if label.is_none() && self.kind() == Kind::Equals {
            return self.entry_statement(value);
        } else if label.is_some()
            && matches!(self.dialect(), Dialect::Python | Dialect::Julia | Dialect::Maple)
        {
            value = self.rest_of_tuple(value, survey)?;
        }
        if !self.separator() {
            self.end_statement()?;
        } else if !matches!(self.kind(), Kind::End | Kind::Semicolon | Kind::Rule) {
            self.place = Place::AfterComma;
        }
        Ok(match label {
            Some(label) => Statement::Define(label, value),
            None => Statement::Value { value, follows_comma },
        })
    }

    /// Python's `F = f, g`, whose `first` item has been parsed.
    fn rest_of_tuple(&mut self, first: Expression, survey: Survey) -> Reading<Expression> {
        let (at, mut items) = (first.at, vec![first]);
        while self.kind() == Kind::Comma {
            let comma = self.lexer;
            self.next();
            if self.is_past_statement() || self.label()?.is_some() {
                self.lexer = comma;
                break;
            }
            items.push(self.element(None, Some(survey))?);
        }
        Ok(if items.len() == 1 { items.remove(0) } else { Expression::new(at, Form::List(items)) })
    }

    /// Singular's `I[2] = f`, from the `=` on. In other systems two names may share the list that is changed.
    fn entry_statement(&mut self, left: Expression) -> Reading<Statement> {
        if let (Form::Suffixed(base, mut suffixes), Dialect::Singular) = (left.form, self.dialect())
            && let (Form::Name(list), Some(Suffix::Index { indices, .. })) = (base.form, suffixes.pop())
            && suffixes.is_empty()
        {
            self.next();
            let value = self.element(None, self.singular_survey())?;
            return self.end_statement().map(|()| Statement::Entry { list, indices, value });
        }
        Err(Fault::new(left.at, "an assignment to a part of a list is not evaluated")
            .way_out("write the list out"))
    }

    pub(crate) fn separator(&mut self) -> bool {
        let comma = self.eat(Kind::Comma);
        self.is_conjunction() && self.phrase("and") || comma
    }

    /// Line breaks matter in Singular only where the semicolon is missing.
    fn singular_survey(&self) -> Option<Survey> {
        (self.at() > self.last_semicolon).then(|| Survey::default().wary())
    }

    /// Singular's `poly f = ...;`, `ideal I = f, g;` and their like.
    pub(crate) fn typed_statement(&mut self) -> Reading<Statement> {
        let (kind, name) = (self.next().text, self.next());
        let mut shape = if kind == "ideal" { Shape::Ideal } else { Shape::List };
        let spelling = if matches!(kind, "matrix" | "intmat") {
            shape = Shape::Matrix { rows: self.dimension()?, columns: self.dimension()? };
            name.text.into()
        } else {
            self.with_indices(name.text.into())
        };
        let naming = match kind {
            "number" | "string" => Naming::Number,
            "int" | "bigint" | "intvec" | "intmat" => Naming::Int,
            _ => Naming::Definition,
        };
        let label = Label { word: self.scope.intern(spelling, name.at)?, naming };
        let is_list = matches!(kind, "ideal" | "list" | "matrix" | "intvec" | "intmat");
        if !self.eat(Kind::Equals) {
            while !is_list && self.eat(Kind::Comma) && self.eat(Kind::Word) {}
            let is_new = self.scope.word(label.word).value.is_none();
            return match self.kind() {
                Kind::Semicolon if is_list && is_new => self.typed_list(label, shape),
                Kind::Semicolon if is_new || kind == "int" => Ok(Statement::Nothing),
                _ => Err(self.unexpected("`=`")),
            };
        } else if is_list {
            return self.typed_list(label, shape);
        }
        let value = if kind == "string" {
            let mut passage = self.passage(Extent::Statement)?;
            passage.function = Some(Function::Query);
            Expression::new(passage.at, Form::Passage(Box::new(passage)))
        } else {
            self.element(Some(label), self.singular_survey())?
        };
        self.end_statement().map(|()| Statement::Define(label, value))
    }

    /// The `[3]` after the name of a matrix, or 0 if the value is to give the size.
    fn dimension(&mut self) -> Reading<usize> {
        if !self.eat(Kind::Open(Bracket::Square)) {
            return Ok(0);
        }
        let (at, size) = (self.at(), self.integer()?);
        self.expect(Kind::Close(Bracket::Square), "`]`")?;
        usize::try_from(size)
            .ok()
            .filter(|&size| size > 0)
            .ok_or_else(|| Fault::new(at, "this is not a size"))
    }

    /// The right side of a list, an ideal or a matrix of Singular.
    fn typed_list(&mut self, label: Label, shape: Shape) -> Reading<Statement> {
        let at = self.at();
        let mut items =
            if self.kind() == Kind::Semicolon { Vec::new() } else { self.elements(self.singular_survey())? };
        let (name, builder) = match shape {
            Shape::Matrix { rows, columns } => {
                items.splice(..0, [rows, columns].map(|size| Expression::integer(at, size as u64)));
                ("matrix", Builder::PaddedMatrix)
            }
            Shape::Ideal => ("ideal", Builder::Ideal),
            Shape::List | Shape::Sequence | Shape::Vector => ("list", Builder::List),
        };
        self.end_statement()?;
        Ok(Statement::Define(label, Expression::call(at, name, Function::Builder(builder), items)))
    }

    pub(crate) fn end_statement(&mut self) -> Reading<()> {
        if self.kind() == Kind::Within
            || self.is_conjunction() && self.keyword() == "in"
            || self.keyword() == "of"
        {
            self.place = Place::BeforeRing;
            return Ok(());
        }
        let is_mark = matches!(self.kind(), Kind::Dot | Kind::Colon | Kind::Comma);
        let is_silenced = self.kind() == Kind::Colon
            && (self.lexer.previous == Kind::Close(Bracket::Square) || self.dialect() == Dialect::Maple);
        if is_silenced
            || is_mark && (self.lexer.peek().gap == Gap::Line || self.lexer.peek().kind == Kind::End)
        {
            self.next();
            return Ok(());
        }
        let is_over = matches!(self.kind(), Kind::End | Kind::Semicolon)
            || self.token().gap == Gap::Line
                && (!self.kind().is_operator() || matches!(self.kind(), Kind::Plus | Kind::Minus));
        let start = self.lexer;
        let is_next_label = !is_over && self.token().gap == Gap::Wide && self.label()?.is_some();
        self.lexer = start;
        if is_over || is_next_label {
            Ok(())
        } else {
            Err(self.unexpected("an operator, a comma or a new line"))
        }
    }

    /// Passes `NAME =`, `NAME :=`, `NAME:` or `NAME(x, y) =`, if that comes next.
    pub(crate) fn label(&mut self) -> Reading<Option<Label>> {
        let Token { at, text, kind, .. } = self.token();
        if !matches!(kind, Kind::Word | Kind::Underscore) {
            return Ok(None);
        }
        let found = self.attempt(|parser| {
            let name = parser.name();
            let has_arguments = parser.kind() == Kind::Open(Bracket::Round);
            if has_arguments {
                parser.next();
                while parser.eat(Kind::Word) && parser.eat(Kind::Comma) {}
                if parser.scope.is_declared(&name) || name == "Eq" || !parser.eat(Kind::Close(Bracket::Round))
                {
                    return None;
                }
            }
            let naming = match parser.next().kind {
                Kind::Equals if parser.scope.declared.contains(&*name) => return None,
                Kind::Equals | Kind::Define if has_arguments => Naming::Function,
                Kind::Equals => Naming::Equals,
                Kind::Define => Naming::Definition,
                Kind::Colon if parser.kind() != Kind::End && !parser.colon_is_operator(&name) => {
                    Naming::Definition
                }
                _ => return None,
            };
            let is_entry = name.ends_with(']') && matches!(parser.scope.value(text), Some(Value::List(_)));
            (!is_entry).then_some((name, naming))
        });
        let Some((name, naming)) = found else { return Ok(None) };
        // Singular prints an ideal as `I[1]=x2+y`.
        if name.ends_with(']')
            && self.token().gap == Gap::None
            && !name.starts_with("Out[")
            && (name.starts_with('_') || name.starts_with(char::is_uppercase))
        {
            self.scope.style.short_powers = ShortPowers::Singular;
        }
        Ok(Some(Label { word: self.scope.intern(name, at)?, naming }))
    }

    /// Whether a colon after `name` makes a range, a repetition or a quotient of ideals, and no label.
    fn colon_is_operator(&self, name: &str) -> bool {
        self.dialect().is_script() && self.scope.value(name).is_some()
    }
}
