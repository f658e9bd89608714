//! Line breaks: where one ends a polynomial, and where it only wraps it.
//!
//! If commas or semicolons part the polynomials, a line break is white space. Otherwise a line is a
//! polynomial, and the hard case is a line that starts with a sign. Its indentation and spacing decide, or the
//! text is refused.

use super::parser::{Breaks, Parser, Survey};
use crate::Control;
use crate::read::error::{Fault, Reading};
use crate::read::text::lexer::Lexer;
use crate::read::text::token::{Gap, Kind};

impl Survey {
    /// Looks from the current token to the bracket that closes its level, or in a list to the first comma.
    pub(crate) fn of(mut lexer: Lexer<'_>, is_list: bool, control: &Control) -> Reading<Self> {
        let mut survey = Self::default();
        let has_separators = || lexer.text[lexer.token.at..].contains([',', ';']);
        if !is_list && !lexer.has_rules && !lexer.latex.seen && !has_separators() {
            return Ok(survey);
        }
        let (mut depth, mut only_decimal) = (0usize, true);
        for step in 0u64.. {
            if step % 4096 == 4095 {
                control.check()?;
            }
            let (before, token) = (lexer.previous, lexer.token);
            lexer.advance();
            let after = lexer.token;
            survey.adjacent |= depth == 0
                && token.gap == Gap::Line
                && step > 0
                && before.ends_operand()
                && token.kind.starts_operand();
            let is_spaced =
                depth == 0 && step > 0 && matches!(token.gap, Gap::Space | Gap::Tab) && before.ends_operand();
            survey.cells |=
                is_spaced && token.kind.starts_operand() || depth == 0 && token.kind == Kind::Semicolon;
            if is_spaced && matches!(token.kind, Kind::Plus | Kind::Minus) && after.gap == Gap::None {
                survey.signed_cell.get_or_insert(token.at);
            }
            match token.kind {
                Kind::End | Kind::Rule => break,
                Kind::Range if depth == 0 && is_list => survey.commas = true,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth == 0 => {
                    let is_factor = after.kind.starts_operand() && !matches!(after.text, "of" | "and" | "in");
                    survey.continued = after.gap < Gap::Wide && (after.kind.is_operator() || is_factor)
                        || matches!(after.kind, Kind::Equals | Kind::DoubleEquals);
                    break;
                }
                Kind::Close(_) => depth -= 1,
                Kind::Comma | Kind::Semicolon if depth == 0 => {
                    let at_break = (after.gap == Gap::Line || token.gap == Gap::Line)
                        && !matches!(after.kind, Kind::End | Kind::Rule);
                    survey.separators = true;
                    survey.at_line_ends |= at_break;
                    if token.kind == Kind::Comma {
                        survey.commas = true;
                        survey.commas_at_line_ends |= at_break;
                        only_decimal &= before == Kind::Number
                            && after.kind == Kind::Number
                            && token.gap.max(after.gap) == Gap::None;
                        survey.decimal_comma.get_or_insert(token.at);
                        if is_list {
                            break;
                        }
                    }
                }
                _ => {}
            }
        }
        survey.decimal_comma = survey.decimal_comma.filter(|_| {
            only_decimal && (survey.adjacent || survey.at_line_ends && !survey.commas_at_line_ends)
        });
        Ok(survey)
    }

    /// The layout of a list in which a line may be wrapped although no separator shows it.
    pub(crate) fn wary(self) -> Self {
        Self { separators: true, ..self }
    }
}

impl Parser<'_> {
    /// Whether the line that starts with the current sign goes on with the polynomial before it.
    pub(crate) fn sign_continues(&mut self) -> Reading<bool> {
        let Breaks::Matter { survey, indent, labelled, signed } = self.breaks else { return Ok(true) };
        let sign = self.token();
        let spaced = self.lexer.peek().gap > Gap::None;
        let indented = sign.indent > indent || self.lexer.latex.is_broken && !labelled;
        let separated = survey.separators && !survey.adjacent;
        let is_plus = sign.kind == Kind::Plus;
        let is_equation =
            || self.lexer.rest_of_line().split(['#', '%']).next().is_some_and(|line| line.contains('='));
        if separated
            && (survey.at_line_ends || labelled || spaced || indented)
            && !(labelled && is_equation())
        {
            return Ok(true);
        }
        let continues = match () {
            () if labelled && is_equation() => (!indented).then_some(false),
            () if is_plus && signed && !indented => Some(false),
            () if spaced && (indented || is_plus || labelled) => Some(true),
            () if indented || is_plus || labelled || survey.separators => None,
            () if spaced => (self.scope.ring.is_some() && sign.text == "-").then_some(false),
            () => Some(false),
        };
        match continues {
            Some(true) if !is_plus => {
                self.scope.note("a line that starts with `- ` was read as part of the line before".into())
            }
            Some(false) if spaced && !is_plus && !labelled => {
                self.scope.note("a line that starts with `- ` was read as a new polynomial".into())
            }
            _ => {}
        }
        continues.ok_or_else(|| {
            Fault::new(sign.at, "this line may go on from the one before or be a new polynomial")
                .way_out("end every polynomial with a comma")
        })
    }

    /// Checks that a polynomial may end before the current operand, which starts a line.
    pub(crate) fn may_end_line(&self) -> Reading<()> {
        match self.breaks {
            Breaks::Matter { survey, .. } if !survey.commas_at_line_ends => Ok(()),
            _ => Err(self.raised_line().unwrap_or_else(|| {
                Fault::new(self.at(), "a comma or an operator is missing before this")
                    .way_out("write `,` or `*`")
            })),
        }
    }

    /// The refusal of two-dimensional output, if the current number is on a line of exponents or subscripts.
    pub(crate) fn raised_line(&self) -> Option<Fault> {
        let (text, at) = (self.lexer.text, self.at());
        if self.kind() != Kind::Number || self.token().gap != Gap::Line {
            return None;
        }
        let mut line = self.lexer.rest().chars().take_while(|c| !matches!(c, '\n' | '\r'));
        if !line.all(|c| c.is_ascii_digit() || c.is_whitespace()) {
            return None;
        }
        let digits = self.lexer.rest_of_line();
        let start = text[..at].rfind(['\n', '\r']).map_or(0, |i| i + 1);
        let column = text[start..at].chars().count();
        let has_slot = |line: Option<&str>| {
            let mut characters = line.unwrap_or("").chars().skip(column.saturating_sub(1));
            column > 0
                && characters.next().is_some_and(|c| c.is_alphabetic() || c == ')')
                && characters.next().is_none_or(char::is_whitespace)
        };
        let is_filled = |line: &&str| !line.is_empty();
        let above = text[..start].rsplit(['\n', '\r']).find(is_filled);
        let below = self.lexer.rest()[digits.len()..].split(['\n', '\r']).find(is_filled);
        (!digits.trim().is_empty() || has_slot(above) || has_slot(below)).then(|| {
            Fault::new(at, "exponents or subscripts stand on a line of their own")
                .way_out("print the polynomials on one line (with toString in Macaulay2)")
        })
    }
}
