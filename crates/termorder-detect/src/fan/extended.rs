//! A fan over an extension.
//!
//! The walk needs only the supports of each basis, and its checkpoints hold no more. The basis of a cone that is handed
//! out is computed again from its weight, which also gives its conditions.

use std::ops::ControlFlow;

use termorder_control::Control;
use termorder_extension::Conditions;
use termorder_poly::TermOrder;
use termorder_poly::extension::{ExtendedPolynomial, ExtendedSystem};

use super::atlas::exact_basis;
use super::options::{FanCone, FanGoal, FanKind, FanOptions, FanSummary};
use super::traversal::walk;
use crate::extension::ExactInput;
use crate::{Error, Question, Run, Symmetry};

/// [`fan`](crate::fan()) over an extension. `visit` gets each cone with its elements, of which the cone's own `basis` has
/// only the supports. With parameters, the fan is the same for all values that meet the conditions.
///
/// # Errors
/// As there, and if orbits with scalings are asked for.
pub fn fan_over(
    system: &ExtendedSystem,
    options: &FanOptions,
    run: Run<'_>,
    control: &Control,
    mut visit: impl FnMut(FanCone, Vec<ExtendedPolynomial>) -> ControlFlow<()>,
) -> Result<(FanSummary, Conditions), Error> {
    let (ring, generators, exact) = ExactInput::with_stand_in(system, Question::Classes, None, control)?;
    let (calculation, mut own) = (exact.calculation(control), options.clone());
    // The conditions need each orbit of cones, also where none is asked for.
    let lists_more = system.field().has_parameters() && options.goal != FanGoal::List;
    if lists_more {
        own.goal = FanGoal::List;
        if options.symmetry == Symmetry::Expand && options.kind == FanKind::Groebner {
            (own.symmetry, own.scalings) = (Symmetry::Orbits, false);
        }
    }
    let (mut failure, mut smallest) = (None, None::<(FanCone, Vec<ExtendedPolynomial>)>);
    let mut summary = walk((&ring, &generators, Some(&exact)), &own, run, control, |mut cone| {
        let order = TermOrder::weight(cone.weight.iter().cloned());
        let mut basis = match exact_basis(&exact, &calculation, options.kind, &order) {
            Ok((basis, _)) => basis,
            Err(error) => {
                failure = Some(error);
                return ControlFlow::Break(());
            }
        };
        basis.iter().flat_map(ExtendedPolynomial::coefficients).for_each(|c| calculation.require_nonzero(c));
        let lead =
            |f: &ExtendedPolynomial| f.support().leading_exponents(&order).unwrap_or_default().to_vec();
        basis.sort_by(|f, g| order.compare(&lead(f), &lead(g)));
        cone.orbit_size = if options.symmetry == Symmetry::Orbits { cone.orbit_size } else { 1 };
        if !lists_more || cone.basis.is_none() {
            return visit(cone, basis);
        } else if options.goal == FanGoal::Smallest
            && smallest.as_ref().is_none_or(|s| basis.len() < s.1.len())
        {
            smallest = Some((cone, basis));
        }
        ControlFlow::Continue(())
    })?;
    if let Some(error) = failure {
        (summary.stopped, summary.complete) = (Some(error.stopped().ok_or(error)?), false);
    }
    if let Some((cone, basis)) = smallest {
        let _ = visit(cone, basis);
    }
    summary.universal_size = summary.universal_size.filter(|_| !lists_more);
    Ok((summary, calculation.into_conditions()))
}
