//! Breaks long lines where a reader expects it, and so that what is copied from the screen still means the same.
//!
//! A polynomial is broken after an operator, where the plain format reads on, and a comment goes on as a comment.
//! A number or a name is never broken, since its halves would be read as two.

/// The columns that `text` takes, without its colours.
pub(crate) fn width(text: &str) -> usize {
    console::measure_text_width(text)
}

/// The lines, of at most `columns` each, that show `line`.
pub(crate) fn fold(line: &str, columns: usize) -> Vec<String> {
    if width(line) <= columns {
        return vec![line.into()];
    }
    if let Some((formula, remark)) =
        line.split_once("  # ").filter(|(formula, _)| !formula.contains(['#', '\'']))
    {
        // A comment after a polynomial stays whole, on a line of its own if need be.
        let mut lines = fold(formula, columns);
        match lines.last_mut().filter(|last| width(last) + 4 + width(remark) <= columns) {
            Some(last) => *last += &format!("  # {remark}"),
            None => lines.extend(fold(&format!("# {remark}"), columns)),
        }
        return lines;
    }
    let indent = continuation(line, columns);
    let room = columns - indent.len();
    let pieces = phrases(line, room).into_iter().flat_map(|phrase| match width(phrase.trim_end()) > room {
        true => phrase.split_inclusive([',', '*', ' ']).collect(),
        false => vec![phrase],
    });
    let (mut lines, mut current, mut used) = (Vec::new(), String::new(), 0);
    for piece in pieces {
        let is_begun = current.trim_end().len() > indent.trim_end().len();
        if is_begun && used + width(piece.trim_end()) > columns {
            lines.push(current.trim_end().into());
            (current, used) = (indent.clone(), indent.len());
        }
        current += piece;
        used += width(piece);
    }
    lines.push(current);
    lines
}

/// What the further lines begin with. They align with the last column of a table, and a formula is indented.
fn continuation(line: &str, columns: usize) -> String {
    let marker = ["# ", "* "].into_iter().find(|marker| line.starts_with(marker)).unwrap_or_default();
    let start = line.len() - line[marker.len()..].trim_start().len();
    let is_gap = |rest: &str| rest.starts_with("  ") && !rest.starts_with("   ");
    let gaps = (2..=columns / 2).filter(|&end| line.get(end - 2..).is_some_and(is_gap));
    let hang = if line.ends_with(['.', ':']) { 0 } else { 4 };
    let depth = gaps.max().filter(|&end| end > start).unwrap_or(start + hang);
    format!("{marker:0$}", depth.min(columns / 2))
}

/// The words, each with the spaces after it. An operator stays with the word before, and a quoted command whole.
fn phrases(line: &str, room: usize) -> Vec<&str> {
    if line.contains(" > ") && line.contains(", ") {
        // Each inequality of a cone stays whole.
        return line.split_inclusive(", ").collect();
    }
    let (mut phrases, mut start, mut end, mut quoted_until) = (Vec::new(), 0, 0, 0);
    for word in line.split_inclusive(' ') {
        let is_tied = ["", "+", "-", "=", ">", "/"].contains(&word.trim_end()) || end < quoted_until;
        if !is_tied && end > start {
            phrases.push(&line[start..end]);
            start = end;
        }
        if word.starts_with('\'') && end >= quoted_until {
            let length = line[end + 1..].bytes().take(room).position(|byte| byte == b'\'');
            quoted_until = length.map_or(0, |length| end + length + 2);
        }
        end += word.len();
    }
    phrases.push(&line[start..]);
    phrases
}

/// The lines of a shell command. It is broken after a pipe, or else between words with a backslash.
pub(crate) fn fold_command(command: &str, columns: usize) -> Vec<String> {
    if width(command) <= columns {
        return vec![command.into()];
    }
    let (mut lines, mut current, mut is_quoted) = (Vec::new(), String::new(), false);
    let ends_word = |letter: char| {
        is_quoted ^= letter == '\'';
        letter == ' ' && !is_quoted
    };
    for word in command.split_inclusive(ends_word) {
        let follows_pipe = current.ends_with("| ");
        if follows_pipe || !current.trim().is_empty() && width(&current) + width(word) + 1 > columns {
            lines.push(if follows_pipe { current.trim_end().into() } else { current + "\\" });
            current = "    ".into();
        }
        current += word;
    }
    lines.push(current);
    lines
}

/// As many entries of a list as fit into `columns`, with dots for the rest.
pub(crate) fn shortened(list: &str, columns: usize) -> String {
    const DOTS: &str = "...";
    if width(list) <= columns {
        return list.into();
    }
    let (separator, mut used) = (if list.contains(", ") { ", " } else { "," }, DOTS.len());
    let fits = |entry: &&str| {
        used += width(entry);
        used <= columns
    };
    list.split_inclusive(separator).take_while(fits).chain([DOTS]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_line_goes_on_in_its_own_way() {
        for (line, expected) in [
            ("One two three four five six.", &["One two three four", "five six."][..]),
            ("# One two three four five six.", &["# One two three four", "# five six."]),
            ("x^2*y + x*y^2*z^3 - 7*z^5 + 1", &["x^2*y + x*y^2*z^3 -", "    7*z^5 + 1"]),
            ("2,1  x^2, x*y, y^2, x*z^2", &["2,1  x^2, x*y, y^2,", "     x*z^2"]),
            ("Weight 1,2,3,4,5,6,7,8,9,10,11.", &["Weight 1,2,3,4,5,6,", "7,8,9,10,11."]),
            ("So then try 'rank --by nice'.", &["So then try", "'rank --by nice'."]),
            ("1234567890123456789012345*x", &["1234567890123456789012345*", "    x"]),
        ] {
            assert_eq!(fold(line, 20), expected);
        }
        assert_eq!(
            fold_command("  a 'b c' | d 'e f g h' --ij", 18),
            ["  a 'b c' |", "    d 'e f g h' \\", "    --ij"]
        );
        assert_eq!([shortened("x, y^2, z^3", 10), shortened("1,20,300", 7)], ["x, ...", "1,..."]);
    }
}
