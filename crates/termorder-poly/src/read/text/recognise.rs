//! Settles the dialect before anything is parsed, from words that only one system writes.

use super::lexer::Lexer;
use super::token::{Bracket, Gap, Kind, Token};
use crate::read::dialect::Dialect;
use crate::read::vocabulary::{self, among};

/// A script shows its system early, so the search ends after this many words or tokens.
const WORDS: usize = 5_000;
const TOKENS: usize = 1_000_000;

const ROUND: Kind = Kind::Open(Bracket::Round);
const SQUARE: Kind = Kind::Open(Bracket::Square);

enum Mark {
    /// No other system writes this.
    Sure(Dialect),
    /// This decides unless a sure mark comes.
    Likely(Dialect),
}

/// What the tokens of the current statement have been so far.
#[derive(Default)]
struct Statement<'a> {
    tokens: Vec<Token<'a>>,
    /// Where in `tokens` the first `=` or `:=` is.
    assignment: Option<usize>,
    /// The names that earlier statements have given to fields.
    fields: Vec<&'a str>,
}

/// The dialect of `text`: that of its first sure mark, or else of its first likely one.
pub(crate) fn dialect(text: &str) -> Dialect {
    let mut lexer = Lexer::new(text, 0, Dialect::Plain);
    if starts_as_gfan(lexer) {
        return Dialect::Gfan;
    }
    let (mut statement, mut likely, mut words) = (Statement::default(), None, 0);
    for _ in 0..TOKENS {
        let token = lexer.token;
        words += usize::from(token.kind == Kind::Word);
        if token.kind == Kind::End || words > WORDS {
            break;
        } else if token.gap == Gap::Line && lexer.previous != Kind::Comma || lexer.previous == Kind::Semicolon
        {
            statement.end();
        }
        match statement.mark(&lexer) {
            Some(Mark::Sure(dialect)) => return dialect,
            Some(Mark::Likely(dialect)) => likely = likely.or(Some(dialect)),
            None => {}
        }
        if matches!(token.kind, Kind::Equals | Kind::Define) {
            statement.assignment.get_or_insert(statement.tokens.len());
        }
        statement.tokens.push(token);
        lexer.advance();
    }
    likely.unwrap_or(Dialect::Plain)
}

/// Whether the text starts with `Q[...]` or `Z/pZ[...]`, and a list in braces follows.
fn starts_as_gfan(lexer: Lexer<'_>) -> bool {
    let rest = &lexer.text[lexer.token.at..];
    let modular = rest.strip_prefix("Z/").map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    (rest.starts_with("Q[") || modular.is_some_and(|rest| rest.starts_with("Z[")))
        && rest.split_once(']').is_some_and(|(_, list)| list.trim_start().starts_with('{'))
}

impl Statement<'_> {
    fn end(&mut self) {
        if let ([name, _, first, ..], Some(1)) = (&self.tokens[..], self.assignment)
            && vocabulary::starts_field(first.text)
        {
            self.fields.push(name.text);
        }
        self.tokens.clear();
        self.assignment = None;
    }

    fn mark(&self, lexer: &Lexer<'_>) -> Option<Mark> {
        let token = lexer.token;
        match token.kind {
            Kind::Word if token.text.len() > 1 && !token.text.ends_with(|c: char| c.is_ascii_digit()) => {
                self.first_word(lexer).or_else(|| self.call(lexer))
            }
            Kind::At if lexer.rest().starts_with(char::is_lowercase) && self.tokens.is_empty() => {
                Some(Mark::Sure(Dialect::Julia))
            }
            Kind::Define if token.text == "::=" => Some(Mark::Sure(Dialect::Cocoa)),
            Kind::Open(Bracket::Angle) if token.gap == Gap::None => match self.tokens[..] {
                [_, Token { kind: Kind::Dot, .. }] => Some(Mark::Sure(Dialect::Python)),
                [Token { kind: Kind::Word, .. }] if lexer.rest_of_line().contains(":=") => {
                    Some(Mark::Sure(Dialect::Magma))
                }
                _ => None,
            },
            SQUARE => self.bracketed_ring(lexer),
            _ => None,
        }
    }

    fn first_word(&self, lexer: &Lexer<'_>) -> Option<Mark> {
        if !self.tokens.is_empty() {
            return None;
        }
        let mut ahead = *lexer;
        let [second, third, fourth] = [(); 3].map(|()| {
            ahead.advance();
            ahead.token
        });
        let has_name = second.kind == Kind::Word && second.gap < Gap::Line;
        let dialect = match lexer.token.text {
            "LIB" if second.kind == Kind::Text => Dialect::Singular,
            "using" if has_name => Dialect::Julia,
            "import" if has_name && vocabulary::is_julia_package(second.text) => Dialect::Julia,
            "import" | "from" if has_name => Dialect::Python,
            "with" if second.kind == ROUND => Dialect::Maple,
            "use" | "Use" if has_name && vocabulary::starts_field(second.text) && third.gap == Gap::None => {
                return Some(Mark::Likely(Dialect::Cocoa));
            }
            "ring" if has_name && third.kind == Kind::Semicolon => Dialect::Singular,
            "ring" if has_name && third.kind == Kind::Equals => {
                // Without its semicolon, `ring R = QQ[x, y]` is the plain format.
                let rest = &lexer.text[fourth.at..];
                let is_bracketed = rest.find(['[', ',']).is_some_and(|i| rest[i..].starts_with('['))
                    || rest.starts_with("QQ(")
                    || rest.starts_with("GF(");
                let is_ended = rest.split_once(']').is_some_and(|(_, end)| end.trim_start().starts_with(';'));
                return (!is_bracketed || is_ended).then_some(Mark::Sure(Dialect::Singular));
            }
            word if has_name && vocabulary::is_singular_type(word) && word != "def" => {
                let is_declaration =
                    matches!(third.kind, Kind::Equals | SQUARE | ROUND) && lexer.rest_of_line().contains('=');
                return is_declaration.then_some(Mark::Likely(Dialect::Singular));
            }
            _ => return None,
        };
        Some(Mark::Sure(dialect))
    }

    fn call(&self, lexer: &Lexer<'_>) -> Option<Mark> {
        let (word, rest) = (lexer.token.text, lexer.rest().trim_start_matches(' '));
        let is_defined = self.assignment.is_some_and(|i| self.tokens[i].kind == Kind::Define);
        let dialect = match word {
            "needsPackage" | "loadPackage" => return Some(Mark::Sure(Dialect::Macaulay2)),
            "Groebner" if rest.starts_with(":-") || rest.starts_with("[Basis]") => Dialect::Maple,
            _ if rest.starts_with('[')
                && among(word, "GroebnerBasis Solve NSolve Needs Minors Det Transpose Clear ClearAll") =>
            {
                Dialect::Mathematica
            }
            _ if !rest.starts_with('(') => return None,
            "plex" | "tdeg" => Dialect::Maple,
            _ if vocabulary::is_symbol_constructor(word) => Dialect::Python,
            "ring" if !rest[1..].starts_with(['"', '\'']) => return None,
            "ring" | "xring" => Dialect::Python,
            "NewPolyRing" => Dialect::Cocoa,
            _ if !vocabulary::is_ring_constructor(word) => return None,
            _ if is_defined => Dialect::Magma,
            _ if word.contains('_') || self.has_targets() && !lexer.rest_of_line().contains("objgens") => {
                Dialect::Julia
            }
            _ => Dialect::Python,
        };
        Some(Mark::Likely(dialect))
    }

    fn has_targets(&self) -> bool {
        self.tokens[..self.assignment.unwrap_or(0)].iter().any(|token| token.kind == Kind::Comma)
    }

    /// The mark of `R = QQ[x, y]`, `R = QQ['x']` or `R, (x, y) = QQ[:x, :y]`, at the opening bracket.
    fn bracketed_ring(&self, lexer: &Lexer<'_>) -> Option<Mark> {
        let right = &self.tokens[self.assignment.map_or(0, |i| i + 1)..];
        let field = right.iter().take(3).find(|token| token.kind != ROUND).filter(|_| right.len() < 16)?;
        let inside = lexer.peek().kind;
        let is_ring = field.kind == Kind::Word
            && (vocabulary::starts_field(field.text)
                || self.fields.contains(&field.text)
                || among(field.text, "k K kk KK"))
            && matches!(inside, Kind::Word | Kind::Text | Kind::Colon)
            && !lexer.latex.seen;
        let dialect = match self.assignment {
            _ if !is_ring || self.tokens.first()?.text == "ring" => return None,
            Some(_) if inside == Kind::Text && lexer.rest_of_line().contains("objgens") => Dialect::Python,
            Some(_) if self.has_targets() || inside == Kind::Colon => Dialect::Julia,
            _ if inside == Kind::Text => Dialect::Python,
            Some(1) => Dialect::Macaulay2,
            _ => return None,
        };
        Some(Mark::Likely(dialect))
    }
}
