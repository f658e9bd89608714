//! `subduce` and `member`: one polynomial against the algebra of the input.

use serde::{Deserialize, Serialize};
use termorder_detect::grading::algebra_grading;
use termorder_groebner::{groebner_basis, normal_forms};
use termorder_poly::TermOrder;

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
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
    /// For [`member`], ask about the ideal of the input, and not about its algebra.
    pub ideal: bool,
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

/// Whether a polynomial is in the algebra, or in the ideal.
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
    /// A member of the algebra in terms of `y1..ys`, which stand for the generators as given.
    pub expression: Option<Element>,
    /// For an ideal, the normal form of the polynomial, which is zero for a member.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub remainder: Option<Element>,
}

/// Subduces a polynomial by the input.
///
/// # Errors
/// If an option does not fit the ring, if an exponent or a polynomial passes its limit, and when stopped.
pub fn subduce(input: &Input, options: &SubduceOptions, context: &Context) -> Result<Answer<Subduction>> {
    if options.ideal {
        return Err(Error::option("ideal", "subduction is for algebras"));
    }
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

/// Whether a polynomial is in the algebra of the input, or in its ideal. No finite SAGBI basis is needed.
///
/// # Errors
/// As for [`subduce`].
pub fn member(input: &Input, options: &SubduceOptions, context: &Context) -> Result<Answer<Membership>> {
    context.run(|control| {
        let (ring, order) = (input.ring(), options.order.choose_if(false, input, context)?);
        if options.ideal {
            return member_of_ideal(input, &options.polynomial, order, context);
        }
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
        let found = Membership {
            term_order: order,
            polynomial,
            is_member: expression.is_some(),
            expression,
            remainder: None,
        };
        Ok(Answer::new(input, found).under(conditions, context))
    })
}

fn member_of_ideal(
    input: &Input,
    text: &str,
    order: ChosenOrder,
    context: &Context,
) -> Result<Answer<Membership>> {
    let (ring, control) = (input.ring(), context.control());
    let (polynomial, form, conditions) = match Exact::with_polynomial(input, ("polynomial", text), control)? {
        Some((exact, f)) => {
            let form = exact.element(ring, &order, exact.normal_form(exact.generators, &f, &order)?);
            (exact.element(ring, &order, f), form, Some(exact.into_conditions()))
        }
        None => {
            let f = input.parse("polynomial", text, context)?;
            let basis = groebner_basis(ring, input.generators()?, &order, control)?;
            let form = normal_forms(ring, std::slice::from_ref(&f), &basis, &order, control)?.remove(0);
            (Element::new(ring, &order, f), Element::new(ring, &order, form), None)
        }
    };
    let is_member = form.support().is_zero();
    let found =
        Membership { term_order: order, polynomial, is_member, expression: None, remainder: Some(form) };
    Ok(Answer::new(input, found).under(conditions, context))
}
