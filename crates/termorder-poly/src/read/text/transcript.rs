//! Pasted sessions. Prompts and outputs are blanked, so that every offset stays that of the user's text.

use std::borrow::Cow;

#[derive(Clone, Copy, PartialEq)]
enum Prompt {
    Macaulay2,
    Mathematica,
    Julia,
    /// Sage, Python, Singular and Magma, where an assignment prints nothing.
    Quiet,
}

/// The prompt that `line` starts with, and its length. A bare `>` may also close a list.
fn prompt(line: &str, may_be_angle: bool) -> Option<(Prompt, usize)> {
    let numbered = |before: &str, after: &str| {
        let number = line.strip_prefix(before)?;
        let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
        (rest.len() < number.len()).then_some(line.len() - rest.strip_prefix(after)?.len())
    };
    let fixed = |prompt: &str| line.starts_with(prompt).then_some(prompt.len());
    let quiet =
        fixed("sage:").or(fixed(">>>")).or(numbered("In [", "]:")).or(fixed(">").filter(|_| may_be_angle));
    (numbered("i", " :").map(|length| (Prompt::Macaulay2, length)))
        .or(numbered("In[", "]:=").map(|length| (Prompt::Mathematica, length)))
        .or(fixed("julia>").map(|length| (Prompt::Julia, length)))
        .or(quiet.map(|length| (Prompt::Quiet, length)))
}

/// Whether the line starts with `o1 =` or `o1 :`, or holds only the exponents above such a line.
fn is_macaulay2_output(line: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let rest = line.strip_prefix('o').filter(|rest| rest.starts_with(is_digit));
    rest.map(|rest| rest.trim_start_matches(is_digit))
        .is_some_and(|r| r.starts_with(" =") || r.starts_with(" :"))
        || line.starts_with("     ") && line.chars().all(|c| is_digit(c) || c.is_whitespace())
}

/// Appends white space that is as long as `text` and has its line breaks.
pub(crate) fn blank(out: &mut String, text: &str) {
    out.extend(text.bytes().map(|byte| if matches!(byte, b'\n' | b'\r') { char::from(byte) } else { ' ' }));
}

/// The inputs of a session, or `text` itself if it is none. Of a single question, the answer is kept.
pub(crate) fn inputs(text: &str) -> Cow<'_, str> {
    let body = text.trim_start_matches('\u{feff}');
    let lines = || body.split_inclusive(['\n', '\r']);
    let angle = body.trim_start().starts_with('>');
    let Some((system, _)) = lines().take(40).find_map(|line| prompt(line, angle)) else { return text.into() };
    let questions =
        || lines().filter_map(|line| prompt(line, angle).map(|(_, length)| line[length..].trim()));
    let asks = |question: &str| !question.contains(['=', '+', '^', '*']);
    let keeps_answer =
        questions().filter(|question| !question.is_empty()).count() == 1 && questions().all(asks);
    let mut out = String::with_capacity(text.len());
    blank(&mut out, &text[..text.len() - body.len()]);
    let (mut depth, mut unfinished, mut prints, mut in_output, mut after_blank) =
        (0i64, false, false, false, false);
    for line in lines() {
        let continued = ["....:", "... ", "...: ", ". "].into_iter().find(|start| line.starts_with(start));
        let asked = prompt(line, angle).map(|(_, length)| length);
        let length = asked.or(continued.map(str::len)).unwrap_or(0);
        if length > 0 {
            in_output = false;
        } else if prints && depth <= 0 && !unfinished {
            in_output |= match system {
                Prompt::Macaulay2 => after_blank || is_macaulay2_output(line),
                Prompt::Mathematica => line.starts_with("Out["),
                Prompt::Julia | Prompt::Quiet => true,
            };
        }
        let content = line[length..].trim();
        // The second half of a CRLF is no blank line.
        after_blank = if line == "\n" && out.ends_with('\r') { after_blank } else { content.is_empty() };
        if if keeps_answer { length > 0 } else { in_output } {
            blank(&mut out, line);
            continue;
        }
        blank(&mut out, &line[..length]);
        out.push_str(&line[length..]);
        if !content.is_empty() {
            let count = |brackets: [char; 3]| content.matches(brackets).count() as i64;
            let starts = depth <= 0 && !unfinished;
            depth = depth.max(0) + count(['(', '[', '{']) - count([')', ']', '}']);
            unfinished = content.ends_with([',', '+', '-', '=', '|'])
                || content.ends_with('*') && !content.contains("import");
            prints = match system {
                // Sage shows the `I` of `I = R.ideal(f); I`.
                Prompt::Quiet
                    if content
                        .rsplit_once("; ")
                        .is_some_and(|(_, last)| last.chars().all(char::is_alphanumeric)) =>
                {
                    true
                }
                Prompt::Quiet if starts => !content.split('(').next().is_some_and(|head| head.contains('=')),
                Prompt::Quiet => prints,
                _ => !content.ends_with(';'),
            };
        }
    }
    out.into()
}
