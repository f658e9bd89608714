//! Lists and ranges of variables, as declarations write them.

use super::parser::Parser;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::name::between;
use crate::read::scope::value::Value;
use crate::read::text::token::{Bracket, Gap, Kind};

const SQUARE: Bracket = Bracket::Square;

impl Parser<'_> {
    /// A list of variables, in any brackets or none.
    pub(crate) fn variables_in_brackets(&mut self) -> Reading<Vec<String>> {
        let Kind::Open(bracket) = self.kind() else { return self.variables(false) };
        self.next();
        let names = if self.kind() == Kind::Close(bracket) {
            Vec::new()
        } else {
            self.nested(|parser| parser.variables(false))?
        };
        self.expect(Kind::Close(bracket), "a comma or the end of the variables")?;
        Ok(names)
    }

    /// Variables and ranges, with commas or spaces between them. Macaulay2's options may be among them.
    pub(crate) fn variables(&mut self, by_columns: bool) -> Reading<Vec<String>> {
        let mut names: Vec<String> = Vec::new();
        loop {
            self.poll()?;
            self.eat(Kind::Colon);
            let token = self.token();
            match token.kind {
                Kind::Word if self.lexer.peek().kind == Kind::Arrow => self.macaulay2_option()?,
                Kind::Word if self.phrase("vars (") => names.extend(self.letters()?),
                Kind::Word if token.text == "symbol" && self.lexer.peek().kind == Kind::Word => {
                    self.next();
                    continue;
                }
                Kind::Text => names.extend(self.quoted(|parser| parser.variables(by_columns))?),
                Kind::Open(_) => names.extend(self.variables_in_brackets()?),
                Kind::Ellipsis if !names.is_empty() => {
                    self.next();
                    self.eat(Kind::Comma);
                    let (low, high) = (names.pop().unwrap_or_default(), self.declared_name()?.1);
                    let range = between(&low, &high, false, token.at)?;
                    if low.chars().filter(char::is_ascii_digit).count() > 1 && !low.contains(',') {
                        return Err(Fault::new(token.at, "the dots may run over one index or two")
                            .way_out("list the variables"));
                    }
                    names.extend(range);
                }
                _ => match self.listed_names() {
                    Some(listed) => names.extend(listed),
                    None => names.extend(self.variable_range(by_columns)?),
                },
            }
            if names.len() > limits::VARIABLES {
                return Err(limits::passed(token.at, limits::VARIABLES, "variables"));
            }
            if !(self.eat(Kind::Comma) || self.follows(Kind::Word) || self.follows(Kind::Ellipsis)) {
                return Ok(names);
            }
        }
    }

    /// Passes the name of a list of names, and gives those.
    pub(crate) fn listed_names(&mut self) -> Option<Vec<String>> {
        let value =
            self.scope.value(self.keyword()).filter(|_| !self.lexer.rest().starts_with(['_', '[', '(']))?;
        let Value::List(list) = value else { return None };
        let names = self.scope.names_in(value)?;
        list.is_absorbed.set(true);
        self.next();
        Some(names)
    }

    /// The rest of Macaulay2's `vars(0..3)`, which is `a..d`.
    fn letters(&mut self) -> Reading<Vec<String>> {
        let (at, first) = (self.at(), self.integer()?);
        self.expect(Kind::Range, "a range such as 0..3")?;
        let last = self.integer()?;
        self.expect(Kind::Close(Bracket::Round), "`)`")?;
        let letter = |index| ('a'..='z').chain('A'..='Z').nth(usize::try_from(index).ok()?).map(String::from);
        let letters: Option<_> = (first..=last).map(letter).collect();
        letters.ok_or_else(|| Fault::not_evaluated(at, "vars").way_out("list the variables"))
    }

    fn macaulay2_option(&mut self) -> Reading<()> {
        let key = self.next();
        self.next();
        match key.text {
            "MonomialOrder" => self.ring_options.order = Some(self.stated(key.at, Self::order)?),
            "Weights" => self.ring_options.weights = Some(self.stated(key.at, Self::order)?),
            "Degrees" => self.ring_options.degrees = Some(self.stated(key.at, Self::argument)?),
            "Heft" => self.ring_options.has_heft = self.skip_argument().map(|()| true)?,
            "MonomialSize" | "Global" | "DegreeRank" | "Join" | "VariableBaseName" => self.skip_argument()?,
            "SkewCommutative" | "Inverses" | "Local" | "Constants" if self.phrase("false") => {}
            "SkewCommutative" | "WeylAlgebra" if self.phrase("{ }") => {}
            other => return Err(Fault::new(key.at, format!("rings with `{other}` are not supported"))),
        }
        Ok(())
    }

    fn declared_name(&mut self) -> Reading<(String, String)> {
        let word = self.expect(Kind::Word, "the name of a variable")?;
        if word.text.len() > limits::NAME_BYTES {
            return Err(limits::passed(word.at, limits::NAME_BYTES, "bytes in a name"));
        }
        if word.text == "Subscript" && self.kind() == Kind::Open(SQUARE) {
            return self.subscript_call().map(|name| (name.clone(), name));
        } else if word.text == "vars" && (matches!(self.kind(), Kind::Open(_)) || self.follows(Kind::Number))
        {
            return Err(Fault::not_evaluated(word.at, word.text).way_out("list the variables"));
        }
        let counted = self.with_named_index(word.text);
        Ok(self.indexed(counted.as_deref().unwrap_or(word.text), true))
    }

    /// One variable, or `a..d`, `x_1..x_3`, `x(1..3)`, `x[1:3]`, or SymPy's `x1:4`.
    pub(crate) fn variable_range(&mut self, by_columns: bool) -> Reading<Vec<String>> {
        let at = self.at();
        let (mut low, mut high) = self.declared_name()?;
        if self.eat(Kind::Range) {
            high = self.declared_name()?.1;
        } else if self.token().gap == Gap::None
            && self.lexer.peek().gap == Gap::None
            && self.lexer.peek().kind != Kind::End
            && self.eat(Kind::Colon)
        {
            let stem = low.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned();
            high = if self.kind() == Kind::Word {
                self.next().text.to_owned()
            } else {
                format!("{stem}{}", self.integer_atom()?.saturating_sub(1))
            };
            if stem == low && high.len() > 1 {
                low.push('0');
            }
        }
        if low == high { Ok(vec![low]) } else { between(&low, &high, by_columns, at) }
    }
}
