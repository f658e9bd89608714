//! The many names of QQ and GF(p). Every ring and option gets its field of coefficients from here.
//!
//! Each routine has two layers of failure: the outer one says that the text is no field, the inner one that the
//! field is not supported. The latter is forgiven when the caller gives the field.

use super::parser::Parser;
use crate::extension::AnyField;
use crate::read::error::{Fault, Reading};
use crate::read::scope::value::Value;
use crate::read::text::token::{Bracket, Gap, Kind, lowered_digit};
use crate::{Error, Field};

const ROUND: Bracket = Bracket::Round;

fn of_characteristic(value: i128, at: usize) -> Reading<AnyField> {
    let field = match u64::try_from(value) {
        Ok(value) => Field::new(value),
        Err(_) if value < 0 => return Err(Fault::new(at, "the characteristic is negative")),
        Err(_) => Err(Error::CharacteristicTooLarge),
    };
    field.map(Into::into).map_err(|error| {
        Fault::new(at, error.to_string()).way_out("the field must be QQ, or GF(p) for a prime p")
    })
}

fn of_size(value: i128, at: usize) -> Reading<AnyField> {
    if value == 0 {
        Err(Fault::new(at, "0 is not prime").way_out("write QQ"))
    } else {
        of_characteristic(value, at)
    }
}

pub(crate) fn unsupported(at: usize, what: &str) -> Reading<AnyField> {
    Err(Fault::new(at, format!("coefficients in {what} are not supported"))
        .way_out("give the field, as in QQ, GF(7), QQ(a) or QQ(a | a^2 + 1)"))
}

impl Parser<'_> {
    pub(crate) fn characteristic(&mut self) -> Reading<Reading<AnyField>> {
        let at = self.at();
        Ok(of_characteristic(self.integer_atom()?, at))
    }

    /// A field or a bare characteristic.
    pub(crate) fn required_field(&mut self) -> Reading<Reading<AnyField>> {
        match self.field() {
            Some(field) => Ok(field),
            None if self.kind() == Kind::Number || self.scope.is_integer(self.token().text) => {
                self.characteristic()
            }
            None => Err(self.unexpected("a field, such as QQ or GF(101)")),
        }
    }

    /// The field of a ring of Singular: `0`, `(7)`, `(0, a)`, `QQ` or `(integer, 7)`.
    pub(crate) fn singular_field(&mut self) -> Reading<Reading<AnyField>> {
        let at = self.at();
        let modular = |parser: &mut Self| {
            let size = parser.phrase("( integer ,").then(|| parser.integer().ok())??;
            parser.eat(Kind::Close(ROUND)).then(|| of_size(size, at))
        };
        let plain = |parser: &mut Self| parser.required_field().ok().filter(|_| parser.kind() == Kind::Comma);
        let bracketed = |parser: &mut Self| parser.characteristic().ok();
        match self
            .attempt(modular)
            .or_else(|| self.attempt(Self::singular_extension))
            .or_else(|| self.attempt(plain))
            .or_else(|| self.attempt(bracketed))
        {
            Some(field) => Ok(field),
            None => self.skip_argument().map(|()| unsupported(at, "this kind of ring")),
        }
    }

    /// Passes a coefficient ring, if one comes next.
    pub(crate) fn field(&mut self) -> Option<Reading<AnyField>> {
        self.attempt(|parser| {
            let brackets = (0..3).take_while(|_| parser.eat(Kind::Open(ROUND))).count();
            let field = parser.extension(&[]).or_else(|| parser.simple_field())?;
            (0..brackets).all(|_| parser.eat(Kind::Close(ROUND))).then_some(field)
        })
    }

    /// A prime field, or any field that the text has given a name.
    pub(super) fn simple_field(&mut self) -> Option<Reading<AnyField>> {
        self.skip_modules();
        let (word, at) = (self.keyword(), self.at());
        if word.is_empty() {
            return None;
        }
        self.next();
        match self.scope.value(word) {
            Some(Value::Field(named)) => {
                named.is_used.set(true);
                return Some(named.field.clone());
            }
            Some(Value::Ring) => return Some(unsupported(at, "a polynomial ring")),
            Some(Value::List(_) | Value::Opaque(_)) => return None,
            _ => {}
        }
        let is_called = self.phrase("( )");
        match word {
            "QQ" | "Q" | "Rationals" | "RationalField" | "rational_field" | "QQField" | "RingQQ" => {
                Some(Ok(Field::RATIONALS.into()))
            }
            "Fp" | "NewZZmod" | "NewRingFp" if self.kind() == Kind::Open(ROUND) => self.size(at),
            "ZZ" | "Z" | "Integers" | "IntegerRing" | "integer" if self.eat(Kind::Over) => {
                let size = self.integer_atom().ok()?;
                if self.token().gap < Gap::Line && matches!(self.token().text, "Z" | "ZZ") {
                    self.next();
                }
                Some(of_size(size, at))
            }
            "GF" | "FF" | "F" | "FiniteField" | "GaloisField" | "finite_field" | "fpField" | "Zmod"
            | "ZZ" | "Z" | "Integers" | "IntegerModRing"
                if !is_called
                    && self.kind() != Kind::Open(Bracket::Square)
                    && (word != "ZZ" && word != "Z" || self.follows(Kind::Underscore)) =>
            {
                self.size(at)
            }
            "ZZ" | "Z" | "Integers" | "IntegerRing" | "integer" | "RR" | "CC" | "R" | "C" | "QQbar"
            | "real" | "complex" | "RealField" | "ComplexField" | "k" | "K" | "kk" | "KK" | "F" | "FF" => {
                Some(unsupported(at, &format!("`{word}`")))
            }
            _ => {
                let digits = ["GF_", "FF_", "F_", "ZZ_", "Z_", "GF", "FF", "F"]
                    .iter()
                    .find_map(|start| word.strip_prefix(start))?;
                Some(of_size(lowered_number(digits)?, at))
            }
        }
    }

    /// The `(7)`, `_7` or ` 7` after the name of a finite field.
    fn size(&mut self, at: usize) -> Option<Reading<AnyField>> {
        if self.kind() == Kind::Lowered {
            return Some(of_size(lowered_number(self.next().text)?, at));
        }
        if !self.eat(Kind::Open(ROUND)) {
            self.eat(Kind::Underscore);
            return Some(of_size(self.integer_atom().ok().filter(|_| self.lexer.previous != Kind::End)?, at));
        }
        let mut field = of_size(self.integer().ok()?, at);
        while self.eat(Kind::Comma) {
            if (self.kind() == Kind::Number || self.scope.is_integer(self.token().text))
                && self.integer().ok()? != 1
            {
                field = unsupported(at, "this extension of a prime field");
            }
            self.skip_argument().ok()?;
        }
        self.eat(Kind::Close(ROUND)).then_some(field)
    }

    /// Sage's `Rational Field` and `Finite Field of size 7`.
    pub(crate) fn field_in_words(&mut self) -> Reading<Reading<AnyField>> {
        if self.phrase("Rational Field") {
            Ok(Ok(Field::RATIONALS.into()))
        } else if self.phrase("Finite Field of size") || self.phrase("Ring of integers modulo") {
            self.characteristic()
        } else {
            self.required_field()
        }
    }
}

fn lowered_number(digits: &str) -> Option<i128> {
    let digit = |c: char| c.to_digit(10).or_else(|| lowered_digit(c));
    let value = digits
        .chars()
        .try_fold(0i128, |sum, c| Some(sum.saturating_mul(10).saturating_add(digit(c)?.into())));
    value.filter(|_| !digits.is_empty())
}
