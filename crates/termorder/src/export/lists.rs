//! A list of classes in each format. Rows are printed as they come, so the verdict is a last comment.

use std::io::Write;

use termorder_detect::Class;
use termorder_poly::{Integer, TermOrder};

use super::format::{Format, Language, comment, csv_text};
use super::latex;
use super::script::{Order, Translation};
use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::input::Input;
use crate::listing::cells::{self, Monomials};
use crate::listing::{Columns, Listing};
use crate::search::Detection;
use crate::text::{self, joined};
use crate::values::Polynomials;

/// A list of the classes of `input` in `format`, for [`Search::list`](crate::Search::list).
///
/// # Errors
/// If a script would have a ring without variables.
pub fn listing(format: Format, input: &Input, columns: Columns) -> Result<Box<dyn Listing>> {
    Ok(match format.language() {
        Some(language) => Box::new(Script::new(input, columns, language)?),
        None if format == Format::Csv => Box::new(Csv::new(input, columns)),
        None => Box::new(Latex::new(input, columns)),
    })
}

fn write_comments(marker: &str, lines: &[String], out: &mut dyn Write) -> Result {
    Ok(lines.iter().try_for_each(|line| writeln!(out, "{}", comment(marker, line)))?)
}

/// The weights as a list `W`, and the generators in a ring with the order of the first weight.
///
/// The heaviest term leads in all three systems, so nothing is negated.
struct Script {
    generators: Polynomials,
    translation: Translation,
    columns: Columns,
    /// The end of the last row. It waits, since a comma comes before it unless that row is the final one.
    rest: Option<Vec<u8>>,
    overflows: bool,
}

impl Script {
    fn new(input: &Input, columns: Columns, language: Language) -> Result<Self> {
        let generators = input.listed(&TermOrder::grevlex());
        let translation = Translation::new(language, &generators, generators.supports())?;
        Ok(Self { generators, translation, columns, rest: None, overflows: false })
    }

    /// Ends the row that waits, or else opens the list. It gives room for the end of the next row.
    fn advance(&mut self, comma: &str, out: &mut Vec<u8>) -> Vec<u8> {
        let Some(mut rest) = self.rest.take() else {
            cells::text(out, [&self.translation.around_weights()[0], "\n"]);
            return Vec::new();
        };
        cells::text(out, [comma]);
        out.append(&mut rest);
        rest
    }
}

impl Listing for Script {
    fn push(&mut self, class: &Class, figures: &[Vec<Integer>], out: &mut Vec<u8>) {
        let mut rest = self.advance(",", out);
        let language = self.translation.language;
        let [open, close] = language.vector_brackets();
        cells::text(out, ["  ", open]);
        cells::weight(out, class, false, ", ");
        cells::text(out, [close]);
        self.overflows |= self.translation.overflows(class.weight.iter());
        let label = |rest: &mut Vec<u8>, key: &str| match rest.is_empty() {
            true => cells::text(rest, [" ", language.comment(), " ", key, " "]),
            false => cells::text(rest, ["; ", key, " "]),
        };
        for (key, figure) in self.columns.figures.iter().zip(figures) {
            label(&mut rest, key);
            cells::integers(&mut rest, figure, ", ");
        }
        if self.columns.orbit {
            label(&mut rest, "orbit_size");
            cells::natural(&mut rest, &class.orbit_size);
        }
        if self.columns.cones {
            label(&mut rest, "facets");
            cells::facets(&mut rest, class, false, ["(", ", ", ")"], ", ");
        }
        rest.push(b'\n');
        self.rest = Some(rest);
    }

    fn finish(
        &mut self,
        _: &Answer<Detection>,
        conclusion: &[String],
        out: &mut dyn Write,
        context: &Context,
    ) -> Result {
        let order = if self.rest.is_some() { Order::FirstListed } else { Order::Any };
        let mut end = Vec::new();
        self.advance("", &mut end);
        out.write_all(&end)?;
        writeln!(out, "{}", self.translation.around_weights()[1])?;
        write_comments(self.translation.language.comment(), conclusion, out)?;
        if self.overflows {
            self.translation.warn_of_overflow(out, context)?;
        }
        self.translation.write_ring(order, self.generators.supports(), out, context)?;
        self.translation.write_polynomials("F", &self.generators, out)
    }
}

/// A header line, and a line for each class. Lists within a cell have spaces between their entries.
struct Csv {
    monomials: Monomials,
    columns: Columns,
    /// The header, until it is printed.
    head: Vec<u8>,
}

impl Csv {
    fn new(input: &Input, columns: Columns) -> Self {
        let mut headings: Vec<String> =
            input.ring().names().iter().map(|name| format!("weight {name}")).collect();
        headings.extend((1..=input.supports().len()).map(|i| format!("leading monomial {i}")));
        headings.push("orbit_size".into());
        headings.extend(columns.figures.iter().map(|key| key.to_string()));
        headings.extend(columns.cones.then(|| "facets".into()));
        let head = (joined(headings.into_iter().map(csv_text), ",") + "\n").into_bytes();
        Self { monomials: Monomials::plain(input, ",", csv_text), columns, head }
    }
}

impl Listing for Csv {
    fn push(&mut self, class: &Class, figures: &[Vec<Integer>], out: &mut Vec<u8>) {
        out.append(&mut self.head);
        cells::weight(out, class, self.columns.lightest, ",");
        out.extend((!class.weight.is_empty()).then_some(b','));
        self.monomials.write(out, class);
        out.push(b',');
        cells::natural(out, &class.orbit_size);
        for figure in figures {
            out.push(b',');
            cells::integers(out, figure, " ");
        }
        if self.columns.cones {
            out.extend_from_slice(b",\"");
            cells::facets(out, class, self.columns.lightest, ["(", " ", ")"], " ");
            out.push(b'"');
        }
        out.push(b'\n');
    }

    fn finish(
        &mut self,
        _: &Answer<Detection>,
        conclusion: &[String],
        out: &mut dyn Write,
        context: &Context,
    ) -> Result {
        out.write_all(&self.head)?;
        out.flush()?;
        conclusion.iter().for_each(|line| context.note(line.as_str()));
        Ok(())
    }
}

/// A `tabular` that needs no package.
struct Latex {
    monomials: Monomials,
    columns: Columns,
    /// The head of the table, until it is printed.
    head: Vec<u8>,
}

impl Latex {
    fn new(input: &Input, columns: Columns) -> Self {
        let names = latex::names(input.ring());
        let mut headings = columns.headings();
        headings.extend([format!("weight of $({})$", names.join(", ")), "leading monomials".into()]);
        headings.extend(columns.cones.then(|| "cone".into()));
        let head = format!(
            "\\begin{{tabular}}{{{}}}\n{} \\\\\n\\hline\n",
            "l".repeat(headings.len()),
            headings.join(" & ")
        );
        let monomials = Monomials::new(input, ",\\ ", move |m| {
            m.map_or_else(|| "0".into(), |m| latex::monomial(&names, m))
        });
        Self { monomials, columns, head: head.into_bytes() }
    }
}

impl Listing for Latex {
    fn push(&mut self, class: &Class, figures: &[Vec<Integer>], out: &mut Vec<u8>) {
        out.append(&mut self.head);
        for figure in figures {
            cells::integers(out, figure, ", ");
            out.extend_from_slice(b" & ");
        }
        if self.columns.orbit {
            cells::natural(out, &class.orbit_size);
            out.extend_from_slice(b" & ");
        }
        out.extend_from_slice(b"$(");
        cells::weight(out, class, self.columns.lightest, ", ");
        out.extend_from_slice(b")$ & $");
        self.monomials.write(out, class);
        if let Some(facets) = &class.facets {
            let inequalities = text::cone(facets, self.columns.lightest, |i| format!("w_{{{}}}", i + 1), "");
            cells::text(out, ["$ & ${", &inequalities.join(",\\ "), "}"]);
        }
        out.extend_from_slice(b"$ \\\\\n");
    }

    fn finish(
        &mut self,
        _: &Answer<Detection>,
        conclusion: &[String],
        out: &mut dyn Write,
        _: &Context,
    ) -> Result {
        out.write_all(&self.head)?;
        writeln!(out, "\\end{{tabular}}")?;
        write_comments("%", conclusion, out)
    }
}
