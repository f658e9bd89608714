//! The parser's state, and its smallest steps.

use super::tree::{Expression, RingOptions};
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};
use crate::read::limits;
use crate::read::scope::code::Code;
use crate::read::scope::names::Scope;
use crate::read::text::lexer::Lexer;
use crate::read::text::token::{Bracket, Gap, Kind, Token};
use crate::{Control, Field, Polynomial};

/// Reads a text as one polynomial in the variable of this name.
pub(crate) type PolynomialReader = fn(&str, &str, Field, &Control) -> Reading<Polynomial>;

pub(crate) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub scope: Scope<'a>,
    pub control: &'a Control,
    /// A minimal polynomial is needed at once, so it goes through all stages by itself.
    pub read_in_one_variable: PolynomialReader,
    /// The code and the subtrees of the formulas that are being parsed, the innermost last.
    pub code: Vec<Code>,
    pub nodes: Vec<Expression>,
    pub breaks: Breaks,
    /// The layout of the statements, from the first polynomial of the block on.
    pub survey: Option<Survey>,
    pub place: Place,
    /// The options of the ring that is being parsed.
    pub ring_options: RingOptions,
    /// The words of the imports so far.
    pub imports: Vec<&'a str>,
    /// Before this offset, a statement that needs a semicolon is sure to have one.
    pub last_semicolon: usize,
    /// How many statements could not be parsed.
    pub unknown_statements: usize,
    pub depth: usize,
    steps: u32,
}

/// What the previous statement has left open.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Place {
    Start,
    /// Another polynomial follows.
    AfterComma,
    /// The ring follows, as in `... in QQ[x, y]`.
    BeforeRing,
}

/// What stands between the items of a list, or of the whole text.
#[derive(Clone, Copy, Default)]
pub(crate) struct Survey {
    pub commas: bool,
    pub separators: bool,
    /// A separator stands at a line break, with more to come.
    pub at_line_ends: bool,
    pub commas_at_line_ends: bool,
    /// Only a line break parts two operands.
    pub adjacent: bool,
    /// Where a comma stands between digits, if every comma does.
    pub decimal_comma: Option<usize>,
    /// An operator or a factor follows the closing bracket.
    pub continued: bool,
    /// Semicolons or spaces part the operands, as in a matrix of Julia.
    pub cells: bool,
    /// Where a sign has a space before it and none after it, so that it starts an entry of such a matrix.
    pub signed_cell: Option<usize>,
}

/// What white space does to the polynomial that is being parsed.
#[derive(Clone, Copy)]
pub(crate) enum Breaks {
    Ignored,
    /// In a matrix of Julia, any white space without an operator ends the polynomial.
    Cells,
    /// Line breaks may end the polynomial, which started on a line with this indentation.
    Matter {
        survey: Survey,
        indent: u32,
        labelled: bool,
        signed: bool,
    },
}

impl<'a> Parser<'a> {
    pub(crate) fn new(
        text: &'a str,
        dialect: Dialect,
        control: &'a Control,
        read_in_one_variable: PolynomialReader,
    ) -> Self {
        Self {
            lexer: Lexer::new(text, 0, dialect),
            scope: Scope::default(),
            control,
            read_in_one_variable,
            code: Vec::new(),
            nodes: Vec::new(),
            breaks: Breaks::Ignored,
            survey: None,
            place: Place::Start,
            ring_options: RingOptions::default(),
            imports: Vec::new(),
            last_semicolon: text.rfind(';').unwrap_or(0),
            unknown_statements: 0,
            depth: 0,
            steps: 0,
        }
    }

    pub(crate) fn dialect(&self) -> Dialect {
        self.lexer.dialect
    }

    pub(crate) fn token(&self) -> Token<'a> {
        self.lexer.token
    }

    pub(crate) fn kind(&self) -> Kind {
        self.lexer.token.kind
    }

    pub(crate) fn at(&self) -> usize {
        self.lexer.token.at
    }

    pub(crate) fn next(&mut self) -> Token<'a> {
        let token = self.lexer.token;
        self.lexer.advance();
        token
    }

    pub(crate) fn eat(&mut self, kind: Kind) -> bool {
        let found = self.kind() == kind;
        if found {
            self.lexer.advance();
        }
        found
    }

    /// Whether this kind of token comes next on the same line.
    pub(crate) fn follows(&self, kind: Kind) -> bool {
        self.kind() == kind && self.token().gap < Gap::Line
    }

    pub(crate) fn expect(&mut self, kind: Kind, what: &str) -> Reading<Token<'a>> {
        if self.kind() == kind { Ok(self.next()) } else { Err(self.unexpected(what)) }
    }

    /// The current word, unless it is a declared variable.
    pub(crate) fn keyword(&self) -> &'a str {
        let Token { kind, text, .. } = self.token();
        if kind == Kind::Word && !self.scope.declared.contains(text) { text } else { "" }
    }

    /// Passes these words if they come next.
    pub(crate) fn phrase(&mut self, words: &str) -> bool {
        self.attempt(|parser| words.split(' ').all(|word| parser.next().text == word).then_some(())).is_some()
    }

    /// Runs `parse`, and goes back if it gives nothing.
    pub(crate) fn attempt<T>(&mut self, parse: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let (start, notes) = (self.lexer, self.scope.notes.len());
        let result = parse(self);
        if result.is_none() {
            self.lexer = start;
            self.scope.notes.truncate(notes);
        }
        result
    }

    pub(crate) fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Reading<T>) -> Reading<T> {
        if self.depth >= limits::NESTING {
            return Err(limits::passed(self.at(), limits::NESTING, "nested brackets"));
        }
        self.depth += 1;
        let result = parse(self);
        self.depth -= 1;
        result
    }

    /// Runs `parse` on the inside of the current string, all of which it must read.
    pub(crate) fn quoted<T>(&mut self, parse: impl FnOnce(&mut Self) -> Reading<T>) -> Reading<T> {
        let Token { at, text, .. } = self.token();
        let result = self.within(at, at + text.len(), parse);
        self.lexer.advance();
        result
    }

    /// Runs `parse` on a piece of the text, all of which it must read, and stays at the current token.
    pub(crate) fn within<T>(
        &mut self,
        start: usize,
        end: usize,
        parse: impl FnOnce(&mut Self) -> Reading<T>,
    ) -> Reading<T> {
        let outer = self.lexer;
        self.lexer = Lexer::new(&outer.text[..end], start, outer.dialect);
        let result =
            self.nested(parse).and_then(|value| self.expect(Kind::End, "nothing more").map(|_| value));
        self.lexer = outer;
        result
    }

    /// Whether the current token ends a statement, or starts the line after it.
    pub(crate) fn is_past_statement(&self) -> bool {
        matches!(self.kind(), Kind::End | Kind::Semicolon) || self.token().gap == Gap::Line
    }

    /// Passes the rest of an argument that is known to have no bearing.
    pub(crate) fn skip_argument(&mut self) -> Reading<()> {
        let mut depth = 0usize;
        loop {
            self.poll()?;
            match self.kind() {
                Kind::Open(Bracket::Angle) | Kind::Close(Bracket::Angle) => {}
                Kind::End | Kind::Comma | Kind::Semicolon | Kind::Close(_) if depth == 0 => return Ok(()),
                Kind::End | Kind::Bad(_) => return Err(self.unexpected("a closing bracket")),
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            self.next();
        }
    }

    pub(crate) fn poll(&mut self) -> Reading<()> {
        self.steps = self.steps.wrapping_add(1);
        if self.steps % 1024 == 1 {
            self.control.check()?;
        }
        Ok(())
    }

    pub(crate) fn unexpected(&self, expected: &str) -> Fault {
        let Token { kind, text, at, .. } = self.token();
        let shown: String = text
            .chars()
            .take(40)
            .flat_map(|c| if c.is_control() { c.escape_default().collect() } else { vec![c] })
            .collect();
        match kind {
            Kind::Bad(problem) => {
                let (cause, way_out) = problem.explain(&shown);
                Fault::new(at, cause).way_out(way_out)
            }
            Kind::End => Fault::new(
                self.lexer.text.trim_end().len(),
                format!("expected {expected}, but the input ends"),
            ),
            Kind::Ellipsis => Fault::new(at, "dots are not filled in").way_out("write everything out"),
            _ => Fault::new(at, format!("expected {expected}, found `{shown}`")),
        }
    }
}
