//! When one term order is *nicer* than another (Borovik, Duff and Shehu, "Optimal term orders").
//!
//! It is nicer if the projective toric variety of its leading exponents has the larger dimension, or the same dimension
//! and the larger degree.

use termorder_control::Control;
use termorder_lattice::saturation_index;
use termorder_poly::{Exponent, Integer, Natural};
use termorder_polyhedra::Polyhedron;

use crate::Error;

/// The dimension and degree of the projective toric variety of `points`.
///
/// The degree is the volume of the hull, normalised to the lattice that the differences of the points span.
/// With no point both are zero.
pub(crate) fn toric_dimension_and_degree(
    points: &[&[Exponent]],
    control: &Control,
) -> Result<(usize, Natural), Error> {
    let Some(origin) = points.first() else { return Ok((0, Natural::from(0u32))) };
    let hull = Polyhedron::from_points(points, control)?;
    let difference = |point: &&[Exponent]| -> Vec<Integer> {
        point.iter().zip(*origin).map(|(&a, &b)| (i64::from(a) - i64::from(b)).into()).collect()
    };
    let index = saturation_index(&points.iter().map(difference).collect::<Vec<_>>(), control)?;
    Ok((
        hull.dimension().expect("the hull has a point"),
        hull.lattice_volume(control)?.into_numerator() / index,
    ))
}
