//! The different toric degenerations that the SAGBI classes of some generators give.
//!
//! Two classes give the same one if their matrices of leading exponents have the same kernel.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;
use termorder_control::{Control, Stopped};
use termorder_extension::{Conditions, ExtendedSystem};
use termorder_poly::{Exponent, Natural, Polynomial, Ring, TermOrder};
use termorder_subduction::{SagbiCriterion, generator_degrees};

use super::kernels::Kernels;
use crate::grading::algebra_grading;
use crate::problem::Problem;
use crate::ranking::nicer::toric_dimension_and_degree;
use crate::run::grace;
use crate::symmetry::{Cosets, Symmetries, SymmetryKind};
use crate::tree::ChoiceTree;
use crate::{Class, Detector, Error, Options, Question, Run, Symmetry};

/// An orbit of toric degenerations under the permutations of the variables that permute the generators.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ToricOrbit {
    /// The first class that gives a degeneration of the orbit.
    pub class: Class,
    /// The number of classes that give that same degeneration.
    pub classes: Natural,
    /// The number of degenerations in the orbit.
    pub orbit_size: u64,
    /// The dimension of the projective toric variety of the leading exponents.
    pub dimension: usize,
    /// Its degree.
    pub degree: Natural,
}

/// The result of [`toric_orbits`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ToricOrbits {
    /// The orbits, in the order in which their first classes were found.
    pub orbits: Vec<ToricOrbit>,
    /// The order of the group.
    pub group_order: Natural,
    /// The values of the parameters for which the orbits are right, unless a stop came first.
    pub conditions: Option<Conditions>,
    /// Why the work was cut short, if it was. Orbits may then be missing, and their `classes` too low.
    pub stopped: Option<Stopped>,
}

/// The first of each set of nonzero generators that are multiples of each other, and the group as it acts on those.
fn action(problem: &Problem, control: &Control) -> Result<(Vec<usize>, Cosets), Error> {
    let (ring, generators) = (&problem.ring, &problem.generators);
    let (order, variables) = (TermOrder::grevlex(), ring.variable_count());
    let (mut distinct, mut places) = (Vec::new(), FxHashMap::default());
    for (index, f) in generators.iter().enumerate().filter(|(_, f)| !f.is_zero()) {
        places.entry(f.monic(&order)).or_insert_with(|| {
            distinct.push(index);
            distinct.len() - 1
        });
    }
    let mut tree = ChoiceTree::new(variables, generators, control)?;
    tree.extension = problem.extension.clone();
    let symmetries = Symmetries::find(&tree, SymmetryKind::Permutations, false, None, control)?;
    let (permutations, group_order) = symmetries.of_used_variables();
    let mut extended = Vec::new();
    for images in permutations {
        let mut points = Vec::new();
        for &index in &distinct {
            let terms = generators[index].terms().map(|(exponents, coefficient)| {
                let mut image = vec![0; variables];
                exponents.iter().zip(images).for_each(|(&exponent, &variable)| image[variable] = exponent);
                (image, coefficient.clone())
            });
            points.push(places[&ring.polynomial(terms)?.monic(&order)]);
        }
        points.extend(images.iter().map(|variable| distinct.len() + variable));
        extended.push(points);
    }
    let group = Cosets::new(&extended, &group_order, distinct.len(), control)?;
    Ok((distinct, group))
}

/// The toric degenerations of all classes for which `generators` are a SAGBI basis, one of each orbit.
///
/// The search and its checkpoints are those of a [`Detector`] that lists the orbits of those classes.
///
/// # Errors
/// As for [`Detector::run_with`]. A stop is an error only before the search has begun.
pub fn toric_orbits(
    ring: &Ring,
    generators: &[Polynomial],
    run: Run<'_>,
    control: &Control,
) -> Result<ToricOrbits, Error> {
    orbits_that_pass(ring, generators, QUESTION, run, control)
}

/// The same for the classes that pass `question`, which must be SAGBI classes.
pub(crate) fn orbits_that_pass(
    ring: &Ring,
    generators: &[Polynomial],
    question: Question,
    run: Run<'_>,
    control: &Control,
) -> Result<ToricOrbits, Error> {
    orbits_of(Problem::new(ring, generators, question, &options(), None)?, run, control)
}

/// [`toric_orbits`] for generators over an extension.
///
/// # Errors
/// As there.
pub fn toric_orbits_over(
    system: &ExtendedSystem,
    run: Run<'_>,
    control: &Control,
) -> Result<ToricOrbits, Error> {
    orbits_of(Problem::over(system, QUESTION, &options(), None, control)?, run, control)
}

const QUESTION: Question = Question::Sagbi(SagbiCriterion::Auto);

fn options() -> Options {
    Options { symmetry: Symmetry::Orbits, ..Options::default() }
}

fn orbits_of(problem: Problem, run: Run<'_>, control: &Control) -> Result<ToricOrbits, Error> {
    let (ring, generators) = (&problem.ring.clone(), &problem.generators.clone());
    let (distinct, group) = action(&problem, control)?;
    let detector = Detector::of(problem, control)?;
    let leads = |class: &Class| -> Vec<&[Exponent]> {
        distinct
            .iter()
            .filter_map(|&index| Some(generators[index].exponents(class.leading_terms[index]?)))
            .collect()
    };
    // Generators of one degree give a variety whose dimension and degree each of its degenerations keeps.
    let degrees = algebra_grading(ring, generators, control)?
        .map(|grading| generator_degrees(ring, generators, &grading));
    let is_projective =
        degrees.transpose()?.is_some_and(|degrees| degrees.windows(2).all(|pair| pair[0] == pair[1]));

    let (mut kernels, mut orbits, mut failure) = (Kernels::new(group), Vec::<ToricOrbit>::new(), None);
    let mut late = None;
    let mut add = |class: &Class| -> Result<(), Error> {
        let control = if control.check().is_ok() { control } else { late.get_or_insert_with(grace) };
        let index = kernels.orbit(&leads(class), control)?;
        if index == orbits.len() {
            let (dimension, degree) = match orbits.first() {
                Some(first) if is_projective => (first.dimension, first.degree.clone()),
                _ => toric_dimension_and_degree(&leads(class), control)?,
            };
            let (class, orbit_size) = (class.clone(), kernels.orbit_sizes[index]);
            orbits.push(ToricOrbit { class, classes: Natural::default(), orbit_size, dimension, degree });
        }
        orbits[index].classes += &class.orbit_size / Natural::from(kernels.orbit_sizes[index]);
        Ok(())
    };
    let summary = detector.run_with(run, control, |class| {
        failure = add(class).err();
        if failure.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    let stopped = failure.map(|error| error.stopped().ok_or(error)).transpose()?;
    let (conditions, stopped) = match detector.conditions(&summary, control) {
        Ok(conditions) => (Some(conditions), stopped),
        Err(error) => (None, Some(error.stopped().ok_or(error)?)),
    };
    Ok(ToricOrbits {
        orbits,
        group_order: summary.group_order,
        conditions,
        stopped: summary.stopped.or(stopped),
    })
}
