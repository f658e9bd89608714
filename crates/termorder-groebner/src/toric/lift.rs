//! Project and lift (Hemmecke and Malkin), along a flag of faces.
//!
//! With all variables inverted there is nothing to generate. Suppose that some moves generate the ideal
//! once the pivot of a step is inverted. A reverse lexicographic Gröbner basis of them with the pivot
//! cheapest is saturated with respect to it, so it generates the ideal of the step before. Elimination keeps
//! every basis but the last small, and the last starts with all its quadrics and cubics in place.

use termorder_poly::Control;

use super::arrange::{Arrangement, arrange};
use super::completion::{Completion, Order, Task};
use super::easy_columns::Core;
use super::localize::{Step, descend};
use super::mask::{Mask, with_width};
use super::moves::Moves;
use super::ray::{add_positive_move, lattice_basis};
use crate::thresholds::{MOST_TORIC_RESTARTS, SMALL_TORIC_BASIS};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Want {
    /// Minimal generators.
    Generators,
    /// A minimal Gröbner basis for some order, with each lead positive.
    GroebnerBasis,
}

/// Moves for the toric ideal of `core`, whose columns are permuted on the way.
pub(super) fn solve(core: &mut Core, want: Want, control: &Control) -> Result<Moves> {
    if core.columns.len() < 2 {
        return Ok(Moves::default());
    }
    with_width!(core.columns.len(), W => match project_and_lift::<W>(core, want, 0, control) {
        Err(error) if error == Error::EXPONENT_OVERFLOW => saturate::<W>(core, want, control),
        result => result,
    })
}

/// If the last basis outgrows its quadrics and cubics by far, this starts again with a thorough search for
/// the order of the variables.
fn project_and_lift<const W: usize>(
    core: &mut Core,
    want: Want,
    restarts: usize,
    control: &Control,
) -> Result<Moves> {
    let count = core.columns.len();
    let Arrangement { tableau, quadrics, cubics } = arrange::<W>(core, restarts, control)?;
    let quadrics = quadrics.moves();
    let mut known = quadrics.clone();
    if let Some(cubics) = &cubics {
        known.append(&cubics.generators);
    }
    let steps = descend::<W>(tableau, count, &known, control)?;

    let mut completion = Completion::new(core.degrees(), control);
    let mut generators = Moves::default();
    let mut face = steps.iter().fold(Mask::EMPTY, |face, step| face | step.ray.members);
    for (index, step) in steps.iter().enumerate().rev() {
        generators.append(&step.eliminations);
        let others = step.ray.members.without(step.ray.pivot);
        if !others.is_empty() {
            let mut relations = lattice_basis(&core.columns, face, control)?;
            add_positive_move(&mut relations, others, &mut completion.work, control)?;
            generators.append(&relations);
        }
        face = face - step.ray.members;
        if index > 0 && generators.mention(step.ray.pivot) {
            let mut inputs = steps[index - 1].hints.clone();
            inputs.append(&generators);
            completion.start(task(step));
            completion.run(&inputs)?;
            generators = completion.generators();
        }
    }

    let last = task(&steps[0]);
    let begin = |completion: &mut Completion<'_, W>| {
        if !core.is_standard_graded {
            return Ok(());
        }
        completion.know_degree(if cubics.is_some() { 3 } else { 2 });
        completion.seed(&quadrics, 2, true)?;
        cubics.iter().try_for_each(|cubics| {
            completion.seed(&cubics.generators, 3, true)?;
            completion.seed(&cubics.others, 3, false)
        })
    };
    if !core.is_standard_graded {
        generators.append(&known);
    }
    completion.start(last);
    begin(&mut completion)?;
    // The search goes by the quadrics, so it needs many of them.
    let can_improve =
        restarts < MOST_TORIC_RESTARTS && core.is_standard_graded && quadrics.len() >= 2 * count;
    if let Some(cubics) = cubics.as_ref().filter(|_| can_improve) {
        completion.most_elements =
            (3 * (quadrics.len() + cubics.len())).max(SMALL_TORIC_BASIS) * (4 + restarts) / 4;
    }
    completion.run(&generators)?;
    if completion.gave_up() {
        return project_and_lift::<W>(core, want, restarts + 1, control);
    }
    completion.most_elements = usize::MAX;
    finish(&mut completion, last, want, begin)
}

fn task<'a, const W: usize>(step: &Step<W>) -> Task<'a, W> {
    let cancellable = step.variables - step.ray.members;
    Task { variables: step.variables, cancellable, order: Order::Pivot(step.ray.pivot) }
}

/// Reads the answer off a finished Gröbner basis of the whole ideal. If an element fell, the generators
/// are made minimal by a second pass degree by degree, in which none can fall.
fn finish<'a, const W: usize>(
    completion: &mut Completion<'a, W>,
    task: Task<'a, W>,
    want: Want,
    begin: impl Fn(&mut Completion<'a, W>) -> Result<()>,
) -> Result<Moves> {
    if want == Want::GroebnerBasis {
        return Ok(completion.minimal_basis());
    }
    let generators = completion.generators();
    if !completion.has_fallen {
        return Ok(generators);
    }
    completion.start(Task { cancellable: task.variables, ..task });
    completion.truncate_after(&generators);
    begin(completion)?;
    completion.run(&generators)?;
    Ok(completion.generators())
}

/// Saturates a reduced lattice basis by each variable in turn (Hoşten and Sturmfels). It is slower than
/// lifting, but forms no determinants, so it serves when those overflow.
pub(super) fn saturate<const W: usize>(core: &Core, want: Want, control: &Control) -> Result<Moves> {
    let variables = Mask::<W>::below(core.columns.len());
    let mut generators = lattice_basis(&core.columns, variables, control)?;
    let mut completion = Completion::new(core.degrees(), control);
    let mut task = Task { variables, cancellable: Mask::EMPTY, order: Order::Pivot(0) };
    for pivot in variables.iter() {
        task.order = Order::Pivot(pivot);
        completion.start(task);
        completion.run(&generators)?;
        generators = completion.minimal_basis();
    }
    finish(&mut completion, task, want, |_| Ok(()))
}
