//! After "no order works": what fails most often, and the generator that would be added.

use std::time::Duration;

use termorder::{Context, Input, MissingElement, Origin};

/// The remark is no part of the answer, so it is given up if it should ever take this long.
const PATIENCE: Duration = Duration::from_secs(5);

/// The lines that show the element that is missing most often; none if it is not found with little work.
pub(crate) fn remarks(is_sagbi: bool, input: &Input, context: &Context) -> Vec<String> {
    let context =
        context.clone().with_control(context.control().child()).with_time_limit(PATIENCE).with_notes(|_| {});
    let find = if is_sagbi { termorder::missing_from_sagbi } else { termorder::missing_from_gb };
    let Ok(Some(MissingElement { element, weight, origin, failing, classes, is_sample, .. })) =
        find(input, &context)
    else {
        return Vec::new();
    };
    let scope = match (failing == classes, is_sample) {
        (true, false) => "every class".into(),
        (false, false) => format!("{failing} of the {classes} classes"),
        (_, true) => format!("{failing} of {classes} classes drawn at random"),
    };
    let (subject, cause) = match origin {
        Origin::Pair([first, second]) => {
            ("ideal", format!("the S-polynomial of generators {} and {}", first + 1, second + 1))
        }
        Origin::Relation(relation) => {
            ("algebra", format!("the relation {relation} (y1, y2, ... are the generators)"))
        }
        _ => return Vec::new(),
    };
    vec![
        format!(
            "The commonest failure found, in {scope}, is that the leading monomials miss this element of the {subject}:"
        ),
        format!("  {element}"),
        format!("For the weight {weight} it would be added as the remainder of {cause}."),
    ]
}
