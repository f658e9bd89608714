//! A word as a factor: a variable, a product of variables, or the name of an earlier polynomial.

use super::ambiguity::{Factor, two_ways};
use super::parser::Parser;
use super::tree::{Expression, Form};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::name::{is_one_letter, is_word, stem};
use crate::read::scope::code::{Code, Naming};
use crate::read::scope::names::ShortPowers;
use crate::read::scope::value::Value;
use crate::read::text::token::{Bracket, Gap, Kind};
use crate::read::vocabulary;

impl Parser<'_> {
    /// The current word with its indices and its exponent.
    pub(crate) fn variable(&mut self) -> Reading<Factor> {
        let token = self.token();
        let after_number = self.lexer.previous == Kind::Number && token.gap == Gap::None;
        let mut name = self.name();
        if name == "Subscript" && self.kind() == Kind::Open(Bracket::Square) {
            name = self.subscript_call()?.into();
        } else if self.dialect() == Dialect::Macaulay2
            && name.len() > 2
            && name.ends_with(char::is_alphabetic)
            && !self.scope.declared.contains(&*name)
            && self.scope.value(&name).is_none()
        {
            name = self.with_named_index(&name).map_or(name, Into::into);
        }
        let caret = self.token();
        let power = self.power()?;
        if power.is_some() && matches!(self.kind(), Kind::Underscore | Kind::Lowered) {
            name = self.with_indices(name);
        }
        let is_called =
            power.is_none() && matches!(self.kind(), Kind::Open(_)) && self.token().gap < Gap::Wide;
        if is_called
            && !self.scope.is_declared(&name)
            && (vocabulary::is_function(&name)
                || is_word(stem(&name)) && !is_one_letter(stem(&name)) && self.scope.declared.is_empty())
        {
            return Err(Fault::not_evaluated(token.at, &name));
        }
        let word = self.scope.intern(name, token.at)?;
        let entry = &mut self.scope.words[word as usize];
        if is_called && self.lexer.token.gap == Gap::None {
            entry.called.get_or_insert(token.at);
        } else {
            entry.plain = true;
        }
        if power.is_some() {
            entry.raised.get_or_insert(caret.at);
            if after_number && self.scope.style.short_powers == ShortPowers::Singular {
                return Err(two_ways(
                    token.at,
                    "Singular reads `2x^2` as `(2x)^2`",
                    "write `2*x^2` or `2x2`",
                ));
            }
        }
        // A parameter may have a negative exponent. For a variable that is refused once the field is known.
        if let Some(Ok(power @ ..0)) = power.map(i32::try_from)
            && self.scope.declared.contains(self.scope.spelling(word))
        {
            let term = Code::Term { at: token.at as u32, negative: false };
            [Code::Open, term, Code::Word { word, power: 1 }, Code::Close { power }]
                .into_iter()
                .for_each(|code| self.emit(code));
            return Ok(Factor::Word(word));
        }
        let power = u32::try_from(power.unwrap_or(1));
        let power = power.map_err(|_| Fault::laurent(caret.at, "this exponent is negative"))?;
        match self.scope.word(word).value {
            None => self.emit(Code::Word { word, power }),
            Some(Value::Scalar(scalar)) => {
                let naming = self.scope.scalar(scalar).label.map(|label| label.naming);
                let is_function = naming == Some(Naming::Function) || self.dialect().is_script();
                if is_called
                    && is_function
                    && self.token().gap == Gap::None
                    && self.scope.scalar(scalar).integer.is_none()
                {
                    return Err(two_ways(token.at, "this may be a substitution or a product", "write `*`"));
                }
                self.emit(Code::Named { word, scalar, power })
            }
            Some(_) if power == 1 => {
                self.nodes.push(Expression::new(token.at, Form::Name(word)));
                self.emit(Code::Node);
            }
            Some(_) => return Err(Fault::not_evaluated(token.at, self.scope.spelling(word))),
        }
        if is_called && self.token().gap == Gap::None && !self.scope.is_declared(token.text) {
            self.check_argument(token.at, token.text)?;
        }
        Ok(Factor::Word(word))
    }

    /// Mathematica's `Subscript[x, 1, 2]`, from its bracket on, as `x_(1,2)`.
    pub(crate) fn subscript_call(&mut self) -> Reading<String> {
        self.next();
        let stem = self.expect(Kind::Word, "a name")?.text;
        let mut indices = Vec::new();
        while self.eat(Kind::Comma) {
            indices.push(self.integer_atom()?.to_string());
        }
        if indices.is_empty() {
            return Err(self.unexpected("an index"));
        }
        self.expect(Kind::Close(Bracket::Square), "`]`")?;
        Ok(if indices.len() == 1 {
            format!("{stem}_{}", indices[0])
        } else {
            format!("{stem}_({})", indices.join(","))
        })
    }
}
