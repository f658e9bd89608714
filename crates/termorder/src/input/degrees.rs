//! The degrees of the variables, where the text states them.

use super::polynomials::Input;
use crate::context::Context;
use crate::message::Message;
use crate::text::joined;

/// The degrees that the text states, if they are one row that `fits` the question. A note says which holds.
pub(crate) fn stated_degrees(
    input: &Input,
    context: &Context,
    fits: impl FnOnce(&[u64]) -> bool,
) -> Option<Vec<u64>> {
    let (degrees, note) = match input.stated().grading.as_slice() {
        [] => return None,
        [row] => {
            let degrees: Option<Vec<u64>> = row.iter().map(|degree| u64::try_from(degree).ok()).collect();
            let row = joined(row, ",");
            match degrees.filter(|degrees| fits(degrees)) {
                None => {
                    (None, format!("the degrees {row} of the text do not fit this input, and are not used"))
                }
                degrees => (degrees, format!("the variables have the degrees {row}, as the text states")),
            }
        }
        _ => (None, "the text states a multigrading, which is not used".into()),
    };
    context.note(Message::from(note).then("; ").option("grading").then(" gives other degrees"));
    degrees
}

/// Whether generators of these degrees span a weighted projective space. Constants play no part.
pub(crate) fn are_unequal(degrees: &[u64]) -> bool {
    let mut positive = degrees.iter().filter(|&&degree| degree > 0);
    positive.next().is_some_and(|first| positive.any(|degree| degree != first))
}
