//! Reads checkpoints of format 1, which is never written.
//!
//! Its header is that of format 2. Its body is the order of the levels and literals, the order of the group, and one
//! snapshot. It has no blocks, and its group is that of the plain permutations, which is found again here.

use serde::Deserialize;
use termorder_control::Control;

use crate::Error;
use crate::plan::find_symmetries;
use crate::problem::Problem;
use crate::run::checkpoint::File;
use crate::run::{Outcome, Snapshot, Unit};
use crate::search::{Block, Count, Findings, Record};
use crate::split::Part;
use crate::tree::{ChoiceTree, Layout};
use crate::wire::{self, Number};

#[derive(Deserialize)]
struct Body {
    layout: Layout,
    group_order: Number,
    units: Vec<Unit>,
    outcomes: Vec<(Unit, StoredOutcome)>,
}

#[derive(Deserialize)]
struct StoredOutcome {
    records: Vec<u8>,
    passing: Count,
    has_failure: bool,
    is_last: bool,
    counterexample: Option<Record>,
}

/// The one block of the stored search, and how far it had come.
pub(crate) fn read(
    file: &File,
    problem: &Problem,
    control: &Control,
) -> Result<(Block, Snapshot<Findings>), Error> {
    let options = &problem.options;
    if options.failing || problem.asks_for_scalings() {
        return Err(Error::ForeignCheckpoint);
    }
    let settings = (options.goal, options.count_only, options.symmetry, options.cones, options.pruning);
    let question = (problem.stored_input(), Some(problem.question_number()), settings, &problem.measure);
    let body: Body = file.body(&wire::encode(&question))?;

    let damaged = || Error::Damaged("its search tree is not that of the input");
    let (ring, generators) = (&problem.ring, &problem.generators);
    let tree = ChoiceTree::new(ring.variable_count(), generators, control)?;
    let tree = tree.rearranged(&body.layout).ok_or_else(damaged)?;
    let symmetries = find_symmetries(problem, &tree, false, control)?;
    if Number::from(&symmetries.order) != body.group_order {
        return Err(damaged());
    }
    let block = Block::new(problem, Part::whole(ring, generators), ring.clone(), tree, symmetries, control)?;

    let outcome = |StoredOutcome { records, passing, has_failure, is_last, counterexample }| Outcome {
        records,
        tally: Findings { passing, failing: Count::default(), has_failure, is_last, counterexample },
    };
    let outcomes = body.outcomes.into_iter().map(|(unit, stored)| (unit, outcome(stored))).collect();
    Ok((block, Snapshot { units: body.units, outcomes }))
}
