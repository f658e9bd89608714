//! A list of classes as text: the verdict, and then a table.
//!
//! The verdict is known only at the end, so rows are held back. A terminal shows those that fit.
//! Elsewhere, a table that outgrows the space is printed as it comes, with the total below it.

use std::io::Write;

use termorder::listing::cells::{self, Monomials};
use termorder::listing::{Columns, Listing};
use termorder::{Answer, Class, Context, Detection, Input, Integer, Natural, text};

use crate::terminal::{GAP, Window, fit, fold, shortened};

const HELD_BYTES: usize = 16 << 20;

pub(crate) struct Table {
    monomials: Monomials,
    columns: Columns,
    opening: String,
    /// The line that says whose the weights are.
    legend: String,
    window: Option<Window>,
    /// The headings and the rows that are held back. Each cell but the last ends in a tab.
    held: Vec<u8>,
    /// The widths of the cells but the last. They are fixed once the first row has been printed.
    widths: Vec<usize>,
    rows: usize,
    /// The number of classes that the held rows stand for.
    classes: Natural,
    streaming: bool,
}

impl Table {
    /// Above a table that is too long to hold back, `opening` and a lower bound on the number of classes stand in
    /// for the verdict.
    pub(crate) fn new(input: &Input, columns: Columns, opening: &str, window: Option<Window>) -> Self {
        let mut headings = columns.headings();
        headings.push("weight".into());
        let names = input.ring().names();
        let convention = if columns.lightest { " The lightest term leads." } else { "" };
        let listed = shortened(&names.join(", "), window.map_or(usize::MAX, |window| 2 * window.width()));
        let legend = match (names.len(), columns.cones) {
            (0, _) => "\n".into(),
            (n @ 2.., true) => format!("The weights w1 to w{n} are those of {listed}.{convention}\n\n"),
            _ => format!("The weights are those of {listed}.{convention}\n\n"),
        };
        Self {
            monomials: Monomials::plain(input, ", ", |monomial| monomial),
            columns,
            opening: opening.into(),
            legend,
            window,
            held: format!("{}\tleading monomials\n", headings.join("\t")).into_bytes(),
            widths: headings.iter().map(String::len).collect(),
            rows: 0,
            classes: Natural::default(),
            streaming: false,
        }
    }

    /// Holds a row back, or once the table streams, appends it to `out` with its cells padded.
    fn write_row(&mut self, class: &Class, figures: &[Vec<Integer>], out: &mut Vec<u8>) {
        let line = if self.streaming { out } else { &mut self.held };
        let (mut start, mut widths) = (line.len(), self.widths.iter_mut());
        let mut end_cell = |line: &mut Vec<u8>| {
            let width = widths.next().expect("each column has a width");
            if self.streaming {
                line.resize(line.len().max(start + *width) + GAP, b' ');
            } else {
                *width = (*width).max(line.len() - start);
                line.push(b'\t');
            }
            start = line.len();
        };
        for figure in figures {
            cells::integers(line, figure, ",");
            end_cell(line);
        }
        if self.columns.orbit {
            cells::natural(line, &class.orbit_size);
            end_cell(line);
        }
        cells::weight(line, class, self.columns.lightest, ",");
        end_cell(line);
        self.monomials.write(line, class);
        line.push(b'\n');
        if let Some(facets) = &class.facets {
            let indent = match self.streaming {
                true => " ".repeat(self.widths.iter().map(|width| width + GAP).sum()),
                false => "\t".repeat(self.widths.len()),
            };
            let inequalities = text::cone(facets, self.columns.lightest, |i| format!("w{}", i + 1), " ");
            cells::text(line, [&indent, "cone: ", &inequalities.join(", "), "\n"]);
        }
    }

    /// Appends the legend and the rows that were held back.
    fn release(&mut self, out: &mut Vec<u8>) {
        cells::text(out, [&self.legend]);
        for line in std::mem::take(&mut self.held).split_inclusive(|&byte| byte == b'\n') {
            let mut cells = line.splitn(self.widths.len() + 1, |&byte| byte == b'\t');
            for (width, cell) in self.widths.iter().zip(&mut cells) {
                out.extend_from_slice(cell);
                out.resize(out.len() + width - cell.len() + GAP, b' ');
            }
            out.extend_from_slice(cells.next().unwrap_or_default());
        }
    }
}

impl Listing for Table {
    fn push(&mut self, class: &Class, figures: &[Vec<Integer>], out: &mut Vec<u8>) {
        self.rows = self.rows.saturating_add(1);
        if self.is_full() {
            return;
        }
        if self.window.is_none() && self.held.len() > HELD_BYTES {
            let bound = text::grouped(&self.classes);
            cells::text(
                out,
                [&self.opening, " more than ", &bound, " classes of term orders; the total is below.\n"],
            );
            self.release(out);
            self.streaming = true;
        }
        self.write_row(class, figures, out);
        if !self.streaming {
            self.classes += &class.orbit_size;
        }
    }

    fn is_full(&self) -> bool {
        self.window.is_some_and(|window| self.rows > window.height())
    }

    fn finish(
        &mut self,
        _: &Answer<Detection>,
        conclusion: &[String],
        out: &mut dyn Write,
        _: &Context,
    ) -> termorder::Result {
        if self.streaming {
            writeln!(out)?;
        }
        conclusion.iter().try_for_each(|line| writeln!(out, "{line}"))?;
        if self.rows == 0 || self.streaming {
            return Ok(());
        }
        let Some(window) = self.window else {
            let mut rows = Vec::new();
            self.release(&mut rows);
            return Ok(out.write_all(&rows)?);
        };
        let above = conclusion.iter().map(String::as_str).chain(self.legend.lines());
        let room = window.height().saturating_sub(above.map(|line| fold(line, window.width()).len()).sum());
        let advice =
            if self.columns.orbit { "" } else { " With --up-to-symmetry there is one row for each orbit." };
        let lines = fit(&String::from_utf8_lossy(&self.held), self.is_full(), advice, window, room);
        Ok(writeln!(out, "{}{}", self.legend, lines.join("\n"))?)
    }
}
