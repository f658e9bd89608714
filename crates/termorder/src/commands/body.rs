//! `body`: the Newton-Okounkov body of the algebra, and the degree of its variety.

use serde::{Deserialize, Serialize};
use termorder_detect::body_over;
use termorder_poly::{Natural, Rational};
use termorder_polyhedra::Polyhedron;
use termorder_subduction::{CompletionOptions, generator_degrees};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::exact::Exact;
use crate::input::{ChosenOrder, Input, Numbers, OrderOptions, are_unequal, from_order, stated_degrees};
use crate::json::exact;
use crate::message::Message;
use crate::values::Polynomials;

/// The options of [`body`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct BodyOptions {
    /// The term order.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// The degree of each variable. The default is what the text states, or else is found from the input.
    pub grading: Option<Numbers>,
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
    /// if a stop came first.
    pub is_normal: Option<bool>,
    /// The degrees of the variables.
    pub grading: Vec<u64>,
    /// The leading monomials of `basis`.
    pub leading_monomials: Vec<String>,
    /// The SAGBI basis, or as much of it as was found.
    #[serde(skip)]
    pub basis: Polynomials,
    /// Whether the basis is unfinished, so that the true body may be larger.
    #[serde(skip)]
    pub is_inner_bound: bool,
    /// For each element of the basis, its leading exponent over its degree.
    #[serde(skip)]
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
    context.run(|control| {
        let (ring, generators, order) =
            (input.ring(), input.supports(), options.order.choose(input, context)?);
        let mut settings = CompletionOptions::default();
        settings.degree_limit = options.degree_limit;
        settings.grading = match &options.grading {
            Some(given) => Some(given.to_degrees(ring)?),
            None => {
                stated_degrees(input, context, |degrees| generator_degrees(ring, generators, degrees).is_ok())
            }
        };
        let exact = Exact::of(input, control);
        let found = match &exact {
            Some(exact) => body_over(exact, exact.system, &order, &settings, control)
                .map(|(body, basis)| (body, Some(exact.list(ring, &order, basis)))),
            None => termorder_detect::body(ring, input.generators()?, &order, &settings, control)
                .map(|body| (body, None)),
        };
        let (found, exact_basis) = match found {
            Err(termorder_detect::Error::NotGraded) => return Err(not_graded()),
            found => found?,
        };
        let (completion, basis) = (&found.completion, &found.completion.basis);
        let failure = found.stopped.map(Error::Stopped).or_else(|| {
            let limit = completion.degree_limit;
            let cause =
                format!("the SAGBI basis goes on past degree {limit}, so the body is an inner bound; ");
            let advice = Message::from(cause).option("degree_limit").then(" raises the limit");
            (!completion.complete).then_some(Error::Limit(advice))
        });
        // An inner bound belongs to the toric variety of the unfinished basis, which that basis embeds.
        let coordinates = if completion.complete { generators } else { basis };
        let leads = basis.iter().filter_map(|f| f.leading_exponents(&order));
        let body = Body {
            vertices: found.polytope.vertices(),
            dimension: found.dimension,
            volume: found.volume,
            lattice_index: found.lattice_index,
            degree: found.degree,
            is_weighted: are_unequal(&generator_degrees(ring, coordinates, &found.grading)?),
            is_normal: found.is_normal,
            grading: found.grading,
            leading_monomials: leads.map(|lead| ring.display_monomial(lead).to_string()).collect(),
            is_inner_bound: !completion.complete,
            basis: exact_basis
                .unwrap_or_else(|| Polynomials::new(ring, &order, found.completion.basis))
                .within(input.extended_field()),
            points: found.points,
            polytope: found.polytope,
            term_order: order,
        };
        Ok(Answer::new(input, body).cut_short_by(failure).under(exact.map(Exact::into_conditions), context))
    })
}

/// The refusal of an algebra that has no grading.
pub(super) fn not_graded() -> Error {
    let cause = Message::from(format!("{}; ", termorder_detect::Error::NotGraded));
    Error::Refused(cause.option("times_t").then(" gives the input a grading"))
}
