//! Term orders as the systems write them. Here they are only names with arguments.

use super::parser::Parser;
use super::tree::{Expression, Form, Stated};
use crate::read::dialect::Dialect;
use crate::read::error::Reading;
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::vocabulary;

/// The most characters of the text that a message quotes.
const WORDING: usize = 70;

impl Parser<'_> {
    /// An order or degrees, whose wording starts at `from`. If `parse` fails, the argument is passed over.
    pub(crate) fn stated(
        &mut self,
        from: usize,
        parse: impl FnOnce(&mut Self) -> Reading<Expression>,
    ) -> Reading<Stated> {
        let start = self.lexer;
        let value = match self.nested(parse) {
            Err(fault) if fault.position().is_none() => return Err(fault),
            Ok(value) if matches!(self.kind(), Kind::Comma | Kind::Colon | Kind::Close(_)) => Some(value),
            value => value.ok().filter(|_| self.is_past_statement()),
        };
        if value.is_none() {
            self.lexer = start;
            self.skip_argument()?;
        }
        let words = self.lexer.text.get(from..self.lexer.previous_end).unwrap_or("").split_whitespace();
        let mut wording = words.take(WORDING).collect::<Vec<_>>().join(" ");
        if let Some((end, _)) = wording.char_indices().nth(WORDING) {
            wording.replace_range(end.., "...");
        }
        Ok(Stated { wording, value })
    }

    /// An order, or a product of orders. A word that has no value is the name of one.
    pub(crate) fn order(&mut self) -> Reading<Expression> {
        let (at, first) = (self.at(), self.order_factor()?);
        if !self.follows(Kind::Times) && !self.follows(Kind::Plus) {
            return Ok(first);
        }
        let mut factors = vec![first];
        while self.eat(Kind::Times) || self.eat(Kind::Plus) {
            factors.push(self.order_factor()?);
        }
        Ok(Expression::new(at, Form::Order("*".into(), factors)))
    }

    /// Magma's `"elim", 2` or `<"elim", 2>`, where the arguments follow the name. Elsewhere this is one order.
    pub(crate) fn order_with_arguments(&mut self) -> Reading<Expression> {
        if self.dialect() != Dialect::Magma {
            return self.order();
        }
        let is_tuple = self.eat(Kind::Open(Bracket::Angle));
        let (name, mut arguments) = (self.expect(Kind::Text, "the name of an order")?, Vec::new());
        while self.eat(Kind::Comma) {
            arguments.push(self.argument()?);
        }
        if is_tuple {
            self.expect(Kind::Close(Bracket::Angle), "`>`")?;
        }
        Ok(Expression::new(name.at, Form::Order(name.text.into(), arguments)))
    }

    fn order_factor(&mut self) -> Reading<Expression> {
        self.poll()?;
        self.eat(Kind::Colon);
        self.skip_modules();
        let token = self.token();
        let is_name = self.scope.value(token.text.split('_').next().unwrap_or("")).is_none()
            && self.scope.value(token.text).is_none()
            && vocabulary::builder(token.text, self.dialect()).is_none();
        match token.kind {
            Kind::Text => self.quoted(|parser| parser.order_list(token.at)),
            Kind::Open(bracket) => {
                self.next();
                let list = self.nested(|parser| parser.order_list(token.at))?;
                self.expect(Kind::Close(bracket), "the closing bracket").map(|_| list)
            }
            // Singular's `a(1, 2)` and `M(...)` are orders, whatever else has those names.
            Kind::Word if is_name || self.dialect() == Dialect::Singular => self.named_order(),
            _ => self.argument(),
        }
    }

    fn order_list(&mut self, at: usize) -> Reading<Expression> {
        let mut orders = Vec::new();
        while !matches!(self.kind(), Kind::Close(_) | Kind::End)
            && (orders.is_empty() || self.eat(Kind::Comma))
        {
            orders.push(self.order()?);
        }
        Ok(Expression::new(at, Form::List(orders)))
    }

    /// `lex`, `dp(2)`, `Lex => 2` or `Eliminate 1`.
    pub(crate) fn named_order(&mut self) -> Reading<Expression> {
        let (name, mut arguments) = (self.next(), Vec::new());
        let is_applied = self.dialect() == Dialect::Macaulay2
            && self.token().gap < Gap::Line
            && matches!(self.kind(), Kind::Number | Kind::Word | Kind::Open(Bracket::Curly));
        if is_applied || self.eat(Kind::Arrow) {
            arguments.push(self.argument()?);
        } else if self.follows(Kind::Open(Bracket::Round)) {
            self.next();
            while self.kind() != Kind::Close(Bracket::Round)
                && (arguments.is_empty() || self.eat(Kind::Comma))
            {
                let is_name = matches!(self.kind(), Kind::Text | Kind::Colon);
                arguments.push(self.nested(if is_name { Self::order } else { Self::argument })?);
            }
            self.expect(Kind::Close(Bracket::Round), "`)`")?;
        }
        Ok(Expression::new(name.at, Form::Order(name.text.into(), arguments)))
    }
}
