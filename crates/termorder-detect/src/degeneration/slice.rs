//! The Newton-Okounkov body of one multidegree `d` of a multigraded algebra.
//!
//! It is the body of the algebra of all elements whose multidegree is a multiple of `d`, and so the slice at `d` of the
//! cone of the leading exponents. The slice meets the interior of one smallest face of that cone. Far inside that face, the
//! monoid has each point of the lattice of the leading exponents on the face. So that lattice measures the volume.

use malachite::base::num::arithmetic::traits::Factorial;
use termorder_control::Control;
use termorder_lattice::{hermite_form, saturation_index};
use termorder_poly::{Exponent, Integer, Natural, Rational};
use termorder_polyhedra::Polyhedron;

use crate::Error;

/// The result of [`slice()`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slice {
    /// The points of the cone that have the multidegree.
    pub polytope: Polyhedron,
    /// Its dimension, which is that of the projective variety.
    pub dimension: usize,
    /// Its volume, where a cell of the integer lattice parallel to it has volume 1.
    pub volume: Rational,
    /// The index in that lattice of the differences of leading exponents that have the same multiple of the multidegree.
    pub lattice_index: Natural,
    /// The degree of the projective variety.
    pub degree: Rational,
}

/// The body of `multidegree`, for the algebra of a SAGBI basis with the leading exponents `leads`. Each row of `grading`
/// gives one entry of a multidegree. The result is `None` if no positive multiple of the multidegree occurs.
///
/// # Errors
/// If the lengths do not fit, if no combination of the rows is positive on all of `leads`, and when stopped.
pub fn slice(
    leads: &[&[Exponent]],
    grading: &[Vec<i64>],
    multidegree: &[i64],
    control: &Control,
) -> Result<Option<Slice>, Error> {
    if leads.is_empty() {
        return Ok(None);
    }
    let cone = Polyhedron::from_rays(leads, control)?;
    let mut constraints = cone.to_constraints();
    for (row, &entry) in grading.iter().zip(multidegree) {
        let equation: Vec<Integer> =
            [-Integer::from(entry)].into_iter().chain(row.iter().map(|&d| d.into())).collect();
        constraints.equation(&equation)?;
    }
    let polytope = Polyhedron::from_constraints(&constraints, control)?;
    let Some(dimension) = polytope.dimension() else { return Ok(None) };
    let normalised = polytope.lattice_volume(control)?;

    let holds_the_slice = |facet: &&Vec<Integer>| {
        let value = |vertex: &Vec<Integer>| facet.iter().zip(vertex).map(|(a, b)| a * b).sum::<Integer>();
        polytope.homogeneous_vertices().iter().all(|vertex| value(vertex) == 0)
    };
    let face: Vec<_> = cone.facets().iter().filter(holds_the_slice).collect();
    let on_face = leads.iter().filter(|lead| face.iter().all(|facet| value_at(&facet[1..], lead) == 0));
    // With the multidegree in front, the last rows of the Hermite form span the part of multidegree zero.
    let rows: Vec<Vec<Integer>> = grading.iter().map(|row| row.iter().map(|&d| d.into()).collect()).collect();
    let graded = |lead: &&[Exponent]| -> Vec<Integer> {
        rows.iter()
            .map(|row| value_at(row, lead))
            .chain(lead.iter().map(|&exponent| exponent.into()))
            .collect()
    };
    let mut lattice = hermite_form(&on_face.map(graded).collect::<Vec<_>>(), control)?;
    lattice.retain(|row| row[..grading.len()].iter().all(|entry| *entry == 0));
    let lattice_index = saturation_index(&lattice, control)?;
    let degree = &normalised / Rational::from(&lattice_index);
    let volume = normalised / Rational::from(Natural::factorial(dimension as u64));
    Ok(Some(Slice { polytope, dimension, volume, lattice_index, degree }))
}

fn value_at(form: &[Integer], exponents: &[Exponent]) -> Integer {
    form.iter().zip(exponents).map(|(entry, &exponent)| entry * Integer::from(exponent)).sum()
}
