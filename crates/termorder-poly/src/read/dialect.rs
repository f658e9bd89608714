//! The systems whose texts are read, and the conventions in which they differ.

/// The system that a text was written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Typed by hand, copied from a paper, or too short to show its system.
    Plain,
    Macaulay2,
    Singular,
    Magma,
    /// Oscar and the other packages of Julia.
    Julia,
    /// Sage and SymPy.
    Python,
    Mathematica,
    Maple,
    Cocoa,
    Gfan,
    Phcpack,
}

impl Dialect {
    /// Whether the text is a program, in which a statement may only show a value.
    pub(crate) fn is_script(self) -> bool {
        !matches!(self, Self::Plain | Self::Gfan | Self::Phcpack)
    }

    /// Whether a statement goes on over line breaks until its semicolon.
    pub(crate) fn needs_semicolons(self) -> bool {
        matches!(self, Self::Singular | Self::Magma | Self::Maple | Self::Cocoa)
    }

    /// The index of the first entry of a list, where the dialect settles that.
    pub(crate) fn first_index(self) -> Option<i64> {
        self.is_script().then_some(i64::from(!matches!(self, Self::Macaulay2 | Self::Python)))
    }
}
