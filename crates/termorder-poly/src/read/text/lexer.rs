//! Text to tokens. The lexer is a small `Copy` value, so the parser looks ahead by copying it.
//!
//! The comment signs of one system are operators in another (`--`, `//`, `%`, `#`). Such a sign starts a
//! comment where no operator could stand or where the dialect says so, and is refused where it may be either.

use super::token::{Gap, Kind, Problem, Token, is_letter, is_prime_mark, lowered_digit, raised_digit};
use crate::read::dialect::Dialect;

/// Where in a LaTeX document the lexer is.
#[derive(Clone, Copy, Default)]
pub(crate) struct Latex {
    /// Whether the text has shown itself to be LaTeX.
    pub seen: bool,
    /// How many formulas and environments are open.
    pub depth: u32,
    /// Whether the environment is one that breaks a single formula over its rows.
    pub is_broken: bool,
    pub in_dollars: bool,
    pub had_dollars: bool,
}

impl Latex {
    pub(crate) fn in_mathematics(self) -> bool {
        self.depth > 0 || self.in_dollars
    }

    pub(crate) fn in_prose(self) -> bool {
        self.had_dollars && !self.in_mathematics()
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    /// The input up to the end of what is being read.
    pub text: &'a str,
    /// Where the current token ends.
    pub position: usize,
    pub token: Token<'a>,
    pub previous: Kind,
    /// Where the previous token ends.
    pub previous_end: usize,
    pub dialect: Dialect,
    pub latex: Latex,
    /// Whether a line `---` is a token that parts blocks. Otherwise it is a comment.
    pub has_rules: bool,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, position: usize, dialect: Dialect) -> Self {
        let token = Token { kind: Kind::End, text: "", at: position, gap: Gap::Line, indent: 0 };
        let (previous, previous_end, latex) = (Kind::End, position, Latex::default());
        let mut lexer =
            Self { text, position, token, previous, previous_end, dialect, latex, has_rules: false };
        lexer.scan(Gap::Line);
        lexer
    }

    pub(crate) fn advance(&mut self) {
        (self.previous, self.previous_end) = (self.token.kind, self.position);
        self.scan(Gap::None);
    }

    /// The token after the current one.
    pub(crate) fn peek(mut self) -> Token<'a> {
        self.advance();
        self.token
    }

    /// The text after the current token.
    pub(crate) fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    pub(crate) fn rest_of_line(&self) -> &'a str {
        let rest = self.rest();
        &rest[..rest.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len())]
    }

    pub(crate) fn skip_line(&mut self) {
        self.position += self.rest_of_line().len();
    }

    pub(crate) fn space(&mut self, gap: Gap, width: u32) {
        if self.token.gap == Gap::Line {
            self.token.indent = self.token.indent.saturating_add(width);
        }
        self.token.gap = self.token.gap.max(gap);
    }

    pub(crate) fn break_line(&mut self) {
        (self.token.gap, self.token.indent) = (Gap::Line, 0);
    }

    fn scan(&mut self, gap: Gap) {
        self.token.gap = gap;
        self.token.kind = loop {
            self.token.at = self.position;
            if let Some(kind) = self.step() {
                break kind;
            }
        };
    }

    /// Makes the next `length` bytes the token.
    pub(crate) fn take(&mut self, length: usize, kind: Kind) -> Option<Kind> {
        self.position += length;
        self.token.text = &self.text[self.token.at..self.position];
        Some(kind)
    }

    /// Passes one token, or one piece of white space or comment.
    #[inline]
    fn step(&mut self) -> Option<Kind> {
        match &self.text.as_bytes()[self.position..] {
            [] => self.take(0, Kind::End),
            [b' ' | 0x0b | 0x0c | 0x1a, ..] => self.pass(1, Gap::Space, 1),
            [b'\t', ..] => self.pass(1, Gap::Tab, 4),
            [b'\n' | b'\r', ..] => self.end_line(1),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => self.word(),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => self.number(),
            [b'*', b'*', ..] => self.take(2, Kind::Caret),
            [b'*', ..] => self.take(1, Kind::Times),
            [b'+', ..] => self.take(1, Kind::Plus),
            [b'^', b'{', ..] if self.dialect != Dialect::Macaulay2 => {
                self.latex.seen = true;
                self.take(1, Kind::Caret)
            }
            [b'^', ..] => self.take(1, Kind::Caret),
            [b'#', b'=', ..] if self.rest()[2..].starts_with(char::is_whitespace) => self.block(2, "=#"),
            [b'#', ..] if self.hash_is_operator() => self.take(1, Kind::Hash),
            [b'#', ..] => self.comment(),
            [b'%', b't', b'i', b'm', b'e', ..] if self.dialect == Dialect::Python => {
                self.pass(self.span(|c| c == '%' || c.is_ascii_alphabetic()), Gap::Space, 0)
            }
            [b'%', ..] if self.previous == Kind::Text && self.token.gap < Gap::Line => {
                self.take(1, Kind::Other)
            }
            [b'%', ..] if self.latex.seen || self.between_items() => self.comment(),
            [b'_', b'a'..=b'z' | b'A'..=b'Z', ..] if self.between_items() => self.word(),
            [b'/', b'*', ..] => self.block(2, "*/"),
            [b'-', b'*', ..] => self.block(2, "*-"),
            [b'(', b'*', ..] if self.dialect != Dialect::Python => self.block(2, "*)"),
            [b'"', b'"', b'"', ..] => self.block(3, "\"\"\""),
            [b'\'', b'\'', b'\'', ..] => self.block(3, "'''"),
            [b'`', b'`', b'`', ..] => self.comment(),
            [b'-', b'-', ..] => self.double_minus(),
            [b'/', b'/', ..] => self.double_slash(),
            [b'=' | b'-', b'>', ..] => self.take(2, Kind::Arrow),
            [b'=', b'=', ..] => self.take(2, Kind::DoubleEquals),
            [b':', b'=', ..] => self.take(2, Kind::Define),
            [b':', b':', b'=', ..] => self.take(3, Kind::Define),
            [b'&', b'&', ..] if !self.latex.seen => self.take(2, Kind::Comma),
            [b'&', ..] => self.pass(1, Gap::Wide, 1),
            [b'~', ..] if self.latex.seen => self.pass(1, Gap::Space, 1),
            [b'.', b'.', b'.', ..] => self.take(3, Kind::Ellipsis),
            [b'.', b' ', b'.', b' ', b'.', ..] => self.take(5, Kind::Ellipsis),
            [b'.', b'.', ..] => self.take(2, Kind::Range),
            [b'\\', ..] => self.command(),
            [b'$', ..] => self.dollar(),
            [b'"', ..] => self.string(1, '"'),
            [b'\'', ..] => self.string(1, '\''),
            &[byte @ 0..=0x7f, ..] => self.take(1, Kind::of(char::from(byte))),
            _ => self.beyond_ascii(),
        }
    }

    fn beyond_ascii(&mut self) -> Option<Kind> {
        let first = self.rest().chars().next()?;
        let size = first.len_utf8();
        let is_raised = |c| raised_digit(c).is_some() || c == '⁻';
        match first {
            '\u{85}' | '\u{2028}' | '\u{2029}' => self.end_line(size),
            '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}' => self.pass(size, Gap::None, 0),
            '“' => self.string(size, '”'),
            '‘' => self.string(size, '’'),
            'ℚ' | 'ℤ' | '𝔽' | 'ℝ' | 'ℂ' | '𝕂' => {
                self.position += size;
                let names = "ℚℤ𝔽ℝℂ𝕂".chars().zip(["QQ", "ZZ", "FF", "RR", "CC", "KK"]);
                self.token.text = names.filter(|&(c, _)| c == first).map(|(_, name)| name).next()?;
                Some(Kind::Word)
            }
            _ if first.is_whitespace() => self.pass(size, Gap::Space, 1),
            _ if is_raised(first) => self.take(self.span(is_raised), Kind::Raised),
            _ if lowered_digit(first).is_some() => {
                self.take(self.span(|c| lowered_digit(c).is_some()), Kind::Lowered)
            }
            _ if is_letter(first) => self.word(),
            _ => self.take(size, Kind::of(first)),
        }
    }

    /// The length of the run of such characters that comes next.
    pub(crate) fn span(&self, belongs: impl Fn(char) -> bool) -> usize {
        self.rest().find(|c| !belongs(c)).unwrap_or(self.rest().len())
    }

    pub(crate) fn pass(&mut self, length: usize, gap: Gap, width: u32) -> Option<Kind> {
        self.position += length;
        self.space(gap, width);
        None
    }

    fn end_line(&mut self, length: usize) -> Option<Kind> {
        if !self.latex.in_mathematics() {
            self.break_line();
        }
        self.pass(length, Gap::Space, 0)
    }

    fn word(&mut self) -> Option<Kind> {
        let rest = self.rest();
        let mut length = usize::from(rest.starts_with('_'));
        loop {
            length += rest.as_bytes()[length..].iter().take_while(|b| b.is_ascii_alphanumeric()).count();
            let mut characters = rest[length..].chars();
            length += match characters.next() {
                Some('_') if characters.next().is_some_and(|c| c.is_ascii_digit() || is_letter(c)) => 1,
                Some(c) if c.is_ascii() && c != '\'' => break,
                Some(c) if is_letter(c) || is_prime_mark(c) || lowered_digit(c).is_some() => c.len_utf8(),
                _ => break,
            };
        }
        let is_prose = self.latex.in_prose() && &rest[..length] != "and";
        self.take(length, if is_prose { Kind::Bad(Problem::Prose) } else { Kind::Word })
    }

    fn number(&mut self) -> Option<Kind> {
        let bytes = self.rest().as_bytes();
        let digits = |from: usize| bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
        let whole = digits(0);
        let decimals = if bytes.get(whole) == Some(&b'.') { digits(whole + 1) } else { 0 };
        let has_point = decimals > 0 || self.dialect == Dialect::Phcpack && bytes.get(whole) == Some(&b'.');
        self.take(whole + usize::from(has_point) + decimals, Kind::Number)
    }

    fn string(&mut self, opening: usize, closing: char) -> Option<Kind> {
        let inside = &self.rest()[opening..];
        let may_wrap = closing == '"' && matches!(self.dialect, Dialect::Singular | Dialect::Macaulay2);
        let mut is_escaped = false;
        let ends = |c: char| {
            let ends = c == closing && !is_escaped || matches!(c, '\n' | '\r') && !may_wrap;
            is_escaped = c == '\\' && !is_escaped;
            ends
        };
        match inside.find(ends).filter(|&end| inside[end..].starts_with(closing)) {
            None => self.bad_line(Problem::OpenString),
            Some(end) => {
                self.token.at += opening;
                self.token.text = &inside[..end];
                self.position += opening + end + closing.len_utf8();
                Some(Kind::Text)
            }
        }
    }

    fn comment(&mut self) -> Option<Kind> {
        self.skip_line();
        None
    }

    fn block(&mut self, opening: usize, closing: &str) -> Option<Kind> {
        let inside = &self.rest()[opening..];
        let Some(end) = inside.find(closing) else {
            return self.take(self.rest().len(), Kind::Bad(Problem::OpenComment));
        };
        if inside[..end].contains(['\n', '\r']) {
            self.end_line(0);
        }
        self.pass(opening + end + closing.len(), Gap::Space, 0)
    }

    /// Whether no binary operator could stand here.
    fn between_items(&self) -> bool {
        self.token.gap == Gap::Line || !self.previous.ends_operand()
    }

    /// Whether the line goes on with words and no arithmetic.
    fn words_follow(&self) -> bool {
        let line = self.rest_of_line();
        !line.contains(['*', '^', '+']) && line.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2)
    }

    /// Tells `L#0`, `#L` and Mathematica's slot from a comment.
    fn hash_is_operator(&self) -> bool {
        let (after, gap) = (&self.rest()[1..], self.token.gap);
        let is_digit = |c: char| c.is_ascii_digit();
        if gap == Gap::None && after.starts_with(is_digit) {
            return true;
        } else if gap == Gap::Line
            || !matches!(self.dialect, Dialect::Macaulay2 | Dialect::Magma | Dialect::Mathematica)
        {
            return false;
        }
        let is_tight = after.starts_with(|c: char| !c.is_whitespace() && c != '#');
        let before = &self.text[..self.previous_end];
        match self.previous {
            Kind::Comma | Kind::Semicolon => false,
            Kind::Open(_) => is_tight,
            previous if !previous.ends_operand() => is_tight || self.dialect == Dialect::Mathematica,
            Kind::Word
                if is_tight && ["print", "assert", "return"].iter().any(|word| before.ends_with(word)) =>
            {
                true
            }
            // An index is short, and a comment starts with a word.
            _ => {
                let letters = after.trim_start_matches(' ').chars().take(3).take_while(|c| c.is_alphabetic());
                letters.count() < 3 && (gap == Gap::None && is_tight || self.follows_capitalised_value())
            }
        }
    }

    /// Whether the previous word is all that follows an `=`, as the `L` of `f = L # 0` is.
    fn follows_capitalised_value(&self) -> bool {
        let before = self.text[..self.previous_end].trim_end_matches(char::is_alphanumeric);
        before.trim_end_matches(' ').ends_with('=')
            && self.text[before.len()..].starts_with(char::is_uppercase)
    }

    fn double_minus(&mut self) -> Option<Kind> {
        if self.has_rules && self.token.gap == Gap::Line && self.rest_of_line().trim_end() == "---" {
            return self.take(3, Kind::Rule);
        }
        let tight = self.rest()[2..].starts_with(|c: char| c.is_alphanumeric() || c == '(');
        let is_comment = match self.token.gap {
            Gap::None if self.previous.ends_operand() && tight => false,
            Gap::None if self.previous.ends_operand() && self.dialect == Dialect::Singular => false,
            _ if matches!(self.dialect, Dialect::Macaulay2 | Dialect::Cocoa) => true,
            _ => (self.between_items() && !tight) || self.words_follow(),
        };
        if is_comment { self.comment() } else { self.bad_line(Problem::DoubleMinus) }
    }

    fn double_slash(&mut self) -> Option<Kind> {
        let divisor = self.rest()[2..].trim_start_matches([' ', '\t']);
        let divides = divisor.starts_with(|c: char| c.is_ascii_digit() || c == '(');
        let tight = self.token.gap == Gap::None || self.previous == Kind::Number;
        match self.dialect {
            Dialect::Julia if !self.between_items() || divides && self.previous.ends_operand() => {
                self.take(2, Kind::Over)
            }
            _ if self.between_items() => self.comment(),
            Dialect::Mathematica if !divides => self.take(2, Kind::Pipe),
            Dialect::Singular | Dialect::Magma | Dialect::Cocoa
                if !(divides && self.token.gap == Gap::None) =>
            {
                self.comment()
            }
            Dialect::Singular | Dialect::Magma | Dialect::Macaulay2 | Dialect::Python => {
                self.bad_line(Problem::DoubleSlash)
            }
            _ if divides && tight && !self.spaced_words_follow() => self.take(2, Kind::Over),
            _ if self.words_follow() => self.comment(),
            _ => self.bad_line(Problem::DoubleSlash),
        }
    }

    /// Tells `3 // 2*z` from `3 // 2 equations`.
    fn spaced_words_follow(&self) -> bool {
        let after = self.rest()[2..].trim_start_matches(|c: char| c == ' ' || c.is_ascii_digit());
        self.token.gap > Gap::None && after.starts_with(char::is_alphabetic)
    }

    fn bad_line(&mut self, problem: Problem) -> Option<Kind> {
        self.take(self.rest_of_line().len(), Kind::Bad(problem))
    }
}
