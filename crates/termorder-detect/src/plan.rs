//! The plan of a search: the choices that give its paths their meaning, and that change no answer.
//!
//! They are the split into independent blocks, the order of the levels and literals of each, and its group. A
//! checkpoint stores the plan and a cluster is sent it, so the rules by which a new plan is made may change.

use serde::{Deserialize, Serialize};
use termorder_control::Control;
use termorder_poly::Ring;

use crate::problem::Problem;
use crate::ranking::class_measure::ClassMeasure;
use crate::search::Block;
use crate::split::{Part, independent_parts};
use crate::symmetry::{StoredGroup, Symmetries};
use crate::tree::{ChoiceTree, Layout, PromisingOrder};
use crate::{Error, Goal, Question, Symmetry};

/// This layout is part of format 2 of checkpoints.
#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Plan(Vec<BlockPlan>);

#[derive(Debug, PartialEq, Eq, Serialize, Deserialize)]
struct BlockPlan {
    /// The indices of the block's generators in the input.
    generators: Vec<usize>,
    layout: Layout,
    group: StoredGroup,
}

/// Whether the answer for the whole can be put together from those for independent blocks. Orbits cannot, since a
/// symmetry may exchange blocks. Nor can ranks, or a list of the classes that fail in some block or other.
fn may_split(problem: &Problem) -> bool {
    let options = &problem.options;
    let only_counts = options.count_only && options.goal == Goal::All;
    options.symmetry != Symmetry::Orbits && problem.measure.is_none() && (only_counts || !options.failing)
}

/// The blocks of a new search, the smallest first: if one has no passing class, the others are not needed.
pub(crate) fn new_blocks(problem: &Problem, control: &Control) -> Result<Vec<Block>, Error> {
    let (ring, generators, options) = (&problem.ring, &problem.generators, &problem.options);
    let mut parts = Vec::new();
    if options.tuning.splits && may_split(problem) {
        parts = independent_parts(ring, generators);
        parts.sort_by_cached_key(|part| part.generators.iter().map(|&g| generators[g].len()).sum::<usize>());
    }
    if parts.len() < 2 {
        parts = vec![Part::whole(ring, generators)];
    }
    let block = |part: Part| {
        let (ring, mut tree) = tree_of(problem, &part, control)?;
        if matches!(problem.question, Question::Groebner(_) | Question::SquarefreeGroebner(_)) {
            // The generators of low degree decide the low degrees of the ideal, where most classes fail.
            tree = tree.by_degree();
        }
        if options.goal == Goal::First && !options.failing && matches!(problem.question, Question::Sagbi(_)) {
            let order = PromisingOrder::find(&tree, control)?;
            tree.sort_literals(|a, b| order.compare(a, b));
        }
        let symmetries = find_symmetries(problem, &tree, options.scalings, control)?;
        Block::new(problem, part, ring, tree, symmetries, control)
    };
    parts.into_iter().map(block).collect()
}

/// The ring and the tree of one part of a problem.
fn tree_of(problem: &Problem, part: &Part, control: &Control) -> Result<(Ring, ChoiceTree), Error> {
    let (ring, generators) = part.restrict(&problem.ring, &problem.generators)?;
    let mut tree = ChoiceTree::new(ring.variable_count(), &generators, control)?;
    tree.extension = problem.extension.as_ref().map(|exact| exact.restrict(part, control)).transpose()?;
    Ok((ring, tree))
}

pub(crate) fn find_symmetries(
    problem: &Problem,
    tree: &ChoiceTree,
    scalings: bool,
    control: &Control,
) -> Result<Symmetries, Error> {
    if problem.options.symmetry == Symmetry::Off {
        return Ok(Symmetries::none());
    }
    let degrees = problem.measure.as_ref().and_then(ClassMeasure::degrees);
    Symmetries::find(tree, problem.symmetry_kind(scalings), problem.asks_for_scalings(), degrees, control)
}

impl Plan {
    pub(crate) fn of(blocks: &[Block]) -> Self {
        let plan = |block: &Block| BlockPlan {
            generators: block.part.generators.clone(),
            layout: block.tree.layout(),
            group: block.symmetries.stored.clone(),
        };
        Self(blocks.iter().map(plan).collect())
    }

    /// The blocks of a plan that comes from outside. Everything in it is checked against the problem.
    pub(crate) fn blocks(&self, problem: &Problem, control: &Control) -> Result<Vec<Block>, Error> {
        let damaged = || Error::Damaged("its search tree is not that of the input");
        let (ring, generators) = (&problem.ring, &problem.generators);
        let mut parts = match self.0.len() {
            1 => vec![Part::whole(ring, generators)],
            2.. if may_split(problem) => independent_parts(ring, generators),
            _ => return Err(damaged()),
        };
        if parts.len() != self.0.len() {
            return Err(damaged());
        }
        let is_expanded = problem.options.symmetry == Symmetry::Expand;
        let kind = problem.symmetry_kind(is_expanded || problem.asks_for_scalings());
        let degrees = problem.measure.as_ref().and_then(ClassMeasure::degrees);
        let block = |plan: &BlockPlan| {
            let place =
                parts.iter().position(|part| part.generators == plan.generators).ok_or_else(damaged)?;
            let part = parts.swap_remove(place);
            let (ring, tree) = tree_of(problem, &part, control)?;
            let tree = tree.rearranged(&plan.layout).ok_or_else(damaged)?;
            let symmetries = match problem.options.symmetry {
                Symmetry::Off if plan.group == StoredGroup::default() => Symmetries::none(),
                Symmetry::Off => return Err(damaged()),
                _ => Symmetries::restore(&tree, &plan.group, kind, degrees, control)?,
            };
            Block::new(problem, part, ring, tree, symmetries, control)
        };
        self.0.iter().map(block).collect()
    }
}
