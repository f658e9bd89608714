//! Reading a file: free lines, the table between `begin` and `end`, and options on either side.

use malachite::base::num::arithmetic::traits::LcmAssign;
use malachite::base::num::logic::traits::SignificantBits;

use super::file::{Description, File, ReadError, Representation};
use super::number::{self, shortened};
use super::words::{Word, Words};
use crate::description::Constraint;
use crate::polyhedron::first_unit_vector;
use crate::scalar::homogenize;
use crate::{Constraints, Control, Generators, Integer, Natural, Rational};

/// The most columns of a table.
pub const MAX_COLUMNS: usize = 2048;
/// The most entries of a table.
const MAX_ENTRIES: usize = 1 << 24;
/// Powers of ten and common denominators may make the numbers this many bits longer than the text is.
const MAX_GROWTH: u64 = 1 << 27;
/// The most bits of the common denominator of a row.
const MAX_DENOMINATOR_BITS: u64 = 1 << 19;

/// Options that make cdd or lrs compute something else than the other description. `nonnegative` is among
/// them because it only counts before `begin`, as in lrs; after `end` it is passed over with a note.
const CHANGING_OPTIONS: [&str; 15] = [
    "bound",
    "eliminate",
    "extract",
    "lponly",
    "maxdepth",
    "maximize",
    "maxoutput",
    "minimize",
    "nonnegative",
    "project",
    "redund",
    "redund_list",
    "testlin",
    "truncate",
    "voronoi",
];

/// Reads the text of an `.ext` or `.ine` file.
///
/// Comments, name lines, `linearity`, `nonnegative`, an unknown number of rows (`*****`) and options after
/// `end` are understood. Decimals are exact. Rows without a stated representation are constraints, and
/// rays without any point are a cone at the origin.
///
/// # Errors
/// If the text is not such a file or passes a limit, with the place and the cause; or if stopped.
pub fn read(text: &str, control: &Control) -> Result<File, ReadError> {
    let mut reader = Reader {
        words: Words::new(text),
        control,
        names: Vec::new(),
        representation: None,
        hull: false,
        nonnegative: false,
        linearity: Vec::new(),
        ignored_options: Vec::new(),
        bits_left: MAX_GROWTH + 32 * text.len() as u64,
    };
    let mut rows: Vec<Row> = Vec::new();
    // When lrs changes its arithmetic it may break off its table and begin another. The rows of both count.
    let columns = loop {
        reader.options(true)?;
        let first = rows.len();
        let (columns, is_ended) = reader.table(&mut rows)?;
        if is_ended {
            reader.options(false)?;
        }
        reader.mark_linearity(&mut rows[first..], is_ended)?;
        if is_ended {
            break columns;
        }
    };
    let description = reader.describe(columns, rows)?;
    Ok(File { description, ignored_options: reader.ignored_options })
}

struct Row<'a> {
    start: Word<'a>,
    /// The entries, times `scale`.
    entries: Vec<Integer>,
    scale: Integer,
    is_linear: bool,
}

struct Reader<'a> {
    words: Words<'a>,
    control: &'a Control,
    /// The first free lines. lrs prints the name again inside the table when it changes its arithmetic.
    names: Vec<&'a str>,
    representation: Option<Representation>,
    hull: bool,
    nonnegative: bool,
    linearity: Vec<(usize, Word<'a>)>,
    ignored_options: Vec<String>,
    bits_left: u64,
}

impl<'a> Reader<'a> {
    /// Reads the lines up to `begin`, or those after `end`.
    fn options(&mut self, is_head: bool) -> Result<(), ReadError> {
        while let Some(word) = self.words.next() {
            self.control.check()?;
            if is_head && word.is("begin") {
                return Ok(());
            } else if let Some(representation) = representation(word) {
                if !is_head {
                    return Err(self
                        .words
                        .refuse(Some(word), "a second table begins; give each its own file"));
                }
                if self
                    .representation
                    .replace(representation)
                    .is_some_and(|earlier| earlier != representation)
                {
                    return Err(self
                        .words
                        .refuse(Some(word), "the file is said to hold both representations"));
                }
            } else if word.is("linearity") || word.is("equality") || word.is("partial_enum") {
                self.read_linearity(word)?;
            } else {
                let line = self.words.finish_line(word);
                self.hull |= is_head && line.eq_ignore_ascii_case("hull");
                self.nonnegative |= is_head && line.eq_ignore_ascii_case("nonnegative");
                if is_head && !word.is_comment() && self.names.len() < 4 {
                    self.names.push(line);
                }
                // Before `begin` a free line is a name, unless it is an option of lrs that may stand there.
                let may_stand_here = |option: &str| !is_head || option.starts_with("redund");
                let changing =
                    CHANGING_OPTIONS.into_iter().find(|option| word.is(option) && may_stand_here(option));
                if let Some(option) =
                    changing.filter(|option| !self.ignored_options.iter().any(|seen| seen == option))
                {
                    self.ignored_options.push(option.into());
                }
            }
        }
        if is_head {
            Err(self.words.refuse(None, "expected `begin`, as in an .ext or .ine file"))
        } else {
            Ok(())
        }
    }

    fn read_linearity(&mut self, keyword: Word) -> Result<(), ReadError> {
        let (count, _) = self.whole_number("the number of rows in the linearity")?;
        for _ in 0..count {
            let row = self.whole_number("a row of the linearity")?;
            if self.linearity.len() == MAX_ENTRIES / 4 {
                return Err(self.words.refuse(Some(keyword), "the linearity is too long"));
            }
            self.linearity.push(row);
        }
        match self.words.clone().next_on_line().filter(|word| !word.is("begin")) {
            None => Ok(()),
            extra => Err(self
                .words
                .refuse(extra, format!("the linearity has more than the {count} rows it announces"))),
        }
    }

    fn whole_number(&mut self, what: &str) -> Result<(usize, Word<'a>), ReadError> {
        let word = self.words.next();
        word.and_then(|word| Some((word.text.parse().ok()?, word))).ok_or_else(|| self.expected(word, what))
    }

    fn expected(&self, word: Option<Word>, what: &str) -> ReadError {
        let found = word.map_or("the end of the file".into(), |word| format!("`{}`", shortened(word.text)));
        self.words.refuse(word, format!("expected {what}, found {found}"))
    }

    /// The stated number of rows, if any, and the number of columns.
    fn header(&mut self) -> Result<(Option<usize>, usize), ReadError> {
        let rows = loop {
            let mut ahead = self.words.clone();
            match ahead.next() {
                Some(word) if word.is_comment() => {
                    let is_count = |next: Word| next.text.parse::<usize>().is_ok();
                    let is_unknown = word.text.bytes().all(|byte| byte == b'*')
                        && ahead.next_on_line().is_some_and(is_count)
                        && ahead.next_on_line().is_some_and(is_number_type);
                    self.words.next();
                    if is_unknown {
                        break None;
                    }
                    self.words.finish_line(word);
                }
                _ => break Some(self.whole_number("the number of rows")?.0),
            }
        };
        let (columns, word) = self.whole_number("the number of columns")?;
        if !(1..=MAX_COLUMNS).contains(&columns) {
            return Err(self
                .words
                .refuse(Some(word), format!("the number of columns must be from 1 to {MAX_COLUMNS}")));
        }
        let most = most_rows(columns);
        if rows.is_some_and(|rows| rows > most) {
            return Err(self.words.refuse(Some(word), format!("a table this wide may have {most} rows")));
        }
        match self.words.next() {
            Some(word) if is_number_type(word) => Ok((rows, columns)),
            other => Err(self.expected(other, "`integer`, `rational` or `real`")),
        }
    }

    /// The next word of the table. Comments and the remarks of lrs are skipped.
    fn table_word(&mut self) -> Result<Word<'a>, ReadError> {
        loop {
            let Some(word) = self.words.next() else { return Err(self.expected(None, "`end`")) };
            let is_remark = word.opens_line
                && !word
                    .text
                    .starts_with(|first: char| first.is_ascii_digit() || "+-.\u{2212}".contains(first))
                && !word.is("end")
                && (word.text.starts_with("V#")
                    || word.text.starts_with("F#")
                    || self.names.contains(&self.words.clone().finish_line(word)));
            if !is_remark && !word.is_comment() {
                return Ok(word);
            }
            self.words.finish_line(word);
        }
    }

    /// Adds the rows of a table. Gives the number of columns, and whether the table came to its `end`.
    fn table(&mut self, rows: &mut Vec<Row<'a>>) -> Result<(usize, bool), ReadError> {
        let (stated, columns) = self.header()?;
        let (first, mut entries) = (rows.len(), Vec::new());
        loop {
            let (before, start) = (self.words.clone(), self.table_word()?);
            let count = rows.len() - first;
            let cause = match stated {
                _ if rows.first().is_some_and(|row| row.entries.len() != columns) => {
                    "the table has other columns than the one before".into()
                }
                Some(stated) if stated != count && start.is("end") => {
                    format!("the table ends after {count} of its {stated} rows")
                }
                _ if start.is("end") => return Ok((columns, true)),
                None if representation(start).is_some() => {
                    self.words = before;
                    return Ok((columns, false));
                }
                Some(stated) if stated == count => {
                    return Err(self
                        .expected(Some(start), &format!("`end` after {stated} rows of {columns} entries")));
                }
                _ if rows.len() >= most_rows(columns) => {
                    format!("the table passes the limit of {} rows", rows.len())
                }
                _ => {
                    rows.push(self.row(start, columns, &mut entries)?);
                    continue;
                }
            };
            return Err(self.words.refuse(Some(start), cause));
        }
    }

    /// Reads a row. It may run over several lines, or share one, but not both: that is a row of the
    /// wrong length, which would shift all later ones.
    fn row(
        &mut self,
        start: Word<'a>,
        columns: usize,
        entries: &mut Vec<Rational>,
    ) -> Result<Row<'a>, ReadError> {
        self.control.check()?;
        entries.clear();
        let (mut denominator, mut is_wrapped) = (Natural::from(1u32), false);
        for column in 0..columns {
            let word = if column == 0 { start } else { self.table_word()? };
            is_wrapped |= column > 0 && word.opens_line;
            if word.is("end") || (is_wrapped && !start.opens_line) {
                return Err(self.words.refuse(
                    Some(start),
                    format!("a row starts here that lacks some of its {columns} entries"),
                ));
            }
            let entry = number::parse(word.text).map_err(|cause| self.words.refuse(Some(word), cause))?;
            let mut bits = entry.numerator_ref().significant_bits();
            if *entry.denominator_ref() != 1u32 {
                self.control.check()?;
                let before = denominator.significant_bits();
                denominator.lcm_assign(entry.denominator_ref());
                bits += (denominator.significant_bits() - before) * columns as u64;
            }
            let left = self
                .bits_left
                .checked_sub(bits)
                .filter(|_| denominator.significant_bits() <= MAX_DENOMINATOR_BITS);
            self.bits_left = left.ok_or_else(|| {
                self.words.refuse(Some(word), "the numbers grow too long once their denominators are cleared")
            })?;
            entries.push(entry);
        }
        if is_wrapped && self.words.clone().next_on_line().is_some_and(|word| !word.is("end")) {
            return Err(self
                .words
                .refuse(Some(start), format!("a row starts here that does not have {columns} entries")));
        }
        let mut entries = homogenize(entries);
        Ok(Row { start, scale: entries.remove(0), entries, is_linear: false })
    }

    fn mark_linearity(&mut self, rows: &mut [Row], is_ended: bool) -> Result<(), ReadError> {
        let count = rows.len();
        for (number, word) in std::mem::take(&mut self.linearity) {
            match number.checked_sub(1).and_then(|index| rows.get_mut(index)) {
                Some(row) => row.is_linear = true,
                // For the empty set lrs announces lines and then lists no row.
                None if count == 0 || !is_ended => {}
                None => {
                    return Err(self
                        .words
                        .refuse(Some(word), format!("the rows are numbered from 1 to {count}")));
                }
            }
        }
        Ok(())
    }

    fn describe(&self, columns: usize, rows: Vec<Row>) -> Result<Description, ReadError> {
        let ambient = columns - 1;
        if self.representation.map_or(!self.hull, |stated| stated == Representation::Constraints) {
            let stated = rows.into_iter().map(|row| Constraint {
                entries: row.entries,
                scale: row.scale,
                is_equation: row.is_linear,
            });
            let signs = (1..columns).filter(|_| self.nonnegative).map(|unknown| Constraint {
                entries: (0..columns).map(|column| Integer::from(column == unknown)).collect(),
                scale: Integer::from(1),
                is_equation: false,
            });
            return Ok(Description::Constraints(Constraints {
                ambient,
                rows: stated.chain(signs).collect(),
            }));
        }
        let mut generators = Generators::new(ambient);
        if !rows.is_empty() && rows.iter().all(|row| row.entries[0] == 0) {
            generators.rows.push(first_unit_vector(ambient));
        }
        // In cdd a point of the linearity may have a negative coefficient. The polyhedron is then a cone with
        // that point as its apex, and every other point gives a direction.
        let apex = rows.iter().find(|row| row.is_linear && row.entries[0] > 0).map(|row| row.entries.clone());
        generators.rows.extend(apex.clone());
        for Row { start, mut entries, is_linear, .. } in rows {
            if entries[0] < 0 {
                return Err(self.words.refuse(Some(start), "a point starts with 1, and a ray with 0"));
            }
            if let Some(apex) = apex.as_ref().filter(|_| entries[0] > 0) {
                entries =
                    entries.iter().zip(apex).map(|(own, at)| own * &apex[0] - at * &entries[0]).collect();
            }
            if is_linear { &mut generators.lines } else { &mut generators.rows }.push(entries);
        }
        Ok(Description::Generators(generators))
    }
}

fn is_number_type(word: Word) -> bool {
    ["integer", "rational", "real"].iter().any(|kind| word.is(kind))
}

fn representation(word: Word) -> Option<Representation> {
    let generators = word.is("V-representation").then_some(Representation::Generators);
    generators.or(word.is("H-representation").then_some(Representation::Constraints))
}

fn most_rows(columns: usize) -> usize {
    MAX_ENTRIES / columns.max(8)
}
