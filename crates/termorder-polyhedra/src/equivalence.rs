//! Equivalence of lattice polytopes: an affine map takes one to the other, and is a bijection between their lattices.
//!
//! In a basis of its lattice, with a 1 in front, vertex `v` has coordinates `c_v`. A matching of the vertices comes from
//! such a map exactly if it gives the two matrices of coordinates the same Hermite form. The matching is sought one
//! vertex at a time. Every affine map keeps the pairing `c_v . G^-1 c_w`, where `G` is the sum of the `c_v c_v^T`, so
//! the pairings with the vertices matched so far colour all others. No facet is needed for that.

use malachite::base::num::arithmetic::traits::{DivExact, Gcd, Lcm};
use malachite::base::num::conversion::traits::WrappingFrom;
use rustc_hash::FxHashMap;
use termorder_lattice::machine::transpose;
use termorder_lattice::{hermite_form, saturation, saturation_index};
use termorder_machine::hash::mix;

use crate::affine_map::{AffineMap, inverse};
use crate::{Control, Error, Generators, Integer, Natural, Polyhedron, Rational, Scalar};

type Matrix = Vec<Vec<Integer>>;

/// Up to this number of vertices, all pairings go into the first colours.
const MOST_FOR_ALL_PAIRS: usize = 2000;

/// A polytope together with an affine lattice that holds its vertices.
///
/// ```
/// use termorder_polyhedra::{Control, LatticePolytope};
///
/// let control = Control::new();
/// let square = LatticePolytope::spanned_by(&[[0, 0], [1, 0], [0, 1], [1, 1]], &control)?;
/// let sheared = LatticePolytope::spanned_by(&[[0, 0], [1, 0], [5, 1], [6, 1]], &control)?;
/// let trapezium = LatticePolytope::spanned_by(&[[0, 0], [2, 0], [0, 1], [1, 1]], &control)?;
/// assert!(square.equivalence(&sheared, &control)?.is_some());
/// assert!(square.equivalence(&trapezium, &control)?.is_none());
/// # Ok::<(), termorder_polyhedra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LatticePolytope {
    polytope: Polyhedron,
    index: Option<Natural>,
    /// For each vertex `c_v`, and a multiple of `G^-1 c_v`.
    sides: [Matrix; 2],
    /// The same modulo 2^64, which is enough for colours.
    words: [Vec<Vec<u64>>; 2],
    colours: Vec<u64>,
}

impl LatticePolytope {
    /// The hull of `points`, in the smallest affine lattice that holds them all.
    ///
    /// # Errors
    /// If there is no point, the points differ in length, or the work is stopped.
    pub fn spanned_by<S: Scalar>(points: &[impl AsRef<[S]>], control: &Control) -> Result<Self, Error> {
        let mut generators = Generators::new(points.first().ok_or(Error::UnknownDimension)?.as_ref().len());
        points.iter().try_for_each(|point| generators.point(point.as_ref()).map(drop))?;
        let polytope = Polyhedron::from_generators(&generators, control)?;
        let rows = &generators.rows;
        let scale = rows.iter().fold(Natural::from(1u32), |scale, row| scale.lcm(row[0].unsigned_abs_ref()));
        let scaled = |rows: &[Vec<Integer>]| -> Matrix {
            let row = |row: &Vec<Integer>| {
                let factor = Integer::from(&scale).div_exact(&row[0]);
                row.iter().map(|entry| entry * &factor).collect()
            };
            rows.iter().map(row).collect()
        };
        let basis = hermite_form(&scaled(rows), control)?;
        let index = (scale == 1u32).then(|| saturation_index(&basis, control)).transpose()?;
        let coordinates = coordinates(&basis, scaled(polytope.homogeneous_vertices()));
        Self::new(polytope, index, coordinates, control)
    }

    /// A polytope in the lattice of all integer points of its affine hull. It is `None` unless `polytope` is the hull
    /// of one or more integer points.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn with_integer_points(polytope: &Polyhedron, control: &Control) -> Result<Option<Self>, Error> {
        let vertices = polytope.homogeneous_vertices();
        if polytope.is_empty() || !polytope.is_bounded() || vertices.iter().any(|vertex| vertex[0] != 1) {
            return Ok(None);
        }
        let basis = hermite_form(&saturation(vertices, control)?, control)?;
        let coordinates = coordinates(&basis, vertices.to_vec());
        Self::new(polytope.clone(), Some(1u32.into()), coordinates, control).map(Some)
    }

    fn new(
        polytope: Polyhedron,
        index: Option<Natural>,
        own: Matrix,
        control: &Control,
    ) -> Result<Self, Error> {
        let duals = duals(&own, control)?;
        let sides = [own, duals];
        let word_row = |row: &Vec<Integer>| row.iter().map(u64::wrapping_from).collect();
        let words = sides.each_ref().map(|rows| rows.iter().map(word_row).collect());
        let colours = sides[1].iter().map(|dual| mix(u64::wrapping_from(&content(dual)))).collect();
        let mut new = Self { polytope, index, sides, words, colours };
        let count = new.colours.len();
        new.colours = (0..count).map(|v| mix(new.colours[v] ^ new.pairing(v, v))).collect();
        for _ in 0..if count <= MOST_FOR_ALL_PAIRS { 2 } else { 0 } {
            let refined = |v: usize| {
                let around = (0..count).map(|w| mix(new.colours[w] ^ new.pairing(v, w)));
                control.check().map(|()| around.fold(new.colours[v], u64::wrapping_add))
            };
            new.colours = (0..count).map(refined).collect::<Result<_, _>>()?;
        }
        Ok(new)
    }

    /// The polytope.
    pub fn polytope(&self) -> &Polyhedron {
        &self.polytope
    }

    /// The index of the lattice among the integer points of the affine hull, if it consists of such points.
    pub fn lattice_index(&self) -> Option<&Natural> {
        self.index.as_ref()
    }

    /// An affine map that takes this polytope to `other`, and its lattice onto that of `other`, if there is one.
    ///
    /// If the two spaces have the same dimension, the map is invertible. If both lattices have the index 1, its entries
    /// are integers, and so are then those of its inverse.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn equivalence(&self, other: &Self, control: &Control) -> Result<Option<AffineMap>, Error> {
        let Some(images) = self.matching(other, control)? else { return Ok(None) };
        let targets = other.polytope.vertices();
        let targets: Vec<_> = images.iter().map(|&image| targets[image].clone()).collect();
        AffineMap::through(&self.polytope.vertices(), &targets, control).map(Some)
    }

    /// For each of `polytopes`, the number of its equivalence class. Classes are numbered from 0 as they first occur.
    ///
    /// # Errors
    /// If the work is stopped.
    pub fn equivalence_classes(polytopes: &[Self], control: &Control) -> Result<Vec<usize>, Error> {
        let (mut by_colours, mut count) = (FxHashMap::<u64, Vec<(usize, &Self)>>::default(), 0);
        let mut classes = Vec::new();
        'polytopes: for polytope in polytopes {
            let known = by_colours.entry(summary(&polytope.colours)).or_default();
            for (class, first) in &*known {
                if first.matching(polytope, control)?.is_some() {
                    classes.push(*class);
                    continue 'polytopes;
                }
            }
            known.push((count, polytope));
            classes.push(count);
            count += 1;
        }
        Ok(classes)
    }

    fn pairing(&self, v: usize, w: usize) -> u64 {
        let products = self.words[0][v].iter().zip(&self.words[1][w]).map(|(a, b)| a.wrapping_mul(*b));
        products.fold(0, u64::wrapping_add)
    }

    /// The Hermite form of the matrix with a column for each of `vertices`. No change of basis alters it.
    fn form(&self, side: usize, vertices: &[usize], control: &Control) -> Result<Matrix, Error> {
        let columns: Matrix = vertices.iter().map(|&vertex| self.sides[side][vertex].clone()).collect();
        Ok(hermite_form(&transpose(&columns, self.sides[side][0].len()), control)?)
    }

    /// Whether an equivalence of the polytope with itself exchanges `v` and `w`, and fixes all other vertices.
    fn are_twins(&self, v: usize, w: usize, control: &Control) -> Result<bool, Error> {
        let mut all: Vec<usize> = (0..self.colours.len()).collect();
        if all.iter().any(|&u| u != v && u != w && self.pairing(u, v) != self.pairing(u, w)) {
            return Ok(false);
        }
        let before = self.form(0, &all, control)?;
        all.swap(v, w);
        Ok(self.form(0, &all, control)? == before)
    }

    /// The image of each vertex under some equivalence.
    fn matching(&self, other: &Self, control: &Control) -> Result<Option<Vec<usize>>, Error> {
        let size = |of: &Self| (of.colours.len(), of.polytope.dimension(), of.polytope.facets().len());
        if size(self) != size(other) {
            return Ok(None);
        }
        let start = |of| Partial { of, chosen: Vec::new(), colours: Vec::clone(&of.colours) };
        start(self).extend(&start(other), control)
    }
}

/// One side of a partial matching.
struct Partial<'a> {
    of: &'a LatticePolytope,
    chosen: Vec<usize>,
    colours: Vec<u64>,
}

impl Partial<'_> {
    fn with(&self, vertex: usize) -> Self {
        let recolour = |(other, &colour)| mix(mix(colour) ^ self.of.pairing(vertex, other));
        let colours = self.colours.iter().enumerate().map(recolour).collect();
        Self { of: self.of, chosen: [&self.chosen[..], &[vertex]].concat(), colours }
    }

    /// The vertices that have not been chosen, by colour.
    fn others(&self) -> Vec<usize> {
        let mut others: Vec<usize> = (0..self.colours.len()).filter(|v| !self.chosen.contains(v)).collect();
        others.sort_by_key(|&vertex| self.colours[vertex]);
        others
    }

    /// A whole matching that takes the vertices chosen here to those chosen in `target`, in turn.
    fn extend(&self, target: &Self, control: &Control) -> Result<Option<Vec<usize>>, Error> {
        control.check()?;
        if summary(&self.colours) != summary(&target.colours) {
            return Ok(None);
        }
        for side in (0..2).filter(|_| !self.chosen.is_empty()) {
            if self.of.form(side, &self.chosen, control)? != target.of.form(side, &target.chosen, control)? {
                return Ok(None);
            }
        }
        let (own, theirs) = (self.others(), target.others());
        let cells = own.chunk_by(|&v, &w| self.colours[v] == self.colours[w]);
        let Some(cell) = cells.filter(|cell| cell.len() > 1).min_by_key(|cell| cell.len()) else {
            let (own, theirs) = ([&self.chosen[..], &own].concat(), [&target.chosen[..], &theirs].concat());
            let mut images = vec![0; own.len()];
            own.iter().zip(&theirs).for_each(|(&vertex, &image)| images[vertex] = image);
            return Ok(
                (self.of.form(0, &own, control)? == target.of.form(0, &theirs, control)?).then_some(images)
            );
        };
        let (next, mut failed) = (self.with(cell[0]), Vec::new());
        'images: for image in theirs.into_iter().filter(|&w| target.colours[w] == self.colours[cell[0]]) {
            for &earlier in &failed {
                if target.of.are_twins(earlier, image, control)? {
                    continue 'images;
                }
            }
            if let Some(images) = next.extend(&target.with(image), control)? {
                return Ok(Some(images));
            }
            failed.push(image);
        }
        Ok(None)
    }
}

/// A hash of the colours that does not depend on their sequence.
fn summary(colours: &[u64]) -> u64 {
    colours.iter().map(|&colour| mix(colour)).fold(0, u64::wrapping_add)
}

fn content<'a>(entries: impl IntoIterator<Item = &'a Integer>) -> Natural {
    entries.into_iter().fold(Natural::from(0u32), |content, entry| content.gcd(entry.unsigned_abs_ref()))
}

/// The coordinates of `vectors` in a basis in echelon form, whose lattice holds them.
fn coordinates(basis: &[Vec<Integer>], vectors: Matrix) -> Matrix {
    let of_vector = |mut rest: Vec<Integer>| {
        let coordinate = |row: &Vec<Integer>| {
            let pivot = row.iter().position(|entry| *entry != 0).expect("a basis has no zero row");
            let factor = (&rest[pivot]).div_exact(&row[pivot]);
            rest.iter_mut().zip(row).skip(pivot).for_each(|(entry, own)| *entry -= &factor * own);
            factor
        };
        basis.iter().map(coordinate).collect()
    };
    vectors.into_iter().map(of_vector).collect()
}

/// The rows `G^-1 c_v`, times the one positive number that makes all their entries coprime integers.
fn duals(coordinates: &[Vec<Integer>], control: &Control) -> Result<Matrix, Error> {
    let dot = |a: &Vec<Integer>, b: &Vec<Integer>| a.iter().zip(b).map(|(a, b)| a * b).sum::<Integer>();
    let products = |left: &[Vec<Integer>], right: &[Vec<Integer>]| -> Result<Matrix, Error> {
        let row = |a| control.check().map(|()| right.iter().map(|b| dot(a, b)).collect());
        Ok(left.iter().map(row).collect::<Result<_, _>>()?)
    };
    let columns = transpose(coordinates, coordinates[0].len());
    let inverse = inverse(&products(&columns, &columns)?, control)?;
    let entries = inverse.iter().flatten();
    let scale = Rational::from(entries.fold(Natural::from(1u32), |scale, x| scale.lcm(x.denominator_ref())));
    let whole = |entry: &Rational| Integer::try_from(entry * &scale).expect("the denominator is cleared");
    let scaled: Matrix = inverse.iter().map(|row| row.iter().map(whole).collect()).collect();
    let mut duals = products(coordinates, &scaled)?;
    let common = Integer::from(content(duals.iter().flatten()));
    duals.iter_mut().flatten().for_each(|entry| *entry /= &common);
    Ok(duals)
}
