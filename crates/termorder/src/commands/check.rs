//! `check gb` and `check sagbi`: whether the input is a basis for one term order, and if not, why.

use serde::{Deserialize, Serialize, Serializer};
use termorder_detect::grading::{algebra_grading, positive_grading};
use termorder_groebner::{GroebnerCriterion, GroebnerTester};
use termorder_poly::TermOrder;
use termorder_subduction::{Refutation, SagbiCriterion, SagbiTester, obstruction, refutation};

use crate::answer::Answer;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::exact::Exact;
use crate::input::{ChosenOrder, Input, OrderOptions, from_order};
use crate::search::Criterion;
use crate::values::Element;

/// The options of [`check_gb`] and [`check_sagbi`].
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CheckOptions {
    /// The term order.
    #[serde(flatten)]
    pub order: OrderOptions,
    /// How the verdict is reached.
    pub criterion: Option<Criterion>,
    /// For an algebra, compare terms first by the order of their coefficient where this parameter is 0.
    pub valuation: Option<String>,
}
from_order!(CheckOptions);

/// Whether the input is a basis for one order.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Check<Obstruction> {
    /// The order that was taken.
    pub term_order: ChosenOrder,
    /// The verdict.
    pub is_basis: bool,
    /// The reason for a "no".
    pub obstruction: Option<Obstruction>,
}

impl<Obstruction> Check<Obstruction> {
    fn answer(input: &Input, term_order: ChosenOrder, obstruction: Option<Obstruction>) -> Answer<Self> {
        Answer::new(input, Self { term_order, is_basis: obstruction.is_none(), obstruction })
    }
}

/// An S-pair that does not reduce to zero.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FailingPair {
    /// The indices of two generators. The JSON counts them from 1.
    #[serde(serialize_with = "from_one")]
    pub pair: [usize; 2],
    /// What their S-polynomial leaves, of which no leading monomial divides a term.
    pub remainder: Element,
}

fn from_one<S: Serializer>(pair: &[usize; 2], serializer: S) -> Result<S::Ok, S::Error> {
    pair.map(|index| index + 1).serialize(serializer)
}

/// A relation among the leading terms that does not lift to the generators.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct FailingRelation {
    /// A binomial in `y1..ys`, which stand for the generators as given.
    pub relation: Element,
    /// What its value at the generators subduces to. The automatic criterion leaves it out if it takes long.
    /// Under a valuation, this is the initial form, and the relation is one among the initial forms.
    pub remainder: Option<Element>,
    /// Where the remainder is left out, one of its monomials that is no product of leading monomials.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub monomial: Option<Element>,
}

impl FailingRelation {
    /// The reason why the input is no SAGBI basis over an extension, if it is none.
    pub(super) fn find(input: &Input, exact: &Exact, order: &TermOrder) -> Result<Option<Self>> {
        Ok(exact.failing_relation(exact.generators, order)?.map(|found| Self {
            relation: exact.element(&input.symbols(), &TermOrder::grevlex(), found.relation),
            remainder: Some(exact.element(input.ring(), order, found.remainder)),
            monomial: None,
        }))
    }
    pub(super) fn new(input: &Input, order: &TermOrder, found: Refutation) -> Self {
        let monomial =
            input.ring().polynomial([(found.monomial, 1.into())]).expect("it is a monomial of the ring");
        Self {
            relation: Element::new(&input.symbols(), &TermOrder::grevlex(), found.relation),
            monomial: found.remainder.is_none().then(|| Element::new(input.ring(), order, monomial)),
            remainder: found.remainder.map(|remainder| Element::new(input.ring(), order, remainder)),
        }
    }
}

/// Whether the input is a Gröbner basis of its ideal.
///
/// # Errors
/// If an option does not fit the input, if an exponent passes its limit, and when stopped.
pub fn check_gb(
    input: &Input,
    options: &CheckOptions,
    context: &Context,
) -> Result<Answer<Check<FailingPair>>> {
    if options.valuation.is_some() || input.valuation().is_some() {
        return Err(Error::valuation_of_ideal());
    }
    context.run(|control| {
        let (ring, order) = (input.ring(), options.order.choose(input, context)?);
        let criterion = options.criterion.unwrap_or_default().for_ideal()?;
        if let Some(exact) = Exact::of(input, control) {
            let obstruction = exact.failing_pair(exact.generators, &order)?.map(|found| FailingPair {
                pair: found.pair,
                remainder: exact.element(ring, &order, found.remainder),
            });
            return Ok(Check::answer(input, order, obstruction).under(Some(exact.into_conditions()), context));
        }
        let generators = input.generators()?;
        // The series gives no reason, so the S-pairs look for one after it has said no.
        let is_proved = criterion == GroebnerCriterion::Hilbert && {
            let grading = positive_grading(ring, generators, control)?;
            let tester = GroebnerTester::new(ring, generators, criterion, grading.as_deref(), control)?;
            tester.test_order(&order, control)?.is_basis()
        };
        let found = if is_proved {
            None
        } else {
            termorder_groebner::obstruction(ring, generators, &order, control)?
        };
        let obstruction = found.map(|found| FailingPair {
            pair: found.pair.into(),
            remainder: Element::new(ring, &order, found.remainder),
        });
        Ok(Check::answer(input, order, obstruction))
    })
}

/// Whether the input is a SAGBI basis of its algebra.
///
/// # Errors
/// If an option does not fit the input, if an exponent or a polynomial passes its limit, and when stopped.
pub fn check_sagbi(
    input: &Input,
    options: &CheckOptions,
    context: &Context,
) -> Result<Answer<Check<FailingRelation>>> {
    let input = &input.under(options.valuation.as_deref(), context)?;
    context.run(|control| {
        let (ring, order) = (input.ring(), options.order.choose(input, context)?);
        let criterion = options.criterion.unwrap_or_default().for_algebra()?;
        if let Some(exact) = Exact::of(input, control) {
            let obstruction = FailingRelation::find(input, &exact, &order)?;
            return Ok(Check::answer(input, order, obstruction).under(Some(exact.into_conditions()), context));
        }
        let generators = input.generators()?;
        // The other criteria give no reason, so subduction looks for one after they have said no.
        let is_proved = match criterion {
            SagbiCriterion::Auto | SagbiCriterion::Subduction => false,
            criterion => {
                let grading = algebra_grading(ring, generators, control)?;
                let mut tester = SagbiTester::new(ring, generators, criterion, grading.as_deref(), control)?;
                tester.test_order(&order, control)?.is_basis()
            }
        };
        let found = if is_proved {
            None
        } else if criterion == SagbiCriterion::Auto {
            refutation(ring, generators, &order, control)?
        } else {
            obstruction(ring, generators, &order, control)?.map(|found| found.into_refutation(&order))
        };
        let mut obstruction = found.map(|found| FailingRelation::new(input, &order, found));
        if let (None, Some(valuation)) = (&obstruction, input.valuation()) {
            obstruction = valuation.generators.obstruction(&order, control)?.map(|found| FailingRelation {
                relation: Element::new(&input.symbols(), &TermOrder::grevlex(), found.relation),
                remainder: Some(Element::new(ring, &order, found.initial_form)),
                monomial: None,
            });
        }
        Ok(Check::answer(input, order, obstruction))
    })
}
