//! Checks the steps of one subtree.

use std::collections::HashSet;

use termorder_poly::{Control, Natural};

use super::block::{Block, check_empty};
use super::format::Step;
use super::lemmas::{Fact, check_passes};
use crate::class::CheckedClass;
use crate::error::{Error, rejected, require};

/// What a subtree leaves to the checker of the whole block.
#[derive(Default)]
pub(super) struct Walk {
    /// The nodes that are left for later frames.
    pub later: Vec<Vec<u32>>,
    /// For each class that passes, the least vertex in its orbit and the size of that orbit.
    pub orbits: Vec<(Vec<u64>, Natural)>,
    pub has_refutation: bool,
}

/// Checks that `steps` cover the whole subtree of the node `start`, and nothing else.
pub(super) fn walk(
    block: &Block,
    facts: &[Fact],
    start: &[u32],
    steps: &[Step],
    control: &Control,
) -> Result<Walk, Error> {
    let choices = |level: usize| block.choices.get(level).map_or(0, Vec::len) as u32;
    require(start.iter().enumerate().all(|(level, &place)| place < choices(level)), "there is no such node")?;
    let (mut walk, mut path, mut steps) = (Walk::default(), start.to_vec(), steps.iter());
    loop {
        control.check()?;
        let step = steps.next().ok_or_else(|| rejected("a branch is missing"))?;
        walk.check(block, facts, &path, step, control)
            .map_err(|error| error.about(format!("node {path:?}")))?;
        if *step == Step::Split {
            path.push(0);
            continue;
        }
        // Go on to the next sibling, or to that of the nearest ancestor that has one.
        loop {
            if path.len() == start.len() {
                require(steps.next().is_none(), "there are steps after the last branch")?;
                return Ok(walk);
            }
            let place = path.pop().expect("the path is longer than its start") + 1;
            if place < choices(path.len()) {
                path.push(place);
                break;
            }
        }
    }
}

impl Walk {
    fn check(
        &mut self,
        block: &Block,
        facts: &[Fact],
        path: &[u32],
        step: &Step,
        control: &Control,
    ) -> Result<(), Error> {
        let fact = |number: usize| facts.get(number).ok_or_else(|| rejected("there is no such lemma"));
        match step {
            Step::Split => require(
                block.choices.get(path.len()).is_some_and(|c| !c.is_empty()),
                "there is nothing to split",
            )?,
            Step::Later => self.later.push(path.to_vec()),
            Step::Empty(rows) => {
                let leading_term = |level: usize| Some(block.choices.get(level)?[*path.get(level)? as usize]);
                check_empty(&block.input.generators, rows, leading_term)?;
            }
            Step::Mirror(images) => check_mirror(block, path, images)?,
            Step::Refuted(number) => {
                fact(*number)?.check_refutes(block, path, control)?;
                self.has_refutation = true;
            }
            Step::Passes(weight, relations) => {
                let class = self.count(block, path, weight, control)?;
                check_passes(block, &class, relations, facts, control)?;
            }
            Step::PassesLike(weight, model, like) => {
                self.count(block, path, weight, control)?;
                fact(*model)?.check_like(block, &block.leads(path), like, control)?;
            }
        }
        Ok(())
    }

    /// Checks that `weight` lies in the class of `path`, and notes the orbit of that class.
    fn count<'a>(
        &mut self,
        block: &'a Block,
        path: &[u32],
        weight: &[String],
        control: &Control,
    ) -> Result<CheckedClass<'a>, Error> {
        let class = CheckedClass::at_weight(&block.input, weight, control)?;
        require(
            class.leads.iter().flatten().copied().eq(block.leads(path)),
            "the weight gives other leading monomials",
        )?;
        self.orbits.push(block.group.orbit(class.vertex(), control)?);
        Ok(class)
    }
}

/// Checks that an element of the group maps to choices on `path` those of a path that first agrees with it and is then
/// earlier. The inverse element takes each class below `path` to one below that earlier path.
fn check_mirror(block: &Block, path: &[u32], images: &[usize]) -> Result<(), Error> {
    let element =
        block.group.element(images).ok_or_else(|| rejected("the permutation is not in the group"))?;
    let points =
        || block.first_points.iter().zip(path).map(|(&first, &place)| (first, first + place as usize));
    let chosen: HashSet<usize> = points().map(|(_, point)| point).collect();
    for (first, point) in points() {
        if (first..point).any(|earlier| chosen.contains(&element[earlier])) {
            return Ok(());
        }
        if !chosen.contains(&element[point]) {
            break;
        }
    }
    Err(rejected("the symmetry does not take the branch to an earlier one"))
}
