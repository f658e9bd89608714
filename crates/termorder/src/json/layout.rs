//! The white space of a JSON object: one field on each line, and a space after each comma and colon.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::Formatter;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Layout {
    /// Whether each row of a field that is a list of lists has its own line.
    rows_on_lines: bool,
    /// Whether earlier fields have been written, with the opening brace.
    unopened: bool,
    /// Whether more fields will follow.
    unclosed: bool,
    /// The number of objects and lists that are open.
    depth: usize,
    /// Whether the last value was a list.
    after_list: bool,
}

impl Layout {
    pub(crate) fn with_rows_on_lines(self) -> Self {
        Self { rows_on_lines: true, ..self }
    }

    pub(crate) fn unopened(self) -> Self {
        Self { unopened: true, ..self }
    }

    pub(crate) fn unclosed(self) -> Self {
        Self { unclosed: true, ..self }
    }

    /// The layout of one entry of a long list, which is all on one line.
    pub(crate) fn of_entry() -> Self {
        Self { depth: 2, ..Self::default() }
    }

    pub(crate) fn write(self, object: &impl Serialize, out: impl Write) -> io::Result<()> {
        Ok(object.serialize(&mut serde_json::Serializer::with_formatter(out, self))?)
    }
}

impl Formatter for Layout {
    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        if self.depth == 1 && self.unopened { Ok(()) } else { out.write_all(b"{") }
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        (self.depth, self.after_list) = (self.depth - 1, false);
        match self.depth {
            0 if self.unclosed => Ok(()),
            0 => out.write_all(b"}\n"),
            _ => out.write_all(b"}"),
        }
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        match self.depth {
            1 if !first || self.unopened => out.write_all(b",\n "),
            _ if first => Ok(()),
            _ => out.write_all(b", "),
        }
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        out.write_all(b": ")
    }

    fn begin_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        (self.depth, self.after_list) = (self.depth + 1, false);
        out.write_all(b"[")
    }

    fn end_array<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        (self.depth, self.after_list) = (self.depth - 1, true);
        out.write_all(b"]")
    }

    #[inline]
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        match first {
            true => Ok(()),
            false if self.depth == 2 && self.after_list && self.rows_on_lines => out.write_all(b",\n  "),
            false => out.write_all(b", "),
        }
    }
}
