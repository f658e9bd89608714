//! `relations`: the equations of the variety that the input parametrises, or of its toric counterpart.

use serde::{Deserialize, Serialize};
use termorder_detect::grading::algebra_grading;
use termorder_poly::TermOrder;
use termorder_subduction::toric_relations;

use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::exact::Exact;
use crate::input::{ChosenOrder, Input, OrderOptions, from_order};
use crate::values::Polynomials;

/// The options of [`relations`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct RelationsOptions {
    /// The term order, on which only the toric relations depend.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// Find the relations among the leading monomials.
    pub toric: bool,
}
from_order!(RelationsOptions);

/// Generators of an ideal of relations.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Relations {
    /// The order that was taken.
    pub term_order: ChosenOrder,
    /// Polynomials in `y1..ys`, which stand for the generators as given, or for their leading monomials.
    pub relations: Polynomials,
    /// The names of those variables.
    pub relation_variables: Vec<String>,
    /// Whether the list is known to be minimal, as it is for monomials and for graded input.
    pub minimal: bool,
}

/// The relations among the input, or among its leading monomials.
///
/// # Errors
/// If an option does not fit the ring, if an exponent or a polynomial passes its limit, and when stopped.
pub fn relations(input: &Input, options: &RelationsOptions, context: &Context) -> Result<Answer<Relations>> {
    context.run(|control| {
        let (ring, supports, exact) = (input.ring(), input.supports(), Exact::of(input, control));
        let term_order = options.order.choose_if(options.toric, input, context)?;
        let grading = if options.toric { None } else { algebra_grading(ring, supports, control)? };
        let (symbols, grevlex) = (input.symbols(), TermOrder::grevlex());
        let listed = |found| Polynomials::new(&symbols, &grevlex, found).within(input.extended_field());
        let relations = match &exact {
            _ if options.toric => {
                exact.iter().try_for_each(|exact| exact.require_leads(exact.generators, &term_order))?;
                listed(toric_relations(ring, supports, &term_order, control)?)
            }
            Some(exact) => {
                if grading.is_none() {
                    exact.require_every_term();
                }
                exact.list(&symbols, &grevlex, exact.relations(exact.generators, grading.as_deref())?)
            }
            None => listed(termorder_subduction::relations(
                ring,
                input.generators()?,
                grading.as_deref(),
                control,
            )?),
        };
        let (relation_variables, minimal) = (symbols.names().to_vec(), options.toric || grading.is_some());
        let found = Relations { term_order, relations, relation_variables, minimal };
        Ok(Answer::new(input, found).under(exact.map(Exact::into_conditions), context))
    })
}
