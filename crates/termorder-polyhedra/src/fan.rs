//! Normal cones and normal fans. Normals point outwards: a cone holds the weights that a face maximises.

use termorder_lattice::machine::{make_primitive, negate};

use crate::error::check_length;
use crate::polyhedron::{first_unit_vector, lattice_basis};
use crate::scalar::{dot, homogenize};
use crate::{Control, Error, Generators, Integer, Polyhedron, Scalar, bits};

/// The outer normal fan of a polyhedron.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct NormalFan {
    /// The primitive outer normal of each facet, in the order of the facets.
    #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
    pub rays: Vec<Vec<Integer>>,
    /// A basis of the integer vectors in the space that every cone contains, which the equations' normals span.
    #[cfg_attr(feature = "serde", serde(with = "crate::serialize::decimal"))]
    pub lineality: Vec<Vec<Integer>>,
    /// For each vertex, the positions in `rays` of the rays of its cone. These are the maximal cones; the
    /// others are given by the `facets` of each [`Face`](crate::Face).
    pub cones: Vec<Vec<usize>>,
}

fn outer_normal(constraint: &[Integer]) -> Vec<Integer> {
    let mut normal = constraint[1..].to_vec();
    make_primitive(&mut normal);
    negate(&mut normal);
    normal
}

impl Polyhedron {
    /// The outer normal fan. That of the empty set has no cones.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn normal_fan(&self, control: &Control) -> Result<NormalFan, Error> {
        let mut cones = vec![Vec::new(); self.vertex_count];
        for (facet, on) in self.incidence(control)?.iter().enumerate() {
            bits::elements(on)
                .take_while(|&vertex| vertex < self.vertex_count)
                .for_each(|vertex| cones[vertex].push(facet));
        }
        let mut lineality: Vec<_> =
            self.equations.iter().filter(|_| !self.is_empty()).map(|row| outer_normal(row)).collect();
        lineality.iter_mut().for_each(|line| negate(line));
        let lineality = lattice_basis(lineality);
        Ok(NormalFan { rays: self.facets.iter().map(|row| outer_normal(row)).collect(), lineality, cones })
    }

    /// The cone of all `w` for which `point` maximises `w . x`. It is empty if the point is outside.
    ///
    /// # Errors
    /// If the point has the wrong length, or the work is stopped.
    pub fn normal_cone<S: Scalar>(&self, point: &[S], control: &Control) -> Result<Self, Error> {
        check_length(self.ambient, point.len())?;
        let point = homogenize(point);
        let mut generators = Generators::new(self.ambient);
        if self.admits(&point) {
            generators.rows.push(first_unit_vector(self.ambient));
            for facet in self.facets.iter().filter(|facet| dot(facet, &point) == 0) {
                generators.ray(&outer_normal(facet))?;
            }
            for equation in &self.equations {
                generators.line(&equation[1..])?;
            }
        }
        Self::from_generators(&generators, control)
    }
}
