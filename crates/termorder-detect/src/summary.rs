//! The summary of a run, from what was found in each block.

use termorder_control::{Control, Stopped};
use termorder_poly::Natural;

use crate::detection::Detection;
use crate::listing::joint_class;
use crate::run::Ending;
use crate::search::{Count, Findings};
use crate::{Class, Error, Question, Summary};

/// The classes of the whole that are known to pass, and those known to fail. A class passes if it does in each block,
/// so those numbers multiply, and so do the numbers of all known classes. A block has at least one class.
fn counts(blocks: usize, totals: &[Findings]) -> (Count, Count) {
    let one = || Count { classes: Natural::from(1u32), orbits: 1 };
    let (mut passing, mut failing) = (one(), Count::default());
    for total in totals {
        let known = Count {
            classes: (&total.passing.classes + &total.failing.classes).max(one().classes),
            orbits: total.passing.orbits.saturating_add(total.failing.orbits).max(1),
        };
        failing = product(&failing, &known);
        let newly_failing = product(&passing, &total.failing);
        failing.add(&newly_failing.classes, newly_failing.orbits);
        passing = product(&passing, &total.passing);
    }
    (if totals.len() == blocks { passing } else { Count::default() }, failing)
}

fn product(a: &Count, b: &Count) -> Count {
    Count { classes: &a.classes * &b.classes, orbits: a.orbits.saturating_mul(b.orbits) }
}

/// The counterexample of the last block that was searched, together with the first class of each other block.
fn counterexample(detection: &Detection, totals: &[Findings]) -> Result<Option<Class>, Error> {
    let Some(failing) = totals.last().and_then(|total| total.counterexample.as_ref()) else {
        return Ok(None);
    };
    let blocks = detection.blocks.iter().enumerate();
    let records = blocks.map(|(index, block)| {
        if index + 1 == totals.len() { Ok(failing.clone()) } else { block.first_class(&Control::new()) }
    });
    Ok(Some(joint_class(detection, &records.collect::<Result<Vec<_>, _>>()?)))
}

/// `reported` counts what the caller has been shown, which is all that a list claims to have found.
pub(crate) fn summary(
    detection: &Detection,
    ending: &Ending<Findings>,
    reported: Count,
) -> Result<Summary, Error> {
    let (options, totals) = (&detection.problem.options, &ending.totals);
    let (passing, failing) = counts(detection.blocks.len(), totals);
    let refuted = ending.stopped.map(|_| failing.classes.clone());
    let found = match (options.count_only, options.failing) {
        (false, _) => reported,
        (true, false) => passing,
        (true, true) => failing,
    };
    let has_seen_all = ending.complete && totals.iter().all(|total| !total.is_last);
    let all_pass = has_seen_all || detection.problem.question == Question::Classes;
    Ok(Summary {
        count: found.classes,
        orbits: found.orbits,
        universal: if totals.iter().any(|total| total.has_failure) {
            Some(false)
        } else {
            all_pass.then_some(true)
        },
        complete: ending.complete,
        stopped: ending.stopped,
        counterexample: counterexample(detection, totals)?,
        group_order: detection.group_order(),
        refuted,
    })
}

/// The summary of a run that was stopped while it read its checkpoint.
pub(crate) fn stopped_at_start(detection: &Detection, stopped: Stopped) -> Result<Summary, Error> {
    summary(
        detection,
        &Ending { totals: Vec::new(), complete: false, stopped: Some(stopped) },
        Count::default(),
    )
}
