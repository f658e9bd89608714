//! The result of a command about one term order, in each format.

use std::io::Write;

use termorder_poly::{Rational, Ring};

use super::format::{Format, Language, comment, csv_text};
use super::latex;
use super::script::{Order, Translation};
use crate::commands::{Basis, Body, Relations, Tropical};
use crate::context::Context;
use crate::error::Result;
use crate::text::joined;
use crate::values::{Polynomials, Weight};

/// The lists of a result that other systems can use. It is made from a reference to the result.
pub struct Sheet<'a> {
    /// A script has the ring and the order of the first list of polynomials. CSV has only the first part.
    parts: Vec<Part<'a>>,
}

struct Part<'a> {
    /// The name of the list in a script.
    name: &'static str,
    /// What it is, unless the heading says that.
    caption: Option<&'static str>,
    list: List<'a>,
}

enum List<'a> {
    Polynomials(&'a Polynomials),
    /// Points with a coordinate for each variable of the ring.
    Points(&'a Ring, &'a [Vec<Rational>]),
    Weights(&'a [Weight]),
}

impl<'a> Sheet<'a> {
    pub(crate) fn of(polynomials: &'a Polynomials) -> Self {
        Self { parts: vec![Part { name: "F", caption: None, list: List::Polynomials(polynomials) }] }
    }

    fn with(mut self, name: &'static str, caption: &'static str, list: List<'a>) -> Self {
        self.parts.push(Part { name, caption: Some(caption), list });
        self
    }
}

impl<'a> From<&'a Basis> for Sheet<'a> {
    fn from(found: &'a Basis) -> Self {
        Self::of(&found.basis)
    }
}

impl<'a> From<&'a Relations> for Sheet<'a> {
    fn from(found: &'a Relations) -> Self {
        Self::of(&found.relations)
    }
}

impl<'a> From<&'a Body> for Sheet<'a> {
    fn from(body: &'a Body) -> Self {
        let basis = if body.is_inner_bound { "The unfinished basis" } else { "The SAGBI basis" };
        (Self { parts: Vec::new() })
            .with("V", "The vertices", List::Points(&body.basis.ring, &body.vertices))
            .with("F", basis, List::Polynomials(&body.basis))
    }
}

/// There is no list unless the input is a SAGBI basis.
impl<'a> From<&'a Tropical> for Sheet<'a> {
    fn from(found: &'a Tropical) -> Self {
        let sheet = Self { parts: Vec::new() };
        let Some(found) = &found.degeneration else { return sheet };
        sheet
            .with("F", "The flat family", List::Polynomials(&found.family))
            .with(
                "T",
                "The initial ideal, which is its fibre at t = 0",
                List::Polynomials(&found.initial_ideal),
            )
            .with("C", "The rays of the cone in the tropical variety", List::Weights(&found.rays))
    }
}

impl Sheet<'_> {
    /// Writes the lists. `heading` is a sentence without its stop, and becomes a comment or a note.
    ///
    /// # Errors
    /// If a script would have a ring without variables, and if `out` fails.
    pub fn write(&self, format: Format, heading: &str, out: &mut dyn Write, context: &Context) -> Result {
        let sentence = format!("{heading}.");
        match format.language() {
            Some(language) => self.script(language, &sentence, out, context),
            None if format == Format::Latex => self.latex(&sentence, out),
            None => {
                context.note(sentence);
                self.csv(out)
            }
        }
    }

    fn script(&self, language: Language, sentence: &str, out: &mut dyn Write, context: &Context) -> Result {
        let lists = self.parts.iter().filter_map(|part| match part.list {
            List::Polynomials(polynomials) => Some(polynomials),
            _ => None,
        });
        let heading = comment(language.comment(), sentence);
        let Some(first) = lists.clone().next() else { return Ok(writeln!(out, "{heading}")?) };
        let translation = Translation::new(language, &first.ring, lists.flat_map(|list| list.iter()))?;
        writeln!(out, "{heading}")?;
        translation.write_ring(Order::Given(&first.order), first, out, context)?;
        for Part { name, caption, list } in &self.parts {
            caption.iter().try_for_each(|caption| writeln!(out, "{} {caption}.", language.comment()))?;
            match list {
                List::Polynomials(polynomials) => translation.write_polynomials(name, polynomials, out)?,
                List::Points(_, points) => translation.write_vectors(name, points, true, out)?,
                List::Weights(weights) => {
                    let rational = |weight: &Weight| weight.iter().map(Rational::from).collect();
                    translation.write_vectors(
                        name,
                        &weights.iter().map(rational).collect::<Vec<_>>(),
                        false,
                        out,
                    )?;
                }
            }
        }
        Ok(())
    }

    fn latex(&self, sentence: &str, out: &mut dyn Write) -> Result {
        writeln!(out, "{}", comment("%", sentence))?;
        for Part { caption, list, .. } in &self.parts {
            let lines: Vec<String> = match list {
                List::Polynomials(polynomials) => {
                    let names = latex::names(&polynomials.ring);
                    polynomials.iter().map(|f| latex::polynomial(&names, f, &polynomials.order)).collect()
                }
                List::Points(_, points) => {
                    points.iter().map(|point| format!("({})", joined(point, ", "))).collect()
                }
                List::Weights(rows) => {
                    rows.iter().map(|row| format!("({})", joined(row.printed(), ", "))).collect()
                }
            };
            caption.iter().try_for_each(|caption| writeln!(out, "% {caption}."))?;
            writeln!(out, "\\[\\begin{{array}}{{l}}")?;
            lines.iter().try_for_each(|line| writeln!(out, "{{}}{line} \\\\"))?;
            writeln!(out, "\\end{{array}}\\]")?;
        }
        Ok(())
    }

    fn csv(&self, out: &mut dyn Write) -> Result {
        match self.parts.first().map(|part| &part.list) {
            Some(List::Polynomials(Polynomials { ring, order, list })) => {
                writeln!(out, "\"leading monomial\",\"polynomial\"")?;
                for (f, lead) in list.iter().filter_map(|f| Some((f, f.leading_exponents(order)?))) {
                    let cells =
                        [ring.display_monomial(lead).to_string(), ring.display_in(f, order).to_string()];
                    writeln!(out, "{}", cells.map(csv_text).join(","))?;
                }
            }
            Some(List::Points(ring, points)) => {
                writeln!(out, "{}", joined(ring.names().iter().cloned().map(csv_text), ","))?;
                points.iter().try_for_each(|point| writeln!(out, "{}", joined(point, ",")))?;
            }
            Some(List::Weights(rows)) => rows.iter().try_for_each(|row| writeln!(out, "{row}"))?,
            None => {}
        }
        Ok(())
    }
}
