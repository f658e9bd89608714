//! The formats, and the punctuation of those that are scripts.

use serde::Deserialize;

/// A format for another system.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Format {
    /// A script for Macaulay2.
    M2,
    /// A script for Singular.
    Singular,
    /// A script for Oscar.
    Oscar,
    /// LaTeX that needs no package.
    Latex,
    /// One table with a header. What else there is to say goes to the notes.
    Csv,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language {
    Macaulay2,
    Singular,
    Oscar,
}

impl Format {
    /// The language, if the format is a script.
    pub(super) fn language(self) -> Option<Language> {
        match self {
            Self::M2 => Some(Language::Macaulay2),
            Self::Singular => Some(Language::Singular),
            Self::Oscar => Some(Language::Oscar),
            Self::Latex | Self::Csv => None,
        }
    }
}

impl Language {
    pub(super) fn choose<T>(self, macaulay2: T, singular: T, oscar: T) -> T {
        match self {
            Self::Macaulay2 => macaulay2,
            Self::Singular => singular,
            Self::Oscar => oscar,
        }
    }

    pub(super) fn comment(self) -> &'static str {
        self.choose("--", "//", "#")
    }

    pub(super) fn vector_brackets(self) -> [&'static str; 2] {
        self.choose(["{", "}"], ["intvec(", ")"], ["[", "]"])
    }
}

/// A line of a comment, in ASCII where the sentence is ours.
pub(super) fn comment(marker: &str, sentence: &str) -> String {
    format!("{marker} {}", sentence.replace('ö', "oe").replace(['\n', '\r'], " "))
}

/// A quoted CSV cell.
pub(super) fn csv_text(text: String) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}
