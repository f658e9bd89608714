//! The polyhedron: both of its descriptions, irredundant and canonical.
//!
//! A polyhedron `P` in dimension `n` is held as the closed cone over `{1} x P` in dimension `n + 1`. The
//! rays of that cone with a positive first coordinate are the vertices; the others are the rays of `P`.

use termorder_lattice::machine::Number;
use termorder_lattice::{hermite_form, saturation, saturation_index};

use crate::hull::{Side, convert};
use crate::scalar::dehomogenize;
use crate::{Constraints, Control, Error, Generators, Integer, Rational, Scalar};

/// A rational convex polyhedron: a polytope, a cone, or any other intersection of finitely many half-spaces.
///
/// Both descriptions are computed on construction. They are irredundant, sorted and canonical, so `==`
/// says whether two polyhedra are the same set.
///
/// Where there is [lineality](Self::lineality), vertices and rays are meant modulo it, and are zero at the
/// last nonzero coordinate of each line. Likewise the facets are meant modulo the
/// [equations](Self::equations), and are zero at the last nonzero coordinate of each.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polyhedron {
    pub(crate) ambient: usize,
    /// The vertices and then the rays, in homogeneous coordinates.
    pub(crate) generators: Vec<Vec<Integer>>,
    pub(crate) vertex_count: usize,
    /// In homogeneous coordinates.
    pub(crate) lines: Vec<Vec<Integer>>,
    pub(crate) facets: Vec<Vec<Integer>>,
    pub(crate) equations: Vec<Vec<Integer>>,
}

/// `[1, 0, ..., 0]`: the origin as a generator, and `1 >= 0` as a constraint.
pub(crate) fn first_unit_vector(ambient: usize) -> Vec<Integer> {
    (0..=ambient).map(|index| Integer::from(index == 0)).collect()
}

pub(crate) fn slices(rows: &[Vec<Integer>]) -> Vec<&[Integer]> {
    rows.iter().map(Vec::as_slice).collect()
}

/// A basis of the integer vectors in the span of `rows`, which are in echelon form with their pivots last.
/// It is `rows` if they are one, and otherwise has the same pivots.
pub(crate) fn lattice_basis(rows: Vec<Vec<Integer>>) -> Vec<Vec<Integer>> {
    const CANNOT_FAIL: &str = "the rows have one length, and nothing stops the work";
    let control = Control::new();
    let has_unit_pivot = |row: &Vec<Integer>| row.iter().rfind(|e| !e.is_zero()).is_some_and(|e| *e == 1);
    if rows.iter().all(has_unit_pivot) || saturation_index(&rows, &control).expect(CANNOT_FAIL) == 1u32 {
        return rows;
    }
    let mirrored = |mut rows: Vec<Vec<Integer>>| {
        rows.iter_mut().for_each(|row| row.reverse());
        rows.reverse();
        rows
    };
    let whole = saturation(&rows, &control).expect(CANNOT_FAIL);
    mirrored(hermite_form(&mirrored(whole), &control).expect(CANNOT_FAIL))
}

fn first_length<S>(rows: &[impl AsRef<[S]>]) -> Result<usize, Error> {
    rows.first().map(|row| row.as_ref().len()).ok_or(Error::UnknownDimension)
}

impl Polyhedron {
    /// The convex hull of some points.
    ///
    /// # Errors
    /// If there is no point, the points differ in length, or the work is stopped.
    pub fn from_points<S: Scalar>(points: &[impl AsRef<[S]>], control: &Control) -> Result<Self, Error> {
        let mut generators = Generators::new(first_length(points)?);
        for point in points {
            generators.point(point.as_ref())?;
        }
        Self::from_generators(&generators, control)
    }

    /// The cone of all nonnegative combinations of some rays.
    ///
    /// # Errors
    /// If there is no ray, the rays differ in length, or the work is stopped.
    pub fn from_rays<S: Scalar>(rays: &[impl AsRef<[S]>], control: &Control) -> Result<Self, Error> {
        let mut generators = Generators::new(first_length(rays)?);
        generators.rows.push(first_unit_vector(generators.ambient));
        for ray in rays {
            generators.ray(ray.as_ref())?;
        }
        Self::from_generators(&generators, control)
    }

    /// The points `x` with `b + a . x >= 0` for each row `[b, a1, ..., an]`.
    ///
    /// # Errors
    /// If there is no row, the rows differ in length, or the work is stopped.
    pub fn from_inequalities<S: Scalar>(rows: &[impl AsRef<[S]>], control: &Control) -> Result<Self, Error> {
        let mut constraints = Constraints::new(first_length(rows)?.saturating_sub(1));
        for row in rows {
            constraints.inequality(row.as_ref())?;
        }
        Self::from_constraints(&constraints, control)
    }

    /// The polyhedron that points, rays and lines generate.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn from_generators(generators: &Generators, control: &Control) -> Result<Self, Error> {
        let Generators { ambient, rows, lines } = generators;
        if rows.iter().all(|row| row[0].is_zero()) {
            return Ok(Self::empty(*ambient));
        }
        let (given, found) = convert(ambient + 1, &slices(rows), &slices(lines), control)?;
        Ok(Self::assemble(*ambient, given, found))
    }

    /// The solutions of inequalities and equations.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn from_constraints(constraints: &Constraints, control: &Control) -> Result<Self, Error> {
        Self::solve(constraints.ambient, constraints.select(false), &constraints.select(true), control)
    }

    pub(crate) fn solve(
        ambient: usize,
        inequalities: Vec<&[Integer]>,
        equations: &[&[Integer]],
        control: &Control,
    ) -> Result<Self, Error> {
        let at_infinity = first_unit_vector(ambient);
        let mut inequalities = inequalities;
        inequalities.push(&at_infinity);
        let (given, found) = convert(ambient + 1, &inequalities, equations, control)?;
        Ok(Self::assemble(ambient, found, given))
    }

    /// The empty set. It has the one equation `1 = 0`.
    pub fn empty(ambient_dimension: usize) -> Self {
        Self {
            ambient: ambient_dimension,
            generators: Vec::new(),
            vertex_count: 0,
            lines: Vec::new(),
            facets: Vec::new(),
            equations: vec![first_unit_vector(ambient_dimension)],
        }
    }

    fn assemble(ambient: usize, generators: Side, constraints: Side) -> Self {
        let Side { extreme: mut generators, linear: lines } = generators;
        let Side { extreme: mut facets, linear: equations } = constraints;
        let ray_count = generators.partition_point(|row| row[0].is_zero());
        let vertex_count = generators.len() - ray_count;
        if vertex_count == 0 {
            return Self::empty(ambient);
        }
        generators.rotate_left(ray_count);
        if let Ok(at_infinity) = facets.binary_search(&first_unit_vector(ambient)) {
            facets.remove(at_infinity);
        }
        Self { ambient, generators, vertex_count, lines, facets, equations }
    }

    /// The dimension of the space in which the polyhedron lies.
    pub fn ambient_dimension(&self) -> usize {
        self.ambient
    }

    /// The dimension of the affine hull; `None` for the empty set.
    pub fn dimension(&self) -> Option<usize> {
        (!self.is_empty()).then(|| self.ambient - self.equations.len())
    }

    /// Whether there is no point at all.
    pub fn is_empty(&self) -> bool {
        self.vertex_count == 0
    }

    /// Whether this is a polytope.
    pub fn is_bounded(&self) -> bool {
        self.ray_count() == 0 && self.lines.is_empty()
    }

    /// The number of [vertices](Self::vertices).
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The number of [rays](Self::rays).
    pub fn ray_count(&self) -> usize {
        self.generators.len() - self.vertex_count
    }

    /// The vertices, or with lineality one point of each minimal face. They are sorted by their common
    /// denominator, and then lexicographically.
    pub fn vertices(&self) -> Vec<Vec<Rational>> {
        self.homogeneous_vertices().iter().map(|row| dehomogenize(row)).collect()
    }

    /// The vertices without fractions: `[q, p1, ..., pn]` is `p / q`, for the least positive `q`.
    pub fn homogeneous_vertices(&self) -> &[Vec<Integer>] {
        &self.generators[..self.vertex_count]
    }

    /// The extreme rays of the recession cone, as primitive vectors.
    pub fn rays(&self) -> Vec<Vec<Integer>> {
        self.generators[self.vertex_count..].iter().map(|row| row[1..].to_vec()).collect()
    }

    /// A basis of the lattice of all integer vectors along the lines that the polyhedron contains.
    pub fn lineality(&self) -> Vec<Vec<Integer>> {
        lattice_basis(self.lines.iter().map(|row| row[1..].to_vec()).collect())
    }

    /// One primitive row `[b, a1, ..., an]` for each facet, with `b + a . x >= 0` on the polyhedron.
    pub fn facets(&self) -> &[Vec<Integer>] {
        &self.facets
    }

    /// Independent primitive rows `[b, a1, ..., an]` whose equations `b + a . x = 0` give the affine hull.
    pub fn equations(&self) -> &[Vec<Integer>] {
        &self.equations
    }

    /// The facets and then the equations, for a linear program or to add more.
    pub fn to_constraints(&self) -> Constraints {
        let facets = self.facets.iter().map(|row| (row, false));
        let rows = facets.chain(self.equations.iter().map(|row| (row, true))).map(|(row, is_equation)| {
            crate::description::Constraint { entries: row.clone(), scale: Integer::ONE, is_equation }
        });
        Constraints { ambient: self.ambient, rows: rows.collect() }
    }

    /// The vertices, rays and lines, to add more.
    pub fn to_generators(&self) -> Generators {
        Generators { ambient: self.ambient, rows: self.generators.clone(), lines: self.lines.clone() }
    }
}
