//! `tropical`: the tropical cone, the initial ideal and the toric degeneration of a SAGBI order.

use serde::Serialize;
use termorder_poly::{Integer, TermOrder};

use super::check::FailingRelation;
use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::input::{ChosenOrder, Input, OrderOptions};
use crate::values::{Polynomials, Weight};

/// The degeneration that an order gives if the input is a SAGBI basis there, and otherwise why it is none.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Tropical {
    /// The order that was taken.
    pub term_order: ChosenOrder,
    /// Whether the input is a SAGBI basis. If not, its completion may still give a degeneration.
    pub is_basis: bool,
    /// The degeneration, for a basis.
    #[serde(flatten)]
    pub degeneration: Option<Degeneration>,
    /// The reason why the input is no basis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub obstruction: Option<FailingRelation>,
}

/// A flat degeneration of the variety that the input parametrises to a toric variety.
///
/// The variables `y1..ys` stand for the generators as given. Let `A` have their leading exponents as columns.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Degeneration {
    /// The rays of the cone `A^T C`, where `C` is the closed cone of the class.
    pub rays: Vec<Weight>,
    /// The lines in that cone. It lies in an orthant, so there are none.
    pub lineality: Vec<Weight>,
    /// The dimension of that cone.
    pub dimension: usize,
    /// Minimal binomial generators of the initial ideal inside the cone.
    pub initial_ideal: Polynomials,
    /// Polynomials in `y1..ys` and the parameter. They give `initial_ideal` at 0, and the relations at 1.
    pub family: Polynomials,
    /// The name of the parameter.
    pub parameter: String,
    /// The weight `w` inside the class with which the family is made.
    pub weight: Weight,
    /// `A^T w`: the weight of each generator's leading monomial.
    pub generator_weights: Weight,
}

/// The cone in the tropical variety and the flat family that belong to one term order.
///
/// # Errors
/// If an option does not fit the ring, if an exponent or a polynomial passes its limit, and when stopped.
pub fn tropical(input: &Input, options: &OrderOptions, context: &Context) -> Result<Answer<Tropical>> {
    context.run(|control| {
        let order = options.choose(input, context)?;
        let (degeneration, obstruction) =
            match termorder_detect::tropical(input.ring(), input.generators(), &order, control)? {
                termorder_detect::Tropical::Degeneration(found) => (Some(degeneration(input, *found)?), None),
                termorder_detect::Tropical::NotBasis(found) => {
                    (None, Some(FailingRelation::new(input, &order, found.into_refutation(&order))))
                }
            };
        let is_basis = obstruction.is_none();
        Ok(Answer::new(input, Tropical { term_order: order, is_basis, degeneration, obstruction }))
    })
}

fn degeneration(input: &Input, found: termorder_detect::Degeneration) -> Result<Degeneration> {
    let lightest = input.is_lightest();
    // The terms of the family are printed by ascending power of the parameter.
    let weights = found.generator_weights.iter().map(Integer::from).chain([Integer::from(0)]).collect();
    Ok(Degeneration {
        rays: Weight::rows(found.cone.rays(), lightest),
        lineality: Weight::rows(found.cone.lineality(), lightest),
        dimension: found.cone.dimension().unwrap_or(0),
        initial_ideal: Polynomials::new(&found.ring, &TermOrder::lex(), found.initial_ideal),
        family: Polynomials::new(
            &found.family_ring,
            &TermOrder::lex().refining(vec![weights])?,
            found.family,
        ),
        parameter: "t".into(),
        weight: Weight::new(found.weight, lightest),
        generator_weights: Weight::new(found.generator_weights, lightest),
    })
}
