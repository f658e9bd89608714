//! Why a text was refused, and where.

use crate::Stopped;

/// A text could not be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The text is malformed, can be read in two ways, or passes a limit.
    #[error("line {line}, column {column}: {cause}{}", way_out.as_ref().map_or(String::new(), |w| format!("; {w}")))]
    #[non_exhaustive]
    Refused {
        /// The line, from 1.
        line: usize,
        /// The column in characters, from 1.
        column: usize,
        /// What is wrong.
        cause: String,
        /// What the user can do about it, where that is known.
        way_out: Option<String>,
    },
    /// Reading was stopped.
    #[error(transparent)]
    Stopped(#[from] Stopped),
}

/// A [`ReadError`] that knows only its byte offset so far. It is boxed to keep the parser's frames small.
#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
enum Details {
    Refused { at: usize, cause: String, way_out: Option<String> },
    Stopped(Stopped),
}

pub(crate) type Reading<T> = Result<T, Fault>;

impl Fault {
    pub(crate) fn new(at: usize, cause: impl Into<String>) -> Self {
        Self(Box::new(Details::Refused { at, cause: cause.into(), way_out: None }))
    }

    pub(crate) fn way_out(mut self, advice: impl Into<String>) -> Self {
        if let Details::Refused { way_out, .. } = &mut *self.0 {
            *way_out = Some(advice.into());
        }
        self
    }

    /// The same refusal, with this way out unless it has one.
    pub(crate) fn or_way_out(self, advice: &str) -> Self {
        if matches!(*self.0, Details::Refused { way_out: None, .. }) { self.way_out(advice) } else { self }
    }

    /// The same refusal at another place.
    pub(crate) fn moved_to(mut self, place: usize) -> Self {
        if let Details::Refused { at, .. } = &mut *self.0 {
            *at = place;
        }
        self
    }

    /// Where the text is refused, or nothing if the reading was stopped.
    pub(crate) fn position(&self) -> Option<usize> {
        match *self.0 {
            Details::Refused { at, .. } => Some(at),
            Details::Stopped(_) => None,
        }
    }

    /// The refusal of a function or command.
    pub(crate) fn not_evaluated(at: usize, word: &str) -> Self {
        let word: String = word.chars().take(40).collect();
        Self::new(at, format!("`{word}` is not evaluated"))
            .way_out("print the polynomials (with toString in Macaulay2) and paste those")
    }

    pub(crate) fn quotient_ring(at: usize) -> Self {
        Self::new(at, "quotient rings are not supported")
            .way_out("use a polynomial ring, or write a field as in `toField(QQ[a]/(a^2 + 1))`")
    }

    /// The refusal of a variable in a denominator, of which `what` is the sign.
    pub(crate) fn laurent(at: usize, what: &str) -> Self {
        Self::new(at, format!("{what}: Laurent polynomials and rational functions are not supported")).way_out(
            "for the projective variety, multiply all generators by one common denominator and give --times-t",
        )
    }

    /// Turns the offset into a line and a column of `text`. LF, CR and CRLF each end a line.
    pub(crate) fn locate(self, text: &str) -> ReadError {
        match *self.0 {
            Details::Stopped(stopped) => ReadError::Stopped(stopped),
            Details::Refused { at, cause, way_out } => {
                let end = (0..=at.min(text.len())).rev().find(|&i| text.is_char_boundary(i)).unwrap_or(0);
                let before = text[..end].trim_start_matches('\u{feff}');
                let count = |byte| before.bytes().filter(|&b| b == byte).count();
                let returns = count(b'\r');
                let pairs = if returns == 0 { 0 } else { before.matches("\r\n").count() };
                let start = before.rfind(['\n', '\r']).map_or(0, |i| i + 1);
                let (line, column) =
                    (1 + count(b'\n') + returns - pairs, 1 + before[start..].chars().count());
                ReadError::Refused { line, column, cause, way_out }
            }
        }
    }
}

impl From<Stopped> for Fault {
    fn from(stopped: Stopped) -> Self {
        Self(Box::new(Details::Stopped(stopped)))
    }
}
