//! `degenerations`: the different toric degenerations that the SAGBI classes give.

use serde::{Deserialize, Serialize};
use termorder_control::Control;
use termorder_detect::{ToricOrbit, toric_orbits, toric_orbits_over};
use termorder_poly::{Exponent, Natural, Polynomial, Rational, TermOrder};
use termorder_polyhedra::LatticePolytope;

use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::input::Input;
use crate::json::exact;
use crate::search::{Order, Run};
use crate::values::Weight;

/// The options of [`degenerations`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct DegenerationsOptions {
    /// Also count the faces of the hull of the leading exponents, decide whether their monoid is normal, and sort the
    /// hulls by equivalence.
    pub polytopes: bool,
    /// Compare terms first by the order of their coefficient where this parameter is 0.
    pub valuation: Option<String>,
}

/// One toric degeneration, which stands for its orbit.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct DegenerationOrbit {
    /// A weight that gives it.
    pub weight: Weight,
    /// The leading monomial of each generator there.
    pub leading_monomials: Vec<String>,
    /// The number of classes that give it.
    #[serde(serialize_with = "exact")]
    pub classes: Natural,
    /// The number of degenerations in its orbit.
    pub orbit_size: u64,
    /// The dimension of the projective toric variety of the leading exponents.
    pub dimension: usize,
    /// The degree of that variety.
    #[serde(serialize_with = "exact")]
    pub degree: Natural,
    /// If polytopes were asked for, the numbers of faces of the hull of the leading exponents, from vertices to facets.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub f_vector: Option<Vec<usize>>,
    /// If polytopes were asked for, whether the monoid of the leading exponents is normal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub is_normal: Option<bool>,
    /// If polytopes were asked for, a number from 1 that orbits share exactly if their hulls are equivalent, each in the
    /// lattice that its leading exponents span.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equivalence_class: Option<usize>,
}

/// The result of [`degenerations`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Degenerations {
    /// One degeneration of each orbit.
    pub degenerations: Vec<DegenerationOrbit>,
    /// The number of degenerations, whole orbits included.
    pub count: u64,
    /// The number of orbits.
    pub orbits: usize,
    /// Their sizes, in ascending order.
    pub orbit_sizes: Vec<u64>,
    /// The order of the group.
    #[serde(serialize_with = "exact")]
    pub group_order: Natural,
    /// If polytopes were asked for, the f-vector of each orbit, sorted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub f_vectors: Option<Vec<Vec<usize>>>,
    /// If polytopes were asked for, the number of their equivalence classes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equivalence_classes: Option<usize>,
}

/// The toric degenerations of the classes for which the input is a SAGBI basis, up to the input's symmetries.
///
/// Two classes give the same one if their matrices of leading exponents have the same kernel.
///
/// # Errors
/// If a class cannot be judged, and when stopped before the search has begun.
pub fn degenerations(
    input: &Input,
    options: &DegenerationsOptions,
    context: &Context,
) -> Result<Answer<Degenerations>> {
    degenerations_with(input, options, Run::default(), context)
}

/// [`degenerations`] with checkpoints or on a cluster.
///
/// # Errors
/// As there, and if a checkpoint is refused or cannot be saved, or the cluster fails.
pub fn degenerations_with(
    input: &Input,
    options: &DegenerationsOptions,
    run: Run<'_>,
    context: &Context,
) -> Result<Answer<Degenerations>> {
    let input = &input.under(options.valuation.as_deref(), context)?;
    context.run(|control| {
        let found = match (input.valuation(), input.proper_extension()) {
            (Some(valuation), _) => valuation.generators.toric_orbits(run.into_inner(), control)?,
            (_, Some(system)) => toric_orbits_over(system, run.into_inner(), control)?,
            _ => toric_orbits(input.ring(), input.generators()?, run.into_inner(), control)?,
        };
        let (mut failure, mut degenerations, mut hulls) =
            (found.stopped.map(Into::into), Vec::new(), Vec::new());
        for orbit in found.orbits {
            let mut shape = None;
            if options.polytopes && failure.is_none() {
                shape = polytope(input, &orbit, control).map_err(|error| failure = Some(error)).ok();
            }
            let (hull, shape) = shape.unzip();
            let (f_vector, is_normal) = shape.unzip();
            hulls.extend(hull);
            let Order { weight, leading_monomials, .. } = Order::new(input, &orbit.class, None);
            let ToricOrbit { classes, orbit_size, dimension, degree, .. } = orbit;
            degenerations.push(DegenerationOrbit {
                weight,
                leading_monomials,
                classes,
                orbit_size,
                dimension,
                degree,
                f_vector,
                is_normal,
                equivalence_class: None,
            });
        }
        let mut equivalence_classes = None;
        if options.polytopes && failure.is_none() {
            match LatticePolytope::equivalence_classes(&hulls, control) {
                Ok(classes) => {
                    degenerations
                        .iter_mut()
                        .zip(&classes)
                        .for_each(|(orbit, class)| orbit.equivalence_class = Some(class + 1));
                    equivalence_classes = Some(classes.iter().max().map_or(0, |last| last + 1));
                }
                Err(error) => failure = Some(error.into()),
            }
        }
        let mut orbit_sizes: Vec<_> = degenerations.iter().map(|orbit| orbit.orbit_size).collect();
        let mut f_vectors: Vec<_> = degenerations.iter().filter_map(|orbit| orbit.f_vector.clone()).collect();
        orbit_sizes.sort_unstable();
        f_vectors.sort_unstable();
        let value = Degenerations {
            count: orbit_sizes.iter().sum(),
            orbits: degenerations.len(),
            degenerations,
            orbit_sizes,
            group_order: found.group_order,
            f_vectors: options.polytopes.then_some(f_vectors),
            equivalence_classes,
        };
        Ok(Answer::new(input, value).cut_short_by(failure).under(found.conditions, context))
    })
}

/// The hull of the leading exponents, its f-vector, and whether their monoid is normal.
fn polytope(
    input: &Input,
    orbit: &ToricOrbit,
    control: &Control,
) -> Result<(LatticePolytope, (Vec<usize>, bool))> {
    let terms = input.supports().iter().zip(&orbit.class.leading_terms);
    let leads: Vec<&[Exponent]> = terms.filter_map(|(f, term)| Some(f.exponents((*term)?))).collect();
    let monomial = |lead: &&[Exponent]| input.ring().polynomial([(lead, Rational::from(1))]);
    let monomials = leads.iter().map(monomial).collect::<Result<Vec<_>, _>>()?;
    if monomials.iter().all(Polynomial::is_constant) {
        return Ok((LatticePolytope::spanned_by(&[[0]], control)?, (Vec::new(), true)));
    }
    let hull = LatticePolytope::spanned_by(&leads, control)?;
    let mut f_vector = hull.polytope().f_vector(control)?;
    f_vector.truncate(orbit.dimension);
    let body = termorder_detect::body(
        input.ring(),
        &monomials,
        &TermOrder::grevlex(),
        &Default::default(),
        control,
    )?;
    body.stopped.map_or(Ok(()), Err)?;
    Ok((hull, (f_vector, body.is_normal == Some(true))))
}
