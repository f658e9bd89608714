//! Names with their indices, and the integers in indices, exponents and characteristics.

use std::borrow::Cow;

use super::parser::Parser;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::name::stem;
use crate::read::text::token::{Bracket, Gap, Kind};

/// The two ends of a name with ranges in it, such as `x(1..3)`. They are equal for one name.
pub(crate) type Ends = (String, String);

impl<'a> Parser<'a> {
    /// The current word with its indices, spelled without white space.
    pub(crate) fn name(&mut self) -> Cow<'a, str> {
        let word = self.next().text;
        self.with_indices(word.into())
    }

    pub(crate) fn with_indices(&mut self, name: Cow<'a, str>) -> Cow<'a, str> {
        if matches!(self.kind(), Kind::Underscore | Kind::Lowered | Kind::Open(_)) {
            return self.indexed(&name, false).0.into();
        }
        name
    }

    /// Macaulay2's `x_n` with the value of `n`, if that is a named integer.
    pub(crate) fn with_named_index(&mut self, word: &str) -> Option<String> {
        let (stem, index) = word.rsplit_once('_')?;
        Some(format!("{stem}_{}", self.scope.parameter(index)?))
    }

    /// `word` with the indices that come next. A declaration may have ranges and computed indices.
    pub(crate) fn indexed(&mut self, word: &str, declaring: bool) -> Ends {
        let mut ends = (word.to_owned(), word.to_owned());
        while ends.0.len() <= limits::NAME_BYTES && self.token().gap < Gap::Wide {
            let Some((low, high)) = self.attempt(|parser| parser.suffix(&ends.0, declaring)) else { break };
            ends = (ends.0 + &low, ends.1 + &high);
        }
        ends
    }

    fn suffix(&mut self, name: &str, declaring: bool) -> Option<Ends> {
        let is_subscript = self.eat(Kind::Underscore);
        let token = self.next();
        let (bracket, open, close) = match token.kind {
            Kind::Lowered if !is_subscript => return Some((token.text.into(), token.text.into())),
            Kind::Number | Kind::Word if is_subscript && !token.text.contains('.') => {
                return Some((format!("_{}", token.text), format!("_{}", token.text)));
            }
            Kind::Open(bracket @ Bracket::Round) => (bracket, "(", ")"),
            Kind::Open(bracket @ Bracket::Square) => (bracket, "[", "]"),
            Kind::Open(bracket @ Bracket::Curly) if is_subscript => (bracket, "{", "}"),
            _ => return None,
        };
        let start = if is_subscript { format!("_{open}") } else { open.to_owned() };
        let mut ends = (start.clone(), start);
        loop {
            // Only for a family of variables is `x(n + 1)` sure to be no product.
            let is_number =
                self.kind() == Kind::Number && !self.lexer.rest().starts_with(['+', '-', '*', ' ']);
            let computes = declaring || !is_number && self.scope.is_family(stem(name));
            let low = self.index(is_subscript, computes)?;
            let is_range = declaring && (self.eat(Kind::Range) || self.eat(Kind::Colon));
            ends.1 += &if is_range { self.index(false, true)? } else { low.clone() };
            ends.0 += &low;
            if ends.0.len() > limits::NAME_BYTES || !self.eat(Kind::Comma) {
                break;
            }
            ends = (ends.0 + ",", ends.1 + ",");
        }
        let ends = self.eat(Kind::Close(bracket)).then(|| (ends.0 + close, ends.1 + close))?;
        // After a space, `x (1)` is a name only if the ring says so.
        let is_declared = || self.scope.declared.contains(&format!("{name}{}", ends.0));
        (is_subscript || declaring || token.gap == Gap::None || is_declared()).then_some(ends)
    }

    fn index(&mut self, may_be_word: bool, computes: bool) -> Option<String> {
        let token = self.token();
        let is_alone = !self.lexer.peek().kind.is_operator();
        match token.kind {
            Kind::Number if is_alone && !token.text.contains('.') => Some(self.next().text.to_owned()),
            Kind::Word if may_be_word && is_alone && !self.scope.is_integer(token.text) => {
                Some(self.next().text.to_owned())
            }
            _ if computes => self.integer().ok().map(|value| value.to_string()),
            Kind::Minus if self.lexer.peek().kind == Kind::Number => {
                self.next();
                Some(format!("-{}", self.next().text))
            }
            _ => None,
        }
    }

    /// An integer expression, for an exponent, an index or a characteristic.
    pub(crate) fn integer(&mut self) -> Reading<i128> {
        let at = self.at();
        let (mut sum, mut sign) = (0i128, if self.eat(Kind::Minus) { -1 } else { 1 });
        loop {
            let mut product: Option<i128> = Some(sign);
            loop {
                let base = self.integer_atom()?;
                let power = if self.eat(Kind::Caret) { self.integer_atom()? } else { 1 };
                let factor = u32::try_from(power).ok().and_then(|power| base.checked_pow(power));
                product = product.zip(factor).and_then(|(a, b)| a.checked_mul(b));
                if !self.eat(Kind::Times) {
                    break;
                }
            }
            sum = product
                .and_then(|p| sum.checked_add(p))
                .ok_or_else(|| Fault::new(at, "this integer is too large"))?;
            sign = if self.eat(Kind::Plus) {
                1
            } else if self.eat(Kind::Minus) {
                -1
            } else {
                return Ok(sum);
            };
        }
    }

    /// A literal, a parameter or a bracket. A literal past 127 bits comes out as the largest value.
    pub(crate) fn integer_atom(&mut self) -> Reading<i128> {
        self.poll()?;
        let token = self.token();
        let value = match token.kind {
            Kind::Number if !token.text.contains('.') => Some(token.text.parse().unwrap_or(i128::MAX)),
            Kind::Word => self.scope.parameter(token.text).map(i128::from),
            Kind::Open(bracket @ (Bracket::Round | Bracket::Curly)) => {
                self.next();
                let value = self.nested(Self::integer)?;
                return self.expect(Kind::Close(bracket), "a whole number").map(|_| value);
            }
            _ => None,
        };
        let value = value.ok_or_else(|| self.unexpected("a whole number"))?;
        self.next();
        Ok(value)
    }
}
