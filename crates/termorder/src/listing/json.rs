//! The list as JSON, one class on each line. Serialising an [`Order`](crate::Order) is the plain counterpart.

use std::io::Write;

use termorder_detect::Class;
use termorder_poly::Integer;

use super::cells::{self, Monomials};
use super::rows::{Columns, Listing};
use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::input::Input;
use crate::search::{Detection, Standing};

/// The JSON object of a search, with the field `orders`.
pub struct Json {
    input: Input,
    monomials: Monomials,
    columns: Columns,
    begun: bool,
}

impl Json {
    /// A list of classes of `input`.
    pub fn new(input: &Input, columns: Columns) -> Self {
        let monomials = Monomials::plain(input, ", ", |text| serde_json::Value::String(text).to_string());
        Self { input: input.clone(), monomials, columns, begun: false }
    }

    fn open(&self, out: &mut dyn Write) -> Result {
        Answer::new(&self.input, ()).open_json("orders", out)
    }
}

impl Listing for Json {
    fn push(&mut self, class: &Class, figures: &[Vec<Integer>], out: &mut Vec<u8>) {
        if std::mem::replace(&mut self.begun, true) {
            out.push(b',');
        } else {
            self.open(out).expect("writing to memory cannot fail");
        }
        out.extend_from_slice(b"\n  {\"weight\": [");
        cells::weight(out, class, self.columns.lightest, ", ");
        out.extend_from_slice(b"], \"leading_monomials\": [");
        self.monomials.write(out, class);
        out.extend_from_slice(b"], \"orbit_size\": ");
        cells::natural(out, &class.orbit_size);
        for (&key, figure) in self.columns.figures.iter().zip(figures) {
            let [open, close] = if key == Standing::LIST_KEY { ["[", "]"] } else { ["", ""] };
            cells::text(out, [", \"", key, "\": ", open]);
            cells::integers(out, figure, ", ");
            cells::text(out, [close]);
        }
        if class.facets.is_some() {
            out.extend_from_slice(b", \"facets\": [");
            cells::facets(out, class, self.columns.lightest, ["[", ", ", "]"], ", ");
            out.push(b']');
        }
        out.push(b'}');
    }

    fn finish(
        &mut self,
        found: &Answer<Detection>,
        _: &[String],
        out: &mut dyn Write,
        _: &Context,
    ) -> Result {
        if !self.begun {
            self.open(out)?;
        }
        found.close_json(out)
    }
}
