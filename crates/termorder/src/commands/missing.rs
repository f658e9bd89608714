//! Where no term order works, the element that the input lacks for the most classes.
//!
//! A few classes each give a remainder. Such an element of the ideal or algebra is *missing* for every class in which
//! the leading monomials of the input do not generate its own, and each of those classes fails for that reason alone.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use termorder_machine::hash::Stream;
use termorder_poly::{Exponent, Natural, Polynomial, TermOrder};
use termorder_subduction::Monoid;

use super::check::{check_gb, check_sagbi};
use crate::context::Context;
use crate::error::Result;
use crate::input::{Input, OrderOptions};
use crate::search::{DetectOptions, Run, Search};
use crate::values::{Element, Polynomials, Weight};

/// If there are more classes than this, as many weights are drawn at random.
const MOST_CLASSES: usize = 256;
/// The number of classes whose remainder is computed.
const CANDIDATES: usize = 8;
/// An element with more terms tells a reader nothing.
const MOST_TERMS: usize = 200;
/// No element is sought for an input whose terms have more exponents than this.
const LARGEST_INPUT: usize = 50_000;

/// An element that the input lacks to be a basis, for many classes of term orders.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MissingElement {
    /// The element, which is monic for `weight`.
    pub element: Element,
    /// A weight for which it is a remainder.
    pub weight: Weight,
    /// What it is the remainder of.
    pub origin: Origin,
    /// The number of classes for which it is missing.
    pub failing: usize,
    /// The number of classes that were looked at.
    pub classes: usize,
    /// Whether these are the classes of some pseudo-random weights, and not all classes.
    pub is_sample: bool,
}

/// What leaves a remainder.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Origin {
    /// The S-polynomial of the generators with these indices.
    Pair([usize; 2]),
    /// A relation among the leading terms, in `y1..ys`.
    Relation(Element),
}

/// Of the remainders of S-pairs in a few classes, the one that is missing for the most classes.
///
/// It is `None` if those classes pass, or if the input or its remainders are very long.
///
/// # Errors
/// As for [`check_gb`].
pub fn missing_from_gb(input: &Input, context: &Context) -> Result<Option<MissingElement>> {
    let remainder = |order: OrderOptions| {
        let found = check_gb(input, &order.into(), context)?.into_whole()?.obstruction;
        Ok(found.map(|found| (Origin::Pair(found.pair), Some(found.remainder))))
    };
    let divides = |lead: &&[Exponent], monomial: &[Exponent]| lead.iter().zip(monomial).all(|(a, b)| a <= b);
    commonest(input, context, remainder, |leads, monomial| {
        Ok(leads.iter().any(|lead| divides(lead, monomial)))
    })
}

/// As [`missing_from_gb`], for the remainders of subduction.
///
/// # Errors
/// As for [`check_sagbi`].
pub fn missing_from_sagbi(input: &Input, context: &Context) -> Result<Option<MissingElement>> {
    let remainder = |order: OrderOptions| {
        let found = check_sagbi(input, &order.into(), context)?.into_whole()?.obstruction;
        Ok(found.map(|found| (Origin::Relation(found.relation), found.remainder)))
    };
    commonest(input, context, remainder, |leads, monomial| {
        Ok(Monoid::new(monomial.len(), leads)?.contains(monomial, context.control())?)
    })
}

fn commonest(
    input: &Input,
    context: &Context,
    remainder: impl Fn(OrderOptions) -> Result<Option<(Origin, Option<Element>)>>,
    generate: impl Fn(&[&[Exponent]], &[Exponent]) -> Result<bool>,
) -> Result<Option<MissingElement>> {
    let terms: usize = input.generators()?.iter().map(Polynomial::len).sum();
    if terms * input.ring().variable_count() > LARGEST_INPUT {
        return Ok(None);
    }
    let (weights, is_sample) = classes(input, context)?;
    let orders: Vec<TermOrder> =
        weights.iter().map(|weight| TermOrder::weight(weight.iter().cloned())).collect();
    let leads: Vec<_> = orders.iter().map(|order| leads(input, order)).collect();
    let mut best: Option<MissingElement> = None;
    for weight in weights.iter().step_by(weights.len().div_ceil(CANDIDATES).max(1)) {
        let weight = Weight::new(weight, input.is_lightest());
        let Some((origin, element)) = remainder(OrderOptions::weight(weight.printed()))? else { continue };
        // One long remainder is a sign of more, and each takes some tenths of a second.
        let Some(element) = element.filter(|element| element.support().len() <= MOST_TERMS) else { break };
        let Polynomials { ring, order, .. } = element.as_list();
        let element = Element::new(ring, order, element.polynomial()?.monic(order));
        let mut failing = 0;
        for (order, leads) in orders.iter().zip(&leads) {
            let lead = element.support().leading_exponents(order).expect("a remainder is not zero");
            failing += usize::from(!generate(leads, lead)?);
        }
        if best.as_ref().is_none_or(|best| {
            (failing, best.element.support().len()) > (best.failing, element.support().len())
        }) {
            best =
                Some(MissingElement { element, weight, origin, failing, classes: orders.len(), is_sample });
        }
    }
    Ok(best)
}

fn leads<'a>(input: &'a Input, order: &TermOrder) -> Vec<&'a [Exponent]> {
    input.supports().iter().filter_map(|f| f.leading_exponents(order)).collect()
}

/// A weight in each class, or if they are many in each of a sample, and whether it is a sample.
fn classes(input: &Input, context: &Context) -> Result<(Vec<Vec<Natural>>, bool)> {
    let (mut options, mut weights) = (DetectOptions::default(), Vec::new());
    options.search.symmetry = false;
    let found = Search::classes(input, &options, context)?.run(Run::default(), |class, _| {
        weights.push(class.weight.clone());
        if weights.len() > MOST_CLASSES { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    })?;
    if weights.len() <= MOST_CLASSES {
        return found.outcome().map(|()| (weights, false));
    }
    let (mut stream, mut sample) = (Stream::default(), BTreeMap::new());
    for _ in 0..MOST_CLASSES {
        let weight: Vec<Natural> =
            input.ring().names().iter().map(|_| (1 + stream.below(99)).into()).collect();
        sample.entry(leads(input, &TermOrder::weight(weight.iter().cloned()))).or_insert(weight);
    }
    Ok((sample.into_values().collect(), true))
}
