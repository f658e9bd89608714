//! The lexer's part for backslashes and dollars: LaTeX, and Mathematica's `\[Alpha]`.
//!
//! Commands that only space or size things are white space. The edges of a formula and `\\` are line breaks.

use super::lexer::{Latex, Lexer};
use super::token::{Bracket, Gap, Kind, Problem};
use crate::read::name::{GREEK, greek_letter};

impl<'a> Lexer<'a> {
    pub(crate) fn dollar(&mut self) -> Option<Kind> {
        let length = if self.rest().starts_with("$$") { 2 } else { 1 };
        let after_words = self.previous == Kind::Word && self.token.gap < Gap::Line;
        if after_words && !self.latex.had_dollars && !self.latex.in_mathematics() {
            return self.take(length, Kind::Bad(Problem::Prose));
        }
        self.latex =
            Latex { seen: true, in_dollars: !self.latex.in_dollars, had_dollars: true, ..self.latex };
        self.edge(length, 0)
    }

    fn edge(&mut self, length: usize, change: i32) -> Option<Kind> {
        self.position += length;
        self.latex.depth = self.latex.depth.saturating_add_signed(change);
        self.break_line();
        None
    }

    /// Passes a short argument between `open` and `close`, if one comes next, and gives what is inside.
    fn argument(&mut self, open: char, close: char) -> Option<&'a str> {
        let inside = self.rest().trim_start_matches(' ').strip_prefix(open)?;
        let (end, _) = inside.char_indices().take(200).find(|&(_, c)| c == close)?;
        self.position = self.text.len() - inside.len() + end + 1;
        Some(inside[..end].trim())
    }

    fn named(&mut self, word: &'a str) -> Option<Kind> {
        self.token.text = word;
        Some(Kind::Word)
    }

    pub(crate) fn command(&mut self) -> Option<Kind> {
        self.position += 1;
        if let Some(end) = ["\r\n", "\n", "\r"].into_iter().find(|end| self.rest().starts_with(end)) {
            return self.pass(end.len(), Gap::Space, 0);
        }
        let start = self.position;
        let inside = self.argument('[', ']').filter(|name| name.starts_with(char::is_uppercase));
        if let Some(letter) = inside.and_then(mathematica_letter) {
            return self.named(letter);
        }
        self.position = start;
        self.latex.seen = true;
        let name = &self.rest()[..self.span(|c| c.is_ascii_alphabetic())];
        self.position += name.len();
        if name.is_empty() { self.symbol() } else { self.control_word(name) }
    }

    fn symbol(&mut self) -> Option<Kind> {
        match self.rest().chars().next() {
            Some('\\') => {
                self.edge(1, 0);
                let mut ahead = *self;
                let is_length = |text: &str| ["pt", "mm", "cm", "em", "ex"].iter().any(|u| text.ends_with(u));
                if ahead.argument('[', ']').is_some_and(is_length) {
                    self.position = ahead.position;
                }
                None
            }
            Some('[' | '(') => self.edge(1, 1),
            Some(']' | ')') => self.edge(1, -1),
            Some('{') => self.take(1, Kind::Open(Bracket::Set)),
            Some('}') => self.take(1, Kind::Close(Bracket::Set)),
            Some(',' | ';' | ':' | '!' | ' ' | '\t' | '>' | '\u{a0}') => {
                self.pass(self.rest().chars().next()?.len_utf8(), Gap::Space, 0)
            }
            _ => self.take(0, Kind::Bad(Problem::Command)),
        }
    }

    fn control_word(&mut self, name: &'a str) -> Option<Kind> {
        let kind = match name {
            "cdot" | "times" | "ast" => Kind::Times,
            "frac" | "tfrac" | "dfrac" | "nicefrac" => Kind::Fraction,
            "langle" => Kind::Open(Bracket::Angle),
            "rangle" => Kind::Close(Bracket::Angle),
            "lbrace" => Kind::Open(Bracket::Set),
            "rbrace" => Kind::Close(Bracket::Set),
            "dots" | "ldots" | "cdots" | "dotsc" | "vdots" => Kind::Ellipsis,
            "in" | "subset" | "subseteq" => Kind::Within,
            "coloneqq" | "coloneq" => Kind::Define,
            "colon" => Kind::Colon,
            "right" if self.rest().starts_with('.') => return self.take(1, Kind::Close(Bracket::Set)),
            "quad" | "qquad" => return self.pass(0, Gap::Wide, 1),
            "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr"
            | "biggl" | "biggr" | "Biggl" | "Biggr" | "displaystyle" | "textstyle" | "nonumber" | "notag"
            | "noindent" | "allowbreak" | "small" | "enspace" | "thinspace" => {
                return self.pass(0, Gap::None, 0);
            }
            "label" | "tag" | "hspace" | "vspace" | "phantom" | "hphantom" | "documentclass"
            | "usepackage" => {
                self.argument('[', ']');
                self.argument('{', '}');
                return self.pass(0, Gap::Space, 0);
            }
            "newline" | "cr" | "item" => return self.edge(0, 0),
            "begin" | "end" => return self.environment(if name == "begin" { 1 } else { -1 }),
            "text" | "textrm" | "mbox" if self.rest().starts_with('{') => match self.argument('{', '}') {
                Some("and" | ", and" | ",") => Kind::Comma,
                Some("in") => Kind::Within,
                Some("" | ".") => return None,
                _ => Kind::Bad(Problem::Prose),
            },
            "mathbb" | "Bbb" | "mathbf" | "mathrm" | "mathcal" | "operatorname" => return self.font(name),
            "Q" | "QQ" | "Z" | "ZZ" | "F" | "FF" | "R" | "RR" | "C" | "CC" | "K" | "KK" => {
                return self.named(blackboard(&name[..1])?);
            }
            _ if GREEK.iter().any(|(word, _)| *word == name) => return self.named(name),
            _ => Kind::Bad(Problem::Command),
        };
        self.take(0, kind)
    }

    fn environment(&mut self, change: i32) -> Option<Kind> {
        match self.argument('{', '}') {
            None => self.take(0, Kind::Bad(Problem::Command)),
            Some(name) if name.contains("matrix") => self.take(0, Kind::Bad(Problem::Matrix)),
            Some("document" | "itemize" | "enumerate" | "center") => self.edge(0, 0),
            Some(name) => {
                if name == "split" || name.starts_with("multline") {
                    self.latex.is_broken = change > 0;
                }
                if change > 0 && (name == "array" || name.starts_with("align") && name.contains("at")) {
                    self.argument('{', '}');
                }
                self.edge(0, change)
            }
        }
    }

    /// A font may name a field or a list. On a variable it may tell `x` from a bold `x`, so it is refused.
    fn font(&mut self, font: &str) -> Option<Kind> {
        let inside = self.argument('{', '}').or_else(|| {
            let letter = self.rest().strip_prefix(' ')?.get(..1)?;
            self.position += 2;
            Some(letter)
        });
        let word = inside.and_then(|inside| match font {
            "mathcal" => {
                (inside.len() == 1 && self.rest().trim_start().starts_with(['=', ':'])).then_some(inside)
            }
            "mathrm" | "operatorname" => (inside == "GF").then_some(inside),
            _ => blackboard(inside),
        });
        match word {
            Some(word) => self.named(word),
            None => self.take(0, Kind::Bad(Problem::Command)),
        }
    }
}

/// The letter that Mathematica calls `Gamma`, `CapitalGamma` or `CurlyPhi`.
fn mathematica_letter(name: &str) -> Option<&'static str> {
    match (name.strip_prefix("Capital"), name.strip_prefix("Curly")) {
        (Some(capital), _) => greek_letter(capital),
        (_, Some(curly)) => greek_letter(&format!("var{}", curly.to_ascii_lowercase())),
        _ => greek_letter(&name.to_ascii_lowercase()),
    }
}

fn blackboard(letter: &str) -> Option<&'static str> {
    ["QQ", "ZZ", "FF", "RR", "CC", "KK"].into_iter().find(|name| name[..1].eq_ignore_ascii_case(letter))
}
