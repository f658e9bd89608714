//! What a file says around its polynomials.

use std::ops::Range;

use crate::StatedOrder;
use crate::extension::AnyField;
use crate::read::dialect::Dialect;
use crate::read::error::Reading;
use crate::read::text::transcript::blank;

pub(crate) struct Frame {
    /// Where the polynomials are in the text.
    pub body: Range<usize>,
    pub dialect: Dialect,
    /// The field and the variables.
    pub ring: Option<(Reading<AnyField>, Vec<String>)>,
    pub order: Option<StatedOrder>,
    /// How many polynomials and how many variables the file says that it has.
    pub counts: [Option<usize>; 2],
    pub note: Option<String>,
}

impl Frame {
    pub(crate) fn new(body: Range<usize>, dialect: Dialect) -> Self {
        Self { body, dialect, ring: None, order: None, counts: [None; 2], note: None }
    }

    /// The text up to the end of the body, with white space before the body so that each offset stays.
    pub(crate) fn bare(&self, text: &str) -> String {
        let mut bare = String::with_capacity(self.body.end);
        blank(&mut bare, &text[..self.body.start]);
        bare + &text[self.body.clone()]
    }
}
