//! Whether generators are a SAGBI basis for one term order, and if not, why.

use std::sync::Arc;

use termorder_poly::{Control, Exponent, Polynomial, Ring, TermOrder};

use crate::Error;
use crate::criteria::subduction::Criterion;
use crate::engine::Remainder;
use crate::expressions::leading_term_binomial;
use crate::grading::evident_grading;
use crate::meter::Meter;
use crate::relation::Relation;
use crate::shortcuts::{ClassTest, Evidence, Generators};
use crate::subducer::Subducer;
use crate::thresholds::{CACHE, MOST_LATTICE_VARIABLES};
use crate::weight::class_of_order;

/// Why some polynomials are no SAGBI basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Obstruction {
    /// A binomial, in one variable for each generator as given, that vanishes on their leading terms.
    pub relation: Polynomial,
    /// The nonzero remainder of its value at the generators. It lies in the algebra, and none of its
    /// monomials is a product of leading monomials.
    pub remainder: Polynomial,
}

impl Obstruction {
    /// The same reason, with the monomial of the remainder that leads in `order`.
    pub fn into_refutation(self, order: &TermOrder) -> Refutation {
        let monomial = self.remainder.leading_exponents(order).expect("the remainder is not zero").to_vec();
        Refutation { relation: self.relation, monomial, remainder: Some(self.remainder) }
    }
}

/// An [`Obstruction`] whose remainder is left out if it takes long.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refutation {
    /// A binomial, in one variable for each generator as given, that vanishes on their leading terms.
    pub relation: Polynomial,
    /// A monomial of a remainder of its value at the generators. It is no product of leading monomials.
    pub monomial: Vec<Exponent>,
    /// That whole remainder, unless it takes more than a fixed effort of some tenths of a second.
    pub remainder: Option<Polynomial>,
}

/// `None` if the generators are a SAGBI basis of their algebra, and otherwise a relation that does not lift.
///
/// Constant generators, zero among them, are ignored. A remainder may have millions of terms even for a small
/// input; [`refutation`] does without it then.
///
/// # Errors
/// If the rings or the order do not fit, an exponent or a product is too large, and when stopped.
pub fn obstruction(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Option<Obstruction>, Error> {
    let Some((relation, evidence)) = failure(ring, generators, order, control)? else { return Ok(None) };
    let (mut subducer, meter) = (Subducer::new(ring, generators, order, control)?, &mut Meter::new(control));
    if let Some(found) = explain(&mut subducer, &relation, &evidence, meter)? {
        return Ok(Some(found));
    }
    let failure = Criterion { subducer: &mut subducer, grading: None, proofs: None }.first_failure(meter)?;
    lift(&mut subducer, &failure.expect("the generators are no SAGBI basis").0, meter)
}

/// Decides as [`obstruction`] does, but a refusal costs little more than the first terms of a remainder.
///
/// ```
/// use termorder_subduction::{Control, Field, Ring, TermOrder, refutation};
///
/// let ring = Ring::new(Field::RATIONALS, ["x", "y", "z"])?;
/// let generators = [ring.parse("x^999 + y^2 + y*z + z + 1")?, ring.parse("x^1000 + y + z^2")?];
/// let found = refutation(&ring, &generators, &TermOrder::lex(), &Control::new())?.expect("they are no basis");
/// assert_eq!((found.relation.total_degree(), found.remainder), (Some(1000), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for [`obstruction`].
pub fn refutation(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Option<Refutation>, Error> {
    let Some((relation, evidence)) = failure(ring, generators, order, control)? else { return Ok(None) };
    let (mut subducer, meter) = (Subducer::new(ring, generators, order, control)?, &mut Meter::new(control));
    let whole = match evidence {
        Evidence::Remainder(_) => explain(&mut subducer, &relation, &evidence, meter)?,
        Evidence::Monomial(_) => {
            meter.briefly(|meter| explain(&mut subducer, &relation, &evidence, meter))?.flatten()
        }
    };
    if let Some(whole) = whole {
        return Ok(Some(whole.into_refutation(order)));
    }
    // A zero generator is in no relation.
    let leads: Vec<usize> = generators.iter().map(|f| f.leading_term(order).unwrap_or_default()).collect();
    let relation = leading_term_binomial(ring.field(), generators, &leads, &relation, control)?;
    Ok(Some(Refutation { relation, monomial: evidence.into_monomial(), remainder: None }))
}

/// A relation among the generators as given that does not lift.
fn failure(
    ring: &Ring,
    given: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Option<(Relation, Evidence)>, Error> {
    let generators = Arc::new(Generators::new(ring, given, evident_grading(ring, given)?.as_deref()));
    let (mut test, meter) =
        (ClassTest::new(Arc::clone(&generators), order, CACHE, control)?, &mut Meter::new(control));
    // A weight for an order takes space quadratic in the number of variables.
    let mut failure = if ring.variable_count() <= MOST_LATTICE_VARIABLES {
        let (weight, leads) = class_of_order(order, ring.variable_count(), &generators.polynomials, control)?;
        test.set_leads(&leads);
        test.with_shortcuts(&weight, meter)?
    } else {
        test.set_leads(
            &generators.polynomials.iter().filter_map(|f| f.leading_term(order)).collect::<Vec<_>>(),
        );
        test.plainly(meter)?
    };
    for (index, _) in
        failure.iter_mut().flat_map(|(relation, _)| relation.left.iter_mut().chain(&mut relation.right))
    {
        *index = generators.positions[*index as usize] as u32;
    }
    Ok(failure)
}

/// The obstruction from a relation among pairs, which is the simplest, or else from `relation`. There may be
/// none, since subduction depends on the choice of factorisations where there is no SAGBI basis.
fn explain(
    subducer: &mut Subducer,
    relation: &Relation,
    evidence: &Evidence,
    meter: &mut Meter,
) -> Result<Option<Obstruction>, Error> {
    let simpler = match evidence {
        Evidence::Remainder(_) => None,
        Evidence::Monomial(_) => {
            Criterion { subducer, grading: None, proofs: None }.failure_among_pairs(meter)?
        }
    };
    lift(subducer, simpler.as_ref().map_or(relation, |(relation, _)| relation), meter)
}

fn lift(
    subducer: &mut Subducer,
    relation: &Relation,
    meter: &mut Meter,
) -> Result<Option<Obstruction>, Error> {
    subducer.engine.keeps_derivations = true;
    let Remainder { row, derivation } = subducer.lift(relation, meter)?;
    if row.len() == 0 {
        return Ok(None);
    }
    let binomial = subducer.expressions().expand(&derivation[..2], meter.control)?;
    let remainder = subducer.engine.products.polynomial(&row, binomial.coefficient(0), meter.control)?;
    Ok(Some(Obstruction { relation: binomial.monic(&TermOrder::grevlex()), remainder }))
}
