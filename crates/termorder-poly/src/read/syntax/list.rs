//! Lists in brackets, matrices that are written out, ranges, and indices.

use super::parser::{Breaks, Parser, Survey};
use super::tree::{Expression, Form};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::name::{between, stem};
use crate::read::scope::code::Label;
use crate::read::scope::names::ShortPowers;
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::vocabulary::{Builder, Function};

impl Parser<'_> {
    /// The list in the current bracket, or nothing if the bracket only groups a sum.
    pub(crate) fn list(&mut self, bracket: Bracket, is_sure: bool) -> Reading<Option<Expression>> {
        let (open, mut inside) = (self.at(), self.lexer);
        inside.advance();
        let survey = Survey::of(inside, true, self.control)?;
        let may_have_cells = !survey.commas && bracket == Bracket::Square && self.dialect() == Dialect::Julia;
        let has_cells = may_have_cells && survey.cells;
        if let Some(at) = survey.signed_cell.filter(|_| may_have_cells && !has_cells) {
            return Err(Fault::new(at, "in Julia this sign starts another entry")
                .way_out("write a space after it, or a comma before it"));
        }
        let is_tuple = matches!(inside.token.kind, Kind::Close(_))
            || self.dialect() == Dialect::Macaulay2 && inside.peek().kind == Kind::Colon;
        let may_group = bracket != Bracket::Angle && !(is_sure || survey.commas || has_cells || is_tuple);
        if may_group && (survey.continued || bracket == Bracket::Round) {
            return Ok(None);
        }
        self.next();
        if self.scope.is_ring(self.keyword()) && self.lexer.peek().kind == Kind::Bar {
            self.next();
            self.next();
        }
        let by_lines = !survey.commas && matches!(bracket, Bracket::Square | Bracket::Set);
        let layout = by_lines.then(|| if bracket == Bracket::Set { survey } else { survey.wary() });
        let form = match self.kind() {
            Kind::Close(_) => Form::List(Vec::new()),
            _ if has_cells => Form::Rows(self.bracketed(Breaks::Cells, Self::rows)?),
            _ => Form::List(self.bracketed(Breaks::Ignored, |parser| parser.elements(layout))?),
        };
        if self.kind() == Kind::End {
            return Err(Fault::new(open, "this bracket is never closed"));
        }
        self.expect(Kind::Close(bracket), "an operator, a comma or the closing bracket")?;
        Ok(Some(Expression::new(open, form)))
    }

    /// The list that is a factor in `t*{f, g}`, `F + [g]` or `R*(f, g)`, if one comes next.
    pub(crate) fn list_as_factor(&mut self, bracket: Bracket) -> Reading<Option<Expression>> {
        let has_braces = matches!(self.dialect(), Dialect::Macaulay2 | Dialect::Mathematica);
        let is_tuple = bracket == Bracket::Round && !self.nodes.is_empty();
        if !self.dialect().is_script()
            || !is_tuple && bracket != if has_braces { Bracket::Curly } else { Bracket::Square }
        {
            return Ok(None);
        }
        let mut inside = self.lexer;
        inside.advance();
        let is_list = !self.nodes.is_empty() && !is_tuple || Survey::of(inside, true, self.control)?.commas;
        if is_list { self.list(bracket, true) } else { Ok(None) }
    }

    /// Runs `parse` inside a bracket, where white space has the meaning `breaks`.
    pub(crate) fn bracketed<T>(
        &mut self,
        breaks: Breaks,
        parse: impl FnOnce(&mut Self) -> Reading<T>,
    ) -> Reading<T> {
        let outer = std::mem::replace(&mut self.breaks, breaks);
        let result = self.nested(parse);
        self.breaks = outer;
        result
    }

    /// Values with commas between them, or with a `survey` perhaps only line breaks.
    pub(crate) fn elements(&mut self, survey: Option<Survey>) -> Reading<Vec<Expression>> {
        let mut items = Vec::new();
        loop {
            items.push(self.labelled_element(survey)?);
            let by_line = survey.is_some()
                && self.token().gap >= Gap::Wide
                && self.dialect() != Dialect::Singular
                && (self.kind().starts_operand() || self.kind() == Kind::Minus);
            if !(self.separator() || by_line) || matches!(self.kind(), Kind::Close(_)) {
                return Ok(items);
            }
        }
    }

    /// An element, which keeps its label if it is a formula.
    pub(crate) fn labelled_element(&mut self, survey: Option<Survey>) -> Reading<Expression> {
        let (at, label) = (self.at(), self.label()?);
        let mut element = self.element(label, survey)?;
        if let Form::Formula(formula) = &mut element.form {
            (formula.label, element.at) = (label, at);
        }
        Ok(element)
    }

    /// An element inside brackets, with no label.
    pub(crate) fn argument(&mut self) -> Reading<Expression> {
        self.element(None, None)
    }

    /// An expression, a range, a repetition or a splat.
    pub(crate) fn element(&mut self, label: Option<Label>, survey: Option<Survey>) -> Reading<Expression> {
        let (at, dialect) = (self.at(), self.dialect());
        if dialect == Dialect::Python && self.eat(Kind::Times) {
            return Ok(Expression::new(at, Form::Splat(Box::new(self.expression(None, survey)?))));
        } else if let Some(names) = self.singular_names()? {
            return Ok(Expression::new(at, Form::Names(names)));
        }
        let first = self.expression(label, survey)?;
        let is_inside = self.depth > 0 && self.token().gap < Gap::Line;
        let form = match (self.kind(), dialect) {
            (Kind::Ellipsis, Dialect::Julia) if self.token().gap == Gap::None => {
                self.next();
                Form::Splat(Box::new(first))
            }
            (Kind::Bar, Dialect::Macaulay2)
                if self.token().gap < Gap::Line && !matches!(first.form, Form::Passage(_)) =>
            {
                let mut parts = vec![first];
                while self.eat(Kind::Bar) {
                    if self.kind() == Kind::Bar {
                        return Err(Fault::not_evaluated(self.at() - 1, "||"));
                    }
                    parts.push(self.nested(|parser| parser.expression(None, survey))?);
                }
                return Ok(Expression::call(at, "|", Function::Builder(Builder::Join), parts));
            }
            (Kind::Colon, Dialect::Macaulay2) if is_inside => {
                self.next();
                Form::Repetition(Box::new([first, self.expression(None, survey)?]))
            }
            (Kind::Range, _) | (Kind::Colon, Dialect::Julia)
                if dialect.is_script() && (is_inside || self.kind() == Kind::Range) =>
            {
                self.next();
                Form::Range(Some(Box::new(first)), Some(Box::new(self.expression(None, survey)?)))
            }
            _ => return Ok(first),
        };
        Ok(Expression::new(at, form))
    }

    /// Passes Singular's `x(1..3)`, if that comes next.
    fn singular_names(&mut self) -> Reading<Option<Vec<String>>> {
        let token = self.token();
        if self.dialect() != Dialect::Singular
            || token.kind != Kind::Word
            || !self.lexer.rest().starts_with('(')
        {
            return Ok(None);
        }
        let ends = self.attempt(|parser| {
            (parser.scope.is_family(token.text) || token.text.len() == 1).then_some(())?;
            let mut ahead = parser.lexer.rest().bytes().take(40).take_while(|b| !b"*^,;".contains(b));
            ahead.any(|byte| byte == b'.').then(|| parser.next())?;
            Some(parser.indexed(token.text, true)).filter(|(low, high)| low != high)
        });
        ends.map(|(low, high)| between(&low, &high, false, token.at)).transpose()
    }

    /// The inside of Julia's `[a b; c d]`.
    fn rows(&mut self) -> Reading<Vec<Vec<Expression>>> {
        let mut rows = Vec::new();
        while !matches!(self.kind(), Kind::Close(_) | Kind::End) {
            let mut row = vec![self.expression(None, None)?];
            while !self.is_past_statement() && !matches!(self.kind(), Kind::Close(_)) {
                row.push(self.expression(None, None)?);
            }
            self.eat(Kind::Semicolon);
            rows.push(row);
        }
        Ok(rows)
    }

    /// The indices in the current bracket, which is opened and closed `times` in a row.
    pub(crate) fn indices(&mut self, times: usize) -> Reading<Vec<Expression>> {
        let Kind::Open(bracket) = self.kind() else { return Err(self.unexpected("an index")) };
        (0..times).for_each(|_| self.lexer.advance());
        let mut indices = Vec::new();
        while indices.is_empty() || self.eat(Kind::Comma) {
            indices.push(self.bracketed(Breaks::Ignored, Self::slice)?);
        }
        (0..times).try_for_each(|_| self.expect(Kind::Close(bracket), "the closing bracket").map(drop))?;
        Ok(indices)
    }

    /// An index, or a range of which an end may be missing.
    fn slice(&mut self) -> Reading<Expression> {
        let at = self.at();
        if self.phrase("All") {
            return Ok(Expression::new(at, Form::Range(None, None)));
        }
        let from = if self.kind() == Kind::Colon { None } else { Some(self.argument()?) };
        if !self.eat(Kind::Colon) && !self.phrase("; ;") {
            return from.ok_or_else(|| self.unexpected("an index"));
        }
        let to = if matches!(self.kind(), Kind::Comma | Kind::Close(_)) {
            None
        } else {
            Some(self.expression(None, None)?)
        };
        Ok(Expression::new(at, Form::Range(from.map(Box::new), to.map(Box::new))))
    }

    /// A row as Macaulay2 prints it: `| x2+y2 xy y2 |`. Only the ring can tell its powers from its names.
    pub(crate) fn printed_matrix(&mut self) -> Reading<Expression> {
        let (at, start) = (self.at(), self.lexer.position);
        let is_power = |name: &String| {
            name.ends_with(|c: char| c.is_ascii_digit()) && self.scope.declared.contains(stem(name))
        };
        let is_clear = !self.scope.declared.is_empty() && !self.scope.declared.iter().any(is_power);
        let Some((row, _)) = self.lexer.rest_of_line().split_once('|').filter(|_| is_clear) else {
            return Err(Fault::new(
                at,
                "this is a matrix as Macaulay2 prints it, where `x2` may be a power or a variable",
            )
            .way_out("print it with toString, or declare the ring"));
        };
        if self.scope.style.short_powers == ShortPowers::Never {
            self.scope.style.short_powers = ShortPowers::AsLastResort;
        }
        let (mut entries, mut offset) = (Vec::new(), start);
        for entry in row.split(' ') {
            if !entry.is_empty() {
                entries
                    .push(self.within(offset, offset + entry.len(), |parser| parser.expression(None, None))?);
            }
            offset += entry.len() + 1;
        }
        self.lexer.position = offset;
        self.lexer.advance();
        Ok(Expression::new(at, Form::List(entries)))
    }
}
