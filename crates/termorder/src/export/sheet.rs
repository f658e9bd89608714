//! A result about polynomials, as named lists that each format can write.

use std::borrow::Cow;
use std::io::Write;

use termorder_poly::{Rational, Ring};

use super::format::{Format, Language, comment, csv_text};
use super::latex;
use super::script::{Order, Translation};
use super::tables::{Rows, write_rows};
use crate::context::Context;
use crate::error::Result;
use crate::text::joined;
use crate::values::{Element, Polynomials, Weight};

/// The lists of a result that other systems can use. It is made from a reference to the result.
#[derive(Default)]
pub struct Sheet<'a> {
    /// A script has the ring and the order of the first list of polynomials, and a second ring where a list needs one.
    parts: Vec<Part<'a>>,
    /// What a table shows in place of the parts: a formula in LaTeX, and records there and in CSV.
    shown: Option<List<'a>>,
}

struct Part<'a> {
    /// The name of the list in a script.
    name: String,
    /// What it is; empty if the heading says that.
    caption: String,
    list: List<'a>,
}

pub(super) enum List<'a> {
    Polynomials(Cow<'a, Polynomials>),
    /// Polynomials that only a script repeats.
    Input(Polynomials),
    /// Points with a coordinate for each variable of the ring.
    Points(&'a Ring, &'a [Vec<Rational>]),
    Weights(Vec<Weight>),
    /// Headings, and rows with a cell for each.
    Records(Vec<&'static str>, Vec<Vec<String>>),
    /// LaTeX.
    Formula(String),
}

impl<'a> From<&'a Polynomials> for List<'a> {
    fn from(list: &'a Polynomials) -> Self {
        Self::Polynomials(Cow::Borrowed(list))
    }
}

impl From<Polynomials> for List<'_> {
    fn from(list: Polynomials) -> Self {
        Self::Polynomials(Cow::Owned(list))
    }
}

impl From<&Element> for List<'_> {
    fn from(f: &Element) -> Self {
        f.as_list().clone().into()
    }
}

impl List<'_> {
    fn polynomials(&self) -> Option<&Polynomials> {
        match self {
            Self::Polynomials(list) => Some(list),
            Self::Input(list) => Some(list),
            _ => None,
        }
    }
}

impl<'a> Sheet<'a> {
    pub(crate) fn of(polynomials: &'a Polynomials) -> Self {
        Self::default().with("F", "", polynomials)
    }

    pub(super) fn with(mut self, name: &str, caption: &str, list: impl Into<List<'a>>) -> Self {
        self.parts.push(Part { name: name.into(), caption: caption.into(), list: list.into() });
        self
    }

    pub(super) fn shown_as(self, list: List<'a>) -> Self {
        Self { shown: Some(list), ..self }
    }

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
        let lists = self.parts.iter().filter_map(|part| part.list.polynomials());
        let heading = comment(language.comment(), sentence);
        let Some(first) = lists.clone().next() else { return Ok(writeln!(out, "{heading}")?) };
        // The expressions in the generators, called `Q`, come last and have a ring of their own.
        let symbols =
            self.parts.last().filter(|part| part.name == "Q").and_then(|part| part.list.polynomials());
        let count = lists.clone().count() - usize::from(symbols.is_some());
        let mut translation =
            Translation::new(language, first, lists.take(count).flat_map(Polynomials::supports))?;
        writeln!(out, "{heading}")?;
        translation.write_ring(Order::Given(&first.order), first.supports(), out, context)?;
        for Part { name, caption, list } in &self.parts {
            if !caption.is_empty() {
                writeln!(out, "{} {caption}.", language.comment())?;
            }
            if let Some(symbols) = symbols.filter(|_| name == "Q") {
                translation = translation.followed_by(symbols)?;
                translation.write_ring(Order::Any, symbols.supports(), out, context)?;
            }
            match list {
                List::Points(_, points) => {
                    write_rows(language, &translation.name(name), points, Rows::Points, out)?
                }
                List::Weights(weights) => {
                    let rational = |weight: &Weight| weight.iter().map(Rational::from).collect();
                    let rows: Vec<_> = weights.iter().map(rational).collect();
                    write_rows(language, &translation.name(name), &rows, Rows::Vectors, out)?;
                }
                _ => list
                    .polynomials()
                    .map_or(Ok(()), |list| translation.write_polynomials(name, list, out))?,
            }
        }
        Ok(())
    }

    fn latex(&self, sentence: &str, out: &mut dyn Write) -> Result {
        writeln!(out, "{}", comment("%", sentence))?;
        let parts = self.parts.iter().map(|part| (part.caption.as_str(), &part.list));
        for (caption, list) in
            self.shown.iter().map(|list| ("", list)).chain(parts.filter(|_| self.shown.is_none()))
        {
            let vector = |entries: String| format!("({entries})");
            let text = match list {
                List::Input(_) => continue,
                List::Polynomials(list) => latex::display(latex::polynomials(list).into_iter()),
                List::Points(_, points) => {
                    latex::display(points.iter().map(|point| vector(joined(point, ", "))))
                }
                List::Weights(rows) => {
                    latex::display(rows.iter().map(|row| vector(joined(row.printed(), ", "))))
                }
                List::Records(headings, rows) => {
                    let (columns, headings) = ("l".repeat(headings.len()), headings.join(" & "));
                    let rows: String = rows.iter().map(|row| format!("{} \\\\\n", row.join(" & "))).collect();
                    format!(
                        "\\begin{{tabular}}{{{columns}}}\n{headings} \\\\ \\hline\n{rows}\\end{{tabular}}"
                    )
                }
                List::Formula(formula) => format!("\\[{formula}\\]"),
            };
            if !caption.is_empty() {
                writeln!(out, "% {caption}.")?;
            }
            writeln!(out, "{text}")?;
        }
        Ok(())
    }

    /// A table has the first list. If all lists are of polynomials it has all, with a column that says which is which.
    fn csv(&self, out: &mut dyn Write) -> Result {
        let mut line = |cells: Vec<String>| writeln!(out, "{}", joined(cells.into_iter().map(csv_text), ","));
        if let Some(List::Records(headings, rows)) = &self.shown {
            line(headings.iter().map(ToString::to_string).collect())?;
            return Ok(rows.iter().cloned().try_for_each(line)?);
        }
        if let Some(Part { list: List::Points(ring, points), .. }) = self.parts.first() {
            line(ring.names().into())?;
            return Ok(points.iter().try_for_each(|point| writeln!(out, "{}", joined(point, ",")))?);
        }
        let is_named =
            self.parts.len() > 1 && self.parts.iter().all(|part| part.list.polynomials().is_some());
        let named =
            |name: &str, cells: [String; 2]| is_named.then(|| name.into()).into_iter().chain(cells).collect();
        let lists = self.parts.iter().filter_map(|part| Some((&part.name, part.list.polynomials()?)));
        for (index, (name, list)) in lists.enumerate() {
            if index == 0 {
                line(named("list", ["leading monomial".into(), "polynomial".into()]))?;
            } else if !is_named {
                break;
            }
            for (f, text) in
                list.supports().iter().zip(list.texts()).filter(|(f, _)| is_named || !f.is_zero())
            {
                let lead = f
                    .leading_exponents(&list.order)
                    .map_or("0".into(), |lead| list.ring.display_monomial(lead).to_string());
                line(named(name, [lead, text]))?;
            }
        }
        Ok(())
    }
}
