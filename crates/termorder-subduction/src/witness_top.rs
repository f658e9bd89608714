//! A reason why generators are no SAGBI basis, which can be checked without multiplying out a product.

use std::sync::Arc;

use termorder_poly::{Control, Polynomial, Ring, TermOrder};

use crate::Error;
use crate::meter::Meter;
use crate::shortcuts::{ClassTest, Generators, WitnessTop};
use crate::thresholds::{MOST_LATTICE_VARIABLES, TESTER_CACHE};
use crate::weight::class_of_order;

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
