//! A reason why generators are no SAGBI basis, which can be checked without multiplying out a product.

use std::sync::Arc;

use termorder_poly::{Control, Exponent, Integer, Polynomial, Ring, TermOrder};

use crate::Error;
use crate::meter::Meter;
use crate::shortcuts::{ClassTest, Generators};
use crate::thresholds::{MOST_LATTICE_VARIABLES, TESTER_CACHE};
use crate::weight::class_of_order;

/// The first steps of a subduction, after which the heaviest monomial is no product of leading monomials.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct WitnessTop {
    /// A weight, perhaps with negative entries, under which the leading term of each generator is the one heaviest.
    pub weight: Vec<Integer>,
    /// The product that is subduced, and then those that cancel its terms. A factor is a generator and its power.
    pub products: Vec<Vec<(usize, Exponent)>>,
    /// The heaviest monomial that is left.
    pub monomial: Vec<Exponent>,
}

/// Looks for a subduction that fails within its first terms. `None` says nothing about the generators.
///
/// The search works modulo a prime, so a caller who needs a proof repeats the steps in exact arithmetic.
///
/// # Errors
/// If the rings or the order do not fit, and when stopped.
pub fn witness_top(
    ring: &Ring,
    generators: &[Polynomial],
    order: &TermOrder,
    control: &Control,
) -> Result<Option<WitnessTop>, Error> {
    let generators = Arc::new(Generators::new(ring, generators, None));
    let mut test = ClassTest::new(Arc::clone(&generators), order, TESTER_CACHE, control)?;
    if ring.variable_count() > MOST_LATTICE_VARIABLES {
        return Ok(None);
    }
    let (weight, leads) = class_of_order(order, ring.variable_count(), &generators.polynomials, control)?;
    test.set_leads(&leads);
    let mut top = test.witness_top(&weight, &mut Meter::new(control))?;
    for (index, _) in top.iter_mut().flat_map(|top| top.products.iter_mut().flatten()) {
        *index = generators.positions[*index];
    }
    Ok(top)
}
