//! The affine Newton polyhedron of a list of polynomials: the sum of their Newton polytopes and the negative orthant.
//!
//! Its vertices correspond to the classes of term orders, and its open normal cones are those classes (Gritzmann and
//! Sturmfels 1993, Proposition 3.2.1).

use termorder_control::Control;
use termorder_poly::{Integer, Natural, Polynomial, Ring};
use termorder_polyhedra::{Generators, Polyhedron};

use crate::Error;

/// One positive weight from each class of term orders of `generators`. Zero generators are ignored.
///
/// # Errors
/// If the generators are not in `ring`, and when stopped.
pub fn class_weights(
    ring: &Ring,
    generators: &[Polynomial],
    control: &Control,
) -> Result<Vec<Vec<Natural>>, Error> {
    ring.check(generators)?;
    let variables = ring.variable_count();
    let mut negative_orthant = Generators::new(variables);
    negative_orthant.point(&vec![0; variables])?;
    for variable in 0..variables {
        negative_orthant.ray(&(0..variables).map(|i| -i32::from(i == variable)).collect::<Vec<_>>())?;
    }
    let mut polyhedron = Polyhedron::from_generators(&negative_orthant, control)?;
    for f in generators.iter().filter(|f| !f.is_zero()) {
        let exponents: Vec<_> = f.terms().map(|(exponents, _)| exponents).collect();
        polyhedron = polyhedron.minkowski_sum(&Polyhedron::from_points(&exponents, control)?, control)?;
    }

    // The outer normals of the facets at a vertex span its normal cone, so their sum lies inside that cone.
    let weight = |vertex: &Vec<Integer>| {
        let is_at_vertex =
            |facet: &&Vec<Integer>| facet.iter().zip(vertex).map(|(a, b)| a * b).sum::<Integer>() == 0;
        let facets: Vec<_> = polyhedron.facets().iter().filter(is_at_vertex).collect();
        (1..=variables).map(|i| facets.iter().map(|facet| facet[i].unsigned_abs_ref()).sum()).collect()
    };
    Ok(polyhedron.homogeneous_vertices().iter().map(weight).collect())
}
