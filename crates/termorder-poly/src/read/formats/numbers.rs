//! The files of PHCpack, which start with a line of counts.

use super::frame::Frame;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};

/// The frame of a file of PHCpack: the number of polynomials and perhaps of variables, the polynomials with a
/// semicolon after each, and any notes.
///
/// # Errors
/// If the count is wrong.
pub(crate) fn frame(text: &str) -> Reading<Option<Frame>> {
    let content = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let at = text.len() - content.len();
    let Some(length) = content.find(|c: char| !c.is_ascii_digit() && c != ' ' && c != '\t') else {
        return Ok(None);
    };
    let (line, rest) = content.split_at(length);
    let counts: Vec<usize> = line.split_whitespace().take(3).map_while(|count| count.parse().ok()).collect();
    if !rest.starts_with(['\n', '\r']) || !matches!(counts[..], [(1..)] | [(1..), _]) || !rest.contains(';') {
        return Ok(None);
    }
    let end = rest.match_indices(';').nth(counts[0] - 1).map(|(end, _)| end + 1);
    let next_line = end.and_then(|end| rest[end..].split(['\n', '\r']).find(|line| !line.trim().is_empty()));
    let is_note = |line: &str| {
        line.contains(':')
            || !line.contains([';', '+', '*', '^']) && line.split_whitespace().any(|word| word.len() > 2)
    };
    match end.filter(|_| next_line.is_none_or(is_note)) {
        Some(end) => {
            let (start, counts) = (at + length, [Some(counts[0]), counts.get(1).copied()]);
            Ok(Some(Frame { counts, ..Frame::new(start..start + end, Dialect::Phcpack) }))
        }
        None => Err(Fault::new(at, "this may be PHCpack's count, but another number of polynomials follows")
            .way_out("correct it, or put a semicolon after it if it is a generator")),
    }
}
