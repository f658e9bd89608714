//! The answer of a detection in one sentence, which heads a table or a script.

use termorder_detect::{Goal, Question};
use termorder_poly::Natural;

use super::found::Detection;
use super::running::Search;
use crate::answer::Answer;
use crate::text::{counted, grouped};

impl Search<'_> {
    /// What the input is for a class that passes, such as `SAGBI basis`. It is `None` if no class is tested.
    pub fn kind_of_basis(&self) -> Option<&'static str> {
        match self.question {
            Question::Groebner(_) => Some("Gröbner basis"),
            Question::SquarefreeGroebner(_) => Some("squarefree Gröbner basis"),
            Question::Sagbi(_) if self.input.valuation().is_some() => Some("Khovanskii basis"),
            Question::Sagbi(_) => Some("SAGBI basis"),
            _ => None,
        }
    }

    /// What this search has `found`, in one sentence. It gives the number of all classes too, if that is cheap.
    pub fn verdict(&self, found: &Answer<Detection>) -> String {
        let (basis, goal) = (self.kind_of_basis(), self.options.goal);
        let is_part = goal == Goal::All && found.is_complete() && found.universal == Some(false);
        // The answer is there, so a stop while the total is sought only leaves the total out.
        let total = is_part.then(|| self.count_classes_cheaply()).flatten();
        let sentence = if found.failing { verdict_on_failing } else { verdict_on_passing };
        sentence(goal, basis, found, total.as_ref())
    }
}

fn verdict_on_passing(
    goal: Goal,
    basis: Option<&str>,
    found: &Answer<Detection>,
    total: Option<&Natural>,
) -> String {
    let classes = |count| counted(count, "class of term orders", "classes of term orders");
    let (count, is_one) = (&found.count, found.count == 1u32);
    let Some(basis) = basis else {
        return match (found.is_complete(), goal == Goal::First) {
            (false, _) => format!("Incomplete: found {} so far.", classes(count)),
            (true, true) => "The search stopped at the first class of term orders.".into(),
            (true, false) => format!("There {} {}.", if is_one { "is" } else { "are" }, classes(count)),
        };
    };
    match (found.is_complete(), found.universal, total) {
        (false, ..) if *count == 0u32 => {
            "Incomplete: no class has passed so far, which proves nothing.".into()
        }
        (false, ..) => format!("Incomplete: the input is a {basis} for at least {}.", classes(count)),
        (true, Some(false), _) if goal == Goal::Universal => format!("The input is not a universal {basis}."),
        (true, _, Some(total)) if *count == 0u32 => {
            format!(
                "The input is not a {basis} for any term order: 0 of {}.",
                counted(total, "class", "classes")
            )
        }
        (true, ..) if *count == 0u32 => format!("The input is not a {basis} for any term order."),
        (true, ..) if goal == Goal::First => {
            format!("The input is a {basis} for some term order; the search stopped at one class.")
        }
        (true, Some(true), _) => {
            format!("The input is a {basis} for {} of {}: it is universal.", grouped(count), classes(count))
        }
        (true, _, Some(total)) => {
            format!("The input is a {basis} for {} of {}.", grouped(count), classes(total))
        }
        (true, _, None) => format!("The input is a {basis} for {}, and not for the others.", classes(count)),
    }
}

fn verdict_on_failing(
    goal: Goal,
    basis: Option<&str>,
    found: &Answer<Detection>,
    total: Option<&Natural>,
) -> String {
    let Some(basis) = basis else { return "No class fails, since none is tested.".into() };
    let classes = |count| counted(count, "class of term orders", "classes of term orders");
    let count = &found.count;
    match (found.is_complete(), *count == 0u32, total) {
        (false, true, _) => "Incomplete: no class has failed so far, which proves nothing.".into(),
        (false, false, _) => {
            format!("Incomplete: the input is not a {basis} for at least {}.", classes(count))
        }
        (true, true, _) => format!("No class fails: the input is a universal {basis}."),
        _ if goal == Goal::First => {
            format!("The input is not a universal {basis}; the search stopped at one class that fails.")
        }
        (_, _, Some(total)) => {
            format!("The input is not a {basis} for {} of {}.", grouped(count), classes(total))
        }
        (_, _, None) => format!("The input is not a {basis} for exactly {}.", classes(count)),
    }
}
