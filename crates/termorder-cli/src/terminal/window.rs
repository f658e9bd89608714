//! The size of a terminal, and its colours.

use console::Term;

/// The lines that are left to the command line, a message and the next prompt.
const SPARE_ROWS: usize = 3;
/// A smaller window is treated as if it had this size.
const FEWEST_COLUMNS: usize = 30;
const FEWEST_ROWS: usize = 12;

/// What a terminal can show. The default is 80 x 24, without colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Window {
    /// Its width, in characters.
    pub columns: usize,
    /// Its height, in lines.
    pub rows: usize,
    /// Whether it may be sent the escape sequences for colours.
    pub colour: bool,
}

impl Default for Window {
    fn default() -> Self {
        Self { columns: 80, rows: 24, colour: false }
    }
}

/// Why some text stands out. The words say the same, so nothing is lost without colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Heading,
    Yes,
    No,
    Incomplete,
    Aside,
}

impl Window {
    /// The terminal of standard output, or else of standard error. `NO_COLOR` and `TERM=dumb` turn colour off.
    pub(crate) fn of_process() -> Self {
        let Some(terminal) = [Term::stdout(), Term::stderr()].into_iter().find(Term::is_term) else {
            return Self::default();
        };
        let stated = |name| std::env::var(name).ok().and_then(|text| text.parse().ok());
        let (rows, columns) = terminal.size_checked().unzip();
        Self {
            columns: columns.map(usize::from).or_else(|| stated("COLUMNS")).unwrap_or(80),
            rows: rows.map(usize::from).or_else(|| stated("LINES")).unwrap_or(24),
            colour: terminal.features().colors_supported(),
        }
    }

    /// The width that a line may have.
    pub(crate) fn width(self) -> usize {
        self.columns.max(FEWEST_COLUMNS)
    }

    /// The number of lines that a result may have.
    pub(crate) fn height(self) -> usize {
        self.rows.max(FEWEST_ROWS) - SPARE_ROWS
    }

    pub(crate) fn paint(self, tone: Tone, text: &str) -> String {
        let code = match tone {
            Tone::Heading => "1",
            Tone::Yes => "1;32",
            Tone::No => "1;31",
            Tone::Incomplete => "1;33",
            Tone::Aside => "36",
        };
        if self.colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.into() }
    }
}
