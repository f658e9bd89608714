//! Algorithm 1 of the paper: Gröbner basis detection, which is due to Gritzmann and Sturmfels (1993).

use termorder_control::Control;
use termorder_groebner::s_pair_test;
use termorder_poly::{Natural, Polynomial, Ring, TermOrder};

use super::newton_polyhedron::class_weights;
use crate::Error;

/// One weight from each class of term orders for which `generators` are a Gröbner basis of their ideal.
///
/// # Errors
/// If the generators are not in `ring`, an exponent passes the limit, and when stopped.
pub fn groebner_detection(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<Natural>>, Error> {
    let mut list = Vec::new();
    // Take one positive weight from the normal cone at each vertex of the Newton polyhedron.
    for weight in class_weights(ring, generators, control)? {
        let order = TermOrder::weight(weight.iter().cloned());
        // By Buchberger's criterion the generators are a basis if no S-pair leaves a remainder.
        if s_pair_test(ring, generators, &order, control)?.is_none() {
            list.push(weight);
        }
    }
    Ok(list)
}
