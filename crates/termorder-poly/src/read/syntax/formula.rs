//! Sums, products and powers, compiled to flat [`Code`].

use super::ambiguity::{Factor, two_ways};
use super::parser::{Breaks, Parser};
use super::tree::Expression;
use crate::Rational;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::Code;
use crate::read::text::token::{Bracket, Gap, Kind, vulgar_fraction};

impl Parser<'_> {
    pub(crate) fn emit(&mut self, code: Code) {
        self.code.push(code);
    }

    /// The terms of a sum, negated for the right side of an equation.
    fn terms(&mut self, negated: bool) -> Reading<()> {
        self.terms_from(None, negated)
    }

    /// [`Parser::terms`], of which the `first` factor may have been parsed already.
    pub(crate) fn terms_from(&mut self, mut first: Option<Expression>, negated: bool) -> Reading<()> {
        let mut sign = None;
        loop {
            let at = first.as_ref().map_or(self.at(), |first| first.at);
            let negative = (first.is_none() && self.signs()) != negated;
            self.begin_term(at, negative)?;
            self.product(first.take(), sign)?;
            let has_sign = matches!(self.kind(), Kind::Plus | Kind::Minus) && !self.starts_cell();
            if !has_sign || (self.token().gap == Gap::Line && !self.sign_continues()?) {
                return Ok(());
            } else if self.token().gap == Gap::Wide {
                self.check_wide_sign()?;
            }
            sign = (self.token().gap < Gap::Tab).then(|| self.at());
        }
    }

    fn begin_term(&mut self, at: usize, negative: bool) -> Reading<()> {
        self.scope.terms += 1;
        if self.scope.terms > limits::TERMS {
            return Err(limits::passed(at, limits::TERMS, "terms"));
        }
        self.emit(Code::Term { at: at as u32, negative });
        Ok(())
    }

    pub(crate) fn signs(&mut self) -> bool {
        let mut negative = false;
        while matches!(self.kind(), Kind::Plus | Kind::Minus) {
            negative ^= self.next().kind == Kind::Minus;
        }
        negative
    }

    /// The factors of one term. `sign` is where a sign joins it to a term on the same line.
    fn product(&mut self, first: Option<Expression>, sign: Option<usize>) -> Reading<()> {
        let term = self.code.len() - 1;
        let mut last = match first {
            Some(node) => self.node(node)?,
            None => self.factor()?,
        };
        let mut int = self.singular_int(term + 1);
        let (mut only_numbers, mut divided, mut starred, mut spaced) =
            (last == Factor::Number, false, false, false);
        loop {
            let token = self.token();
            let is_explicit = matches!(token.kind, Kind::Times | Kind::Over);
            if is_explicit {
                if token.kind == Kind::Over {
                    self.check_fraction_bar(divided)?;
                    // For Singular `3/2` is one number and no quotient of integers.
                    let is_number = self.lexer.previous == Kind::Number
                        && token.gap == Gap::None
                        && self.lexer.rest().starts_with(|c: char| c.is_ascii_digit());
                    int = int.filter(|_| !is_number);
                }
                self.next();
                if self.signs()
                    && let Code::Term { negative, .. } = &mut self.code[term]
                {
                    *negative ^= true;
                }
                divided = token.kind == Kind::Over;
                if divided {
                    self.emit(Code::Divide { at: self.at() as u32 });
                }
            } else if !token.kind.starts_operand() || self.is_conjunction() || self.starts_cell() {
                return Ok(());
            } else if token.gap >= Gap::Wide {
                return self.may_end_line();
            } else if divided && !only_numbers {
                return Err(two_ways(
                    token.at,
                    "this factor may be above or below the fraction bar",
                    "write `*` or brackets",
                ));
            } else {
                self.check_juxtaposition(last)?;
            }
            let (start, nodes) = (self.code.len(), self.nodes.len());
            let factor = self.factor()?;
            if !is_explicit && self.nodes.len() > nodes {
                self.check_application(last, token.at)?;
            }
            int = match (int, int.and_then(|_| self.singular_int(start))) {
                (Some(left), Some(right)) if token.kind != Kind::Over => left.checked_mul(right),
                (Some(left), Some(right)) if left.checked_rem(right).is_some_and(|rest| rest != 0) => {
                    let cause = "in Singular this quotient of integers is rounded";
                    return Err(two_ways(token.at, cause, "write its value, or a fraction such as `3/2`"));
                }
                (Some(left), Some(right)) => left.checked_div(right),
                _ => None,
            };
            if let (Factor::Word(left), Factor::Word(right)) = (last, factor) {
                starred |= is_explicit;
                self.scope.style.star_between_names |= is_explicit;
                if !is_explicit && token.gap > Gap::None {
                    spaced = true;
                    sign.map_or(Ok(()), |sign| self.check_row(sign, token.at, left == right))?;
                    self.scope.style.space_between_names = true;
                    for word in [left, right] {
                        self.scope.words[word as usize].spaced.get_or_insert(token.at);
                    }
                }
                if starred
                    && spaced
                    && !self.lexer.latex.seen
                    && (token.text == "*"
                        || !is_explicit
                            && self.lexer.text.as_bytes()[token.at.saturating_sub(64)..token.at]
                                .contains(&b'*'))
                {
                    return Err(two_ways(
                        token.at,
                        "a space between factors joined by `*` may also part two polynomials",
                        "write `*` or `,`",
                    ));
                }
            }
            only_numbers &= factor == Factor::Number;
            divided &= is_explicit;
            last = factor;
        }
    }

    pub(crate) fn is_conjunction(&self) -> bool {
        matches!(self.token().text, "and" | "in")
            && self.token().gap > Gap::None
            && !self.keyword().is_empty()
    }

    fn factor(&mut self) -> Reading<Factor> {
        self.poll()?;
        let (token, start) = (self.token(), self.code.len());
        if start > limits::FACTORS {
            return Err(limits::passed(token.at, limits::FACTORS, "factors"));
        }
        let factor = match token.kind {
            Kind::Word if self.conversion()? => Factor::Group,
            Kind::Word => {
                return match self.object(false)? {
                    Some(node) => self.node(node),
                    None => self.variable(),
                };
            }
            Kind::Number => {
                self.number()?;
                self.skip_ring_suffix();
                Factor::Number
            }
            Kind::Vulgar => {
                let (above, below) = self.next().text.chars().find_map(vulgar_fraction).unwrap_or((1, 1));
                self.emit_number(Rational::from_unsigneds(above, below));
                Factor::Number
            }
            Kind::Fraction => self.fraction().map(|()| Factor::Group)?,
            Kind::Open(Bracket::Curly) if self.lexer.latex.seen => self.braces().map(|()| Factor::Group)?,
            Kind::Open(bracket) if bracket != Bracket::Angle => {
                if let Some(list) = self.list_as_factor(bracket)? {
                    return self.node(list);
                }
                let first_node = self.nodes.len();
                self.group()?;
                if self.nodes.len() > first_node {
                    // The group may be a list or a matrix, as in `(A*B)[1, 2]`.
                    let inner = self.finished(token.at, start, first_node, false);
                    let node = self.suffixes(inner)?;
                    return self.node(node);
                }
                Factor::Group
            }
            _ => return Err(self.unexpected("a variable, a number or a bracket")),
        };
        if let Some(power) = self.power()? {
            if factor == Factor::Number {
                self.code
                    .splice(start..start, [Code::Open, Code::Term { at: token.at as u32, negative: false }]);
            } else {
                self.code.pop();
            }
            self.emit(Code::Close { power });
        }
        Ok(factor)
    }

    /// Makes a subtree the next factor, with the exponent that follows it.
    fn node(&mut self, node: Expression) -> Reading<Factor> {
        let term = Code::Term { at: node.at as u32, negative: false };
        self.nodes.push(node);
        match self.power()? {
            Some(power) => self.code.extend([Code::Open, term, Code::Node, Code::Close { power }]),
            None => self.emit(Code::Node),
        }
        Ok(Factor::Group)
    }

    /// Whether the current token starts the next entry of a matrix of Julia.
    fn starts_cell(&self) -> bool {
        matches!(self.breaks, Breaks::Cells)
            && match self.token().gap {
                Gap::None => false,
                Gap::Line => true,
                _ => self.kind().starts_operand() || self.lexer.peek().gap == Gap::None,
            }
    }

    /// Passes the `_R` of Macaulay2's `1_R`.
    fn skip_ring_suffix(&mut self) {
        if self.kind() == Kind::Underscore && self.scope.is_ring(self.lexer.peek().text) {
            self.next();
            self.next();
        }
    }

    /// A sum in brackets.
    fn group(&mut self) -> Reading<()> {
        let Kind::Open(bracket) = self.kind() else { return Err(self.unexpected("a bracket")) };
        let open = self.next().at;
        self.enclosed(|parser| parser.terms(false))?;
        match self.kind() {
            Kind::End => Err(Fault::new(open, "this bracket is never closed")),
            _ => self.expect(Kind::Close(bracket), "an operator or the closing bracket").map(drop),
        }
    }

    /// LaTeX's braces, which do not print: `2{x + y}` looks like `2x + y`. So they may hold only one term.
    fn braces(&mut self) -> Reading<()> {
        let (at, start) = (self.at(), self.code.len());
        self.group()?;
        let (mut depth, mut terms) = (0, 0);
        for code in &self.code[start..] {
            depth += i32::from(*code == Code::Open) - i32::from(matches!(code, Code::Close { .. }));
            terms += usize::from(depth == 1 && matches!(code, Code::Term { .. }));
        }
        if terms > 1 {
            return Err(two_ways(
                at,
                "these braces may group a sum, but LaTeX does not print them",
                "write round brackets",
            ));
        }
        Ok(())
    }

    /// Compiles what `parse` reads as one sum, in which line breaks are white space.
    fn enclosed(&mut self, parse: impl FnOnce(&mut Self) -> Reading<()>) -> Reading<()> {
        let outer = std::mem::replace(&mut self.breaks, Breaks::Ignored);
        self.emit(Code::Open);
        let result = self.nested(parse);
        self.emit(Code::Close { power: 1 });
        self.breaks = outer;
        result
    }

    fn fraction(&mut self) -> Reading<()> {
        let at = self.next().at;
        self.enclosed(|parser| {
            parser.begin_term(at, false)?;
            parser.latex_argument()?;
            parser.emit(Code::Divide { at: parser.at() as u32 });
            parser.latex_argument()
        })
    }

    /// A group, or one digit as in `\frac12`.
    fn latex_argument(&mut self) -> Reading<()> {
        match self.token().text.as_bytes() {
            &[digit @ b'0'..=b'9', ..] if self.kind() == Kind::Number => {
                self.emit(Code::Small(u64::from(digit - b'0')));
                self.lexer.position = self.at() + 1;
                self.lexer.advance();
                Ok(())
            }
            _ => self.group(),
        }
    }

    /// Reads a call that only makes a number or a polynomial, such as `Rational(3, 2)`, if one comes next.
    fn conversion(&mut self) -> Reading<bool> {
        if !self.lexer.rest().starts_with(['(', '[', '.']) {
            return Ok(false);
        }
        let (at, is_python) = (self.at(), self.lexer.dialect == Dialect::Python);
        let is_singular = self.dialect() == Dialect::Singular;
        let call = self.attempt(|parser| {
            parser.skip_modules();
            let word = parser.keyword();
            let is_known = matches!(
                word,
                "Rational" | "Fraction" | "QQ" | "Integer" | "ZZ" | "big" | "expand" | "Expand" | "Eq"
            );
            let is_known = is_known
                || is_singular && matches!(word, "number" | "poly" | "bigint")
                || is_python && word == "S"
                || word == "promote"
                || parser.scope.is_ring(word);
            parser.next();
            match parser.next().kind {
                Kind::Open(bracket) if is_known && (bracket == Bracket::Round || word.len() > 2) => {
                    Some((word, bracket))
                }
                _ => None,
            }
        });
        let Some((word, bracket)) = call else { return Ok(false) };
        self.enclosed(|parser| {
            parser.begin_term(at, false)?;
            parser.enclosed(|parser| parser.terms(false))?;
            if word == "Eq" && parser.eat(Kind::Comma) {
                parser.terms(true)?;
            } else if matches!(word, "Rational" | "Fraction" | "QQ") && parser.eat(Kind::Comma) {
                parser.emit(Code::Divide { at: parser.at() as u32 });
                parser.enclosed(|parser| parser.terms(false))?;
            } else if is_singular && word != "bigint" {
                // A quotient is never taken for an `int`.
                parser.code.extend([Code::Divide { at: at as u32 }, Code::Small(1)]);
            } else if word == "promote"
                && parser.kind() == Kind::Comma
                && parser.scope.is_ring(parser.lexer.peek().text)
            {
                parser.next();
                parser.next();
            }
            Ok(())
        })?;
        self.expect(Kind::Close(bracket), "the closing bracket").map(|_| true)
    }
}
