//! The values of the parameters for which the answer of a search holds.
//!
//! The classes stay the same while no denominator vanishes, and no coefficient of a term that can lead. If some class
//! passes, so do all verdicts ([`crate::extension`]). Otherwise each refutation needs one coefficient of its remainder.
//! Those come from a second search, which is exact and runs on one thread, so that they are the same in each run.

use std::sync::{Arc, Mutex};

use termorder_control::Control;
use termorder_extension::Conditions;
use termorder_poly::extension::ExtendedSystem;

use crate::extension::ExactInput;
use crate::plan::new_blocks;
use crate::problem::Problem;
use crate::run::{Budget, Work, lock};
use crate::tree::leading_candidates;
use crate::{Error, Goal, Options, Summary, Symmetry, Tuning};

/// The conditions under which `system` keeps its classes of term orders, and their leading monomials.
fn class_conditions(system: &ExtendedSystem, control: &Control) -> Result<Conditions, Error> {
    let (field, mut conditions) = (system.field(), Conditions::default());
    let varies = |f: &&termorder_poly::extension::ExtendedPolynomial| f.over_prime_field().is_none();
    for f in system.polynomials().iter().filter(|_| field.has_parameters()).filter(varies) {
        f.coefficients().iter().for_each(|c| conditions.require_defined(field, c));
        for term in leading_candidates(f.support(), control)? {
            conditions.require_nonzero(field, &f.coefficients()[term]);
        }
    }
    Ok(conditions)
}

/// The conditions under which the `summary` of a search, and the classes that it has listed, are right.
pub(crate) fn search_conditions(
    problem: &Problem,
    summary: &Summary,
    control: &Control,
) -> Result<Conditions, Error> {
    let Some(system) = problem.extension.as_ref().map(|exact| &exact.system) else {
        return Ok(Conditions::default());
    };
    let (of_classes, options) = (class_conditions(system, control)?, &problem.options);
    let has_passed = summary.universal == Some(true) || summary.count > 0u32 && !options.failing;
    if has_passed || !system.field().has_parameters() {
        return Ok(of_classes);
    }
    let shared = Arc::new(Mutex::new(of_classes));
    let (ring, generators, exact) =
        ExactInput::with_stand_in(system, problem.question, Some(shared.clone()), control)?;
    if let Some(class) = &summary.counterexample {
        return exact.verdict(&class.weight, control).map(|_| lock(&shared).clone());
    }
    let settings = Options {
        goal: Goal::First,
        count_only: true,
        symmetry: Symmetry::Expand,
        tuning: Tuning { splits: true, table_after: Tuning::default().table_after, ..Tuning::NEVER },
        ..Options::default()
    };
    let second = Problem {
        extension: Some(exact),
        ..Problem::new(&ring, &generators, problem.question, &settings, None)?
    };
    for block in new_blocks(&second, control)? {
        let before = lock(&shared).clone();
        let report = block.run(&mut block.worker(), &block.root(), Budget::Nodes(u64::MAX), control);
        report.error.map_or(Ok(()), Err)?;
        if report.outcome.tally.passing.orbits > 0 {
            *lock(&shared) = before;
        } else if !options.failing {
            break;
        }
    }
    Ok(lock(&shared).clone())
}
