//! What every format of a list has in common.

use std::io::Write;

use termorder_detect::Class;
use termorder_poly::Integer;

use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::search::Detection;

/// What a list says of each class besides its weight and leading monomials.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Columns {
    /// The size of its orbit. JSON always has it.
    pub orbit: bool,
    /// The facets of its cone.
    pub cones: bool,
    /// The JSON keys of the figures of a ranking.
    pub figures: &'static [&'static str],
    /// Whether weights and facets are printed negated.
    pub lightest: bool,
}

impl Columns {
    /// The headings, for a person, of the columns that come before the weight.
    pub fn headings(&self) -> Vec<String> {
        let figures = self.figures.iter().map(|key| key.replace("hilbert_function", "Hilbert function"));
        figures.chain(self.orbit.then(|| "orbit".into())).collect()
    }
}

/// A list in the course of being printed.
pub trait Listing: Send {
    /// Appends the row of a class to `out`, or holds it back. There is a figure for each of [`Columns::figures`].
    fn push(&mut self, class: &Class, figures: &[Vec<Integer>], out: &mut Vec<u8>);

    /// Whether further classes would not be shown.
    fn is_full(&self) -> bool {
        false
    }

    /// Ends the list. `conclusion` has the verdict and the remarks on it, in lines for a person.
    ///
    /// # Errors
    /// If `out` fails.
    fn finish(
        &mut self,
        found: &Answer<Detection>,
        conclusion: &[String],
        out: &mut dyn Write,
        context: &Context,
    ) -> Result;
}
