//! `tropical`: the tropical cone, the initial ideal and the toric degeneration of a SAGBI order.

use serde::Serialize;
use termorder_control::Control;
use termorder_detect::{TropicalCone, tropical_cone};
use termorder_poly::{Integer, Natural, Ring, TermOrder};
use termorder_polyhedra::Polyhedron;

use super::check::FailingRelation;
use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::exact::Exact;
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
        let exact = Exact::of(input, control);
        let (degeneration, obstruction) = match &exact {
            Some(exact) => match FailingRelation::find(input, exact, &order)? {
                None => (Some(exact_degeneration(input, exact, &order, control)?), None),
                obstruction => (None, obstruction),
            },
            None => match termorder_detect::tropical(input.ring(), input.generators()?, &order, control)? {
                termorder_detect::Tropical::Degeneration(found) => {
                    let ideals = |ring: &Ring, order: &TermOrder, is_family| {
                        Ok(Polynomials::new(
                            ring,
                            order,
                            if is_family { &found.family } else { &found.initial_ideal }.clone(),
                        ))
                    };
                    (
                        Some(degeneration(
                            input,
                            &found.cone,
                            [&found.weight, &found.generator_weights],
                            ideals,
                        )?),
                        None,
                    )
                }
                termorder_detect::Tropical::NotBasis(found) => {
                    (None, Some(FailingRelation::new(input, &order, found.into_refutation(&order))))
                }
            },
        };
        let found =
            Tropical { term_order: order, is_basis: obstruction.is_none(), degeneration, obstruction };
        Ok(Answer::new(input, found).under(exact.map(Exact::into_conditions), context))
    })
}

/// The degeneration of a SAGBI basis over an extension.
fn exact_degeneration(
    input: &Input,
    exact: &Exact,
    order: &TermOrder,
    control: &Control,
) -> Result<Degeneration> {
    exact.require_every_term();
    let TropicalCone { cone, weight, generator_weights, .. } =
        tropical_cone(input.ring(), input.supports(), order, control)?;
    let lifted = exact.lifted_relations(exact.generators, &TermOrder::weight(weight.iter().cloned()))?;
    degeneration(input, &cone, [&weight, &generator_weights], |ring, order, is_family| {
        let list = lifted.iter().map(|lifted| match is_family {
            true => exact.homogenised(&lifted.relation, &generator_weights),
            false => Ok(lifted.binomial.clone()),
        });
        Ok(exact.list(ring, order, list.collect::<Result<_, _>>()?))
    })
}

/// `ideal` gives the family or else the initial ideal, in a ring and with an order for its terms.
fn degeneration(
    input: &Input,
    cone: &Polyhedron,
    [weight, generator_weights]: [&[Natural]; 2],
    ideal: impl Fn(&Ring, &TermOrder, bool) -> Result<Polynomials>,
) -> Result<Degeneration> {
    let (lightest, symbols, field) = (input.is_lightest(), input.symbols(), input.extended_field());
    let parameter = input.free_name("t", symbols.names());
    let family_ring = Ring::new(symbols.field(), symbols.names().iter().chain([&parameter]))?;
    // The terms of the family are printed by ascending power of the parameter.
    let weights = generator_weights.iter().map(Integer::from).chain([Integer::from(0)]).collect();
    Ok(Degeneration {
        rays: Weight::rows(cone.rays(), lightest),
        lineality: Weight::rows(cone.lineality(), lightest),
        dimension: cone.dimension().unwrap_or(0),
        initial_ideal: ideal(&symbols, &TermOrder::lex(), false)?.within(field),
        family: ideal(&family_ring, &TermOrder::lex().refining(vec![weights])?, true)?.within(field),
        parameter,
        weight: Weight::new(weight, lightest),
        generator_weights: Weight::new(generator_weights, lightest),
    })
}
