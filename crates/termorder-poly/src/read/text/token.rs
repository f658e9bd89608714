//! Tokens, and the characters that stand for them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
    /// LaTeX's `\{`, which prints, unlike its `{`.
    Set,
    Angle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    End,
    Word,
    /// Digits, perhaps with a decimal point.
    Number,
    /// Superscript digits.
    Raised,
    /// Subscript digits that are not attached to a word.
    Lowered,
    /// A fraction in one character, such as `½`.
    Vulgar,
    /// A quoted string. The token's text is what is inside.
    Text,
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Underscore,
    Equals,
    DoubleEquals,
    Define,
    Arrow,
    Comma,
    Semicolon,
    Colon,
    Dot,
    Range,
    Ellipsis,
    Bar,
    At,
    Hash,
    /// Mathematica's `//`, which applies the function after it.
    Pipe,
    /// A line `---` between blocks.
    Rule,
    Open(Bracket),
    Close(Bracket),
    /// `\frac`
    Fraction,
    /// `\in` or `\subset`, before a ring.
    Within,
    Other,
    Bad(Problem),
}

/// What the lexer could not read. It is reported only if the parser needs that token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    OpenComment,
    OpenString,
    DoubleMinus,
    DoubleSlash,
    Command,
    Matrix,
    Prose,
}

/// The white space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Gap {
    None,
    Space,
    Tab,
    /// LaTeX's `&` or `\quad`.
    Wide,
    Line,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub at: usize,
    pub gap: Gap,
    /// The indentation of the token's line.
    pub indent: u32,
}

impl Kind {
    pub(crate) fn starts_operand(self) -> bool {
        matches!(self, Self::Word | Self::Number | Self::Vulgar | Self::Fraction)
            || matches!(self, Self::Open(bracket) if bracket != Bracket::Angle)
    }

    pub(crate) fn ends_operand(self) -> bool {
        matches!(
            self,
            Self::Word | Self::Number | Self::Vulgar | Self::Raised | Self::Lowered | Self::Close(_)
        )
    }

    pub(crate) fn is_operator(self) -> bool {
        matches!(self, Self::Plus | Self::Minus | Self::Times | Self::Over | Self::Caret | Self::Raised)
    }

    /// The token that this one character is.
    pub(crate) fn of(character: char) -> Self {
        match character {
            '+' | '＋' => Self::Plus,
            '-' | '−' | '‐'..='―' | '－' | '﹣' => Self::Minus,
            '*' | '·' | '⋅' | '×' | '∗' | '∙' | '＊' | '\u{2062}' => Self::Times,
            '/' | '⁄' | '∕' | '÷' => Self::Over,
            '^' | 'ˆ' | '＾' => Self::Caret,
            '_' => Self::Underscore,
            '=' | '＝' => Self::Equals,
            '≔' => Self::Define,
            '→' => Self::Arrow,
            ',' | '，' => Self::Comma,
            ';' | '；' => Self::Semicolon,
            ':' => Self::Colon,
            '.' => Self::Dot,
            '…' | '⋯' => Self::Ellipsis,
            '|' => Self::Bar,
            '@' => Self::At,
            '(' | '（' => Self::Open(Bracket::Round),
            ')' | '）' => Self::Close(Bracket::Round),
            '[' => Self::Open(Bracket::Square),
            ']' => Self::Close(Bracket::Square),
            '{' => Self::Open(Bracket::Curly),
            '}' => Self::Close(Bracket::Curly),
            '<' | '⟨' | '\u{2329}' | '\u{3008}' => Self::Open(Bracket::Angle),
            '>' | '⟩' | '\u{232a}' | '\u{3009}' => Self::Close(Bracket::Angle),
            '∈' | '⊂' | '⊆' => Self::Within,
            _ if vulgar_fraction(character).is_some() => Self::Vulgar,
            _ => Self::Other,
        }
    }
}

impl Problem {
    /// The cause and the way out, for the token `text`.
    pub(crate) fn explain(self, text: &str) -> (String, &'static str) {
        match self {
            Self::OpenComment => ("this comment is never closed".into(), "close it"),
            Self::OpenString => ("this quotation mark is never closed".into(), "close or remove it"),
            Self::DoubleMinus => {
                ("`--` may be two signs or a comment".into(), "write `- -`, or start the comment with `#`")
            }
            Self::DoubleSlash => (
                "`//` may be a fraction, a rounded quotient or a comment".into(),
                "divide with `/`, or start the comment with `#`",
            ),
            Self::Command => (format!("`{text}` is not supported"), "write the polynomial out without it"),
            Self::Matrix => ("a matrix is not a list of polynomials".into(), "list the polynomials"),
            Self::Prose => ("there are words outside the mathematics".into(), "keep only the formulas"),
        }
    }
}

pub(crate) fn vulgar_fraction(character: char) -> Option<(u32, u32)> {
    const VALUES: [u32; 15] = [12, 13, 23, 14, 34, 15, 25, 35, 45, 16, 56, 18, 38, 58, 78];
    let position = "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞".chars().position(|c| c == character)?;
    Some((VALUES[position] / 10, VALUES[position] % 10))
}

pub(crate) fn raised_digit(character: char) -> Option<u32> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip(0..).find(|&(c, _)| c == character).map(|(_, digit)| digit)
}

pub(crate) fn lowered_digit(character: char) -> Option<u32> {
    u32::from(character).checked_sub(u32::from('₀')).filter(|&digit| digit < 10)
}

/// A letter on the base line. Unicode counts raised letters and `ˆ` as alphabetic too.
pub(crate) fn is_letter(character: char) -> bool {
    let raised = matches!(character, 'ª' | 'º' | '\u{2b0}'..='\u{36f}' | 'ᴬ'..='ᶿ' | '\u{2070}'..='\u{209f}');
    character.is_ascii_alphabetic() || (character.is_alphabetic() && !raised && !character.is_numeric())
}

pub(crate) fn is_prime_mark(character: char) -> bool {
    matches!(character, '\'' | '′' | '″' | '’')
}
