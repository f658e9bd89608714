//! Lists of polynomials as text, in the plain format, so that the next command can read what one prints.

use std::io::Write;

use termorder::export::{Format, Sheet};
use termorder::text::inequality;
use termorder::{Basis, Input, Polynomial, Polynomials, TermOrder};

use crate::error::Result;
use crate::session::Session;

/// A legend is left out if it would have more lines than this.
const LONGEST_LEGEND: usize = 12;

/// Prints `heading` as a comment, the ring, and the polynomials. An empty list is printed as `0`.
pub(crate) fn write_list(session: &mut Session, heading: &str, list: &Polynomials) -> Result {
    write_marked_list(session, heading, list, &[])
}

/// The same, with a comment after each polynomial that was `added`.
fn write_marked_list(session: &mut Session, heading: &str, list: &Polynomials, added: &[bool]) -> Result {
    writeln!(session, "# {}.\nring {}", heading.replace(['\n', '\r'], " "), list.declaration())?;
    if list.is_empty() {
        writeln!(session, "0")?;
    }
    let mark = |index| if added.get(index) == Some(&true) { "  # added" } else { "" };
    Ok(list.texts().enumerate().try_for_each(|(index, f)| writeln!(session, "{f}{}", mark(index)))?)
}

/// Prints a basis in `format`, or else as text with its cone. `subject` is what the weights there have in common.
pub(crate) fn write_basis(
    session: &mut Session,
    format: Option<Format>,
    heading: &str,
    subject: &str,
    found: &Basis,
) -> Result {
    if let Some(format) = format {
        return export(session, format, heading, found);
    }
    write_marked_list(session, heading, &found.basis, found.added.as_deref().unwrap_or_default())?;
    let Some(facets) = &found.facets else { return Ok(()) };
    writeln!(session, "# The weights with this {subject} are those with")?;
    for row in facets {
        writeln!(session, "#   {}", inequality(&row.printed(), |i| format!("w{}", i + 1), " "))?;
    }
    Ok(())
}

/// Prints a result for another system. `heading` is a sentence without its stop.
pub(crate) fn export<'a>(
    session: &mut Session,
    format: Format,
    heading: &str,
    found: impl Into<Sheet<'a>>,
) -> Result {
    let context = session.context();
    Ok(found.into().write(format, heading, session, &context)?)
}

/// Says for which generators the symbols `y1..ys` in `expressions` stand.
pub(crate) fn write_legend(
    session: &mut Session,
    input: &Input,
    order: &TermOrder,
    expressions: &[Polynomial],
) -> Result {
    let generators = input.listed(order);
    Ok(legend(input, expressions, |index| generators.text(index))
        .iter()
        .try_for_each(|line| writeln!(session, "{line}"))?)
}

/// The lines of such a legend, where `meaning` says what the symbol of a generator stands for.
pub(crate) fn legend(
    input: &Input,
    expressions: &[Polynomial],
    meaning: impl Fn(usize) -> String,
) -> Vec<String> {
    let generators = input.supports();
    let occurs =
        |&index: &usize| expressions.iter().flat_map(Polynomial::terms).any(|(powers, _)| powers[index] > 0);
    let used: Vec<usize> = (0..generators.len()).filter(occurs).take(LONGEST_LEGEND + 1).collect();
    if used.len() > LONGEST_LEGEND {
        return vec![format!("where y1, ..., y{} are numbered as in the input.", generators.len())];
    }
    let line = |(line, index): (usize, usize)| {
        format!("{:5} y{} = {}", if line == 0 { "where" } else { "" }, index + 1, meaning(index))
    };
    used.into_iter().enumerate().map(line).collect()
}
