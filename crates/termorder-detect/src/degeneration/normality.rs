//! Whether a monoid is normal: whether it holds every point of its own lattice in its cone.
//!
//! Cut the cone into simplicial cones on generators. A lattice point of one of them is a sum of its edges and
//! one point of their half-open parallelepiped, so only those points need to be tried.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::Floor;
use malachite::base::num::basic::traits::Zero;
use termorder_control::Control;
use termorder_groebner::toric;
use termorder_lattice::{determinant, hermite_form};
use termorder_poly::{Exponent, Integer, MAX_EXPONENT, Rational, TermOrder};
use termorder_polyhedra::Polyhedron;
use termorder_subduction::Monoid;

use crate::Error;

/// Above this degree a triangulation is long enough that a Gröbner basis is tried first.
const LONG_TRIANGULATION: u32 = 2000;

/// The generators of a graded monoid, in three forms.
pub(super) struct Cone<'a> {
    pub leads: &'a [&'a [Exponent]],
    /// Each lead with its degree in front.
    pub vectors: &'a [Vec<Integer>],
    /// Each lead over its degree.
    pub points: &'a [Vec<Rational>],
    /// The Hermite form of `vectors`.
    pub lattice: &'a [Vec<Integer>],
}

impl Cone<'_> {
    /// `polytope` is the hull of the points, and `degree` its volume in the monoid's lattice.
    pub fn is_normal(
        &self,
        polytope: &Polyhedron,
        degree: &Rational,
        control: &Control,
    ) -> Result<bool, Error> {
        let is_standard = self.vectors.iter().all(|vector| vector[0] == 1);
        let has_small_entries = self.leads.iter().all(|lead| lead.iter().all(|&exponent| exponent <= 2));
        if *degree > LONG_TRIANGULATION && is_standard && has_small_entries && self.is_squarefree(control)? {
            return Ok(true);
        }
        let coordinates: Vec<_> = self.vectors.iter().map(|vector| self.coordinates(vector)).collect();
        // The basis is sorted by degree, so of several generators on a ray this keeps a short one.
        let generator: BTreeMap<&Vec<Rational>, usize> =
            self.points.iter().zip(0..self.points.len()).rev().collect();
        let on_vertex: Vec<usize> = polytope.vertices().iter().map(|vertex| generator[vertex]).collect();
        let mut simplices = polytope.triangulation(control)?;
        simplices.iter_mut().flatten().for_each(|corner| *corner = on_vertex[*corner]);

        let monoid = Monoid::new(self.leads[0].len(), self.leads)?;
        while let Some(corners) = simplices.pop() {
            control.check()?;
            let edges: Vec<_> = corners.iter().map(|&corner| coordinates[corner].clone()).collect();
            if *determinant(&edges, control)?.unsigned_abs_ref() == 1u32 {
                continue;
            }
            let simplex = Simplex::new(edges, control)?;
            if let Some((inner, shares)) = simplex.inner_generator(&coordinates, &corners) {
                for place in (0..corners.len()).filter(|&place| shares[place] != 0) {
                    let mut piece = corners.clone();
                    piece[place] = inner;
                    simplices.push(piece);
                }
            } else if !self.fills(&simplex, &corners, &monoid, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A squarefree initial ideal gives a unimodular triangulation (Sturmfels), and so proves normality.
    fn is_squarefree(&self, control: &Control) -> Result<bool, Error> {
        match toric::groebner_basis(self.leads, &TermOrder::grevlex(), control) {
            Ok(basis) => {
                Ok(basis.iter().all(|binomial| binomial.positive().iter().all(|factor| factor.1 == 1)))
            }
            Err(termorder_groebner::Error::Stopped(stopped)) => Err(stopped.into()),
            Err(_) => Ok(false),
        }
    }

    /// A vector of the lattice, in its basis.
    fn coordinates(&self, vector: &[Integer]) -> Vec<Integer> {
        let mut rest = vector.to_vec();
        let coordinate = |row: &Vec<Integer>| {
            let pivot = row.iter().position(|entry| *entry != 0).unwrap_or(0);
            let factor = &rest[pivot] / &row[pivot];
            rest.iter_mut().zip(row).for_each(|(entry, step)| *entry -= &factor * step);
            factor
        };
        self.lattice.iter().map(coordinate).collect()
    }

    /// Whether the monoid holds each lattice point of the half-open parallelepiped.
    fn fills(
        &self,
        simplex: &Simplex,
        corners: &[usize],
        monoid: &Monoid,
        control: &Control,
    ) -> Result<bool, Error> {
        let mut residue = vec![Integer::ZERO; corners.len()];
        while let Some(place) =
            (0..corners.len()).find(|&i| &residue[i] + Integer::from(1) < simplex.periods[i])
        {
            control.check()?;
            residue[..place].fill(Integer::ZERO);
            residue[place] += Integer::from(1);
            let mut point = vec![Rational::ZERO; self.leads[0].len()];
            for (share, &corner) in simplex.shares(&residue).into_iter().zip(corners) {
                let fraction = &share - Rational::from((&share).floor());
                point
                    .iter_mut()
                    .zip(self.leads[corner])
                    .for_each(|(sum, &e)| *sum += &fraction * Rational::from(e));
            }
            let exponent = |entry: &Rational| Exponent::try_from(entry).ok().filter(|&e| e <= MAX_EXPONENT);
            let point: Option<Vec<Exponent>> = point.iter().map(exponent).collect();
            if !monoid.contains(&point.ok_or(termorder_poly::Error::ExponentOverflow)?, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// A simplicial cone of full dimension in the integer lattice.
struct Simplex {
    /// The box with these sides holds one point of each coset of the lattice of the edges.
    periods: Vec<Integer>,
    /// Each unit vector as a combination of the edges.
    inverse: Vec<Vec<Rational>>,
}

impl Simplex {
    fn new(mut edges: Vec<Vec<Integer>>, control: &Control) -> Result<Self, Error> {
        let size = edges.len();
        for (i, edge) in edges.iter_mut().enumerate() {
            edge.extend((0..size).map(|j| Integer::from(u8::from(i == j))));
        }
        // The rows are `[H | U]` with `H = U * edges` triangular, and the inverse of `edges` is `H^-1 * U`.
        let form = hermite_form(&edges, control)?;
        let mut inverse = vec![Vec::new(); size];
        for (i, row) in form.iter().enumerate().rev() {
            let entry = |k: usize| {
                let later =
                    (i + 1..size).filter(|&j| row[j] != 0).map(|j| Rational::from(&row[j]) * &inverse[j][k]);
                (Rational::from(&row[size + k]) - later.sum::<Rational>()) / Rational::from(&row[i])
            };
            inverse[i] = (0..size).map(entry).collect();
        }
        Ok(Self { periods: (0..size).map(|i| form[i][i].clone()).collect(), inverse })
    }

    /// `vector` as a combination of the edges.
    fn shares(&self, vector: &[Integer]) -> Vec<Rational> {
        let mut shares = vec![Rational::ZERO; vector.len()];
        for (entry, row) in vector.iter().zip(&self.inverse).filter(|(entry, _)| **entry != 0) {
            shares.iter_mut().zip(row).for_each(|(share, part)| *share += Rational::from(entry) * part);
        }
        shares
    }

    /// A generator between the origin and the corners. The pieces into which it cuts the cone have smaller
    /// determinants, with no larger a sum.
    fn inner_generator(
        &self,
        generators: &[Vec<Integer>],
        corners: &[usize],
    ) -> Option<(usize, Vec<Rational>)> {
        let others = (0..generators.len()).filter(|index| !corners.contains(index));
        others.map(|index| (index, self.shares(&generators[index]))).find(|(_, shares)| {
            shares.iter().all(|share| *share >= 0 && *share < 1) && shares.iter().sum::<Rational>() <= 1
        })
    }
}
