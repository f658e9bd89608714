//! Algorithm 2 of the paper: SAGBI basis detection.
//!
//! It is correct because the verdict is the same for all weights that give the generators the same leading terms,
//! which the paper proves in section 3.2.

use termorder_control::Control;
use termorder_poly::{Natural, Polynomial, Ring, TermOrder};
use termorder_subduction::obstruction;

use super::newton_polyhedron::class_weights;
use crate::Error;

/// One weight from each class of term orders for which `generators` are a SAGBI basis of their algebra.
///
/// # Errors
/// If the generators are not in `ring`, a product is too large, and when stopped.
pub fn sagbi_detection(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<Natural>>, Error> {
    let mut list = Vec::new();
    // Take one positive weight from the normal cone at each vertex of the Newton polyhedron.
    for weight in class_weights(ring, generators, control)? {
        let order = TermOrder::weight(weight.iter().cloned());
        // By Theorem 2.8 of Robbiano and Sweedler the generators are a basis if each relation among their leading
        // monomials gives a polynomial that subduces to zero.
        if obstruction(ring, generators, &order, control)?.is_none() {
            list.push(weight);
        }
    }
    Ok(list)
}
