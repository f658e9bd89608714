//! The traversal of a fan as a search that runs on threads, from a checkpoint, or on a cluster.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::Instant;

use rustc_hash::FxHashSet;
use termorder_control::Control;
use termorder_poly::{Exponent, Natural, Polynomial, Ring, TermOrder};

use super::atlas::Atlas;
use super::cone::Cone;
use super::exploration::Exploration;
use super::frames::sorted_exponents;
use super::options::{FanCone, FanGoal, FanKind, FanOptions, FanSummary};
use super::reverse_search::{self, Path};
use super::tally::{Census, Record};
use crate::extension::{ExactInput, sent_system};
use crate::problem::StoredInput;
use crate::run::checkpoint::File;
use crate::run::{Budget, Identity, Report, Unit, Work, drive};
use crate::symmetry::{Cosets, StoredGroup, Symmetries, SymmetryKind};
use crate::tree::ChoiceTree;
use crate::{Error, Question, Run, Symmetry, wire};

/// The briefing of a fan begins with this. That of a detection cannot, as no encoded integer begins with 255.
pub(crate) const BRIEFING_MARK: &[u8] = b"\xff fan";

/// A cone may keep a frame for each element of the group. So this is the largest group for orbits that were asked
/// for, and that is the largest one that only serves to save work.
const LARGEST_GROUP: u64 = 1 << 19;
const LARGEST_SPARE_GROUP: u64 = 1 << 13;

/// The group that was found, and the largest order of the subgroup in use. It is part of format 2 of checkpoints.
type Plan = (StoredGroup, u64);

/// A ring and its generators, and the true input if those are only a stand-in for one over an extension.
type Given<'a> = (&'a Ring, &'a [Polynomial], Option<&'a Arc<ExactInput>>);

pub(crate) struct Traversal {
    atlas: Atlas,
    root: Arc<Cone>,
    plan: Plan,
    /// The order of the group that was found, if all of it is used.
    whole_order: Option<Natural>,
}

/// The state of one thread. A traversal uses only one of the two walks.
#[derive(Default)]
pub(crate) struct Walker {
    path: Path,
    exploration: Exploration,
}

/// The question as checkpoints state it: the input, and a line for each setting that is not at its default.
fn statement((ring, generators, exact): Given, options: &FanOptions) -> Vec<u8> {
    let switches = [
        (options.goal == FanGoal::Count, "count"),
        (options.goal == FanGoal::Smallest, "smallest"),
        (options.symmetry == Symmetry::Off, "no symmetry"),
        (options.symmetry == Symmetry::Orbits, "orbits"),
        (options.symmetry == Symmetry::Orbits && options.scalings, "scalings"),
        (options.cones, "cones"),
        (options.squarefree, "squarefree"),
    ];
    let mut lines = vec![match options.kind {
        FanKind::Groebner => "fan gb".to_owned(),
        FanKind::Sagbi(limit) => format!("fan sagbi up to {limit}"),
    }];
    lines.extend(switches.into_iter().filter(|(is_set, _)| *is_set).map(|(_, name)| name.to_owned()));
    lines.extend(exact.map(|exact| exact.text()));
    wire::encode(&(StoredInput::new(ring, generators), lines.join("\n").into_bytes()))
}

impl Traversal {
    fn new(
        (ring, generators, exact): Given,
        options: &FanOptions,
        plan: Option<Plan>,
        control: &Control,
    ) -> Result<Self, Error> {
        ring.check(generators)?;
        let (variables, wants_orbits) = (ring.variable_count(), options.symmetry == Symmetry::Orbits);
        let lists_nothing = options.goal != FanGoal::List && options.kind == FanKind::Groebner;
        let mut symmetries = Symmetries::none();
        if wants_orbits || options.symmetry == Symmetry::Expand && lists_nothing {
            let mut tree = ChoiceTree::new(variables, generators, control)?;
            tree.extension = exact.cloned();
            if exact.is_some() && wants_orbits && options.scalings {
                return Err(Error::ScalingsOverExtension);
            }
            let may_scale = exact.is_none() && (options.scalings || !wants_orbits);
            let kind = if may_scale { SymmetryKind::Scalings } else { SymmetryKind::Permutations };
            symmetries = match &plan {
                Some((stored, _)) => Symmetries::restore(&tree, stored, kind, None, control)?,
                None => Symmetries::find(&tree, kind, wants_orbits, None, control)?,
            };
        }
        let usual_limit = if wants_orbits { LARGEST_GROUP } else { LARGEST_SPARE_GROUP };
        let limit = plan.map_or(usual_limit, |(_, limit)| limit.min(LARGEST_GROUP));
        let (permutations, order) = symmetries.of_used_variables();
        let mut group = Cosets::new(permutations, &order, variables, control)?;
        group.shrink(limit);
        let mut atlas = Atlas::new(ring, generators, options, group, control)?;
        atlas.extension = exact.cloned();
        let root = match atlas.is_fan() {
            true => reverse_search::root(&atlas, control)?,
            false => atlas.cone(atlas.basis_at(&TermOrder::grevlex(), control)?, control)?,
        };
        let whole_order = (order <= limit).then_some(symmetries.order);
        Ok(Self { atlas, root: Arc::new(root), plan: (symmetries.stored, limit), whole_order })
    }

    /// The traversal that a briefing describes after its [`BRIEFING_MARK`].
    pub(crate) fn briefed(briefing: &[u8], control: &Control) -> Result<Self, Error> {
        let (input, options, plan, text): (StoredInput, FanOptions, Plan, Option<Vec<u8>>) =
            wire::decode(briefing)?;
        let (ring, generators) = input.restore()?;
        let exact = text
            .map(|text| ExactInput::with_stand_in(&sent_system(&text)?, Question::Classes, None, control));
        Self::new(
            (&ring, &generators, exact.transpose()?.map(|(_, _, exact)| exact).as_ref()),
            &options,
            Some(plan),
            control,
        )
    }

    fn cone(&self, record: Record) -> Result<FanCone, Error> {
        let exact = |row: Vec<i32>| row.into_iter().map(Into::into).collect();
        let has_orbits = self.atlas.options.symmetry == Symmetry::Orbits;
        Ok(FanCone {
            weight: record.weight.iter().map(Into::into).collect(),
            basis: record.basis.map(|basis| basis.restore()).transpose()?.map(|(_, basis)| basis),
            orbit_size: if has_orbits { record.orbit_size } else { 1 },
            facets: record.facets.map(|rows| rows.into_iter().map(exact).collect()),
        })
    }

    /// Adds the support of `f` and its images to `union`. No other element of the ideal or algebra has the support of
    /// an element of a reduced basis, but for its multiples. So no coefficient needs to be mapped.
    fn add_supports(&self, f: &Polynomial, union: &mut FxHashSet<Vec<Exponent>>) {
        let exponents: Vec<_> = f.terms().flat_map(|(exponents, _)| exponents).copied().collect();
        let identity: Vec<u32> = (0..f.variable_count() as u32).collect();
        let mut waiting =
            vec![if identity.is_empty() { exponents } else { sorted_exponents(&identity, &exponents) }];
        while let Some(support) = waiting.pop() {
            if !union.contains(&support) {
                waiting.extend(self.atlas.group.generators.iter().map(|g| sorted_exponents(g, &support)));
                union.insert(support);
            }
        }
    }
}

impl Identity for Traversal {
    fn question(&self) -> Vec<u8> {
        statement(
            (&self.atlas.ring, &self.atlas.generators, self.atlas.extension.as_ref()),
            &self.atlas.options,
        )
    }

    fn plan(&self) -> Vec<u8> {
        wire::encode(&self.plan)
    }

    fn briefing(&self) -> Vec<u8> {
        let input = StoredInput::new(&self.atlas.ring, &self.atlas.generators);
        let text = self.atlas.extension.as_ref().map(|exact| exact.text().into_bytes());
        [BRIEFING_MARK, &wire::encode(&(input, &self.atlas.options, &self.plan, text))].concat()
    }
}

impl Work for Traversal {
    type Tally = Census;
    type Record = Record;
    type Worker = Walker;

    fn root(&self) -> Unit {
        vec![0]
    }

    fn worker(&self) -> Walker {
        Walker::default()
    }

    fn run(&self, walker: &mut Walker, unit: &[u32], budget: Budget, control: &Control) -> Report<Census> {
        let (started, mut steps) = (Instant::now(), 0);
        let is_spent = || {
            steps += 1;
            match budget {
                Budget::Time(time) => started.elapsed() >= time,
                Budget::Nodes(nodes) => steps >= nodes,
            }
        };
        let mut report = Report { rest: vec![unit.to_vec()], ..Report::default() };
        let (outcome, rest) = (&mut report.outcome, &mut report.rest);
        report.error = match self.atlas.is_fan() {
            true => walker.path.run(&self.atlas, &self.root, is_spent, outcome, rest, control).err(),
            false => walker.exploration.run(&self.atlas, &self.root, outcome, rest, control).err(),
        };
        Report { nodes: steps, ..report }
    }

    /// The exploration of overlapping cones remembers what it has seen.
    fn can_be_sampled(&self) -> bool {
        self.atlas.is_fan()
    }

    fn is_ordered(&self) -> bool {
        self.atlas.options.goal != FanGoal::Count || self.atlas.options.kind != FanKind::Groebner
    }

    fn settles_the_run(&self, _: &Census) -> bool {
        false
    }

    fn describe(&self, total: &Census) -> String {
        format!("{} cones so far", total.cones.saturating_add(total.unfinished))
    }

    fn accepts_unit(&self, unit: &[u32]) -> bool {
        if self.atlas.is_fan() { matches!(unit, [0] | [1, _, ..]) } else { unit.len() == 1 }
    }

    fn accepts_record(&self, record: &Record) -> bool {
        let (ring, variables) = (&self.atlas.ring, self.atlas.ring.variable_count());
        record.weight.len() == variables
            && record.facets.iter().flatten().all(|row| row.len() == variables)
            && record.basis.iter().all(|basis| basis.restore().is_ok_and(|(own, _)| own == *ring))
    }

    fn accepts_tally(&self, tally: &Census) -> bool {
        tally.smallest.iter().all(|record| self.accepts_record(record))
    }
}

/// Traverses the Gröbner fan or the SAGBI fan of `generators`, and calls `visit` with its cones until that breaks.
///
/// It uses the current rayon pool, and the cones and their order are the same for any number of threads. They are not
/// kept in memory, except in a run that saves checkpoints and in the SAGBI fan of generators that are not homogeneous.
///
/// ```
/// use std::ops::ControlFlow;
/// use termorder_detect::{Control, Field, Ring, Run, fan};
///
/// let ring = Ring::new(Field::RATIONALS, ["x", "y"])?;
/// let ideal = [ring.parse("x^2 + y^2 - 1")?, ring.parse("2*x*y - 1")?];
/// let found = fan(&ring, &ideal, &Default::default(), Run::default(), &Control::new(), |cone| {
///     println!("{:?}", cone.weight);
///     ControlFlow::Continue(())
/// })?;
/// assert_eq!((found.count, found.sizes), (4, Some((2, 3))));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the generators are not in `ring`, an exponent passes its limit, a checkpoint is refused or cannot be saved, or
/// the cluster fails. A stop is an error only before the first cone is known.
pub fn fan(
    ring: &Ring,
    generators: &[Polynomial],
    options: &FanOptions,
    run: Run<'_>,
    control: &Control,
    visit: impl FnMut(FanCone) -> ControlFlow<()>,
) -> Result<FanSummary, Error> {
    walk((ring, generators, None), options, run, control, visit)
}

pub(super) fn walk(
    given: Given,
    options: &FanOptions,
    run: Run<'_>,
    control: &Control,
    mut visit: impl FnMut(FanCone) -> ControlFlow<()>,
) -> Result<FanSummary, Error> {
    let question = statement(given, options);
    let (plan, saved) = run.resume.map(|bytes| File::open(bytes)?.body(&question)).transpose()?.unzip();
    let traversal = Traversal::new(given, options, plan, control)?;
    let (mut union, mut listed) = (FxHashSet::default(), (0, 0));
    let mut sink = |_, record, _: &Control| {
        let cone = traversal.cone(record)?;
        if let Some(basis) = &cone.basis {
            basis.iter().for_each(|f| traversal.add_supports(f, &mut union));
            listed = (cone.orbit_size.saturating_add(listed.0), listed.1 + 1);
        }
        Ok(visit(cone))
    };
    let stages = std::slice::from_ref(&traversal);
    let mut ending = drive(&traversal, stages, saved.unwrap_or_default(), run, control, &mut sink)?;
    let total = ending.totals.pop().expect("the one stage was begun");
    if let Some(record) = total.smallest {
        let _ = visit(traversal.cone(record)?);
    }
    let is_list = options.goal == FanGoal::List;
    let (count, orbits) = if is_list { listed } else { (total.cones, total.orbits) };
    Ok(FanSummary {
        count,
        orbits,
        unfinished: total.unfinished,
        sizes: total.sizes,
        universal_size: is_list.then_some(union.len()),
        is_whole_group: traversal.whole_order.is_some(),
        group_order: traversal.whole_order.unwrap_or_else(|| traversal.atlas.group.order().into()),
        complete: ending.complete,
        stopped: ending.stopped,
    })
}
