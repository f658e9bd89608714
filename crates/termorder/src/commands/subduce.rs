//! `subduce` and `member`: one polynomial against the algebra of the input.

use serde::{Deserialize, Serialize};
use termorder_detect::grading::algebra_grading;
use termorder_poly::TermOrder;

use crate::answer::Answer;
use crate::context::Context;
use crate::error::Result;
use crate::exact::Exact;
use crate::input::{ChosenOrder, Input, OrderOptions, from_order};
use crate::values::Element;

/// The options of [`subduce`] and [`member`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SubduceOptions {
    /// The term order.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// The polynomial that is asked about, in the variables of the input. It must be given.
    pub polynomial: String,
}
from_order!(SubduceOptions);

/// The polynomial as `quotient` at the generators, plus `remainder`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Subduction {
    /// The order that was taken.
    pub term_order: ChosenOrder,
    /// A polynomial in `y1..ys`, which stand for the generators as given.
    pub quotient: Element,
    /// None of its monomials is a product of the leading monomials.
    pub remainder: Element,
}

/// Whether a polynomial is in the algebra.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Membership {
    /// The order that was taken, on which the verdict does not depend.
    pub term_order: ChosenOrder,
    /// The polynomial that was asked about.
    #[serde(skip)]
    pub(crate) polynomial: Element,
    /// The verdict.
    pub is_member: bool,
    /// A member in terms of `y1..ys`, which stand for the generators as given.
    pub expression: Option<Element>,
}

/// Subduces a polynomial by the input.
///
/// # Errors
/// If an option does not fit the ring, if an exponent or a polynomial passes its limit, and when stopped.
pub fn subduce(input: &Input, options: &SubduceOptions, context: &Context) -> Result<Answer<Subduction>> {
    context.run(|control| {
        let order = options.order.choose(input, context)?;
        if let Some((exact, f)) = Exact::with_polynomial(input, ("polynomial", &options.polynomial), control)?
        {
            let found = exact.subduce(exact.generators, &f, &order)?;
            let quotient = exact.element(&input.symbols(), &TermOrder::grevlex(), found.quotient);
            let remainder = exact.element(input.ring(), &order, found.remainder);
            let answer = Answer::new(input, Subduction { term_order: order, quotient, remainder });
            return Ok(answer.under(Some(exact.into_conditions()), context));
        }
        let f = input.parse("polynomial", &options.polynomial, context)?;
        let found = termorder_subduction::subduce(input.ring(), input.generators()?, &f, &order, control)?;
        let quotient = Element::new(&input.symbols(), &TermOrder::grevlex(), found.quotient);
        let remainder = Element::new(input.ring(), &order, found.remainder);
        Ok(Answer::new(input, Subduction { term_order: order, quotient, remainder }))
    })
}

/// Whether a polynomial is in the algebra of the input. No finite SAGBI basis is needed.
///
/// # Errors
/// As for [`subduce`].
pub fn member(input: &Input, options: &SubduceOptions, context: &Context) -> Result<Answer<Membership>> {
    context.run(|control| {
        let (ring, order) = (input.ring(), options.order.choose_if(false, input, context)?);
        let (symbols, grevlex, grading) =
            (input.symbols(), TermOrder::grevlex(), algebra_grading(ring, input.supports(), control)?);
        let (polynomial, expression, conditions) =
            match Exact::with_polynomial(input, ("polynomial", &options.polynomial), control)? {
                Some((exact, f)) => {
                    let found = exact.member(exact.generators, &f, &order, grading.as_deref())?;
                    (
                        exact.element(ring, &grevlex, f),
                        found.map(|found| exact.element(&symbols, &grevlex, found)),
                        Some(exact.into_conditions()),
                    )
                }
                None => {
                    let (generators, f) =
                        (input.generators()?, input.parse("polynomial", &options.polynomial, context)?);
                    let found = termorder_subduction::member(
                        ring,
                        generators,
                        &f,
                        &order,
                        grading.as_deref(),
                        control,
                    )?;
                    (
                        Element::new(ring, &grevlex, f),
                        found.map(|found| Element::new(&symbols, &grevlex, found)),
                        None,
                    )
                }
            };
        let found = Membership { term_order: order, polynomial, is_member: expression.is_some(), expression };
        Ok(Answer::new(input, found).under(conditions, context))
    })
}
