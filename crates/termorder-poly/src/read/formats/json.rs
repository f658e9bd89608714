//! The JSON that `groebner`, `complete` and `relations` print, so that the next command can read it.

use std::ops::Range;

use super::frame::Frame;
use crate::Field;
use crate::extension::AnyField;
use crate::read::dialect::Dialect;
use crate::read::error::{Fault, Reading};

/// The name of each field of an object, and where its value is. There are none if the text is no object.
fn fields(text: &str) -> Vec<(&str, Range<usize>)> {
    let (mut fields, mut depth, mut string, mut name) = (Vec::new(), 0, None, "");
    let (mut value, mut is_escaped) = (None, false);
    for (at, byte) in text.bytes().enumerate() {
        match (string, byte) {
            (Some(start), b'"') if !is_escaped => {
                name = if value.is_none() { &text[start..at] } else { name };
                string = None;
            }
            (Some(_), _) => is_escaped = byte == b'\\' && !is_escaped,
            (None, b'"') => string = Some(at + 1),
            (None, b':') if depth == 1 => value = Some(at + 1),
            (None, b',' | b'}') if depth == 1 => {
                fields.extend(value.take().map(|start| (name, start..at)));
                if byte == b'}' {
                    return if text[at + 1..].trim().is_empty() { fields } else { Vec::new() };
                }
            }
            (None, b'{' | b'[') => depth += 1,
            (None, b'}' | b']') => depth -= 1,
            _ => {}
        }
    }
    Vec::new()
}

/// The frame of the text, if it is a JSON object.
pub(crate) fn frame(text: &str, read_field: &dyn Fn(&str) -> Reading<AnyField>) -> Reading<Option<Frame>> {
    let inside = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').strip_prefix('{');
    let after_key = inside.and_then(|inside| inside.trim_start().strip_prefix('"')?.split_once('"'));
    if !after_key.is_some_and(|(_, rest)| rest.trim_start().starts_with(':')) {
        return Ok(None);
    }
    let fields = fields(text);
    let range = |name: &str| fields.iter().find(|(key, _)| *key == name).map(|(_, range)| range.clone());
    let value = |name: &str| range(name).map(|range| text[range].trim());
    let strings =
        |name: &str| Some(value(name)?.split('"').skip(1).step_by(2).map(str::to_owned).collect::<Vec<_>>());
    let refusal = || {
        Fault::new(0, "this JSON has no `basis` or `relations` with their ring")
            .way_out("give what `groebner`, `complete` or `relations` print, or a list of polynomials")
    };
    let (key, body) =
        ["basis", "relations"].into_iter().find_map(|key| Some((key, range(key)?))).ok_or_else(refusal)?;
    let numbered = || Some((1..=strings("generators")?.len()).map(|i| format!("y{i}")).collect());
    let names =
        if key == "basis" { strings("variables") } else { strings("relation_variables").or_else(numbered) };
    let characteristic = value("characteristic").and_then(|number| number.parse().ok());
    let (Some(names), Some(characteristic), true) =
        (names, characteristic, text[body.clone()].trim().starts_with('['))
    else {
        return Err(refusal());
    };
    let field = match value("field") {
        Some(name) => read_field(name.trim_matches('"')).map_err(|fault| fault.moved_to(0)),
        None => Field::new(characteristic).map(Into::into).map_err(|error| Fault::new(0, error.to_string())),
    };
    let note = (value("complete") == Some("false"))
        .then(|| format!("the `{key}` is of a computation that did not finish"));
    Ok(Some(Frame { ring: Some((field, names)), note, ..Frame::new(body, Dialect::Plain) }))
}
