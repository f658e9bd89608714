//! Numbers and exponents as they are written: `12`, `1.5`, `1e-3`, `^{2}` and `²`.

use malachite::base::num::arithmetic::traits::Pow;

use super::ambiguity::two_ways;
use super::parser::Parser;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::Code;
use crate::read::text::token::{Bracket, Gap, Kind, raised_digit};
use crate::{MAX_EXPONENT, Natural, Rational};

impl Parser<'_> {
    pub(crate) fn power(&mut self) -> Reading<Option<i32>> {
        if !matches!(self.kind(), Kind::Caret | Kind::Raised) {
            return Ok(None);
        }
        let token = self.next();
        let value = if token.kind == Kind::Raised {
            let digits = token.text.strip_prefix('⁻').unwrap_or(token.text);
            let size = digits.chars().try_fold(0i128, |sum, c| {
                Some(sum.saturating_mul(10).saturating_add(raised_digit(c)?.into()))
            });
            let size = size.filter(|_| !digits.is_empty() && token.gap < Gap::Line);
            let size = size.ok_or_else(|| Fault::new(token.at, "this superscript is no exponent"))?;
            if digits.len() < token.text.len() { -size } else { size }
        } else if self.kind() == Kind::Open(Bracket::Curly)
            && self.lexer.peek().kind == Kind::Open(Bracket::Round)
        {
            return Err(two_ways(self.at(), "this may be an upper index or a derivative", "use subscripts"));
        } else if let Ok(value) = self.token().text.parse::<u32>()
            && self.eat(Kind::Number)
        {
            value.into()
        } else if self.signs() {
            self.integer_atom()?.saturating_neg()
        } else {
            self.integer_atom()?
        };
        if matches!(self.kind(), Kind::Caret | Kind::Raised) {
            return Err(two_ways(
                self.at(),
                "systems differ on what a power of a power means",
                "write brackets",
            ));
        }
        self.scope.style.powers = true;
        i32::try_from(value).map(Some).map_err(|_| limits::passed(token.at, MAX_EXPONENT, "on exponents"))
    }

    pub(crate) fn emit_number(&mut self, value: Rational) {
        self.emit(Code::Large(self.scope.numbers.len() as u32));
        self.scope.numbers.push(value);
    }

    pub(crate) fn number(&mut self) -> Reading<()> {
        let (token, after_comma) = (self.token(), self.lexer.previous == Kind::Comma);
        if token.text.len() > limits::DIGITS {
            return Err(limits::passed(token.at, limits::DIGITS, "digits in a number"));
        } else if after_comma
            && token.gap == Gap::None
            && matches!(token.text.as_bytes(), [b'0', b'0'..=b'9', ..])
        {
            return Err(two_ways(
                token.at,
                "the comma may be part of a number",
                "write numbers like 1000 and 1.05",
            ));
        }
        let scale = self.scientific()?;
        self.next();
        if let (None, Ok(value)) = (scale, token.text.parse()) {
            self.emit(Code::Small(value));
            return Ok(());
        }
        let (whole, decimals) = token.text.split_once('.').unwrap_or((token.text, ""));
        let digits: Natural = [whole, decimals].concat().parse().unwrap_or_default();
        self.emit_number(Rational::from(digits) * Rational::from(10u32).pow(-(decimals.len() as i64)));
        if let Some(power) = scale {
            // The power of ten is left to the evaluator, which counts its cost.
            let mantissa = self.code.len() - 1;
            let term = Code::Term { at: token.at as u32, negative: false };
            self.code.splice(mantissa..mantissa, [Code::Open, term]);
            self.code.extend([
                Code::Open,
                term,
                Code::Small(10),
                Code::Close { power },
                Code::Close { power: 1 },
            ]);
        }
        Ok(())
    }

    /// Passes the `e-3` of `1e-3`, unless `e` is a variable.
    fn scientific(&mut self) -> Reading<Option<i32>> {
        let (token, rest) = (self.token(), self.lexer.rest());
        let Some(signed) = rest.strip_prefix(['e', 'E']) else { return Ok(None) };
        let unsigned = signed.strip_prefix(['+', '-']).unwrap_or(signed);
        let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
        let suffix = &rest[..rest.len() - unsigned.len() + digits];
        let is_name = self.scope.is_declared(suffix);
        let is_decimal = token.text.contains('.');
        if digits == 0
            || is_name
                && !is_decimal
                && !matches!(self.lexer.dialect, Dialect::Python | Dialect::Julia | Dialect::Macaulay2)
        {
            return Ok(None);
        }
        let may_be_name = self.scope.declared.is_empty() && self.dialect() != Dialect::Phcpack;
        if is_name || may_be_name && !is_decimal && token.text != "1" {
            return Err(two_ways(
                token.at,
                "the `e` may be a variable or a power of ten",
                "write `*e` or `*10^`",
            ));
        }
        self.scope.style.scientific.get_or_insert(token.at);
        self.lexer.position += suffix.len();
        suffix[1..].parse().map(Some).map_err(|_| limits::passed(token.at, MAX_EXPONENT, "on exponents"))
    }
}
