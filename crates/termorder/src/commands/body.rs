//! `body`: the Newton-Okounkov body of the algebra, and the degree of its variety.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use termorder_control::{Control, Stopped};
use termorder_detect::grading::algebra_grading;
use termorder_detect::{body_over, slice};
use termorder_poly::{Natural, Rational};
use termorder_polyhedra::Polyhedron;
use termorder_subduction::{CompletionOptions, complete, default_degree_limit, generator_degrees};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::exact::Exact;
use crate::input::{
    ChosenOrder, Graded, Input, Multigrading, Numbers, OrderOptions, are_unequal, from_order, stated_degrees,
};
use crate::json::exact;
use crate::message::Message;
use crate::values::Polynomials;

/// How long the slice of an inner bound may still take once the work has been stopped.
const GRACE: Duration = Duration::from_millis(300);

/// The options of [`body`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BodyOptions {
    /// The term order.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// The degree of each variable. The default is what the text states, or else is found from the input. Several
    /// rows are a multigrading, and so are blocks.
    pub grading: Option<Numbers>,
    /// Give the body of this multidegree. Without it, a positive combination of the rows is the grading.
    pub multidegree: Option<Numbers>,
    /// Compare terms first by the order of their coefficient where this parameter is 0.
    pub valuation: Option<String>,
    /// The limit of the completion, as for [`complete`](crate::complete).
    pub degree_limit: Option<u64>,
}
from_order!(BodyOptions);

/// A Newton-Okounkov body. If it is an inner bound, each field describes the leading monomials found so far.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Body {
    /// The order that was taken.
    pub term_order: ChosenOrder,
    /// The vertices, with one coordinate for each variable.
    #[serde(serialize_with = "exact")]
    pub vertices: Vec<Vec<Rational>>,
    /// The dimension of the body and of the projective variety.
    pub dimension: usize,
    /// The volume within the body's span, where a cell of the integer lattice there has volume 1.
    #[serde(serialize_with = "exact")]
    pub volume: Rational,
    /// The index in that lattice of the differences of leading exponents of equal degree.
    #[serde(serialize_with = "exact")]
    pub lattice_index: Natural,
    /// The degree of the variety: `dimension! * volume / lattice_index`.
    #[serde(serialize_with = "exact")]
    pub degree: Rational,
    /// Whether the generators have unequal degrees, so that `degree` is that in a weighted projective space.
    pub is_weighted: bool,
    /// Whether the monoid of leading exponents holds every point of its own lattice in its cone. It is unknown
    /// if a stop came first, and for a multidegree.
    pub is_normal: Option<bool>,
    /// The degrees of the variables.
    pub grading: Vec<u64>,
    /// For the body of a multidegree, the rows of the grading.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multigrading: Option<Vec<Vec<i64>>>,
    /// That multidegree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub multidegree: Option<Vec<i64>>,
    /// The leading monomials of `basis`.
    pub leading_monomials: Vec<String>,
    /// The SAGBI basis, or as much of it as was found. Under a valuation, it has only the leading monomials.
    #[serde(skip)]
    pub basis: Polynomials,
    /// Whether the basis is unfinished, so that the true body may be larger.
    #[serde(skip)]
    pub is_inner_bound: bool,
    /// For each element of the basis, its leading exponent over its degree. For a multidegree, the vertices.
    #[serde(serialize_with = "exact")]
    pub points: Vec<Vec<Rational>>,
    /// The hull of `points`.
    #[serde(skip)]
    pub polytope: Polyhedron,
}

/// Completes the input to a SAGBI basis, and gives its body. At a limit that is an inner bound, and the answer
/// is incomplete.
///
/// # Errors
/// If an option does not fit the input, and if the input has no grading or only constants.
pub fn body(input: &Input, options: &BodyOptions, context: &Context) -> Result<Answer<Body>> {
    let input = &input.under(options.valuation.as_deref(), context)?;
    context.run(|control| {
        let (ring, order) = (input.ring(), options.order.choose(input, context)?);
        let multigrading = Multigrading::choose(input, options.grading.as_ref(), Graded::Algebra, context)?;
        let grading = match &multigrading {
            Some(multigrading) => multigrading.degrees.clone(),
            None => degrees(input, options, context)?,
        };
        let limit = options.degree_limit.unwrap_or_else(|| default_degree_limit(input.monomials()));
        let mut settings = CompletionOptions::up_to(limit);
        settings.grading = Some(grading.clone());
        // Under a valuation, the leading monomials of a completion stand for the input.
        let valued = input
            .valuation()
            .map(|valuation| valuation.generators.complete(&order, limit, control))
            .transpose()?;
        let generators =
            || valued.as_ref().map_or_else(|| input.generators(), |valued| Ok(&valued.monomials[..]));
        let (exact, is_whole) =
            (Exact::of(input, control), valued.as_ref().is_none_or(|valued| valued.complete));
        exact.iter().filter(|_| options.grading.is_none()).for_each(Exact::require_every_term);
        let (mut body, stopped) = match &options.multidegree {
            None => {
                let (found, basis) = match &exact {
                    Some(exact) => body_over(exact, exact.system, &order, &settings, control)
                        .map(|(found, basis)| (found, exact.list(ring, &order, basis)))?,
                    None => {
                        let found = termorder_detect::body(ring, generators()?, &order, &settings, control)?;
                        let basis = Polynomials::new(ring, &order, found.completion.basis.clone());
                        (found, basis)
                    }
                };
                let measures = (found.volume, found.lattice_index, found.degree);
                let body = Body::new(
                    order,
                    (basis, is_whole && found.completion.complete),
                    found.polytope,
                    measures,
                );
                (Body { is_normal: found.is_normal, points: found.points, ..body }, found.stopped)
            }
            Some(given) => {
                let multigrading =
                    multigrading.map_or_else(|| Multigrading::of_degrees(&grading, input, context), Ok)?;
                let multidegree = multigrading.multidegree(given)?;
                if multidegree.iter().all(|&entry| entry == 0) {
                    return Err(Error::option("multidegree", "the multidegree zero has no body"));
                }
                let (basis, is_basis, stopped) = match &exact {
                    Some(exact) => {
                        let found = exact.complete(exact.generators, &order, limit)?;
                        (exact.list(ring, &order, found.basis), found.complete, found.stopped)
                    }
                    None => {
                        let found = complete(ring, generators()?, &order, &settings, control)?;
                        (Polynomials::new(ring, &order, found.basis), found.complete, found.stopped)
                    }
                };
                (
                    sliced(
                        order,
                        (basis, is_whole && is_basis),
                        stopped,
                        multigrading,
                        multidegree,
                        control,
                    )?,
                    stopped,
                )
            }
        };
        let stopped = stopped.or(valued.and_then(|valued| valued.stopped));
        let failure = stopped.map(Error::Stopped).or_else(|| {
            let cause =
                format!("the SAGBI basis goes on past degree {limit}, so the body is an inner bound; ");
            let advice = Message::from(cause).option("degree_limit").then(" raises the limit");
            body.is_inner_bound.then_some(Error::Limit(advice))
        });
        // An inner bound belongs to the toric variety of the unfinished basis, which that basis embeds.
        let coordinates = if body.is_inner_bound { body.basis.supports() } else { input.supports() };
        body.is_weighted =
            body.multidegree.is_none() && are_unequal(&generator_degrees(ring, coordinates, &grading)?);
        let body = Body { grading, basis: body.basis.within(input.extended_field()), ..body };
        Ok(Answer::new(input, body).cut_short_by(failure).under(exact.map(Exact::into_conditions), context))
    })
}

/// The degrees of the variables: those of the options, or of the text, or some that are found.
fn degrees(input: &Input, options: &BodyOptions, context: &Context) -> Result<Vec<u64>> {
    let (ring, monomials) = (input.ring(), input.monomials());
    if let Some(given) = &options.grading {
        let degrees = given.to_degrees(ring)?;
        generator_degrees(ring, monomials, &degrees)?;
        return Ok(degrees);
    }
    match stated_degrees(input, context, |degrees| generator_degrees(ring, monomials, degrees).is_ok()) {
        Some(stated) => Ok(stated),
        None => algebra_grading(ring, monomials, context.control())?.ok_or_else(not_graded),
    }
}

/// The result of a completion, and whether it is a SAGBI basis.
type Completed = (Polynomials, bool);

impl Body {
    /// A body with this volume, lattice index and degree. Its grading is still to be set.
    fn new(
        order: ChosenOrder,
        (basis, is_basis): Completed,
        polytope: Polyhedron,
        (volume, lattice_index, degree): (Rational, Natural, Rational),
    ) -> Self {
        let leads = basis.supports().iter().filter_map(|f| f.leading_exponents(&order));
        Self {
            vertices: polytope.vertices(),
            dimension: polytope.dimension().expect("a body is not empty"),
            volume,
            lattice_index,
            degree,
            is_weighted: false,
            is_normal: None,
            grading: Vec::new(),
            multigrading: None,
            multidegree: None,
            leading_monomials: leads.map(|lead| basis.ring.display_monomial(lead).to_string()).collect(),
            basis,
            is_inner_bound: !is_basis,
            points: polytope.vertices(),
            polytope,
            term_order: order,
        }
    }
}

/// The body of one multidegree.
fn sliced(
    order: ChosenOrder,
    (basis, is_basis): Completed,
    stopped: Option<Stopped>,
    multigrading: Multigrading,
    multidegree: Vec<i64>,
    control: &Control,
) -> Result<Body> {
    let leads: Vec<_> = basis.supports().iter().filter_map(|f| f.leading_exponents(&order)).collect();
    let late = Control::new().with_time_limit(GRACE);
    let found =
        slice(&leads, &multigrading.rows, &multidegree, if stopped.is_some() { &late } else { control });
    let found = match (found, stopped) {
        (Ok(Some(found)), _) => found,
        (_, Some(stopped)) => return Err(stopped.into()),
        (Err(error), None) => return Err(error.into()),
        (Ok(None), None) if is_basis => {
            return Err(Error::option("multidegree", "the algebra is zero in every positive multiple of it"));
        }
        (Ok(None), None) => {
            let cause = Message::from("the unfinished SAGBI basis reaches no multiple of the multidegree; ");
            return Err(Error::Limit(cause.option("degree_limit").then(" raises the limit")));
        }
    };
    let body = Body::new(
        order,
        (basis, is_basis),
        found.polytope,
        (found.volume, found.lattice_index, found.degree),
    );
    Ok(Body { multigrading: Some(multigrading.rows), multidegree: Some(multidegree), ..body })
}

/// The refusal of an algebra that has no grading.
pub(super) fn not_graded() -> Error {
    let cause = Message::from(format!("{}; ", termorder_detect::Error::NotGraded));
    Error::Refused(cause.option("times_t").then(" gives the input a grading"))
}
