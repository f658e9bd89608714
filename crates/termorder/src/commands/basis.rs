//! `groebner` and `complete`: the reduced basis of the ideal or of the algebra, for one term order.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use termorder_detect::class_cone;
use termorder_detect::grading::algebra_grading;
use termorder_extension::ExtendedPolynomial;
use termorder_groebner::{eliminate, groebner_basis, saturate};
use termorder_poly::Ring;
use termorder_subduction::{CompletionOptions, default_degree_limit};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::exact::Exact;
use crate::input::{ChosenOrder, Input, OrderOptions, from_order};
use crate::message::Message;
use crate::no_finite_basis::NoFiniteBasis;
use crate::text::{counted, joined};
use crate::values::{Element, Polynomials, Weight};

/// The options of [`groebner`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct GroebnerOptions {
    /// The term order.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// Also find the cone of all weights with the same initial ideal.
    pub cones: bool,
    /// Give the basis of the part of the ideal without these variables, such as `x, y`.
    pub eliminate: Option<String>,
    /// First saturate the ideal by this polynomial.
    pub saturate: Option<String>,
}
from_order!(GroebnerOptions);

/// The options of [`complete`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CompleteOptions {
    /// The term order.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// Also find the cone of all weights with the same initial algebra, if the completion ends.
    pub cones: bool,
    /// Only add elements whose leading monomial has at most this total degree. The default is 4 times the
    /// largest degree in the input, and at least 20.
    pub degree_limit: Option<u64>,
}
from_order!(CompleteOptions);

/// A reduced Gröbner or SAGBI basis, or as much of one as a limit allowed.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Basis {
    /// The order that was taken.
    pub term_order: ChosenOrder,
    /// The monic elements.
    pub basis: Polynomials,
    /// Whether they are proved to be a basis. That may hold of an incomplete answer that lacks only its cone.
    #[serde(skip)]
    pub is_basis: bool,
    /// For a SAGBI basis, the degree limit that was in force.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degree_limit: Option<u64>,
    /// The irredundant rows `a` such that the weights with the same initial ideal or algebra have `a.w > 0`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub facets: Option<Vec<Weight>>,
    /// The indices of the variables that were eliminated.
    #[serde(skip)]
    pub eliminated: Vec<usize>,
    /// The polynomial by which the ideal was saturated.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub saturated_by: Option<Element>,
    /// For a Gröbner basis, whether each element was added: no generator has its leading monomial.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub added: Option<Vec<bool>>,
    /// For a SAGBI basis, the proof that it is infinite for every order, if that was found.
    #[serde(flatten)]
    pub no_finite_basis: Option<NoFiniteBasis>,
}

impl Answer<Basis> {
    /// What the basis is and how many elements it has, as a sentence without its stop.
    pub fn heading(&self) -> String {
        let (order, elements) = (&self.term_order, counted(self.basis.len(), "element", "elements"));
        let names = joined(self.eliminated.iter().map(|&index| &self.basis.ring.names()[index]), ", ");
        let steps = self.saturated_by.iter().map(|f| format!("saturating by {f}"));
        let steps = joined(steps.chain((!names.is_empty()).then(|| format!("eliminating {names}"))), " and ");
        match (self.degree_limit, self.outcome()) {
            (None, _) if steps.is_empty() => format!("The reduced Gröbner basis for {order} has {elements}"),
            (None, _) => format!("After {steps}, the reduced Gröbner basis for {order} has {elements}"),
            _ if self.is_basis => format!("The reduced SAGBI basis for {order} has {elements}"),
            (Some(limit), Err(Error::Limit(_))) => {
                format!(
                    "The completion for {order} is not finished at degree {limit}. So far it has {elements}"
                )
            }
            _ => format!("The completion for {order} was stopped. So far it has {elements}"),
        }
    }
}

impl Basis {
    fn new(input: &Input, term_order: ChosenOrder, basis: Polynomials) -> Self {
        let basis = basis.within(input.extended_field());
        Self {
            term_order,
            basis,
            is_basis: true,
            degree_limit: None,
            facets: None,
            eliminated: Vec::new(),
            saturated_by: None,
            added: None,
            no_finite_basis: None,
        }
    }

    /// The answer, with the cone if `cones` asks for it. A stop while that is sought does not lose the basis.
    fn answer(mut self, input: &Input, cones: bool, exact: Option<Exact>, context: &Context) -> Answer<Self> {
        if let (true, Some(exact), Some((_, basis))) = (cones, &exact, self.basis.extended()) {
            basis.iter().flat_map(ExtendedPolynomial::coefficients).for_each(|c| exact.require_nonzero(c));
        }
        let cone = || class_cone(input.ring(), self.basis.supports(), &self.term_order, context.control());
        let facets = cones.then(cone).transpose();
        let failure = match facets {
            Ok(rows) => {
                self.facets = rows.map(|rows| Weight::rows(rows, input.is_lightest()));
                None
            }
            Err(error) => Some(error.into()),
        };
        Answer::new(input, self).cut_short_by(failure).under(exact.map(Exact::into_conditions), context)
    }
}

/// The reduced Gröbner basis of the ideal.
///
/// # Errors
/// If an option does not fit the ring, if an exponent passes its limit, and when stopped.
pub fn groebner(input: &Input, options: &GroebnerOptions, context: &Context) -> Result<Answer<Basis>> {
    context.run(|control| {
        let (ring, order) = (input.ring(), options.order.choose(input, context)?);
        let (exact, factor) = match &options.saturate {
            Some(text) => Exact::with_polynomial(input, ("saturate", text), control)?.unzip(),
            None => (Exact::of(input, control), None),
        };
        let eliminated = options.eliminate.as_deref().map(|list| variables(ring, list)).transpose()?;
        let indices = eliminated.as_deref().unwrap_or_default();
        let (elements, saturated_by) = match &exact {
            Some(exact) => {
                let saturation = factor.as_ref().map(|f| exact.saturate(f)).transpose()?;
                let basis =
                    exact.eliminate(saturation.as_deref().unwrap_or(exact.generators), indices, &order)?;
                (exact.list(ring, &order, basis), factor.map(|f| exact.element(ring, &order, f)))
            }
            None => {
                let factor = options
                    .saturate
                    .as_deref()
                    .map(|text| input.parse("saturate", text, context))
                    .transpose()?;
                let given = input.generators()?;
                let saturation = factor.as_ref().map(|f| saturate(ring, given, f, control)).transpose()?;
                let generators = saturation.as_deref().unwrap_or(given);
                let basis = match eliminated {
                    None => groebner_basis(ring, generators, &order, control)?,
                    Some(_) => eliminate(ring, generators, indices, &order, control)?,
                };
                (Polynomials::new(ring, &order, basis), factor.map(|f| Element::new(ring, &order, f)))
            }
        };
        let given: HashSet<_> = input.supports().iter().filter_map(|f| f.leading_exponents(&order)).collect();
        let leads = elements.supports().iter().filter_map(|f| f.leading_exponents(&order));
        let added = Some(leads.map(|lead| !given.contains(lead)).collect());
        let basis =
            Basis { eliminated: indices.to_vec(), saturated_by, added, ..Basis::new(input, order, elements) };
        Ok(basis.answer(input, options.cones, exact, context))
    })
}

/// The variables of a list, which is read as polynomials so that every spelling of the input works.
fn variables(ring: &Ring, list: &str) -> Result<Vec<usize>> {
    let mut depth = 0;
    let is_separator = |c: char| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        c == ',' && depth == 0
    };
    let index = |name: &str| {
        let parsed = ring.parse(name).ok();
        let unknown =
            || Error::option("eliminate", format!("'{}' is not a variable of the ring", name.trim()));
        (0..ring.variable_count()).find(|&i| parsed == Some(ring.variable(i))).ok_or_else(unknown)
    };
    list.split(is_separator).map(index).collect()
}

/// The reduced SAGBI basis of the algebra. It may be infinite, so the answer is incomplete at the degree limit.
///
/// # Errors
/// If an option does not fit the ring, or if an exponent or a polynomial passes its limit.
pub fn complete(input: &Input, options: &CompleteOptions, context: &Context) -> Result<Answer<Basis>> {
    context.run(|control| {
        let (ring, exact, order) =
            (input.ring(), Exact::of(input, control), options.order.choose(input, context)?);
        let limit = options.degree_limit.unwrap_or_else(|| default_degree_limit(input.supports()));
        let no_finite_basis = NoFiniteBasis::prove(input, context);
        no_finite_basis.iter().for_each(|proof| context.note(proof.to_string()));
        let (elements, is_basis, stopped) = match &exact {
            Some(exact) => {
                let found = exact.complete(exact.generators, &order, limit)?;
                (exact.list(ring, &order, found.basis), found.complete, found.stopped)
            }
            None => {
                let mut settings = CompletionOptions::up_to(limit);
                settings.grading = algebra_grading(ring, input.supports(), control)?;
                let found =
                    termorder_subduction::complete(ring, input.generators()?, &order, &settings, control)?;
                (Polynomials::new(ring, &order, found.basis), found.complete, found.stopped)
            }
        };
        let basis = Basis {
            is_basis,
            degree_limit: Some(limit),
            no_finite_basis,
            ..Basis::new(input, order, elements)
        };
        let failure = match stopped {
            Some(stopped) => stopped.into(),
            None if is_basis => return Ok(basis.answer(input, options.cones, exact, context)),
            None => {
                let kind = if options.degree_limit.is_some() { "the" } else { "the default" };
                let reached = Message::from(format!("{kind} degree limit {limit} was reached; "));
                Error::Limit(match &basis.no_finite_basis {
                    Some(_) => reached.then("the basis is infinite"),
                    None => reached.option("degree_limit").then(" raises it, but the basis may be infinite"),
                })
            }
        };
        Ok(Answer::new(input, basis)
            .cut_short_by(Some(failure))
            .under(exact.map(Exact::into_conditions), context))
    })
}
